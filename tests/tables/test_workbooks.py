"""xlsx files, written by openpyxl and altered to hold what other programs write."""

import datetime
import io
import struct
import zipfile
import zlib

import pytest

from calculations.tables import MAX_ROWS, FileError
from tests.tables.files import (
    C2,
    CELLS,
    FIRST_SHEET,
    TITLES,
    entered,
    errors,
    read,
    rewritten,
    said,
    saved,
    workbook,
)

PLAIN = saved(workbook(TITLES, CELLS))


def with_load(value, number_format="General"):
    book = workbook(TITLES, [*CELLS[:-1], value])
    book.active["G2"].number_format = number_format
    return saved(book)


def test_a_table_below_a_title_and_away_from_the_corner():
    reading = read(saved(workbook(["Tower A"], [], [None, *TITLES], [], [None, *CELLS])))
    assert [(row.line, row.inputs.entered()) for row in reading.rows] == [(5, C2)]
    assert (reading.source.sheet, reading.column("N_kN").letter) == ("Members", "H")
    assert {column.kind for column in reading.columns} == {"input"}


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(0.0075, "0.00%"), (0.0075, "0.000%"), (0.75, '0.00"%"'), (0.75, "0.00"), ("0.75%", "@")],
)
def test_a_percentage_is_read_as_it_is_shown(value, number_format):
    titles = "name b h d shear_span As fy fc Vf_pct fibre_aspect".split()  # noqa: SIM905
    book = workbook(titles, ["B1", 300, 400, 355, 1365, 1785, 500, 28, value, 65])
    book.active["I2"].number_format = number_format
    assert entered(saved(book), "sfrc")[0]["Vf_pct"] == 0.75


@pytest.mark.parametrize(
    ("value", "number_format"), [(4.433, '0.0 "MN"'), (4433000, '0, "kN"'), (4433, "#,##0_);(0)")]
)
def test_a_unit_in_a_number_format_is_converted(value, number_format):
    assert entered(with_load(value, number_format)) == [C2]


@pytest.mark.parametrize(
    ("value", "number_format", "words"),
    [
        ("#DIV/0!", "General", "error “#DIV/0!”"),
        ("=4000+433", "General", "no stored result"),
        (datetime.date(2024, 5, 1), "d-mmm", "date or time 2024-05-01"),
        (True, "General", "“TRUE”"),
        (0.3, "0%", "“30%” cannot be converted to kN"),
    ],
)
def test_a_load_that_is_no_number_is_not_taken_as_zero(value, number_format, words):
    assert words in errors(read(with_load(value, number_format)).rows[0])["N_kN"]


def test_a_formula_gives_its_stored_result_unless_that_is_a_placeholder():
    formula = with_load("=4000+433")
    assert entered(rewritten(formula, b"<v />", b"<v>4433</v>")) == [C2]
    zero = rewritten(formula, b"<v />", b"<v>0</v>")
    assert "no stored result" in errors(read(zero).rows[0])["N_kN"]
    by_excel = rewritten(zero, b'fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    assert entered(by_excel)[0]["N_kN"] == 0
    blank = rewritten(formula, b'<c r="G2"', b'<c r="G2" t="str"')
    assert "N_kN" not in entered(blank)[0]


def test_names_that_are_numbers_or_dates():
    names = [101, 1.5, datetime.date(2024, 1, 2)]
    rows = read(saved(workbook(TITLES, *([name, *CELLS[1:]] for name in names)))).rows
    assert [row.name for row in rows] == ["101", "1.5", "2024-01-02"]
    assert ["formatted as text" in said(row.warnings) for row in rows] == [False, False, True]


def test_merged_cells_hold_for_each_of_their_rows():
    book = workbook([*TITLES, "V_demand_kN"], [*CELLS, 10], [*[None] * 7, 20])
    for column in "ABCDEFG":
        book.active.merge_cells(f"{column}2:{column}3")
    assert entered(saved(book)) == [{**C2, "V_demand_kN": 10}, {**C2, "V_demand_kN": 20}]


def test_the_worksheet_is_the_only_one_that_fits_or_else_a_choice():
    book = workbook(["Read me"], title="Notes")
    for title in ("一层", "Old", "Level 2"):
        sheet = book.create_sheet(title)
        sheet.append(TITLES)
        sheet.append([title, *CELLS[1:]])
    book["Old"].sheet_state = "hidden"
    book.create_chartsheet("A chart", 0)
    with pytest.raises(FileError, match="Several worksheets") as refusal:
        read(saved(book))
    assert (refusal.value.option, refusal.value.choices) == ("sheet", ("一层", "Level 2"))
    assert read(saved(book), sheet="Level 2").rows[0].name == "Level 2"
    with pytest.raises(FileError, match="No worksheet is called “Level 3”"):
        read(saved(book), sheet="Level 3")
    del book["Level 2"]
    assert "Only the worksheet “一层”" in said(read(saved(book)).notes)


def test_a_far_cell_is_refused_but_a_range_that_is_only_declared_does_no_harm():
    book = workbook(TITLES, CELLS)
    book.active["XFD1048576"] = 1
    with pytest.raises(FileError, match="as far as XFD1048576"):
        read(saved(book))
    assert entered(rewritten(PLAIN, b"A1:G2", b"A1:XFD1048576")) == [C2]


def test_too_many_rows_are_refused():
    rows = b"".join(b"<row><c><v>%d</v></c></row>" % n for n in range(MAX_ROWS + 200))
    with pytest.raises(FileError, match="50,000 rows"):
        read(rewritten(PLAIN, b"</sheetData>", rows + b"</sheetData>"))


def test_a_workbook_that_unpacks_to_far_more_is_refused_even_if_it_hides_that():
    bomb = rewritten(PLAIN, b"<sheetData>", b"<sheetData>" + b" " * 21 * 2**20)
    with pytest.raises(FileError, match=r"unpacks to 21\.0 MB"):
        read(bomb)
    archive = zipfile.ZipFile(io.BytesIO(bomb))
    part, start = archive.getinfo(FIRST_SHEET), archive.read(FIRST_SHEET)[:1000]
    true = struct.pack("<3I", part.CRC, part.compress_size, part.file_size)
    false = struct.pack("<3I", zlib.crc32(start), part.compress_size, len(start))
    with pytest.raises(FileError, match="damaged") as refusal:
        read(bomb.replace(true, false))
    assert "CRC" in str(refusal.value.__cause__)


@pytest.mark.parametrize(
    "data",
    [
        PLAIN[:2000],
        rewritten(PLAIN, b"</row>", b""),
        rewritten(PLAIN, b'r="G2"', b'r="2G"'),
        rewritten(PLAIN, b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'),
        rewritten(PLAIN, b"sheet1.xml", b"gone.xml", "xl/_rels/workbook.xml.rels"),
    ],
    ids=["cut short", "bad XML", "bad reference", "entities", "lost sheet"],
)
def test_a_damaged_workbook_is_refused(data):
    with pytest.raises(FileError, match="damaged"):
        read(data)


def test_room_is_not_set_aside_for_strings_that_are_only_declared():
    file = io.BytesIO(PLAIN)
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("xl/sharedStrings.xml", '<sst uniqueCount="99999999999"></sst>')
    with pytest.raises(FileError, match="5,000,000 cells"):
        read(file.getvalue())
