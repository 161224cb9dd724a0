"""The tubes against tests, and why the scatter that Wang et al. (2016) print is not reproduced."""

from dataclasses import dataclass, replace
from functools import cache, partial

from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.cfst.calculation import MODES
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.cfst.sheet import PAPER
from calculations.methods.comparison import comparison_table
from calculations.methods.comparison_statistics import Parameter
from calculations.methods.evidence import DENAVIT, LABORATORY_PRISM, DataSet, Evidence, LabTest
from calculations.methods.layout import table
from calculations.methods.method import Member
from calculations.methods.validation_sheets import validation_sheet
from calculations.sheets.document import Block, Bullets, Column, Heading, MemberLink, Paragraph
from calculations.units import AS_ENTERED, FORCE, MOMENT, STRESS

Test = LabTest[TubeInputs]

CODE_COLUMNS = {"AISC 360-22": "V_AISC_kN", "EN 1994-1-1": "V_EN_kN", "GB 50936-2014": "V_GB_kN"}
OUT_OF_REACH = ("A1", "A2", "A3")  # tested loads that the printed section cannot carry in bending


@dataclass(frozen=True, slots=True)
class Specimen:
    """One of the 17 shear tests, with what Wang et al. (2016) computed for it."""

    row: TubeInputs
    tested_kN: float
    published_kN: float
    published_mode: str

    @property
    def published_moment(self) -> float:
        """In kN·m."""
        return MOMENT.to_column(FORCE.from_column(self.published_kN) * self.row.shear_span_mm)


def _specimen(test: Test) -> Specimen:
    tested, published = (float(test.record[name]) for name in ("V_test_kN", "V_published_kN"))
    return Specimen(test.row, tested, published, test.record["mode_published"])


@cache
def specimens() -> dict[str, Specimen]:
    """The 17 shear tests, by name."""
    return {test.name: _specimen(test) for test in EVIDENCE.calculate(SHEAR_TESTS)}


def published() -> dict[str, Member[TubeInputs]]:
    """The members that the validation page links to."""
    return {name: Member(name, (specimen.row,)) for name, specimen in specimens().items()}


def _as_published(test: Test) -> float:
    specimen = _specimen(test)
    return specimen.published_kN / specimen.tested_kN


def _applies(column: str, test: Test) -> bool:
    """The Eurocode's column holds a value even outside its scope."""
    return column != "V_EN_kN" or bool(test.outcome.outputs["EN_applies"])


def _code(column: str, test: Test) -> float | None:
    return test.ratio(column) if _applies(column, test) else None


def _or_flexure(column: str, test: Test) -> float | None:
    code, flexure = _code(column, test), test.ratio("V_flexure_kN")
    return code and flexure and min(code, flexure)


def _laboratory_prism(test: Test) -> Test:
    return test.changed(fc_MPa=LABORATORY_PRISM * test.row.fc_MPa, fc_kind="prism")


def _factored_on_shear_alone(test: Test) -> float | None:
    return _laboratory_prism(test).factored_ratio()


def _shear_test_details() -> list[Block]:
    tests = EVIDENCE.calculate(SHEAR_TESTS)
    comparisons = [
        replace(
            comparison,
            more=(
                FORCE.stored(specimens()[test.name].published_kN, AS_ENTERED),
                f"{_as_published(test):.3f}",
                _(MODES[specimens()[test.name].published_mode].label),
            ),
        )
        for test, comparison in zip(tests, EVIDENCE.comparisons(tests), strict=True)
    ]
    ratio = Column(_("Published / tested"), numeric=True)
    more = (Column(_("Published")), ratio, Column(_("Published mode")))
    return [
        comparison_table(comparisons, MODES, more),
        Heading(_("Why the published scatter is not reproduced"), 2),
        *_account({test.name: test for test in tests}),
        _inputs_and_codes(tests),
    ]


def _account(tests: dict[str, Test]) -> list[Block]:
    moment = {name: MOMENT.stored(each.published_moment, 3) for name, each in specimens().items()}
    peak = tests["A1"].output("M_peak_kNm")
    differing = [n for n, t in tests.items() if t.outcome.mode != specimens()[n].published_mode]
    opening = _(
        "Wang et al. (2016) print a mean of 1.016 and a COV of 6.41%. Some of the difference may "
        "lie in constants that they leave out, but their computed loads cannot follow from their "
        "inputs:"
    )
    reasons = (
        _(
            "The load published for A1 to A3 needs a moment of {needed}, and their section peaks "
            "at {peak}."
        ).format(needed=moment["A1"], peak=MOMENT.stored(peak, 3)),
        _(
            "S13-C1-3 and S14-C1-3 have one section and one axial load, and both fail in flexure, "
            "so they must reach one moment. Their published loads give {first} and {second}."
        ).format(first=moment["S13-C1-3"], second=moment["S14-C1-3"]),
        _("For S12-C2-3 the printed ratio is 1.030, where the printed loads give {ratio}.").format(
            ratio=f"{_as_published(tests['S12-C2-3']):.3f}"
        ),
    )
    closing = _(
        "The failure mode agrees with the published one for {agreeing} of {count} specimens. It "
        "differs for {names}."
    ).format(agreeing=len(tests) - len(differing), count=len(tests), names=", ".join(differing))
    return [Paragraph(opening), Bullets(reasons), Paragraph(closing)]


def _inputs_and_codes(tests: list[Test]) -> Block:
    specs = TubeInputs.specs()
    inputs = ("b_mm", "t_mm", "shear_span_mm", "fy_MPa", "fc_MPa", "N_kN")
    outputs = {**CODE_COLUMNS, _("Flexural limit"): "V_flexure_kN"}
    lines = (
        (
            MemberLink(test.name, test.name),
            *(test.row.quantity(n) for n in inputs),
            *(
                FORCE.stored(test.output(c)) if _applies(c, test) else None
                for c in outputs.values()
            ),
        )
        for test in tests
    )
    symbols = (Column("", symbol=specs[name].symbol) for name in inputs)
    caption = _(
        "Inputs and nominal code values. All tubes are square, and concrete strengths are taken as "
        "prism strengths. A dash is outside that code's scope."
    )
    return table((_("Specimen"), *symbols, *outputs), lines, caption)


SHEAR_TESTS: DataSet[TubeInputs] = DataSet(
    title=N_("Tubes in shear"),
    file="cfst_wang2016.csv",
    about=N_(
        "Square tubes, calculated afresh from their printed inputs. The mean hides a bias: the "
        "method overrates the short tubes, and underrates those beyond L/h = 1, among them A1 to "
        "A3. At β = 3 the tests support a little less than the default factor of 0.75. A code "
        "counts only for the tests within its scope. GB 50936 uses its value only in an "
        "interaction with bending, so alone it is no resistance."
    ),
    source=N_(
        "Table 1 of Wang et al. (2016), who collected the tests from Cai et al. (2012), Huang et "
        "al. (2011) and Guo and Tao (2012)."
    ),
    shipped=True,
    others={
        N_("This method, without A1 to A3"): lambda test: (
            None if test.name in OUT_OF_REACH else test.ratio("V_kN")
        ),
        N_("As published"): _as_published,
        N_("AISC 360-22, shear alone"): partial(_code, "V_AISC_kN"),
        N_("AISC 360-22, or the flexural limit if lower"): partial(_or_flexure, "V_AISC_kN"),
        N_("EN 1994-1-1, shear alone"): partial(_code, "V_EN_kN"),
        N_("EN 1994-1-1, or the flexural limit if lower"): partial(_or_flexure, "V_EN_kN"),
        N_("GB 50936-2014, shear alone"): partial(_code, "V_GB_kN"),
        N_("GB 50936-2014, or the flexural limit if lower"): partial(_or_flexure, "V_GB_kN"),
    },
    details=_shear_test_details,
)
BEAM_COLUMNS: DataSet[TubeInputs] = DataSet(
    title=N_("Tubes under axial load and bending"),
    file="cfst_beam_columns.csv",
    about=N_(
        "Rectangular tubes under uniform moment, entered with a nominal span of 3h and square "
        "corners. The last two lines of the table show why the prism strength is taken as 0.8375 "
        "of a cylinder's, not the laboratory's 0.95, and why the resistance factor covers the "
        "axial load too. A test that fails the design check on axial load alone has no design "
        "value."
    ),
    source=DENAVIT,
    others={
        N_("With prism = 0.95 cylinder"): lambda test: _laboratory_prism(test).ratio("V_kN"),
        N_("The same, factored on shear alone"): _factored_on_shear_alone,
    },
)
BENDING_TESTS: DataSet[TubeInputs] = DataSet(
    title=N_("Tubes in bending"),
    file="cfst_bending.csv",
    about=N_(
        "Tubes with no axial load, entered with prism strengths and a nominal span of 10h, so "
        "that flexure governs. The method is least safe for the most slender walls."
    ),
    source=DENAVIT,
)
EVIDENCE: Evidence[TubeInputs] = Evidence(
    key="cfst",
    introduction=N_(
        "The nominal capacity over the tested load, with the default constants; above 1 is "
        "unsafe. Design values use the default resistance factor, which is not calibrated to any "
        "code. No test here is of a slender column, or in tension."
    ),
    parameters=(
        Parameter(N_("Shear span ratio L/h"), lambda row: row.shear_span_mm / row.depth, (1, 2)),
        Parameter(
            N_("Axial load ratio N/(As·fy + Ac·fck)"),
            lambda row: row.axial / row.tube.plastic_load,
            (0.1, 0.3, 0.5),
        ),
        Parameter(
            N_("Wall slenderness"), lambda row: max(row.b_mm, row.depth) / row.t_mm, (30, 45, 60)
        ),
        Parameter(N_("Yield strength"), lambda row: row.fy_MPa, (355, 460), STRESS),
    ),
    data_sets=(SHEAR_TESTS, BEAM_COLUMNS, BENDING_TESTS),
    references=(PAPER,),
)
validation = partial(validation_sheet, "cfst")
