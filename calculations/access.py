"""The one way in which pages and the API find a project, or anything in one."""

from typing import Any, TypeVar
from uuid import UUID

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model
from django.http import Http404

from calculations.models import Project, Run, Specimen
from scfst_site.accounts.access import membership_of
from scfst_site.accounts.models import Role, User

Found = TypeVar("Found", bound=Model)


def _look_up(model: type[Model], pk: UUID) -> Any:
    every: Any = model._default_manager
    related = ("project", "section") if model is Specimen else ("project",)
    try:
        return (every if model is Project else every.select_related(*related)).get(pk=pk)
    except ObjectDoesNotExist:
        return None


def units_of(user: User, model: type[Model], pk: UUID) -> str:
    """The units of the project that holds an object. The user's next `fetch` need not read it."""
    user.looked_up = found = _look_up(model, pk)
    return found.project.units if found else "si"


def fetch(
    user: User, model: type[Found], pk: UUID, needed: Role = Role.VIEWER, *, deleted: bool = False
) -> Found:
    """The object, if the user has at least the role `needed` in its project's team.

    Raises Http404 for a stranger, and PermissionDenied for too low a role. What is deleted, or in
    a deleted project, is not found, except that `deleted` admits the object itself.
    """
    found: Any = user.looked_up
    user.looked_up = None
    if not (isinstance(found, model) and found.pk == pk):
        found = _look_up(model, pk)
    if found is None:
        raise Http404
    project = found.project
    if project.staging or (project.deleted and model is not Project):
        raise Http404
    if getattr(found, "deleted", None) and not deleted:
        raise Http404
    project.opened_by = membership_of(user, project.team_id, needed)
    return found


def fetch_study(user: User, pk: UUID, needed: Role = Role.VIEWER) -> tuple[Run, Specimen]:
    """As `fetch`, a study with its member."""
    study = fetch(user, Run, pk, needed)
    if study.kind != Run.Kind.STUDY or study.specimen is None or study.specimen.deleted:
        raise Http404
    return study, study.specimen


def can(user: User, project: Project, needed: Role) -> bool:
    known = project.opened_by
    if known and (known.user_id, known.team_id) == (user.pk, project.team_id):
        return known.role in needed.and_above
    return user.memberships.filter(team=project.team_id, role__in=needed.and_above).exists()
