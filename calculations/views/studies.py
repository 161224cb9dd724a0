from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from calculations.access import can, fetch, fetch_study
from calculations.actions import studies
from calculations.forms.base import new_id
from calculations.forms.studies import SizingForm, VaryForm
from calculations.methods.method import governing
from calculations.methods.studies import Search
from calculations.models import Run, Specimen
from calculations.sheets.html import render_html
from calculations.tasks import queue
from calculations.views import responses
from calculations.views.responses import project_page, telling_refusals
from calculations.views.sheet_files import Found
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import Role


def _last_search(specimen: Specimen, key: str) -> Search | None:
    """The list last used in this project is more likely wanted than the built-in one."""
    earlier = specimen.project.runs.filter(
        kind=Run.Kind.STUDY, method=specimen.method, inputs__plan__sizing=key
    )
    study = earlier.order_by("-created").first()
    plan = study.plan() if study else None
    return plan if isinstance(plan, Search) else None


def _form(request: SignedIn, specimen: Specimen, kind: str) -> VaryForm | SizingForm:
    method = specimen.section.calculator
    member = method.member(specimen.name, specimen.rows())
    if kind in method.sizings_for(member.rows[0]):
        earlier = None if "standard" in request.GET else _last_search(specimen, kind)
        return SizingForm(request, method, member, kind, earlier)
    if kind not in ("sweep", "map"):
        raise Http404
    case = governing(specimen.run.outcomes()) if specimen.run.is_current_for(specimen) else 0
    return VaryForm(request, method, member, case, as_map=kind == "map")


def create(request: SignedIn, pk: UUID, kind: str) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR)
    form = None
    with telling_refusals(request):
        form = _form(request, specimen, kind)
    if form is None:
        return redirect(specimen)
    if form.is_valid():
        with form.showing_refusals():
            return redirect("study", studies.start_study(specimen, form.plan(), new_id(request)).pk)
    context: dict[str, Any] = {"form": form, "specimen": specimen, "kind": kind}
    return project_page(
        request,
        "studies/form.html",
        specimen.project,
        method=specimen.section.calculator,
        **context,
    )


def _poll_interval(study: Run) -> str:
    """Longer while the end is far off, since each poll takes processor time from the workers.

    An early estimate of the time left is too long, so the time so far limits it too.
    """
    so_far = (timezone.now() - study.created).total_seconds()
    left = so_far * study.parts_pending / max(study.parts_done, 1)
    return f"{min(max(min(so_far, left) / 2, 0.2), 2) * 1000:.0f}ms"


def find_sheet(request: SignedIn, pk: UUID) -> Found | HttpResponse:
    study, specimen = fetch_study(request.user, pk)
    if not study.is_current_for(specimen):
        return redirect("study", pk)
    return Found(study.sheet(specimen.name), study.project, [study.method])


def detail(request: SignedIn, pk: UUID) -> HttpResponse:
    study, specimen = fetch_study(request.user, pk)
    context = responses.progress(study, request)
    current = study.is_current_for(specimen)
    if study.readable:
        sheet = study.sheet(specimen.name)
        adopt_form = "adopt" if current and can(request.user, study.project, Role.EDITOR) else None
        context["sheet"] = (
            responses.sheet_html(sheet, "study", pk, adopt_form=adopt_form)
            if current
            else render_html(sheet)
        )
    context |= {"specimen": specimen, "current": current, "every": _poll_interval(study)}
    return project_page(request, "studies/detail.html", study.project, **context)


@require_POST
def cancel(request: SignedIn, pk: UUID) -> HttpResponse:
    queue.cancel(fetch_study(request.user, pk, Role.EDITOR)[0])
    return redirect("study", pk)


@require_POST
def repeat(request: SignedIn, pk: UUID) -> HttpResponse:
    """The same plan, on the member as it is now."""
    study, specimen = fetch_study(request.user, pk, Role.EDITOR)
    with telling_refusals(request):
        pk = studies.start_study(specimen, study.plan(), new_id(request)).pk
    return redirect("study", pk)


@require_POST
def delete(request: SignedIn, pk: UUID) -> HttpResponse:
    study, specimen = fetch_study(request.user, pk, Role.EDITOR)
    studies.delete_study(study)
    return redirect(specimen)
