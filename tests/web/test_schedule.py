"""Schedule reports, and one-page sheets."""

import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculations.actions import attention, comparing, freezing, members, project_file, sections
from calculations.language import Message, use_language
from calculations.methods import KEYS, get_method
from calculations.methods.one_page import one_page
from calculations.models import Report, Run
from calculations.models.remarks import REMARKS, Remark
from calculations.sheets.document import Answer, Notice, Table, TitleBlock
from calculations.sheets.pdf import render_pdf
from tests.pdfs import page_texts
from tests.web import builders
from tests.web.builders import SPAN, TUBE, calculated, form_values, submit


def cases(shear, spare=100):
    return [
        {"load_case": "Light", "N_kN": 4433, "V_demand_kN": spare},
        {"load_case": "Heavy", "N_kN": 4433, "V_demand_kN": shear},
    ]


@pytest.fixture
def building(owner, project, section):
    """The section carries 0.75 × 10,789 = 8,092 kN, so C2 and C3 fail, and C3 governs."""
    other = builders.section(owner, project, "Thick", values={**TUBE, "t_mm": 25})
    given = {"C1": (section, 5000), "C2": (section, 8500), "C3": (section, 9000)}
    made = {
        name: builders.member(owner, of, name, cases=cases(shear))
        for name, (of, shear) in {**given, "C10": (other, 4000)}.items()
    }
    return {name: calculated(each) for name, each in made.items()}


def new_url(project):
    return reverse("report_new", args=[project.pk])


def save(client, url, **changes):
    response = submit(client, url, **changes)
    assert response.status_code == 302, response.context["form"].errors
    return calculated(Report.objects.latest("created"))


@pytest.fixture
def schedule(client, project, building):
    return save(client, new_url(project))


def with_sheets(report):
    entries = report.entries.exclude(specimen_id=None).exclude(document=None)
    return [entry.name for entry in entries]


def lines_of(report):
    table = [b for b in report.entries.get(position=1).sheet().blocks if isinstance(b, Table)][-1]
    return {row[0]: [getattr(cell, "text", cell) for cell in row] for row in table.rows}


def edit(owner, specimen, new_cases):
    specimen.refresh_from_db()
    draft = members.Draft(specimen.name, specimen.section, SPAN, new_cases)
    members.edit_member(owner, specimen, draft, None)
    builders.work()


def test_every_member_has_a_line_and_the_governing_ones_a_sheet(client, project, schedule):
    assert "runs" not in form_values(client.get(new_url(project)))
    lines = lines_of(schedule)
    assert list(lines) == ["C1", "C2", "C3", "C10"]
    assert {"600 × 20", "Heavy", "4433", "8500", "1.050", "Fail"} <= set(lines["C2"])
    assert with_sheets(schedule) == ["C3", "C10"]
    assert len(schedule.entries.get(name="C2").inputs["rows"]) == 1
    (counts,) = (b for b in schedule.entries.first().sheet().blocks if isinstance(b, Answer))
    assert [each.value for each in counts.figures] == ["4", "2", "0", "2"]
    first, second, *_sheets = page_texts(schedule.files.get().pdf)
    assert "Not checked" in first and "C3 (1.112), C2 (1.050)" in first and "1.050" in second
    assert "8500" in client.get(reverse("report_entry", args=[schedule.pk, 1])).text


@pytest.mark.parametrize(
    ("kind", "lines", "sheets"),
    [("schedule", 4, "C1 C2 C3 C10"), ("schedule_chosen", 4, "C1 C2"), ("part", 2, "C2")],
)
def test_ticks_choose_sheets_or_lines_and_a_revision_keeps_them(
    client, project, building, kind, lines, sheets
):
    ticked = [str(building[name].run_id) for name in ("C1", "C2")]
    report = save(client, new_url(project), kind=kind, runs=ticked, one_page="yes")
    assert (len(lines_of(report)), with_sheets(report)) == (lines, sheets.split())
    assert len(page_texts(report.files.get().pdf)) == 2 + len(sheets.split())
    again = form_values(client.get(reverse("report_revise", args=[report.pk])))
    assert (again["runs"], again["kind"], again["one_page"]) == (ticked, [kind], ["yes"])


def test_a_line_keeps_the_warning_of_a_case_that_does_not_govern(owner, client, project, section):
    remark = Remark(Message("{text}", {"text": "Torsion was left out."}), True, ("Light",))
    remarks = REMARKS.dump_python([remark], mode="json")
    draft = members.Draft("C1", section, SPAN, cases(5000), remarks)
    calculated(members.create_member(owner, project, draft))
    report = save(client, new_url(project), kind="schedule_chosen")
    listed = report.entries.get(position=1).sheet().blocks[1].rows
    (number,) = (row[0] for row in listed if row[-1] == "Torsion was left out.")
    line = lines_of(report)["C1"]
    assert "Heavy" in line and number in line[-1]


@pytest.mark.parametrize("how", ["edited", "added", "waiting", "edited while it is read"])
def test_only_what_the_user_saw_is_issued(client, owner, project, building, how, monkeypatch):
    if how == "waiting":
        Run.objects.filter(pk=building["C1"].run_id).update(state=Run.State.QUEUED)
    values = form_values(client.get(new_url(project)))
    if how == "edited":
        edit(owner, building["C1"], cases(9999))
    elif how == "added":
        calculated(builders.member(owner, building["C1"].section, "C4"))
    elif how == "edited while it is read":
        read = freezing.entries_of

        def interrupted(*arguments):
            entries = read(*arguments)
            edit(owner, building["C1"], cases(9999))
            return entries

        monkeypatch.setattr(freezing, "entries_of", interrupted)
    refused = client.post(new_url(project), values)
    assert "runs" in refused.context["form"].errors and not Report.objects.exists()
    if how in ("edited", "added"):
        assert client.post(new_url(project), form_values(refused)).status_code == 302


def test_too_many_members_are_refused(client, project, building, monkeypatch):
    monkeypatch.setattr(freezing, "MAX_LINES", 3)
    assert "4 members; the limit is 3" in submit(client, new_url(project)).text


def test_changes_to_a_line_are_noticed_and_compared(client, owner, building, schedule):
    assert not comparing.changed_since(schedule) and not attention.outdated(owner)
    edit(owner, building["C1"], cases(5000, spare=101))  # not the case that the line keeps
    assert comparing.changed_since(schedule) == [comparing.Changed("C1", "Its load cases differ.")]
    assert "R001 is out of date" in client.get("/").text
    edit(owner, building["C1"], cases(5000))
    assert not comparing.changed_since(schedule) and not attention.outdated(owner)
    calculated(builders.member(owner, building["C1"].section, "C4"))
    assert comparing.changed_since(schedule) == [comparing.Changed("C4", "Added")]
    assert attention.outdated(owner)
    edit(owner, building["C1"], cases(9500))  # which now governs, and gets a sheet
    assert "These verdicts have changed" in client.get(schedule.get_absolute_url()).text
    second = save(client, reverse("report_revise", args=[schedule.pk]))
    assert second.changes == "Verdict changed: C1. Inputs changed: C1. Added: C4."
    changed, added = comparing.between(schedule, second)
    assert ("Verdict", "Pass", "Fail") in changed.lines and added.name == "C4"
    assert not attention.outdated(owner)


def test_a_line_that_a_later_engine_fails_cannot_be_checked(colleague, building, schedule):
    Run.objects.filter(pk=building["C1"].run_id).update(verdict="fail")
    checker = builders.client_of(colleague)
    assert "passes C1" in checker.post(schedule.get_absolute_url(), {"verdict": "checked"}).text


def test_it_travels_in_a_project_file(owner, team, project, schedule):
    file = io.BytesIO()
    project_file.export_project(project, file)
    file.seek(0)
    copy = calculated(project_file.import_project(owner, team, file))
    report = copy.reports.get()
    assert (report.kind, report.changes) == ("schedule", "First issue.")
    assert lines_of(report) == lines_of(schedule) and with_sheets(report) == ["C3", "C10"]
    assert [each.name for each in comparing.changed_since(report)] == ["Title block"]
    assert not attention.outdated(owner)
    sections.edit_section(owner, copy.sections.get(name="600 × 20"), "S", {**TUBE, "t_mm": 18}, 1)
    assert ("20 mm", "18 mm") in [line[1:] for line in comparing.changed_since(report)[1].lines]


def test_the_api_saves_one_in_the_projects_units(owner, project, building):
    type(project).objects.update(units="us")
    call, body = builders.api_of(owner), {"title": "All", "kind": "schedule_chosen"}
    answer = call("POST", f"/projects/{project.pk}/reports", body).json()
    assert (answer["kind"], answer["units"], answer["changed_verdicts"]) == (body["kind"], "us", 0)
    assert "1911" in lines_of(calculated(Report.objects.get()))["C2"]  # 8500 kN in kip


def test_the_section_and_its_grades_are_named(client, owner, project):
    values = {"b_mm": 400, "t_mm": 12, "steel_grade": "Q355", "concrete_grade": "C50"}
    section = builders.section(owner, project, "KZ1", "column", values)
    member = builders.member(owner, section, "C", {"length_mm": 3600}, [{"N_kN": 2000}])
    report = builders.report(owner, calculated(member), one_page=True)
    (exported,) = page_texts(client.get(reverse("member_one_page_a4", args=[member.pk])).content)
    scheduled = page_texts(save(client, new_url(project), kind="schedule_chosen").files.get().pdf)
    for page in (*page_texts(report.files.get().pdf), exported, *scheduled):
        assert "KZ1" in page and "Q355" in page and "C50" in page


def test_a_schedule_says_what_its_verdicts_rest_on(client, owner, project):
    values = {"b_mm": 400, "t_mm": 12, "steel_grade": "Q355", "concrete_grade": "C50"}
    section = builders.section(owner, project, "KZ1", "column", values)
    for name, basis in {"A": "model", "B": "aisc"}.items():
        own = {"length_mm": 3600, "basis": basis}
        calculated(builders.member(owner, section, name, own, [{"N_kN": 2000}]))
    report = save(client, new_url(project), kind="schedule_chosen")
    assert "Model (φ = 0.75); AISC 360-22 (LRFD)" in page_texts(report.files.get().pdf)[0]
    assert "AISC 360-22 (LRFD)" in lines_of(report)["B"]
    assert "AISC 360-22 (LRFD)" not in lines_of(report)["A"]


def test_a_us_project_starts_on_letter_paper(client, project):
    assert form_values(client.get(new_url(project)))["paper"] == ["a4"]
    project.units = "us"
    project.save()
    assert form_values(client.get(new_url(project)))["paper"] == ["letter"]


@pytest.mark.parametrize(("language", "paper"), [("en", "letter"), ("zh", "a4")])
def test_every_example_fits_one_page_with_many_cases_and_keeps_its_warnings(language, paper):
    sheets = []
    with use_language(language):
        for method in map(get_method, KEYS):
            for example in method.examples:
                rows = [{**row, "load_case": f"U{i}"} for i, row in enumerate(example.rows * 6)]
                member = method.member(example.name, rows)
                analysis = method.analyse(member.rows)
                full = method.sheet(member, analysis)
                sheets.append(one_page(full, method, member, analysis.outcomes))
                serious = [b for b in full.blocks if isinstance(b, Notice) and b.level != "info"]
                assert set(serious) <= {b for b in sheets[-1].blocks if isinstance(b, Notice)}
        pdf = render_pdf([full, *sheets], TitleBlock("T", "2025-01-01", "1"), paper)
    reader = PdfReader(io.BytesIO(pdf))
    starts = [reader.get_destination_page_number(e) for e in reader.outline if type(e) is not list]
    assert starts[1:] == list(range(len(reader.pages) - len(sheets), len(reader.pages)))
