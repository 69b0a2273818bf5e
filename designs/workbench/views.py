"""These views store nothing and read no cookie, so they need no CSRF token and a tab never expires."""

import json
from collections.abc import Callable
from functools import wraps

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from designs import services
from designs.engine.results import CalculationError
from designs.note import render_note
from designs.pdf import PdfUnavailable
from designs.schema import DesignError

from .controls import EXAMPLE, controls_context
from .form import Inputs, document_from, inputs_from
from .results import ranked_for, results_context, with_best_anchor


def _takes_inputs(
    view: Callable[[HttpRequest, Inputs], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    @csrf_exempt
    @require_http_methods(["GET", "HEAD", "POST"])
    @wraps(view)
    def reading(request: HttpRequest) -> HttpResponse:
        try:
            sent = request.POST if request.method == "POST" else request.GET
        except (RequestDataTooBig, TooManyFieldsSent):
            message = f"The request is past the limit of {settings.MAX_FILE_SIZE // 2**20} MB, or has too many fields."
            return HttpResponse(message, "text/plain; charset=utf-8", status=413)
        inputs = {name: str(sent[name]) for name in sent}
        if not any("." in name and not name.startswith("view.") for name in inputs):
            inputs = inputs_from(services.read_design(EXAMPLE, need_anchor=False).data) | inputs
        return view(request, inputs)

    return reading


def _page(request: HttpRequest, inputs: Inputs, alert: str = "") -> HttpResponse:
    context = controls_context(inputs) | results_context(inputs) | {"alert": alert}
    return render(request, "designs/workbench/page.html", context)


def _download(content: bytes, document: services.Document, extension: str, content_type: str) -> HttpResponse:
    name = slugify(document.data.get("labels", {}).get("connection", ""), allow_unicode=True)[:60] or "connection"
    disposition = content_disposition_header(True, f"{name}.{extension}")
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def _as_shown(inputs: Inputs) -> services.Document:
    document = document_from(inputs)
    if document.anchor:
        return document
    everything, listed = ranked_for(document, inputs)
    return with_best_anchor(document, listed or everything)


@_takes_inputs
def workbench(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    if request.htmx:  # type: ignore[attr-defined]
        return render(request, "designs/workbench/update.html", results_context(inputs))
    return _page(request, inputs)


@_takes_inputs
def note(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    try:
        document = _as_shown(inputs)
        return _download(render_note(document), document, "pdf", "application/pdf")
    except (DesignError, CalculationError):
        return _page(request, inputs, "There is no note until the inputs give a result.")
    except PdfUnavailable as error:
        return _page(request, inputs, str(error))


@_takes_inputs
def save_file(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    try:
        document = _as_shown(inputs)
    except (DesignError, CalculationError):
        return _page(request, inputs, "There is no design file until the inputs are valid.")
    return _download(
        json.dumps(document.data, indent=2, ensure_ascii=False).encode(), document, "json", "application/json"
    )


@_takes_inputs
def open_file(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    if not (upload := request.FILES.get("file")):
        return _page(request, inputs, "Choose a design file to open.")
    try:
        document = services.read_design(services.parse_json(upload.read(settings.MAX_FILE_SIZE + 1)), need_anchor=False)
    except DesignError as error:
        return _page(request, inputs, f"{upload.name} was not opened, and your inputs are kept.\n{error}")
    return _page(request, inputs_from(document.data))
