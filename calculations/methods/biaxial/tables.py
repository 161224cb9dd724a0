"""The sheet's tables."""

import math
from collections.abc import Sequence

from calculations.engine.biaxial import RULES, Check, StirrupSet
from calculations.engine.biaxial.selection import NO_SITE_LIMITS, USUAL_SPACINGS, SiteLimits
from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.biaxial.cautions import limited_values, only_detailing
from calculations.methods.biaxial.drawing import order_text
from calculations.methods.biaxial.failures import REQUIREMENT_KINDS
from calculations.methods.biaxial.inputs import BiaxialInputs
from calculations.methods.biaxial.result import Result
from calculations.methods.biaxial.specs import RULE_LABELS
from calculations.methods.blocks import case_name, utilisation_cell, verdict
from calculations.methods.layout import Entry, table
from calculations.methods.working import symbol_of
from calculations.sheets.document import Adopt, Column, Table
from calculations.units import AREA_PER_LENGTH, FORCE, LENGTH, MASS_PER_LENGTH

Rows = Sequence[BiaxialInputs]
_AREAS = tuple(symbol_of(name) + "/s" for name in ("A_svx", "A_svy"))
_REQUIREMENTS = {
    "spacing": N_("Stirrup spacing"),
    "diameter": N_("Stirrup diameter"),
    "area": N_("Area of legs parallel to {axis}"),
    "legs": N_("Legs parallel to {axis}, for the distance between them"),
}


def percent(fraction: float | None) -> str:
    """A gap to one decimal, or a dash."""
    return "–" if fraction is None else f"{round(fraction, 3) + 0.0:.1%}"


def _highlight(result: Result) -> int | None:
    return result.governing if len(result.cases) > 1 else None


def _numbers(*titles: str) -> list[Column]:
    return [Column(title, numeric=True) for title in titles]


def _symbols(*names: str) -> list[Column]:
    return [Column("", numeric=True, symbol=symbol_of(name)) for name in names]


def _rules() -> list[Column]:
    return _numbers(*(_(RULE_LABELS[rule]) for rule in RULES))


def rules_table(rows: Rows, result: Result) -> Table:
    """Each load case's utilisation by both rules."""
    lines = [
        (
            case_name(rows, index),
            *(utilisation_cell(case.check.by(rule).utilisation) for rule in RULES),
            percent(case.check.gap),
        )
        for index, case in enumerate(result.cases)
        if case.check
    ]
    caption = _(
        "Utilisations by each rule. The gap is how far the three lines' capacity lies below the "
        "ellipse's."
    )
    return table(
        [_("Load case"), *_rules(), *_numbers(_("Gap"))], lines, caption, _highlight(result)
    )


def adopted(layout: StirrupSet) -> dict[str, float | str]:
    """Inputs that check `layout`. Areas are rounded up, so a set that passed still does."""
    return {
        "Asvx_mm2": math.ceil(layout.stirrups.Asvx * 100) / 100,
        "Asvy_mm2": math.ceil(layout.stirrups.Asvy * 100) / 100,
        "s_mm": layout.stirrups.s,
        "stirrup_diameter_mm": layout.diameter,
    }


def _why_offered(result: Result, layout: StirrupSet) -> str:
    assert result.selection
    if layout == result.layout:
        return _("Lightest of all")
    if layout in result.selection.usual:
        return _("Lightest at {spacing}").format(spacing=LENGTH.rounded(layout.stirrups.s))
    return ""


def _why_missing(site: SiteLimits, result: Result, spacing: float) -> str:
    if spacing > result.detailing.most_spacing:
        text = _("None at {spacing}: detailing allows at most {most}.")
    elif not site.allows(spacing):
        text = _("None at {spacing}, which is outside the limits set for the design.")
    else:
        text = _("No set on offer passes at {spacing}.")
    return text.format(
        spacing=LENGTH.rounded(spacing), most=LENGTH.rounded(result.detailing.most_spacing)
    )


def alternatives_table(
    result: Result, grade: str | None, site: SiteLimits = NO_SITE_LIMITS
) -> Table:
    """Sets that pass, each with a button that adopts it."""
    areas = [Column("", symbol=area) for area in _AREAS]
    lines = [
        (
            order_text(each.layout, grade),
            AREA_PER_LENGTH(each.layout.stirrups.Asvx / each.layout.stirrups.s),
            AREA_PER_LENGTH(each.layout.stirrups.Asvy / each.layout.stirrups.s),
            MASS_PER_LENGTH.stored(each.layout.mass),
            utilisation_cell(each.ellipse),
            utilisation_cell(each.trilinear),
            _why_offered(result, each.layout),
            Adopt(_("Adopt"), adopted(each.layout)),
        )
        for each in result.alternatives
    ]
    caption = _(
        "The lightest set, the lightest at each usual spacing, then sets with fewer legs or "
        "another diameter, each with its largest utilisations. A set's name gives its diameter "
        "and spacing in mm, then its legs parallel to x and to y. The steel leaves out bends and "
        "hooks."
    )
    offered = {each.layout.stirrups.s for each in result.alternatives}
    missing = (_why_missing(site, result, s) for s in USUAL_SPACINGS if s not in offered)
    columns: list[Column | str] = [_("Stirrups"), *areas, _("Steel"), *_rules(), _("Note"), ""]
    return table(columns, lines, " ".join((caption, *missing)), 0)


def design_table(rows: Rows, result: Result) -> Table:
    """The stirrups that the design factors ask for, by both rules."""
    areas = [Column(_(RULE_LABELS[rule]), symbol=area) for rule in RULES for area in _AREAS]
    lines: list[tuple[Entry, ...]] = []
    for index, case in enumerate(result.cases):
        assert case.design
        needs = [case.design.by(rule) for rule in RULES]
        lines.append(
            (
                case_name(rows, index) + (" *" if only_detailing(result, case) else ""),
                *(AREA_PER_LENGTH(a) for each in needs for a in (each.Asvx_per_s, each.Asvy_per_s)),
                percent(case.design.gap),
            )
        )
    caption = _(
        "Stirrups needed by the design factors. The gap is the three lines' Asvx/s + Asvy/s above "
        "the ellipse's. Real stirrups are chosen by the check, so they may have less one way and "
        "more the other."
    )
    if any(only_detailing(result, case) for case in result.cases):
        caption += " " + _("* The concrete alone passes the check, whatever the factors ask for.")
    return table([_("Load case"), *areas, *_numbers(_("Gap"))], lines, caption, _highlight(result))


def questions_table(check: Check, name: str) -> Table:
    """Both check questions by both rules, and what the size limit allows beside them."""
    ellipse, lines, section = check.ellipse, check.trilinear, check.resistance
    size = section.size
    given_x = _("Largest Vy for Vx = {shear}").format(shear=FORCE.rounded(section.x.shear))
    given_y = _("Largest Vx for Vy = {shear}").format(shear=FORCE.rounded(section.y.shear))
    answers = [
        (_("Capacity along the load"), ellipse.capacity, lines.capacity, size.limit),
        (_("Its component along x"), ellipse.capacity_x, lines.capacity_x, size.limit_x),
        (_("Its component along y"), ellipse.capacity_y, lines.capacity_y, size.limit_y),
        (given_x, ellipse.largest_Vy, lines.largest_Vy, size.largest_Vy),
        (given_y, ellipse.largest_Vx, lines.largest_Vx, size.largest_Vx),
    ]
    rows = [
        (
            label,
            FORCE(first),
            FORCE(second),
            percent(1 - second / first if first and second is not None else None),
            FORCE(limit),
        )
        for label, first, second, limit in answers[0 if section.shear else 3 :]
    ]
    caption = _(
        "Under {case}. The lesser of the governing rule and the size limit applies. A dash means "
        "that the given shear fails on its own."
    ).format(case=name)
    return table([_("Question"), *_rules(), *_numbers(_("Gap"), _("Size limit"))], rows, caption)


def capacity_table(rows: Rows, result: Result) -> Table:
    """Both questions for every load case, by the governing rule."""
    lines = []
    for index, case in enumerate(result.cases):
        assert case.check
        answer = case.check.by(result.rule)
        forces = (
            case.check.x.capacity,
            case.check.y.capacity,
            answer.capacity,
            answer.largest_Vy,
            answer.largest_Vx,
            case.resistance.size.limit,
        )
        lines.append((case_name(rows, index), *map(FORCE, forces)))
    caption = _(
        "For every load case, by the governing rule: the capacities along x alone, y alone and the "
        "load; the largest Vy for its Vx and the reverse; and the size limit on its resultant."
    )
    columns = _symbols("V_ux", "V_uy", "V_u", "V_y_max", "V_x_max", "V_lim")
    return table([_("Load case"), *columns], lines, caption, _highlight(result))


def conditions_table(rows: Rows, result: Result) -> Table:
    """Each load case's N, λ and seismic action, as entered and as used."""
    lines = []
    for index, (row, case) in enumerate(zip(rows, result.cases, strict=True)):
        used = {each.name: each.used for each in limited_values(row, result, case)}
        for name, axis in (("lambda_x", case.resistance.x), ("lambda_y", case.resistance.y)):
            if getattr(row, name) is None:
                used[name] = axis.span_ratio
        cells = [case_name(rows, index)]
        for name in ("N_kN", "lambda_x", "lambda_y", "seismic"):
            show = row.specs()[name].show
            limited = f" → {show(used[name])}" if name in used else ""
            cells.append(show(getattr(row, name)) + limited)
        lines.append(cells)
    caption = _("Where the method limits a value, an arrow leads from that entered to that used.")
    columns = [Column("", FORCE.unit.symbol, True, "N"), *_symbols("lam_x", "lam_y")]
    return table([_("Load case"), *columns, _("Seismic")], lines, caption)


def detailing_table(result: Result) -> Table:
    """Each detailing rule, and the least stirrups in tension, with its limit and verdict."""
    assert result.stirrups
    lines: list[tuple[Entry, ...]] = []
    unknown = result.stirrups.diameter is None
    if unknown:
        least = REQUIREMENT_KINDS["diameter"].rounded(result.detailing.least_diameter)
        lines.append((_("Stirrup diameter"), None, f"≥ {least}", _("Not given")))
    for each in result.detailing.requirements(result.stirrups):
        kind, sign = REQUIREMENT_KINDS[each.subject], "≤" if each.subject == "spacing" else "≥"
        given, limit = (
            kind(v) if each.subject == "area" else kind.rounded(v) for v in (each.given, each.limit)
        )
        label = _(_REQUIREMENTS[each.subject]).format(axis=each.axis)
        if unknown and each.subject == "legs" and each.passed:
            lines.append((label, None, f"{sign} {limit}", _("Not given")))
        else:
            lines.append((label, str(given), f"{sign} {limit}", verdict(each.passed)))
    # The least stirrup terms are the same in every load case that has tension.
    if check := next((c.check for c in result.cases if c.resistance.N < 0), None):
        for a, direction, axis in (
            ("x", check.resistance.x, check.x),
            ("y", check.resistance.y, check.y),
        ):
            label = _("Stirrup term along {axis}, for axial tension").format(axis=a)
            least = FORCE(direction.least_stirrup_term)
            lines.append(
                (
                    label,
                    str(FORCE(axis.stirrup_term)),
                    f"≥ {least}",
                    verdict(axis.enough_for_tension),
                )
            )
    return table([_("Requirement"), *_numbers(_("Value"), _("Limit")), _("Check")], lines)
