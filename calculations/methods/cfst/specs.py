"""A tube's own inputs. Most override the constants that Wang et al. (2016) leave out."""

from dataclasses import replace

from calculations.engine.cfst import LIMITS
from calculations.language import N_
from calculations.methods import specs as shared
from calculations.methods.inputs import Spec

PAST_THE_SWEEP = N_("The sweep stops at εsu, so this does not change the result.")


def _constant(key: str, label: str, symbol: str, unit: str, help: str, *aliases: str) -> Spec:
    return Spec(
        label, "section", symbol, unit, LIMITS[key], help=help, aliases=aliases, advanced=True
    )


STRENGTH_KIND = replace(
    shared.STRENGTH_KIND,
    spellings={**shared.STRENGTH_KIND.spellings, "fck": "prism"},
    help=N_("The model uses the prism strength: 0.67 of a cube's, or 0.8375 of a cylinder's."),
)
SHEAR_SPAN = Spec(
    N_("Shear span"),
    "member",
    "L",
    "mm",
    LIMITS["shear_span"],
    help=N_("L = M/V: a cantilever's height, or half the clear height in double curvature."),
    aliases=("L", "剪跨", "剪跨长度"),
    varies=True,
)
STEEL_MODULUS = _constant(
    "Es",
    N_("Steel modulus"),
    r"E_{\mathrm{s}}",
    "MPa",
    N_("It also sets the yield strain, εy = fy/Es."),
    "钢材弹性模量",
)
CRACKING_STRESS = _constant(
    "fcr",
    N_("Cracking stress"),
    r"f_{\mathrm{cr}}",
    "MPa",
    N_("0.33 √σ0 if empty."),
    "开裂应力",
)
STEEL_POISSON = _constant(
    "mu_s",
    N_("Poisson's ratio of the steel"),
    r"\mu_{\mathrm{s}}",
    "",
    N_("It sets the transverse stress in the webs."),
    "μs",
    "钢材泊松比",
)
CONCRETE_POISSON = _constant(
    "mu_c",
    N_("Poisson's ratio of the concrete"),
    r"\mu_{\mathrm{c}}",
    "",
    N_("It sets how hard the core presses on the webs."),
    "μc",
    "混凝土泊松比",
)
HARDENING_STRAIN = _constant(
    "eps_sh_ratio",
    N_("Strain at which hardening starts"),
    r"\varepsilon_{\mathrm{sh}}/\varepsilon_{\mathrm{y}}",
    "",
    N_("As a multiple of the yield strain."),
    "强化应变比",
)
ULTIMATE_STRAIN = _constant(
    "eps_su_ratio",
    N_("Strain at the ultimate strength"),
    r"\varepsilon_{\mathrm{su}}/\varepsilon_{\mathrm{y}}",
    "",
    N_("As a multiple of the yield strain."),
    "极限应变比",
)
ULTIMATE_STRENGTH = _constant(
    "fsu_ratio",
    N_("Ultimate strength of the steel"),
    r"f_{\mathrm{su}}/f_{\mathrm{y}}",
    "",
    N_("As a multiple of the yield strength; 1 for no hardening."),
    "强屈比",
)
FRACTURE_STRAIN = _constant(
    "eps_sb_ratio",
    N_("Strain at fracture"),
    r"\varepsilon_{\mathrm{sb}}/\varepsilon_{\mathrm{y}}",
    "",
    PAST_THE_SWEEP,
    "断裂应变比",
)
FRACTURE_STRESS = _constant(
    "fsb_ratio",
    N_("Stress at fracture"),
    r"f_{\mathrm{sb}}/f_{\mathrm{y}}",
    "",
    PAST_THE_SWEEP,
    "断裂应力比",
)
DESIGN_STRENGTH = _constant(
    "f",
    N_("Design strength of the steel"),
    "f",
    "MPa",
    N_("Only for the GB 50936 design value; if empty, GB 50017's for this steel and wall."),
    "钢材强度设计值",
)
