"""Studies of a member: sweeps, maps and sizing."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from django.db.models import QuerySet
from ninja import Field, Router, Schema, Status
from ninja.pagination import paginate
from pydantic import FiniteFloat

from calculations.access import fetch, fetch_study
from calculations.actions import studies
from calculations.api.schemas import Body, Line, Pages, Values
from calculations.language import Message, message
from calculations.methods import get_method
from calculations.methods.method import Method
from calculations.methods.studies import Map, Plan, Point, Scale, Search, Sweep
from calculations.methods.studies.plan import (
    MAX_CANDIDATES,
    MAX_CURVES,
    MAX_STEPS,
    column_of,
    refusal_of,
    values_at,
    variables,
)
from calculations.models import Run, Specimen
from calculations.models.run import unpack_points
from calculations.problems import InputError, Problem
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import Role

router = Router()


def _refused(field: str, reason: Message) -> InputError:
    return InputError(Problem(field, reason))


def _require_choice(field: str, value: str | None, choices: list[str]) -> None:
    if value not in choices:
        reason = message(
            "{field} is {value}; it must be {allowed}.",
            field=field,
            value=f"“{value or ''}”",
            allowed=message("one of {choices}", choices=", ".join(choices)),
        )
        raise _refused(field, reason)


def _require_limits(method: Method, field: str, key: str, value: float) -> None:
    if reason := refusal_of(method, key, value):
        raise _refused(field, reason)


class Varied(Body):
    key: Line = Field(description="An input's column, or one of the method's ratios.")
    values: list[FiniteFloat] = Field(min_length=1, max_length=MAX_STEPS)

    def scale(self, method: Method, field: str, least: int, most: int = MAX_STEPS) -> Scale:
        _require_choice(f"{field}.key", self.key, list(variables(method)))
        if not least <= len(self.values) <= most or self.values != sorted(set(self.values)):
            reason = message(
                "{field} must have from {least} to {most} values, each greater than the last.",
                field=field,
                least=str(least),
                most=str(most),
            )
            raise _refused(f"{field}.values", reason)
        for value in self.values:
            _require_limits(method, f"{field}.values", self.key, value)
        return Scale(self.key, tuple(self.values))


class NewStudy(Body):
    kind: Literal["sweep", "map", "sizing"]
    x: Varied | None = Field(None, description="For a sweep or a map.")
    y: Varied | None = Field(None, description="For a map, or for a sweep's several curves.")
    case: int = Field(0, ge=0, description="The load case of a sweep or a map, from 0.")
    sizing: Line | None = Field(None, description="Which search. A refusal lists those on offer.")
    candidates: list[Annotated[list[FiniteFloat], Field(max_length=10)]] | None = Field(
        None, min_length=1, max_length=MAX_CANDIDATES, description="Left out, the standard list."
    )

    def plan(self, specimen: Specimen) -> Plan:
        method = specimen.section.calculator
        unused = ("x", "y", "case") if self.kind == "sizing" else ("sizing", "candidates")
        for name in self.model_fields_set.intersection(unused):
            reason = message("A study of this kind takes no {field}.", field=name)
            raise _refused(name, reason)
        if self.kind == "sizing":
            return self._search(method, specimen)
        if self.x is None:
            raise _refused("x", message("A study of this kind needs {field}.", field="x"))
        x = self.x.scale(method, "x", 2)
        if self.y and column_of(method, x.key) == column_of(method, self.y.key):
            raise _refused("y", message("Both quantities set the same input. Choose another."))
        if self.kind == "sweep":
            return Sweep(x, self.y.scale(method, "y", 1, MAX_CURVES) if self.y else None, self.case)
        if self.y is None:
            raise _refused("y", message("A study of this kind needs {field}.", field="y"))
        return Map(x, self.y.scale(method, "y", 2), self.case)

    def _search(self, method: Method, specimen: Specimen) -> Search:
        row, key = method.member(specimen.name, specimen.rows()).rows[0], self.sizing or ""
        _require_choice("sizing", key, list(method.sizings_for(row)))
        fields = method.sizings[key].fields
        for candidate in self.candidates or ():
            if len(candidate) != len(fields):
                reason = message("Each candidate must give {fields}.", fields=", ".join(fields))
                raise _refused("candidates", reason)
            for name, value in zip(fields, candidate, strict=True):
                _require_limits(method, "candidates", name, value)
        listed = self.candidates or method.sizings[key].candidates(row)
        return Search(key, tuple(dict.fromkeys(map(tuple, listed))))


class StudyOut(Schema):
    id: UUID
    member_id: UUID = Field(alias="specimen_id")
    method: str
    state: str = Field(description="queued, running, done, failed or cancelled.")
    current: bool = Field(description="Whether its points belong to the member as it is now.")
    created: datetime
    finished: datetime | None
    engine_version: str
    plan: Values
    failure: list[str]

    @staticmethod
    def resolve_current(study: Run) -> bool:
        return bool(study.specimen and study.is_current_for(study.specimen))

    @staticmethod
    def resolve_plan(study: Run) -> Values:
        return study.inputs["plan"]


class StudyWithPoints(StudyOut):
    points: list[Values] | None = Field(description="Along x first, or in the candidates' order.")

    @staticmethod
    def resolve_points(study: Run) -> list[Values] | None:
        if not study.readable:
            return None
        method, plan = get_method(study.method), study.plan()
        points = unpack_points(study.result.detail)
        return [_point(method, plan, index, point) for index, point in enumerate(points)]


def _point(method: Method, plan: Plan, index: int, point: Point) -> Values:
    if isinstance(plan, Search):
        values = dict(zip(method.sizings[plan.sizing].fields, plan.candidates[index], strict=True))
    else:
        values = values_at(plan, index)
    return {
        "values": values,
        "nominal_kN": point.capacity_kN if method.factored else None,
        "design_kN": point.design_kN if method.factored else point.capacity_kN,
        "mode": point.mode,
        "utilisation": point.utilisation,
        "state": point.state,
        "cost": point.cost,
        "warned": point.warned or bool(point.warnings),
        "warnings": [str(warning) for warning in point.warnings],
        "refusal": str(point.refusal) if point.refusal else None,
    }


@router.get("/members/{uuid:pk}/studies", response=list[StudyOut])
@paginate(Pages)
def list_studies(request: SignedIn, pk: UUID) -> QuerySet[Run]:
    return fetch(request.user, Specimen, pk).runs.filter(kind=Run.Kind.STUDY).order_by("created")


@router.post("/members/{uuid:pk}/studies", response={201: StudyOut})
def start_study(request: SignedIn, pk: UUID, body: NewStudy) -> Status[Run]:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR)
    return Status(201, studies.start_study(specimen, body.plan(specimen)))


@router.get("/studies/{uuid:pk}", response=StudyWithPoints)
def get_study(request: SignedIn, pk: UUID) -> Run:
    return fetch_study(request.user, pk)[0]


@router.delete("/studies/{uuid:pk}", response={204: None})
def delete_study(request: SignedIn, pk: UUID) -> None:
    """Cancel it if it is still running, and delete it."""
    studies.delete_study(fetch_study(request.user, pk, Role.EDITOR)[0])
