"""The full method of EN 1992-4, from an assessment's values or from Würth's tables."""

from . import standard, terms
from .anchor import Assessment, SimplifiedTables
from .en_cone import check_cone, check_pry_out, check_splitting
from .en_edge import check_edges
from .formula import Calc, formula, given
from .ledger import Ledger, has_lever_arm

TENSION = ("steel-tension", "pull-out", "cone", "splitting")
SHEAR = ("steel-shear", "lever-arm", "pry-out", "edge")
INTERACTION = ("interaction-steel", "interaction-concrete")


@formula("kN", "data sheet, Table 2")
def N0_Rk_p(N0_Rd_p: float) -> float:
    """Pull-out resistance at C20/25, without the sheet's partial factor."""
    return 1.5 * N0_Rd_p


@formula("kN", "data sheet, Table 9")
def N0_Rk_sp_20(N0_Rd_sp: float) -> float:
    """Splitting resistance at C20/25, without the sheet's partial factor."""
    return 1.5 * N0_Rd_sp


class _Assessed:
    """The anchor's own values, as an assessment gives them."""

    def __init__(self, ledger: Ledger, values: Assessment) -> None:
        self.ledger, self.values = ledger, values
        self.source = "entered by the user" if ledger.anchor.own else "assessment"
        self.k_1 = values.k_cr if ledger.concrete.cracked else values.k_ucr
        self.gamma_inst, self.l_f = values.gamma_inst, values.l_f

    def steel_tension(self, calc: Calc) -> float:
        return calc(standard.N_Rd_s, self.values.N_Rk_s, self.values.gamma_Ms_N)

    def steel_shear(self, calc: Calc) -> float:
        return calc(standard.V0_Rd_s, self.values.V_Rk_s, self.values.gamma_Ms_V)

    def bending(self, calc: Calc) -> float:
        return calc(standard.M0_Rd_s, terms.present(self.values.M0_Rk_s), self.values.gamma_Ms_V)

    def pull_out(self, calc: Calc) -> float:
        value = terms.by_state(self.ledger, self.values.N_Rk_p_ucr, self.values.N_Rk_p_cr)
        return calc(given, value, "N0_Rk_p", "kN", "Pull-out resistance at C20/25", self.source)

    def splitting(self, calc: Calc) -> float | None:
        if self.values.N0_Rk_sp is None:
            return None
        return calc(given, self.values.N0_Rk_sp, "N0_Rk_sp_20", "kN", "Splitting resistance at C20/25", self.source)


class _Tabulated:
    """The same values, worked back from a sheet's design resistances."""

    gamma_inst, l_f = 1.0, None

    def __init__(self, ledger: Ledger, values: SimplifiedTables) -> None:
        self.ledger, self.values = ledger, values
        self.k_1 = standard.K_CRACKED if ledger.concrete.cracked else standard.K_UNCRACKED

    def steel_tension(self, calc: Calc) -> float:
        return calc(given, self.values.N_Rd_s, "N_Rd_s", "kN", "Steel resistance in tension", "data sheet, Table 1")

    def steel_shear(self, calc: Calc) -> float:
        title = "Steel resistance of a single anchor in shear"
        return calc(given, self.values.V_Rd_s, "V0_Rd_s", "kN", title, "data sheet, Table 15")

    def bending(self, calc: Calc) -> float:
        return calc(given, terms.present(self.values.M_Rd_s), "M0_Rd_s", "Nm", "Bending resistance", "data sheet")

    def pull_out(self, calc: Calc) -> float:
        return calc(N0_Rk_p, terms.by_state(self.ledger, self.values.N_Rd_p_ucr, self.values.N_Rd_p_cr))

    def splitting(self, calc: Calc) -> float | None:
        return None if self.ledger.concrete.cracked else calc(N0_Rk_sp_20, self.values.N_Rd_sp)


def check(ledger: Ledger) -> None:
    anchor = ledger.anchor
    data: _Assessed | _Tabulated
    if anchor.assessment:
        data = _Assessed(ledger, anchor.assessment)
    else:
        assert anchor.simplified
        data = _Tabulated(ledger, anchor.simplified)

    steel = ledger.begin()
    N_Rd_s = data.steel_tension(steel)
    if ledger.tensions.exist:
        terms.rate_tension(ledger, "steel-tension", steel, N_Rd_s)
        _concrete_in_tension(ledger, data)
    if not ledger.forces.has_shear:
        return

    calc = ledger.begin()
    V_Rd_s = terms.steel_shear(ledger, calc, data.steel_shear(calc), data.values.k7)
    check_pry_out(ledger, data.k_1, data.values.k8)
    check_edges(ledger, "edge", ledger.concrete.gamma_c, data.l_f)
    terms.omit_idle_edges(ledger, "edge")
    if has_lever_arm(ledger.design, anchor):
        _lever_arm(ledger, data, N_Rd_s)
        ledger.omit("The lever-arm check already holds the tension.", "interaction-steel")
    else:
        ledger.omit("There is no mortar bed thicker than d/2.", "lever-arm")
        terms.steel_interaction(ledger, N_Rd_s, V_Rd_s)
    terms.concrete_interaction(ledger)


def _concrete_in_tension(ledger: Ledger, data: _Assessed | _Tabulated) -> None:
    def pull_out(calc: Calc) -> float:
        return calc(standard.N_Rk_p, data.pull_out(calc), terms.psi_c(ledger, calc, data.values.psi_c_exponent))

    calc = ledger.begin()
    terms.rate_tension(ledger, "pull-out", calc, terms.in_tension(ledger, calc, pull_out(calc), data.gamma_inst))

    check_cone(ledger, data.k_1, data.gamma_inst)

    if terms.needs_splitting(ledger, data.values.c_cr_sp):
        calc = ledger.begin()
        if (assessed := data.splitting(calc)) is not None:
            single = calc(standard.N0_Rk_sp_assessed, assessed, terms.psi_c(ledger, calc, data.values.psi_c_exponent))
        else:
            cone = calc(standard.N0_Rk_c, data.k_1, ledger.f_ck, ledger.anchor.h_ef)
            single = calc(standard.N0_Rk_sp_default, pull_out(calc), cone)
        check_splitting(ledger, calc, single, data.values.c_cr_sp, data.gamma_inst)


def _lever_arm(ledger: Ledger, data: _Assessed | _Tabulated, N_Rd_s: float) -> None:
    plate, calc = ledger.design.plate, ledger.begin()
    bending = data.bending(calc)
    arm = calc(standard.l_a, ledger.anchor.d, plate.grout, terms.present(plate.thickness))
    fixity = "The plate cannot rotate" if plate.restrained else "The plate can rotate"
    alpha_M = calc(given, 2.0 if plate.restrained else 1.0, "alpha_M", "", fixity, standard.clause("6.2.2.3"))
    tensions, shears = ledger.tensions.N, ledger.forces.shears
    measure = standard.beta(shears, standard.V_Rd_s_M(alpha_M, bending, tensions, N_Rd_s, arm))
    tension, shear = terms.of_worst_anchor(measure, tensions, shears)
    resistance = calc(standard.V_Rd_s_M, alpha_M, bending, tension, N_Rd_s, arm)
    calc(given, shear, "E_d", "kN", "Shear on this anchor", "anchor forces")
    ledger.rate("lever-arm", calc, shear, resistance, ledger.most_loaded(measure))
