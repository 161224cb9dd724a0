"""The tubes of the section form, and the searches for the lightest one."""

from collections.abc import Sequence
from functools import partial

from calculations.language import N_
from calculations.methods.column.inputs import ColumnInputs
from calculations.methods.column.tubes import SERIES, Tube, catalogue, listed_tube, read_tube
from calculations.methods.method import Picker, Sizing
from calculations.units import MASS_PER_LENGTH, STEEL_DENSITY

Candidate = tuple[float, ...]

PICKERS = tuple(
    Picker(
        label,
        {tube.name: {"h_mm": "", "corner_mm": "", **tube.values} for tube in catalogue()[series]},
        {
            "EN 10210": N_("Corners have an outside radius of 1.5 t."),
            "EN 10219": N_("Corners have an outside radius of 2 t to 3 t."),
            "HSS": N_("The wall is 0.93 of the nominal one, and the corner radius twice that."),
            "GB": N_("Generated from stock sides and plates. Ask a supplier whether one is made."),
        }[series],
    )
    for series, label in SERIES.items()
)

_LABELS = {
    ("EN 10210", "square"): N_("Lightest square tube, EN 10210"),
    ("EN 10210", "rectangular"): N_("Lightest tube, EN 10210"),
    ("EN 10210", "round"): N_("Lightest round tube, EN 10210"),
    ("EN 10219", "square"): N_("Lightest square tube, EN 10219"),
    ("EN 10219", "rectangular"): N_("Lightest tube, EN 10219"),
    ("HSS", "square"): N_("Lightest square HSS"),
    ("HSS", "rectangular"): N_("Lightest HSS"),
    ("HSS", "round"): N_("Lightest round HSS"),
    ("GB", "square"): N_("Lightest square tube, Chinese sizes"),
    ("GB", "rectangular"): N_("Lightest tube, Chinese sizes"),
    ("GB", "round"): N_("Lightest round tube, Chinese sizes"),
}
_SERIES_OF_GRADES = {"S": ("EN 10210", "EN 10219"), "A": ("HSS",), "Q": ("GB",)}


def _applies(series: str, form: str, row: ColumnInputs) -> bool:
    """A search keeps the member's shape, and stays among the tubes that its grade is made in."""
    if row.steel_grade and series not in _SERIES_OF_GRADES[row.steel_grade[0]]:
        return False
    if row.is_round or form == "round":
        return row.shape == form
    return form == "rectangular" or row.depth == row.b_mm


def _candidate(tube: Tube) -> Candidate:
    if tube.depth is None:
        return tube.width, tube.wall
    return tube.depth, tube.width, tube.wall, tube.corner


def _candidates(series: str, form: str, _row: ColumnInputs) -> list[Candidate]:
    """An oblong tube is tried both ways round."""
    tubes = [tube for tube in catalogue()[series] if (tube.depth is None) == (form == "round")]
    oblong = [tube for tube in tubes if tube.depth not in (None, tube.width)]
    if form == "square":
        return [_candidate(tube) for tube in tubes if tube.depth == tube.width]
    return [_candidate(tube) for tube in (*tubes, *map(Tube.turned, oblong))]


def _name(series: str, candidate: Sequence[float]) -> str | None:
    if len(candidate) == 2:
        tube = listed_tube(candidate[0], None, candidate[1], 0.0, series)
    else:
        depth, width, wall, corner = candidate
        tube = listed_tube(width, depth, wall, corner, series)
    return tube.name if tube else None


def _read(form: str, text: str) -> Candidate | None:
    tube = read_tube(text)
    return _candidate(tube) if tube and (tube.depth is None) == (form == "round") else None


def _mass(row: ColumnInputs) -> float:
    return MASS_PER_LENGTH.to_column(STEEL_DENSITY * row.column.steel_area)


def _sizing(series: str, form: str, label: str) -> Sizing[ColumnInputs]:
    return Sizing(
        label,
        ("b_mm", "t_mm") if form == "round" else ("h_mm", "b_mm", "t_mm", "corner_mm"),
        partial(_candidates, series, form),
        _mass,
        N_("Mass of steel"),
        "kg/m",
        applies=partial(_applies, series, form),
        name=partial(_name, series),
        read=partial(_read, form),
        cases_per_point=10,  # they share the tube's curves
    )


SIZINGS = {
    f"{series.replace(' ', '').lower()}-{form}": _sizing(series, form, label)
    for (series, form), label in _LABELS.items()
}
