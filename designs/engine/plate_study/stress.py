"""The plate's stress, from moments averaged over twice its thickness, which keeps corners from deciding it."""

import numpy as np

from ..footprint import Footprint
from ..formula import Values
from .elements import Moments
from .grid import Grid


def allowance(steel: Footprint, thickness: float, coarseness: float) -> float:
    """The share to add to a grid's stress, which comes from below as the grid is refined.

    It covers the largest shortfall found against much finer grids; tests/bench/plate.py measures that.
    A tube's face runs through the cells, and those beside a large one are as wide as a thin plate is thick.
    """
    if steel.radii is None:
        return 0.06 * coarseness**2
    is_large = 2 * steel.radii[1] > 25 * thickness
    return (0.12 if is_large else 0.09) * coarseness**2


def _windows(lines: Values, reach: float) -> Values:
    """[i, j]: how much of cell j lies within reach of the centre of cell i."""
    centres = (lines[1:, None] + lines[:-1, None]) / 2
    return np.maximum(0, np.minimum(lines[1:], centres + reach) - np.maximum(lines[:-1], centres - reach))


def von_mises(grid: Grid, thickness: float, moments: Moments) -> Values:
    """By cell, in N/mm²; 0 under the profile."""
    free = grid.free_share
    along_x, along_y = _windows(grid.xs, thickness), _windows(grid.ys, thickness).T

    def mean(total: Values, extent: Values) -> Values:
        return np.divide(total, extent, out=np.zeros(free.shape), where=free > 0)

    m_x = mean((moments.m_x * free) @ along_y, free @ along_y)
    m_y = mean(along_x @ (moments.m_y * free), along_x @ free)
    m_xy = mean(along_x @ (moments.m_xy * free) @ along_y, along_x @ free @ along_y)
    stresses = 6 / thickness**2 * np.sqrt(m_x**2 - m_x * m_y + m_y**2 + 3 * m_xy**2)
    return stresses + _rise_to_faces(stresses, free, grid.xs) + _rise_to_faces(stresses.T, free.T, grid.ys).T


def _rise_to_faces(stresses: Values, free: Values, lines: Values) -> Values:
    """A cell beside the profile gets the value at its face, since that at its centre would err on the unsafe side."""
    rise, widths = np.zeros_like(stresses), np.diff(lines)[:, None] * free
    own, before, after = slice(1, -1), slice(None, -2), slice(2, None)
    for face, away in ((before, after), (after, before)):
        gain = (stresses[own] - stresses[away]) * widths[own] / (widths[own] + widths[away] + 1e-30)
        rise[own] += np.maximum(gain, 0) * ((free[face] == 0) & (free[away] > 0))
    return rise
