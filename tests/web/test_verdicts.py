"""Wherever a verdict is shown, its checks and what it does not cover stand beside it."""

import pytest
from django.urls import reverse
from django.utils.html import escape

from calculations.methods import get_method
from tests.pdfs import page_texts
from tests.web import builders
from tests.web.builders import form_values

# 12 m long, its Euler load is far below 2400 kN; the section alone carries it.
SLENDER = {"b_mm": 200, "t_mm": 6, "fy_MPa": 460, "fc_MPa": 50}
SPAN, LOAD = {"shear_span_mm": 6000}, {"load_case": "ULS", "N_kN": 2400, "V_demand_kN": 1}
BUCKLING = next(text for text in get_method("cfst").not_checked if "uckling" in text)


@pytest.fixture
def slender(owner, project):
    section = builders.section(owner, project, "200 × 6", values=SLENDER)
    return builders.calculated(builders.member(owner, section, "Slender", SPAN, [LOAD]))


@pytest.fixture
def crushed(owner, section):
    cases = [builders.CASES[1], {"load_case": "Huge", "N_kN": 90_000, "V_demand_kN": 1}]
    return builders.calculated(builders.member(owner, section, "Crushed", cases=cases))


def first_page(response):
    return page_texts(response.getvalue())[0]


def test_pages_and_the_live_answer_say_that_buckling_is_not_checked(client, slender):
    edit = reverse("member_edit", args=[slender.pk])
    section = reverse("section_edit", args=[slender.section_id])
    pages = [
        client.get(slender.get_absolute_url()),
        client.get(slender.project.get_absolute_url()),
        client.post(f"{edit}preview/", form_values(client.get(edit))),
        client.post(f"{section}preview/", form_values(client.get(section))),
    ]
    assert [escape(BUCKLING) in page.text for page in pages] == [True] * len(pages)
    assert slender.run.warned or slender.run.verdict == "fail"


def test_the_live_answer_names_the_stirrups_that_its_pass_needs(client, owner, project):
    values = {"b_mm": 600, "h_mm": 600, "as_mm": 45, "concrete": "C40", "stirrup": "HRB400"}
    section = builders.section(owner, project, "KZ", "biaxial", values)
    case = {"N_kN": 800, "Vx_kN": 650, "lambda_x": 3}
    column = builders.calculated(builders.member(owner, section, "K1", {}, [case]))
    edit = reverse("member_edit", args=[column.pk])
    page = client.post(f"{edit}preview/", form_values(client.get(edit)))
    assert column.run.outcomes()[0].outputs["chosen_stirrups"] in page.text


def test_so_do_the_first_pages_of_its_pdf_and_of_a_report(client, owner, slender):
    report = builders.report(owner, slender)
    for name, subject in (("member_a4", slender), ("report_pdf", report)):
        text = first_page(client.get(reverse(name, args=[subject.pk])))
        assert "Not checked" in text and BUCKLING[:20] in text


def test_so_do_the_api_and_the_export(client, owner, slender):
    run = builders.api_of(owner)("GET", f"/runs/{slender.run_id}").json()
    (result,) = run["results"]
    assert run["verdict"] == result["state"] == slender.run.verdict
    assert result["governing_check"] == "axial" and result["check_axial"] > result["check_shear"]
    assert BUCKLING in result["not_checked"]
    assert BUCKLING in client.get(reverse("results_csv", args=[slender.project_id, "cfst"])).text


def test_a_member_past_its_squash_load_fails_in_the_list_and_its_totals(client, crushed):
    assert (crushed.run.verdict, crushed.run.governing_check) == ("fail", "axial")
    assert crushed.run.utilisation > 2
    page = client.get(crushed.project.get_absolute_url())
    assert (page.context["counts"]["failing"], page.context["counts"]["refused"]) == (1, 0)
    assert "Not calculated" not in page.text.partition("<tbody")[2]


def test_its_page_gives_the_limit_and_its_other_load_cases_and_it_can_be_issued(
    client, owner, crushed
):
    assert [outcome.state for outcome in crushed.run.outcomes()] == ["pass", "fail"]
    assert "squash load" in client.get(crushed.get_absolute_url()).text
    report = builders.report(owner, crushed)
    assert "Fail" in first_page(client.get(reverse("report_pdf", args=[report.pk])))


def test_a_note_gets_no_badge(client, owner, section):
    long = builders.member(owner, section, "Long", {"shear_span_mm": 1800}, [builders.CASES[1]])
    (outcome,) = builders.calculated(long).run.outcomes()
    assert outcome.notes and outcome.warnings == outcome.notes
    assert "badge warn" not in client.get(section.project.get_absolute_url()).text
