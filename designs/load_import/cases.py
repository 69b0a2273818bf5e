"""The node and the load case of each row, and what kind of case it is."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from designs.schema import shown
from holdfast.tables import TableError

from .body import PROGRAMS_SUM, SUM
from .columns import ROLES, column_titled
from .rows import Row, Table
from .titles import COMBINATION, NODE_HEADING
from .values import number

_MODE_TYPE = re.compile(r"(?:lin(?:ear)? ?)?(?:mod(?:al|eigen|ritz)(?! ?hist)|buckl)", re.IGNORECASE)
_MODE_NAME = re.compile(
    r"(?:\d+ )?(?:modale?|modes?|eigen(?:form|mode|vector)?|buckling)(?:[ _-]*(?:mode|shape|ritz|eigen))?[ _-]*\d*",
    re.IGNORECASE,
)
_ENVELOPE = re.compile(r"(?<![a-z])(?:max|min)(?:imum)?(?![a-z])|\(all\)|^[a-z:]{3,8} ?[+-]$", re.IGNORECASE)
_STEP_AS_NODE = re.compile(r"(\d*)\s*((?:max|min)(?:imum)?\b.*)", re.IGNORECASE)
_SHARED_CELL = re.compile(r"\d+ */ *\S.*")
_MARK = re.compile(r"\([ckкс]\)", re.IGNORECASE)
_ANY_MARK = re.compile(r"\([^\W\d]\)")  # it may stand for a combination in another language
_DESIGN_NAME = re.compile(r"(?<![a-z])(?:uls|elu|gzt|sgn|slu|ugt|lrfd)(?![a-z])|[ck]omb", re.IGNORECASE)
_SIMPLE_NAME = re.compile(
    r"(?<![a-z])(?:dead|live|wind|snow|self|sdl|dl|ll|wl|eigengewicht|nutzlast|schnee|neige|vent|poids)|"
    r"^(?:l[cf]|zs) ?\d|\(st\)",
    re.IGNORECASE,
)

# A case is "simple" where the table marks it as no combination. What is only "likely" never leaves a row out.
Nature = Literal["combination", "simple", "likely combination", "likely simple", "unknown", "mode"]


class Case(NamedTuple):
    name: str
    bare: str  # without its step
    nature: Nature
    envelope: bool


class Entry(NamedTuple):
    node: str
    case: Case
    row: Row


@dataclass
class Entries:
    found: list[Entry] = field(default_factory=list)
    modes: int = 0
    sums: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _one_line(text: str) -> str:
    text = " ".join(text.split())
    return text if text.isprintable() else "".join(letter for letter in text if letter.isprintable())


@lru_cache(maxsize=4096)
def _case(case: str, kind: str, step: str, numbered: bool, defined: Nature) -> Case:
    """`numbered`: the table marks its combinations, so a plain number is none. `defined`: in the report's input."""
    case, kind, step = map(_one_line, (case, kind, step))
    name = f"{case} {step}".strip()[:200]
    nature: Nature
    named_mode = not kind and defined == "unknown" and _MODE_NAME.fullmatch(case)
    if named_mode or _MODE_TYPE.match(kind) or re.fullmatch(r"(?i)mode[ \d]*", step):
        nature = "mode"
    elif re.match("(?i)[ck]omb", kind) or _MARK.search(case):
        nature = "combination"
    elif kind:
        named_so = COMBINATION if kind.lower().startswith("non") else _DESIGN_NAME  # nonlinear cases combine loads
        nature = "likely combination" if named_so.search(case) else "simple"
    elif numbered and case[:1].isdigit() and not (COMBINATION.search(case) or _ANY_MARK.search(case)):
        nature = "simple"
    elif defined != "unknown":
        nature = defined
    elif COMBINATION.search(case):
        nature = "combination" if numbered else "likely combination"
    else:
        nature = "likely simple" if _SIMPLE_NAME.search(case) else "unknown"
    return Case(name, case, nature, bool(_ENVELOPE.search(name)))


def node_column(table: Table, chosen: str = "") -> int | None:
    if chosen:
        titles = [column.title.casefold() for column in table.columns]
        if chosen.casefold() not in titles:
            raise TableError(f"The table has no column '{shown(chosen)}'.")
        return titles.index(chosen.casefold())
    if (node := table.role("node")) is None and len(table.roles("case")) > 1 and not table.has_own_signs:
        return table.role("name")  # SCIA's Name, beside its Case
    return node


def _shared_column(table: Table) -> int | None:
    """Robot's `12/ 3 (C)`, known by its title or, in any language, by its cells."""
    if (index := table.role("node/case")) is not None or table.roles("node"):
        return index
    sample = table.rows[:5]
    return next((i for i in table.unknown_columns if all(_SHARED_CELL.fullmatch(row.cells[i]) for row in sample)), None)


def entries_of(table: Table, nodes_in: str = "") -> Entries:
    _refuse_extremes(table)
    entries, node_at = Entries(), node_column(table, nodes_in)
    shared = _shared_column(table)
    cases_at = [index for index in table.roles("case") if index != node_at]
    others = [index for index in table.unknown_labels if index not in (node_at, shared)]
    if cases_at or shared is not None:
        others = [index for index in others if not table.columns[index].title]
    steps_at = [*others, *table.roles("step")[:1], *table.roles("step number")[:1]]
    kind_at, unique_at = table.role("type"), table.role("unique name")
    with_modes = shared is not None and table.columns[shared].title.count("/") > 1
    numbered = shared is not None or any(
        map(_MARK.search, {row.cells[at] for at in cases_at[:1] for row in table.rows})
    )
    node, case, node_has_steps, own_signs = "", "", False, table.has_own_signs
    for row in table.rows:
        cells, before = row.cells, case
        label = "" if node_at is None else cells[node_at] or ("" if unique_at is None else cells[unique_at])
        case = next(filter(None, map(cells.__getitem__, cases_at)), "")
        step = " ".join(filter(None, map(cells.__getitem__, steps_at))) if steps_at else ""
        if shared is not None:
            called = case
            label, slash, case = (part.strip() for part in cells[shared].partition("/"))
            if not slash:
                label, case = "", label
            elif not label[:1].isdigit() and node_at is None and node[:1].isdigit():
                entries.sums.append(row)  # "Max/Min"
                continue
            if with_modes and re.fullmatch(r"\d+ */ *\d+", case):
                entries.modes += 1
                continue
            case = " ".join(dict.fromkeys(filter(None, (case.rstrip("/ "), called))))
        elif label and not label.isdigit() and (stepped := _STEP_AS_NODE.fullmatch(label)):
            label, step = stepped[1], f"{stepped[2]} {step}"
        if row.heading and (heading := NODE_HEADING.fullmatch(row.heading)):
            label = label or heading[1]
        elif not case:
            case = before if step and not label and cases_at else row.heading
        if label:
            node, node_has_steps = _one_line(label)[:80], bool(step and _ENVELOPE.search(step))
        elif (
            node and step and not (node_has_steps or any(cells[index] for index in cases_at)) and _ENVELOPE.match(step)
        ):
            entries.sums.append(row)  # the largest of all nodes
            continue
        if not case and (not step or _ENVELOPE.match(step)):
            case = f"Row {row.number}"
        title = table.case_titles.get(case)
        kind = "" if kind_at is None else cells[kind_at]
        named = (f"{case} {title}" if title else case, step) if case else (step, "")
        defined: Nature = (
            "unknown" if title is None else "likely simple" if case in table.unfactored else "likely combination"
        )
        found = _case(named[0], kind, named[1], numbered, defined)
        if found.nature == "mode" and (kind or not own_signs):  # an engineer's "Mode 1" is a way of operating
            entries.modes += 1
        else:
            entries.found.append(Entry(node, found._replace(bare=case) if title else found, row))
    _tell_stories_apart(table, entries)
    _look_at_totals(table, entries, node_at)
    if node_at is None and shared is None and not node:
        _doubt_one_support(table, entries)
    return entries


def _refuse_extremes(table: Table) -> None:
    """Robot's global extremes: a row of largest values, then a row of the nodes that they belong to."""
    first, second = ([row.cells[0][:100] for row in table.rows[:2]] + [""])[:2]
    if _ENVELOPE.match(first) and column_titled(second).word in ROLES["node"]:
        raise TableError("The table holds the extremes of all nodes, not the reactions of single supports.")


def _tell_stories_apart(table: Table, entries: Entries) -> None:
    """ETABS gives the joints above one another one label."""
    if (story := table.role("story")) is None:
        return
    stories: dict[tuple[str, str], set[str]] = {}
    for entry in entries.found:
        stories.setdefault((entry.node, entry.case.name), set()).add(entry.row.cells[story])
    if twice := {node for (node, _), names in stories.items() if node and len(names) > 1 and "" not in names}:
        entries.found = [
            entry._replace(node=_one_line(f"{entry.node} ({entry.row.cells[story]})")[:80])
            if entry.node in twice
            else entry
            for entry in entries.found
        ]


def _look_at_totals(table: Table, entries: Entries, node_at: int | None) -> None:
    """The sum of several supports is no load. That of one support's cases may well be its design load."""
    labels, start, sums = table.labels, 0, set[int]()
    for position, (_, case, row) in enumerate(entries.found if labels else ()):
        if (node_at is not None and row.cells[node_at]) or case.nature == "combination":
            continue
        if not _named_as_sum(tuple(row.cells[index] for index in labels)):
            continue
        above, start = entries.found[start:position], position + 1
        is_last = start == len(entries.found)
        if is_last and not _adds_up(table, above, row):
            above = [entry for index, entry in enumerate(entries.found[:-1]) if index not in sums]
        adds_up = _adds_up(table, above, row)
        if adds_up and len({entry.node for entry in above}) > 1:
            sums.add(position)
        elif adds_up and is_last:
            entries.warnings.append(f"Row {row.number} is the sum of the rows above it, and is taken as a load case.")
        elif PROGRAMS_SUM.match(case.name):
            entries.warnings.append(
                f"Row {row.number}, '{shown(case.name)}', may be a sum, and is taken as a load case."
            )
    entries.sums += [entries.found[position].row for position in sums]
    if sums:
        entries.found = [entry for position, entry in enumerate(entries.found) if position not in sums]


@lru_cache(maxsize=4096)
def _named_as_sum(labels: tuple[str, ...]) -> bool:
    return all(map(SUM.match, filter(None, labels)))


def _adds_up(table: Table, above: list[Entry], total: Row) -> bool:
    """With either sign, since the sum of the loads balances that of the reactions."""

    def balances(index: int, sign: int) -> bool:
        values = [*(_either_way(entry.row.cells[index]) for entry in above), sign * _either_way(total.cells[index])]
        return abs(sum(values)) <= 0.001 * sum(map(abs, values)) + 0.005 * len(values)

    signs = (-1, 1) if any(PROGRAMS_SUM.match(total.cells[index]) for index in table.labels) else (-1,)
    return len(above) > 1 and any(all(balances(index, sign) for index in table.components) for sign in signs)


def _either_way(cell: str) -> float:
    return number(cell, ".") or number(cell, ",") or 0.0


def _doubt_one_support(table: Table, entries: Entries) -> None:
    repeats = len({entry.case.name for entry in entries.found}) < len(entries.found)
    # Beside cases that stand once each, a column at the right holds remarks.
    places = table.unknown_columns if repeats or not table.roles("case") else table.unknown_labels
    unknown = [
        table.columns[index].title for index in places if table.columns[index].title and _may_hold_nodes(table, index)
    ]
    if (unknown and repeats) if table.has_own_signs else (unknown or repeats):
        hint = f" If '{shown(unknown[0])}' holds the nodes, say so." if unknown else ""
        entries.warnings.append(f"No column of nodes is recognised, so all rows are taken for one support.{hint}")
    elif not table.has_own_signs and {"outputcase", "loadcasecombo"} & set(table.words):
        entries.warnings.append("The table names no joint. If it holds Base Reactions, they are no support's loads.")


def _may_hold_nodes(table: Table, index: int) -> bool:
    """To the right of the forces, decimals are a further figure, such as a resultant."""
    cells = [row.cells[index] for row in table.rows[:20]]
    return index < table.components[0] or (
        any(cells) and not any(re.fullmatch(r"\W?\d*[.,]\d+", cell) for cell in cells)
    )
