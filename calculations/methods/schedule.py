"""A schedule: a line for each of any number of members, under its governing load case."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from calculations.language import Message, first_few
from calculations.language import gettext as _
from calculations.methods.inputs import Inputs, Spec
from calculations.methods.layout import Entry, table
from calculations.methods.method import Method, Outcome, governing
from calculations.methods.summary import not_checked_by_method, size_and_grades
from calculations.methods.verdict import bar, check_label, state_cell
from calculations.rounding import utilisation_text
from calculations.sheets.document import (
    Answer,
    Block,
    Column,
    Figure,
    Heading,
    Paragraph,
    Sheet,
    Status,
    Table,
)

MAX_NAMED = 8  # failing members that the summary names


@dataclass(frozen=True, slots=True)
class Line:
    """A member as a schedule knows it. `row` and `outcome` are those of its governing load case."""

    name: str
    section: str
    method: Method
    row: Inputs
    outcome: Outcome  # as `condensed` gives it
    case: int  # the index of that load case
    cases: int  # how many there are

    @property
    def case_name(self) -> str:
        """The governing load case's own name, or else its number."""
        return self.row.load_case or _("Case {number}").format(number=self.case + 1)

    @property
    def basis(self) -> str:
        """The code or the resistance factor that its verdict rests on, if there is a choice."""
        if self.method.basis:
            return self.method.basis(self.row)
        factor = getattr(self.row, "resistance_factor", None)
        return f"φ = {factor:g}" if factor else ""

    @property
    def remarks(self) -> tuple[Message, ...]:
        """Why it is not covered, and its warnings."""
        return (*self.outcome.not_covered, *self.outcome.warnings)


def condensed(outcomes: Sequence[Outcome]) -> Outcome:
    """The governing outcome without notes, and with one of each kind of warning of any case."""
    worst = outcomes[governing(outcomes)]
    kinds: dict[tuple[str, ...], Message] = {}
    for outcome in (worst, *outcomes):
        reasons = () if worst.not_covered else outcome.not_covered
        for remark in (*outcome.serious_warnings, *reasons):
            kinds.setdefault(_kind(remark), remark)
    return replace(worst, warnings=tuple(kinds.values()), notes=())


def _kind(remark: Message) -> tuple[str, ...]:
    """What it says without its numbers. One that is already worded is a kind of its own."""
    return (str(remark),) if remark.template == "{text}" else tuple(remark.templates())


def _worst_first(lines: Iterable[Line]) -> list[Line]:
    return sorted(lines, key=lambda line: line.outcome.severity, reverse=True)


def schedule_summary(lines: Sequence[Line]) -> list[Block]:
    """The counts by verdict, what each method does not check, and a line for each section."""
    blocks: list[Block] = [_counts(lines), *not_checked_by_method(line.method for line in lines)]
    blocks += _bases(lines)
    if failing := _worst_first(line for line in lines if line.outcome.state == "fail"):
        rated = [f"{e.name} ({utilisation_text(e.outcome.utilisation or 0.0)})" for e in failing]
        names = first_few(rated, MAX_NAMED)
        blocks.append(Paragraph(_("Failing, from the worst down: {names}.").format(names=names)))
    if warned := sum(bool(line.outcome.warnings) for line in lines):
        text = _("Members with warnings: {count} of {total}. See the remarks of the schedule.")
        blocks.append(Paragraph(text.format(count=warned, total=len(lines))))
    return [*blocks, _sections(lines)]


def _bases(lines: Sequence[Line]) -> list[Block]:
    """For each method, what its members' verdicts rest on."""
    found: dict[str, dict[str, None]] = {}
    for line in lines:
        if basis := line.basis:
            found.setdefault(line.method.title, {})[basis] = None
    text = _("{method} – basis of the verdicts: {bases}.")
    return [
        Paragraph(text.format(method=_(title), bases=_("; ").join(bases)))
        for title, bases in found.items()
    ]


def _counts(lines: Sequence[Line]) -> Answer:
    states = Counter(line.outcome.state for line in lines)

    def counted(label: str, count: int, status: Status) -> Figure:
        return Figure(label, str(count), status=status if count else "none")

    cases = _("Load cases: {count}").format(count=sum(line.cases for line in lines))
    figures = [
        Figure(_("Members"), str(len(lines)), note=cases),
        counted(_("Fail"), states["fail"], "fail"),
        counted(_("Not covered"), states["not_covered"], "not_covered"),
        counted(_("Pass"), states["pass"], "pass"),
    ]
    if states[None]:
        figures.append(counted(_("No demand"), states[None], "none"))
    return Answer(tuple(figures))


def _section_columns(lines: Sequence[Line]) -> tuple[list[str], dict[str, tuple[str, ...]]]:
    """Their heads, and their cells by section. A section's name may say it all."""
    firsts = {line.section: line for line in reversed(lines)}
    sizes = {name: size_and_grades(line.method, line.row) for name, line in firsts.items()}
    if all(size in name for name, size in sizes.items()):
        return [_("Section")], {name: (name,) for name in sizes}
    return [_("Section"), _("Size and grades")], {n: (n, size or "–") for n, size in sizes.items()}


def _sections(lines: Sequence[Line]) -> Table:
    heads, cells = _section_columns(lines)
    members: dict[str, list[Line]] = {}
    for line in _worst_first(lines):
        members.setdefault(line.section, []).append(line)
    columns = (*heads, _("Members"), _("Fail"), _("Not covered"), _("Governing member"))
    rows = (
        (
            *cells[section],
            len(own),
            *(sum(each.outcome.state == s for each in own) for s in ("fail", "not_covered")),
            own[0].name,
            bar(own[0].outcome.utilisation),
            state_cell(own[0].outcome.state),
        )
        for section, own in members.items()
    )
    caption = _("The sections, from the worst down.")
    return table((*columns, _("Utilisation"), _("Verdict")), rows, caption)


def schedule_sheet(lines: Sequence[Line]) -> Sheet:
    """The members' warnings by number, then a table for each method, in the order given."""
    remarked: dict[tuple[str, ...], list[tuple[Line, Message]]] = {}
    for line in _worst_first(lines):
        for kind, remark in {_kind(each): each for each in line.remarks}.items():
            remarked.setdefault(kind, []).append((line, remark))
    numbers = {kind: number for number, kind in enumerate(remarked, 1)}
    blocks: list[Block] = []
    if remarked:
        rows = (
            (number, len(found), found[0][0].name, str(found[0][1]))
            for number, found in enumerate(remarked.values(), 1)
        )
        columns = (_("Remark"), _("Members"), _("Worded for"), _("Warning, or why not covered"))
        caption = _("A remark may hold for any of a member's load cases, with its own numbers.")
        blocks += (Heading(_("Remarks")), table(columns, rows, caption))
    for method in {line.method.key: line.method for line in lines}.values():
        own = [line for line in lines if line.method.key == method.key]
        blocks += (Heading(_(method.title)), *_bases(own), _members(method, own, numbers))
    subtitle = _("Each member under its governing load case")
    return Sheet(_("Schedule of members"), subtitle, tuple(blocks), layout="landscape")


def _loads(method: Method, lines: Sequence[Line]) -> dict[str, Spec]:
    """The length or span, and the forces that any of these members has."""
    return {
        name: spec
        for name, spec in method.inputs.specs().items()
        if spec.limits
        and spec.scope != "section"
        and (spec.scope == "case" or method.inputs.model_fields[name].is_required())
        and any(getattr(line.row, name) for line in lines)
    }


def _members(method: Method, lines: Sequence[Line], numbers: dict[tuple[str, ...], int]) -> Table:
    heads, sections = _section_columns(lines)
    loads = _loads(method, lines)
    chosen = list(dict.fromkeys(name for line in lines for name in method.choices(line.outcome)))
    has_remarks = any(line.remarks for line in lines)
    bases_differ = len({line.basis for line in lines}) > 1

    def load(row: Inputs, name: str) -> Entry:
        found = row.quantity(name)
        return replace(found, digits=4) if found else loads[name].show(getattr(row, name))

    def cells(line: Line) -> list[Entry]:
        outcome, own = line.outcome, sorted({numbers[_kind(each)] for each in line.remarks})
        return [
            line.name,
            *sections[line.section],
            *(str(outcome.outputs.get(name) or "–") for name in chosen),
            line.case_name,
            *(load(line.row, name) for name in loads),
            *([line.basis] if bases_differ else []),
            check_label(outcome.governing_check, method.checks),
            bar(outcome.utilisation),
            state_cell(outcome.state),
            *([", ".join(map(str, own))] if has_remarks else []),
        ]

    columns: list[Column | str] = [
        _("Member"),
        *heads,
        *(_(method.outputs[name]) for name in chosen),
        _("Governing case"),
        *(
            Column("", symbol=spec.symbol) if spec.symbol else _(spec.label)
            for spec in loads.values()
        ),
        *([_("Basis")] if bases_differ else []),
        _("Governing check"),
        Column(_("Utilisation"), numeric=True),
        _("Verdict"),
        *([_("Remarks")] if has_remarks else []),
    ]
    return table(columns, map(cells, lines))
