"""Which rows are taken, and in which situation."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatchcase

from designs.engine.situations import SITUATION_TITLES, suggested_by
from designs.schema import MAX_LOADS, shown
from holdfast.tables import TableError

from .cases import Case, Entries, Entry, entries_of
from .choices import WARNING, CaseOnOffer, Choices, Reading
from .rows import Table


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


_SITUATIONS = {
    _plain(spelling): code
    for code, title in SITUATION_TITLES.items()
    for spelling in (code, title, code.rpartition("-")[2])
}


def situation_named(text: str, where: str = "") -> str:
    """From its code, its title, or a short form such as C2 or R60."""
    if text and _plain(text) not in _SITUATIONS:
        raise TableError(f"{where}'{shown(text)}' is no situation. There are: {', '.join(SITUATION_TITLES)}.")
    return _SITUATIONS.get(_plain(text), "")


def _listed(names: Iterable[str], most: int = 4) -> str:
    distinct = list(dict.fromkeys(names))
    rest = f" and {len(distinct) - most:,} more" if len(distinct) > most else ""
    return ", ".join(shown(name)[:40] for name in distinct[:most]) + rest


def _matching(patterns: Iterable[str], cases: Collection[Case]) -> set[str]:
    """A case's own name means that case alone, even if it holds a `*`."""
    names, found = {case.name for case in cases}, set()
    for pattern in patterns:
        wanted = pattern.casefold().replace("[", "[[]")
        matches = (
            {pattern}
            if pattern in names
            else {case.name for case in cases if case.bare == pattern}
            or {case.name for case in cases if fnmatchcase(case.name.casefold(), wanted)}
        )
        if not matches:
            raise TableError(
                f"The table has no case '{shown(pattern)}'. It has: {_listed((c.name for c in cases), 20)}."
            )
        found |= matches
    return found


def _left_out(table: Table, entries: Entries) -> Iterator[str]:
    """Every line from the header on that is no entry."""
    if entries.modes:
        yield f"Mode shapes left out, since they are no loads: {entries.modes:,}."
    if sums := entries.sums + table.sums:
        labels, sums = table.labels, sorted(sums, key=lambda row: row.number)
        named = (" ".join([f"row {row.number}", *filter(None, (row.cells[at] for at in labels))]) for row in sums[:4])
        yield f"Sums and extremes left out: {len(sums):,} ({_listed(named)}{', …' * (len(sums) > 4)})."
    if table.other_lines:
        yield f"Titles and footers left out: {table.other_lines:,}."
    if table.unread:
        yield f"Lines with figures after the table's end left out: {len(table.unread):,}, from row {table.unread[0]}."


def selected(table: Table, choices: Choices, reading: Reading) -> list[Entry]:
    entries = entries_of(table, choices.node_column)
    found = entries.found
    reading.nodes = list(dict.fromkeys(entry.node for entry in found if entry.node))
    reading.remarks += _left_out(table, entries)
    for warning in entries.warnings:
        reading.warn(warning)
    if unknown := set(choices.nodes) - set(reading.nodes):
        raise TableError(
            f"The table has no node {shown(min(unknown))}. It has: {', '.join(reading.nodes[:30]) or 'none'}."
        )
    cases = list(dict.fromkeys(entry.case for entry in found))
    if wanted := set(choices.nodes):
        found = [entry for entry in found if entry.node in wanted]
    taken = _taken(found, cases, choices, reading)
    _doubt(taken, choices, reading)
    _situations(table, taken, cases, choices, reading)
    _check_count(taken, choices)
    return taken


def _taken(found: list[Entry], cases: list[Case], choices: Choices, reading: Reading) -> list[Entry]:
    combined = set() if choices.all_rows else {entry.node for entry in found if entry.case.nature == "combination"}
    named, also, without = (_matching(names, cases) for names in (choices.cases, choices.also, choices.without))
    reading.cases = {case.name: CaseOnOffer(case.name) for case in cases}
    taken: list[Entry] = []
    not_combined: list[str] = []
    not_chosen: list[str] = []
    for entry in found:
        offer = reading.cases[entry.case.name]
        usual = entry.case.nature != "simple" or entry.node not in combined
        offer.rows += 1
        offer.usual |= usual
        if ((offer.name in named if named else usual) or offer.name in also) and offer.name not in without:
            offer.taken = True
            taken.append(entry)
        else:
            (not_chosen if usual else not_combined).append(offer.name)
    if not_combined:
        only = "" if any(entry.case.nature == "simple" for entry in taken) else "Only combinations are taken. "
        reading.remarks.append(f"{only}Other rows left out: {len(not_combined):,} ({_listed(not_combined)}).")
    if not_chosen:
        reading.remarks.append(f"Left out by choice: {_listed(not_chosen)}.")
    if lost := {entry.node for entry in found} - {entry.node for entry in taken} if taken else None:
        reading.remarks.append(f"Nodes that have none of these cases: {_listed(sorted(lost))}.")
    return taken


def _doubt(taken: list[Entry], choices: Choices, reading: Reading) -> None:
    if envelopes := [entry.case.name for entry in taken if entry.case.envelope]:
        reading.warn(
            f"Max and Min rows are envelopes, whose components need not act together: {_listed(envelopes, 2)}."
        )
    counts = Counter((entry.node, entry.case.name) for entry in taken if entry.node and not entry.case.envelope)
    if twice := [f"{name} at node {node}" for (node, name), count in counts.items() if count > 1]:
        reading.remarks.append(f"Cases that stand more than once, and are taken each time: {_listed(twice, 2)}.")
    simple = {"simple"} if reading.source == "actions" else {"simple", "likely simple"}
    combined = {entry.node for entry in taken if entry.case.nature in ("combination", "likely combination")}
    if alone := [entry for entry in taken if entry.node not in combined and entry.case.nature in simple]:
        where = f" for node {_listed(entry.node for entry in alone)}" if combined else ""
        names = _listed((entry.case.name for entry in alone), 3)
        reason = f"There is no combination{where}, so these may be unfactored load cases, not design loads: {names}."
        reading.ask("design_loads", reason, choices.design_loads or choices.keep_doubt)
        if choices.design_loads:
            reading.remarks.append("The cases are no combinations, and are taken as design loads, as you said.")
        else:
            reading.warn(reason)
    elif reading.source != "actions" and not combined:
        reading.remarks.append("The table does not mark its combinations: every row is taken as a design load.")
    elif reading.source != "actions" and (beside := [e.case.name for e in taken if e.case.nature == "likely simple"]):
        reading.remarks.append(f"These look like single load cases, and are taken too: {_listed(beside)}.")


def _situations(table: Table, taken: list[Entry], cases: list[Case], choices: Choices, reading: Reading) -> None:
    """Those that the user gives by name; a row's own cell comes between these and the answers by kind."""
    for pattern, situation in choices.situations.items():
        for name in _matching([pattern], cases):
            reading.cases[name].situation = situation_named(situation)
    column = table.role("situation")
    headings = {
        entry.case.name: entry.row.heading
        for entry in taken
        if not (reading.cases[entry.case.name].situation or (column is not None and entry.row.cells[column]))
    }
    looks = {name: suggested_by(name) or suggested_by(heading) for name, heading in headings.items()}
    for kind, answer, words in (("seismic", choices.seismic, "seismic"), ("fire", choices.fire, "like a fire")):
        situation = situation_named(answer)
        if names := [name for name in looks if looks[name] == kind]:
            reason = f"These cases look {words}: {_listed(names)}."
            reading.ask("seismic" if kind == "seismic" else "fire", reason, bool(situation))
            reading.suggested |= dict.fromkeys(names, situation)
            if not situation:  # the verdict warns of these by itself
                reading.remarks.append(f"{WARNING}{reason} They are verified as static until you give their situation.")


def _check_count(taken: list[Entry], choices: Choices) -> None:
    count = max(Counter(entry.node for entry in taken).values(), default=0) if choices.per_node else len(taken)
    if not count:
        raise TableError("The table gives 0 load cases: every row is left out.")
    if count > MAX_LOADS:
        raise TableError(f"The table gives {count:,} load cases. A design takes 1 to {MAX_LOADS:,}; choose nodes.")
