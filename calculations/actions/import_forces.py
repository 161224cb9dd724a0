"""A worker's job on a force table: read it, compare it with the project, and stage the difference.

The staged members are calculated like any others, so the preview has their verdicts, and
confirming it calculates nothing again.
"""

from collections import Counter
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter

from calculations.actions import editing
from calculations.actions.import_jobs import Attempt
from calculations.actions.import_schedule import ProjectSchedule
from calculations.actions.import_sections import SectionPlan, as_read, of_another_method
from calculations.actions.import_staging import Reach, Snapshot
from calculations.actions.members import too_many_cases
from calculations.language import Message, message
from calculations.methods import get_method
from calculations.methods.differences import Facts, facts
from calculations.methods.inputs import Value
from calculations.models import Change, Section, Specimen
from calculations.models.remarks import REMARKS, Remark
from calculations.problems import InputError, Problem
from calculations.sheets.document import Sheet
from calculations.tables import MAX_LOAD_CASES, forces
from calculations.tables.forces import ForceTable, Joined
from calculations.tasks.queue import BATCH, Ending
from calculations.units import use_units

MAX_SAID = 50  # different errors, warnings or notes that a preview keeps
CASES_AT_ONCE = 2500  # of one transaction
READING_SHARE = 0.6  # of the job's progress


@dataclass
class Said:
    """Something that is said of one member or more, in the words for the first."""

    message: Message
    member: str
    count: int = 1


@dataclass
class Findings:
    """What the preview shows, but for the verdicts, which are in the staged runs."""

    program: str
    rows: int
    members: int
    cases: int
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    kept: int = 0  # members that keep the section chosen in the project
    fallen_back: int = 0  # members that got the section for those without one
    refused: int = 0
    gone: tuple[str, ...] = ()
    mistakes: list[Said] = field(default_factory=list)
    warnings: list[Said] = field(default_factory=list)
    notes: list[Said] = field(default_factory=list)
    sample: Sheet | None = None  # one member's section, axes and bending
    reach: Reach = field(default_factory=Reach)
    digest: str = ""  # of `reach`; empty if nothing may be imported


FINDINGS = TypeAdapter(Findings)


def stage_forces(attempt: Attempt) -> Ending:
    """Raises FileError for a file that cannot be read, and InputError past a limit."""
    upload = attempt.upload
    method, answers = get_method(upload.method), upload.answers
    schedule = forces.Schedule([])
    if upload.data:
        schedule = forces.read_schedule(bytes(upload.data), method, **upload.reading_options())
    table = forces.read_forces(
        upload.force_table(),
        method,
        answers["mapping"],
        progress=lambda share: attempt.report(READING_SHARE * share),
        **answers["table"],
    )
    with use_units(answers["units"]):  # of the drawing
        found = _Comparison(attempt, table, schedule).stage()
    findings = FINDINGS.dump_python(found, mode="json")
    return Ending(store=lambda: attempt.conclude(findings))


class _Tally:
    def __init__(self) -> None:
        self.said: dict[tuple[str, ...], Said] = {}

    def add(self, member: str, messages: Iterable[Message]) -> None:
        for kind, each in {tuple(each.templates()): each for each in messages}.items():
            if kind in self.said:
                self.said[kind].count += 1
            elif len(self.said) < MAX_SAID:
                self.said[kind] = Said(each, member)


class _Comparison:
    def __init__(self, attempt: Attempt, table: ForceTable, uploaded: forces.Schedule) -> None:
        self.attempt, self.table, self.upload = attempt, table, attempt.upload
        self.project, self.method = self.upload.project, get_method(self.upload.method)
        project, answers = self.project, self.upload.answers
        project.refresh_from_db()
        self.before = Snapshot(project, self.method)
        live = project.specimens.filter(deleted=None).select_related("section").order_by("sort_key")
        self.stored = {as_read(each.name): each for each in live.iterator(100)}
        own = project.sections.filter(deleted=None, method=self.method.key)
        self.source = ProjectSchedule(
            self.method,
            table,
            uploaded,
            self.stored,
            own.filter(pk=answers["section"]).first(),
            replacing=answers["replacing"],
        )
        self.sections = SectionPlan(project, self.method, (), ())
        self.used: set[str] = set()
        self.counts: Counter[str] = Counter()
        self.mistakes, self.warnings, self.notes = _Tally(), _Tally(), _Tally()

    def stage(self) -> Findings:
        table, sample, waiting = self.table, None, 0
        for done, member in enumerate(forces.join(table, self.method, self.source.schedule), 1):
            if reasons := self._refusals(member):
                self.counts["refused"] += 1
                self.mistakes.add(member.name, reasons)
            elif not self.counts["refused"]:  # after one, the rest is read only for its errors
                self._add(member)
                sample = max(sample or member, member, key=_telling)
                waiting += max(len(member.cases), CASES_AT_ONCE // (8 * BATCH))
            progress = READING_SHARE + (1 - READING_SHARE) * done / len(table.frames)
            if waiting >= CASES_AT_ONCE:
                self.attempt.write(progress)
                waiting = 0
            self.attempt.report(progress)
        counts: dict[str, Any] = dict(self.counts)
        found = Findings(
            table.program, table.row_count, len(table.frames), table.case_count, **counts
        )
        found.mistakes = list(self.mistakes.said.values())
        if found.mistakes:
            self.attempt.abandon()
            return found
        self.attempt.write(1)
        names = {as_read(frame.name) for frame in table.frames}
        found.gone = tuple(
            each.name
            for name, each in self.stored.items()
            if name not in names and each.table_values is not None
            if each.method == self.method.key
        )
        found.kept = len(self.source.kept - self.source.resized)
        found.fallen_back = self.source.fallen_back
        found.warnings = list(self.warnings.said.values())
        found.notes = list(self.notes.said.values())
        if sample:
            found.sample = Sheet(sample.name, "", forces.preview(sample, self.method))
        found.reach = Reach(frozenset([*names, *map(as_read, found.gone)]), frozenset(self.used))
        found.digest = self.before.digest(found.reach)
        return found

    def _refusals(self, member: Joined) -> list[Message]:
        """A doubt counts as one: a stored member could pass in a study, or after an edit."""
        reasons = [*map(_worded, member.problems), *member.doubts]
        try:
            editing.valid_name(member.name)
            editing.valid_name(member.section or "S")
        except InputError as error:
            reasons.append(error.problems[0].message)
        if len(member.cases) > MAX_LOAD_CASES:
            reasons.append(too_many_cases(len(member.cases)))
        old = self.stored.get(as_read(member.name))
        if old and old.method != self.method.key:
            reasons.append(of_another_method(member.name, old))
        return reasons

    def _add(self, member: Joined) -> None:
        old, stage = self.stored.get(as_read(member.name)), self.attempt.stage
        kept = old if member.name in self.source.kept else None
        new = copy(old) if old else Specimen(project=self.project, name=member.name)
        resized = member.name in self.source.resized
        new.section = kept.section if kept and not resized else self._section(member)
        self.used.add(as_read(new.section.name))
        own = self.method.inputs.specs("member")
        new.values = {name: value for name, value in member.values.items() if name in own}
        new.table_values = self.source.from_table(new.values, kept)
        new.table_values |= self.source.of_model(member.name, new.section)
        earlier = {case.get("load_case"): case for case in (kept.cases if kept else ())}
        new.cases = [
            self.source.choices(earlier.get(case.values["load_case"], {})) | case.values
            for case in member.cases
        ]
        remarks = _remarks(member)
        new.remarks = REMARKS.dump_python(remarks, mode="json")
        self.warnings.add(member.name, (each.message for each in remarks if each.serious))
        self.notes.add(member.name, (each.message for each in remarks if not each.serious))
        if old is None:
            self.counts["created"] += 1
            stage.add_member(new, self._change(new, Change.Action.CREATED, {}))
        elif any(getattr(old, name) != getattr(new, name) for name in _COMPARED):
            self.counts["updated"] += 1
            new.version += 1
            stage.replace_member(
                new, self._change(new, Change.Action.EDITED, _facts(old)), anew=True
            )
        else:
            self.counts["unchanged"] += 1

    def _section(self, member: Joined) -> Section:
        first = self.method.inputs.parse(member.values | member.cases[0].values)
        made = len(self.sections.created)
        name = "" if member.name in self.source.unnamed else member.section.strip()
        section = self.sections.matching(name, first)
        if len(self.sections.created) > made:
            change = Change.of(self.upload.user, section, Change.Action.CREATED, {})
            self.attempt.stage.add_section(section, change)
        return section

    def _change(self, new: Specimen, action: Change.Action, before: Facts) -> Change:
        """It names the file, and not each of a building's two million forces."""
        after = _facts(new) | facts({"force_table": self.upload.name[:200] or "–"})
        return Change.of(self.upload.user, new, action, before, after)


_COMPARED = ("section_id", "values", "cases", "remarks", "table_values")


def _facts(specimen: Specimen) -> Facts:
    names: dict[str, Value] = {"name": specimen.name, "section": specimen.section.name}
    return facts({**names, **specimen.values, "load_cases": str(len(specimen.cases))})


def _worded(problem: Problem) -> Message:
    if problem.field != "section":
        return problem.message
    advice = message("Or choose a section below for the members that lack one.")
    return message("{first} {second}", first=problem.message, second=advice)


def _remarks(member: Joined) -> list[Remark]:
    """Each different one once, with the load cases that it is about."""
    found = [Remark(each, serious=True) for each in member.warnings]
    found += (Remark(each, serious=False) for each in member.notes)
    cases: dict[tuple[bool, str], tuple[Message, list[str]]] = {}
    for case in member.cases:
        for serious, said in ((True, case.warnings), (False, case.notes)):
            for each in said:
                names = cases.setdefault((serious, repr(each)), (each, []))[1]
                names.append(str(case.values["load_case"]))
    for (serious, _text), (each, names) in cases.items():
        found.append(Remark(each, serious, () if len(names) == len(member.cases) else tuple(names)))
    return found


def _telling(member: Joined) -> bool:
    """Whether a swap of its axes would show in its drawing."""
    return member.values.get("h_mm", member.values.get("b_mm")) != member.values.get("b_mm")
