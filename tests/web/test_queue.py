"""The rules of the queue. tests/system tries them on real processes."""

import uuid
from datetime import timedelta

import pytest
from django.utils import timezone

from calculations.actions import members, reports, studies
from calculations.methods.studies import Scale, Sweep
from calculations.models import Result, Run, Worker
from calculations.problems import InputError
from calculations.tasks import jobs, queue
from calculations.tasks.worker import ThisWorker
from tests.web import builders
from tests.web.builders import calculated


def go_silent():
    Run.objects.filter(state="running").update(heartbeat=timezone.now() - timedelta(hours=1))
    queue.recover_silent()


def test_a_claimed_run_is_not_claimed_again_while_its_worker_is_heard(owner, section):
    builders.member(owner, section)
    assert len(queue.claim(uuid.uuid4())) == 1
    queue.recover_silent()
    assert queue.claim(uuid.uuid4()) == []


def test_a_worker_that_was_given_up_cannot_end_the_run(owner, section):
    builders.member(owner, section)
    (slow,) = queue.claim(uuid.uuid4())
    go_silent()
    (again,) = queue.claim(uuid.uuid4())
    assert not queue.end(slow, jobs.perform(slow))
    assert queue.end(again, jobs.perform(again))
    assert Result.objects.count() == 1


def test_a_worker_back_from_silence_gives_the_others_time_to_speak(owner, section, monkeypatch):
    run = builders.member(owner, section).run
    queue.claim(uuid.uuid4())
    Run.objects.update(heartbeat=timezone.now() - timedelta(hours=1))
    worker = ThisWorker()
    monkeypatch.setattr(worker, "poll", lambda: None)
    worker.in_touch_since -= 3600
    worker.recover()
    worker.beat()
    worker.recover()
    assert Run.objects.get(pk=run.pk).state == "running"
    worker.in_touch_since -= 3600
    worker.recover()
    assert Run.objects.get(pk=run.pk).state == "queued"


def test_a_part_of_a_study_that_was_just_deleted_is_dropped_quietly(specimen, caplog):
    study = studies.start_study(specimen, Sweep(Scale("N_kN", (0, 1)), None, 0))
    (part,) = queue.claim(uuid.uuid4())
    studies.delete_study(study)
    assert not queue.end(part, jobs.perform(part))
    assert "raised an error" not in caplog.text


def test_a_run_is_retried_alone_and_given_up_in_the_end(owner, section):
    poison, innocent = builders.member(owner, section, "A"), builders.member(owner, section, "B")
    Run.objects.update(awaited_in="")  # as when they are queued together
    assert len(queue.claim(uuid.uuid4())) == 2
    for _attempt in range(queue.MAX_ATTEMPTS - 1):
        go_silent()
        assert queue.claim(uuid.uuid4()) == [poison.run]
    go_silent()
    assert calculated(innocent).run.state == "done"
    assert "given up" in calculated(poison).run.failure()[0]


def test_a_long_job_gets_on_while_new_ones_keep_coming(owner, section, specimen):
    study = studies.start_study(specimen, Sweep(Scale("N_kN", (0, 1)), None, 0))
    worker = ThisWorker()

    def three_saves(name):
        for number in range(3):
            builders.member(owner, section, f"{name} {number}")
            worker.work_once()
        return study.parts.get().state

    assert three_saves("Early") == "queued"
    study.parts.update(created=timezone.now() - queue.OVERDUE)
    assert three_saves("Late") == "done"


def test_a_short_report_keeps_its_place_and_a_long_one_lets_others_by(owner, section, specimen):
    def issued(specimens):
        runs, options = [each.run_id for each in specimens], {"language": "en", "paper": "a4"}
        return reports.save_report(owner, specimen.project, runs, title="T", **options).run

    others = [calculated(builders.member(owner, section, name)) for name in "ABC"]
    long, short = issued([specimen, *others]), issued([specimen])
    later, last = (builders.member(owner, section, name).run for name in "DE")
    assert [queue.claim(uuid.uuid4()) for _ in range(4)] == [[short], [later], [last], [long]]


def test_a_single_calculation_overtakes_a_study(owner, section, specimen):
    studies.start_study(specimen, Sweep(Scale("N_kN", tuple(range(1000))), None, 0))
    later = builders.member(owner, section, "Later")
    assert queue.claim(uuid.uuid4()) == [later.run]


def test_a_fault_in_the_code_fails_the_run_and_names_it(owner, section, monkeypatch, caplog):
    monkeypatch.setitem(jobs.JOBS, "member", lambda run: 1 / 0)
    run = calculated(builders.member(owner, section)).run
    assert "ZeroDivisionError" in run.failure()[0]
    assert str(run.pk) in run.failure()[0]
    assert str(run.pk) in caplog.text


def test_a_failed_part_fails_its_study(specimen, monkeypatch):
    monkeypatch.setitem(jobs.JOBS, "part", lambda run: 1 / 0)
    study = studies.start_study(specimen, Sweep(Scale("N_kN", tuple(range(1000))), None, 0))
    assert calculated(study).state == "failed"
    assert not Run.objects.filter(state__in=Run.UNFINISHED).exists()


def test_a_full_queue_refuses_and_stores_nothing(owner, section, monkeypatch):
    monkeypatch.setattr(queue, "MAX_WAITING", 1)
    builders.member(owner, section, "A")
    with pytest.raises(InputError, match="the limit is 1"):
        builders.member(owner, section, "B")
    assert section.specimens.count() == 1


def test_pruning_keeps_what_members_and_reports_need(owner, section, specimen):
    report = builders.report(owner, specimen)
    members.edit_member(owner, specimen, members.Draft("C1", section, {"shear_span_mm": 99}, []), 1)
    current = calculated(specimen).run
    Run.objects.update(finished=timezone.now() - timedelta(days=30))
    queue.prune()
    assert set(Run.objects.all()) == {current, report.run}


def test_health_needs_a_live_worker(visitor):
    assert visitor.get("/healthz").status_code == 503
    ThisWorker().beat()
    assert visitor.get("/healthz").status_code == 200
    Worker.objects.update(seen=timezone.now() - timedelta(minutes=1))
    assert visitor.get("/healthz").status_code == 503
