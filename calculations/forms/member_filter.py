"""Which of a project's members its list shows, and in which order."""

from contextlib import suppress
from dataclasses import dataclass, fields
from typing import Any, Self
from uuid import UUID

from django.db.models import Case, F, Q, QuerySet, When
from django.db.models.functions import Left
from django.db.models.lookups import Exact
from django.http import QueryDict

from calculations.actions.members import of_present_engine
from calculations.language import N_
from calculations.methods.inputs import NAME_LENGTH
from calculations.models import Run, Specimen, Verdict

REFUSED = Q(run__state=Run.State.FAILED)
CURRENT = Q(run__state=Run.State.DONE) & of_present_engine()
PASSING, FAILING, NOT_COVERED = (
    CURRENT & Q(run__verdict=verdict)
    for verdict in (Verdict.PASS, Verdict.FAIL, Verdict.NOT_COVERED)
)
STATES = {
    "attention": (N_("Anything but a pass"), ~PASSING),
    "fail": (N_("Fail"), FAILING),
    "not_covered": (N_("Not covered"), NOT_COVERED),
    "refused": (N_("Not calculated"), REFUSED),
    "warned": (N_("Warnings"), CURRENT & Q(run__warned=True)),
    "pass": (N_("Pass"), PASSING),
}
SORTS: dict[str, Any] = {
    "name": F("sort_key"),
    "section": F("section__name"),
    "method": F("section__method"),
    "capacity": F("run__capacity_kN"),
    "design": F("run__design_kN"),
    "mode": F("run__mode"),
    "check": F("run__governing_check"),
    "utilisation": F("run__utilisation"),
    # What needs attention comes first.
    "state": Case(
        When(REFUSED, then=0),
        When(~CURRENT | Q(run__verdict=Verdict.NOT_COVERED), then=2),
        When(run__verdict=Verdict.FAIL, then=1),
        When(run__verdict=Verdict.PASS, then=3),
        default=4,
    ),
}


@dataclass(frozen=True)
class MemberFilter:
    """The list's query string. An empty field leaves nothing out."""

    q: str = ""
    storey: str = ""
    section: str = ""
    state: str = ""
    check: str = ""

    @classmethod
    def of(cls, query: QueryDict) -> Self:
        texts = (query.get(field.name, "") for field in fields(cls))
        return cls(*(text.replace("\0", "").strip()[:NAME_LENGTH] for text in texts))

    def __bool__(self) -> bool:
        return self != MemberFilter()

    def apply(self, specimens: QuerySet[Specimen]) -> QuerySet[Specimen]:
        """A filter that is not understood matches nothing, so that no bulk change grows by it."""
        wanted = Q()
        if self.q:
            wanted &= Q(name__icontains=self.q) | Q(section__name__icontains=self.q)
        if self.storey:  # SQLite's startswith would ignore case
            wanted &= Q(Exact(Left("name", len(self.storey) + 1), f"{self.storey}/"))
        if self.section:
            section = None
            with suppress(ValueError):
                section = UUID(self.section)
            wanted &= Q(section=section)
        if self.state:
            wanted &= STATES[self.state][1] if self.state in STATES else Q(pk=None)
        if self.check:
            method, _dot, key = self.check.partition(".")
            wanted &= CURRENT & Q(run__method=method, run__governing_check=key)
        return specimens.filter(wanted)


def sorted_by(specimens: QuerySet[Specimen], sort: str) -> QuerySet[Specimen]:
    """In the order of a key of SORTS, reversed by a leading minus sign."""
    key = SORTS[sort.removeprefix("-")]
    order = key.desc(nulls_last=True) if sort.startswith("-") else key.asc(nulls_last=True)
    worst_first = [F("run__utilisation").desc(nulls_last=True)] if sort == "state" else []
    return specimens.order_by(order, *worst_first, "sort_key", "name")
