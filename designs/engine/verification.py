"""Verifies one anchor, or ranks many, over every load case."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import Any, Protocol

from . import cc, en1992, simplified
from .anchor import Anchor
from .bearing import bearing_of
from .cases import Cases
from .cautions import cautions
from .choice import resolved
from .depth import DepthSearch, permitted_depths, telling_cases
from .design import Design
from .forces import Forces
from .ledger import Ledger
from .lineup import Lineup, kinship
from .permit import Permit, UsedMethod, permit
from .ranking import rank
from .results import Result
from .tally import Tally, tallies_of
from .tally import Worst as Worst  # released here

_SMALLEST_BATCH = 100
_LINED_UP_WORK = 200  # load cases times anchors; a lineup's arrays grow with this times its rows


class Procedure(Protocol):
    """A method's module: its checks by kind, and the function that makes them."""

    TENSION: Any
    SHEAR: Any
    INTERACTION: Any

    def check(self, ledger: Ledger) -> None: ...


def procedure(anchor: Anchor, method: UsedMethod) -> Procedure:
    if method == "en1992-4":
        return en1992
    return simplified if anchor.simplified else cc


def shared_forces(design: Design) -> Forces | None:
    """For a short list of loads: lets a ranking, a verification and its working solve the plate only once."""
    return Forces(design, design.loads) if len(design.loads) <= _SMALLEST_BATCH else None


def _batch_size(design: Design) -> int:
    return min(1000, max(_SMALLEST_BATCH, 4000 // design.layout.count))


def _forces_to_share(design: Design, given: Forces | None) -> Forces | None:
    """Where there is but one batch, each round of a depth search can use it again."""
    # The checks read the depth and the finish from the forces' own design.
    if given and (given.design.depth, given.design.finish) == (design.depth, design.finish):
        return given
    return Forces(design, design.loads) if len(design.loads) <= _batch_size(design) else None


def batches(design: Design, shared: Forces | None) -> Iterator[tuple[int, Forces]]:
    """Load cases a batch at a time, so that time grows linearly and memory not at all."""
    size = len(design.loads) if shared else _batch_size(design)
    for start in range(0, len(design.loads), size):
        yield start, shared or Forces(design, design.loads[start : start + size])


def run_checks(forces: Forces, anchor: Anchor, method: UsedMethod, recording: bool = False) -> Ledger:
    ledger = Ledger(forces, anchor, recording)
    procedure(anchor, method).check(ledger)
    return ledger


def _refusal(design: Design, anchor: Anchor, granted: Permit) -> Result:
    return Result(
        anchor=anchor,
        method=granted.method,
        verdict="not-permitted",
        finish=granted.finish,
        reasons=granted.reasons,
        warnings=cautions(design, anchor),
    )


def _result(design: Design, granted: Permit, tally: Tally) -> Result:
    bearing = bearing_of(design, tally.stress, tally.pressed) if tally.stress else None
    return Result(
        anchor=tally.anchor,
        method=granted.method,
        verdict="pass" if tally.worst.utilisation <= 1 else "fail",
        finish=granted.finish,
        utilisation=tally.worst.utilisation,
        governing_case=tally.worst.case,
        governing_check=tally.worst.check,
        warnings=(*tally.limits, *cautions(design, tally.anchor, granted.method, bearing)),
        bearing=bearing,
    )


def verify(design: Design, anchor: Anchor, shared: Forces | None = None) -> Result:
    anchor = resolved(design, anchor)
    granted = permit(design, anchor)
    if granted.reasons:
        return _refusal(design, anchor, granted)
    shared = _forces_to_share(design, shared)
    if anchor.depth_is_open:
        anchor = select(design, [anchor], shared)[0].anchor
    tally, utilisations, cases = Tally(anchor), [], Cases(design, anchor)
    for start, forces in batches(design, shared):
        ledger = run_checks(forces, anchor, granted.method)
        utilisations += tally.add(start, ledger).max(axis=1).tolist()
        cases.add(start, ledger)
    return replace(_result(design, granted, tally), case_utilisations=tuple(utilisations), cases=cases)


def select(design: Design, anchors: Iterable[Anchor], shared: Forces | None = None) -> list[Result]:
    """The results, best first and without their cases."""
    tried = [resolved(design, anchor) for anchor in anchors]
    permits = [permit(design, anchor) for anchor in tried]
    methods = {position: granted.method for position, granted in enumerate(permits) if not granted.reasons}
    shared = _forces_to_share(design, shared)
    tallies: dict[int, Tally] = {}
    if shared and design.work <= _LINED_UP_WORK:
        tallies = _lined_up(shared, {at: tried[at] for at, method in methods.items() if method == "en1992-4"})
    tallies |= _one_by_one(design, {at: (tried[at], methods[at]) for at in methods if at not in tallies}, shared)
    results = [
        _result(design, granted, tallies[at]) if at in tallies else _refusal(design, tried[at], granted)
        for at, granted in enumerate(permits)
    ]
    return sorted(results, key=lambda result: rank(design, result))


def _lined_up(forces: Forces, anchors: dict[int, Anchor]) -> dict[int, Tally]:
    """All load cases at all depths, kin by kin. An anchor whose outcome is in doubt is left out."""
    design = forces.design
    forces.solve(anchor.A_s for anchor in anchors.values())
    kins: dict[Hashable, dict[int, Anchor]] = {}
    for at, anchor in anchors.items():
        kins.setdefault(kinship(design, anchor), {})[at] = anchor
    tallies: dict[int, Tally] = {}
    for kin in kins.values():
        members = list(kin.values())
        depths = [permitted_depths(design, anchor) for anchor in members if anchor.depth_is_open]
        en1992.check(lineup := Lineup(forces, members, depths))
        tallies |= {at: tally for at, tally in zip(kin, tallies_of(lineup), strict=True) if tally}
    return tallies


def _one_by_one(
    design: Design, anchors: dict[int, tuple[Anchor, UsedMethod]], shared: Forces | None
) -> dict[int, Tally]:
    searches = {at: DepthSearch(design, anchor) for at, (anchor, _) in anchors.items() if anchor.depth_is_open}
    tallies: dict[int, Tally] = {}
    pending = list(anchors)
    while pending:
        tallies |= {at: Tally(searches[at].candidate if at in searches else anchors[at][0]) for at in pending}
        for start, forces in batches(design, shared):
            forces.solve(tallies[at].anchor.A_s for at in pending)
            for at in pending:
                tallies[at].add(start, run_checks(forces, tallies[at].anchor, anchors[at][1]))
        pending = [at for at in pending if at in searches and not searches[at].ends_with(tallies[at].worst.utilisation)]
        if pending:
            sample = telling_cases(design, shared, [tallies[at].worst.case for at in pending])
            sample.solve(tallies[at].anchor.A_s for at in pending)
            pending = [at for at in pending if searches[at].moves_on(sample)]
    return tallies
