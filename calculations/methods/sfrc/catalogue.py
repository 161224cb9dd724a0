"""What a user can choose from: material grades, and the candidates of a sizing."""

import math

from calculations import units
from calculations.language import N_
from calculations.methods.grades import EUROCODE_CLASSES
from calculations.methods.method import Picker, Sizing
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.units import AREA_PER_METRE, DENSITY, PERCENT

STEEL_DENSITY = DENSITY.to_column(units.STEEL_DENSITY)
BAR_GRADES = {"HPB300": 300, "HRB335": 335, "HRB400": 400, "HRB500": 500, "B500": 500}

PICKERS = (
    Picker(
        N_("Concrete grade"),
        {
            **{f"C{cube}": {"fc_MPa": cube, "fc_kind": "cube"} for cube in range(20, 85, 5)},
            **{
                f"C{cylinder}/{cube}": {"fc_MPa": cylinder, "fc_kind": "cylinder"}
                for cylinder, cube in EUROCODE_CLASSES
            },
        },
        N_("C30 gives the cube strength of GB 50010, and C30/37 the cylinder strength of EN 206."),
    ),
    Picker(
        N_("Bar grade"),
        {grade: {"fy_MPa": fy} for grade, fy in BAR_GRADES.items()},
        N_("Gives the characteristic yield strength."),
    ),
    Picker(
        N_("Stirrup grade"),
        {grade: {"fyv_MPa": fy} for grade, fy in BAR_GRADES.items()},
        N_("Gives the characteristic yield strength."),
    ),
)

USUAL_ASPECT = 65.0
STIRRUP_DIAMETERS = (6, 8, 10, 12, 14, 16)
STIRRUP_SPACINGS = (75.0, 100.0, 125.0, 150.0, 175.0, 200.0, 250.0, 300.0)


def _doses(row: BeamInputs) -> list[tuple[float, ...]]:
    """Up to 2%, the most that the paper tested, in steps of 0.05%."""
    return [(step / 20, row.fibre_aspect or USUAL_ASPECT) for step in range(41)]


def _stirrups(row: BeamInputs) -> list[tuple[float, ...]]:
    """Two legs, and four in a wide beam, no further apart than 0.75 d so that cracks cross them."""
    legs = (2, 4) if row.b_mm >= 350 else (2,)
    areas = sorted({round(n * math.pi * dia**2 / 4, 1) for n in legs for dia in STIRRUP_DIAMETERS})
    spacings = [s for s in STIRRUP_SPACINGS if s <= 0.75 * row.d_mm] or [50.0]
    fyv = row.fyv_MPa or min(row.fy_MPa, 400.0)
    return [(area, spacing, fyv) for area in areas for spacing in spacings]


def _stirrup_area_per_metre(row: BeamInputs) -> float:
    return AREA_PER_METRE.to_column(row.Asv_mm2 / row.s_mm) if row.Asv_mm2 and row.s_mm else 0.0


SIZINGS = {
    "fibres": Sizing(
        N_("The least fibre dose"),
        ("Vf_pct", "fibre_aspect"),
        _doses,
        lambda row: PERCENT.from_column(row.Vf_pct) * STEEL_DENSITY,
        N_("Fibre dose"),
        DENSITY.si.symbol,
    ),
    "stirrups": Sizing(
        N_("The least stirrups"),
        ("Asv_mm2", "s_mm", "fyv_MPa"),
        _stirrups,
        _stirrup_area_per_metre,
        N_("Stirrup area per metre"),
        AREA_PER_METRE.si.symbol,
    ),
}
