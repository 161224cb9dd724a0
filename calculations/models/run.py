"""Work for the workers, and what comes of it. The row is the truth; a message only wakes them."""

from __future__ import annotations

import json
import uuid
import zlib
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.expressions import Combinable
from django.db.models.functions import Now
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter

from calculations import engine
from calculations.language import Message, gettext
from calculations.methods import get_method, overload, studies
from calculations.methods.method import Analysis, Member, Method, Outcome, governing
from calculations.models.fields import DeflatableField
from calculations.models.project import Project, Specimen
from calculations.sheets.document import Sheet

REASONS = TypeAdapter(tuple[Message, ...])
OUTCOMES = TypeAdapter(tuple[Outcome, ...])


def silence_began() -> Combinable:
    """By the database's clock, since workers' own clocks may disagree."""
    return Now() - timedelta(seconds=settings.SILENCE_SECONDS)


class Verdict(models.TextChoices):
    """Of a member as a whole. It is empty where the member has not been calculated."""

    PASS = "pass", _("Pass")
    FAIL = "fail", _("Fail")
    NOT_COVERED = "not_covered", _("Not covered")
    NONE = "none", _("No demand")

    @classmethod
    def of(cls, outcomes: Sequence[Outcome]) -> Verdict:
        """That of the governing load case."""
        return cls(outcomes[governing(outcomes)].state or cls.NONE)


class Run(models.Model):
    class Kind(models.TextChoices):
        MEMBER = "member"  # inputs: rows, and remarks if it has any
        STUDY = "study"  # inputs: rows, plan. It gathers the points of its parts
        PART = "part"  # inputs: a `studies.parts.Part`
        REPORT = "report"  # inputs: report, stamped
        IMPORT = "import"  # inputs: upload

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Not calculated")
        CANCELLED = "cancelled", _("Cancelled")

    UNFINISHED = (State.QUEUED, State.RUNNING)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="runs")
    specimen = models.ForeignKey(Specimen, models.CASCADE, null=True, related_name="runs")
    kind = models.CharField(max_length=10, choices=Kind)
    method = models.CharField(max_length=20, blank=True)
    created = models.DateTimeField(default=timezone.now)
    awaited_in = models.CharField(max_length=2, blank=True)  # the language of a page that waits

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    # Its place within its own job. Low turns go first, so a new job overtakes a long one.
    turn = models.PositiveIntegerField(default=0)
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="parts")
    part_count = models.PositiveIntegerField(default=0)
    parts_pending = models.PositiveIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True)  # only the holder of the latest claim can end the run
    heartbeat = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)
    engine_version = models.CharField(max_length=20, blank=True)

    # The governing load case, for listing and sorting.
    capacity_kN = models.FloatField(null=True)
    design_kN = models.FloatField(null=True)
    mode = models.CharField(max_length=40, blank=True)
    utilisation = models.FloatField(null=True)
    passed = models.BooleanField(null=True)
    verdict = models.CharField(max_length=12, choices=Verdict, blank=True)
    governing_check = models.CharField(max_length=40, blank=True)
    warned = models.BooleanField(default=False)  # notes do not count

    # Whether it repeats a run of an earlier engine on the same inputs, and what that one found.
    upgraded = models.BooleanField(default=False)
    earlier_verdict = models.CharField(max_length=12, choices=Verdict, blank=True)

    reasons = models.JSONField(default=list)  # why it failed
    inputs = models.JSONField()

    class Meta:
        indexes = [
            models.Index(fields=["state", "turn", "created"]),
            models.Index(
                fields=["project"], condition=models.Q(upgraded=True), name="upgraded_runs"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind} run {self.pk}"

    @property
    def unfinished(self) -> bool:
        return self.state in self.UNFINISHED

    @property
    def parts_done(self) -> int:
        return self.part_count - self.parts_pending

    @property
    def present_version(self) -> str:
        """The engine version that it would be marked with today."""
        return get_method(self.method).engine_version if self.method else engine.VERSION

    @property
    def readable(self) -> bool:
        """Whether it has a result from this version of the engine."""
        return self.state == self.State.DONE and self.engine_version == self.present_version

    def is_current_for(self, specimen: Specimen) -> bool:
        """Whether its result belongs to the member's inputs as they now stand."""
        return self.readable and not specimen.deleted and self.inputs["rows"] == specimen.rows()

    def failure(self) -> list[str]:
        return [str(reason) for reason in REASONS.validate_python(self.reasons)]

    def mode_label(self) -> str:
        return get_method(self.method).mode_label(self.mode)

    def check_label(self) -> str:
        """The name of the check that governs."""
        return gettext(get_method(self.method).checks.get(self.governing_check, ""))

    def member(self, name: str) -> Member:
        return get_method(self.method).member(name, self.inputs["rows"])

    def plan(self) -> studies.Plan:
        return studies.PLAN.validate_python(self.inputs["plan"])

    def study_title(self) -> str:
        return studies.title(get_method(self.method), self.plan())

    def outcomes(self) -> tuple[Outcome, ...]:
        return OUTCOMES.validate_python(self.result.outcomes)

    def sheet(self, name: str) -> Sheet:
        """The stored result of a member or a study, worded in the current language."""
        result = self.result
        if not result.detail:
            result.detail = _detail(get_method(self.method), self.member(name))
            Result.objects.filter(run=self).update(detail=result.detail)
        return sheet_of(self.method, name, self.inputs, result.outcomes, result.detail)


def pack(document: Any) -> bytes:
    return zlib.compress(json.dumps(document, separators=(",", ":"), allow_nan=False).encode(), 1)


def unpack(data: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(data))


def unpack_points(data: bytes | memoryview) -> list[studies.Point]:
    """A study's, read straight from their JSON."""
    return studies.POINTS.validate_json(zlib.decompress(data))


def _detail(method: Method, member: Member) -> bytes:
    """The curves and working that a run left for later. Its engine must be today's."""
    return pack_detail(method, overload.analysis_of(method, member.rows).detail)


def pack_detail(method: Method, detail: object) -> bytes:
    return pack(method.stored.dump_python(Analysis((), detail), mode="json")["detail"])


def sheet_of(
    method_key: str, name: str, inputs: dict[str, Any], outcomes: Any, detail: bytes | memoryview
) -> Sheet:
    method = get_method(method_key)
    member = method.member(name, inputs["rows"])
    if "plan" in inputs:
        plan = studies.PLAN.validate_python(inputs["plan"])
        return studies.sheet(method, member, plan, unpack_points(detail))
    document = {"outcomes": outcomes, "detail": unpack(detail or _detail(method, member))}
    analysis = method.stored.validate_python(document)
    return overload.sheet_of(method, member, analysis)


class Result(models.Model):
    """Apart from its run, so that listing runs never reads their curves."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True)
    outcomes = DeflatableField(default=list)
    # Packed: an analysis's detail, or a study's points. Empty until a sheet needs it, for a member
    # that was calculated among many.
    detail = models.BinaryField()

    def __str__(self) -> str:
        return f"Result of {self.run_id}"


class WorkerQuerySet(models.QuerySet["Worker"]):
    def alive(self) -> WorkerQuerySet:
        return self.filter(seen__gte=silence_began())


class Worker(models.Model):
    name = models.CharField(max_length=300, primary_key=True)
    seen = models.DateTimeField()

    objects = WorkerQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name
