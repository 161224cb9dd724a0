"""A formula in Python's syntax, as a number and as LaTeX in symbols and in numbers.

It may use + - * / **, `pi`, and the functions of `FUNCTIONS`. `deg(29)` is an angle in degrees.
It is written for N, mm and radians; the factors that other units need are put in here.
"""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import starmap
from types import CodeType

from calculations.rounding import as_entered
from calculations.units import ANGLE, Kind, current_units

FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "deg": math.radians,
}
_GLOBALS = {"__builtins__": {}, "pi": math.pi, **FUNCTIONS}

# How tightly a piece holds together, which decides where brackets go.
SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)
Dimension = tuple[float, ...]  # powers of force, length and mass
_NONE: Dimension = (0, 0, 0)
Operand = tuple[str, str, Kind]  # its symbol, and its number as printed
_BLANK = re.compile(r"@(\d+)@")


@dataclass(frozen=True, slots=True)
class Piece:
    """Part of a formula. Its printed numbers times `scale` give its value in engine units."""

    symbols: str
    numbers: str
    binding: int = ATOM
    scale: float = 1.0
    dimension: Dimension | None = _NONE  # None for a zero, which suits any

    def within(self, binding: int) -> Piece:
        """In brackets, unless it holds together at least as tightly as `binding`."""
        return self if self.binding >= binding else self.inside(r"\left(", r"\right)")

    def inside(self, before: str, after: str, binding: int = ATOM) -> Piece:
        """Between two pieces of LaTeX."""
        symbols, numbers = (before + text + after for text in (self.symbols, self.numbers))
        return Piece(symbols, numbers, binding, self.scale, self.dimension)

    def scaled(self, scale: float) -> Piece:
        """With the factor that changes its unit, which shows among the numbers only."""
        factor = self.scale / scale
        if math.isclose(factor, 1) or self.dimension is None:
            return replace(self, scale=scale)
        power, degree = round(math.log10(factor)), ANGLE.si.size
        if math.isclose(factor, 10.0**power):
            text = rf" \times 10^{{{power}}}"
        elif math.isclose(factor, degree):
            text = r" \times \frac{\pi}{180}"
        elif math.isclose(factor, 1 / degree):
            text = r" \times \frac{180}{\pi}"
        else:
            text = (
                rf" \times {factor:.7g}"
                if factor > 1
                else rf" \times \frac{{1}}{{{1 / factor:.7g}}}"
            )
        numbers = self.within(PRODUCT).numbers + text
        return replace(self, numbers=numbers, binding=min(self.binding, PRODUCT), scale=scale)


def number_tex(text: str) -> str:
    """A printed number as part of a formula; a negative one comes in brackets."""
    mantissa, _e, exponent = text.partition("e")
    if exponent:
        return rf"({mantissa} \times 10^{{{int(exponent)}}})"
    return f"({text})" if text.startswith("-") else text


def _operand(symbol: str, number: str, kind: Kind) -> Piece:
    """A known value. Without a symbol it shows as its number in both forms."""
    text = number + (r"^\circ" if kind is ANGLE else "")
    binding = POWER if kind is ANGLE or "^" in symbol else ATOM
    return Piece(symbol or text, text, binding, kind.unit.size, kind.dimension)


@dataclass(frozen=True, slots=True, eq=False)
class Formula:
    """A parsed formula, and the names of the values that it needs."""

    tree: ast.expr
    code: CodeType
    names: tuple[str, ...]

    def value(self, known: Mapping[str, float]) -> float:
        """Its value in engine units, or NaN where it has none."""
        try:
            return float(eval(self.code, _GLOBALS, known))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def written(self, operands: Mapping[str, Operand], kind: Kind) -> tuple[Piece, bool]:
        """Its LaTeX for a result of `kind`, and whether it holds in any consistent units."""
        ordered = [operands[name] for name in self.names]
        numbers = [number_tex(number) for _symbol, number, _kind in ordered]
        blank = tuple(
            (symbol, f"@{index}@" if symbol else numbers[index], its_kind)
            for index, (symbol, _number, its_kind) in enumerate(ordered)
        )
        piece, consistent = _laid_out(self, blank, kind, current_units())
        filled = _BLANK.sub(lambda found: numbers[int(found[1])], piece.numbers)
        return replace(piece, numbers=filled), consistent


@lru_cache(maxsize=4096)
def _laid_out(
    formula: Formula, operands: tuple[Operand, ...], kind: Kind, _units: str
) -> tuple[Piece, bool]:
    """With blanks for the numbers, so that it serves every member."""
    pieces = dict(zip(formula.names, starmap(_operand, operands), strict=True))
    writer = _Writer(pieces, kind.unit.size)
    piece = writer.piece(formula.tree).scaled(kind.unit.size)
    writer.expect(piece, kind.dimension)
    return piece, writer.consistent


@cache
def parse(text: str) -> Formula:
    """The formula in `text`, which is the program's own and never a user's."""
    tree = ast.parse(text.strip(), mode="eval")
    names = (node.id for node in ast.walk(tree) if isinstance(node, ast.Name))
    needed = tuple(name for name in dict.fromkeys(names) if name not in _GLOBALS)
    return Formula(tree.body, compile(tree, "<formula>", "eval"), needed)


def _combined(first: Piece, second: Piece, power: float) -> Dimension | None:
    if first.dimension is None or second.dimension is None:
        return None
    return tuple(a + power * b for a, b in zip(first.dimension, second.dimension, strict=True))


@dataclass
class _Writer:
    operands: Mapping[str, Piece]
    result_scale: float
    consistent: bool = True

    def expect(self, piece: Piece, dimension: Dimension) -> None:
        if piece.dimension is not None and math.dist(piece.dimension, dimension) > 1e-9:
            self.consistent = False

    def piece(self, node: ast.expr, flat: bool = False) -> Piece:
        """With `flat`, as inside a fraction or an exponent, a quotient stays on one line."""
        match node:
            case ast.Constant(int(value) | float(value)):
                text = number_tex(as_entered(value))
                return Piece(text, text, dimension=_NONE if value else None)
            case ast.Name("pi"):
                return Piece(r"\pi", r"\pi")
            case ast.Name(name):
                return self.operands[name]
            case ast.UnaryOp(ast.USub(), inner):
                return self.piece(inner, flat).within(QUOTIENT).inside("-", "", SUM)
            case ast.BinOp(_, ast.Add() | ast.Sub(), _):
                return self.sum(node, flat)
            case ast.BinOp(left, ast.Mult(), right):
                return self.product(left, right, flat)
            case ast.BinOp(left, ast.Div(), right):
                return self.quotient(self.piece(left, True), self.piece(right, True), flat)
            case ast.BinOp(base, ast.Pow(), exponent):
                return self.power(self.piece(base, flat), exponent)
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
                return self.call(name, [self.piece(each, flat) for each in arguments])
        raise ValueError(f"a formula cannot hold {ast.unparse(node)}")

    def alike(self, pieces: Sequence[Piece]) -> list[Piece]:
        """Terms to add or compare, in one unit: the result's if any of them has it."""
        sized = [piece for piece in pieces if piece.dimension is not None] or pieces
        model = next((p for p in sized if math.isclose(p.scale, self.result_scale)), sized[0])
        for piece in sized:
            self.expect(piece, model.dimension or _NONE)
        return [replace(piece.scaled(model.scale), dimension=model.dimension) for piece in pieces]

    def sum(self, node: ast.expr, flat: bool) -> Piece:
        signs, terms = [], []
        while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            signs.append(" + " if isinstance(node.op, ast.Add) else " - ")
            terms.append(self.piece(node.right, flat).within(QUOTIENT))
            node = node.left
        total, *rest = self.alike([self.piece(node, flat), *reversed(terms)])
        for sign, term in zip(reversed(signs), rest, strict=True):
            symbols, numbers = (
                total.symbols + sign + term.symbols,
                total.numbers + sign + term.numbers,
            )
            total = replace(total, symbols=symbols, numbers=numbers, binding=SUM)
        return total

    def product(self, left: ast.expr, right: ast.expr, flat: bool) -> Piece:
        first = left
        while isinstance(first, ast.BinOp) and isinstance(first.op, ast.Mult):
            first = first.left
        negative = isinstance(first, ast.UnaryOp)  # a leading minus sign needs no brackets
        a = self.piece(left, flat).within(SUM if negative else PRODUCT)
        b = self.piece(right, flat).within(PRODUCT)
        bare = b.symbols[0].isdigit() or b.symbols.startswith((r"\frac", "("))
        return Piece(
            a.symbols + (r" \times " if bare else r" \, ") + b.symbols,
            rf"{a.numbers} \times {b.numbers}",
            SUM if negative else PRODUCT,
            a.scale * b.scale,
            _combined(a, b, 1),
        )

    def quotient(self, a: Piece, b: Piece, flat: bool) -> Piece:
        if flat:
            a, b, form = a.within(PRODUCT), b.within(POWER), "{} / {}"
        else:
            form = r"\frac{{{}}}{{{}}}"
        return Piece(
            form.format(a.symbols, b.symbols),
            form.format(a.numbers, b.numbers),
            QUOTIENT if flat else POWER,
            a.scale / b.scale,
            _combined(a, b, -1),
        )

    def power(self, base: Piece, node: ast.expr) -> Piece:
        exponent, constant = self.plain(self.piece(node, True)), parse(ast.unparse(node))
        if constant.names:
            base, power = self.plain(base), 1.0
        else:
            power = constant.value({})
        base = base.within(ATOM)
        return Piece(
            f"{base.symbols}^{{{exponent.symbols}}}",
            f"{base.numbers}^{{{exponent.numbers}}}",
            POWER,
            base.scale**power,
            _combined(Piece("", ""), base, power),
        )

    def plain(self, piece: Piece, scale: float = 1.0) -> Piece:
        """A piece that ought to be a pure number."""
        self.expect(piece, _NONE)
        return replace(piece.scaled(scale), dimension=_NONE)

    def call(self, name: str, arguments: Sequence[Piece]) -> Piece:
        first, degree = arguments[0], ANGLE.si.size
        if name in ("min", "max"):
            alike = self.alike(arguments)
            symbols = ", ".join(piece.symbols for piece in alike)
            numbers = ", ".join(piece.numbers for piece in alike)
            first = replace(alike[0], symbols=symbols, numbers=numbers)
        elif name == "abs":
            return first.inside(r"\left|", r"\right|")
        elif name == "sqrt":
            root = first.inside(r"\sqrt{", "}", POWER)
            return replace(root, scale=root.scale**0.5, dimension=_combined(first, first, -0.5))
        elif name == "deg":
            return replace(
                self.plain(first).within(ATOM).inside("", r"^\circ", POWER), scale=degree
            )
        else:
            in_degrees = r"^\circ" in first.numbers and math.isclose(first.scale, degree)
            first = self.plain(first, degree if in_degrees else 1.0)
            gives_degrees = name.startswith("arc") and self.result_scale == degree
            first = replace(first, scale=degree if gives_degrees else 1.0)
        return first.inside(rf"\{name}\left(", r"\right)", POWER)
