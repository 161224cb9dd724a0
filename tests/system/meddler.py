"""The real `scfst` command, with jobs that a test can hold up or poison at a chosen point.

Run it as `python -m tests.system.meddler`. It takes its orders from empty files in the folder
ORDERS_FOLDER. JOB is a kind of run, such as member or report, or part-N for a study's Nth part.

    hold-JOB     work the job out, and wait before ending it
    storing-JOB  likewise, but wait inside the transaction that ends it, with half of it written
    staging      wait in an import, once it has stored its first members
    fail-JOB     end it with a failure
    poison       die of SIGKILL on any member whose first load case is called "poison"
    hang         give a job one second, rather than twenty minutes
    drowsy       look for work only when a message says so

An order to wait holds up only the first job that it fits. Its worker makes the files taken-ORDER
and held-PID-RUN, and waits until the former has gone. Each message adds a byte to `messages`.
"""

import os
import signal
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tests.system import forking

ORDERS = Path(os.environ["ORDERS_FOLDER"])


def ordered(name):
    return (ORDERS / name).exists()


def wait_while(order, run):
    with suppress(OSError):  # no such order, or another job has taken it
        os.link(ORDERS / order, ORDERS / f"taken-{order}")
        (ORDERS / f"held-{os.getpid()}-{run.pk}").touch()
        while ordered(f"taken-{order}"):
            time.sleep(0.02)


def meddle_with_jobs():
    from celery.signals import task_postrun

    from calculations.actions.import_jobs import Attempt
    from calculations.language import message
    from calculations.tasks import jobs, queue, worker

    perform, poll, deadline = jobs.perform, worker.ThisWorker.poll, worker.DEADLINE_SECONDS

    def meddling(run):
        job = f"part-{run.turn}" if run.kind == "part" else run.kind
        worker.DEADLINE_SECONDS = 1 if ordered("hang") else deadline
        first_case = run.inputs["rows"][0].get("load_case") if job == "member" else None
        if first_case == "poison" and ordered("poison"):
            os.kill(os.getpid(), signal.SIGKILL)
        ending = perform(run)
        if ordered(f"fail-{job}"):
            ending = queue.Ending(reasons=(message("Failed to order."),))
        wait_while(f"hold-{job}", run)

        def store():
            if ending.store:
                ending.store()
            wait_while(f"storing-{job}", run)

        return replace(ending, store=store)

    def write_and_wait(attempt, progress, write=Attempt.write):
        write(attempt, progress)
        wait_while("staging", attempt.upload.job)

    @task_postrun.connect(weak=False)
    def count_message(**_):
        with (ORDERS / "messages").open("ab") as messages:
            messages.write(b".")

    jobs.perform, Attempt.write = meddling, write_and_wait
    worker.ThisWorker.poll = lambda self: ordered("drowsy") or poll(self)


def meddle_with_supervisor():
    """So that the workers that `serve` starts take orders too, and are forks if it is one."""
    from scfst_site import supervisor

    def start_module(_module, *arguments, start=supervisor.start_module, **options):
        if forking.SOCKET_VARIABLE in os.environ:
            return forking.Forked(["-m", __spec__.name, *arguments], **options)
        return start(__spec__.name, *arguments, **options)

    supervisor.start_module = start_module


if __name__ == "__main__":
    from scfst_site.command import main, set_up_django

    os.environ["DJANGO_SETTINGS_MODULE"] = "scfst_site.settings"
    set_up_django()
    if sys.argv[1] == "worker":
        meddle_with_jobs()
    else:
        meddle_with_supervisor()
    sys.exit(main())
