"""The inputs of a fibre beam, in the units of their column names."""

from functools import lru_cache
from typing import Annotated, Literal

from calculations.engine.sfrc import (
    Beam,
    BeamError,
    Options,
    Stirrups,
    TensionLaw,
    cylinder_strength,
    model_of,
)
from calculations.language import message
from calculations.methods.demand import DEMAND, RESISTANCE_FACTOR
from calculations.methods.inputs import Inputs
from calculations.methods.sfrc import specs
from calculations.methods.sfrc.refusals import problem_from
from calculations.problems import Problem
from calculations.released import forwarding
from calculations.units import PERCENT

STIRRUP_COLUMNS = ("Asv_mm2", "s_mm", "fyv_MPa")
# A row asks for them when it is validated, and again when it is calculated.
_beam, _options = lru_cache(256, typed=True)(Beam), lru_cache(256, typed=True)(Options)


class BeamInputs(Inputs):
    """A fibre beam under one load case."""

    b_mm: Annotated[float, specs.WIDTH]
    h_mm: Annotated[float, specs.HEIGHT]
    d_mm: Annotated[float, specs.DEPTH]
    As_mm2: Annotated[float, specs.BAR_AREA]
    fy_MPa: Annotated[float, specs.BAR_STRENGTH]
    fc_MPa: Annotated[float, specs.CONCRETE]
    fc_kind: Annotated[Literal["cylinder", "cube", "prism"], specs.CONCRETE_KIND] = "cylinder"
    Vf_pct: Annotated[float, specs.FIBRE_VOLUME]
    fibre_aspect: Annotated[float | None, specs.FIBRE_ASPECT] = None
    aggregate_mm: Annotated[float, specs.AGGREGATE] = Beam.aggregate
    Asv_mm2: Annotated[float | None, specs.STIRRUP_AREA] = None
    s_mm: Annotated[float | None, specs.STIRRUP_SPACING] = None
    fyv_MPa: Annotated[float | None, specs.STIRRUP_STRENGTH] = None
    fR1_MPa: Annotated[float | None, specs.FR1] = None
    fR3_MPa: Annotated[float | None, specs.FR3] = None
    Es_MPa: Annotated[float, specs.STEEL_MODULUS] = Options.Es
    eps_c0: Annotated[float, specs.PEAK_STRAIN] = Options.eps_c0
    Ec_MPa: Annotated[float | None, specs.CONCRETE_MODULUS] = None
    fct_MPa: Annotated[float | None, specs.TENSILE_STRENGTH] = None
    eps_cr: Annotated[float | None, specs.CRACKING_STRAIN] = None
    dv_mm: Annotated[float | None, specs.SHEAR_DEPTH] = None
    tau_u_MPa: Annotated[float, specs.BOND] = Options.tau_u
    eta_l: Annotated[float, specs.LENGTH_FACTOR] = Options.eta_l
    eta_0: Annotated[float, specs.ORIENTATION_FACTOR] = Options.eta_0
    shear_span_mm: Annotated[float, specs.SHEAR_SPAN]
    tension_law: Annotated[TensionLaw, specs.LAW] = Options.tension_law
    crack_check: Annotated[Literal["yes", "no"], specs.CRACK_CHECK] = "yes"
    max_crack_mm: Annotated[float | Literal["none"], specs.CRACK_LIMIT] = 2.5
    resistance_factor: Annotated[float, RESISTANCE_FACTOR] = 0.6
    V_demand_kN: Annotated[float | None, DEMAND] = None

    def conflicts(self) -> list[Problem]:
        """Stirrups given in part, and whatever the engine refuses without solving."""
        absent = [name for name in STIRRUP_COLUMNS if getattr(self, name) is None]
        problems = [
            Problem(
                name,
                message(
                    "{field} is missing. Give the stirrups' area, spacing and strength together, "
                    "or none of them.",
                    field=self.specs()[name].named(name),
                ),
            )
            for name in (absent if len(absent) < len(STIRRUP_COLUMNS) else ())
        ]
        try:
            model_of(self.beam(), self.options())
        except BeamError as error:
            # Whether the bilinear law is allowed cannot be said while the stirrups are in doubt.
            if not (problems and error.quantity == "tension_law"):
                problems.append(problem_from(error, self))
        return problems

    def beam(self) -> Beam:
        """The beam for the engine, in N and mm."""
        Asv, s, fyv = self.Asv_mm2, self.s_mm, self.fyv_MPa
        return _beam(
            b=self.b_mm,
            h=self.h_mm,
            d=self.d_mm,
            shear_span=self.shear_span_mm,
            As=self.As_mm2,
            fy=self.fy_MPa,
            fc=cylinder_strength(self.fc_MPa, self.fc_kind),
            Vf=PERCENT.from_column(self.Vf_pct),
            fibre_aspect=self.fibre_aspect or 0.0,
            aggregate=self.aggregate_mm,
            stirrups=Stirrups(Asv, s, fyv) if Asv and s and fyv else None,
        )

    def options(self) -> Options:
        """The choices and constants for the engine, in N and mm."""
        return _options(
            tension_law=self.tension_law,
            crack_check=self.crack_check == "yes",
            max_crack=None if self.max_crack_mm == "none" else self.max_crack_mm,
            Es=self.Es_MPa,
            eps_c0=self.eps_c0,
            Ec=self.Ec_MPa,
            fct=self.fct_MPa,
            eps_cr=self.eps_cr,
            dv=self.dv_mm,
            tau_u=self.tau_u_MPa,
            eta_l=self.eta_l,
            eta_0=self.eta_0,
        )


__getattr__ = forwarding(specs)
