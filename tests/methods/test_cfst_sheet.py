"""A tube's sheet and the validation, read as a checker would."""

import re

import numpy as np
import pytest
from latex2mathml.converter import convert

from calculations.methods.cfst import METHOD
from calculations.methods.working import Working
from calculations.sheets.document import Notice, Paragraph, Steps, Table
from calculations.units import use_units
from tests.methods.substitution import assert_steps_add_up, steps_of
from tests.needs import ROOT

PLAIN = {"b_mm": 400, "t_mm": 12, "fy_MPa": 355, "fc_MPa": 32.4, "shear_span_mm": 240}
JUMP = {"b_mm": 500, "h_mm": 550, "t_mm": 20, "fy_MPa": 290, "fc_MPa": 150, "shear_span_mm": 450}
MEMBERS = {
    **{example.name: example.rows for example in METHOD.examples},
    "no load case": [PLAIN],
    "compressed centre": [{**PLAIN, "N_kN": 8000, "V_demand_kN": 9000}],
    "uncracked centre": [{**PLAIN, "shear_span_mm": 20}],
    "cube and overrides": [
        {**PLAIN, "fc_kind": "cube", "Ec_MPa": 30e3, "fcr_MPa": 2, "f_MPa": 305}
    ],
    "thick wall": [{**PLAIN, "t_mm": 140}],
    "thin wall": [{**PLAIN, "t_mm": 4, "N_kN": 6300}],
    "near miss": [{**JUMP, "N_kN": 15_000, "V_demand_kN": 9000, "resistance_factor": 1}],
    "graded, cylinder": [{**PLAIN, "t_mm": 20, "steel_grade": "Q355", "fc_kind": "cylinder"}],
    "web not compact": [{**PLAIN, "b_mm": 300, "h_mm": 600, "t_mm": 6}],
    "webs yield under N": [{**JUMP, "N_kN": 20_000, "V_demand_kN": 100}],
    "tension": [{**PLAIN, "N_kN": -3000, "V_demand_kN": 100}],
    "slender": [{**PLAIN, "shear_span_mm": 20_000, "N_kN": 1000, "V_demand_kN": 1}],
}


def sheet_of(rows, name="C1"):
    member = METHOD.member(name, rows)
    return METHOD.sheet(member, METHOD.analyse(member.rows))


def blocks(sheet, kind):
    return [block for block in sheet.blocks if isinstance(block, kind)]


def series(sheet, title):
    (chart,) = [chart for chart in sheet.charts if chart.title.startswith(title)]
    return {each.name: each for each in chart.series}


@pytest.mark.parametrize("rows", MEMBERS.values(), ids=MEMBERS)
def test_each_step_is_typeset_and_gives_its_value_by_substitution(rows):
    sheet = sheet_of(rows)
    assert_steps_add_up(sheet, rel=0.001)
    for step in steps_of(sheet):
        for latex in filter(None, (step.symbol, step.formula, step.numbers)):
            assert "\\" not in convert(latex), latex


@pytest.mark.parametrize("rows", MEMBERS.values(), ids=MEMBERS)
def test_in_us_units_the_steps_add_up_and_no_force_is_left_in_kn(rows):
    with use_units("us"):
        sheet = sheet_of(rows)
    assert_steps_add_up(sheet, rel=0.001)
    assert "kN" not in repr([block for block in sheet.blocks if not isinstance(block, Steps)])
    assert all("holds in MPa" in step.label for step in steps_of(sheet) if "kN" in step.unit)


def test_these_members_print_every_formula_of_the_working(monkeypatch):
    """A formula is compared with the solver only when it is printed."""
    printed, take_step = set(), Working.step

    def recorded(self, label, text, *rest, **named):
        steps = len(self.steps)
        take_step(self, label, text, *rest, **named)
        printed.update([text] * (len(self.steps) - steps))

    monkeypatch.setattr(Working, "step", recorded)
    for rows in MEMBERS.values():
        sheet_of(rows)
    folder = ROOT / "calculations" / "methods" / "cfst"
    written = [
        text
        for path in (*folder.glob("*working.py"), folder / "codes.py")
        for text in re.findall(
            r'"(\w+ = [^"{;]+|(?:min|max|\(?sqrt)\([^"]+)"', path.read_text("utf-8")
        )
        if not text.startswith(("φ", "Kc"))
    ]
    assert len(written) > 60
    assert [text for text in written if not any(text in each for each in printed)] == []


@pytest.mark.parametrize("rows", MEMBERS.values(), ids=MEMBERS)
def test_an_analysis_is_stored_exactly_and_agrees_with_the_quick_answer(rows):
    parsed = METHOD.member("C1", rows).rows
    analysis = METHOD.analyse(parsed)
    assert METHOD.stored.validate_json(METHOD.stored.dump_json(analysis)) == analysis
    assert list(analysis.outcomes) == METHOD.evaluate(parsed)


def test_the_answer_comes_first_and_the_star_is_where_the_curves_meet():
    sheet = sheet_of([PLAIN])
    curves = series(sheet, "Vf, Va and Vc")
    star, Vf, Va = (
        curves[name] for name in ("Governing point", "Vf, from the moment", "Va, webs yield")
    )
    at = Vf.x.index(star.x[0])
    (capacity,) = [float(f.value) for f in sheet.blocks[0].figures if f.label == "Nominal capacity"]
    assert [star.y[0], Vf.y[at], Va.y[at]] == pytest.approx([capacity] * 3, rel=2e-4)


def test_the_working_is_for_the_governing_case_and_in_equilibrium():
    cases = [("A", 0, 100), ("B", 2500, 3000), ("C", -500, 100)]
    sheet = sheet_of([{**PLAIN, "load_case": c, "N_kN": N, "V_demand_kN": V} for c, N, V in cases])
    (parts,) = [table for table in blocks(sheet, Table) if table.columns[0].title == "Part"]
    assert float(parts.rows[-1][1]) == 2500
    assert any("governing load case, B" in each.text for each in blocks(sheet, Paragraph))


def test_load_cases_lie_on_the_interaction_chart_by_their_verdict():
    loads = [(1000, -2000), (-2000, 4000)]
    chart = series(sheet_of([{**PLAIN, "N_kN": N, "V_demand_kN": V} for N, V in loads]), "N–V")
    assert (chart["Load case, passes"].x, chart["Load case, passes"].y) == ((1000,), (2000,))
    assert (chart["Load case, fails"].x, chart["Load case, fails"].y) == ((-2000,), (4000,))


def test_the_design_curve_parts_the_cases_that_pass_from_those_that_fail():
    loads = [(N, V) for N in range(-6000, 11_000, 700) for V in (10, 1500, 2500, 3100)]
    chart = series(sheet_of([{**PLAIN, "N_kN": N, "V_demand_kN": V} for N, V in loads]), "N–V")
    design = chart["Design capacity"]
    for name, inside in (("Load case, passes", True), ("Load case, fails", False)):
        limits = np.interp(chart[name].x, design.x, design.y)
        assert set(np.less(chart[name].y, limits)) == {inside}


def test_load_cases_may_have_their_own_shear_spans():
    """At the long span Kc is 1, so AISC's design value there is 1792 kN, by hand."""
    short = {**PLAIN, "load_case": "Short", "V_demand_kN": 1900}
    long = {**PLAIN, "load_case": "Long", "shear_span_mm": 2000, "V_demand_kN": 1850}
    sheet = sheet_of([short, long])
    chart = series(sheet, "N–V")
    assert chart["Load case, fails"].labels == ("Long",)
    assert "Load case, passes" not in chart
    assert max(chart["Design capacity"].y) < 600
    assert any("1850 kN (Long)" in each.text for each in blocks(sheet, Notice))
    assert_steps_add_up(sheet, rel=0.001)


def test_each_code_says_how_it_was_checked_or_why_it_gives_nothing():
    sheet = sheet_of([{**PLAIN, "b_mm": 600, "h_mm": 300, "t_mm": 8, "V_demand_kN": 9000}])
    (codes,) = [table for table in blocks(sheet, Table) if table.columns[0].title == "Source"]
    aisc, eurocode, gb = codes.rows[2:]
    assert eurocode[1:4] == ("–", "–", "–")
    assert "75, above 42.31" in eurocode[4]
    assert ["text" in aisc[5], "two" in eurocode[5], "one" in gb[5]] == [True] * 3
    assert not any("EN" in step.symbol for step in steps_of(sheet))
    assert not any("EN 1994-1-1, " in notice.text for notice in blocks(sheet, Notice))


def test_a_jump_is_drawn_and_a_pass_that_hangs_on_it_is_flagged():
    sheet = sheet_of(MEMBERS["near miss"])
    assert "Jump in capacity" in series(sheet, "N–V")
    assert any("would fail" in notice.text for notice in blocks(sheet, Notice))


@pytest.mark.parametrize(("demand", "named"), [(1500, []), (-2000, ["EN"]), (2500, ["AISC", "EN"])])
def test_codes_below_the_demand_are_named(demand, named):
    """The design values, by hand: AISC 2318 kN, EN 1909 kN, GB 6388 kN."""
    notices = blocks(sheet_of([{**PLAIN, "V_demand_kN": demand}]), Notice)
    text = " ".join(notice.text for notice in notices if notice.level == "warning")
    assert [code for code in ("AISC", "EN", "GB") if code in text] == named


def test_two_hundred_load_cases_share_their_warnings():
    rows = [{**PLAIN, "t_mm": 16, "N_kN": 40 * i, "V_demand_kN": 1000} for i in range(200)]
    assert len(blocks(sheet_of(rows), Notice)) < 8


def test_every_published_specimen_has_a_sheet_that_adds_up():
    for member in METHOD.published().values():
        assert_steps_add_up(METHOD.sheet(member, METHOD.analyse(member.rows)), rel=0.001)
