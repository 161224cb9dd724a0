"""Projects: their list, and changes to a project as a whole."""

from datetime import datetime
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.access import can, fetch
from calculations.actions import projects, upgrades
from calculations.forms import member_filter
from calculations.forms.base import new_id
from calculations.forms.projects import ProjectForm, TransferForm
from calculations.models import Project
from calculations.views import home, member_list
from calculations.views.responses import page_of, project_page, telling_refusals
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import Role

# As released
detail, SORTS = member_list.detail, member_filter.SORTS
CURRENT, FAILING, REFUSED = member_filter.CURRENT, member_filter.FAILING, member_filter.REFUSED


overview = home.overview  # as released


@require_POST
def upgrade_read(request: SignedIn, pk: UUID) -> HttpResponse:
    """Dismiss the notice of the verdicts that an upgrade changed."""
    project = fetch(request.user, Project, pk)
    try:
        upgrades.dismiss(request.user, project, datetime.fromisoformat(request.POST["until"]))
    except (KeyError, ValueError, TypeError, OverflowError) as error:
        raise BadRequest from error
    return redirect(project)


def create(request: SignedIn) -> HttpResponse:
    form = ProjectForm(request)
    if form.is_valid():
        with form.showing_refusals():
            team = form.cleaned_data["team"]
            project = projects.create_project(request.user, team, new_id(request), **form.values())
            return redirect(project)
    return render(request, "projects/form.html", {"form": form})


def edit(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk, Role.EDITOR)
    form = ProjectForm(request, project)
    if form.is_valid():
        with form.showing_refusals():
            projects.edit_project(request.user, project, form.seen_version, **form.values())
            return redirect(project)
    status = 409 if form.conflict else 200
    return project_page(request, "projects/form.html", project, status, form=form)


def transfer(request: SignedIn, pk: UUID) -> HttpResponse:
    """Copy the project to a team, which may be its own, or move it to another."""
    project = fetch(request.user, Project, pk, Role.EDITOR)
    form, is_owner = TransferForm(request, project), can(request.user, project, Role.OWNER)
    if "move" in request.POST and not is_owner:
        raise PermissionDenied
    if form.is_valid():
        with form.showing_refusals():
            team = form.cleaned_data["team"]
            if "move" not in request.POST:
                return redirect(projects.copy_project(request.user, project, team, new_id(request)))
            projects.move_project(request.user, project, team)
            messages.success(request, _("The project now belongs to “%(team)s”.") % {"team": team})
            return redirect(project)
    return project_page(request, "projects/transfer.html", project, form=form, is_owner=is_owner)


@require_POST
def delete(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk, Role.EDITOR, deleted=True)
    projects.delete_project(request.user, project)
    text = _("“%(name)s” has been deleted. You can restore it under “Deleted projects”.")
    messages.success(request, text % {"name": project.name})
    return redirect("projects")


@require_POST
def restore(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk, Role.EDITOR, deleted=True)
    with telling_refusals(request):
        projects.restore_project(request.user, project)
        return redirect(project)
    return redirect("projects")


def history(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk)
    page = page_of(request, project.changes.all())
    for change in page:
        if change.imported:
            change.author_name = _("%(name)s (as the file states)") % {"name": change.author_name}
    return project_page(request, "projects/history.html", project, page=page)


def deleted(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk)
    return project_page(
        request,
        "projects/deleted.html",
        project,
        specimens=project.specimens.exclude(deleted=None).order_by("-deleted"),
        sections=project.sections.exclude(deleted=None).order_by("-deleted"),
    )
