"""Which section each member of a spreadsheet gets. Nothing here is stored."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from uuid import UUID

from calculations.actions.sections import name_for
from calculations.language import Message, message
from calculations.methods.inputs import NAME_LENGTH, Inputs, Scope, Value
from calculations.methods.method import Method
from calculations.models import Project, Section, Specimen
from calculations.problems import InputError, Problem
from calculations.tables import MemberRows
from calculations.units import use_units

Values = Mapping[str, Value]
Key = tuple[Value | None, ...]

_STEM_LENGTH = NAME_LENGTH - 10  # leaves room for a number in brackets


def defaults(method: Method, scope: Scope) -> dict[str, Value | None]:
    """What each input is when it is left empty."""
    return method.inputs.defaults(scope).copy()


def as_read(name: str) -> str:
    """A stored name as it comes back from a spreadsheet."""
    return unicodedata.normalize("NFC", name).replace("\xa0", " ")


def entered(member: MemberRows, scope: Scope) -> dict[str, Value]:
    return member.member.rows[0].entered(scope)


def of_another_method(name: str, old: Specimen) -> Message:
    """Why a file's member cannot take the place of the stored one of its name."""
    return message(
        "“{name}” is already a member of another method in this project: {method}. "
        "Rename one of them.",
        name=name,
        method=Message(old.section.calculator.title),
    )


@dataclass(frozen=True)
class Revision:
    old: Section
    new: Section


class SectionPlan:
    """Members with equal values share a section, unless the file gives them different names.

    A stored section gets new values only if the file speaks for every member that uses it, deleted
    ones included. Otherwise the file's members get a section of their own beside it.
    """

    def __init__(
        self,
        project: Project,
        method: Method,
        members: Sequence[MemberRows],
        specimens: Sequence[Specimen],
    ) -> None:
        """`members` are the file's, and `specimens` all of the project's."""
        self.project, self.method = project, method
        self.created: list[Section] = []
        self.revised: list[Revision] = []
        self.set_beside: dict[str, str] = {}  # the name in the file: the name that is used

        self._defaults = defaults(method, "section")
        self._stored = {as_read(each.name): each for each in project.sections.filter(deleted=None)}
        self._names_in_file = {member.section for member in members}
        self._taken = {*self._stored, *self._names_in_file}
        self._numbers: Counter[str] = Counter()
        self._named: dict[str, tuple[Section, MemberRows]] = {}
        self._equal: dict[Key, list[Section]] = defaultdict(list)
        for section in self._stored.values():
            if section.method == method.key:
                self._equal[self._key(section.values)].append(section)
        placed = {member.name for member in members if member.section}
        self._needed_as_is: set[UUID] = {
            each.section_id
            for each in specimens
            if each.deleted or as_read(each.name) not in placed
        }

    def named(self, member: MemberRows) -> Section:
        """For a member that names its section. All of these come before any `unnamed`."""
        name, values = member.section, entered(member, "section")
        if name not in self._named:
            self._named[name] = self._resolve(name, values), member
        section, first = self._named[name]
        for field, here, there in zip(
            self._defaults, self._key(values), self._key(section.values), strict=True
        ):
            if here != there:
                spec = self.method.inputs.specs()[field]
                reason = message(
                    "{field} is {value} here, but {other} in row {row}, which also names the "
                    "section “{name}”. Make them agree, or name another section.",
                    field=spec.named(field),
                    value=spec.show(here),
                    other=spec.show(there),
                    row=str(first.rows[0].line),
                    name=name,
                )
                raise InputError(Problem(field, reason))
        return section

    def unnamed(self, member: MemberRows, present: Section | None) -> Section:
        if present and self._key(present.values) == self._key(entered(member, "section")):
            return present
        return self.matching("", member.member.rows[0])

    def matching(self, name: str, row: Inputs) -> Section:
        """A section with the row's values, for which none is changed. `name` is only a wish."""
        values = row.entered("section")
        if equal := self._equal[self._key(values)]:
            return next((each for each in equal if each.name == name), equal[0])
        with use_units(self.project.units):
            return self._create(self._free(name or name_for(self.method, row)), values)

    def _key(self, values: Values) -> Key:
        return tuple(values.get(name, default) for name, default in self._defaults.items())

    def _resolve(self, name: str, values: Values) -> Section:
        stored, equal = self._stored.get(name), self._equal[self._key(values)]
        if stored is None:
            return self._create(name, values)
        if stored.method != self.method.key:
            reason = message(
                "The section “{name}” in this project is for another method. Give this one "
                "another name.",
                name=name,
            )
            raise InputError(Problem("section", reason))
        if self._key(stored.values) == self._key(values):
            return stored
        if stored.pk not in self._needed_as_is:
            return self._revise(stored, values)
        # An earlier import of the same file may have set one beside it already.
        pattern = re.escape(name[:_STEM_LENGTH]) + r" \(\d+\)"
        earlier = (
            each
            for each in equal
            if each.name not in self._names_in_file and re.fullmatch(pattern, each.name)
        )
        section = next(earlier, None) or self._create(self._free(name), values)
        self.set_beside[name] = section.name
        return section

    def _revise(self, old: Section, values: Values) -> Section:
        new = copy(old)
        new.values, new.version = values, old.version + 1
        self._equal[self._key(old.values)].remove(old)
        self._equal[self._key(values)].append(new)
        self.revised.append(Revision(old, new))
        return new

    def _create(self, name: str, values: Values) -> Section:
        section = Section(project=self.project, method=self.method.key, name=name, values=values)
        self._equal[self._key(values)].append(section)
        self.created.append(section)
        return section

    def _free(self, stem: str) -> str:
        name = stem
        while name in self._taken:
            self._numbers[stem] += 1
            name = f"{stem[:_STEM_LENGTH]} ({self._numbers[stem] + 1})"
        self._taken.add(name)
        return name
