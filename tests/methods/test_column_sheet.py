"""A column's sheet: what it leads with, and that a checker can redo its working."""

from random import Random

import pytest

from calculations.methods import get_method
from calculations.sheets.document import Drawing, Heading, Notice, Surface, Table
from calculations.sheets.html import render_html
from calculations.units import use_units
from tests.methods.columns import any_column
from tests.methods.substitution import assert_steps_add_up, steps_of
from tests.methods.test_column import COLUMN

METHOD = get_method("column")


def sheet_of(rows):
    member = METHOD.member("C", rows)
    stored = METHOD.stored.dump_json(METHOD.analyse(member.rows))
    analysis = METHOD.stored.validate_json(stored)
    return METHOD.sheet(member, analysis), analysis.outcomes


def blocks(sheet, kind):
    return [block for block in sheet.blocks if isinstance(block, kind)]


def test_it_leads_with_the_verdict_the_bases_and_the_ranked_cases():
    sheet, outcomes = sheet_of(METHOD.examples[0].rows)
    checks, bases, cases = blocks(sheet, Table)[:3]
    assert sheet.subtitle == "Filled column: RHS 500×300×12.5, S355, C40/50"
    assert [line[0] for line in checks.rows] == [
        "Section strength",
        "Member stability",
        "Shear strength",
    ]
    assert [line[0] for line in bases.rows] == ["Model", "AISC 360-22", "EN 1994-1-1"]
    assert bases.rows[1][1].value == max(o.outputs["utilisation_aisc_strength"] for o in outcomes)
    assert [line[1].value for line in cases.rows] == sorted(o.utilisation for o in outcomes)[::-1]
    assert (len(sheet.charts), len(blocks(sheet, Surface))) == (5, 1)
    page = render_html(sheet)
    assert "unofficial copy" in page and "not in the code" in page and "torsion" in page
    assert ">minor<" in page  # in a subscript, where "min" is no function


@pytest.mark.parametrize(
    ("moments", "name"),
    [
        ({"M_minor_top_kNm": -90, "M_minor_bottom_kNm": -40}, "Single curvature"),
        ({"M_minor_top_kNm": 90, "M_minor_bottom_kNm": -40}, "Double curvature"),
        ({"M_minor_span_kNm": 90, "V_minor_kN": 50}, "Load between the ends"),
    ],
)
def test_the_drawing_names_the_curvature_in_the_right_plane(moments, name):
    major, minor = METHOD.drawing(METHOD.inputs.parse(COLUMN | moments)).elevation.diagrams
    assert (major.notes[0], minor.notes[0]) == ("No moment", name)
    assert minor.top == moments.get("M_minor_top_kNm", 0)


def test_the_working_reproduces_aisc_design_example_i4_in_us_units():
    # Published: 354.8 kips and 130.5 kip·ft, from tabulated areas that are rounded.
    given = {"b_mm": 152.4, "h_mm": 254, "t_mm": 8.8646, "corner_mm": 17.7292, "Ec_MPa": 26_890}
    given |= {"steel_grade": "A500 B", "concrete_grade": "5 ksi", "length_mm": 4267.2}
    with use_units("us"):
        sheet, _outcomes = sheet_of([given | {"basis": "aisc", "N_kN": 700, "M_major_top_kNm": 50}])
    found = {step.label: (float(step.value), step.unit) for step in steps_of(sheet)}
    assert sheet.subtitle.endswith("HSS10×6×3/8, A500 B, f′c = 5 ksi")
    assert found["Design compression"] == (pytest.approx(354.8, rel=0.005), "kip")
    assert found["Design moment strength"] == (pytest.approx(130.5, rel=0.005), "kip·ft")


def test_a_column_that_its_code_does_not_cover_gets_the_reason_and_no_working():
    sheet, _outcomes = sheet_of([COLUMN | {"basis": "en", "t_mm": 8, "N_kN": 900}])
    assert sheet.blocks[0].figures[0].value == "Not covered"
    assert "slenderness is 50, above 42.31" in blocks(sheet, Notice)[0].text
    assert "Working" not in [heading.text for heading in blocks(sheet, Heading)]
    assert blocks(sheet, Drawing) and sheet.charts


def test_a_pass_that_another_basis_fails_says_so():
    sheet, outcomes = sheet_of([COLUMN | {"basis": "en", "N_kN": 8800}])
    assert outcomes[0].passed
    assert any("fails on another" in notice.text for notice in blocks(sheet, Notice))


@pytest.mark.parametrize("units", ["si", "us"])
def test_any_columns_working_adds_up_to_its_utilisation(units):
    random = Random(units)
    for _ in range(40):
        with use_units(units):
            sheet, outcomes = sheet_of(any_column(random, random.choice((1, 3))))
        if outcomes[0].state != "not_covered":
            assert_steps_add_up(sheet)
            worked = [float(s.value) for s in steps_of(sheet) if s.label == "Utilisation"]
            largest = max(outcome.utilisation for outcome in outcomes)
            assert max(worked, default=0) == pytest.approx(largest, rel=1e-3)
