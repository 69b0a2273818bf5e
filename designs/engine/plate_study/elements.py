"""A Reissner–Mindlin plate of MITC4 rectangles, which do not lock when it is thin. N and mm.

The unknowns are the deflections of all nodes, then their slopes along x, then those along y.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, DiscreteField, ElementQuad1, MeshQuad

from ..formula import Values
from ..plate import E_S
from .grid import Grid

POISSON = 0.3
GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # within a cell of size 1

_SHEAR_MODULUS = 5 / 6 * E_S / (2 * (1 + POISSON))


class Moments(NamedTuple):
    """By cell, in Nmm/mm."""

    m_x: Values
    m_y: Values
    m_xy: Values


def _rigidity(thickness: float) -> float:
    return E_S * thickness**3 / (12 * (1 - POISSON**2))


def stiffness(grid: Grid, thickness: float) -> sparse.csr_array:
    """Of the plate outside the profile. On a rectangle, MITC4 takes each shear strain midway along its direction."""
    mesh, free = MeshQuad.init_tensor(grid.xs, grid.ys), np.flatnonzero(~grid.under_steel)

    def basis(points: Values) -> Basis:
        weights = np.full(points.shape[1], 1 / points.shape[1])
        return Basis(mesh, ElementQuad1(), elements=free, quadrature=(points, weights))

    # In this mesh a cell's first own axis runs along y.
    midway = np.array([GAUSS, [0.5, 0.5]])
    across_x, across_y, centre = basis(midway), basis(midway[::-1]), basis(np.full((2, 1), 0.5))

    def matrix(product: Callable[[DiscreteField, DiscreteField], Values], on: Basis) -> sparse.csr_matrix:
        factors = grid.stiffening.reshape(-1, 1)[free]
        return BilinearForm(lambda u, v, _: factors * product(u, v)).assemble(on)

    xx = matrix(lambda u, v: u.grad[0] * v.grad[0], across_x)
    yy = matrix(lambda u, v: u.grad[1] * v.grad[1], across_y)
    xy = matrix(lambda u, v: u.grad[1] * v.grad[0], centre)
    tilt_x = matrix(lambda u, v: -u * v.grad[0], across_x)
    tilt_y = matrix(lambda u, v: -u * v.grad[1], across_y)
    slope_x, slope_y = matrix(lambda u, v: u * v, across_x), matrix(lambda u, v: u * v, across_y)

    D, shear, twist = _rigidity(thickness), _SHEAR_MODULUS * thickness, (1 - POISSON) / 2
    coupling = D * (POISSON * xy + twist * xy.T)
    blocks = [
        [shear * (xx + yy), shear * tilt_x, shear * tilt_y],
        [shear * tilt_x.T, D * (xx + twist * yy) + shear * slope_x, coupling],
        [shear * tilt_y.T, coupling.T, D * (yy + twist * xx) + shear * slope_y],
    ]
    return sparse.csr_array(sparse.block_array(blocks))


def interpolation(lines: Values, points: Values) -> Values:
    """From values on the grid lines of one axis to values at points."""
    cell = np.clip(np.searchsorted(lines, points) - 1, 0, len(lines) - 2)
    share, rows = (points - lines[cell]) / np.diff(lines)[cell], np.arange(len(points))
    weights = np.zeros((len(points), len(lines)))
    weights[rows, cell], weights[rows, cell + 1] = 1 - share, share
    return weights


def moments(grid: Grid, thickness: float, displacements: Values) -> Moments:
    _, *slopes = displacements.reshape(3, len(grid.xs), len(grid.ys))
    by_x = [np.diff(slope[:, 1:] + slope[:, :-1], axis=0) / (2 * np.diff(grid.xs)[:, None]) for slope in slopes]
    by_y = [np.diff(slope[1:] + slope[:-1], axis=1) / (2 * np.diff(grid.ys)) for slope in slopes]
    D = _rigidity(thickness) * grid.stiffening
    return Moments(
        m_x=D * (by_x[0] + POISSON * by_y[1]),
        m_y=D * (by_y[1] + POISSON * by_x[0]),
        m_xy=D * (1 - POISSON) / 2 * (by_y[0] + by_x[1]),
    )
