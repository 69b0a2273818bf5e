"""Saves connections, and keeps their stored results true."""

from collections.abc import Iterable, Mapping
from math import isclose
from typing import Any

from django.db import transaction
from django.utils import timezone

from designs import catalogue, services
from designs.engine.results import CalculationError
from designs.models import DETAILS, Connection, Details, Project
from designs.schema import DesignError
from holdfast import __version__


class Conflict(Exception):
    """Someone else saved first."""


def details_of(source: Details) -> dict[str, Any]:
    return {name: getattr(source, name) for name in DETAILS}


def outcome_of(design: dict[str, Any]) -> dict[str, Any]:
    code = design["anchor"][:100] if isinstance(design.get("anchor"), str) else ""
    try:
        document = services.read_design(design)
        result = services.verify(document)
    except (DesignError, CalculationError):
        return {"anchor_code": code, "verdict": "", "utilisation": None, "basis": ""}
    return {
        "anchor_code": code,
        "anchor": result.anchor.title + " (withdrawn)" * result.anchor.withdrawn,
        "verdict": result.verdict,
        "utilisation": result.utilisation,
        "basis": f"{__version__}/{document.revision}",
    }


def _flag(connection: Connection, outcome: dict[str, Any]) -> dict[str, Any] | None:
    """The result that its engineers last saw, if the new one differs from it."""
    seen = connection.flag or {key: getattr(connection, key) for key in ("anchor", "verdict", "utilisation")}
    same = (seen["anchor"], seen["verdict"]) == (outcome.get("anchor", seen["anchor"]), outcome["verdict"])
    return (
        None
        if not seen["verdict"] or (same and isclose(seen["utilisation"] or 0, outcome["utilisation"] or 0))
        else seen
    )


@transaction.atomic
def create(project: Project, design: dict[str, Any], details: Mapping[str, Any], author: str) -> Connection:
    connection = project.connections.create()
    save(connection, 0, design, details, author)
    return connection


def save(connection: Connection, base: int, design: dict[str, Any], details: Mapping[str, Any], author: str) -> None:
    """Add a revision, provided that `base` is still the latest."""
    details = {name: details[name] for name in DETAILS if name in details}
    changes = details | outcome_of(design) | {"flag": None, "number": base + 1, "updated": timezone.now()}
    with transaction.atomic():
        saved = Connection.objects.filter(id=connection.id, number=base).update(**changes)
        connection.refresh_from_db()
        if not saved:
            raise Conflict
        connection.revisions.create(number=connection.number, design=design, author=author, **details_of(connection))


def up_to_date(connections: Iterable[Connection]) -> list[Connection]:
    """A result from an earlier program or catalogue is worked out again before anyone sees it."""
    found = list(connections)
    basis = f"{__version__}/{catalogue.current().revision}" if found else ""
    for connection in found:
        if connection.basis != basis:
            outcome = outcome_of(connection.latest.design)
            outcome["flag"] = _flag(connection, outcome)
            Connection.objects.filter(id=connection.id, number=connection.number).update(**outcome)
            vars(connection).update(outcome)
    return found
