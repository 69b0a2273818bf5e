"""A grid of rectangles over the plate: fine at the profile, the anchors and the rim, and coarser in between."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..design import Rectangle
from ..footprint import Footprint
from ..formula import Values

Flags = NDArray[np.bool_]

_GROWTH = 0.6  # of a cell's size with the distance from what needs small ones
_SPOTS = 8  # across a cell, to find how much of it a tube covers
_LEAST_SHARE = 0.1
_SAME = 0.02  # mm; closer lines would only spoil the matrix


class Zone(NamedTuple):
    """A stretch of an axis, or a point, and the size of cell that it needs."""

    start: float
    end: float
    size: float


@dataclass(frozen=True)
class Grid:
    """Arrays over nodes or cells are indexed [x, y]."""

    xs: Values
    ys: Values
    steel: Footprint
    coarseness: float  # its cells' size against the usual one

    @property
    def nodes(self) -> int:
        return len(self.xs) * len(self.ys)

    @cached_property
    def centres(self) -> tuple[Values, Values]:
        return (self.xs[1:] + self.xs[:-1]) / 2, (self.ys[1:] + self.ys[:-1]) / 2

    @cached_property
    def free_share(self) -> Values:
        """How much of each cell lies outside the profile. Only a tube cuts through cells."""
        x, y = self.centres[0][:, None], self.centres[1][None, :]
        if self.steel.radii is None:
            parts = [(x0 < x) & (x < x1) & (y0 < y) & (y < y1) for x0, y0, x1, y1 in self.steel.parts]
            return 1.0 - np.any(parts, axis=0)
        (inner, outer), (centre_x, centre_y) = self.steel.radii, self.steel.centroid
        dx, dy = np.diff(self.xs)[:, None], np.diff(self.ys)[None, :]
        hollow = np.minimum(inner, outer - 1.5 * np.maximum(dx, dy))  # a thinner wall would cover no cell
        spots = (np.arange(_SPOTS) + 0.5) / _SPOTS - 0.5
        radii = np.array([np.hypot(x + i * dx - centre_x, y + j * dy - centre_y) for i in spots for j in spots])
        share = np.mean((radii < hollow) | (radii > outer), axis=0)
        return np.where(share > _LEAST_SHARE, share, 0)

    @cached_property
    def under_steel(self) -> Flags:
        """By cell."""
        return self.free_share == 0

    @cached_property
    def stiffening(self) -> Values:
        """A cut cell bends only in its free part. Whole cells in steps would make a tube's stress erratic."""
        return 1 / np.where(self.under_steel, 1, self.free_share)

    @cached_property
    def held(self) -> Flags:
        """The nodes that move with the profile."""
        cells = np.pad(self.under_steel, 1)
        return cells[1:, 1:] | cells[:-1, 1:] | cells[1:, :-1] | cells[:-1, :-1]


def lines(start: float, end: float, through: list[float], zones: list[Zone], coarseness: float) -> Values:
    """Grid lines along one axis. Mirrored arguments give mirrored lines."""
    stops = [start]
    for stop in sorted(through):
        if stops[-1] + _SAME < stop < end - _SAME:
            stops.append(stop)
    starts, ends, sizes = np.array(zones).T[:, :, None]
    marks = np.concatenate([starts.ravel(), ends.ravel()])
    found = [np.array([start])]
    for low, high in pairwise([*stops, end]):
        steps = np.geomspace(sizes.min() / 4, max(high - low, sizes.min()), 40)
        near = np.add.outer(marks, np.concatenate([-steps, [0], steps]))
        samples = np.unique(np.clip(np.append(near, (low, high)), low, high))
        distances = np.maximum(0, np.maximum(starts - samples, samples - ends))
        density = 1 / (coarseness * (sizes + _GROWTH * distances).min(axis=0))
        cells = np.append(0, np.cumsum(np.diff(samples) * (density[1:] + density[:-1]) / 2))
        found.append(np.interp(np.linspace(0, cells[-1], max(1, ceil(cells[-1] - 0.25)) + 1)[1:], cells, samples))
    return np.concatenate(found)


def _cell_along_faces(steel: Footprint, extent: float, thickness: float) -> float:
    """The stress can peak anywhere along a face, and a tube's face crosses every line."""
    if steel.radii:
        return min(extent / 20, max(extent / 52, thickness / 3))
    return max(extent / 12, thickness / 6)


def grid_for(
    outline: Rectangle,
    steel: Footprint,
    anchors: tuple[tuple[float, ...], tuple[float, ...]],
    member: Rectangle | None,
    *,
    d: float,
    thickness: float,
    coarseness: float,
) -> Grid:
    """`anchors` are the positions of the columns and the rows; `member` is None where the plate touches nothing."""
    t = min(max(thickness, 5), 30)
    axes = []
    for axis in (0, 1):
        start, end = outline[axis], outline[axis + 2]
        faces = [part[axis + side] for part in steel.parts or [steel.bounds] for side in (0, 2)]
        rims = [max(start, member[axis]), min(end, member[axis + 2])] if member else []
        zones = [Zone(start, end, (end - start) / 16)]
        zones += [Zone(face, face, t / 14) for face in faces]
        zones += [Zone(rim, rim, 2 + t / 5) for rim in rims]
        zones += [Zone(at - d, at + d, d / 2) for at in anchors[axis]]
        zones.append(Zone(min(faces), max(faces), _cell_along_faces(steel, max(faces) - min(faces), t)))
        axes.append(lines(start, end, faces + rims, zones, coarseness))
    return Grid(xs=axes[0], ys=axes[1], steel=steel, coarseness=coarseness)
