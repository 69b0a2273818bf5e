"""What the catalogue borrows: the standard's formulas, and what a change does to saved connections."""

from collections.abc import Collection

from django.db.models import QuerySet

from anchors.consumer import Impact

from .engine.standard import cone_resistance, edge_resistance
from .models import Connection, Revision
from .office import saving

__all__ = ["cone_resistance", "edge_resistance", "flag", "impact", "in_use"]


def _using(product: str) -> QuerySet[Connection]:
    return Connection.objects.filter(anchor_code__startswith=f"{product}/")


def in_use(codes: Collection[str]) -> list[str]:
    return [code for code in sorted(codes) if Revision.objects.filter(design__anchor=code).exists()]


def impact(product: str) -> Impact:
    """Of the catalogue as it now stands, against the stored verdicts."""
    verdicts = [(row.verdict, saving.outcome_of(row.latest.design)["verdict"]) for row in _using(product)]
    changed = [old for old, new in verdicts if old != new]
    return Impact(len(verdicts), len(changed), changed.count("pass"))


def flag(product: str) -> None:
    saving.up_to_date(_using(product))
