"""The plate with its profile, anchors and bed, on one grid. N and mm inside; kN and kNm outside."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np
from scipy import sparse

from ..anchor import Anchor
from ..design import Design, Load
from ..footprint import footprint
from ..formula import Values
from ..plate import E_C, E_S
from ..results import CalculationError
from . import elements
from .contact import NO_CONVERGENCE, Springs, equilibrium
from .grid import Grid, grid_for
from .stress import von_mises

_ACROSS_A_WASHER = 24  # sample points
_BALANCE = 1e-4
_TRACE = 1e-7


@dataclass(frozen=True)
class Solution:
    grid: Grid
    displacements: Values  # as in elements.py; upwards
    tensions: Values  # by anchor
    compression: float
    lever: float  # between the resultants of tension and compression; infinite without either
    stresses: Values  # by cell

    @property
    def stress(self) -> float:
        return float(self.stresses.max())


def grid_of(design: Design, anchor: Anchor, coarseness: float) -> Grid:
    outline, steel, thickness = design.plate_outline, footprint(design), design.plate.thickness
    assert outline and steel and thickness
    member, anchors = None if design.plate.gap else design.member, (design.layout.xs, design.layout.ys)
    return grid_for(outline, steel, anchors, member, d=anchor.d, thickness=thickness, coarseness=coarseness)


class Model:
    """Its unknowns are those of the nodes outside the profile, then the profile's lift and two slopes."""

    def __init__(self, design: Design, anchor: Anchor, grid: Grid) -> None:
        assert design.plate.thickness
        self.design, self.anchor, self.grid, self.thickness = design, anchor, grid, design.plate.thickness
        self._free = np.flatnonzero(np.tile(~grid.held.ravel(), 3))

    @cached_property
    def _plane(self) -> Values:
        """From a lift and two slopes to the displacements of all nodes."""
        x, y = (values.ravel() for values in np.meshgrid(self.grid.xs, self.grid.ys, indexing="ij"))
        return np.vstack([np.c_[np.ones_like(x), x, y], np.repeat([[0, 1, 0], [0, 0, 1]], x.size, axis=0)])

    @cached_property
    def _spread(self) -> sparse.csr_array:
        """From the unknowns to the displacements of all nodes."""
        tied = sparse.csc_array(self._plane * np.tile(self.grid.held.ravel(), 3)[:, None])
        return sparse.hstack([sparse.eye_array(len(self._plane), format="csc")[:, self._free], tied], format="csr")

    @cached_property
    def _body(self) -> sparse.csr_array:
        """With a trace of stiffness against rocking, which a single row of anchors over a gap does not give."""
        rocking = np.zeros(len(self._free) + 3)
        rocking[-2:] = _TRACE * E_S * self.anchor.A_s * self.anchor.d
        plate = self._spread.T @ elements.stiffness(self.grid, self.thickness) @ self._spread
        return sparse.csr_array(plate + sparse.diags_array(rocking))

    def _washer(self, x: float, y: float) -> sparse.csr_array:
        """The mean deflection under it. Where the rim cuts it, the weights tilt to keep the force on the axis."""
        grid, radius = self.grid, self.anchor.d
        shares = (np.arange(_ACROSS_A_WASHER) + 0.5) / _ACROSS_A_WASHER
        xs, ys = (
            np.interp(shares, (0, 1), (max(at - radius, lines[0]), min(at + radius, lines[-1])))
            for at, lines in ((x, grid.xs), (y, grid.ys))
        )
        dx, dy = np.meshgrid(xs - x, ys - y, indexing="ij")
        terms = np.array([np.ones_like(dx), dx, dy]) * (np.hypot(dx, dy) <= radius)
        weights = np.tensordot(np.linalg.solve(np.tensordot(terms, terms, ((1, 2), (1, 2))), (1, 0, 0)), terms, 1)
        nodal = elements.interpolation(grid.xs, xs).T @ weights @ elements.interpolation(grid.ys, ys)
        return sparse.csr_array(nodal.reshape(1, -1))

    @cached_property
    def _bed(self) -> tuple[sparse.csr_array, Values, Values]:
        """Four points in each cell that lies on the member: their deflections, areas and coordinates."""
        axes, member = [], self.design.member
        for axis, lines in enumerate((self.grid.xs, self.grid.ys)):
            points = (lines[:-1, None] + np.diff(lines)[:, None] * elements.GAUSS).ravel()
            lies = (member[axis] < points) & (points < member[axis + 2]) & (not self.design.plate.gap)
            axes.append(
                (elements.interpolation(lines, points[lies]), np.repeat(np.diff(lines) / 2, 2)[lies], points[lies])
            )
        (along_x, widths, xs), (along_y, heights, ys) = axes
        coordinates = np.array([np.repeat(xs, len(ys)), np.tile(ys, len(xs))])
        deflections = sparse.kron(sparse.coo_array(along_x), sparse.coo_array(along_y), format="csr")
        return deflections, np.outer(widths, heights).ravel(), coordinates

    @cached_property
    def _springs(self) -> Springs:
        """The anchors, then the bed."""
        layout, (bed, areas, _) = self.design.layout, self._bed
        length = 8 * self.anchor.d + self.design.plate.stand_off
        stretch = sparse.vstack([*(self._washer(x, y) for x, y in layout.points), -bed], format="csr")
        stiffness = np.append(np.full(layout.count, E_S * self.anchor.A_s), E_C * areas) / length
        return Springs(stretch @ self._spread[: self.grid.nodes], stiffness, both_ways=bool(self.design.plate.gap))

    def _start(self, near: Solution | None) -> Values:
        if near is None:
            return np.zeros(len(self._free) + 3)
        grid, other = self.grid, near.grid
        along_x, along_y = elements.interpolation(other.xs, grid.xs), elements.interpolation(other.ys, grid.ys)
        fields = near.displacements.reshape(3, len(other.xs), len(other.ys))
        displacements = np.array([along_x @ field @ along_y.T for field in fields]).ravel()
        held = np.flatnonzero(grid.held)
        return np.append(displacements[self._free], np.linalg.lstsq(self._plane[held], displacements[held])[0])

    def solve(
        self, load: Load, near: Solution | None = None, on_work: Callable[[float], None] = lambda _: None
    ) -> Solution:
        """`near` is the same load's solution on another grid or thickness, which saves steps."""
        actions = np.array([1e3 * load.N, -1e6 * load.My, 1e6 * load.Mx])  # Σ N, Σ N·x and Σ N·y
        unknowns = np.zeros(len(self._free) + 3)
        if actions.any():
            unknowns[-3:] = actions
            unknowns = equilibrium(self._body, self._springs, unknowns, self._start(near), on_work)
        forces = self._springs.forces(self._springs.stretch @ unknowns)
        forces[np.abs(forces) < 1e-7 * np.abs(forces).max()] = 0
        tensions, pressures = np.split(forces, [self.design.layout.count])
        pulled = np.append(tensions.sum(), tensions @ np.array(self.design.layout.points))
        pressed = np.append(pressures.sum(), self._bed[2] @ pressures)
        size = np.array([1, np.ptp(self.grid.xs), np.ptp(self.grid.ys)])
        if not (np.abs(pulled - pressed - actions) <= _BALANCE * size * np.abs(forces).sum()).all():
            raise CalculationError(NO_CONVERGENCE)

        centre = pressed[1:] / (pressed[0] or inf)
        displacements = self._spread @ unknowns
        return Solution(
            grid=self.grid,
            displacements=displacements,
            tensions=tensions / 1000,
            compression=float(pressed[0]) / 1000,
            lever=float(np.hypot(*(pulled[1:] / pulled[0] - centre))) if pulled[0] > 0 < pressed[0] else inf,
            stresses=von_mises(self.grid, self.thickness, elements.moments(self.grid, self.thickness, displacements)),
        )
