"""The admin's data-sheet editor. Typing, importing, copying, promoting and reverting all end in its review."""

import json
from hashlib import sha256
from typing import Any

from django.http import HttpRequest
from openpyxl.utils import get_column_letter

from holdfast.database import exclusively
from holdfast.tables import Rows, TableError, read_rows

from . import changes, grid
from .models import Product
from .quantities import LISTS, NEEDED, OPTIONAL, TEXTS

_HEADER = ["Key", "Meaning", "Unit", "Values: one column for each anchor"]
_CHOICES = {"product.method": Product.Method.values, "product.status": Product.Status.values}


def template_rows(sheet: grid.Sheet) -> list[grid.Row]:
    """With an empty row for each figure that the method can use."""
    rows, method = grid.rows_of(sheet), sheet["method"]
    wanted = [*NEEDED[method], *OPTIONAL[method], "d_f", "price"]
    wanted += [] if sheet.get("finishes") else ["finish zinc dry Zinc"]
    wanted += (
        [] if sheet.get("factors") or method == "assessment" else ["f_b at 20", "f_beta at 0"][: 1 + (method == "cc")]
    )
    keys = {row[0] for row in rows}
    return rows + [[key] for key in wanted if key not in keys and key.split()[0] not in keys]


def exported(sheet: grid.Sheet) -> Rows:
    return [list(_HEADER), *([key, *grid.describe(key)[1:], *cells] for key, *cells in template_rows(sheet))]


def imported(raw: bytes) -> list[grid.Row]:
    """The file's rows in their places, without the two columns of explanation. Raises TableError."""
    rows = [row[:1] + row[3:] for row in read_rows(raw, "product.code")]
    if not any(any(row[1:]) for row in rows):
        raise TableError("The table has no values. They start in column D.")
    return rows


def posted_rows(request: HttpRequest) -> list[grid.Row]:
    return [request.POST.getlist(name) for name in request.POST if name.startswith("row-")]


def fingerprint(sheet: object) -> str:
    return sha256(json.dumps(sheet, sort_keys=True).encode()).hexdigest()


def sections(rows: list[grid.Row], faults: list[grid.Fault]) -> list[dict[str, Any]]:
    """The inputs by section, with a spare column for a new anchor and a spare row wherever a list can grow."""
    codes = next((row[1:] for row in rows if row and row[0] == "anchor.code"), [])
    codes = [grid.cell_text(code) for code in codes]
    while codes and not codes[-1]:
        codes.pop()
    wrong = {fault[:2] for fault in faults}
    found: dict[str, dict[str, Any]] = {}
    first = next((index for index, row in enumerate(rows) if row and str(row[0]).lower().startswith("product.")), 0)
    repeatable = [*TEXTS, *LISTS]
    spare: list[grid.Row] = [[key] for key in (*repeatable, "", "", "")]
    for index, (key, *cells) in enumerate(row or [""] for row in rows + spare):
        texts = list(map(grid.cell_text, cells))
        while texts and not texts[-1]:
            texts.pop()
        if index < first or (index < len(rows) and not texts and key in ("", *repeatable)):
            continue
        section, title, unit = grid.describe(key)
        wide = grid.is_per_anchor(key)
        width = len(codes) + 1 if wide else len(LISTS[key][1]) if key in LISTS else 1
        texts += [""] * (width - len(texts))
        headings = [*codes, "new"] if wide else LISTS[key][1] if key in LISTS else [""]
        line = {
            "index": index,
            "key": key,
            "title": "" if key in LISTS else title,
            "unit": unit,
            "bad_key": (index, 0) in wrong,
        }
        line["fixed"] = key.startswith(("product.", "anchor.", "only.")) or key in repeatable
        line["choices"] = _CHOICES[key] if texts[0] in _CHOICES.get(key, ()) else None
        labels = [*headings, *[""] * len(texts)]
        line["cells"] = [(text, labels[n], (index, n + 1) in wrong) for n, text in enumerate(texts)]
        found.setdefault(section, {"title": section, "headings": headings, "wide": wide, "lines": []})["lines"].append(
            line
        )
    return list(found.values())


def review(request: HttpRequest, rows: list[grid.Row], code: str | None, in_file: bool) -> dict[str, Any]:
    """What would change and what stands in the way. Applies it if this very change was reviewed and confirmed."""
    try:
        sheet = grid.sheet_from(rows)
    except grid.GridError as error:
        return {"faults": error.faults, "errors": [_located(fault, rows, in_file) for fault in error.faults[:30]]}
    before = changes.current_sheet(sheet["code"])
    if code is None and before:
        return {"errors": [f"The code {sheet['code']} is taken. To change that product, open it and import there."]}
    if code not in (None, sheet["code"]):
        return {"errors": [f"The code must stay {code}, since designs refer to it. Copy the product instead."]}
    if before and request.POST.get("base", fingerprint(before)) != fingerprint(before):
        stale = ["Someone changed this product meanwhile. The list below compares yours with theirs."]
    else:
        stale = []

    token = fingerprint([before, sheet])
    reasons = dict(zip(request.POST.getlist("finding"), request.POST.getlist("reason"), strict=False))
    found = changes.obstacles(sheet["code"], sheet)
    doubts = [(f.text, " ".join(reasons.get(f.text, "").replace("\0", "").split())) for f in found if not f.impossible]
    context: dict[str, Any] = {
        "errors": [finding.text for finding in found if finding.impossible],
        "warnings": stale,
        "doubts": doubts,
        "differences": grid.differences(before, sheet) if before else [],
    }
    if context["errors"]:
        return context
    if "apply" in request.POST and request.POST.get("reviewed") == token and all(reason for _, reason in doubts):
        accepted = [*sheet.get("accepted", ()), *({"finding": text, "reason": reason} for text, reason in doubts)]
        with exclusively("catalogue"):
            if changes.current_sheet(sheet["code"]) == before:
                summary = request.POST.get("summary", "").replace("\0", "")[:500] or ("Edited" if before else "Added")
                changes.apply(sheet["code"], sheet | {"accepted": accepted}, request.user.get_username(), summary)
                return {"applied": sheet["code"]}
    return context | {"token": token, "impact": changes.preview(sheet["code"], sheet)}


def _located(fault: grid.Fault, rows: list[grid.Row], in_file: bool) -> str:
    if fault.row >= len(rows):
        return fault.message.capitalize()
    key = str((rows[fault.row] or [""])[0])[:60]
    if in_file:
        column = get_column_letter(fault.column + 3 if fault.column else 1)
        return f"Row {fault.row + 1}, column {column} ({key}): {fault.message}"
    return f"{key}{f', cell {fault.column}' if fault.column else ''}: {fault.message}"
