"""Faults and findings as the editor shows them: in words, with the part and the cells that they concern."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from .draft import Draft, Line
from .grid import Fault, is_per_anchor
from .keys import Key, states_of
from .parts import group_of, parsed
from .quantities import LISTS
from .spelling import spelt
from .wording import FIELDS, Subject, Wording, subject_of

Rows = Sequence[Sequence[Any]]
Cell = tuple[int, int]  # row and column, where the key is column 0

# For a finding that names no row.
_PART_BY_WORD = {"article": "ordering", "set": "distances", "finish": "sizes", "f_b ": "tension", "f_beta": "shear"}


class Problem(NamedTuple):
    text: str
    part: str = ""
    cells: tuple[Cell, ...] = ()


def of_faults(faults: Iterable[Fault], rows: Rows, in_file: bool) -> list[Problem]:
    """The same fault in several cells of a row is one problem."""
    columns: dict[tuple[int, str], list[int]] = defaultdict(list)
    for fault in faults:
        columns[fault.row, fault.message].append(fault.column)
    draft = Draft(rows)
    wording, problems = Wording.of(draft.rows), []
    for (row, message), wrong in sorted(columns.items()):
        if row >= len(rows):
            problems.append(Problem(message[0].upper() + message[1:]))
            continue
        typed, *cells = [str(cell or "") for cell in rows[row] or [""]]
        key = spelt(" ".join(typed.split()))
        text = f"{_subject(key, cells, wrong, draft.codes, wording)}: {message}"
        if in_file:
            letter = get_column_letter(wrong[0] + 3 if wrong[0] else 1)
            text = f"Row {row + 1}, column {letter} ({typed[:60]}). {text}"
        problems.append(Problem(text, group_of(key)[0], tuple((row, column) for column in wrong)))
    return problems


def _subject(key: str, cells: list[str], columns: list[int], codes: list[str], wording: Wording) -> str:
    name = wording.row(key)
    if key in LISTS and 0 < columns[0] <= len(fields := LISTS[key][1]):
        entry = f"{name} “{cells[0][:40]}”" if cells[0] else name
        return f"{entry}, {', '.join(str(FIELDS[fields[column - 1]]) for column in columns)}"
    sizes = [codes[column - 1] for column in columns if 0 < column <= len(codes)] if is_per_anchor(key) else []
    if len(sizes) == len(codes) > 2:
        return f"{name} of every size"
    return f"{name} of {', '.join(sizes)}" if sizes else name


def of_findings(texts: Iterable[str], lines: list[Line]) -> dict[str, Problem]:
    """By the finding's text."""
    wording, codes = Wording.of(lines), Draft(lines).codes
    return {text: Problem(wording.finding(text), *_place(subject_of(text), lines, codes)) for text in texts}


def _place(subject: Subject, lines: list[Line], codes: list[str]) -> tuple[str, tuple[Cell, ...]]:
    if not subject.key:
        return next((part for word, part in _PART_BY_WORD.items() if word in subject.rest), ""), ()
    wanted = parsed(subject.key)[0]

    def is_meant(key: Key, argument: float) -> bool:
        return (
            not argument
            and key.plain._replace(state="") == wanted._replace(state="")
            and bool(set(states_of(key.state)) & set(states_of(wanted.state)))
            and (not subject.finish or key.finish in ("", subject.finish))
        )

    rows = [index for index, line in enumerate(lines) if subject.anchor in codes and is_meant(*parsed(line[0]))]
    return group_of(subject.key)[0], tuple((row, codes.index(subject.anchor) + 1) for row in rows)
