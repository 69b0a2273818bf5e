"""Concrete edge failure by EN 1992-4, 7.2.2.5."""

import numpy as np

from . import stand_off, standard
from .forces import EdgeShare
from .formula import Calc, Values, given, remark
from .ledger import Ledger, near_edge_limit
from .results import Breakout

FAR_EDGE = "An edge beyond max(10·h_ef; 60·d_nom) is checked too: in a thin member it can still fail."


def check_edges(ledger: Ledger, code: str, gamma_c: float, l_f: float | None = None, decided: str = "") -> None:
    anchor, concrete = ledger.anchor, ledger.concrete
    for row in ledger.edge_rows():
        shares = ledger.forces.edge_shares(row)
        for share in shares:
            calc = ledger.begin()
            if decided:
                calc(remark, decided, True)
            if ledger.recording and row.c_1 >= near_edge_limit(anchor):
                calc(remark, FAR_EDGE, True)
            if len(shares) > 1:
                calc(
                    remark,
                    "The front row is split where a spacing exceeds 3·c_1, and each part is checked with its "
                    "own forces. Pooling the row would hide a weak corner anchor.",
                    True,
                )
            # No anchor's data enters the geometry, so a sweep works it out once.
            key = ("edge geometry", row.edge, share.part.members)
            if ledger.recording or key not in ledger.forces.memo:
                ledger.forces.memo[key] = _geometry(ledger, calc, share)
            c_1, f_V = ledger.forces.memo[key]

            single = standard.single_edge_resistance(
                calc, anchor.d_nom, ledger.h_ef if l_f is None else l_f, c_1, ledger.f_ck, concrete.cracked
            )
            psi_re = 1.0
            if concrete.cracked and concrete.edge_reinforcement:
                psi_re = calc(given, 1.4, "psi_re_V", "", "Edge reinforcement", standard.clause("7.2.2.5"))
            resistance = calc(standard.R_d, calc(standard.V_Rk_c, single, psi_re, f_V), gamma_c)
            resistance = ledger.rules.reduced(calc, code, stand_off.at_edge(ledger, calc, resistance))
            calc(
                given,
                share.force,
                "E_d",
                "kN",
                "Shear on these anchors, less what points away",
                "anchor forces",
            )
            ledger.rate(code, calc, share.force, resistance, share.part.members, row.edge)
            if ledger.recording and share.force.any():
                outline, depth = share.part.wedge(ledger.design, c_1), min(concrete.thickness, 1.5 * c_1)
                ledger.breakouts.append(Breakout(code, outline=outline, edge=row.edge, depth=depth))


def _geometry(ledger: Ledger, calc: Calc, share: EdgeShare) -> tuple[float, Values]:
    part, h = share.part, ledger.concrete.thickness
    c_1 = calc(given, part.c_1, "c_1", "mm", "Edge distance", "input")
    if max(h, *part.sides) < 1.5 * c_1:
        calc(
            remark,
            "The thickness and both side distances are below 1.5·c_1, so c′_1 stands for c_1 from here on.",
        )
        c_1 = calc(standard.c_1_narrow, c_1, max(part.sides), h, sum(part.spacings))
    area = calc(standard.A_c_V, h, c_1, part.sides[0], sum(part.spacings), part.sides[1])
    psi_s = calc(standard.psi_s_V, min(part.sides), c_1)
    psi_h = calc(standard.psi_h_V, c_1, h)
    psi_ec = calc(standard.psi_ec_V, share.e_V, c_1) if ledger.forces.torque.any() else 1.0
    calc(given, share.alpha, "alpha", "°", "Angle between the shear and the edge's normal", "anchor forces")
    f_V = calc(standard.f_V, area, c_1, psi_s, psi_h, psi_ec, calc(standard.f_alpha, share.alpha))
    if share.opposed.any():
        calc(remark, "Torsion pushes the two anchors in opposite directions.")
        f_V = calc(standard.f_V_opposed, np.where(share.opposed, 0.8, 1.0), f_V)
    return c_1, f_V
