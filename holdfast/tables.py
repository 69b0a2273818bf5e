"""Tables as CSV and XLSX. Text stays text, on the way out and on the way in."""

import csv
import re
from collections.abc import Callable, Sequence
from io import BytesIO, StringIO
from itertools import islice
from typing import Any
from zipfile import ZipFile

from django.conf import settings
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from . import old_workbook
from .text import decode, number_text

Rows = list[list[Any]]

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
WORKBOOK_MARKS = (b"PK\x03", _OLD_WORKBOOK)

_FORMULA = ("=", "+", "-", "@")
_MAX_ROWS, _MAX_COLUMNS = 2000, 100
_NOT_XML = re.compile(r"[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_NOT_IN_SHEET_TITLE = re.compile(r"[\\/*?:\[\]]")


class TableError(ValueError):
    pass


def as_csv(rows: Rows) -> bytes:
    def text(cell: Any) -> Any:
        if isinstance(cell, float):
            return number_text(cell)
        return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) else cell

    csv.writer(stream := StringIO()).writerows(map(text, row) for row in rows)
    return stream.getvalue().encode("utf-8-sig", errors="replace")  # Excel needs the mark to read UTF-8


def as_xlsx(rows: Rows, title: str, widths: Sequence[int]) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _NOT_IN_SHEET_TITLE.sub(" ", _NOT_XML.sub("", title))[:31] or "Sheet"
    sheet.freeze_panes = "A2"
    for row in rows:
        sheet.append([_NOT_XML.sub("", cell) if isinstance(cell, str) else cell for cell in row])
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for cell in (cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)):
        cell.data_type, cell.number_format = "s", "@"  # never a formula, nor a date when it is edited
        if cell.row == 1:
            cell.font = Font(bold=True)
    book.save(stream := BytesIO())
    return stream.getvalue()


class Exact(str):
    """A workbook's numeric cell, which no decimal mark can make ambiguous."""


def read_rows(raw: bytes, landmark: str) -> list[list[str]]:
    """The sheet, or the way of separating cells, in which some row begins with `landmark`."""
    if is_workbook(raw):
        readings = list(workbook(raw, _MAX_ROWS).values())
    else:
        readings = [delimited(text_of(raw), separator) for separator in ",;\t|"]
    for rows in readings:
        if len(rows) > _MAX_ROWS:
            raise TableError(f"The table has more than {_MAX_ROWS} rows.")
        if any(row and row[0].strip().lower() == landmark for row in rows):
            return [[re.sub(r"^'(?=\s*[=+@-])", "", cell) for cell in row] for row in rows]
    raise TableError(f"No row begins with {landmark}. Start from the template or from an export.")


def is_workbook(raw: bytes) -> bool:
    if len(raw) > settings.MAX_FILE_SIZE:
        raise TableError("The file is larger than 10 MB.")
    return raw.startswith(WORKBOOK_MARKS)


def text_of(raw: bytes) -> str:
    try:
        return decode(raw)
    except UnicodeDecodeError:
        raise TableError("The file is not text in a known encoding. Save it as CSV UTF-8, or as XLSX.") from None


def delimited(text: str, separator: str) -> list[list[str]]:
    try:
        return list(csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return []


def _cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(number_text(value))
    return "" if value is None else str(value)


def workbook(
    raw: bytes, max_rows: int, wanted: Callable[[Rows], bool] = bool, max_columns: int = _MAX_COLUMNS
) -> dict[str, list[list[str]]]:
    """The sheets whose first rows are `wanted`, by name."""
    if raw.startswith(_OLD_WORKBOOK):
        if (old := old_workbook.sheets_of(raw)) is None:
            raise TableError("The .xls workbook is damaged, or has a password. Save it as XLSX, without one.")
        every = {name: [list(map(_cell, row[:max_columns])) for row in rows] for name, rows in old.items()}
        return {name: rows for name, rows in every.items() if wanted(rows[:20])}
    try:
        if sum(part.file_size for part in ZipFile(BytesIO(raw)).infolist()) > 2 * settings.MAX_FILE_SIZE:
            raise TableError("The workbook unpacks to more than 20 MB.")
        sheets = {}
        for sheet in load_workbook(BytesIO(raw), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            cells = (list(map(_cell, row[:max_columns])) for row in sheet.iter_rows(values_only=True))
            if wanted(rows := list(islice(cells, 20))):
                sheets[sheet.title] = rows = rows + list(islice(cells, max_rows))
                if len(rows) > max_rows:
                    raise TableError(f"The sheet {sheet.title} has more than {max_rows:,} rows.")
    except TableError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        raise TableError("The workbook is damaged, or not XLSX.") from error
    return sheets
