"""The inputs of a column, each declared once.

Headers that programs use for either plane, such as Mx and Vy, have no alias, so they are asked
about. Nor has a diameter, which would turn a round tube into a square one if `shape` is absent.
"""

from dataclasses import replace

from calculations.engine.column import LIMITS
from calculations.language import N_
from calculations.methods import demand
from calculations.methods import specs as shared
from calculations.methods.grades import CONCRETES, find_concrete
from calculations.methods.inputs import YES_NO, YES_NO_SPELLINGS, Spec
from calculations.units import FORCE, MOMENT, SPAN, Kind

BASES = {"model": N_("Model"), "aisc": N_("AISC 360-22"), "en": N_("EN 1994-1-1")}
STEEL, CONCRETE = N_("Steel"), N_("Concrete")
BUCKLING, DESIGN = N_("Length and restraint"), N_("Basis of design")
_RECTANGULAR = ("shape", ("rectangular",))


def _limits(key: str, kind: Kind) -> tuple[float, float]:
    return kind.to_column(LIMITS[key][0]), kind.to_column(LIMITS[key][1])


SHAPE = Spec(
    N_("Shape"),
    "section",
    choices={"rectangular": N_("Square or rectangular"), "round": N_("Round")},
    spellings={
        **dict.fromkeys(("square", "rect", "rectangle", "box", "shs", "rhs"), "rectangular"),
        **dict.fromkeys(("方形", "矩形", "方", "方钢管", "矩形钢管", "箱形"), "rectangular"),
        **dict.fromkeys(("circular", "circle", "pipe", "chs", "圆形", "圆", "圆钢管"), "round"),
    },
    aliases=("tube shape", "section shape", "截面形状", "截面形式", "形状"),
    group=shared.TUBE,
)
WIDTH = replace(
    shared.WIDTH,
    label=N_("Width or diameter"),
    help=N_("Outside. It is the depth for minor-plane bending and shear."),
)
DEPTH = replace(
    shared.DEPTH,
    help=N_("Outside. It is the depth for major-plane bending and shear. Empty for a square."),
    aliases=("depth", "截面高度"),
    when=_RECTANGULAR,
)
WALL = replace(shared.WALL, help=N_("The design thickness: for A500, 0.93 of the nominal one."))
CORNER = Spec(
    N_("Corner radius"),
    "section",
    "r",
    "mm",
    LIMITS["corner"],
    help=N_("Outside. It is 0 for a box welded from plates."),
    aliases=("corner radius", "outside corner radius", "圆角半径", "外圆角半径"),
    group=shared.TUBE,
    when=_RECTANGULAR,
)
STEEL_GRADE = replace(shared.STEEL_GRADE, group=STEEL)
YIELD_STRENGTH = replace(
    shared.YIELD_STRENGTH,
    help=N_("Empty if you chose a grade. With both, the lower counts."),
    group=STEEL,
)
CONCRETE_GRADE = shared.GradeSpec(
    N_("Concrete grade"),
    "section",
    choices={name: name for name in CONCRETES},
    help=N_("C40 is a grade of GB 50010, and C40/50 a class of EN 1992."),
    aliases=("concrete class", "混凝土强度等级", "混凝土等级"),
    group=CONCRETE,
    find=find_concrete,
)
CONCRETE_STRENGTH = replace(
    shared.CONCRETE_STRENGTH,
    limits=LIMITS["fc"],
    help=N_("Characteristic or specified, not a design value. Empty if you chose a grade."),
    group=CONCRETE,
)
STRENGTH_KIND = replace(shared.STRENGTH_KIND, group=CONCRETE)
CONCRETE_MODULUS = replace(
    shared.CONCRETE_MODULUS,
    help=N_("For AISC only. If empty, it is that of normal-weight concrete."),
)
LENGTH = Spec(
    N_("Length"),
    "member",
    "L",
    "mm",
    LIMITS["length"],
    help=N_("Between the restraints at the top and the bottom."),
    aliases=("L", "column length", "unbraced length", "柱长", "柱高", "长度"),
    measures=SPAN,
    group=BUCKLING,
)
K_MAJOR = Spec(
    N_("Effective length factor, major"),
    "member",
    r"K_{\mathrm{major}}",
    "",
    LIMITS["K_major"],
    help=N_("For buckling along the depth h."),
    aliases=("主平面计算长度系数",),
    group=BUCKLING,
)
K_MINOR = Spec(
    N_("Effective length factor, minor"),
    "member",
    r"K_{\mathrm{minor}}",
    "",
    LIMITS["K_minor"],
    help=N_("For buckling along the width b."),
    aliases=("次平面计算长度系数",),
    group=BUCKLING,
)
BASIS = Spec(
    N_("Basis of the verdict"),
    "member",
    choices=BASES,
    spellings={
        **dict.fromkeys(("aisc 360", "aisc 360-22", "aisc360", "lrfd", "美标"), "aisc"),
        **dict.fromkeys(("en 1994", "en 1994-1-1", "en1994", "ec4", "eurocode", "欧标"), "en"),
        "模型": "model",
    },
    help=N_("All three are calculated. This one gives the verdict."),
    aliases=("design basis", "design code", "验算依据", "设计规范"),
    group=DESIGN,
)
RESISTANCE_FACTOR = replace(
    demand.RESISTANCE_FACTOR,
    limits=LIMITS["resistance_factor"],
    help=N_("For the model only. It covers the axial load as well as the moments and shears."),
)
CREEP = Spec(
    N_("Creep"),
    "member",
    r"\varphi",
    "",
    LIMITS["creep"],
    help=N_("For the Eurocode only: the creep coefficient times the permanent share of N."),
    aliases=("徐变",),
    advanced=True,
)
STEEL_FACTOR = Spec(
    N_("Partial factor of the steel"),
    "member",
    r"\gamma_{\mathrm{M0}}",
    "",
    LIMITS["gamma_M0"],
    help=N_("For the Eurocode only."),
    aliases=("γM0", "钢材分项系数"),
    advanced=True,
)
CONCRETE_FACTOR = Spec(
    N_("Partial factor of the concrete"),
    "member",
    r"\gamma_{\mathrm{c}}",
    "",
    LIMITS["gamma_c"],
    help=N_("For the Eurocode only."),
    aliases=("γc", "混凝土分项系数"),
    advanced=True,
)
AXIAL_LOAD = replace(
    shared.AXIAL_LOAD,
    help=N_("Compression is positive. All forces are factored, and hold the frame's sway."),
    aliases=(*shared.AXIAL_LOAD.aliases, "Pu"),
)
TESTED = Spec(
    N_("Failure load of a test"),
    "case",
    choices=YES_NO,
    spellings=YES_NO_SPELLINGS,
    help=N_("Yes if a laboratory specimen failed under this load case."),
    aliases=("试验破坏荷载",),
    advanced=True,
)

_END = N_("As on a bending diagram: equal signs at the two ends are single curvature.")
_SPAN = N_("The largest between the ends, only where loads act between them.")
_SHEAR = N_("At least the difference of the end moments over the length, which is the default.")
_CHINESE = {"major": "主平面", "minor": "次平面", "top": "柱顶", "bottom": "柱底", "span": "跨中"}


def _moment(label: str, plane: str, place: str) -> Spec:
    aliases = (f"M {place} {plane}", f"{plane} moment {place}", f"{place} {plane} moment")
    return Spec(
        label,
        "case",
        "",  # a symbol would only repeat the label, in a grid that is wide already
        "kN·m",
        _limits("moment", MOMENT),
        help=_SPAN if place == "span" else _END,
        aliases=(*aliases, f"{_CHINESE[place]}{_CHINESE[plane]}弯矩"),
    )


def _shear(label: str, plane: str) -> Spec:
    aliases = f"{plane} shear", f"shear {plane}"
    return Spec(label, "case", "", "kN", _limits("shear", FORCE), help=_SHEAR, aliases=aliases)


MAJOR_TOP = _moment(N_("Major moment, top"), "major", "top")
MAJOR_BOTTOM = _moment(N_("Major moment, bottom"), "major", "bottom")
MINOR_TOP = _moment(N_("Minor moment, top"), "minor", "top")
MINOR_BOTTOM = _moment(N_("Minor moment, bottom"), "minor", "bottom")
MAJOR_SPAN = _moment(N_("Major moment, span"), "major", "span")
MINOR_SPAN = _moment(N_("Minor moment, span"), "minor", "span")
MAJOR_SHEAR = _shear(N_("Major shear"), "major")
MINOR_SHEAR = _shear(N_("Minor shear"), "minor")
