"""Force tables of known programs. Expected values are worked by hand from docs/force-tables.md."""

import pickle
from dataclasses import replace

import pytest

from calculations.methods import get_method
from calculations.tables import FileError, forces
from calculations.tables.forces import rows, sources, stream
from tests.tables.force_tables import etabs_csv, etabs_xlsx, schedule_csv
from tests.tables.small_forces import ENVELOPE, HEAD, TUBE, ULS, YJK, members, said


def test_stations_fold_into_one_load_case():
    (member,) = members(HEAD + ULS)
    assert (member.name, member.storey, member.ok, said(member)) == ("L2/C1", "L2", True, "")
    assert member.values["length_mm"] == 3000
    assert [case.values for case in member.cases] == [
        {
            "load_case": "ULS",
            "N_kN": 1000,
            "M_major_bottom_kNm": 200,
            "M_major_top_kNm": -100,
            "V_major_kN": 100,
            "M_minor_bottom_kNm": 40,
            "M_minor_top_kNm": -20,
            "V_minor_kN": 20,
        }
    ]


@pytest.mark.parametrize(("middle", "span"), [(59, None), (61, 61), (-300, -300)])
def test_a_span_moment_must_leave_the_line_by_a_twentieth(middle, span):
    (member,) = members(HEAD + ULS.replace(",10,50", f",10,{middle}"))
    assert member.cases[0].values.get("M_major_span_kNm") == span


def test_each_case_has_its_own_span_and_ratio():
    second = ULS.replace("ULS", "B").replace(",200\n", ",150\n").replace(",50\n", ",0\n")
    table = HEAD + ULS + second.replace(",-100\n", ",-150\n")
    first, other = members(table, "biaxial")[0].rows()
    assert (first["Vx_kN"], first["Vy_kN"]) == (100, 20)
    assert (first["lambda_x"], first["lambda_y"]) == pytest.approx((2000 / 655, 2000 / 555))
    assert other["lambda_x"] == pytest.approx(1500 / 655)
    for key in ("cfst", "sfrc"):
        (member,) = members(table, key)
        assert [row["shear_span_mm"] for row in member.rows()] == [2000, 1500]
        assert "other plane's shear of 20.00 kN" in said(member)
        assert ("axial load of 1000 kN" in said(member)) == (key == "sfrc")


def test_pure_bending_is_not_lost_in_one_plane():
    table = HEAD + "".join(f"L2,C1,7,U,Combination,,{x},-10,0,0,0,0,5000\n" for x in (0, 3))
    (row,) = members(table, "cfst")[0].rows()
    assert row["V_demand_kN"] * row["shear_span_mm"] == 5000e3
    method = get_method("cfst")
    assert method.evaluate([method.inputs.parse(row)])[0].state == "fail"


def test_an_envelope_is_checked_at_both_axial_loads_in_single_curvature():
    (member,) = members(HEAD + ENVELOPE)
    most, least = member.rows()
    assert (most["load_case"], most["N_kN"], least["N_kN"]) == ("ENV (max N)", 2000, -160)
    for row in (most, least):
        assert row["M_major_top_kNm"] == row["M_major_bottom_kNm"] == 180
        assert (row["M_minor_top_kNm"], row["V_major_kN"], row["V_minor_kN"]) == (35, 110, 10)
    assert "do not act together" in said(member) and member.ok


def test_an_envelope_that_lost_its_labels_is_still_one():
    (member,) = members(HEAD + ENVELOPE.replace("Max", "").replace("Min", ""))
    assert [row["N_kN"] for row in member.rows()] == [2000, -160]
    assert "several rows for one end" in said(member)


def test_only_combinations_are_checked_where_there_are_any():
    others = ULS.replace("ULS,Combination,", "Dead,LinStatic,")
    modes = ULS.replace("ULS,Combination,", "Modal,LinModEigen,Mode")
    spectrum = ULS.replace("ULS,Combination,", "RS,LinRespSpec,Max").replace("-", "")
    (member,) = members(HEAD + others + modes + spectrum + ULS)
    assert [row["load_case"] for row in member.rows()] == ["ULS"]
    assert "passed over: Dead, RS" in said(member, "notes") and not said(member)
    (member,) = members(HEAD + others + modes + spectrum)
    assert [row["N_kN"] for row in member.rows()] == [1000, 1000, -1000]
    assert "may be unfactored" in said(member)
    with pytest.raises(FileError, match="only mode shapes"):
        members(HEAD + modes)


def test_the_steps_of_a_case_stay_apart():
    head = HEAD.replace("Step Type", "Step Number")
    table = head + "".join(ULS.replace("Combination,,", f"Combination,{n},") for n in (1, 2))
    assert [row["load_case"] for row in members(table)[0].rows()] == ["ULS (1)", "ULS (2)"]


def test_the_old_layout_names_its_envelopes_in_the_case():
    head = "Story,Column,Unique Name,Load Case/Combo,Station,P,V2,V3,T,M2,M3\n"
    head += ",,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
    modal = ULS.replace("ULS,Combination,", "Modal 1")
    (member,) = members(head + ENVELOPE.replace(",Combination,", " ") + modal)
    assert [row["N_kN"] for row in member.rows()] == [2000, -160]


@pytest.mark.parametrize(("torsion", "warned"), [(64, False), (66, True)])
def test_torsion_warns_past_a_twentieth_of_the_plastic_moment(torsion, warned):
    # The 400 × 500 × 14 tube has Z = 3.67e6 mm³ about its weaker axis, so 5% is 65 kN·m.
    (member,) = members(HEAD + ULS.replace(",20,0,", f",20,{torsion},"))
    assert ("torsion" in said(member)) == warned


@pytest.mark.parametrize(
    ("body", "kind", "text"),
    [
        (ULS + ULS.replace("ULS", "B").split("\n", 1)[1], "doubts", "one end"),
        (ENVELOPE.split("L2,C1,7,ENV,Combination,Min")[0].replace("150", "-150"), "doubts", "Min"),
        (ENVELOPE.rsplit("L2", 1)[0], "doubts", "Min"),
        (ULS.replace("-990", "#REF!"), "problems", "Row 5 of the forces"),
        (ULS.replace("-990", ""), "problems", "Row 5 of the forces"),
        (ULS.replace("-990", "nan"), "problems", "“nan”"),
        (ULS.replace("-1000", "-1,000"), "problems", "out of step"),
        (ULS[:-10], "problems", "Row 6 of the forces"),
    ],
)
def test_a_damaged_member_gets_no_verdict(body, kind, text):
    other = ULS.replace("C1,7", "C2,8")
    damaged, whole = members(HEAD + body.rstrip() + "\n" + other)
    assert not damaged.ok and text in said(damaged, kind)
    assert whole.ok


def test_a_file_that_was_cut_off_in_a_number_is_noticed():
    whole = etabs_csv(1, 1).decode()
    assert "cut off" in said(members(whole.rsplit(",", 3)[0][:-16])[0], "problems")


def test_a_member_with_single_cases_only_is_an_error():
    _first, second = members(HEAD + ULS + ULS.replace("C1,7,ULS,Combination", "C2,8,D,LinStatic"))
    assert "no combination for this member" in said(second, "problems")


def test_one_label_with_two_unique_names_is_two_members():
    found = members(HEAD + ULS + ULS.replace("C1,7", "C1,9"))
    assert [member.name for member in found] == ["L2/C1 (7)", "L2/C1 (9)"]


def test_a_second_header_is_refused():
    with pytest.raises(FileError, match="Row 7 is a second header"):
        members(HEAD + ULS + HEAD.split("\n", 1)[1].replace("kN", "kip") + ULS)


@pytest.mark.parametrize(
    ("units", "force", "moment", "length"),
    [
        ("ft,kip,kip,kip,kip-ft,kip-ft,kip-ft", 4.44822, 1.35582, 304.8),
        ("m,tonf,tonf,tonf,tonf-m,tonf-m,tonf-m", 9.80665, 9.80665, 1000),
        ("cm,Kgf,Kgf,Kgf,Kgf-cm,Kgf-cm,Kgf-cm", 9.80665e-3, 9.80665e-5, 10),
        ("mm,N,N,N,N-mm,N-mm,N-mm", 1e-3, 1e-6, 1),
    ],
)
def test_units_come_from_the_table(units, force, moment, length):
    (row,) = members(HEAD.replace("m,kN,kN,kN,kN-m,kN-m,kN-m", units) + ULS)[0].rows()
    found = row["N_kN"], row["M_major_bottom_kNm"], row["length_mm"]
    assert found == pytest.approx((1000 * force, 200 * moment, 3 * length), rel=1e-5)


@pytest.mark.parametrize("head", [HEAD.rsplit("\n", 2)[0] + "\n", HEAD.replace("kN", "Ton")])
def test_units_are_never_guessed(head):
    with pytest.raises(forces.MappingNeeded, match="force_unit"):
        members(head + ULS)
    answers = {"force_unit": "tf", "moment_unit": "tf·m", "station_unit": "m"}
    assert members(head + ULS, mapping=answers)[0].rows()[0]["N_kN"] == pytest.approx(9806.65)


def test_the_schedule_applies_by_name_then_section_then_star():
    schedule = TUBE.replace("name", "name,section")
    schedule += "*,,300,,10,355,40,cube\n,CFT2,400,,10,355,40,cube\nL1/C5,Big,500,,10,355,40,cube\n"
    found = members(etabs_xlsx(5, 1), schedule=schedule + "L1/C77,,600,,10,355,40,cube\n")
    assert [each.values["b_mm"] for each in found] == [400, 300, 300, 300, 500]
    assert [each.section for each in found] == ["CFT2", "CFT3", "CFT4", "CFT1", "Big"]
    assert "match no member: L1/C77" in said(found[1])


def test_a_member_without_a_section_is_an_error():
    first, second = members(etabs_csv(2, 1), schedule=TUBE + "L1/C1,400,,10,355,40,cube\n")
    assert first.ok and [each.field for each in second.problems] == ["section"]


@pytest.mark.parametrize("name", ["*", "Roof/C1"])
def test_a_row_of_two_words_is_no_remark_in_a_schedule(name):
    schedule = (
        f"name,b_mm,h_mm,t_mm,fy_MPa,fc_MPa,basis\nC9,400,500,14,355,40,en\n{name},,,,,,aisc\n"
    )
    (member,) = members(HEAD + ULS.replace("L2", "Roof"), schedule=schedule)
    assert member.values["basis"] == "aisc"


def test_a_doubt_in_the_schedule_withholds_the_verdict():
    schedule = "name,b_mm,t_mm,fy_MPa,fc_MPa,fc_kind,Dpth\n*,400,10,355,40,cube,300\n"
    assert "Dpth" in said(members(HEAD + ULS, schedule=schedule)[0], "doubts")


def test_limits(monkeypatch):
    assert len(members(etabs_csv(1, forces.MAX_CASES, 2))[0].cases) == 500
    with pytest.raises(FileError, match="501 combinations; the limit is 500"):
        members(etabs_csv(1, 501, 2))
    for module in (rows, sources, stream):
        monkeypatch.setattr(module, "LIMITS", replace(forces.LIMITS, rows=100), raising=False)
    for data in (etabs_csv(10, 10), etabs_xlsx(10, 10)):
        with pytest.raises(FileError, match="more than 100 rows"):
            members(data)


def test_progress_rises_to_one_and_the_table_can_be_sent():
    shares = []
    table = forces.read_forces(etabs_csv(30, 100), get_method("column"), progress=shares.append)
    assert shares == sorted(shares) and 0 < shares[0] < 0.9 and shares[-1] == 1
    assert pickle.loads(pickle.dumps(table)).case_count == 3000


def test_a_table_of_members_is_no_force_table():
    assert all(map(forces.is_force_table, (etabs_csv(1, 1), etabs_xlsx(1, 1), YJK.encode("gbk"))))
    sized = b"name,b,t,Station,P,V2,V3,M2,M3\nC1,400,10,0,1,2,3,4,5\n"
    assert not any(map(forces.is_force_table, (schedule_csv(), sized, b"", b"PK\x03\x04junk")))


@pytest.mark.parametrize("key", ["column", "biaxial", "cfst", "sfrc"])
def test_the_preview_draws_both_planes(key):
    (drawing,) = forces.preview(members(HEAD + ULS, key)[0], get_method(key))
    assert [(each.bottom, each.top) for each in drawing.elevation.diagrams] == [
        (200, -100),
        (40, -20),
    ]
