"""Bending the section under constant axial load, by stepping the compressed face's strain.

Curvature is not stepped, because it folds back under a high axial load.
"""

import math

from calculations.engine.cfst.equilibrium import (
    SPREAD_TOLERANCE,
    Plane,
    balance_within,
    rupture,
    spread_of,
)
from calculations.engine.cfst.materials import STRAIN_LIMIT
from calculations.engine.cfst.search import Event, Loading, locate
from calculations.engine.cfst.section import Section
from calculations.engine.compiled import inlined, kernel

# How far M and εx may stray from their tangents within a step, as a share of their size.
SOLVING_TOLERANCE = 0.1
DRAWING_TOLERANCE = 0.001
LONGEST_STEP = 0.009  # times the square root of the tolerance
STEP_BALANCE = 0.1  # times the tolerance: how closely a plane on the way is balanced
SHORTEST_STEP = 1e-13
MAX_ATTEMPTS = MOST_ATTEMPTS = 20_000


@inlined
def roughness(section: Section, a: Plane, b: Plane, peak: float) -> float:
    """How far M and εx stray from their tangents at either end of a step."""
    step, moment, eps_x = b.face - a.face, b.moment - a.moment, b.eps_x - a.eps_x
    moment_error, strain_error = (
        abs(moment - b.moment_rate * step),
        abs(eps_x - b.eps_x_rate * step),
    )
    if a.moment != 0:  # at rest the tangent is not known: concrete without strain may go either way
        moment_error = max(moment_error, abs(moment - a.moment_rate * step))
        strain_error = max(strain_error, abs(eps_x - a.eps_x_rate * step))
    least_moment = 1e-6 * section.steel_area * section.steel.fy * section.h
    return max(
        moment_error / max(peak, abs(b.moment), least_moment),
        strain_error / max(abs(b.eps_x), min(section.steel.eps_y, section.concrete.eps0)),
    )


@inlined
def may_hide_peak(a: Plane, b: Plane) -> bool:
    """Whether M rises at both ends of a step, yet gains so little that it may peak and dip."""
    along_tangent = a.moment_rate * (b.face - a.face)
    matters = b.moment_rate > 0 and along_tangent > 0.003 * abs(a.moment)
    return matters and b.moment - a.moment < 0.15 * along_tangent


@kernel
def sweep(loading: Loading, start: float, tolerance: float) -> list[Plane]:
    """Planes from the uniform strain `start` to the end, with each peak of the moment among them.

    It ends when the compressed face reaches 0.01, when the other reaches εsu, or at the last
    equilibrium.
    """
    section, axial = loading.section, loading.axial
    a = Plane(start, -start, 0.0, 0.0, 1.0)
    planes, peak = [a], 0.0
    longest = LONGEST_STEP * math.sqrt(tolerance)
    step = longest / 2.5
    for _ in range(MAX_ATTEMPTS):
        face = min(a.face + step, STRAIN_LIMIT)
        guess = spread_of(a) + 2 * (1 + a.eps_x_rate) * (face - a.face)
        last = face == STRAIN_LIMIT
        closeness = SPREAD_TOLERANCE if last else STEP_BALANCE * tolerance
        found, b = balance_within(section, axial, face, guess, closeness)
        if not found:
            found, b = rupture(section, axial, a.face, face)
            last = True
        if not found:
            if step <= SHORTEST_STEP:
                return planes
            step /= 4
            continue

        excess = roughness(section, a, b, peak) / tolerance
        if excess > 2 and step > SHORTEST_STEP:
            step = (b.face - a.face) * max(0.2, 0.9 / math.sqrt(excess))
            step = max(step, SHORTEST_STEP)
            continue
        if may_hide_peak(a, b) and b.face - a.face > longest / 8:
            step = (b.face - a.face) / 2
            continue
        if a.moment_rate > 0 > b.moment_rate:
            planes.append(locate(loading, Event.PEAK_MOMENT, 0.0, a, b))
        planes.append(b)
        if last:
            return planes
        a, peak = b, max(peak, b.moment)
        step = min(max(step / max(math.sqrt(excess), 1 / 3), SHORTEST_STEP), longest)
    raise ArithmeticError("the sweep of the section did not come to an end")
