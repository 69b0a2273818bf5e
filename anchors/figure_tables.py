"""The figures on a product's page: a table for each part, with one column for each anchor."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .grid import Sheet, is_per_anchor, rows_of
from .parts import PARTS, group_of
from .quantities import NOT_DECISIVE
from .wording import Label, Wording

_NAMES = ("anchor.code", "anchor.name", "anchor.size")


class Figures(NamedTuple):
    key: str
    heading: str
    label: Label
    cells: list[str]


def tables_of(sheet: Sheet) -> dict[str, list[Figures]]:
    """By the part's title."""
    tables = defaultdict(list)
    for figures in figures_of(sheet):
        tables[PARTS[group_of(figures.key)[0]].title].append(figures)
    return dict(tables)


def figures_of(sheet: Sheet) -> Iterator[Figures]:
    rows = rows_of(sheet)
    wording = Wording.of(rows)
    for key, *cells in rows:
        if is_per_anchor(key) and key not in _NAMES and any(cell is not None for cell in cells):
            label = wording.label(key)
            yield Figures(key, wording.heading(key), label, [_cell(cell, label.unit) for cell in cells])


def _cell(value: float | str | None, unit: str) -> str:
    if value is None or isinstance(value, str):
        return "not decisive" if value == NOT_DECISIVE else value or "–"
    # A bond strength has a decimal, and a steel's strength none.
    has_a_decimal = unit == "kN" or (unit == "N/mm²" and value < 100)
    return f"{value:.1f}" if has_a_decimal and round(value, 1) == value else f"{value:g}"
