"""Shear capacity of concrete-filled steel tube columns."""

from collections.abc import Mapping
from functools import partial

from calculations.engine.cfst import LIMITS, TESTED
from calculations.language import N_
from calculations.methods.cfst.calculation import (
    CHECKS,
    MODES,
    NOT_CHECKED,
    OUTPUTS,
    Detail,
    analyse,
    evaluate,
)
from calculations.methods.cfst.catalogue import LIGHTEST_TUBE, PICKERS
from calculations.methods.cfst.drawing import drawing, section_name
from calculations.methods.cfst.examples import EXAMPLES
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.cfst.sheet import TITLE, sheet
from calculations.methods.cfst.validation import published, validation
from calculations.methods.inputs import Value
from calculations.methods.method import Method, Ratio
from calculations.released import moved
from calculations.units import FORCE

moved(__name__, {"constants": ("specs", "calculations.methods.specs")})


def trial_member(section: Mapping[str, float]) -> dict[str, Value]:
    """A span of half the depth, where shear tends to govern, and no axial load."""
    shortest, longest = LIMITS["shear_span"]
    depth = section.get("h_mm") or section.get("b_mm") or 0.0
    return {"shear_span_mm": min(max(depth / 2, shortest), longest)}


METHOD: Method[TubeInputs, Detail] = Method(
    key="cfst",
    title=TITLE,
    summary=N_(
        "Shear capacity and failure mode of a square or rectangular filled tube under axial load, "
        "by modified compression field theory."
    ),
    inputs=TubeInputs,
    outputs=OUTPUTS,
    headline=("V_kN", "mode", "V_design_kN", "utilisation", "M_peak_kNm"),
    modes=MODES,
    version=1,
    checks=CHECKS,
    not_checked=NOT_CHECKED,
    evaluate=evaluate,
    glance=partial(evaluate, brief=True),
    analyse=analyse,
    detail=Detail,
    sheet=sheet,
    drawing=drawing,
    section_name=section_name,
    trial_member=trial_member,
    validation=validation,
    published=published,
    examples=EXAMPLES,
    pickers=PICKERS,
    ratios={
        "shear_span_ratio": Ratio(
            N_("Shear span ratio L/h"), "shear_span_mm", lambda row: row.depth, (0.15, 2.5)
        ),
        "axial_load_ratio": Ratio(
            N_("Axial load ratio N/(As·fy + Ac·fck)"),
            "N_kN",
            lambda row: FORCE.to_column(row.tube.plastic_load),
            (-0.2, 0.8),
        ),
    },
    map_axes=("shear_span_ratio", "axial_load_ratio"),
    # fc_MPa is left out: its tested range is of prism strengths, and it may be of another kind.
    tested={
        "shear_span_ratio": TESTED["shear_span_ratio"],
        "axial_load_ratio": TESTED["axial_load_ratio"],
        "fy_MPa": TESTED["fy"],
    },
    sizings={"tube": LIGHTEST_TUBE},
)
