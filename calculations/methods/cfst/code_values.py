"""A row's shear strengths by the design codes, and why a code gives none."""

from dataclasses import dataclass
from functools import lru_cache

from calculations.engine import cfst
from calculations.engine.cfst.grades import THICKNESSES
from calculations.language import Message, message
from calculations.methods.cautions import listed
from calculations.methods.cfst.inputs import TubeInputs
from calculations.units import AS_ENTERED, FORCE, LENGTH

AISC, EUROCODE, GB = "AISC 360-22", "EN 1994-1-1", "GB 50936-2014"
NO_FLAT_WEB = message("h − 3t is not positive")
TOO_THICK = message(
    "f is listed only for walls up to {limit}, so it must be entered",
    limit=LENGTH(THICKNESSES[-1], AS_ENTERED),
)


@dataclass(frozen=True, slots=True)
class CodeValues:
    """The three codes on one member. None of them depends on its axial load."""

    aisc: cfst.AiscShear | None
    eurocode: cfst.EurocodeShear
    gb: cfst.GbShear
    outputs: dict[str, float | bool | None]
    notes: tuple[Message, ...]  # why a code gives no design value


def reasons(
    aisc: cfst.AiscShear | None, eurocode: cfst.EurocodeShear, gb: cfst.GbShear
) -> dict[str, tuple[Message, ...]]:
    """By code, why it gives no design value; empty if it gives one."""
    return {
        AISC: listed(aisc.outside) if aisc else (NO_FLAT_WEB,),
        EUROCODE: listed(eurocode.outside),
        GB: (TOO_THICK,) if gb.design is None else (),
    }


def code_values(row: TubeInputs, tube: cfst.Tube) -> CodeValues:
    """The codes on a row, whose `tube` the caller has at hand."""
    f = row.f_MPa or cfst.design_strength(tube.fy, tube.t, row.steel_grade)
    return _code_values(tube, row.shear_span_mm, row.cylinder_strength, f)


@lru_cache(maxsize=256)  # the load cases of a member share them
def _code_values(tube: cfst.Tube, span: float, fc: float, f: float | None) -> CodeValues:
    aisc, eurocode = cfst.aisc_shear(tube, span, fc), cfst.eurocode_shear(tube, fc)
    gb, kN = cfst.gb_shear(tube, f), FORCE.to_column
    outputs = {
        "V_AISC_kN": kN(aisc.nominal) if aisc and aisc.applies else None,
        "V_AISC_design_kN": kN(aisc.design) if aisc and aisc.applies else None,
        "V_EN_kN": kN(eurocode.nominal),
        "V_EN_design_kN": kN(eurocode.design) if eurocode.applies else None,
        "EN_applies": eurocode.applies,
        "V_GB_kN": kN(gb.nominal),
        "V_GB_design_kN": kN(gb.design),
    }
    notes = tuple(
        message("{code} gives no resistance: {reasons}.", code=code, reasons=why)
        for code, why in reasons(aisc, eurocode, gb).items()
        if why
    )
    return CodeValues(aisc, eurocode, gb, outputs, notes)
