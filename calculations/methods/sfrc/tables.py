"""The beam under other assumptions: the other tension laws, and the crack check on and off."""

from collections.abc import Sequence

from calculations.language import gettext as _
from calculations.methods.layout import table
from calculations.methods.sfrc.calculation import MODES, BeamDetail, Variant
from calculations.methods.sfrc.charts import variants_chart
from calculations.methods.sfrc.inputs import BeamInputs
from calculations.methods.sfrc.specs import LAWS
from calculations.sheets.document import Block, Colour, Heading, Paragraph
from calculations.units import ANGLE, FORCE, LENGTH, NUMBER

Named = tuple[str, Variant, Colour]
LAW_COLOURS: dict[str, Colour] = {"bilinear": "green", "trilinear": "orange", "stiffening": "blue"}


def paper_comparisons(row: BeamInputs, detail: BeamDetail) -> list[Block]:
    """A table and a chart for each of the two comparisons that the method's source makes."""
    laws: list[Named] = [
        (_(LAWS[law]), each, LAW_COLOURS[law]) for law, each in detail.laws.items()
    ]
    checks: list[Named] = [
        (_("Without the crack check"), detail.without_check, "purple"),
        (_("With the crack check"), detail.with_check, "blue"),
    ]
    chosen_law = list(detail.laws).index(row.tension_law)
    V = detail.strength.V
    return [
        Heading(_("Other tension laws, and the crack check")),
        Paragraph(
            _(
                "Each line changes one choice and keeps the rest; the marked line is the one used. "
                "Against tests, the bilinear law is too low, and the strength without the crack "
                "check is too high."
            )
        ),
        *_table(_("Tension law"), laws, chosen_law, V),
        *_table(_("Crack check"), checks, int(row.crack_check == "yes"), V),
        *variants_chart(_("The three tension laws"), laws),
        *variants_chart(_("With and without the crack check"), checks),
    ]


def _table(title: str, variants: Sequence[Named], chosen: int, V: float) -> list[Block]:
    columns = (
        title,
        _("Shear strength"),
        _("Crack angle"),
        _("Crack width"),
        _("Nominal capacity"),
        _("Relative to the one used"),
        _("Failure mode"),
    )
    lines = (
        (
            name,
            FORCE(each.V_shear),
            ANGLE.stored(each.theta, 3),
            LENGTH(each.w, 3),
            FORCE(each.V),
            NUMBER(each.V and each.V / V, 3),
            _("Does not apply") if each.refusal else _(MODES[each.mode].label),
        )
        for name, each, _colour in variants
    )
    reasons = [
        Paragraph(
            _("“{variant}” would be refused for this beam: {reason}").format(
                variant=name, reason=each.refusal
            )
        )
        for name, each, _colour in variants
        if each.refusal
    ]
    return [table(columns, lines, highlight=chosen), *reasons]
