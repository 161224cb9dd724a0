"""What the other tables of an ETABS or SAP2000 export say of sections, materials and lengths."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from calculations.language import Message, message
from calculations.methods.grades import find_concrete, find_steel
from calculations.methods.inputs import Value
from calculations.methods.method import Method
from calculations.numerals import read_number
from calculations.problems import InputError
from calculations.tables.forces.sources import Table, text_of
from calculations.tables.forces.table import LIMITS, Described
from calculations.tables.grid import excerpt
from calculations.tables.units import conversion
from calculations.units import STRESS

Record = dict[str, Value]
_TEXTS = {
    "section": ("sectionproperty", "analysissection", "analsect"),
    "material": ("material", "matprop", "materialoverwrite"),
    "fill": ("fillmaterial", "fillmat"),
    "shape": ("shape",),
    "tie_material": ("tiebarmaterial",),
    "designed": ("isdesigned?",),
    "pattern": ("reinforcementconfiguration",),
}
_MEASURES = {  # with the unit of each; bars are named by their diameter in mm, or not read
    "length": ("mm", "length"),
    "h": ("mm", "depth", "totaldepth", "t3", "outsidediameter", "outerdiameter", "diameter"),
    "b": ("mm", "width", "totalwidth", "flangewidth", "t2"),
    "tf": ("mm", "flangethickness", "tf"),
    "tw": ("mm", "webthickness", "wallthickness", "tw"),
    "corner": ("mm", "cornerradius", "cornerrad"),
    "cover": ("mm", "clearcovertoties"),
    "spacing": ("mm", "tiebarspacing"),
    "fc": ("MPa", "fc"),
    "fy": ("MPa", "fy"),
    "bar": ("", "longitudinalbarsize"),
    "corner_bar": ("", "cornerbarsize"),
    "tie": ("", "tiebarsize"),
    "legs_h": ("", "numberties2dir"),
    "legs_b": ("", "numberties3dir"),
}
_OF_FRAMES = re.compile(r"frame.*assign|(column|beam|brace).*connectivity|connectivity - frame")
_OF_SECTIONS = re.compile(r"frame sec(?!.*assign)|frame prop")
_OF_MATERIALS = re.compile(r"mat(erial)? ?prop.*(concrete|steel) data")
_BOX = re.compile(r"tube|box")
_ROUND = re.compile(r"pipe|circ")
_SOLID = re.compile(r"conc(rete)? rect|^rectangular$")
_CYLINDER_CODES = re.compile(r"psi|ksi|AS ?3600|NZS|ACI|CSA|f'c", re.IGNORECASE)
_CUBE_GRADE = re.compile(r"C(\d\d)(?![\d/])", re.IGNORECASE)
_BAR_SIZES = (4, 60)  # mm


@dataclass(slots=True)
class Properties:
    """Records by name. A frame is under its storey and label, and under its unique name."""

    frames: dict[tuple[str, str], Record] = field(default_factory=dict)
    sections: dict[str, Record] = field(default_factory=dict)
    materials: dict[str, Record] = field(default_factory=dict)

    def add(self, table: Table) -> None:
        """Take what a table says, if it is one of those that matter."""
        title = (table.title or table.sheet).casefold()
        if _OF_MATERIALS.search(title):
            for (name,), record in _records(table, ("material",)):
                self.materials.setdefault(name, {}).update(record)
        elif _OF_SECTIONS.search(title):
            for (name,), record in _records(table, ("name", "sectionname")):
                if any(shape.search(title) for shape in (_BOX, _ROUND, _SOLID)):
                    record["shape"] = title.rpartition(" - ")[2]
                self.sections.setdefault(name, {}).update(record)
        elif _OF_FRAMES.search(title):
            label = ("label", "frame", "columnbay", "beambay", "bracebay")
            for (storey, name, unique), record in _records(
                table, ("story",), label, ("uniquename",)
            ):
                self.frames.setdefault((storey, name), {}).update(record)
                self.frames.setdefault(("#", unique), {}).update(record if unique else {})

    def frame(self, storey: str, label: str, unique: str) -> Record:
        """What is assigned to a frame."""
        return self.frames.get((storey, label), {}) | self.frames.get(("#", unique), {})

    def describe(self, name: str, material: str, method: Method) -> Described:
        """A section as a method's inputs. `material` is the frame's own, if it has one."""
        section = self.sections.get(name, {})
        shape = str(section.get("shape", "")).casefold()
        if material.casefold() in ("", "default", "none"):
            material = str(section.get("material", ""))
        specs, is_round = method.inputs.specs(), bool(_ROUND.search(shape))
        hollow = bool(_BOX.search(shape) or "pipe" in shape)
        if not (hollow or is_round or _SOLID.search(shape)) or "h" not in section:
            return Described()
        if (is_round and "shape" not in specs) or (hollow and "t_mm" not in specs):
            reason = message(
                "The program's section “{name}” is a {shape}, which this method does not check.",
                name=excerpt(name),
                shape=excerpt(shape),
            )
            return Described(refusal=reason)
        values: dict[str, Value | None] = {"b_mm": section.get("b"), "h_mm": section["h"]}
        cautions: dict[str, Message] = {}
        if is_round:
            values = {"shape": "round", "b_mm": section["h"]}
        if hollow:
            walls = {float(section[key]) for key in ("tf", "tw") if section.get(key)}
            values |= {"t_mm": min(walls, default=None), "corner_mm": section.get("corner")}
            if len(walls) > 1:
                cautions["t_mm"] = message(
                    "The webs and flanges of “{name}” differ in thickness, and the thinner was "
                    "taken for all four walls.",
                    name=excerpt(name),
                )
            values |= self._steel(material)
        concrete = str(section.get("fill", "")) if hollow else material
        if method.key == "biaxial":
            values |= _reinforcement(section, method) | self._design_concrete(concrete, method)
        elif isinstance(strength := self.materials.get(concrete, {}).get("fc"), float):
            kind = _strength_kind(concrete, strength)
            values |= {"fc_MPa": strength, "fc_kind": kind or "cube"}
            if not kind:
                cautions["fc_kind"] = message(
                    "The program does not say what kind of strength the {value} of “{name}” is. It "
                    "was taken as a cube's, which is the safest; give fc_kind in the schedule.",
                    value=STRESS(strength),
                    name=excerpt(concrete),
                )
        return Described({n: v for n, v in values.items() if v and n in specs}, cautions)

    def _steel(self, name: str) -> dict[str, Value | None]:
        """A grade lowers the strength of a thick wall, which the program's one number does not."""
        strength, steel = self.materials.get(name, {}).get("fy"), find_steel(name)
        if steel and isinstance(strength, float) and strength != steel.named_strength:
            steel = None
        return {"fy_MPa": strength, "steel_grade": steel.name if steel else None}

    def _design_concrete(self, name: str, method: Method) -> dict[str, Value | None]:
        """Design strengths follow only from a grade of GB 50010."""
        strength = self.materials.get(name, {}).get("fc")
        graded = not isinstance(strength, float) or _strength_kind(name, strength)
        known = name.upper() in method.inputs.specs()["concrete"].choices
        return {"concrete": name.upper()} if known and graded else {}


def _strength_kind(name: str, strength: float) -> str:
    """As far as the material's name tells it."""
    grade, cube = find_concrete(name), _CUBE_GRADE.match(name)
    if grade and math.isclose(strength, grade.strength, rel_tol=0.01):
        return grade.kind
    if cube and find_concrete(cube[0]) and math.isclose(strength, int(cube[1]), rel_tol=0.01):
        return "cube"
    return "cylinder" if _CYLINDER_CODES.search(name) else ""


def _reinforcement(section: Record, method: Method) -> dict[str, Value | None]:
    """The bars' place, and the ties if the program was asked to check them."""
    given = {key: value for key, value in section.items() if isinstance(value, float)}
    sizes = {k: v for k, v in given.items() if _BAR_SIZES[0] <= v <= _BAR_SIZES[1]}
    bars, tie = [sizes[key] for key in ("bar", "corner_bar") if key in sizes], sizes.get("tie")
    grade = str(section.get("tie_material", "")).upper()
    values: dict[str, Value | None] = {}
    if grade in method.inputs.specs()["stirrup"].choices:
        values["stirrup"] = grade
    if bars and tie and "cover" in given:
        values["as_mm"] = given["cover"] + tie + max(bars) / 2
        values |= {"bar_min_mm": min(bars), "bar_max_mm": max(bars)}
    checked = (section.get("designed"), section.get("pattern")) == ("No", "Rectangular")
    if checked and tie and {"spacing", "legs_h", "legs_b"} <= given.keys():
        leg = math.pi * tie**2 / 4
        values |= {"Asvx_mm2": given["legs_h"] * leg, "Asvy_mm2": given["legs_b"] * leg}
        values |= {"s_mm": given["spacing"], "stirrup_diameter_mm": tie}
    return values


def _records(table: Table, *keys: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Record]]:
    """Each row's names and values. A number without a known unit is left out."""
    names = [table.find(*each) for each in keys]
    texts = {key: found for key, headers in _TEXTS.items() if (found := table.find(*headers))}
    measures = [
        (key, found, factor)
        for key, (unit, *headers) in _MEASURES.items()
        if (found := table.find(*headers))
        and (factor := conversion(found.unit, unit) if unit else 1.0)
    ]
    for _number, cells in islice(table.lines, LIMITS.rows if any(names) else 0):
        record: Record = {
            k: text for k, each in texts.items() if (text := text_of(each.cell(cells)))
        }
        for key, heading, factor in measures:
            cell = heading.cell(cells)
            try:
                number = cell if isinstance(cell, float) else read_number(str(cell))
            except InputError:  # 1,234 has two readings, so the schedule must give it
                number = None
            if number is not None:
                record[key] = float(f"{number * factor:.10g}")
        yield tuple(text_of(name.cell(cells)) if name else "" for name in names), record
