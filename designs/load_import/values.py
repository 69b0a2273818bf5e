"""Numbers in a table's cells."""

import re
from collections.abc import Iterable

from holdfast.tables import Exact

from .unit_lines import units_in_title
from .units import FORCES, LENGTHS, UNITS, unit_named

# Programs written for release 1.1 take the units from here too.
__all__ = ["FORCES", "LENGTHS", "UNITS", "decimal_mark", "is_number", "number", "unit_named", "units_in_title"]


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?")


_NUMBERS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = str.maketrans("−\u00a0\u202f", "-  ")
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


def number(cell: str, mark: str) -> float | None:
    if isinstance(cell, Exact):
        return float(cell)
    cell = (cell if cell.isascii() else cell.translate(_PLAIN)).rstrip("<>")  # Robot marks extremes so
    return float(cell.translate(_TO_PYTHON[mark])) if _NUMBERS[mark].fullmatch(cell) else None


def is_number(cell: str) -> bool:
    return number(cell, ".") is not None or number(cell, ",") is not None


def decimal_mark(cells: Iterable[str]) -> tuple[str | None, str]:
    """The mark that the first telling cell shows; else None, and a cell that could be read both ways."""
    doubtful = ""
    for cell in cells:
        point, comma = number(cell, "."), number(cell, ",")
        if (point is None) != (comma is None):
            return "," if point is None else ".", ""
        if point != comma:
            doubtful = cell
    return (None, doubtful) if doubtful else (".", "")
