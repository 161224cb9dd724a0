import hashlib
import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculations import engine
from calculations.actions import members, sections
from calculations.models import Report, Review, Run
from scfst_site.accounts import teams
from scfst_site.accounts.models import Role
from tests.pdfs import whole_text
from tests.web import builders
from tests.web.builders import AWKWARD_NAME, TUBE, calculated, form_values, submit


@pytest.fixture
def report(owner, specimen):
    return builders.report(owner, specimen)


def pdf(client, report, route="report_pdf"):
    return client.get(reverse(route, args=[report.pk])).content


def new_url(specimen):
    return reverse("report_new", args=[specimen.project_id], query={"run": specimen.run_id})


def test_the_pdf_has_the_title_block_and_the_result_and_is_the_same_each_time(client, specimen):
    submit(client, new_url(specimen), title=AWKWARD_NAME, paper="letter")
    report = calculated(Report.objects.get())
    data = pdf(client, report)
    for expected in (AWKWARD_NAME, "J-1", "Test owner", "R001", f"{specimen.run.utilisation:.3f}"):
        assert expected in whole_text(data)
    assert PdfReader(io.BytesIO(data)).pages[0].mediabox.width == 612
    assert pdf(client, report) == data
    assert hashlib.sha256(data).hexdigest() in client.get(report.get_absolute_url()).text


def test_reports_are_numbered_and_so_are_their_revisions(client, owner, specimen, report):
    builders.report(owner, specimen)
    submit(client, reverse("report_revise", args=[report.pk]))
    assert list(Report.objects.values_list("number", "revision")) == [(2, 1), (1, 2), (1, 1)]
    assert "A later revision exists" in client.get(report.get_absolute_url()).text


def test_a_double_click_saves_one_report(client, specimen):
    values = form_values(client.get(new_url(specimen)))
    assert client.post(new_url(specimen), values).url == client.post(new_url(specimen), values).url
    assert Report.objects.count() == 1


def test_a_report_cannot_be_changed(report):
    report.title = "Another"
    with pytest.raises(TypeError, match="cannot be changed"):
        report.save()


@pytest.mark.parametrize("how", ["edited", "edited and calculated", "deleted", "older engine"])
def test_an_out_of_date_result_cannot_be_issued(client, owner, section, specimen, how):
    values = form_values(client.get(new_url(specimen)))
    if how == "deleted":
        members.delete_member(owner, specimen)
    elif how == "older engine":
        Run.objects.update(engine_version="0.0")
    else:
        sections.edit_section(owner, section, section.name, {**TUBE, "t_mm": 18}, 1)
    if how == "edited and calculated":
        builders.work()
    assert "cannot be issued" in client.post(new_url(specimen), values).text
    assert not Report.objects.exists()


def test_checking_adds_a_stamped_pdf_and_keeps_the_first(client, colleague, report):
    first = pdf(client, report)
    checker = builders.client_of(colleague)
    for _click in range(2):
        assert checker.post(report.get_absolute_url(), {"verdict": "checked"}).status_code == 302
    builders.work()
    assert pdf(client, report) == first
    assert "Test colleague" not in whole_text(first)
    assert "Test colleague" in whole_text(pdf(client, report, "report_checked_pdf"))


def test_the_preparer_cannot_check_their_own(client, report):
    response = client.post(report.get_absolute_url(), {"verdict": "checked"})
    assert "a colleague must check it" in response.context["form"].non_field_errors()[0]
    assert not Review.objects.exists()


def test_returning_needs_a_comment_and_is_final(client, colleague, report):
    checker, url = builders.client_of(colleague), report.get_absolute_url()
    assert "Say why" in checker.post(url, {"verdict": "returned"}).text
    checker.post(url, {"verdict": "returned", "comment": "Span is wrong"})
    assert "already reviewed" in checker.post(url, {"verdict": "checked"}).text
    assert "Span is wrong" in client.get(url).text
    assert report.files.count() == 1


def test_the_page_says_what_has_changed_since(client, owner, section, report):
    assert "has changed since" not in client.get(report.get_absolute_url()).text
    sections.edit_section(owner, section, section.name, {**TUBE, "t_mm": 18}, 1)
    page = client.get(report.get_absolute_url()).text
    assert "has changed since" in page
    assert "<del>20 mm</del> → <ins>18 mm</ins>" in page


def test_two_revisions_are_compared_by_inputs_results_and_members(client, owner, section, report):
    sections.edit_section(owner, section, section.name, {**TUBE, "t_mm": 18}, 1)
    calculated(builders.member(owner, section, "C2"))
    second = builders.report(owner, *section.specimens.all(), revises=report)
    changes = client.get(reverse("report_compare", args=[second.pk, 1])).context["changes"]
    assert [(each.name, each.note) for each in changes] == [("C1", ""), ("C2", "Added")]
    assert {"20 mm", "10789 kN"} <= {old for _what, old, _new in changes[0].lines}


def test_a_report_outlives_its_member_its_author_and_the_engine(
    client, owner, colleague, specimen, report, monkeypatch
):
    first = pdf(client, report)
    members.delete_member(owner, specimen)
    teams.set_role(colleague.memberships.get(), Role.OWNER)
    teams.delete_account(owner)
    monkeypatch.setattr(engine, "VERSION", "99")
    reader = builders.client_of(colleague)
    assert pdf(reader, report) == first
    assert "Test owner" in reader.get(report.get_absolute_url()).text
    frozen = reader.get(reverse("report_entry", args=[report.pk, 1])).text
    assert f"{specimen.run.utilisation:.3f}" in frozen
    reader.post(report.get_absolute_url(), {"verdict": "checked"})
    builders.work()
    assert "Test owner" in whole_text(pdf(reader, report, "report_checked_pdf"))
