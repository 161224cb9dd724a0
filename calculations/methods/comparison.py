"""Predicted against tested: the tables and charts of any set of tests."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calculations.language import gettext as _
from calculations.methods.comparison_statistics import (
    Comparison,
    Parameter,
    Statistics,
    certainty,
    headline,
    statistics_of,
)
from calculations.methods.layout import Along, chart, table
from calculations.methods.method import Mode
from calculations.methods.scatter import (
    BETA,
    Band,
    Scatter,
    scatter,
)
from calculations.rounding import utilisation_text
from calculations.sheets.document import (
    Answer,
    Block,
    Cell,
    Chart,
    Column,
    MemberLink,
    Series,
    Table,
    Verdict,
)
from calculations.units import AS_ENTERED, FORCE, NUMBER, Kind

_CHARTS_OF_MEANS = 2  # without single tests to plot, the table serves for the other parameters


def scatter_table(ratios: Mapping[str, Sequence[float] | Scatter], caption: str = "") -> Table:
    """Statistics of predicted over tested, a line for each named predictor."""
    titles = (_("Tests"), _("Mean"), _("COV"), _("Least"), _("Largest"), _("Above 1"))
    lines = []
    for name, values in ratios.items():
        s = values if isinstance(values, Scatter) else scatter(values)
        ends = f"{s.least:.2f}", f"{s.most:.2f}"
        lines.append((name, s.count, f"{s.mean:.3f}", s.cov_text, *ends, s.above))
    columns = (Column(_("Predicted / tested")), *(Column(title, numeric=True) for title in titles))
    return table(columns, lines, caption)


def trend_blocks(
    statistics: Statistics, parameters: Sequence[Parameter], tests: Sequence[Comparison] = ()
) -> list[Block]:
    """The ratio against each parameter that varies: charts, then the means of its bands."""
    charts: list[Block] = []
    lines = []
    for index, each in enumerate(parameters):
        found = statistics.bands[each.label]
        xs = tuple(test.parameters[index] for test in tests)
        if len(found) > 1 or len({f"{x:.3g}" for x in xs}) > 1:
            ratios, names = tuple(t.ratio for t in tests), tuple(t.name for t in tests)
            charts.append(_trend_chart(each, found, Series(_("Tests"), xs, ratios, labels=names)))
        if len(found) > 1:
            lines += [
                ("" if i else _(each.label), _ends(band, each.kind), band.count, f"{band.mean:.2f}")
                for i, band in enumerate(found)
            ]
    if not tests:
        del charts[_CHARTS_OF_MEANS:]
    mean = Column(_("Mean predicted / tested"), numeric=True)
    return (
        [*charts, table((_("Parameter"), _("Band"), _("Tests"), mean), lines)] if lines else charts
    )


def _ends(band: Band, kind: Kind) -> str:
    low, high = kind(band.low, AS_ENTERED), kind(band.high, AS_ENTERED)
    if low and high:
        return _("over {low}, up to {high}").format(low=low.number, high=high)
    return _("over {low}").format(low=low) if low else _("up to {high}").format(high=high)


def _trend_chart(parameter: Parameter, found: Sequence[Band], tests: Series) -> Chart:
    xs, means = tuple(band.centre for band in found), tuple(band.mean for band in found)
    span = min(xs + tests.x), max(xs + tests.x)
    series = [Series(_("Predicted = tested"), span, (1.0, 1.0), "dashed", "grey")]
    if tests.x:
        series.append(replace(tests, style="rings", colour="blue"))
    if len(found) > 1:
        name, labels = _("Mean of a band"), tuple(_ends(band, parameter.kind) for band in found)
        series += (
            Series(name, xs, means, "line", "orange"),
            Series(name, xs, means, "points", "orange", labels),
        )
    ratios = (*means, *filter(None, tests.y))
    limits = min(0.6, 0.9 * min(ratios)), max(1.4, 1.1 * max(ratios))
    x, y = (
        Along(_(parameter.label), parameter.kind),
        Along(_("Predicted / tested"), NUMBER, limits),
    )
    return chart(_("Trend: {parameter}").format(parameter=x.title), x, y, series)


def agreement_chart(points: Sequence[Series]) -> Chart:
    """Series of (tested, predicted) in kN about the line of equality; logarithmic if wide."""
    newtons = [
        replace(s, x=tuple(map(FORCE.from_column, s.x)), y=tuple(FORCE.from_column(y) for y in s.y))
        for s in points
    ]
    values = [value for series in newtons for value in (*series.x, *series.y) if value]
    log = max(values) > 20 * min(values)
    limits = (min(values) / 1.5, max(values) * 1.5) if log else (0.0, max(values) * 1.1)
    return chart(
        _("Predicted against tested"),
        Along(_("Tested capacity"), FORCE, limits, log),
        Along(_("Predicted capacity"), FORCE, limits, log),
        (Series(_("Predicted = tested"), limits, limits, "dashed", "grey"), *newtons),
        _("A point above the line is a test that failed below its prediction."),
    )


def mode_chart(tests: Sequence[Comparison], modes: Mapping[str, Mode]) -> Chart:
    """Predicted against tested, coloured by the predicted mode of failure."""
    points = [
        Series(
            _(mode.label),
            tuple(test.tested_kN for test in group),
            tuple(test.predicted_kN for test in group),
            "points",
            mode.colour,
            tuple(test.name for test in group),
        )
        for key, mode in modes.items()
        if (group := [test for test in tests if test.mode == key])
    ]
    return agreement_chart(points)


def comparison_table(
    tests: Sequence[Comparison], modes: Mapping[str, Mode], more_columns: Sequence[Column] = ()
) -> Table:
    """A line for each test."""
    columns: tuple[Column | str, ...] = (
        _("Specimen"),
        _("Tested"),
        _("Computed here"),
        Column(_("Computed / tested"), numeric=True),
        Column(_("Design / tested"), numeric=True),
        _("Failure mode"),
        *more_columns,
    )
    lines = (
        (
            MemberLink(test.name, test.key) if test.key else test.name,
            FORCE.stored(test.tested_kN, AS_ENTERED),
            FORCE.stored(test.predicted_kN),
            f"{test.ratio:.3f}",
            _design_cell(test),
            _(modes[test.mode].label),
            *test.more,
        )
        for test in tests
    )
    return table(columns, lines)


def _design_cell(test: Comparison) -> Cell | None:
    if not test.design_kN:
        return None
    text = utilisation_text(ratio := test.design_kN / test.tested_kN)
    return Verdict(text, False) if ratio > 1 else text


def comparison_blocks(
    tests: Sequence[Comparison],
    modes: Mapping[str, Mode],
    more_columns: Sequence[Column] = (),
    parameters: Sequence[Parameter] = (),
    beta: float = BETA,
) -> list[Block]:
    """Statistics, charts and tables of at least one test."""
    statistics = statistics_of(tests, parameters)
    return [
        Answer(headline(statistics, beta)),
        certainty(statistics, beta),
        mode_chart(tests, modes),
        *trend_blocks(statistics, parameters, tests),
        comparison_table(tests, modes, more_columns),
    ]
