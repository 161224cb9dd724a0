"""The statistics of a set of tests, and the words that say how far they can be trusted."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic

from calculations.language import gettext as _
from calculations.methods.layout import Entry
from calculations.methods.method import Row
from calculations.methods.scatter import (
    BETA,
    MIN_TESTS_FOR_FACTOR,
    Band,
    Scatter,
    bands,
    scatter,
)
from calculations.rounding import utilisation_text
from calculations.sheets.document import (
    Block,
    Bullets,
    Figure,
    Notice,
    Paragraph,
)
from calculations.units import NUMBER, Kind

FEW_TESTS = 10


@dataclass(frozen=True, slots=True)
class Comparison:
    """One test beside its prediction."""

    name: str
    key: str  # of the member that its name links to; empty for no link
    tested_kN: float
    predicted_kN: float
    mode: str
    more: tuple[Entry, ...] = ()  # cells under `more_columns`
    design_kN: float | None = None
    parameters: tuple[float, ...] = ()  # the value of each of its method's Parameters

    @property
    def ratio(self) -> float:
        return self.predicted_kN / self.tested_kN


@dataclass(frozen=True, slots=True)
class Parameter(Generic[Row]):
    """A property of a test on which the ratio may depend, in engine units."""

    label: str  # marked with `N_`
    value: Callable[[Row], float]
    edges: tuple[float, ...]  # between its bands
    kind: Kind = NUMBER


@dataclass(frozen=True, slots=True)
class Statistics:
    """All that is reported of a set of tests, each over the tested load."""

    predicted: Scatter
    design: Scatter | None  # None if no test has a design value
    bands: dict[str, tuple[Band, ...]]  # by the parameter's label
    others: dict[str, Scatter] = field(default_factory=dict)  # by the predictor's label
    not_covered: int = 0  # further tests, for which the method predicts nothing

    @property
    def unsafe(self) -> int:
        """How many design values exceed their test."""
        return self.design.above if self.design else 0


def statistics_of(
    tests: Sequence[Comparison], parameters: Sequence[Parameter[Row]] = (), min_band: int = 1
) -> Statistics:
    """The statistics of at least one test. No band has fewer than `min_band` tests."""
    design = [test.design_kN / test.tested_kN for test in tests if test.design_kN]
    trends = {
        each.label: bands([(t.parameters[i], t.ratio) for t in tests], each.edges, min_band)
        for i, each in enumerate(parameters)
    }
    return Statistics(
        scatter([t.ratio for t in tests]), scatter(design) if design else None, trends
    )


def headline(statistics: Statistics, beta: float = BETA) -> tuple[Figure, ...]:
    """Tests, mean, COV, unsafe design values and the supported factor, as text."""
    own, design = statistics.predicted, statistics.design
    mean, cov, factor = own.mean_interval(), own.cov_interval(), own.supported_factor(beta)
    highest = _("at most {ratio} of a test")
    ends = _("ratios {low} to {high}").format(low=f"{own.least:.2f}", high=f"{own.most:.2f}")
    too_few = _("needs {count} tests").format(count=MIN_TESTS_FOR_FACTOR)
    return (
        Figure(_("Tests"), str(own.count), note=ends if own.count > 1 else ""),
        Figure(_("Mean predicted / tested"), f"{own.mean:.3f}", note=_interval(mean, ".2f")),
        Figure(_("COV"), own.cov_text, note=_interval(cov, ".1%")),
        Figure(
            _("Design values above test"),
            str(statistics.unsafe) if design else "–",
            note=highest.format(ratio=utilisation_text(design.most)) if design else "",
            status="fail" if statistics.unsafe else "none",
        ),
        Figure(
            _("Supported factor φ"),
            "–" if factor is None else f"{factor:.2f}",
            note=too_few if factor is None else f"β = {beta:g}",
        ),
    )


def _interval(ends: tuple[float, float] | None, style: str) -> str:
    if ends is None:
        return ""
    low, high = (format(end, style) if math.isfinite(end) else "∞" for end in ends)
    return _("95% interval {low} to {high}").format(low=low, high=high)


def certainty(statistics: Statistics, beta: float = BETA) -> Notice | Paragraph:
    """How far the supported factor can be trusted, given the number of tests."""
    own, factor = statistics.predicted, statistics.predicted.cautious_factor(beta)
    if own.count == 1:
        return Notice(_("One test shows no scatter, so it supports no interval and no factor."))
    if own.count < MIN_TESTS_FOR_FACTOR:
        return Notice(_("Two tests say almost nothing about the scatter, and support no factor."))
    if factor is None:
        return Notice(_("These tests are too few for their scatter: do not use the factor."))
    text = _(
        "With the mean and COV at the worse ends of their intervals, the supported resistance "
        "factor would be {factor}."
    ).format(factor=f"{factor:.2f}")
    few = _("There are only {count} tests. {consequence}").format(count=own.count, consequence=text)
    return Notice(few) if own.count < FEW_TESTS else Paragraph(text)


def factor_assumptions() -> list[Block]:
    """What the intervals and the supported resistance factor rest on."""
    formula = _(
        "The factor is mean(R) · exp(−0.55 β √(COV(R)² + 0.10² + 0.05²)), where R is tested over "
        "predicted and β is the reliability index. It applies to the nominal capacity, and assumes:"
    )
    assumptions = (
        _("The tests are independent, and stand for your members in size and in mode of failure."),
        _("Resistance is lognormal. It takes 0.55 of β, and the load factors provide the rest."),
        _("Materials add a COV of 0.10 and dimensions 0.05, with means at the values entered."),
        _("The ratio has no trend. Where its bands differ, the worst band needs a lower factor."),
        _("The mean and COV are exact. With few tests they are not: see their intervals."),
    )
    closing = _(
        "It is a first estimate, not a code calibration. The intervals take the ratios as normal: "
        "Student's t for the mean, and Vangel's approximation for the COV, which is rough above "
        "33%."
    )
    return [Paragraph(formula), Bullets(assumptions), Paragraph(closing)]
