"""Where the model has not been tested, or its assumptions do not hold."""

import math

from calculations.engine.cfst.capacity import Capacity
from calculations.engine.cfst.clauses import Excess, excesses
from calculations.engine.cfst.tube import Tube

# What the 17 tests of Wang et al. (2016) cover.
TESTED = {
    "shear_span_ratio": (0.275, 2.0),  # L/h
    "wall_slenderness": (30.0, 60.0),  # b/t
    "fy": (306.0, 460.0),
    "fck": (31.9, 57.4),
    "axial_load_ratio": (0.0, 0.31),  # N/(As·fy + Ac·fck)
    "aspect_ratio": (1.0, 1.0),  # h/b
}
SLENDER_SPAN_RATIO = 0.9  # from this L/h up, the paper gives flexure for every one of them
ROUNDING = 1e-9


def outside_tests(tube: Tube, shear_span: float, axial: float) -> dict[str, float]:
    """The member's value of each quantity that lies outside its range in `TESTED`."""
    values = (
        shear_span / tube.h,
        tube.b / tube.t,
        tube.fy,
        tube.fck,
        axial / tube.plastic_load,
        tube.h / tube.b,
    )
    return {
        name: value
        for (name, (low, high)), value in zip(TESTED.items(), values, strict=True)
        if not low - ROUNDING <= value <= high + ROUNDING
    }


def outside_all_tests(tube: Tube) -> tuple[Excess, ...]:
    """What lies beyond the tests of filled columns in bending and compression too."""
    return excesses(
        {
            "fy": (0.0, tube.fy, 835.0),
            "fck": (0.0, tube.fck, 137.4),  # a cylinder strength of 164
            "aspect_ratio": (1.0, max(tube.b / tube.h, tube.h / tube.b), 2.0),
        }
    )


def bending_governs(tube: Tube, shear_span: float, capacity: Capacity) -> bool:
    """Whether the capacity rests on the moment alone, which far more tests cover than shear.

    It does if the span (mm) is not short and the capacity is within 5% of the flexural limit.
    """
    slender = shear_span >= SLENDER_SPAN_RATIO * tube.h
    return slender and capacity.shear * shear_span >= 0.95 * capacity.peak_moment


def wall_slenderness(tube: Tube) -> tuple[float, float]:
    """max(b, h)/t, and the most at which the wall can be taken not to buckle locally."""
    return max(tube.b, tube.h) / tube.t, 60 * math.sqrt(235 / tube.fy)


def buckling_load(tube: Tube, shear_span: float) -> float:
    """Euler's load in N, in the weaker plane, of a column that sways: its length is 2·M/V.

    The stiffness is EN 1994-1-1's Es·Is + 0.6 Ec·Ic. It is an estimate to warn by, not a check.
    """
    short, long = sorted((tube.b, tube.h))
    core = (long - 2 * tube.t) * (short - 2 * tube.t) ** 3 / 12
    steel = long * short**3 / 12 - core
    Ec = tube.constants.Ec or 4730 * math.sqrt(tube.fck)
    return math.pi**2 * (tube.constants.Es * steel + 0.6 * Ec * core) / (2 * shear_span) ** 2


def crushing_is_untested(tube: Tube, shear_span: float, axial: float) -> bool:
    """Whether `shear-2` here would come from axial strain softening the core, not a short span."""
    return axial < 0 or shear_span >= SLENDER_SPAN_RATIO * tube.h
