"""A member and its section in one form."""

import json
from contextlib import suppress
from typing import Any
from uuid import UUID, uuid5

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from calculations.actions import members
from calculations.actions.with_section import SectionDraft, other_users, store_section
from calculations.forms.inputs import MemberForm, SectionForm
from calculations.forms.quantities import UNITS_FIELD
from calculations.methods.method import Method
from calculations.models import Project, Section, Specimen
from calculations.problems import Problem
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import User


class SectionPart(SectionForm):
    """A section's fields among a member's. Those that both have get a prefix."""

    def __init__(
        self, request: SignedIn, project: Project, method: Method, section: Section | None
    ) -> None:
        super().__init__(request, project, method, section)
        del self.fields["token"], self.fields[UNITS_FIELD]
        self.shown = str(section.pk) if section else ""
        # Fields that were filled in for one section must never be written into another.
        typed = not self.specs.keys().isdisjoint(self.data)
        self.is_bound = typed and self.data.get("section_shown") == self.shown
        name = self.fields["name"]
        name.required, name.label = False, _("Name of the section")
        name.widget.attrs["placeholder"] = _("From its size and grades")

    def add_prefix(self, field_name: str) -> str:
        own = field_name in ("name", "version", "opened")
        return f"section_{field_name}" if own else field_name

    def _edited(self, name: str) -> bool:
        try:
            opened = dict(json.loads(self.posted("opened")))
        except (ValueError, TypeError):
            opened = {}
        return bool(self.posted(name).strip() != opened.get(name, ""))

    @property
    def touched(self) -> bool:
        """Whether it holds a new section, or changes to a stored one."""
        return self.is_bound and (not self.subject or any(map(self._edited, ("name", *self.specs))))

    def draft(self) -> SectionDraft:
        name = self.cleaned_data["name"] if self._edited("name") else ""
        for_all = self.data.get("section_change") == "all"
        return SectionDraft(
            self.method, name, self.values(), self.subject, self.seen_version, for_all
        )


class MemberPage(MemberForm):
    """A request without the section's fields only chooses a section."""

    def __init__(
        self, request: SignedIn, project: Project, method: Method, subject: Specimen | None = None
    ) -> None:
        super().__init__(request, project, method, subject)
        self.request, self.project = request, project
        field: Any = self.fields["section"]
        field.empty_label = _("A new section")
        field.widget.attrs |= {
            "hx-get": request.path,
            "hx-include": f"[name={UNITS_FIELD}]",
            "hx-select": "#of-section",
            "hx-target": "#of-section",
            "hx-swap": "outerHTML",
            "hx-sync": "this:replace",
        }
        if self.is_bound:
            section = self._find(self.data.get("section", ""))
        else:
            if (named := request.GET.get("section")) is not None:
                section = self._find(named)
            else:
                section = subject.section if subject else field.queryset.first()
            self.initial["section"] = str(section.pk) if section else ""
        self.part = SectionPart(request, project, method, section)
        field.required = not self.part.is_bound

    def _find(self, pk: str) -> Section | None:
        own = self.subject and self.subject.section
        if own and str(own.pk) == pk and not own.deleted:
            own.project = self.project
            return own
        with suppress(ValidationError):
            return self.fields["section"].to_python(pk)
        return None

    def sharing(self) -> int:
        """How many other members use the section that is shown."""
        return other_users(self.part.subject, self.subject).count() if self.part.subject else 0

    def typed_section(self, chosen: Section | None) -> Section:
        """The section as the form has it, unsaved and not yet validated if it was changed."""
        if chosen and not self.part.touched:
            return chosen
        return Section(project=self.project, method=self.method.key, values=self.part.values())

    def try_inputs(self) -> None:
        if "section" in self.cleaned_data:
            self.draft(self.typed_section(self.cleaned_data["section"])).calculate()

    def explained(self, problem: Problem) -> Problem:
        return super().explained(self.part.explained(problem))

    def show(self, problem: Problem) -> None:
        if self.part.is_bound and problem.field in self.part.specs:
            self.part.show(problem)
        else:
            super().show(problem)

    def _catch_up(self) -> None:
        """Where a colleague has chosen another section, show it, unless this one was typed in."""
        super()._catch_up()
        if self.part.touched:
            self.data["section"] = self.part.shown
        elif self.data.get("section") != self.part.shown:
            section = self._find(self.data.get("section", ""))
            self.part = SectionPart(self.request, self.project, self.method, section)

    def save(self, user: User, pk: UUID) -> Specimen | None:
        """Store both or neither. With None, the form shows why. `pk` is for a new member."""
        if not self.is_valid():
            return None
        with self.showing_refusals(), transaction.atomic():
            section = self.cleaned_data["section"]
            if self.part.touched:
                self.try_inputs()
                if (section := self._store_section(user, uuid5(pk, "section"))) is None:
                    return None
            if not self.subject:
                return members.create_member(user, self.project, self.draft(section), pk)
            members.edit_member(user, self.subject, self.draft(section), self.seen_version)
            return self.subject
        return None

    def _store_section(self, user: User, pk: UUID) -> Section | None:
        if self.part.is_valid():
            with self.part.showing_refusals():
                return store_section(user, self.project, self.part.draft(), self.subject, pk)
        return None
