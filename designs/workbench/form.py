"""Between the text in the inputs and a design file. All validation is the schema's."""

import json
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from designs import services
from designs.schema import DesignError, Problem, shown
from holdfast.text import number_text, read_number

from .fields import FIELDS, LOAD_COLUMNS, Field

Inputs = Mapping[str, str]

MAX_ROWS = 100  # a longer list travels whole, in one field
MAX_ADDRESS = 4000  # proxies refuse much more
STORED_LOADS = "loads.stored"

_CELL = re.compile(rf"loads\.([0-9]{{1,4}})\.({'|'.join(LOAD_COLUMNS)})")
_ROW_KEY = re.compile(r"loads\[(\d+)\]\.?(.*)")


def _read_spacings(text: str) -> list[float]:
    spacings = []
    for entry in filter(None, re.split(r",\s|[;\s]", re.sub(r"\s*[x×*]\s*", "×", text))):
        repeated = re.fullmatch(r"([1-9][0-9]?)×(.+)", entry)
        spacings += [read_number(repeated[2])] * int(repeated[1]) if repeated else [read_number(entry)]
    return spacings


def _read(kind: str, text: str) -> Any:
    if kind == "flag":
        return {"0": False, "1": True}.get(text, text)
    if kind == "spacings":
        return _read_spacings(text)
    return read_number(text) if kind == "number" else text


def load_rows(inputs: Inputs) -> list[dict[str, str]]:
    rows: dict[int, dict[str, str]] = {}
    for name, text in inputs.items():
        if cell := _CELL.fullmatch(name):
            rows.setdefault(int(cell[1]), {})[cell[2]] = text.strip()
    return [rows[index] for index in sorted(rows)]


def document_from(inputs: Inputs) -> services.Document:
    data: dict[str, Any] = {"concrete": {}, "loads": []}
    # A misspelt edge in an address must never mean "no edge".
    problems = [
        Problem(shown(name), "is not a known key")
        for name in inputs
        if "." in name
        and not (name in FIELDS or name == STORED_LOADS or name.startswith("view.") or _CELL.fullmatch(name))
    ]

    def put(into: dict[str, Any], name: str, kind: str, text: str, key: str) -> None:
        try:
            into[name] = _read(kind, text)
        except ValueError as error:
            problems.append(Problem(key, str(error)))

    own = inputs.get("anchor") == services.OWN_CODE
    if own:
        data["anchor"] = {}
    for key, field in FIELDS.items():
        text = inputs.get(key, "").strip()
        if not text or (key in ("anchor", "finish") if own else key.startswith("anchor.")):
            continue
        *parents, name = key.split(".")
        into = data
        for parent in parents:
            into = into.setdefault(parent, {})
        put(into, name, field.kind, text, key)

    for index, row in enumerate(load_rows(inputs)):
        data["loads"].append({})
        for column, text in row.items():
            if text:
                put(
                    data["loads"][-1],
                    column,
                    "text" if column == "name" else "number",
                    text,
                    f"loads[{index}].{column}",
                )
    if stored := inputs.get(STORED_LOADS):
        more = services.parse_json(stored.encode(errors="replace"))
        data["loads"] += more if isinstance(more, list) else [more]
    if problems:
        raise DesignError(problems)
    return services.read_design(data, need_anchor=False)


def _text(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_text, value))
    if isinstance(value, bool):
        return str(int(value))
    return number_text(value) if isinstance(value, float) else str(value)


def inputs_from(data: Mapping[str, Any]) -> dict[str, str]:
    """The inputs that give this normalised design file."""
    inputs = {}
    for key in FIELDS:
        value: Any = data
        for part in key.split("."):
            value = value.get(part) if isinstance(value, Mapping) else None
        if value not in (None, [], ""):
            inputs[key] = services.OWN_CODE if isinstance(value, Mapping) else _text(value)
    if len(data["loads"]) > MAX_ROWS:
        return inputs | {STORED_LOADS: json.dumps(data["loads"], separators=(",", ":"))}
    for index, row in enumerate(data["loads"]):
        inputs |= {f"loads.{index}.{column}": _text(value) for column, value in (row or {"name": ""}).items()}
    return inputs


def with_loads(inputs: Inputs, imported: Mapping[str, Any]) -> dict[str, str]:
    """The same inputs with an import's loads in place of their own."""
    kept = {name: text for name, text in inputs.items() if not name.startswith(("loads.", "load_source.", "view.case"))}
    return kept | inputs_from(imported)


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
    label = FIELDS.get(key, Field(key, key.capitalize() if key == "loads" else key)).label
    return key, f"{label}: {problem.message}" if label else problem.message
