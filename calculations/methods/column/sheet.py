"""A column's calculation sheet: the verdict, then the curves, the inputs and the working."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.checks import LIMIT
from calculations.engine.column import BASES, PLANES, Basis
from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.blocks import closing_blocks
from calculations.methods.column import codes, specs
from calculations.methods.column.aisc_working import aisc_steps
from calculations.methods.column.calculation import (
    CHECKS,
    NOT_CHECKED,
    Detail,
    checks_on,
    governing_on,
    utilisation_on,
    worked_case,
)
from calculations.methods.column.cautions import outside_scope
from calculations.methods.column.charts import Charts, sweep_chart
from calculations.methods.column.drawing import drawing, section_name
from calculations.methods.column.en_working import en_steps
from calculations.methods.column.inputs import ColumnInputs
from calculations.methods.column.model_working import model_steps
from calculations.methods.column.tables import bases_table, cases_table, inputs_table
from calculations.methods.layout import figure, table
from calculations.methods.method import Analysis, Member, Outcome, case_name
from calculations.methods.verdict import bar, note_notices, verdict_blocks
from calculations.rounding import utilisation_text
from calculations.sheets.document import Block, Heading, Notice, Paragraph, Sheet, Table

TITLE = N_("Filled column")
ASSUMPTIONS = (
    N_(
        "The forces are factored and already hold the frame's sway (P–Δ). The member's own bowing "
        "(P–δ) is added here."
    ),
    N_(
        "Major means bending and shear with h as the depth, and minor with b, whichever side is "
        "the larger. End moments of equal sign are single curvature."
    ),
    N_("The core is of normal-weight concrete with no bars, and acts together with the tube."),
    N_(
        "The model bends the true outline under a constant axial load, with plane sections, a "
        "confined core and hardening steel, which local buckling limits in compression. It is "
        "short-term, and its resistance factor is not a calibrated code factor."
    ),
    N_(
        "The model's shear capacity of a rectangular tube is that of Wang et al. (2016) with "
        "square corners, and at least half the plastic shear. A round tube takes AISC's."
    ),
    N_("On the Eurocode basis, the gain from confinement in round tubes is not taken."),
)
REFERENCES = (
    N_(
        "Wang Zhen, Wang Jingquan and Liu Tongxu (2016). Shear capacity of square concrete filled "
        "steel tube columns based on modified compression field theory. Journal of Hunan "
        "University (Natural Sciences), no. 9, from p. 51."
    ),
    N_("ANSI/AISC 360-22, Specification for Structural Steel Buildings: H1, I, Appendix 8."),
    N_("EN 1994-1-1:2004, Design of composite steel and concrete structures, clause 6.7."),
)


def sheet(member: Member[ColumnInputs], analysis: Analysis[Detail]) -> Sheet:
    """The sheet, in the reader's language and units."""
    rows, outcomes, detail = member.rows, analysis.outcomes, analysis.detail
    worst = worked_case(rows, outcomes)
    row, case = rows[worst], case_name(rows, worst)
    picture = drawing(row)
    if len(rows) > 1:
        under = _("Under {case}. {caption}").format(case=case, caption=picture.caption)
        picture = replace(picture, caption=under)
    basis = figure(_("Basis"), _(specs.BASES[row.basis]), _basis_note(row))
    verdict = verdict_blocks(member, outcomes, CHECKS, NOT_CHECKED, (basis,))
    checks = next((i for i, block in enumerate(verdict) if isinstance(block, Table)), len(verdict))
    verdict.insert(checks + 1, bases_table(rows, outcomes))
    blocks: list[Block] = [
        *verdict,
        *_disagreement(outcomes),
        cases_table(rows, outcomes),
        picture,
        *_charts(rows, analysis, worst),
        Heading(_("Inputs")),
        inputs_table(row, detail.aisc.member.Ec if detail.aisc else None),
        *_working(row, case, detail),
        Heading(_("Other bases")),
        *(block for b in BASES if b != row.basis for block in _other(rows, analysis, b)),
        *closing_blocks(map(_, ASSUMPTIONS), _notes(member, outcomes), REFERENCES),
    ]
    subtitle = _("{field}: {reason}").format(field=_(TITLE), reason=section_name(row))
    return Sheet(member.name, subtitle, tuple(blocks))


def basis_name(row: ColumnInputs) -> str:
    """The basis of the verdict, with its factors."""
    return f"{_(specs.BASES[row.basis])} ({_basis_note(row)})"


def _basis_note(row: ColumnInputs) -> str:
    return {
        "model": f"φ = {row.resistance_factor:g}",
        "aisc": "LRFD",
        "en": f"γM0 = {row.gamma_M0:g}, γc = {row.gamma_c:g}",
    }[row.basis]


def _disagreement(outcomes: Sequence[Outcome]) -> list[Block]:
    """A pass that another basis does not share must not be overlooked."""
    largest = {b: max(utilisation_on(each, b) or 0.0 for each in outcomes) for b in BASES}
    failing = [
        f"{_(specs.BASES[b])} ({utilisation_text(value)})"
        for b, value in largest.items()
        if value > LIMIT
    ]
    if not failing or not all(outcome.passed for outcome in outcomes):
        return []
    text = _("It passes on the chosen basis, but fails on another: {bases}.")
    return [Notice(text.format(bases=_("; ").join(failing)), "info")]


def _charts(rows: Sequence[ColumnInputs], analysis: Analysis[Detail], worst: int) -> list[Block]:
    curves = analysis.detail.curves
    if curves is None:
        return []
    charts = Charts(rows, analysis.outcomes, curves, worst)
    blocks: list[Block] = []
    if curves.basis != rows[0].basis:
        blocks.append(Paragraph(_("The chosen basis gives no curves, so these are the model's.")))
    blocks += (charts.interaction(plane) for plane in PLANES)
    blocks += (Heading(_("Curves")), charts.contour(), charts.surface(), charts.shear())
    if curves.sweep:
        case = case_name(rows, governing_on(analysis.outcomes, "model"))
        blocks.append(sweep_chart(curves.sweep, case))
    return blocks


def _working(row: ColumnInputs, name: str, detail: Detail) -> list[Block]:
    column, case = row.column, row.case
    if row.basis == "model" and detail.model:
        steps = model_steps(column, case, detail.model)
    elif row.basis == "aisc" and detail.aisc:
        steps = aisc_steps(column, case, detail.aisc)
    elif row.basis == "en" and detail.en:
        steps = en_steps(column, case, detail.en)
    else:
        return []
    lead = _("{basis}, under the governing load case, {case}. {evidence}").format(
        basis=_(specs.BASES[row.basis]), case=name, evidence=_(codes.EVIDENCE[row.basis])
    )
    return [Heading(_("Working")), Paragraph(lead), *steps]


def _other(rows: Sequence[ColumnInputs], analysis: Analysis[Detail], basis: Basis) -> list[Block]:
    detail, heading = analysis.detail, Heading(_(specs.BASES[basis]), 2)
    if basis == "model" and detail.model:
        lines = codes.model_lines(detail.model)
    elif basis == "aisc" and detail.aisc:
        lines = codes.aisc_lines(detail.aisc)
    elif basis == "en" and detail.en:
        lines = codes.en_lines(detail.en)
    else:
        return [heading, Paragraph(str(outside_scope(rows[0].column)[basis]))]
    worst = governing_on(analysis.outcomes, basis)
    checks = checks_on(analysis.outcomes[worst], basis)
    lines += ((_(CHECKS[check.key]), "", bar(check.utilisation)) for check in checks)
    caption = _("Under its own governing case, {case}. {evidence}").format(
        case=case_name(rows, worst), evidence=_(codes.EVIDENCE[basis])
    )
    return [heading, table((_("Quantity"), _("Symbol"), _("Value")), lines, caption)]


def _notes(member: Member[ColumnInputs], outcomes: Sequence[Outcome]) -> list[Block]:
    """All but the reasons why another basis does not apply, which stand under its name."""
    reasons = list(outside_scope(member.rows[0].column).values())
    rest = [replace(o, notes=tuple(n for n in o.notes if n not in reasons)) for o in outcomes]
    return note_notices(member, rest)
