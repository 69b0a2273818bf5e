"""The units that a title or a line of a report names."""

import re
from collections.abc import Sequence
from functools import lru_cache

from .units import FORCES, LENGTH_WORDS, LENGTHS, unit_named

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
_PREPOSITIONS = ("are", "in", "en", "em", "w", "v", "в")
# In a line's lower case. Looking for them spares most lines of a long report the patterns.
_STEMS = re.compile("nit|nhe|jedno|unidad|for[cz]|kra|sil|fuerza|effort")


def _is_qualified(before: str) -> bool:
    """As the length in `Bolt length mm` is."""
    word = re.search(r"([^\W\d]+) $", before)
    return bool(word and not (unit_named(word[1]) or UNITS_WORD.match(word[1]) or word[1].lower() in ("and", "und")))


@lru_cache(maxsize=256)
def _units_by_quantity(line: str) -> dict[str, str]:
    """The unit that follows each quantity's name, as in `Force T Length m`."""
    found: dict[str, str] = {}
    names, words = list(_QUANTITY.finditer(line)), list[str]()
    for name, end in zip(names, [*(name.start() for name in names[1:]), len(line)], strict=False):
        stands_alone = len(words) == 1 or not _is_qualified(line[: name.start()])
        words = re.findall(r'[^\s:=,;|()\[\]–"]+', line[name.end() : end])
        is_prose = len(words) > 1 and words[0].lower() in _PREPOSITIONS
        while len(words) > 1 and words[0].lower() in (*_PREPOSITIONS, "unit", "units", "-"):
            del words[0]
        units = [unit for count in (2, 1) if (unit := unit_named(" ".join(words[:count])))]
        lengths = [LENGTH_WORDS.get(word.lower().rstrip(".")) for word in words[:2]]
        if name["length"] and lengths and lengths[0]:
            # "Lengths in mm" is a note on any drawing, and says nothing of the moments.
            if stands_alone and (lengths[0] == "m" or not is_prose):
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
    if lower.isascii() and not _STEMS.search(lower):
        return False
    return bool(UNITS_WORD.search(lower)) or "force" in _units_by_quantity(line[:500])


def names_a_length(line: str) -> bool:
    return "length" in _units_by_quantity(line[:500])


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
    has_length = bool(set(words) & LENGTHS.keys() - {"in"})
    return any(
        re.fullmatch(r"(?i)tons?|kp|mp", word)
        or (unit_named(word) in FORCES.keys() - {"kN"} and word != "Dan" and (len(word) > 1 or has_length))
        for word in words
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
    length = next((LENGTH_WORDS[word] for word in reversed(words) if word in LENGTH_WORDS), None)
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
    return all(unit_named(word) or word.lower() in LENGTH_WORDS for word in re.split(r"[\s,;]+", text.strip()))
