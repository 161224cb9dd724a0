"""A worker, the server and the broker, killed in the middle of a building's import and report.

Expected utilisations are the library's, on the same files.
"""

import hashlib
import subprocess
from contextlib import contextmanager
from itertools import count

import pytest

from calculations.methods import get_method
from calculations.tables import forces
from tests.system.server import wait_for
from tests.system.trial import needs_posix, team_only
from tests.tables.force_tables import etabs_csv, schedule_csv

pytestmark = needs_posix

COLUMN = get_method("column")
COLUMNS, COMBINATIONS = 27, 100  # more than an import stores in one transaction


class Tower:
    """A project with a building, whose model has larger forces at each run."""

    def __init__(self, site):
        self.site, self.user, self.scales = site, site.user, count(1.0, 0.5)
        project = self.user.api("/projects", {"team_id": site.team_id, "name": "Building"})
        self.path = f"/projects/{project['id']}/"
        self.confirm(self.upload())

    def upload(self):
        self.table = etabs_csv(COLUMNS, COMBINATIONS, stations=2, scale=next(self.scales))
        files = {"file": ("model.csv", self.table), "schedule": ("sections.csv", schedule_csv())}
        return self.user.upload(self.user.get(f"{self.path}import/"), files, method="column")

    def confirm(self, page):
        assert "Imported." in self.user.send(self.user.awaited(page), confirm="1").text

    def members(self):
        return {each["name"]: each for each in self.user.api(f"{self.path}members")}

    def expected(self):
        schedule = forces.read_schedule(schedule_csv(), COLUMN)
        for member in forces.join(forces.read_forces(self.table, COLUMN), COLUMN, schedule):
            outcomes = COLUMN.evaluate(COLUMN.member("", member.rows()).rows)
            yield member.name, max(outcome.utilisation for outcome in outcomes)

    @contextmanager
    def half_way(self):
        """Gives the workers that hold its report and its next run. Each then ends just once."""
        site, before = self.site, self.members()
        with site.ordering("hold-report", "staging"):
            fields = {"title": "Columns", "language": "en", "paper": "a4", "kind": "schedule"}
            report = self.user.submit(f"{self.path}reports/new/", **fields)
            page = self.upload()
            wait_for(lambda: len(site.holders()) == 2, 120, "the report and the import")
            workers, self.jobs = zip(*site.holders(), strict=True)
            yield workers
        site.wait_until_idle()
        assert [site.stored(job, "state") for job in self.jobs] == ["done", "done"]
        assert self.members() == before
        self.confirm(page)
        now = self.members()
        assert now.keys() == before.keys()
        for name, utilisation in self.expected():
            assert now[name]["version"] == before[name]["version"] + 1
            assert site.stored(now[name]["run_id"], "utilisation") == pytest.approx(utilisation)
        pdf = self.user.get(f"{report.path}report.pdf").body
        [file] = self.user.api(f"/reports/{report.id}")["files"]
        assert (pdf[:4], file["sha256"]) == (b"%PDF", hashlib.sha256(pdf).hexdigest())
        site.audit()

    def attempts(self):
        return [self.site.stored(job, "attempts") for job in self.jobs]


@pytest.fixture(scope="package")
def tower(site):
    return Tower(site)


def test_both_workers_are_killed(site, tower):
    with tower.half_way() as workers:
        site.kill(*workers)
        if site.team:  # `scfst serve` replaces its own
            site.workers(2)
    assert tower.attempts() == [2, 2]
    site.wait_for_workers(2)


def test_the_server_is_killed(site, tower):
    """gunicorn's workers are its web processes, and those of `scfst serve` hold the jobs."""
    with tower.half_way():
        children = ["pgrep", "-P", str(site.server.pid)]
        started = subprocess.check_output(children).split() if site.team else site.live_workers()
        site.kill(site.server.pid, *map(int, started))
        assert not site.answers()
        site.server = site.gunicorn(migrating=False) if site.team else site.serve(workers=2)
    assert tower.attempts() == ([1, 1] if site.team else [2, 2])
    site.wait_for_workers(2)


@team_only  # the embedded broker is a file
def test_the_broker_is_killed(site, tower):
    warnings = site.logged().count("The broker cannot be reached")
    try:
        with tower.half_way():
            site.kill(site.redis.process.pid)
    finally:
        site.redis.stop()
        site.redis.start()
    assert site.logged().count("The broker cannot be reached") > warnings
    assert tower.attempts() == [1, 1]
    site.await_messages()
