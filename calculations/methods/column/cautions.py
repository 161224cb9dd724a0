"""Why a basis does not cover a column, and the warnings and notes that go with a result."""

from collections.abc import Iterator
from functools import lru_cache

from calculations.engine import column as engine
from calculations.engine.column import Basis, Column, LoadCase
from calculations.language import N_, Message, message
from calculations.methods.cautions import Caution, listed
from calculations.methods.column.specs import BASES
from calculations.methods.column.tubes import A500_WALL
from calculations.methods.grades import STEELS
from calculations.units import INCH

PLANE_NAMES = {"major": message("major plane"), "minor": message("minor plane")}
NO_FORCES = message("No force is given, so this result checks nothing. Enter the load cases.")
SHORT = message("The column is shorter than its section is deep. Check the unit of its length.")
NOMINAL_WALL = message(
    "The wall is a nominal thickness, but A500 tubes are designed with 0.93 of it. "
    "Enter the design thickness, or choose the tube from the catalogue."
)
THIN_WALL_STRENGTH = message(
    "Most grades have a lower yield strength in walls over 16 mm than their name says. "
    "Choose a steel grade, and the strength follows the wall."
)
LOW_SHEAR = {
    plane: message(
        "The shear given in the {plane} is far less than its end moments imply, so the implied "
        "one is used. Check the plane and the signs: opposite signs mean double curvature, which "
        "is the more favourable.",
        plane=name,
    )
    for plane, name in PLANE_NAMES.items()
}
RAISED_SHEAR = {
    plane: message(
        "The shear given in the {plane} is less than its end moments imply, so the implied one "
        "is used.",
        plane=name,
    )
    for plane, name in PLANE_NAMES.items()
}
THICK_WALL_SHARE = 0.89  # the least share of its named strength that a listed grade keeps
_NAMED_STRENGTHS = {235, 275, 355, 390, 420, 460}  # not 345, which is also a thick wall's of 355


@lru_cache(maxsize=256)
def outside_scope(column: Column) -> dict[Basis, Message]:
    """The reason, for each basis that does not cover the column."""
    return {
        basis: message(
            "{basis} does not cover this column: {reasons}.",
            basis=Message(BASES[basis]),
            reasons=listed(excesses),
        )
        for basis in engine.BASES
        if (excesses := engine.outside_scope(column, basis))
    }


def _is_nominal(wall: float) -> bool:
    """Whether it is a whole number of sixteenths of an inch, and no design wall of A500."""

    def whole(sixteenths: float) -> bool:
        return abs(sixteenths - round(sixteenths)) < 0.02

    sixteenths = 16 * wall / INCH
    return whole(sixteenths) and not whole(sixteenths / A500_WALL)


def member_cautions(
    column: Column, basis: Basis, grade: str | None
) -> tuple[list[Message], list[Message]]:
    """The warnings, and the notes, that hold for every load case."""
    warnings, outside = [], outside_scope(column)
    notes = [reason for other, reason in outside.items() if other != basis]
    if basis == "model" and basis not in outside and (beyond := engine.beyond_tests(column)):
        warnings.append(
            message(
                "The model goes beyond its column tests here: {reasons}. Compare it with a code.",
                reasons=listed(beyond),
            )
        )
    if column.length < max(column.b, column.h):
        warnings.append(SHORT)
    if grade and STEELS[grade].round_strength and _is_nominal(column.t):
        warnings.append(NOMINAL_WALL)
    return warnings, notes


def has_thin_wall_strength(column: Column, grade: str | None) -> bool:
    """Whether a thick wall has the yield strength of a grade's name, with no grade to lower it."""
    return not grade and column.t > 16 and column.fy in _NAMED_STRENGTHS


def shear_mismatches(column: Column, case: LoadCase) -> Iterator[Caution]:
    """Where a given shear is less than the moments imply.

    Moments copied as end forces have one sign turned, and show up in this way.
    """
    for plane, bending in (("major", case.major), ("minor", case.minor)):
        if bending.shear is not None:
            given, implied = abs(bending.shear), abs(bending.top - bending.bottom) / column.length
            if given < 0.98 * implied and implied - given > 0.001 * column.steel_area * column.fy:
                serious = given < 0.8 * implied
                yield Caution((LOW_SHEAR if serious else RAISED_SHEAR)[plane], serious)


def untested_shear(column: Column, case: LoadCase) -> list[Message]:
    """For a case that the model's shear check governs."""
    beyond = engine.beyond_shear_tests(column, case)
    if not beyond:
        return []
    template = N_("Shear governs, and the model goes beyond its shear tests here: {reasons}.")
    return [Message(template, {"reasons": listed(beyond)})]
