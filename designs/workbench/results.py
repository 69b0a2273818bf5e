"""What the workbench shows for the current inputs."""

from typing import Any

from django.template.loader import render_to_string

from designs import services
from designs.drawing import draw
from designs.engine.results import CHECK_TITLES, CalculationError, Result
from designs.schema import DesignError
from designs.templatetags.figures import check_title, percent
from holdfast import workers

from . import ranking
from .form import MAX_ROWS, Inputs, describe, document_from, query_for

_PAGE = 25  # load cases


def with_best_anchor(document: services.Document, ranked: list[Result]) -> services.Document:
    """Where the user has chosen none, the top of the ranking stands in."""
    if document.anchor is None and ranked:
        return services.with_anchor(document, ranked[0].anchor.code)
    return document


def ranked_for(document: services.Document, inputs: Inputs) -> tuple[list[Result], list[Result]]:
    """All results, and those that the filters leave."""
    everything = services.select(document)
    return everything, ranking.filtered(everything, inputs)


def results_context(inputs: Inputs) -> dict[str, Any]:
    try:
        return _context(document_from(inputs), inputs)
    except DesignError as error:
        problems = list(map(describe, error.problems))
    except CalculationError as error:
        problems = [("", str(error))]
    return without_result(problems)


def without_result(problems: list[tuple[str, str]]) -> dict[str, Any]:
    return {"problems": problems, "state": {"invalid": [key for key, _ in problems]}}


def rendered_results(inputs: Inputs) -> dict[str, Any]:
    return workers.LIVE.run(_rendered, inputs)


def _rendered(inputs: Inputs) -> dict[str, Any]:
    return rendered_parts(results_context(inputs))


def rendered_parts(context: dict[str, Any]) -> dict[str, Any]:
    parts = {"verdict": "workbench/_verdict"}
    if "result" in context:
        parts |= {"drawing": "_drawing", "checks": "workbench/_checks", "ranking": "workbench/_ranking"}
    html = {name: render_to_string(f"designs/{template}.html", context) for name, template in parts.items()}
    return {"parts": html, "state": context["state"]}


def _index(inputs: Inputs, name: str, count: int) -> int | None:
    text = inputs.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 6 and int(text) < count else None


def _context(entered: services.Document, inputs: Inputs) -> dict[str, Any]:
    everything, listed = ranked_for(entered, inputs)
    document = with_best_anchor(entered, listed or everything)
    loads = document.design.loads
    chosen_case = _index(inputs, "view.case", len(loads))
    explanation = services.explain(document, chosen_case)
    result, query = explanation.result, query_for(entered.data)
    shown = explanation.case.index if explanation.case else None
    sort, priced = inputs.get("view.sort", ""), any(row.anchor.price is not None and not row.reasons for row in listed)
    return {
        "result": result,
        "explanation": explanation,
        "automatic": entered.anchor is None,
        "governing_load": loads[result.governing_case or 0],
        "chosen_case": chosen_case is not None,
        "drawing": draw(document.design, explanation),
        "workings": [(working, loads[working.case].name) for working in explanation.workings],
        "comparison": _comparison(result, services.other_method(document)),
        "ranking": ranking.arrange(listed, sort, result.anchor.code),
        "columns": [
            (key, title, _sorting(key, sort)) for key, (title, _) in ranking.COLUMNS.items() if key != "price" or priced
        ],
        "case_page": _case_page(result, inputs),
        "too_long": query is None,
        "state": {
            "query": query,
            "anchor": result.anchor.code,
            "cases": [
                [percent(case.utilisation), check_title(case.governing_check), case.utilisation > 1]
                for case in result.cases[:MAX_ROWS]
            ],
            "worst": result.governing_case,
            "shown": shown,
        },
    }


def _sorting(column: str, sort: str) -> tuple[str, str]:
    """The column's state, and the sort that a click on it gives."""
    return {column: ("ascending", f"-{column}"), f"-{column}": ("descending", "")}.get(sort, ("none", column))


def _comparison(used: Result, other: Result | None) -> list[tuple[str, float | None, float | None]]:
    """Each check's worst utilisation by the data sheet and by EN 1992-4."""
    if other is None:
        return []
    sheet, full = (used, other) if used.method == "datasheet" else (other, used)
    by_sheet, by_standard = services.worst_by_check(sheet), services.worst_by_check(full)
    rows = [
        (title, by_sheet.get(code), by_standard.get(code))
        for code, title in CHECK_TITLES.items()
        if code in by_sheet or code in by_standard
    ]
    return [*rows, ("The design", sheet.utilisation, full.utilisation)]


def _case_page(result: Result, inputs: Inputs) -> dict[str, Any] | None:
    """A long list of load cases, worst first."""
    if len(result.cases) <= MAX_ROWS:
        return None
    order = sorted(range(len(result.cases)), key=lambda index: -result.case_utilisations[index])
    count = -(-len(order) // _PAGE)
    number = _index(inputs, "view.page", count) or 0
    cases = [result.cases[index] for index in order[number * _PAGE : (number + 1) * _PAGE]]
    return {"cases": cases, "number": number, "count": count, "last": number == count - 1}
