"""Goes through a report once, and starts a table at each header of forces, with its title and units."""

import re
from collections import deque
from collections.abc import Iterable

from . import titles
from .aligned import Ruler, count_figures, header_spans
from .body import Body
from .columns import KNOWN, MAX_COLUMNS, column_titled, with_titles_above
from .dialects import Line
from .lines import Header, furniture, header_in, split, text_of, words_of
from .rows import Table
from .unit_lines import may_name_a_unit, speaks_of_units, units_in_title, units_in_titles
from .units import unit_named
from .values import is_number

_LINES_ABOVE = 8
_DIGIT = re.compile(r"\d")


class Scanner:
    """Collects every table of forces in one text or sheet, and each page with a head of its own as another."""

    def __init__(self, sheet: str = "", reads_applied: bool = False) -> None:
        self.sheet, self._reads_applied = sheet, reads_applied
        self.tables: list[Table] = []
        self.units_lines: list[tuple[int, str]] = []  # such as "All units are kip, ft", wherever they stand
        self._body: Body | None = None
        self._ended: Table | None = None  # until the next header
        self._first_line: tuple[int, Line] | None = None
        self._above: deque[Line] = deque(maxlen=_LINES_ABOVE)
        self._seen_above: set[str] = set()
        self._page: tuple[Header, list[Line]] | None = None  # the last header, and the lines above it

    def scan(self, lines: Iterable[tuple[int, Line]]) -> "Scanner":
        for number, line in lines:
            if not (line.strip(" \t;,") if isinstance(line, str) else any(line)):
                continue
            body, self._first_line = self._body, self._first_line or (number, line)
            cells = body.cells(line) if body else []
            if body and body.takes_whole_row(number, line, cells):
                self._above.clear()
            elif (header := header_in(line)) and not (body and self._belongs_to(body, header, cells)):
                if not self._turns_the_page(header):
                    self._start(number, header)
                self._above.clear()
                continue
            elif body and body.other_line(number, line, cells):
                self._above.clear()
            else:
                self._above.append(line)
                self._note(number, text_of(line)[:500])
            if body and body.ended:
                self._body, self._ended = None, body.table
        return self

    def _note(self, number: int, text: str) -> None:
        """A line that belongs to no table."""
        if speaks_of_units(text):
            self.units_lines.append((number, text))
        if self._ended and _DIGIT.search(text):
            self._ended.unread.append(number)

    def _belongs_to(self, body: Body, header: Header, cells: list[str]) -> bool:
        """It only looks like a header: the table's units, a damaged row, or a calculation at its side."""
        first = next(index for index, column in enumerate(header.columns) if column.axis)
        if header.separator == body.header.separator != " " and first >= body.width:
            return True
        if any(is_number(cells[index]) for index in body.figures) and header.separator == body.header.separator:
            return True
        return body.under_header and all(unit_named(column.title) for column in header.columns if column.axis)

    def _turns_the_page(self, header: Header) -> bool:
        """The same header under the same titles, as on thousands of pages of a long report."""
        body, last = self._body, self._page
        above = [line for line in self._above if not titles.PAGE.search(text_of(line))]
        self._page = header, above
        if body and self._page == last and not (body.block or body.ended_by or body.heading):
            body.under_header = True
            return True
        return False

    def _titles(self) -> list[str]:
        """The lines above, nearest first, back to the last row of figures."""
        found = []
        for text in map(words_of, reversed(self._above)):
            count, words = count_figures(text.replace(",", " ") if text.count(",") > 3 else text)
            if count >= max(3, words / 2) and not titles.PAGE.search(text):
                break
            found.append(text)
        return found

    def _start(self, number: int, header: Header) -> None:
        above, body, self._ended = self._titles(), self._body, None
        header, upper = self._with_row_above(header) if above else (header, [])
        # The page's own head, such as "Summary report", does not make the next page another table.
        news = [line for line in above if not (body and self._is_page_head(line))]
        kind, title = titles.classify(news if self.tables else [*above, self.sheet], header.columns)
        table = Table(header.columns, header.separator, title=title, kind=kind, sheet=self.sheet, starts=number)
        last = self.tables[-1] if self.tables else None
        continues = last is not None and last.words == table.words
        if last and continues and kind == "untitled":
            table.kind, table.title = last.kind, last.title
        if kind == "summary" and body and body.table.kind not in ("summary", "applied") and body.table.rows:
            body.block = (body.block or "extremes") if body.table.words == table.words else "sums with a header"
            return
        self.tables.append(table)
        if table.kind == "foreign" or (table.kind == "applied" and not self._reads_applied):
            self._body = None
            return
        units = self._units(table, upper, above, body.units if body and continues else None)
        heading = next(filter(titles.is_heading, above), body.heading if body and continues else "")
        self._seen_above.update(map(furniture, above))
        self._body = Body(table, header, units, " ".join(heading.split()), self._seen_above)
        if body and continues:
            self._body.has_had_rows = body.has_had_rows
        if self._first_line and len(self.tables) == 1 and self._body.is_whole_row(self._first_line[1]):
            first = self._first_line[0]
            table.warnings.append(f"Rows {first} to {number - 1} are left out, since they stand above the header.")
        if header.width > MAX_COLUMNS and not (table.roles("node") or table.roles("node/case")):
            table.warnings.append(f"Only the first {MAX_COLUMNS} columns are read, and none of them holds nodes.")
        table.hint_of_units = next(filter(may_name_a_unit, above), "")

    def _is_page_head(self, line: str) -> bool:
        return furniture(line) in self._seen_above and titles.kind_of_line(line) != "reactions"

    def _with_row_above(self, header: Header) -> tuple[Header, list[str]]:
        line = self._above[-1]
        if not header.spans:
            rows = [
                split(row, header.separator or "\t") if isinstance(row, str) else [cell.strip() for cell in row]
                for row in list(self._above)[-2:]
            ]
            columns = with_titles_above(header.columns, rows[-1])
            if not any(rows[-1][:1]):  # the units have a row of their own
                columns = with_titles_above(columns, rows[0])
            return header._replace(columns=columns), rows[-1]
        text = text_of(line).expandtabs()[:3000]
        left = [span for span in header_spans(text) if span.end < header.spans[0].start]
        lacking = KNOWN - {column.word for column in header.columns}
        left = [span for span in left if column_titled(text[span.start : span.end][:100]).word in lacking]
        spans = [*left, *header.spans]
        cells = Ruler(spans, 0, False, None).under(text)
        columns = with_titles_above([column_titled("")] * len(left) + header.columns, cells)
        return Header(columns, " ", len(columns), spans), cells

    def _units(self, table: Table, upper: list[str], above: list[str], before: list[str] | None) -> list[str]:
        """From each title, else from the cell above it, the lines above, or the page before."""
        above, upper = ([table.without_symbols(text) for text in texts] for texts in (above, upper))
        force, moment = units_in_titles(above)
        bare = all(unit_named(upper[i]) for i in table.components if i < len(upper) and upper[i])
        units = []
        for index, column in enumerate(table.columns):
            over = upper[index] if index < len(upper) and table.separator != " " else ""
            over = over if bare else units_in_title(over)["M" in column.axis] or ""
            titled = moment if "M" in column.axis else force
            earlier = before[index] if before and not (force or moment) else ""
            units.append((column.unit or over or titled or earlier) if column.axis else "")
        return units
