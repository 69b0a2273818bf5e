"""The workbench's import: its preview, and one connection for each node."""

import json
from contextlib import suppress
from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from designs.batches import nodes
from designs.engine.results import CalculationError
from designs.models import Project
from designs.office import saving
from designs.office.forms import ProjectChoice
from designs.schema import MAX_LOADS, DesignError
from designs.workbench.form import Inputs, document_from, with_loads
from designs.workbench.page import as_shown, sent_inputs
from designs.workbench.views import takes_inputs
from holdfast.accounts.access import user_of

from .detail import detail_summary
from .imported import Imported
from .preview import preview_context

_MAX_AT_ONCE = 200


def _without_loads(inputs: Inputs) -> dict[str, Any]:
    return document_from(with_loads(inputs, {"loads": [{}]})).data


def _on_its_face(inputs: Inputs, imported: Imported) -> Inputs:
    return {**inputs, "concrete.face": imported.reading.face} if imported.reading.face else inputs


def _context(request: HttpRequest, inputs: Inputs) -> dict[str, Any]:
    signed_in = request.user.is_authenticated
    context = preview_context(request, per_node=signed_in, face=inputs.get("concrete.face", ""))
    if not (imported := context["imported"]):
        return context
    if context["count"] <= MAX_LOADS:
        context["payload"] = json.dumps(imported.for_node() | {"face": imported.reading.face or None})
    if signed_in and len(imported.nodes) > 1:
        context["projects"] = ProjectChoice(request).queryset
    with suppress(DesignError):  # the workbench shows what is wrong with its own inputs
        detail = _without_loads(_on_its_face(inputs, imported))
        context |= {"detail": detail_summary(detail), "moves_loads": imported.counts_moments_twice(detail)}
    return context


@takes_inputs
def preview(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return render(request, "designs/load_import/preview.html", _context(request, inputs))


@require_POST
def connections(request: HttpRequest) -> HttpResponse:
    """All or nothing. Each connection takes the workbench's detail and one node's loads."""
    inputs = sent_inputs(request)
    context = _context(request, inputs)
    if imported := context["imported"]:
        try:
            project = ProjectChoice(request).clean(request.POST.get("project"))
            address = _connect(project, imported, _on_its_face(inputs, imported), user_of(request).name)
            return HttpResponseClientRedirect(address)
        except (forms.ValidationError, DesignError, CalculationError) as error:
            context["refusal"] = " ".join(getattr(error, "messages", [str(error)]))
    return render(request, "designs/load_import/preview.html", context)


def _connect(project: Project, imported: Imported, detail: Inputs, author: str) -> str:
    """The address to go on to: the project's, or that of a preview where nodes are many or already have connections."""
    if refusal := nodes.refusal(imported):
        raise forms.ValidationError(refusal)
    if len(imported.nodes) > _MAX_AT_ONCE or nodes.connections_by_node(project).keys() & set(imported.nodes):
        return nodes.begin_import(project, imported, _without_loads(detail)).get_absolute_url()
    designs = {node: as_shown(with_loads(detail, imported.for_node(node))).data for node in imported.nodes}
    outcomes = {node: saving.outcome_of(design) for node, design in designs.items()}  # before the database is locked
    with transaction.atomic():
        for node, design in designs.items():
            saving.create(project, design, {"mark": nodes.mark_for(node)}, author, outcomes[node])
    return project.get_absolute_url()
