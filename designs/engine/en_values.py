"""An anchor's own values as the checks of EN 1992-4 need them, from an assessment or from Würth's tables."""

from abc import ABC, abstractmethod

from . import standard, terms
from .anchor import NOT_DECISIVE, Assessment, SimplifiedTables
from .choice import bond_for
from .formula import ByDepth, Calc, formula, given, maximum, minimum
from .ledger import Ledger


@formula("kN", "data sheet, Table 2")
def N0_Rk_p(N0_Rd_p: float) -> float:
    """Pull-out resistance at C20/25, without the sheet's partial factor."""
    return 1.5 * N0_Rd_p


@formula("kN", "data sheet, Table 9")
def N0_Rk_sp_20(N0_Rd_sp: float) -> float:
    """Splitting resistance at C20/25, without the sheet's partial factor."""
    return 1.5 * N0_Rd_sp


@formula("mm", "assessment", symbol="c_cr")
def c_cr_sp_bonded(h_ef: ByDepth, h: float) -> ByDepth:
    """Characteristic edge distance for splitting."""
    return minimum(2.26 * h_ef, maximum(h_ef, 4.6 * h_ef - 1.8 * h))


class AnchorValues(ABC):
    """Steel values are design resistances. The others are characteristic, in the ledger's concrete."""

    ledger: Ledger
    source: str
    k_1: float
    k7: float
    k8: float
    gamma_inst: float
    l_f: float | None = None

    @abstractmethod
    def steel_tension(self, calc: Calc) -> float: ...

    @abstractmethod
    def steel_shear(self, calc: Calc) -> float: ...

    @abstractmethod
    def bending(self, calc: Calc) -> float: ...

    @abstractmethod
    def pull_out(self, calc: Calc) -> float | None:
        """None where it is not decisive."""

    @abstractmethod
    def splitting(self, calc: Calc) -> float | None:
        """In non-cracked concrete, if it is given."""

    @abstractmethod
    def c_cr_sp(self, calc: Calc) -> ByDepth: ...

    def bond_strength(self, calc: Calc) -> float:
        raise ValueError("Only a bonded anchor has a bond strength.")

    def psi0_sus(self) -> float:
        return terms.present(bond_for(self.ledger.design, self.ledger.anchor)).psi0_sus

    def tau_Rk_ucr(self) -> float:
        """In non-cracked C20/25, whatever the ledger's concrete and situation."""
        return terms.present(bond_for(self.ledger.design, self.ledger.anchor)).tau_Rk_ucr


def _c_cr_sp(calc: Calc, value: float) -> float:
    return calc(given, value, "c_cr", "mm", "Characteristic edge distance for splitting", "anchor data")


class Assessed(AnchorValues):
    def __init__(self, ledger: Ledger, values: Assessment) -> None:
        self.ledger, self.values = ledger, values
        self.source = "entered by the user" if ledger.anchor.own else "assessment"
        self.k_1 = values.k_cr if ledger.concrete.cracked else values.k_ucr
        self.k7, self.k8, self.l_f = values.k7, values.k8, values.l_f
        self.bond = bond = bond_for(ledger.design, ledger.anchor)
        self.gamma_inst = terms.present(bond.gamma_inst if bond and bond.gamma_inst else values.gamma_inst)
        self.exponent = values.psi_c_exponent if bond is None or bond.psi_c_exponent is None else bond.psi_c_exponent

    def steel_tension(self, calc: Calc) -> float:
        return calc(standard.N_Rd_s, self.values.N_Rk_s, self.values.gamma_Ms_N)

    def steel_shear(self, calc: Calc) -> float:
        return calc(standard.V0_Rd_s, self.values.V_Rk_s, self.values.gamma_Ms_V)

    def bending(self, calc: Calc) -> float:
        return calc(standard.M0_Rd_s, terms.present(self.values.M0_Rk_s), self.values.gamma_Ms_V)

    def pull_out(self, calc: Calc) -> float | None:
        value = self.values.N_Rk_p_cr if self.ledger.concrete.cracked else self.values.N_Rk_p_ucr
        if value == NOT_DECISIVE:
            return None
        single = calc(given, terms.present(value), "N0_Rk_p", "kN", "Pull-out resistance at C20/25", self.source)
        return calc(standard.N_Rk_p, single, terms.psi_c(self.ledger, calc, self.exponent))

    def bond_strength(self, calc: Calc) -> float:
        bond = terms.present(self.bond)
        tau = terms.by_state(self.ledger, bond.tau_Rk_ucr, bond.tau_Rk_cr)
        title = f"Bond strength in {'' if self.ledger.concrete.cracked else 'non-'}cracked C20/25"
        calc(given, tau, "tau_Rk_20", "N/mm²", title, self.source)
        return calc(tau_Rk, tau, terms.psi_c(self.ledger, calc, self.exponent))

    def splitting(self, calc: Calc) -> float | None:
        if self.values.N0_Rk_sp is None:
            return None
        calc(given, self.values.N0_Rk_sp, "N0_Rk_sp_20", "kN", "Splitting resistance at C20/25", self.source)
        return calc(standard.N0_Rk_sp_assessed, self.values.N0_Rk_sp, terms.psi_c(self.ledger, calc, self.exponent))

    def c_cr_sp(self, calc: Calc) -> ByDepth:
        if self.ledger.anchor.depths:
            return calc(c_cr_sp_bonded, self.ledger.h_ef, self.ledger.concrete.thickness)
        return _c_cr_sp(calc, terms.present(self.values.c_cr_sp))


@formula("N/mm²", standard.clause("7.2.1.6"))
def tau_Rk(tau_Rk_20: float, psi_c: float) -> float:
    """Bond strength."""
    return tau_Rk_20 * psi_c


class Tabulated(AnchorValues):
    """Worked back from a sheet's design resistances."""

    source, gamma_inst = "data sheet", 1.0

    def __init__(self, ledger: Ledger, values: SimplifiedTables) -> None:
        self.ledger, self.values = ledger, values
        self.k_1 = standard.K_CRACKED if ledger.concrete.cracked else standard.K_UNCRACKED
        self.k7, self.k8 = values.k7, values.k8

    def steel_tension(self, calc: Calc) -> float:
        return calc(given, self.values.N_Rd_s, "N_Rd_s", "kN", "Steel resistance in tension", "data sheet, Table 1")

    def steel_shear(self, calc: Calc) -> float:
        title = "Steel resistance of a single anchor in shear"
        return calc(given, self.values.V_Rd_s, "V0_Rd_s", "kN", title, "data sheet, Table 15")

    def bending(self, calc: Calc) -> float:
        return calc(given, terms.present(self.values.M_Rd_s), "M0_Rd_s", "Nm", "Bending resistance", "data sheet")

    def pull_out(self, calc: Calc) -> float:
        single = calc(N0_Rk_p, terms.by_state(self.ledger, self.values.N_Rd_p_ucr, self.values.N_Rd_p_cr))
        return calc(standard.N_Rk_p, single, terms.psi_c(self.ledger, calc, self.values.psi_c_exponent))

    def splitting(self, calc: Calc) -> float:
        single = calc(N0_Rk_sp_20, self.values.N_Rd_sp)
        return calc(standard.N0_Rk_sp_assessed, single, terms.psi_c(self.ledger, calc, self.values.psi_c_exponent))

    def c_cr_sp(self, calc: Calc) -> float:
        return _c_cr_sp(calc, self.values.c_cr_sp)


class Changed(AnchorValues):
    """The static values, for a situation to replace some of."""

    def __init__(self, static: AnchorValues) -> None:
        self.static, self.ledger, self.source = static, static.ledger, static.source
        self.k_1, self.k7, self.k8 = static.k_1, static.k7, static.k8
        self.gamma_inst, self.l_f = static.gamma_inst, static.l_f

    def bending(self, calc: Calc) -> float:
        raise ValueError("A lever arm is covered only in the static situation.")

    def splitting(self, calc: Calc) -> None:
        return None

    def c_cr_sp(self, calc: Calc) -> ByDepth:
        return self.static.c_cr_sp(calc)


def values_of(ledger: Ledger) -> AnchorValues:
    anchor = ledger.anchor
    if anchor.assessment:
        return ledger.rules.values(Assessed(ledger, anchor.assessment))
    return ledger.rules.values(Tabulated(ledger, terms.present(anchor.simplified)))
