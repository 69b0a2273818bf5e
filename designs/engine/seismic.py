"""An earthquake, by EN 1992-4, Annex C."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import standard, terms
from .anchor import Anchor, SeismicValues
from .choice import bond_for
from .design import Concrete, Design, Situation
from .en_values import AnchorValues, Changed
from .formula import Calc, Values, formula, given, remark
from .rules import Rules

_ANNEX = standard.clause("Annex C")

# For one anchor, and for more.
_ALPHA_EQ = (
    {"steel-tension": (1.0, 1.0)}
    | dict.fromkeys(("pull-out", "bond", "splitting", "steel-shear", "edge"), (1.0, 0.85))
    | dict.fromkeys(("cone", "pry-out"), (0.85, 0.75))
)
_IN_SHEAR = ("steel-shear", "pry-out", "edge")


@formula("kN", _ANNEX, symbol="R_d_eq")
def in_tension(alpha_eq: float, R_d: Any) -> Any:
    """Design resistance in an earthquake."""
    return alpha_eq * R_d


@formula("kN", _ANNEX, symbol="R_d_eq")
def in_shear(alpha_gap: float, alpha_eq: float, R_d: Any) -> Any:
    """Design resistance in an earthquake."""
    return alpha_gap * alpha_eq * R_d


@formula("", _ANNEX, symbol="beta")
def linear_interaction(beta_N: Values, beta_V: Values) -> Values:
    """Tension and shear in an earthquake."""
    return beta_N + beta_V


def _category(situation: Situation) -> str:
    return situation.removeprefix("seismic-").upper()


def _values_for(anchor: Anchor, situation: Situation) -> SeismicValues | None:
    offered = anchor.assessment.seismic if anchor.assessment else ()
    return next((values for values in offered if values.category == _category(situation)), None)


def _counts_as_filled(design: Design, values: SeismicValues) -> bool:
    return design.plate.holes_filled and values.V_Rk_s_filled is not None


def fillings(design: Design, anchor: Anchor) -> tuple[bool, ...]:
    """In each of the design's earthquakes, whether this anchor's holes count as filled."""
    if not design.plate.holes_filled:
        return ()
    offered = (_values_for(anchor, situation) for situation in design.situations if situation.startswith("seismic"))
    return tuple(values is not None and _counts_as_filled(design, values) for values in offered)


def objections(design: Design, anchor: Anchor) -> Iterator[str]:
    for situation in design.situations:
        if not situation.startswith("seismic"):
            continue
        values, category = _values_for(anchor, situation), _category(situation)
        if values is None or values.N_Rk_s is None or (values.tau_Rk if anchor.bond else values.N_Rk_p) is None:
            finish = " in this finish" if len(anchor.finishes) > 1 and anchor.assessment else ""
            yield f"no values for category {category}{finish}"
        elif situation in design.situations_with_shear and not (values.V_Rk_s or _counts_as_filled(design, values)):
            yield (
                f"takes shear in category {category} only with filled holes"
                if values.V_Rk_s_filled
                else (f"no shear value for category {category}")
            )
    if anchor.bond and bond_for(design, anchor) not in (None, first := anchor.bond[0]):
        warmest = f"{first.temperature_long:g} °C long-term and {first.temperature_short:g} °C short-term"
        yield f"seismic values hold only for the hole “{first.hole}”, up to {warmest}"


class _InEarthquake(Changed):
    def __init__(self, static: AnchorValues, values: SeismicValues) -> None:
        super().__init__(static)
        self.values, self.assessment = values, terms.present(self.ledger.anchor.assessment)

    def _given(self, calc: Calc, value: float | None, symbol: str, title: str, unit: str = "kN") -> float:
        return calc(given, terms.present(value), symbol, unit, f"{title}, category {self.values.category}", self.source)

    def steel_tension(self, calc: Calc) -> float:
        steel = self._given(calc, self.values.N_Rk_s, "N_Rk_s", "Steel in tension")
        return calc(standard.N_Rd_s, steel, self.assessment.gamma_Ms_N)

    def steel_shear(self, calc: Calc) -> float:
        if _counts_as_filled(self.ledger.design, self.values):
            steel = self._given(calc, self.values.V_Rk_s_filled, "V0_Rk_s", "Steel in shear, with filled holes")
        else:
            steel = self._given(calc, self.values.V_Rk_s, "V0_Rk_s", "Steel in shear, with open holes")
        return calc(standard.V0_Rd_s, steel, self.assessment.gamma_Ms_V)

    def pull_out(self, calc: Calc) -> float:
        return self._given(calc, self.values.N_Rk_p, "N_Rk_p", "Pull-out resistance in any class of concrete")

    def bond_strength(self, calc: Calc) -> float:
        return self._given(calc, self.values.tau_Rk, "tau_Rk", "Bond strength in any class of concrete", "N/mm²")


class Earthquake(Rules):
    occasion, annex = "in an earthquake", "Annex C"
    counts_compression = False
    steel_interaction = concrete_interaction = staticmethod(linear_interaction)

    def __init__(self, design: Design, situation: Situation) -> None:
        self._design, self._situation = design, situation
        self._filled = False
        self.conditions = (
            f"Whether category {_category(situation)} suffices is a national choice.",
            "The loads are elastic, or those of a capacity design (EN 1992-4, 9.2).",
            "The anchors stand in no plastic hinge zone.",
            "Displacements are not checked.",
            "The nuts are locked against loosening.",
            *(("The holes are filled with the maker's own filling set.",) if design.plate.holes_filled else ()),
        )

    def concrete(self, concrete: Concrete) -> Concrete:
        return concrete if concrete.cracked else replace(concrete, cracked=True)

    def values(self, static: AnchorValues) -> AnchorValues:
        values = terms.present(_values_for(static.ledger.anchor, self._situation))
        self._filled = _counts_as_filled(self._design, values)
        return _InEarthquake(static, values)

    def introduce(self, calc: Calc) -> None:
        if not self._design.concrete.cracked:
            calc(remark, "In an earthquake the concrete counts as cracked.")

    def reduced(self, calc: Calc, code: str, resistance: Any) -> Any:
        group = self._design.layout.count > 1
        title = f"Earthquake, {'a group' if group else 'one anchor'}"
        alpha_eq = calc(given, _ALPHA_EQ[code][group], "alpha_eq", "", title, _ANNEX)
        if code not in _IN_SHEAR:
            return calc(in_tension, alpha_eq, resistance)
        holes = "Filled holes" if self._filled else "Open holes"
        if self._design.plate.holes_filled and not self._filled:
            holes = "Filled holes count as open, since the anchor has no value for them"
        alpha_gap = calc(given, 1.0 if self._filled else 0.5, "alpha_gap", "", holes, _ANNEX)
        return calc(in_shear, alpha_gap, alpha_eq, resistance)
