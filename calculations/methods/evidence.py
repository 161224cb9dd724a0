"""How a method is compared with tests. Each method's `validation.py` declares one `EVIDENCE`.

The statistics of its data sets are measured by `python -m benchmarks.accuracy` and stored in
`data/accuracy.json`, because most of the tests themselves may not be shipped.
"""

import csv
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, Generic, cast

from pydantic import TypeAdapter

from calculations.language import N_
from calculations.methods import get_method
from calculations.methods.comparison_statistics import (
    Comparison,
    Parameter,
    Statistics,
    statistics_of,
)
from calculations.methods.demand import Loaded
from calculations.methods.method import Outcome, Row
from calculations.methods.scatter import scatter
from calculations.sheets.document import Block

DATA = files("calculations") / "data"
SUMMARY_FILE = "accuracy.json"
MIN_BAND = 3  # a stored band of fewer tests would give their results away

# For both methods of filled tubes.
LABORATORY_PRISM = 0.95  # a prism's strength over a cylinder's, as laboratories measure it
DENAVIT = N_(
    "Mark Denavit's Composite-Column-Database (github.com/denavit/Composite-Column-Database). "
    "These tests are not shipped."
)

Record = Mapping[str, str]  # a line of a data file


@dataclass(frozen=True, slots=True)
class Loads:
    """What a method compares for one test, in kN."""

    tested: float
    predicted: float
    design: float | None  # None where the design check allows no load at all
    mode: str  # of the predicted failure


@dataclass(frozen=True, slots=True)
class LabTest(Generic[Row]):
    """A line of a data file, calculated."""

    key: str  # of the method
    record: Record
    row: Row
    outcome: Outcome

    @property
    def name(self) -> str:
        return self.record["name"]

    def changed(self, **values: object) -> "LabTest[Row]":
        """The same test, calculated with other inputs."""
        row = self.row.changed(values)
        return replace(self, row=row, outcome=get_method(self.key).evaluate([row])[0])

    def output(self, column: str) -> float | None:
        """A numeric output, in its column's unit; None where it is empty."""
        value = self.outcome.outputs[column]
        return value if isinstance(value, float) else None

    def ratio(self, column: str) -> float | None:
        """An output over the tested shear; None where it is empty."""
        value, tested = self.output(column), self.row.V_test_kN
        return value / tested if value and tested else None

    def factored_ratio(self) -> float | None:
        """φ times the nominal capacity, with no further limit, over the tested shear."""
        ratio = self.ratio("V_kN")
        return ratio and cast(Loaded, self.row).resistance_factor * ratio


@dataclass(frozen=True, kw_only=True)
class DataSet(Generic[Row]):
    """Published tests, in a CSV file with the method's columns. Texts are marked with `N_`."""

    title: str
    file: str
    about: str  # what the tests are, what was assumed, and what they show
    source: str  # where they can be had
    shipped: bool = False  # the file is in `DATA`
    keep: Callable[[Record], bool] = lambda record: True
    prepare: Callable[[Record], Record] = dict  # gives the file's columns their method's names
    others: Mapping[str, Callable[[LabTest[Row]], float | None]] = field(default_factory=dict)
    """Other predictions over the tested load, by label. None leaves a test out."""
    details: Callable[[], Sequence[Block]] = tuple  # follow its statistics on the page


def shear_loads(row: Row, outcome: Outcome) -> Loads | None:
    """The tested shear beside the capacity, which is what most methods compare."""
    if not row.V_test_kN or not outcome.capacity_kN:
        return None
    return Loads(row.V_test_kN, outcome.capacity_kN, outcome.design_kN, outcome.mode)


@dataclass(frozen=True, kw_only=True)
class Evidence(Generic[Row]):
    """What a method's predictions are compared with, and how. Texts are marked with `N_`."""

    key: str
    introduction: str  # what is compared, and what no test covers
    parameters: tuple[Parameter[Row], ...]
    data_sets: tuple[DataSet[Row], ...]
    references: tuple[str, ...]
    loads: Callable[[Row, Outcome], Loads | None] = shear_loads
    marker: str = "V_test_kN"  # the input that makes a load case a test, unless it is "no"
    details: Callable[[], Sequence[Block]] = tuple  # follow the data sets on the page

    def is_test(self, case: Mapping[str, object]) -> bool:
        """Whether a load case, as it was entered, is a laboratory test."""
        return case.get(self.marker) not in (None, "no")

    def compare(self, name: str, row: Row, outcome: Outcome, link: str = "") -> Comparison | None:
        """The comparison for one test; None if the method predicts no load for it."""
        if (loads := self.loads(row, outcome)) is None:
            return None
        return Comparison(
            name,
            link,
            loads.tested,
            loads.predicted,
            loads.mode,
            design_kN=loads.design,
            parameters=tuple(parameter.value(row) for parameter in self.parameters),
        )

    def calculate(self, data_set: DataSet[Row], folder: Traversable = DATA) -> list[LabTest[Row]]:
        """The tests of a data set, read from `folder` unless they are shipped."""
        method = get_method(self.key)
        tests: list[LabTest[Any]] = []
        lines = records((DATA if data_set.shipped else folder) / data_set.file)
        for record in filter(data_set.keep, lines):
            given, specs = data_set.prepare(record), method.inputs.specs()
            row = method.inputs.parse({name: given[name] for name in given if name in specs})
            tests.append(LabTest(self.key, record, row, method.evaluate([row])[0]))
        return tests

    def comparisons(self, tests: Sequence[LabTest[Row]]) -> list[Comparison]:
        """One for each test of a data set that has a prediction, linked by its name."""
        found = [self.compare(test.name, test.row, test.outcome, test.name) for test in tests]
        return [each for each in found if each]

    def measure(self, data_set: DataSet[Row], folder: Traversable = DATA) -> Statistics:
        """The statistics of a data set, as the summary stores them."""
        tests = self.calculate(data_set, folder)
        others = {
            label: scatter(ratios)
            for label, ratio in data_set.others.items()
            if (ratios := [value for value in map(ratio, tests) if value])
        }
        own = statistics_of(self.comparisons(tests), self.parameters, MIN_BAND)
        return replace(own, others=others, not_covered=len(tests) - own.predicted.count)


@dataclass(frozen=True, slots=True)
class Summary:
    """One method's entry in the stored summary."""

    version: str  # the method's `engine_version` when this was measured
    data_sets: dict[str, Statistics]  # by title


SUMMARIES = TypeAdapter(dict[str, Summary])


def records(file: Traversable) -> list[Record]:
    """The lines of a data file."""
    return list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))


def evidence_of(key: str) -> Evidence:
    """How the method called `key` is compared with tests."""
    return import_module(f"calculations.methods.{get_method(key).key}.validation").EVIDENCE


@cache
def stored_summaries() -> dict[str, Summary]:
    """The committed statistics of every method, by its key."""
    return SUMMARIES.validate_json((DATA / SUMMARY_FILE).read_bytes())
