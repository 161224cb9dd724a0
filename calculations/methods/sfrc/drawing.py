"""The section to scale."""

import math

from calculations.language import gettext as _
from calculations.methods.naming import concrete_text, sizes_text
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.rounding import trimmed
from calculations.sheets.document import Circle, Dimension, Drawing, Line, Rectangle, Shape
from calculations.units import AS_ENTERED, LENGTH

MAX_BARS = MOST_BARS = 12


def section_name(row: BeamInputs) -> str:
    """The beam's width and height, its concrete and its fibres."""
    parts = [sizes_text(row.b_mm, row.h_mm), concrete_text(row, row.fc_MPa, row.fc_kind)]
    return ", ".join([*parts, f"Vf = {trimmed(row.Vf_pct, 3)}%"] if row.Vf_pct else parts)


def drawing(row: BeamInputs) -> Drawing:
    """Only the bars' area is known, so it is drawn as equal bars at a usual spacing."""
    b, h, d = row.b_mm, row.h_mm, row.d_mm
    count = min(max(round(b / 75), 2), MAX_BARS)
    edge = min(h - d, b / 4, h / 4)  # from a face to the centre of a bar
    pitch = (b - 2 * edge) / (count - 1)
    diameter = min(math.sqrt(4 * row.As_mm2 / (math.pi * count)), pitch, 1.6 * edge, 2 * d)
    shapes: list[Shape] = [Rectangle(0, 0, b, h, "fibre-concrete" if row.Vf_pct else "concrete")]
    text = _("Tension bars of {area} in all; their number is only indicative.")
    caption = text.format(area=row.quantity("As_mm2"))
    if row.Asv_mm2 and row.s_mm:
        cover = max(edge - 0.7 * diameter, edge / 10)
        shapes.append(Rectangle(0, 0, b - 2 * cover, h - 2 * cover, "stirrup"))
        text = _("Stirrups of {area} every {spacing}.")
        caption += " " + text.format(area=row.quantity("Asv_mm2"), spacing=row.quantity("s_mm"))
    shapes += [Circle(edge - b / 2 + i * pitch, h / 2 - d, diameter) for i in range(count)]
    shapes += [
        Line((0, h / 4), (0, 0), "load", "V"),
        Dimension(-b / 2, b / 2, f"b = {LENGTH(b, AS_ENTERED).number}", "bottom"),
        Dimension(-h / 2, h / 2, f"h = {LENGTH(h, AS_ENTERED).number}", "left"),
        Dimension(h / 2 - d, h / 2, f"d = {LENGTH(d, AS_ENTERED).number}", "right"),
    ]
    return Drawing(tuple(shapes), caption)
