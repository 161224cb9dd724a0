"""How many members are in each state, from one plain query."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Count, QuerySet

from calculations.methods import get_method
from calculations.models import Run, Specimen, Verdict

_VERDICTS: dict[str, str] = {Verdict.FAIL: "failing", Verdict.NOT_COVERED: "not_covered"}


@dataclass
class Tally:
    """`counts` has total, waiting, refused, failing and not_covered, and each method's key."""

    counts: Counter[str] = field(default_factory=Counter)
    checks: set[tuple[str, str]] = field(default_factory=set)  # that govern, with their method


def tallies(specimens: QuerySet[Specimen]) -> defaultdict[UUID, Tally]:
    """By project. A result from another version of the engine has no verdict."""
    found: defaultdict[UUID, Tally] = defaultdict(Tally)
    columns = ("method", "state", "engine_version", "verdict", "governing_check")
    groups = specimens.values_list("project", *(f"run__{name}" for name in columns))
    for project, method, state, version, verdict, check, count in groups.annotate(Count("pk")):
        tally, kinds = found[project], ["total", method]
        if state in Run.UNFINISHED:
            kinds.append("waiting")
        elif state == Run.State.FAILED:
            kinds.append("refused")
        elif state == Run.State.DONE and version == get_method(method).engine_version:
            if verdict in _VERDICTS:
                kinds.append(_VERDICTS[verdict])
            if check:
                tally.checks.add((method, check))
        tally.counts.update(dict.fromkeys(kinds, count))
    return found
