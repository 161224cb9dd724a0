"""The one translation of a solver's refusal into a Problem with a column."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calculations.checks import Check
from calculations.engine.errors import Refusal
from calculations.language import Message
from calculations.methods.inputs import Inputs
from calculations.problems import Problem
from calculations.units import AS_ENTERED, Kind


@dataclass(frozen=True)
class Refusals:
    """How a method words what its solver refuses.

    A template has {field}, {value} and {limit}, and the last two come with their units. Templates
    and kinds are found by (quantity, rule), or else by the rule alone.
    """

    wording: Mapping[str | tuple[str, str], str]
    columns: Mapping[str, str] = field(default_factory=dict)  # by quantity, where they differ
    limit_kinds: Mapping[str | tuple[str, str], Kind] = field(default_factory=dict)
    """Of a limit that measures something other than its field does."""

    def problem(self, error: Refusal, row: Inputs, check: Check | None = None) -> Problem:
        """The refusal in the row's words. `check` is the one that fails, if load is the cause."""
        column = self.columns.get(error.quantity, error.quantity)
        spec, both = row.specs()[column], (error.quantity, error.rule)
        kind = self.limit_kinds.get(both) or self.limit_kinds.get(error.rule, spec.kind)
        value, limit = error.value, error.limit
        text = Message(
            self.wording.get(both) or self.wording[error.rule],
            {
                "field": spec.named(column),
                "value": value
                if isinstance(value, str)
                else row.quantity(column) or spec.kind(value, AS_ENTERED),
                "limit": limit if isinstance(limit, str) else kind.rounded(limit, 5),
            },
        )
        return Problem(column, text, check=check)
