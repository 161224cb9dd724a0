"""A rectangular tube's shear strength by three design codes. Units are N, mm and MPa."""

from dataclasses import dataclass

from calculations.engine.cfst import aisc, eurocode
from calculations.engine.cfst.clauses import Excess
from calculations.engine.cfst.grades import design_strength
from calculations.engine.cfst.tube import Tube, require_in_range

# Cylinder strength over each kind. A prism's is on the safe side of the model's 1/0.8375.
CYLINDER_FACTORS = {"prism": 1 / 0.95, "cube": 0.8, "cylinder": 1.0}
AISC_PHI, EN_GAMMA_M0 = aisc.PHI_SHEAR, eurocode.GAMMA_M0  # their released names


@dataclass(frozen=True, slots=True)
class AiscShear:
    """Vn and φVn in N, with their working. They are resistances only if the code `applies`."""

    nominal: float
    design: float
    shear_area: float
    fc: float  # cylinder strength
    flange_slenderness: float
    compact_limit: float  # of the flange
    Kc: float
    web_slenderness: float = 0.0
    web_compact_limit: float = 0.0
    outside: tuple[Excess, ...] = ()

    @property
    def applies(self) -> bool:
        """Whether the tube is within the code's scope."""
        return not self.outside


@dataclass(frozen=True, slots=True)
class EurocodeShear:
    """Vpl and Vpl,Rd in N, with their working. They are resistances only if the code `applies`."""

    nominal: float
    design: float
    shear_area: float
    slenderness: float  # of the larger side
    slenderness_limit: float
    outside: tuple[Excess, ...] = ()

    @property
    def applies(self) -> bool:
        """Whether the tube is within the code's scope."""
        return not self.outside


@dataclass(frozen=True, slots=True)
class GbShear:
    """In N, with fy and with the design strength `f` (MPa), which a wall past 63 mm lacks."""

    nominal: float
    design: float | None
    f: float | None


def aisc_shear(tube: Tube, shear_span: float, fc: float | None = None) -> AiscShear | None:
    """AISC 360-22, I4.2, at the shear span M/V (mm), with flat widths of side − 3t.

    `fc` is the cylinder strength, by default fck/0.95. None if the webs have no flat depth.
    """
    require_in_range("shear_span", shear_span)
    t, fy, fc = tube.t, tube.fy, fc or CYLINDER_FACTORS["prism"] * tube.fck
    flat_width, flat_depth = max(tube.b - 3 * t, 0.0), tube.h - 3 * t
    if flat_depth <= 0:
        return None
    flange, web = aisc.wall_slenderness(flat_width, t), aisc.wall_slenderness(flat_depth, t)
    limits, steel_ratio = aisc.flange_limits(fy), tube.steel_area / (tube.b * tube.h)
    compact = aisc.compact_in_bending(flat_width, flat_depth, t, fy)
    Kc = aisc.core_shear_factor(shear_span / tube.h, compact)
    area = aisc.shear_area(flat_depth, t)
    nominal = aisc.nominal_shear(area, fy, Kc, tube.core_area, fc)
    return AiscShear(
        nominal=nominal,
        design=aisc.PHI_SHEAR * nominal,
        shear_area=area,
        fc=fc,
        flange_slenderness=flange,
        compact_limit=limits.compact,
        Kc=Kc,
        web_slenderness=web,
        web_compact_limit=aisc.web_limits(fy).compact,
        outside=aisc.outside_scope(fy, fc, steel_ratio, max(flange, web), limits),
    )


def eurocode_shear(tube: Tube, fc: float | None = None) -> EurocodeShear:
    """EN 1994-1-1 with EN 1993-1-1, 6.2.6: the steel alone.

    `fc` is the cylinder strength, by default fck/0.95. It bears only on the scope.
    """
    fc, slenderness = fc or CYLINDER_FACTORS["prism"] * tube.fck, max(tube.b, tube.h) / tube.t
    area = eurocode.shear_area(tube.steel_area, tube.b, tube.h)
    nominal = eurocode.plastic_shear(area, tube.fy)
    return EurocodeShear(
        nominal=nominal,
        design=nominal / eurocode.GAMMA_M0,
        shear_area=area,
        slenderness=slenderness,
        slenderness_limit=eurocode.wall_limit(tube.fy),
        outside=eurocode.outside_scope(tube.fy, fc, slenderness),
    )


def gb_shear(tube: Tube, f: float | None = None) -> GbShear:
    """GB 50936-2014, 5.1.4, which the code uses only inside an interaction with bending.

    `f` is the steel's design strength in MPa, by default GB 50017's for this fy and wall.
    """
    if f is None:
        f = design_strength(tube.fy, tube.t)
    else:
        require_in_range("f", f)
    area = 1.098 * tube.steel_area
    return GbShear(area * tube.fy, None if f is None else area * f, f)
