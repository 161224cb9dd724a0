"""The processes of one installation, embedded or team, and a way to read its database."""

import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing, suppress

import psycopg

from tests.system.server import environment, wait_for
from tests.system.services import Postgres, Redis, free_port
from tests.system.visitor import Visitor

FIRST_START_SECONDS = 600  # it may compile the solvers


class Stack(ExitStack):
    """Everything that it has started ends with its `with` block."""

    popen = subprocess.Popen

    def __init__(self, folder, *, team, program="scfst_site", **variables):
        super().__init__()
        self.reader = None
        self.folder, self.team, self.program = folder, team, program
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"
        self.log = folder / "scfst.log"
        self.environment = environment(folder / "data", DATABASE_URL="", REDIS_URL="", **variables)

    def __enter__(self):
        try:
            if self.team:
                self.postgres = self.enter_context(Postgres(self.folder))
                self.redis = self.enter_context(Redis(self.folder))
                self.environment["DATABASE_URL"] = self.postgres.new_database()
                self.environment["REDIS_URL"] = self.redis.url
        except BaseException:
            self.close()
            raise
        return self

    def start(self, module, *arguments):
        """Run `python -m module`. All processes write to one log."""
        with self.log.open("ab") as log:
            command = [sys.executable, "-m", module, *arguments]
            process = self.popen(
                command, env=self.environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        self.callback(stop, process)
        return process

    def until(self, process, condition, what):
        def met():
            assert process.poll() is None, self.logged()[-4000:]
            return condition()

        wait_for(met, FIRST_START_SECONDS, what)
        return process

    def serve(self, workers):
        arguments = ("serve", "--port", str(self.port), "--workers", str(workers))
        return self.until(self.start(self.program, *arguments), self.answers, "the server")

    def gunicorn(self, *, migrating=True):
        if migrating:
            assert self.start(self.program, "migrate").wait(FIRST_START_SECONDS) == 0, self.logged()
        options = ("--workers", "2", "--threads", "16", "--preload")
        bind = ("--bind", f"127.0.0.1:{self.port}", "--no-control-socket")
        process = self.start("gunicorn", "scfst_site.wsgi", *options, *bind)
        return self.until(process, self.answers, "gunicorn")

    def workers(self, number):
        processes = [self.start(self.program, "worker") for _ in range(number)]
        for process in processes:
            self.until(process, lambda pid=process.pid: pid in self.worker_pids(), "a worker")
        return processes

    def answers(self):
        with suppress(OSError):
            return Visitor(self.address).request("/login/").status == 200
        return False

    def worker_pids(self):
        """Of the workers that have signed on, and not off. A name is host-pid-random."""
        return {
            int(name.split("-")[-2]) for (name,) in self.sql("SELECT name FROM calculations_worker")
        }

    def first_user(self):
        link = next(word for word in reversed(self.logged().split()) if "/join/" in word)
        user = Visitor(self.address)
        user.join(link, "owner")
        return user

    def logged(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def connect(self):
        if self.team:
            return closing(psycopg.connect(self.environment["DATABASE_URL"], autocommit=True))
        file = self.folder / "data" / "scfst.sqlite3"
        return closing(sqlite3.connect(file, timeout=60, isolation_level=None))

    def sql(self, statement):
        """Over one connection, since a new one costs PostgreSQL a process, at every poll."""
        if self.reader:
            with suppress(psycopg.OperationalError):  # the database has been restarted
                return rows_of(self.reader.execute(statement))
        self.reader = self.enter_context(self.connect())
        return rows_of(self.reader.execute(statement))

    def count_runs(self, *states):
        listed = ", ".join(f"'{state}'" for state in states)
        return self.sql(f"SELECT count(*) FROM calculations_run WHERE state IN ({listed})")[0][0]

    def wait_until_idle(self, seconds=120):
        wait_for(lambda: not self.count_runs("queued", "running"), seconds, "all runs to end")


def rows_of(cursor):
    return cursor.fetchall() if cursor.description else []


def stop(process):
    process.terminate()
    try:
        process.wait(30)
    finally:
        process.kill()
