"""Units of force and moment, in kN and kNm, and the ways in which they are spelt."""

import re
from functools import lru_cache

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
LENGTH_WORDS = {name: name for name in LENGTHS} | {"mete": "m", "mms": "mm", "feet": "ft", "inch": "in"}
LENGTH_WORDS |= {"inches": "in", "foot": "ft"} | {
    prefix + word: unit
    for prefix, unit in {"": "m", "centi": "cm", "milli": "mm"}.items()
    for word in ("metre", "metres", "meter", "meters")
}
LENGTH_WORDS |= {"м": "m", "см": "cm", "мм": "mm"}
UNITS = FORCES | {f"{force}·{length}": f * m for force, f in FORCES.items() for length, m in LENGTHS.items()}

_SPELLINGS = _FORCE_WORDS | {
    spelling: f"{force}·{length}"
    for force_word, force in _FORCE_WORDS.items()
    for length_word, length in LENGTH_WORDS.items()
    for spelling in (force_word + length_word, *[length_word + force_word] * (length in ("in", "ft")))
}
_SPELLINGS |= {"тсм": "tf·m", "кгсм": "kgf·m"}  # unless a sign parts them as т·см and кг·см


@lru_cache(maxsize=4096)
def unit_named(text: str) -> str | None:
    words = re.findall(r"[^\s\-*·⋅∙•.×_()\[\]]+", text.lower())
    if len(words) == 2 and words[0] in _FORCE_WORDS and words[1] in LENGTH_WORDS:
        return f"{_FORCE_WORDS[words[0]]}·{LENGTH_WORDS[words[1]]}"
    return _SPELLINGS.get("".join(words))
