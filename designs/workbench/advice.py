"""What the advice panel shows. Each function takes the inputs and gives HTML, so that a worker can run it."""

import json
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from django.template.loader import render_to_string
from pydantic import Field, TypeAdapter

from designs import advice, services
from designs.engine.advice.layouts import SHAPES, Candidate, LayoutSearch
from designs.engine.ordering import order_for
from designs.engine.results import CHECK_TITLES, REASON_TITLES
from designs.schema import DesignError, Problem
from designs.templatetags.figures import percent
from holdfast.text import read_number

from .form import Inputs, document_from, inputs_from
from .page import as_shown
from .ranking import passes_filters

MAX_COMPARED = 4
_UNASKED_WORK = 4000  # load cases times anchors; advice on more takes seconds, so it waits for a click

_Count = Annotated[int, Field(ge=1, le=3)]
_Spacing = Annotated[float, Field(ge=0, le=100_000)]
_FOUND = TypeAdapter[Any](Annotated[list[tuple[str, _Count, _Count, _Spacing, _Spacing]], Field(max_length=20)])


def _shown(inputs: Inputs) -> services.Document:
    """The page says which anchor tops its ranking, which saves ranking them again."""
    document = document_from(inputs)
    if document.anchor:
        return document
    return services.with_anchor(document, inputs.get("view.shown") or as_shown(inputs).chosen.code)


def _to_apply(file: Mapping[str, Any], keys: Iterable[str] = advice.CHANGEABLE) -> str:
    texts = inputs_from({**file, "loads": []})
    return json.dumps({key: texts.get(key, "") for key in keys})


def remedies_and_reserve(inputs: Inputs) -> str:
    document = _shown(inputs)
    context: dict[str, Any] = {}
    if document.design.work <= _UNASKED_WORK or "view.asked" in inputs:
        result, target = services.verify(document), document.design.target
        remedies = advice.remedies_for(document, result)
        context = {
            "result": result,
            "remedies": [(remedy, _to_apply(file)) for remedy, file in remedies.found],
            "aim": f"meets the target of {percent(target)}" if target < 1 else "makes it pass",
            "wanting": not result.meets(target),
            "causes": list(dict.fromkeys((REASON_TITLES[reason.code], reason.message) for reason in result.reasons)),
            "ways_out": [
                (way, file and _to_apply(file, dict(advice.changes(document.data, file)).keys() | {"anchor"}))
                for way, file in remedies.ways_out
            ],
            "obstacles": remedies.obstacles,
            "margin": advice.margin_of(document, result),
        }
    return render_to_string("designs/advice/remedies.html", context)


def comparison(inputs: Inputs) -> str:
    entered = document_from(inputs)
    own = {services.OWN_CODE: entered} if entered.anchor and entered.anchor.own else {}
    codes = [code for code in dict.fromkeys(inputs.get("view.compare", "").split()) if code in {*own, *entered.anchors}]
    results = [services.verify(own.get(code) or services.with_anchor(entered, code)) for code in codes[:MAX_COMPARED]]
    worst = list(map(services.worst_by_check, results))
    rows = [
        (
            title,
            [(checks.get(code), code == result.governing_check) for checks, result in zip(worst, results, strict=True)],
        )
        for code, title in CHECK_TITLES.items()
        if any(code in checks for checks in worst)
    ]
    priced = any(result.anchor.price is not None for result in results)
    orders = [order_for(entered.design, result.anchor, result.finish) for result in results]
    context = {"results": results, "rows": rows, "priced": priced, "orders": orders}
    return render_to_string("designs/advice/comparison.html", context)


def _largest_plate(inputs: Inputs, axis: str) -> float:
    try:
        if not 50 <= (size := read_number(inputs.get(f"view.l{axis}", "").strip())) <= 5000:
            raise ValueError("must lie between 50 and 5,000 mm")
    except ValueError as error:
        raise DesignError([Problem(f"Largest plate along {axis}", str(error))]) from None
    return size


def layout_step(inputs: Inputs) -> str:
    """One more shape of the search. The page sends back how far it has come, so the server keeps nothing."""
    document = document_from(inputs)
    lx, ly = _largest_plate(inputs, "x"), _largest_plate(inputs, "y")
    try:
        step = range(len(SHAPES)).index(int(inputs.get("view.step", "0")))
        found = [Candidate(*entry) for entry in _FOUND.validate_json(inputs.get("view.found", "[]"))]
    except ValueError:
        raise DesignError([Problem("", "The search has lost its place. Start it again.")]) from None
    anchors = [anchor for anchor in services.published(document) if passes_filters(anchor, inputs)]
    anchors += [document.anchor] if document.anchor and document.anchor.own else []

    search = LayoutSearch(document.design, anchors, lx, ly)
    found = search.extend(found, SHAPES[step])
    if step + 1 < len(SHAPES):
        progress = {"step": step + 1, "steps": len(SHAPES), "shape": SHAPES[step + 1], "found": json.dumps(found)}
        return render_to_string("designs/advice/searching.html", progress)
    goals = {
        goal: [
            (offer, _to_apply(file))
            for offer in offers
            if (file := advice.changed_file(document, offer.design, offer.result))
        ]
        for goal, offers in search.offers(found).items()
    }
    return render_to_string("designs/advice/layouts.html", {"goals": goals.items(), "design": document.design})
