"""A fibre beam's own inputs."""

from dataclasses import replace

from calculations.engine.sfrc import LIMITS
from calculations.language import N_
from calculations.methods import specs as shared
from calculations.methods.inputs import YES_NO, YES_NO_SPELLINGS, Spec
from calculations.units import PERCENT, SPAN

LAWS = {
    "stiffening": N_("Tension stiffening"),
    "trilinear": N_("Trilinear"),
    "bilinear": N_("Bilinear"),
}
SECTION, BARS, MIX = N_("Section"), N_("Tension bars"), N_("Concrete")
FIBRES, STIRRUPS = N_("Fibres"), N_("Stirrups")
RESIDUAL, OPTIONS = N_("Residual strengths"), N_("Options of the model")
WITH_FIBRES, WITH_STIRRUPS = ("Vf_pct", ()), ("Asv_mm2", ())

# fmt: off
WIDTH = Spec(
    N_("Width"), "section", "b", "mm", LIMITS["b"], group=SECTION,
    help=N_("Of the web, if the beam has flanges; they are ignored."),
    aliases=("width", "bw", "宽度", "截面宽度", "梁宽"),
)
HEIGHT = Spec(
    N_("Height"), "section", "h", "mm", LIMITS["h"], group=SECTION,
    help=N_("The overall depth of the section."),
    aliases=("height", "高度", "截面高度", "梁高"),
)
DEPTH = Spec(
    N_("Effective depth"), "section", "d", "mm", LIMITS["d"], group=SECTION,
    help=N_("From the compressed face to the centre of the tension bars."),
    aliases=("effective depth", "h0", "有效高度", "截面有效高度"),
)
BAR_AREA = Spec(
    N_("Area of tension bars"), "section", "A_s", "mm²", LIMITS["As"], group=BARS,
    help=N_("All the tension bars, taken as one layer at the effective depth."),
    aliases=("bar area", "纵筋面积", "受拉钢筋面积"),
)
BAR_STRENGTH = Spec(
    N_("Yield strength of bars"), "section", "f_y", "MPa", LIMITS["fy"], group=BARS,
    help=N_("Characteristic or measured, not the design value."),
    aliases=("yield strength", "fyk", "屈服强度", "纵筋屈服强度"),
)
CONCRETE = replace(shared.CONCRETE_STRENGTH, symbol="f_{c,0}", group=MIX)
CONCRETE_KIND = replace(
    shared.STRENGTH_KIND, group=MIX,
    help=N_("The method uses cylinder strength: 0.8 times the cube's, or the prism's over 0.95."),
)
FIBRE_VOLUME = Spec(
    N_("Fibre volume"), "section", "V_f", "%", (0, PERCENT.to_column(LIMITS["Vf"][1])),
    group=FIBRES,
    help=N_("0 is plain concrete. 1% is 78.5 kg of steel fibres in a cubic metre."),
    aliases=("fibre volume", "fiber volume", "纤维体积含量", "纤维体积率", "钢纤维体积率"),
)
FIBRE_ASPECT = Spec(
    N_("Fibre aspect ratio"), "section", "l_f/d_f", "", LIMITS["fibre_aspect"],
    group=FIBRES, when=WITH_FIBRES,
    help=N_("Length over diameter, usually 45 to 100."),
    aliases=("fiber aspect", "aspect ratio", "lf/df", "长径比", "纤维长径比"),
)
AGGREGATE = Spec(
    N_("Largest aggregate"), "section", "a_g", "mm", LIMITS["aggregate"], group=MIX,
    help=N_("Larger aggregate lets a crack pass more shear."),
    aliases=("aggregate size", "ag", "dg", "骨料粒径", "最大骨料粒径"),
)
STIRRUP_AREA = Spec(
    N_("Area of stirrup legs"), "section", "A_{sv}", "mm²", LIMITS["Asv"], group=STIRRUPS,
    help=N_("All the legs of one stirrup. Leave it empty for a beam without stirrups."),
    aliases=("stirrup area", "Asw", "Av", "箍筋面积"),
)
STIRRUP_SPACING = Spec(
    N_("Stirrup spacing"), "section", "s", "mm", LIMITS["s"], group=STIRRUPS, when=WITH_STIRRUPS,
    help=N_("Along the beam."),
    aliases=("stirrup spacing", "spacing", "箍筋间距"),
)
STIRRUP_STRENGTH = Spec(
    N_("Yield strength of stirrups"), "section", "f_{yv}", "MPa", LIMITS["fyv"],
    help=N_("Characteristic or measured, not the design value."),
    aliases=("stirrup strength", "fyw", "fyt", "箍筋屈服强度"), group=STIRRUPS, when=WITH_STIRRUPS,
)
FR1 = Spec(
    N_("Residual flexural strength at 0.5 mm"), "section", "f_{R1}", "MPa", LIMITS["fR1"],
    help=N_("Characteristic, from notched-beam tests. Only the Model Code value uses it."),
    aliases=("残余弯拉强度1",), group=RESIDUAL, when=WITH_FIBRES,
)
FR3 = Spec(
    N_("Residual flexural strength at 2.5 mm"), "section", "f_{R3}", "MPa", LIMITS["fR3"],
    help=N_("Characteristic, from notched-beam tests. Only the Model Code value uses it."),
    aliases=("残余弯拉强度3",), group=RESIDUAL, when=WITH_FIBRES,
)
STEEL_MODULUS = Spec(
    N_("Modulus of steel"), "section", "E_s", "MPa", LIMITS["Es"], advanced=True,
    help=N_("Of both bars and stirrups."),
    aliases=("钢筋弹性模量",),
)
PEAK_STRAIN = Spec(
    N_("Concrete strain at peak stress"), "section", r"\varepsilon_{c0}", "", LIMITS["eps_c0"],
    advanced=True,
    help=N_("The top of the parabola in compression."),
    aliases=("εc0", "峰值应变"),
)
CONCRETE_MODULUS = Spec(
    N_("Modulus of concrete"), "section", "E_c", "MPa", LIMITS["Ec"], advanced=True,
    help=N_("Left empty, it is 4730 √fc."),
    aliases=("混凝土弹性模量",),
)
TENSILE_STRENGTH = Spec(
    N_("Cracking stress"), "section", "f_{ct}", "MPa", LIMITS["fct"], advanced=True,
    help=N_("Left empty, it is 0.33 √fc."),
    aliases=("混凝土抗拉强度", "开裂应力"),
)
CRACKING_STRAIN = Spec(
    N_("Cracking strain"), "section", r"\varepsilon_{cr}", "", LIMITS["eps_cr"], advanced=True,
    help=N_("Left empty, it is fct / Ec. If it is given, Ec follows from it."),
    aliases=("εcr", "开裂应变"),
)
SHEAR_DEPTH = Spec(
    N_("Shear depth"), "section", "d_v", "mm", LIMITS["dv"], advanced=True,
    help=N_("The inner lever arm. Left empty, it is 0.9 d."),
    aliases=("lever arm", "内力臂"),
)
BOND = Spec(
    N_("Fibre bond strength"), "section", r"\tau_u", "MPa", LIMITS["tau_u"], advanced=True,
    help=N_("Between a fibre and the concrete around it."),
    aliases=("τu", "粘结应力", "极限粘结应力"), when=WITH_FIBRES,
)
LENGTH_FACTOR = Spec(
    N_("Fibre length factor"), "section", r"\eta_l", "", LIMITS["eta_l"], advanced=True,
    help=N_("Allows for fibres that are anchored by less than half their length."),
    aliases=("ηl", "纤维长度有效系数"), when=WITH_FIBRES,
)
ORIENTATION_FACTOR = Spec(
    N_("Fibre orientation factor"), "section", r"\eta_0", "", LIMITS["eta_0"], advanced=True,
    help=N_("Allows for fibres that cross a crack at an angle, or not at all."),
    aliases=("η0", "纤维方向系数"), when=WITH_FIBRES,
)
SHEAR_SPAN = Spec(
    N_("Shear span"), "member", "a", "mm", LIMITS["shear_span"], varies=True, measures=SPAN,
    help=N_("From the support to the load."),
    aliases=("a", "剪跨", "剪跨长度"),
)
LAW = Spec(
    N_("Tension law"), "member", choices=LAWS, group=OPTIONS,
    spellings={
        "tension stiffening": "stiffening", "受拉强化": "stiffening", "受拉强化曲线": "stiffening",
        "三线性": "trilinear", "三线性曲线": "trilinear",
        "双线性": "bilinear", "双线性曲线": "bilinear",
    },
    help=N_("Tension stiffening agrees best with tests. The sheet compares all three."),
    aliases=("law", "受拉曲线", "受拉本构"),
)
CRACK_CHECK = Spec(
    N_("Crack check"), "member", choices=YES_NO, spellings=YES_NO_SPELLINGS, group=OPTIONS,
    help=N_("Limits the web's tension to what a crack can pass. Leaving it out is unsafe."),
    aliases=("裂缝校核", "局部应力校核"),
)
CRACK_LIMIT = Spec(
    N_("Crack width limit"), "member", r"w_{\max}", "mm", LIMITS["max_crack"],
    choices={"none": N_("No limit")}, group=OPTIONS,
    spellings={"no limit": "none", "no": "none", "无": "none", "不限": "none"},
    help=N_("States with wider cracks do not count. Type none for the method as published."),
    aliases=("crack limit", "wmax", "最大裂缝宽度", "裂缝宽度限值"),
)
# fmt: on
