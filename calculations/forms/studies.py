"""The forms that plan a study."""

import math
import re
from collections.abc import Iterable
from functools import partial
from itertools import chain, repeat

from django import forms
from django.utils.translation import gettext as _

from calculations.forms.base import ActionForm
from calculations.forms.quantities import UNITS_FIELD, Notation
from calculations.language import gettext as worded
from calculations.methods.blocks import case_name
from calculations.methods.method import Member, Method
from calculations.methods.studies import Map, Plan, Scale, Search, Sweep, as_studied
from calculations.methods.studies.plan import (
    MAX_CANDIDATES,
    MAX_CURVES,
    MAX_STEPS,
    column_of,
    refusal_of,
    value_of,
    variables,
)
from calculations.numerals import as_entered, figures, read_number, tidy
from calculations.problems import InputError
from scfst_site.accounts.access import SignedIn


def _number(text: str) -> float:
    try:
        number = read_number(text)
    except InputError as error:
        raise forms.ValidationError(str(error)) from None
    if number is None or not math.isfinite(number):
        raise forms.ValidationError(_("“%(text)s” is not a number.") % {"text": text[:40]})
    return number


class NumberField(forms.CharField):
    """Text that its form reads, since the unit depends on another field."""

    widget = forms.TextInput({"class": "number", "autocomplete": "off"})


def _quantity(notation: Notation, key: str, text: str, shown: Iterable[object] = ()) -> float:
    """A typed value of an input, in its column's unit, or of a ratio."""
    if key in notation.method.ratios:
        return _number(text)
    try:
        value = notation.read(key, text, shown).get(key)
    except InputError as error:
        raise forms.ValidationError(str(error)) from None
    if not isinstance(value, float) or not math.isfinite(value):
        raise forms.ValidationError(_("“%(text)s” is not a number.") % {"text": text[:40]})
    return value


class VaryForm(ActionForm):
    """Vary one input (a sweep), or two (a map)."""

    def __init__(
        self,
        request: SignedIn,
        method: Method,
        member: Member,
        case: int,
        *,
        as_map: bool,
    ) -> None:
        super().__init__(request)
        self.method, self.row, self.as_map = method, as_studied(method, member).rows[case], as_map
        self.notation = Notation.of(request, method)
        self.fields[UNITS_FIELD] = self.notation.field()
        self.choices = {
            key: f"{label} ({self.notation.unit(key)})" if unit else label
            for key, (label, unit) in variables(method).items()
        }
        cases = {index: case_name(member.rows, index) for index in range(len(member.rows))}
        self.fields["case"] = forms.TypedChoiceField(
            label=_("Load case"), choices=cases, coerce=int, initial=case
        )
        x, y, *_others = method.map_axes or self.choices
        self._add_scale("x", x)
        if as_map:
            self._add_scale("y", y)
        else:
            self.fields["y"] = forms.ChoiceField(
                label=_("Quantity"),
                choices={"": _("One curve only"), **self.choices},
                required=False,
            )
            self.fields["y_values"] = forms.CharField(
                label=_("Its values"),
                required=False,
                max_length=200,
                help_text=_("Up to %(most)s, with spaces between them, such as: 0 0.2 0.4")
                % {"most": MAX_CURVES},
            )

    def _add_scale(self, axis: str, key: str) -> None:
        start, stop = self.span(key)
        self.fields[axis] = forms.ChoiceField(
            label=_("Quantity"), choices=self.choices, initial=key
        )
        self.fields[axis].widget.attrs["data-spans"] = axis
        self.fields[f"{axis}_from"] = NumberField(label=_("From"), initial=start)
        self.fields[f"{axis}_to"] = NumberField(label=_("To"), initial=stop)
        self.fields[f"{axis}_steps"] = forms.IntegerField(
            label=_("Points"), min_value=2, max_value=MAX_STEPS, initial=100 if self.as_map else 61
        )

    def _ends(self, key: str) -> tuple[float, ...]:
        """The range on offer, which holds the member's own value.

        It is a ratio's usual range, or half to one and a half times the member's value.
        """
        own = value_of(self.method, self.row, key)
        if key in self.method.ratios:
            low, high = self.method.ratios[key].span
            if own is None or low <= own <= high:
                return low, high
            beyond = float(figures(own + math.copysign(own, own - low) / 5, 2))
            return min(low, beyond), max(high, beyond)
        if not own:
            return ()
        low, high = self.method.inputs.specs()[key].limits or (own, own)
        unit = self.notation.factor(key)
        least, most = sorted(float(figures(own * part / unit, 3)) * unit for part in (0.5, 1.5))
        return max(float(as_entered(least)), low), min(float(as_entered(most)), high)

    def span(self, key: str) -> tuple[str, str]:
        """The ends of the range on offer, as their fields show them."""
        start, stop = [
            as_entered(end) if key in self.method.ratios else self.notation.text(key, end)
            for end in self._ends(key)
        ] or ("", "")
        return start, stop

    def spans(self) -> dict[str, tuple[str, str]]:
        return {key: self.span(key) for key in self.choices}

    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        titles = {"x": _("Across"), "y": _("Up") if self.as_map else _("A curve for each value of")}
        return [
            (title, [self[name] for name in self.fields if name.split("_")[0] == axis])
            for axis, title in titles.items()
        ]

    def clean_y_values(self) -> tuple[float, ...]:
        # A space before a letter is that of a unit.
        words = re.split(r",?\s+(?![a-zA-Z%])|[;、]\s*", tidy(self.cleaned_data["y_values"]))
        key = self.cleaned_data.get("y")
        numbers = (_quantity(self.notation, key, w) if key else 0.0 for w in words if w)
        values = tuple(dict.fromkeys(numbers))
        if self.cleaned_data.get("y") and not 0 < len(values) <= MAX_CURVES:
            raise forms.ValidationError(
                _("There are %(count)s values; there must be from 1 to %(most)s.")
                % {"count": len(values), "most": MAX_CURVES}
            )
        if values and not self.cleaned_data.get("y"):
            raise forms.ValidationError(_("Choose the quantity that these are values of."))
        return values

    def clean(self) -> None:
        data = self.cleaned_data
        for axis in "xy" if self.as_map else "x":
            self._read_ends(axis)
            ends = {name: data[name] for name in (f"{axis}_from", f"{axis}_to") if name in data}
            if len(ends) == 2 and data[f"{axis}_from"] >= data[f"{axis}_to"]:
                self.add_error(f"{axis}_to", _("The end must be greater than the start."))
            for name, value in ends.items():
                self._check_limits(name, data.get(axis), value)
        for value in data.get("y_values", ()):
            self._check_limits("y_values", data.get("y"), value)
        x, y = (column_of(self.method, data.get(axis, "")) for axis in "xy")
        if y and y == x:
            self.add_error("y", _("Both quantities set the same input. Choose another."))

    def _read_ends(self, axis: str) -> None:
        data = self.cleaned_data
        for name in (f"{axis}_from", f"{axis}_to"):
            if (text := data.pop(name, None)) and (key := data.get(axis)):
                try:
                    data[name] = _quantity(self.notation, key, text, self._ends(key))
                except forms.ValidationError as error:
                    self.add_error(name, error)

    def _check_limits(self, field: str, key: str | None, value: float) -> None:
        if key and (reason := refusal_of(self.method, key, value)):
            self.add_error(field, str(reason))

    def _scale(self, axis: str) -> Scale:
        start, stop, steps = (self.cleaned_data[f"{axis}_{n}"] for n in ("from", "to", "steps"))
        values = (start + (stop - start) * index / (steps - 1) for index in range(steps))
        return Scale(self.cleaned_data[axis], tuple(float(as_entered(value)) for value in values))

    def plan(self) -> Plan:
        data = self.cleaned_data
        if self.as_map:
            return Map(self._scale("x"), self._scale("y"), data["case"])
        curves = Scale(data["y"], data["y_values"]) if data["y"] else None
        return Sweep(self._scale("x"), curves, data["case"])


class SizingForm(ActionForm):
    def __init__(
        self,
        request: SignedIn,
        method: Method,
        member: Member,
        key: str,
        earlier: Search | None,
    ) -> None:
        """The list on offer is that of the `earlier` search, or else the method's own."""
        super().__init__(request)
        self.key, sizing = key, method.sizings[key]
        self.read = sizing.read
        self.notation = notation = Notation.of(request, method)
        self.fields[UNITS_FIELD] = notation.field()
        self.specs = {name: method.inputs.specs()[name] for name in sizing.fields}
        self.pattern = " × ".join(
            f"{worded(spec.label)} ({notation.unit(name)})" for name, spec in self.specs.items()
        )
        candidates = earlier.candidates if earlier else sizing.candidates(member.rows[0])
        names = [sizing.name(candidate) for candidate in candidates]
        if any(names):
            self.pattern = _("%(pattern)s, or a designation") % {"pattern": self.pattern}
        lines = [
            name or " × ".join(map(notation.text, self.specs, each))
            for name, each in zip(names, candidates, strict=True)
        ]
        self.shown = [set(values) for values in zip(*candidates, strict=True)]
        self.fields["candidates"] = forms.CharField(
            label=_("Candidates"),
            help_text=_("One on each line, in any order: %(pattern)s") % {"pattern": self.pattern},
            initial="\n".join(lines),
            max_length=100 * MAX_CANDIDATES,
            widget=forms.Textarea({"rows": 14}),
        )

    def clean_candidates(self) -> tuple[tuple[float, ...], ...]:
        candidates, errors = [], []
        for number, line in enumerate(self.cleaned_data["candidates"].splitlines(), 1):
            try:
                if line.strip():
                    candidates.append(self._candidate(line))
            except forms.ValidationError as error:
                errors.append(_("Line %(line)s: %(why)s") % {"line": number, "why": error.message})
        if len(candidates) > MAX_CANDIDATES:
            errors.append(
                _("There are %(count)s values; there must be from 1 to %(most)s.")
                % {"count": len(candidates), "most": MAX_CANDIDATES}
            )
        if errors:
            raise forms.ValidationError(errors[:10])
        return tuple(dict.fromkeys(candidates))

    def _candidate(self, line: str) -> tuple[float, ...]:
        words = re.split(r"\s*[×xX*@;]\s*|,?\s+", tidy(line))
        if len(words) != len(self.specs):  # a space may be that of a unit
            words = re.split(r"\s*[×xX*@;]\s*", tidy(line))
        # A tube with no series before it is read in mm.
        named = None if self.notation.units == "us" and words[0][:1].isdigit() else self.read(line)
        if not named and len(words) != len(self.specs):
            raise forms.ValidationError(
                _("“%(text)s” is not of the form %(pattern)s.")
                % {"text": line[:40], "pattern": self.pattern}
            )
        read = partial(_quantity, self.notation)
        values = named or tuple(map(read, self.specs, words, chain(self.shown, repeat(()))))
        for name, value in zip(self.specs, values, strict=True):
            if reason := refusal_of(self.notation.method, name, value):
                raise forms.ValidationError(str(reason))
        return values

    def plan(self) -> Plan:
        return Search(self.key, self.cleaned_data["candidates"])
