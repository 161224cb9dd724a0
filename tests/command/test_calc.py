"""`scfst calc`. Capacities are those of tests/expected, from an independent implementation."""

import csv
import io
import json
import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

from calculations.methods import KEYS, get_method
from scfst_site.command import main
from tests.needs import ROOT, outside_data
from tests.pdfs import whole_text
from tests.tables.files import CELLS, FAULTS, HEADER, ROW, TITLES, saved, workbook

C2_KN = pytest.approx(10788.9, rel=1e-3)
AWKWARD = '#panic("x") <b>$a_1$ \\ 柱KZ-1'
AWKWARD_ROW = '"' + AWKWARD.replace('"', '""') + '"' + ROW[2:]


@pytest.fixture
def calc(tmp_path, capsys):
    """Runs the command on a path or on a file's content, and gives (exit status, out, err)."""

    def run(content, *options, key="cfst"):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / "members.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return main(["calc", key, str(path), *map(str, options)]), *capsys.readouterr()

    return run


def records(out):
    return json.loads(out, parse_constant=pytest.fail)


@pytest.mark.parametrize("key", KEYS)
def test_json_matches_the_expected_values(calc, key):
    status, out, err = calc(ROOT / f"tests/expected/{key}.in.csv", "--format", "json", key=key)
    text = (ROOT / f"tests/expected/{key}.out.csv").read_text(encoding="utf-8")
    assert (status, err) == (0, "")
    for record, expected in zip(records(out), csv.DictReader(io.StringIO(text)), strict=True):
        assert record["status"] == "ok" and "error" not in record
        for name, value in expected.items():
            if key == "column" and value in ("", "none"):  # an empty cell is not compared
                assert not value or record[name] is None
            elif value and name not in ("name", "mode"):
                assert record[name] == pytest.approx(float(value), rel=0.01, abs=1e-6)
            else:
                assert record[name] == (value or None)


def test_extra_columns_are_listed_and_do_not_stop_the_calculation(calc):
    status, out, err = calc(ROOT / "calculations/data/cfst_wang2016.csv", "--format", "json")
    assert (status, len(records(out))) == (0, 17)
    assert "V_published_kN" in err and "V_published_kN" not in out


@pytest.mark.parametrize(
    ("key", "name", "count"),
    [
        ("cfst", "cfst_bending.csv", 125),
        ("sfrc", "sfrc_beams.csv", 43),
        ("biaxial", "rc_columns_shear.csv", 18),
    ],
)
def test_published_tests_are_calculated(calc, key, name, count):
    status, out, _err = calc(outside_data(name), "--format", "json", key=key)
    assert (status, len(records(out))) == (0, count)


def test_a_bad_row_costs_only_itself_even_within_a_member(calc):
    squashed, unread = ROW.replace("4433", "99999"), ROW.replace("4433", "1e999")
    text = "\n".join((HEADER, squashed, "B,600,400,540,460,56.2,0", ROW, unread))
    status, out, err = calc(text, "--format", "json")
    rows = records(out)
    assert status == 1 and "3 of 4" in err
    assert [row["name"] for row in rows] == ["C2", "B", "C2", "C2"]
    assert [row["status"] for row in rows] == ["error", "error", "ok", "error"]
    assert "Row 2" in rows[0]["error"] and "squash load" in rows[0]["error"]
    assert (rows[0]["V_kN"], rows[2]["V_kN"]) == (None, C2_KN)
    assert "without its row 2" in rows[2]["warnings"][0]


def test_a_failed_check_is_still_ok(calc):
    status, out, _err = calc(f"{HEADER},V_demand_kN\n{ROW},9000", "--format", "json")
    (row,) = records(out)
    assert (status, row["status"], row["passed"]) == (0, "ok", False)
    assert row["utilisation"] == pytest.approx(9000 / (0.75 * 10788.9), rel=1e-3)


def test_a_misspelt_input_is_in_the_warnings_of_each_row(calc):
    status, out, err = calc(f"{HEADER.replace('N_kN', 'N_kM')}\n{ROW}\n{ROW}", "--format", "json")
    assert status == 0 and "Did you mean N_kN?" in err
    assert ["Did you mean N_kN?" in row["warnings"][0] for row in records(out)] == [True, True]


def test_a_doubt_withholds_the_verdict_in_every_format_until_a_flag_settles_it(calc, tmp_path):
    path = FAULTS / "pass-without-second-shear.csv"

    def run(source, *options):
        return calc(source, *options, key="biaxial")

    _status, out, err = run(path, "--format", "json")
    (row,) = records(out)
    assert (row["state"], row["passed"], row["utilisation"]) == ("not_covered", False, None)
    assert "Vz" in row["not_covered"][0] and "--map" in err
    assert "Not covered" in run(path, "--pdf", tmp_path / "out.pdf")[1]
    assert "no verdict and no sheet" in whole_text(tmp_path / "out.pdf")
    assert run(run(path, "--format", "csv")[1])[0] == 1  # the doubt does not get lost on the way
    (row,) = records(run(path, "--map", "Vz=Vx_kN", "--format", "json")[1])
    assert (row["state"], row["utilisation"]) == ("fail", pytest.approx(1.114, abs=1e-3))
    assert records(run(path, "--ignore", "K", "--format", "json")[1])[0]["state"] == "pass"
    assert run(path, "--map", "Vw=Vx_kN")[0] == run(path, "--map", "Vz=Vq")[0] == 2


def test_every_format_gives_the_state_the_checks_and_what_is_not_checked(calc):
    text, method = f"{HEADER},V_demand_kN\n{ROW},9000", get_method("cfst")
    (record,) = records(calc(text, "--format", "json")[1])
    (row,) = csv.DictReader(io.StringIO(calc(text, "--format", "csv")[1]))
    assert record["state"] == row["state"] == "fail"
    assert record[f"check_{row['governing_check']}"] == float(row["utilisation"])
    assert record["not_checked"] == list(method.not_checked) == row["not_checked"].split("; ")
    assert list(row).index("state") == list(row).index("error") + 1
    table = calc(text)[1]
    assert method.checks[row["governing_check"]] in table and row["not_checked"] in table


def test_csv_output_calculates_again_alike_and_an_error_stays_one(calc):
    text = f"{HEADER}\n=A{ROW}\nB,600,20,540,460,56.2,lots\nC,600,20,540,460,56,2,4433"
    _status, out, _err = calc(text, "--format", "csv")
    status, again, _err = calc(out, "--format", "json")
    assert status == 1 and "\n'=AC2," in out
    assert [(row["name"], row["V_kN"]) for row in records(again)] == [
        ("=AC2", C2_KN),
        ("B", None),
        ("C", None),
    ]


def test_the_table_has_figures_warnings_and_errors_and_cannot_steer_a_terminal(calc):
    text = f"{HEADER}\n\x1b[2J{ROW}\n柱,600,5,540,460,56.2,0\nB,600,0.1,540,460,56.2,0"
    status, out, _err = calc(text)
    assert status == 1 and "\x1b" not in out
    assert out.splitlines()[2].split()[:3] == [r"\x1b[2JC2", "10789", "flexure"]
    assert "\n[1] " in out and "\nRow 4, B: Wall thickness (t_mm) is 0.1 mm" in out


def test_flags_settle_what_is_ambiguous(calc):
    text = f"{HEADER.replace(',', ';')}\nКолонна;600;20;540;460;56;-4.433".encode("cp1251")
    status, _out, err = calc(text)
    assert status == 1 and "--decimal" in err
    flags = "--decimal", "comma", "--encoding", "cp1251", "--compression-negative"
    (row,) = csv.DictReader(io.StringIO(calc(text, *flags, "--format", "csv")[1]))
    assert (row["name"], row["N_kN"]) == ("Колонна", "4433")
    book = workbook(TITLES, CELLS)
    book.copy_worksheet(book.active).title = "Copy"
    status, out, err = calc(saved(book))
    assert (status, out) == (2, "") and "--sheet" in err
    assert calc(saved(book), "--sheet", "Copy")[0] == 0


def test_an_unreadable_file_exits_with_2(calc, tmp_path):
    for source in (tmp_path / "absent.csv", tmp_path, "nothing here"):
        status, out, err = calc(source, "--format", "json")
        assert (status, out, len(err.splitlines())) == (2, "", 1)


def test_a_pdf_of_one_member_is_its_sheet(calc, tmp_path):
    pdf = tmp_path / "out.pdf"
    options = "--pdf", pdf, "--paper", "letter", "--language", "zh"
    assert calc(f"{HEADER}\n{AWKWARD_ROW}", *options)[0] == 0
    assert AWKWARD.replace(" ", "") in "".join(whole_text(pdf).split())
    reader = PdfReader(pdf)
    assert (reader.pages[0].mediabox.width, reader.root_object["/Lang"][:2]) == (612, "zh")


def test_a_pdf_leaves_out_a_member_with_an_error_and_says_so(calc, tmp_path):
    pdf = tmp_path / "out.pdf"
    text = f"{HEADER}\n{ROW}\nPartly,600,20,540,460,56.2,0\nPartly,,,,,,99999"
    assert calc(text, "--pdf", pdf)[0] == 1
    sheets = [entry.title for entry in PdfReader(pdf).outline if not isinstance(entry, list)]
    assert [title for title in sheets if title != "Contents"] == ["Summary", "C2"]
    assert "left out" in whole_text(pdf) and "Partly" in whole_text(pdf)


def test_a_pdf_that_cannot_be_written_is_refused_before_any_output(calc, tmp_path):
    for pdf in (tmp_path / "absent" / "out.pdf", tmp_path, tmp_path / "members.csv"):
        status, out, err = calc(f"{HEADER}\n{ROW}", "--pdf", pdf)
        assert (status, out) == (2, "") and str(pdf) in err
    many = HEADER + "".join(f"\n{number}{ROW}" for number in range(501))
    assert "at most 200" in calc(many, "--pdf", tmp_path / "out.pdf")[2]


def test_in_a_pipe_with_an_ascii_locale_and_without_django():
    script = (
        "import sys; from scfst_site.command import main; status = main(sys.argv[1:]); "
        "sys.exit(9 if 'django' in sys.modules else status)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script, "calc", "cfst", "-", "--format", "csv"],
        cwd=ROOT,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        process.stdin.write((HEADER + "".join(f"\n柱{n}{ROW[2:]}" for n in range(1000))).encode())
        process.stdin.close()
        lines = [process.stdout.readline().decode() for _ in range(2)]
        process.stdout.close()  # as `head` does
        assert (process.stderr.read(), process.wait()) == (b"", 0)
    assert lines[1].startswith("柱0,600,")


def test_a_terminal_gets_a_progress_bar(calc, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _status, out, err = calc(f"{HEADER}\n{ROW}\n{ROW}", "--format", "json")
    assert "0/2" in err and len(records(out)) == 2
