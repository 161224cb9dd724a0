"""The home page: what waits for the user, and their projects with what needs attention in each."""

from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import render

from calculations.actions import attention, upgrades
from calculations.models import Project, Specimen
from calculations.views.tally import tallies
from scfst_site.accounts.access import SignedIn


def overview(request: SignedIn) -> HttpResponse:
    user = request.user
    found = Project.objects.visible_to(user).select_related("team").order_by("-created")
    live = found.filter(deleted=None)
    counted = tallies(Specimen.objects.filter(project__in=live.values("pk"), deleted=None))
    outdated = attention.outdated(user)
    upgraded = Exists(upgrades.unread_changes(user).filter(project=OuterRef("pk")))
    projects = live.annotate(upgraded=upgraded)
    context = {
        "projects": projects,
        "lines": [(each, counted[each.pk].counts, outdated.get(each.pk)) for each in projects],
        "to_check": attention.to_check(user),
        "returned": attention.returned(user),
        "deleted": found.exclude(deleted=None),
    }
    return render(request, "projects/list.html", context)
