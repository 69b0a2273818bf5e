"""Matches the nodes of an analysis program's table to a project's connections."""

from collections.abc import Collection, Iterable

from django.db.models import F
from django.db.models.fields.json import KT
from django.template.defaultfilters import pluralize

from designs.load_import.imported import Imported
from designs.models import Connection, Project, Revision
from designs.office import reverifying
from designs.office.outcomes import DesignData
from designs.office.sorting import by_mark, natural_key

from .models import Batch, Kind, Step
from .preparing import begin, step_for

MAX_NODES = 1000
_PREFIX = "Node "
_NAMED = 12


def mark_for(node: str) -> str:
    return f"{_PREFIX}{node}"[:100]


def connections_by_node(project: Project) -> dict[str, list[Connection]]:
    """By the node that a design names. Release 1.1 named it only in the mark, which may have been changed since."""
    revisions = Revision.objects.filter(connection__project=project)
    first_marks = dict(revisions.filter(number=1).values_list("connection", "mark"))
    latest = revisions.filter(number=F("connection__number"), design__load_source__has_key="node")
    named = dict(latest.annotate(node=KT("design__load_source__node")).values_list("connection", "node"))
    found: dict[str, list[Connection]] = {}
    for connection in by_mark(project.connections.all()):
        marks = (mark for mark in (connection.mark, first_marks.get(connection.id, "")) if mark.startswith(_PREFIX))
        if node := named.get(connection.id) or next(marks, "").removeprefix(_PREFIX):
            found.setdefault(str(node), []).append(connection)
    return found


def live(connections: Iterable[Connection]) -> list[Connection]:
    return [connection for connection in connections if not connection.archived]


def listed(names: Collection[str]) -> str:
    first = sorted(names, key=natural_key)[:_NAMED]
    return ", ".join(first) + (f" and {len(names) - _NAMED} more" if len(names) > _NAMED else "")


def refusal(imported: Imported) -> str:
    """Why this table cannot give each node a connection."""
    if "" in imported.nodes:
        return "Each row needs its node, which tells whose loads it holds. Import such a table within one connection."
    if len(imported.nodes) > MAX_NODES:
        return f"The table has {len(imported.nodes):,} nodes. Tick at most {MAX_NODES:,} at a time."
    return ""


def begin_import(project: Project, imported: Imported, detail: DesignData | None) -> Batch:
    """Nodes without a connection get one with `detail`, or are left out without it."""
    by_node, nodes = connections_by_node(project), set(imported.nodes)
    matched = [(node, connection) for node in imported.nodes for connection in live(by_node.get(node, ()))]
    revisions = reverifying.revisions_of(connection for _, connection in matched)
    steps = [
        _again(imported, node, connection, revision.design)
        for (node, connection), revision in zip(matched, revisions, strict=True)
    ]
    unmatched = [node for node in imported.nodes if not live(by_node.get(node, ()))]
    for node in unmatched if detail else ():
        doubt = "Its earlier connection is archived. Tick it to make a new one." if node in by_node else ""
        steps.append(Step(mark=mark_for(node), draft=imported.into(detail or {}, node), doubt=doubt))

    source = imported.for_node(imported.nodes[0])["load_source"]
    remarks = [f"Loads from {source['file']}, read as {source['mapping']}."]
    warnings = []
    if absent := [row.mark for node, rows in by_node.items() if node not in nodes for row in live(rows)]:
        warnings.append(f"Not in this table, and left with the earlier loads: {listed(absent)}.")
    if unmatched and not detail:
        warnings.append(f"Left without a connection: node{pluralize(unmatched)} {listed(unmatched)}.")
    if shared := [node for node in nodes if len(live(by_node.get(node, ()))) > 1]:
        warnings.append(f"More than one connection takes the loads of node{pluralize(shared)} {listed(shared)}.")
    return begin(project, Kind.LOADS, steps, remarks, warnings)


def _again(imported: Imported, node: str, connection: Connection, design: DesignData) -> Step:
    step = step_for(connection)
    step.draft, step.doubt = imported.again(design, node), imported.mismatch(design)
    kept = {row.get("name") for row in step.draft["loads"]}
    if lost := [row.get("name") or "(no name)" for row in design["loads"] if row and row.get("name") not in kept]:
        step.remark = f"Loses the case{pluralize(lost)} {listed(lost)}, which this table does not have."
    if imported.counts_moments_twice(design):
        step.remark = f"{step.remark} Its load point adds moments, which reactions usually hold already.".strip()
    return step
