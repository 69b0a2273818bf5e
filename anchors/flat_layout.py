"""A product's inputs on one page, as release 1.1 laid them out, for programs. The site's editor uses `layout.py`."""

from typing import Any

from . import grid
from .grid_reading import without_empty_end, without_titles
from .models import Product
from .quantities import LISTS, TEXTS

_CHOICES = {"product.method": Product.Method.values, "product.status": Product.Status.values}
_REPEATED = (*TEXTS, *LISTS)


def sections(rows: list[grid.Row], faults: list[grid.Fault]) -> list[dict[str, Any]]:
    """The inputs by section, with a spare column for a new anchor and a spare row wherever a list can grow."""
    codes = _texts(next((row[1:] for row in rows if row and row[0] == "anchor.code"), []))
    wrong, titles = {fault[:2] for fault in faults}, len(rows) - len(without_titles(rows))
    spare: list[grid.Row] = [[key] for key in (*_REPEATED, "", "", "")]
    found: dict[str, dict[str, Any]] = {}
    for index, (key, *cells) in enumerate(row or [""] for row in rows + spare):
        texts = _texts(cells)
        if index < titles or (index < len(rows) and not texts and key in ("", *_REPEATED)):
            continue
        (section, title, unit), wide = grid.describe(key), grid.is_per_anchor(key)
        headings = [*codes, "new"] if wide else LISTS[key][1] if key in LISTS else [""]
        texts += [""] * (len(headings) - len(texts))
        labels = [*headings, *[""] * len(texts)]
        line = {
            "index": index,
            "key": key,
            "title": "" if key in LISTS else title,
            "unit": unit,
            "bad_key": (index, 0) in wrong,
            "fixed": key.startswith(("product.", "anchor.", "only.")) or key in _REPEATED,
            "choices": _CHOICES[key] if texts[0] in _CHOICES.get(key, ()) else None,
            "cells": [(text, labels[column], (index, column + 1) in wrong) for column, text in enumerate(texts)],
        }
        found.setdefault(section, {"title": section, "headings": headings, "wide": wide, "lines": []})
        found[section]["lines"].append(line)
    return list(found.values())


def _texts(cells: grid.Row) -> list[str]:
    return without_empty_end(list(map(grid.cell_text, cells)))
