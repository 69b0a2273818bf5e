"""Verifies one anchor, or ranks many, over every load case."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np

from . import cc, en1992, simplified
from .anchor import Anchor
from .cautions import cautions
from .design import Design
from .forces import Forces
from .formula import Values
from .ledger import Ledger
from .permit import Permit, UsedMethod, permit
from .results import CHECK_TITLES, AnchorForce, CalculationError, Case, Check, Result

_SMALLEST_BATCH = 100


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


class Worst(NamedTuple):
    utilisation: float
    case: int
    check: str | None


def shared_forces(design: Design) -> Forces | None:
    """For a short list of loads: lets a ranking, a verification and its working solve the plate only once."""
    return Forces(design, design.loads) if len(design.loads) <= _SMALLEST_BATCH else None


def batches(design: Design, shared: Forces | None) -> Iterator[tuple[int, Forces]]:
    """Load cases a batch at a time, so that time grows linearly and memory not at all."""
    size = min(1000, max(_SMALLEST_BATCH, 4000 // design.layout.count))
    for start in range(0, len(design.loads), size):
        yield start, shared or Forces(design, design.loads[start : start + size])


def run_checks(forces: Forces, anchor: Anchor, method: UsedMethod, recording: bool = False) -> Ledger:
    ledger = Ledger(forces, anchor, recording)
    procedure(anchor, method).check(ledger)
    return ledger


def _codes(ledger: Ledger) -> list[str]:
    return [code for code in CHECK_TITLES if code in ledger.utilisations]


def _table(ledger: Ledger) -> Values:
    """Utilisations by load case and check."""
    table = np.array([ledger.utilisations[code] for code in _codes(ledger)] or [ledger.forces.zeros]).T
    if not 0 <= table.min() <= table.max() < np.inf:
        raise CalculationError(f"{ledger.anchor.title} gives a number that is not finite, so there is no result.")
    return table


def _worse(known: Worst | None, ledger: Ledger, table: Values, start: int) -> Worst:
    case, column = divmod(int(table.argmax()), table.shape[1])
    utilisation = float(table[case, column])
    if known and known.utilisation >= utilisation:
        return known
    return Worst(utilisation, start + case, _codes(ledger)[column] if utilisation else None)


def _result(design: Design, anchor: Anchor, granted: Permit, worst: Worst | None, **details: Any) -> Result:
    warnings = cautions(design, anchor)
    if worst is None:
        return Result(
            anchor,
            granted.method,
            "not-permitted",
            granted.finish,
            reasons=granted.reasons,
            warnings=warnings,
        )
    verdict: Any = "pass" if worst.utilisation <= 1 else "fail"
    return Result(anchor, granted.method, verdict, granted.finish, *worst, warnings=warnings, **details)


class _Batch:
    """One batch's worst trial of each check, as plain numbers."""

    def __init__(self, ledger: Ledger) -> None:
        self.forces, self.tensions = ledger.forces, ledger.tensions
        self.checks: dict[str, tuple[Values, Values | None, Values | None]] = {}
        for code in _codes(ledger):
            utilisation, action, resistance = ledger.trials[code][0][:3]
            for trial in ledger.trials[code][1:]:
                worse = trial.utilisation > utilisation
                utilisation = np.where(worse, trial.utilisation, utilisation)
                assert action is not None and trial.action is not None  # an interaction has one trial
                action = np.where(worse, trial.action, action)
                resistance = np.where(worse, trial.resistance, resistance)
            self.checks[code] = (
                utilisation,
                action,
                None if action is None else resistance + self.forces.zeros,
            )


class Cases(Sequence[Case]):
    """Builds a load case's result when it is read: of 10,000, a page shows a few dozen."""

    def __init__(self, design: Design, anchor: Anchor) -> None:
        self._design, self._anchor = design, anchor
        self._starts: list[int] = []
        self._batches: list[_Batch] = []

    def add(self, start: int, ledger: Ledger) -> None:
        self._starts.append(start)
        self._batches.append(_Batch(ledger))

    def __len__(self) -> int:
        return len(self._design.loads)

    def _find(self, index: int) -> tuple[_Batch, int]:
        position = bisect_right(self._starts, index) - 1
        return self._batches[position], index - self._starts[position]

    def forces_of(self, index: int) -> Forces:
        batch, column = self._find(index)
        return batch.forces.only(column, self._anchor.A_s)

    @cached_property
    def governing(self) -> dict[str, int]:
        """For each check that some load case needs, the case where it is worst."""
        best: dict[str, tuple[float, int]] = {}
        for start, batch in zip(self._starts, self._batches, strict=True):
            for code, (utilisation, _, _) in batch.checks.items():
                if utilisation.max() > best.get(code, (0, 0))[0]:
                    best[code] = float(utilisation.max()), start + int(utilisation.argmax())
        return {code: best[code][1] for code in CHECK_TITLES if code in best}

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        index = range(len(self))[index]
        batch, column = self._find(index)
        tensions = batch.tensions.N[:, column].tolist()
        shears_x, shears_y = batch.forces.shear_components[:, :, column].tolist()
        checks = {
            code: Check(code, *(None if values is None else values.item(column) for values in columns))  # type: ignore[arg-type]
            for code, columns in batch.checks.items()
            if columns[0][column] > 0
        }
        worst = max(checks.values(), key=lambda check: check.utilisation, default=None)
        forces = zip(self._design.layout.points, tensions, shears_x, shears_y, strict=True)
        return Case(
            index,
            self._design.loads[index],
            worst.utilisation if worst else 0.0,
            worst.code if worst else None,
            batch.tensions.compression.item(column),
            tuple(AnchorForce(x, y, N, Vx, Vy) for (x, y), N, Vx, Vy in forces),
            checks,
        )


def verify(design: Design, anchor: Anchor, shared: Forces | None = None) -> Result:
    granted = permit(design, anchor)
    if granted.reasons:
        return _result(design, anchor, granted, None)
    worst, utilisations, cases = None, [], Cases(design, anchor)
    for start, forces in batches(design, shared):
        ledger = run_checks(forces, anchor, granted.method)
        table = _table(ledger)
        worst = _worse(worst, ledger, table, start)
        utilisations += table.max(axis=1).tolist()
        cases.add(start, ledger)
    return _result(design, anchor, granted, worst, case_utilisations=tuple(utilisations), cases=cases)


def select(design: Design, anchors: Iterable[Anchor], shared: Forces | None = None) -> list[Result]:
    """The results, best first and without their cases."""
    permits = [(anchor, permit(design, anchor)) for anchor in anchors]
    allowed = {position: entry for position, entry in enumerate(permits) if not entry[1].reasons}
    worst: dict[int, Worst] = {}
    for start, forces in batches(design, shared) if allowed else ():
        forces.solve(anchor.A_s for anchor, _ in allowed.values())
        for position, (anchor, granted) in allowed.items():
            ledger = run_checks(forces, anchor, granted.method)
            worst[position] = _worse(worst.get(position), ledger, _table(ledger), start)
    results = [_result(design, *entry, worst.get(position)) for position, entry in enumerate(permits)]
    return sorted(results, key=_rank)


def _rank(result: Result) -> tuple[Any, ...]:
    drilling = result.anchor.drilled_volume
    if result.verdict == "pass":
        return 0, drilling, result.utilisation
    if result.verdict == "fail":
        return 1, result.utilisation, drilling
    return 2, list(dict.fromkeys(reason.code for reason in result.reasons)), drilling
