"""The units that a header or a cell may name, and the factors between them."""

import re
from dataclasses import dataclass
from functools import lru_cache

from calculations.numerals import tidy
from calculations.units import DENSITY, FOOT, INCH, KIP, KSI, POUND, STEEL_DENSITY

_KILOGRAM_FORCE = KIP / 1000 / POUND  # N
_POUND_FORCE = KIP / 1000
_STEEL_DENSITY = DENSITY.to_column(STEEL_DENSITY)

# Sizes are in N and mm. The first spelling is the one that messages use.
_LENGTHS = {
    "mm 毫米": 1.0,
    "cm 厘米": 10.0,
    "dm": 100.0,
    "m 米": 1000.0,
    'in inch inches " 英寸': INCH,
    "ft foot feet": FOOT,
}
_FORCES = {
    "N 牛": 1.0,
    "daN": 10.0,
    "kN 千牛": 1e3,
    "MN 兆牛": 1e6,
    "kgf kg 公斤": _KILOGRAM_FORCE,
    "tf t tonf tonne tonnes tonnef 吨 吨力": 1000 * _KILOGRAM_FORCE,
    "lbf lb lbs": _POUND_FORCE,
    "kip kips": KIP,
}
_STRESSES = {
    "MPa 兆帕 nmm2 nmm-2": 1.0,
    "GPa": 1e3,
    "kPa": 1e-3,
    "kgf/cm² ksc": _KILOGRAM_FORCE / 100,
    "Pa": 1e-6,
    "psi": _POUND_FORCE / INCH**2,
    "ksi": KSI,
}
_RATIOS = {
    "- 无量纲": 1.0,
    "% pct percent": 1e-2,
    "‰ permille": 1e-3,
    "με microstrain": 1e-6,
    # A dose of steel, such as fibres, as its share of the volume.
    "kg/m³ kg/m3 kgm3": 1 / _STEEL_DENSITY,
    "lb/yd³ lb/yd3 pcy": POUND / (3 * FOOT / 1000) ** 3 / _STEEL_DENSITY,
}
# No input is in these, and a ton has three sizes; they are known so as to be refused.
_OTHERS = {"kn/m ton tons deg ° rad": 1.0}
_NOISE = re.compile(r"[\s^·⋅•*.()\[\]]|(?<=[a-z])-(?=[a-z])")


@dataclass(frozen=True, slots=True)
class Unit:
    """`size` is in N and mm. `quantity` is a word such as length, force or moment."""

    name: str
    quantity: str
    size: float


def _spelt(quantity: str, sizes: dict[str, float]) -> dict[str, Unit]:
    return {
        word.casefold(): Unit(words.split()[0], quantity, size)
        for words, size in sizes.items()
        for word in words.split()
    }


def _all_units() -> dict[str, Unit]:
    lengths, forces = _spelt("length", _LENGTHS), _spelt("force", _FORCES)
    areas = {
        spelling: Unit(unit.name + "²", "area", unit.size**2)
        for word, unit in lengths.items()
        for spelling in (word + "2", "sq" + word, "平方" + word)
    }
    stresses = {
        f"{top}/{bottom}": Unit(f"{force.name}/{area.name}", "stress", force.size / area.size)
        for top, force in forces.items()
        for bottom, area in areas.items()
    }
    named = _spelt("stress", _STRESSES) | _spelt("ratio", _RATIOS) | _spelt("other", _OTHERS)
    moments = {
        spelling: Unit(f"{force.name}·{length.name}", "moment", force.size * length.size)
        for first, force in forces.items()
        for second, length in lengths.items()
        for spelling in (first + second, *[second + first] * (first.startswith(("kip", "lb"))))
    }
    moments |= {"kft": moments["kipft"], "kin": moments["kipin"]}
    return moments | lengths | forces | areas | stresses | named


_UNITS = _all_units()
PLAIN = _UNITS["-"]


@lru_cache(maxsize=4096)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells in any letter case, so that `mn` is a meganewton."""
    word = _NOISE.sub("", tidy(text).casefold())
    return _UNITS.get(word.replace("_per_", "/").replace("_", "/"))


def input_unit(text: str) -> Unit:
    """The unit of an input. One that is not listed here converts only to itself."""
    return (find_unit(text) or Unit(text, text, 1.0)) if text else PLAIN


def conversion(given: str, wanted: str) -> float | None:
    """What a number in `given` is multiplied by to be in `wanted`; None if nothing does that."""
    source, target = find_unit(given), input_unit(wanted)
    if source and source.quantity == target.quantity != "other":
        return source.size / target.size
    return 1.0 if tidy(given).casefold() == tidy(wanted).casefold() else None
