"""Force tables through the pages. Expected verdicts are the library's, on the same files."""

import io
import json
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import escape

from calculations.actions import import_forces, importing, members, project_file, projects
from calculations.methods import get_method
from calculations.methods.overload import outcomes_of
from calculations.models import Project, Result, Run, Upload, UploadPiece
from calculations.tables import forces
from calculations.tasks import jobs, queue, sweeping
from tests.tables.force_tables import etabs_csv, etabs_xlsx, schedule_csv
from tests.tables.small_forces import YJK
from tests.web import builders

COLUMN = get_method("column")
STOUT = {"b_mm": 600, "t_mm": 20, "fy_MPa": 355, "fc_MPa": 40, "fc_kind": "cylinder"}
UNFACTORED = etabs_csv(2, 2).replace(b"Combination", b"LinStatic")
OWN_TABLE = """Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Moment-y (kN*m),Moment-z (kN*m)
7,ULS,I[1],-2000,10,50,90,18
7,ULS,J[2],-2000,10,50,-90,-18
"""
OWN_ANSWERS = {
    **{"map_V_h": "Shear-z (kN)", "map_M_h": "Moment-y (kN*m)", "map_station_unit": "fraction"},
    **{"map_V_b": "Shear-y (kN)", "map_M_b": "Moment-z (kN*m)", "map_factored": "yes"},
    **{"map_compression": "negative", "map_signs": "diagram"},
}
WITH_LENGTH = b"name,b_mm,h_mm,t_mm,fy_MPa,fc_MPa,fc_kind,length_mm\n*,400,500,14,355,40,cube,3600"


def send(client, project, table, schedule=None, method="column", **more):
    """The address of the upload's page."""
    sent = {"method": method, "file": SimpleUploadedFile("model.csv", table), **more}
    if schedule:
        sent["schedule"] = SimpleUploadedFile("schedule.csv", schedule)
    response = client.post(reverse("import", args=[project.pk]), sent)
    assert response.status_code == 302, response.context["form"].errors
    return response.url


def previewed(client, url):
    builders.work()
    return client.get(url)


def confirm(client, url, **more):
    job = Upload.objects.get(pk=url.split("/")[-2]).job_id
    return client.post(url, {"confirm": "1", "job": job, **more}, follow=True)


def imported(client, project, table, schedule=None, **more):
    url = send(client, project, table, schedule, **more)
    page = previewed(client, url)
    assert "Imported." in confirm(client, url).text
    return page


def visible(project):
    """All of a project that an import can change."""
    parts = (project.sections, project.specimens, project.changes)
    return [list(part.order_by("pk").values()) for part in parts]


def names(listing):
    return sorted(getattr(each, "name", each) for each in listing.items)


@pytest.mark.parametrize(("make", "key"), [(etabs_xlsx, "column"), (etabs_csv, "cfst")])
def test_a_known_table_gets_the_library_s_verdicts_without_a_question(client, project, make, key):
    table, method = make(3, 4, scale=2), get_method(key)
    page = imported(client, project, table, schedule_csv(key), method=key)
    assert "<svg" in page.text and "Check the axes" in page.text
    assert escape(method.not_checked[0]) in page.text
    schedule = forces.read_schedule(schedule_csv(key), method)
    for member in forces.join(forces.read_forces(table, method), method, schedule):
        specimen = project.specimens.get(name=member.name)
        expected = member.remarked(outcomes_of(method, method.member("", member.rows()).rows))
        assert specimen.run.is_current_for(specimen)
        assert list(specimen.run.outcomes()) == expected
    assert project.sections.count() == 1
    assert "model.csv" in client.get(reverse("project_history", args=[project.pk])).text


def test_a_size_from_the_schedule_does_not_take_the_name_of_the_programs_section(client, project):
    imported(client, project, etabs_xlsx(2, 1), WITH_LENGTH)
    (section,) = project.sections.all()
    assert "400" in section.name and "CFT" not in section.name


def test_members_that_lack_a_section_can_be_given_one_of_the_project(client, owner, project):
    url = send(client, project, etabs_csv(2, 2))
    page = previewed(client, url)
    assert "has no section" in page.text and 'name="confirm"' not in page.text
    confirm(client, url)
    assert not project.specimens.exists()
    stout = builders.section(owner, project, "Stout", "column", STOUT)
    client.post(url, {"start": "1", "section": stout.pk})
    previewed(client, url)
    confirm(client, url)
    assert [each.run.verdict for each in stout.specimens.all()] == ["pass", "pass"]


def test_the_next_run_keeps_sections_and_shows_what_changes(client, owner, project):
    imported(client, project, etabs_csv(3, 2), schedule_csv())
    stout = builders.section(owner, project, "Stout", "column", STOUT)
    third = project.specimens.get(name="L1/C3")
    draft = members.Draft(third.name, stout, third.values | {"K_major": 1.2}, third.cases)
    members.edit_member(owner, third, draft, None)
    builders.work()
    before = visible(project)
    url = send(client, project, etabs_csv(3, 2, scale=4, first=1), schedule_csv())
    shown = previewed(client, url).context
    assert (names(shown["created"]), names(shown["gone"])) == (["L1/C4"], ["L1/C1"])
    assert [(e.name, e.earlier_verdict, e.verdict) for e in shown["changed"].items] == [
        ("L1/C2", "pass", "fail")
    ]
    assert (visible(project), stout.specimens.filter(deleted=None).count()) == (before, 1)
    confirm(client, url, delete_gone="on")
    now = {each.name: each for each in members.live_members(project)}
    assert sorted(now) == ["L1/C2", "L1/C3", "L1/C4"]
    assert (now["L1/C3"].section, now["L1/C3"].values["K_major"]) == (stout, 1.2)
    assert now["L1/C3"].cases[0]["N_kN"] == pytest.approx(4 * third.cases[0]["N_kN"])
    assert all(each.run.is_current_for(each) for each in now.values())


def test_the_same_table_again_changes_nothing_and_a_taller_storey_is_taken(client, project):
    imported(client, project, etabs_csv(1, 2, stations=2), schedule_csv())
    again = previewed(client, send(client, project, etabs_csv(1, 2, stations=2)))
    assert "nothing to import" in again.text
    imported(client, project, etabs_csv(1, 2, stations=2).replace(b",3.1,", b",3.12,"))
    assert project.specimens.get().values == {"length_mm": 3120}


def designed(size, grade=40):
    """YJK's output for two like columns, with their section."""
    top, column, *_others = YJK.split(" N-C=")
    column = column.replace("900*500", size).replace("Rcc=40.0", f"Rcc={grade:.1f}")
    return f"{top} N-C={column} N-C=5{column[1:]}".encode("gbk")


def test_a_section_follows_the_model_until_it_is_chosen_here(client, owner, project):
    def sections():
        live = members.live_members(project).order_by("name")
        return [(each.section.values["b_mm"], each.section.values["concrete"]) for each in live]

    imported(client, project, designed("900*500"), method="biaxial")
    again = previewed(client, send(client, project, designed("900*500"), method="biaxial"))
    assert "nothing to import" in again.text
    fifth = project.specimens.get(name="3/C5")
    own = builders.section(owner, project, "Own", "biaxial", fifth.section.values | {"b_mm": 950})
    members.edit_member(owner, fifth, members.Draft("3/C5", own, fifth.values, fifth.cases), None)
    builders.work()
    shown = imported(client, project, designed("300*300", 30), method="biaxial").context
    assert sections() == [(300, "C30"), (950, "C40")]
    assert [(e.name, e.earlier_verdict, e.verdict) for e in shown["changed"].items] == [
        ("3/C4", "pass", "fail")
    ]
    imported(client, project, designed("700*500"), method="biaxial")
    assert sections() == [(700, "C40"), (950, "C40")]


@pytest.mark.parametrize("schedule", [None, schedule_csv()], ids=["alone", "with a schedule"])
def test_too_many_rows_are_refused_before_the_file_is_kept(client, project, schedule):
    table = etabs_csv(1, 1) + b"L1,C1\n" * 1_001_000
    sent = {"method": "column", "file": SimpleUploadedFile("model.csv", table)}
    sent |= {"schedule": SimpleUploadedFile("schedule.csv", schedule)} if schedule else {}
    page = client.post(reverse("import", args=[project.pk]), sent)
    assert "more than 1,000,000 rows" in page.text and not Upload.objects.exists()


def test_the_files_may_be_told_to_replace_the_sections(client, project):
    imported(client, project, etabs_csv(1, 2), schedule_csv())
    url = send(client, project, etabs_csv(1, 2), schedule_csv().replace(b",14,", b",16,"))
    assert "whatever the files say: 1" in previewed(client, url).text
    client.post(url, {"start": "1", "replacing": "on"})
    previewed(client, url)
    confirm(client, url)
    assert project.specimens.get().section.values["t_mm"] == 16


def test_a_table_s_warning_follows_its_members_everywhere(client, owner, team, project):
    assert "unfactored" in imported(client, project, UNFACTORED, schedule_csv()).text
    first = project.specimens.get(name="L1/C1")
    stout = builders.section(owner, project, "Stout", "column", STOUT)
    members.edit_member(owner, first, members.Draft("A", stout, first.values, first.cases), None)
    file = io.BytesIO()
    project_file.export_project(project, file)
    copies = (
        projects.copy_project(owner, project, team),
        project_file.import_project(owner, team, file),
    )
    twin = members.duplicate_member(owner, first)
    for each in (first, twin, *(copy.specimens.get(name="A") for copy in copies)):
        assert builders.calculated(each).run.warned
        assert "unfactored" in client.get(each.get_absolute_url()).text


def test_a_doubt_keeps_the_table_out(client, project):
    half = etabs_csv(1, 2).replace(b"Combination,,", b"Combination,Max,")
    url = send(client, project, half, schedule_csv())
    assert "lacks its Max or its Min" in previewed(client, url).text
    confirm(client, url)
    assert not project.specimens.exists()


def test_a_doubtful_column_of_the_schedule_is_asked_about(client, project):
    schedule = schedule_csv().replace(b"fc_kind", b"fc_kind,K_majr").replace(b"der", b"der,2")
    url = send(client, project, etabs_csv(1, 2), schedule)
    assert 'name="column_7"' in client.get(url).text and not Run.objects.exists()
    client.post(url, {"start": "1", "column_7": "K_major"})
    previewed(client, url)
    confirm(client, url)
    assert project.specimens.get().values["K_major"] == 2


def test_another_table_is_mapped_and_the_mapping_saved(client, team, colleague, project):
    url = send(client, project, OWN_TABLE.encode(), WITH_LENGTH)
    assert builders.submit(client, url, start="1").context["form"].errors["map_compression"]
    assert not Run.objects.exists()
    builders.submit(client, url, start="1", save_as="Office", **OWN_ANSWERS)
    previewed(client, url)
    confirm(client, url)
    [case] = project.specimens.get().cases
    assert (case["N_kN"], abs(case["M_major_top_kNm"]), abs(case["V_minor_kN"])) == (2000, 90, 10)

    saved, other = team.mappings.get(), builders.client_of(colleague)
    mapping = json.loads(other.get(reverse("mapping", args=[project.pk, saved.pk])).content)
    assert forces.read_forces(OWN_TABLE.encode(), COLUMN, mapping).case_count == 1
    url = send(other, project, OWN_TABLE.replace("2000", "2500").encode())
    filled = builders.submit(other, url, saved=saved.pk, use_saved="1")
    other.post(url, {**builders.form_values(filled), "start": "1"})
    previewed(other, url)
    confirm(other, url)
    assert project.specimens.get().cases[0]["N_kN"] == 2500


def test_only_a_colleague_s_change_to_the_table_s_members_outdates_it(client, colleague, project):
    imported(client, project, etabs_csv(1, 2), schedule_csv())
    url = send(client, project, etabs_csv(1, 2, scale=1.1))
    previewed(client, url)
    first = project.specimens.get()
    draft = members.Draft(first.name, first.section, first.values | {"K_major": 2}, first.cases)
    members.edit_member(colleague, first, draft, None)
    before = visible(project)
    assert "Nothing was imported" in confirm(client, url).text
    assert visible(project) == before
    previewed(client, url)
    builders.member(colleague, builders.section(colleague, project))
    assert "Updated: 1" in confirm(client, url).text
    assert project.specimens.get(name=first.name).values["K_major"] == 2


def test_curves_wait_for_the_first_sheet_and_are_the_same(client, owner, project):
    imported(client, project, etabs_csv(queue.BATCH + 1, 1), schedule_csv())
    run = Result.objects.get(detail=b"").run
    specimen = run.specimen
    assert builders.report(owner, specimen).run.state == Run.State.DONE
    twin = builders.calculated(members.duplicate_member(owner, specimen))
    assert run.sheet("C") == twin.run.sheet("C")
    assert not Result.objects.filter(detail=b"").exists()


@pytest.fixture
def interrupting(monkeypatch):
    """Has the function that it is given called after the first member has been staged."""

    def arrange(action):
        join, calls = forces.join, [action]

        def joining(*arguments):
            for member in join(*arguments):
                yield member
                if calls:
                    calls.pop()()

        monkeypatch.setattr(import_forces, "CASES_AT_ONCE", 1)
        monkeypatch.setattr(forces, "join", joining)

    return arrange


@pytest.mark.parametrize("how", ["cancelled", "failed"])
def test_an_import_that_stops_half_way_leaves_nothing(client, owner, project, interrupting, how):
    before, url = visible(project), send(client, project, etabs_csv(3, 2), schedule_csv())

    def stop():
        staging = Project.objects.get(staging=True)
        assert staging.specimens.count() == 1
        assert client.get(staging.get_absolute_url()).status_code == 404
        assert client.get(staging.specimens.get().get_absolute_url()).status_code == 404
        assert "<progress" in client.get(url).text
        if how == "failed":
            raise ZeroDivisionError
        client.post(url, {"cancel": "1"})

    interrupting(stop)
    builders.work()
    assert project.runs.get().state == how
    if how == "failed":
        assert "ZeroDivisionError" in client.get(url).text
        client.post(url, {"cancel": "1"})
    sweeping.sweep()
    assert (visible(project), list(Project.objects.all())) == (before, [project])
    assert not (Upload.objects.exists() or UploadPiece.objects.exists())


def test_a_job_given_to_another_worker_ends_once(client, project, interrupting):
    url = send(client, project, etabs_csv(3, 2), schedule_csv())
    [silent] = queue.claim(uuid.uuid4())

    def hand_over():
        Run.objects.filter(pk=silent.pk).update(state=Run.State.QUEUED, claim=None)
        builders.work()

    interrupting(hand_over)
    assert not queue.end(silent, jobs.perform(silent))
    for _click in range(2):
        assert "New: 3" in confirm(client, url).text
    sweeping.sweep()
    assert project.specimens.count() == Run.objects.filter(kind="member").count() == 3
    assert list(Project.objects.all()) == [project]


@pytest.mark.parametrize(("table", "deflated"), [(etabs_csv, True), (etabs_xlsx, False)])
def test_a_table_held_in_pieces_comes_back_whole(owner, project, monkeypatch, table, deflated):
    monkeypatch.setattr(importing, "PIECE_BYTES", 1000)
    data = table(2, 5)
    upload = importing.hold_forces(owner, project, "column", ("model", data), ("", b""))
    stored = upload.pieces.values_list("data", flat=True)
    assert len(stored) > 2
    assert (sum(map(len, stored)) < len(data)) == deflated
    assert upload.force_table() == data
