"""Formulas of EN 1992-4:2018. Lengths in mm, strengths in N/mm², forces in kN.

An argument typed `Values` holds one number for each load case. Whatever depends on h_ef may hold one for each depth.
"""

from operator import call
from typing import Any

from numpy import cos, radians, sin

from .formula import ByDepth, Calc, Values, anywhere, formula, maximum, minimum, sqrt, where

K_CRACKED, K_UNCRACKED = 7.7, 11.0
K9_CRACKED, K9_UNCRACKED = 1.7, 2.4
GAMMA_C = 1.5  # the recommended value, which the sheets' design resistances contain


def clause(number: str) -> str:
    return f"EN 1992-4, {number}"


@formula("", "")
def beta(E_d: Values, R_d: Any) -> Values:
    """Utilisation."""
    return E_d / R_d


@formula("kN", clause("4.4.1"))
def R_d(R_k: Any, gamma_M: float) -> Any:
    """Design resistance."""
    return R_k / gamma_M


@formula("", clause("Table 4.1"))
def gamma_Mc(gamma_c: float, gamma_inst: float) -> float:
    """Partial factor."""
    return gamma_c * gamma_inst


# Steel


@formula("kN", clause("7.2.1.3"))
def N_Rd_s(N_Rk_s: float, gamma_Ms: float) -> float:
    """Steel resistance in tension."""
    return N_Rk_s / gamma_Ms


@formula("kN", clause("7.2.2.3.1"))
def V0_Rd_s(V0_Rk_s: float, gamma_Ms: float) -> float:
    """Steel resistance of a single anchor in shear."""
    return V0_Rk_s / gamma_Ms


@formula("kN", clause("7.2.2.3.1"))
def V_Rd_s(k_7: float, f_short: float, V0_Rd_s: float) -> float:
    """Steel resistance in shear."""
    return k_7 * f_short * V0_Rd_s


@formula("Nm", clause("7.2.2.3.2"))
def M0_Rd_s(M0_Rk_s: float, gamma_Ms: float) -> float:
    """Bending resistance."""
    return M0_Rk_s / gamma_Ms


@formula("mm", clause("6.2.2.3"), symbol="l_a")
def l_a_loose(d_nom: float, t_under: float, t_fix: float) -> float:
    """Lever arm, from below the concrete's surface through the bed or gap."""
    return d_nom / 2 + t_under + t_fix / 2


@formula("mm", clause("6.2.2.3"), symbol="l_a")
def l_a_clamped(t_under: float, t_fix: float) -> float:
    """Lever arm of an anchor that is clamped to the concrete."""
    return t_under + t_fix / 2


def l_a(d: float, t_grout: float, t_fix: float) -> float:
    """The released name of `l_a_loose`; `d` is the outside diameter."""
    return l_a_loose(d, t_grout, t_fix)


@formula("kN", clause("7.2.2.3.2"))
def V_Rd_s_M(alpha_M: float, M0_Rd_s: float, N_Ed: Values, N_Rd_s: float, l_a: float) -> Values:
    """Steel resistance in shear with a lever arm.

    The floor keeps the utilisation finite, and huge, once tension alone exhausts the steel.
    """
    return alpha_M * M0_Rd_s * maximum(1e-12, 1 - N_Ed / N_Rd_s) / l_a


# Pull-out, cone, splitting and pry-out


@formula("", "assessment")
def psi_c(f_ck: float, m: float) -> float:
    """Influence of the concrete's strength."""
    return (f_ck / 20) ** m


@formula("kN", clause("7.2.1.5"))
def N_Rk_p(N0_Rk_p: float, psi_c: float) -> float:
    """Pull-out resistance."""
    return N0_Rk_p * psi_c


@formula("kN", clause("7.2.1.4"))
def N0_Rk_c(k_1: float, f_ck: float, h_ef: ByDepth) -> ByDepth:
    """Cone resistance of one free anchor."""
    return k_1 * sqrt(f_ck) * h_ef**1.5 / 1000


@formula("mm", clause("7.2.1.4"), symbol="c_cr")
def c_cr_N(h_ef: ByDepth) -> ByDepth:
    """Characteristic edge distance."""
    return 1.5 * h_ef


@formula("mm", clause("7.2.1.4"))
def s_cr(c_cr: float) -> float:
    """Characteristic spacing."""
    return 2 * c_cr


@formula("mm", clause("7.2.1.4"), symbol="h′_ef")
def h_ef_narrow(h_ef: float, c_max: float, s_max: float) -> float:
    """Effective depth in a narrow member."""
    return minimum(h_ef, maximum(c_max / 1.5, s_max / 3))


@formula("mm²", clause("7.2.1.4"))
def A_c_N(
    c_left: float, sum_s_x: float, c_right: float, c_bottom: float, sum_s_y: float, c_top: float, c_cr: float
) -> float:
    """Projected area."""
    return (minimum(c_left, c_cr) + sum_s_x + minimum(c_right, c_cr)) * (
        minimum(c_bottom, c_cr) + sum_s_y + minimum(c_top, c_cr)
    )


@formula("", clause("7.2.1.4"))
def psi_s_N(c: float, c_cr: float) -> float:
    """Disturbance by the nearest edge."""
    return minimum(1, 0.7 + 0.3 * c / c_cr)


@formula("", clause("7.2.1.4"))
def psi_re_N(h_ef: float) -> float:
    """Shell spalling between dense reinforcement."""
    return minimum(1, 0.5 + h_ef / 200)


@formula("", clause("7.2.1.4"))
def psi_ec_N(e_x: Values, e_y: Values, s_cr: float) -> Values:
    """Eccentricity of the resultant."""
    return 1 / ((1 + 2 * e_x / s_cr) * (1 + 2 * e_y / s_cr))


@formula("", clause("7.2.1.4"))
def psi_M_N(z: Values, h_ef: float) -> Values:
    """Compression beside the cone."""
    return maximum(1, 2 - z / (1.5 * h_ef))


@formula("kN", clause("7.2.1.4"))
def N_Rk_c(
    N0_Rk_c: float, A_c_N: float, s_cr: float, psi_s_N: float, psi_re_N: float, psi_ec_N: Any, psi_M_N: Any
) -> Any:
    """Cone resistance."""
    return N0_Rk_c * (A_c_N / s_cr**2) * psi_s_N * psi_re_N * psi_ec_N * psi_M_N


@formula("kN", clause("7.2.1.7"), symbol="N0_Rk_sp")
def N0_Rk_sp_assessed(N0_Rk_sp_20: float, psi_c: float) -> float:
    """Splitting resistance of one anchor."""
    return N0_Rk_sp_20 * psi_c


@formula("kN", clause("7.2.1.7"), symbol="N0_Rk_sp")
def N0_Rk_sp_default(N_Rk_p: float, N0_Rk_c: float) -> float:
    """Splitting resistance of one anchor, by pull-out and cone."""
    return minimum(N_Rk_p, N0_Rk_c)


@formula("kN", clause("7.2.1.7"), symbol="N0_Rk_sp")
def N0_Rk_sp_cracked(N0_Rk_sp_ucr: float, N0_Rk_sp_cr: float) -> float:
    """The lower of that and the assessed value, which is for non-cracked concrete."""
    return minimum(N0_Rk_sp_ucr, N0_Rk_sp_cr)


@formula("", clause("7.2.1.7"))
def f_h(h: float, h_min: float, h_ef: float, c: float) -> float:
    """Influence of the member's thickness on splitting."""
    return minimum((h / h_min) ** (2 / 3), maximum(1, ((h_ef + 1.5 * c) / h_min) ** (2 / 3)), 2)


@formula("kN", clause("7.2.1.7"))
def N_Rk_sp(
    N0_Rk_sp: float, A_c_N: float, s_cr: float, psi_s_N: float, psi_re_N: float, f_h: float, psi_ec_N: Any
) -> Any:
    """Splitting resistance."""
    return N0_Rk_sp * (A_c_N / s_cr**2) * psi_s_N * psi_re_N * f_h * psi_ec_N


@formula("kN", clause("7.2.2.4"))
def V_Rk_cp(k_8: float, N_Rk_c: Any) -> Any:
    """Pry-out resistance."""
    return k_8 * N_Rk_c


# Concrete edge


@formula("mm", clause("7.2.2.5"), symbol="l_f")
def l_f_thin(h_ef: float, d_nom: float) -> float:
    """Length that bears in shear."""
    return minimum(h_ef, 12 * d_nom)


@formula("mm", clause("7.2.2.5"), symbol="l_f")
def l_f_thick(h_ef: float, d_nom: float) -> float:
    """Length that bears in shear, above 24 mm diameter."""
    return minimum(h_ef, maximum(8 * d_nom, 300))


@formula("mm", clause("7.2.2.5"), symbol="c′_1")
def c_1_narrow(c_1: float, c_2_max: float, h: float, s_max: float) -> float:
    """Edge distance in a narrow, thin member."""
    return min(c_1, max(c_2_max / 1.5, h / 1.5, s_max / 3))


@formula("", clause("7.2.2.5"), symbol="a")
def exponent_of_d(l_f: float, c_1: float) -> float:
    """Exponent of the diameter, the standard's α."""
    return 0.1 * (l_f / c_1) ** 0.5


@formula("", clause("7.2.2.5"), symbol="b")
def exponent_of_l(d_nom: float, c_1: float) -> float:
    """Exponent of the length, the standard's β."""
    return 0.1 * (d_nom / c_1) ** 0.2


@formula("kN", clause("7.2.2.5"))
def V0_Rk_c(k_9: float, d_nom: float, a: float, l_f: float, b: float, f_ck: float, c_1: float) -> float:
    """Edge resistance of one anchor."""
    return k_9 * d_nom**a * l_f**b * sqrt(f_ck) * c_1**1.5 / 1000


@formula("mm²", clause("7.2.2.5"))
def A_c_V(h: float, c_1: float, c_2a: float, sum_s: float, c_2b: float) -> float:
    """Projected area on the edge's face."""
    return min(h, 1.5 * c_1) * (min(c_2a, 1.5 * c_1) + sum_s + min(c_2b, 1.5 * c_1))


@formula("", clause("7.2.2.5"))
def psi_s_V(c_2: float, c_1: float) -> float:
    """Disturbance by a side edge."""
    return min(1, 0.7 + 0.3 * c_2 / (1.5 * c_1))


@formula("", clause("7.2.2.5"))
def psi_h_V(c_1: float, h: float) -> float:
    """Influence of the member's thickness."""
    return max(1, sqrt(1.5 * c_1 / h))


@formula("", clause("7.2.2.5"))
def psi_ec_V(e_V: Values, c_1: float) -> Values:
    """Eccentricity of the shear on these anchors."""
    return 1 / (1 + 2 * e_V / (3 * c_1))


@formula("", clause("7.2.2.5"))
def f_alpha(alpha: Values) -> Values:
    """Direction of the shear."""
    return 1 / sqrt(cos(radians(alpha)) ** 2 + (0.5 * sin(radians(alpha))) ** 2)


@formula("", clause("7.2.2.5"))
def f_V(A_c_V: float, c_1: float, psi_s_V: float, psi_h_V: float, psi_ec_V: Any, f_alpha: Values) -> Values:
    """Geometry and direction together."""
    return A_c_V / (4.5 * c_1**2) * psi_s_V * psi_h_V * psi_ec_V * f_alpha


@formula("", clause("7.2.2.5"), symbol="f_V")
def f_V_opposed(f_opp: Values, f_V: Values) -> Values:
    """Reduced for opposed forces."""
    return f_opp * f_V


@formula("kN", clause("7.2.2.5"))
def V_Rk_c(V0_Rk_c: float, psi_re_V: float, f_V: Values) -> Values:
    """Edge resistance."""
    return V0_Rk_c * psi_re_V * f_V


# Interaction


@formula("", clause("7.2.3.1"), symbol="beta")
def steel_interaction(beta_N: Values, beta_V: Values) -> Values:
    """Tension and shear in the steel."""
    return beta_N**2 + beta_V**2


@formula("", clause("7.2.3.1"), symbol="beta")
def concrete_interaction(beta_N: Values, beta_V: Values) -> Values:
    """Tension and shear in the concrete; either form may be used."""
    return minimum(beta_N**1.5 + beta_V**1.5, (beta_N + beta_V) / 1.2)


def single_edge_resistance(calc: Calc, d_nom: float, length: float, c_1: float, f_ck: float, cracked: bool) -> float:
    if anywhere(thick := d_nom > 24):
        l_f = where(thick, calc(l_f_thick, length, d_nom), l_f_thin(length, d_nom))
    else:
        l_f = calc(l_f_thin, length, d_nom)
    a, b = calc(exponent_of_d, l_f, c_1), calc(exponent_of_l, d_nom, c_1)
    return calc(V0_Rk_c, K9_CRACKED if cracked else K9_UNCRACKED, d_nom, a, l_f, b, f_ck, c_1)


def edge_resistance(d_nom: float, h_ef: float, c1: float, f_ck: float, cracked: bool) -> float:
    """Characteristic edge resistance of one anchor in a thick member."""
    return single_edge_resistance(call, d_nom, h_ef, c1, f_ck, cracked)


def cone_resistance(h_ef: float, f_ck: float, cracked: bool) -> float:
    """Characteristic cone resistance of one anchor far from any edge."""
    return N0_Rk_c(K_CRACKED if cracked else K_UNCRACKED, f_ck, h_ef)
