"""The inputs that several methods have. A method `replace`s what it says differently."""

from collections.abc import Callable
from dataclasses import dataclass, field

from calculations.engine.cfst import LIMITS
from calculations.language import N_
from calculations.methods.grades import STEELS, Concrete, Steel, find_steel
from calculations.methods.inputs import Spec, Value
from calculations.units import FORCE

TUBE, MATERIALS = N_("Tube"), N_("Materials")


@dataclass(frozen=True, eq=False)
class GradeSpec(Spec):
    """A choice of grade that is also read as people write it, such as Q355B."""

    find: Callable[[str], Steel | Concrete | None] = field(kw_only=True)

    def read(self, text: str, name: str) -> Value:
        """The grade's own name, or the text if it names none."""
        grade = self.find(text)
        return grade.name if grade else text.strip()


WIDTH = Spec(
    N_("Width"),
    "section",
    "b",
    "mm",
    LIMITS["b"],
    help=N_("Outer width, across the shear."),
    aliases=("width", "宽度", "截面宽度", "边长"),
    group=TUBE,
)
DEPTH = Spec(
    N_("Depth"),
    "section",
    "h",
    "mm",
    LIMITS["h"],
    help=N_("Outer depth, along the shear. Leave it empty for a square tube."),
    aliases=("depth", "高度", "截面高度"),
    group=TUBE,
)
WALL = Spec(
    N_("Wall thickness"),
    "section",
    "t",
    "mm",
    LIMITS["t"],
    help=N_("The corners are taken as square."),
    aliases=("thickness", "wall", "wall thickness", "tdes", "壁厚", "钢管壁厚", "厚度"),
    group=TUBE,
)
STEEL_GRADE = GradeSpec(
    N_("Steel grade"),
    "section",
    choices={name: name for name in STEELS},
    help=N_("It gives the yield strength for the wall's thickness, also in sizing."),
    aliases=("钢材牌号", "钢号", "钢材等级"),
    group=MATERIALS,
    find=find_steel,
)
YIELD_STRENGTH = Spec(
    N_("Steel yield strength"),
    "section",
    r"f_{\mathrm{y}}",
    "MPa",
    LIMITS["fy"],
    help=N_("Without a grade it is used as entered, whatever the wall's thickness."),
    aliases=("yield strength", "屈服强度", "钢材屈服强度", "钢管屈服强度"),
    group=MATERIALS,
)
CONCRETE_STRENGTH = Spec(
    N_("Concrete strength"),
    "section",
    r"f_{\mathrm{c}}",
    "MPa",
    (5.0, 250.0),
    help=N_("A characteristic or measured strength, not a design value."),
    aliases=("concrete strength", "混凝土强度", "混凝土抗压强度"),
    group=MATERIALS,
)
STRENGTH_KIND = Spec(
    N_("Kind of concrete strength"),
    "section",
    choices={"cylinder": N_("Cylinder"), "cube": N_("Cube"), "prism": N_("Prism")},
    spellings={  # not fck, which is a cylinder's in Europe and a prism's in China
        **dict.fromkeys(("cyl", "fc'", "f'c", "圆柱体"), "cylinder"),
        **dict.fromkeys(("fcu", "立方体"), "cube"),
        **dict.fromkeys(("棱柱体", "轴心"), "prism"),
    },
    help=N_("A cylinder has 0.8 of a cube's strength, and a prism 0.67."),
    aliases=("strength kind", "强度类型", "混凝土强度类型"),
    group=MATERIALS,
)
CONCRETE_MODULUS = Spec(
    N_("Concrete modulus"),
    "section",
    r"E_{\mathrm{c}}",
    "MPa",
    LIMITS["Ec"],
    help=N_("4730 √fck if empty. It enters the shear strengths only, not the bending."),
    aliases=("混凝土弹性模量",),
    advanced=True,
)
AXIAL_LOAD = Spec(
    N_("Axial load"),
    "case",
    "N",
    "kN",
    (FORCE.to_column(LIMITS["axial"][0]), FORCE.to_column(LIMITS["axial"][1])),
    help=N_("Compression is positive, tension negative."),
    aliases=("P", "N_Ed", "axial", "axial load", "axial force", "轴力", "轴压力", "轴力设计值"),
    axial=True,
)
