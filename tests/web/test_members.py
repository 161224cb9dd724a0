from datetime import timedelta
from urllib.parse import unquote

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape

from calculations.actions import members, sections
from calculations.actions.example import create_example_project
from calculations.methods import KEYS, get_method
from calculations.models import Project, RenderedSheet, Run, Specimen, Worker, rendered
from calculations.tasks import jobs, queue
from scfst_site.command.migrate import upgrade
from tests.web import builders
from tests.web.builders import AWKWARD_NAME, TUBE, calculated, form_values, submit


def edit_url(specimen):
    return reverse("member_edit", args=[specimen.pk])


def test_each_load_case_is_checked_at_its_own_axial_load(client, specimen):
    # C2 and C1 in tests/expected/cfst_wang2016.out.csv.
    first, second = specimen.run.outcomes()
    assert first.capacity_kN == pytest.approx(10788.9, rel=0.01)
    assert second.capacity_kN == pytest.approx(9916.41, rel=0.01)
    assert specimen.run.utilisation == pytest.approx(7000 / (0.75 * 10788.9), rel=0.01)
    assert f"{second.utilisation:.3f}" in client.get(specimen.get_absolute_url()).text


def test_saving_only_queues_and_the_page_says_that_no_worker_is_alive(client, project, section):
    url = reverse("member_new", args=[project.pk, "cfst"])
    response = submit(client, url, name="New", shear_span_mm="540")
    specimen = Specimen.objects.get(name="New")
    assert (specimen.run.state, specimen.cases) == ("queued", [])
    page = client.get(response.url).text
    assert "No worker is running" in page
    assert "hx-trigger" in page


def test_a_page_asks_less_often_while_the_workers_are_behind(client, owner, section):
    specimen = builders.member(owner, section)
    Worker.objects.create(name="busy", seen=timezone.now())
    Run.objects.update(created=timezone.now() - timedelta(seconds=10))
    assert 'hx-trigger="every 5000ms"' in client.get(specimen.get_absolute_url()).text
    behind = builders.member(owner, section, "Just saved").get_absolute_url()
    assert 'hx-trigger="every 5000ms"' in client.get(behind).text
    Run.objects.filter(pk=specimen.run_id).update(state=Run.State.CANCELLED)
    assert 'hx-trigger="load, every 200ms"' in client.get(behind).text


@pytest.mark.parametrize(("key", "language"), [*zip(KEYS, ("en", "zh", "zh", "en"), strict=True)])
def test_the_worker_words_a_saved_members_sheet_just_as_its_page_would(owner, team, key, language):
    owner.language = language
    owner.save()
    create_example_project(owner, team)
    Project.objects.update(units="us")
    specimen, client = Specimen.objects.filter(section__method=key)[0], builders.client_of(owner)
    Run.objects.update(state=Run.State.CANCELLED)
    client.post(reverse("member_recalculate", args=[specimen.pk]))
    builders.work()
    (prepared,) = RenderedSheet.objects.all()
    assert prepared.html in client.get(specimen.get_absolute_url()).text
    assert RenderedSheet.objects.count() == 1
    RenderedSheet.objects.all().delete()
    assert prepared.html in client.get(specimen.get_absolute_url()).text


def test_a_sheet_that_cannot_be_worded_costs_no_result(owner, section, monkeypatch, caplog):
    monkeypatch.setattr(jobs, "sheet_of", lambda *_: 1 / 0)
    assert builders.calculated(builders.member(owner, section)).run.verdict == "pass"
    assert "ZeroDivisionError" in caplog.text and not RenderedSheet.objects.exists()


def test_worded_sheets_are_kept_only_while_they_are_new_and_of_this_release(
    client, owner, section, specimen, monkeypatch
):
    others = [builders.calculated(builders.member(owner, section, name)) for name in "AB"]
    submit(client, edit_url(others[1]), shear_span_mm="600")
    queue.prune()
    assert {each.run for each in RenderedSheet.objects.all()} == {specimen.run, others[0].run}
    monkeypatch.setattr(rendered, "MAX_KEPT", 1)
    queue.prune()
    assert RenderedSheet.objects.get().run == others[0].run
    upgrade()
    assert not RenderedSheet.objects.exists()


def test_a_sheet_that_was_shown_before_follows_its_reader_and_its_inputs(client, owner, specimen):
    url, utilisation = specimen.get_absolute_url(), f"{specimen.run.utilisation:.3f}"

    def sheet():
        return client.get(url).text.partition('<div class="sheet">')[2].partition("</dl>")[0]

    first = sheet()
    assert utilisation in first and "kip" not in first and sheet() == first
    Project.objects.update(units="us")
    assert "kip" in sheet() and "利用率" not in sheet()
    owner.language = "zh"
    owner.save()
    assert "利用率" in sheet()
    submit(client, edit_url(specimen), **{"case-V_demand_kN": ["1", "1"]})
    builders.work()
    assert "利用率" in sheet() and utilisation not in sheet()


def test_a_mistake_is_marked_at_its_field_and_all_that_was_typed_stays(client, specimen):
    typed = {"name": "Renamed", "shear_span_mm": "0.54", "case-N_kN": ["4433", "lots"]}
    response = submit(client, edit_url(specimen), **typed)
    assert "Shear span is 0.54 mm; it must be a number from 5 to 50000 mm" in response.text
    assert "Axial load is “lots”" in response.text
    assert response.text.count('aria-invalid="true"') == 2
    kept = form_values(response)
    assert (kept["name"], kept["case-N_kN"]) == (["Renamed"], ["4433", "lots"])
    assert Specimen.objects.get().name == "C1"


def test_a_load_above_the_squash_load_is_saved_and_fails_in_its_own_case(client, specimen):
    response = submit(client, edit_url(specimen), **{"case-N_kN": ["4433", "90000"]})
    assert response.status_code == 302
    assert [each.state for each in calculated(specimen).run.outcomes()] == ["pass", "fail"]
    assert "90000" in client.get(specimen.get_absolute_url()).text


@pytest.mark.parametrize("typed", ["５４０", " 540 ", "540,0", "5.4e2"])
def test_a_number_is_read_as_people_type_it(client, specimen, typed):
    assert submit(client, edit_url(specimen), shear_span_mm=typed).status_code == 302
    assert Specimen.objects.get().values == {"shear_span_mm": 540}


def test_an_ambiguous_number_is_refused(client, specimen):
    assert (
        "can mean 1234 or 1.234" in submit(client, edit_url(specimen), shear_span_mm="1,234").text
    )


def test_saving_an_untouched_form_changes_nothing(client, specimen):
    submit(client, edit_url(specimen))
    after = Specimen.objects.get()
    assert (after.version, after.run_id) == (specimen.version, specimen.run_id)


def test_a_double_click_makes_one_member_and_one_run(client, project, section):
    url = reverse("member_new", args=[project.pk, "cfst"])
    values = {**form_values(client.get(url)), "name": "Once", "shear_span_mm": "540"}
    assert client.post(url, values).url == client.post(url, values).url
    assert (Specimen.objects.count(), Run.objects.count()) == (1, 1)


def test_going_back_to_a_form_and_changing_it_makes_a_second_member(client, project, section):
    url = reverse("member_new", args=[project.pk, "cfst"])
    values = {**form_values(client.get(url)), "shear_span_mm": "540"}
    for name in "AB":
        client.post(url, {**values, "name": name})
    assert Specimen.objects.count() == 2


def test_a_name_is_unique_in_its_project(client, owner, section, specimen):
    other = builders.member(owner, section, "C2")
    assert "“C1” is taken" in submit(client, edit_url(other), name="C1").text


def test_an_old_result_is_never_shown_for_a_changed_section(client, owner, section, specimen):
    old = f"{specimen.run.utilisation:.3f}"
    sections.edit_section(owner, section, section.name, {**TUBE, "t_mm": 16}, 1)
    for url in (specimen.get_absolute_url(), specimen.project.get_absolute_url()):
        assert old not in client.get(url).text
    assert client.get(reverse("member_a4", args=[specimen.pk])).status_code == 302
    assert calculated(specimen).run.utilisation > specimen.run.utilisation


def test_a_failure_shows_its_reason_and_load_case(client, specimen):
    specimen.cases = [{**specimen.cases[0], "V_demand_kN": 20000001}, specimen.cases[1]]
    specimen.save()  # as if it had been stored under wider limits
    members.recalculate(specimen.project, specimen)
    run = calculated(specimen).run
    assert run.state == "failed"
    (reason,) = run.failure()
    assert reason.startswith("ULS 1: ")
    assert "is 20000001 kN" in reason
    assert "ULS 1: Design shear is 20000001 kN" in client.get(specimen.get_absolute_url()).text


def test_a_result_of_another_engine_is_withheld_and_calculated_again(client, specimen):
    Run.objects.update(engine_version="0.0")
    assert "out of date" in client.get(specimen.get_absolute_url()).text
    members.recalculate_outdated()
    assert calculated(specimen).run.engine_version == get_method("cfst").engine_version


def test_a_deleted_member_is_restored_with_its_section(client, section, specimen):
    client.post(reverse("member_delete", args=[specimen.pk]))
    client.post(reverse("section_delete", args=[section.pk]))
    assert client.get(specimen.get_absolute_url()).status_code == 404
    client.post(reverse("member_restore", args=[specimen.pk]))
    assert client.get(section.get_absolute_url()).status_code == 200
    assert f"{specimen.run.utilisation:.3f}" in client.get(specimen.get_absolute_url()).text


def test_a_duplicate_has_the_same_inputs_under_a_free_name(client, specimen):
    client.post(reverse("member_duplicate", args=[specimen.pk]))
    assert Specimen.objects.get(name="C1 (2)").rows() == specimen.rows()


def test_the_live_answer_is_the_workers_and_stores_nothing(client, specimen):
    values = {**form_values(client.get(edit_url(specimen))), "shear_span_mm": "390"}
    live = client.post(reverse("member_edit_preview", args=[specimen.pk]), values).text
    assert Run.objects.count() == 1
    client.post(edit_url(specimen), values)
    assert f"{calculated(specimen).run.utilisation:.3f}" in live


def test_a_name_stays_text_in_the_page_and_the_file_name(client, owner, section):
    specimen = calculated(builders.member(owner, section, AWKWARD_NAME))
    page = client.get(specimen.get_absolute_url()).text
    assert escape(AWKWARD_NAME) in page
    assert "<b>" not in page
    pdf = client.get(reverse("member_letter", args=[specimen.pk]))
    assert pdf.content.startswith(b"%PDF")
    name = "#panic(-x-) -b-$a_1$ - 柱KZ-1.pdf"  # without what no file name may hold
    assert unquote(pdf["Content-Disposition"].partition("''")[2]) == name


def test_every_charts_data_can_be_downloaded(client, specimen):
    charts = specimen.run.sheet("C1").charts
    statuses = [
        client.get(reverse("member_chart", args=[specimen.pk, index])).status_code
        for index in range(len(charts) + 1)
    ]
    assert statuses == [200] * len(charts) + [404]
