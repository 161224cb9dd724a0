"""LaTeX as MathML that browsers set well."""

import re
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from calculations.sheets.lettering import text_width

_FUNCTIONS = {"min", "max", "sin", "cos", "tan", "cot", "arctan", "ln", "log", "exp", "sec"}
_RAISED_SIGNS = {"′": "′", "∘": "°"}
_DESCENDERS = set("fgjpqyβγζημξρφϕχψ")
_SCRIPTS = {"msub", "msup", "msubsup"}
_NUMBER = re.compile(r"(?<![\w^.])(\d+(?:\.\d+)?)")
_SLOT = "97531"  # with an index, the number that holds the place of another
_SLOTS = re.compile(rf"{_SLOT}(\d+)")


def _is_function(element: Element) -> bool:
    return (element[0] if element.tag in _SCRIPTS else element).text in _FUNCTIONS


def _is_upright_letter(element: Element) -> bool:
    return element.tag == "mi" and element.get("mathvariant") == "normal"


def _thin_space() -> Element:
    return Element("mspace", width="0.167em")


def _lower_raised_sign(element: Element) -> None:
    """A text font's prime and degree sign stand high already, so they are no superscripts."""
    sign = Element("mi", mathvariant="normal")
    sign.text = _RAISED_SIGNS["".join(element[-1].itertext())]
    base = Element("mrow")
    base.extend((element[0], sign))
    element[:] = [base, *element[1:-1]]
    element.tag = "msub" if element.tag == "msubsup" else "mrow"


def _tidy(element: Element) -> None:
    """Join upright letters into words, and space function names, as TeX would."""
    element.text = element.text and unescape(element.text)
    for child in element:
        _tidy(child)
    if element.tag in ("msup", "msubsup") and "".join(element[-1].itertext()) in _RAISED_SIGNS:
        _lower_raised_sign(element)
    if element.text in _FUNCTIONS or (element.tag == "mi" and len(element.text or "") > 1):
        element.tag, element.attrib = "mi", {"mathvariant": "normal"}
    if element.text in ("/", "%", "|") and "fence" not in element.attrib:
        element.tag, element.attrib = "mo", {"lspace": "0", "rspace": "0", "stretchy": "false"}
    if element.tag in ("msub", "msubsup") and element[0].text in _DESCENDERS:
        element.set("class", "descends")
    if element.tag != "mrow":
        return
    children: list[Element] = []
    word = None  # being joined, so that the "min" of "minor" is no function
    for child in element:
        last = children[-1] if children else None
        if child.text == "−" and (last is None or last.text in ("(", "[")):
            child.attrib = {"form": "prefix", "lspace": "0", "rspace": "0"}
        elif last is None:
            pass
        elif _is_function(child) or (_is_function(last) and last is not word):
            bracket = child.text == "(" or (len(child) and child[0].get("fence"))
            operator = any(
                each.tag == "mo" and each.text not in ("|", ")") for each in (last, child)
            )
            if not operator and (_is_function(child) or not bracket):
                children.append(_thin_space())
        elif _is_upright_letter(last) and _is_upright_letter(child):
            last.text, word = f"{last.text}{child.text}", last
            continue
        children.append(child)
    element[:] = children


def spaced_commas(latex: str) -> str:
    """More room after a comma that has a space, so that max(1, 0.8) shows no decimal comma."""
    return re.sub(r"(?<!\\), ", r",\\, ", latex)


def _tree(latex: str) -> Element:
    root: Element = convert_to_element(spaced_commas(latex))
    _tidy(root)
    return root


@lru_cache(maxsize=4096)
def mathml(latex: str, full_size: bool = False) -> str:
    """A `<math>` element. With `full_size`, fractions are as large as in a displayed formula."""
    first, *rest = _NUMBER.split(latex)
    numbers, between = rest[::2], rest[1::2]
    form = first + "".join(f"{_SLOT}{index}{text}" for index, text in enumerate(between))
    return _SLOTS.sub(lambda slot: numbers[int(slot[1])], _converted(form, full_size))


@lru_cache(maxsize=4096)
def _converted(form: str, full_size: bool) -> str:
    """Converting is slow, so formulas that differ only in their numbers share one conversion."""
    root = _tree(form)
    root.attrib = {"displaystyle": "true"} if full_size else {}
    return tostring(root, encoding="unicode", short_empty_elements=False)


@lru_cache(maxsize=4096)
def spoken(latex: str) -> str:
    """A symbol's letters, for where a screen reader needs plain text."""
    return " ".join(_tree(latex).itertext())


def _width(element: Element) -> float:
    widths = [_width(child) for child in element]
    if element.tag == "mfrac":
        return max(widths) + 0.3
    if element.tag in _SCRIPTS:
        return widths[0] + 0.75 * max(widths[1:])
    padding = {"mo": 0.3, "msqrt": 1.0, "mspace": 0.3}.get(element.tag, 0.05)
    return sum(widths) + text_width(element.text or "") + padding


@lru_cache(maxsize=4096)
def _width_of_form(form: str) -> float:
    return _width(_tree(form))


def formula_width(latex: str) -> float:
    """Roughly, in em. Digits are equally wide, so formulas that differ only in them share one."""
    return _width_of_form(re.sub(r"\d", "0", latex))
