"""What the words of a header mean."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from .unit_lines import UNITS_WORD
from .units import FORCES, unit_named

AXES = ("X", "Y", "Z", "MX", "MY", "MZ")
MAX_COLUMNS = 256

_FAMILIES = {
    "actions": "vx vy n - - t",
    "global": "fx fy fz - - -",
    "moments": "- - - mx my mz",
    "sap": "f1 f2 f3 m1 m2 m3",
    "scia": "rx ry rz - - -",
    "rxx": "- - - rxx ryy rzz",
    "staad": "forcex forcey forcez momx momy momz",
    "rfem": "px py pz - - -",
    "spelt": "xforce yforce zforce momentx momenty momentz",
    "turned": "- - - xmoment ymoment zmoment",
    "prefixed": "rfx rfy rfz rmx rmy rmz",
    "doubled": "- - - mxx myy mzz",
    "base": "globalfx globalfy globalfz globalmx globalmy globalmz",
}
_COMPONENTS = {
    word: (family, axis) for family, words in _FAMILIES.items() for word, axis in zip(words.split(), AXES, strict=True)
}
del _COMPONENTS["-"]
_DESCRIBED = re.compile(r"(?:support|nodal|reactions?|forces?|moments?|shear|axial|torsion)+(.+)")
_SPELT_OUT = re.compile(
    r"(?:(?:force|kraft|sila|fuerza|forza|forca|kracht|сила)|(mom|moment|momento|момент))"
    r"(?:in|en|along|about|um|autourde)?([xyz])(?:axis|dir|direction)?"
)
_UNIT_OR_COMPONENT = re.compile(r"(?i)(?:.*[:=]\s*)?[nt]\W*")

# Without accents, in lower case. Each list runs from the most to the least telling header.
_NODES = str.split(
    "label joint node nodeno point support jointlabel uniquename jt knoten lager auflager noeud nud appui nudo nodo "
    "apoyo appoggio apoio knoop knooppunt oplegging wezel podpora uzel uzol csomopont tamasz cvor nod knude knutepunkt "
    "solmu dugum узел вузол възел опора κομβος узла вузла wezla uzlu 节点 節点 designation"
)
_CASES = str.split(
    "outputcase loadcase loadcasecombo combination loadcombination combo comb loadcombo loadcomb case load lc loading "
    "lastfall lastkombination kombination fall lf lk belastung cas casdecharge combinaison caso combinacion hipotesis "
    "combinazione condizione combinacao belastinggeval belastingsgeval combinatie geval przypadek kombinacja stav "
    "zatezovacistav kombinace kombinacia teher tehereset kombinacio slucaj caz combinatia lasttilfaelde kuormitus "
    "нагружение загружение сочетание комбинация случаи συνδυασμος φορτιση 荷载 荷重 correspondingloading corloading"
)
_NAMES = ["name", "nom", "nombre", "nome", "naam", "nazwa", "nazev", "jmeno", "bezeichnung", "имя", "название"]
ROLES = {
    "node": _NODES,
    "node/case": ["nodecase", "nodecasemode"],
    "case": _CASES + _NAMES,
    "name": _NAMES,
    "unique name": ["uniquename"],
    "story": ["story", "storey"],
    "type": ["casetype"],
    "step": ["steptype", "step"],
    "step number": ["stepnumber", "stepnum"],
    "factor": ["factor"],
    "unit": ["unit", "units"],
    "situation": ["situation"],
}
KNOWN = {word for words in ROLES.values() for word in words} | {
    "no",
    "index",
    "supporttype",
    "nodecomment",
    "steplabel",
}
_NUMBERED = re.compile(r"(?:node|no|nr)?(.+?)(?:no|nr|n|num|number|numero|nummer|id|name|label)?")
_FILLERS = {"no", "nr", "n", "id", "number", "numero", "num", "cislo", "номер", "name", "of", "de", "du", "del"}
_MODES = ("mode", "modo", "form", "eigenform", "postac", "tvar", "форма")
_PLAIN_BRACKETS = str.maketrans("（）［］", "()[]")
_PLAIN_LETTERS = str.maketrans({"ł": "l", "œ": "oe", "ø": "o", "æ": "ae", "đ": "d", "°": "o", "№": "no"})


class Column(NamedTuple):
    title: str
    word: str
    family: str
    axis: str
    unit: str  # as written


def _word(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.lower().translate(_PLAIN_LETTERS)))


def _component(word: str) -> str:
    described = _DESCRIBED.fullmatch(word)
    spellings = (word, word.replace("ed", ""), described[1] if described else "")
    if found := next((spelling for spelling in spellings if spelling in _COMPONENTS), ""):
        return found
    spelt = _SPELT_OUT.fullmatch(word)
    return "" if not spelt else f"moment{spelt[2]}" if spelt[1] else f"{spelt[2]}force"


def _label(name: str) -> str:
    """The known word that a title such as `Node No.` or `Węzeł/Przypadek` stands for."""
    word, parts = _word(name), [_word(part) for part in name.split("/")]
    if len(parts) > 1 and parts[0] in (*_NODES, "no") and word != "nodecomment":
        return "nodecasemode" if parts[-1] in _MODES else "nodecase"
    if word in KNOWN:
        return word
    if len(parts) > 1 and parts[0] in _CASES:
        return parts[0]
    bare = _NUMBERED.fullmatch(word)
    for spelling in (bare[1] if bare else "", re.sub(r"(no|nr|number|id|name|label)$", "", word)):
        if spelling in _NODES or spelling in _CASES:
            return spelling
    telling = set(map(_word, name.split())) - _FILLERS  # "Support Node", "Numéro du noeud"
    for known in (_NODES, _CASES):
        if telling and telling.issubset(known):
            return min(telling, key=known.index)
    return word


def _name_and_unit(title: str) -> tuple[str, str]:
    if parts := re.fullmatch(r"(.*?)\s*[\[(]([^\[(]*)[\])]", title):
        return parts[1], parts[2]
    parts = re.fullmatch(r"(.*\S)[\s_,/]+(\S+)", title)
    if parts and (title[-1] in ")]" or unit_named(parts[2])):
        return parts[1], parts[2]
    parts = re.fullmatch(r"(.*\S)[\s_]+([^\s_]+[\s_][^\s_]+)", title)  # "Mx_kip_ft"
    return (parts[1], parts[2]) if parts and unit_named(parts[2]) else (title, "")


@lru_cache(maxsize=8192)
def column_titled(title: str) -> Column:
    name, unit = _name_and_unit(title.translate(_PLAIN_BRACKETS))
    if unit and not _component(_word(name)) and _component(_word(title)):  # "Support Force (Px)"
        name, unit = title, ""
    word = _word(name)
    if word in ("x", "y", "z") and unit_named(unit) in FORCES:
        word += "force"
    if component := _component(word):
        family, axis = _COMPONENTS[component]
        return Column(title, word if len(word) < 10 else component, family, axis, unit.strip())
    return Column(title, _label(name), "", "", unit.strip())


def header_of(cells: Sequence[str]) -> list[Column] | None:
    """The columns, if these cells name forces. What stands apart at the right and adds nothing is cut off."""
    columns = [column_titled(" ".join(cell[:100].split())) for cell in cells[:MAX_COLUMNS]]
    components = [index for index, column in enumerate(columns) if column.axis]
    if not components or len(components) + sum(column.word in KNOWN for column in columns) < 2:
        return None
    titles = [columns[index].title for index in components]
    if len(set(titles)) < len(titles) and all(map(unit_named, titles)):
        return None  # a row of units: N, N, N
    before = " ".join(column.title for column in columns[: components[0]])
    names_cases = any(column.word in ROLES["case"] for column in columns)
    if UNITS_WORD.search(before) and all(map(_UNIT_OR_COMPONENT.fullmatch, titles)) and not names_cases:
        return None  # "Units: T, m"
    for gap in (index for index in range(components[0], len(columns)) if not columns[index].title):
        axes = {column.axis for column in columns[:gap]} - {""}
        if all(column.axis in axes or not (column.axis or column.word in KNOWN) for column in columns[gap:]):
            return columns[:gap]
    return columns


def with_titles_above(columns: list[Column], above: Sequence[str]) -> list[Column]:
    """A header of two rows, such as `Node` over `No.`, or `Node No.` over nothing."""
    beyond = [column_titled(title[:100]).word for title in above[len(columns) : MAX_COLUMNS]]
    has_nodes = any(column.word in (*_NODES, *ROLES["node/case"]) for column in columns)
    width = next((count for count, word in enumerate(beyond, start=1) if word in _NODES and not has_nodes), 0)
    joined = columns + [column_titled("")] * width
    for index, (column, upper) in enumerate(zip(joined, above, strict=False)):
        if upper and not column.axis:
            both = column_titled(f"{upper[:100]} {column.title}".strip())
            if both.word in KNOWN:
                joined[index] = both
    return joined
