"""A broker and a database that fail. `Trial.audit` takes its expected values from the library."""

import json
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager

from tests.system.server import wait_for
from tests.system.trial import SILENCE_SECONDS, needs_posix, team_only, tube_rows
from tests.system.visitor import Visitor

pytestmark = needs_posix

# The broker's own time limits are 3 s at most. Without them, a save would wait for ever.
PROMPTLY_SECONDS = 15


@contextmanager
def stopped(service):
    service.stop()
    try:
        yield
    finally:
        service.start()


def broker_file(site):
    file = site.folder / "data" / "broker.sqlite3"
    return closing(sqlite3.connect(file, timeout=60, isolation_level=None))


@contextmanager
def broker_frozen(site):
    if site.team:
        site.redis.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            site.redis.process.send_signal(signal.SIGCONT)
    else:
        with broker_file(site) as broker:
            broker.execute("BEGIN IMMEDIATE")
            yield


def save_and_get_a_result(site):
    start, warnings = time.monotonic(), site.logged().count("The broker cannot be reached")
    member = site.add_member()
    assert time.monotonic() - start < PROMPTLY_SECONDS
    assert site.logged().count("The broker cannot be reached") > warnings
    wait_for(lambda: site.run_of(member)["current"], what="the result")


def send_messages(site, number):
    script = f"from scfst_site.celery import app\nfor _ in range({number}): " + (
        "app.send_task('scfst.drain', task_id='the-same-message')"
    )
    subprocess.run([sys.executable, "-c", script], env=site.environment, check=True, timeout=120)


def test_a_message_delivered_many_times_does_its_work_once(site):
    with site.ordering("drowsy", "hold-member"):
        site.add_member()
        _, run = site.held()
        handled = site.messages_handled()
        send_messages(site, 6)
        wait_for(lambda: site.messages_handled() >= handled + 3, what="messages in mid-run")
        assert site.stored(run, "attempts") == 1
    site.wait_until_idle()
    handled = site.messages_handled()
    send_messages(site, 2)
    wait_for(lambda: site.messages_handled() >= handled + 2, what="messages after the run")
    site.audit()
    assert site.logged().count(f"run {run} started") == 1


@team_only
def test_saving_while_the_broker_is_down(site):
    with stopped(site.redis):
        save_and_get_a_result(site)
    site.await_messages()


def test_saving_while_the_broker_does_not_answer(site):
    with broker_frozen(site):
        save_and_get_a_result(site)
    site.await_messages()


def test_the_broker_comes_back_empty_with_jobs_queued(site):
    """The workers are kept busy, and then killed, so that only new ones can find the jobs."""
    with site.ordering("hold-part-1", "hold-part-2"):
        study = site.start_study()
        wait_for(lambda: len(site.holders()) == 2, what="both workers to be busy")
        site.add_member()
        site.issue_report()
        if site.team:
            site.redis.stop()
            site.redis.start()
        else:
            with broker_file(site) as broker:
                assert broker.execute("DELETE FROM kombu_message WHERE visible").rowcount
        assert site.count_runs("queued") >= 3
        site.kill(*site.live_workers())
    if site.team:
        site.workers(2)
    site.audit()
    assert site.stored(study, "state") == "done"
    site.wait_for_workers(2)
    site.await_messages()


@team_only
def test_the_database_is_restarted_in_mid_run_and_in_mid_study(site):
    """One worker loses its connection before it stores anything, and one in mid-transaction."""
    workers = site.live_workers()
    form = site.user.get(f"/projects/{site.project}/members/new/cfst/")
    rows = tube_rows(next(site.spans))
    with site.ordering("hold-part-3", "storing-member"):
        study = site.start_study()
        site.held()
        site.add_member()
        wait_for(lambda: len(site.holders()) == 2, what="both workers to be in mid-run")
        site.issue_report()
        with stopped(site.postgres):
            health = Visitor(site.address).request("/healthz")
            assert (health.status, json.loads(health.body)["database"]) == (503, False)
            refused = site.user.send(form, **site.fields("Sent again", rows))
            assert refused.status >= 500
            assert "Reload this page" in refused.text
    site.typed[site.user.send(form, **site.fields("Sent again", rows)).id] = rows
    site.audit()
    assert site.stored(study, "state") == "done"
    assert site.live_workers() == workers
    assert site.user.request("/healthz").status == 200


@team_only
def test_a_run_is_not_taken_from_a_worker_that_only_the_database_kept_silent(site):
    with site.ordering("hold-member"):
        site.add_member()
        _, run = site.held()
        with stopped(site.postgres):
            time.sleep(SILENCE_SECONDS + 1)
        time.sleep(SILENCE_SECONDS)
    site.audit()
    assert site.stored(run, "attempts") == 1
