"""The steps of a sheet. Each formula is written once, and both printed forms come from it.

work = Working(b=LENGTH(400), t=LENGTH(12))
work.step(_("Steel ratio"), "rho = 2*t/b", properties.rho, equation(28))
blocks = work.under(_("Section"))
"""

import math
import warnings
from collections.abc import Mapping
from dataclasses import replace
from types import EllipsisType

from calculations.language import gettext as _
from calculations.methods.formula import Formula, parse
from calculations.rounding import figures, trimmed
from calculations.sheets.document import Block, Heading, Step, Steps
from calculations.units import AS_ENTERED, NUMBER, Kind, Quantity, current_units, use_units

Known = Quantity | float | None
MAX_DIGITS = 12
_GREEK = (
    "alpha beta gamma delta zeta eta theta kappa mu nu xi rho sigma tau phi chi psi omega "
    "Delta Lambda Phi Sigma"
)
_LETTERS = {name: rf"\{name}" for name in _GREEK.split()} | {
    "eps": r"\varepsilon",
    "lam": r"\lambda",
}


class FormulaMismatch(UserWarning):
    """A printed formula does not give the solver's value. The tests make this an error."""


def equation(*numbers: int | str) -> str:
    """A step's source among the equations of the method's paper."""
    return _("Eq. {number}").format(number=", ".join(map(str, numbers)))


def symbol_of(name: str) -> str:
    """LaTeX for a name: `sigma_sx` is σ with an upright sx, and `M_pl_Rd` has pl,Rd below."""
    letter, *below = name.split("_")
    subscript = ",".join(rf"\mathrm{{{part}}}" for part in below)
    return _LETTERS.get(letter, letter) + (f"_{{{subscript}}}" if below else "")


def _quantity(value: Quantity | float) -> Quantity:
    return value if isinstance(value, Quantity) else NUMBER(value)


class Working:
    """Known values by name, and the steps written so far. A plain float has no unit.

    `symbols` gives the LaTeX of a name where `symbol_of` will not do. A name whose symbol is
    empty is a coefficient, which a formula shows as its number.
    """

    def __init__(self, symbols: Mapping[str, str] | None = None, /, **known: Known) -> None:
        self.symbols = dict(symbols or {})
        self.known = known
        self.steps: list[Step] = []

    def know(self, symbols: Mapping[str, str] | None = None, /, **known: Known) -> None:
        """Add or replace values for later formulas, without a step."""
        self.symbols.update(symbols or {})
        self.known.update(known)

    def step(
        self,
        label: str,
        text: str,
        value: Known | Kind | EllipsisType = ...,
        source: str = "",
        *,
        tolerance: float = 2e-4,
    ) -> None:
        """Add `name = formula`, or a bare `name` for a value that no formula gives.

        `value` is the solver's, and the formula must give it within `tolerance`. Left out, it is
        the one known under that name. A Kind stands for a value that only the sheet needs, which
        the formula then supplies. The step is passed over if it or an operand is None.
        """
        name, _equals, expression = (part.strip() for part in text.partition("="))
        formula = parse(expression) if expression else None
        needed = {key: self.known[key] for key in formula.names} if formula else {}
        parts = {key: _quantity(part) for key, part in needed.items() if part is not None}
        result = self.known[name] if value is ... else value
        if result is None or len(parts) < len(needed):
            self.known[name] = None if isinstance(result, Kind) else result
            return
        if isinstance(result, Kind):
            result = result(parse(expression).value({key: q.value for key, q in parts.items()}))
        result = self.known[name] = _quantity(result)
        step = Step(label, self._symbol(name), "", "", result.number, result.unit, source)
        if formula:
            _compare(text, formula, parts, result, tolerance)
            step = self._worked(step, formula, parts, result)
        self.steps.append(step)

    def take(self) -> Steps:
        """The steps added since the last call. What is known stays known."""
        steps, self.steps = tuple(self.steps), []
        return Steps(steps)

    def under(self, heading: str) -> list[Block]:
        """The same steps under a subheading, or nothing if there are none."""
        return [Heading(heading, 2), self.take()] if self.steps else []

    def _symbol(self, name: str) -> str:
        return self.symbols[name] if name in self.symbols else symbol_of(name)

    def _worked(
        self, step: Step, formula: Formula, parts: Mapping[str, Quantity], result: Quantity
    ) -> Step:
        printed = _fewest_digits(formula, parts, result)
        operands = {k: (self._symbol(k), printed[k], q.kind) for k, q in parts.items()}
        piece, any_units = formula.written(operands, result.kind)
        if any_units or current_units() == "si":
            numbers = "" if piece.numbers in (piece.symbols, result.number) else piece.numbers
            return replace(
                step, formula=piece.symbols, numbers=numbers, value=result.number, unit=result.unit
            )
        with use_units("si"):
            step = self._worked(step, formula, parts, result)
        unit = step.unit if step.unit == result.unit else f"{step.unit} = {result}"
        label = _("{label} (holds in MPa and mm only)").format(label=step.label)
        return replace(step, label=label, unit=unit)


def _compare(
    text: str, formula: Formula, parts: Mapping[str, Quantity], result: Quantity, tolerance: float
) -> None:
    exact = {name: part.value for name, part in parts.items()}
    value = formula.value(exact)
    if math.isclose(value, result.value, rel_tol=tolerance):
        return
    # A small difference of large numbers is only as good as the solver's last digits.
    moved = (formula.value({**exact, name: x * (1 + 1e-6)}) for name, x in exact.items())
    if not abs(value - result.value) <= sum(abs(x - value) for x in moved if not math.isnan(x)):
        warnings.warn(f"{text} gives {value}, not {result.value}", FormulaMismatch, stacklevel=3)


def _fewest_digits(
    formula: Formula, parts: Mapping[str, Quantity], result: Quantity
) -> dict[str, str]:
    """Each operand as printed: four digits, and more only where the result needs them."""
    exact = {name: part.value for name, part in parts.items()}
    digits = {name: 6 if q.digits == AS_ENTERED else q.digits for name, q in parts.items()}
    size, value = result.kind.unit.size, formula.value(exact)
    shown = float(figures(result.magnitude, max(result.digits, 4))) * size
    fourth_digit = 10.0 ** (math.floor(math.log10(abs(shown / size))) - 3) if shown else 1e-9
    allowed = max(0.99 * fourth_digit * size, 5e-4 * abs(shown))

    def miss(values: Mapping[str, float], target: float) -> float:
        error = abs(formula.value(values) - target)
        return math.inf if math.isnan(error) else error

    while True:
        printed = {name: trimmed(part.magnitude, digits[name]) for name, part in parts.items()}
        read = {name: float(printed[name]) * part.kind.unit.size for name, part in parts.items()}
        rough = [name for name in parts if digits[name] < MAX_DIGITS]
        if not rough or miss(read, shown) <= allowed or miss(read, value) <= allowed / 10:
            return printed
        worst = max(rough, key=lambda name: miss({**exact, name: read[name]}, value))
        digits[worst] += 1
