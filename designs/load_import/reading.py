"""From a table's columns to loads in our own signs and units."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from openpyxl.utils import get_column_letter

from designs.schema import MAX_LOADS, shown
from holdfast.tables import TableError

from .table import Row, Table
from .values import FORCES, UNITS, decimal_mark, number, unit_named

TARGETS = ("N", "Vx", "Vy", "Mx", "My", "T")
# For a plate on a floor, aligned with the global axes: where each of TARGETS comes from.
SOURCES = {
    "actions": "+Z +X +Y +MX +MY +MZ",
    "reactions-z-up": "-Z -X -Y -MX -MY -MZ",
    "reactions-y-up": "-Y -X +Z -MX +MZ -MY",
    "support-forces-z-down": "-Z +X -Y +MX -MY -MZ",
}
_BY_FAMILY = {"actions": "actions", "sap": "reactions-z-up", "scia": "reactions-z-up"}
_BY_FAMILY |= {"staad": "reactions-y-up", "rfem": "support-forces-z-down"}


@dataclass(frozen=True)
class Choices:
    source: str = ""
    decimal: str = ""
    nodes: Sequence[str] = ()
    all_rows: bool = False
    force_unit: str = ""  # for columns that name none
    moment_unit: str = ""
    mapping: Mapping[int, str] = field(default_factory=dict)  # by column: "-N", or "" to ignore it


@dataclass
class Reading:
    source: str = ""
    mapping: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    nodes: list[str] = field(default_factory=list)
    by_node: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    problem: str = ""  # a question or an error; there are then no loads

    @property
    def loads(self) -> list[dict[str, Any]]:
        if len(self.by_node) == 1:
            return next(iter(self.by_node.values()))
        return [load | {"name": f"{node}: {load['name']}"} for node, loads in self.by_node.items() for load in loads]


def read(table: Table, choices: Choices) -> Reading:
    reading = Reading(choices.source or _recognised(table))
    try:
        _map(table, choices, reading)  # first, so that the preview keeps its mapping through any later question
        rows = list(_selected(table, choices, reading))
        _convert(table, rows, choices, reading)
    except TableError as error:
        reading.problem, reading.by_node = str(error), {}
    return reading


def _recognised(table: Table) -> str:
    families = {column.family for column in table.columns} - {"", "moments"}
    if families == {"global"} and {column.word for column in table.columns} & {
        "outputcase",
        "nodecase",
        "loadcasecombo",
    }:
        return "reactions-z-up"
    return _BY_FAMILY.get(families.pop(), "") if len(families) == 1 else ""


def _map(table: Table, choices: Choices, reading: Reading) -> None:
    if not reading.source:
        raise TableError(f"The headers do not tell the signs. Choose a source: {', '.join(SOURCES)}.")
    targets = {
        part[1:]: part[0] + target for part, target in zip(SOURCES[reading.source].split(), TARGETS, strict=True)
    }
    mapping = {i: choices.mapping.get(i, targets.get(table.columns[i].axis, "")) for i in table.candidates}
    reading.mapping = {index: target for index, target in mapping.items() if target}
    if not reading.mapping:
        raise TableError("Every column is ignored.")
    counts = Counter(target[1:] for target in reading.mapping.values())
    if twice := [target for target, count in counts.items() if count > 1]:
        raise TableError(f"More than one column gives {twice[0]}.")
    ignored = ", ".join(shown(table.columns[index].title) or "(no title)" for index in mapping if not mapping[index])
    missing = ", ".join(target for target in TARGETS if target not in counts)
    if ignored and missing and not choices.mapping:
        raise TableError(f"No column gives {missing}, and these are not recognised: {ignored}. Map or rename them.")
    reading.remarks += [f"No column gives {missing}: taken as 0."] * bool(missing)
    reading.remarks += [f"Columns not used: {ignored}."] * bool(ignored)


def _selected(table: Table, choices: Choices, reading: Reading) -> Iterator[tuple[str, str, Row]]:
    """Node, name and row of each load case to take."""
    places = [table.role(name) for name in ("node", "node/case", "case", "type", "step", "step number")]
    found, node, modes = [], "", 0
    for row in table.rows:
        label, both, case, kind, step, count = ("" if index is None else row.cells[index] for index in places)
        if both:
            label, _, case = (part.strip() for part in (both.partition("/") if "/" in both else ("", "", both)))
        node = label or node
        if re.match(r"(lin)?mod(al|eigen|ritz)", kind, re.IGNORECASE) or step.lower() == "mode":
            modes += 1
            continue
        combination = kind.lower().startswith("comb") or "(c)" in case.lower()
        name = " ".join(f"{case or f'Row {row.number}'} {step} {count}".split())[:200]
        found.append((node[:80], name, row, combination, step.lower() in ("max", "min")))

    reading.nodes = list(dict.fromkeys(entry[0] for entry in found if entry[0]))
    reading.remarks += [f"Mode shapes left out, since they are no loads: {modes}."] * bool(modes)
    reading.remarks += [f"Titles and footers left out: {table.other_lines}."] * bool(table.other_lines)
    if unknown := set(choices.nodes) - set(reading.nodes):
        raise TableError(
            f"The table has no node {shown(min(unknown))}. It has: {', '.join(reading.nodes[:30]) or 'none'}."
        )
    if wanted := set(choices.nodes):
        found = [entry for entry in found if entry[0] in wanted]
    if not choices.all_rows and 0 < (others := sum(not entry[3] for entry in found)) < len(found):
        reading.remarks.append(f"Only combinations are taken. Other rows left out: {others}.")
        found = [entry for entry in found if entry[3]]
    if any(entry[4] for entry in found):
        reading.remarks.append("Warning: Max and Min rows are envelopes, whose components need not act together.")
    if not 0 < len(found) <= MAX_LOADS:
        raise TableError(f"The table gives {len(found):,} load cases. A design takes 1 to {MAX_LOADS:,}; choose nodes.")
    return (entry[:3] for entry in found)


def _scales(table: Table, units: list[str], choices: Choices, reading: Reading) -> dict[int, float]:
    scales, written = {}, {unit_named(units[index]) for index in reading.mapping if units[index]}
    for index, target in reading.mapping.items():
        is_force, title = target[1:] in TARGETS[:3], shown(table.columns[index].title)
        text = units[index] or (choices.force_unit if is_force else choices.moment_unit)
        if not text:
            if written - {"kN", "kN·m"} or choices.force_unit not in ("", "kN"):
                raise TableError(f"{title} has no unit, while others are not in kN. Say which unit it has.")
            text = "kN" if is_force else "kNm"
            if (remark := "Where no unit is given, kN and kNm are assumed.") not in reading.remarks:
                reading.remarks.append(remark)
        if not (unit := unit_named(text)) or (unit in FORCES) != is_force:
            raise TableError(f"{title}: '{shown(text)}' is not a known unit of {'force' if is_force else 'moment'}.")
        reading.units.setdefault(index, unit)
        scales[index] = UNITS[unit] * (-1 if target[0] == "-" else 1)
    return scales


def _convert(table: Table, rows: list[tuple[str, str, Row]], choices: Choices, reading: Reading) -> None:
    mark, doubtful = decimal_mark(row.cells[index] for row in table.rows for index in reading.mapping)
    if not (mark := choices.decimal or mark or ("." if table.separator in (",", " ") and "." in doubtful else "")):
        raise TableError(f"'{doubtful}' is ambiguous. Say whether the decimal mark is a point or a comma.")
    names = {index: target[1:] for index, target in reading.mapping.items()}
    units, scales, factor = None, {}, table.role("factor")
    for node, name, row in rows:
        if row.units is not units:
            units, scales = row.units, _scales(table, row.units, choices, reading)
            if factor is not None:
                names[factor], scales[factor] = "factor", 1
        load: dict[str, Any] = {"name": name} | dict.fromkeys(TARGETS, 0.0)
        for index, scale in scales.items():
            value = number(row.cells[index], mark)
            if value is None or not abs(value * scale) <= 1e6:
                where = f"Row {row.number}, column {get_column_letter(index + 1)} ({shown(table.columns[index].title)})"
                cause = "is too large" if value else f"is not a number with the decimal mark '{mark}'"
                raise TableError(f"{where}: '{shown(row.cells[index])}' {cause}.")
            load[names[index]] = (value * scale if abs(scale) == 1 else float(f"{value * scale:.12g}")) + 0.0
        reading.by_node.setdefault(node, []).append(load)


def mapping_text(table: Table, reading: Reading) -> str:
    return "; ".join(
        f"{target[1:]} = {target[0].replace('-', '−')}{table.columns[index].word.upper()[:20]} [{reading.units[index]}]"
        for index, target in reading.mapping.items()
    )


def in_words(load: Mapping[str, Any]) -> list[str]:
    phrases = {
        "N": ("kN pulls the plate off the concrete", "kN presses the plate onto the concrete"),
        "Vx": ("kN pushes it towards +x, to the right", "kN pushes it towards −x, to the left"),
        "Vy": ("kN pushes it towards +y, up the plan", "kN pushes it towards −y, down the plan"),
        "Mx": ("kNm lifts its +y side", "kNm lifts its −y side"),
        "My": ("kNm lifts its −x side", "kNm lifts its +x side"),
        "T": ("kNm turns it anticlockwise", "kNm turns it clockwise"),
    }
    return [f"{abs(load[key]):g} {phrases[key][load[key] < 0]}" for key in TARGETS if load[key]]
