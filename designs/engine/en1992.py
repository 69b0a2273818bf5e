"""The full method of EN 1992-4: which checks an anchor needs, in each situation."""

from operator import call

from . import bond, fire, seismic, stand_off, standard, terms
from .design import Design, Situation
from .en_cone import check_cone, check_pry_out, check_splitting
from .en_edge import check_edges
from .en_values import AnchorValues, values_of
from .en_values import N0_Rk_p as N0_Rk_p  # released here
from .en_values import N0_Rk_sp_20 as N0_Rk_sp_20
from .formula import ByDepth, Calc, anywhere, remark
from .ledger import Ledger
from .lineup import Lineup, RowValues
from .rules import STATIC, Rules

TENSION = ("steel-tension", *terms.CONCRETE_IN_TENSION)
SHEAR = ("steel-shear", "lever-arm", "pry-out", "edge")
INTERACTION = ("interaction-steel", "interaction-concrete")


def rules_for(design: Design, situation: Situation) -> Rules:
    if situation == "static":
        return STATIC
    return seismic.Earthquake(design, situation) if situation.startswith("seismic") else fire.Fire(design, situation)


def check(ledger: Ledger) -> None:
    if ledger.forces.is_static:
        return _check(ledger)
    for situation, (cases, forces) in ledger.forces.by_situation.items():
        part = ledger.under(rules_for(ledger.design, situation), forces)
        _check(part)
        ledger.absorb(part, cases)


def _check(ledger: Ledger) -> None:
    values = RowValues(ledger) if isinstance(ledger, Lineup) else values_of(ledger)
    steel = ledger.begin()
    N_Rd_s = ledger.rules.reduced(steel, "steel-tension", values.steel_tension(steel))
    if ledger.tensions.exist:
        terms.rate_tension(ledger, "steel-tension", steel, N_Rd_s)
        _concrete_in_tension(ledger, values)
    if ledger.tensions.reversed:
        stand_off.check_compression(ledger, values)
    if not ledger.forces.has_shear:
        return

    calc = ledger.begin()
    V_Rd_s = terms.steel_shear(ledger, calc, values.steel_shear(calc), values.k7)
    check_pry_out(ledger, values.k_1, values.k8)
    if ledger.anchor.bond:
        bond.check_pry_out(ledger, values)
    check_edges(ledger, "edge", ledger.concrete.gamma_c, values.l_f)
    terms.omit_idle_edges(ledger, "edge")
    if ledger.has_lever_arm:
        stand_off.check_lever_arm(ledger, values)
    else:
        ledger.omit("There is no gap, and no mortar bed thicker than d/2.", "lever-arm")
    if "lever-arm" in ledger.trials and not ledger.design.plate.gap:
        ledger.omit("The lever-arm check already holds the tension.", "interaction-steel")
    else:
        terms.steel_interaction(ledger, N_Rd_s, V_Rd_s)
    terms.concrete_interaction(ledger)


def _concrete_in_tension(ledger: Ledger, values: AnchorValues) -> None:
    calc = ledger.begin()
    if ledger.anchor.bond:
        bond.check_bond(ledger, values, "bond", ledger.tensions)
    elif (pull_out := values.pull_out(calc)) is None:
        ledger.omit("By the anchor's assessment, pull-out is not decisive in this concrete.", "pull-out")
    else:
        resistance = ledger.rules.reduced(calc, "pull-out", terms.in_tension(ledger, calc, pull_out, values.gamma_inst))
        terms.rate_tension(ledger, "pull-out", calc, resistance)

    check_cone(ledger, values.k_1, values.gamma_inst)

    if anywhere(needed := terms.needs_splitting(ledger, values.c_cr_sp(call))):
        calc = ledger.begin()
        single = _splitting_of_one(ledger, calc, values)
        check_splitting(ledger, calc, single, values.c_cr_sp(calc), values.gamma_inst, needed)


def _splitting_of_one(ledger: Ledger, calc: Calc, values: AnchorValues) -> ByDepth:
    assessed = values.splitting(calc)
    if assessed is not None and not ledger.concrete.cracked:
        return assessed
    single = calc(standard.N0_Rk_c, values.k_1, ledger.f_ck, ledger.h_ef)
    pull_out = bond.of_one_anchor(ledger, calc, values).resistance if ledger.anchor.bond else values.pull_out(calc)
    if pull_out is None:
        calc(remark, "Pull-out is not decisive, so the cone resistance of one anchor stands for N⁰_Rk,sp.")
    else:
        single = calc(standard.N0_Rk_sp_default, pull_out, single)
    return single if assessed is None else calc(standard.N0_Rk_sp_cracked, assessed, single)
