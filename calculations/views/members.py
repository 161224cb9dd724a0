from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import DatabaseError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from pydantic import TypeAdapter

from calculations.access import can, fetch
from calculations.actions import converting, members, sections
from calculations.forms.base import new_id
from calculations.forms.member_page import MemberPage
from calculations.methods.inputs import Value
from calculations.methods.summary import size_and_grades
from calculations.models import Project, RenderedSheet, Run, Specimen
from calculations.views import responses
from calculations.views.previews import member_preview
from calculations.views.responses import project_page, telling_refusals
from calculations.views.sheet_files import Found
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import Role

ADOPTED = TypeAdapter(dict[str, Value])


def find_sheet(request: SignedIn, pk: UUID) -> Found | HttpResponse:
    specimen = fetch(request.user, Specimen, pk)
    if not specimen.run.is_current_for(specimen):
        return redirect(specimen)
    return Found(specimen.run.sheet(specimen.name), specimen.project, [specimen.method])


def _sheet(specimen: Specimen, *, editable: bool) -> SafeString:
    """Its current result as HTML. A run's result never changes, so it is worded only once."""
    if not (rendered := RenderedSheet.stored(specimen, editable=editable)):
        sheet = specimen.run.sheet(specimen.name)
        rendered = RenderedSheet.of(specimen.run, specimen, sheet, editable=editable)
        with suppress(DatabaseError):  # such as a full disk, which must not hide a result
            rendered.save()
    return rendered.html


def detail(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk)
    project, run = specimen.project, specimen.run
    context = responses.progress(run, request)
    if run.is_current_for(specimen):
        context["sheet"] = _sheet(specimen, editable=can(request.user, project, Role.EDITOR))
        method = specimen.section.calculator
        size = size_and_grades(method, method.inputs.parse(run.inputs["rows"][0]))
        context["size"] = "" if size in specimen.section.name else size
    if not run.unfinished:
        context["studies"] = specimen.runs.filter(kind=Run.Kind.STUDY).order_by("-created")
    context |= {"specimen": specimen, "method": specimen.section.calculator}
    return project_page(request, "members/detail.html", project, **context)


def _form_page(request: SignedIn, form: MemberPage) -> HttpResponse:
    if saved := form.save(request.user, new_id(request)):
        return redirect(saved)
    status = 409 if form.conflict or form.part.conflict else 200
    return project_page(request, "members/form.html", form.project, status, form=form)


def create(request: SignedIn, pk: UUID, method_key: str) -> HttpResponse:
    project = fetch(request.user, Project, pk, Role.EDITOR)
    return _form_page(request, MemberPage(request, project, responses.method_or_404(method_key)))


def preview_new(request: SignedIn, pk: UUID, method_key: str) -> HttpResponse:
    project = fetch(request.user, Project, pk, Role.EDITOR)
    method = responses.method_or_404(method_key)
    return member_preview(request, MemberPage(request, project, method))


def preview_edit(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR, deleted=True)
    method = specimen.section.calculator
    return member_preview(request, MemberPage(request, specimen.project, method, specimen))


def edit(request: SignedIn, pk: UUID) -> HttpResponse:
    # A member that a colleague deletes while this form is open must not swallow what was typed.
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR, deleted=request.method == "POST")
    method = specimen.section.calculator
    return _form_page(request, MemberPage(request, specimen.project, method, specimen))


@require_POST
def duplicate(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR)
    with telling_refusals(request):
        copy = members.duplicate_member(request.user, specimen, new_id(request))
        return redirect("member_edit", copy.pk)
    return redirect(specimen)


@require_POST
def to_column(request: SignedIn, pk: UUID) -> HttpResponse:
    """Make a whole column from a tube, and open it so that its length can be confirmed."""
    tube = fetch(request.user, Specimen, pk, Role.EDITOR)
    with telling_refusals(request):
        column, assumed = converting.column_from_tube(request.user, tube, new_id(request))
        for text in assumed:
            messages.warning(request, str(text))
        return redirect("member_edit", column.pk)
    return redirect(tube)


@require_POST
def delete(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR, deleted=True)
    members.delete_member(request.user, specimen)
    text = _("“%(name)s” has been deleted. You can restore it under “Deleted”.")
    messages.success(request, text % {"name": specimen.name})
    return redirect(specimen.project)


@require_POST
def restore(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR, deleted=True)
    with telling_refusals(request):
        members.restore_member(request.user, specimen)
        return redirect(specimen)
    return redirect(specimen.project)


@require_POST
def recalculate(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR)
    with telling_refusals(request):
        members.recalculate(specimen.project, specimen)
    return redirect(specimen)


@require_POST
def adopt(request: SignedIn, pk: UUID) -> HttpResponse:
    specimen = fetch(request.user, Specimen, pk, Role.EDITOR)
    try:
        values = ADOPTED.validate_json(request.POST["values"])
        seen = UUID(request.POST["run"])
    except (KeyError, ValueError) as error:
        raise BadRequest from error
    with telling_refusals(request):
        sections.adopt(request.user, specimen, values, seen)
    return redirect(specimen)
