"""Importing spreadsheets through the pages. Expected values are what each file says."""

import io
from datetime import timedelta
from uuid import uuid4

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape

from calculations.actions import import_plan, importing, members, sections
from calculations.methods import KEYS, get_method
from calculations.models import Change, Specimen, Upload
from calculations.tasks import jobs, queue
from tests.tables.files import FAULTS
from tests.web import builders
from tests.web.builders import AWKWARD_NAME, CASES, TUBE
from tests.web.importing import confirm, counts, everything, imported, preview, upload

HEADER = "name,section,b_mm,t_mm,fy_MPa,fc_MPa,shear_span_mm,load_case,N_kN,V_demand_kN\n"


def row(name="C1", section="", t=20, span=540, case="ULS 1", N=4433, V=7000):
    return f"{name},{section},600,{t},460,56.2,{span},{case},{N},{V}\n"


def as_stored(**changes):
    """The rows of the `specimen` fixture."""
    return row(**changes) + row(case="ULS 2", N=0, V=5000, **changes)


def mistakes(page):
    return [(m.row.line, m.column and m.column.letter) for m in page.context["mistakes"].items]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("key", KEYS)
def test_a_template_imports_as_the_method_s_examples(client, project, key, format):
    method = get_method(key)
    imported(client, project, client.get(reverse(f"template_{format}", args=[key])).content, key)
    for example in method.examples:
        specimen = project.specimens.get(name=example.name)
        assert specimen.section.name == example.section
        assert specimen.run.inputs["rows"] == specimen.rows() == list(example.rows)


def test_an_imported_member_is_calculated_and_in_the_history(client, project):
    imported(client, project, HEADER + as_stored())
    specimen = builders.calculated(project.specimens.get())
    assert specimen.run.outcomes()[0].capacity_kN == pytest.approx(10788.9, rel=0.01)  # as TUBE
    assert specimen.section.name == "□600×600×20 mm, fy = 460 MPa, fc = 56.2 MPa (prism)"
    assert [(c.kind, c.action) for c in project.changes.all()[:2]] == [
        ("specimen", "created"),
        ("section", "created"),
    ]


def test_pasted_cells_keep_a_name_as_text(client, project):
    cells = f"name\tb\tt\tfy\tfc\tshear span\r\n{AWKWARD_NAME}\t600\t20\t460\t56.2\t540\r\n"
    url = client.post(reverse("import", args=[project.pk]), {"method": "cfst", "cells": cells}).url
    page = client.get(url)  # with no axial load there is nothing to ask
    assert escape(AWKWARD_NAME) in page.text
    assert "<b>" not in page.text
    confirm(client, url, page)
    assert project.specimens.get().name == AWKWARD_NAME


def test_the_sign_convention_must_be_answered(client, project):
    url = upload(client, project, HEADER + row(N=-4433))
    unanswered = client.get(url)
    assert "Which sign does compression have" in unanswered.text
    assert 'name="confirm"' not in unanswered.text
    as_tension = preview(client, url)
    assert confirm(client, url, as_tension, sign="").status_code == 200
    assert confirm(client, url, as_tension, sign="negative").status_code == 409
    assert not project.specimens.exists()
    confirm(client, url, preview(client, url, sign="negative"), sign="negative")
    assert project.specimens.get().cases[0]["N_kN"] == 4433


def test_an_ambiguous_decimal_mark_is_asked_for(client, project):
    text = "name;b_mm;t_mm;fy_MPa;fc_MPa;shear_span_mm;V_demand_kN\nC1;600;20;460;56;540;1,234\n"
    assert client.get(upload(client, project, text)).context["form"].unanswered == ["decimal"]
    imported(client, project, text, decimal=",")
    assert project.specimens.get().cases == [{"V_demand_kN": 1.234}]


def test_a_guessed_encoding_can_be_overruled(client, project):
    data = (HEADER + row("Стойка")).encode("windows-1251")
    assert 'name="encoding"' in client.get(upload(client, project, data)).text
    imported(client, project, data, encoding="windows-1251")
    assert project.specimens.get().name == "Стойка"


def test_one_of_several_worksheets_is_asked_for(client, project):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title in ("North", "South"):
        sheet = book.create_sheet(title)
        for line in (HEADER, row(title)):
            sheet.append(line.strip().split(","))
    book.save(file)
    assert '<option value="South">' in client.get(upload(client, project, file.getvalue())).text
    imported(client, project, file.getvalue(), sheet="South")
    assert project.specimens.get().name == "South"


def test_conversions_are_shown_and_a_look_alike_must_be_mapped_or_ignored(client, project):
    text = "name,b (m),t_mm,fy_MPa,fc_MPa,shear_span_mm,N_kM,Storey\nC1,0.6,20,460,56,540,900,3\n"
    url = upload(client, project, text)
    page = client.get(url)
    for expected in ("m → mm, × 1000", "Did you mean N_kN?", "not used: “Storey”"):
        assert expected in page.text
    page = preview(client, url)
    assert 'name="column_6"' in page.text and 'name="confirm"' not in page.text
    ignoring = preview(client, url, column_6="-")
    confirm(client, url, ignoring)  # its fingerprint, without its answer
    assert not project.specimens.exists()
    confirm(client, url, preview(client, url, column_6="N_kN"), column_6="N_kN")
    specimen = project.specimens.get()
    assert (specimen.section.values["b_mm"], specimen.cases) == (600, [{"N_kN": 900}])

    again = preview(client, upload(client, project, text.replace("900", "950")))
    assert "As you answered for this header before." in again.text
    assert '<option value="N_kN" selected>' in again.text and counts(again) == (0, 1, 0)


def test_a_missing_column_can_be_mapped(client, project):
    text = HEADER.replace("t_mm", "Dicke") + row()
    assert 'name="column_3"' in client.get(upload(client, project, text)).text
    imported(client, project, text, column_3="t_mm")
    assert project.specimens.get().section.values["t_mm"] == 20


def test_the_axes_of_another_program_are_asked_for(client, project):
    data = (FAULTS / "chinese-axes.csv").read_bytes()
    page = preview(client, upload(client, project, data, "biaxial"))
    assert 'name="x_along"' in page.text and 'name="confirm"' not in page.text
    assert "Column “Shear-X” is named" in page.text
    imported(client, project, data, "biaxial", x_along="b")
    assert project.specimens.get().cases[0]["Vy_kN"] == 850


def test_an_overloaded_row_is_imported_as_a_failing_member(client, project):
    imported(client, project, HEADER + row("A") + row("B", N=900000))
    assert project.specimens.count() == 2
    assert builders.calculated(project.specimens.get(name="B")).run.outcomes()[0].state == "fail"


def test_each_error_has_its_row_and_column_and_nothing_is_imported(client, project):
    text = HEADER + row("A") + row("B", t="thick") + row("C") + row("C", case="Huge", N=900000)
    url, before = upload(client, project, text + row('"two\nlines"')), everything()
    page = preview(client, url)
    assert mistakes(page) == [(3, "D"), (6, "A")]
    assert 'name="confirm"' not in page.text
    confirm(client, url, page)
    assert everything() == before


def test_the_preview_says_how_many_members_it_had_no_time_to_try(client, project, monkeypatch):
    monkeypatch.setattr(import_plan, "TRIAL_SECONDS", -1)
    page = imported(client, project, HEADER + row())
    assert "no time to calculate for this preview: 1." in page.text


def test_names_of_another_method_s_member_or_section_are_errors(client, owner, project):
    beam = get_method("sfrc").examples[0]
    imported(client, project, client.get(reverse("template_csv", args=["sfrc"])).content, "sfrc")
    text = HEADER + row(beam.name) + row("C2", f'"{beam.section}"')
    assert mistakes(preview(client, upload(client, project, text))) == [(2, "A"), (3, "B")]


def test_importing_again_updates_by_name(client, owner, project, specimen):
    other = builders.calculated(builders.member(owner, specimen.section, "C2"))
    page = imported(client, project, HEADER + as_stored(span=600) + as_stored(name="C2") + row("D"))
    assert counts(page) == (1, 1, 1)
    updated = Specimen.objects.get(pk=specimen.pk)
    assert (updated.values, updated.version) == ({"shear_span_mm": 600}, 2)
    assert updated.run.inputs["rows"] == updated.rows()
    assert project.changes.get(action="edited").worded() == [("Shear span", "540 mm", "600 mm")]
    assert Specimen.objects.get(pk=other.pk).run_id == other.run_id
    assert project.sections.count() == 1


def test_the_preview_says_what_an_update_would_drop(client, project, specimen):
    page = preview(client, upload(client, project, HEADER + row(V="")))
    assert "Load cases removed: ULS 2" in page.text
    assert "Design shear (V_demand_kN), in this many members: 1" in page.text


def test_equal_values_share_a_section_unless_named_apart(client, project):
    text = row("A") + row("B", "S1") + row("C", "S2") + row("D", t=22) + row("E", t=22)
    imported(client, project, HEADER + text)
    generated = "□600×600×22 mm, fy = 460 MPa, fc = 56.2 MPa (prism)"
    found = project.specimens.order_by("name").values_list("section__name", flat=True)
    assert list(found) == ["S1", "S1", "S2", generated, generated]


def test_a_name_that_an_import_made_from_a_size_follows_that_size(client, project):
    imported(client, project, HEADER + row())
    builders.submit(client, reverse("member_edit", args=[project.specimens.get().pk]), t_mm="25")
    assert project.sections.get().name.startswith("□600×600×25 mm")


def test_rows_that_name_one_section_must_agree_on_it(client, project):
    page = preview(client, upload(client, project, HEADER + row("A", "S") + row("B", "S", t=22)))
    assert mistakes(page) == [(3, "D")]


def test_a_section_is_updated_if_the_file_has_all_its_members(client, project, specimen):
    imported(client, project, HEADER + as_stored(section="600 × 20", t=22))
    updated = Specimen.objects.get()
    assert (updated.section_id, updated.section.version) == (specimen.section_id, 2)
    assert updated.run.inputs["rows"][0]["t_mm"] == 22
    assert project.changes.first().kind == "section"


@pytest.mark.parametrize("named", ["600 × 20", ""])
@pytest.mark.parametrize("deleted", [False, True])
def test_a_member_that_is_not_in_the_file_keeps_its_section(
    client, owner, project, specimen, named, deleted
):
    bystander = builders.member(owner, specimen.section, "C2")
    if deleted:
        members.delete_member(owner, bystander)
    text = HEADER + as_stored(section=named, t=22)
    imported(client, project, text)
    assert Specimen.objects.get(name="C2").rows() == bystander.rows()
    assert Specimen.objects.get(name="C1").rows()[0]["t_mm"] == 22
    assert counts(preview(client, upload(client, project, text))) == (0, 0, 1)


def test_a_double_click_imports_once(client, project):
    url = upload(client, project, HEADER + row())
    page = preview(client, url)
    confirm(client, url, page)
    once = everything()
    assert confirm(client, url, page).url == project.get_absolute_url()
    assert everything() == once
    assert bytes(Upload.objects.get().data) == b""


@pytest.mark.parametrize("what", ["member", "section", "deletion", "same name"])
def test_a_colleague_s_change_after_the_preview_is_not_overwritten(
    client, colleague, project, specimen, what
):
    url = upload(client, project, HEADER + as_stored(span=600) + row("New"))
    page = preview(client, url)
    if what == "member":
        draft = members.Draft("C1", specimen.section, {"shear_span_mm": 700}, CASES)
        members.edit_member(colleague, specimen, draft, None)
    elif what == "section":
        sections.edit_section(colleague, specimen.section, "S", {**TUBE, "t_mm": 25}, None)
    elif what == "deletion":
        members.delete_member(colleague, specimen)
    else:
        builders.member(colleague, specimen.section, "New")
    before = everything()
    refused = confirm(client, url, page)
    assert (refused.status_code, everything()) == (409, before)
    assert "Test colleague" in refused.text
    confirm(client, url, refused)
    assert project.specimens.get(name="C1", deleted=None).values == {"shear_span_mm": 600}


def test_a_refusal_half_way_leaves_nothing(client, project, specimen, monkeypatch):
    monkeypatch.setattr(queue, "MAX_WAITING", 1)  # room for the new member, not for the update
    url = upload(client, project, HEADER + as_stored(span=600) + row("New", t=22))
    before = everything()
    assert "the limit is 1." in confirm(client, url, preview(client, url)).text
    assert everything() == before


def test_queries_grow_only_by_batches(client, project):
    def queries(span):
        text = HEADER + "".join(row(f"C{n}", t=10 + n / 10, span=span) for n in range(200))
        with CaptureQueriesContext(connection) as made:
            imported(client, project, text)
        return len(made)

    assert max(queries(540), queries(600)) < 70
    assert Change.objects.filter(action="edited").count() == 200


def test_an_upload_is_private_to_its_user_and_project(client, owner, team, colleague, project):
    url = upload(client, project, HEADER + row())
    elsewhere = url.replace(str(project.pk), str(builders.project(owner, team, "Other").pk))
    assert client.get(elsewhere).status_code == 404
    page = preview(client, url)
    assert confirm(builders.client_of(colleague), url, page).status_code == 404
    assert not Specimen.objects.exists()


def test_old_uploads_are_deleted(client, owner, project):
    url = upload(client, project, HEADER + row())
    Upload.objects.update(created=timezone.now() - timedelta(hours=25))
    assert client.get(url).status_code == 404
    importing.hold(owner, project, "cfst", "", b"")
    assert Upload.objects.count() == 1
    for _ in range(12):
        importing.hold(owner, project, "cfst", "", b"")
    assert Upload.objects.count() == importing.MAX_HELD


@pytest.mark.parametrize(
    ("size", "status", "text"),
    [(20 * 2**20 + 1, 200, "larger than 20 MB"), (300 * 2**20, 413, "the limit is 250 MB")],
)
def test_too_large_a_file_is_refused(client, project, size, status, text):
    """The larger is refused by the length that it declares, so it need not be sent."""
    data, declared = (b"1" * size, {}) if status == 200 else (b"1", {"CONTENT_LENGTH": str(size)})
    sent = {"method": "cfst", "file": SimpleUploadedFile("big.csv", data)}
    response = client.post(reverse("import", args=[project.pk]), sent, **declared)
    assert response.status_code == status
    assert text in response.text
    assert not Upload.objects.exists()


def test_refused_cells_are_kept_in_the_form(client, project):
    sent = {"method": "cfst", "cells": "name\tb_mm\tt_mm\nC1\t600\t20"}
    response = client.post(reverse("import", args=[project.pk]), sent)
    assert "fy_MPa" in response.context["form"].errors["cells"][0]
    assert "C1\t600" in response.text


@pytest.mark.parametrize("meddling", [False, True])
def test_a_worker_stores_a_large_table(client, colleague, project, specimen, monkeypatch, meddling):
    monkeypatch.setattr(importing, "ROWS_AT_ONCE", 1)
    url = upload(client, project, HEADER + as_stored(span=600, t=22) + row("New"))
    assert confirm(client, url, preview(client, url)).url == url
    assert "<progress" in client.get(url).text and project.specimens.count() == 1
    [job] = queue.claim(uuid4())
    ending = jobs.perform(job)
    assert project.specimens.get().values == builders.SPAN
    if meddling:
        members.edit_member(
            colleague, specimen, members.Draft("C1", specimen.section, builders.SPAN, ()), None
        )
    queue.end(job, ending)
    builders.work()
    page = client.get(url, follow=True)
    assert ("Nothing was imported" if meddling else "New: 1. Updated: 1.") in page.text
    assert project.specimens.count() == (1 if meddling else 2)
    assert all(each.run.is_current_for(each) for each in project.specimens.all())
