"""Warnings, which ask for action, and notes, which are background. Failures are in `failures`."""

import math
from functools import lru_cache
from typing import NamedTuple

from calculations.engine.biaxial import Column
from calculations.engine.biaxial.detailing import HEAVY_STEEL_RATIO, LEG_SPACINGS, leg_counts
from calculations.engine.biaxial.resistance import MAX_FYV
from calculations.language import Message, message
from calculations.methods.biaxial.inputs import GRADE_OF, BiaxialInputs
from calculations.methods.biaxial.result import Case, Result
from calculations.units import FORCE, LENGTH, PERCENT, STRESS

_GRADE_ASSUMED = message("No seismic grade is given, so the end zones are detailed for grade 2.")


class Limited(NamedTuple):
    """An input that the method limits, in its column's unit."""

    name: str
    entered: float
    used: float


def limited_values(row: BiaxialInputs, result: Result, case: Case) -> list[Limited]:
    """The inputs of which less, or more, counts than was entered."""
    section = case.resistance
    pairs = (
        ("fyv_MPa", result.column.fyv, section.fyv),
        ("N_kN", row.N_kN, FORCE.to_column(section.N)),
        ("lambda_x", row.lambda_x, section.x.span_ratio),
        ("lambda_y", row.lambda_y, section.y.span_ratio),
    )
    return [
        Limited(name, entered, round(used, 3))
        for name, entered, used in pairs
        if entered is not None and entered != used and not math.isclose(entered, used, abs_tol=1e-9)
    ]


@lru_cache(maxsize=1024)
def limit_warning(row: BiaxialInputs | type[BiaxialInputs], value: Limited) -> Message:
    """The note of a limited value, as entered and as used."""
    spec = row.specs()[value.name]
    return message(
        "{field} is {entered}; the method limits it, and {used} is used.",
        field=row.named(value.name),
        entered=spec.quantity(value.entered),
        used=spec.quantity(value.used),
    )


def grade_warnings(row: BiaxialInputs) -> list[Message]:
    """One for each typed strength that contradicts its grade."""
    return [
        message(
            "{field} is {typed}, but {grade} has {strength}. The number is used, not the "
            "grade; clear whichever is wrong.",
            field=row.named(name),
            typed=STRESS.rounded(getattr(row, name)),
            grade=getattr(row, GRADE_OF[name]),
            strength=STRESS.rounded(strength),
        )
        for name, strength in row.overridden().items()
    ]


def seismic_warnings(result: Result) -> list[Message]:
    """What the end zones' detailing leaves in doubt."""
    limits, stirrups, warnings = result.detailing, result.stirrups, []
    if limits.seismic_grade is None or stirrups is None or result.none_passes:
        return []
    if stirrups.diameter is None:
        warnings.append(
            message(
                "Give the stirrups' diameter. Without it, neither the least diameter of seismic "
                "end zones nor the distance between their legs can be confirmed."
            )
        )
    if limits.short and (closer := 6 * result.column.bar_min) < stirrups.s <= limits.most_spacing:
        warnings.append(
            message(
                "With λ ≤ 2, GB 50010, 11.4.12 may also limit the spacing to six times the "
                "smallest bar, {spacing}. That is not applied here; read the clause.",
                spacing=LENGTH.rounded(closer),
            )
        )
    return warnings


def axial_warnings(column: Column, N: float) -> list[Message]:
    """Of an axial force `N`, in N, that an ordinary column of this section does not carry."""
    area = column.b * column.h
    if column.fc * area < N:
        return [
            message(
                "The axial force exceeds fc b h = {squash}. Check its unit; the column's "
                "capacity under axial force and bending is not checked here.",
                squash=FORCE(column.fc * area),
            )
        ]
    if min(column.fc, (column.steel_ratio or HEAVY_STEEL_RATIO) * MAX_FYV) * area < -N:
        return [
            message(
                "The axial tension alone needs {ratio} of longitudinal steel in HRB400. Check its "
                "sign and its unit; the column's capacity under axial force and bending is not "
                "checked here.",
                ratio=PERCENT(-N / MAX_FYV / area, 3),
            )
        ]
    return []


def leg_notes(row: BiaxialInputs, result: Result) -> list[Message]:
    """What the given diameter does, or does not, tell of the legs."""
    column, layout = result.column, result.layout
    if row.stirrup_diameter_mm is None:
        return []
    if result.selection:
        return [
            message(
                "{field} is not used: a design chooses its own diameter.",
                field=row.named("stirrup_diameter_mm"),
            )
        ]
    if layout is None:
        return [
            message(
                "The areas are not those of two or more whole legs of {diameter} that fit the "
                "section. They are used as given, and the legs are not drawn.",
                diameter=LENGTH.rounded(row.stirrup_diameter_mm),
            )
        ]
    axes = (
        ("x", layout.legs_x, layout.apart_x, column.core_b),
        ("y", layout.legs_y, layout.apart_y, column.core_h),
    )
    return [
        message(
            "The legs parallel to {axis} are {apart} apart; a design keeps them {closest} to "
            "{widest} apart.",
            closest=LENGTH.rounded(LEG_SPACINGS[0]),
            widest=LENGTH.rounded(LEG_SPACINGS[1]),
            axis=axis,
            apart=LENGTH(apart),
        )
        for axis, legs, apart, core in axes
        if legs not in leg_counts(core)
    ]


def load_notes(row: BiaxialInputs, result: Result, case: Case) -> list[Message]:
    """What was limited or assumed in one load case."""
    notes = [limit_warning(BiaxialInputs, value) for value in limited_values(row, result, case)]
    for name in ("lambda_x", "lambda_y"):
        if getattr(row, name) is None and (result.selection is None or row.seismic == "yes"):
            notes.append(
                message(
                    "{field} is not given, so 3 is used, which gives the least capacity.",
                    field=row.named(name),
                )
            )
    if row.seismic == "yes" and "seismic_grade" not in row.model_fields_set:
        notes.append(_GRADE_ASSUMED)
    if row.V_test_kN is not None and (result.selection or not case.resistance.shear):
        notes.append(
            message(
                "To compare a test, give the specimen's stirrups, and Vx and Vy for the direction "
                "of its load."
            )
        )
    if bare := only_detailing(result, case):
        notes.append(bare)
    return notes


def only_detailing(result: Result, case: Case) -> Message | None:
    """Said of a design whose concrete passes the governing rule with no stirrups."""
    section = case.resistance
    if not (case.design and case.design.by(result.rule).concrete_suffices and section.size.passed):
        return None
    if section.N < 0:
        return message(
            "The concrete alone passes the check, so only detailing and the least stirrups for "
            "axial tension apply."
        )
    return message(
        "The concrete alone passes the check, so only detailing applies, even where the design "
        "factors ask for some steel."
    )


leg_warnings, load_warnings = leg_notes, load_notes  # released names
