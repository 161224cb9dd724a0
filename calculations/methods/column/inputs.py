"""A column under one load case, and its conversion to the engine's units."""

from functools import cache, lru_cache
from operator import attrgetter
from typing import Annotated, Any

from pydantic.json_schema import SkipJsonSchema

from calculations.engine.column import Basis, Bending, Column, InvalidColumn, LoadCase
from calculations.methods.column import refusals
from calculations.methods.column import specs as declared
from calculations.methods.grades import CONCRETES
from calculations.methods.inputs import TEST_RESULT, Inputs, Scope, Spec, Value
from calculations.methods.steel import wall_strength
from calculations.problems import Problem
from calculations.units import FORCE, MOMENT

FORCES = (
    "N_kN",
    *(f"M_{plane}_{at}_kNm" for plane in ("major", "minor") for at in ("top", "bottom", "span")),
    "V_major_kN",
    "V_minor_kN",
)
_KN, _KNM = FORCE.from_column(1.0), MOMENT.from_column(1.0)


class ColumnInputs(Inputs):
    """A filled column under one load case. A strength may be given as a number or by its grade."""

    shape: Annotated[str, declared.SHAPE] = "rectangular"
    b_mm: Annotated[float, declared.WIDTH]
    h_mm: Annotated[float | None, declared.DEPTH] = None
    t_mm: Annotated[float, declared.WALL]
    corner_mm: Annotated[float, declared.CORNER] = 0.0
    steel_grade: Annotated[str | None, declared.STEEL_GRADE] = None
    fy_MPa: Annotated[float | None, declared.YIELD_STRENGTH] = None
    concrete_grade: Annotated[str | None, declared.CONCRETE_GRADE] = None
    fc_MPa: Annotated[float | None, declared.CONCRETE_STRENGTH] = None
    fc_kind: Annotated[str | None, declared.STRENGTH_KIND] = None
    Ec_MPa: Annotated[float | None, declared.CONCRETE_MODULUS] = None
    length_mm: Annotated[float, declared.LENGTH]
    K_major: Annotated[float, declared.K_MAJOR] = 1.0
    K_minor: Annotated[float, declared.K_MINOR] = 1.0
    basis: Annotated[Basis, declared.BASIS] = "model"
    resistance_factor: Annotated[float, declared.RESISTANCE_FACTOR] = 0.75
    creep: Annotated[float, declared.CREEP] = 0.5
    gamma_M0: Annotated[float, declared.STEEL_FACTOR] = 1.0
    gamma_c: Annotated[float, declared.CONCRETE_FACTOR] = 1.5
    N_kN: Annotated[float, declared.AXIAL_LOAD] = 0.0
    M_major_top_kNm: Annotated[float, declared.MAJOR_TOP] = 0.0
    M_major_bottom_kNm: Annotated[float, declared.MAJOR_BOTTOM] = 0.0
    M_minor_top_kNm: Annotated[float, declared.MINOR_TOP] = 0.0
    M_minor_bottom_kNm: Annotated[float, declared.MINOR_BOTTOM] = 0.0
    V_major_kN: Annotated[float | None, declared.MAJOR_SHEAR] = None
    V_minor_kN: Annotated[float | None, declared.MINOR_SHEAR] = None
    M_major_span_kNm: Annotated[float | None, declared.MAJOR_SPAN] = None
    M_minor_span_kNm: Annotated[float | None, declared.MINOR_SPAN] = None
    tested: Annotated[str, declared.TESTED] = "no"
    V_test_kN: Annotated[float | None, TEST_RESULT, SkipJsonSchema()] = None  # see `specs`

    @classmethod
    @cache
    def specs(cls, scope: Scope | None = None) -> dict[str, Spec]:
        """The inputs by name. There is no tested shear: a test's load case is its failure load."""
        return {name: spec for name, spec in super().specs(scope).items() if name != "V_test_kN"}

    @property
    def is_round(self) -> bool:
        """Whether the tube is round."""
        return self.shape == "round"

    @property
    def depth(self) -> float:
        """In mm, in the major plane."""
        return self.b_mm if self.h_mm is None or self.is_round else self.h_mm

    @property
    def column(self) -> Column:
        """The member in the engine's units."""
        return _column(*member_values(self))

    @property
    def case(self) -> LoadCase:
        """The forces in the engine's units."""
        return LoadCase(
            self.N_kN * _KN,
            _bending(
                self.M_major_top_kNm,
                self.M_major_bottom_kNm,
                self.M_major_span_kNm,
                self.V_major_kN,
            ),
            _bending(
                self.M_minor_top_kNm,
                self.M_minor_bottom_kNm,
                self.M_minor_span_kNm,
                self.V_minor_kN,
            ),
        )

    def entered(self, scope: Scope | None = None) -> dict[str, Value]:
        """What was given, less a round tube's `h_mm`, which would contradict a new diameter."""
        values = super().entered(scope)
        if self.is_round:
            values.pop("h_mm", None)
        return values

    def conflicts(self) -> list[Problem]:
        """A strength that is missing or above its grade's, an impossible outline, or no shear."""
        problems = refusals.material_problems(self) + refusals.span_problems(self)
        if self.is_round and self.h_mm not in (None, self.b_mm):
            problems.append(refusals.round_with_depth(self))
        if not problems:
            try:
                _ = self.column
            except InvalidColumn as error:
                problems.append(refusals.REFUSALS.problem(error, self))
        return problems


def _bending(top: float, bottom: float, span: float | None, shear: float | None) -> Bending:
    force = None if shear is None else shear * _KN
    return Bending(top * _KNM, bottom * _KNM, (span or 0.0) * _KNM, force)


_MEMBER = (*ColumnInputs.specs("section"), *ColumnInputs.specs("member"))
member_values = attrgetter(*_MEMBER)  # equal for the rows of one member


@lru_cache(maxsize=256)  # every row of a member asks for it as it is validated
def _column(*values: Any) -> Column:
    row = ColumnInputs.model_construct(**dict(zip(_MEMBER, values, strict=True)))
    strength: tuple[Any, Any] = row.fc_MPa, row.fc_kind
    if row.concrete_grade and row.fc_MPa is None:
        strength = CONCRETES[row.concrete_grade].strength, CONCRETES[row.concrete_grade].kind
    return Column(
        shape="round" if row.is_round else "rectangular",
        b=row.b_mm,
        h=row.depth,
        t=row.t_mm,
        fy=wall_strength(row.steel_grade, row.fy_MPa, row.t_mm, row.is_round),
        fc=strength[0],
        fc_kind=strength[1],
        length=row.length_mm,
        corner=row.corner_mm,
        K_major=row.K_major,
        K_minor=row.K_minor,
        resistance_factor=row.resistance_factor,
        creep=row.creep,
        Ec=row.Ec_MPa,
        gamma_M0=row.gamma_M0,
        gamma_c=row.gamma_c,
    )
