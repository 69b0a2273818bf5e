"""Finds a bonded anchor's depth: the least that meets the target, or else the least utilised.

Passing is not monotonic in the depth, so no step may be skipped. A lineup checks a short list of loads at every depth.
Of a long list, a few cases give each depth a lower bound. Only the depth that these leave is then verified in full, and
what governs there joins them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from . import en1992
from .anchor import Anchor
from .design import Design
from .forces import Forces
from .formula import Values
from .ledger import Ledger
from .permit import permit
from .results import CalculationError

_ROUNDING = 1e-12  # between arrays and plain numbers
_ALIKE = 1e-9  # where steel governs, deeper is no better


def telling_cases(design: Design, everything: Forces | None, governing: Iterable[int]) -> Forces:
    cases = sorted(set(governing))
    return everything.part(cases) if everything else Forces(design, [design.loads[case] for case in cases])


def permitted_depths(design: Design, anchor: Anchor) -> Values:
    """A column of them, for an anchor that is permitted at its least.

    What refuses one depth refuses all deeper ones: h_min and the near-edge limit only grow.
    """
    assert anchor.depths
    steps = anchor.depths.steps
    steps = steps[: bisect_right(steps, design.concrete.thickness, lo=1, key=anchor.depths.h_min_at)]

    def is_refused(h_ef: float) -> bool:
        return bool(permit(design, anchor.at_depth(h_ef)).reasons)

    count = bisect_left(steps, True, lo=1, key=is_refused) if is_refused(steps[-1]) else None
    return np.array(steps[:count])[:, None]


def best_step(utilisations: Sequence[float], target: float) -> int:
    """The first that meets the target, or else the least utilised."""
    least = min(utilisations)
    enough = target if least <= target else least * (1 + _ALIKE)
    if least <= 1:
        enough = min(enough, 1)
    return next(step for step, utilisation in enumerate(utilisations) if utilisation <= enough)


class DepthSearch:
    """Over many load cases, for an anchor that is permitted at its least depth."""

    def __init__(self, design: Design, anchor: Anchor) -> None:
        assert anchor.depths
        self._design, self._anchor, self._steps = design, anchor, anchor.depths.steps
        self._step = 0
        self._verified: dict[int, float] = {}
        self._bounds: Values | float = 0.0

    @property
    def candidate(self) -> Anchor:
        """To be verified in full."""
        return self._anchor.at_depth(self._steps[self._step])

    def ends_with(self, utilisation: float) -> bool:
        """Takes the candidate's utilisation over all load cases."""
        self._verified[self._step] = utilisation
        return utilisation <= self._design.target or (
            isinstance(self._bounds, np.ndarray) and self._best() == self._step
        )

    def moves_on(self, sample: Forces) -> bool:
        """Whether these load cases leave a better candidate."""
        ledger = Ledger(sample, self._anchor, depths=self._permitted)
        en1992.check(ledger)
        found = (ledger.largest(*ledger.utilisations) + 0 * self._permitted).max(axis=1)
        if not np.isfinite(found).all():
            raise CalculationError(f"{self._anchor.title} gives a number that is not finite, so there is no result.")
        self._bounds = np.maximum(self._bounds, found * (1 - _ROUNDING))
        before, self._step = self._step, self._best()
        return self._step != before

    def _best(self) -> int:
        bounds = np.array(self._bounds)
        bounds[list(self._verified)] = list(self._verified.values())
        return best_step(bounds.tolist(), self._design.target)

    @cached_property
    def _permitted(self) -> Values:
        return permitted_depths(self._design, self._anchor)
