"""Numbers and units in a table's cells."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from holdfast.tables import Exact

FORCES = {"N": 0.001, "daN": 0.01, "kN": 1, "MN": 1000, "kgf": 0.00980665, "tf": 9.80665}
FORCES |= {"lbf": 0.0044482216152605, "kip": 4.4482216152605}
LENGTHS = {"mm": 0.001, "cm": 0.01, "m": 1, "in": 0.0254, "ft": 0.3048}

_FORCE_WORDS = {name.lower(): name for name in FORCES} | {"kg": "kgf", "t": "tf", "tonf": "tf", "lb": "lbf"}
_FORCE_WORDS |= {"kips": "kip", "lbs": "lbf", "newt": "N", "poun": "lbf", "mton": "tf", "kns": "kN"}
_FORCE_WORDS |= {"k": "kip", "klb": "kip", "mns": "MN", "dns": "daN"}
_FORCE_WORDS |= {
    word + plural: unit
    for word, unit in {"newton": "N", "kilonewton": "kN", "tonne": "tf", "pound": "lbf"}.items()
    for plural in ("", "s")
}
_FORCE_WORDS |= {"н": "N", "кн": "kN", "кгс": "kgf", "кг": "kgf", "тс": "tf", "т": "tf"}
_LENGTH_WORDS = {name: name for name in LENGTHS} | {"mete": "m", "mms": "mm", "feet": "ft", "inch": "in"}
_LENGTH_WORDS |= {"inches": "in", "foot": "ft"} | {
    prefix + word: unit
    for prefix, unit in {"": "m", "centi": "cm", "milli": "mm"}.items()
    for word in ("metre", "metres", "meter", "meters")
}
_LENGTH_WORDS |= {"м": "m", "см": "cm", "мм": "mm"}
UNITS = FORCES | {f"{force}·{length}": f * m for force, f in FORCES.items() for length, m in LENGTHS.items()}

_SPELLINGS = _FORCE_WORDS | {
    spelling: f"{force}·{length}"
    for force_word, force in _FORCE_WORDS.items()
    for length_word, length in _LENGTH_WORDS.items()
    for spelling in (force_word + length_word, *[length_word + force_word] * (length in ("in", "ft")))
}
_SPELLINGS |= {"тсм": "tf·m", "кгсм": "kgf·m"}  # unless a sign parts them as т·см and кг·см


@lru_cache(maxsize=4096)
def unit_named(text: str) -> str | None:
    words = re.findall(r"[^\s\-*·⋅∙•.×_()\[\]]+", text.lower())
    if len(words) == 2 and words[0] in _FORCE_WORDS and words[1] in _LENGTH_WORDS:
        return f"{_FORCE_WORDS[words[0]]}·{_LENGTH_WORDS[words[1]]}"
    return _SPELLINGS.get("".join(words))


UNITS_WORD = re.compile(r"unit[sé]*\b|einheit|jednost|jednotk|unidad|unità|eenhe|единиц", re.IGNORECASE)
_BY_QUANTITY = re.compile(r"\b(force|moment)s?\s*[:=]\s*([^\s,;]+)", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[\[(]([^\[\]()]{1,30})[\])]")
_GROUP = re.compile(
    r"(?:(moment)|force|kr[aä]ft|rea[ck]t)\w*\s*(?:\[|\((?=ton|kp|mp|\w+/m\)))([^\[\]()]{1,20})[\])]", re.IGNORECASE
)
_STAAD_UNITS = re.compile(r"-UNIT +([A-Z]+) +([A-Z]+)")
# Spellings that are no ordinary words, and so count anywhere in a title, unless a number precedes them.
_UNMISTAKABLE = re.compile(
    r"(?<![\w.])(?<!\d )(?:(?i:kn|kips?|kgf|lbf|lbs|tonf)|daN|MN|(?<=\bin )(?:N|tf?|kg|lb|tonnes?|pounds|[Nn]ewtons))"
    r"(?:[-·*. ]?(?i:[mc]?m|ft|in|met(?:re|er)s?)\b)?(?![\w/])"
)
_QUANTITY = re.compile(
    r"\b(?:(?P<force>forces?|kr[aä]fte?|s[ií][lł][ay]|fuerzas?|forz[ae]|forças?|kracht(?:en)?|efforts?|сил[аы]|усили[ея])"
    r"|(?P<moment>moment(?:[seiy]|os?|en)?|моменты?)"
    r"|(?P<length>lengths?|längen?|longueurs?|longitud|lunghezz[ae]|comprimento|lengte|długość|délka|длина))\b",
    re.IGNORECASE,
)
_BEFORE_A_UNIT = ("unit", "units", "are", "in", "en", "em", "w", "v", "в", "-")
# In a line's lower case. Looking for them spares most lines of a long report the patterns.
_STEMS = ("nit", "nhe", "jedno", "unidad", "forc", "forz", "kra", "sil", "fuerza", "effort")


def _units_by_quantity(line: str) -> dict[str, str]:
    """The unit that follows each quantity's name, as in `Force T Length m`."""
    found, names = {}, list(_QUANTITY.finditer(line))
    for name, end in zip(names, [*(name.start() for name in names[1:]), len(line)], strict=False):
        words = re.findall(r'[^\s:=,;|()\[\]–"]+', line[name.end() : end])
        while len(words) > 1 and words[0].lower() in _BEFORE_A_UNIT:
            del words[0]
        units = [unit for count in (2, 1) if (unit := unit_named(" ".join(words[:count])))]
        lengths = [_LENGTH_WORDS.get(word.lower().rstrip(".")) for word in words[:2]]
        if name["length"] and lengths and lengths[0]:
            found["length"] = lengths[0]
        elif name["moment"] and (moments := [unit for unit in units if unit not in FORCES]):
            found["moment"] = moments[0]
        elif name["force"] and (forces := [unit for unit in units if unit in FORCES]):
            found["letter" if len(words[0]) == 1 and forces[0] != "kN" else "force"] = forces[0]
            if len(words) == 2 and lengths[1]:  # "Force: kN, mm"
                found.setdefault("length", lengths[1])
        elif name["force"] and len(words) == 1 and words[0].isalpha() and len(words[0]) > 1:
            found["unknown"] = words[0]
    # "Axial force N" names a symbol, and "Force diagram" no unit, unless the line goes on with other units.
    letter, unknown = found.pop("letter", ""), found.pop("unknown", "")
    if letter and (found or (len(names) == 1 and len(re.findall(r"\w+", line)) == 2)):
        found.setdefault("force", letter)
    if unknown and "length" in found:
        found.setdefault("force", unknown)
    return found


def speaks_of_units(line: str) -> bool:
    """Such a line counts wherever it stands in a report, and not only in a table's title."""
    lower = line[:500].lower()
    if lower.isascii() and not any(stem in lower for stem in _STEMS):
        return False
    return bool(UNITS_WORD.search(lower)) or "force" in _units_by_quantity(line[:500])


def units_in_titles(lines: Sequence[str]) -> tuple[str, str]:
    """Force and moment, each from the first line that names it. The length may have a line of its own."""
    named = [units_in_title(line) for line in lines]
    force, moment = (next(filter(None, (pair[index] for pair in named)), "") for index in (0, 1))
    lengths = (_units_by_quantity(line).get("length") for line in lines if len(line.split()) <= 4)
    if force and not moment and (length := next(filter(None, lengths), "")):
        moment = f"{force}·{length}"
    return force, moment


def may_name_a_unit(line: str) -> bool:
    """Other than kN and kNm, in words that `units_in_title` does not understand."""
    words = re.findall(r"(?<![\w./])(?<!\d )[^\W\d]+(?![\w/'])", line)
    return any(
        re.fullmatch(r"(?i)tons?|kp|mp", word)
        or (unit_named(word) in FORCES.keys() - {"kN"} and word != "Dan" and (len(word) > 1 or after in LENGTHS))
        for word, after in zip(words, [*words[1:], ""], strict=False)
    )


@lru_cache(maxsize=256)
def units_in_title(line: str) -> tuple[str | None, str | None]:
    """Force and moment, from a line such as `UNIT KN METE` or `Support Forces [kip]`. An unknown one is as written."""
    if (staad := _STAAD_UNITS.search(line)) and unit_named(staad[1]) in (None, *FORCES):
        return staad[1], f"{staad[1]} {staad[2]}"
    mention = UNITS_WORD.search(line)
    named = {quantity.lower(): unit for quantity, unit in _BY_QUANTITY.findall(line) if mention or unit_named(unit)}
    named |= {"moment" if moment else "force": unit for moment, unit in _GROUP.findall(line) if not unit_named(unit)}
    if mention:
        force, moment = _after_the_word_units(line[mention.end() :].lower())
    elif len(line.split()) > 1 and _only_units(line):
        force, moment = _units_among(line.lower())
    else:
        brackets = [text for text in _IN_BRACKETS.findall(line) if text not in ("K", "k")]  # (K) marks a combination
        force, moment = _units_among(", ".join([*filter(_only_units, brackets), *_UNMISTAKABLE.findall(line)]).lower())
    named = _units_by_quantity(line) | named
    force = named.get("force") or force
    if force and "length" in named and not (moment and moment in map(unit_named, re.split(r"[\s,;]+", line))):
        moment = f"{force}·{named['length']}"
    return force, named.get("moment") or moment


def _units_among(text: str) -> tuple[str | None, str | None]:
    text = re.sub(r"\bk (?=n)", "k", text)  # "k N" is no kip
    words = re.findall(r"(?<![\w/])[^\W\d]+(?:[-·*.][^\W\d]+)?(?![\w/])", text)
    units = [unit for unit in map(unit_named, words) if unit]
    force = next((unit for unit in units if unit in FORCES), None)
    length = next((_LENGTH_WORDS[word] for word in reversed(words) if word in _LENGTH_WORDS), None)
    return force, next((unit for unit in units if unit not in FORCES), force and length and f"{force}·{length}")


def _after_the_word_units(text: str) -> tuple[str | None, str | None]:
    force, moment = _units_among(re.sub(r"(?<=\w)\s+in\s+(?=\w)", " ", text))  # "forces in kN" has no inches
    if not moment and not re.match(r"\w*\s*(?:[:=\[(]|are\b|system|in\b)", text):  # "Unit N" is a building
        force = _units_among(re.sub(r"\b(?:\w|dan)\b", "", text))[0]
    if moment and not force and "moment" not in text:  # "Units: kip-in"
        force = moment.partition("·")[0]
    if not force and (unknown := re.search(r"\b(?:tons?|kp|mp)\b", text)):
        force = unknown[0]
    return force, moment


def _only_units(text: str) -> bool:
    return all(unit_named(word) or word.lower() in _LENGTH_WORDS for word in re.split(r"[\s,;]+", text.strip()))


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
