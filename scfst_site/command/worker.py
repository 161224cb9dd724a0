"""`scfst worker`: one Celery worker, which uses one core."""

import os
import sys
import threading
import time
import warnings
from argparse import SUPPRESS, ArgumentParser, Namespace

from celery.exceptions import SecurityWarning
from celery.signals import setup_logging
from celery.worker import state as celery_state
from django.conf import settings
from django.db import connection

from calculations.methods import warm_up
from calculations.processes import settle
from calculations.tasks.worker import this_worker
from scfst_site.celery import app, prepare_broker
from scfst_site.command.migrate import require_tables
from scfst_site.supervisor import SHUTDOWN_SECONDS

# Where they share cores, pages go first. On a desktop, other programs must not starve a worker.
NICENESS, SUPERVISED_NICENESS = 19, 5


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--supervised", action="store_true", help=SUPPRESS)


def run(arguments: Namespace) -> int:
    if arguments.supervised:
        threading.Thread(target=_stop_with_supervisor, args=[_detach_stdin()], daemon=True).start()
    elif connection.vendor != "sqlite" and not settings.REDIS_URL:
        print("REDIS_URL is not set, so this worker finds runs up to 2 s late.", file=sys.stderr)
    require_tables()
    prepare_broker()
    warm_up()
    settle()
    if hasattr(os, "nice"):
        os.nice(SUPERVISED_NICENESS if arguments.supervised else NICENESS)
    warnings.simplefilter("ignore", SecurityWarning)  # advice on a --uid option that we lack
    setup_logging.connect(_keep_django_logging)
    # The solo pool is the one that works alike on every system. More cores take more workers.
    worker = app.Worker(
        hostname=f"scfst@{this_worker.name}",
        pool="solo",
        concurrency=1,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    with this_worker.running():
        worker.start()
    return worker.exitcode or 0


def _keep_django_logging(**_: object) -> None:
    """Celery leaves logging alone when anything listens to this signal."""


def _detach_stdin() -> int:
    """Move standard input to a new descriptor, since on Windows a wait on it can hang imports."""
    pipe = os.dup(sys.stdin.fileno())
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    return pipe


def _stop_with_supervisor(pipe: int) -> None:
    """Stop the worker when the pipe from `scfst serve` closes, as it does even on a kill."""
    os.read(pipe, 1)
    celery_state.should_stop = 0  # what SIGTERM does, without the words on the console
    time.sleep(SHUTDOWN_SECONDS)
    os._exit(1)


PATIENCE_SECONDS = SHUTDOWN_SECONDS  # its released name
