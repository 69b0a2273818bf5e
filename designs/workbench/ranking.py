"""The ranking's filters, order and groups."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from designs.engine.results import Result
from designs.templatetags.figures import check_title, method_title, percent

from .form import Inputs

COLUMNS: dict[str, tuple[str, Callable[[Result], Any]]] = {
    "anchor": (
        "Anchor",
        lambda result: (result.anchor.maker, result.anchor.product, result.anchor.d, result.anchor.h_ef),
    ),
    "utilisation": ("Utilisation", lambda result: result.utilisation),
    "check": ("Governs", lambda result: check_title(result.governing_check)),
    "method": ("Method", lambda result: result.method),
    "drill": ("Ø", lambda result: result.anchor.d_nom),
    "depth": ("Depth", lambda result: result.anchor.installation.drill_depth),
}

_REASON_TITLES = {
    "data": "Unusable data",
    "method": "Method not available",
    "eccentric": "No moments or torsion",
    "cracked": "Not for cracked concrete",
    "concrete-class": "Concrete too weak",
    "base-material": "Not for this base",
    "thickness": "Member too thin",
    "edge-distance": "Edge too near",
    "spacing": "Spacing too small",
    "exposure": "Not for this exposure",
    "system": "Needs a more redundant system",
    "lever-arm": "No shear with a lever arm",
    "layout": "Layout not covered",
}


class Row(NamedTuple):
    code: str
    title: str
    finishes: str
    utilisation: str
    check: str
    method: str
    drill: str
    depth: str
    remarks: str  # the reasons, or the warnings that belong beside the verdict


class Ranking(NamedTuple):
    verified: list[tuple[str, list[Row]]]  # by verdict
    refused: list[tuple[str, str, list[Row]]]  # by the first reason's code and title


def filtered(results: Iterable[Result], inputs: Inputs) -> list[Result]:
    maker, kind, finish = (inputs.get(f"view.{name}") for name in ("maker", "kind", "finish"))
    return [
        result
        for result in results
        if (not maker or result.anchor.maker == maker)
        and (not kind or result.anchor.kind == kind)
        and (not finish or any(offered.code == finish for offered in result.anchor.finishes))
    ]


def arrange(results: list[Result], sort: str) -> Ranking:
    """A sort never lifts a failing anchor above a passing one."""
    verified = []
    for verdict in ("pass", "fail"):
        group = [result for result in results if result.verdict == verdict]
        if column := COLUMNS.get(sort.removeprefix("-")):
            group.sort(key=column[1], reverse=sort.startswith("-"))
        if group:
            verified.append((verdict, list(map(_row, group))))
    refused: dict[str, list[Row]] = {}
    for result in results:
        if result.reasons:
            refused.setdefault(result.reasons[0].code, []).append(_row(result))
    return Ranking(verified, [(code, _REASON_TITLES[code], rows) for code, rows in refused.items()])


def _row(result: Result) -> Row:
    anchor = result.anchor
    remarks = [reason.message for reason in result.reasons] or [w.message for w in result.warnings if w.prominent]
    return Row(
        anchor.code,
        anchor.title,
        " ".join(finish.code for finish in anchor.finishes),
        percent(result.utilisation),
        check_title(result.governing_check),
        method_title(result.method),
        f"{anchor.d_nom:g}",
        f"{anchor.installation.drill_depth:g}",
        "; ".join(remarks),
    )
