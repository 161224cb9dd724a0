"""`scfst calc METHOD FORCES --members SCHEDULE`."""

import csv
import io
import json

import pytest

from calculations.methods import KEYS
from scfst_site.command import main
from tests.pdfs import page_texts
from tests.tables.force_tables import etabs_csv, schedule_csv
from tests.tables.small_forces import ENVELOPE, HEAD, TUBE, ULS, YJK
from tests.tables.test_force_mappings import FOR_MIDAS, MIDAS, SCHEDULE


@pytest.fixture
def calc(tmp_path, capsys):
    """Runs the command with a file for each of `files`, and gives (exit status, out, err)."""

    def run(key, table, *options, **files):
        paths = {}
        for name, content in {"table": table, **files}.items():
            paths[name] = tmp_path / name
            paths[name].write_bytes(content.encode() if isinstance(content, str) else content)
        flags = [word for name in files for word in (f"--{name}", paths[name])]
        return main(list(map(str, ["calc", key, paths["table"], *flags, *options]))), *(
            capsys.readouterr()
        )

    return run


@pytest.mark.parametrize("key", KEYS)
def test_results_are_those_of_the_same_rows_in_an_ordinary_table(calc, key):
    status, out, _err = calc(key, etabs_csv(2, 2), "--format=csv", members=schedule_csv(key))
    rows = list(csv.DictReader(io.StringIO(out)))
    assert status == 0 and [row["name"] for row in rows] == ["L1/C1", "L1/C1", "L1/C2", "L1/C2"]
    again = json.loads(calc(key, out, "--format=json")[1])
    assert [(row["load_case"], row["state"]) for row in again] == [
        (row["load_case"], row["state"]) for row in rows
    ]
    assert all(row["state"] for row in rows)


def test_every_row_carries_the_table_s_warnings(calc, tmp_path):
    table = HEAD + ENVELOPE.replace("Combination", "NonStatic")
    path = tmp_path / "out.pdf"
    _status, out, _err = calc("column", table, "--format=json", "--pdf", path, members=SCHEDULE)
    texts = [" ".join(row["warnings"]) for row in json.loads(out)]
    texts.append(page_texts(path)[0])
    assert len(texts) == 3
    assert all("unfactored" in text and "do not act together" in text for text in texts)


def test_a_member_without_a_section_is_an_error(calc):
    schedule = TUBE + "L2/C1,400,,12,355,40,cube\n"
    table = HEAD + ULS + ULS.replace("C1,7", "C2,8")
    status, out, _err = calc("column", table, "--format=json", members=schedule)
    first, second = json.loads(out)
    assert (status, first["state"], second["state"]) == (1, "pass", None)
    assert "no section" in second["error"]


def test_yjk_needs_no_schedule(calc):
    _status, out, _err = calc("biaxial", YJK.encode("gbk"))
    assert "3/C4" in out and "not a rectangular concrete" in out


def test_the_draft_that_is_printed_can_be_completed(calc):
    status, out, err = calc("column", MIDAS, members=SCHEDULE)
    assert (status, out) == (2, "") and "--mapping FILE" in err
    draft = json.loads(err[err.index("{\n") :])
    assert calc("column", MIDAS, members=SCHEDULE, mapping=json.dumps(draft))[0] == 2
    mapping = json.dumps(draft | FOR_MIDAS)
    status, out, _err = calc("column", MIDAS, "--format=json", members=SCHEDULE, mapping=mapping)
    assert (status, json.loads(out)[0]["state"]) == (0, "pass")


@pytest.mark.parametrize(
    ("files", "text"),
    [
        ({"mapping": "{"}, "not JSON"),
        ({"mapping": "[]"}, "one short JSON object"),
        ({"members": HEAD + ULS}, "Give it first"),
        ({"members": ""}, "The schedule: The file is empty"),
    ],
)
def test_a_refusal_names_the_file_at_fault(calc, files, text):
    status, _out, err = calc("column", HEAD + ULS, **files)
    assert status == 2 and text in err
