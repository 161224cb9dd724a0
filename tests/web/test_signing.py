"""Asking for a check, the checker's comment, the table of revisions, and the firm's logo."""

import io
import struct
import zlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from calculations.actions import attention, reports, sections
from calculations.models import CheckRequest, Report, Review
from scfst_site.accounts import teams
from scfst_site.accounts.models import Logo, Role
from tests.pdfs import page_texts
from tests.web import builders
from tests.web.builders import AWKWARD_NAME, TUBE, calculated, submit


@pytest.fixture
def report(owner, specimen):
    return builders.report(owner, specimen, one_page=True)


def pdf_of(report, stamped=False):
    builders.work()
    return PdfReader(io.BytesIO(report.files.get(stamped=stamped).pdf))


def texts(report, stamped=False):
    builders.work()
    return page_texts(bytes(report.files.get(stamped=stamped).pdf))


def test_a_check_with_a_comment_is_not_a_plain_check_on_any_page(client, colleague, report):
    comment = f"Subject to a separate check of buckling. {AWKWARD_NAME}"
    reports.review_report(colleague, report, Review.Verdict.CHECKED, comment)
    pages = texts(report, stamped=True)
    assert comment in pages[0] and len(pages) == 2
    for page in pages:
        assert page.count("CHECKED") == page.count("CHECKED WITH COMMENT") == 1
    assert "Checked with a comment" in client.get(reverse("reports", args=[report.project_id])).text


def test_a_check_without_one_is(colleague, report):
    reports.review_report(colleague, report, Review.Verdict.CHECKED, " ")
    assert all("CHECKED" in page and "COMMENT" not in page for page in texts(report, stamped=True))


def test_the_table_of_revisions(client, owner, colleague, section, report):
    reports.review_report(colleague, report, Review.Verdict.RETURNED, "Too thin")
    sections.edit_section(owner, section, section.name, {**TUBE, "t_mm": 22}, 1)
    builders.work()
    submit(client, reverse("report_revise", args=[report.pk]), note="Thicker wall")
    second = calculated(Report.objects.get(revision=2))
    assert second.check_request.checker == colleague  # whoever returned it is offered again
    reports.review_report(colleague, second, Review.Verdict.CHECKED, "")
    day = second.title_block["date"]
    first_line = f"1 {day} First issue. Test owner Returned by Test colleague, {day}"
    second_line = f"2 {day} Thicker wall Inputs changed: C1. Test owner"
    assert f"{first_line} {second_line} –" in texts(second)[0]
    assert f"{first_line} {second_line} Test colleague, {day}" in texts(second, stamped=True)[0]


def test_a_report_waits_for_its_checker_and_then_for_its_preparer(client, colleague, report):
    checker, link = builders.client_of(colleague), report.get_absolute_url()
    assert link not in checker.get("/").text
    assert "Ask for a check" in client.get(link).text
    client.post(reverse("report_ask", args=[report.pk]), {"checker": colleague.pk})
    assert "Test owner asked you" in checker.get("/").text and link not in client.get("/").text
    checker.post(link, {"verdict": "returned", "comment": "No"})
    assert link not in checker.get("/").text and "colleague returned it" in client.get("/").text
    submit(client, reverse("report_revise", args=[report.pk]), checker="")
    assert "Waiting for you" not in client.get("/").text


@pytest.mark.parametrize("how", ["withdrawn", "revised", "demoted", "removed"])
def test_a_request_lapses(owner, colleague, specimen, report, how):
    call, path = builders.api_of(owner), f"/reports/{report.pk}/checker"
    assert call("PUT", path, {"email": colleague.email}).json()["checker"] == colleague.name
    assert list(attention.to_check(colleague)) == [report]
    if how == "withdrawn":
        assert call("PUT", path, {"email": ""}).json()["checker"] is None
    elif how == "revised":
        builders.report(owner, specimen, revises=report, one_page=True)
    else:
        teams.set_role(colleague.memberships.get(), Role.VIEWER if how == "demoted" else None)
    assert not attention.to_check(colleague)


def test_only_one_who_may_check_can_be_asked(client, owner, team, report):
    for person in (owner, builders.user("viewer", team, Role.VIEWER), builders.user("stranger")):
        url = reverse("report_ask", args=[report.pk])
        assert "must be an editor" in client.post(url, {"checker": person.pk}, follow=True).text
    assert not CheckRequest.objects.exists()


def test_the_home_page_counts_failing_members(client, owner, section, specimen):
    assert "failing" not in client.get("/").text
    calculated(builders.member(owner, section, "C2", cases=[{"V_demand_kN": 20_000}]))
    assert "1 failing" in client.get("/").text


def png(width, height, rows=None):
    def chunk(kind, data):
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    pixels = (b"\0" + b"\x1d\x5a\x96" * width) * (rows or height)
    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    body = chunk(b"tEXt", b"Comment\0private") + chunk(b"IDAT", zlib.compress(pixels))
    return b"\x89PNG\r\n\x1a\n" + head + body + chunk(b"IEND", b"")


def upload(client, team, data):
    url = reverse("team_edit", args=[team.pk])
    return submit(client, url, firm="Example Engineers", logo=SimpleUploadedFile("a.png", data))


def test_a_logo_is_redrawn_and_frozen_in_a_report(client, owner, colleague, team, specimen):
    assert upload(client, team, png(1200, 300)).status_code == 302
    stored = Logo.of(team.pk)
    assert struct.unpack_from(">II", stored, 16) == (480, 120) and b"private" not in stored
    report = builders.report(owner, specimen, one_page=True)
    submit(client, reverse("team_edit", args=[team.pk]), remove_logo="on")
    assert not Logo.of(team.pk)
    reports.review_report(colleague, report, Review.Verdict.CHECKED, "")
    for page in pdf_of(report, stamped=True).pages:
        assert len(page.images) == 1 and "Example Engineers" in page.extract_text()


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "must be a PNG or a JPEG"),
        (png(5000, 5000, rows=1), "5000 × 5000 pixels; the limit is 4000"),
        (b"\xff\xd8\xff\xe0\0\4JF\xff\xc0\0\x11\x08\0\x10\x13\x88\3", "5000 × 16 pixels"),
        (png(40, 40)[:60], "damaged"),
        (png(1, 1) + bytes(2**21), "larger than 2 MB"),
    ],
    ids=["svg", "wide png", "wide jpeg", "cut short", "heavy"],
)
def test_a_bad_logo_is_refused(client, team, data, reason):
    response = upload(client, team, data)
    assert reason in response.text and "Example Engineers" in response.text
    assert not Logo.of(team.pk)
