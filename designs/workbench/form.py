"""Between the text in the inputs and a design file. All validation is the schema's."""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isfinite
from typing import Any
from urllib.parse import urlencode

from designs import catalogue, services
from designs.engine.anchor import NOT_DECISIVE
from designs.schema import DesignError, Problem, shown
from holdfast.text import number_text
from holdfast.text import read_number as read_number

from .fields import CELLS, FIELDS, Field
from .member import HELD, moved_edges
from .own_fields import OWN_KIND
from .quantities import is_plain, read_quantity, read_spacings

Inputs = Mapping[str, str]

MAX_ROWS = 100  # a longer list travels whole, in one field
MAX_ADDRESS = 4000  # proxies refuse much more
STORED_LOADS = "loads.stored"

_CELL = re.compile(rf"loads\.([0-9]{{1,4}})\.({'|'.join(CELLS)})")
_ROW_KEY = re.compile(r"loads\[(\d+)\]\.?(.*)")
_NOT_DECISIVE = re.compile(r"not[- ]?decisive|n[./]?d\.?", re.IGNORECASE)
_NAMES = {*FIELDS, *HELD, OWN_KIND.key, STORED_LOADS}


def _read(field: Field, text: str) -> Any:
    match field.kind:
        case "flag":
            return {"0": False, "1": True}.get(text, text)
        case "spacings":
            return read_spacings(text)
        case "lines":
            return [line.strip() for line in text.split("\n") if line.strip()]
        case "pull-out" if _NOT_DECISIVE.fullmatch(text):
            return NOT_DECISIVE
        case "number" if field.choices and text.isdecimal() and len(text) < 4:
            return int(text)
        case "number" | "pull-out":
            return read_quantity(text, field.unit)
    return text


def load_rows(inputs: Inputs) -> list[dict[str, str]]:
    rows: dict[int, dict[str, str]] = {}
    for name, text in inputs.items():
        if cell := _CELL.fullmatch(name):
            rows.setdefault(int(cell[1]), {})[cell[2]] = text.strip()
    return [rows[index] for index in sorted(rows)]


def _counts(field: Field, inputs: Inputs) -> bool:
    """The page keeps what was typed into fields that a later choice has put away."""
    if inputs.get("anchor") == services.OWN_CODE:
        other_kind = {"mechanical": "bonded", "bonded": "mechanical"}.get(inputs.get(OWN_KIND.key, ""))
        if field.key in ("anchor", "finish", "depth") or field.only == other_kind:
            return False
    elif field.key.startswith("anchor."):
        return False
    if field.key == "depth":
        anchor = catalogue.current().anchors.get(inputs.get("anchor", ""))
        return anchor is None or anchor.depths is not None
    return not (field.key == "profile.turned" and inputs[field.key] == "0")  # a list always sends something


def document_from(inputs: Inputs) -> services.Document:
    inputs = {**inputs, **moved_edges(inputs)}
    data: dict[str, Any] = {"concrete": {}, "loads": []}
    # A misspelt edge in an address must never mean "no edge".
    problems = [
        Problem(shown(name), "is not a known key")
        for name in inputs
        if "." in name and not (name in _NAMES or name.startswith("view.") or _CELL.fullmatch(name))
    ]

    def put(into: dict[str, Any], name: str, field: Field, text: str, key: str) -> None:
        try:
            into[name] = _read(field, text)
        except ValueError as error:
            problems.append(Problem(key, str(error)))

    if inputs.get("anchor") == services.OWN_CODE:
        data["anchor"] = {"bond": {}} if inputs.get(OWN_KIND.key) == "bonded" else {}
    for key, field in FIELDS.items():
        text = inputs.get(key, "").strip()
        if not (text and _counts(field, inputs)):
            continue
        *parents, name = key.split(".")
        into = data
        for parent in parents:
            into = into.setdefault(parent, {})
        put(into, name, field, text, key)

    for index, row in enumerate(load_rows(inputs)):
        data["loads"].append({})
        for column, text in row.items():
            if text:
                put(data["loads"][-1], column, CELLS[column], text, f"loads[{index}].{column}")
    data["loads"] += _stored_loads(inputs)
    if problems:
        raise DesignError(problems)
    return services.read_design(data, need_anchor=False)


def _stored_loads(inputs: Inputs) -> list[Any]:
    if not (stored := inputs.get(STORED_LOADS)):
        return []
    loads = services.parse_json(stored.encode(errors="replace"))
    return loads if isinstance(loads, list) else [loads]


def values_read(inputs: Inputs) -> dict[str, list[float]]:
    """What was made of each input that holds a unit or arithmetic, so that the page can show it."""
    values = {}
    typed = [(key, field, inputs.get(key, "").strip()) for key, field in FIELDS.items()]
    for index, row in enumerate(load_rows(inputs)):  # numbered as the page numbers them
        typed += [(f"loads.{index}.{column}", CELLS[column], text) for column, text in row.items()]
    for name, field, text in typed:
        if not (text and field.kind in ("number", "pull-out", "spacings")):
            continue
        if all(is_plain(part.strip()) for part in text.split(";")):
            continue
        with suppress(ValueError):
            value = _read(field, text)
            numbers = value if isinstance(value, list) else [value]
            if value != NOT_DECISIVE and all(map(isfinite, numbers)):
                values[name] = numbers
    return values


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ("\n" if isinstance(value[0], str) else "; ").join(map(_text, value))
    if isinstance(value, bool):
        return str(int(value))
    return number_text(value) if isinstance(value, float) else str(value)


def _by_key(part: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """All that a design file holds, at every level: "concrete", "concrete.edges", "concrete.edges.left"."""
    for name, value in part.items():
        if value not in (None, [], ""):
            yield prefix + name, value
        if isinstance(value, Mapping):
            yield from _by_key(value, f"{prefix}{name}.")


def inputs_from(data: Mapping[str, Any]) -> dict[str, str]:
    """The inputs that give this normalised design file."""
    values = dict(_by_key(data))
    if isinstance(values.get("anchor"), Mapping):
        values["anchor"] = services.OWN_CODE
    inputs = {key: _text(values[key]) for key in FIELDS if key in values}
    if len(data["loads"]) > MAX_ROWS:
        return inputs | {STORED_LOADS: _as_stored(data["loads"])}
    return inputs | _cells(data["loads"])


def _as_stored(loads: list[Any]) -> str:
    return json.dumps(loads, separators=(",", ":"))


def _cells(rows: list[dict[str, Any]]) -> dict[str, str]:
    return {
        f"loads.{index}.{column}": _text(value)
        for index, row in enumerate(rows)
        for column, value in (row or {"name": ""}).items()
    }


def with_loads(inputs: Inputs, imported: Mapping[str, Any], append: bool = False) -> dict[str, str]:
    """The same inputs with an import's loads in place of their own, or after them."""
    kept = {name: text for name, text in inputs.items() if not name.startswith(("loads.", "load_source.", "view.case"))}
    if not append:
        return kept | inputs_from(imported)
    rows = [row for row in load_rows(inputs) if any(row.values())]
    stored = [*_stored_loads(inputs), *imported["loads"]]
    kept |= _both_sources(inputs, inputs_from({**imported, "loads": []}))
    if inputs.get(STORED_LOADS) or len(rows) + len(stored) > MAX_ROWS:
        return kept | _cells(rows) | {STORED_LOADS: _as_stored(stored)}
    return kept | _cells(rows + stored)


def _both_sources(first: Inputs, second: Inputs) -> dict[str, str]:
    sources = {}
    for key in (key for key in FIELDS if key.startswith("load_source.")):
        old, new = first.get(key, "").strip(), second.get(key, "")
        if FIELDS[key].kind == "lines":
            sources[key] = "\n".join(dict.fromkeys(_read(FIELDS[key], f"{old}\n{new}")))
        elif key == "load_source.node":  # a later import of the project finds the connection by it
            sources[key] = old or new
        else:
            both = " + ".join(dict.fromkeys(filter(None, [*old.split(" + "), new])))
            sources[key] = both if len(both) <= 300 else both[:299] + "…"
    return {key: text for key, text in sources.items() if text}


def query_for(data: Mapping[str, Any]) -> str | None:
    """The address's query string, unless the design is too long for one."""
    if len(data["loads"]) > MAX_ROWS:
        return None
    query = urlencode(inputs_from(data), safe="/")
    return query if len(query) <= MAX_ADDRESS else None


def describe(problem: Problem) -> tuple[str, str]:
    """The input that a problem belongs to, and a sentence in its words."""
    if row := _ROW_KEY.fullmatch(problem.key):
        return (
            f"loads.{row[1]}.{row[2]}",
            f"Load case {int(row[1]) + 1}, {row[2] or 'row'}: {problem.message}",
        )
    key = problem.key.partition("[")[0]
    if key == "profile":
        key = "profile.shape"
    label = FIELDS[key].label if key in FIELDS else "Loads" if key == "loads" else key
    return key, f"{label}: {problem.message}" if label else problem.message
