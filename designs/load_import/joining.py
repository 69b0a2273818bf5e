"""Makes whole tables of a report's pages and parts, each with its units."""

import re

from openpyxl.utils import get_column_letter

from designs.schema import shown
from holdfast.tables import TableError

from .columns import AXES
from .rows import MAX_ROWS, Table
from .scanning import Scanner
from .unit_lines import units_in_title

_PART = re.compile(r"Part (\d+) of (\d+)", re.IGNORECASE)


def extend(table: Table, more: Table) -> None:
    table.rows += more.rows
    table.other_lines += more.other_lines
    table.sums += more.sums
    table.unread += more.unread
    table.remarks += [remark for remark in more.remarks if remark not in table.remarks]
    table.warnings += more.warnings
    if len(table.rows) > MAX_ROWS:
        raise TableError(f"The table has more than {MAX_ROWS:,} rows.")


def whole_tables(scanner: Scanner) -> list[Table]:
    """Pages with the same columns joined, and then the parts of a table that was too wide for the page."""
    joined: dict[tuple[str, ...], Table] = {}
    for page in scanner.tables:
        if page.rows:
            _units_from_a_column(page)
            _units_from_afar(page, scanner.units_lines)
        key = (page.title if page.kind in ("foreign", "applied") else "", page.kind, *page.words)
        if page.kind == "reactions" and (earlier := joined.pop(("", "untitled", *page.words), None)):
            earlier.kind, joined[key] = page.kind, earlier
        if (table := joined.setdefault(key, page)) is not page:
            extend(table, page)
    parts = [table for table in joined.values() if table.kind == "reactions" and _PART.search(table.title)]
    for part in parts[1:]:
        _widen(parts[0], part)
    if parts and len(parts[0].components) < len(AXES):
        raise TableError(f"'{shown(parts[0].title)}' lacks its other parts, which hold the remaining components.")
    return [table for table in joined.values() if not any(table is part for part in parts[1:])]


def _units_from_a_column(table: Table) -> None:
    if (index := table.role("unit")) is None:
        return
    units: dict[str, list[str]] = {}
    for position, row in enumerate(table.rows):
        if (text := row.cells[index]) not in units:
            force, moment = units_in_title(f"Units: {text[:100]}")
            named = ((moment or "") if "M" in column.axis else force or "" for column in table.columns)
            units[text] = [own or unit for own, unit in zip(row.units, named, strict=False)]
        table.rows[position] = row._replace(units=units[text])


def _units_from_afar(table: Table, lines: list[tuple[int, str]]) -> None:
    """For a table that names no unit: the report's last word on units above it, else its first below."""
    figures = table.components
    if any(table.rows[0].units[at] for at in figures):
        return
    above = [line for line in lines if line[0] <= table.starts]
    nearest = (*reversed(above[-50:]), *lines[len(above) :][:50])
    named = [(number, *units_in_title(table.without_symbols(line))) for number, line in nearest]
    for number, force, _ in named:
        if force:
            moment = next((moment for _, other, moment in named if moment and other == force), "")
            units = [(moment if "M" in column.axis else force) for column in table.columns]
            table.rows = [
                row if any(row.units[at] for at in figures) else row._replace(units=units) for row in table.rows
            ]
            table.remarks.append(f"The units are those of row {number}.")
            return


def _widen(table: Table, part: Table) -> None:
    shared = [(table.words.index(word), index) for index, word in enumerate(part.words) if word in table.words]
    added = [index for index, word in enumerate(part.words) if word not in table.words]
    if len(part.rows) != len(table.rows):
        raise TableError(f"The parts of '{shown(table.title)}' differ in their number of rows.")
    units: dict[tuple[int, int], list[str]] = {}
    for position, (row, more) in enumerate(zip(table.rows, part.rows, strict=True)):
        if wrong := [index for own, index in shared if row.cells[own] != more.cells[index]]:
            raise TableError(
                f"Row {more.number}, column {get_column_letter(wrong[0] + 1)} differs from row {row.number}."
            )
        both = units.setdefault((id(row.units), id(more.units)), row.units + [more.units[index] for index in added])
        cells = row.cells[: len(table.columns)] + [more.cells[index] for index in added]
        table.rows[position] = row._replace(cells=cells, units=both)
    table.columns = table.columns + [part.columns[index] for index in added]
