"""The life of a run: queued, claimed, and ended exactly once.

The database is the queue. A Celery message names no run and only tells a worker to look, so one
that is lost, late or delivered twice does no harm.

Against deadlocks on PostgreSQL, a study is locked before any of its parts, and claims and
heartbeats pass over rows that are locked.
"""

import logging
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now
from django.utils import timezone

from calculations.language import Message, message
from calculations.models import Project, RenderedSheet, Run, Worker
from calculations.models.run import REASONS, silence_began
from calculations.problems import InputError, Problem
from calculations.tasks.sweeping import sweep
from scfst_site.celery import app

log = logging.getLogger(__name__)

DRAIN_TASK = "scfst.drain"
BATCH = 25  # members that share a turn, and are claimed and stored together
MAX_ATTEMPTS = 3
MAX_WAITING = 60_000  # runs of one team: the largest import, and room to work beside it
OVERDUE = timedelta(seconds=30)
KEEP_SUPERSEDED = timedelta(days=7)


@dataclass(frozen=True)
class Ending:
    """How a run ends: done, with `fields` for its row and what `store` writes; or failed."""

    fields: dict[str, Any] = field(default_factory=dict)
    store: Callable[[], object] | None = None
    reasons: tuple[Message, ...] = ()


def enqueue(project: Project, runs: Sequence[Run]) -> None:
    """Store runs, and wake the workers once the transaction has committed."""
    if not runs:
        return
    unfinished, room = Run.objects.filter(state__in=Run.UNFINISHED), MAX_WAITING - len(runs)
    # The whole server's are far quicker to count than one team's.
    if unfinished.count() > room and (
        (waiting := unfinished.filter(project__team=project.team_id).count()) > room
    ):
        reason = message(
            "Your team has {waiting} jobs waiting, and this would add {more}; the limit is "
            "{limit}. Try again when some have finished.",
            waiting=str(waiting),
            more=str(len(runs)),
            limit=str(MAX_WAITING),
        )
        raise InputError(Problem("", reason))
    Run.objects.bulk_create(runs)
    turns = len({run.turn for run in runs})
    transaction.on_commit(lambda: notify(min(turns, 4)))


def notify(workers: int = 1) -> None:
    try:
        for _ in range(workers):
            app.send_task(DRAIN_TASK, ignore_result=True)
    except Exception as error:  # each transport has errors of its own
        log.warning("The broker cannot be reached, so runs start a little late: %s", error)


def ready() -> QuerySet[Run]:
    return Run.objects.filter(state=Run.State.QUEUED, parts_pending=0).order_by("turn", "created")


def claim(token: uuid.UUID, *, overdue_first: bool = False) -> list[Run]:
    """Take the next run, or the next batch of members, so that no other worker does.

    Without `overdue_first` now and then, a steady stream of new jobs would starve a long one.
    """
    if not ready().exists():
        return []
    with transaction.atomic():
        free = ready().select_for_update(skip_locked=True, no_key=True)
        overdue = free.filter(created__lt=timezone.now() - OVERDUE).order_by("created")
        runs = list((overdue_first and overdue[:1]) or free[:1])
        # A run that a page awaits goes alone. So does a second attempt, so that a run that kills
        # its worker takes no other along.
        if (
            runs
            and runs[0].kind == Run.Kind.MEMBER
            and not (runs[0].attempts or runs[0].awaited_in)
        ):
            alike = free.filter(kind=Run.Kind.MEMBER, attempts=0, awaited_in="", turn=runs[0].turn)
            runs = list(alike[:BATCH])
        Run.objects.filter(pk__in=[run.pk for run in runs]).update(
            state=Run.State.RUNNING, claim=token, heartbeat=Now(), attempts=F("attempts") + 1
        )
    for run in runs:
        run.claim = token
    return runs


def held(token: uuid.UUID | None) -> QuerySet[Run]:
    return Run.objects.filter(state=Run.State.RUNNING, claim=token)


@transaction.atomic
def keep_alive(token: uuid.UUID) -> None:
    free = held(token).select_for_update(skip_locked=True, no_key=True)
    Run.objects.filter(pk__in=list(free.values_list("pk", flat=True))).update(heartbeat=Now())


def _lock(study: uuid.UUID) -> None:
    list(Run.objects.filter(pk=study).select_for_update(no_key=True).values_list("pk"))


@transaction.atomic
def end(run: Run, ending: Ending) -> bool:
    """End a claimed run; False if it has been cancelled or given to another worker since."""
    state = Run.State.FAILED if ending.reasons else Run.State.DONE
    closing = {"state": state, "finished": timezone.now(), "engine_version": run.present_version}
    closing["reasons"] = REASONS.dump_python(ending.reasons, mode="json")
    if run.parent_id:
        _lock(run.parent_id)
    if not held(run.claim).filter(pk=run.pk).update(**closing, **ending.fields):
        return False
    if ending.store:
        ending.store()
    if run.parent_id and ending.reasons:
        _close_with_parts(run.parent_id, closing)
    elif run.parent_id:
        Run.objects.filter(pk=run.parent_id).update(parts_pending=F("parts_pending") - 1)
    transaction.on_commit(lambda: log.info("%s %s", run, state))
    return True


def _close_with_parts(pk: uuid.UUID, closing: dict[str, Any]) -> None:
    unfinished = Run.objects.filter(state__in=Run.UNFINISHED)
    unfinished.filter(parent=pk).update(state=Run.State.CANCELLED, finished=timezone.now())
    unfinished.filter(pk=pk).update(**closing)


@transaction.atomic
def cancel(study: Run) -> None:
    _lock(study.pk)
    _close_with_parts(study.pk, {"state": Run.State.CANCELLED, "finished": timezone.now()})


def retry(run: Run) -> None:
    """Queue a failed run again as it is."""
    failed = Run.objects.filter(pk=run.pk, state=Run.State.FAILED)
    failed.update(state=Run.State.QUEUED, attempts=0, reasons=[], finished=None)
    transaction.on_commit(notify)


def recover_silent() -> None:
    """Queue again the runs of workers that have gone silent, but not for ever."""
    silent = Run.objects.filter(state=Run.State.RUNNING, heartbeat__lt=silence_began())
    for run in silent.defer("inputs"):
        if run.attempts >= MAX_ATTEMPTS:
            reason = message(
                "The worker stopped {count} times while it was on this job, so the job has been "
                "given up. The server's log knows it as {run}.",
                count=str(run.attempts),
                run=str(run.pk),
            )
            if end(run, Ending(reasons=(reason,))):
                log.error("%s went silent %s times, and is given up", run, run.attempts)
        elif silent.filter(pk=run.pk).update(state=Run.State.QUEUED, claim=None):
            log.warning("%s went silent, and is queued again", run)


def prune() -> None:
    """Forget old runs that no member points to. Studies, reports and changed verdicts stay."""
    long_ago = timezone.now() - KEEP_SUPERSEDED
    superseded = (
        Run.objects.filter(
            kind__in=(Run.Kind.MEMBER, Run.Kind.PART, Run.Kind.IMPORT),
            finished__lt=long_ago,
            current_for=None,
        )
        .exclude(parent__state__in=Run.UNFINISHED)
        .filter(Q(upgraded=False) | Q(verdict=F("earlier_verdict")))
    )
    Run.objects.filter(pk__in=list(superseded.values_list("pk", flat=True)[:500])).delete()
    Worker.objects.filter(seen__lt=long_ago).delete()
    RenderedSheet.prune()
    sweep()


# As released
nudge, MOST_ATTEMPTS, MOST_WAITING = notify, MAX_ATTEMPTS, MAX_WAITING
