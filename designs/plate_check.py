"""The door to the plate study. It loads the finite elements only for a design that needs them."""

from dataclasses import replace
from hashlib import sha256
from typing import Any

from holdfast import workers

from . import services
from .engine.plate_study import scope
from .engine.plate_study.outcome import PlateStudy
from .engine.results import CalculationError, Result
from .schema import DesignError, Problem
from .services import Document

__all__ = ["PlateStudy", "fingerprint", "is_slow", "missing", "strict_study", "study", "study_json"]

# Nodes times factorisations. A plate of 300 × 300 with five cases and the search takes about 100,000.
_WORK = 1_200_000
_ANONYMOUS_WORK = 400_000


def is_slow(document: Document) -> bool:
    """Whether `study` may take seconds. If not, it answers at once."""
    return not scope.missing_inputs(document.design)


def missing(document: Document, result: Result) -> str:
    """Why the plate cannot be studied, such as "needs a profile"; empty where it can."""
    return scope.obstacle(document.design, result)


def fingerprint(document: Document, result: Result) -> str:
    """Of all that a study rests on, so that a page can tell whether an answer belongs to the verdict that it shows."""
    design = replace(document.design, depth=None, finish=None)
    situations = [load.situation for load in design.loads]
    return sha256(repr((design, situations, result.anchor)).encode()).hexdigest()[:24]


def study(document: Document, result: Result | None = None, *, thinner: bool = True) -> PlateStudy:
    """For pages and paper: where the calculation breaks down, the plate is not checked, and `broke_down` is set.

    Without `thinner`, a plate that holds gets no `thickness_needed`, which saves the search.
    """
    try:
        return _study(document, result, thinner)
    except CalculationError as error:
        return _not_checked(document, str(error).rstrip("."), broke_down=True)


def strict_study(document: Document) -> PlateStudy:
    """For the command and the API, where an anchor under the profile and a failure to converge are errors."""
    if fault := scope.anchor_under_profile(document.design):
        raise DesignError([Problem("profile", fault)])
    return _study(document, None, thinner=True)


def _not_checked(document: Document, cause: str, broke_down: bool = False) -> PlateStudy:
    plate = document.design.plate
    return PlateStudy("not-checked", thickness=plate.thickness, f_y=plate.f_y, cause=cause, broke_down=broke_down)


def _study(document: Document, result: Result | None, thinner: bool) -> PlateStudy:
    if cause := scope.missing_inputs(document.design):
        return _not_checked(document, cause)
    if result is None or not result.cases:
        result = services.verify(document)
    if cause := missing(document, result):
        return _not_checked(document, cause)
    from .engine.plate_study.search import study_plate
    from .engine.plate_study.trial import Budget, TooMuchWork

    budget = Budget(_WORK, "it takes too much work; try fewer load cases")
    if workers.rationed.get():
        budget = Budget(_ANONYMOUS_WORK, "it takes more work than is allowed without signing in")
    try:
        return study_plate(document.design, result, budget, thinner=thinner)
    except TooMuchWork as error:
        return _not_checked(document, str(error), broke_down=True)


def study_json(found: PlateStudy) -> dict[str, Any]:
    """The public answer."""
    return {
        "verdict": found.verdict,
        "summary": found.summary,
        "cause": found.cause or None,
        "thickness_needed": found.thickness_needed,
        "depth_needed": found.depth_offered,
        "stress_allowance": found.allowance,
        "cases_not_studied": found.cases_not_studied,
        "fire_cases_left_out": found.fire_cases,
        "loads": [
            {
                "name": case.load.name,
                "situation": case.load.situation,
                "chosen_for": list(case.chosen_for),
                "stress": case.stress,
                "utilisation": case.utilisation,
                "check": case.governing_check,
                "compression": case.compression,
                "anchors": [{"x": one.x, "y": one.y, "N": one.N, "N_rigid": one.rigid} for one in case.anchors],
            }
            for case in found.cases
        ],
    }
