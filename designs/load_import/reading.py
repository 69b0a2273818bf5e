"""From a table's columns to loads in our own signs and units."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from openpyxl.utils import get_column_letter

from designs.schema import shown
from holdfast.tables import TableError

from .axes import CONVENTIONS, SOURCES, TARGETS, signs
from .cases import Entry
from .choices import Choices, Reading
from .rows import Table
from .selection import selected, situation_named
from .units import FORCES, UNITS, unit_named
from .values import decimal_mark, number

SIGNED_TARGETS = [sign + target for target in TARGETS for sign in "+-"]

_NOISE = 1e-9  # a solver's remainder, such as −1.98e-13
_BY_FAMILY = {"actions": "actions", "sap": "reactions-z-up", "scia": "reactions-z-up"}
_BY_FAMILY |= {"staad": "reactions-y-up", "rfem": "support-forces-z-down"}
_Z_UP_WORDS = {"outputcase", "nodecase", "nodecasemode", "loadcasecombo"}  # ETABS, SAFE and Robot
_DOUBTS = {
    "rfem": "The table does not tell whether the model's Z axis points downward or upward. Downward is assumed; "
    "if it points upward, tension and compression change places. Choose the source to settle it.",
    "rxx": "Programs that head their moments Rxx, Ryy and Rzz differ in their signs. Reactions with Z upward are "
    "assumed; if these are forces on the support, every sign is reversed. Choose the source to settle it.",
}


def read(table: Table, choices: Choices) -> Reading:
    reading = Reading(choices.source or _recognised(table), remarks=list(table.remarks))
    for warning in table.warnings:
        reading.warn(warning)
    try:
        _map(table, choices, reading)
    except TableError as error:
        reading.problem = str(error)
    try:
        entries = selected(table, choices, reading)  # in any case, so that the preview keeps its ticks
        if not reading.problem:
            _convert(table, entries, choices, reading)
    except TableError as error:
        reading.problem, reading.by_node = reading.problem or str(error), {}
    return reading


def _is_plane(table: Table) -> bool:
    return not {"X", "Y", "Z"} <= {column.axis for column in table.columns}


def _recognised(table: Table) -> str:
    """Only where the headers tell the program, and the program tells the vertical axis."""
    families = {column.family for column in table.columns} - {"", "moments", "doubled", "rxx"}
    if table.source or families == {"actions"}:
        return table.source or "actions"
    has_z = any(column.axis == "Z" for column in table.columns)
    if families == {"global"} and _Z_UP_WORDS & set(table.words):
        return "reactions-z-up" if has_z else ""
    family = families.pop() if len(families) == 1 else ""
    if family == "staad":  # "Force X" alone could be any program's
        spelt_so = any(column.title.upper().startswith(("FORCE-", "MOM")) for column in table.columns)
        return _BY_FAMILY[family] if spelt_so else ""
    if _is_plane(table) and not (has_z and family in ("sap", "rfem")):
        return ""
    return _BY_FAMILY.get(family, "")


def _doubt_applied_loads(table: Table, choices: Choices, reading: Reading) -> None:
    """Under such a title a program lists what acts on its model, and an engineer what acts on the plates."""
    title = f"The table is titled '{shown(table.title)}'"
    if choices.source not in SOURCES:
        reading.source = ""
        raise TableError(
            f"{title}, which is a model's input and no support's reactions. If these do act on the plate, "
            f"choose a source: {', '.join(SOURCES)}."
        )
    how = (
        "as reactions, which reverses every sign" if CONVENTIONS[choices.source].reactions else "as acting on the plate"
    )
    reading.warn(f"{title}, and is read {how}. Check that it holds the supports' forces, and not the model's input.")


def _map(table: Table, choices: Choices, reading: Reading) -> None:
    if table.kind == "applied":
        _doubt_applied_loads(table, choices, reading)
    if reading.source not in SOURCES:
        cause = "which axis of this plane table is vertical" if _is_plane(table) else "the signs"
        reading.source = ""
        raise TableError(f"The headers do not tell {cause}. Choose a source: {', '.join(SOURCES)}.")
    for family in _DOUBTS.keys() & {column.family for column in table.columns}:
        if not choices.source:
            reading.ask("source", _DOUBTS[family], answered=False)
            reading.warn(_DOUBTS[family])
    if reading.source != "actions":
        reading.face, reading.facing = choices.face, choices.facing if choices.face == "wall" else ""
    origins = signs(reading.source, choices.face, choices.facing)
    targets = {origin[1:]: origin[0] + target for origin, target in zip(origins, TARGETS, strict=True)}
    mapping = {i: choices.mapping.get(i, targets.get(table.columns[i].axis, "")) for i in table.candidates}
    reading.mapping = {index: target for index, target in mapping.items() if target}
    if not reading.mapping:
        raise TableError("Every column is ignored.")
    counts = Counter(target[1:] for target in reading.mapping.values())
    if twice := [target for target, count in counts.items() if count > 1]:
        raise TableError(f"More than one column gives {twice[0]}.")
    unused = [index for index in mapping if not mapping[index] and table.columns[index].title != choices.node_column]
    ignored = ", ".join(shown(table.columns[index].title) or "(no title)" for index in unused)
    missing = ", ".join(target for target in TARGETS if target not in counts)
    if ignored and missing and not choices.mapping:
        raise TableError(f"No column gives {missing}, and these are not recognised: {ignored}. Map or rename them.")
    if missing and (ignored or ("N" not in counts and reading.source != "actions")):
        reading.warn(f"No column gives {missing}: taken as 0." + f" Columns not used: {ignored}." * bool(ignored))
    else:
        reading.remarks += [f"No column gives {missing}: taken as 0."] * bool(missing)
        reading.remarks += [f"Columns not used: {ignored}."] * bool(ignored)


def mapping_by_title(table: Table, targets: Mapping[str, str]) -> dict[int, str]:
    """For Choices.mapping, from such as {"FZ": "-N", "MZ": ""}."""
    mapping = {}
    for title, target in targets.items():
        found = [i for i in table.candidates if title.casefold() in (table.columns[i].title.casefold(), table.words[i])]
        if len(found) != 1:
            titles = ", ".join(shown(table.columns[index].title) for index in table.candidates)
            raise TableError(f"'{shown(title)}' does not name one column of figures. There are: {titles}.")
        mapping[found[0]] = signed = "+" * (target in TARGETS) + target.replace("−", "-")
        if signed and signed not in SIGNED_TARGETS:
            raise TableError(f"'{shown(target)}' is none of {', '.join(TARGETS)}, with or without a sign.")
    return mapping


def _scales(table: Table, units: list[str], choices: Choices, reading: Reading) -> dict[int, float]:
    scales, written = {}, {unit_named(units[index]) for index in reading.mapping if units[index]}
    for index, target in reading.mapping.items():
        is_force, title = target[1:] in TARGETS[:3], shown(table.columns[index].title)
        text, said = units[index], choices.force_unit if is_force else choices.moment_unit
        if text and said and not unit_named(text):
            reading.warn(f"'{shown(text)}' is not a known unit, and is taken as {shown(said)}, as you said.")
            text = said
        text = text or said
        if not text:
            if written - {"kN", "kN·m"} or choices.force_unit not in ("", "kN"):
                raise TableError(f"{title} has no unit, while others are not in kN. Say which unit it has.")
            text = "kN" if is_force else "kNm"
            if (remark := "Where no unit is given, kN and kNm are assumed.") not in reading.remarks:
                reading.remarks.append(remark)
            if table.hint_of_units:
                hint = " ".join(table.hint_of_units.split())
                reading.warn(f"kN and kNm are assumed, but '{shown(hint)}' may name other units. Say which unit holds.")
        if not (unit := unit_named(text)) or (unit in FORCES) != is_force:
            raise TableError(f"{title}: '{shown(text)}' is not a known unit of {'force' if is_force else 'moment'}.")
        reading.units.setdefault(index, unit)
        scales[index] = UNITS[unit] * (-1 if target[0] == "-" else 1)
    return scales


def _convert(table: Table, entries: list[Entry], choices: Choices, reading: Reading) -> None:
    mark, doubtful = decimal_mark(row.cells[index] for row in table.rows for index in reading.mapping)
    if not (mark := choices.decimal or mark or ("." if table.separator in (",", " ") and "." in doubtful else "")):
        raise TableError(f"'{doubtful}' is ambiguous. Say whether the decimal mark is a point or a comma.")
    names = {index: target[1:] for index, target in reading.mapping.items()}
    units, scales, factor, situation_at = None, {}, table.role("factor"), table.role("situation")

    def place(row_number: int, index: int) -> str:
        return f"Row {row_number}, column {get_column_letter(index + 1)} ({shown(table.columns[index].title)}): "

    for node, case, row in entries:
        if row.units is not units:
            units, scales = row.units, _scales(table, row.units, choices, reading)
            if factor is not None:
                names[factor], scales[factor] = "factor", 1
        load: dict[str, Any] = {"name": case.name} | dict.fromkeys(TARGETS, 0.0)
        for index, scale in scales.items():
            value = number(row.cells[index], mark)
            if value is None or not abs(value := value * scale) <= 1e6:
                cause = "is too large" if value else f"is not a number with the decimal mark '{mark}'"
                raise TableError(f"{place(row.number, index)}'{shown(row.cells[index])}' {cause}.")
            load[names[index]] = 0.0 if abs(value) < _NOISE else value if abs(scale) == 1 else float(f"{value:.12g}")
        if factor is not None and not 0 < load["factor"] <= 1000:
            raise TableError(f"{place(row.number, factor)}a factor must be greater than 0 and at most 1,000.")
        situation = reading.cases[case.name].situation
        if not situation and situation_at is not None:
            situation = situation_named(row.cells[situation_at], place(row.number, situation_at))
        if situation := situation or reading.suggested.get(case.name, ""):
            load["situation"] = situation
        reading.by_node.setdefault(node, []).append(load)


def mapping_text(table: Table, reading: Reading) -> str:
    text = "; ".join(
        f"{target[1:]} = {target[0].replace('-', '−')}{table.columns[index].word.upper()[:20]} [{reading.units[index]}]"
        for index, target in reading.mapping.items()
    )
    if reading.face == "wall":
        return f"{text}; for a wall facing {reading.facing.replace('-', '−')}"
    return f"{text}; for a soffit" if reading.face == "soffit" else text


def load_source(table: Table, reading: Reading, file: str, node: str | None = None) -> dict[str, Any]:
    """What a design keeps of the import: for one node, or for all that were read."""
    if node is None and len(reading.by_node) == 1:
        node = next(iter(reading.by_node))
    source: dict[str, Any] = {
        "file": "".join(filter(str.isprintable, file))[:200],
        "mapping": mapping_text(table, reading),
    }
    return source | ({"node": node} if node else {}) | ({"warnings": reading.warnings} if reading.warnings else {})


def in_words(load: Mapping[str, Any], face: str = "floor") -> list[str]:
    phrases = {
        "N": ("kN pulls the plate off the concrete", "kN presses the plate onto the concrete"),
        "Vx": ("kN pushes it towards +x, to the right", "kN pushes it towards −x, to the left"),
        "Vy": ("kN pushes it towards +y, up the plan", "kN pushes it towards −y, down the plan"),
        "Mx": ("kNm lifts its +y side", "kNm lifts its −y side"),
        "My": ("kNm lifts its −x side", "kNm lifts its +x side"),
        "T": ("kNm turns it anticlockwise", "kNm turns it clockwise"),
    }
    if face == "wall":
        phrases["Vy"] = ("kN pushes it towards +y, up the wall", "kN pushes it towards −y, down the wall")
    sizes = {key: f"{abs(load[key]):g}" if abs(load[key]) >= 0.001 else "less than 0.001" for key in TARGETS}
    return [f"{sizes[key]} {phrases[key][load[key] < 0]}" for key in TARGETS if load[key]]
