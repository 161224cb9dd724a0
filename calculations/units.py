"""What a number measures, and the one place where its unit is converted.

The engine works in N and mm. Columns and stored inputs are in each kind's SI unit, such as kN.
A reader sees SI or US units, as set by `use_units`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, overload

from calculations.rounding import as_entered, figures, trimmed

SYSTEMS = ("si", "us")
AS_ENTERED = 0  # in place of a number of digits

INCH = 25.4  # mm
FOOT = 12 * INCH
POUND = 0.45359237  # kg
KIP = 1000 * POUND * 9.80665  # N
KSI = KIP / INCH**2  # MPa
STEEL_DENSITY = 7850e-9  # kg/mm³

_system = ContextVar("units", default="si")


def current_units() -> str:
    """The unit system in force, one of `SYSTEMS`."""
    return _system.get()


@contextmanager
def use_units(system: str) -> Iterator[None]:
    """Print every quantity inside the block in `system`, one of `SYSTEMS`."""
    if system not in SYSTEMS:
        raise ValueError(f"units is {system!r}; it must be one of {', '.join(SYSTEMS)}")
    token = _system.set(system)
    try:
        yield
    finally:
        _system.reset(token)


class Unit(NamedTuple):
    """A unit's symbol, and its size in the engine's units: N, mm, kg and radians."""

    symbol: str
    size: float


class Kind(Enum):
    """What a number measures. Call a kind with a value in engine units to get a `Quantity`."""

    si: Unit
    us: Unit
    dimension: tuple[int, int, int]  # powers of force, length and mass

    def __new__(cls, name: str, si: tuple[str, float], us: tuple[str, float], *powers: int) -> Kind:
        kind = object.__new__(cls)
        kind._value_, kind.si, kind.us = name, Unit(*si), Unit(*us)
        force, length, mass = (*powers, 0, 0, 0)[:3]
        kind.dimension = (force, length, mass)
        return kind

    NUMBER = "number", ("", 1), ("", 1)
    PERCENT = "percent", ("%", 0.01), ("%", 0.01)
    PER_MILLE = "per mille", ("‰", 0.001), ("‰", 0.001)
    ANGLE = "angle", ("°", math.pi / 180), ("°", math.pi / 180)
    LENGTH = "length", ("mm", 1), ("in", INCH), 0, 1
    SPAN = "span", ("mm", 1), ("ft", FOOT), 0, 1
    METRES = "metres", ("m", 1e3), ("ft", FOOT), 0, 1
    AREA = "area", ("mm²", 1), ("in²", INCH**2), 0, 2
    LARGE_AREA = "large area", ("m²", 1e6), ("ft²", FOOT**2), 0, 2
    AREA_PER_LENGTH = "area per length", ("mm²/mm", 1), ("in²/in", INCH), 0, 1
    AREA_PER_METRE = "area per metre", ("mm²/m", 1e-3), ("in²/ft", INCH / 12), 0, 1
    SECTION_MODULUS = "section modulus", ("cm³", 1e3), ("in³", INCH**3), 0, 3
    INERTIA = "inertia", ("cm⁴", 1e4), ("in⁴", INCH**4), 0, 4
    CURVATURE = "curvature", ("1/m", 1e-3), ("1/in", 1 / INCH), 0, -1
    FORCE = "force", ("kN", 1e3), ("kip", KIP), 1
    MOMENT = "moment", ("kN·m", 1e6), ("kip·ft", KIP * FOOT), 1, 1
    RIGIDITY = "rigidity", ("kN·m²", 1e9), ("kip·in²", KIP * INCH**2), 1, 2
    STRESS = "stress", ("MPa", 1), ("ksi", KSI), 1, -2
    MASS_PER_LENGTH = "mass per length", ("kg/m", 1e-3), ("lb/ft", POUND / FOOT), 0, -1, 1
    DENSITY = "density", ("kg/m³", 1e-9), ("lb/ft³", POUND / FOOT**3), 0, -3, 1

    @property
    def unit(self) -> Unit:
        """Its unit in the system in force."""
        return self.us if _system.get() == "us" else self.si

    @overload
    def __call__(self, value: float, digits: int = 4) -> Quantity: ...
    @overload
    def __call__(self, value: float | None, digits: int = 4) -> Quantity | None: ...
    def __call__(self, value: float | None, digits: int = 4) -> Quantity | None:
        return None if value is None else Quantity(value, self, digits)

    @overload
    def stored(self, value: float, digits: int = 4) -> Quantity: ...
    @overload
    def stored(self, value: float | None, digits: int = 4) -> Quantity | None: ...
    def stored(self, value: float | None, digits: int = 4) -> Quantity | None:
        """The quantity of a value in a column's unit, such as `Outcome.design_kN`."""
        return self(self.from_column(value), digits)

    def rounded(self, value: float, digits: int = 6) -> Quantity:
        """A limit or a size in engine units, to be printed without trailing zeros."""
        return self.stored(float(figures(self.to_column(value), digits)), AS_ENTERED)

    @overload
    def from_column(self, value: float) -> float: ...
    @overload
    def from_column(self, value: float | None) -> float | None: ...
    def from_column(self, value: float | None) -> float | None:
        """A value in a column's unit, such as kN, in the engine's."""
        return None if value is None else value * self.si.size

    @overload
    def to_column(self, value: float) -> float: ...
    @overload
    def to_column(self, value: float | None) -> float | None: ...
    def to_column(self, value: float | None) -> float | None:
        """A value in the engine's units, in a column's."""
        return None if value is None else value / self.si.size


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number in engine units that knows its kind. As text it is in the reader's unit."""

    value: float
    kind: Kind
    digits: int = 4  # significant figures, or AS_ENTERED

    @property
    def magnitude(self) -> float:
        """The number in the reader's unit."""
        return self.value / self.kind.unit.size

    @property
    def number(self) -> str:
        """The number as it is printed, without its unit."""
        return self._number_in(self.kind.unit)

    def _number_in(self, unit: Unit) -> str:
        magnitude = self.value / unit.size
        if self.digits != AS_ENTERED:
            return figures(magnitude, self.digits)
        converted = unit is not self.kind.si and unit != self.kind.si and math.isfinite(self.value)
        return trimmed(magnitude, 5) if converted else as_entered(magnitude)

    @property
    def unit(self) -> str:
        """The symbol of the reader's unit."""
        return self.kind.unit.symbol

    def __str__(self) -> str:
        unit = self.kind.unit
        return self._number_in(unit) + ("" if unit.symbol in ("", "‰", "°") else " ") + unit.symbol


def kind_of(unit: str) -> Kind:
    """The first kind whose SI unit has this symbol. Raises KeyError if there is none."""
    return _BY_SYMBOL[unit]


_BY_SYMBOL = {kind.si.symbol: kind for kind in reversed(Kind)}

NUMBER, PERCENT, PER_MILLE, ANGLE = Kind.NUMBER, Kind.PERCENT, Kind.PER_MILLE, Kind.ANGLE
LENGTH, SPAN, METRES = Kind.LENGTH, Kind.SPAN, Kind.METRES
AREA, LARGE_AREA = Kind.AREA, Kind.LARGE_AREA
AREA_PER_LENGTH, AREA_PER_METRE = Kind.AREA_PER_LENGTH, Kind.AREA_PER_METRE
SECTION_MODULUS, INERTIA, CURVATURE = Kind.SECTION_MODULUS, Kind.INERTIA, Kind.CURVATURE
FORCE, MOMENT, RIGIDITY, STRESS = Kind.FORCE, Kind.MOMENT, Kind.RIGIDITY, Kind.STRESS
MASS_PER_LENGTH, DENSITY = Kind.MASS_PER_LENGTH, Kind.DENSITY
