"""The section that a member's own form has made or changed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from uuid import UUID

from django.db.models import QuerySet

from calculations.actions import editing, sections
from calculations.language import LANGUAGES, use_language
from calculations.methods.method import Method
from calculations.models import Project, Section, Specimen
from calculations.units import SYSTEMS, use_units
from scfst_site.accounts.models import User


@dataclass(frozen=True)
class SectionDraft:
    """A section as it was typed beside a member. Without a name it is named by its size."""

    method: Method
    name: str
    values: Mapping[str, object]
    stored: Section | None  # the one that the typing started from
    version: int
    for_all: bool  # whether other members that share `stored` are to change with it


def other_users(section: Section, specimen: Specimen | None) -> QuerySet[Specimen]:
    """The members, besides this one, that a change to the section would reach."""
    users = section.specimens.filter(deleted=None)
    return users.exclude(pk=specimen.pk) if specimen else users


def store_section(
    user: User, project: Project, draft: SectionDraft, specimen: Specimen | None, pk: UUID
) -> Section:
    """Change the stored section, or make another if other members are to keep that one."""
    method, stored = draft.method, draft.stored
    with editing.locked(project, *filter(None, [stored])):
        if stored and (draft.for_all or not other_users(stored, specimen).exists()):
            name = draft.name or _following_name(project, stored, draft.values)
            sections.edit_section(user, stored, name, draft.values, draft.version)
            return stored
        if draft.name:
            return sections.create_section(user, project, method, draft.name, draft.values, pk)
        return sections.section_with(user, project, method, draft.values)


def _following_name(project: Project, section: Section, values: Mapping[str, object]) -> str:
    """A name that was made from the section's size must not outlive that size."""
    method = section.calculator
    old, new = (sections.trial_row(method, each) for each in (section.values, values))
    for units, language in product(SYSTEMS, LANGUAGES):
        with use_units(units), use_language(language):
            was, name = sections.name_for(method, old), sections.name_for(method, new)
        if name != was and re.fullmatch(rf"{re.escape(was)}( \(\d+\))?", section.name):
            return editing.free_name(project.sections, name)
    return section.name
