"""What the two data-sheet methods have in common."""

from . import standard
from .anchor import Table
from .formula import Calc, formula, given, remark
from .geometry import FrontRow
from .ledger import Ledger
from .results import Breakout


@formula("kN", "national partial factor")
def R_d(R_d_sheet: float, gamma_c: float) -> float:
    """Design resistance, scaled from the sheet's γ_c."""
    return R_d_sheet * 1.5 / gamma_c


def scaled(ledger: Ledger, calc: Calc, resistance: float) -> float:
    gamma_c = ledger.concrete.gamma_c
    if gamma_c > standard.GAMMA_C:
        return calc(R_d, resistance, gamma_c)
    if gamma_c < standard.GAMMA_C:
        calc(remark, "A partial factor γ_c below 1.5 gains nothing under a data sheet's method.", True)
    return resistance


def row_at_or_below(table: Table, argument: float) -> float:
    return next(value for key, value in reversed(table) if key <= argument)


def f_b(ledger: Ledger, calc: Calc, table: Table) -> float:
    factor = row_at_or_below(table, ledger.f_ck)
    return calc(given, factor, "f_b", "", "Influence of the concrete's strength", "data sheet")


def draw_cones(ledger: Ledger, code: str, c_cr: float) -> None:
    if ledger.recording:
        everyone = ledger.forces.cluster(tuple(range(ledger.design.layout.count)))
        ledger.breakouts.append(Breakout(code, everyone.squares(c_cr, everyone.edges)))


def draw_wedge(ledger: Ledger, row: FrontRow) -> None:
    if ledger.recording:
        depth = min(ledger.concrete.thickness, 1.5 * row.c_1)
        ledger.breakouts += [
            Breakout("edge", outline=part.wedge(ledger.design, row.c_1), edge=row.edge, depth=depth)
            for part in row.parts()
        ]
