"""What differs between two states of a connection."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from designs import catalogue, services
from designs.engine.situations import SITUATION_TITLES
from designs.models import DETAILS, Revision
from designs.schema import DesignError, validate
from designs.workbench.fields import FIELDS, LOAD_COLUMNS, SITUATIONS
from designs.workbench.form import inputs_from

from .saving import details_of


def _load_line(row: Mapping[str, Any]) -> str:
    cells = [row[key] if key == "name" else f"{key} = {row[key]:.10g}" for key in LOAD_COLUMNS if key in row]
    if situation := row.get("situation"):
        cells.append(SITUATIONS["static"] if situation == "static" else SITUATION_TITLES[situation])
    return ", ".join(cells) or "no load"


def _choices_in_words(design: Mapping[str, Any]) -> dict[str, str]:
    """The anchor and finish by their names, where the catalogue knows them."""
    code = design.get("anchor")
    if not isinstance(code, str):
        return {"anchor": "Own anchor"} if code else {}
    if not (anchor := catalogue.current().anchors.get(code)):
        return {}
    finish = next((finish for finish in anchor.finishes if finish.code == design.get("finish")), None)
    return {"anchor": anchor.title} | ({"finish": finish.name} if finish else {})


def _lines(design: Mapping[str, Any], details: Mapping[str, Any]) -> dict[str, str]:
    # A revision of an earlier release lacks the later keys, which is no difference from their defaults.
    with suppress(DesignError):
        design = services.normalised(validate(design))
    lines = {name.capitalize(): str(details[name]) for name in DETAILS}
    for key, text in (inputs_from({**design, "loads": []}) | _choices_in_words(design)).items():
        lines[FIELDS[key].label] = FIELDS[key].words(text)
    return lines | {f"Load case {number}": _load_line(row) for number, row in enumerate(design["loads"], start=1)}


def differences(old: Revision, design: Mapping[str, Any], details: Mapping[str, Any]) -> list[tuple[str, str, str]]:
    before, after = _lines(old.design, details_of(old)), _lines(design, details)
    rows = ((title, before.get(title, ""), after.get(title, "")) for title in before | after)
    return [row for row in rows if row[1] != row[2]]
