"""What a connection stores of its result. Plain data in and out, so that a worker can do the work."""

import json
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from typing import Any, NamedTuple

from django.utils.text import capfirst

from designs import catalogue, fingerprint, plate_check, services, verdicts
from designs.engine.results import CalculationError, Result
from designs.models import StoredStudy
from designs.schema import DesignError

DesignData = dict[str, Any]
Outcome = dict[str, Any]  # values for the fields of `models.Verified`


class Verification(NamedTuple):
    outcome: Outcome
    document: services.Document | None = None
    result: Result | None = None


def current_basis() -> str:
    return basis_of(catalogue.current())


def basis_of(against: catalogue.Catalogue) -> str:
    return f"{fingerprint.PROGRAM}/{against.revision}"


def digest(*parts: object) -> str:
    return sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()[:32]


def _sentence(text: str) -> str:
    return capfirst(text.strip()) + ("" if text.endswith((".", "?")) else ".")


def unverified(design: DesignData, against: catalogue.Catalogue | None = None) -> Verification:
    """All that is known before the checks. It has a document only if there is something to verify."""
    against = against or catalogue.current()
    chosen = design.get("anchor") or ""
    code = chosen[:100] if isinstance(chosen, str) else ""
    outcome: Outcome = {
        "anchor_code": code,
        "anchor": code or ("Own anchor" if chosen else ""),
        "verdict": "",
        "utilisation": None,
        "depth": None,
        "limits": [],
        "unloaded": False,
        "problem": "",
        "study_key": "",
        "basis": basis_of(against),
    }
    try:
        document = services.read_design(design, need_anchor=False, anchors=against.anchors)
    except (DesignError, CalculationError) as error:
        return _without_result(outcome, error)
    if anchor := document.anchor:
        outcome["anchor"] = anchor.title + " (withdrawn)" * anchor.withdrawn
    if document.design.is_unloaded:
        return Verification(outcome | {"unloaded": True, "problem": "It has no loads yet."})
    return Verification(outcome, replace(document, revision=against.revision))


def _without_result(outcome: Outcome, error: DesignError | CalculationError) -> Verification:
    problem = _sentence(" ".join(error.problems[0])) if isinstance(error, DesignError) else str(error)
    return Verification(outcome | {"problem": problem})


def verified(design: DesignData, against: catalogue.Catalogue | None = None) -> Verification:
    outcome, document, _ = unverified(design, against)
    if document is None:
        return Verification(outcome)
    try:
        return with_result(outcome, document, services.verify(document))
    except (DesignError, CalculationError) as error:
        return _without_result(outcome, error)


def with_result(outcome: Outcome, document: services.Document, result: Result) -> Verification:
    """Completes what `unverified` gave, for a caller who has had to verify the design anyway."""
    if result.depth is not None:
        document = services.with_depth(document, result.depth)
    limits = [] if result.reasons else verdicts.limits_of(result)
    found = {
        "verdict": result.verdict,
        "utilisation": result.utilisation,
        "depth": result.depth,
        "problem": " ".join(_sentence(reason.message) for reason in result.reasons),
        "limits": [{"code": limit.code, "message": limit.message} for limit in limits],
        "study_key": _study_key(document) if result.verdict == "pass" else "",
    }
    return Verification(outcome | found, document, result)


def outcome_of(design: DesignData, against: catalogue.Catalogue | None = None) -> Outcome:
    return verified(design, against).outcome


def outcomes_of(designs: Iterable[DesignData], against: catalogue.Catalogue | None = None) -> list[Outcome]:
    against = against or catalogue.current()
    return [outcome_of(design, against) for design in designs]


def _study_key(document: services.Document) -> str:
    """All that the plate study rests on. It takes seconds, so a change to another product must not undo it."""
    if not plate_check.is_slow(document):
        return ""
    inputs = {key: value for key, value in document.data.items() if key not in ("labels", "load_source")}
    return digest(fingerprint.PROGRAM, inputs, repr(document.chosen))


def stored_study(study: plate_check.PlateStudy) -> StoredStudy:
    return StoredStudy(study.state, study.headline, study.summary, study.thickness_offered)


def study_of(design: DesignData) -> tuple[str, StoredStudy | None]:
    """The plate study with its key, where the design asks for one."""
    outcome, document, result = verified(design)
    if not (document and outcome["study_key"]):
        return "", None
    return outcome["study_key"], stored_study(plate_check.study(document, result, thinner=False))
