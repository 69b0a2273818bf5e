"""A product as rows of cells, for the editor, for spreadsheets and for comparing.

A row is a key, then its cells. A sheet is the same product in the shape of a product file.
"""

from typing import Any

from .grid_reading import Fault, GridError, Sheet, cell_text, sheet_from
from .parts import place_of
from .quantities import ANCHOR_ROWS, FACTORS, LISTS, PRODUCT_ROWS, QUANTITIES, RESTRICTIONS, TEXTS

__all__ = [
    "Fault",
    "GridError",
    "Row",
    "Sheet",
    "cell_text",
    "describe",
    "differences",
    "is_per_anchor",
    "rows_of",
    "sheet_from",
]

Row = list[Any]


def rows_of(sheet: Sheet) -> list[Row]:
    columns = sheet.get("anchors", {})
    codes = columns.get("code", [])
    rows: list[Row] = [[f"product.{name}", sheet.get(name)] for name in PRODUCT_ROWS]
    rows += [[f"anchor.{name}", *columns.get(name, [])] for name in ANCHOR_ROWS]
    for name in RESTRICTIONS:
        rows.append(
            [f"only.{name}", *("yes" if c in sheet.get("restrictions", {}).get(name, ()) else None for c in codes)]
        )
    rows += [[f"finish {f['code']} {f['exposure']} {f['name']}", *f["torque"]] for f in sheet.get("finishes", ())]
    rows += [[key, *cells] for key, cells in sheet.get("values", {}).items()]
    rows += [
        [f"{key} at {at}", *cells] for key, table in sheet.get("tables", {}).items() for at, cells in table.items()
    ]
    rows += [
        [f"{key} at {at}", value] for key, table in sheet.get("factors", {}).items() for at, value in table.items()
    ]
    rows += [[key, text] for key, name in TEXTS.items() for text in sheet.get(name, ())]
    for key, (name, fields) in LISTS.items():
        for entry in sheet.get(name, ()):
            rows.append([key, *(" ".join(entry.get(f, ())) if f == "anchors" else entry.get(f) for f in fields)])
    finishes = tuple(finish["code"] for finish in sheet.get("finishes", ()))
    # PostgreSQL does not keep the order of a sheet's keys.
    return sorted(rows, key=lambda row: place_of(row[0], finishes))


def describe(key: str) -> tuple[str, str, str]:
    """A row's section, title and unit, for programs. The site's pages use `wording.py`."""
    word, *rest = key.split() or [""]
    group, _, name = word.partition(".")
    if group == "product":
        return "Product", PRODUCT_ROWS.get(name, ""), ""
    if group == "anchor":
        return "Anchors", *ANCHOR_ROWS.get(name, ("", ""))
    if group == "only":
        return "Anchors", RESTRICTIONS.get(name, ""), "yes"
    if word == "finish":
        return "Finishes and their torques", "Torque; empty where not offered", "Nm"
    if word in FACTORS:
        return "Factors", "Concrete factor at f_ck" if word == "f_b" else "Direction factor at an angle", ""
    if word in TEXTS:
        return "Materials and installation steps", word.capitalize(), ""
    if word in LISTS:
        return LISTS[word][0].capitalize(), ", ".join(LISTS[word][1]), ""
    if quantity := QUANTITIES.get(word):
        return quantity.section, " ".join([quantity.title, *(part for part in rest if part != "any")]), quantity.unit
    return "Other rows", "", ""


def is_per_anchor(key: str) -> bool:
    word = (key.split() or [""])[0]
    return not (word.startswith("product.") or word in FACTORS or word in TEXTS or word in LISTS)


def differences(old: Sheet | None, new: Sheet | None) -> list[tuple[str, str, str]]:
    def cells(sheet: Sheet | None) -> dict[str, str]:
        found: dict[str, str] = {}
        for key, *row in rows_of(sheet) if sheet else ():
            texts = list(map(cell_text, row))
            if sheet and is_per_anchor(key):
                found |= {f"{key} · {code}": text for code, text in zip(sheet["anchors"]["code"], texts, strict=False)}
            elif key in LISTS or key in TEXTS:
                found[f"{key}: {' | '.join(texts)}"] = "present"
            else:
                found[key] = texts[0]
        return found

    before, after = cells(old), cells(new)
    return [(k, before.get(k, ""), after.get(k, "")) for k in before | after if before.get(k, "") != after.get(k, "")]
