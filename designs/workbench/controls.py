"""The inputs as the page first shows them. A live update never renders them again."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from django.forms.utils import flatatt
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.text import slugify

from designs import catalogue, services
from designs.engine.anchor import Anchor
from designs.models import Project

from . import fields
from .fields import Field
from .form import STORED_LOADS, Inputs, inputs_from, load_rows
from .member import HELD
from .own_fields import OWN_FOLDED, OWN_GROUPS, OWN_KIND
from .ranking import size_choices
from .starters import STARTERS, starter_inputs

EXAMPLE = {
    "concrete": {"class": "C25/30", "cracked": True, "thickness": 200, "edges": {"left": 120}},
    "layout": {"sx": [150], "sy": [150]},
    "plate": {"lx": 230, "ly": 230, "thickness": 12},
    "loads": [{"name": "ULS 1", "N": 10, "Vx": -5, "My": 0.4}, {"name": "ULS 2", "N": 4, "Vy": 8, "Mx": 0.9}],
}


# A phone's number pad has no minus.
_SIGNED = ("load_point.", "plate.offset_", "use.temperature_")


class _Group(NamedTuple):
    id: str
    title: str
    usual: str | None  # None: never folded
    controls: list[SafeString]


def _control(field: Field, inputs: Inputs) -> SafeString:
    value = inputs.get(field.key, "").strip()  # as `document_from` reads it
    if field.key == "profile.name":  # the page fetches the sections when they are first needed
        field = field._replace(choices=(("", "By its dimensions"),))
    return (_rendered if len(value) < 100 else _rendered.__wrapped__)(field, value)


@lru_cache(maxsize=1024)  # the controls are most of a page's time, and few of them ever differ
def _rendered(field: Field, value: str) -> SafeString:
    choices = dict(field.choices)
    if field.key == "concrete.class":
        choices = {"": "Choose"} | choices
    if value and choices:
        choices.setdefault(value, value)  # a wrong value stays visible beside its error
    attributes = {
        "aria-describedby": field.help and f"{field.key}-help",
        "inputmode": field.kind == "number" and not choices and not field.key.startswith(_SIGNED) and "decimal",
        "list": field.kind == "pull-out" and "pull-out-words",
    }
    control = {
        "field": field,
        "value": value,
        "checked": (value or field.default) != "0",
        "choices": choices.items(),
        "look": "choice" if choices else "number" if field.kind in ("spacings", "pull-out") else field.kind,
        "attributes": flatatt({name: text for name, text in attributes.items() if text}),
    }
    return render_to_string("designs/workbench/_control.html", {"control": control})


def _controls(shown: Iterable[Field], inputs: Inputs) -> list[SafeString]:
    return [_control(field, inputs) for field in shown]


def _groups(groups: Mapping[str, list[Field]], folded: Mapping[str, str], inputs: Inputs) -> list[_Group]:
    return [
        _Group(id=f"group-{slugify(title)}", title=title, usual=folded.get(title), controls=_controls(members, inputs))
        for title, members in groups.items()
    ]


def _load_row(row: Mapping[str, str]) -> dict[str, Any]:
    situation = row.get("situation", "")
    return {
        "cells": [
            (column, f"{column[0].upper()}{column[1:]} {unit}", fields.CELLS[column].default, row.get(column, ""))
            for column, unit in fields.LOAD_COLUMNS.items()
        ],
        "situation": situation,
        "situations": (fields.SITUATIONS | {situation: fields.SITUATIONS.get(situation, situation)}).items(),
    }


def _setup(anchors: list[Anchor], project: Project | None) -> dict[str, Any]:
    """What the page's scripts need to know."""
    return {
        "anchors": {
            anchor.code: {
                "finishes": [finish.code for finish in anchor.finishes],
                "bonded": bool(anchor.depths),
                "shape": {"d": anchor.d, "d_nom": anchor.d_nom, "h_ef": anchor.h_ef},
            }
            for anchor in anchors
        },
        "starters": {code: starter_inputs(code, project) for code in STARTERS},
        "exampleLoads": load_rows(inputs_from(EXAMPLE)),
        "units": fields.LOAD_COLUMNS,
        "sections": reverse("workbench-sections"),
    }


def controls_context(inputs: Inputs, project: Project | None = None) -> dict[str, Any]:
    known = catalogue.current().anchors.values()
    anchors = [anchor for anchor in known if not anchor.withdrawn or anchor.code == inputs.get("anchor")]
    finishes = {finish.code: finish.name for anchor in anchors for finish in anchor.finishes}
    codes = {"": "Best of the ranking", services.OWN_CODE: "Own anchor, by its ETA values"}
    codes |= {anchor.code: anchor.title for anchor in anchors}
    choice = (
        fields.ANCHOR._replace(choices=tuple(codes.items())),
        fields.FINISH._replace(choices=(("", "Plainest that suits"), *finishes.items())),
        fields.METHOD,
    )
    filters = [
        Field(f"view.{name}", label, kind="choice", choices=(("", "All"), *choices.items()))
        for name, label, choices in (
            ("maker", "Maker", {anchor.maker: anchor.maker for anchor in anchors}),
            ("kind", "Type", {anchor.kind: anchor.kind for anchor in anchors}),
            ("size", "Size", size_choices(anchors)),
            ("finish", "Comes in", finishes),
        )
    ]
    has_bond = any(name.startswith("anchor.bond.") and text for name, text in inputs.items())
    stored = inputs.get(STORED_LOADS, "")
    return {
        "groups": _groups(fields.GROUPS, fields.FOLDED, inputs),
        "choice": _controls(choice, inputs),
        "bonded": _controls(fields.BONDED, inputs),
        "own": _groups(OWN_GROUPS, OWN_FOLDED, {OWN_KIND.key: "bonded" if has_bond else "mechanical", **inputs}),
        "is_own": inputs.get("anchor") == services.OWN_CODE,
        "filters": _controls([*filters, fields.TARGET], inputs),
        "fire_on_edges": _control(fields.FIRE_ON_EDGES, inputs),
        "held": [(name, inputs.get(name, "")) for name in sorted(HELD)],
        "load_columns": fields.LOAD_COLUMNS.items(),
        "load_rows": [_load_row(row) for row in load_rows(inputs) or ([] if stored else [{}])],
        "blank_row": _load_row({}),
        "stored_loads": stored,
        "starters": STARTERS.items(),
        "setup": _setup(anchors, project),
    }
