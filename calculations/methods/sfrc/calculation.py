"""From rows to outcomes. The capacity depends on no load, so rows of one span share a solve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.engine.sfrc import (
    TENSION_LAWS,
    Beam,
    BeamError,
    ModelCodeShear,
    Options,
    Strength,
    TensionLaw,
    beam_strength,
    model_code_shear,
)
from calculations.language import N_, Message
from calculations.methods.cautions import warnings_and_notes
from calculations.methods.demand import DEMAND_OUTPUTS, checked
from calculations.methods.method import Analysis, Mode, Outcome, each_row, governing
from calculations.methods.sfrc.cautions import beam_cautions, not_covered
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.methods.sfrc.refusals import problem_from
from calculations.problems import InputError
from calculations.units import FORCE

MODES = {"shear": Mode(N_("Shear"), "orange"), "flexure": Mode(N_("Flexure"), "blue")}
OUTPUTS = {
    "V_kN": N_("Nominal capacity"),
    "mode": N_("Failure mode"),
    "V_shear_kN": N_("Shear strength"),
    "V_flexure_kN": N_("Shear at flexural failure"),
    "ftu_MPa": N_("Residual tension"),
    "V_mc2010_kN": N_("Model Code 2010, nominal"),
    "V_mc2010_design_kN": N_("Model Code 2010, design"),
    **DEMAND_OUTPUTS,
    "V_size_kN": N_("Size-effect limit"),
}
CHECKS = {
    "shear": N_("Shear strength"),
    "flexure": N_("Flexural strength"),
    "size_limit": N_("Size-effect limit"),
}
NOT_CHECKED = (
    N_("axial force and torsion"),
    N_("anchorage and bearing"),
    N_("least reinforcement and detailing"),
    N_("deflection and crack width in service"),
    N_("fire, fatigue and earthquake"),
)


@dataclass(frozen=True, slots=True)
class Variant:
    """The same beam with one choice changed, in N and mm. A refused one has only its reason."""

    refusal: Message | None = None
    V: float | None = None
    V_shear: float | None = None
    mode: str = ""
    eps1: float | None = None  # at the peak, as are the next two
    theta: float | None = None
    w: float | None = None
    strains: tuple[float, ...] = ()
    shears: tuple[float | None, ...] = ()


@dataclass(frozen=True, slots=True)
class BeamDetail:
    """What a sheet needs beyond the outcomes, in N and mm."""

    strength: Strength
    model_code: ModelCodeShear | None
    laws: dict[TensionLaw, Variant]
    with_check: Variant
    without_check: Variant
    unlimited: Variant  # with no limit on the crack width
    case: int = 0  # the governing row, whose shear span all of this is for


def _model_code(row: BeamInputs, beam: Beam) -> ModelCodeShear | None:
    if row.fR1_MPa is None or row.fR3_MPa is None:
        return None
    if (row.fR1_MPa or row.fR3_MPa) and not beam.Vf:
        return None
    return model_code_shear(beam, row.fR1_MPa, row.fR3_MPa)


def _outcome(row: BeamInputs, strength: Strength, code: ModelCodeShear | None) -> Outcome:
    size = strength.size_limit
    shear, flexure = FORCE.to_column(strength.V_shear), FORCE.to_column(strength.V_flexure)
    outputs = {
        "V_shear_kN": shear,
        "V_flexure_kN": flexure,
        "ftu_MPa": strength.model.ftu,
        "V_mc2010_kN": FORCE.to_column(code.nominal) if code else None,
        "V_mc2010_design_kN": FORCE.to_column(code.design) if code else None,
    }
    nominal = {"shear": shear, "flexure": flexure}
    limits = {key: row.resistance_factor * V for key, V in nominal.items() if V is not None}
    if size:
        limits["size_limit"] = FORCE.to_column(size.design)
    warnings, notes = warnings_and_notes(beam_cautions(row, strength))
    return checked(
        row,
        FORCE.to_column(strength.V),
        strength.mode,
        outputs,
        warnings,
        notes=notes,
        limits_kN=limits,
        last_outputs={"V_size_kN": FORCE.to_column(size.nominal) if size else None},
        not_covered=not_covered(row),
    )


def _solve(rows: Sequence[BeamInputs]) -> list[tuple[Outcome, Strength]]:
    solved: dict[tuple[Beam, Options], Strength] = {}

    def solve(row: BeamInputs) -> tuple[Outcome, Strength]:
        beam, options = key = row.beam(), row.options()
        if key not in solved:
            try:
                solved[key] = beam_strength(beam, options)
            except BeamError as error:
                raise InputError(problem_from(error, row)) from error
        return _outcome(row, solved[key], _model_code(row, beam)), solved[key]

    return each_row(solve, rows)


def evaluate(rows: Sequence[BeamInputs]) -> list[Outcome]:
    """An outcome for each row. Raises InputError for what the engine refuses."""
    return [outcome for outcome, _strength in _solve(rows)]


def _variant(strength: Strength) -> Variant:
    peak, path = strength.peak, strength.path
    answer = Variant(None, strength.V, strength.V_shear, strength.mode)
    if peak is None:
        return answer
    eps1, w = peak.web.eps1, peak.web.w
    return replace(answer, eps1=eps1, theta=peak.theta, w=w, strains=path.eps1, shears=path.V)


def analyse(rows: Sequence[BeamInputs]) -> Analysis[BeamDetail]:
    """The same outcomes, with the curves and variants of the governing row."""
    solved = _solve(rows)
    outcomes = tuple(outcome for outcome, _strength in solved)
    case = governing(outcomes)
    row, strength = rows[case], solved[case][1]
    beam, chosen = row.beam(), row.options()
    own = _variant(strength)

    def variant(options: Options) -> Variant:
        try:
            return own if options == chosen else _variant(beam_strength(beam, options))
        except BeamError as error:
            return Variant(problem_from(error, row).message)

    detail = BeamDetail(
        strength=strength,
        model_code=_model_code(row, beam),
        laws={law: variant(replace(chosen, tension_law=law)) for law in TENSION_LAWS},
        with_check=variant(replace(chosen, crack_check=True)),
        without_check=variant(replace(chosen, crack_check=False)),
        unlimited=variant(replace(chosen, max_crack=None)),
        case=case,
    )
    return Analysis(outcomes, detail)
