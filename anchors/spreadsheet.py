"""A product as a spreadsheet: its rows, with two columns of explanation after each key."""

import re

from holdfast.tables import Rows, TableError, read_rows

from .draft import Draft
from .grid import Row, Sheet, is_per_anchor, rows_of
from .grid_reading import without_titles
from .parts import parsed
from .quantities import LATER_ROWS, LISTS, NO_TORQUE, NOT_DECISIVE, PRODUCT_ROWS
from .spelling import spelt
from .wording import FIELDS, Wording

_HEADER = ("Key", "Meaning", "Unit", "Values: one column for each anchor")
_HINTS = {"finish": f"; {NO_TORQUE} if it has none; empty where not offered", "N_Rk_p": f", or {NOT_DECISIVE}"}
_NUMBER = re.compile(r"\d+([.,]\d+)?")


def template_rows(sheet: Sheet) -> list[Row]:
    """With an empty row for each figure that this kind of product can use."""
    given = rows_of(sheet)
    draft = Draft(given)
    if draft.is_bonded and not any(key.startswith("tau_Rk ") for key in sheet.get("values", ())):
        draft.add_condition("hammer", "24", "40")
    # A draft holds text, and a spreadsheet wants numbers.
    typed = {tuple(line): row for row in given for line in Draft([row]).rows}
    return [typed.get(tuple(line), line) for line in draft.offered()]


def exported(sheet: Sheet) -> Rows:
    rows = template_rows(sheet)
    wording = Wording.of(rows)
    return [list(_HEADER), *([key, *_meaning_and_unit(key, wording), *cells] for key, *cells in rows)]


def _meaning_and_unit(key: str, wording: Wording) -> tuple[str, str]:
    word = parsed(key)[0].quantity
    if word.startswith("product."):
        return PRODUCT_ROWS[word.partition(".")[2]], ""
    if word in LISTS:
        return f"{wording.label(word)}, one to a row: {'; '.join(map(_field, LISTS[word][1]))}", ""
    # Without the symbol, which the key gives, and which a CSV in a Western code page cannot hold.
    label, scope = wording.label(key), wording.scope(parsed(key)[0])
    meaning = label.title + (f" ({scope})" if scope else "") + _HINTS.get(word, "")
    return meaning, "yes" if word.startswith("only.") else label.unit


def _field(name: str) -> str:
    label = FIELDS[name]
    if label.choices:
        return f"{label.title} ({', '.join(dict(label.choices))})"
    return label.title if label.symbol != name else name


def imported(raw: bytes) -> list[Row]:
    """The file's rows in their places, without the two columns of explanation. Raises TableError."""
    table = read_rows(raw, "product.code")
    rows = [row[:1] + row[3:] for row in table]
    if not any(any(row[1:]) for row in rows):
        raise TableError("The table has no values. They start in column D.")
    titles = len(table) - len(without_titles(table))
    for number, row in enumerate(table[titles:], start=titles + 1):
        # A row that starts too early would lose two values, and put the others under the wrong sizes.
        meaning, unit = (cell.strip().lower() for cell in [*row, "", "", ""][1:3])
        if row and row[0].strip() and (meaning in ("yes", "x") or any(map(_NUMBER.fullmatch, (meaning, unit)))):
            raise TableError(f"Row {number} ({row[0][:60]}) has a value in column B or C. Values start in column D.")
    return rows


def completed(rows: list[Row], present: Sheet) -> list[Row]:
    """A table without the row `product.form` is from release 1.1. What that could not hold stays as it is."""
    given = {spelt(str(row[0]).strip()) for row in rows if row}
    if "product.form" in given:
        return rows
    draft, codes, kept = Draft(rows), present["anchors"]["code"], []
    new_rows = {row[0] for row in draft.rows} - set(present.get("values", ()))
    for text, *cells in rows_of(present):
        key = parsed(text)[0]
        is_later = key.quantity in LATER_ROWS or key.finish or key.condition
        would_hide_a_new_row = key.finish and str(key.plain) in new_rows
        if text == "accepted" and cells[0] not in (row[1] for row in draft.rows if row[0] == text):
            kept.append([text, *cells])
        elif is_later and text not in given and not would_hide_a_new_row:
            if is_per_anchor(text):
                cells = [cells[codes.index(code)] if code in codes else None for code in draft.codes]
            kept.append([text, *cells])
    return rows + kept
