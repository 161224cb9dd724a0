"""A project's first page: its members, filtered and sorted, and its building as a heat map."""

from typing import Any
from uuid import UUID

from django.db.models import Case, F, QuerySet, Value, When
from django.http import HttpResponse

from calculations.access import fetch
from calculations.actions import members, projects, upgrades
from calculations.forms.member_filter import CURRENT, SORTS, STATES, MemberFilter, sorted_by
from calculations.language import gettext as worded
from calculations.methods import get_method, offered_methods
from calculations.models import Project, Specimen, Worker
from calculations.units import FORCE
from calculations.views.heat_map import Cell, heat_map, storeys_of
from calculations.views.responses import page_of, project_page
from calculations.views.tally import tallies
from scfst_site.accounts.access import SignedIn

MAX_WAITING_WITH_MAP = 100  # with more, the page is fetched again too often to draw it each time
MAX_SECTIONS_LISTED = 300  # a browser takes a second over a menu of thousands


def detail(request: SignedIn, pk: UUID) -> HttpResponse:
    project = fetch(request.user, Project, pk)
    everyone = members.live_members(project)
    tally = tallies(everyone)[project.pk]
    counts = tally.counts
    storeys = storeys_of(everyone.filter(name__contains="/").values_list("name", flat=True))
    sort = request.GET.get("sort", "")
    if sort.removeprefix("-") not in SORTS:
        sort = "state" if storeys else "name"
    wanted = MemberFilter.of(request.GET)
    shown = wanted.apply(everyone)
    listed = shown.defer("values", "cases", "section__values", "run__inputs", "run__reasons")
    in_use = [method for method in offered_methods() if counts[method.key]]
    with_map = storeys and counts["waiting"] <= MAX_WAITING_WITH_MAP
    page = page_of(request, sorted_by(listed, sort))
    sections = list(
        project.sections.filter(deleted=None).only("name", "project")[: MAX_SECTIONS_LISTED + 1]
    )
    if more_sections := len(sections) > MAX_SECTIONS_LISTED:
        sections = sorted({specimen.section for specimen in page}, key=lambda each: each.name)
    return project_page(
        request,
        "projects/members.html",
        project,
        page=page,
        counts=counts,
        finished=counts["total"] - counts["waiting"],
        no_worker=counts["waiting"] and not Worker.objects.alive().exists(),
        sort=sort,
        search=wanted.q,
        wanted=wanted,
        storeys=storeys,
        sections=sections,
        more_sections=more_sections,
        states={key: worded(label) for key, (label, _condition) in STATES.items()},
        checks=_governing_checks(tally.checks),
        bases=projects.basis_spec().choices if counts["column"] else {},
        heat_map=heat_map(_cells(shown)) if with_map else None,
        methods=offered_methods(),
        methods_in_use=in_use,
        force_unit=FORCE.unit.symbol,
        with_capacity=any(method.key != "column" for method in in_use),
        **_upgrade_notice(request, project),
    )


def _cells(specimens: QuerySet[Specimen]) -> list[Cell]:
    verdict = Case(When(CURRENT, then=F("run__verdict")), default=Value(""))
    return [Cell(*row) for row in specimens.values_list("pk", "name", verdict, "run__utilisation")]


def _governing_checks(pairs: set[tuple[str, str]]) -> dict[str, str]:
    """The checks that govern some member, with their method where there are several."""
    several = len({method for method, _key in pairs}) > 1
    found = {}
    for name, key in sorted(pairs):
        method = get_method(name)
        found[f"{name}.{key}"] = worded(method.checks[key]) + f" ({worded(method.title)})" * several
    return found


def _upgrade_notice(request: SignedIn, project: Project) -> dict[str, Any]:
    runs = upgrades.unread_changes(request.user).filter(project=project)
    changes = runs.order_by("specimen__sort_key").values(
        "finished",
        member=F("specimen"),
        member_name=F("specimen__name"),
        before=F("earlier_verdict"),
        now=F("verdict"),
    )
    until = max(filter(None, (change["finished"] for change in changes)), default=None)
    return {"upgraded": changes, "upgraded_until": until}
