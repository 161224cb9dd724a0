"""Holding an uploaded file, and importing it whole or not at all."""

import zlib
from collections.abc import Iterable, Iterator
from datetime import timedelta
from itertools import chain
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from calculations.actions import editing, import_jobs
from calculations.actions.import_forces import FINDINGS, stage_forces
from calculations.actions.import_jobs import Attempt, Stopped
from calculations.actions.import_plan import ImportPlan
from calculations.actions.import_sections import as_read
from calculations.actions.import_staging import Reach, Snapshot, Stage, new_staging, switch
from calculations.language import message, use_language
from calculations.methods import get_method
from calculations.models import Change, Project, Run, Upload
from calculations.models.upload import LIFETIME
from calculations.problems import InputError, Problem
from calculations.tables import FileError, Reading, read_table
from calculations.tables.files import ZIP
from calculations.tasks.queue import Ending
from calculations.tasks.sweeping import let_others_write
from scfst_site.accounts.models import User

MAX_HELD = MOST_HELD = 10  # for one user
ROWS_AT_ONCE = 500  # of one transaction. A table with more is stored by a worker
PIECE_BYTES = 16 * 2**20


class PreviewOutdated(Exception):
    """The import would now do something else than its preview showed."""


def hold(user: User, project: Project, method: str, name: str, data: bytes, **more: Any) -> Upload:
    """Keep a file until its preview is confirmed."""
    held = user.uploads.held_for(user).defer("data").order_by("-created")
    for oldest in held[MAX_HELD - 1 :]:
        discard(oldest)
    with transaction.atomic():
        # Force tables are too large to delete at once, so they wait for a worker's sweep.
        Upload.objects.expired().filter(has_forces=False).only("pk").delete()
        return Upload.objects.create(
            user=user, project=project, method=method, name=name, data=data, **more
        )


def hold_forces(
    user: User, project: Project, method: str, table: tuple[str, bytes], schedule: tuple[str, bytes]
) -> Upload:
    """As `hold`, for a force table and its schedule, if any: each a name and its bytes."""
    (name, data), (schedule_name, listed) = table, schedule
    upload = hold(user, project, method, name, listed, has_forces=True, schedule_name=schedule_name)
    deflated = not data.startswith(ZIP)  # a workbook is compressed already
    for start in range(0, len(data), PIECE_BYTES):
        if start:
            let_others_write()
        piece = data[start : start + PIECE_BYTES]
        upload.pieces.create(data=zlib.compress(piece, 1) if deflated else piece, deflated=deflated)
    return upload


@transaction.atomic
def discard(upload: Upload) -> bool:
    """Stop the work on an upload, and let it expire. False if it has been imported already."""
    import_jobs.stop(upload)
    expired = timezone.now() - LIFETIME - timedelta(minutes=1)
    Upload.objects.filter(pk=upload.pk).update(created=expired)
    return not upload.imported


def confirm(user: User, upload: Upload, reading: Reading, fingerprint: str) -> ImportPlan | None:
    """Carry out the plan that has this fingerprint. None if the upload is imported already."""
    project = upload.project
    with editing.locked(project):
        if Upload.objects.filter(pk=upload.pk, imported=True).exists():
            return None
        plan = ImportPlan(project, get_method(upload.method), reading)
        if plan.mistakes or plan.fingerprint() != fingerprint:
            raise PreviewOutdated
        stage = Stage(new_staging(project), calculating=False)
        for _rows in _gather(user, plan, stage):
            pass
        stage.write()
        _switch(upload, stage.staging)
    return plan


def confirm_forces(user: User, upload: Upload, job: str, *, delete_gone: bool) -> None:
    """Switch in what the job `job` has staged. Raises PreviewOutdated."""
    project, method = upload.project, get_method(upload.method)
    with editing.locked(project):
        fields = ["imported", "job", "staging", "findings"]
        upload.refresh_from_db(fields=fields, from_queryset=Upload.objects.select_for_update())
        if upload.imported:
            return
        staging = upload.staging
        if not (staging and upload.findings and str(upload.job_id) == job):
            raise PreviewOutdated
        found = FINDINGS.validate_python(upload.findings)
        calculating = staging.runs.filter(state__in=Run.UNFINISHED).exists()
        if calculating or Snapshot(project, method).digest(found.reach) != found.digest:
            raise PreviewOutdated
        _switch(upload, staging)
        if delete_gone:
            _delete_members(user, project, method.key, found.gone)


def _switch(upload: Upload, staging: Project) -> None:
    if upload.project.deleted:
        raise InputError(Problem("", message("The project has been deleted meanwhile.")))
    switch(upload.project, staging)
    Upload.objects.filter(pk=upload.pk).update(imported=True, data=b"", staging=None)


def _delete_members(user: User, project: Project, method: str, names: tuple[str, ...]) -> None:
    for start in range(0, len(names), ROWS_AT_ONCE):
        gone = project.specimens.filter(deleted=None, name__in=names[start : start + ROWS_AT_ONCE])
        shared = {"author_name": user.name, "action": Change.Action.DELETED, "method": method}
        shared |= {"kind": Change.Kind.SPECIMEN}
        Change.objects.bulk_create(
            Change(
                project=project,
                subject_id=pk,
                subject_name=name,
                version=version + 1,
                differences=[],
                **shared,
            )
            for pk, name, version in gone.values_list("pk", "name", "version")
        )
        gone.update(deleted=timezone.now(), version=F("version") + 1)


def _gather(user: User, plan: ImportPlan, stage: Stage) -> Iterator[int]:
    """Put a plan on the stage, giving after each section or member how many rows it is worth."""
    for section in plan.sections.created:
        stage.add_section(section, Change.of(user, section, Change.Action.CREATED, {}))
        yield 1
    for each in plan.sections.revised:
        change = Change.of(user, each.new, Change.Action.EDITED, each.old.facts())
        stage.replace_section(each.new, change)
        yield 1
    for entry in (*plan.created, *plan.updated):
        old, new = entry.old, entry.new
        if old is None:
            stage.add_member(new, Change.of(user, new, Change.Action.CREATED, {}))
        else:
            new.version += entry.edited
            edit = Change.of(user, new, Change.Action.EDITED, old.facts()) if entry.edited else None
            stage.replace_member(new, edit, anew=old.rows() != new.rows())
        yield len(entry.source.rows)


def perform(run: Run) -> Ending:
    """A worker's part: stage a force table for its preview, or store a large table of members."""
    try:
        attempt = Attempt(run)
        try:
            with use_language(attempt.upload.answers["language"]):
                return (stage_forces if attempt.upload.has_forces else _store_members)(attempt)
        except FileError as error:
            reasons: Iterable[Any] = [error.message]
        except InputError as error:
            reasons = [problem.message for problem in error.problems]
    except Stopped:
        return Ending()
    return Ending(store=lambda: import_jobs.release(attempt.upload), reasons=tuple(reasons))


def _store_members(attempt: Attempt) -> Ending:
    upload, stage = attempt.upload, attempt.stage
    project, method = upload.project, get_method(upload.method)
    reading = read_table(bytes(upload.data), method, **upload.reading_options())
    attempt.report(0.2)
    before = Snapshot(project, method)
    plan = ImportPlan(project, method, reading)
    if plan.mistakes or plan.fingerprint() != upload.answers["fingerprint"]:
        return Ending(store=lambda: import_jobs.release(upload))
    entries = [*plan.created, *plan.updated, *plan.unchanged]
    named = chain(plan.sections.set_beside, (as_read(e.new.section.name) for e in entries))
    reach = Reach(
        frozenset(as_read(entry.new.name) for entry in entries),
        frozenset(named),
        frozenset(str(each.old.pk) for each in plan.sections.revised),
    )
    digest = before.digest(reach)
    total = len(reading.rows) + len(plan.sections.created) + len(plan.sections.revised)
    done = written = 0
    for rows in _gather(upload.user, plan, stage):
        done += rows
        if done - written >= ROWS_AT_ONCE:
            attempt.write(0.3 + 0.7 * done / total)
            written = done
    attempt.write(1)

    def store() -> None:
        with editing.locked(project):
            unchanged = Snapshot(project, method).digest(reach) == digest
            if unchanged and not project.deleted and attempt.conclude(plan.counts()):
                _switch(upload, stage.staging)
            else:
                import_jobs.release(upload)

    return Ending(store=store)
