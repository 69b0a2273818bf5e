"""Finds a reaction table in a file: its columns, their units, and its rows."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from holdfast import tables
from holdfast.tables import TableError

from .values import is_number, unit_named, units_in_title

MAX_ROWS = 100_000

AXES = ("X", "Y", "Z", "MX", "MY", "MZ")
_FAMILIES = {
    "actions": "vx vy n - - t",
    "global": "fx fy fz - - -",
    "moments": "- - - mx my mz",
    "sap": "f1 f2 f3 m1 m2 m3",
    "scia": "rx ry rz - - -",
    "staad": "forcex forcey forcez momx momy momz",
    "rfem": "px py pz - - -",
}
_COMPONENTS = {
    word: (family, axis) for family, words in _FAMILIES.items() for word, axis in zip(words.split(), AXES, strict=True)
}
del _COMPONENTS["-"]
# For each role, the first of these headers that the table has.
_ROLES = {
    "node": ("label", "joint", "node", "nodeno", "point", "support", "jointlabel", "uniquename"),
    "node/case": ("nodecase",),
    "case": ("outputcase", "loadcase", "loadcasecombo", "combination", "combo", "case", "load", "lc", "name"),
    "type": ("casetype",),
    "step": ("steptype",),
    "step number": ("stepnumber", "stepnum"),
    "factor": ("factor",),
}
_KNOWN = {word for words in _ROLES.values() for word in words} | {"story"}
_FOOTER = re.compile(r"(sum|totals?|Σ)( of .*|:)?$", re.IGNORECASE)


class Column(NamedTuple):
    title: str
    word: str
    family: str
    axis: str
    unit: str  # as written


class Row(NamedTuple):
    number: int
    cells: list[str]
    units: list[str]  # they may change at a page break


@dataclass
class Table:
    columns: list[Column]
    separator: str
    rows: list[Row] = field(default_factory=list)
    other_lines: int = 0

    def role(self, name: str) -> int | None:
        words = [column.word for column in self.columns]
        return next((words.index(word) for word in _ROLES[name] if word in words), None)

    @property
    def candidates(self) -> list[int]:
        """Columns that hold, or might hold, a force or a moment."""
        return [
            index
            for index, column in enumerate(self.columns)
            if column.axis or (column.word not in _KNOWN and self.rows and is_number(self.rows[0].cells[index]))
        ]


def _column(title: str) -> Column:
    parts = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", title) or re.fullmatch(r"(.*\S)[\s_,/]+(\S+)", title)
    name, unit = parts.groups() if parts and (title[-1] in ")]" or unit_named(parts[2])) else (title, "")
    word = re.sub(r"[\W_]", "", name.lower())
    family, axis = _COMPONENTS.get(word) or _COMPONENTS.get(word.replace("ed", "")) or ("", "")
    return Column(title, word, family, axis, unit.strip())


def _header(cells: list[str]) -> list[Column] | None:
    columns = [_column(cell[:100]) for cell in cells]
    while columns and not columns[-1].title:
        columns.pop()
    components = sum(bool(column.axis) for column in columns)
    return columns if components and components + sum(column.word in _KNOWN for column in columns) > 1 else None


def _aligned(text: str) -> list[list[str]]:
    """Columns held apart by spaces. A line indented past the first header has left its node out."""
    rows, first_ends = [], 0
    for line in text.splitlines():
        cells = re.sub(r"\b(MOM|FORCE) ([XYZ])\b", r"\1-\2", line, flags=re.IGNORECASE).split()
        indent = len(line) - len(line.lstrip())
        if cells and not is_number(cells[-1]) and _header(cells):
            first_ends = indent + len(cells[0]) if _column(cells[0]).word in _ROLES["node"] else 0
        elif cells and first_ends and indent > first_ends:
            cells.insert(0, "")
        rows.append(cells)
    return rows


def _start(rows: list[list[str]]) -> tuple[int, int]:
    """How many components the first header has, and its row."""
    for index, cells in enumerate(rows[:200]):
        if columns := _header([cell.strip() for cell in cells[:60]]):
            return sum(bool(column.axis) for column in columns), index
    return 0, 0


def find_table(raw: bytes, sheet: str = "") -> tuple[Table, str]:
    """The table, and a remark on which sheet it is."""
    if tables.is_workbook(raw):
        found = {name: rows for name, rows in tables.workbook(raw, MAX_ROWS, _wanted).items() if _start(rows)[0]}
        reactions = [name for name in found if name.lower() == "joint reactions"]
        names = [sheet] if sheet else reactions or list(found)
        if len(names) > 1 or (sheet and sheet not in found):
            raise TableError(f"Say which sheet to read: {', '.join(found)}.")
        readings, remark = {"": found[names[0]]} if names else {}, f"Read from the sheet {', '.join(names)}."
    else:
        text, remark = tables.text_of(raw), ""
        if text.count("\n") > MAX_ROWS:
            raise TableError(f"The table has more than {MAX_ROWS:,} rows.")
        head = "\n".join(text.split("\n", 200)[:200])
        scores = {separator: _start(tables.delimited(head, separator))[0] for separator in "\t;,|"}
        best = max(scores, key=scores.__getitem__)
        readings = {best: tables.delimited(text, best)} if scores[best] else {" ": _aligned(text)}
    for separator, rows in readings.items():
        if _start(rows)[0]:
            return _parse(rows, separator), remark
    raise TableError("No header names the forces, such as N, Vx, Vy or FX, FY, FZ.")


def _wanted(first_rows: list[list[str]]) -> bool:
    return bool(_start(first_rows)[0])


def _names_units(figures: list[str], table: Table) -> bool:
    """N and T are both units and headers."""
    return any(map(unit_named, figures)) and figures != [column.title for column in table.columns if column.axis]


def _is_title(cells: list[str], titles: list[list[str]]) -> bool:
    """Repeated at a page break, or a footer without figures."""
    return bool(_FOOTER.match(cells[0])) or any(cells[0] and title and title[0].strip() == cells[0] for title in titles)


def _parse(rows: list[list[str]], separator: str) -> Table:
    start = _start(rows)[1]
    table = Table(_header([cell.strip() for cell in rows[start][:60]]) or [], separator)
    width, parts = len(table.columns), [index for index, column in enumerate(table.columns) if column.axis]
    labels = [index for index in map(table.role, ("node", "node/case", "case")) if index is not None]
    titled: tuple[str | None, str | None] = (None, None)
    units, before_rows = [""] * width, True
    for number, cells in enumerate(rows, start=1):
        cells = [cell if isinstance(cell, tables.Exact) else cell.strip() for cell in cells]
        cells += [""] * (width - len(cells))
        if not any(cells):
            continue
        figures = [cells[index] for index in parts]
        numeric = number > start and any(map(is_number, figures))
        if separator == " " and numeric and not is_number(cells[-1]) and sum(map(is_number, cells)) < 2:
            numeric = False
        if numeric and separator == " " and "page" in " ".join(cells).lower():
            numeric = False
        if numeric and not any(_FOOTER.match(cells[index]) for index in labels or [0]):
            if any(cells[width:]):
                raise TableError(f"Row {number} has more cells than the header. Is the separator also a decimal mark?")
            table.rows.append(Row(number, cells, units))
            before_rows = False
        elif numeric:
            table.other_lines += 1
        elif number > start and before_rows and _names_units(figures, table):
            units = [cell or unit for cell, unit in zip(cells, units, strict=False)]
        elif number > start and (columns := _header(cells[:60])):
            if [column.word for column in columns] != [column.word for column in table.columns]:
                raise TableError(f"Row {number} starts a table with other columns. Import one table at a time.")
            written = (
                c.unit or (c.axis and titled["M" in c.axis]) or unit for c, unit in zip(columns, units, strict=True)
            )
            units, before_rows = list(written), True
        elif "unit" in (line := " ".join(cells)).lower() and any(units_in_title(line)):
            titled = units_in_title(line)
        elif number > start and separator != " " and any(figures) and not _is_title(cells, rows[:start]):
            table.rows.append(Row(number, cells, units))  # so that its first bad cell is named
        else:
            table.other_lines += number > start
    return table
