"""The calculation sheet of a fibre beam."""

from calculations.engine.sfrc import LAST_STRAIN
from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.blocks import case_name, closing_blocks, demand_answer, input_table
from calculations.methods.method import Analysis, Member, Outcome
from calculations.methods.sfrc.calculation import CHECKS, MODES, NOT_CHECKED, BeamDetail
from calculations.methods.sfrc.charts import path_charts
from calculations.methods.sfrc.code_working import model_code_steps, size_limit_steps
from calculations.methods.sfrc.codes import code_comparison
from calculations.methods.sfrc.drawing import drawing
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.methods.sfrc.section_working import flexural_section, peak_section
from calculations.methods.sfrc.tables import paper_comparisons
from calculations.methods.sfrc.web_working import web_steps
from calculations.methods.sfrc.working import capacity_steps, constant_steps, working_of
from calculations.methods.verdict import note_notices
from calculations.sheets.document import Block, Heading, Notice, Paragraph, Sheet
from calculations.units import FORCE, LENGTH

TITLE = N_("Steel-fibre reinforced concrete beam")
PAPER = N_(
    "“Sectional analysis approach for shear strength of steel fiber reinforced concrete beams”, "
    "Journal of Dalian University of Technology, vol. 50, 2010. Equation numbers are this paper's."
)
REFERENCES = (
    PAPER,
    N_(
        "Vecchio and Collins's modified compression field theory, on which the method builds. "
        "Steps marked “assumed” fix what its source leaves open."
    ),
    N_("fib Model Code for Concrete Structures 2010, 7.3.3 and 7.7.3.2."),
)
ASSUMPTIONS = (
    N_(
        "The beam is rectangular, has one layer of tension bars and no axial force, and carries a "
        "point load at the end of the shear span. Arching is ignored."
    ),
    N_(
        "The web is one cracked element, b wide and dv deep, with uniform stresses. Tension is "
        "positive, but f2 is the size of a compression."
    ),
    N_(
        "Sections stay plane, and the strain at mid-depth is the web's εx. The gross area of "
        "concrete counts, its top may shorten by at most 0.0035, and in tension it follows the "
        "trilinear law, whichever law the web uses. Steel is elastic, then perfectly plastic."
    ),
    N_(
        "For each strain ε1 from cracking to 0.03, the crack angle is the one between 5° and 85° "
        "at which the web and the section give the same axial force; of several, the one that "
        "carries most. The shear strength is the largest V among these states."
    ),
    N_(
        "The limit on crack width is an addition to the published method, whose peak can fall at "
        "cracks so wide that the fibres have pulled out."
    ),
    N_("The resistance factor is not a calibrated code factor."),
    N_("No public tests of beams with both fibres and stirrups were found to compare with."),
)
SIZE_LIMIT = N_(
    "With less than the least stirrups, the sectional analysis overrates deep beams. The design "
    "capacity is therefore limited by the simplified compression field theory of the Model Code "
    "(level II), with the fibres' tension added."
)
NOTICEABLE = 1.001  # a strength this many times another differs from it in the printed digits


def sheet(member: Member[BeamInputs], analysis: Analysis[BeamDetail]) -> Sheet:
    """The verdict, the section and its curve; then all that a checker needs."""
    outcomes, detail = analysis.outcomes, analysis.detail
    worst = detail.case
    row, m = member.rows[worst], detail.strength.model
    charts = path_charts(detail, row.options().max_crack)
    basis = _("set by the size limit") if _size_governs(detail, outcomes[worst]) else ""
    derived = {"Ec_MPa": m.Ec, "fct_MPa": m.fct, "eps_cr": m.eps_cr, "dv_mm": m.dv}
    blocks: list[Block] = [
        *demand_answer(member, outcomes, MODES, CHECKS, NOT_CHECKED, basis),
        *_what_governs(row, detail),
        drawing(row),
        *charts[:1],
        Heading(_("Inputs")),
        input_table(row, derived),
        *([Heading(_("The path to failure"))] if charts else []),
        *charts[1:],
        *paper_comparisons(row, detail),
        *code_comparison(member.rows, outcomes[worst], detail),
        *_working(member, analysis),
        *closing_blocks(map(_, ASSUMPTIONS), note_notices(member, outcomes), REFERENCES),
    ]
    return Sheet(member.name, _(TITLE), tuple(blocks))


def _size_governs(detail: BeamDetail, outcome: Outcome) -> bool:
    size = detail.strength.size_limit
    return size is not None and FORCE.to_column(size.design) == outcome.design_kN


def _what_governs(row: BeamInputs, detail: BeamDetail) -> list[Block]:
    strength, peak, free = detail.strength, detail.strength.peak, detail.unlimited
    flexure = FORCE(strength.V_flexure)
    if peak is None:
        text = _(
            "This beam has no cracked state in equilibrium: with its web cracked, the section "
            "cannot carry the moment, so it fails in flexure first. It has no shear strength by "
            "this method, and its capacity is the flexural value, {flexure}."
        )
        if free.V_shear:
            text = _(
                "This beam has no cracked state within the crack width limit: until its cracks "
                "are wider, the section cannot carry the moment, so it fails in flexure first. "
                "Its capacity is the flexural value, {flexure}."
            )
        return [Notice(text.format(flexure=flexure), "info")]
    text = _(
        "The web fails in shear at {shear}, and the section in flexure at a shear of {flexure}. "
        "The smaller is the nominal capacity."
    )
    blocks: list[Block] = [Paragraph(text.format(shear=FORCE(peak.web.V), flexure=flexure))]
    limit = row.quantity("max_crack_mm")
    if limit and free.V_shear and free.V_shear > NOTICEABLE * peak.web.V:
        text = _(
            "The crack width limit of {limit} governs the shear strength. Without it, as "
            "published, the peak would be {shear}, at cracks {width} wide."
        )
        if peak.web.w * NOTICEABLE < limit.value:
            text = _(
                "The crack width limit of {limit} governs which peak counts. Without it, as "
                "published, a later peak would give {shear}, at cracks {width} wide."
            )
        text = text.format(limit=limit, shear=FORCE(free.V_shear), width=LENGTH(free.w, 3))
        blocks.append(Notice(text, "info"))
    if peak.web.eps1 * NOTICEABLE > LAST_STRAIN:
        text = _("The shear is still rising at ε1 = 0.03, where the search ends.")
        blocks.append(Notice(text, "info"))
    return blocks


def _working(member: Member[BeamInputs], analysis: Analysis[BeamDetail]) -> list[Block]:
    worst, strength = analysis.detail.case, analysis.detail.strength
    m, peak, work = strength.model, strength.peak, working_of(member.rows[worst])
    constant_steps(work, member.rows[worst], strength)
    blocks = [Heading(_("Working")), *work.under(_("Materials and constants"))]
    if peak:
        text = _(
            "Values marked “found” come from the search. Every other line follows from them by "
            "substitution, and the section below confirms them."
        )
        web_steps(work, m, peak)
        blocks += [Heading(_("The web at the peak"), 2), Paragraph(text), work.take()]
        blocks += [Heading(_("The section at the peak"), 2), *peak_section(work, peak)]
    blocks.append(Heading(_("The section in pure bending"), 2))
    blocks += flexural_section(work, strength.flexure, explain=peak is None)
    if strength.size_limit:
        size_limit_steps(work, m, strength.size_limit)
        blocks += [Heading(_("Size-effect limit"), 2), Paragraph(_(SIZE_LIMIT)), work.take()]
    capacity = _("Capacity")
    if len(member.rows) > 1:
        capacity = _("Capacity, and the check of {case}").format(case=case_name(member.rows, worst))
    capacity_steps(work, strength, analysis.outcomes[worst])
    blocks += work.under(capacity)
    if analysis.detail.model_code:
        model_code_steps(work, m, analysis.detail.model_code)
    return blocks + work.under(_("fib Model Code 2010"))
