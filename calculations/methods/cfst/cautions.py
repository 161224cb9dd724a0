"""The warnings and notes of a tube, and why a strong enough one may still not pass."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import starmap

from calculations.engine import cfst
from calculations.language import N_, Message, message
from calculations.methods.cautions import Caution, listed
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.steel import likely_strength
from calculations.units import AS_ENTERED, FORCE, LENGTH, NUMBER, PERCENT, STRESS, Kind, Quantity

# Shares of the estimated buckling load. EN 1994-1-1 neglects second-order effects up to the first.
STOCKY, SLENDER = 0.1, 0.25

OUTSIDE = N_("Outside the range of the shear tests: {listed}.")
OUTSIDE_IN_BENDING = N_(
    "Bending governs, so it matters little that this is outside the shear tests: {listed}."
)
OUTSIDE_ALL = N_("Beyond the tests in bending and compression as well: {listed}.")
UNTESTED = {
    "shear_span_ratio": (N_("L/h = {value} (tested {low} to {high})"), NUMBER),
    "wall_slenderness": (N_("b/t = {value} (tested {low} to {high})"), NUMBER),
    "fy": (N_("fy = {value} (tested {low} to {high})"), STRESS),
    "fck": (N_("fck = {value} (tested {low} to {high})"), STRESS),
    "axial_load_ratio": (N_("axial load ratio {value} (tested {low} to {high})"), NUMBER),
    "aspect_ratio": (N_("h/b = {value} (only square sections were tested)"), NUMBER),
}
NEAR_MISSES = {
    "shear-1": N_(
        "Near miss: at {load} the load comes within {gap} of yielding the webs. "
        "A small change of span, axial load or material could drop the capacity to about that load."
    ),
    "shear-2": N_(
        "Near miss: at {load} the load comes within {gap} of crushing the core. "
        "A small change of span, axial load or material could drop the capacity to about that load."
    ),
}
SOFTENED_CORE = message(
    "The core crushes because axial strain softens it, not because the span is short. "
    "No test covers this failure on a slender member or in tension."
)
NO_DEMAND = message("No design shear is given, so only the axial load is checked.")


def _shown(value: float, kind: Kind) -> Quantity | str:
    """A pure number reads the same in any units, so it is worded once, here."""
    return f"{value:.4g}" if kind is NUMBER else kind.rounded(value, 4)


RANGES = {
    name: {"low": _shown(low, kind), "high": _shown(high, kind)}
    for name, (_text, kind) in UNTESTED.items()
    for low, high in [cfst.TESTED[name]]
}


@lru_cache(maxsize=512)  # the points of a map share them
def _untested_item(name: str, value: float) -> Message:
    text, kind = UNTESTED[name]
    return Message(text, {"value": _shown(value, kind), **RANGES[name]})


def cautions(
    row: TubeInputs, tube: cfst.Tube, check: cfst.DesignCheck, utilisation: float
) -> Iterator[Caution]:
    """The warnings and notes of one row, the gravest first."""
    if check.shear is None and check.axial_limit:
        yield Caution(
            message(
                "The axial load of {load} reaches its design limit, {limit}, "
                "and leaves no design capacity in shear.",
                load=FORCE(row.axial, AS_ENTERED),
                limit=FORCE(row.resistance_factor * check.axial_limit),
            )
        )
    elif row.axial and row.V_demand_kN is None and row.V_test_kN is None:
        yield Caution(NO_DEMAND, serious=False)
    yield from _buckling(row, tube, utilisation)
    yield from _near_misses(row, check)
    yield from _section(tube, check.capacity)
    yield from _thick_wall(row, tube, utilisation)
    yield from _untested(row, tube, check)


def not_covered(row: TubeInputs, tube: cfst.Tube) -> list[Message]:
    """Why a row whose section is strong enough still cannot pass."""
    if row.axial < (buckling := cfst.buckling_load(tube, row.shear_span_mm)):
        return []
    reason = message(
        "The axial load of {load} is past {limit}, at which a column with this shear span buckles "
        "if it is free to sway. A check of one section cannot pass it: use the column method.",
        load=FORCE(row.axial, AS_ENTERED),
        limit=FORCE(buckling),
    )
    return [reason]


def _buckling(row: TubeInputs, tube: cfst.Tube, utilisation: float) -> Iterator[Caution]:
    """It is a warning if the member is slender, or passes by less than bowing would add."""
    buckling = cfst.buckling_load(tube, row.shear_span_mm)
    if (share := row.axial / buckling) > STOCKY:
        text = message(
            "Buckling is not checked, and N is {share} of {load}, Euler's load for a length of "
            "twice the shear span. Check the whole member with the column method.",
            share=PERCENT(share, 2),
            load=FORCE(buckling),
        )
        yield Caution(text, share > SLENDER or 1 - share < utilisation <= 1)


def _near_misses(row: TubeInputs, check: cfst.DesignCheck) -> Iterator[Caution]:
    if miss := check.capacity.near_miss:
        yield Caution(_near_miss(miss))
    elif check.raised and (miss := check.raised.near_miss) and miss.shear < check.capacity.shear:
        load = FORCE(row.axial / row.resistance_factor)
        yield Caution(message("Under N/φ = {load}: {warning}", load=load, warning=_near_miss(miss)))


def _near_miss(miss: cfst.NearMiss) -> Message:
    gap = PERCENT(max(miss.gap, 0.001), 2)
    return Message(NEAR_MISSES[miss.mode], {"load": FORCE(miss.shear), "gap": gap})


def _section(tube: cfst.Tube, capacity: cfst.Capacity) -> Iterator[Caution]:
    slenderness, limit = cfst.wall_slenderness(tube)
    if slenderness > limit:
        yield Caution(
            message(
                "The wall may buckle locally, which the model ignores: "
                "max(b, h)/t = {value} exceeds 60 √(235/fy) = {limit}.",
                value=f"{slenderness:.4g}",
                limit=f"{limit:.4g}",
            )
        )
    if capacity.xi > cfst.XI_CAP:
        yield Caution(
            message(
                "The confinement factor ξ = {value} is beyond the range of the concrete law, "
                "which is used with ξ = {limit}.",
                value=NUMBER(capacity.xi),
                limit=f"{cfst.XI_CAP:g}",
            )
        )


def _thick_wall(row: TubeInputs, tube: cfst.Tube, utilisation: float) -> Iterator[Caution]:
    """A strength that may be too high for the wall is a warning if the pass hangs on it."""
    if row.steel_grade and tube.fy < row.fy_MPa:
        text = message(
            "{grade} in a wall of {wall} has fy = {strength}, which is the value used.",
            grade=row.steel_grade,
            wall=LENGTH(tube.t, AS_ENTERED),
            strength=STRESS(tube.fy, AS_ENTERED),
        )
        yield Caution(text, serious=False)
    measured = row.V_test_kN is not None
    likely = tube.fy if row.steel_grade or measured else likely_strength(tube.fy, tube.t)
    if likely < tube.fy:
        text = message(
            "fy = {value} is used as entered, but a grade of that name has at most {strength} in "
            "a wall of {wall}. Choose the steel grade, unless fy was measured.",
            value=STRESS(tube.fy, AS_ENTERED),
            strength=STRESS(likely, AS_ENTERED),
            wall=LENGTH(tube.t, AS_ENTERED),
        )
        yield Caution(text, likely / tube.fy < utilisation <= 1)


def _untested(row: TubeInputs, tube: cfst.Tube, check: cfst.DesignCheck) -> Iterator[Caution]:
    span, axial = row.shear_span_mm, row.axial
    in_shear = not (
        cfst.bending_governs(tube, span, check.capacity)
        and cfst.bending_governs(tube, span, check.raised or check.capacity)
    )
    if check.capacity.mode == "shear-2" and cfst.crushing_is_untested(tube, span, axial):
        yield Caution(SOFTENED_CORE, in_shear)
    if outside := cfst.outside_tests(tube, span, axial):
        items = tuple(starmap(_untested_item, outside.items()))
        yield Caution(
            Message(OUTSIDE if in_shear else OUTSIDE_IN_BENDING, {"listed": items}), in_shear
        )
        if outside.keys() & {"fy", "fck", "aspect_ratio"} and (
            beyond := cfst.outside_all_tests(tube)
        ):
            yield Caution(Message(OUTSIDE_ALL, {"listed": listed(beyond)}))
