"""The failures of EN 1992-4 that project an area on the surface: cone, splitting and pry-out."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import standard, terms
from .forces import Share
from .formula import Calc, given, remark
from .geometry import union_area
from .ledger import Ledger
from .results import Breakout


def check_cone(ledger: Ledger, k_1: float, gamma_inst: float) -> None:
    h_ef, z = ledger.anchor.h_ef, ledger.tensions.z
    for share in _distinct(ledger, ledger.tensions.shares(3 * h_ef), 1.5 * h_ef):
        calc = ledger.begin()
        factors = _cone_factors(ledger, calc, "cone", share, k_1)
        psi_M: Any = 1.0
        if z is None:
            calc(remark, "ψ_M,N is 1: the compression under the plate is less than 0.8 of the tension.")
        elif min(share.cluster.edges) < 1.5 * h_ef:
            calc(remark, "ψ_M,N is 1: an edge is nearer than 1.5·h_ef.")
        else:
            calc(given, z, "z", "mm", "From the resultant tension to the compression", "anchor forces")
            psi_M = calc(standard.psi_M_N, z, h_ef)
        _rate_tension(ledger, calc, "cone", share, calc(standard.N_Rk_c, *factors, psi_M), gamma_inst)


def check_splitting(ledger: Ledger, shared: Calc, single: float, c_cr_sp: float, gamma_inst: float) -> None:
    shared(given, c_cr_sp, "c_cr", "mm", "Characteristic edge distance for splitting", "anchor data")
    s_cr = shared(standard.s_cr, c_cr_sp)
    psi_re, f_h = terms.psi_re(ledger, shared), terms.f_h(ledger, shared)
    for share in _distinct(ledger, ledger.tensions.shares(s_cr), c_cr_sp):
        calc = ledger.begin(shared)
        area, psi_s, psi_ec = _projection(ledger, calc, "splitting", share, c_cr_sp)
        resistance = calc(standard.N_Rk_sp, single, area, s_cr, psi_s, psi_re, f_h, psi_ec)
        _rate_tension(ledger, calc, "splitting", share, resistance, gamma_inst)


def check_pry_out(ledger: Ledger, k_1: float, k_8: float) -> None:
    h_ef = ledger.anchor.h_ef
    for share in _distinct(ledger, ledger.forces.pry_out_shares(3 * h_ef), 1.5 * h_ef):
        calc = ledger.begin()
        if share.alone:
            calc(
                remark,
                "Torsion makes shears within the group oppose, so each anchor is checked alone, "
                "with its area cut halfway to each neighbour.",
            )
        cone = calc(standard.N_Rk_c, *_cone_factors(ledger, calc, "pry-out", share, k_1), 1.0)
        resistance = calc(standard.R_d, calc(standard.V_Rk_cp, k_8, cone), ledger.concrete.gamma_c)
        calc(given, share.force, "E_d", "kN", "Resultant shear on these anchors", "anchor forces")
        ledger.rate("pry-out", calc, share.force, resistance, share.cluster.members)


def _distinct(ledger: Ledger, shares: Iterable[Share], c_cr: float) -> Iterable[Share]:
    """Single anchors clear of every edge resist alike, so a sweep tries only the largest of their forces."""
    if ledger.recording:
        yield from shares
        return
    free = None
    for share in shares:
        cluster = share.cluster
        if len(cluster.members) > 1 or min(cluster.neighbours if share.alone else cluster.edges) < c_cr:
            yield share
        elif free is None:
            free = share
        else:
            free = Share(free.cluster, np.maximum(free.force, share.force), free.e_x, free.e_y, free.alone)
    if free:
        yield free


def _rate_tension(ledger: Ledger, calc: Calc, code: str, share: Share, R_k: Any, gamma_inst: float) -> None:
    resistance = terms.in_tension(ledger, calc, R_k, gamma_inst)
    calc(given, share.force, "E_d", "kN", "Tension on these anchors together", "anchor forces")
    ledger.rate(code, calc, share.force, resistance, share.cluster.members)


def _cone_factors(
    ledger: Ledger, calc: Calc, code: str, share: Share, k_1: float
) -> tuple[float, float, float, float, float, Any]:
    """The arguments of N_Rk_c up to ψ_M."""
    cluster, h_ef = share.cluster, ledger.anchor.h_ef
    close = [c for c in cluster.edges if c < 1.5 * h_ef]
    if len(close) >= 3 and not share.alone:
        calc(
            remark,
            "Three or more edges are nearer than 1.5·h_ef, so h′_ef stands for h_ef, except in ψ_re,N.",
        )
        h_ef = calc(standard.h_ef_narrow, h_ef, max(close), max(cluster.sx + cluster.sy, default=0))
    single = calc(standard.N0_Rk_c, k_1, ledger.f_ck, h_ef)
    c_cr = calc(standard.c_cr_N, h_ef)
    s_cr = calc(standard.s_cr, c_cr)
    area, psi_s, psi_ec = _projection(ledger, calc, code, share, c_cr)
    return single, area, s_cr, psi_s, terms.psi_re(ledger, calc), psi_ec


def _projection(ledger: Ledger, calc: Calc, code: str, share: Share, c_cr: float) -> tuple[float, float, Any]:
    """A_c,N, ψ_s,N and ψ_ec,N."""
    cluster = share.cluster
    limits = cluster.neighbours if share.alone else cluster.edges
    if cluster.is_rectangle:
        left, right, bottom, top = limits
        area = calc(standard.A_c_N, left, sum(cluster.sx), right, bottom, sum(cluster.sy), top, c_cr)
    else:
        if (key := ("area", cluster.members, c_cr)) not in ledger.forces.memo:
            ledger.forces.memo[key] = union_area(cluster.squares(c_cr, limits))
        title = "Projected area: the union of the squares of side s_cr, cut at the edges"
        area = calc(given, ledger.forces.memo[key], "A_c_N", "mm²", title, standard.clause("7.2.1.4"))
    if ledger.recording:
        ledger.breakouts.append(Breakout(code, cluster.squares(c_cr, limits)))
    psi_s = calc(standard.psi_s_N, min(cluster.edges), c_cr)
    if len(cluster.members) == 1:
        return area, psi_s, 1.0
    return area, psi_s, calc(standard.psi_ec_N, share.e_x, share.e_y, 2 * c_cr)
