"""Numbers and units in a table's cells."""

import re
from collections.abc import Iterable

from holdfast.tables import Exact

FORCES = {"N": 0.001, "daN": 0.01, "kN": 1, "MN": 1000, "kgf": 0.00980665, "tf": 9.80665}
FORCES |= {"lbf": 0.0044482216152605, "kip": 4.4482216152605}
LENGTHS = {"mm": 0.001, "cm": 0.01, "m": 1, "in": 0.0254, "ft": 0.3048}

_FORCE_WORDS = {name.lower(): name for name in FORCES} | {"kg": "kgf", "t": "tf", "tonf": "tf", "lb": "lbf"}
_FORCE_WORDS |= {"kips": "kip", "lbs": "lbf", "newt": "N", "poun": "lbf", "mton": "tf", "kns": "kN"}
_LENGTH_WORDS = {name: name for name in LENGTHS} | {"mete": "m", "mms": "mm", "feet": "ft", "inch": "in"}
UNITS = FORCES | {f"{force}·{length}": f * m for force, f in FORCES.items() for length, m in LENGTHS.items()}

_SPELLINGS = _FORCE_WORDS | {
    spelling: f"{force}·{length}"
    for force_word, force in _FORCE_WORDS.items()
    for length_word, length in _LENGTH_WORDS.items()
    for spelling in (force_word + length_word, *[length_word + force_word] * (length in ("in", "ft")))
}


def unit_named(text: str) -> str | None:
    return _SPELLINGS.get(re.sub(r"[\s\-*·.×_()\[\]]", "", text.lower()))


def units_in_title(line: str) -> tuple[str | None, str | None]:
    """Force and moment, from a line such as STAAD's `UNIT KN METE`."""
    words = re.findall(r"[a-z]+(?:[-·*][a-z]+)?", line.lower().partition("unit")[2])
    units = [unit for unit in map(unit_named, words) if unit]
    force = next((unit for unit in units if unit in FORCES), None)
    length = next((_LENGTH_WORDS[word] for word in reversed(words) if word in _LENGTH_WORDS), None)
    moment = next((unit for unit in units if unit not in FORCES), force and length and f"{force}·{length}")
    return force, moment


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?")


_NUMBERS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = str.maketrans("−\u00a0\u202f", "-  ")
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


def number(cell: str, mark: str) -> float | None:
    if isinstance(cell, Exact):
        return float(cell)
    cell = cell if cell.isascii() else cell.translate(_PLAIN)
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
