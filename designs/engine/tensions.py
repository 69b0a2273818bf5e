"""The anchors' axial forces in a batch of load cases, and what each cluster of them carries."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .bearing import mean_stress
from .formula import ByDepth, Values
from .geometry import Cluster
from .plate import compressed_areas

if TYPE_CHECKING:
    from .forces import Forces

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp] | list[int]

TINY = 1e-100  # keeps 0/0 at 0 where a cluster or a row carries nothing


class Share(NamedTuple):
    """What a cluster carries. The force is 0 in load cases where the cluster does not form."""

    cluster: Cluster
    force: Values
    e_x: Values
    e_y: Values
    alone: bool = False  # an anchor checked on its own, among neighbours

    def only_at(self, depths: Flags | None) -> "Share":
        return self if depths is None else Share(self.cluster, self.force * depths, self.e_x, self.e_y, self.alone)

    def by_case(self, values_of: Callable[[Cluster], tuple[ByDepth, ByDepth]]) -> Any:
        """Two values of the cluster; of a `Succession`, those of each load case's."""
        if not isinstance(self.cluster, Succession):
            return values_of(self.cluster)
        values = np.array([values_of(cluster) for cluster in self.cluster.clusters])
        if values.ndim == 2:
            return values.T[:, self.cluster.which]
        rows = np.arange(values.shape[2])[:, None]
        return values[..., 0].transpose(1, 2, 0)[:, rows, self.cluster.which]


@dataclass(frozen=True)
class Succession(Cluster):
    """A block whose tensioned anchors differ by load case. A sweep checks all its clusters in one go."""

    clusters: tuple[Cluster, ...]
    which: NDArray[np.intp]  # by load case


@dataclass(frozen=True)
class Tensions:
    """They depend on the anchor only through its A_s."""

    forces: "Forces"
    N: Values  # (anchors, cases); never negative
    planes: Values  # (cases, 3); zeros without a moment
    pushes: Values | None = None  # over a gap: the compression in each anchor
    zones: Values | None = None  # the compressed area in mm², where it is known with the planes

    def of_cases(self, forces: "Forces", cases: Indices, factors: Values | None = None) -> "Tensions":
        """For `forces`, which hold these cases, each times its factor."""
        scale = np.ones(len(cases)) if factors is None else factors
        pushes = None if self.pushes is None else self.pushes[:, cases] * scale
        return Tensions(forces, self.N[:, cases] * scale, self.planes[cases] * scale[:, None], pushes)

    @cached_property
    def signed(self) -> Values:
        return self.N if self.pushes is None else self.N - self.pushes

    @cached_property
    def shears(self) -> Values:
        """Laid out as `N` is."""
        return self.forces.shears

    @cached_property
    def reversed(self) -> "Tensions | None":
        """The compressed anchors as if they pulled, if there are any."""
        if self.pushes is None or not self.pushes.any():
            return None
        return type(self)(self.forces, self.pushes, self.planes, self.N)

    @cached_property
    def largest(self) -> Values:
        return self.N.max(axis=0)

    @cached_property
    def total(self) -> Values:
        return self.N.sum(axis=0)

    @cached_property
    def exist(self) -> bool:
        return bool(self.largest.any())

    @cached_property
    def with_shear(self) -> Flags | None:
        """The load cases that need an interaction check, if any."""
        both = (self.largest > 0) & (self.forces.largest_shear > 0)
        return both if both.any() else None

    @cached_property
    def compression(self) -> Values:
        if self.pushes is not None:
            return self.forces.zeros
        rest = self.total - self.forces.N
        return np.where(rest > 1e-7 * self.total, rest, 0.0)

    @cached_property
    def bearing(self) -> tuple[Values, Values] | None:
        """The compressed area in mm² and its mean stress in N/mm², if the plate presses and has a size."""
        if self.forces.design.plate_outline is None or not self.compression.any():
            return None
        contact, bent = self.forces.contact, self.planes.any(axis=1)
        zones = compressed_areas(contact, self.planes) if self.zones is None and bent.any() else self.zones
        areas = np.where(bent, 0.0 if zones is None else zones, (contact.x1 - contact.x0) * (contact.y1 - contact.y0))
        return areas, mean_stress(self.compression, np.where(areas > 0, areas, np.inf))

    @cached_property
    def z(self) -> Values | None:
        """From the tensions' resultant to the compression's; infinite where the compression is too small to help."""
        helps = (self.total > 0) & (self.compression >= 0.8 * self.total)
        if not helps.any():
            return None
        pulled = self.forces.coordinates @ self.N
        pressed = pulled - self.forces.first_moments
        arm = pulled / (self.total + TINY) - pressed / np.where(helps, self.compression, 1)
        return np.where(helps, np.hypot(*arm), np.inf)

    @cached_property
    def _shares(self) -> dict[tuple[tuple[int, ...], bool], list[Share]]:
        return {}

    def shares(self, s_cr: ByDepth, in_one_go: bool = False) -> Iterable[Share]:
        for block, depths in self.forces.blocks_by_depth(s_cr):
            if (shares := self._shares.get((block, in_one_go))) is None:
                shares = self._shares[block, in_one_go] = list(self._split(block, in_one_go))
            for share in shares:
                yield share.only_at(depths)

    @cached_property
    def _patterns(self) -> tuple[list[tuple[bool, ...]], NDArray[np.intp]]:
        """The distinct sets of tensioned anchors, and which of them each load case has."""
        seen: dict[tuple[bool, ...], int] = {}
        which = [seen.setdefault(tuple(flags), len(seen)) for flags in (self.N.T > 0).tolist()]
        return list(seen), np.array(which)

    def _split(self, block: tuple[int, ...], in_one_go: bool) -> Iterable[Share]:
        # A straight neutral axis leaves the tensioned anchors of a block connected.
        patterns, which = self._patterns
        tensioned = [tuple(member for member in block if pattern[member]) for pattern in patterns]
        distinct = [members for members in dict.fromkeys(tensioned) if members]
        if len(block) == 1 and distinct:
            yield Share(self.forces.cluster(block), self.N[block[0]], self.forces.zeros, self.forces.zeros)
        elif in_one_go and len(distinct) > 1:
            clusters = tuple(map(self.forces.cluster, distinct))
            chosen = np.array([distinct.index(members) if members else 0 for members in tensioned])[which]
            own = self.N[list(block)]
            force = own.sum(axis=0)
            centroids = np.array([cluster.centroid for cluster in clusters])[chosen].T
            e_x, e_y = np.abs(self.forces.coordinates[:, list(block)] @ own - centroids * force) / (force + TINY)
            whole = {field.name: getattr(self.forces.cluster(block), field.name) for field in fields(Cluster)}
            yield Share(Succession(**whole, clusters=clusters, which=chosen), force, e_x, e_y)
        else:
            for members in distinct:
                yield self.share(members, np.array([found == members for found in tensioned])[which])

    def share(self, members: tuple[int, ...], cases: Flags) -> Share:
        """Of a cluster that forms in `cases`."""
        cluster, own = self.forces.cluster(members), self.N[list(members)] * cases
        force = own.sum(axis=0)
        e_x, e_y = np.abs(self.forces.offsets(cluster) @ own) / (force + TINY)
        return Share(cluster, force, e_x, e_y)
