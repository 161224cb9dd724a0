"""The beams against tests, and the nine published beams, which cannot be recomputed."""

from collections.abc import Iterable
from functools import partial

from calculations.engine.sfrc import TENSION_LAWS
from calculations.language import N_
from calculations.language import gettext as _
from calculations.methods.comparison import agreement_chart, scatter_table
from calculations.methods.comparison_statistics import Parameter
from calculations.methods.evidence import DATA, DataSet, Evidence, LabTest, records
from calculations.methods.layout import Entry, table
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.methods.sfrc.sheet import PAPER
from calculations.methods.sfrc.specs import LAWS
from calculations.methods.validation_sheets import validation_sheet
from calculations.sheets.document import Block, Colour, Heading, Notice, Paragraph, Series
from calculations.units import FORCE, LENGTH, NUMBER, PERCENT, STRESS

_COLOURS: tuple[Colour, ...] = ("blue", "green", "purple")


def _nine_beams() -> list[Block]:
    beams = records(DATA / "sfrc_published_nine.csv")
    names = tuple(beam["name"] for beam in beams)
    tested = tuple(float(beam["V_test_kN"]) for beam in beams)
    predicted = {
        _("{law}, as published").format(law=_(LAWS[law])): tuple(
            float(beam[f"V_{law}_kN"]) for beam in beams
        )
        for law in TENSION_LAWS
    }
    ratios = {
        label: [value / test for value, test in zip(values, tested, strict=True)]
        for label, values in predicted.items()
    }
    inputs = (_("Fibre volume"), _("Fibre aspect ratio"), _("Cylinder strength"), _("Tested"))
    lines: Iterable[tuple[Entry, ...]] = (
        (
            beam["name"],
            PERCENT.stored(float(beam["Vf_pct"]), 2),
            NUMBER(float(beam["fibre_aspect"])),
            STRESS(float(beam["fc_MPa"])),
            *(FORCE.stored(loads[index]) for loads in (tested, *predicted.values())),
        )
        for index, beam in enumerate(beams)
    )
    points = [
        Series(label, tested, values, "points", colour, names)
        for (label, values), colour in zip(predicted.items(), _COLOURS, strict=True)
    ]
    notice = _(
        "These are published values, not results of this program. The Dalian paper (2010) does "
        "not give the reinforcement of its nine beams, so they cannot be recomputed."
    )
    caption = _("Its Table 1. All nine are 100 × 200 mm, with a/d = 3.75.")
    return [
        Heading(_("Nine beams, as published")),
        Notice(notice, "info"),
        scatter_table(ratios),
        table((_("Specimen"), *inputs, *predicted), lines, caption),
        agreement_chart(points),
        Paragraph(_("It also reports a mean of 0.94 on 44 beams with stirrups, but lists none.")),
    ]


def _with(test: LabTest[BeamInputs], **values: str) -> float | None:
    return test.changed(**values).ratio("V_kN")


_WITHOUT_SIZE_LIMIT = {N_("Its design value without the size limit"): LabTest.factored_ratio}

FIBRE_BEAMS: DataSet[BeamInputs] = DataSet(
    title=N_("Fibre beams without stirrups"),
    file="sfrc_beams.csv",
    about=N_(
        "The source lacks three inputs, taken as h = d + 45 mm, fy = 520 MPa and 16 mm aggregate. "
        "For mixed fibres, the first one's aspect ratio is used. The other settings bear out both "
        "findings of the Dalian paper (2010): the bilinear law is much too low, and leaving out "
        "the crack check is unsafe."
    ),
    source=N_(
        "Cuenca et al., Materials and Structures 51:11 (2018), as transcribed in "
        "github.com/1618Andela/FracHinge. These tests are not shipped."
    ),
    others={
        **_WITHOUT_SIZE_LIMIT,
        N_("No limit on the crack width"): partial(_with, max_crack_mm="none"),
        N_("No crack check"): partial(_with, crack_check="no"),
        N_("Trilinear tension law"): partial(_with, tension_law="trilinear"),
        N_("Bilinear tension law"): partial(_with, tension_law="bilinear"),
        N_("Model Code 2010, nominal"): lambda test: test.ratio("V_mc2010_kN"),
    },
)
PLAIN_BEAMS: DataSet[BeamInputs] = DataSet(
    title=N_("Beams with neither fibres nor stirrups"),
    file="plain_beams.csv",
    about=N_(
        "The mean hides a bias: the deeper the beam, the more the method overrates it. One "
        "resistance factor cannot mend that, so the design value also has a size limit. The tests "
        "are model-transcribed. Assumed for them are 16 mm aggregate, fy = 500 MPa and a height of "
        "d + max(30 mm, 0.1 d)."
    ),
    source=N_(
        "the ACI-DAfStb database (Reineck et al. 2013) as listed by Sarkhosh (2014), by way of "
        "github.com/1618Andela/FracHinge. These tests are not shipped."
    ),
    others=_WITHOUT_SIZE_LIMIT,
)
EVIDENCE: Evidence[BeamInputs] = Evidence(
    key="sfrc",
    introduction=N_(
        "The nominal capacity over the tested load, with the default settings; above 1 is unsafe. "
        "Design values use the size limit and the default resistance factor, which is not "
        "calibrated to any code. Beams with both fibres and stirrups are unchecked, since no "
        "public tests of them were found."
    ),
    parameters=(
        Parameter(N_("Effective depth"), lambda row: row.d_mm, (200, 300, 500, 900), LENGTH),
        Parameter(N_("Shear span ratio a/d"), lambda row: row.shear_span_mm / row.d_mm, (2.75, 4)),
        Parameter(
            N_("Bar ratio As/(b d)"),
            lambda row: row.As_mm2 / (row.b_mm * row.d_mm),
            (0.0125, 0.025),
            PERCENT,
        ),
        Parameter(
            N_("Fibre volume"),
            lambda row: PERCENT.from_column(row.Vf_pct),
            (0.004, 0.006, 0.01),
            PERCENT,
        ),
    ),
    data_sets=(FIBRE_BEAMS, PLAIN_BEAMS),
    references=(PAPER,),
    details=_nine_beams,
)
validation = partial(validation_sheet, "sfrc")
