"""The charts of a tube's sheet."""

from collections.abc import Sequence

from calculations.checks import State
from calculations.engine.cfst import Interaction, Response
from calculations.language import gettext as _
from calculations.methods.cfst.calculation import MODES
from calculations.methods.cfst.inputs import TubeInputs
from calculations.methods.layout import Along, chart
from calculations.methods.method import Outcome, case_name, governing
from calculations.sheets.document import Chart, Colour, Series, Values
from calculations.units import CURVATURE, FORCE, LENGTH, MOMENT, PER_MILLE, STRESS, Quantity

MAX_PRINTED_NAMES = MOST_PRINTED_NAMES = 8


def _star(curvature: float, value: Quantity) -> Series:
    return Series(
        _("Governing point"), (curvature,), (value.value,), "star", "black", (str(value),)
    )


def graphical_method(response: Response) -> Chart:
    """The three lateral loads along the sweep."""
    curves, capacity = response.curves, response.capacity
    series = [
        Series(name, curves.curvature, values, "line", MODES[mode].colour)
        for name, values, mode in (
            (_("Vf, from the moment"), curves.Vf, "flexure"),
            (_("Va, webs yield"), curves.Va, "shear-1"),
            (_("Vc, core crushes"), curves.Vc, "shear-2"),
        )
    ]
    if miss := capacity.near_miss:
        series.append(Series(_("Near miss"), (miss.curvature,), (miss.shear,), "rings", "red"))
    return chart(
        _("Vf, Va and Vc against curvature"),
        Along(_("Curvature"), CURVATURE),
        Along(_("Shear V"), FORCE, (0.0, 1.08 * max(*curves.Vf, *curves.Va, *curves.Vc))),
        (*series, _star(response.curvature, FORCE(capacity.shear))),
        _("The capacity is the highest Vf up to where it first meets Va or Vc."),
    )


def moment_curvature(response: Response) -> Chart:
    """The moment along the whole sweep."""
    curve = Series(_("Moment"), response.curves.curvature, response.curves.moment)
    return chart(
        _("Moment against curvature"),
        Along(_("Curvature"), CURVATURE),
        Along(_("Moment"), MOMENT, (0.0, 1.1 * response.capacity.peak_moment)),
        (curve, _star(response.curvature, MOMENT(response.moment))),
        _("The section in bending alone, so the curve goes on past a shear failure."),
    )


def interaction_chart(
    curve: Interaction, rows: Sequence[TubeInputs], outcomes: Sequence[Outcome], design: Interaction
) -> Chart:
    """The nominal and the design N–V curves, with the load cases that share their shear span."""
    worst = rows[governing(outcomes)]
    shown = [i for i, row in enumerate(rows) if row.shear_span_mm == worst.shear_span_mm]
    nominal, jumps, misses = [], [], []
    for before, branch in zip((None, *curve.branches), curve.branches, strict=False):
        mode = MODES[branch.mode]
        nominal.append(Series(_(mode.label), branch.axial, branch.shear, "line", mode.colour))
        if before and branch.after_jump:
            ends, steps = (before.axial[-1], branch.axial[0]), (before.shear[-1], branch.shear[0])
            jumps.append(Series(_("Jump in capacity"), ends, steps, "dotted", "black"))
        if sum(load is not None for load in branch.near_miss) > 1:
            misses.append(Series(_("Near miss"), branch.axial, branch.near_miss, "dotted", "red"))
    axial = [load for branch in design.branches for load in branch.axial]
    shear = [load for branch in design.branches for load in branch.shear]
    closed = (axial[0], *axial, axial[-1]), (0.0, *shear, 0.0)
    caption = _(
        "Solid lines are the nominal capacity, by failure mode. A load case must lie within the "
        "dashed design curve, φ·min(V(N), V(N/φ)), which ends at axial loads of {lowest} and "
        "{highest}."
    ).format(lowest=FORCE(axial[0]), highest=FORCE(axial[-1]))
    if len(shown) < len(rows):
        text = _(
            "The curves hold for the governing shear span, {span}, so load cases with other spans "
            "are left off."
        )
        caption += " " + text.format(span=worst.quantity("shear_span_mm"))
    demand = FORCE.from_column(max(abs(rows[i].V_demand_kN or 0.0) for i in shown))
    top = 1.08 * max(demand, *(max(branch.shear) for branch in curve.branches))
    limit = Series(_("Design capacity"), *closed, "dashed", "grey")
    return chart(
        _("N–V interaction"),
        Along(_("Axial load, compression positive"), FORCE),
        Along(_("Shear V"), FORCE, (0.0, top)),
        (*nominal, limit, *jumps, *misses, *_load_cases(rows, outcomes, shown)),
        caption,
    )


def _load_cases(
    rows: Sequence[TubeInputs], outcomes: Sequence[Outcome], shown: Sequence[int]
) -> list[Series]:
    """Each case at its demand or, if it has none, at its nominal capacity."""
    groups: tuple[tuple[State | None, str, Colour], ...] = (
        ("pass", _("Load case, passes"), "green"),
        ("fail", _("Load case, fails"), "red"),
        ("not_covered", _("Load case, not covered"), "brown"),
        (None, _("Capacity at the given axial load"), "black"),
    )
    shears = [
        outcome.capacity_kN if row.V_demand_kN is None else abs(row.V_demand_kN)
        for row, outcome in zip(rows, outcomes, strict=True)
    ]
    return [
        Series(
            name,
            tuple(rows[i].axial for i in cases),
            tuple(FORCE.from_column(shears[i]) for i in cases),
            "rings" if state is None else "points",
            colour,
            tuple(case_name(rows, i) for i in cases),
            print_labels=len(shown) <= MAX_PRINTED_NAMES and any(row.load_case for row in rows),
        )
        for state, name, colour in groups
        if (cases := [i for i in shown if outcomes[i].state == state])
    ]


def profiles(response: Response) -> list[Chart]:
    """Strain and stresses over the depth at the governing point."""
    p, stress = response.profile, Along(_("Stress, compression positive"), STRESS)

    def diagram(
        title: str, x: Along, name: str, values: Values, at: Values, colour: Colour
    ) -> Chart:
        """It is closed onto its zero line, as when drawn by hand."""
        zero = Series("", (0.0, 0.0), (at[0], at[-1]), "dotted", "grey")
        closed = Series(name, (0.0, *values, 0.0), (at[0], *at, at[-1]), "line", colour)
        return chart(title, x, Along(_("Height above the centre"), LENGTH), (zero, closed))

    strain = Along(_("Strain, compression positive"), PER_MILLE)
    steel, core = _("Stress in the steel at failure"), _("Stress in the core at failure")
    return [
        diagram(_("Strain at failure"), strain, _("Strain"), p.strains, p.heights, "black"),
        diagram(steel, stress, _("Steel"), p.steel_stresses, p.heights, "teal"),
        diagram(core, stress, _("Concrete"), p.core_stresses, p.core_heights, "brown"),
    ]
