"""The warnings and notes of a beam, and why a strong enough one may still not pass."""

from collections.abc import Iterator

from calculations.engine.sfrc import Strength
from calculations.language import N_, Message, message
from calculations.methods.cautions import Caution, warnings_and_notes
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.units import AS_ENTERED, FORCE, LENGTH, NUMBER, STRESS

# What the 44 beams of the method's source covered.
PAPER_RANGE = {"h_mm": (150, 560), "fc_MPa": (18, 56), "Vf_pct": (0.4, 2.0)}
# Where other tests, or the size limit, make leaving that range harmless.
HARMLESS_RANGE = {"h_mm": (0, 5000), "fc_MPa": (16, 90), "Vf_pct": (0, 2.0)}
LEAST_SPAN_RATIO = 2.0
HIGHEST_STRESS = 0.25  # v / fc
DEEP = 900.0  # mm; beyond this d, the method overrates tests without stirrups most
MAX_SPACING_RATIO = 0.75  # s / d
MAX_BRIDGED_CRACK = 2.5  # mm
MAX_SAFE_FACTOR = 0.69  # one over the most by which the method overrates a tested fibre beam

_NAMES = {
    "h_mm": N_("The height"),
    "fc_MPa": N_("The cylinder strength"),
    "Vf_pct": N_("The fibre volume"),
}


def beam_cautions(row: BeamInputs, strength: Strength) -> list[Caution]:
    """The warnings and notes of one row."""
    return [*_on_range(row, strength), *_on_inputs(row, strength), *_on_result(strength)]


def cautions(row: BeamInputs, strength: Strength) -> list[Message]:
    """Their texts: the warnings, then the notes."""
    return [each for kind in warnings_and_notes(beam_cautions(row, strength)) for each in kind]


def not_covered(row: BeamInputs) -> list[Message]:
    """Why this beam cannot be given a pass."""
    if not row.s_mm or row.s_mm <= row.d_mm:
        return []
    reason = message(
        "The stirrups are {spacing} apart, more than the effective depth, so a crack can pass "
        "between two of them. Bring them closer, or check the beam without them.",
        spacing=LENGTH(row.s_mm, AS_ENTERED),
    )
    return [reason]


def _on_range(row: BeamInputs, strength: Strength) -> Iterator[Caution]:
    for name, value in (("h_mm", row.h_mm), ("fc_MPa", strength.model.fc), ("Vf_pct", row.Vf_pct)):
        (low, high), (least, most), value = PAPER_RANGE[name], HARMLESS_RANGE[name], round(value, 3)
        if not low <= value <= high:
            quantity = row.specs()[name].quantity
            text = message(
                "{quantity} is {value}, outside the range of the method's own tests, {low} to "
                "{high}.",
                quantity=Message(_NAMES[name]),
                value=quantity(value),
                low=quantity(low),
                high=quantity(high),
            )
            yield Caution(text, not least <= value <= most)
    if row.shear_span_mm <= LEAST_SPAN_RATIO * row.d_mm:
        text = message(
            "a/d is {ratio}. At 2 or less, much of the load reaches the support by arching, "
            "which the method ignores.",
            ratio=NUMBER(row.shear_span_mm / row.d_mm, 3),
        )
        yield Caution(text)
    if strength.size_limit and row.d_mm > DEEP:
        text = message(
            "This beam is deep, and has less than the least stirrups. Such beams have failed far "
            "below the nominal capacity of {V}. Rely only on the design capacity, which the size "
            "limit of {limit} bounds, or add stirrups.",
            V=FORCE(strength.V),
            limit=FORCE(strength.size_limit.nominal),
        )
        yield Caution(text)


def _on_inputs(row: BeamInputs, strength: Strength) -> Iterator[Caution]:
    m = strength.model
    if row.d_mm <= row.h_mm / 2:
        yield Caution(
            message("The tension bars are not below mid-depth. Check the effective depth.")
        )
    if m.s > MAX_SPACING_RATIO * m.d:
        text = message(
            "The stirrups are {spacing} apart, more than 0.75 d = {limit}. A crack may cross "
            "fewer of them than the method assumes.",
            spacing=LENGTH(m.s, AS_ENTERED),
            limit=LENGTH(MAX_SPACING_RATIO * m.d),
        )
        yield Caution(text)
    if not m.crack_check:
        text = message("The crack check is off. Against tests, this overestimates the strength.")
        yield Caution(text)
    if row.resistance_factor > MAX_SAFE_FACTOR:
        text = message(
            "The resistance factor is {factor}. Some tested beams failed at only {safe} of their "
            "nominal capacity.",
            factor=NUMBER(row.resistance_factor, AS_ENTERED),
            safe=NUMBER(MAX_SAFE_FACTOR, AS_ENTERED),
        )
        yield Caution(text)
    if m.fibre_stress > m.fct:
        text = message(
            "The fibres' residual tension of {fibres} is limited to the cracking stress, {fct}, "
            "so more fibres add no strength.",
            fibres=STRESS(m.fibre_stress, 3),
            fct=STRESS(m.fct, 3),
        )
        yield Caution(text, False)
    if (row.fR1_MPa is None) != (row.fR3_MPa is None):
        yield Caution(
            message("The Model Code value needs both fR1 and fR3, and only one is given."), False
        )
    elif (row.fR1_MPa or row.fR3_MPa) and not row.Vf_pct:
        yield Caution(message("fR1 and fR3 need fibres, so no Model Code value is given."), False)


def _on_result(strength: Strength) -> Iterator[Caution]:
    m, peak = strength.model, strength.peak
    loads = {"V": FORCE(strength.V), "cracking": FORCE(strength.V_cracking)}
    if peak is None and strength.V_cracking < strength.V:
        text = message(
            "No cracked state is in equilibrium, yet the flexural value of {V} is above the "
            "cracking load fct·b·dv of {cracking}. Check the shear by other means.",
            **loads,
        )
        yield Caution(text)
    if peak is None or strength.mode != "shear":
        return
    if strength.V_cracking > strength.V:
        text = message(
            "The shear strength of {V} is below the cracking load fct·b·dv of {cracking}. The "
            "beam would fail suddenly, as soon as its web cracks.",
            **loads,
        )
        yield Caution(text, m.ftu + m.stirrup_yield_stress < m.least_stirrup_stress)
    if peak.web.v > HIGHEST_STRESS * m.fc:
        text = message(
            "The shear stress at failure is {v}, more than 0.25 fc = {limit}, which is the usual "
            "limit against crushing of the web.",
            v=STRESS(peak.web.v, 3),
            limit=STRESS(HIGHEST_STRESS * m.fc, 3),
        )
        yield Caution(text)
    if m.ftu and peak.web.w > MAX_BRIDGED_CRACK:
        text = message(
            "The shear strength counts on fibres across cracks {width} wide. Beyond {limit} they "
            "may have pulled out.",
            width=LENGTH(peak.web.w, 3),
            limit=LENGTH(MAX_BRIDGED_CRACK, AS_ENTERED),
        )
        yield Caution(text)
