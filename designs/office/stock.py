"""Which anchors would serve all of a project's connections, or most of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from time import monotonic
from typing import Any, NamedTuple

from designs import services, verdicts
from designs.engine.results import CalculationError, Result
from designs.schema import DesignError
from holdfast import workers

from .outcomes import DesignData

_LISTED = 15
_AT_ONCE = 50
_SLICE = 1.0  # seconds to a job, after which colleagues' jobs get their turn


class Use(NamedTuple):
    """What one anchor gives in one connection."""

    connection: Any  # whatever the caller names it by
    utilisation: float | None
    why_not: str = ""
    depth: float | None = None  # of a bonded anchor, found for this connection


@dataclass
class Coverage:
    code: str
    title: str
    drilled_volume: float  # of one hole, in the mean over its passes
    passes: list[Use] = field(default_factory=list)
    misses: list[Use] = field(default_factory=list)
    finishes: set[str] = field(default_factory=set)  # that its passes need
    cautions: set[str] = field(default_factory=set)  # one of each kind

    @property
    def worst(self) -> float:
        return max(use.utilisation or 0 for use in self.passes)

    @property
    def finish_names(self) -> str:
        return "; ".join(sorted(self.finishes))

    @property
    def depths(self) -> str:
        found = sorted({use.depth for use in self.passes if use.depth})
        return f"{found[0]:g} to {found[-1]:g}" if len(found) > 1 else "".join(f"{depth:g}" for depth in found)


class Stock(NamedTuple):
    anchors: list[Coverage]  # the widest cover first, then the least drilling
    short_list: list[tuple[Coverage, list[Use]]]  # a few that serve, between them, all that any can
    unserved: list[Any]


class Trial(NamedTuple):
    """The little of a result that a worker sends back."""

    code: str
    title: str
    drilled_volume: float
    finish: str
    cautions: dict[str, str]
    use: Use


def _trial(connection: Any, result: Result, target: float) -> Trial:
    why_not = ""
    if result.verdict != "pass":
        why_not = result.reasons[0].message if result.reasons else "fails"
    elif (result.utilisation or 0) > target:
        why_not = "misses its target"
    return Trial(
        code=result.anchor.code,
        title=result.anchor.title,
        drilled_volume=result.anchor.drilled_volume,
        finish=result.finish.name if result.finish else "",
        cautions={limit.code: limit.message for limit in verdicts.limits_of(result)},
        use=Use(connection, result.utilisation, why_not, result.depth),
    )


def _try_some(designs: Sequence[tuple[Any, DesignData]]) -> list[list[Trial]]:
    """For the first few designs, as the time allows."""
    deadline, found = monotonic() + _SLICE, list[list[Trial]]()
    for connection, data in designs:
        # The saved anchor may have left the catalogue, and the saved depth is that anchor's.
        anyone = {key: value for key, value in data.items() if key not in ("anchor", "depth")}
        try:
            results = services.select(services.read_design(anyone, need_anchor=False))
        except (DesignError, CalculationError):
            results = []
        found.append([_trial(connection, result, data.get("target_utilisation", 1)) for result in results])
        if monotonic() > deadline:
            break
    return found


def tried_in_turn(designs: Sequence[tuple[Any, DesignData]]) -> Iterator[list[list[Trial]]]:
    """Each slice of work, with the trials of each design that it got through."""
    done = 0
    while done < len(designs):
        yield (tried := workers.BULK.run(_try_some, designs[done : done + _AT_ONCE]))
        done += len(tried)


def stock_for(designs: Sequence[tuple[Any, DesignData]]) -> Stock:
    """Each connection keeps its geometry and loads; only the anchor changes, and a bonded one's depth."""
    return stock_from([connection for connection, _ in designs], chain.from_iterable(tried_in_turn(designs)))


def stock_from(connections: Iterable[Any], tried: Iterable[list[Trial]]) -> Stock:
    by_code: dict[str, Coverage] = {}
    cautions: dict[tuple[str, str], str] = {}
    for trial in chain.from_iterable(tried):
        coverage = by_code.setdefault(trial.code, Coverage(trial.code, trial.title, trial.drilled_volume))
        if trial.use.why_not:
            coverage.misses.append(trial.use)
            continue
        coverage.passes.append(trial.use)
        coverage.drilled_volume += (trial.drilled_volume - coverage.drilled_volume) / len(coverage.passes)
        coverage.finishes |= {trial.finish} - {""}
        coverage.cautions |= {cautions.setdefault((trial.code, kind), text) for kind, text in trial.cautions.items()}

    useful = [coverage for coverage in by_code.values() if coverage.passes]
    useful.sort(key=lambda coverage: (-len(coverage.passes), len(coverage.cautions), coverage.drilled_volume))
    unserved, short_list = dict.fromkeys(connections), []
    while useful:
        served = [(coverage, [use for use in coverage.passes if use.connection in unserved]) for coverage in useful]
        best = max(served, key=lambda entry: (len(entry[1]), -len(entry[0].cautions), -entry[0].drilled_volume))
        if not best[1]:
            break
        short_list.append(best)
        for use in best[1]:
            del unserved[use.connection]
    return Stock(useful[:_LISTED], short_list, list(unserved))
