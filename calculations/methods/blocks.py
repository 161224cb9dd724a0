"""Parts of a sheet that every method's has."""

from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from calculations.language import Message, message
from calculations.language import gettext as _
from calculations.methods.demand import Loaded
from calculations.methods.formula import number_tex
from calculations.methods.inputs import Inputs, Scope, Spec, Value
from calculations.methods.layout import figure
from calculations.methods.method import Member, Mode, Outcome, case_name, governing
from calculations.methods.verdict import case_table, state_cell, verdict_blocks, warning_notices
from calculations.problems import InputError, Problem
from calculations.rounding import as_entered, figures, trimmed, utilisation_text
from calculations.sheets.document import Block, Bullets, Cell, Column, Heading, Math, Table
from calculations.units import FORCE

__all__ = [
    "case_name",
    "case_reasons",
    "demand_answer",
    "input_table",
    "result_text",
    "tex",
    "utilisation_cell",
    "verdict",
    "warning_notices",
]


def tex(value: float, digits: int = 4) -> str:
    """A number to put into a LaTeX formula; a negative one comes in brackets."""
    return number_tex(trimmed(value, digits))


def result_text(value: float | None) -> str:
    """A result to four figures, or a dash."""
    return "–" if value is None else figures(value)


def verdict(passed: bool | None) -> Cell:
    """Pass or Fail as a cell, or a dash."""
    return state_cell(None if passed is None else "pass" if passed else "fail")


def utilisation_cell(utilisation: float | None) -> str:
    """A utilisation to three places, or a dash."""
    return "–" if utilisation is None else utilisation_text(utilisation)


MAX_TYPED_LENGTH = 11  # of a number; a longer one came out of a conversion


def input_table(
    row: Inputs,
    used: Mapping[str, float] | None = None,
    scopes: Sequence[Scope] = ("section", "member"),
    notes: Mapping[str, str] | None = None,
) -> Table:
    """The section's and the member's inputs.

    `used` gives the defaults that depend on other inputs, in their columns' units. `notes` are
    what to say beside some inputs, by column.
    """
    lines: list[tuple[Cell, ...]] = []
    for name, spec in row.specs().items():
        value, given = getattr(row, name), name in row.model_fields_set
        derived = (used or {}).get(name)
        if spec.scope not in scopes or (value is None and derived is None) or not row.applies(name):
            continue
        shown = _input_text(spec, derived if value is None else value, typed=value is not None)
        symbol, unit = Math(spec.symbol) if spec.symbol else "", spec.kind.unit.symbol
        note = (notes or {}).get(name, "" if given else _("default"))
        lines.append((_(spec.label), symbol, shown, unit, note))
    columns = (
        Column(_("Input")),
        Column(_("Symbol")),
        Column(_("Value"), numeric=True),
        Column(_("Unit")),
        Column(_("Note")),
    )
    return Table(columns, tuple(lines))


def _input_text(spec: Spec, value: Value | None, *, typed: bool) -> str:
    """With all the digits that were typed; a default or a converted shorthand gets six."""
    shown = spec.show(value)
    if isinstance(value, float) and (not typed or len(shown) > MAX_TYPED_LENGTH):
        return trimmed(float(shown), 6)
    return shown


def demand_answer(
    member: Member,
    outcomes: Sequence[Outcome],
    modes: Mapping[str, Mode],
    checks: Mapping[str, str] | None = None,
    not_checked: Sequence[str] = (),
    basis: str = "",
) -> list[Block]:
    """`verdict_blocks` and the load cases, for a method that uses `demand.checked`.

    `basis` says what sets the design capacity, where the resistance factor does not.
    """
    rows, outcome = member.rows, outcomes[governing(outcomes)]
    phi = as_entered(cast(Loaded, rows[0]).resistance_factor)
    factor = _("resistance factor {factor}").format(factor=phi)
    answer = (
        figure(_("Design capacity"), FORCE.stored(outcome.design_kN), basis or factor),
        figure(_("Nominal capacity"), FORCE.stored(outcome.capacity_kN)),
        figure(_("Failure mode"), _(modes[outcome.mode].label)),
    )
    blocks = verdict_blocks(member, outcomes, checks or {}, not_checked, answer)
    if len(rows) == 1 and not rows[0].entered("case"):
        return blocks
    more = {
        _("Nominal capacity"): lambda each: FORCE.stored(each.capacity_kN),
        _("Design capacity"): lambda each: FORCE.stored(each.design_kN),
        _("Failure mode"): lambda each: _(modes[each.mode].label),
    }
    return [*blocks, case_table(member, outcomes, checks or {}, more)]


def closing_blocks(
    assumptions: Iterable[str], notes: Sequence[Block], references: Iterable[str]
) -> list[Block]:
    """How every sheet ends. The assumptions are worded already, and the references not."""
    heading = Heading(_("Assumptions and notes") if notes else _("Assumptions"))
    sources = Heading(_("References")), Bullets(tuple(map(_, references)))
    return [heading, Bullets(tuple(assumptions)), *notes, *sources]


def case_reasons(error: InputError, rows: Sequence[Mapping[str, Value]]) -> tuple[Message, ...]:
    """Why a member is refused, each reason once, led by its load case unless it holds for all."""
    same: dict[str, list[Problem]] = {}
    for problem in error.problems:
        same.setdefault(str(problem.message), []).append(problem)
    reasons = []
    for problems in same.values():
        for problem in problems[:1] if len(problems) == len(rows) else problems:
            if problem.row is None or len(problems) == len(rows):
                reasons.append(problem.message)
            else:
                unnamed = message("Case {number}", number=str(problem.row + 1))
                case = str(rows[problem.row].get("load_case", "")) or unnamed
                reasons.append(message("{field}: {reason}", field=case, reason=problem.message))
    return tuple(reasons)
