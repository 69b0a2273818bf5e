"""Text whose columns are held apart by spaces. Cells may be blank, and names may hold spaces."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from .columns import KNOWN, column_titled
from .units import unit_named

_TOKEN = re.compile(r"\S+")
_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,eE+\-<>]*|\*{4,}|(?i:[-+]?nan|n/a|[-+]?inf|#\S+)")
_SHAPE = {code: "x" for code in range(33, 0x500) if not chr(code).isspace()}


class Span(NamedTuple):
    start: int
    end: int


def header_spans(line: str) -> list[Span]:
    """Words one space apart belong together where they make one title: `MOM Z`, `Output Case`, `FX (kN)`."""
    spans: list[Span] = []
    for token in _TOKEN.finditer(line):
        if spans and _continues(line[spans[-1].start : spans[-1].end], line[spans[-1].end : token.start()], token[0]):
            spans[-1] = Span(spans[-1].start, token.end())
        else:
            spans.append(Span(*token.span()))
    return spans


def _continues(title: str, gap: str, word: str) -> bool:
    before = column_titled(title[:100])
    if word[0] in "[(":
        return len(gap) <= 2
    if len(gap) > 1:
        return False
    if before.axis:
        return bool(unit_named(word)) and not (before.unit or column_titled(word).axis)
    both = column_titled(f"{title} {word}"[:100])
    return bool(both.axis) or both.word in KNOWN


def count_figures(line: str) -> tuple[int, int]:
    """How many of its words are, or stand for, numbers; and how many words it has."""
    words = line.split()
    return sum(bool(_FIGURE.fullmatch(word)) for word in words), len(words)


class Ruler:
    """Cuts lines into the cells under one header."""

    def __init__(self, spans: Sequence[Span], first_figure: int, node_first: bool, case: int | None) -> None:
        self.spans, self.first, self.node_first, self.case = tuple(spans), first_figure, node_first, case
        self._labels: dict[str, list[Span]] = {}  # by the labels' text
        self._indent: int | None = None  # of the last line that had every cell

    def cells(self, line: str) -> list[str]:
        count = len(self.spans) - self.first
        parts = line.rsplit(None, count)
        if self.first and len(parts) > count and self._parts_at_the_figures(line, parts):
            labels = parts[0]
            if (cuts := self._labels.get(labels)) is None:
                cuts = self._labels[labels] = self._label_cuts(labels)
            return [labels[start:end] for start, end in cuts] + parts[1:]
        return self._by_place_or_count(line)

    def under(self, line: str) -> list[str]:
        return [line[start:end] for start, end in _cuts(line.translate(_SHAPE), self.spans)]

    def _parts_at_the_figures(self, line: str, parts: list[str]) -> bool:
        labels_end, first = len(parts[0]), self.spans[self.first]
        figure_end = line.index(parts[1], labels_end) + len(parts[1])
        return labels_end <= first.start < figure_end

    def _label_cuts(self, labels: str) -> list[Span]:
        cuts = _cuts(labels.translate(_SHAPE), self.spans[: self.first])
        lacks_case = self.case is not None and self.case < self.first and not cuts[self.case].end
        return _tokens(labels) if lacks_case and len(labels.split()) == self.first else cuts

    def _by_place_or_count(self, line: str) -> list[str]:
        words, placed = line.split(), self.under(line)
        missing, indent = len(self.spans) - len(words), len(line) - len(line.lstrip())
        in_line = not any(" " in cell for cell in placed[self.first :])
        if in_line and (missing or any(placed[: self.first]) or not self.first):
            return placed
        if not missing:
            self._indent = indent
            return words
        if missing == 1 and self.node_first and self._indent is not None and indent > self._indent:
            return ["", *words]
        if missing < 0 and self.case is not None and not _FIGURE.fullmatch(words[self.case - missing]):
            end = self.case + 1 - missing
            return [*words[: self.case], " ".join(words[self.case : end]), *words[end:]]
        # Nothing shows which cell is missing or too many, so the first figure's cell gets the line, and is refused.
        return [*placed[: self.first], line.strip() + " ?", *placed[self.first + 1 :]]


def _tokens(line: str) -> list[Span]:
    return [Span(*token.span()) for token in _TOKEN.finditer(line)]


@lru_cache(maxsize=1024)
def _cuts(shape: str, titles: tuple[Span, ...]) -> list[Span]:
    """For each title, the stretch of the words that stand under it. Only a line's shape matters, and shapes recur."""
    tokens, nearest, touches = _tokens(shape), [], []
    for token in tokens:
        gaps = [max(token.start, title.start) - min(token.end, title.end) for title in titles]
        nearest.append(gaps.index(min(gaps)))
        touches.append(min(gaps) <= 0)
    # A word under no title goes with the word that is one space from it.
    pairs = [(index, index + 1) for index in range(len(tokens) - 1) if tokens[index + 1].start - tokens[index].end == 1]
    for loose, held in [*reversed(pairs), *((right, left) for left, right in pairs)]:
        if touches[held] and not touches[loose]:
            nearest[loose], touches[loose] = nearest[held], True
    cuts = [Span(0, 0)] * len(titles)
    for token, index in zip(tokens, nearest, strict=True):
        cuts[index] = Span(cuts[index].start if cuts[index].end else token.start, token.end)
    return cuts
