"""What the forms share: refusals shown at their fields, double clicks, and colliding edits."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any
from uuid import UUID, uuid4, uuid5

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculations.actions.editing import Conflict
from calculations.methods.inputs import NAME_LENGTH
from calculations.models import Change
from calculations.problems import InputError, Problem
from scfst_site.accounts.access import SignedIn


def new_id(request: SignedIn) -> UUID:
    """The ID of what a request creates: the same if its form is sent twice with the same values."""
    if not request.POST.get("token"):
        return uuid4()
    sent = sorted(item for item in request.POST.lists() if item[0] != "csrfmiddlewaretoken")
    return uuid5(request.user.pk, json.dumps([request.path, sent]))


def typed(value: object) -> str:
    """A stored value as its field shows it, with every digit."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


class ActionForm(forms.Form):
    token = forms.CharField(required=False, initial=uuid4, widget=forms.HiddenInput)

    def __init__(self, request: SignedIn, **options: Any) -> None:
        data = copy(request.POST) if request.method == "POST" else None
        super().__init__(data, use_required_attribute=False, **options)

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        """Turn the action's InputError into errors on this form."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.show(problem)

    def show(self, problem: Problem) -> None:
        field = problem.field if problem.field in self.fields else None
        text = str(problem.message)
        if text not in self.errors.get(field or "__all__", ()):
            self.add_error(field, text)


class EditForm(ActionForm):
    """Creates a project, section or member, or edits the one given as `subject`."""

    name = forms.CharField(label=_("Name"), max_length=NAME_LENGTH)
    version = forms.IntegerField(
        required=False, min_value=0, max_value=2**31 - 1, widget=forms.HiddenInput
    )
    opened = forms.CharField(required=False, widget=forms.HiddenInput)
    data: QueryDict

    def __init__(self, request: SignedIn, subject: Any = None) -> None:
        super().__init__(request)
        self.subject = subject
        self.conflict: list[Change] = []
        if subject:
            self.initial = self._opening()

    def stored(self) -> dict[str, Any]:
        """The subject's values as the fields show them."""
        raise NotImplementedError

    def _opening(self) -> dict[str, Any]:
        stored = self.stored()
        return {**stored, "version": self.subject.version, "opened": json.dumps(stored)}

    @property
    def seen_version(self) -> int:
        return self.cleaned_data["version"] or 0

    @contextmanager
    def showing_refusals(self) -> Iterator[None]:
        try:
            with super().showing_refusals():
                yield
        except Conflict as conflict:
            self.conflict = conflict.changes
            self._catch_up()

    def _catch_up(self) -> None:
        """Keep what this user typed, and take the colleague's values in the untouched fields."""
        try:
            opened = dict(json.loads(self.posted("opened")))
        except (ValueError, TypeError):
            opened = None
        now = self._opening()
        if opened is not None:
            for name in {*opened, *now}:
                if self.posted(name) == opened.get(name, ""):
                    self.replace(name, now.get(name, ""))
        self.replace("version", str(now["version"]))
        self.replace("opened", now["opened"])

    def posted(self, name: str) -> Any:
        return self.data.get(self.add_prefix(name), "").replace("\r\n", "\n")

    def replace(self, name: str, value: Any) -> None:
        self.data[self.add_prefix(name)] = value
