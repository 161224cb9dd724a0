"""The columns of a tube, and their conversion to the engine's units."""

from functools import lru_cache
from operator import attrgetter
from typing import Annotated

from pydantic import model_validator

from calculations.checks import Check
from calculations.engine.cfst import (
    CYLINDER_FACTORS,
    DEFAULTS,
    PRISM_FACTORS,
    Constants,
    OutOfRange,
    Tube,
    axial_limit,
)
from calculations.language import message
from calculations.methods import specs as shared
from calculations.methods.cfst import specs
from calculations.methods.cfst.refusals import REFUSALS
from calculations.methods.demand import DEMAND, RESISTANCE_FACTOR
from calculations.methods.grades import STEELS
from calculations.methods.inputs import Inputs
from calculations.methods.steel import grade_problems, wall_strength
from calculations.problems import Problem
from calculations.released import forwarding
from calculations.units import AS_ENTERED, FORCE, STRESS

ROUNDING = 1.01  # by which a yield strength may exceed its grade's


class TubeInputs(Inputs):
    """A filled tube under one load case."""

    b_mm: Annotated[float, shared.WIDTH]
    h_mm: Annotated[float | None, shared.DEPTH] = None
    t_mm: Annotated[float, shared.WALL]
    fy_MPa: Annotated[float, shared.YIELD_STRENGTH]
    fc_MPa: Annotated[float, shared.CONCRETE_STRENGTH]
    fc_kind: Annotated[str, specs.STRENGTH_KIND] = "prism"
    steel_grade: Annotated[str | None, shared.STEEL_GRADE] = None
    Es_MPa: Annotated[float, specs.STEEL_MODULUS] = DEFAULTS.Es
    Ec_MPa: Annotated[float | None, shared.CONCRETE_MODULUS] = None
    fcr_MPa: Annotated[float | None, specs.CRACKING_STRESS] = None
    mu_s: Annotated[float, specs.STEEL_POISSON] = DEFAULTS.mu_s
    mu_c: Annotated[float, specs.CONCRETE_POISSON] = DEFAULTS.mu_c
    eps_sh_ratio: Annotated[float, specs.HARDENING_STRAIN] = DEFAULTS.eps_sh_ratio
    eps_su_ratio: Annotated[float, specs.ULTIMATE_STRAIN] = DEFAULTS.eps_su_ratio
    eps_sb_ratio: Annotated[float, specs.FRACTURE_STRAIN] = DEFAULTS.eps_sb_ratio
    fsu_ratio: Annotated[float, specs.ULTIMATE_STRENGTH] = DEFAULTS.fsu_ratio
    fsb_ratio: Annotated[float, specs.FRACTURE_STRESS] = DEFAULTS.fsb_ratio
    f_MPa: Annotated[float | None, specs.DESIGN_STRENGTH] = None
    shear_span_mm: Annotated[float, specs.SHEAR_SPAN]
    resistance_factor: Annotated[float, RESISTANCE_FACTOR] = 0.75
    N_kN: Annotated[float, shared.AXIAL_LOAD] = 0.0
    V_demand_kN: Annotated[float | None, DEMAND] = None

    @property
    def depth(self) -> float:
        """h in mm, which is b unless given."""
        return self.b_mm if self.h_mm is None else self.h_mm

    @property
    def axial(self) -> float:
        """The axial load in N, compression positive."""
        return FORCE.from_column(self.N_kN)

    @property
    def tube(self) -> Tube:
        """The section for the solver, with the yield strength of this wall."""
        fy = wall_strength(self.steel_grade, self.fy_MPa, self.t_mm)
        fck = self.fc_MPa * PRISM_FACTORS[self.fc_kind]
        return _tube(self.b_mm, self.depth, self.t_mm, fy, fck, _constant_values(self))

    @property
    def cylinder_strength(self) -> float:
        """fc′ for the codes, in MPa."""
        return self.fc_MPa * CYLINDER_FACTORS[self.fc_kind]

    @model_validator(mode="before")
    @classmethod
    def _strength_from_grade(cls, values: dict[str, object]) -> dict[str, object]:
        if "fy_MPa" not in values and (grade := str(values.get("steel_grade"))) in STEELS:
            return {**values, "fy_MPa": STEELS[grade].named_strength}
        return values

    def conflicts(self) -> list[Problem]:
        """Walls that leave no core, and steel whose values contradict each other."""
        problems = grade_problems(self.steel_grade, self.fy_MPa, self.t_mm, ROUNDING)
        try:
            fy = self.tube.fy
        except OutOfRange as error:
            return [*problems, self.problem(error)]
        if self.f_MPa is not None and self.f_MPa > fy:
            reason = message(
                "{field} is {value}; it must not exceed the yield strength, {limit}.",
                field=specs.DESIGN_STRENGTH.named("f_MPa"),
                value=STRESS(self.f_MPa, AS_ENTERED),
                limit=STRESS(fy, AS_ENTERED),
            )
            problems.append(Problem("f_MPa", reason))
        return problems

    def problem(self, error: OutOfRange) -> Problem:
        """The solver's refusal of this row. Too much axial load carries its failing check."""
        if error.quantity != "axial":
            return REFUSALS.problem(error, self)
        limit = self.resistance_factor * axial_limit(self.tube, compression=self.axial > 0)
        return REFUSALS.problem(error, self, Check("axial", self.axial / limit))


_constant_values = attrgetter(
    *(f"{name}_MPa" if name in ("Es", "Ec", "fcr") else name for name in Constants.__match_args__)
)
_constants = lru_cache(maxsize=32)(Constants)


@lru_cache(maxsize=256)  # it is asked for when a row is validated, and when it is calculated
def _tube(b: float, h: float, t: float, fy: float, fck: float, given: tuple[float, ...]) -> Tube:
    return Tube(b, h, t, fy, fck, _constants(*given))


__getattr__ = forwarding(specs, shared)
