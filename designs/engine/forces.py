"""Forces on the anchors for a batch of load cases. Worked out once, and shared by every anchor in a sweep."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from .design import Design, Load, Rectangle, Situation
from .formula import ByDepth, Values
from .geometry import Cluster, FrontRow, blocks, cluster_of, front_rows
from .plate import compressed_areas, solve_plate
from .results import CalculationError
from .tensions import TINY, Flags, Indices, Share, Tensions

_NOISE = 1e-9  # relative; keeps rounding from deciding whether two forces oppose


class EdgeShare(NamedTuple):
    """What a part of a front row pushes towards and along its edge."""

    part: FrontRow
    force: Values
    alpha: Values
    e_V: Values
    opposed: Flags


class Forces:
    def __init__(self, design: Design, loads: Sequence[Load]) -> None:
        self.design, self.loads = design, loads
        table = np.array([load[1:] for load in loads], dtype=float).T
        table[np.abs(table) < 1e-30] = 0
        self.N, self.Vx, self.Vy, Mx, My, T = table
        self.first_moments = np.array([-My, Mx]) * 1000  # Σ N·x and Σ N·y
        self.torque = T * 1000
        self.zeros = np.zeros(len(loads))
        self.coordinates = np.array(design.layout.points).T
        self.memo: dict[Any, Any] = {}  # for terms that many anchors have in common
        self._tensions: dict[float, Tensions] = {}
        self._guesses: dict[float, Values] = {}
        self._side_by_side: tuple[dict[float, int], Tensions] | None = None
        self._whole: tuple[Forces, Indices] | None = None  # of which these are some cases

    def part(self, cases: Indices) -> "Forces":
        """Some of the load cases, whose plate is not solved again."""
        part = Forces(self.design, [self.loads[case] for case in cases])
        part._whole = self, cases
        return part

    @cached_property
    def by_situation(self) -> dict[Situation, tuple[Indices, "Forces"]]:
        cases: dict[Situation, list[int]] = {}
        for case, load in enumerate(self.loads):
            cases.setdefault(load.situation, []).append(case)
        return {name: (np.array(found), self.part(found) if len(cases) > 1 else self) for name, found in cases.items()}

    @cached_property
    def is_static(self) -> bool:
        return all(load.situation == "static" for load in self.loads)

    def only(self, case: int, A_s: float) -> "Forces":
        """One load case, keeping its solved plate."""
        single = self.part([case])
        single.tensions(A_s)
        return single

    def scaled(self, cases: list[int], tension: Values, shear: Values, A_s: float) -> "Forces":
        """N, Mx and My times `tension`, and the rest times `shear`. The solved plate scales with them."""
        factors = zip((self.loads[case] for case in cases), tension.tolist(), shear.tolist(), strict=True)
        loads = [load.weighted(a, b) for load, a, b in factors]
        other = Forces(self.design, loads)
        other._tensions[A_s] = self.tensions(A_s).of_cases(other, cases, tension)
        return other

    def learn_from(self, other: "Forces") -> None:
        """Take over what still holds of the same loads in another design, and start the plate from its solution."""
        if other.loads != self.loads or self.design.plate.gap or other.design.plate.gap:
            return
        same_layout = other.design.layout == self.design.layout
        if same_layout and other.design.concrete == self.design.concrete:
            self.memo = other.memo  # nothing in it depends on the plate
        if same_layout and self.first_moments.any() and other.contact == self.contact:
            self._tensions = {A_s: Tensions(self, known.N, known.planes) for A_s, known in other._tensions.items()}
        elif other.design.layout.count == self.design.layout.count:
            self._guesses = {A_s: known.planes for A_s, known in other._tensions.items()}

    def cluster(self, members: tuple[int, ...]) -> Cluster:
        if self._whole:
            return self._whole[0].cluster(members)
        if (key := ("cluster", members)) not in self.memo:
            self.memo[key] = cluster_of(self.design, members)
        return self.memo[key]

    def blocks(self, s_cr: float) -> tuple[tuple[int, ...], ...]:
        if (key := ("blocks", bisect_right(self._reaches, s_cr))) not in self.memo:
            self.memo[key] = blocks(self.design.layout, s_cr)
        return self.memo[key]

    def blocks_by_depth(self, s_cr: ByDepth) -> Iterable[tuple[tuple[int, ...], Flags | None]]:
        """Each block, with the depths at which it forms unless it does at all of them."""
        if type(s_cr) is not np.ndarray:
            return [(block, None) for block in self.blocks(s_cr)]
        if (key := ("blocks", s_cr.tobytes())) not in self.memo:
            self.memo[key] = list(self._blocks_by_depth(s_cr))
        return self.memo[key]

    def _blocks_by_depth(self, s_cr: Values) -> Iterable[tuple[tuple[int, ...], Flags | None]]:
        levels = np.searchsorted(self._reaches, s_cr, side="right") - 1
        distinct = dict.fromkeys(levels.ravel().tolist())
        if len(distinct) == 1:
            return [(block, None) for block in self.blocks(self._reaches[levels.item(0)])]
        found: dict[tuple[int, ...], Flags] = {}
        for level in distinct:
            here = levels == level
            for block in self.blocks(self._reaches[level]):
                found[block] = found[block] | here if block in found else here
        return found.items()

    @cached_property
    def _reaches(self) -> list[float]:
        """The values of s_cr at which blocks join."""
        return sorted({0.0, *self.design.layout.sx, *self.design.layout.sy})

    @cached_property
    def clearances(self) -> list[float]:
        """Every distance from an anchor to an edge, or halfway to a neighbour, rising."""
        singles = [self.cluster((member,)) for member in range(self.design.layout.count)]
        return sorted({c for single in singles for c in (*single.edges, *single.neighbours)})

    def offsets(self, cluster: Cluster) -> Values:
        """x and y of its anchors from its own centroid."""
        if (key := ("offsets", cluster.members)) not in self.memo:
            self.memo[key] = (np.array(cluster.points) - cluster.centroid).T
        return self.memo[key]

    # Tension

    @cached_property
    def contact(self) -> Rectangle:
        """The part of the plate that lies on the member."""
        if self.design.plate_outline is None:
            raise ValueError("A moment needs the plate's size.")
        return self.design.plate_outline.cut_to(self.design.member)

    def tensions(self, A_s: float) -> Tensions:
        if A_s not in self._tensions:
            self.solve([A_s])
        return self._tensions[A_s]

    def impose(self, tensions: Tensions, A_s: float) -> None:
        """In place of the rigid plate's."""
        self._tensions[A_s] = tensions

    def solve(self, areas: Iterable[float]) -> None:
        """Several cross-sections in one go cost little more than one."""
        wanted = [area for area in dict.fromkeys(areas) if area not in self._tensions]
        if not wanted:
            return
        if self._whole:
            whole, chosen = self._whole
            whole.solve(wanted)
            self._tensions |= {area: whole.tensions(area).of_cases(self, chosen) for area in wanted}
            return
        if self.design.plate.gap:
            self._tensions |= dict.fromkeys(wanted, self._over_a_gap)
            return
        count, cases = self.design.layout.count, len(self.loads)
        equal = np.maximum(self.N, 0) / count + np.zeros((count, 1))
        bent = np.flatnonzero(self.first_moments.any(axis=0))
        if not bent.size:
            self._tensions |= dict.fromkeys(wanted, Tensions(self, equal, np.zeros((cases, 3))))
            return
        actions = np.array((self.N, *self.first_moments)).T[bent]
        solution = solve_plate(
            self.design.layout.points,
            self.contact,
            np.repeat(wanted, bent.size),
            np.concatenate([actions] * len(wanted)),
            np.concatenate([self._guesses[area][bent] for area in wanted])
            if self._guesses.keys() >= {*wanted}
            else None,
        )
        shape = len(wanted), cases
        N, planes, zones = equal + np.zeros((len(wanted), 1, 1)), np.zeros((*shape, 3)), np.zeros(shape)
        N[:, :, bent] = solution.tensions.reshape(len(wanted), -1, count).transpose(0, 2, 1)
        planes[:, bent] = solution.planes.reshape(len(wanted), -1, 3)
        zones[:, bent] = compressed_areas(self.contact, solution.planes).reshape(len(wanted), -1)
        for position, area in enumerate(wanted):
            self._tensions[area] = Tensions(self, N[position], planes[position], zones=zones[position])

    def side_by_side(self) -> tuple[dict[float, int], Tensions]:
        """The tensions of every A_s solved so far, as if the load cases were repeated, and where each one's start."""
        if self._side_by_side is None or self._side_by_side[0].keys() != self._tensions.keys():
            each, cases = self._tensions.values(), len(self.loads)
            zones = [tensions.zones for tensions in each if tensions.zones is not None]
            joined = Tensions(
                forces=self.part([*range(cases)] * len(each)),
                N=np.concatenate([tensions.N for tensions in each], axis=1),
                planes=np.concatenate([tensions.planes for tensions in each]),
                zones=np.concatenate(zones) if len(zones) == len(each) else None,
            )
            self._side_by_side = {area: place * cases for place, area in enumerate(self._tensions)}, joined
        return self._side_by_side

    @cached_property
    def _over_a_gap(self) -> Tensions:
        """The anchors alone carry the load, in both signs."""
        inertia = (self.coordinates**2).sum(axis=1, keepdims=True)
        if self.first_moments[inertia[:, 0] == 0].any():
            raise CalculationError("Over a gap, a single row of anchors cannot take a moment about itself.")
        slopes = self.first_moments / np.where(inertia, inertia, 1)
        N = self.N / self.design.layout.count + self.coordinates.T @ slopes
        N[np.abs(N) < _NOISE * np.abs(N).max(axis=0)] = 0
        return Tensions(self, np.maximum(N, 0), np.zeros((len(self.loads), 3)), np.maximum(-N, 0))

    # Shear

    @cached_property
    def J(self) -> float:
        return float((self.coordinates**2).sum())

    @cached_property
    def _torsion(self) -> Values:
        """(2, anchors, cases)"""
        x, y = self.coordinates
        return np.array([-y, x])[:, :, None] * (self.torque / (self.J or np.inf))

    @cached_property
    def shear_components(self) -> Values:
        """(2, anchors, cases)"""
        return np.array([self.Vx, self.Vy])[:, None, :] / self.design.layout.count + self._torsion

    @cached_property
    def shears(self) -> Values:
        return np.hypot(*self.shear_components)

    @cached_property
    def largest_shear(self) -> Values:
        return self.shears.max(axis=0)

    @cached_property
    def has_shear(self) -> bool:
        return bool(self.largest_shear.any())

    def pry_out_shares(self, s_cr: ByDepth) -> Iterable[Share]:
        for block, depths in self.blocks_by_depth(s_cr):
            if (key := ("pry-out", block)) not in self.memo:
                self.memo[key] = list(self._pry_out(self.cluster(block)))
            for share in self.memo[key]:
                yield share.only_at(depths)

    def _pry_out(self, cluster: Cluster) -> Iterable[Share]:
        members = cluster.members
        Vx, Vy = self.shear_components[:, list(members)]
        # Shear varies linearly over the plate, so if any two anchors oppose, two corners do.
        corners = {0, len(cluster.sx), len(members) - 1 - len(cluster.sx), len(members) - 1}
        opposed = np.zeros(len(self.loads), dtype=bool)
        if self.torque.any():
            limit = -_NOISE * self.largest_shear**2
            for a, b in combinations(corners, 2):
                opposed |= Vx[a] * Vx[b] + Vy[a] * Vy[b] < limit
        if not opposed.all():
            x, y = self.offsets(cluster)
            total_x, total_y = Vx.sum(axis=0) * ~opposed, Vy.sum(axis=0) * ~opposed
            force = np.hypot(total_x, total_y)
            arm = (x @ Vy - y @ Vx) / (force**2 + TINY)
            yield Share(cluster, force, np.abs(arm * total_y), np.abs(arm * total_x))
        if opposed.any():
            for member in members:
                yield Share(self.cluster((member,)), self.shears[member] * opposed, self.zeros, self.zeros, True)

    @cached_property
    def front_rows(self) -> tuple[FrontRow, ...]:
        return front_rows(self.design)

    def towards(self, row: FrontRow) -> tuple[Values, Values]:
        """The whole shear, normal to the edge and along it."""
        if (key := ("towards", row.edge)) not in self.memo:
            self.memo[key] = tuple(self.Vx * x + self.Vy * y for x, y in (row.normal, row.along))
        return self.memo[key]

    def edge_shares(self, row: FrontRow) -> list[EdgeShare]:
        if (key := ("edge", row.edge)) not in self.memo:
            self.memo[key] = list(self._edge(row))
        return self.memo[key]

    def _edge(self, row: FrontRow) -> Iterable[EdgeShare]:
        count = self.design.layout.count
        whole_normal, whole_along = self.towards(row)
        twist_x, twist_y = self._torsion
        normal = np.maximum(whole_normal, 0) / len(row.members) + row.normal[0] * twist_x + row.normal[1] * twist_y
        along = whole_along / count + row.along[0] * twist_x + row.along[1] * twist_y
        opposed = np.zeros(len(self.loads), dtype=bool)
        if count == len(row.members) == 2:
            opposed = normal[0] * normal[1] < -_NOISE * self.largest_shear**2
        for part in row.parts():
            members = list(part.members)
            kept = np.maximum(normal[members], 0)
            pushing, sliding = kept.sum(axis=0), np.abs(along[members].sum(axis=0))
            force = np.hypot(pushing, sliding)
            positions = np.array(row.along) @ self.offsets(self.cluster(part.members))
            e_V = np.abs(positions @ kept) / (force + TINY)
            yield EdgeShare(part, force, np.degrees(np.arctan2(sliding, pushing)), e_V, opposed)
