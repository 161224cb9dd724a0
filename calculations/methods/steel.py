"""A tube's steel: a yield strength and, if it has one, a grade that follows the wall."""

from calculations.language import message
from calculations.methods.grades import STEELS
from calculations.methods.inputs import Spec
from calculations.methods.specs import WALL, YIELD_STRENGTH
from calculations.problems import Problem
from calculations.units import AS_ENTERED, LENGTH, STRESS

_NAMED = {steel.named_strength: steel for steel in reversed(STEELS.values())}


def wall_strength(grade: str | None, fy: float | None, t: float, is_round: bool = False) -> float:
    """The yield strength to calculate with, in MPa: the lower of `fy` and the grade's in this wall.

    One of the two must be given.
    """
    return min(filter(None, (fy, STEELS[grade].yield_strength(t, is_round) if grade else None)))


def likely_strength(fy: float, t: float) -> float:
    """If `fy` is the number in a grade's name, that grade's strength in this wall; else `fy`."""
    steel = _NAMED.get(fy)
    return (steel.yield_strength(t) or steel.yield_strengths[-1]) if steel else fy


def above_grade(spec: Spec, name: str, value: float, grade: str, limit: float) -> Problem:
    """The refusal of a strength, of steel or concrete, that exceeds its grade's."""
    reason = message(
        "{field} is {value}; with the grade {grade} it must be at most {limit}. "
        "Leave one of the two empty.",
        field=spec.named(name),
        value=STRESS(value, AS_ENTERED),
        grade=grade,
        limit=STRESS(limit, 3),
    )
    return Problem(name, reason)


def grade_problems(grade: str | None, fy: float | None, t: float, rounding: float) -> list[Problem]:
    """What contradicts a grade: a wall that it does not list, or a higher yield strength.

    `fy` may be `rounding` times the grade's, since people write 345 MPa for A500 C's 344.7.
    """
    if not grade:
        return []
    steel = STEELS[grade]
    if steel.yield_strength(t) is None:
        reason = message(
            "{field} is {value}; the grade {grade} is listed only up to {limit}. "
            "Give the yield strength in place of the grade.",
            field=WALL.named("t_mm"),
            value=LENGTH(t, AS_ENTERED),
            grade=grade,
            limit=LENGTH(steel.thicknesses[-1], AS_ENTERED),
        )
        return [Problem("t_mm", reason)]
    if fy and fy > rounding * steel.named_strength:
        return [above_grade(YIELD_STRENGTH, "fy_MPa", fy, grade, steel.named_strength)]
    return []
