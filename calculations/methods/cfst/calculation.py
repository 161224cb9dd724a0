"""From rows to outcomes, and to the detail that a sheet is built from."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.checks import Check
from calculations.engine import cfst
from calculations.language import N_
from calculations.methods.cautions import warnings_and_notes
from calculations.methods.cfst.cautions import cautions, not_covered
from calculations.methods.cfst.code_values import CodeValues, code_values
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.demand import DEMAND_OUTPUTS, checked
from calculations.methods.method import Analysis, Mode, Outcome, each_row, governing
from calculations.problems import InputError
from calculations.units import FORCE, MOMENT

MODES = {
    "flexure": Mode(N_("Flexure"), "blue"),
    "shear-1": Mode(N_("Shear: webs yield"), "orange"),
    "shear-2": Mode(N_("Shear: core crushes"), "purple"),
}
OUTPUTS = {
    "V_kN": N_("Nominal capacity"),
    "mode": N_("Failure mode"),
    "xi": N_("Confinement factor"),
    "M_peak_kNm": N_("Peak moment"),
    "M_limit_kNm": N_("Moment at the end of the sweep"),
    "Va0_kN": N_("Web yield load at zero curvature"),
    "Vc0_kN": N_("Core crushing load at zero curvature"),
    "V_core_kN": N_("Carried by the core"),
    "V_webs_kN": N_("Carried by the webs"),
    "V_near_miss_kN": N_("Load at a near miss"),
    "V_flexure_kN": N_("Flexural limit"),
    "V_AISC_kN": N_("AISC 360-22, nominal"),
    "V_AISC_design_kN": N_("AISC 360-22, design"),
    "V_EN_kN": N_("EN 1994-1-1, nominal"),
    "V_EN_design_kN": N_("EN 1994-1-1, design"),
    "EN_applies": N_("Within the scope of EN 1994-1-1"),
    "V_GB_kN": N_("GB 50936-2014, nominal"),
    "V_GB_design_kN": N_("GB 50936-2014, design"),
    **DEMAND_OUTPUTS,
    "N_design_kN": N_("Design axial limit"),
    "fy_used_MPa": N_("Yield strength used"),
}
CHECKS = {"shear": N_("Shear and bending"), "axial": N_("Axial limit")}
NOT_CHECKED = (
    N_("buckling and second-order moments (the column method checks them)"),
    N_("shear and bending in the second direction"),
    N_("local buckling of the walls"),
    N_("torsion, joints, fire and seismic detailing"),
    N_("compliance with a design code"),
)


@dataclass(frozen=True, slots=True)
class Detail:
    """What a sheet needs beyond the outcomes."""

    properties: cfst.Properties
    response: cfst.Response  # of the governing load case
    interaction: cfst.Interaction  # at its shear span, like the codes' values
    aisc: cfst.AiscShear | None
    eurocode: cfst.EurocodeShear
    gb: cfst.GbShear
    check: cfst.DesignCheck  # of the governing load case
    design_interaction: cfst.Interaction


def evaluate(rows: Sequence[TubeInputs], *, brief: bool = False) -> list[Outcome]:
    """An outcome for each row. Raises InputError for an axial load that leaves no capacity.

    If `brief`, it lacks its notes and most outputs, and the codes are not worked out.
    """
    return each_row(lambda row: _outcome(row, brief), rows)


def analyse(rows: Sequence[TubeInputs]) -> Analysis[Detail]:
    """The same outcomes, with the curves and working of the governing row."""
    outcomes = tuple(evaluate(rows))
    row = rows[governing(outcomes)]
    tube, span, factor = row.tube, row.shear_span_mm, row.resistance_factor
    codes = code_values(row, tube)
    loads = [each.axial for each in rows if each.shear_span_mm == span]
    detail = Detail(
        properties=cfst.section_properties(tube),
        response=cfst.response(tube, span, row.axial),
        interaction=cfst.interaction(tube, span, loads),
        aisc=codes.aisc,
        eurocode=codes.eurocode,
        gb=codes.gb,
        check=cfst.design_check(tube, span, row.axial, factor),
        design_interaction=cfst.interaction(tube, span, loads, factor),
    )
    return Analysis(outcomes, detail)


def _outcome(row: TubeInputs, brief: bool) -> Outcome:
    tube, span, factor = row.tube, row.shear_span_mm, row.resistance_factor
    try:
        check = cfst.design_check(tube, span, row.axial, factor)
    except cfst.OutOfRange as error:
        raise InputError(row.problem(error)) from error
    capacity, kN = check.capacity, FORCE.to_column
    design, limit = kN(check.shear), check.axial_limit
    in_shear = abs(row.V_demand_kN or 0.0) / design if design else 0.0
    found = cautions(row, tube, check, max(in_shear, check.axial_utilisation))
    warnings, notes = warnings_and_notes(found)
    codes = None if brief else code_values(row, tube)
    return checked(
        row,
        kN(capacity.shear),
        capacity.mode,
        _outputs(row, capacity, codes) if codes else {},
        warnings,
        notes=(*notes, *codes.notes) if codes else (),
        limits_kN={"shear": design} if design else {},
        checks=[Check("axial", check.axial_utilisation)] if limit else (),
        last_outputs={"N_design_kN": kN(factor * limit) if limit else None, "fy_used_MPa": tube.fy},
        not_covered=not_covered(row, tube),
    )


def _outputs(
    row: TubeInputs, capacity: cfst.Capacity, codes: CodeValues
) -> dict[str, float | bool | None]:
    kN = FORCE.to_column
    return {
        "xi": capacity.xi,
        "M_peak_kNm": MOMENT.to_column(capacity.peak_moment),
        "M_limit_kNm": MOMENT.to_column(capacity.limit_moment),
        "Va0_kN": kN(capacity.Va0),
        "Vc0_kN": kN(capacity.Vc0),
        "V_core_kN": kN(capacity.core_shear),
        "V_webs_kN": kN(capacity.web_shear),
        "V_near_miss_kN": kN(capacity.near_miss.shear) if capacity.near_miss else None,
        "V_flexure_kN": kN(capacity.peak_moment / row.shear_span_mm),
        **codes.outputs,
    }
