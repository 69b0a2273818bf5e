"""Reads an anchor's outcome off its ledgers: the worst check, the bearing stress, and the limits of the result."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from . import stand_off
from .anchor import Anchor, Notice
from .depth import best_step
from .formula import Values, anywhere
from .ledger import Ledger
from .lineup import Lineup
from .results import CHECK_TITLES, CalculationError

_DOUBT = 1e-9  # so near a limit, rounding could make a lineup differ from the anchor's own verification


class Worst(NamedTuple):
    utilisation: float
    case: int
    check: str | None


def _codes(ledger: Ledger) -> list[str]:
    return [code for code in CHECK_TITLES if code in ledger.utilisations]


def _is_sound(table: Values) -> bool:
    return 0 <= table.item(table.argmin()) <= table.item(table.argmax()) < np.inf


class Tally:
    """The worst of the batches so far."""

    def __init__(self, anchor: Anchor) -> None:
        self.anchor = anchor
        self.worst = Worst(-1.0, 0, None)
        self.stress, self.pressed = 0.0, 0  # under the plate, and in which load case
        self.limits: dict[Notice, None] = {}  # those that depend on the forces

    def add(self, start: int, ledger: Ledger) -> Values:
        """Gives the batch's utilisations by load case and check."""
        codes = _codes(ledger)
        table = np.array([ledger.utilisations[code] for code in codes] or [ledger.forces.zeros]).T.copy()
        if not _is_sound(table):
            raise CalculationError(f"{self.anchor.title} gives a number that is not finite, so there is no result.")
        self.take(start, codes, table, ledger.tensions.bearing and ledger.tensions.bearing[1])
        if ledger.design.plate.stand_off:
            self.limits |= {limit: None for limit, matters in stand_off.limits(ledger) if anywhere(matters)}
        return table

    def take(self, start: int, codes: list[str], table: Values, stresses: Values | None) -> None:
        case, column = divmod(int(table.argmax()), table.shape[1])
        if (utilisation := table.item(case, column)) > self.worst.utilisation:
            self.worst = Worst(utilisation, start + case, codes[column] if utilisation else None)
        if stresses is not None and (stress := stresses.item(case := int(stresses.argmax()))) > self.stress:
            self.stress, self.pressed = stress, start + case


def tallies_of(lineup: Lineup) -> Iterator[Tally | None]:
    """Each member's, at its best depth. None where it must be verified alone."""
    codes, target = _codes(lineup), lineup.design.target
    table = np.zeros((len(lineup.h_ef), len(lineup.forces.loads), len(codes) or 1))  # by row, load case and check
    for column, code in enumerate(codes):
        table[:, :, column] = lineup.utilisations[code]
    worst = table.reshape(len(table), -1).max(axis=1)
    doubtful = ((abs(worst - 1) < _DOUBT) | (abs(worst - target) < _DOUBT) | (not _is_sound(table))).tolist()
    stresses = lineup.tensions.bearing and np.broadcast_to(lineup.tensions.bearing[1], table.shape[:2])
    limits = [(limit, np.broadcast_to(matters, lineup.h_ef.shape)) for limit, matters in stand_off.limits(lineup)]
    for member, rows in lineup.rows():
        if any(doubtful[rows]):
            yield None
            continue
        anchor, row = member.anchor, rows.start
        if member.depths is not None:
            row += best_step(worst[rows].tolist(), target)
            anchor = anchor.at_depth(lineup.h_ef.item(row))
        tally = Tally(anchor)
        tally.take(0, codes, table[row], None if stresses is None else stresses[row])
        tally.limits = {limit: None for limit, matters in limits if matters.item(row)}
        yield tally
