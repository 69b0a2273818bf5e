"""What the lines around a table say about it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from designs.engine.situations import suggested_by

from .columns import ROLES, Column
from .unit_lines import speaks_of_units
from .units import FORCES, unit_named

Kind = Literal["reactions", "untitled", "summary", "doubtful", "applied", "foreign"]


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


SIGMA = "[Σ∑](?![ά-ώ])"  # the sign of a sum, not the start of a Greek word
_REACTIONS = _words(r"r[eé]a[ckzç]{1,2}[tcijãõe]|реакц|support (?:force|load)|nodal support|lagerkr|auflager|podpor")
_BASE = _words(r"(?<!column )\bbase reactions?\b|\bresultants? of reactions")
_SUMMARY = _words(
    r"summation|summary|\bsums? of\b|\bsumme\b|\bsomme\b|^\W*(?:sums?|totals?)\W*$|total (?:max|react|appl)|"
    r"extrem(?!\w* ?:|e (?!val|res|rea|for|sup|of|per|by)\w)|"  # "Extreme wind" is a load case
    rf"max\w*\.? ?(?:/|and) ?min|statics? check|^\W*{SIGMA}"
)
_MOVEMENTS = _words(
    r"displacement|deformation|deflection|verschiebung|verformung|d[ée]placement|przemieszcz|desplazamiento|"
    r"spostament|перемещ"
)
_FOREIGN = _words(
    r"\b(?:member|element|internal|end|stor(?:e)?y|section cut)\b[\w ]{0,12}\bforces?\b|schnittgr|stabendk|"
    rf"efforts (?:internes|dans les barres)|siły wewn|vnitřní síly|{_MOVEMENTS.pattern}"
)
_APPLIED = _words(r"\b(?:joint|nodal|node|applied|point) loads\b|\bjoint load +- *unit|knotenlast|charges nodales")
# Above a table in our own signs, these are an engineer's words for the loads on the plate.
_FOREIGN_UNLESS_ACTIONS = _words(
    r"\b(?:beam|column|frame|bar|brace|pier|spandrel|link|shell|plate|hinge) (?:\w+ )?forces\b|" + _APPLIED.pattern
)
_LIST_OF_UNITS = _words(r"\W*(?:units?|force|length)\b")
_NAMED_TABLE = re.compile(r"\W*(?:TABLE:|Table:  )\s*\"?([A-Za-z][^\"]*)")
_MEMBER_WORD = re.compile(
    r"(?:frame|frameelem|member|memb|beam|bar|barre|barra|stab|pret|prut|staaf|element|elem|station|pier|link)"
    r"(?:no|nr|id|label)?|(?:member|bar|barre|barra|stab|pret|prut|staaf)(?:node|noeud|knoten|wezel|nudo|uzel|point).*"
)
# Columns that give away a table of ETABS or SAP2000 that was copied without its title.
_TELLING_COLUMNS = {
    "sectioncut": "Section Cut Forces",
    "areaelem": "Element Joint Forces",
    "solidelem": "Element Joint Forces",
    "story column uniquename joint": "Element Joint Forces",
    "story brace uniquename joint": "Element Joint Forces",
    "joint loadpat": "Joint Loads",
}
_MOVEMENT_WORDS = {"ux", "uy", "uz", "u1", "u2", "u3", "dx", "dy", "dz"}

COMBINATION = _words(
    r"(?<![a-z])(?:uls|sls|als|acc|elu|els|ela|gzt|gzg|sgn|sgu|slu|sle|slv|ugt|bgt|msú|msp|lrfd|asd|str|geo|equ|"
    r"co|rc|lk|ek|ds|cb|[a-z]?lcb|env|udcon|udstl|dcon|dstl)(?![a-z])|[ck]omb|envel|сочет|комб|συνδυασ|\([ck]\)|"
    r"\d[.,]\d+ ?[*×x]? ?[a-z(]|\w ?\+ ?\w"
)
_NUMBERED_CASE = _words(
    r"\W*(?:lc|co|rc|lf|lk|ek|ds|zs|kz) ?\d+\b(?!.*(?:\bsum(?:s? of|me|mation)|max\W+min|extremes))"
)
_CASE_HEADING = _words(
    r"(?<![a-z])(?:lc|co|rc|lf|lk|ek|ds|zs|kz) ?\d|^\W*(?:load ?|output ?)?(?:case|cas|lastfall|przypadek)\b|"
    r"[ck]ombina|^\W*(?:uls|sls|elu|els|gzt|gzg)"
)
NODE_HEADING = _words(rf"(?:{'|'.join(ROLES['node'])})(?: ?n[or]\.?)?[ :=]+(\S*\d\S*)")
PAGE = _words(r"\b(?:page|seite|strona|strana|p[aá]gina|blad)\b\W{0,3}(?:no\W*)?\d|^\s*\f")
END = _words(r"\bend of (?:latest|the staad|data|report|table)|^\s*end(?: table data)?\s*$")


@lru_cache(maxsize=256)
def is_heading(line: str) -> bool:
    """It names the load case or the node of the rows below."""
    return bool(_CASE_HEADING.search(line) or NODE_HEADING.fullmatch(line) or suggested_by(line[:200]))


@lru_cache(maxsize=1024)
def kind_of_line(line: str, actions: bool = False) -> Kind:
    if _LIST_OF_UNITS.match(line) and speaks_of_units(line):
        line = _MOVEMENTS.sub("", line)  # "Units: force kN, displacement mm"
    if _SUMMARY.search(line) and not _NUMBERED_CASE.match(line):
        return "summary"
    if _REACTIONS.search(line):
        return "reactions"
    if _CASE_HEADING.search(line) and not _NAMED_TABLE.match(line):
        return "untitled"
    if _FOREIGN.search(line) or (not actions and (_FOREIGN_UNLESS_ACTIONS.search(line) or _NAMED_TABLE.match(line))):
        return "foreign"
    return "untitled"


def names_another_table(line: str) -> bool:
    """A program's own `TABLE:` title, for anything but reactions or forces."""
    return bool(_NAMED_TABLE.match(line)) and not (_REACTIONS.search(line) or re.search("(?i)force|load", line))


def tidy(line: str) -> str:
    named = _NAMED_TABLE.match(line)
    return re.split(r"\s{3,}|\t| -UNIT", (named[1] if named else line).strip(" \t*=-#"))[0][:80]


def _may_be_an_engineers(title: str, kind: Kind, words: set[str], actions: bool) -> bool:
    """One plate's loads, under a title such as `Beam end forces` that in a program's report means other forces."""
    if _NAMED_TABLE.match(title) or words & {"outputcase", "loadcasecombo"} or any(map(_MEMBER_WORD.fullmatch, words)):
        return False
    if kind == "summary":
        return not actions and bool(re.search("(?i)summary of (?:design )?loads|loads? summary", title))
    return kind == "foreign" and (words >= {"n", "vx"} if actions else not _FOREIGN.search(title))


def classify(above: Sequence[str], columns: Sequence[Column]) -> tuple[Kind, str]:
    """What a table holds, and its title, from the lines above it, nearest first, and from its columns."""
    words = {column.word for column in columns}
    families = {column.family for column in columns}
    has_nodes = bool(words & {*ROLES["node"], *ROLES["node/case"]})
    actions = "actions" in families and "vz" not in words
    kind: Kind = "untitled"
    whole_title = ""
    for line in above:
        if actions and _MOVEMENTS.search(line):  # N and Vx are none, so it names what causes them
            continue
        if (kind := kind_of_line(line, actions)) != "untitled":
            whole_title = line
            break
    title = tidy(whole_title)
    if not (has_nodes or actions) and (base := next(filter(_BASE.search, above), "")):
        return "foreign", tidy(base)
    if "base" in families or (not has_nodes and words >= {"x", "y", "z"} and words & {"outputcase", "loadcasecombo"}):
        return "foreign", title if kind == "foreign" else "Base Reactions"
    if not has_nodes and _may_be_an_engineers(whole_title, kind, words, actions):
        return "doubtful", title
    has_members = any(map(_MEMBER_WORD.fullmatch, words))
    if kind == "foreign":
        is_applied = _APPLIED.search(whole_title) and not (has_members or _FOREIGN.search(whole_title))
        return "applied" if is_applied else kind, title
    units = {unit_named(column.unit) for column in columns if column.family == "scia"}
    if "scia" in families and words & _MOVEMENT_WORDS and not units & set(FORCES):
        return "foreign", "Displacements"
    if kind != "reactions" and not actions and has_members:
        return "foreign", "Member forces"
    for telling, name in _TELLING_COLUMNS.items():
        if kind != "reactions" and not actions and words.issuperset(telling.split()):
            return "applied" if _APPLIED.search(name) else "foreign", name
    return kind, title
