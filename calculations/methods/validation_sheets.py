"""The sheets that compare a method with tests: the published ones, and a project's own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calculations.language import gettext as _
from calculations.methods import KEYS, get_method
from calculations.methods.blocks import verdict
from calculations.methods.comparison import (
    comparison_blocks,
    mode_chart,
    scatter_table,
    trend_blocks,
)
from calculations.methods.comparison_statistics import (
    Comparison,
    certainty,
    factor_assumptions,
    headline,
    statistics_of,
)
from calculations.methods.evidence import DataSet, Evidence, evidence_of, stored_summaries
from calculations.methods.layout import table
from calculations.methods.method import Member
from calculations.methods.scatter import BETA
from calculations.rounding import figures
from calculations.sheets.document import (
    Answer,
    Block,
    Bullets,
    Column,
    Heading,
    MemberLink,
    Notice,
    Paragraph,
    Sheet,
)


@dataclass(frozen=True, slots=True)
class PrintedValue:
    """A value of a published worked example, and this program's, in the source's own unit."""

    key: str  # of the published member
    quantity: str
    printed: str
    computed: float

    @property
    def difference(self) -> float:
        return self.computed / float(self.printed) - 1


def example_blocks(
    values: Sequence[PrintedValue], members: Mapping[str, Member], tolerance: float
) -> list[Block]:
    """Worked examples beside this program's values. `tolerance` allows for their rounding."""
    agree = [abs(value.difference) <= tolerance for value in values]
    summary = _(
        "Of {count} printed values, {agreeing} are matched within {tolerance}. The largest "
        "difference is {largest}."
    ).format(
        count=len(values),
        agreeing=sum(agree),
        tolerance=f"{tolerance:.1%}",
        largest=f"{max(abs(value.difference) for value in values):.2%}",
    )
    numbers = (_("Printed"), _("Computed here"), _("Difference"))
    columns = [Column(_("Example")), Column(_("Quantity"))]
    columns += [*(Column(title, numeric=True) for title in numbers), Column(_("Check"))]
    lines = (
        (
            MemberLink(members[value.key].name, value.key),
            value.quantity,
            value.printed,
            figures(value.computed, 5),
            f"{round(value.difference, 4) + 0.0:+.2%}",
            verdict(agrees),
        )
        for value, agrees in zip(values, agree, strict=True)
    )
    return [Paragraph(summary), table(columns, lines)]


def _data_set_blocks(evidence: Evidence, data_set: DataSet, beta: float) -> list[Block]:
    statistics = stored_summaries()[evidence.key].data_sets[data_set.title]
    tests = evidence.comparisons(evidence.calculate(data_set)) if data_set.shipped else []
    predictors = {_("This method"): statistics.predicted}
    if statistics.design:
        predictors[_("Its design value")] = statistics.design
    predictors |= {_(label): each for label, each in statistics.others.items()}
    about = [Paragraph(_(data_set.about))]
    if statistics.not_covered:
        text = _("Left out, because they lie outside the method's scope: {count} further tests.")
        about.append(Paragraph(text.format(count=statistics.not_covered)))
    return [
        Heading(_(data_set.title)),
        Answer(headline(statistics, beta)),
        *about,
        certainty(statistics, beta),
        *([mode_chart(tests, get_method(evidence.key).modes)] if tests else []),
        *trend_blocks(statistics, evidence.parameters, tests),
        scatter_table(predictors, _("Source: {source}").format(source=_(data_set.source))),
        *data_set.details(),
    ]


def evidence_blocks(key: str, beta: float = BETA) -> list[Block]:
    """All that is known of a method's accuracy, from the stored summary."""
    evidence = evidence_of(key)
    blocks: list[Block] = [Paragraph(_(evidence.introduction))]
    for data_set in evidence.data_sets:
        blocks += _data_set_blocks(evidence, data_set, beta)
    return [*blocks, *evidence.details()]


def validation_sheet(key: str, beta: float = BETA) -> Sheet:
    """A method's validation page, with the resistance factors for the reliability index `beta`."""
    blocks = (
        *evidence_blocks(key, beta),
        Heading(_("What the supported factor assumes")),
        *factor_assumptions(),
        Heading(_("References")),
        Bullets(tuple(map(_, evidence_of(key).references))),
    )
    subtitle = _("Validation against published tests. Nothing is fitted to them.")
    return Sheet(_(get_method(key).title), subtitle, blocks)


@dataclass(slots=True)
class OwnTests:
    """A user's tests."""

    compared: dict[str, list[Comparison]] = field(default_factory=dict)  # by the method's key
    without_result: int = 0
    not_compared: list[str] = field(default_factory=list)  # the names of those with no prediction


def own_tests_sheet(title: str, tests: OwnTests, beta: float = BETA) -> Sheet:
    """Predicted against tested, for each method that has tests. Without any it has no blocks."""
    blocks: list[Block] = []
    if tests.without_result:
        text = _("Tests left out because they have no current result: {count}.")
        blocks.append(Notice(text.format(count=tests.without_result)))
    if tests.not_compared:
        text = _(
            "Tests left out because they are not covered, or have no load to compare: {names}."
        )
        blocks.append(Notice(text.format(names=", ".join(tests.not_compared))))
    for key in filter(tests.compared.get, KEYS):
        method, parameters = get_method(key), evidence_of(key).parameters
        blocks.append(Heading(_(method.title)))
        blocks += comparison_blocks(tests.compared[key], method.modes, (), parameters, beta)
    if tests.compared:
        blocks += [Heading(_("What the supported factor assumes")), *factor_assumptions()]
    return Sheet(title, _("Predicted against tested"), tuple(blocks))


def summary_lines(tests: Sequence[Comparison], beta: float = BETA) -> list[str]:
    """The statistics of at least one test as plain text, for a terminal."""
    statistics = statistics_of(tests)
    lines = [
        f"{each.label}: {each.value}" + (f" ({each.note})" if each.note else "")
        for each in headline(statistics, beta)
    ]
    assumes = _(
        "The factor is a first estimate, not a code calibration: docs/accuracy.md says what it "
        "assumes."
    )
    supported = statistics.predicted.supported_factor(beta)
    return [*lines, certainty(statistics, beta).text, *([assumes] if supported else [])]
