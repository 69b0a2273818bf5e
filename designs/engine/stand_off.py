"""A plate that stands off the concrete, on mortar or on nuts: lever arm, buckling and push-in."""

from collections.abc import Iterator
from math import pi
from operator import call
from typing import Any

from . import bond, standard, terms
from .anchor import Notice
from .en_values import AnchorValues
from .formula import Calc, Values, anywhere, formula, given, maximum, minimum, remark, sqrt, where
from .ledger import Ledger, near_edge_limit
from .plate import E_S

_BUCKLING = "EN 1993-1-1, curve c"
_DECIDED = "Holdfast's own rule"
SOURCES = {"steel-compression": _BUCKLING, "push-in": _DECIDED}

_IMPERFECTION = 0.49  # of curve c


@formula("mm", _BUCKLING)
def L_cr(l_a: float, alpha_M: float) -> float:
    """Buckling length."""
    return 2 * l_a / alpha_M


@formula("mm⁴", _BUCKLING, symbol="I_s")
def inertia(A_s: float) -> float:
    """Second moment of the stressed section."""
    return A_s**2 / (4 * pi)


@formula("kN", _BUCKLING)
def N_cr(E: float, I_s: float, L_cr: float) -> float:
    """Elastic buckling load."""
    return pi**2 * E * I_s / L_cr**2 / 1000


@formula("", _BUCKLING, symbol="lambda")
def slenderness(N_Rd_s: float, N_cr: float) -> float:
    """Relative slenderness."""
    return sqrt(1.5 * N_Rd_s / N_cr)


@formula("", _BUCKLING)
def Phi(alpha: float, lambda_: float) -> float:
    """Value of the buckling curve."""
    return 0.5 * (1 + alpha * (lambda_ - 0.2) + lambda_**2)


@formula("", _BUCKLING)
def chi(Phi: float, lambda_: float) -> float:
    """Reduction for buckling."""
    return minimum(1, 1 / (Phi + sqrt(Phi**2 - lambda_**2)))


@formula("kN", _BUCKLING)
def N_b_Rd(chi: float, N_Rd_s: float) -> float:
    """Steel resistance in compression."""
    return chi * N_Rd_s


@formula("kN", _DECIDED, symbol="N_Ed")
def as_tension(C_Ed: Values, chi: float) -> Values:
    """The tension that would use as much of the steel as this anchor's compression does."""
    return C_Ed / chi


@formula("", _DECIDED, symbol="k")
def k_washer(c: float, d: float) -> float:
    """Spread under the washer."""
    return minimum(3, c / d)


@formula("kN", _DECIDED, symbol="R_d")
def under_washer(k: float, f_ck: float, gamma_c: float, d: float) -> float:
    """Bearing resistance under a washer 2·d across."""
    return k * f_ck / gamma_c * 0.75 * pi * d**2 / 1000


@formula("", "beyond EN 1992-4")
def psi_b(l_a: float, alpha_M: float, d: float) -> float:
    """Bending of the anchor near an edge."""
    return 1 / (1 + 0.213 * l_a / (alpha_M * d**0.75))


@formula("kN", "beyond EN 1992-4", symbol="R_d")
def with_bending(psi_b: Any, R_d: Any) -> Any:
    """Design resistance with a lever arm."""
    return psi_b * R_d


def _lever(ledger: Ledger, calc: Calc) -> tuple[float, float]:
    """l_a and α_M."""
    plate, thickness = ledger.design.plate, terms.present(ledger.design.plate.thickness)
    if plate.clamped:
        arm = calc(standard.l_a_clamped, plate.stand_off, thickness)
    else:
        arm = calc(standard.l_a_loose, ledger.anchor.d_nom, plate.stand_off, thickness)
    fixity = "The plate cannot rotate" if plate.restrained else "The plate can rotate"
    return arm, calc(given, 2.0 if plate.restrained else 1.0, "alpha_M", "", fixity, standard.clause("6.2.2.3"))


def _buckling(ledger: Ledger, calc: Calc, N_Rd_s: float, arm: float, alpha_M: float) -> float:
    critical = calc(N_cr, E_S, calc(inertia, ledger.anchor.A_s), calc(L_cr, arm, alpha_M))
    ratio = calc(slenderness, N_Rd_s, critical)
    return calc(chi, calc(Phi, _IMPERFECTION, ratio), ratio)


def check_lever_arm(ledger: Ledger, values: AnchorValues) -> None:
    calc = ledger.begin()
    N_Rd_s, bending = values.steel_tension(calc), values.bending(calc)
    arm, alpha_M = _lever(ledger, calc)
    axial, shears = ledger.tensions.N, ledger.tensions.shears
    if pushed := ledger.tensions.reversed:
        reduction = _buckling(ledger, ledger.begin(), N_Rd_s, arm, alpha_M)
        axial = axial + as_tension(pushed.N, reduction)
    measure = standard.beta(shears, standard.V_Rd_s_M(alpha_M, bending, axial, N_Rd_s, arm))
    tension, shear = terms.of_worst_anchor(measure, axial, shears)
    if ledger.recording and pushed and (push := terms.of_worst_anchor(measure, pushed.N)[0]).any():
        calc(as_tension, push, _buckling(ledger, calc, N_Rd_s, arm, alpha_M))
    if ledger.design.plate.gap and axial.any():
        calc(
            remark,
            "Over a gap the steel's interaction is checked beside the lever arm, which alone is too lenient over a "
            "tiny gap.",
            True,
        )
    resistance = calc(standard.V_Rd_s_M, alpha_M, bending, tension, N_Rd_s, arm)
    calc(given, shear, "E_d", "kN", "Shear on this anchor", "anchor forces")
    ledger.rate("lever-arm", calc, shear, resistance, ledger.most_loaded(measure))


def check_compression(ledger: Ledger, values: AnchorValues) -> None:
    pushed = terms.present(ledger.tensions.reversed)

    def rate(code: str, calc: Calc, resistance: float) -> None:
        calc(given, pushed.largest, "E_d", "kN", "Compression on the most loaded anchor", "anchor forces")
        ledger.rate(code, calc, pushed.largest, resistance, ledger.most_loaded(pushed.N))

    calc = ledger.begin()
    calc(remark, "EN 1992-4 has no rule for an anchor in compression. It is checked as a strut.", True)
    N_Rd_s = values.steel_tension(calc)
    rate("steel-compression", calc, calc(N_b_Rd, _buckling(ledger, calc, N_Rd_s, *_lever(ledger, calc)), N_Rd_s))

    if not ledger.design.plate.clamped:
        decided = "A compressed anchor that is not clamped pushes through its bond, which is checked as in tension."
        return bond.check_bond(ledger, values, "push-in", pushed, decided)
    calc, d = ledger.begin(), ledger.anchor.d
    calc(remark, "A compressed anchor that is clamped bears on the concrete through its washer.", True)
    spread = calc(k_washer, min(ledger.concrete.edges), d)
    rate("push-in", calc, calc(under_washer, spread, ledger.f_ck, ledger.concrete.gamma_c, d))


def limits(ledger: Ledger) -> Iterator[tuple[Notice, Any]]:
    """What the checks leave open, each with whether these forces make it matter; in a lineup, row by row."""
    if ledger.tensions.reversed:
        message = "That compressed anchors may punch through the member is not checked."
        yield Notice("punching", message, prominent=True), True
    if {"lever-arm", "edge"} <= ledger.utilisations.keys():
        far = min(ledger.concrete.edges) >= near_edge_limit(ledger.anchor)
        edge = ledger.utilisations["edge"] / psi_b(*_lever(ledger, call), ledger.anchor.d)
        tension = ledger.largest(*terms.CONCRETE_IN_TENSION)
        fails = maximum(edge, standard.concrete_interaction(tension, edge)).max(axis=-1, keepdims=True) > 1
        message = "A far edge is not reduced for the lever arm. Reduced like a near one, it would fail."
        yield Notice("far-edge-lever-arm", message, prominent=True), far & fails


def at_edge(ledger: Ledger, calc: Calc, resistance: Any) -> Any:
    """An edge's resistance, reduced where the design permits a lever arm near one."""
    if not (ledger.design.plate.edge_with_lever_arm and ledger.has_lever_arm):
        return resistance
    if not anywhere(near := min(ledger.concrete.edges) < near_edge_limit(ledger.anchor, ledger.h_ef)):
        return resistance
    calc(
        remark,
        "A lever arm near an edge is beyond EN 1992-4. The reduction follows Hilti's method for open stand-offs, "
        "but no source was at hand to confirm it.",
        True,
    )
    return calc(with_bending, where(near, calc(psi_b, *_lever(ledger, calc), ledger.anchor.d), 1.0), resistance)
