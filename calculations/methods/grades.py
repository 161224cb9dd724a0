"""Grades of structural steel and of concrete, and the ways in which people write them."""

import re
from dataclasses import dataclass

from calculations.engine.biaxial import CONCRETE_GRADES
from calculations.engine.cfst.grades import STEEL_GRADES, THICKNESSES
from calculations.numerals import tidy
from calculations.units import INCH, KSI


@dataclass(frozen=True, slots=True)
class Steel:
    """A grade's strengths in MPa, each of which holds up to the thickness in mm at its place."""

    name: str
    thicknesses: tuple[float, ...]
    yield_strengths: tuple[float, ...]
    design_strengths: tuple[float, ...] = ()  # GB 50017's f
    round_strength: float | None = None  # where a round tube has another yield strength

    @property
    def named_strength(self) -> float:
        """The yield strength in MPa of its thinnest walls."""
        return float(self.yield_strengths[0])

    def _at(self, strengths: tuple[float, ...], thickness: float) -> float | None:
        steps = zip(self.thicknesses, strengths, strict=False)
        return next((float(value) for limit, value in steps if thickness <= limit), None)

    def yield_strength(self, thickness: float, is_round: bool = False) -> float | None:
        """In MPa for a wall of this many mm, or None if the grade does not list one so thick."""
        strength = self._at(self.yield_strengths, thickness)
        return self.round_strength if strength and is_round and self.round_strength else strength

    def design_strength(self, thickness: float) -> float | None:
        """GB 50017's f in MPa, or None if that code lists none for this grade and thickness."""
        return self._at(self.design_strengths, thickness)


@dataclass(frozen=True, slots=True)
class Concrete:
    """A grade's characteristic strength in MPa, and the kind of specimen that it is of."""

    name: str
    strength: float
    kind: str


STEELS = {
    steel.name: steel
    for steel in (
        *(Steel(name, THICKNESSES, each.fy, each.f or ()) for name, each in STEEL_GRADES.items()),
        # ASTM A500, for walls up to an inch. Its 2021 edition gives round tubes the strengths of
        # the others; these are the lower ones from before, which hold for either.
        Steel("A500 B", (INCH,), (46 * KSI,), round_strength=42 * KSI),
        Steel("A500 C", (INCH,), (50 * KSI,), round_strength=46 * KSI),
    )
}

# EN 1992-1-1, Table 3.1: cylinder strength, then cube strength.
EUROCODE_CLASSES = (
    *((20, 25), (25, 30), (30, 37), (35, 45), (40, 50), (45, 55), (50, 60), (55, 67)),
    *((60, 75), (70, 85), (80, 95)),
)
CONCRETES = {
    concrete.name: concrete
    for concrete in (
        *(Concrete(name, each.fck, "prism") for name, each in CONCRETE_GRADES.items()),
        *(Concrete(f"C{fck}/{cube}", float(fck), "cylinder") for fck, cube in EUROCODE_CLASSES),
        *(Concrete(f"{ksi} ksi", ksi * KSI, "cylinder") for ksi in (3, 4, 5, 6, 7, 8, 10, 12)),
    )
}

# Letters after the number give toughness and delivery condition, which leave fy as it is.
_PLATE_GRADE = re.compile(r"(Q\d{3})(?:[NM]?[A-F]?)|(S\d{3})(?:J[R02]|K2|[NM]L?)?H?")
_A500 = re.compile(r"(?:ASTM)?A500(?:GR(?:ADE)?)?([BC])")
_PSI = re.compile(r"(\d+)000PSI")


def _compact(text: str) -> str:
    return re.sub(r"[\s_-]|\.(?!\d)", "", tidy(text).upper())


def find_steel(text: str) -> Steel | None:
    """The grade that `Q355B`, `S355 J2H` or `A500 Gr. C` names, if any."""
    word = _compact(text)
    if found := _A500.fullmatch(word):
        return STEELS[f"A500 {found[1]}"]
    found = _PLATE_GRADE.fullmatch(word)
    return STEELS.get(found[1] or found[2]) if found else None


def find_concrete(text: str) -> Concrete | None:
    """The grade that `C40`, `C30/37`, `5 ksi` or `4000 psi` names, if any."""
    word = _PSI.sub(r"\1KSI", _compact(text))
    return CONCRETES.get(word.replace("KSI", " ksi"))
