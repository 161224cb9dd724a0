"""Why a column's inputs are refused. Too much load never is: it fails a check."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calculations.engine.cfst import PRISM_FACTORS
from calculations.language import N_, Message, message
from calculations.methods.grades import CONCRETES
from calculations.methods.refusals import Refusals
from calculations.methods.specs import CONCRETE_STRENGTH
from calculations.methods.steel import above_grade, grade_problems
from calculations.problems import Problem
from calculations.units import AS_ENTERED, LENGTH

if TYPE_CHECKING:
    from calculations.methods.column.inputs import ColumnInputs

REFUSALS = Refusals(
    {
        ("t", "below"): N_(
            "{field} is {value}; it must be less than half the smaller side, {limit}, "
            "or there is no core."
        ),
        ("corner", "at most"): N_(
            "{field} is {value}; it must be at most half the smaller side, {limit}."
        ),
    },
    {"t": "t_mm", "corner": "corner_mm"},
)
ROUNDING = 1.005  # so that 345 MPa serves for 50 ksi


def _named(row: ColumnInputs, name: str) -> Message:
    return row.specs()[name].named(name)


def _missing(row: ColumnInputs, name: str, grade: str) -> Problem:
    reason = message(
        "{reason} Or give {grade} in its place.",
        reason=row.specs()[name].refusal(name, None),
        grade=_named(row, grade),
    )
    return Problem(name, reason)


def material_problems(row: ColumnInputs) -> list[Problem]:
    """Each strength needs a number or a grade, and a number may not exceed its grade's."""
    problems = grade_problems(row.steel_grade, row.fy_MPa, row.t_mm, ROUNDING)
    if row.steel_grade is None and row.fy_MPa is None:
        problems.append(_missing(row, "fy_MPa", "steel_grade"))
    if row.fc_MPa is None:
        if row.concrete_grade is None:
            problems.append(_missing(row, "fc_MPa", "concrete_grade"))
    elif row.fc_kind is None:
        problems.append(Problem("fc_kind", row.specs()["fc_kind"].refusal("fc_kind", None)))
    elif row.concrete_grade:
        grade = CONCRETES[row.concrete_grade]
        limit = grade.strength * PRISM_FACTORS[grade.kind] / PRISM_FACTORS[row.fc_kind]
        if row.fc_MPa > limit * ROUNDING:
            problems.append(above_grade(CONCRETE_STRENGTH, "fc_MPa", row.fc_MPa, grade.name, limit))
    return problems


def span_problems(row: ColumnInputs) -> list[Problem]:
    """With loads between the ends, the end moments do not tell the shear."""
    problems = []
    for span, shear in (("M_major_span_kNm", "V_major_kN"), ("M_minor_span_kNm", "V_minor_kN")):
        if getattr(row, span) and getattr(row, shear) is None:
            reason = message(
                "{field} is missing; it must be given, since {span} is {value} and the end "
                "moments then do not tell the shear.",
                field=_named(row, shear),
                span=_named(row, span),
                value=row.specs()[span].quantity(getattr(row, span)),
            )
            problems.append(Problem(shear, reason))
    return problems


def round_with_depth(row: ColumnInputs) -> Problem:
    """A second size leaves the diameter in doubt."""
    reason = message(
        "{field} is {value}; for a round tube it must be empty, or equal to the diameter, {limit}.",
        field=_named(row, "h_mm"),
        value=LENGTH(row.h_mm or 0.0, AS_ENTERED),
        limit=LENGTH(row.b_mm, AS_ENTERED),
    )
    return Problem("h_mm", reason)
