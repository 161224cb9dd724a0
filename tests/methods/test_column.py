"""The column method's inputs, verdicts, warnings, sizing and conversion."""

import json
import math
from random import Random

import pytest

from calculations.methods import get_method, studies
from calculations.methods.column.conversion import from_tube
from calculations.methods.column.tables import ranking
from calculations.problems import InputError
from tests.methods.columns import any_column, ordinary_column

METHOD = get_method("column")
BOX = {"b_mm": 400, "t_mm": 12, "fy_MPa": 355, "fc_MPa": 40, "fc_kind": "cylinder"}
COLUMN = BOX | {"length_mm": 4000}
GRADED = {"b_mm": 600, "t_mm": 12, "steel_grade": "q355b", "concrete_grade": "C50"}


def row(base=COLUMN, **changes):
    return METHOD.inputs.parse(base | changes)


def outcome(**changes):
    return METHOD.evaluate([row(**changes)])[0]


def words(messages):
    return " ".join(map(str, messages))


@pytest.mark.parametrize(
    ("changes", "field", "said"),
    [
        ({"fc_kind": None}, "fc_kind", "cylinder, cube, prism"),
        ({"fc_kind": "fck"}, "fc_kind", "“fck”"),
        ({"fy_MPa": None}, "fy_MPa", "steel_grade"),
        ({"fc_MPa": None}, "fc_MPa", "concrete_grade"),
        ({"t_mm": 200}, "t_mm", "half the smaller side, 200 mm"),
        ({"corner_mm": 201}, "corner_mm", "201 mm; it must be at most half the smaller side"),
        ({"shape": "round", "h_mm": 500}, "h_mm", "equal to the diameter, 400 mm"),
        ({"length_mm": 3.6}, "length_mm", "3.6 mm; it must be a number from 50"),
        ({"K_minor": 0.1}, "K_minor", "from 0.5 to 10"),
        ({"M_minor_span_kNm": 80}, "V_minor_kN", "80 kN·m"),
        ({"steel_grade": "S275"}, "fy_MPa", "at most 275 MPa"),
        ({"steel_grade": "S275", "fy_MPa": 277}, "fy_MPa", "at most 275 MPa"),
        ({"steel_grade": "S355", "t_mm": 70}, "t_mm", "up to 63 mm"),
        ({"steel_grade": "Q999"}, "steel_grade", "Q355"),
        ({"concrete_grade": "C40"}, "fc_MPa", "at most 32.0 MPa"),
        ({"V_test_kN": 500}, "V_test_kN", "not an input"),
    ],
)
def test_bad_input_gets_its_field_value_and_limit(changes, field, said):
    with pytest.raises(InputError) as raised:
        row(**changes)
    assert [problem.field for problem in raised.value.problems] == [field]
    assert said in str(raised.value)


def test_no_alias_could_mean_either_plane_or_either_shape():
    aliases = {a.casefold() for spec in METHOD.inputs.specs().values() for a in spec.aliases}
    assert not aliases & {"mx", "my", "mz", "vx", "vy", "m2", "m3", "v2", "m", "v", "d", "diameter"}


def test_a_grade_gives_the_strength_of_its_wall():
    graded = GRADED | {"length_mm": 4000}
    walls = [
        row(graded, t_mm=t, fy_MPa=fy).column.fy for t, fy in ((16, None), (30, 355), (30, 300))
    ]
    assert walls == [355, 345, 300]
    assert row(graded).column.fc_prism == 32.4


def test_a_zero_span_moment_counts_as_none():
    ends = {"N_kN": 3000, "M_major_top_kNm": 200, "M_major_bottom_kNm": -200}
    assert outcome(**ends, M_major_span_kNm=0) == outcome(**ends)


@pytest.mark.parametrize("basis", ["model", "aisc", "en"])
def test_the_chosen_basis_gives_the_verdict(basis):
    found = outcome(basis=basis, N_kN=4000, M_major_top_kNm=300)
    own = {k: v for k, v in found.outputs.items() if k.startswith(f"utilisation_{basis}")}
    assert {f"utilisation_{check.key}": check.utilisation for check in found.checks} == own
    assert found.utilisation == max(own.values()) == own[f"utilisation_{found.mode}"]
    assert found.state == "pass"
    for axial in (50_000, -50_000):  # four times the squash load, and far past yield
        assert outcome(basis=basis, N_kN=axial).state == "fail"


def test_outside_its_code_a_column_is_not_covered_and_elsewhere_that_is_a_note():
    found = outcome(basis="en", fc_MPa=60, N_kN=1)
    assert (found.state, found.passed, found.utilisation) == ("not_covered", False, None)
    assert "cylinder strength is 60 MPa, above 50 MPa" in words(found.not_covered)
    by_model = outcome(fc_MPa=60, N_kN=1)
    assert (by_model.state, by_model.serious_warnings) == ("pass", ())
    assert by_model.notes == found.not_covered
    assert by_model.outputs["utilisation_en_strength"] is None


def test_a_slender_tube_that_buckles_does_not_pass():
    # The Euler load of this tube, even with the whole core's stiffness, is about 650 kN.
    for basis in ("model", "aisc", "en"):
        assert not outcome(b_mm=200, t_mm=6, length_mm=12_000, N_kN=2400, basis=basis).passed


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, "No force is given"),
        ({"N_kN": 9, "length_mm": 360}, "unit of its length"),
        ({"N_kN": 9, "length_mm": 21_000}, "52.5, above 50"),
        ({"N_kN": 9, "t_mm": 12.7, "steel_grade": "A500 C", "fy_MPa": None}, "0.93"),
        ({"N_kN": 10_500, "t_mm": 20}, "walls over 16 mm"),
        # End forces copied from a program: single curvature, but with opposite signs.
        ({"M_major_top_kNm": 300, "M_major_bottom_kNm": -280, "V_major_kN": 5}, "the signs"),
        ({"N_kN": 5000, "M_major_top_kNm": 300, "V_major_kN": 2600}, "beyond its shear tests"),
    ],
)
def test_what_may_be_unsafe_is_a_warning(changes, said):
    assert said in words(outcome(**changes).serious_warnings)


def test_at_most_a_fifth_of_ordinary_columns_warn():
    members = (METHOD.member("C", ordinary_column(Random(seed))) for seed in range(200))
    warned = [any(o.serious_warnings for o in METHOD.evaluate(m.rows)) for m in members]
    assert sum(warned) <= 40


def test_nothing_is_infinite_or_nan_on_random_columns():
    random, states = Random(11), set()
    for _ in range(1000):
        (found,) = METHOD.evaluate(METHOD.member("C", any_column(random)).rows)
        json.dumps(found.outputs, allow_nan=False)
        assert all(check.utilisation >= 0 for check in found.checks)
        states.add(found.state)
    assert states == {"pass", "fail", "not_covered"}


def test_rows_of_different_columns_are_each_checked_as_their_own():
    rows = [row(N_kN=3000), row(N_kN=3000, t_mm=20), row(N_kN=3000, basis="en")]
    assert METHOD.evaluate(rows) == [METHOD.evaluate([each])[0] for each in rows]


def test_failing_cases_are_not_ranked_by_a_codes_value():
    # Past the buckling resistance the Eurocode's value is the axial ratio alone, which is smaller.
    loads = [{"N_kN": axial, "M_major_top_kNm": 900} for axial in (9000, 11_000, 100)]
    outcomes = METHOD.evaluate([row(basis="en", **each) for each in loads])
    assert outcomes[0].utilisation > outcomes[1].utilisation > 1
    assert ranking(outcomes, "en") == [1, 0, 2]


@pytest.mark.parametrize(
    ("index", "offered"),
    [
        (0, ["en10210-rectangular", "en10219-rectangular"]),
        (1, ["en10210-round"]),
        (2, ["hss-square", "hss-rectangular"]),
    ],
)
def test_sizing_finds_the_lightest_listed_tube_that_passes_every_case(index, offered):
    member = METHOD.member("C", METHOD.examples[index].rows)
    assert list(METHOD.sizings_for(member.rows[0])) == offered
    sizing = METHOD.sizings[offered[0]]
    plan = studies.Search(offered[0], tuple(sizing.candidates(member.rows[0])))
    points = studies.calculate(METHOD, member, plan, 0, plan.size)
    named = studies.sheet(METHOD, member, plan, points).blocks[0].figures[0].value

    def tried(candidate):
        rows = [r.changed(dict(zip(sizing.fields, candidate, strict=True))) for r in member.rows]
        return rows[0].column.steel_area, all(each.passed for each in METHOD.evaluate(rows))

    area, passed = tried(sizing.read(named))
    assert passed and area <= member.rows[0].column.steel_area
    assert area == min(other for other, passes in map(tried, plan.candidates) if passes)


def test_a_round_tube_that_gave_its_diameter_twice_can_be_resized():
    assert row(shape="round", h_mm=400).changed({"b_mm": 500}).column.h == 500


def test_a_tube_member_becomes_a_column_with_its_shear_and_span():
    tube = get_method("cfst").member(
        "T",
        [
            {"b_mm": 400, "t_mm": 12, "fy_MPa": 355, "fc_MPa": 32.4, "shear_span_mm": 750}
            | {"load_case": "Wind", "N_kN": 900, "V_demand_kN": -980, "Es_MPa": 200_000}
        ],
    )
    converted = from_tube(tube.rows)
    (made,) = METHOD.member("C", converted.rows).rows
    assert (made.load_case, made.fc_kind, made.length_mm, made.N_kN) == ("Wind", "prism", 1500, 900)
    assert (made.M_major_top_kNm, made.M_major_bottom_kNm, made.V_major_kN) == (735, -735, 980)
    assert "1500 mm" in words(converted.assumed) and "Steel modulus" in words(converted.assumed)
    assert math.isfinite(METHOD.evaluate([made])[0].utilisation)


def test_a_map_shows_where_the_column_stops_passing_and_draws_its_own_case():
    member = METHOD.member("C", METHOD.examples[0].rows)
    lengths = studies.Scale("length_ratio", (5, 50))
    plan = studies.Map(lengths, studies.Scale("axial_load_ratio", (0.05, 0.4)), 1)
    sheet = studies.sheet(METHOD, member, plan, studies.calculate(METHOD, member, plan, 0, 4))
    verdicts = sheet.charts[0].grid
    assert [[verdicts.regions[int(z)].name for z in line] for line in verdicts.z] == [
        ["Pass", "Pass"],
        ["Pass", "Fail"],
    ]
    assert [b.elevation.case for b in sheet.blocks if b.kind == "drawing"] == ["Wind X"]
