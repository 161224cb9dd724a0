"""Force tables as programs save them. Expected values are what each file says."""

import io
import zipfile

import openpyxl
import pytest

from calculations.tables import FileError
from calculations.tables.writer import write_workbook
from tests.needs import outside_data
from tests.tables.force_tables import etabs_csv, etabs_xlsx
from tests.tables.small_forces import HEAD, ULS, YJK, cells, members, said


def _resaved(text):
    book = openpyxl.Workbook()
    for row in cells(text):
        book.active.append([None if cell == "" else cell for cell in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _rewritten(data, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: HEAD + "".join(reversed(ULS.splitlines(True))),
        lambda text: text + ULS,
        lambda text: text.split("\n", 1)[1] + "\nChecked by the office\n",
        lambda text: text + HEAD.replace("Column", "Beam") + ULS.replace("C1", "B1"),
        lambda text: write_workbook({"a": cells(text.replace("Column", "Beam")), "b": cells(text)}),
        _resaved,
        lambda text: _rewritten(_resaved(text), lambda xml: xml.replace(b"><", b">\n<")),
    ],
)
def test_a_table_is_the_same_however_it_was_saved(saved):
    assert [each.rows() for each in members(saved(HEAD + ULS))] == [members(HEAD + ULS)[0].rows()]


def test_a_formula_without_a_result_is_not_zero():
    (member,) = members(_resaved(HEAD + ULS.replace("-990", "=1+1")))
    assert "Row 5 of the forces" in said(member, "problems")


def test_a_long_workbook_agrees_with_its_text():
    from_text, from_book = members(etabs_csv(12, 40)), members(etabs_xlsx(12, 40))
    assert [m.cases for m in from_text] == [m.cases for m in from_book]
    assert (from_book[0].section, from_book[0].values["length_mm"]) == ("CFT2", 3600)


SAP = {
    "Element Forces - Frames": "TABLE:  Element Forces - Frames\n"
    "Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n"
    "Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
    "12,0,ULS,Combination,,-1000,100,20,0,40,200,12-1,0\n"
    "12,3,ULS,Combination,,-980,100,20,0,-20,-100,12-1,3",
    "Frame Section Assignments": "TABLE:  Frame Section Assignments\n"
    "Frame,SectionType,AnalSect,DesignSect,MatProp\nText,Text,Text,Text,Text\n12,Tube,B1,B1,Default",
    "Frame Props 01 - General": "TABLE:  Frame Section Properties 01 - General\n"
    "SectionName,Material,Shape,t3,t2,tf,tw\nText,Text,Text,cm,cm,cm,cm\n"
    "B1,Q345,Box/Tube,50,30,2.2,1.8",
    "MatProp 03a - Steel Data": "TABLE:  Material Properties 03a - Steel Data\n"
    "Material,Fy,Fu\nText,KN/m2,KN/m2\nQ345,345000,510000",
}


def test_the_workbook_fills_what_the_schedule_leaves_empty():
    book = write_workbook({name: cells(text) for name, text in SAP.items()})
    (member,) = members(book, schedule="name,concrete_grade\n*,C40\n")
    assert (member.name, member.section, member.ok) == ("12", "B1", True)
    sizes = [member.values[name] for name in ("h_mm", "b_mm", "t_mm", "fy_MPa", "steel_grade")]
    assert sizes == [500, 300, 18, 345, "Q345"] and "thinner" in said(member)
    (square,) = members(book, schedule="name,b_mm,concrete_grade\n*,250,C40\n")
    assert "h_mm" not in square.values
    (turned,) = members(book, schedule="name,b_mm,h_mm,concrete_grade\n*,500,300,C40\n")
    assert "reverse of the program's" in said(turned, "doubts")
    stacked = "\n".join(SAP.values())
    assert members(stacked, schedule="name,concrete_grade\n*,C40\n")[0].rows() == member.rows()


def _etabs_book(definition, concrete="C30,30", **more):
    sheets = {
        "forces": HEAD + ULS,
        "assigned": "TABLE:  Frame Assignments - Section Properties\n"
        "Story,Label,UniqueName,Section Property\nL2,C1,7,S",
        "defined": "TABLE:  Frame Section Property Definitions - " + definition,
        "concrete": f"TABLE:  Material Properties - Concrete Data\nMaterial,Fc\n,MPa\n{concrete}",
        "steel": "TABLE:  Material Properties - Steel Data\nMaterial,Fy\n,MPa\nA992,345",
    }
    return write_workbook({name: cells(text) for name, text in (sheets | more).items()})


@pytest.mark.parametrize(
    ("concrete", "kind", "warned"),
    [
        ("C30,30", "cube", False),
        ("C30,20.1", "prism", False),
        ("C30/37,30", "cylinder", False),
        ("4000Psi,27.579", "cylinder", False),
        ("Mix 2,28", "cube", True),
    ],
)
def test_a_strength_has_the_kind_that_its_name_tells(concrete, kind, warned):
    pipe = "Filled Steel Pipe\nName,Material,Outside Diameter,Wall Thickness,Fill Material\n"
    book = _etabs_book(f"{pipe},,m,m,\nS,A992,0.5,0.012,{concrete.split(',')[0]}", concrete)
    (member,) = members(book, schedule="")
    found = [member.values[name] for name in ("shape", "b_mm", "t_mm", "fc_kind")]
    assert found == ["round", 500, 12, kind] and ("give fc_kind" in said(member)) == warned
    assert "does not check" in said(members(book, "cfst", "")[0], "problems")


def test_a_concrete_column_takes_its_ties_from_the_workbook():
    bars = (
        "TABLE:  Frame Section Property Definitions - Concrete Column Reinforcing\n"
        "Name,Tie Bar Material,Reinforcement Configuration,Is Designed?,Clear Cover to Ties,"
        "Longitudinal Bar Size,Tie Bar Size,Tie Bar Spacing,Number Ties 3-Dir,Number Ties 2-Dir\n"
        ",,,,mm,,,mm,,\nS,HRB400,Rectangular,No,30,20,10,100,4,3"
    )
    rectangle = "Concrete Rectangular\nName,Material,Depth,Width\n,,mm,mm\nS,C30,700,400"
    (member,) = members(_etabs_book(rectangle, bars=bars), "biaxial", "")
    found = [member.values[name] for name in ("h_mm", "b_mm", "as_mm", "Asvx_mm2", "Asvy_mm2")]
    assert member.ok and found == pytest.approx([700, 400, 50, 235.6, 314.2], rel=1e-3)


def test_yjk_s_axes_are_turned():
    column, round_one = members(YJK.encode("gbk"), "biaxial", "")
    first, second = column.rows()
    assert (column.name, column.ok, first["b_mm"], first["h_mm"]) == ("3/C4", True, 900, 500)
    assert (first["N_kN"], first["Vx_kN"], first["Vy_kN"]) == (2100.5, 35, -410)
    assert (first["seismic"], second["seismic"], first["concrete"]) == ("yes", "no", "C40")
    assert (first["lambda_y"], first["lambda_x"]) == pytest.approx((1.5, 2.826), abs=1e-3)
    assert ["torsion" in str(case.warnings) for case in column.cases] == [False, True]
    assert "not a rectangular concrete" in said(round_one, "problems")


def test_design_output_that_is_not_read_says_why():
    with pytest.raises(FileError, match="method biaxial"):
        members(YJK, "column")
    with pytest.raises(FileError, match="PKPM"):
        members(YJK.replace("盈建科", "SATWE"), "biaxial")


@pytest.mark.parametrize(
    ("name", "key", "expected"),
    [
        ("etabs22-columns.xlsx", "column", 12),
        ("etabs22-beams.xlsx", "sfrc", 1),
        ("yjk-wpj1.out", "biaxial", 6),
        ("yjk-wwnl1.out", "biaxial", "unfactored single cases"),
        ("etabs20-sections-only.xlsx", "column", "no table of member forces"),
        ("sap2000v19-sections-only.xlsx", "column", "no table of member forces"),
    ],
)
def test_real_exports(name, key, expected):
    data = outside_data(f"exports/{name}").read_bytes()
    if isinstance(expected, str):
        with pytest.raises(FileError, match=expected):
            members(data, key)
    else:
        assert [member.ok for member in members(data, key)] == [True] * expected
