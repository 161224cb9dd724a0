"""A worker process: the Celery task that drains the queue, with a heartbeat and a poller."""

import logging
import os
import socket
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import cycle

from celery.worker import state as celery_state
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error as DatabaseError
from django.db import close_old_connections, connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.models import QuerySet
from django.db.models.functions import Now

from calculations.models import Worker
from calculations.tasks import jobs, queue
from scfst_site.celery import app, prune_broker

log = logging.getLogger(__name__)

PRUNE_SECONDS = 60
# A job that hangs would keep its heartbeat, and Celery's time limits need the prefork pool.
DEADLINE_SECONDS = 20 * 60


class ThisWorker:
    def __init__(self) -> None:
        self.name = f"{socket.gethostname()}-{os.getpid()}-{uuid.uuid4().hex[:6]}"
        self.claim: uuid.UUID | None = None
        self.claimed_at = 0.0
        self.overdue_first = cycle((False, False, True))
        self.in_touch_since = time.monotonic()
        self.pruned_at = time.monotonic()
        self.working = threading.Lock()
        self.stopping = threading.Event()

    def drain(self) -> None:
        """Work until nothing is queued, or the worker is told to stop."""
        with self.working:
            close_old_connections()
            try:
                while not self._told_to_stop() and self.work_once():
                    pass
            except DatabaseError as error:
                log.warning("The database cannot be used, so runs wait until it can: %s", error)
                connection.close()

    def _told_to_stop(self) -> bool:
        return self.stopping.is_set() or celery_state.should_stop is not None

    def work_once(self) -> bool:
        """Claim, perform and end what is next. False if nothing is."""
        self.claimed_at, self.claim = time.monotonic(), uuid.uuid4()
        try:
            runs = queue.claim(self.claim, overdue_first=next(self.overdue_first))
            endings = []
            for run in runs:
                log.info("%s started by %s", run, self.name)
                endings.append(jobs.perform(run))
            if runs:
                if not connection.is_usable():  # the database was restarted meanwhile
                    connection.close()
                with transaction.atomic():
                    for run, ending in zip(runs, endings, strict=True):
                        queue.end(run, ending)
            return bool(runs)
        finally:
            self.claim = None  # whatever was not ended now goes silent, and is recovered

    def poll(self) -> None:
        """Take up work that no message has told of, as when the broker is down or lost it."""
        if not self.working.locked():
            self.drain()

    def beat(self) -> None:
        claim = self.claim
        if claim and time.monotonic() - self.claimed_at > DEADLINE_SECONDS:
            runs = ", ".join(map(str, queue.held(claim)))
            log.critical("Past the deadline, so this worker ends: %s", runs)
            os._exit(1)
        if claim:
            queue.keep_alive(claim)
        if not self._listed_alive().update(seen=Now()):
            self.in_touch_since = time.monotonic()
            Worker.objects.update_or_create(name=self.name, defaults={"seen": Now()})

    def recover(self) -> None:
        """Apart from the heartbeat, since all of this can wait for other workers' locks."""
        # What kept this worker silent (the database away, a laptop asleep) kept the others
        # silent too, so they get time to speak before their runs are taken from them.
        heard = self._listed_alive().exists()
        if heard and time.monotonic() - self.in_touch_since > settings.SILENCE_SECONDS / 2:
            queue.recover_silent()
        self.poll()
        if time.monotonic() - self.pruned_at > PRUNE_SECONDS:
            self.pruned_at = time.monotonic()
            queue.prune()
            SessionStore.clear_expired()
            prune_broker()

    def _listed_alive(self) -> QuerySet[Worker]:
        return Worker.objects.alive().filter(name=self.name)

    @contextmanager
    def running(self) -> Iterator[None]:
        connection_created.connect(_set_up_connection)
        connection.close()
        stopped = threading.Event()
        heartbeat = _repeat(self.beat, until=stopped)
        poller = _repeat(self.recover, until=self.stopping)
        try:
            yield
        finally:
            self.stopping.set()
            while poller.is_alive() and celery_state.should_terminate is None:
                poller.join(0.2)  # until its run has ended, or a second Ctrl-C
            stopped.set()
            heartbeat.join(5)
            with suppress(DatabaseError):
                Worker.objects.filter(name=self.name).delete()

    look, patrol, on_duty = poll, recover, running  # as released


def _set_up_connection(connection: BaseDatabaseWrapper, **_: object) -> None:
    """Name it, and limit its idle transactions.

    PostgreSQL would otherwise keep for hours the locks of a worker whose host has vanished.
    """
    if connection.vendor == "postgresql":
        milliseconds = round(2000 * settings.SILENCE_SECONDS)
        with connection.cursor() as cursor:
            cursor.execute(f"SET idle_in_transaction_session_timeout = {milliseconds}")
            cursor.execute(f"SET application_name = 'scfst worker {os.getpid()}'")


def _repeat(action: Callable[[], None], until: threading.Event) -> threading.Thread:
    def loop() -> None:
        while not until.is_set():
            try:
                action()
            except Exception as error:  # the thread must outlast a database that is restarting
                log.warning("This worker's %s failed: %s", action.__name__, error)
                connection.close()
            until.wait(min(2, settings.SILENCE_SECONDS / 5))

    thread = threading.Thread(target=loop, daemon=True)
    thread.start()
    return thread


this_worker = ThisWorker()


@app.task(name=queue.DRAIN_TASK)
def drain() -> None:
    this_worker.drain()
