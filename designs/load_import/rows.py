"""A table as it was found, before its signs and units are read."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from .columns import KNOWN, ROLES, Column
from .titles import Kind
from .values import is_number

MAX_ROWS = 200_000


class Row(NamedTuple):
    number: int
    cells: list[str]
    units: list[str]  # they may change at a page break
    heading: str = ""  # the line above it that names its load case or its node


@dataclass
class Table:
    columns: list[Column]
    separator: str
    rows: list[Row] = field(default_factory=list)
    other_lines: int = 0
    title: str = ""
    kind: Kind = "untitled"
    sheet: str = ""
    starts: int = 0  # the header's row
    sums: list[Row] = field(default_factory=list)  # left out, and so are extremes
    unread: list[int] = field(default_factory=list)  # the lines after its end that hold figures
    hint_of_units: str = ""  # a line above it that may name them
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    source: str = ""  # where the report says more than the header does
    case_titles: dict[str, str] = field(default_factory=dict)  # by the case's number
    unfactored: set[str] = field(default_factory=set)  # cases that the report defines as no combinations

    def role(self, name: str) -> int | None:
        return next(iter(self.roles(name)), None)

    def roles(self, name: str) -> list[int]:
        """Every column that could play it, the likeliest first."""
        words = self.words
        return [words.index(word) for word in ROLES[name] if word in words]

    def without_symbols(self, line: str) -> str:
        """Near a column N or T, `Tension (N)` and `Force T` name no unit."""
        has_symbols = any(column.title in ("N", "T") for column in self.columns)
        return re.sub(r"\([NT]\)|^\W*\w+\s+[NT]\W*$", "", line) if has_symbols else line

    @property
    def words(self) -> list[str]:
        return [column.word for column in self.columns]

    @property
    def has_own_signs(self) -> bool:
        return any(column.family == "actions" for column in self.columns)

    @property
    def components(self) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.axis]

    @property
    def unknown_labels(self) -> list[int]:
        """Columns to the left of the forces, whose titles say nothing that we know."""
        return [index for index in range(self.components[0]) if self.columns[index].word not in KNOWN]

    @property
    def unknown_columns(self) -> list[int]:
        """The same, wherever they stand."""
        return [index for index, column in enumerate(self.columns) if not column.axis and column.word not in KNOWN]

    @property
    def labels(self) -> list[int]:
        """What names a row: the columns to the left of the forces, and its node and case wherever they stand."""
        named = (self.role(name) for name in ("node", "node/case", "case"))
        return sorted({*range(self.components[0]), *(index for index in named if index is not None)})

    @property
    def candidates(self) -> list[int]:
        """Columns that hold, or might hold, a force or a moment."""
        return [
            index
            for index, column in enumerate(self.columns)
            if column.axis or (column.word not in KNOWN and self.rows and is_number(self.rows[0].cells[index]))
        ]
