"""Saving and checking reports."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from uuid import UUID, uuid4

from django.db.models import Max, QuerySet
from django.utils import timezone

from calculations import engine
from calculations.actions import editing, freezing, revisions
from calculations.language import Message, message, use_language
from calculations.methods import engine_versions
from calculations.models import CheckRequest, Project, Report, ReportEntry, Review, Run, Verdict
from calculations.problems import InputError, Problem
from calculations.sheets.document import TitleBlock
from calculations.tasks.queue import enqueue
from scfst_site.accounts.models import Logo, Role, User

COMMENT_LENGTH = 5000
NOTE_LENGTH = 300
SHORT = 4  # entries of a report, with its summary
NO_CHECKER = message("The checker must be an editor or owner in the team, and not the preparer.")


def title_block(
    project: Project | None, title: str, methods: Iterable[str] = (), **more: str
) -> TitleBlock:
    """Today's title block, for a report or an export of results of these methods."""
    if project:
        more |= {
            "firm": project.team.firm or project.team.name,
            "project": project.name,
            "job_number": project.job_number,
            "client": project.client,
        }
    version = engine_versions(methods) or engine.VERSION
    return TitleBlock(title, timezone.localdate().isoformat(), version, **more)


def save_report(
    user: User,
    project: Project,
    run_ids: Sequence[UUID],
    *,
    title: str,
    language: str,
    paper: str,
    revises: Report | None = None,
    pk: UUID | None = None,
    kind: str = Report.Kind.SHEETS,
    one_page: bool = False,
    note: str = "",
    checker: User | None = None,
    seen: str = "",
) -> Report:
    """Freeze the results of runs as a new report, or as the next revision of `revises`.

    It takes runs rather than members, so that what is issued is what the user was looking at. For
    a schedule of all members, `seen` does the same: it is the `members_state` of that moment.
    """
    pk = pk or uuid4()
    if existing := project.reports.filter(pk=pk).first():
        return existing
    # A building takes seconds to read, so that is done first, and confirmed under the lock.
    project.refresh_from_db()
    if seen and kind in Report.OF_ALL_MEMBERS and seen != freezing.members_state(project):
        raise freezing.members_changed()
    results = freezing.entries_of(project, run_ids, kind)
    before = project.reports.filter(number=revises.number).first() if revises else None
    with use_language(language):
        changes = revisions.changes_text(before, results, note.strip())
    leading = [ReportEntry(name=title) for _ in range(1 if kind == Report.Kind.SHEETS else 2)]
    entries = [*leading, *results]  # after the summary, and the schedule
    with editing.locked(project):
        if existing := project.reports.filter(pk=pk).first():
            return existing
        freezing.require_unchanged(project, results, kind)
        series = project.reports.filter(number=revises.number) if revises else project.reports
        last = series.aggregate(number=Max("number", default=0), revision=Max("revision"))
        number, revision = (
            (revises.number, last["revision"] + 1) if revises else (last["number"] + 1, 1)
        )
        if before and revision != before.revision + 1:
            reason = message("A colleague has just saved a revision. Save again to follow it.")
            raise InputError(Problem("", reason))
        block = title_block(
            project,
            title,
            {entry.method for entry in entries},
            number=f"R{number:03}",
            revision=str(revision),
            prepared_by=user.name,
        )
        report = Report.objects.create(
            pk=pk,
            project=project,
            number=number,
            revision=revision,
            title=title,
            language=language,
            paper=paper,
            author=user,
            title_block=asdict(block),
            run=_queue_pdf(project, pk, len(entries), stamped=False),
            kind=kind,
            one_page=one_page,
            units=project.units,
            changes=changes,
            logo=Logo.of(project.team_id),
        )
        for position, entry in enumerate(entries):
            entry.report, entry.position = report, position
        ReportEntry.objects.bulk_create(entries, batch_size=500)
        if checker:
            ask_to_check(user, report, checker)
    return report


def possible_checkers(project: Project, author_id: UUID | None) -> QuerySet[User]:
    """Those who may check a report that this author prepared."""
    editors = User.objects.filter(
        memberships__team=project.team_id, memberships__role__in=Role.EDITOR.and_above
    )
    return (editors.exclude(pk=author_id) if author_id else editors).order_by("name")


def ask_to_check(user: User, report: Report, checker: User | None) -> None:
    """Put the report on this colleague's home page and no other. None withdraws the request."""
    with editing.locked(report.project):
        if checker is None:
            CheckRequest.objects.filter(report=report).delete()
            return
        if reason := _request_refusal(report, checker):
            raise InputError(Problem("checker", reason))
        asked = {"checker": checker, "asked_by": user.name, "date": timezone.localdate()}
        CheckRequest.objects.update_or_create(report=report, defaults=asked)


def _request_refusal(report: Report, checker: User) -> Message | None:
    if not possible_checkers(report.project, report.author_id).filter(pk=checker.pk).exists():
        return NO_CHECKER
    if earlier := Review.objects.filter(report=report).first():
        return message("{name} has already reviewed this revision.", name=earlier.reviewer_name)
    later = report.project.reports.filter(number=report.number, revision__gt=report.revision)
    if report.imported or later.exists():
        return message("Only the last revision, saved on this server, can be sent for a check.")
    return None


def _queue_pdf(project: Project, report_id: UUID, entries: int, *, stamped: bool) -> Run:
    """A short one takes about a second, so it keeps its place among single calculations."""
    inputs = {"report": str(report_id), "stamped": stamped}
    run = Run(project=project, kind=Run.Kind.REPORT, turn=int(entries > SHORT), inputs=inputs)
    enqueue(project, [run])
    return run


def review_report(user: User, report: Report, verdict: Review.Verdict, comment: str) -> Review:
    checked = verdict == Review.Verdict.CHECKED
    wrong = _false_passes(report) if checked else []
    entries = report.entries.count()
    with editing.locked(report.project):
        comment = comment.strip()
        earlier = Review.objects.filter(report=report).first()
        if earlier and (earlier.reviewer, earlier.verdict, earlier.comment) == (
            user,
            verdict,
            comment,
        ):
            return earlier  # a double click
        if reason := _review_refusal(user, report, earlier):
            raise InputError(Problem("", reason))
        if verdict == Review.Verdict.RETURNED and not comment:
            raise InputError(Problem("comment", message("Say why the report is returned.")))
        if wrong:
            reason = message(
                "This revision passes {names}, which the corrected rules do not pass on the same "
                "inputs. It cannot be marked as checked; save a new revision.",
                names=", ".join(wrong[:10]),
            )
            raise InputError(Problem("", reason))
        return Review.objects.create(
            report=report,
            verdict=verdict,
            comment=comment,
            reviewer=user,
            reviewer_name=user.name,
            run=_queue_pdf(report.project, report.pk, entries, stamped=True) if checked else None,
        )


def _false_passes(report: Report) -> list[str]:
    """The members that the report passes, and that a later engine has found otherwise."""
    entries = report.entries.filter(verdict=Verdict.PASS)
    passed = {e.specimen_id: e for e in entries.defer("outcomes", "detail", "document")}
    runs = report.project.runs.filter(
        kind=Run.Kind.MEMBER,
        specimen__in=entries.values("specimen_id"),
        verdict__in=(Verdict.FAIL, Verdict.NOT_COVERED),
    )
    same = (
        run for run in runs.iterator(50) if passed[run.specimen_id].has_rows(run.inputs["rows"])
    )
    return sorted({passed[run.specimen_id].name for run in same})


def _review_refusal(user: User, report: Report, earlier: Review | None) -> Message | None:
    if report.author_id == user.pk:
        return message("You prepared this report, so a colleague must check it.")
    if earlier:
        return message("{name} has already reviewed this revision.", name=earlier.reviewer_name)
    if not report.files.exists():
        return message("This report has no PDF yet, so there is nothing to check.")
    return None
