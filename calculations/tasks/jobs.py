"""What each kind of run does."""

import logging
from collections.abc import Callable, Sequence

from django.db import InterfaceError, OperationalError
from django.db.models import Model
from django.utils.module_loading import import_string

from calculations.language import message, use_labels, use_language
from calculations.methods import get_method, studies
from calculations.methods.blocks import case_reasons
from calculations.methods.method import Outcome, governing
from calculations.methods.overload import analysis_of, outcomes_of
from calculations.methods.studies.parts import indices
from calculations.methods.studies.points import calculate_at
from calculations.models import RenderedSheet, Result, Run, Specimen, Verdict
from calculations.models.fields import deflated
from calculations.models.remarks import remarked
from calculations.models.run import OUTCOMES, pack, pack_detail, sheet_of, unpack
from calculations.problems import InputError
from calculations.tasks.queue import Ending
from calculations.tasks.reports import make_report
from calculations.units import use_units

log = logging.getLogger(__name__)


def _analyse_member(run: Run) -> Ending:
    method, given = get_method(run.method), run.inputs["rows"]
    try:
        rows = run.member("").rows
        if run.turn:  # one of many, few of whose sheets will ever be opened
            found, detail = outcomes_of(method, rows), b""
        else:
            analysis = analysis_of(method, rows)
            found, detail = analysis.outcomes, pack_detail(method, analysis.detail)
    except InputError as error:
        return Ending(reasons=case_reasons(error, given))
    outcomes = remarked(found, given, run.inputs.get("remarks"))
    result = Result(run=run, outcomes=deflated(OUTCOMES.dump_json(outcomes)), detail=detail)
    worst = outcomes[governing(outcomes)]
    fields = {
        "capacity_kN": worst.capacity_kN,
        "design_kN": worst.design_kN,
        "mode": worst.mode,
        "utilisation": worst.utilisation,
        "passed": worst.passed,
        "verdict": Verdict.of(outcomes),
        "governing_check": check.key if (check := worst.governing_check) else "",
        "warned": any(outcome.serious_warnings for outcome in outcomes),
    }
    if run.awaited_in and (rendered := _rendered(run, outcomes, detail)):
        return _storing(result, rendered, **fields)
    return _storing(result, **fields)


def _rendered(run: Run, outcomes: Sequence[Outcome], detail: bytes) -> RenderedSheet | None:
    """Its sheet, so that a busy web server need not word it. A fault here costs no result."""
    specimen = Specimen.objects.select_related("project").filter(run=run).first()
    if specimen is None:
        return None
    try:
        with use_language(run.awaited_in), use_units(specimen.project.units), use_labels():
            sheet = sheet_of(run.method, specimen.name, run.inputs, outcomes, detail)
            return RenderedSheet.of(run, specimen, sheet, editable=True)
    except Exception:
        log.exception("The sheet of %s raised an error", run)
        return None


def _calculate_part(run: Run) -> Ending:
    study = Run.objects.filter(parts=run).first()
    if study is None:
        return Ending()  # deleted a moment ago, and this part with it
    plan = study.plan()
    chosen = indices(plan, run.inputs)
    points = calculate_at(get_method(study.method), study.member(""), plan, chosen)
    document = studies.POINTS.dump_python(points, mode="json", exclude_defaults=True)
    return _storing(Result(run=run, detail=pack(document)))


def _gather_study(run: Run) -> Ending:
    if run.parts.exclude(engine_version=run.present_version).exists():
        reason = message("SCFST was upgraded while this study was running. Start it again.")
        return Ending(reasons=(reason,))
    plan, points = run.plan(), dict[int, object]()
    for part, detail in Result.objects.filter(run__parent=run).values_list("run__inputs", "detail"):
        points.update(zip(indices(plan, part), unpack(detail), strict=True))
    return _storing(Result(run=run, detail=pack([points[index] for index in range(plan.size)])))


def _import(run: Run) -> Ending:
    # An import changes a project, so it is an action, and those stand above this module.
    return import_string("calculations.actions.importing.perform")(run)


def _storing(*rows: Model, **fields: object) -> Ending:
    def store() -> None:
        for row in rows:
            row.save(force_insert=True)

    return Ending(fields, store)


JOBS: dict[str, Callable[[Run], Ending]] = {
    Run.Kind.MEMBER: _analyse_member,
    Run.Kind.PART: _calculate_part,
    Run.Kind.STUDY: _gather_study,
    Run.Kind.IMPORT: _import,
    Run.Kind.REPORT: make_report,
}


def perform(run: Run) -> Ending:
    try:
        return JOBS[run.kind](run)
    except (InterfaceError, OperationalError):
        raise  # the database's trouble and not the run's, which will be tried again
    except Exception as error:
        log.exception("%s raised an error", run)
        reason = message(
            "A fault in SCFST stopped this job ({error}). The server's log knows it as {run}.",
            error=type(error).__name__,
            run=str(run.pk),
        )
        return Ending(reasons=(reason,))
