"""Grades and tube sizes that can be bought."""

from calculations import units
from calculations.language import N_
from calculations.methods import grades
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.grades import CONCRETES, STEELS
from calculations.methods.method import Picker, Sizing

STEEL_DENSITY = units.MASS_PER_LENGTH.to_column(units.STEEL_DENSITY)  # kg/m for each mm²

STEEL_PICKER = Picker(
    N_("Steel grade"),
    {n: {"steel_grade": n, "fy_MPa": round(s.named_strength, 1)} for n, s in STEELS.items()},
    N_("Fills in the grade and its yield strength. A thick wall then takes the grade's lower one."),
)
CONCRETE_PICKER = Picker(
    N_("Concrete grade"),
    {
        name: {"fc_MPa": round(each.strength, 2), "fc_kind": each.kind}
        for name, each in CONCRETES.items()
    },
    N_(
        "C30 and the like fill in the characteristic prism strength of GB 50010; "
        "C30/37, 5 ksi and the like, a cylinder strength."
    ),
)
PICKERS = (STEEL_PICKER, CONCRETE_PICKER)

# Side and walls, in mm: common cold-formed square hollow sections up to 500, and boxes welded from
# stock plate beyond.
SQUARE_SIZES = {
    100: (4, 5, 6, 8),
    120: (4, 5, 6, 8),
    150: (5, 6, 8, 10),
    180: (5, 6, 8, 10, 12),
    200: (5, 6, 8, 10, 12),
    250: (6, 8, 10, 12, 16),
    300: (8, 10, 12, 16),
    350: (8, 10, 12, 16),
    400: (10, 12, 14, 16, 20),
    450: (10, 12, 14, 16, 20),
    500: (12, 14, 16, 20, 25),
    600: (14, 16, 20, 25, 30),
    700: (16, 20, 25, 30),
    800: (20, 25, 30, 35),
    900: (20, 25, 30, 35, 40),
    1000: (25, 30, 35, 40),
    1200: (30, 35, 40, 50),
}


def _candidates(_row: TubeInputs) -> list[tuple[float, ...]]:
    return [(float(b), float(b), float(t)) for b, walls in SQUARE_SIZES.items() for t in walls]


LIGHTEST_TUBE: Sizing[TubeInputs] = Sizing(
    N_("Lightest tube"),
    ("b_mm", "h_mm", "t_mm"),
    _candidates,
    lambda row: STEEL_DENSITY * row.tube.steel_area,
    N_("Mass of steel"),
    "kg/m",
)

STEEL_GRADES, EUROCODE_CLASSES = tuple(grades.STEEL_GRADES), grades.EUROCODE_CLASSES  # as released
