"""What differs between two states of a connection."""

from collections.abc import Mapping
from typing import Any

from designs.models import DETAILS, Revision
from designs.workbench.fields import FIELDS, LOAD_COLUMNS
from designs.workbench.form import inputs_from

from .saving import details_of


def _lines(design: Mapping[str, Any], details: Mapping[str, Any]) -> dict[str, str]:
    lines = {name.capitalize(): str(details[name]) for name in DETAILS}
    for key, text in inputs_from({**design, "loads": []}).items():
        field = FIELDS[key]
        words = {"0": "no", "1": "yes"} if field.kind == "flag" else dict(field.choices)
        lines[field.label] = f"{words.get(text, text)} {field.unit}".strip()
    for number, row in enumerate(design["loads"], start=1):
        cells = (row[key] if key == "name" else f"{key} = {row[key]:.10g}" for key in LOAD_COLUMNS if key in row)
        lines[f"Load case {number}"] = ", ".join(cells) or "no load"
    return lines


def differences(old: Revision, design: Mapping[str, Any], details: Mapping[str, Any]) -> list[tuple[str, str, str]]:
    before, after = _lines(old.design, details_of(old)), _lines(design, details)
    rows = ((title, before.get(title, ""), after.get(title, "")) for title in before | after)
    return [row for row in rows if row[1] != row[2]]
