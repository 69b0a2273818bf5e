"""What a note says of a design, found once."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from heapq import nlargest
from typing import Literal, Protocol

from holdfast import workers

from . import plate_check, services, verdicts
from .engine.results import Explanation, Result, Working
from .pdf import unless_busy
from .plate_check import PlateStudy

_LISTED_CASES = 25


class StoredStudy(Protocol):
    """A plate study's outcome without its cases. Its verdict may also be "pending" or "error"."""

    @property
    def verdict(self) -> str: ...

    @property
    def summary(self) -> str: ...


@dataclass(frozen=True)
class Findings:
    """All that a note says of a design. Whoever also stores the result takes it from here, so that the two agree."""

    document: services.Document  # at the depth that was verified
    explanation: Explanation
    study: PlateStudy | StoredStudy | None

    def __reduce__(self) -> tuple[Callable[..., "Findings"], tuple[object, ...]]:
        """A result's forces may take 100 MB, so a worker finds them again, from the same design and anchor."""
        return examine, (for_a_worker(self.document), self.study)

    @property
    def result(self) -> Result:
        return self.explanation.result

    @property
    def plate_state(self) -> str:
        if self.study is None:
            return ""
        return self.study.state if isinstance(self.study, PlateStudy) else self.study.verdict

    @property
    def standing(self) -> str:
        return verdicts.standing(self.result, self.plate_state)

    @cached_property
    def workings(self) -> tuple[Working, ...]:
        """Each check for its governing case, and then what governs a situation and is not among them."""
        found = self.explanation.workings
        written = {(working.check.code, working.case) for working in found}
        others = filter(None, (outcome.working for outcome in self.explanation.situations))
        return *found, *(working for working in others if (working.check.code, working.case) not in written)

    @cached_property
    def listed_cases(self) -> tuple[int, ...]:
        """Every case of a short list; of a long one, the worst and those that the note refers to."""
        referred = [working.case for working in self.workings]
        referred += [outcome.case.index for outcome in self.explanation.situations]
        referred += [self.result.bearing.case] if self.result.bearing else []
        referred += [case.index for case in self.study.cases] if isinstance(self.study, PlateStudy) else []
        return tuple(sorted({*self.worst_cases(_LISTED_CASES), *referred}))

    def worst_cases(self, count: int) -> list[int]:
        """Where the anchor is not permitted, the first ones."""
        utilisations = self.result.case_utilisations or [0.0] * len(self.document.design.loads)
        return nlargest(count, range(len(utilisations)), key=utilisations.__getitem__)


def examine(document: services.Document, study: PlateStudy | StoredStudy | Literal["run"] | None = "run") -> Findings:
    """Verifies the anchors once, and studies the plate unless `study` says what is known of it."""
    explanation = services.explain(document)
    if explanation.result.depth is not None:
        document = services.with_depth(document, explanation.result.depth)
    return Findings(document, explanation, _study(document, explanation.result) if isinstance(study, str) else study)


def _study(document: services.Document, result: Result) -> PlateStudy:
    if plate_check.missing(document, result):
        return plate_check.study(document, result)
    with unless_busy():
        return workers.BULK.run(plate_check.study, for_a_worker(document))


def for_a_worker(document: services.Document) -> services.Document:
    """It keeps its anchor and the catalogue's revision, but not the catalogue or this process's forces."""
    return replace(document, anchors={}, forces=None)
