"""What a staged force table would do to each member's verdict, cut down to what a page shows."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from calculations.actions.import_forces import Findings
from calculations.actions.members import of_present_engine
from calculations.methods.blocks import utilisation_cell
from calculations.models import Project, Run, Verdict
from calculations.views.import_preview import listing

_FOUND = ("section__name", "run__verdict", "run__utilisation")
_WORST_FIRST = [Verdict.FAIL, "", Verdict.NOT_COVERED, Verdict.NONE, Verdict.PASS]


@dataclass(frozen=True, slots=True)
class Line:
    """A member as the import would leave it. A verdict is empty where there is no result."""

    name: str
    section: str
    verdict: str
    utilisation: float | None
    earlier_verdict: str = ""
    earlier_utilisation: float | None = None

    def text(self) -> str:
        return utilisation_cell(self.utilisation)

    def earlier_text(self) -> str:
        return utilisation_cell(self.earlier_utilisation)


def _worst_first(lines: list[Line]) -> list[Line]:
    return sorted(lines, key=lambda e: (_WORST_FIRST.index(e.verdict), -(e.utilisation or 0)))


def shown(project: Project, staging: Project, found: Findings) -> dict[str, Any]:
    """What imports/force_members.html needs."""
    created = [Line(*row) for row in staging.specimens.values_list("name", *_FOUND)]
    replaced = project.specimens.filter(pk__in=staging.replacements.values("subject_id"))
    names = dict(replaced.values_list("pk", "name"))
    earlier = replaced.filter(of_present_engine()).values_list("pk", *_FOUND[1:])
    before = {pk: result for pk, *result in earlier}
    updated = [
        Line(names[pk], section, verdict, utilisation, *before.get(pk, ()))
        for pk, section, verdict, utilisation in staging.replacements.values_list(
            "subject_id", *_FOUND
        )
        if pk in names
    ]
    verdicts = Counter(line.verdict for line in (*created, *updated))
    failed = staging.runs.filter(state=Run.State.FAILED).only("reasons").first()
    return {
        "created": listing(_worst_first(created), most=50),
        "changed": listing(_worst_first([e for e in updated if e.verdict != e.earlier_verdict])),
        "gone": listing(found.gone),
        "verdicts": [(each, verdicts[each]) for each in _WORST_FIRST if verdicts[each]],
        "new_sections": staging.sections.count(),
        "failure": failed.failure()[:1] if failed else (),
    }
