"""A tube's calculation sheet: the answer, then the curves, then the working."""

from collections.abc import Sequence

from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.blocks import closing_blocks, demand_answer, input_table
from calculations.methods.cfst import (
    charts,
    codes,
    design_working,
    section_working,
    shear_working,
    working,
)
from calculations.methods.cfst.calculation import CHECKS, MODES, NOT_CHECKED, Detail
from calculations.methods.cfst.drawing import drawing
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.method import Analysis, Member, Outcome, case_name, governing
from calculations.methods.verdict import note_notices
from calculations.sheets.document import Block, Heading, Notice, Paragraph, Sheet
from calculations.units import FORCE

TITLE = N_("Concrete-filled steel tube column")
PAPER = N_(
    "Wang Zhen, Wang Jingquan and Liu Tongxu (2016). Shear capacity of square concrete filled "
    "steel tube columns based on modified compression field theory. Journal of Hunan University "
    "(Natural Sciences), no. 9, from p. 51. Equation numbers refer to it."
)
ASSUMPTIONS = (
    N_(
        "The section of greatest moment is bent under constant axial load, and plane sections "
        "stay plane. This sweep ends when the compressed face reaches a strain of 0.01, when the "
        "other face reaches εsu, or at the last equilibrium."
    ),
    N_(
        "With x = ε/ε0, the core's stress in bending is σ0 [(2 − K) x − (1 − K) x²] up to x = 1, "
        "and σ0 x / [βs (x − 1)^(1.6 + 1.5/x) + x] beyond, with no tension (Eq. 14)."
    ),
    N_(
        "The steel follows straight lines through (εy, fy), (εsh, fy), (εsu, fsu) and (εsb, fsb), "
        "in tension and compression alike (Eq. 15)."
    ),
    N_(
        "Core and webs deform together and share the shear elastically, over a depth of 0.9 h. "
        "The flanges carry none. The strain at the section's centre sets both shear strengths."
    ),
    N_("The corners are square. Local buckling and second-order effects are ignored."),
    N_(
        "Wang et al. (2016) do not give the moduli, Poisson's ratios or the points of the steel's "
        "law. The values used are in the table of inputs."
    ),
    N_(
        "The resistance factor covers the axial load as well as the shear. It is not a calibrated "
        "code factor: its default of 0.75 keeps 17 shear tests and 62 beam-columns on the safe "
        "side."
    ),
)
CODES = (
    N_("ANSI/AISC 360-22, Specification for Structural Steel Buildings, section I4.2."),
    N_("EN 1994-1-1, composite structures, with EN 1993-1-1, steel structures, clause 6.2.6."),
    N_("GB 50936-2014, Technical code for concrete filled steel tubular structures, clause 5.1.4."),
)


def sheet(member: Member[TubeInputs], analysis: Analysis[Detail]) -> Sheet:
    """The verdict and what a designer needs first, then everything that a checker needs."""
    rows, outcomes, detail = member.rows, analysis.outcomes, analysis.detail
    worst = governing(outcomes)
    row, outcome, response, p = rows[worst], outcomes[worst], detail.response, detail.properties
    defaults = {"h_mm": row.depth, "Ec_MPa": p.Ec, "fcr_MPa": p.fcr, "f_MPa": detail.gb.f or 0.0}
    which = Paragraph(_governing_case(member, worst, p.plastic_load))
    work = section_working.known_inputs(row)
    blocks: list[Block] = [
        *demand_answer(member, outcomes, MODES, CHECKS, NOT_CHECKED),
        *_at_risk(member, outcomes),
        *codes.below_demand(rows, outcomes),
        drawing(row),
        charts.interaction_chart(detail.interaction, rows, outcomes, detail.design_interaction),
        Heading(_("Inputs")),
        input_table(row, {name: value for name, value in defaults.items() if value}),
        Heading(_("How it fails")),
        which,
        charts.graphical_method(response),
        charts.moment_curvature(response),
        *charts.profiles(response),
        Heading(_("Comparison with codes")),
        *codes.comparison(row, detail),
        Heading(_("Working")),
        which,
        *section_working.section_steps(work, row, p),
        *working.bending_steps(work, response),
        *shear_working.web_steps(work, p, response.state),
        *shear_working.core_steps(work, response.state),
        *working.capacity_steps(work, response),
        *design_working.design_steps(work, row, detail, outcome),
        *working.general_formula_steps(work, response),
        *codes.code_steps(work, row, detail),
        *closing_blocks(map(_, ASSUMPTIONS), note_notices(member, outcomes), (PAPER, *CODES)),
    ]
    return Sheet(member.name, _(TITLE), tuple(blocks))


def _governing_case(member: Member[TubeInputs], index: int, plastic_load: float) -> str:
    row = member.rows[index]
    if len(member.rows) > 1:
        text = _("For the governing load case, {case}: N = {axial}, or {ratio} of As·fy + Ac·fck.")
    else:
        text = _("For N = {axial}, or {ratio} of As·fy + Ac·fck.")
    ratio = f"{row.axial / plastic_load:z.3f}"
    return text.format(case=case_name(member.rows, index), axial=row.quantity("N_kN"), ratio=ratio)


def _at_risk(member: Member[TubeInputs], outcomes: Sequence[Outcome]) -> list[Block]:
    """A notice of the load cases whose pass hangs on a near miss."""
    cases = [
        f"{case_name(member.rows, index)} ({FORCE.stored(row.resistance_factor * miss)})"
        for index, (row, outcome) in enumerate(zip(member.rows, outcomes, strict=True))
        if outcome.passed
        and isinstance(miss := outcome.outputs["V_near_miss_kN"], float)
        and abs(row.V_demand_kN or 0.0) > row.resistance_factor * miss
    ]
    text = _("These cases pass, but would fail at the design load of their near miss: {cases}.")
    return [Notice(text.format(cases=_("; ").join(cases)))] if cases else []
