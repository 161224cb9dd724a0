"""No false pass: a tube's checks, code values, grades, warnings and notes. Values are by hand."""

import csv
import random

import pytest

from calculations.methods.cfst import METHOD
from calculations.methods.overload import outcomes_of
from calculations.methods.studies.plan import Search
from calculations.methods.studies.points import calculate
from calculations.problems import InputError
from tests.needs import outside_data


def tube(b, h, t, span, **more):
    sizes = {"b_mm": b, "h_mm": h, "t_mm": t, "shear_span_mm": span}
    return {**sizes, "fy_MPa": 355, "fc_MPa": 40, "fc_kind": "cylinder", **more}


def outcome(values, **changes):
    return outcomes_of(METHOD, [METHOD.inputs.parse({**values, **changes})])[0]


def said(messages):
    return " ".join(map(str, messages))


# As = 30 976 mm² and Ac = 219 024 mm².
HEAVY = tube(500, 500, 16, 1800, fc_MPa=32.4, fc_kind="prism", N_kN=17_500, V_demand_kN=60)
SQUASH, YIELD = 18_092.9, 10_996.5
SLENDER = tube(200, 200, 6, 12_000, N_kN=2400, V_demand_kN=0.1)


@pytest.mark.parametrize("demand", [60, 0, None])
@pytest.mark.parametrize(("load", "limit"), [(17_500, SQUASH), (13_600, SQUASH), (-8300, -YIELD)])
def test_the_factor_covers_the_axial_load(load, limit, demand):
    result = outcome(HEAVY, N_kN=load, V_demand_kN=demand)
    assert (result.state, result.governing_check.key) == ("fail", "axial")
    assert result.utilisation == pytest.approx(load / (0.75 * limit), rel=1e-5)
    assert result.outputs["utilisation"] == result.utilisation
    assert result.outputs["V_design_kN"] is result.design_kN is None
    assert "reaches its design limit" in said(result.serious_warnings)


@pytest.mark.parametrize("load", [1000, 12_000, -6000])
def test_the_design_shear_is_the_lower_under_the_load_and_under_the_raised_load(load):
    both = [outcome(HEAVY, N_kN=each).capacity_kN for each in (load, load / 0.75)]
    result = outcome(HEAVY, N_kN=load, V_demand_kN=-200)
    assert result.design_kN == pytest.approx(0.75 * min(both))
    axial = load / (0.75 * (SQUASH if load > 0 else -YIELD))
    expected = {"shear": 200 / result.design_kN, "axial": axial}
    assert {c.key: c.utilisation for c in result.checks} == pytest.approx(expected, rel=1e-5)
    assert result.utilisation == pytest.approx(max(expected.values()), rel=1e-5)


def test_an_axial_load_alone_can_fail_but_not_pass():
    result = outcome(HEAVY, N_kN=5000, V_demand_kN=None)
    assert result.state is result.utilisation is result.outputs["utilisation"] is None
    assert "only the axial load is checked" in said(result.notes)


@pytest.mark.parametrize(("load", "limit"), [(20_000, SQUASH), (-12_000, -YIELD)])
def test_a_load_past_the_limit_is_refused_and_counts_as_a_failure(load, limit):
    with pytest.raises(InputError, match="N_kN"):
        METHOD.evaluate([METHOD.inputs.parse({**HEAVY, "N_kN": load})])
    result = outcome(HEAVY, N_kN=load)
    assert (result.state, result.governing_check.key) == ("fail", "axial")
    assert result.utilisation == pytest.approx(load / (0.75 * limit), rel=1e-5)


@pytest.mark.parametrize(
    "changes", [{}, {"fc_MPa": 70}, {"N_kN": 600}, {"N_kN": 600, "shear_span_mm": 6000}]
)
def test_a_long_thin_column_does_not_pass(changes):
    result = outcome(SLENDER, **changes)
    assert result.state in ("fail", "not_covered")
    assert "Buckling is not checked" in said(result.serious_warnings)
    assert "buckling" in METHOD.not_checked[0]


def test_buckling_is_judged_in_the_weaker_plane_and_only_in_compression():
    blade = tube(150, 300, 10, 4000, V_demand_kN=1)
    assert outcome(blade, N_kN=1400).state == "not_covered"
    assert outcome(blade, N_kN=-1400).state == "pass"


def test_bowing_is_a_warning_once_the_pass_hangs_on_it():
    member = tube(300, 300, 10, 2200, N_kN=3000)
    design = outcome(member).design_kN
    assert "Buckling" in said(outcome(member, V_demand_kN=0.5 * design).notes)
    assert "Buckling" in said(outcome(member, V_demand_kN=0.95 * design).serious_warnings)


def sized(values, candidates):
    plan = Search(sizing="tube", candidates=candidates)
    return calculate(METHOD, METHOD.member("C", [values]), plan, 0, len(candidates))


def test_sizing_covers_the_axial_load():
    points = sized(HEAVY, ((500, 500, 16), (600, 600, 14), (600, 600, 16)))
    assert [point.passed for point in points] == [False, False, True]


def test_a_grade_follows_the_wall_in_sizing():
    picked = {**HEAVY, **METHOD.pickers[0].options["Q355"]}
    points = sized(picked, ((700, 700, 16), (700, 700, 30), (700, 700, 50)))
    for point, t, fy in zip(points, (16, 30, 50), (355, 345, 335), strict=True):
        typed = outcome(HEAVY, b_mm=700, h_mm=700, t_mm=t, fy_MPa=fy)
        assert point.capacity_kN == typed.capacity_kN


@pytest.mark.parametrize(
    ("steel", "fy"),
    [
        ({"steel_grade": "Q355"}, 345),
        ({"steel_grade": "q355b", "fy_MPa": None}, 345),
        ({"fy_MPa": 345}, 345),
        ({}, 355),
    ],
)
def test_a_thick_wall_has_the_lower_design_strength_with_or_without_a_grade(steel, fy):
    outputs = outcome(tube(700, 700, 30, 1800), **steel).outputs
    assert outputs["fy_used_MPa"] == fy
    assert outputs["V_GB_design_kN"] == pytest.approx(1.098 * 295 * 80.4)


def test_a_thin_walls_strength_on_a_thick_wall_is_a_warning_once_the_pass_hangs_on_it():
    member = tube(700, 700, 30, 1800)
    design, words = outcome(member).design_kN, "at most 345 MPa in a wall of 30 mm"
    assert words in said(outcome(member, V_demand_kN=0.9 * design).notes)
    assert words in said(outcome(member, V_demand_kN=0.99 * design).serious_warnings)
    assert outcome(member, V_demand_kN=0.99 * design, steel_grade="Q355").state == "fail"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"steel_grade": "Q235"}, "355 MPa; with the grade Q235 it must be at most 235 MPa"),
        ({"steel_grade": "Q355", "t_mm": 70}, "70 mm; the grade Q355 is listed only up to 63 mm"),
        ({"steel_grade": "Q355", "t_mm": 30, "f_MPa": 350}, "yield strength, 345 MPa"),
        ({"steel_grade": "Q999"}, "one of Q235"),
        ({"fy_MPa": None}, "fy_MPa. is missing"),
    ],
)
def test_steel_that_contradicts_itself_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        outcome(HEAVY, **changes)


def test_no_concrete_grade_gives_more_than_its_cube_strength_allows():
    """An EN class's cube strength is rounded, so its cylinder gives up to 6% more."""
    for name, values in METHOD.pickers[1].options.items():
        if name.startswith("C"):
            fck = METHOD.inputs.parse({**HEAVY, **values}).tube.fck
            share = fck / (0.67 * float(name[1:].split("/")[-1]))
            assert 0.93 < share < (1.06 if "/" in name else 1.0001)


@pytest.mark.parametrize(
    ("member", "aisc"),
    [
        (tube(300, 600, 6, 300), 1656),
        (tube(342, 342, 6, 170), 937),
        (tube(342, 342, 6, 170, fc_MPa=50, fc_kind="cube"), 937),
        (tube(342, 342, 6, 170, fc_MPa=38, fc_kind="prism"), 937),
    ],
)
def test_aisc_gives_no_strut_credit_to_a_wall_that_is_not_compact(member, aisc):
    result = outcome(member)
    assert result.outputs["V_AISC_kN"] == pytest.approx(aisc, abs=0.5)
    assert "buckle locally" in said(result.serious_warnings)


@pytest.mark.parametrize(
    ("member", "column", "reason", "warned"),
    [
        (tube(300, 300, 12, 900, fy_MPa=900), "V_AISC", "900 MPa, above 525", True),
        (tube(591, 591, 3, 300), "V_AISC", "194, above 118.7", True),
        (tube(300, 300, 10, 900, fc_MPa=70), "V_AISC", "above 69 MPa", False),
        (tube(100, 90, 30, 300), "V_AISC", "h − 3t is not positive", True),
        (tube(600, 300, 8, 900), "V_EN", "75, above 42.31", True),
        (tube(300, 300, 10, 900, fc_MPa=55), "V_EN", "above 50 MPa", False),
        (tube(1500, 1500, 70, 4000, fy_MPa=325), "V_GB", "up to 63 mm", False),
    ],
)
def test_outside_its_scope_a_code_gives_a_reason_and_no_resistance(member, column, reason, warned):
    result = outcome(member)
    assert result.outputs[f"{column}_design_kN"] is None
    assert column != "V_AISC" or result.outputs["V_AISC_kN"] is None
    assert column != "V_EN" or result.outputs["EN_applies"] is False
    assert reason in said(result.notes)
    assert bool(result.serious_warnings) == warned


def test_being_past_the_tested_spans_while_flexure_governs_is_a_note():
    result = outcome(tube(400, 400, 12, 1800, N_kN=2000, V_demand_kN=100))
    assert (result.mode, result.state, result.serious_warnings) == ("flexure", "pass", ())
    assert "L/h = 4.5" in said(result.notes)


def ordinary_member(rng):
    """A building's column in double curvature, of stock size, within the codes' wall limit."""
    b = rng.choice((250, 300, 350, 400, 450, 500, 600, 700, 800))
    h, fy = b * rng.choice((1, 1, 1, 1.25, 1.5)), rng.choice((235, 355, 355, 355, 390, 420))
    walls = (8, 10, 12, 14, 16, 20, 25, 30, 35)
    t = rng.choice([t for t in walls if b / t >= 18 and h / t <= 60 * (235 / fy) ** 0.5])
    concrete = METHOD.pickers[1].options[rng.choice(("C30", "C40", "C50", "C60", "C30/37"))]
    member = tube(b, h, t, rng.uniform(2800, 5500) / 2, fy_MPa=fy, **concrete)
    member["N_kN"] = rng.uniform(0.05, 0.65) * METHOD.inputs.parse(member).tube.plastic_load / 1e3
    return {**member, "V_demand_kN": rng.uniform(0.1, 1.05) * outcome(member).design_kN}


def test_at_most_a_fifth_of_ordinary_members_have_a_warning():
    rng = random.Random(9)
    results = [outcome(ordinary_member(rng)) for _ in range(200)]
    assert sum(bool(each.serious_warnings) for each in results) <= 40
    assert not any(each.not_covered for each in results)


def worst_design_over_test(rows):
    """Each specimen fails under the loads that broke it; this is how near the closest comes."""
    results = [outcome(row, V_demand_kN=row["V_test_kN"]) for row in rows]
    assert all(each.state == "fail" for each in results)
    return max(1 / each.utilisation for each in results)


def test_no_design_value_exceeds_a_shear_test():
    rows = [member.rows[0].entered() for member in METHOD.published().values()]
    assert len(rows) == 17
    assert worst_design_over_test(rows) == pytest.approx(0.93, abs=0.01)


def test_no_design_value_exceeds_a_beam_column_test():
    lines = outside_data("cfst_beam_columns.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(lines))
    for row in rows:
        del row["name"]
    assert len(rows) == 62
    assert worst_design_over_test(rows) == pytest.approx(0.98, abs=0.01)
