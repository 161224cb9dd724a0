"""Why a check fails and what to change, and how sets and limits are written in such messages."""

import math

from calculations.engine.biaxial import Detailing, StirrupSet
from calculations.engine.biaxial.detailing import LEG_SPACINGS, Requirement
from calculations.engine.biaxial.selection import CLOSEST_SPACING, DIAMETERS, Obstacle
from calculations.language import N_, Message, message
from calculations.methods.biaxial.result import Case, Result
from calculations.methods.biaxial.specs import RULE_LABELS
from calculations.rounding import utilisation_text
from calculations.units import AREA, FORCE, LENGTH, NUMBER

REQUIREMENT_KINDS = {"spacing": LENGTH, "diameter": LENGTH, "area": AREA, "legs": NUMBER}
_DETAILING_FAILURES = {
    "spacing": N_(
        "Detailing fails: the stirrups are {given} apart, and may be at most {limit} apart "
        "(GB 50010, {clauses})."
    ),
    "diameter": N_(
        "Detailing fails: the stirrups' diameter is {given}, and must be at least {limit} "
        "(GB 50010, {clauses})."
    ),
    "area": N_(
        "Detailing fails: the legs parallel to {axis} have {given}, less than the {limit} "
        "of two legs of the least diameter (GB 50010, {clauses})."
    ),
    "legs": N_(
        "Detailing fails: the area parallel to {axis} makes {given} legs, and the seismic grade's "
        "limit on the distance between legs asks for {limit} (GB 50010, 11.4.15)."
    ),
}


def designation(layout: StirrupSet, grade: str | None = None) -> str:
    """Such as `HRB400 Ø10 @ 100, 4 × 3`: the legs parallel to x, then those parallel to y."""
    text = f"Ø{layout.diameter:g} @ {layout.stirrups.s:g}, {layout.legs_x} × {layout.legs_y}"
    return f"{grade} {text}" if grade else text


def size_failure(case: Case) -> Message | None:
    """Said where the section is too small for any stirrups."""
    size = case.resistance.size
    if size.passed:
        return None
    return message(
        "The section is too small: the resultant shear of {shear} exceeds the section size "
        "limit of {limit} (GB 50010, 6.3.16). No stirrups can mend this. Enlarge the section or "
        "use stronger concrete, to raise the limit by at least {percent}%.",
        shear=FORCE(case.resistance.shear),
        limit=FORCE(size.limit),
        percent=str(math.ceil((size.utilisation - 1) * 100)),
    )


def strength_failure(result: Result, case: Case) -> Message | None:
    """Said where given stirrups fail the governing rule."""
    if result.selection or case.check is None or case.check.by(result.rule).passed:
        return None
    utilisation = case.check.by(result.rule).utilisation
    if utilisation is None:
        return message(
            "The shear check fails: tension cancels the concrete's share along an axis that "
            "carries shear and has no stirrups. The capacity is zero."
        )
    return message(
        "The shear check fails with a utilisation of {utilisation} ({rule}). Add stirrups, or "
        "clear the two areas and the spacing to have them designed.",
        utilisation=utilisation_text(utilisation),
        rule=Message(RULE_LABELS[result.rule]),
    )


def tension_failures(result: Result, case: Case) -> list[Message]:
    """One for each axis whose given stirrups are too few for tension."""
    if result.selection or case.check is None:
        return []
    axes = (("x", case.resistance.x, case.check.x), ("y", case.resistance.y, case.check.y))
    return [
        message(
            "Too few stirrups for axial tension: along {axis} they carry {term}, and must "
            "carry at least {least} (GB 50010, 6.3.14).",
            axis=name,
            term=FORCE(checked.stirrup_term),
            least=FORCE(direction.least_stirrup_term),
        )
        for name, direction, checked in axes
        if not checked.enough_for_tension
    ]


def _obstacle(result: Result, obstacle: Obstacle) -> Message:
    if obstacle == "diameter":
        return message(
            "No stirrups pass: the largest longitudinal bar asks for a diameter of {least}, "
            "and the thickest on offer is {most}. Use thinner longitudinal bars.",
            least=LENGTH.rounded(result.detailing.least_diameter),
            most=LENGTH.rounded(DIAMETERS[-1]),
        )
    if obstacle == "spacing":
        return message(
            "No stirrups pass: detailing allows a spacing of {most}, and the closest on offer "
            "is {least}. Enlarge the shorter side or the smallest longitudinal bar.",
            most=LENGTH.rounded(result.detailing.most_spacing),
            least=LENGTH.rounded(CLOSEST_SPACING),
        )
    if obstacle == "legs":
        return message(
            "No stirrups pass: the corner bars are {core} apart, and two legs need {least}. "
            "Enlarge the shorter side.",
            core=LENGTH.rounded(min(result.column.core_b, result.column.core_h)),
            least=LENGTH.rounded(LEG_SPACINGS[0]),
        )
    if obstacle == "site":
        return message(
            "No stirrups pass within the limits set for the design's spacing and legs, though "
            "others do. Relax or clear those limits."
        )
    assert result.layout
    checks = [case.check for case in result.cases if case.check]
    worst = max(each.by(result.rule).utilisation or 0.0 for each in checks)
    if all(each.by(result.rule).passed for each in checks):
        return message(
            "No stirrups pass: even the heaviest set on offer, {stirrups} legs, falls short of "
            "the least that axial tension asks for (GB 50010, 6.3.14). Use stronger stirrups, up "
            "to 360 MPa, or give thicker ones for a check.",
            stirrups=designation(result.layout),
        )
    return message(
        "No stirrups pass: even the heaviest set on offer, {stirrups} legs, has a utilisation of "
        "{utilisation}. Enlarge the section, or use stronger concrete or stirrups (up to 360 MPa "
        "counts).",
        stirrups=designation(result.layout),
        utilisation=utilisation_text(worst),
    )


def member_failures(result: Result) -> list[Message]:
    """Why a design finds no stirrups. Given ones have a `detailing_failure` for each load case."""
    obstacles = result.selection.obstacles if result.selection else ()
    return [_obstacle(result, obstacle) for obstacle in obstacles]


def detailing_failure(limits: Detailing, broken: Requirement) -> Message:
    """A requirement of `limits` that the stirrups do not meet."""
    kind = REQUIREMENT_KINDS[broken.subject]
    return Message(
        _DETAILING_FAILURES[broken.subject],
        {
            "given": kind.rounded(broken.given),
            "limit": kind.rounded(broken.limit),
            "axis": broken.axis,
            "clauses": "9.3.2, 11.4.12" if limits.seismic_grade else "9.3.2",
        },
    )


def axial_failure(N: float, bound: float) -> Message:
    """An axial force `N` whose size is past `bound`, both in N."""
    if N < 0:
        return message(
            "The axial tension of {force} pulls the column apart: even HRB500 bars, 5% of them "
            "unless a ratio is given, carry only {bound}. Check its sign and its unit.",
            force=FORCE(-N),
            bound=FORCE(bound),
        )
    return message(
        "The axial force of {force} crushes the column: even with HRB500 bars, 5% of them unless "
        "a ratio is given, it carries only {bound}. Check its unit.",
        force=FORCE(N),
        bound=FORCE(bound),
    )
