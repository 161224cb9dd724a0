"""Changes to members. Each one that alters the inputs queues a new run."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from uuid import UUID, uuid4

from django.db.models import Q, QuerySet

from calculations.actions import editing
from calculations.language import Message, current_language, message
from calculations.methods import all_methods
from calculations.methods.inputs import Inputs, Scope
from calculations.methods.method import Member, Method, Outcome
from calculations.methods.overload import outcomes_of
from calculations.models import Project, Run, Section, Specimen
from calculations.problems import InputError, Problem
from calculations.tables import MAX_LOAD_CASES
from calculations.tasks.queue import BATCH, enqueue
from scfst_site.accounts.models import User


@dataclass(frozen=True)
class Draft:
    """A member as it was typed or sent: numbers or text, by column."""

    name: str
    section: Section
    values: Mapping[str, object]
    cases: Sequence[Mapping[str, object]]
    remarks: Sequence[Any] = ()  # of a new member's forces, as `Specimen.remarks`

    def calculate(self) -> tuple[Member, Sequence[Outcome]]:
        """Validate it, and give its answer without storing anything."""
        method = self.section.calculator
        refuse_misplaced(method, "member", self.values)
        for case in self.cases:
            refuse_misplaced(method, "case", case)
        if len(self.cases) > MAX_LOAD_CASES:
            raise InputError(Problem("", too_many_cases(len(self.cases))))
        defaults = self.section.project.member_defaults(method.key)
        shared = {**defaults, **self.section.values, **self._given()}
        member = method.member(self.name, [shared | _filled(case) for case in self.cases or [{}]])
        return member, outcomes_of(method, member.rows)

    def fields(self) -> dict[str, Any]:
        """What a Specimen stores of it."""
        rows = self.calculate()[0].rows
        # A value that every load case overrides is still the member's own.
        own = rows[0].changed(self._given()) if any(map(_overrides, rows, self.cases)) else rows[0]
        values = {name: getattr(own, name) for name in self._given()}
        cases = [
            row.entered("case") | {name: getattr(row, name) for name in _overrides(row, case)}
            for row, case in zip(rows, self.cases, strict=False)
        ]
        return {"section": self.section, "values": values, "cases": cases}

    def _given(self) -> dict[str, object]:
        return _filled(self.values)


def too_many_cases(count: int) -> Message:
    return message(
        "The member has {count} load cases; the limit is {limit}.",
        count=str(count),
        limit=str(MAX_LOAD_CASES),
    )


def _filled(values: Mapping[str, object]) -> dict[str, object]:
    return {n: v for n, v in values.items() if v is not None and str(v).strip()}


def _overrides(row: Inputs, case: Mapping[str, object]) -> list[str]:
    """The member's inputs to which this load case gives values of its own."""
    return [name for name in _filled(case) if row.specs()[name].scope == "member"]


def refuse_misplaced(method: Method, scope: Scope, values: Mapping[str, object]) -> None:
    allowed = method.inputs.case_specs() if scope == "case" else method.inputs.specs(scope)
    if misplaced := [name for name in values if name not in allowed]:
        reason = message(
            "“{column}” does not belong here; these do: {allowed}.",
            column=misplaced[0],
            allowed=", ".join(allowed),
        )
        raise InputError(Problem(misplaced[0], reason))


def new_run(project: Project, specimen: Specimen, index: int) -> Run:
    """An unsaved run of a member's inputs. `index` is its place among those queued with it."""
    remarks = {"remarks": specimen.remarks} if specimen.remarks else {}
    return Run(
        project=project,
        specimen_id=specimen.pk,
        kind=Run.Kind.MEMBER,
        method=specimen.method,
        turn=index // BATCH,
        inputs={"rows": specimen.rows(), **remarks},
    )


def queue_runs(project: Project, specimens: Sequence[Specimen]) -> None:
    """Point each member at a new run of its inputs. The caller then saves the members."""
    for index, specimen in enumerate(specimens):
        earlier = specimen.run if specimen.run_id else None
        specimen.run = run = new_run(project, specimen, index)
        run.awaited_in = current_language() if len(specimens) == 1 else ""
        outdated = earlier and earlier.engine_version not in ("", earlier.present_version)
        if earlier and outdated and earlier.inputs["rows"] == run.inputs["rows"]:
            run.upgraded, run.earlier_verdict = True, earlier.verdict
    enqueue(project, [specimen.run for specimen in specimens])


def refresh(project: Project, specimens: Iterable[Specimen]) -> None:
    """Under `locked`, calculate again those members whose run is not of their present inputs."""
    stale = [specimen for specimen in specimens if _needs_run(specimen)]
    queue_runs(project, stale)
    Specimen.objects.bulk_update(stale, ["run"], batch_size=500)


def _needs_run(specimen: Specimen) -> bool:
    run = specimen.run
    return run.inputs["rows"] != specimen.rows() or not (run.unfinished or run.readable)


def live_members(project: Project) -> QuerySet[Specimen]:
    return project.specimens.filter(deleted=None).select_related("section", "run")


def of_present_engine() -> Q:
    """The condition on members that their run was made by their method's present version."""
    each = (Q(run__method=m.key, run__engine_version=m.engine_version) for m in all_methods())
    return Q(*each, _connector=Q.OR)


def recalculate_outdated() -> None:
    """After an upgrade, queue every member whose result came from another engine."""
    live = Specimen.objects.filter(deleted=None, project__deleted=None)
    outdated = live.exclude(run__engine_version="").exclude(of_present_engine())
    for project in Project.objects.filter(pk__in=outdated.values("project")):
        # Past a team's limit, the rest stay marked as out of date until someone asks for them.
        with suppress(InputError), editing.locked(project):
            refresh(project, live_members(project))


def recalculate(project: Project, specimen: Specimen) -> None:
    with editing.locked(project, specimen):
        refresh(project, [specimen])


def require_live(section: Section, project: Project) -> None:
    """Raise InputError unless the section is one of the project's, and not deleted."""
    if section.deleted or section.project_id != project.pk:
        reason = message("The section “{name}” is no longer in this project.", name=section.name)
        raise InputError(Problem("section", reason))


def _read_afresh(section: Section, project: Project) -> None:
    section.refresh_from_db()
    require_live(section, project)
    section.project = project


def create_member(user: User, project: Project, draft: Draft, pk: UUID | None = None) -> Specimen:
    """With the `pk` of a member that exists, as after a double click, that one is returned."""
    pk = pk or uuid4()
    with editing.locked(project):
        if existing := project.specimens.filter(pk=pk).first():
            return existing
        _read_afresh(draft.section, project)
        name = editing.unused_name(project.specimens, draft.name)
        specimen = Specimen(pk=pk, project=project, name=name, **draft.fields())
        specimen.remarks = list(draft.remarks)
        queue_runs(project, [specimen])
        editing.create(user, specimen)
    return specimen


def edit_member(user: User, specimen: Specimen, draft: Draft, version: int | None) -> None:
    project = specimen.project
    with editing.locked(project, specimen):
        _read_afresh(draft.section, project)
        if draft.section.method != specimen.method:
            reason = message("A member's section must be one of the member's own method.")
            raise InputError(Problem("section", reason))
        name = editing.unused_name(project.specimens, draft.name, specimen)
        editing.revise(user, specimen, version, name=name, **draft.fields())
        refresh(project, [specimen])


def duplicate_member(user: User, specimen: Specimen, pk: UUID | None = None) -> Specimen:
    project = specimen.project
    with editing.locked(project, specimen):
        name = editing.free_name(project.specimens, specimen.name)
        draft = Draft(name, specimen.section, specimen.values, specimen.cases, specimen.remarks)
        return create_member(user, project, draft, pk)


def delete_member(user: User, specimen: Specimen) -> None:
    with editing.locked(specimen.project, specimen):
        editing.discard(user, specimen)


def restore_member(user: User, specimen: Specimen) -> None:
    project = specimen.project
    with editing.locked(project, specimen):
        editing.restore(user, specimen.section, project.sections)
        editing.restore(user, specimen, project.specimens)
        refresh(project, [specimen])
