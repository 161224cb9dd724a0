"""The Vx–Vy charts. A load case is only ever drawn in the colour of its own curve."""

from collections.abc import Sequence

from calculations.engine.biaxial import RULES, Check, Rule, outline
from calculations.language import first_few
from calculations.language import gettext as _
from calculations.methods.biaxial.result import Result
from calculations.methods.biaxial.specs import RULE_LABELS
from calculations.methods.layout import Along, chart
from calculations.sheets.document import Chart, Colour, Series, Style
from calculations.units import FORCE

COLOURS: tuple[Colour, ...] = ("blue", "orange", "green", "purple")
MAX_LABELS = MOST_LABELS = 8
Point = tuple[float, float]


def _some(names: Sequence[str]) -> str:
    return first_few(names, 2 if len(names) == 2 else 1)


def _scaled(rule: Rule, along_x: float, along_y: float) -> tuple[tuple[float, ...], ...]:
    points = outline(rule)
    return tuple(x * along_x for x, y in points), tuple(y * along_y for x, y in points)


def rule_curve(rule: Rule, name: str, Vux: float, Vuy: float, colour: Colour) -> Series:
    """A rule's curve between the two capacities, in whatever unit they have."""
    xs, ys = _scaled(rule, Vux, Vuy)
    return Series(name, xs, ys, "line" if rule == "ellipse" else "dashed", colour)


def _points(
    name: str, points: Sequence[Point], labels: Sequence[str], colour: Colour, printed: bool
) -> Series:
    xs, ys = zip(*points, strict=True)
    style: Style = "rings" if colour == "grey" else "points"
    return Series(name, xs, ys, style, colour, tuple(labels), printed)


def _star(name: str, point: Point, colour: Colour) -> Series:
    title = _("Governing: {case}").format(case=name)
    return Series(title, (point[0],), (point[1],), "star", colour, (name,))


def _load(check: Check) -> Point:
    return check.resistance.x.shear, check.resistance.y.shear


def _size_limits(checks: Sequence[Check], names: Sequence[str], worst: int) -> list[Series]:
    """A quarter circle for each different limit; seismic cases have their own, by λ."""
    cases: dict[float, list[int]] = {}
    for index in sorted(range(len(checks)), key=lambda index: index != worst):
        section = checks[index].resistance
        cases.setdefault(min(section.x.size_limit, section.y.size_limit), []).append(index)
    series = []
    colours: tuple[Colour, ...] = ("red", "brown", "black", "teal", "grey")
    for (radius, indices), colour in zip(cases.items(), colours, strict=False):
        name = _("Section size limit")
        if len(cases) > 1:
            name = f"{name}: {_some([names[index] for index in indices])}"
        xs, ys = _scaled("ellipse", radius, radius)
        series.append(Series(name, xs, ys, "dotted", colour))
        # Shear along one axis alone meets only that axis's limit, which can lie further out.
        sizes = {checks[index].resistance.size for index in indices}
        ends = sorted({(s.limit_x, s.limit_y) for s in sizes if s.limit > radius})
        if ends:
            xs, ys = zip(*ends, strict=True)
            series.append(Series(_("Size limit for shear along one axis"), xs, ys, "rings", colour))
    return series


def _groups(result: Result, checks: Sequence[Check]) -> list[list[int]]:
    """Load cases that share their curves, the governing one first."""
    groups: dict[Point, list[int]] = {}
    for index in sorted(range(len(checks)), key=result.severity, reverse=True):
        groups.setdefault((checks[index].x.capacity, checks[index].y.capacity), []).append(index)
    return list(groups.values())


def _shear_chart(result: Result, checks: Sequence[Check], names: Sequence[str]) -> Chart:
    groups, worst = _groups(result, checks), result.governing
    loaded = any(check.resistance.shear for check in checks)
    printed = len(checks) <= MAX_LABELS
    curves, marks = [], []
    for group, colour in zip(groups, COLOURS, strict=False):
        labels, first = [names[index] for index in group], checks[group[0]]
        Vux, Vuy = first.x.capacity, first.y.capacity
        for rule in RULES if worst in group else (result.rule,):
            name = _(RULE_LABELS[rule]) + (f": {_some(labels)}" if len(groups) > 1 else "")
            curves.append(rule_curve(rule, name, Vux, Vuy, colour))
        title = _("Load cases") if len(groups) == 1 and len(checks) > 1 else ""
        marks.append(_points(title, [_load(checks[i]) for i in group], labels, colour, printed))
    caption = _("A load case has to lie inside the governing rule's curve and the size limit.")
    if len(groups) > 1:
        caption = _(
            "The load cases differ in axial force, shear span ratio or seismic action, so their "
            "curves differ. Compare a point only with the curve of its own colour."
        )
    if rest := [index for group in groups[len(COLOURS) :] for index in group]:
        title = _("Other load cases, whose curves are not drawn")
        labels = [names[index] for index in rest]
        marks.insert(0, _points(title, [_load(checks[i]) for i in rest], labels, "grey", printed))
        caption = _(
            "Each load case has its own curves, and only the worst are drawn. Compare a point only "
            "with the curve of its own colour; for the grey rings, use the next chart."
        )
    marks.append(_star(names[worst], _load(checks[worst]), COLOURS[0]))
    series = (*curves, *_size_limits(checks, names, worst), *(marks if loaded else ()))
    reach = (0.0, 1.08 * max(value or 0 for each in series for value in (*each.x, *each.y)))
    return chart(
        _("Shear along x against shear along y"),
        Along("Vx", FORCE, reach),
        Along("Vy", FORCE, reach),
        series,
        caption,
        equal_scales=True,
    )


def _ratio_chart(result: Result, checks: Sequence[Check], names: Sequence[str]) -> Chart:
    points = {
        index: (check.x.ratio, check.y.ratio)
        for index, check in enumerate(checks)
        if check.x.ratio is not None and check.y.ratio is not None
    }
    series = [rule_curve(rule, _(RULE_LABELS[rule]), 1, 1, "black") for rule in RULES]
    verdicts: tuple[tuple[bool, str, Colour], ...] = (
        (True, _("Load cases that pass"), "teal"),
        (False, _("Load cases that fail"), "red"),
    )
    printed, worst = len(checks) <= MAX_LABELS, result.governing
    for passed, title, colour in verdicts:
        if group := [index for index in points if checks[index].passed(result.rule) == passed]:
            labels = [names[index] for index in group]
            series.append(_points(title, [points[i] for i in group], labels, colour, printed))
            if worst in group:
                series.append(_star(names[worst], points[worst], colour))
    reach = (0.0, 1.12 * max([1.0, *(max(point) for point in points.values())]))
    return chart(
        _("Each load case over its own capacities"),
        Along("Vx / Vux", limits=reach),
        Along("Vy / Vuy", limits=reach),
        series,
        _(
            "Scaled like this, all load cases share one curve for each rule. One that fails inside "
            "the governing curve fails the size limit, or the least stirrups for tension."
        ),
        equal_scales=True,
    )


def charts(result: Result, names: Sequence[str]) -> list[Chart]:
    """The shears, then their ratios if the load cases, called `names`, differ in capacity."""
    checks = [case.check for case in result.cases if case.check]
    if not checks:
        return []
    found = [_shear_chart(result, checks, names)]
    if len(_groups(result, checks)) > 1:
        found.append(_ratio_chart(result, checks, names))
    return found
