"""The schedule: what a force table lacks, by member, by section or for all the rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any

from pydantic import create_model

from calculations.language import Message, message
from calculations.language import gettext as _
from calculations.methods.inputs import Inputs, Value
from calculations.methods.method import Method
from calculations.problems import Problem
from calculations.tables.forces.table import Frame
from calculations.tables.grid import excerpt
from calculations.tables.reader import read_table
from calculations.tables.reading import Reading, Row

EVERY_MEMBER = "*"


@dataclass(frozen=True, slots=True)
class ScheduleRow:
    """Inputs for the member of this name or, without a name, for those of this section."""

    name: str
    section: str
    values: Mapping[str, Value]
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Message, ...] = ()
    notes: tuple[Message, ...] = ()
    doubts: tuple[Message, ...] = ()
    whole: bool = False  # whether its section is complete, so that the program's adds nothing


class Schedule:
    """Rows to look members up in. Of several with one name, the first counts."""

    def __init__(self, rows: Sequence[ScheduleRow], reading: Reading | None = None) -> None:
        self.rows, self.reading = tuple(rows), reading
        self._named = {_key(row.name): row for row in reversed(self.rows) if row.name}
        self._named |= {row.name: row for row in reversed(self.rows) if row.name}
        self._sections = {_key(r.section): r for r in reversed(self.rows) if not r.name}
        self._sections.pop("", None)

    def row_for(self, frame: Frame) -> ScheduleRow | None:
        """By its name, else by its section, else the row named *.

        A named row takes what it leaves empty from the row of the section that it names.
        """
        named = self._named.get(frame.name) or self._named.get(_key(frame.name))
        if not named:
            return self._sections.get(_key(frame.section)) or self._named.get(EVERY_MEMBER)
        shared = self._sections.get(_key(named.section))
        if not shared or "b_mm" in named.values:
            return named
        return ScheduleRow(
            named.name,
            named.section,
            filled(named.values, shared.values),
            named.problems + shared.problems,
            named.warnings + shared.warnings,
            named.notes + shared.notes,
            named.doubts + shared.doubts,
        )

    def unused(self, frames: Sequence[Frame]) -> list[str]:
        """The names and sections of the rows that apply to no member."""
        names = {_key(frame.name) for frame in frames} | {EVERY_MEMBER}
        sections = {_key(frame.section) for frame in frames}
        sections |= {_key(row.section) for row in self.rows if row.name}
        return [
            row.name or row.section
            for row in self.rows
            if (_key(row.name) not in names if row.name else _key(row.section) not in sections)
        ]


# Inputs that describe one thing, and so must not come from two places.
_TOGETHER = (
    {"fy_MPa", "steel_grade"},
    {"fc_MPa", "ft_MPa", "concrete_grade", "concrete"},
    {"stirrup", "fyv_MPa"},
    {"Asvx_mm2", "Asvy_mm2", "s_mm", "stirrup_diameter_mm"},
)


def filled(own: Mapping[str, Value], other: Mapping[str, Value]) -> dict[str, Value]:
    """`own`, with what it leaves empty taken from `other`."""
    barred = {name for group in _TOGETHER if group & own.keys() for name in group}
    if "fc_MPa" in barred:
        barred.add("fc_kind")
    if own.get("shape") == "round" or own.get("b_mm", other.get("b_mm")) != other.get("b_mm"):
        barred |= {"h_mm", "corner_mm"}  # it is another section, which is square without a depth
    return {name: value for name, value in other.items() if name not in barred} | dict(own)


def _key(name: str) -> str:
    return "".join(name.split()).casefold()


def read_schedule(data: bytes, method: Method, **options: Any) -> Schedule:
    """Read an ordinary table in which no input is required. `options` are `read_table`'s.

    Raises FileError for a file that cannot be read.
    """
    partial = replace(method, inputs=_optional(method.inputs))
    reading = read_table(data, partial, **{**options, "compression_negative": False})
    rows: dict[tuple[str, str], ScheduleRow] = {}
    for each in reading.rows:
        row = _row(each, reading)
        key = (row.name, "") if row.name else ("", _key(row.section))
        first = rows.setdefault(key, row)
        if first is not row and (first.values != row.values or row.problems):
            reason = message(
                "The schedule has several rows for “{name}”, and they differ.",
                name=excerpt(row.name or row.section or EVERY_MEMBER),
            )
            rows[key] = replace(first, problems=(Problem("name", reason),))
    return Schedule(list(rows.values()), reading)


def _row(row: Row, reading: Reading) -> ScheduleRow:
    unnamed = row.name.rstrip("′") == _("Row {number}").format(number=row.line)
    problems = (
        Problem(
            each.field,
            message("Row {row} of the schedule: {reason}", row=str(row.line), reason=each.message),
        )
        for each in row.problems
    )
    return ScheduleRow(
        "" if unnamed else row.name,
        row.section,
        row.inputs.entered() if row.inputs else {},
        tuple(problems),
        row.warnings,
        (*row.notes, *reading.notes),
        tuple(doubt.reason for doubt in row.doubts if doubt.question != "sign"),
    )


@cache
def _optional(inputs: type[Inputs]) -> type[Inputs]:
    """The same inputs, with none required and no rule between them."""
    fields: dict[str, Any] = {}
    for name, spec in inputs.specs().items():
        fields[name] = Annotated[Value | None, spec], inputs.defaults()[name]
    return create_model(f"Scheduled{inputs.__name__}", __base__=Inputs, **fields)
