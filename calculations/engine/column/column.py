"""A filled column, its load cases, and the ranges of input that the checks accept.

The axial load is positive in compression. "Major" is bending and shear with `h` as the depth, and
"minor" with `b`, whichever side is the larger.
"""

import math
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, TypeVar

from calculations.engine.cfst import LIMITS as TUBE_LIMITS
from calculations.engine.cfst import PRISM_FACTORS
from calculations.engine.errors import Refusal

Shape = Literal["rectangular", "round"]
StrengthKind = Literal["cylinder", "cube", "prism"]
PlaneName = Literal["major", "minor"]  # bending with h as the depth, or with b
Basis = Literal["model", "aisc", "en"]  # the model, AISC 360-22 or EN 1994-1-1
Reason = Literal["range", "choice", "walls", "corner", "shear-required"]
Value = TypeVar("Value")

PLANES: tuple[PlaneName, ...] = ("major", "minor")  # in the order of `Planes`
BASES: tuple[Basis, ...] = ("model", "aisc", "en")  # in the order of `CaseCheck`
SHAPES: tuple[Shape, ...] = ("rectangular", "round")
# The least utilisation of a check that fails outright, where its ratios might come to exactly 1.
JUST_FAILS = 1.001

# Inclusive. Wide enough for any real column, and narrow enough to catch a wrong unit.
LIMITS = {
    **{name: TUBE_LIMITS[name] for name in ("b", "h", "t", "fy", "Ec", "axial")},
    "corner": (0.0, 2500.0),
    "fc": (5.0, 250.0),
    "length": (50.0, 100_000.0),
    "K_major": (0.5, 10.0),
    "K_minor": (0.5, 10.0),
    "resistance_factor": (0.1, 1.0),
    "creep": (0.0, 6.0),
    "gamma_M0": (1.0, 2.0),
    "gamma_c": (1.0, 2.0),
    "moment": (-1e14, 1e14),
    "shear": (-1e11, 1e11),
}


class Planes(NamedTuple, Generic[Value]):
    """One value for each plane of bending."""

    major: Value
    minor: Value


class InvalidColumn(Refusal):
    """Input that the checks refuse: `quantity` is `value`, which `limit` forbids for `reason`."""

    def __init__(
        self, quantity: str, value: float | str, limit: float | str, reason: Reason
    ) -> None:
        rule = {"choice": "one of", "walls": "below", "shear-required": "without a shear"}.get(
            reason, "at most"
        )
        if reason == "range" and float(value) < float(limit):
            rule = "at least"
        super().__init__(quantity, value, rule, limit)
        self.reason = reason

    def __str__(self) -> str:
        if self.reason == "shear-required":
            return f"the span moment is {self.value:g}, so the shear must be given too"
        return super().__str__()


def _require_in_range(quantity: str, value: float, limits: tuple[float, float]) -> None:
    low, high = limits
    if not low <= value <= high:
        raise InvalidColumn(quantity, value, low if value < low else high, "range")


@dataclass(frozen=True, slots=True)
class Column:
    """A steel tube filled with concrete, between its restraints. Sizes in mm, stresses in MPa.

    `b` is a round tube's diameter, which then stands for `h` too. `corner` is the outside radius,
    and zero for a welded box. `resistance_factor` is the model's φ; `Ec` is for AISC only; `creep`
    (the coefficient times the permanent share of N) and the two γ are for the Eurocode only.
    """

    shape: Shape
    b: float
    h: float
    t: float
    fy: float
    fc: float
    fc_kind: StrengthKind
    length: float
    corner: float = 0.0
    K_major: float = 1.0
    K_minor: float = 1.0
    resistance_factor: float = 0.75
    creep: float = 0.5
    Ec: float | None = None
    gamma_M0: float = 1.0
    gamma_c: float = 1.5

    def __post_init__(self) -> None:
        if self.shape not in SHAPES:
            raise InvalidColumn("shape", str(self.shape), ", ".join(SHAPES), "choice")
        if self.fc_kind not in PRISM_FACTORS:
            raise InvalidColumn("fc_kind", str(self.fc_kind), ", ".join(PRISM_FACTORS), "choice")
        if self.is_round:
            object.__setattr__(self, "h", self.b)
            object.__setattr__(self, "corner", 0.0)
        for name in self.__match_args__:
            if name in LIMITS and (name != "Ec" or self.Ec is not None):
                _require_in_range(name, getattr(self, name), LIMITS[name])
                # Compiled code is specialised by type, and whole numbers would compile it again.
                object.__setattr__(self, name, float(getattr(self, name)))
        half = min(self.b, self.h) / 2
        if self.t >= half:
            raise InvalidColumn("t", self.t, half, "walls")
        if self.corner > half:
            raise InvalidColumn("corner", self.corner, half, "corner")

    @property
    def is_round(self) -> bool:
        """Whether the tube is round."""
        return self.shape == "round"

    @property
    def fc_cylinder(self) -> float:
        """The cylinder strength in MPa: AISC's fc′ and the Eurocode's fck."""
        return self.fc * (PRISM_FACTORS[self.fc_kind] / PRISM_FACTORS["cylinder"])

    @property
    def fc_prism(self) -> float:
        """The prism strength in MPa: the model's fck."""
        return self.fc * PRISM_FACTORS[self.fc_kind]

    @property
    def outer_corner(self) -> float:
        """The outline's corner radius in mm. A round tube is all corners."""
        return self.b / 2 if self.is_round else self.corner

    @property
    def inner_corner(self) -> float:
        """The core's corner radius in mm."""
        return max(self.outer_corner - self.t, 0.0)

    @property
    def gross_area(self) -> float:
        """Ag in mm²."""
        return self.b * self.h - (4 - math.pi) * self.outer_corner**2

    @property
    def core_area(self) -> float:
        """Ac in mm²."""
        square = (self.b - 2 * self.t) * (self.h - 2 * self.t)
        return square - (4 - math.pi) * self.inner_corner**2

    @property
    def steel_area(self) -> float:
        """As in mm²."""
        return self.gross_area - self.core_area


@dataclass(frozen=True, slots=True)
class Bending:
    """One plane's moments (N·mm) and shear (N). End moments of one sign are single curvature.

    `span` is the largest moment between the ends, where loads act between them; the shear must
    then be given. Otherwise it follows from the end moments, unless a larger one is given.
    """

    top: float = 0.0
    bottom: float = 0.0
    span: float = 0.0
    shear: float | None = None

    def __post_init__(self) -> None:
        limits = LIMITS["moment"]
        _require_in_range("top", self.top, limits)
        _require_in_range("bottom", self.bottom, limits)
        _require_in_range("span", self.span, limits)
        if self.shear is not None:
            _require_in_range("shear", self.shear, LIMITS["shear"])
        elif self.span != 0:
            raise InvalidColumn("shear", self.span, 0.0, "shear-required")


NO_BENDING = Bending()


@dataclass(frozen=True, slots=True)
class LoadCase:
    """Factored forces that already hold the frame's sway. `axial` is in N, compression positive."""

    axial: float = 0.0
    major: Bending = NO_BENDING
    minor: Bending = NO_BENDING

    def __post_init__(self) -> None:
        _require_in_range("axial", self.axial, LIMITS["axial"])


class Demand(NamedTuple):
    """What the checks take from one plane's bending diagram, as magnitudes in N and mm."""

    moment: float  # the largest of the three
    ratio: float  # r, the smaller end moment over the larger, negative in double curvature
    shear: float  # as given, but at least `least_shear`
    least_shear: float  # what the end moments need


def _demand(bending: Bending, length: float, K: float) -> Demand:
    top, bottom = bending.top, bending.bottom
    larger, smaller = (top, bottom) if abs(top) >= abs(bottom) else (bottom, top)
    # Loads along the column, or sway, put the largest moment where the bow is largest.
    ratio = 1.0 if bending.span or not larger or K > 1 else smaller / larger
    least_shear = abs(top - bottom) / length
    shear = max(least_shear, abs(bending.shear or 0.0))
    return Demand(float(max(abs(larger), abs(bending.span))), ratio, float(shear), least_shear)


def demands(column: Column, case: LoadCase) -> Planes[Demand]:
    """The moment, the ratio of the end moments and the shear in each plane."""
    return Planes(
        _demand(case.major, column.length, column.K_major),
        _demand(case.minor, column.length, column.K_minor),
    )
