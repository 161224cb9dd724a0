"""Force tables that need a mapping. Each holds the forces of `ULS`, as its program writes them."""

import pytest

from calculations.methods import get_method
from calculations.tables import forces
from calculations.tables.writer import write_workbook
from tests.tables.small_forces import HEAD, ULS, cells, members, said

SCHEDULE = (
    "name,b_mm,h_mm,t_mm,fy_MPa,fc_MPa,fc_kind,length_mm\n*,400,500,14,355,40,cylinder,3000\n"
)
MIDAS = (
    "Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN*m),Moment-y (kN*m),"
    "Moment-z (kN*m)\n"
    "7,ULS,I[12],-1000,20,100,0,200,40\n7,ULS,2/4,-990,20,100,0,50,10\n"
    "7,ULS,J[13],-980,20,100,0,-100,-20\n"
)
FOR_MIDAS = {
    **{"member": "Elem", "case": "Load", "station": "Part", "station_unit": "fraction"},
    **{"N": "Axial (kN)", "V_h": "Shear-z (kN)", "M_h": "Moment-y (kN*m)"},
    **{"V_b": "Shear-y (kN)", "M_b": "Moment-z (kN*m)", "T": "Torsion (kN*m)"},
    **{"compression": "negative", "signs": "diagram", "factored": "yes"},
}
ROBOT = (
    "Bar/Node/Case;FX (kN);FY (kN);FZ (kN);MY (kNm);MZ (kNm)\n"
    "7/ 12/ ULS;1 000,00;20,00;100,00;200,00;40,00\n7/ 9/ ULS;980,00;20,00;100,00;-100,00;-20,00\n"
).encode("utf-16")
FOR_ROBOT = {
    **{"member": "Bar/Node/Case#1", "station": "Bar/Node/Case#2", "case": "Bar/Node/Case#3"},
    **{"N": "FX (kN)", "V_h": "FZ (kN)", "M_h": "MY (kNm)", "V_b": "FY (kN)", "M_b": "MZ (kNm)"},
    **{"station_unit": "order", "compression": "positive", "signs": "diagram"},
}
RFEM = (
    "Member,Node,Location,Forces [kN],,,Moments [kNm],,\nNo.,No.,x [m],N,Vy,Vz,MT,My,Mz\n"
    "7,12,0,-1000,20,100,0,200,40\n,13,3,-980,20,100,0,-100,-20\n,Max N,3,-980,20,100,0,-100,-20"
)
FOR_RFEM = {
    **{"member": "Member No.", "case": "", "station": "x [m]", "N": "N", "V_h": "Vz", "M_h": "My"},
    **{"V_b": "Vy", "M_b": "Mz", "compression": "negative", "signs": "diagram"},
}
ENDS = "Beam,L/C,Node,Fx,Fy,Fz,My,Mz\n7,ULS,12,1000,100,20,40,200\n,,13,-980,-100,-20,20,100\n"
FOR_ENDS = {
    **{"member": "Beam", "case": "L/C", "station": "Node", "station_unit": "order", "N": "Fx"},
    **{"V_h": "Fy", "M_h": "Mz", "V_b": "Fz", "M_b": "My", "force_unit": "kN"},
    **{"moment_unit": "kN·m", "compression": "positive", "signs": "end_forces"},
}
OFFICE = "Stütze,LK,Nd,Qz,Qy,Myu,Myo,Mzu,Mzo\n7,ULS,1000,100,20,200,-100,40,-20\n"
FOR_OFFICE = {
    **{"member": "Stütze", "case": "LK", "station": "", "N": "Nd", "V_h": "Qz", "V_b": "Qy"},
    **{"M_h": "Myu", "M_h_top": "Myo", "M_b": "Mzu", "M_b_top": "Mzo", "force_unit": "kN"},
    **{"moment_unit": "kN·m", "compression": "positive", "signs": "diagram"},
}


@pytest.mark.parametrize(
    ("table", "mapping"),
    [
        (MIDAS, FOR_MIDAS),
        (ROBOT, FOR_ROBOT),
        (write_workbook({"ULS": cells(RFEM)}), FOR_RFEM),
        (ENDS, FOR_ENDS),
        (OFFICE, FOR_OFFICE),
    ],
    ids=["MIDAS", "Robot", "RFEM", "end forces", "an office's"],
)
def test_a_mapped_table_gives_what_etabs_s_does(table, mapping):
    with pytest.raises(forces.MappingNeeded):
        members(table)
    (member,) = members(table, schedule=SCHEDULE, mapping=mapping)
    assert (member.name, member.ok) == ("7", True)
    assert member.rows() == members(HEAD + ULS)[0].rows()
    assert ("unfactored" in said(member)) == ("factored" not in mapping)


def test_each_worksheet_may_be_a_combination():
    book = write_workbook({"CO1": cells(RFEM), "CO2": cells(RFEM.replace("1000", "1500"))})
    rows = members(book, mapping=FOR_RFEM)[0].rows()
    assert [(row["load_case"], row["N_kN"]) for row in rows] == [("CO1", 1000), ("CO2", 1500)]


def test_a_draft_never_holds_an_axis_or_a_sign():
    assert forces.is_force_table(MIDAS.encode()) and forces.is_force_table(ROBOT)
    found = forces.outline(MIDAS.encode(), get_method("column"))
    answered = {key: answer for key, answer in found.draft.items() if answer}
    assert answered == {key: FOR_MIDAS[key] for key in ("member", "case", "station", "N", "T")}
    assert {"V_h", "M_b", "compression", "signs"} <= {each.field for each in found.problems}
    assert not forces.outline(MIDAS.encode(), get_method("column"), FOR_MIDAS).problems


@pytest.mark.parametrize(
    ("change", "text"),
    [
        ({"force_unit": "kip"}, "does not agree"),
        ({"V_b": "Shear-z (kN)"}, "cannot be both"),
        ({"V_h": "Moment-y (kN*m)", "M_h": "Shear-z (kN)"}, "does not agree"),
        ({"M_b": ""}, "needs a column"),
        ({"N": "Fx"}, "must be one of"),
        ({"compression": ["negative"]}, "must be one of"),
        ({"sign": "negative"}, "no key “sign”"),
    ],
)
def test_a_mapping_that_contradicts_the_table_is_refused(change, text):
    with pytest.raises(forces.MappingNeeded) as refusal:
        members(MIDAS, mapping=FOR_MIDAS | change)
    assert text in str(refusal.value.message)


@pytest.mark.parametrize(
    ("table", "mapping", "change"),
    [
        (MIDAS, FOR_MIDAS, {"compression": "positive"}),
        (MIDAS, FOR_MIDAS, {"M_h": "Moment-z (kN*m)", "M_b": "Moment-y (kN*m)"}),
        (ENDS, FOR_ENDS, {"signs": "diagram"}),
        (ENDS, FOR_ENDS, {"moment_unit": "N·m"}),
        (ENDS, FOR_ENDS, {"moment_unit": "kN·cm"}),
        (ENDS, FOR_ENDS, {"force_unit": "N"}),
        (OFFICE, FOR_OFFICE, {"signs": "end_forces"}),
        (RFEM.replace("x [m]", "x"), FOR_RFEM, {"station": "x", "station_unit": "ft"}),
    ],
)
def test_a_wrong_mapping_gets_no_verdict(table, mapping, change):
    table = write_workbook({"ULS": cells(table)}) if mapping is FOR_RFEM else table
    (member,) = members(table, schedule=SCHEDULE, mapping=mapping | change)
    assert member.doubts
    method = get_method("column")
    outcomes = member.remarked(method.evaluate(method.member("7", member.rows()).rows))
    assert {outcome.state for outcome in outcomes} == {"not_covered"}


def test_a_user_can_accept_forces_that_look_wrong():
    mapping = FOR_MIDAS | {"compression": "positive", "unusual": "yes"}
    (member,) = members(MIDAS, schedule=SCHEDULE, mapping=mapping)
    assert member.ok and "Most of the axial load is tension" in said(member)


def test_an_envelope_may_be_marked_in_the_name_of_its_case():
    most, least = MIDAS.replace("ULS", "E(max)"), MIDAS.replace("ULS", "E(min)")
    table = most + least.split("\n", 1)[1].replace("-1000", "-1800")
    (member,) = members(table, schedule=SCHEDULE, mapping=FOR_MIDAS)
    assert [row["N_kN"] for row in member.rows()] == [1800, 980] and member.ok
    assert members(most, schedule=SCHEDULE, mapping=FOR_MIDAS)[0].doubts
