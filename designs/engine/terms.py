"""Terms and checks that several methods share."""

from math import inf
from typing import Any, TypeVar

import numpy as np

from . import standard
from .formula import ByDepth, Calc, Values, anywhere, given, remark, where
from .ledger import Ledger
from .notation import figure

T = TypeVar("T")

CONCRETE_IN_TENSION = ("pull-out", "bond", "cone", "splitting")

NO_TENSION = "No anchor is in tension."
NO_SHEAR = "There is no shear."
NO_INTERACTION = "No load case has both tension and shear."


def present(value: T | None) -> T:
    """For a value whose absence the permit rules have already refused."""
    if value is None:
        raise ValueError("A value that the method needs is missing.")
    return value


def by_state(ledger: Ledger, uncracked: T | None, cracked: T | None) -> T:
    return present(cracked if ledger.concrete.cracked else uncracked)


def psi_re(ledger: Ledger, calc: Calc, by_sheet: bool = False) -> float:
    if not ledger.concrete.dense_reinforcement:
        return calc(given, 1.0, "psi_re_N", "", "No dense reinforcement", "input")
    factor = calc(standard.psi_re_N, ledger.h_ef)
    if by_sheet and factor < 1:
        calc(
            remark,
            "The sheet omits shell spalling in dense reinforcement. It is applied as in EN 1992-4.",
            True,
        )
    return factor


def psi_c(ledger: Ledger, calc: Calc, exponent: float) -> float:
    return calc(standard.psi_c, ledger.f_ck, exponent if ledger.f_ck >= 20 else 0.5)


def in_tension(ledger: Ledger, calc: Calc, R_k: Any, gamma_inst: float) -> Any:
    """The design resistance of a concrete failure in tension."""
    gamma_c = ledger.concrete.gamma_c
    return calc(
        standard.R_d, R_k, calc(standard.gamma_Mc, gamma_c, gamma_inst) if anywhere(gamma_inst != 1) else gamma_c
    )


def f_h(ledger: Ledger, calc: Calc) -> float:
    concrete = ledger.concrete
    return calc(standard.f_h, concrete.thickness, ledger.thickest_h_min(), ledger.h_ef, min(concrete.edges))


def needs_splitting(ledger: Ledger, c_cr_sp: ByDepth) -> Any:
    """False, or else true at the depths that need it."""
    concrete = ledger.concrete
    group = ledger.design.layout.count > 1
    limit = c_cr_sp * 6 / 5 if group else c_cr_sp
    if not ledger.rules.checks_splitting:
        ledger.omit(f"Splitting is not checked {ledger.rules.occasion}.", "splitting")
    elif concrete.cracked and concrete.splitting_reinforcement:
        ledger.omit("The concrete is cracked, and reinforcement takes the splitting forces.", "splitting")
    elif min(concrete.edges) == inf:
        ledger.omit("The member has no edge.", "splitting")
    elif anywhere(near := min(concrete.edges) < limit):
        return near
    elif ledger.recording:
        rule = "1.2·c_cr,sp" if group else "c_cr,sp"
        ledger.omit(f"Every edge is at least {rule} = {figure(limit)} mm away.", "splitting")
    return False


def omit_idle_edges(ledger: Ledger, *codes: str) -> None:
    if not ledger.recording:
        return
    idle = "The shear points straight away from every edge." if ledger.edge_rows() else "The member has no edge."
    ledger.omit(idle, *codes)


def rate_tension(ledger: Ledger, code: str, calc: Calc, resistance: float) -> None:
    """A resistance of one anchor against the largest tension."""
    action = calc(given, ledger.tensions.largest, "E_d", "kN", "Tension on the most loaded anchor", "anchor forces")
    ledger.rate(code, calc, action, resistance, ledger.most_loaded(ledger.tensions.N))


def rate_shear(ledger: Ledger, code: str, calc: Calc, resistance: float) -> None:
    """A resistance of one anchor against the largest shear."""
    action = calc(given, ledger.forces.largest_shear, "E_d", "kN", "Shear on the most loaded anchor", "anchor forces")
    ledger.rate(code, calc, action, resistance, ledger.most_loaded(ledger.forces.shears))


def steel_shear(ledger: Ledger, calc: Calc, single: float, k7: float) -> float:
    short = 1.0
    if ledger.f_ck < 20 and anywhere(is_short := ledger.h_ef < 5 * ledger.anchor.d):
        calc(remark, "A short anchor (h_ef < 5·d) in concrete below C20/25 keeps 0.8 of its resistance.")
        short = where(is_short, 0.8, 1.0)
    resistance = calc(standard.V_Rd_s, k7 if ledger.design.layout.count > 1 else 1.0, short, single)
    resistance = ledger.rules.reduced(calc, "steel-shear", resistance)
    rate_shear(ledger, "steel-shear", calc, resistance)
    return resistance


def of_worst_anchor(measure: Values, *forces: Values) -> list[Values]:
    """Each of `forces` at the anchor where `measure` is largest, load case by load case."""
    worst = measure.argmax(axis=0)[None]
    return [np.take_along_axis(force, worst, axis=0)[0] for force in forces]


def steel_interaction(ledger: Ledger, N_Rd_s: float, V_Rd_s: float) -> None:
    """Over a gap, an anchor's compression counts like tension."""
    axial, cases = ledger.tensions.N, ledger.tensions.with_shear
    if pushed := ledger.tensions.reversed:
        axial, cases = (
            axial + pushed.N,
            (ledger.tensions.largest + pushed.largest > 0) & (ledger.forces.largest_shear > 0),
        )
    if cases is None:
        return
    calc = ledger.begin()
    tension, shear = standard.beta(axial, N_Rd_s), standard.beta(ledger.tensions.shears, V_Rd_s)
    measure = ledger.rules.steel_interaction(tension, shear)
    if ledger.recording:
        tension, shear = of_worst_anchor(measure, tension, shear)
        calc(given, tension, "beta_N", "", f"Steel in tension{' or compression' * bool(pushed)}, of this anchor", "")
        calc(given, shear, "beta_V", "", "Steel in shear, of this anchor", "")
        calc(ledger.rules.steel_interaction, tension, shear)
    ledger.combine("interaction-steel", calc, np.maximum.reduce(measure), cases, ledger.most_loaded(measure))


def concrete_interaction(ledger: Ledger) -> None:
    if (cases := ledger.tensions.with_shear) is None:
        return
    calc = ledger.begin()
    tension, shear = ledger.largest(*CONCRETE_IN_TENSION), ledger.largest("pry-out", "edge")
    first = "bond" if ledger.anchor.bond else "pull-out"
    calc(given, tension, "beta_N", "", f"Largest of {first}, cone and splitting in this load case", "")
    calc(given, shear, "beta_V", "", "Largest of pry-out and edge in this load case", "")
    ledger.combine("interaction-concrete", calc, calc(ledger.rules.concrete_interaction, tension, shear), cases)
