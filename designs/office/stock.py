"""Which anchors would serve all of a project's connections, or most of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from designs import services
from designs.engine.results import CalculationError
from designs.schema import DesignError

_LISTED = 15


class Use(NamedTuple):
    """What one anchor gives in one connection."""

    connection: Any  # whatever the caller names it by
    utilisation: float | None
    why_not: str = ""


@dataclass
class Coverage:
    code: str
    title: str
    drilled_volume: float
    passes: list[Use] = field(default_factory=list)
    misses: list[Use] = field(default_factory=list)
    finishes: set[str] = field(default_factory=set)  # that its passes need
    cautions: set[str] = field(default_factory=set)

    @property
    def worst(self) -> float:
        return max(use.utilisation or 0 for use in self.passes)


class Stock(NamedTuple):
    anchors: list[Coverage]  # the widest cover first, then the least drilling
    short_list: list[tuple[Coverage, list[Use]]]  # a few that serve, between them, all that any can
    unserved: list[Any]


def stock_for(designs: Sequence[tuple[Any, dict[str, Any]]]) -> Stock:
    """Each connection keeps its geometry and loads; only the anchor changes."""
    by_code: dict[str, Coverage] = {}
    for connection, data in designs:
        try:
            # The saved anchor may have left the catalogue.
            anyone = {key: value for key, value in data.items() if key != "anchor"}
            results = services.select(services.read_design(anyone, need_anchor=False))
        except (DesignError, CalculationError):
            continue
        for result in results:
            anchor = result.anchor
            coverage = by_code.setdefault(anchor.code, Coverage(anchor.code, anchor.title, anchor.drilled_volume))
            if result.verdict == "pass":
                coverage.passes.append(Use(connection, result.utilisation))
                coverage.finishes |= {result.finish.name} if result.finish else set()
                coverage.cautions |= {warning.message for warning in result.warnings if warning.prominent}
            else:
                why_not = result.reasons[0].message if result.reasons else "fails"
                coverage.misses.append(Use(connection, result.utilisation, why_not))

    useful = [coverage for coverage in by_code.values() if coverage.passes]
    useful.sort(key=lambda coverage: (-len(coverage.passes), bool(coverage.cautions), coverage.drilled_volume))
    unserved, short_list = dict.fromkeys(connection for connection, _ in designs), []
    while useful:
        served = [(coverage, [use for use in coverage.passes if use.connection in unserved]) for coverage in useful]
        best = max(served, key=lambda entry: (len(entry[1]), not entry[0].cautions, -entry[0].drilled_volume))
        if not best[1]:
            break
        short_list.append(best)
        for use in best[1]:
            del unserved[use.connection]
    return Stock(useful[:_LISTED], short_list, list(unserved))
