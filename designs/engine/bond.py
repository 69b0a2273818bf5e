"""Combined pull-out and concrete failure of bonded anchors, by EN 1992-4, 7.2.1.6."""

from math import pi
from typing import Any, NamedTuple

from . import standard, terms
from .en_values import AnchorValues
from .formula import ByDepth, Calc, formula, given, maximum, minimum, remark, sqrt
from .ledger import Ledger
from .projection import begin_pry_out, distinct, project, rate_pry_out, rate_tension
from .tensions import Share, Tensions

_CLAUSE = standard.clause("7.2.1.6")


@formula("", _CLAUSE)
def psi_sus(psi0_sus: float, alpha_sus: float) -> float:
    """Influence of sustained load."""
    return minimum(1, psi0_sus + 1 - alpha_sus)


@formula("kN", _CLAUSE)
def N0_Rk_p(psi_sus: float, tau_Rk: float, d: float, h_ef: ByDepth) -> ByDepth:
    """Bond resistance of one free anchor."""
    return psi_sus * tau_Rk * pi * d * h_ef / 1000


@formula("mm", _CLAUSE)
def s_cr_Np(d: float, psi_sus: float, tau_Rk_ucr: float, h_ef: ByDepth) -> ByDepth:
    """Characteristic spacing for bond, from the strength in non-cracked C20/25."""
    return minimum(7.3 * d * sqrt(psi_sus * tau_Rk_ucr), 3 * h_ef)


@formula("mm", _CLAUSE, symbol="c_cr")
def c_cr_Np(s_cr_Np: ByDepth) -> ByDepth:
    """Characteristic edge distance for bond."""
    return s_cr_Np / 2


@formula("N/mm²", _CLAUSE)
def tau_Rk_c(k_3: float, h_ef: ByDepth, f_ck: float, d: float) -> ByDepth:
    """Bond strength at which a cone would break out."""
    return k_3 * sqrt(h_ef * f_ck) / (pi * d)


@formula("", _CLAUSE)
def psi0_g_Np(n: int, tau_Rk: float, tau_Rk_c: ByDepth) -> ByDepth:
    """Group effect at no spacing."""
    return maximum(1, sqrt(n) - (sqrt(n) - 1) * (tau_Rk / tau_Rk_c) ** 1.5)


@formula("", _CLAUSE)
def psi_g_Np(psi0_g_Np: ByDepth, s: float, s_cr_Np: ByDepth) -> ByDepth:
    """Group effect."""
    return maximum(1, psi0_g_Np - sqrt(s / s_cr_Np) * (psi0_g_Np - 1))


@formula("kN", _CLAUSE)
def N_Rk_p(
    N0_Rk_p: ByDepth,
    A_p_N: ByDepth,
    s_cr_Np: ByDepth,
    psi_g_Np: ByDepth,
    psi_s_N: ByDepth,
    psi_re_N: ByDepth,
    psi_ec_N: Any,
) -> Any:
    """Bond resistance."""
    return N0_Rk_p * (A_p_N / s_cr_Np**2) * psi_g_Np * psi_s_N * psi_re_N * psi_ec_N


@formula("kN", standard.clause("7.2.2.4"))
def V_Rk_cp(k_8: float, N_Rk_p: Any) -> Any:
    """Pry-out resistance through the bond."""
    return k_8 * N_Rk_p


class OneAnchor(NamedTuple):
    resistance: ByDepth
    strength: float
    sustained: float


def of_one_anchor(ledger: Ledger, calc: Calc, values: AnchorValues) -> OneAnchor:
    strength = values.bond_strength(calc)
    sustained = calc(psi_sus, values.psi0_sus(), ledger.design.use.sustained)
    return OneAnchor(calc(N0_Rk_p, sustained, strength, ledger.anchor.d, ledger.h_ef), strength, sustained)


class _Terms:
    """Those that every cluster has in common."""

    def __init__(self, ledger: Ledger, values: AnchorValues) -> None:
        self.ledger, self.shared = ledger, ledger.begin()
        self.one = of_one_anchor(ledger, self.shared, values)
        self.s_cr = self.shared(s_cr_Np, ledger.anchor.d, self.one.sustained, values.tau_Rk_ucr(), ledger.h_ef)
        self.c_cr = self.shared(c_cr_Np, self.s_cr)
        self.psi_re = terms.psi_re(ledger, self.shared)

    def resistance(self, calc: Calc, code: str, share: Share) -> Any:
        area, psi_s, psi_ec = project(self.ledger, calc, code, share, self.c_cr)
        calc(given, area, "A_p_N", "mm²", "Projected area for bond: A_c,N with c_cr = s_cr,Np/2", _CLAUSE)
        return calc(N_Rk_p, self.one.resistance, area, self.s_cr, self._group(calc, share), psi_s, self.psi_re, psi_ec)

    def _group(self, calc: Calc, share: Share) -> ByDepth:
        ledger, cluster = self.ledger, share.cluster
        if len(cluster.members) == 1:
            return 1.0
        k_3 = standard.K_CRACKED if ledger.concrete.cracked else standard.K_UNCRACKED
        limit = calc(tau_Rk_c, k_3, ledger.h_ef, ledger.f_ck, ledger.anchor.d)
        count, spacing = share.by_case(lambda cluster: (len(cluster.members), cluster.mean_spacing))
        closed_up = calc(psi0_g_Np, count, self.one.strength, limit)
        if ledger.recording and len({*cluster.sx, *cluster.sy}) > 1:
            calc(remark, "With unequal spacings, the bond's group effect takes the mean of all gaps.", True)
            calc(given, cluster.mean_spacing, "s", "mm", "Mean gap between adjacent columns and rows", "input")
        return calc(psi_g_Np, closed_up, spacing, self.s_cr)


def check_bond(ledger: Ledger, values: AnchorValues, code: str, tensions: Tensions, decided: str = "") -> None:
    common = _Terms(ledger, values)
    if decided:
        common.shared(remark, decided, True)
    for share in distinct(ledger, tensions.shares(common.s_cr, not ledger.recording), common.c_cr):
        calc = ledger.begin(common.shared)
        rate_tension(ledger, calc, code, share, common.resistance(calc, code, share), values.gamma_inst)


def check_pry_out(ledger: Ledger, values: AnchorValues) -> None:
    common = _Terms(ledger, values)
    for share in distinct(ledger, ledger.forces.pry_out_shares(common.s_cr), common.c_cr):
        calc = begin_pry_out(ledger, share, common.shared)
        rate_pry_out(ledger, calc, share, calc(V_Rk_cp, values.k8, common.resistance(calc, "pry-out", share)))
