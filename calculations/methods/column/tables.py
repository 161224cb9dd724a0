"""The three bases side by side, and the load cases from the worst down."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.checks import LIMIT
from calculations.engine.column import BASES, CHECKS, Basis, demands
from calculations.language import gettext as _
from calculations.methods.blocks import input_table
from calculations.methods.column import specs
from calculations.methods.column.calculation import governing_on, utilisation_on
from calculations.methods.column.inputs import FORCES, ColumnInputs
from calculations.methods.layout import Entry, table
from calculations.methods.method import Outcome, case_name, governing
from calculations.methods.verdict import bar, state_cell
from calculations.methods.working import symbol_of
from calculations.rounding import figures, utilisation_text
from calculations.sheets.document import Column, Math, Table
from calculations.units import FORCE

SHORT_NAMES = {"model": specs.BASES["model"], "aisc": "AISC", "en": "EN"}


def inputs_table(row: ColumnInputs, modulus: float | None) -> Table:
    """The inputs as calculated with: what a grade gives is marked. `modulus` is AISC's Ec."""
    column = row.column
    used = {"fy_MPa": column.fy, "fc_MPa": column.fc, "fc_kind": column.fc_kind}
    graded = {name: value for name, value in used.items() if value != getattr(row, name)}
    shown = {n: v if isinstance(v, str) else float(figures(v, 6)) for n, v in graded.items()}
    defaults = {"h_mm": column.h} | ({"Ec_MPa": round(modulus)} if modulus else {})
    notes = dict.fromkeys(graded, _("from the grade"))
    found = input_table(row.model_copy(update=shown), defaults, notes=notes)
    width = (_("Diameter"), Math("D")) if row.is_round else (_("Width"), Math("b"))
    lines = (width + line[2:] if line[0] == _(specs.WIDTH.label) else line for line in found.rows)
    return replace(found, rows=tuple(lines))


def _largest(outcomes: Sequence[Outcome], *checks: str) -> float | None:
    values = (each.outputs[f"utilisation_{check}"] for each in outcomes for check in checks)
    return max((value for value in values if isinstance(value, float)), default=None)


def bases_table(rows: Sequence[ColumnInputs], outcomes: Sequence[Outcome]) -> Table:
    """A line for each basis, with the largest utilisations of all the load cases."""

    def line(basis: Basis) -> tuple[Entry, ...]:
        *strength, shear = CHECKS[basis]
        largest = _largest(outcomes, *CHECKS[basis])
        if largest is None:
            return _(specs.BASES[basis]), None, None, None, state_cell("not_covered")
        return (
            _(specs.BASES[basis]),
            bar(_largest(outcomes, *strength)),
            bar(_largest(outcomes, shear)),
            case_name(rows, governing_on(outcomes, basis)),
            state_cell("pass" if largest <= LIMIT else "fail"),
        )

    columns: tuple[Column | str, ...] = (
        _("Basis"),
        Column(_("Axial load and bending"), numeric=True),
        Column(_("Shear force"), numeric=True),
        _("Governing case"),
        _("Verdict"),
    )
    caption = _("The largest utilisations on each basis. The marked one gives the verdict.")
    found = table(columns, map(line, BASES), caption, BASES.index(rows[0].basis))
    return replace(found, beside=True)


def ranking(outcomes: Sequence[Outcome], basis: Basis) -> list[int]:
    """The cases from the worst down. A code's value can fall above 1, so there the model ranks."""

    def severity(index: int) -> tuple[bool, float]:
        own, model = (utilisation_on(outcomes[index], each) for each in (basis, "model"))
        if own is None or own > LIMIT:
            return True, model or own or 0.0
        return False, own

    return sorted(range(len(outcomes)), key=severity, reverse=True)


def cases_table(rows: Sequence[ColumnInputs], outcomes: Sequence[Outcome]) -> Table:
    """Each load case with its forces, and its utilisation on each basis."""
    basis = rows[0].basis
    given = [name for name in FORCES[:-2] if name == "N_kN" or any(getattr(r, name) for r in rows)]
    shears = [[each.shear for each in demands(row.column, row.case)] for row in rows]
    sheared = [side for side in (0, 1) if any(pair[side] for pair in shears)]
    others = [b for b in BASES if b != basis and utilisation_on(outcomes[0], b) is not None]

    def line(index: int) -> tuple[Entry, ...]:
        row, outcome = rows[index], outcomes[index]
        return (
            case_name(rows, index),
            bar(outcome.utilisation),
            state_cell(outcome.state),
            *(utilisation_text(utilisation_on(outcome, other) or 0.0) for other in others),
            *(row.quantity(name) for name in given),
            *(FORCE(shears[index][side]) for side in sheared),
        )

    forces = (*given, *(FORCES[side - 2] for side in sheared))
    columns: tuple[Column | str, ...] = (
        _("Load case"),
        Column(_(SHORT_NAMES[basis]), numeric=True),
        _("Verdict"),
        *(Column(_(SHORT_NAMES[each]), numeric=True) for each in others),
        *(Column("", symbol=symbol_of(name.rpartition("_")[0])) for name in forces),
    )
    order, caption = ranking(outcomes, basis), _("The load cases, from the worst down.")
    if basis != "model" and sum(outcome.state == "fail" for outcome in outcomes) > 1:
        caption = _(
            "The load cases, from the worst down. Those that fail are in the model's order, since "
            "above 1 a code's value can fall as the load rises."
        )
    marked = order.index(governing(outcomes)) if len(rows) > 1 and outcomes[0].checks else None
    return table(columns, map(line, order), caption, marked)
