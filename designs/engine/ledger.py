"""Collects the checks of one anchor over a batch of load cases."""

from math import inf
from operator import call
from typing import Any, NamedTuple

import numpy as np

from . import standard
from .anchor import Anchor
from .choice import resolved
from .design import Design
from .forces import Forces
from .formula import ByDepth, Calc, Recorder, Values, maximum
from .geometry import FrontRow
from .results import Breakout
from .rules import STATIC, Rules
from .tensions import Flags, Indices


class Trial(NamedTuple):
    """One check at one place: a cluster, a part of an edge, or the most loaded anchor."""

    utilisation: Values
    action: Values | None
    resistance: Any
    calc: Calc
    members: tuple[int, ...] = ()
    edge: str = ""


def design_strength(design: Design, anchor: Anchor) -> float:
    return min(design.concrete.f_ck, 60.0 if anchor.own else 50.0)


def near_edge_limit(anchor: Anchor, h_ef: ByDepth = None) -> ByDepth:
    return maximum(10 * (anchor.h_ef if h_ef is None else h_ef), 60 * anchor.d_nom)


def has_lever_arm(design: Design, anchor: Anchor) -> bool:
    return design.plate.gap > 0 or design.plate.grout > anchor.d / 2


class Ledger:
    """With `recording`, the batch is one load case, and each trial keeps its steps.

    With `depths`, a column of them, a bonded anchor's utilisations have a row for each.
    """

    def __init__(
        self,
        forces: Forces,
        anchor: Anchor,
        recording: bool = False,
        depths: Values | None = None,
        rules: Rules = STATIC,
    ) -> None:
        self.forces, self.recording, self.depths, self.rules = forces, recording, depths, rules
        self.design = forces.design
        self.anchor = resolved(forces.design, anchor)
        self.h_ef: ByDepth = self.anchor.h_ef if depths is None else depths
        self.concrete = rules.concrete(forces.design.concrete)
        self.tensions = forces.tensions(anchor.A_s)
        self.f_ck = min(self.concrete.f_ck, design_strength(forces.design, anchor))
        self.has_lever_arm = has_lever_arm(forces.design, anchor)
        self.trials: dict[str, list[Trial]] = {}
        self.utilisations: dict[str, Values] = {}  # the worst trial of each check
        self.omitted: dict[str, str] = {}
        self.breakouts: list[Breakout] = []

    def under(self, rules: Rules, forces: Forces) -> "Ledger":
        """For the load cases of one situation."""
        return Ledger(forces, self.anchor, self.recording, self.depths, rules)

    def thickest_h_min(self) -> ByDepth:
        """Of all the anchor's sets of distances."""
        anchor = self.anchor
        h_min = anchor.depths.h_min_at(self.h_ef) if anchor.depths else anchor.h_min
        for distances in anchor.distances:
            h_min = maximum(h_min, distances.h_min)
        return h_min

    def begin(self, shared: Calc = call) -> Calc:
        """What runs one trial's formulas. Its lines start with those of `shared`."""
        if not self.recording:
            return call
        if isinstance(shared, Recorder):
            return Recorder(shared)
        self.rules.introduce(calc := Recorder())
        return calc

    def rate(
        self,
        code: str,
        calc: Calc,
        action: Values,
        resistance: Any,
        members: tuple[int, ...] = (),
        edge: str = "",
    ) -> None:
        self._keep(code, Trial(calc(standard.beta, action, resistance), action, resistance, calc, members, edge))

    def combine(self, code: str, calc: Calc, utilisation: Values, cases: Flags, members: tuple[int, ...] = ()) -> None:
        """An interaction, which holds only in `cases`."""
        self._keep(code, Trial(utilisation * cases, None, None, calc, members))

    def _keep(self, code: str, trial: Trial) -> None:
        if code in self.trials:
            self.trials[code].append(trial)
            self.utilisations[code] = np.maximum(self.utilisations[code], trial.utilisation)
        else:
            self.trials[code] = [trial]
            self.utilisations[code] = trial.utilisation

    def absorb(self, part: "Ledger", cases: Indices) -> None:
        """Take over the checks that `part` made for some of the load cases."""

        def spread(values: Any, shape: tuple[int, ...]) -> Any:
            if values is None or part.forces is self.forces:
                return values
            whole = np.zeros((*shape[:-1], len(self.forces.loads)))
            whole[..., cases] = values
            return whole

        for code, trials in part.trials.items():
            for trial in trials:
                utilisation, action, resistance = (spread(values, trial.utilisation.shape) for values in trial[:3])
                self._keep(code, trial._replace(utilisation=utilisation, action=action, resistance=resistance))
        self.omitted |= part.omitted
        self.breakouts += part.breakouts

    def omit(self, reason: str, *codes: str) -> None:
        """Why these checks are left out, should they carry nothing."""
        for code in codes:
            self.omitted[code] = reason

    def largest(self, *codes: str) -> Values:
        found = [self.utilisations[code] for code in codes if code in self.utilisations]
        worst = found[0] if found else self.forces.zeros
        for utilisation in found[1:]:
            worst = np.maximum(worst, utilisation)
        return worst

    def edge_rows(self) -> list[FrontRow]:
        """Every edge is checked, however far: in a thin member, distance does not save it."""
        return [row for row in self.forces.front_rows if row.c_1 < inf]

    near_rows = edge_rows  # its released name

    def most_loaded(self, forces: Values) -> tuple[int, ...]:
        """Which anchor to name in the note."""
        return (int(forces[:, 0].argmax()),) if self.recording and len(forces) > 1 else ()


def at_best_depth(utilisations: Values) -> float:
    """The worst load case's; in a sweep over depths, where that is least."""
    return float(utilisations.max() if utilisations.ndim == 1 else utilisations.max(axis=1).min())


class Hopeless(Exception):
    pass


class ImpatientLedger(Ledger):
    """For a search that needs to know no more once a check is above `limit`."""

    limit = inf

    def _keep(self, code: str, trial: Trial) -> None:
        if self.limit < inf and at_best_depth(trial.utilisation) > self.limit:
            raise Hopeless
        super()._keep(code, trial)
