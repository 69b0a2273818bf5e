"""The workbench as a page that others can build on."""

from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from pydantic import BaseModel, ValidationError

from designs import services
from designs.engine.design import Face
from designs.schema import DesignError, LoadRow, LoadSource
from holdfast import workers

from .answer import shown_results
from .controls import EXAMPLE, controls_context
from .form import Inputs, document_from, inputs_from, with_loads
from .results import ranked_for, rendered_parts, rendered_results, with_best_anchor, without_result


class ImportedLoads(BaseModel):
    loads: list[LoadRow]
    load_source: LoadSource
    append: bool = False
    face: Face | None = None


def example_inputs() -> dict[str, str]:
    return inputs_from(services.read_design(EXAMPLE, need_anchor=False).data)


def sent_inputs(request: HttpRequest) -> Inputs:
    sent = request.POST if request.method == "POST" else request.GET
    return {name: str(sent[name]) for name in sent}


def opened_inputs(request: HttpRequest, inputs: Inputs) -> tuple[Inputs, str]:
    """The inputs with confirmed loads, or an uploaded design file's; or the present ones, and why."""
    if imported := inputs.get("imported"):
        try:
            loads = ImportedLoads.model_validate_json(imported).model_dump(exclude_defaults=True)
            opened = with_loads(inputs, loads, append="append" in loads)
        except ValidationError as error:
            return inputs, f"The loads were not imported: {error.errors()[0]['loc']} {error.errors()[0]['msg']}"
        except DesignError as error:
            return inputs, f"The loads were not imported: {error}"
        return opened | ({"concrete.face": loads["face"]} if "face" in loads else {}), ""
    if not (upload := request.FILES.get("file")):
        return inputs, "Choose a design file to open."
    try:
        data = services.parse_json(upload.read(settings.MAX_FILE_SIZE + 1))
        return inputs_from(services.read_design(data, need_anchor=False).data), ""
    except DesignError as error:
        return inputs, f"{upload.name} was not opened, and your inputs are kept.\n{error}"


def as_shown(inputs: Inputs) -> services.Document:
    """With the anchor and the depth that are on display, chosen or not."""
    document = document_from(inputs)
    if not document.anchor:
        try:
            code = workers.LIVE.run(_top_of_the_ranking, inputs)
        except workers.Busy:  # a save must not be turned away
            code = _top_of_the_ranking(inputs)
        document = services.with_anchor(document, code) if code else document
    return document if document.design.is_unloaded else services.with_depth_found(document)


def as_kept(inputs: Inputs) -> services.Document:
    """For a project. Without loads the ranking means nothing, so its top is not taken for a choice."""
    document = as_shown(inputs)
    return document_from(inputs) if document.design.is_unloaded else document


def _top_of_the_ranking(inputs: Inputs) -> str | None:
    document = document_from(inputs)
    everything, listed = ranked_for(document, inputs)
    best = with_best_anchor(document, listed or everything).anchor
    return best.code if best else None


def warm_up() -> None:
    """Reads the catalogue and compiles the templates, so that a worker's first job is as quick as the rest."""
    rendered_results(example_inputs())


def render_workbench(
    request: HttpRequest,
    inputs: Inputs,
    alert: str = "",
    template: str = "designs/workbench/page.html",
    context: Mapping[str, Any] | None = None,
    status: int = 200,
) -> HttpResponse:
    try:
        results = shown_results(inputs)
    except workers.Busy as error:  # the page still holds the inputs
        results = rendered_parts(without_result([("", str(error))]))
    controls = controls_context(inputs, (context or {}).get("project"))
    shown = controls | results | {"alert": alert, "closed": not settings.ANONYMOUS_WORKBENCH}
    shown["continues"] = request.POST.get("history", "")  # the ticket of static/js/handover.js
    return render(request, template, {**shown, **(context or {})}, status=status)
