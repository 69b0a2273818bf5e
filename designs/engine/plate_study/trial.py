"""One thickness of the plate under its load cases: solved from coarse grids to the fine one, within a budget."""

from dataclasses import dataclass, replace

import numpy as np

from ..anchor import Anchor
from ..design import Design, Load
from ..imposed import verify_tensions
from ..results import Result
from .model import Model, Solution, grid_of
from .stress import allowance

# Coarse grids find the contact zone in cheap steps. Only the last gives results.
_COARSENESS = (4.0, 2.0, 1.0)
_FINEST = len(_COARSENESS) - 1
_MOST_NODES = 9_000
_RELIEF = (1.0, 1.25, 1.6)  # by which a grid with more nodes may be coarsened
# No finer grid brings a case back to its limits from this far past them. That spares a search most fine grids.
_HOPELESS = (2.5, 1.3)


class TooMuchWork(Exception):
    """Its text goes on from "Plate not checked:"."""


@dataclass
class Budget:
    """Nodes times factorisations: unlike a clock, that gives the same answer on every machine."""

    left: float
    refusal: str

    def spend(self, work: float) -> None:
        self.left -= work
        if self.left < 0:
            raise TooMuchWork(self.refusal)


class Trial:
    def __init__(self, design: Design, anchor: Anchor, budget: Budget) -> None:
        """The design names the method and the depth, which fewer load cases or other forces must not change."""
        self.design, self.anchor, self._budget = design, anchor, budget
        self._models: dict[int, Model] = {}
        self._solutions: dict[tuple[int, float, float, float], Solution] = {}

    def _model(self, level: int) -> Model:
        if level not in self._models:
            grids = (grid_of(self.design, self.anchor, _COARSENESS[level] * relief) for relief in _RELIEF)
            if (grid := next((grid for grid in grids if grid.nodes <= _MOST_NODES), None)) is None:
                raise TooMuchWork("it is too large, and would need too fine a grid")
            self._budget.spend(grid.nodes)
            self._models[level] = Model(self.design, self.anchor, grid)
        return self._models[level]

    @property
    def allowance(self) -> float:
        model = self._model(_FINEST)
        return allowance(model.grid.steel, model.thickness, model.grid.coarseness)

    def solution(self, load: Load, level: int = _FINEST) -> Solution:
        """On the finest grid, its stresses hold the allowance."""
        if (key := (level, load.N, load.Mx, load.My)) not in self._solutions:
            model = self._model(level)
            near = self.solution(load, level - 1) if level else None
            found = model.solve(load, near, lambda effort: self._budget.spend(effort * model.grid.nodes))
            if level == _FINEST:
                found = replace(found, stresses=found.stresses * (1 + self.allowance))
            self._solutions[key] = found
        return self._solutions[key]

    def verified(self, load: Load, solution: Solution, depth: float | None = None) -> Result:
        """The anchors under this solution's forces, at the design's depth or another."""
        design = replace(self.design, loads=(load,), entered=(), depth=depth or self.design.depth)
        anchor = self.anchor.at_depth(depth) if depth else self.anchor
        compression, lever = np.array([[solution.compression], [solution.lever]])
        return verify_tensions(design, anchor, solution.tensions[:, None], compression, lever)

    def _is_within(self, load: Load, level: int, limit: float) -> bool:
        solution = self.solution(load, level)
        if solution.stress > limit * self.design.plate.f_y:
            return False
        utilisation = self.verified(load, solution).utilisation
        return utilisation is not None and utilisation <= limit

    def first_failure(self, cases: list[int]) -> int | None:
        """A case in which the plate does not hold."""
        for level, limit in enumerate((*_HOPELESS, 1.0)):
            for index in cases:
                if not self._is_within(self.design.loads[index], level, limit):
                    return index
        return None
