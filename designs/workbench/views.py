"""These views change nothing, so they need no CSRF token and a tab never expires."""

import json
from collections.abc import Callable
from functools import wraps

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from designs import catalogue, services
from designs.drawing.dxf import plate_dxf
from designs.engine.results import CalculationError
from designs.note import render_note
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from designs.sections import sections
from holdfast import workers
from holdfast.downloads import download

from . import advice
from .answer import shown_results
from .fitting import fitted
from .form import Inputs, describe
from .page import as_shown, example_inputs, opened_inputs, render_workbench, sent_inputs
from .starters import starter_inputs

_PLAIN = "text/plain; charset=utf-8"


def takes_inputs(view: Callable[[HttpRequest, Inputs], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    @login_not_required
    @csrf_exempt
    @require_http_methods(["GET", "HEAD", "POST"])
    @wraps(view)
    def reading(request: HttpRequest) -> HttpResponse:
        if not (settings.ANONYMOUS_WORKBENCH or request.user.is_authenticated):
            if request.htmx:  # type: ignore[attr-defined]
                return HttpResponse("You are signed out. Your inputs are kept.", _PLAIN, 401)
            return redirect_to_login(request.get_full_path())
        try:
            inputs = sent_inputs(request)
        except (RequestDataTooBig, TooManyFieldsSent):
            message = f"The request is past the limit of {settings.MAX_FILE_SIZE // 2**20} MB, or has too many fields."
            return HttpResponse(message, _PLAIN, 413)
        if "start" in inputs:
            inputs = {**starter_inputs(inputs["start"]), **inputs}
        elif not any("." in name and not name.startswith("view.") for name in inputs):
            inputs = {**example_inputs(), **inputs}
        return view(request, inputs)

    return reading


def _name(document: services.Document, inputs: Inputs) -> str:
    """The connection's: on the open workbench, or in a project."""
    return document.data.get("labels", {}).get("connection") or inputs.get("mark", "")


@takes_inputs
def workbench(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    if request.htmx:  # type: ignore[attr-defined]
        return HttpResponse(render_to_string("designs/workbench/update.html", shown_results(inputs)))
    if request.method == "GET" and request.GET.keys() == {"anchor"}:  # the catalogue's "Design with this"
        return _fitted_example(request, inputs)
    return render_workbench(request, inputs)


def _fitted_example(request: HttpRequest, example: Inputs) -> HttpResponse:
    if not (anchor := catalogue.current().anchors.get(example["anchor"])):
        return render_workbench(request, example)
    inputs, assumed = fitted(example, anchor)
    return render_workbench(request, inputs, context={"assumed": assumed, "fitted_to": anchor})


@takes_inputs
def note(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    try:
        document = as_shown(inputs)
        return download(render_note(document), _name(document, inputs), "pdf")
    except (DesignError, CalculationError):
        return render_workbench(request, inputs, "There is no note until the inputs give a result.")
    except PdfUnavailable as error:
        return render_workbench(request, inputs, str(error))


@takes_inputs
def save_file(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    try:
        document = as_shown(inputs)
    except (DesignError, CalculationError):
        return render_workbench(request, inputs, "There is no design file until the inputs are valid.")
    return download(json.dumps(document.data, indent=2, ensure_ascii=False).encode(), _name(document, inputs), "json")


@takes_inputs
def plate_file(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    try:
        document = as_shown(inputs)
        name = _name(document, inputs)
        content = plate_dxf(document.design, document.anchor, name)
    except DesignError as error:
        causes = (describe(problem)[1] for problem in error.problems[:6])
        return render_workbench(request, inputs, "\n".join(["There is no DXF yet.", *causes]))
    except CalculationError:
        return render_workbench(request, inputs, "There is no DXF until the inputs give a result.")
    return download(content, name or "plate", "dxf", "-plate" if name else "")


@takes_inputs
def standard_sections(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    """The inputs that each section fills in, by family and name."""
    families: dict[str, dict[str, Inputs]] = {}
    for section in sections():
        filled = {f"profile.{key}": f"{size:g}" for key, size in section.sizes.items()}
        families.setdefault(section.family, {})[section.name] = {"profile.shape": section.shape, **filled}
    return JsonResponse(families)


@takes_inputs
def open_file(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return render_workbench(request, *opened_inputs(request, inputs))


def _advice(lane: workers.Lane, render: Callable[[Inputs], str], inputs: Inputs) -> HttpResponse:
    try:
        return HttpResponse(lane.run(render, inputs))
    except (DesignError, CalculationError) as error:
        return HttpResponse(format_html('<p class="notice warning">{}</p>', error))
    except workers.Busy:
        # Waiting is ordinary for advice, so this is no error in the browser's console.
        return HttpResponse(
            "The server is busy with other work. Advice will follow.", _PLAIN, 202, headers={"Retry-After": 2}
        )


@takes_inputs
def remedies(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return _advice(workers.BULK if "view.asked" in inputs else workers.ADVICE, advice.remedies_and_reserve, inputs)


@takes_inputs
def compare(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return _advice(workers.LIVE, advice.comparison, inputs)


@takes_inputs
def layouts(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    return _advice(workers.BULK, advice.layout_step, inputs)
