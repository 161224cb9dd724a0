"""`scfst serve` and `scfst worker` as processes: starting, stopping, and what they print."""

import json
import logging
import signal
import socket
import subprocess
import sys

import pytest

from scfst_site.logs import RedactingFormatter
from tests.system.server import environment, wait_for
from tests.system.stack import stop
from tests.system.trial import Trial, is_running, needs_posix


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """An installation with a project in it, and nothing running."""
    with Trial(tmp_path_factory.mktemp("serve"), team=False) as site:
        server = site.serve(workers=1)
        site.furnish()
        stop(server)
        yield site


@pytest.fixture
def unforked(site, monkeypatch):
    """The server and its workers start as they do for a user."""
    monkeypatch.setattr(site, "popen", subprocess.Popen)


def scfst(folder, *arguments, **variables):
    command = [sys.executable, "-m", "scfst_site", *arguments]
    shell = environment(folder, **variables)
    return subprocess.run(command, env=shell, capture_output=True, text=True, timeout=120)


@needs_posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT"])
def test_a_signal_stops_the_server_and_its_workers(site, unforked, name):
    server = site.serve(workers=2)
    site.wait_for_workers(2)
    workers = site.live_workers()
    server.send_signal(signal.Signals[name])
    assert server.wait(60) == 0
    assert not any(map(is_running, workers))
    assert "Traceback" not in site.logged()


@needs_posix
def test_workers_end_by_themselves_when_the_server_is_killed(site, unforked):
    """One is idle, and the other is on a job that would never end."""
    server = site.serve(workers=2)
    site.wait_for_workers(2)
    workers = site.live_workers()
    with site.ordering("hold-member"):
        site.add_member()
        site.held()
        server.kill()
        wait_for(lambda: not any(map(is_running, workers)), what="the workers to end")


@needs_posix
def test_with_no_worker_the_pages_say_so_until_one_starts(site):
    server = site.serve(workers=0)
    wait_for(lambda: site.user.request("/healthz").status == 503, what="ill health")
    assert json.loads(site.user.request("/healthz").body) == {"database": True, "workers": 0}
    pages = f"/members/{site.add_member()}/", f"/projects/{site.project}/"
    assert all("No worker is running" in site.user.get(page).text for page in pages)

    (worker,) = site.workers(1)
    site.audit()
    assert site.user.request("/healthz").status == 200
    assert not any("No worker is running" in site.user.get(page).text for page in pages)

    with site.ordering("hold-member"):  # told to stop in mid-run, it finishes the run first
        site.add_member()
        _, run = site.held()
        worker.terminate()
    assert worker.wait(60) == 0
    assert site.stored(run, "state") == "done"
    assert site.user.request("/healthz").status == 503
    stop(server)


def test_a_port_in_use_gets_a_plain_message(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ended = scfst(tmp_path, "serve", "--port", str(port))
    assert ended.returncode == 1
    assert ended.stderr.startswith(f"Port {port} is already in use.")
    assert len(ended.stderr.splitlines()) == 1


def test_a_database_that_is_away_gets_a_plain_message_without_its_password(tmp_path):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        url = f"postgres://scfst:hunter2@127.0.0.1:{unanswered.getsockname()[1]}/scfst"
        ended = scfst(tmp_path, "worker", DATABASE_URL=url)
    assert ended.returncode == 1
    assert "The database cannot be reached" in ended.stderr
    assert "Traceback" not in ended.stderr
    assert "hunter2" not in ended.stdout + ended.stderr


@pytest.mark.parametrize(
    ("text", "logged"),
    [
        ("redis://:hunter2@redis:6379/0 is down", "redis://:***@redis:6379/0 is down"),
        ("postgres://scfst:hunter@2@db/scfst", "postgres://scfst:***@db/scfst"),
        ("redis://redis/0?password=hunter2&db=1", "redis://redis/0?password=***&db=1"),
        ("Not Found: /join/hunter2/", "Not Found: /join/***"),
        ("Forbidden: /reset/MQ/hunter2/", "Forbidden: /reset/***"),
        ("http://127.0.0.1:8000/members/", "http://127.0.0.1:8000/members/"),
    ],
)
def test_the_log_leaves_out_passwords_and_tokens(text, logged):
    assert RedactingFormatter().format(logging.makeLogRecord({"msg": text})) == logged
