"""A line of a report as cells, as words, or as a header."""

import csv
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from holdfast.tables import Exact

from .aligned import Span, count_figures, header_spans
from .columns import KNOWN, Column, header_of
from .dialects import Line
from .unit_lines import UNITS_WORD, names_a_length, units_in_title

_MAY_BE_HEADER = re.compile(r"(?i)[fprmv]_?[xyz123]|force|mom|\b[nt](?:\b|_|ed\b)")


class Header(NamedTuple):
    columns: list[Column]
    separator: str  # empty for cells, a space for aligned text
    width: int  # with empty cells at its end
    spans: Sequence[Span] = ()


def text_of(line: Line) -> str:
    return line if isinstance(line, str) else "\t".join(filter(None, line))


def split(line: str, separator: str) -> list[str]:
    if '"' in line:
        try:
            return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
        except csv.Error:
            pass
    return [cell.strip() for cell in line.split(separator)]


@lru_cache(maxsize=256)
def _header_in_text(line: str) -> Header | None:
    found = [
        Header(columns, separator, len(cells))
        for separator in "\t;,|"
        if separator in line and (columns := header_of(cells := split(line, separator)))
    ]
    if found:
        return max(found, key=lambda header: sum(bool(column.axis) for column in header.columns))
    if count_figures(line)[0]:
        return None
    spans = header_spans(line := line.expandtabs())
    columns = header_of([line[start:end] for start, end in spans])
    if not columns or 2 * sum(bool(column.axis) or column.word in KNOWN for column in columns) < len(columns):
        return None  # a sentence
    return Header(columns, " ", len(columns), spans[: len(columns)])


def header_in(line: Line) -> Header | None:
    header = _header_in(line)
    return None if header and _is_about_units(header, text_of(line)[:500]) else header


def _is_about_units(header: Header, text: str) -> bool:
    """In `Unit: Force T Length m`, T is tonnes and no torsion."""
    forces = [column for column in header.columns if column.axis]
    if len(forces) > 1 or forces[0].unit or not re.search(r"(?i)\b[nt]\W*$", forces[0].title):
        return False
    return names_a_length(text) or (units_in_title(text)[0] in ("N", "tf") and bool(UNITS_WORD.match(text)))


def _header_in(line: Line) -> Header | None:
    if isinstance(line, str):
        return _header_in_text(line) if len(line) < 3000 and _MAY_BE_HEADER.search(line) else None
    words = ["" if isinstance(cell, Exact) else cell for cell in line]
    columns = header_of(words) if _MAY_BE_HEADER.search("\t".join(words)) else None
    return Header(columns, "", len(line)) if columns else None


def words_of(line: Line) -> str:
    """A title, without the separators that a spreadsheet pads it with."""
    return re.sub(r"[;,|]{2,}|[;|]", "\t", text_of(line)[:500]).strip(' \t"')


def furniture(line: str) -> str:
    """What stays the same when a title is repeated on another page."""
    return re.sub(r"[\d\W]", "", line)
