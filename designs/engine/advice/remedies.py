"""The smallest single changes that make a design pass."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log

import numpy as np

from ..anchor import Anchor
from ..design import Design
from ..ledger import Ledger
from ..results import CHECK_TITLES, METHOD_TITLES, Result
from ..verification import select
from .changes import Change, consequences, families
from .screening import STEP, Probe, Screen


@dataclass(frozen=True)
class Remedy:
    kind: str
    title: str
    design: Design
    result: Result
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Obstacle:
    """A change that passes at no size."""

    kind: str
    title: str
    check: str  # the check, or the reason's code, that is in the way at its best size
    message: str


@dataclass(frozen=True)
class Remedies:
    found: tuple[Remedy, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()


def remedies(design: Design, result: Result, catalogue: Sequence[Anchor]) -> Remedies:
    if result.verdict == "pass":
        return Remedies()
    anchor = result.anchor
    screen = Screen(design, [anchor], result.governing_case)
    outcomes = list(_other_anchors(design, anchor, catalogue, screen))
    for singles, everywhere in families(design, anchor):
        tried = [_smallest(design, result, change, screen) for change in singles if change.sizes]
        if everywhere and not any(isinstance(outcome, Remedy) for outcome in tried):
            tried.append(_smallest(design, result, everywhere, screen))
        outcomes += tried
    return Remedies(
        tuple(outcome for outcome in outcomes if isinstance(outcome, Remedy)),
        tuple(outcome for outcome in outcomes if isinstance(outcome, Obstacle)),
    )


def _other_anchors(
    design: Design, anchor: Anchor, catalogue: Sequence[Anchor], screen: Screen
) -> Iterator[Remedy | Obstacle]:
    """The least deep of the same size, the least larger of the same product, and the least drilling of all."""
    ranked = select(design, (other for other in catalogue if other.code != anchor.code))
    passing = [result.anchor for result in ranked if result.verdict == "pass"]
    kin = sorted((other for other in passing if other.product == anchor.product), key=lambda a: (a.d, a.h_ef))
    offered = set()
    for kind, title, candidates in (
        ("deeper-anchor", "Deeper anchor", [a for a in kin if a.d == anchor.d and a.h_ef > anchor.h_ef]),
        ("larger-anchor", "Larger anchor", [a for a in kin if a.d > anchor.d]),
        ("other-anchor", "Another anchor", passing),
    ):
        if candidates and candidates[0].code not in offered and (result := screen.confirm(design, candidates[0])):
            offered.add(result.anchor.code)
            changes_finish = result.finish and design.finish not in (None, result.finish.code)
            remarks = (f"The finish becomes {result.finish.name}.",) if result.finish and changes_finish else ()
            yield Remedy(kind, f"{title}: {result.anchor.title}", design, result, remarks)
    if ranked and not passing:
        best = ranked[0]
        if best.governing_check:
            yield Obstacle("other-anchor", "Another anchor", best.governing_check, CHECK_TITLES[best.governing_check])
        else:
            yield Obstacle("other-anchor", "Another anchor", best.reasons[0].code, "none is permitted here")


def _smallest(design: Design, before: Result, change: Change, screen: Screen) -> Remedy | Obstacle:
    anchor, sizes = before.anchor, change.sizes
    probes: dict[int, Probe] = {}

    def probe(index: int) -> Probe:
        if index not in probes:
            probes[index] = screen.probe(change.apply(float(sizes[index])), anchor)
        return probes[index]

    for index in _passing(sizes, probe):
        changed = change.apply(float(sizes[index]))
        if result := screen.confirm(changed, anchor):
            remarks = list(consequences(design, changed, anchor))
            if result.method != before.method:
                remarks.append(f"The method becomes: {METHOD_TITLES[result.method]}.")
            return Remedy(change.kind, change.wording.format(f"{sizes[index]:g}"), changed, result, tuple(remarks))
        probes.clear()  # the screen has learnt a load case

    probe(len(sizes) - 1)
    best = min(probes.values(), key=lambda probe: (probe.worst, len(probe.reasons)))
    if best.reasons:
        return Obstacle(change.kind, change.title, best.reasons[0].code, best.reasons[0].message)
    check = max(best.utilisations, key=lambda code: best.utilisations[code].max(), default="")
    return Obstacle(change.kind, change.title, check, CHECK_TITLES.get(check, "there is no result"))


def _passing(sizes: Sequence[float], probe: Callable[[int], Probe]) -> Iterator[int]:
    """The sizes that pass, smallest first.

    Resistance is not monotonic, so a failing size says nothing of the smaller ones. The whole range is walked in
    strides, and a stride is halved down to single steps unless it surely fails throughout.
    """

    def within(low: int, high: int) -> Iterator[int]:
        """Above `low`, up to `high`."""
        if high - low == 1:
            if probe(high).worst <= 1:
                yield high
        elif not _fails_between(probe(low), probe(high), sizes[high] / sizes[low]):
            yield from within(low, (low + high) // 2)
            yield from within((low + high) // 2, high)

    marks = [0]
    while marks[-1] < len(sizes) - 1:
        stride = max(8, int(sizes[marks[-1]] / 4 / STEP))
        marks.append(min(marks[-1] + stride, len(sizes) - 1))
    yield from within(-1, 0)
    for low, high in pairwise(marks):
        yield from within(low, high)


def _fails_between(a: Probe, b: Probe, ratio: float) -> bool:
    """One reason refuses both; or the same rules apply, and one check fails in both by more than it could dip."""
    if not (a.ledger and b.ledger):
        return bool({reason.code for reason in a.reasons} & {reason.code for reason in b.reasons})
    same = _rules(a.ledger) == _rules(b.ledger)
    # In a narrow member, one check can fall and rise again within a wide stride.
    unseen = log(ratio) / 4 if ratio > 1.15 else 0
    for code in a.utilisations.keys() & b.utilisations.keys():
        first, second = a.utilisations[code], b.utilisations[code]
        # A check that has not moved at all does not depend on this size, whatever happens to the others.
        dip = np.where(first == second, 0, np.maximum(np.abs(first - second) / 2, unseen) if same else np.inf)
        if (np.minimum(first, second) - dip > 1).any():
            return True
    return False


def _rules(ledger: Ledger) -> Hashable:
    """Differs wherever a utilisation can jump: other checks, clusters, tensioned anchors or special cases."""
    tensions = ledger.tensions
    return (
        tuple((code, trial.members, trial.edge) for code, trials in ledger.trials.items() for trial in trials),
        (tensions.N > 0).tobytes(),
        None if tensions.z is None else np.isfinite(tensions.z).tobytes(),
        tuple(c < 1.5 * ledger.anchor.h_ef for c in ledger.concrete.edges),
    )
