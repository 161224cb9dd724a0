"""Filters that every template has."""

from collections.abc import Iterable
from functools import cache
from html import escape
from typing import Any
from uuid import uuid4

from django import template
from django.templatetags.static import static
from django.utils.safestring import SafeString

from calculations.language import gettext
from calculations.methods.blocks import result_text, utilisation_cell
from calculations.methods.method import Sizing
from calculations.methods.verdict import bar, not_checked_text
from calculations.models import Specimen, Verdict
from calculations.problems import InputError
from calculations.sheets.document import Bar
from calculations.sheets.html import render_bar, render_math
from calculations.units import FORCE

register = template.Library()
register.filter("figures", result_text)
register.filter("utilisation", utilisation_cell)
register.filter("math", render_math)
register.filter("worded", gettext)  # a method's own texts, which are marked with N_
register.filter("not_checked", not_checked_text)
register.simple_tag(cache(static), name="static")  # every page asks for ten


@register.filter
def verdict_name(verdict: str) -> str:
    """A stored verdict, in words."""
    return str(Verdict(verdict).label) if verdict else gettext("Not calculated")


@register.filter
def force(kN: float | None) -> str:
    """A stored force in the reader's unit, without its symbol."""
    return "–" if kN is None else FORCE.stored(kN).number


@register.filter
def utilisation_bar(utilisation: float | None) -> str:
    cell = bar(utilisation)
    return render_bar(cell) if isinstance(cell, Bar) else "–"


@register.filter
def sizings(specimen: Specimen) -> list[tuple[str, Sizing]]:
    """The searches on offer for a member, by key."""
    method = specimen.section.calculator
    try:
        return list(method.sizings_for(method.inputs.parse(specimen.rows()[0])).items())
    except InputError:
        return []


@register.simple_tag
def change_lines(lines: Iterable[tuple[str, str, str]], only_new: bool) -> str:
    """What changed, from what and to what. A page of history has thousands of these."""
    earlier = "" if only_new else "<del>{1}</del> → "
    item = f"<li>{{0}}: {earlier}<ins>{{2}}</ins></li>"
    return SafeString("\n".join(item.format(*map(escape, line)) for line in lines))


@register.inclusion_tag("parts/button.html", takes_context=True)
def button(context: Any, label: str, url: str, style: str = "", about: object = "") -> Any:
    """A button that posts to `url`. `about` names its subject for a screen reader."""
    more = {"csrf_token": context["csrf_token"], "token": uuid4()}
    return {"label": label, "url": url, "style": style, "about": about, **more}
