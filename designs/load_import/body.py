"""Under a header: which lines are rows, which are sums or titles, and where the table ends."""

import re
from collections.abc import Sequence
from typing import Literal

from designs.schema import shown
from holdfast.tables import Exact, TableError

from . import titles
from .aligned import Ruler, count_figures
from .columns import KNOWN, column_titled
from .dialects import Line
from .lines import Header, furniture, split, text_of, words_of
from .rows import MAX_ROWS, Row, Table
from .unit_lines import speaks_of_units, units_in_title
from .units import unit_named
from .values import is_number

_FIGURE = re.compile(r"[-+−]?[.,]?\d")
_FIGURES = re.compile(r"(?:[-+−]?+[.,]?+[0-9][0-9.,eE+\-'<>\u00a0\u202f]*+(?: [0-9]{3}[0-9.,]*+)*+\n)++")
_ECHO = re.compile(r"\s*\d+\. +[A-Za-z*]")
_OTHER_COMPONENT = re.compile(
    r"(?i)(?:[udrφϕ]|phi|fi|rot|[udr]_)[xyz123]\b.*|[xyz][- ]?(?:trans|rotan).*|axial|shear.*"
)
_SUM_WORDS = "sums?|summation|summe|endsumme|somme|suma|somma|soma|som|součet|totals?|totale|gesamt|razem|итого|сумма"
SUM = re.compile(rf"{titles.SIGMA}|(?:{_SUM_WORDS})\b", re.IGNORECASE)
PROGRAMS_SUM = re.compile(
    r"[Σ∑]\W*(?:$|[fpmr]?[xyz]\b|supp|load|rea[ck]|forc|lager|last|kräfte)|"
    r"summation\b|sum of (?:val|reac|forc|loads|supp)|check val",
    re.IGNORECASE,
)
# An engineer may call a load case so. `cases.py` then tells by its figures.
_SUM_OR_CASE = re.compile(
    r"summation\b(?!.*rea[ck])|(?:sum of|[Σ∑]\W*) ?(?:loads?|forces?|lasten|kräfte)\b", re.IGNORECASE
)
_CHECK = re.compile(r"(?:max|min)(?:imum)?\b|check|kontroll|précision|precision|v[ée]rif", re.IGNORECASE)
_EXTREMES = re.compile(r"ext(?:\.$|r[eé]m\D*$)", re.IGNORECASE)


class Body:
    """The lines under one header."""

    def __init__(self, table: Table, header: Header, units: list[str], heading: str, seen_above: set[str]) -> None:
        self.table, self.header, self.units, self.heading, self.seen_above = table, header, units, heading, seen_above
        self.figures, self.width = table.components, len(table.columns)
        self.shared, self.type = table.role("node/case"), table.role("type")
        self.node, self.case, self.story = table.role("node"), table.role("case"), table.role("story")
        self.ruler = Ruler(header.spans, self.figures[0], self.node == 0, self.case) if header.spans else None
        self.labels = table.labels
        self._echoes_input = any(column.family == "staad" for column in table.columns)
        # Sums under a header of their own end only at the next heading.
        self.block: Literal["", "sums", "extremes", "sums with a header"] = ""
        self.ended_by = ""  # a line that probably starts something else
        self.ended = False
        self.under_header = True  # no row has followed it yet
        self.has_had_rows = False  # on this page or an earlier one
        self._taken: set[tuple[str, str, str]] = set()
        self._cases: set[str] = set()
        self._taken_to = 0

    def cells(self, line: Line) -> list[str]:
        if not isinstance(line, str):
            cells = [cell if isinstance(cell, Exact) else cell.strip() for cell in line]
        elif self.ruler:
            return self.ruler.cells(line.expandtabs()[:3000])
        else:
            cells = split(line, self.header.separator or "\t")
        return cells if len(cells) >= self.width else cells + [""] * (self.width - len(cells))

    def _has_every_figure(self, cells: list[str]) -> bool:
        return bool(_FIGURES.fullmatch("\n".join(map(cells.__getitem__, self.figures)) + "\n"))

    def is_whole_row(self, line: Line) -> bool:
        return len(self.figures) > 1 and self._has_every_figure(self.cells(line))

    def takes_whole_row(self, number: int, line: Line, cells: list[str]) -> bool:
        if not self._has_every_figure(cells):
            return False
        if self.ruler and (". " in line or len(self.figures) < 3) and self._only_sounds_like_a_row(text_of(line)):
            return False
        if self.ended_by:
            self.table.warnings.append(
                f"Rows from {number} on are left out, since they follow '{shown(self.ended_by)}'. Check that they are "
                "no loads."
            )
            self.table.unread.append(number)
            self.ended = True
        elif self._is_sum(cells):
            self._leave_out(number, cells)
        elif self.block and not self._resumes(cells):
            self._leave_out(number, cells)
            self._doubt_leaving_out(number, cells)
        else:
            self.block = ""
            self._add(number, cells)
        return True

    def other_line(self, number: int, line: Line, cells: list[str]) -> bool:
        """Anything but a whole row or a header of forces. True if it is a row nevertheless."""
        text, figures = words_of(line), [cells[index] for index in self.figures]
        numeric = self._has_figures(text, figures)
        if titles.END.search(text):
            self.ended = True
        elif self.under_header and not numeric and self._takes_units(line, cells):
            pass
        elif (numeric or not (self.ruler or titles.kind_of_line(text) == "summary")) and self._is_sum(cells):
            if numeric:
                self._leave_out(number, cells)
            return numeric
        elif numeric and not self._is_page_number(text, figures):
            if self.ended_by:
                self.table.unread.append(number)
            elif self.block:
                self._leave_out(number, cells)
            elif self._is_calculation(cells, figures):
                self.table.warnings.append(f"Row {number} is left out: it has no node, no case and few figures.")
            else:
                self._add(number, cells)  # so that its first bad cell is named
            return True
        elif not self._is_title(text, cells) and self._is_damaged_row(cells, figures):
            self._add(number, cells)
            return True
        return False

    def _leave_out(self, number: int, cells: list[str]) -> None:
        self.table.sums.append(Row(number, cells, self.units, self.heading))

    def _doubt_leaving_out(self, number: int, cells: list[str]) -> None:
        """Sums and extremes speak of cases that the table has had, so a row with another may be a load."""
        if self.case is None or not (case := cells[self.case]) or SUM.match(case) or _CHECK.match(case):
            return
        self._note_taken()
        if case not in self._cases:
            self._cases.add(case)
            self.table.warnings.append(
                f"Row {number}, '{shown(case)}', is left out, since it follows sums. Check that it is no load."
            )

    def _is_page_number(self, text: str, figures: list[str]) -> bool:
        return bool(titles.PAGE.search(text)) and (self.ruler is not None or sum(map(is_number, figures)) < 3)

    def _is_calculation(self, cells: list[str], figures: list[str]) -> bool:
        """What someone worked out under a program's table."""
        has_nodes = self.node is not None or self.shared is not None
        few = 2 * sum(map(bool, figures)) <= len(figures)
        return has_nodes and few and self.has_had_rows and not (self.ruler or any(cells[i] for i in self.labels))

    def _only_sounds_like_a_row(self, text: str) -> bool:
        return bool((self._echoes_input and _ECHO.match(text)) or (len(self.figures) < 3 and titles.PAGE.search(text)))

    def _has_figures(self, text: str, figures: list[str]) -> bool:
        if not self.ruler:
            return any(map(is_number, figures))
        count, words = count_figures(text)
        if _ECHO.match(text):
            return False
        return count >= max(2, words / 2) or (words == self.width and any(map(_FIGURE.match, figures)))

    def _takes_units(self, line: Line, cells: list[str]) -> bool:
        """A row of units under the header."""
        if self.ruler:
            words = text_of(line).split()
            if len(words) == len(self.figures) and all(map(unit_named, words)):
                cells = [""] * self.width
                for index, word in zip(self.figures, words, strict=True):
                    cells[index] = word
            else:
                cells = self.ruler.under(text_of(line).expandtabs())
        if not _is_units_row(cells, self.table):
            return False
        units = [cell or unit for cell, unit in zip(cells, self.units, strict=False)]
        for index in self.figures[1:]:  # a merged cell
            if not units[index] and len(self.table.columns[index - 1].axis) == len(self.table.columns[index].axis):
                units[index] = units[index - 1]
        self.units = units
        return True

    def _is_sum(self, cells: list[str]) -> bool:
        """A program's own sum or check. A case that is merely named Total is a load."""
        if "".join(cells[: self.figures[0]]).isdigit():
            return False
        if self.shared is not None:
            label = cells[self.shared]
            found = label[:1].isalpha() and "/" not in label and not titles.COMBINATION.match(label)
            found = found and bool(self.table.rows or SUM.match(label))
        elif self.story is not None and SUM.match(cells[self.story]):
            found = True
        elif self.node is not None and (node := cells[self.node]):
            if node.isdigit():
                return False
            if _EXTREMES.match(node):
                self.block = "extremes"
                return True
            found = bool(SUM.match(node))
        else:
            marked = self.type is not None and cells[self.type]
            found = not marked and any(map(PROGRAMS_SUM.match, map(cells.__getitem__, self.labels or [0])))
            found = found and not self._may_be_a_case(cells)
            found = found or (not self.labels and bool(SUM.match(cells[0])))
        if found:
            self.block = self.block or "sums"
        return found

    def _may_be_a_case(self, cells: list[str]) -> bool:
        """A program's sums come in a block, and most lack the moments."""
        named = [cells[index] for index in self.labels if PROGRAMS_SUM.match(cells[index])]
        by_hand = self.table.has_own_signs and all(label[-1].isalnum() and len(label) > 1 for label in named)
        return not self.block and (by_hand or all(map(_SUM_OR_CASE.match, named))) and self._has_every_figure(cells)

    def _resumes(self, cells: list[str]) -> bool:
        """Whether a whole row that follows sums or extremes is a load again."""
        if self.block == "sums with a header":
            return False
        if self.shared is not None:
            return "/" in cells[self.shared] and (self.block == "sums" or self._is_new(cells))
        if self.node is None:
            return self.case is not None and bool(cells[self.case]) and self._is_new(cells)
        return self._looks_like_a_node(cells[self.node]) and (self.block == "sums" or self._is_new(cells))

    def _looks_like_a_node(self, label: str) -> bool:
        first = self.table.rows[0].cells[self.node or 0] if self.table.rows else label
        return bool(label) and (label[0].isdigit() or not first[:1].isdigit())

    def _is_new(self, cells: list[str]) -> bool:
        """Extremes repeat a node and a case that the table has had."""
        self._note_taken()
        return self._key(cells, self.heading, "") not in self._taken

    def _key(self, cells: list[str], heading: str, node_above: str) -> tuple[str, str, str]:
        place = self.node if self.shared is None else self.shared
        node = node_above if place is None else cells[place] or node_above
        return heading, node, "" if self.case is None else cells[self.case]

    def _note_taken(self) -> None:
        node = ""
        for row in self.table.rows[self._taken_to :]:
            heading, node, case = self._key(row.cells, row.heading, node)
            self._taken |= {(heading, node, case), (heading, node, "")}
            self._cases.add(case)
        self._taken_to = len(self.table.rows)

    def _is_title(self, text: str, cells: list[str]) -> bool:
        """Notes what a line without figures says about the rows below it."""
        self.table.other_lines += 1
        words = re.split(r"\s{2,}|\t", text) if self.ruler else [cell for cell in cells[: self.width] if cell]
        named = units_in_title(text) if speaks_of_units(text) else (None, None)
        if titles.PAGE.search(text) and not named[0]:
            return True
        kind = titles.kind_of_line(text, True)
        if named[0] and not self.under_header:
            self.units = [column.unit or named["M" in column.axis] or "" for column in self.table.columns]
        if sum(bool(_OTHER_COMPONENT.fullmatch(word)) for word in (text.split() if self.ruler else words)) > 1:
            self.ended = True
        elif titles.PAGE.search(text) or (furniture(text) in self.seen_above and not titles.is_heading(text)):
            pass
        elif kind == "summary" or _EXTREMES.match(text):
            self.block = "extremes" if re.search("(?i)max|ext|summary", text) else "sums"
        elif titles.kind_of_line(text, self.table.kind != "reactions") == "foreign":
            self.ended_by = self.ended_by or titles.tidy(text)
        elif kind == "reactions" or (named[0] and not titles.is_heading(text)):
            pass
        elif self._is_other_header(words):
            surely = len(words) >= max(5, self.width - 2) or column_titled(words[0][:100]).word in KNOWN
            self.ended = surely or bool(self.ended_by)
            self.ended_by = titles.tidy(text)
        elif titles.is_heading(text) and len(words) <= 3:
            self.heading, self.block = " ".join(text.split()), ""
        else:
            return False
        return True

    def _is_other_header(self, words: list[str]) -> bool:
        least = 4 if self.ruler else min(3, self.width)
        return self.has_had_rows and len(set(words)) == len(words) >= least and not any(map(_FIGURE.match, words))

    def _is_damaged_row(self, cells: list[str], figures: list[str]) -> bool:
        if self.ruler or self.block or self.ended_by or not re.search(r"\w", "".join(cells[: self.width])):
            return False
        labels = sum(bool(cells[index]) for index in self.labels)
        if self.shared is not None and re.match(r"\d+ */", cells[self.shared]):
            return True
        if any(figures):
            sentence = sum(map(bool, cells)) == 1 and (bool(self.labels) or " " in "".join(figures))
            return not sentence
        return labels > 1 and self.node is not None and self._looks_like_a_node(cells[self.node])

    def _add(self, number: int, cells: list[str]) -> None:
        if len(cells) > self.width:
            beside = cells[self.width]
            if self.header.separator and len(cells) > self.header.width and _FIGURE.match(beside):
                raise TableError(f"Row {number} has more cells than the header. Is the separator also a decimal mark?")
            if (
                any(cells[self.width :])
                and (remark := "Cells beside the table are left out.") not in self.table.remarks
            ):
                self.table.remarks.append(remark)
        if len(self.table.rows) >= MAX_ROWS:
            raise TableError(f"The table has more than {MAX_ROWS:,} rows.")
        self.has_had_rows, self.under_header = True, False
        self.table.rows.append(Row(number, cells, self.units, self.heading))


def _is_units_row(cells: Sequence[str], table: Table) -> bool:
    """N and T are both units and headers."""
    figures = [cells[index] if index < len(cells) else "" for index in table.components]
    if figures == [table.columns[index].title for index in table.components] or any(map(_FIGURE.match, figures)):
        return False
    written = [figure for figure in figures if figure]
    unknown = len(written) > 1 and all(re.fullmatch(r"(?i)[\[(].*[\])]|(?:tons?|kp|mp)\b.*", cell) for cell in written)
    return unknown or any(map(unit_named, written))
