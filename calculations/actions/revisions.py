"""What a revision changed, in the few words that its table of revisions has room for."""

from collections.abc import Sequence

from calculations.language import first_few
from calculations.language import gettext as _
from calculations.models import Report, ReportEntry

MAX_NAMED = 5


def changes_text(before: Report | None, entries: Sequence[ReportEntry], note: str) -> str:
    """The preparer's note, then the members that differ from `before`, in the current language."""
    if before is None:
        return note or _("First issue.")
    stored = before.entries.exclude(specimen_id=None).filter(study_id=None)
    old = {each.specimen_id: each for each in stored.defer("outcomes", "detail", "document")}
    new = {each.specimen_id: each for each in entries if not each.study_id}
    both = [(old[pk], entry) for pk, entry in new.items() if pk in old]
    groups = {
        _("Verdict changed: {names}."): [b for a, b in both if a.verdict != b.verdict],
        _("Inputs changed: {names}."): [b for a, b in both if a.given() != b.given()],
        _("Renamed: {names}."): [b for a, b in both if a.name != b.name],
        _("Added: {names}."): [entry for pk, entry in new.items() if pk not in old],
        _("Removed: {names}."): [entry for pk, entry in old.items() if pk not in new],
    }
    found = [text.format(names=_names(group)) for text, group in groups.items() if group]
    summary = " ".join(found) or _("The same members, inputs and verdicts.")
    return f"{note}\n{summary}".strip()


def _names(entries: Sequence[ReportEntry]) -> str:
    return first_few([entry.name[:60] for entry in entries], MAX_NAMED)
