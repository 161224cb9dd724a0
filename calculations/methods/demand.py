"""The check of one shear against a factored capacity, shared by the tubes and the beams."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from calculations.checks import Check
from calculations.language import N_, Message
from calculations.methods.inputs import Spec
from calculations.methods.method import Outcome, outcome_of

DEMAND = Spec(
    N_("Design shear"),
    "case",
    r"V_{\mathrm{Ed}}",
    "kN",
    (-1e7, 1e7),
    help=N_("The sign is ignored. Leave it empty for the capacity alone."),
    aliases=("V_demand", "V_Ed", "demand", "剪力", "剪力设计值", "设计剪力"),
)
RESISTANCE_FACTOR = Spec(
    N_("Resistance factor"),
    "member",
    r"\phi",
    "",
    (0.1, 1.0),
    help=N_("Design capacity over nominal capacity. It is not a calibrated code factor."),
    aliases=("phi", "φ", "抗力系数", "承载力折减系数"),
    advanced=True,
)
DEMAND_OUTPUTS = {"V_design_kN": N_("Design capacity"), "utilisation": N_("Utilisation")}


class Loaded(Protocol):
    @property
    def V_demand_kN(self) -> float | None: ...
    @property
    def resistance_factor(self) -> float: ...


def checked(
    row: Loaded,
    capacity_kN: float,
    mode: str,
    outputs: Mapping[str, float | str | None],
    warnings: Sequence[Message],
    *,
    notes: Sequence[Message] = (),
    limits_kN: Mapping[str, float] | None = None,
    checks: Sequence[Check] = (),
    last_outputs: Mapping[str, float | None] | None = None,
    not_covered: Sequence[Message] = (),
) -> Outcome:
    """The outcome of a row: `V_kN` and `mode`, `outputs`, `DEMAND_OUTPUTS` and `last_outputs`.

    The demand is checked against each design capacity in `limits_kN`, by the check's key; the
    default is one, "shear", of φ times the capacity. `checks` are those that need no shear.
    `not_covered` are the reasons why it cannot pass, should it be strong enough.
    """
    limits = {"shear": row.resistance_factor * capacity_kN} if limits_kN is None else limits_kN
    design, demand = min(limits.values(), default=None), row.V_demand_kN
    if demand is not None:
        checks = [*(Check(key, abs(demand) / limit) for key, limit in limits.items()), *checks]
    outcome = outcome_of(
        checks,
        mode,
        {"V_kN": capacity_kN, "mode": mode, **outputs, "V_design_kN": design},
        capacity_kN=capacity_kN,
        design_kN=design,
        warnings=warnings,
        notes=notes,
        complete=demand is not None,
    )
    outcome.outputs.update(utilisation=outcome.utilisation, **last_outputs or {})
    if not_covered and outcome.passed:
        return outcome.with_remarks(not_covered=not_covered)
    return outcome
