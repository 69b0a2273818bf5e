"""A fire, by EN 1992-4, Annex D."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import standard
from .anchor import Anchor
from .design import Concrete, Design, Situation
from .en_values import AnchorValues, Changed
from .formula import ByDepth, Calc, formula, given, minimum, remark
from .rules import Rules

_ANNEX = standard.clause("Annex D")

# From a diameter and a depth up, the strength of carbon steel in N/mm² by the minutes of fire.
_STEEL_STRENGTHS = (
    (6, 30, {30: 10, 60: 9, 90: 7, 120: 5}),
    (10, 40, {30: 15, 60: 13, 90: 10, 120: 8}),
    (12, 50, {30: 20, 60: 15, 90: 13, 120: 10}),
)
_EDGE_IN_FLAMES = 300  # mm


@formula("mm", _ANNEX, symbol="c_cr")
def c_cr_N(h_ef: ByDepth) -> ByDepth:
    """Characteristic edge distance in a fire."""
    return 2 * h_ef


@formula("kN", _ANNEX, symbol="N0_Rk_c_fi")
def cone_to_90(h_ef: ByDepth, N0_Rk_c: ByDepth) -> ByDepth:
    """Cone resistance of one free anchor, in a fire of up to 90 minutes."""
    return minimum(1, h_ef / 200) * N0_Rk_c


@formula("kN", _ANNEX, symbol="N0_Rk_c_fi")
def cone_at_120(h_ef: ByDepth, N0_Rk_c: ByDepth) -> ByDepth:
    """Cone resistance of one free anchor, in a fire of 120 minutes."""
    return minimum(1, 0.8 * h_ef / 200) * N0_Rk_c


@formula("kN", _ANNEX, symbol="R_d_fi")
def weakened(k_fi: float, R_d: Any) -> Any:
    """Design resistance in a fire."""
    return k_fi * R_d


@formula("kN", _ANNEX, symbol="R_k_s_fi")
def hot_steel(sigma_Rk_s_fi: float, A_s: float) -> float:
    """Steel resistance in a fire, where the anchor has no value of its own."""
    return sigma_Rk_s_fi * A_s / 1000


def objections(design: Design, anchor: Anchor) -> Iterator[str]:
    d, h_ef, _ = _STEEL_STRENGTHS[0]
    c = min(design.concrete.edges)
    if anchor.bond:
        yield "a bonded anchor is not covered in a fire"
        return
    if anchor.d < d or anchor.h_ef < h_ef:
        yield f"needs d ≥ {d} and h_ef ≥ {h_ef} in a fire"
    if design.use.fire_on_edges and 2 * anchor.h_ef <= _EDGE_IN_FLAMES and c < _EDGE_IN_FLAMES:
        yield f"needs c ≥ {_EDGE_IN_FLAMES} where the fire also reaches the member's sides, has {c:.10g}"
    elif c < 2 * anchor.h_ef:
        yield f"needs c ≥ 2·h_ef = {2 * anchor.h_ef:g} in a fire, has {c:.10g}"


class _InFire(Changed):
    def __init__(self, static: AnchorValues, minutes: int) -> None:
        super().__init__(static)
        self.minutes = minutes

    def steel_tension(self, calc: Calc) -> float:
        return calc(standard.N_Rd_s, self._steel(calc, "N_Rk_s"), 1.0)

    def steel_shear(self, calc: Calc) -> float:
        return calc(standard.V0_Rd_s, self._steel(calc, "V_Rk_s"), 1.0)

    def _steel(self, calc: Calc, name: str) -> float:
        anchor = self.ledger.anchor
        rated = {entry.minutes: getattr(entry, name) for entry in (anchor.assessment.fire if anchor.assessment else ())}

        def assessed(minutes: int, title: str) -> float:
            return calc(given, rated[minutes], f"{name}_fi", "kN", f"{title} R{minutes}", self.source)

        if longer := [minutes for minutes in rated if minutes >= self.minutes]:
            if self.minutes not in rated:
                calc(remark, f"The anchor has no value for R{self.minutes}, so that for R{min(longer)} is used.")
            resistance = assessed(min(longer), "Steel resistance for")
        else:
            row = [strengths for d, h_ef, strengths in _STEEL_STRENGTHS if anchor.d >= d and anchor.h_ef >= h_ef][-1]
            title = f"Strength of carbon steel at R{self.minutes}, taken for every finish"
            resistance = calc(
                hot_steel, calc(given, row[self.minutes], "sigma_Rk_s_fi", "N/mm²", title, _ANNEX), anchor.A_s
            )
        if weaker := [minutes for minutes in rated if minutes < self.minutes and rated[minutes] < resistance]:
            return assessed(min(weaker, key=rated.__getitem__), "But no more than the anchor's value for")
        return resistance

    def pull_out(self, calc: Calc) -> float:
        if (cold := self.static.pull_out(calc)) is not None:
            return cold
        calc(remark, "Pull-out is not decisive in the cold, so the cone resistance of one anchor stands for it.")
        return calc(standard.N0_Rk_c, self.k_1, self.ledger.f_ck, self.ledger.h_ef)


class Fire(Rules):
    occasion, annex = "in a fire", "Annex D"
    counts_compression = reduces_depth = checks_splitting = False
    c_cr_N = staticmethod(c_cr_N)

    def __init__(self, design: Design, situation: Situation) -> None:
        self._minutes = int(situation.removeprefix("fire-r"))
        self.conditions = (
            "The loads are those of the accidental combination.",
            "Spalling of the concrete is prevented.",
            "Wet concrete usually needs 30 mm more depth.",
            *(() if design.use.fire_on_edges else ("The fire reaches only the face that holds the anchors.",)),
        )

    def concrete(self, concrete: Concrete) -> Concrete:
        return replace(concrete, strength_class="C20/25", cracked=True, edge_reinforcement=False, gamma_c=1.0)

    def values(self, static: AnchorValues) -> AnchorValues:
        return _InFire(static, self._minutes)

    def introduce(self, calc: Calc) -> None:
        calc(remark, f"In a fire of R{self._minutes} the concrete counts as cracked C20/25, and partial factors are 1.")

    def cone(self, calc: Calc, single: ByDepth, h_ef: ByDepth) -> ByDepth:
        return calc(cone_to_90 if self._minutes <= 90 else cone_at_120, h_ef, single)

    def reduced(self, calc: Calc, code: str, resistance: Any) -> Any:
        if code not in ("pull-out", "edge"):
            return resistance
        factor = calc(given, 0.25 if self._minutes <= 90 else 0.2, "k_fi", "", f"Fire of R{self._minutes}", _ANNEX)
        return calc(weakened, factor, resistance)
