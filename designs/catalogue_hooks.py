"""What the catalogue borrows: the standard's formulas, and what a change does to saved connections."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from time import monotonic

from django.db.models import QuerySet

from anchors.consumer import Count, Impact
from anchors.grid import Sheet
from holdfast import workers

from . import catalogue
from .engine.anchor import Anchor
from .engine.standard import cone_resistance, edge_resistance
from .models import Connection, Revision
from .office import reverifying
from .office.outcomes import DesignData, Outcome, outcomes_of
from .printed import single_resistances

__all__ = ["cone_resistance", "count", "edge_resistance", "flag", "impact", "in_use", "single_resistances"]


def in_use(codes: Collection[str]) -> list[str]:
    return [code for code in sorted(codes) if Revision.objects.filter(design__anchor=code).exists()]


def _in_a_worker(designs: list[DesignData], against: catalogue.Catalogue | None = None) -> list[Outcome]:
    try:
        return workers.BULK.run(outcomes_of, designs, against)
    except workers.Busy:  # half a review would be no use
        return outcomes_of(designs, against)


def _using(product: str) -> QuerySet[Connection]:
    return Connection.objects.filter(anchor_code__startswith=f"{product}/").order_by("id")


def _overturned(connections: Sequence[Connection], against: catalogue.Catalogue | None) -> list[str]:
    """Those of their stored verdicts that would not stand."""
    outcomes = _in_a_worker([revision.design for revision in reverifying.revisions_of(connections)], against)
    return [row.verdict for row, new in zip(connections, outcomes, strict=True) if row.verdict != new["verdict"]]


def impact(product: str) -> Impact:
    """Of the catalogue as it now stands, against the stored verdicts."""
    using = list(_using(product))
    changed = [verdict for batch in reverifying.batches(using) for verdict in _overturned(batch, None)]
    return Impact(len(using), len(changed), changed.count("pass"))


def _anchors(sheet: Sheet) -> dict[str, Anchor]:
    """Without their prices, which decide no verdict."""
    anchors = {} if sheet["status"] == "draft" else catalogue.anchors_of(sheet)
    return {code: replace(anchor, price=None) for code, anchor in anchors.items()}


def count(before: Sheet, after: Sheet, so_far: Count, seconds: float) -> Count:
    """Goes on with a change's impact until the time is up. It verifies, so call it outside any transaction."""
    deadline, using = monotonic() + seconds, _using(before["code"])
    if not (connections := using.count()) or before == after:
        return Count(connections)
    old, new = _anchors(before), _anchors(after)
    touched = using.filter(anchor_code__in=[code for code in old | new if old.get(code) != new.get(code)])
    verified, last_id, changed = so_far.verified, so_far.last_id, []
    while batch := list(touched.filter(id__gt=last_id)[: reverifying.BATCH]):
        changed += _overturned(reverifying.up_to_date(batch, _in_a_worker), catalogue.Catalogue(0, new))
        verified, last_id = verified + len(batch), batch[-1].id
        if monotonic() > deadline:
            break
    return Count(
        connections=connections,
        verified=verified,
        left=touched.filter(id__gt=last_id).count(),
        last_id=last_id,
        changed_verdict=so_far.changed_verdict + len(changed),
        no_longer_passing=so_far.no_longer_passing + changed.count("pass"),
    )


def flag(product: str) -> None:
    """Verifies nothing, since the caller holds a lock. Pages verify what they show, and the server the rest."""
    reverifying.wake_upkeep()
