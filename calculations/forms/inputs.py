"""The section and member forms, built from a method's declared inputs."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import zip_longest
from typing import Any

from django import forms
from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from calculations.actions.members import Draft
from calculations.actions.sections import trial_row
from calculations.forms.base import EditForm
from calculations.forms.quantities import UNITS_FIELD, Notation
from calculations.language import Message, current_language
from calculations.language import gettext as worded
from calculations.methods import get_method
from calculations.methods.inputs import Scope, Spec, Value
from calculations.methods.method import Method
from calculations.models import Project, Section, Specimen
from calculations.problems import InputError, Problem
from calculations.tables import MAX_LOAD_CASES
from scfst_site.accounts.access import SignedIn

TEST_INPUTS = ("V_test_kN", "tested")  # shown only to someone who enters laboratory tests
LONG_LIST = 60  # options of a picker, past which it can be searched


def _is_choice(spec: Spec) -> bool:
    return bool(spec.choices) and not spec.limits


@lru_cache(maxsize=2048)
def _field(key: str, name: str, default: Value | None, units: str, _language: str) -> forms.Field:
    """An input's field. Forms share it, since each keystroke's live answer builds a form."""
    notation = Notation(get_method(key), units)
    inputs = notation.method.inputs
    spec = inputs.specs()[name]
    if _is_choice(spec):
        choices = [(value, worded(label)) for value, label in spec.choices.items()]
        widget: Any = forms.Select(choices=choices if default else [("", "–"), *choices])
    else:
        widget = forms.TextInput({"autocomplete": "off", "class": "number"})
        if default is not None:
            widget.attrs["placeholder"] = notation.text(name, default)
    field: Any = forms.CharField(
        label=worded(spec.label), help_text=worded(spec.help), required=False, widget=widget
    )
    field.initial = default if _is_choice(spec) else None
    field.symbol, field.unit = spec.symbol, notation.unit(name)
    if spec.when and spec.when[0] in inputs.specs(spec.scope):
        field.when = json.dumps(spec.when)
    field.optional = not inputs.model_fields[name].is_required()
    return field


class InputsForm(EditForm):
    """A field for each of the method's inputs of one scope. They hold text until it is parsed."""

    scope: Scope

    def __init__(
        self, request: SignedIn, project: Project, method: Method, subject: Any = None
    ) -> None:
        self.method, self.specs = method, method.inputs.specs(self.scope)
        self.defaults = method.inputs.defaults() | project.member_defaults(method.key)
        self.notation = Notation.of(request, method)
        self.unread: dict[tuple[int | None, str], Message] = {}  # by load case and input
        super().__init__(request, subject)
        self.fields[UNITS_FIELD] = self.notation.field()
        reader = self.notation.units, current_language()
        for name in self.specs:
            self.fields[name] = _field(method.key, name, self.defaults[name], *reader)
        if not subject:
            self.initial.update(self.texts(method.starting_values))

    def texts(self, values: Mapping[str, object]) -> dict[str, str]:
        """Values as their fields show them."""
        return {name: self.notation.text(name, value) for name, value in values.items()}

    def stored(self) -> dict[str, Any]:
        chosen = {n: self.defaults[n] or "" for n, spec in self.specs.items() if _is_choice(spec)}
        return {"name": self.subject.name, **chosen, **self.texts(self.subject.values)}

    def values(self) -> dict[str, Value]:
        """What was entered. A list left at its default does not count, unless it did before."""
        before = self.subject.values if self.subject else {}
        texts = {
            name: text
            for name, spec in self.specs.items()
            if (text := self.data.get(name, "").strip())
            and not (_is_choice(spec) and text == self.defaults[name] and name not in before)
            and self._applies(spec)
        }
        return self.read(texts, [before])

    def read(
        self, texts: Mapping[str, str], shown: list[Any], case: int | None = None
    ) -> dict[str, Value]:
        """Typed text in the columns' units. `shown` are the stored values that it may stand for."""
        values, unread = self.notation.read_all(texts, shown)
        self.unread |= {(case, name): reason for name, reason in unread.items()}
        return values

    def explained(self, problem: Problem) -> Problem:
        """The problem, with the reason why its text was not read if that is its cause."""
        reason = self.unread.get((problem.row, problem.field))
        reason = reason or self.unread.get((None, problem.field))
        return replace(problem, message=reason) if reason else problem

    def show(self, problem: Problem) -> None:
        super().show(self.explained(problem))

    def _applies(self, spec: Spec) -> bool:
        """A field that the page hides is not sent on."""
        if not spec.when or (name := spec.when[0]) not in self.specs:
            return True
        text = self.data.get(name, "").strip()
        try:
            return spec.applies(
                {name: self.specs[name].read(text, name) if text else self.defaults[name]}
            )
        except InputError:
            return True

    def clean(self) -> None:
        """A mistake such as a missing name must not hide those in the numbers."""
        if self.errors:
            with self.showing_refusals():
                self.try_inputs()

    def try_inputs(self) -> None:
        """Raise InputError for what saving would refuse."""
        raise NotImplementedError

    def plain_fields(self) -> list[forms.BoundField]:
        return [self[name] for name, spec in self.specs.items() if not spec.advanced]

    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        """The plain fields under their headings."""
        found: dict[str, list[forms.BoundField]] = {}
        for field in self.plain_fields():
            found.setdefault(worded(self.specs[field.name].group), []).append(field)
        return list(found.items())

    def advanced_fields(self) -> list[forms.BoundField]:
        return [self[name] for name, spec in self.specs.items() if spec.advanced]

    def advanced_in_use(self) -> bool:
        return any(
            field.errors or field.value() not in (None, "", field.field.initial)
            for field in self.advanced_fields()
        )


class SectionForm(InputsForm):
    scope = "section"

    def try_inputs(self) -> None:
        trial_row(self.method, self.values())

    def pickers(self) -> list[dict[str, Any]]:
        return [
            {
                "label": worded(picker.label),
                "help": worded(picker.help),
                "options": _options(self.method.key, index, self.notation.units),
            }
            for index, picker in enumerate(self.method.pickers)
        ]

    def has_long_lists(self) -> bool:
        return any(len(picker.options) > LONG_LIST for picker in self.method.pickers)


@cache
def _options(method_key: str, picker: int, units: str) -> str:
    """A picker's options as HTML, each with the text that it puts into the fields."""
    notation = Notation(get_method(method_key), units)
    filled = (
        (json.dumps({n: notation.text(n, value) for n, value in values.items()}), name)
        for name, values in notation.method.pickers[picker].options.items()
    )
    return format_html_join("", '<option value="{}">{}</option>', filled)


@dataclass(frozen=True)
class CaseCell:
    name: str
    label: str
    symbol: str
    unit: str
    help: str
    value: str
    placeholder: str
    choices: dict[str, str]
    numeric: bool
    errors: list[str]
    for_tests: bool


class MemberForm(InputsForm):
    """The load cases are rows of fields that share their names, so that a page can add rows."""

    scope = "member"
    max_cases = MAX_LOAD_CASES

    def __init__(
        self,
        request: SignedIn,
        project: Project,
        method: Method,
        subject: Specimen | None = None,
    ) -> None:
        # A member's input has a column only where the load cases already give it.
        given = {name for case in subject.cases for name in case} if subject else set()
        self.case_specs = {
            name: spec
            for name, spec in method.inputs.case_specs().items()
            if spec.scope == "case" or name in given or f"case-{name}" in request.POST
        }
        self.case_errors: dict[tuple[int, str], list[str]] = {}
        super().__init__(request, project, method, subject)
        sections = project.sections.filter(method=method.key, deleted=None)
        self.fields["section"] = forms.ModelChoiceField(
            sections, label=_("Section"), empty_label=None
        )

    def stored(self) -> dict[str, Any]:
        cases = [
            self.texts({name: case.get(name, "") for name in self.case_specs})
            for case in self.subject.cases
        ]
        return {**super().stored(), "section": str(self.subject.section_id), "cases": cases}

    def cases(self) -> list[dict[str, str]]:
        if not self.is_bound:
            return self.initial.get("cases", [])
        columns = (self.data.getlist(f"case-{name}") for name in self.case_specs)
        return [
            dict(zip(self.case_specs, cells, strict=True))
            for cells in zip_longest(*columns, fillvalue="")
            if any(cell.strip() for cell in cells)
        ]

    def posted(self, name: str) -> Any:
        return self.cases() if name == "cases" else super().posted(name)

    def replace(self, name: str, value: Any) -> None:
        if name != "cases":
            super().replace(name, value)
            return
        for column in self.case_specs:
            self.data.setlist(f"case-{column}", [case[column] for case in value])

    def draft(self, section: Section) -> Draft:
        stored = self.subject.cases if self.subject else []
        named = {case.get("load_case"): case for case in stored}
        cases = []
        for index, case in enumerate(self.cases()):
            texts = {name: text.strip() for name, text in case.items() if text.strip()}
            before = [*stored[index : index + 1], named.get(texts.get("load_case"), {})]
            cases.append(self.read(texts, before, index))
        return Draft(self.data.get("name", ""), section, self.values(), cases)

    def has_tests(self) -> bool:
        return any(case.get(name) for case in self.cases() for name in TEST_INPUTS)

    def try_inputs(self) -> None:
        if section := self.cleaned_data.get("section"):
            self.draft(section).calculate()

    def show(self, problem: Problem) -> None:
        if problem.field in self.case_specs:
            key = (problem.row or 0, problem.field)
            self.case_errors.setdefault(key, []).append(str(self.explained(problem).message))
        else:
            super().show(problem)

    def case_rows(self) -> Iterator[list[CaseCell]]:
        for index, case in enumerate(self.cases() or [{}]):
            yield self._cells(index, case)

    def blank_case(self) -> list[CaseCell]:
        return self._cells(-1, {})

    def _placeholder(self, name: str) -> str:
        default = self.defaults[name]
        return "" if default is None else self.notation.text(name, default)

    def _cells(self, index: int, case: Mapping[str, str]) -> list[CaseCell]:
        return [
            CaseCell(
                name=f"case-{name}",
                label=worded(spec.label),
                symbol=spec.symbol,
                unit=self.notation.unit(name),
                help=worded(spec.help),
                value=case.get(name, ""),
                placeholder=self._placeholder(name),
                choices={value: worded(label) for value, label in spec.choices.items()},
                numeric=bool(spec.limits),
                errors=self.case_errors.get((index, name), []),
                for_tests=name in TEST_INPUTS,
            )
            for name, spec in self.case_specs.items()
        ]
