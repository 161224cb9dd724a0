"""How a method declares its inputs, once. Forms, columns, the API and sheets derive from this."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, ValidationError
from pydantic_core import CoreSchema, core_schema

from calculations.language import N_, Message, gettext, message
from calculations.numerals import read_number, tidy
from calculations.problems import InputError, Problem
from calculations.units import AS_ENTERED, Kind, Quantity, kind_of

Value = float | str
Scope = Literal["section", "member", "case"]
NAME_LENGTH = 200

# Spellings that any yes-or-no choice accepts.
YES_NO = {"yes": N_("Yes"), "no": N_("No")}
YES_NO_SPELLINGS = {
    **dict.fromkeys(("y", "true", "on", "1", "是", "有"), "yes"),
    **dict.fromkeys(("n", "false", "off", "0", "否", "无"), "no"),
}


@dataclass(frozen=True, eq=False)
class Spec:
    """One input: a number if it has `limits`, a choice if it has `choices`, else free text.

    With both it is a number or one of those words. Texts are marked with `N_`.
    """

    label: str
    scope: Scope
    symbol: str = ""  # LaTeX
    unit: str = ""
    limits: tuple[float, float] | None = None  # inclusive
    _: KW_ONLY
    choices: Mapping[str, str] = field(default_factory=dict)  # stored value: label
    spellings: Mapping[str, str] = field(default_factory=dict)  # lower-case word: stored value
    help: str = ""
    aliases: tuple[str, ...] = ()  # other spreadsheet headers, without a unit
    advanced: bool = False  # a constant or option that forms keep folded away
    axial: bool = False  # a force whose sign follows the compression convention
    measures: Kind | None = None  # where `unit` does not tell, as for a span shown in ft
    group: str = ""  # the heading under which a form shows it
    when: tuple[str, tuple[str, ...]] | None = None
    """It applies only while that input has one of these values or, with none listed, is not 0."""
    varies: bool = False  # a member's input for which a load case may give its own value

    @property
    def kind(self) -> Kind:
        """What its numbers measure."""
        return self.measures or kind_of(self.unit)

    def quantity(self, value: float) -> Quantity:
        """A value of this input, to be printed with all of its digits."""
        return self.kind.stored(value, AS_ENTERED)

    def applies(self, values: Mapping[str, object]) -> bool:
        """Whether it has any effect beside these values of the other inputs."""
        if self.when is None:
            return True
        name, allowed = self.when
        return values.get(name) in allowed if allowed else bool(values.get(name))

    def __get_pydantic_core_schema__(self, source: Any, _: GetCoreSchemaHandler) -> CoreSchema:
        options: list[Any] = []
        if self.limits:
            low, high = self.limits
            options.append(
                core_schema.float_schema(ge=low, le=high, allow_inf_nan=False, strict=True)
            )
        if self.choices:
            options.append(core_schema.literal_schema(list(self.choices)))
        if not options:
            options.append(core_schema.str_schema(max_length=NAME_LENGTH, pattern=r"^[^\x00]*$"))
        schema = options[0] if len(options) == 1 else core_schema.union_schema(options)
        return core_schema.nullable_schema(schema) if type(None) in get_args(source) else schema

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        title = f"{self.label} ({self.unit})" if self.unit else self.label
        return {**handler(schema), "title": title, "description": self.help}

    def read(self, text: str, name: str) -> Value:
        """The value that typed text stands for; text that stands for none is left as it is."""
        if not self.limits and not self.choices:
            return text.strip()
        if text in self.choices:
            return text
        word = tidy(text).casefold()
        for choice in self.choices:
            if word == choice.casefold():
                return choice
        if word in self.spellings:
            return self.spellings[word]
        number = read_number(text, name) if self.limits else None
        return text.strip() if number is None else number

    def show(self, value: Value | None) -> str:
        """A value as a sheet prints it, in the reader's unit but without its symbol."""
        if isinstance(value, str):
            return gettext(self.choices[value]) if value in self.choices else value
        return "–" if value is None else self.quantity(value).number

    def named(self, name: str) -> Message:
        """The field as a message names it: by label and by column."""
        return message("{label} ({column})", label=Message(self.label), column=name)

    def refusal(self, name: str, value: object) -> Message:
        """Why `value`, which did not validate, is refused."""
        shown: Quantity | str
        if isinstance(value, float) or (type(value) is int and abs(value) < 1e15):
            shown = self.quantity(value)
        else:
            shown = f"“{str(value)[:40]}{'…' if len(str(value)) > 40 else ''}”"
        if self.limits:
            low, high = map(self.quantity, self.limits)
            allowed = message("a number from {low} to {high}", low=low.number, high=high)
            if self.choices:
                allowed = message("{this}, or {that}", this=allowed, that=", ".join(self.choices))
        elif self.choices:
            allowed = message("one of {choices}", choices=", ".join(self.choices))
        else:
            allowed = message("text of at most {count} characters", count=str(NAME_LENGTH))
        if value is None:
            return message(
                "{field} is missing; it must be {allowed}.", field=self.named(name), allowed=allowed
            )
        return message(
            "{field} is {value}; it must be {allowed}.",
            field=self.named(name),
            value=shown,
            allowed=allowed,
        )


LOAD_CASE = Spec(N_("Load case"), "case", aliases=("case", "combination", "工况", "荷载工况"))
TEST_RESULT = Spec(
    N_("Tested capacity"),
    "case",
    r"V_{\mathrm{test}}",
    "kN",
    (0.001, 1e7),
    help=N_("Only for a laboratory specimen: the shear at which it failed."),
    aliases=("V_test", "Vexp", "V_exp", "试验值", "试验承载力"),
    advanced=True,
)


class Inputs(BaseModel):
    """One spreadsheet row: a member under one load case, in the units of the column names.

    Each field is `Annotated[type, Spec(...)]`. Build one with `parse`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    load_case: Annotated[str, LOAD_CASE] = ""
    V_test_kN: Annotated[float | None, TEST_RESULT] = None

    @classmethod
    @cache
    def specs(cls, scope: Scope | None = None) -> dict[str, Spec]:
        """The inputs by column name: the section's, then the member's, then the load case's."""
        found = {name: info.metadata[0] for name, info in cls.model_fields.items()}
        found["V_test_kN"] = found.pop("V_test_kN")
        scopes = (scope,) if scope else get_args(Scope)
        return {n: spec for each in scopes for n, spec in found.items() if spec.scope == each}

    @classmethod
    @cache
    def defaults(cls, scope: Scope | None = None) -> dict[str, Any]:
        """What each input is when it is left empty; None if it is required."""
        fields = cls.model_fields
        return {n: None if fields[n].is_required() else fields[n].default for n in cls.specs(scope)}

    @classmethod
    def case_specs(cls) -> dict[str, Spec]:
        """What a load case may give: its own inputs, then those of the member's that vary."""
        return cls.specs("case") | {n: s for n, s in cls.specs("member").items() if s.varies}

    @classmethod
    def parse(cls, values: Mapping[str, object]) -> Self:
        """Validate numbers or typed text. None and blank text count as not given.

        Raises InputError with every mistake found.
        """
        return cls._parsed(values, {})

    @classmethod
    def _parsed(cls, values: Mapping[str, object], given: dict[str, Any]) -> Self:
        """`given` has been read already. It is added to."""
        specs = cls.specs()
        problems: dict[str, Problem] = {}
        for name, value in values.items():
            if name not in specs:
                reason = message("“{column}” is not an input of this method.", column=name)
                problems[name] = Problem(name, reason)
            elif not isinstance(value, str):
                if value is not None:
                    given[name] = value
            elif value.strip():
                try:
                    given[name] = specs[name].read(value, name)
                except InputError as error:
                    reason = message(
                        "{field}: {reason}",
                        field=specs[name].named(name),
                        reason=error.problems[0].message,
                    )
                    problems[name] = Problem(name, reason)
        try:
            row = cls.__pydantic_validator__.validate_python(given)
        except ValidationError as error:
            for name in (str(detail["loc"][0]) for detail in error.errors()):
                problems.setdefault(name, Problem(name, specs[name].refusal(name, given.get(name))))
        if found := list(problems.values()) or row.conflicts():
            raise InputError(*found)
        return row

    def conflicts(self) -> list[Problem]:
        """Mistakes between fields that are each within limits, such as walls that overlap."""
        return []

    def quantity(self, name: str) -> Quantity | None:
        """An input as a Quantity, or None if it holds no number."""
        value = getattr(self, name)
        return self.specs()[name].quantity(value) if isinstance(value, float | int) else None

    def applies(self, name: str) -> bool:
        """Whether an input has any effect in this row."""
        return self.specs()[name].applies(vars(self))

    def entered(self, scope: Scope | None = None) -> dict[str, Value]:
        """The values that were given, leaving out defaults. `parse` takes them back."""
        given, values = self.model_fields_set, vars(self)
        return {name: values[name] for name in self.specs(scope) if name in given}

    def changed(self, values: Mapping[str, object]) -> Self:
        """This row with other values, validated again."""
        kept = self.entered()
        for name in values:
            kept.pop(name, None)
        return self._parsed(values, kept)
