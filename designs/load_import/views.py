"""The preview of an import, and one connection for each node."""

import json
from typing import Any

from django import forms
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from designs.engine.results import CalculationError
from designs.office import saving
from designs.office.forms import ProjectChoice
from designs.schema import DesignError
from designs.workbench.form import Inputs, with_loads
from designs.workbench.page import as_shown, sent_inputs
from designs.workbench.views import takes_inputs
from holdfast.accounts.access import user_of
from holdfast.tables import TableError

from .reading import SOURCES, TARGETS, Choices, in_words, mapping_text, read
from .table import find_table
from .values import FORCES, UNITS

_SIGNED = [sign + target for target in TARGETS for sign in "+-"]
_MAX_CONNECTIONS = 200


def _context(request: HttpRequest) -> dict[str, Any]:
    sent, upload = request.POST, request.FILES.get("table")
    raw = upload.read(settings.MAX_FILE_SIZE + 1) if upload else sent.get("pasted", "").encode()
    source = sent.get("source", "") if sent.get("source") in SOURCES else ""
    context: dict[str, Any] = {"sent": sent, "sources": SOURCES, "signed": _SIGNED, "forces": FORCES}
    context["moments"] = [unit for unit in UNITS if unit not in FORCES]
    try:
        table, remark = find_table(raw, sent.get("sheet", ""))
    except TableError as error:
        return context | {"problem": str(error)}
    # Choosing another source starts the mapping afresh.
    edited = sent.get("mapped_for") == source != ""
    mapping = {
        i: sent.get(f"column-{i}", "") for i in table.candidates if edited and sent.get(f"column-{i}") in ("", *_SIGNED)
    }
    decimal = sent.get("decimal", "") if sent.get("decimal") in (".", ",") else ""
    nodes = sent.getlist("node")
    units = sent.get("force_unit", ""), sent.get("moment_unit", "")
    reading = read(table, Choices(source, decimal, nodes, "all_rows" in sent, units[0], units[1], mapping))
    context |= {
        "reading": reading,
        "problem": reading.problem,
        "remarks": [remark, *reading.remarks] if remark else reading.remarks,
        "chosen_nodes": nodes,
        "columns": [
            (i, table.columns[i].title, reading.units.get(i, ""), reading.mapping.get(i, "")) for i in table.candidates
        ],
    }
    if loads := reading.loads:
        origin = {
            "file": (upload.name or "")[:200] if upload else "Pasted table",
            "mapping": mapping_text(table, reading),
        }
        context |= {"count": len(loads), "first": loads[0], "words": in_words(loads[0]), "origin": origin}
        context["payload"] = json.dumps({"loads": loads, "load_source": origin})
        if request.user.is_authenticated and len(reading.by_node) > 1:
            context["projects"] = ProjectChoice(request).queryset
    return context


@takes_inputs
def preview(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return render(request, "designs/load_import/preview.html", _context(request))


@require_POST
def connections(request: HttpRequest) -> HttpResponse:
    """All or nothing. Each connection takes the workbench's detail and one node's loads."""
    context, inputs = _context(request), sent_inputs(request)
    if not context["problem"]:
        by_node = context["reading"].by_node
        try:
            project = ProjectChoice(request).clean(request.POST.get("project"))
            if len(by_node) > _MAX_CONNECTIONS:
                raise forms.ValidationError(f"Choose at most {_MAX_CONNECTIONS} nodes.")
            designs = {
                node: as_shown(with_loads(inputs, {"loads": loads, "load_source": context["origin"]})).data
                for node, loads in by_node.items()
            }
        except (forms.ValidationError, DesignError, CalculationError) as error:
            context["refusal"] = " ".join(getattr(error, "messages", [str(error)]))
        else:
            with transaction.atomic():
                for node, design in designs.items():
                    saving.create(project, design, {"mark": f"Node {node}"[:100]}, user_of(request).name)
            return HttpResponseClientRedirect(project.get_absolute_url())
    return render(request, "designs/load_import/preview.html", context)
