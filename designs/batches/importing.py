"""The page on which a project takes an analysis program's reactions."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from designs.load_import.detail import detail_summary
from designs.load_import.imported import Imported
from designs.load_import.preview import preview_context
from designs.models import Connection, Project
from designs.office.access import project_for
from designs.office.outcomes import DesignData
from designs.office.sorting import by_mark
from designs.workbench.form import document_from
from designs.workbench.starters import STARTERS, starter_inputs
from holdfast.accounts.models import Role
from holdfast.pages import go_to

from . import nodes


def import_loads(request: HttpRequest, id: int) -> HttpResponse:
    project = project_for(request, id, Role.ENGINEER)
    if request.method != "POST":
        return render(request, "designs/batches/import.html", {"project": project})
    by_node = {node: rows for node, found in nodes.connections_by_node(project).items() if (rows := nodes.live(found))}
    usual = next((rows[0] for rows in by_node.values()), None)
    face = usual.latest.design["concrete"].get("face", "floor") if usual else "floor"
    context = preview_context(request, per_node=True, face=face) | {"project": project}
    imported: Imported | None = context["imported"]
    if imported and (refusal := nodes.refusal(imported)):
        context["refusal"] = refusal
    elif imported:
        unmatched = [node for node in imported.nodes if node not in by_node]
        offer, detail = _details(project, request.POST.get("detail"), usual) if unmatched else ({}, None)
        matched = len(imported.nodes) - len(unmatched)
        if "match" in request.POST and (matched or detail):
            return go_to(request, nodes.begin_import(project, imported, detail).get_absolute_url())
        context |= offer | {"matched": matched, "unmatched": len(unmatched), "unmatched_nodes": nodes.listed(unmatched)}
        if detail:
            context["detail"] = detail_summary(imported.into(detail, unmatched[0]))
            context["moves_loads"] = imported.counts_moments_twice(detail)
    return render(request, "designs/batches/_matching.html", context)


def _details(
    project: Project, chosen: str | None, usual: Connection | None
) -> tuple[dict[str, Any], DesignData | None]:
    """What a new node's connection can be modelled on, and the chosen one's design."""
    models = {str(row.id): row for row in by_mark(project.connections.filter(archived=False))}
    if chosen is None:
        chosen = str(usual.id) if usual else ""
    design = None
    if chosen in models:
        design = {key: value for key, value in models[chosen].latest.design.items() if key != "labels"}
    elif chosen in STARTERS:
        # A reaction already holds the moment that a load at a height causes.
        design = document_from(starter_inputs(chosen, project) | {"load_point.z": ""}).data
    return {"models": models, "starters": STARTERS, "chosen_detail": chosen}, design
