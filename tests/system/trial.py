"""An installation to try faults on: a user with a project, and an audit of all that is stored."""

import hashlib
import json
import os
import signal
import subprocess
import zlib
from contextlib import contextmanager
from functools import cache
from itertools import count
from uuid import UUID

import pytest

from calculations.actions.studies import PART
from calculations.methods import get_method, studies
from calculations.tables.exports import output_values
from tests.system import forking
from tests.system.server import wait_for
from tests.system.stack import Stack
from tests.system.visitor import member_fields

needs_posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals")
# The team stack comes first so that tests of it alone share their installation with the others.
STACKS = ["team", "embedded"]
team_only = pytest.mark.parametrize("site", STACKS[:1], indirect=True)

SILENCE_SECONDS = 4
CFST = get_method("cfst")
TUBE = {"b_mm": 600, "t_mm": 20, "fy_MPa": 460, "fc_MPa": 56.2}
MAP = {
    **{"case": 0, "x": "shear_span_mm", "x_from": 200, "x_to": 1200, "x_steps": 100},
    **{"y": "N_kN", "y_from": 0, "y_to": 9000, "y_steps": 60},
}

# The database itself notes every ending, so none is missed when a process dies before it logs.
_ENDED = "NEW.state IN ('done', 'failed', 'cancelled')"
_TRIGGER = (
    f"CREATE TRIGGER noting AFTER UPDATE OF state ON calculations_run FOR EACH ROW WHEN ({_ENDED})"
)
_NOTE = "INSERT INTO endings VALUES (CAST(NEW.id AS text));"
NOTING_ON_SQLITE = [f"{_TRIGGER} BEGIN {_NOTE} END"]
NOTING_ON_POSTGRES = [
    f"CREATE FUNCTION note() RETURNS trigger AS $$BEGIN {_NOTE} RETURN NEW; END$$ LANGUAGE plpgsql",
    f"{_TRIGGER} EXECUTE FUNCTION note()",
]


def tube_rows(span, case="ULS"):
    return [{**TUBE, "shear_span_mm": span, "load_case": case, "N_kN": 4433, "V_demand_kN": 7000}]


def is_running(pid):
    """An orphan that has ended may stay listed, as a zombie."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


class Trial(Stack):
    popen = forking.Process

    def __init__(self, folder, *, team):
        self.orders = folder / "orders"
        self.orders.mkdir()
        super().__init__(
            folder,
            team=team,
            program="tests.system.meddler",
            ORDERS_FOLDER=str(self.orders),
            SCFST_SILENCE_SECONDS=str(SILENCE_SECONDS),
            SCFST_LOG_LEVEL="INFO",
        )
        self.spans = count(300, 7)  # each member has an answer of its own
        self.typed = {}  # the rows of each live member, as its user last saved them
        self.pdfs = {}

    def furnish(self):
        """With a server and a worker running: an account, a member and an issued report."""
        self.sql("CREATE TABLE endings (run text)")
        for statement in NOTING_ON_POSTGRES if self.team else NOTING_ON_SQLITE:
            self.sql(statement)
        self.user = self.first_user()
        self.team_id = self.user.api("/teams")[0]["id"]
        self.project = self.user.api("/projects", {"team_id": self.team_id, "name": "Tower"})["id"]
        section = {"name": "600 × 20", "method": "cfst", "values": TUBE}
        self.section = self.user.api(f"/projects/{self.project}/sections", section)["id"]
        self.first = self.add_member()
        self.wait_until_idle()
        self.issue_report()
        self.audit()

    # What the user does

    def fields(self, name, rows):
        return member_fields(CFST, name, self.section, rows)

    def add_member(self, case="ULS"):
        span = next(self.spans)
        rows, form = tube_rows(span, case), f"/projects/{self.project}/members/new/cfst/"
        member = self.user.submit(form, **self.fields(f"C{span}", rows)).id
        self.typed[member] = rows
        return member

    def edit_member(self, member):
        span = next(self.spans)
        rows = self.typed[member] = tube_rows(span)
        self.user.submit(f"/members/{member}/edit/", **self.fields(f"C{span}", rows))

    def start_study(self):
        """Of 6,000 points, in six parts."""
        return self.user.submit(f"/members/{self.first}/studies/new/map/", **MAP).id

    def report_fields(self):
        run = self.run_of(self.first)["id"]
        return {"title": "Shear", "language": "en", "paper": "a4", "runs": run}

    def issue_report(self):
        return self.user.submit(f"/projects/{self.project}/reports/new/", **self.report_fields()).id

    def run_of(self, member):
        return self.user.api(f"/runs/{self.user.api(f'/members/{member}')['run_id']}")

    # What is done to the workers

    @contextmanager
    def ordering(self, *orders):
        """See tests/system/meddler.py for the orders."""
        for order in orders:
            (self.orders / order).touch()
        try:
            yield
        finally:
            for order in orders:
                (self.orders / order).unlink()
            for mark in [*self.orders.glob("held-*"), *self.orders.glob("taken-*")]:
                mark.unlink()

    def holders(self):
        """The process and the run of each job that has been held up."""
        marks = (mark.name.split("-", 2) for mark in self.orders.glob("held-*"))
        return [(int(pid), run) for _, pid, run in marks]

    def held(self):
        return wait_for(self.holders, 120, "a worker to reach the job")[0]

    def live_workers(self):
        return set(filter(is_running, self.worker_pids()))

    def wait_for_workers(self, number):
        wait_for(lambda: len(self.live_workers()) == number, 120, f"{number} workers")

    def kill(self, *pids):
        for pid in pids:
            os.kill(pid, signal.SIGKILL)
        wait_for(lambda: not any(map(is_running, pids)), what="the processes to die")

    @contextmanager
    def writing_blocked(self):
        """Meanwhile the site can read, but whatever locks or changes a run or a project waits."""
        with self.connect() as database:
            database.execute("BEGIN" if self.team else "BEGIN IMMEDIATE")
            if self.team:
                database.execute("LOCK calculations_project, calculations_run IN EXCLUSIVE MODE")
            yield

    def waiting_for_locks(self, table=""):
        """How many of PostgreSQL's sessions are waiting with a statement that names `table`."""
        waiting = self.sql("SELECT query FROM pg_stat_activity WHERE wait_event_type = 'Lock'")
        return sum(table in query for (query,) in waiting)

    def await_messages(self):
        """Until a message, and nothing else, has woken a worker."""
        with self.ordering("drowsy"):
            self.add_member()
            self.audit()

    def messages_handled(self):
        counter = self.orders / "messages"
        return counter.stat().st_size if counter.exists() else 0

    # What must hold afterwards

    def stored(self, run, column):
        """A column of a run's row. SQLite keeps a UUID without its hyphens."""
        return self.sql(f"SELECT {column} FROM calculations_run WHERE id = '{UUID(run).hex}'")[0][0]

    def audit(self):
        self.wait_until_idle()
        self._audit_runs()
        self._audit_members()
        self._audit_reports()
        self._audit_logs()

    def _audit_runs(self):
        """Each has ended once. A result is stored if, and only if, it ended well, and is right."""
        runs = self.sql(
            "SELECT id, kind, state, method, CAST(inputs AS text), detail, "
            "(SELECT count(*) FROM endings WHERE run = CAST(id AS text)) "
            "FROM calculations_run LEFT JOIN calculations_result ON run_id = id"
        )
        for run, kind, state, key, inputs, detail, endings in runs:
            assert endings == 1, f"{kind} run {run} ended {endings} times"
            assert (detail is not None) == (state == "done" and kind not in ("report", "import")), (
                run
            )
            if detail and kind != "part":
                expected = _library_detail(key, inputs)
                assert json.loads(zlib.decompress(detail)) == expected, run

    def _audit_members(self):
        """None is lost, and each shows the library's answer to what was typed last."""
        listed = self.user.api(f"/projects/{self.project}/members")
        assert {member["id"] for member in listed} == set(self.typed)
        for member in listed:
            run = self.user.api(f"/runs/{member['run_id']}")
            expected = _library_outputs(json.dumps(self.typed[member["id"]]))
            assert run["current"], run
            assert run["results"][0].items() >= expected.items()

    def _audit_reports(self):
        """Each has one PDF, whose bytes never change."""
        reports = self.user.api(f"/projects/{self.project}/reports")
        assert {report["id"] for report in reports} >= set(self.pdfs)
        for report in reports:
            pdf = self.user.get(f"/reports/{report['id']}/report.pdf").body
            assert pdf.startswith(b"%PDF")
            assert [file["sha256"] for file in report["files"]] == [hashlib.sha256(pdf).hexdigest()]
            assert self.pdfs.setdefault(report["id"], pdf) == pdf

    def _audit_logs(self):
        secrets = [self.user.token, (self.folder / "data" / "secret-key").read_text().strip()]
        if self.team:
            secrets += [self.postgres.password, self.redis.password]
            assert "deadlock" not in self.postgres.log.read_text(encoding="utf-8")
        log = self.logged()
        assert [secret for secret in secrets if secret in log] == []


@cache
def _library_outputs(rows):
    (outcome,) = CFST.analyse(CFST.member("", json.loads(rows)).rows).outcomes
    return output_values(CFST, outcome)


@cache
def _library_detail(key, text):
    """Cached, since each audit covers every run so far, and most studies are the same map."""
    method, inputs = get_method(key), json.loads(text)
    member = method.member("", inputs["rows"])
    if "plan" not in inputs:
        return method.stored.dump_python(method.analyse(member.rows), mode="json")["detail"]
    plan = studies.PLAN.validate_python(inputs["plan"])
    points = [
        point
        for start in range(0, plan.size, PART)
        for point in studies.calculate(method, member, plan, start, min(start + PART, plan.size))
    ]
    return studies.POINTS.dump_python(points, mode="json", exclude_defaults=True)


@contextmanager
def deployed(folder, *, team):
    """As each is meant to be run: `scfst serve`, or gunicorn and two of `scfst worker`."""
    with Trial(folder, team=team) as site:
        if team:
            site.server = site.gunicorn()
            site.workers(2)
        else:
            site.server = site.serve(workers=2)
        site.wait_for_workers(2)
        site.furnish()
        yield site
