"""The anchor schedule, for ordering and for the site."""

from collections import Counter
from math import ceil
from typing import NamedTuple

from designs.engine.anchor import Anchor, Article
from designs.engine.ordering import Order, order_for, takes_a_rod
from designs.models import Connection, Project
from designs.verdicts import STANDING_TITLES
from holdfast import tables
from holdfast.tables import Rows

from . import plates
from .sorting import natural_key
from .survey import Survey, Surveyed

# With their widths. Programs read the first eight by their places.
_COLUMNS = {
    "Anchor": 32,
    "Finish": 20,
    "Drill, mm": 10,
    "Depth, mm": 11,
    "Torque, Nm": 12,
    "Status": 34,
    "Quantity": 10,
    "Connections": 36,
    "Least length, mm": 17,
    "Article": 36,
    "h_ef, mm": 10,
    "h_nom, mm": 11,
    "Mortar per hole, ml": 19,
    "Mortar in all, ml": 17,
    "Also order": 44,
    "Remarks": 80,
}
_WASTE = "Mortar is net: waste comes on top."
_DO_NOT_ORDER = "Do not order"
_STUDY_SECONDS = 5


class _Item(NamedTuple):
    """Anchors that agree in all of this share a row."""

    anchor: str
    status: str
    finish: str | None = None
    drill: float | None = None
    depth: float | None = None
    torque: float | None = None
    length: int | None = None
    article: str | None = None
    h_ef: float | None = None
    h_nom: float | None = None
    mortar: float | None = None
    mortar_name: str = ""
    extras: str | None = None
    remarks: str | None = None
    own_values: str = ""  # two own anchors may have one name, or none

    @property
    def may_be_ordered(self) -> bool:
        return not self.status.startswith(_DO_NOT_ORDER)


def _status(connection: Connection) -> str:
    study = connection.study
    if study and study.limits_a_pass:
        return f"{_DO_NOT_ORDER}: {study.headline.lower().replace(':', ',')}"
    title = STANDING_TITLES.get(connection.standing, "cannot be verified")
    return title if connection.verdict == "pass" else f"{_DO_NOT_ORDER}: {title.lower()}"


def _articles(order: Order, anchor: Anchor) -> str:
    """The shortest that fit, and those for a threaded rod."""

    def named(articles: list[Article]) -> str:
        return " or ".join(f"{one.name} (no. {one.order_code})" if one.order_code else one.name for one in articles)

    for_rods = [article for article in order.articles if takes_a_rod(article, anchor)]
    fitting = [article for article in order.articles if article not in for_rods]
    shortest = [article for article in fitting if article.length == fitting[0].length]
    return ". ".join(filter(None, (named(shortest), f"For a threaded rod: {named(for_rods)}" if for_rods else "")))


def _item(surveyed: Surveyed) -> _Item:
    connection, _, document, result = surveyed
    if not (document and result):
        return _Item(connection.anchor or "Not chosen", _status(connection), remarks=connection.problem)
    anchor, finish = result.anchor, result.finish
    order = order_for(document.design, anchor, finish)
    remarks = [
        connection.problem,
        *(caution.rstrip(".") + "." for caution in connection.cautions),
        *(notice.message for notice in anchor.notices if notice.message not in connection.cautions),
        f"Its size gives {anchor.size_means}." if anchor.size_means else "",
        "The length is under the head." if anchor.form == "screw" and order.length else "",
        f"Least length = {order.rule}." if order.rule and not order.length else "",
        order.missing,
        _WASTE if order.mortar else "",
    ]
    return _Item(
        anchor=anchor.title,
        status=_status(connection),
        finish=finish.name if finish else None,
        drill=anchor.drill,
        depth=anchor.installation.drill_depth or (anchor.h_ef if anchor.bond else None),
        torque=finish.torque if finish else None,
        length=ceil(order.length) if order.length else None,
        article=_articles(order, anchor) or None,
        h_ef=anchor.h_ef,
        h_nom=anchor.installation.h_nom,
        mortar=order.mortar,
        mortar_name=anchor.title if anchor.own else anchor.title.rpartition(" ")[0],  # without the rod's size
        extras="; ".join(order.extras) or None,
        remarks=" ".join(filter(None, remarks)) or None,
        own_values=repr(anchor) if anchor.own else "",
    )


def _anchors_in(surveyed: Surveyed) -> int:
    """From the stored layout, which is known even where the anchor is not."""
    layout = surveyed.revision.design.get("layout", {})
    return (len(layout.get("sx", ())) + 1) * (len(layout.get("sy", ())) + 1) * surveyed.connection.quantity


def _row(item: _Item, count: int, marks: list[str]) -> list[str | float | None]:
    cells: dict[str, str | float | None] = {
        "Anchor": item.anchor,
        "Finish": item.finish,
        "Drill, mm": item.drill,
        "Depth, mm": item.depth,
        "Torque, Nm": item.torque,
        "Status": item.status,
        "Quantity": count,
        "Connections": ", ".join(marks),
        "Least length, mm": item.length,
        "Article": item.article,
        "h_ef, mm": item.h_ef,
        "h_nom, mm": item.h_nom,
        "Mortar per hole, ml": ceil(10 * item.mortar) / 10 if item.mortar else None,
        "Mortar in all, ml": ceil(item.mortar * count) if item.mortar else None,
        "Also order": item.extras,
        "Remarks": item.remarks,
    }
    return [cells[title] for title in _COLUMNS]


def rows_of(project: Project) -> Rows:
    """Anchors of a connection that is no plain pass get a row of their own, which says so. Mortar's totals follow."""
    plates.study_for_a_while(project.connections.filter(archived=False), _STUDY_SECONDS)
    counts, marks = Counter[_Item](), dict[_Item, list[str]]()
    for surveyed in Survey(project):
        counts[item := _item(surveyed)] += _anchors_in(surveyed)
        marks.setdefault(item, []).append(surveyed.connection.mark)

    rows: Rows = [list(_COLUMNS)]
    mortars: dict[str, float] = {}
    for item in sorted(counts, key=_place):
        rows.append(_row(item, counts[item], marks[item]))
        if item.mortar and item.may_be_ordered:
            mortars[item.mortar_name] = mortars.get(item.mortar_name, 0) + ceil(item.mortar * counts[item])
    for name, total in mortars.items():
        cells = {"Anchor": f"Mortar for {name}", "Status": "Total of the rows that pass"}
        rows.append([(cells | {"Mortar in all, ml": total, "Remarks": _WASTE}).get(title) for title in _COLUMNS])
    return rows


def _place(item: _Item) -> tuple[bool, tuple[list[str | int], str], str, float, int]:
    return not item.may_be_ordered, natural_key(item.anchor), item.status, item.depth or 0, item.length or 0


def as_xlsx(rows: Rows) -> bytes:
    return tables.as_xlsx(rows, "Anchor schedule", list(_COLUMNS.values()))
