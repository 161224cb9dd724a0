"""Who may do what in a team. A stranger gets 404, and a member with too low a role 403."""

from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from scfst_site.accounts.models import Membership, Role, User


class SignedIn(HttpRequest):
    """The type of a request that has passed LoginRequiredMiddleware."""

    user: User


def membership_of(user: User, team_id: UUID, needed: Role = Role.VIEWER) -> Membership:
    """The user's membership of a team, whose role must be at least `needed`."""
    membership = get_object_or_404(Membership, user=user.pk, team=team_id)
    if membership.role not in needed.and_above:
        raise PermissionDenied
    return membership
