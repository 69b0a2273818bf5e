"""Finds the table of support reactions in a file, among whatever else it holds."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from json import detect_encoding

from designs.schema import shown
from holdfast import tables
from holdfast.code_pages import CODE_PAGES, possible_code_pages
from holdfast.tables import TableError

from . import titles
from .columns import AXES, MAX_COLUMNS, Column
from .dialects import Line, add_staad_input, with_headers
from .joining import extend, whole_tables
from .rows import MAX_ROWS, Row, Table
from .scanning import Scanner

__all__ = ["AXES", "MAX_REPORT_SIZE", "MAX_ROWS", "Column", "Row", "Table", "Undecided", "find_table"]

MAX_REPORT_SIZE = 50 * 2**20
ALL_SHEETS = "*"

_CASE_SHEET = re.compile(r"(?:LC|CO|RC|DS|LF|LK|EK) ?\d")
_TABLE_NUMBER = re.compile(r"(?<=\d) - \d\.\d+ (?:Nodes|Knoten).*")  # RFEM 5's "LC1 - 4.1 Nodes"
_QUOTED_CELL = re.compile(r'"(?<![^;,\t\n]")(?:[^"]|""){0,300}"(?![^;,\t\n])')


class Undecided(TableError):
    """The file can be read in several ways. `argument` of find_table takes one of the keys of `options`."""

    def __init__(self, message: str, argument: str = "", options: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.argument, self.options = argument, options or {}


def find_table(raw: bytes, sheet: str = "", encoding: str = "", number: int = 0) -> tuple[Table, str]:
    """The table, and a remark on which sheet it is. `number` chooses among several tables of reactions, from 1."""
    is_text = not raw.startswith(tables.WORKBOOK_MARKS) and raw[:100].strip(b"\0")
    if not is_text and tables.is_workbook(raw):
        return _in_workbook(raw, sheet, number)
    if len(raw) > MAX_REPORT_SIZE:
        raise TableError(f"The report is larger than {MAX_REPORT_SIZE // 2**20} MB. Export the reactions alone.")
    text, page = _decoded(raw, encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a\0")
    if '"' in text:
        text = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", " "), text)
    table = _chosen(_tables_in(partial(with_headers, text.split("\n"))), number)
    if any(column.family == "staad" for column in table.columns):
        add_staad_input(table, text)
    if page is None and (word := _first_word_beyond_ascii(table)):
        readings = {name: word.encode("latin-1").decode(name, "replace") for name in CODE_PAGES}
        options = {name: f"{title}: {shown(readings[name])}" for name, title in CODE_PAGES.items()}
        listed = "; ".join(f"{name} gives '{shown(readings[name])}'" for name in CODE_PAGES)
        raise Undecided(f"Say which encoding the file has, or save it as UTF-8: {listed}.", "encoding", options)
    if page:
        table.remarks.append(f"The text is read in the encoding {page} ({CODE_PAGES.get(page, 'as chosen')}).")
    return table, ""


def _tables_in(lines: Callable[[], Iterable[tuple[int, Line]]], sheet: str = "") -> list[Table]:
    """A model's applied loads are read only where there is nothing else, so that they never disturb a report."""
    found = whole_tables(Scanner(sheet).scan(lines()))
    if not any(map(_is_usable, found)) and any(table.kind == "applied" for table in found):
        return whole_tables(Scanner(sheet, reads_applied=True).scan(lines()))
    return found


def _only_applied(found: list[Table]) -> bool:
    return all(table.kind == "applied" for table in found if _is_usable(table))


def _decoded(raw: bytes, encoding: str) -> tuple[str, str | None]:
    """The text, and its code page: empty for Unicode, None if in doubt."""
    unicode = detect_encoding(raw)
    try:
        return raw.decode(unicode), ""
    except UnicodeDecodeError:
        if unicode not in ("utf-8", "utf-8-sig"):
            raise TableError(f"The file's encoding is {unicode.upper()}, but it is damaged or cut short.") from None
    pages = [encoding] if encoding else possible_code_pages(raw)
    if len(pages) != 1:
        return raw.decode("latin-1"), None
    try:
        return raw.decode(pages[0]), pages[0]
    except (LookupError, ValueError):
        raise TableError(f"The file is not in the encoding '{shown(encoding)}'.") from None


def _first_word_beyond_ascii(table: Table) -> str:
    """A doubtful code page matters only if it touches the table."""
    lines = ([*row.cells[: len(table.columns)], row.heading] for row in table.rows)
    for cells in (*lines, list(table.case_titles.values()), [column.title for column in table.columns]):
        if not "".join(cells).isascii():
            return next(cell for cell in cells if not cell.isascii())[:40]
    return ""


def _wanted(first_rows: list[list[str]]) -> bool:
    return not (first_rows and first_rows[0] and titles.names_another_table(first_rows[0][0]))


def _in_workbook(raw: bytes, sheet: str, number: int) -> tuple[Table, str]:
    found = {
        name: _tables_in(partial(enumerate, rows, 1), name)
        for name, rows in tables.workbook(raw, MAX_ROWS, _wanted, MAX_COLUMNS + 1).items()
    }
    usable = [name for name in found if any(map(_is_usable, found[name]))]
    if others := [name for name in usable if name == sheet or not _only_applied(found[name])]:
        usable = others
    if sheet == ALL_SHEETS and usable:
        return _all_sheets([_chosen(found[name], number) for name in usable]), f"Read from {len(usable)} sheets."
    names = [sheet] if sheet else [name for name in usable if name.lower() == "joint reactions"] or usable
    if len(names) > 1 or (sheet and usable and not found.get(sheet)):
        options = {name: name for name in usable} | {ALL_SHEETS: "All of them"}
        raise Undecided(f"Say which sheet to read: {', '.join(usable)}; or {ALL_SHEETS} for all.", "sheet", options)
    table = _chosen(found[names[0]] if usable else [table for each in found.values() for table in each], number)
    if _CASE_SHEET.match(table.sheet) and table.roles("node") and not table.roles("case"):
        _name_rows_by_sheet(table)
    if others := [name for name in usable if name != table.sheet]:
        table.remarks.append(f"Sheets not read: {', '.join(others)}.")
    return table, f"Read from the sheet {table.sheet}."


def _name_rows_by_sheet(table: Table) -> None:
    case = _TABLE_NUMBER.sub("", table.sheet)
    table.rows = [row._replace(heading=row.heading or case) for row in table.rows]


def _all_sheets(found: list[Table]) -> Table:
    """Some programs give each load case a sheet."""
    for table in found:
        if table.words != found[0].words:
            raise TableError(f"The sheet {table.sheet} has other columns than {found[0].sheet}. Import one at a time.")
        _name_rows_by_sheet(table)
    for table in found[1:]:
        extend(found[0], table)
    return found[0]


def _is_usable(table: Table) -> bool:
    """Sums without nodes are the whole structure's."""
    if table.kind == "summary":
        return bool(table.rows and (table.has_own_signs or table.roles("node") or table.roles("node/case")))
    return bool(table.rows)


def _described(table: Table) -> str:
    return f"'{shown(table.title)}' in row {table.starts}" if table.title else f"the table in row {table.starts}"


def _chosen(found: list[Table], number: int) -> Table:
    usable = [table for table in found if _is_usable(table)]
    if not usable:
        raise TableError(_why_none(found))
    best = [table for table in usable if table.kind not in ("summary", "doubtful")] or usable
    titled = [table for table in best if table.kind == "reactions"]
    if not number and len(titled) == 1:
        table = titled[0]
    elif len(best) == 1 or 0 < number <= len(best):
        table = best[min(max(number, 1), len(best)) - 1]
    else:
        options = {str(index): _described(table) for index, table in enumerate(best[:20], start=1)}
        listed = "; ".join(f"{index} is {description}" for index, description in options.items())
        message = f"There are tables with other columns. Import one table at a time, and say which: {listed}."
        raise Undecided(message, "number", options)
    if table.kind == "summary":
        table.warnings.append(f"The table '{shown(table.title)}' is a summary, which may lack load cases that govern.")
    if table.kind == "doubtful":
        table.warnings.append(f"The table is titled '{shown(table.title)}'. Check that it holds the plate's loads.")
    if others := [_described(other) for other in found if other is not table and (other.rows or other.title)]:
        table.remarks.append(f"Other tables left out: {', '.join(others[:6])}{', …' * (len(others) > 6)}.")
    if not number and (rivals := [_described(other) for other in best if other is not table]):
        table.warnings.append(f"Forces that were not imported stand in {rivals[0]}.")
    return table


def _why_none(found: list[Table]) -> str:
    if names := list(
        dict.fromkeys(f"'{shown(table.title)}'" for table in found if table.kind in ("foreign", "summary", "applied"))
    ):
        return (
            f"The file holds {' and '.join(names[:3])}, not the reactions of single supports. "
            "Export the table of joint or support reactions."
        )
    if found:
        return f"No row of loads follows the header in row {found[0].starts}."
    return "No header names the forces, such as N, Vx, Vy or FX, FY, FZ."
