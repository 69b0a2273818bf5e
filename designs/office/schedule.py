"""The anchor schedule, for ordering and for the site."""

from typing import Any

from designs import services
from designs.engine.results import CalculationError
from designs.models import Project
from designs.schema import DesignError
from designs.templatetags.figures import VERDICT_TITLES
from holdfast import tables
from holdfast.tables import Rows

_HEADER = ["Anchor", "Finish", "Drill, mm", "Depth, mm", "Torque, Nm", "Status", "Quantity", "Connections"]


def rows_of(project: Project) -> Rows:
    """Anchors of a connection that does not pass get a row of their own, which says so."""
    groups: dict[tuple[Any, ...], list[tuple[str, int]]] = {}
    for connection in project.connections.filter(archived=False):
        try:
            document = services.read_design(connection.latest.design)
            result = services.verify(document)
        except (DesignError, CalculationError):
            key: tuple[Any, ...] = (connection.anchor, None, None, None, None, "Do not order: cannot be verified")
            count = 0
        else:
            anchor, finish, status = result.anchor, result.finish, VERDICT_TITLES[result.verdict]
            status = status if result.verdict == "pass" else f"Do not order: {status.lower()}"
            sizes = anchor.d_nom, anchor.installation.drill_depth, finish and finish.torque
            key, count = (anchor.title, finish and finish.name, *sizes, status), document.design.layout.count
        groups.setdefault(key, []).append((connection.mark, count * connection.quantity))
    rows = [[*key, sum(n for _, n in uses), ", ".join(mark for mark, _ in uses)] for key, uses in groups.items()]
    return [list(_HEADER), *sorted(rows, key=lambda row: (row[5] != VERDICT_TITLES["pass"], row[0]))]


def as_xlsx(rows: Rows) -> bytes:
    return tables.as_xlsx(rows, "Anchor schedule", (32, 20, 10, 11, 12, 26, 10, 50))
