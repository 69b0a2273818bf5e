"""Checks many anchors in one go. For a few load cases, a column of anchors costs little more than a single one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .anchor import Anchor
from .design import Design
from .en_values import AnchorValues, values_of
from .forces import Forces
from .formula import ByDepth, Calc, Values
from .ledger import Ledger, has_lever_arm
from .rules import STATIC, Rules
from .seismic import fillings
from .tensions import Share, Succession, Tensions


def kinship(design: Design, anchor: Anchor) -> Hashable:
    """Equal for anchors that take the same branches through the checks of EN 1992-4, and so can be lined up."""
    return (
        anchor.own,
        bool(anchor.bond),
        anchor.depth_is_open,
        anchor.assessment is not None and anchor.assessment.N0_Rk_sp is None,
        has_lever_arm(design, anchor),
        fillings(design, anchor),
    )


class Lineup(Ledger):
    """Its utilisations have a row for each of some kindred anchors, or for each of their `depths`.

    Its `anchor` is the first, but with a column for each dimension.
    """

    def __init__(
        self, forces: Forces, anchors: Sequence[Anchor], depths: Sequence[Values] = (), rules: Rules = STATIC
    ) -> None:
        forces.solve(anchor.A_s for anchor in anchors)
        super().__init__(forces, anchors[0], rules=rules)
        self._anchors, self._depths = anchors, depths
        self.members = [Ledger(forces, anchor, depths=own, rules=rules) for anchor, own in zip_longest(anchors, depths)]
        self._owners = np.repeat(np.arange(len(anchors)), [len(own) for own in depths] or 1)[:, None]
        self.h_ef = self.column([member.h_ef for member in self.members])
        sizes = {name: self.column([getattr(anchor, name) for anchor in anchors]) for name in ("d", "d_nom", "A_s")}
        self.anchor = replace(self.anchor, h_ef=self.h_ef, **sizes)
        self.tensions = _RowTensions.of(forces, [anchor.A_s for anchor in anchors], self._owners)

    def column(self, by_member: Sequence[Any]) -> ByDepth:
        """From a number for each member, or from a column for each. None becomes NaN, which never passes."""
        if type(by_member[0]) is np.ndarray:
            return np.concatenate(by_member)
        return np.array(by_member, dtype=float)[self._owners]

    def rows(self) -> Iterator[tuple[Ledger, slice]]:
        start = 0
        for member in self.members:
            stop = start + (1 if member.depths is None else len(member.depths))
            yield member, slice(start, stop)
            start = stop

    def under(self, rules: Rules, forces: Forces) -> Ledger:
        return Lineup(forces, self._anchors, self._depths, rules)

    def thickest_h_min(self) -> ByDepth:
        return self.column([member.thickest_h_min() for member in self.members])


class RowValues(AnchorValues):
    """Each member's own values, in columns."""

    def __init__(self, lineup: Lineup) -> None:
        self.ledger = self._lineup = lineup
        self._members = [values_of(member) for member in lineup.members]
        self.k_1 = self._column(lambda values: values.k_1)
        self.k7 = self._column(lambda values: values.k7)
        self.k8 = self._column(lambda values: values.k8)
        self.gamma_inst = self._column(lambda values: values.gamma_inst)
        given = self._column(lambda values: values.l_f)
        self.l_f: ByDepth = np.where(np.isnan(given), lineup.h_ef, given)

    def _column(self, value_of: Callable[[AnchorValues], Any]) -> ByDepth:
        return self._lineup.column(list(map(value_of, self._members)))

    def steel_tension(self, calc: Calc) -> ByDepth:
        return self._column(lambda values: values.steel_tension(calc))

    def steel_shear(self, calc: Calc) -> ByDepth:
        return self._column(lambda values: values.steel_shear(calc))

    def bending(self, calc: Calc) -> ByDepth:
        return self._column(lambda values: values.bending(calc))

    def pull_out(self, calc: Calc) -> ByDepth:
        """Infinite where it is not decisive."""
        return self._column(lambda values: inf if (value := values.pull_out(calc)) is None else value)

    def splitting(self, calc: Calc) -> ByDepth:
        given = [values.splitting(calc) for values in self._members]
        return self._lineup.column(given) if any(given) else None

    def c_cr_sp(self, calc: Calc) -> ByDepth:
        return self._column(lambda values: values.c_cr_sp(calc))

    def bond_strength(self, calc: Calc) -> ByDepth:
        return self._column(lambda values: values.bond_strength(calc))

    def psi0_sus(self) -> ByDepth:
        return self._column(lambda values: values.psi0_sus())

    def tau_Rk_ucr(self) -> ByDepth:
        return self._column(lambda values: values.tau_Rk_ucr())


@dataclass(frozen=True)
class _RowTensions(Tensions):
    """`N` is (anchors, rows, cases). What is slow is found in `joined`, whose cases repeat for each distinct A_s."""

    joined: Tensions = field(kw_only=True)
    at: NDArray[np.intp] = field(kw_only=True)  # by row and case, the case of `joined`

    @classmethod
    def of(cls, forces: Forces, areas: list[float], owners: NDArray[np.intp]) -> Tensions:
        cases = np.arange(len(forces.loads))
        if forces.design.plate.gap or not forces.first_moments.any():  # A_s makes no difference
            return cls._spread(forces, forces.tensions(areas[0]), cases[None, :])
        starts, joined = forces.side_by_side()
        return cls._spread(forces, joined, np.array([starts[area] for area in areas])[owners] + cases)

    @classmethod
    def _spread(cls, forces: Forces, joined: Tensions, at: NDArray[np.intp]) -> Tensions:
        return cls(forces, joined.N[:, at], joined.planes, joined=joined, at=at)

    @cached_property
    def shears(self) -> Values:
        return self.forces.shears[:, None, :]

    @cached_property
    def reversed(self) -> Tensions | None:
        return self.joined.reversed and self._spread(self.forces, self.joined.reversed, self.at)

    @cached_property
    def bearing(self) -> tuple[Values, Values] | None:
        return self.joined.bearing and (self.joined.bearing[0][self.at], self.joined.bearing[1][self.at])

    @cached_property
    def z(self) -> Values | None:
        return None if self.joined.z is None else self.joined.z[self.at]

    def _split(self, block: tuple[int, ...], in_one_go: bool) -> Iterable[Share]:
        for cluster, force, e_x, e_y, _ in self.joined._split(block, in_one_go):
            if isinstance(cluster, Succession):
                cluster = replace(cluster, which=cluster.which[self.at])
            yield Share(cluster, force[self.at], e_x[self.at], e_y[self.at])
