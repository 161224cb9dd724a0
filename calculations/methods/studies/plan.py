"""What a study varies."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Discriminator, TypeAdapter

from calculations.language import Message, message
from calculations.language import gettext as _
from calculations.methods.inputs import Inputs
from calculations.methods.method import Method
from calculations.units import NUMBER, Kind

MAX_POINTS = MOST_POINTS = 40_000
MAX_STEPS = MOST_STEPS = 1000
MAX_CURVES = MOST_CURVES = 6  # as many as have a colour of their own
MAX_CANDIDATES = MOST_CANDIDATES = 1000


@dataclass(frozen=True, slots=True)
class Scale:
    key: str  # an input's column, or one of the method's ratios
    values: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Sweep:
    """Capacity against `x` under one load case: a curve for each value of `y`, or just one."""

    x: Scale
    y: Scale | None
    case: int
    kind: Literal["sweep"] = "sweep"

    @property
    def size(self) -> int:
        return len(self.x.values) * (len(self.y.values) if self.y else 1)


@dataclass(frozen=True, slots=True)
class Map:
    x: Scale
    y: Scale
    case: int
    kind: Literal["map"] = "map"

    @property
    def size(self) -> int:
        return len(self.x.values) * len(self.y.values)


@dataclass(frozen=True, slots=True)
class Search:
    """Every candidate under every load case, since capacity need not rise with size."""

    sizing: str
    candidates: tuple[tuple[float, ...], ...]
    kind: Literal["sizing"] = "sizing"

    @property
    def size(self) -> int:
        return len(self.candidates)


Plan = Sweep | Map | Search
PLAN: TypeAdapter[Plan] = TypeAdapter(Annotated[Plan, Discriminator("kind")])


def values_at(plan: Sweep | Map, index: int) -> dict[str, float]:
    """What is varied at one point, by key. Points run along x first."""
    j, i = divmod(index, len(plan.x.values))
    values = {plan.x.key: plan.x.values[i]}
    if plan.y:
        values[plan.y.key] = plan.y.values[j]
    return values


def variables(method: Method) -> dict[str, tuple[str, str]]:
    """The label and unit of everything that a study can vary, by key."""
    found = {key: (_(ratio.label), "") for key, ratio in method.ratios.items()}
    for name, spec in method.inputs.specs().items():
        if spec.limits and name != "V_test_kN":
            found[name] = (_(spec.label), spec.unit)
    return found


def kind_of_variable(method: Method, key: str) -> Kind:
    """What a variable measures. Its values in a plan are in its column's unit."""
    return NUMBER if key in method.ratios else method.inputs.specs()[key].kind


def column_of(method: Method, key: str) -> str:
    """The input that a variable sets."""
    return method.ratios[key].field if key in method.ratios else key


def refusal_of(method: Method, key: str, value: float) -> Message | None:
    """Why a variable cannot take this value; None if it can."""
    if key in method.ratios:
        return None if abs(value) <= 1000 else message("A ratio must be from -1000 to 1000.")
    spec = method.inputs.specs()[key]
    low, high = spec.limits or (value, value)
    return None if low <= value <= high else spec.refusal(key, value)


def value_of(method: Method, row: Inputs, key: str) -> float | None:
    """A row's own value of a variable, if it has one."""
    ratio = method.ratios.get(key)
    value = getattr(row, column_of(method, key))
    if not isinstance(value, float | int):
        return None
    return value / ratio.divisor(row) if ratio else value


def title(method: Method, plan: Plan) -> str:
    if isinstance(plan, Search):
        return _(method.sizings[plan.sizing].label)
    labels = variables(method)
    if isinstance(plan, Map):
        return _("Failure map: {x} × {y}").format(x=labels[plan.x.key][0], y=labels[plan.y.key][0])
    if next(iter(method.outputs)) == "utilisation":  # it leads only where there is no capacity
        return _("Utilisation against: {x}").format(x=labels[plan.x.key][0])
    return _("Capacity against: {x}").format(x=labels[plan.x.key][0])


def title_for(member_name: str, method: Method, plan: Plan) -> str:
    """The title where studies of several members stand together."""
    return f"{member_name} · {title(method, plan)}"
