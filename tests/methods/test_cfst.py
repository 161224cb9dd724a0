"""Tubes as rows: inputs, outputs, warnings, and what studies and forms take from the method."""

import pytest

from calculations.methods.cfst import METHOD
from calculations.problems import InputError

# Specimen C2, whose values by the independent implementation are in tests/expected.
C2 = {"b_mm": 600, "t_mm": 20, "fy_MPa": 460, "fc_MPa": 56.2, "shear_span_mm": 540, "N_kN": 4433}
NEAR_MISS = {
    "b_mm": 500,
    "h_mm": 550,
    "fy_MPa": 290,
    "fc_MPa": 150,
    "shear_span_mm": 450,
    "N_kN": 15_000,
}


def outcome(**changes):
    return METHOD.evaluate([METHOD.inputs.parse({**C2, **changes})])[0]


def warnings(**changes):
    return [str(warning) for warning in outcome(**changes).serious_warnings]


def test_outputs_are_in_the_units_of_their_columns():
    outputs = outcome(V_demand_kN=-6000).outputs
    expected = {
        "V_kN": 10788.9,
        "M_peak_kNm": 5826.01,
        "M_limit_kNm": 5813.96,
        "Va0_kN": 18771.6,
        "Vc0_kN": 25763.5,
        "V_flexure_kN": 10788.9,
        "V_design_kN": 0.75 * 10788.9,
        "utilisation": 6000 / (0.75 * 10788.9),
        # By hand, with As = 46 400 mm² and Ac = 313 600 mm².
        "V_AISC_kN": 6341.6,
        "V_AISC_design_kN": 5707.3,
        "V_EN_kN": 6161.5,
        "N_design_kN": 0.75 * 38_968.3,
        "V_GB_kN": 23435.7,
        "V_GB_design_kN": 1.098 * 390 * 46.4,
        "V_core_kN": 7947.6,
        "V_webs_kN": 2841.3,
    }
    assert list(outputs) == list(METHOD.outputs)
    assert {name: outputs[name] for name in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "factor"), [("cube", 0.67), ("Cylinder", 0.8375), ("立方体", 0.67)]
)
def test_other_kinds_of_strength_are_converted_to_prisms(kind, factor):
    converted = outcome(fc_MPa=56.2 / factor, fc_kind=kind)
    assert converted.capacity_kN == pytest.approx(outcome().capacity_kN)


@pytest.mark.parametrize(
    ("column", "value", "output"),
    [
        ("Es_MPa", 190_000, "Va0_kN"),
        ("Ec_MPa", 30_000, "Va0_kN"),
        ("fcr_MPa", 5, "V_kN"),
        ("mu_s", 0.25, "Va0_kN"),
        ("mu_c", 0.1, "Va0_kN"),
        ("eps_sh_ratio", 2, "M_peak_kNm"),
        ("eps_su_ratio", 20, "M_peak_kNm"),
        ("fsu_ratio", 2, "M_peak_kNm"),
        ("f_MPa", 380, "V_GB_design_kN"),
    ],
)
def test_each_constant_can_be_overridden(column, value, output):
    member = {"N_kN": -5000, "shear_span_mm": 390}
    before, after = outcome(**member), outcome(**member, **{column: value})
    assert after.outputs[output] != pytest.approx(before.outputs[output], rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "column", "words"),
    [
        ({"b_mm": 0.6}, "b_mm", ["0.6 mm", "20 to 5000"]),
        ({"h_mm": 40}, "t_mm", ["20 mm", "half the smaller side"]),
        ({"N_kN": 40_000}, "N_kN", ["40000 kN", "squash load, 38968 kN"]),
        ({"N_kN": -21_344}, "N_kN", ["-21344 kN", "tension"]),
        ({**NEAR_MISS, "N_kN": 44_000}, "N_kN", ["44000 kN", "Va = 0"]),
        ({"fy_MPa": 900, "fc_MPa": 20, "N_kN": 45_000}, "N_kN", ["45000 kN", "Vc = 0"]),
        ({"eps_su_ratio": 8}, "eps_su_ratio", ["is 8", "more than 10"]),
        ({"f_MPa": 500}, "f_MPa", ["500 MPa", "460 MPa"]),
    ],
)
def test_a_refusal_names_the_column_the_value_and_the_limit(changes, column, words):
    with pytest.raises(InputError) as refusal:
        outcome(**changes)
    assert [problem.field for problem in refusal.value.problems] == [column]
    for word in (column, *words):
        assert word in str(refusal.value)


def test_a_refused_load_case_is_told_from_the_others():
    member = METHOD.member("C", [C2, {**C2, "N_kN": 1e5}])
    with pytest.raises(InputError) as refusal:
        METHOD.analyse(member.rows)
    assert [problem.row for problem in refusal.value.problems] == [1]


def test_no_published_specimen_is_outside_the_tested_range():
    for member in METHOD.published().values():
        assert not any("Outside" in str(each) for each in METHOD.evaluate(member.rows)[0].warnings)


def test_what_is_untested_is_listed_in_one_notice():
    (notice,) = warnings(h_mm=500, t_mm=25, fy_MPa=235, fc_MPa=20, shear_span_mm=100, N_kN=-10)
    for words in ("L/h = 0.2", "b/t = 24", "fy = 235", "fck = 20", "axial load ratio -", "h/b"):
        assert words in notice


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"t_mm": 13}, "46.15 exceeds 60 √(235/fy) = 42.89"),
        ({"h_mm": 900}, "45 exceeds"),
        ({"fc_MPa": 13}, "ξ = 5.235"),
        (NEAR_MISS, "Near miss: at 8501 kN"),
        ({**NEAR_MISS, "N_kN": 11_250}, "Under N/φ = 15000 kN: Near miss: at 8501 kN"),
        ({"fy_MPa": 900, "t_mm": 30, "shear_span_mm": 1800}, "900 MPa, above 835 MPa"),
        (
            {"b_mm": 250, "h_mm": 600, "shear_span_mm": 1800},
            "ratio of the sides is 2.4, above 2",
        ),
        ({"fc_MPa": 32, "N_kN": -12_000, "shear_span_mm": 420}, "axial strain softens"),
    ],
)
def test_warnings(changes, words):
    assert not warnings()
    assert any(words in warning for warning in warnings(**changes))


def test_a_softened_core_that_crushes_at_about_the_peak_moment_is_a_note():
    result = outcome(fc_MPa=32, t_mm=10, N_kN=19_000)
    assert any("axial strain softens" in str(note) for note in result.notes)


def test_core_crushing_on_a_short_compressed_member_needs_no_warning():
    result = outcome(fc_MPa=32, shear_span_mm=180, N_kN=9400)
    assert (result.mode, result.serious_warnings) == ("shear-2", ())


def test_the_examples_show_every_mode():
    rows = [METHOD.inputs.parse(row) for example in METHOD.examples for row in example.rows]
    assert {each.mode for each in METHOD.evaluate(rows)} == set(METHOD.modes)


def test_a_concrete_grade_sets_the_strength_and_its_kind():
    """GB 50010, Table 4.1.3-1, and EN 1992-1-1, Table 3.1."""
    steel, concrete = METHOD.pickers
    assert steel.options["Q355"] == {"steel_grade": "Q355", "fy_MPa": 355}
    assert concrete.options["C30"] == {"fc_MPa": 20.1, "fc_kind": "prism"}
    assert concrete.options["C30/37"] == {"fc_MPa": 30, "fc_kind": "cylinder"}
    for values in (*steel.options.values(), *concrete.options.values()):
        assert outcome(**values).capacity_kN > 0


def test_ratios_are_over_the_depth_and_the_plastic_load():
    row = METHOD.inputs.parse({**C2, "b_mm": 300, "h_mm": 600})
    assert METHOD.ratios["shear_span_ratio"].divisor(row) == 600
    plastic_kN = (34_400 * 460 + 145_600 * 56.2) / 1e3
    assert METHOD.ratios["axial_load_ratio"].divisor(row) == pytest.approx(plastic_kN)


def test_every_size_on_offer_is_a_valid_tube_with_a_mass():
    sizing, row = METHOD.sizings["tube"], METHOD.inputs.parse(C2)
    masses = {
        size: sizing.cost(row.changed(dict(zip(sizing.fields, size, strict=True))))
        for size in sizing.candidates(row)
    }
    assert masses[300, 300, 10] == pytest.approx(11_600e-6 * 7850)


@pytest.mark.parametrize("size", [20, 400, 5000])
def test_a_section_can_be_tried_without_a_member(size):
    section = {"b_mm": size, "t_mm": size / 20, "fy_MPa": 355, "fc_MPa": 30}
    row = METHOD.inputs.parse({**section, **METHOD.trial_member(section)})
    assert METHOD.evaluate([row])[0].capacity_kN > 0
