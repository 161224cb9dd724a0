"""What importing a spreadsheet would do to a project as it now stands. Nothing here is stored."""

import hashlib
import json
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, replace

from calculations.actions import editing
from calculations.actions.import_sections import SectionPlan, as_read, defaults, of_another_method
from calculations.language import Message
from calculations.methods.differences import Difference, Facts, differences, facts
from calculations.methods.inputs import Value
from calculations.methods.method import Method
from calculations.methods.overload import outcomes_of
from calculations.models import Project, Section, Specimen
from calculations.problems import InputError, Problem
from calculations.tables import Column, MemberRows, Reading, Row

TRIAL_SECONDS = 3  # that a preview spends on finding what the mechanics refuse


@dataclass(frozen=True, slots=True)
class Mistake:
    """What keeps a row from being imported."""

    row: Row
    column: Column | None
    message: Message


@dataclass(frozen=True, slots=True)
class Entry:
    """A member of the file: as the project has it, if it does, and as it would become."""

    source: MemberRows
    old: Specimen | None
    new: Specimen
    edited: bool = False  # in itself, rather than only through its section
    differences: tuple[Difference, ...] = ()
    lost_cases: tuple[str, ...] = ()

    @property
    def lost_values(self) -> list[str]:
        """The inputs that the member has, and the file lacks."""
        return [each.field for each in self.differences if each.new is None]


def inherited(project: Project, method: Method) -> dict[str, Value | None]:
    """What a member's inputs are where it gives none of its own."""
    return {**defaults(method, "member"), **project.member_defaults(method.key)}


def _facts(specimen: Specimen) -> Facts:
    values = {"section": specimen.section.name, **specimen.section.values, **specimen.values}
    return facts(values, specimen.cases)


class ImportPlan:
    """The members that a file would create, update or leave, and its mistakes."""

    def __init__(self, project: Project, method: Method, reading: Reading) -> None:
        self.project, self.method, self.reading = project, method, reading
        self.created: list[Entry] = []
        self.updated: list[Entry] = []
        self.unchanged: list[Entry] = []
        self.mistakes = [
            self._mistake(row, problem) for row in reading.rows for problem in row.problems
        ]
        self.mistakes += (
            Mistake(row, doubt.column, doubt.reason) for row in reading.rows for doubt in row.doubts
        )
        self.untried = 0

        self._inherited = inherited(project, method)
        self._case_defaults = defaults(method, "case")
        self._defaults = defaults(method, "section") | self._inherited | self._case_defaults
        specimens = list(project.specimens.select_related("section"))
        stored = {as_read(each.name): each for each in specimens if not each.deleted}
        self.sections = SectionPlan(project, method, reading.members, specimens)
        valid = [member for member in reading.members if member.ok]
        for member in sorted(valid, key=lambda each: not each.section):
            with self._noting_refusals(member):
                self._add(member, stored.get(member.name))
        for entries in (self.created, self.updated, self.unchanged):
            entries.sort(key=lambda entry: entry.source.rows[0].line)

    def try_mechanics(self) -> None:
        """Note what the method refuses, as far as there is time. Too much load only fails."""
        entries, deadline = [*self.created, *self.updated], time.monotonic() + TRIAL_SECONDS
        for index, entry in enumerate(entries):
            if time.monotonic() > deadline:
                self.untried = len(entries) - index
                return
            with self._noting_refusals(entry.source):
                outcomes_of(self.method, entry.source.member.rows)

    def counts(self) -> dict[str, int]:
        """How many members it creates, updates and leaves unchanged."""
        return {name: len(getattr(self, name)) for name in ("created", "updated", "unchanged")}

    def fingerprint(self) -> str:
        """Equal for two plans only if they start from the same members and leave the same."""
        state = [
            (
                old and (str(old.pk), old.version, old.section.version),
                (new.name, new.section.name, new.section.values, new.values, new.cases),
            )
            for entry in (*self.created, *self.updated, *self.unchanged)
            for old, new in [(entry.old, entry.new)]
        ]
        revised = [(str(each.old.pk), each.old.version) for each in self.sections.revised]
        document = json.dumps([self._inherited, revised, state], sort_keys=True)
        return hashlib.sha256(document.encode()).hexdigest()

    def _mistake(self, row: Row, problem: Problem) -> Mistake:
        return Mistake(row, self.reading.column(problem.field), problem.message)

    @contextmanager
    def _noting_refusals(self, member: MemberRows) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.mistakes += (self._mistake(member.rows[p.row or 0], p) for p in error.problems)

    def _add(self, member: MemberRows, old: Specimen | None) -> None:
        editing.valid_name(member.name)
        if old and old.method != self.method.key:
            raise InputError(Problem("name", of_another_method(member.name, old)))
        section = self._section(member, old)
        _section_values, values, cases = member.member.entered()
        cases = [] if cases == [{}] else cases
        if old is None:
            new = Specimen(
                project=self.project, section=section, name=member.name, values=values, cases=cases
            )
            self.created.append(Entry(member, None, new))
            return
        new = copy(old)
        new.section, new.values = section, self._merged(old.values, values)
        if self._filled(cases) != self._filled(old.cases):
            new.cases = cases
        edited = (old.section_id, old.values, old.cases) != (section.pk, new.values, new.cases)
        if edited or section.values != old.section.values:
            self.updated.append(self._update(member, old, new, edited))
        else:
            self.unchanged.append(Entry(member, old, new))

    def _section(self, member: MemberRows, old: Specimen | None) -> Section:
        if not member.section:
            return self.sections.unnamed(member, old.section if old else None)
        try:
            editing.valid_name(member.section)
        except InputError as error:
            raise InputError(replace(error.problems[0], field="section")) from None
        return self.sections.named(member)

    def _merged(self, old: Mapping[str, Value], given: Mapping[str, Value]) -> dict[str, Value]:
        """The file's values, except that an input whose value stays also keeps its source.

        An export spells out the project's resistance factor, and importing it must not make that
        the member's own.
        """
        merged = {}
        for name, default in self._inherited.items():
            source = old if old.get(name, default) == given.get(name, default) else given
            if name in source:
                merged[name] = source[name]
        return merged

    def _filled(self, cases: list[dict[str, Value]]) -> list[dict[str, Value | None]]:
        return [{**self._case_defaults, **case} for case in cases or [{}]]

    def _update(self, member: MemberRows, old: Specimen, new: Specimen, edited: bool) -> Entry:
        before, after = _facts(old), _facts(new)
        kept = {case for case, _field in after}
        lost = tuple(dict.fromkeys(case for case, _field in before if case not in kept))
        found = tuple(
            each
            for each in differences(before, after)
            if each.case in kept
            and {each.old, each.new} != {None, self._defaults.get(each.field)}
            and each.field != "load_case"
        )
        return Entry(member, old, new, edited, found, lost)
