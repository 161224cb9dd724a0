"""The answer of a search for the least that passes."""

import math
from collections.abc import Callable, Sequence

from calculations.language import gettext as _
from calculations.methods.blocks import utilisation_cell
from calculations.methods.layout import Along, Entry, chart, figure, table
from calculations.methods.method import Method, Sizing
from calculations.methods.studies.plan import Search
from calculations.methods.studies.points import Point
from calculations.methods.verdict import bar, not_checked_notices, state_cell
from calculations.sheets.document import (
    Adopt,
    Answer,
    Block,
    Chart,
    Colour,
    Figure,
    Notice,
    Paragraph,
    Series,
    Style,
    Table,
)
from calculations.units import FORCE, kind_of

Trial = tuple[tuple[float, ...], Point]
NEIGHBOURS = 7  # candidates listed on each side of the answer; the chart has all of them


def _named(method: Method, sizing: Sizing, candidate: Sequence[float]) -> str:
    specs = method.inputs.specs()
    sizes = (specs[name].show(x) for name, x in zip(sizing.fields, candidate, strict=True))
    return sizing.name(candidate) or " × ".join(sizes)


def _order(trial: Trial) -> tuple[float, float]:
    """By cost. Of equals the best pass leads; a failure's value may not even rise with the load."""
    point = trial[1]
    return point.cost or 0.0, (point.utilisation or 0.0) if point.passed else math.inf


def sizing_blocks(method: Method, plan: Search, points: Sequence[Point]) -> list[Block]:
    trials = [t for t in zip(plan.candidates, points, strict=True) if t[1].refusal is None]
    trials.sort(key=_order)
    best = next((index for index, (_c, point) in enumerate(trials) if point.passed), None)
    if best is None:
        text = _(
            "None of the {count} candidates passes every load case. Their failure modes show "
            "what to change."
        )
        blocks: list[Block] = [Notice(text.format(count=len(points)), "fail")]
    else:
        blocks = _answer(method, plan, trials[best:])
    if trials:
        blocks += [_table(method, plan, trials, best), _chart(method, plan, trials, best)]
    return blocks


def _answer(method: Method, plan: Search, trials: Sequence[Trial]) -> list[Block]:
    sizing, (candidate, point) = method.sizings[plan.sizing], trials[0]
    specs = method.inputs.specs()
    sizes = [
        figure(_(specs[name].label), specs[name].quantity(value))
        for name, value in zip(sizing.fields, candidate, strict=True)
    ]
    if designation := sizing.name(candidate):
        sizes = [Figure(_("Section"), designation)]
    figures = (
        *sizes,
        figure(_(sizing.cost_label), kind_of(sizing.cost_unit).stored(point.cost)),
        Figure(_("Utilisation"), utilisation_cell(point.utilisation), "", _("Pass"), "pass"),
    )
    blocks: list[Block] = [
        Answer(figures),
        *not_checked_notices(method.not_checked),
        Paragraph(_("Every candidate was calculated in full under every load case.")),
        *(Notice(str(warning)) for warning in point.warnings),
    ]
    failing = [other for other, result in trials if not result.passed and result.cost != point.cost]
    if failing:
        text = _(
            "More is not always stronger: {example} takes more material than the answer, and "
            "fails. Check any other choice."
        )
        blocks.append(Notice(text.format(example=_named(method, sizing, failing[0])), "info"))
    return blocks


def _table(method: Method, plan: Search, trials: Sequence[Trial], best: int | None) -> Table:
    sizing, specs = method.sizings[plan.sizing], method.inputs.specs()
    centre = len(trials) - 1 if best is None else best
    first = max(centre - NEIGHBOURS, 0)
    listed = list(trials[first : centre + NEIGHBOURS + 1])
    if named := all(sizing.name(candidate) for candidate, _point in listed):
        # In a catalogue most neighbours by weight are of another size, and fail.
        passing = [trial for trial in trials[centre + 1 :] if trial[1].passed]
        first = max(centre - NEIGHBOURS // 2, 0)
        listed = [*trials[first : centre + 1], *passing[:NEIGHBOURS]]
    results: dict[str, Callable[[Point], Entry]] = {
        _(sizing.cost_label): lambda point: kind_of(sizing.cost_unit).stored(point.cost),
        method.capacity_label: lambda point: FORCE.stored(point.capacity_kN),
        _("Failure mode"): lambda point: method.mode_label(point.mode) or None,
        _("Governing check"): lambda point: _(method.checks.get(point.check, "")) or None,
        _("Utilisation"): lambda point: bar(point.utilisation),
        _("Verdict"): lambda point: state_cell(point.state),
    }
    if not any(point.capacity_kN for _candidate, point in trials):
        del results[method.capacity_label], results[_("Failure mode")]

    def sizes(candidate: Sequence[float]) -> list[Entry]:
        if named:
            return [sizing.name(candidate)]
        return [specs[name].quantity(x) for name, x in zip(sizing.fields, candidate, strict=True)]

    titles = [_("Section")] if named else [_(specs[name].label) for name in sizing.fields]
    columns = (*titles, *results, _("Adopt"))
    lines = tuple(
        (
            *sizes(candidate),
            *(entry(point) for entry in results.values()),
            Adopt(_("Adopt"), dict(zip(sizing.fields, candidate, strict=True)))
            if point.passed
            else "",
        )
        for candidate, point in listed
    )
    caption = _("The nearest candidates, each under its governing load case")
    if named and best is not None:
        caption = _("The answer, the candidates just before it, and the next ones that pass")
    return table(columns, lines, caption, None if best is None else best - first)


def _chart(method: Method, plan: Search, trials: Sequence[Trial], best: int | None) -> Chart:
    def series(name: str, chosen: Sequence[Trial], style: Style, colour: Colour) -> Series:
        return Series(
            name,
            tuple(kind.from_column(point.cost or 0.0) for _c, point in chosen),
            tuple(point.utilisation for _c, point in chosen),
            style,
            colour,
            tuple(_named(method, sizing, candidate) for candidate, _p in chosen),
        )

    sizing = method.sizings[plan.sizing]
    rated = [trial for trial in trials if trial[1].utilisation is not None]
    kind = kind_of(sizing.cost_unit)
    costs = tuple(kind.from_column(trials[end][1].cost or 0.0) for end in (0, -1))
    drawn = (
        Series(_("Limit"), costs, (1, 1), "dashed", "grey"),
        series(_("Fail"), [t for t in rated if not t[1].passed], "rings", "red"),
        series(_("Pass"), [t for t in trials if t[1].passed], "points", "green"),
        series(_("The answer"), [] if best is None else [trials[best]], "star", "black"),
    )
    return chart(
        _("All candidates"),
        Along(_(sizing.cost_label), kind),
        Along(_("Utilisation"), log=all(point.utilisation for _c, point in rated)),
        tuple(each for each in drawn if each.x),
    )
