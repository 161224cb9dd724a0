"""What goes with a result: warnings, which ask for action, and notes, which are background."""

from collections.abc import Iterable
from typing import NamedTuple

from calculations.engine.cfst import Excess
from calculations.language import N_, Message
from calculations.units import NUMBER, PERCENT, STRESS, Kind

QUANTITIES: dict[str, tuple[str, Kind]] = {
    "wall_slenderness": (N_("the wall's slenderness"), NUMBER),
    "fc": (N_("the concrete's cylinder strength"), STRESS),
    "fck": (N_("the concrete's prism strength"), STRESS),
    "fy": (N_("the yield strength"), STRESS),
    "steel_ratio": (N_("the steel's share of the area"), PERCENT),
    "steel_contribution": (N_("the steel's share of the plastic resistance"), NUMBER),
    "relative_slenderness": (N_("the relative slenderness"), NUMBER),
    "aspect_ratio": (N_("the ratio of the sides"), NUMBER),
    "length_ratio": (N_("the effective length over the depth"), NUMBER),
    "shear_span_ratio": (N_("the shear span over the depth"), NUMBER),
    "axial_load_ratio": (N_("the axial load over As·fy + Ac·fck"), NUMBER),
}
_ABOVE = N_("{quantity} is {value}, above {limit}")
_BELOW = N_("{quantity} is {value}, below {limit}")


class Caution(NamedTuple):
    """A message, and whether it is a warning rather than a note."""

    text: Message
    serious: bool = True


def warnings_and_notes(cautions: Iterable[Caution]) -> tuple[list[Message], list[Message]]:
    """The two kinds apart, each in its order."""
    warnings: list[Message] = []
    notes: list[Message] = []
    for text, serious in cautions:
        (warnings if serious else notes).append(text)
    return warnings, notes


def listed(excesses: Iterable[Excess]) -> tuple[Message, ...]:
    """Each limit that is passed, with enough digits to tell the value from it."""
    return tuple(map(_worded, excesses))


def _worded(excess: Excess) -> Message:
    label, kind = QUANTITIES[excess.quantity]
    digits = 4 if abs(excess.value - excess.limit) > 0.002 * abs(excess.limit) else 7
    value, limit = kind.rounded(excess.value, digits), kind.rounded(excess.limit, digits)
    template = _ABOVE if excess.value > excess.limit else _BELOW
    return Message(template, {"quantity": Message(label), "value": value, "limit": limit})
