"""The calculation sheet of a design or a check."""

from collections.abc import Sequence

from calculations.engine.biaxial.resistance import GAMMA_RE
from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.biaxial import tables
from calculations.methods.biaxial.charts import charts
from calculations.methods.biaxial.codes import clause_table
from calculations.methods.biaxial.drawing import order_text, section_drawing
from calculations.methods.biaxial.inputs import BiaxialInputs
from calculations.methods.biaxial.result import Result
from calculations.methods.biaxial.specs import RULE_LABELS
from calculations.methods.biaxial.verdicts import CHECKS, NOT_CHECKED
from calculations.methods.biaxial.working import working_blocks
from calculations.methods.blocks import case_name, closing_blocks, input_table
from calculations.methods.layout import figure
from calculations.methods.method import Analysis, Member
from calculations.methods.verdict import case_table, note_notices, verdict_blocks
from calculations.sheets.document import Block, Figure, Heading, Notice, Paragraph, Sheet
from calculations.units import FORCE, MASS_PER_LENGTH, STRESS

REFERENCES = (
    N_(
        "Fu Jianping, Zhang Chuan and Zhong Shusheng (2000). Analytical method on bi-directional "
        "shearing capacity of RC framed columns. Journal of Chongqing Jianzhu University, 22. "
        "Equation numbers are theirs."
    ),
    N_("GB 50010, Code for design of concrete structures."),
)
Rows = Sequence[BiaxialInputs]


def _stirrup_figure(row: BiaxialInputs, result: Result) -> Figure:
    if result.none_passes or result.layout is None:
        return Figure(_("Stirrups"), _("None passes"), status="fail")
    if result.too_small:
        return Figure(_("Stirrups"), _("None passes"), "", _("the section is too small"), "fail")
    note = _("{mass} of steel").format(mass=MASS_PER_LENGTH.stored(result.layout.mass))
    return Figure(_("Stirrups"), order_text(result.layout, row.stirrup_grade()), note=note)


def _figures(rows: Rows, result: Result) -> list[Figure]:
    """A design's stirrups, or a check's capacity under the load case that is worst in shear."""
    check = result.cases[result.governing].check
    if result.selection or check is None:
        return [_stirrup_figure(rows[0], result)]
    capacity, limit = check.by(result.rule).capacity, check.resistance.size.limit
    if capacity is None:
        return [
            figure(_("Capacity along x alone"), FORCE(check.x.capacity)),
            figure(_("Capacity along y alone"), FORCE(check.y.capacity)),
        ]
    note = _("Section size limit") if limit < capacity else _(RULE_LABELS[result.rule])
    if len(rows) > 1:
        note = _("{field}: {reason}").format(field=case_name(rows, result.governing), reason=note)
    return [figure(_("Capacity along the load"), FORCE(min(capacity, limit)), note)]


def _stirrups(row: BiaxialInputs, result: Result) -> list[Block]:
    blocks: list[Block] = []
    if result.none_passes and result.layout:
        text = _("The utilisations and charts here are those of {stirrups}, the heaviest on offer.")
        blocks.append(Notice(text.format(stirrups=order_text(result.layout, None)), "info"))
    if result.alternatives and result.too_small:
        text = _(
            "Do not order these stirrups. They meet the rule and detailing, but the section fails "
            "the size limit with any stirrups."
        )
        blocks.append(Notice(text, "fail"))
    if result.alternatives:
        blocks.append(tables.alternatives_table(result, row.stirrup_grade(), row.site_limits()))
    if result.detailing.short:
        text = _(
            "A seismic load case has λ ≤ 2: use the end zones' stirrups over the whole height."
        )
        blocks.append(Notice(text, "info"))
    elif result.detailing.seismic_grade:
        blocks.append(Notice(_("These are the stirrups of the seismic end zones."), "info"))
    layout = None if result.none_passes else result.layout
    return [*blocks, section_drawing(result.column, layout, row.stirrup_grade())]


def _both_rules(rows: Rows, result: Result) -> list[Block]:
    blocks: list[Block] = [tables.design_table(rows, result)] if result.selection else []
    if check := result.cases[result.governing].check:
        if any(row.has_demand for row in rows):
            blocks.append(tables.rules_table(rows, result))
        blocks.append(tables.questions_table(check, case_name(rows, result.governing)))
        if len(rows) > 1:
            blocks.append(tables.capacity_table(rows, result))
    return blocks


def _inputs(rows: Rows, result: Result) -> list[Block]:
    column = result.column
    row = next((each for each in rows if each.seismic == "yes"), rows[0])  # its grade applies
    derived = {**row.graded(), "bar_min_mm": column.bar_min, "bar_max_mm": column.bar_max}
    notes = {name: _("from the grade") for name in row.graded() if getattr(row, name) is None}
    if (fyv := result.cases[0].resistance.fyv) != column.fyv:
        notes["fyv_MPa"] = _("{used} is used").format(used=STRESS.rounded(fyv).number)
    table = input_table(row, derived, notes=notes)
    return [Heading(_("Inputs")), table, tables.conditions_table(rows, result)]


def _assumptions(rows: Rows, result: Result) -> list[str]:
    items = [
        _("Vx acts along h, and Vy along b. Their signs are ignored; compression is positive."),
        _("The strengths are design values, so no further resistance factor applies."),
        _(
            "Design factors (Eq. 9, 10 and 24) only size stirrups. Every capacity and utilisation "
            "comes from the check (Eq. 1 and 17 to 19), along the load's own direction."
        ),
        _(
            "The size limit is Vx ≤ Vlim,x cos α and Vy ≤ Vlim,y sin α. Since Vx = V cos α and "
            "Vy = V sin α, each axis that carries shear limits the resultant V."
        ),
    ]
    if result.selection:
        items.append(
            _(
                "Stirrups on offer are 6 to 16 mm thick, at multiples of 25 mm from 75 mm, with "
                "two or more legs each way, 50 to 300 mm apart. Detailing and the design's own "
                "limits narrow this."
            )
        )
    if result.layout:
        items.append(
            _("Legs are measured between the corner bars' centres. Steel weighs 7850 kg/m³.")
        )
    if any(row.seismic == "yes" for row in rows):
        text = _("In a seismic load case, capacities and size limits are divided by γRE = {gamma}.")
        items.append(text.format(gamma=GAMMA_RE))
    if result.column.steel_ratio is None:
        items.append(_("No longitudinal steel ratio is given, so it is taken to be at most 3%."))
    return items


def sheet(member: Member[BiaxialInputs], analysis: Analysis[Result]) -> Sheet:
    """The verdict, the stirrups and the main chart, then all that a checker needs."""
    rows, result, outcomes = member.rows, analysis.detail, analysis.outcomes
    worst = result.governing
    drawn = charts(result, [case_name(rows, index) for index in range(len(rows))])
    blocks = verdict_blocks(member, outcomes, CHECKS, NOT_CHECKED, _figures(rows, result))
    if any(row.has_demand for row in rows):
        blocks.append(case_table(member, outcomes, CHECKS))
    else:
        text = _("No shear is given. Add a load case with Vx and Vy to design or check for it.")
        blocks.append(Notice(text, "info"))
    blocks += (*_stirrups(rows[0], result), *drawn[:1], *_inputs(rows, result))
    blocks += (
        Heading(_("The ellipse and the three lines")),
        *drawn[1:],
        *_both_rules(rows, result),
    )
    blocks.append(Heading(_("Detailing and code values")))
    if result.stirrups and not result.none_passes:
        blocks.append(tables.detailing_table(result))
    blocks += (clause_table(), Heading(_("Working")))
    if len(rows) > 1:
        text = _("For {case}, the worst load case in shear. Detailing is for all load cases.")
        blocks.append(Paragraph(text.format(case=case_name(rows, worst))))
    blocks += working_blocks(rows[worst], result, result.cases[worst])
    blocks += closing_blocks(_assumptions(rows, result), note_notices(member, outcomes), REFERENCES)
    subtitle = (
        _("Column under shear in two directions: design of stirrups")
        if result.selection
        else _("Column under shear in two directions: check of given stirrups")
    )
    return Sheet(member.name, subtitle, tuple(blocks))
