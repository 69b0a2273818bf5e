"""The inputs as the page first shows them. A live update never renders them again."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from django.forms.utils import flatatt
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString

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

_Texts = tuple[str, ...]
_Part = TypeVar("_Part", bound=Hashable)


def _remembered(render: Callable[[_Part, _Texts], SafeString]) -> Callable[[_Part, _Texts], SafeString]:
    """The inputs are most of a page's time, and few of them ever differ. Long texts would fill the memory."""
    cached = lru_cache(maxsize=512)(render)
    return lambda part, texts: (cached if sum(map(len, texts)) < 200 else render)(part, texts)


class _Group(NamedTuple):
    title: str
    usual: str | None  # None: never folded
    fields: tuple[Field, ...]


def _texts(shown: Iterable[Field], inputs: Inputs) -> _Texts:
    return tuple(inputs.get(field.key, "").strip() for field in shown)  # as `document_from` reads them


@_remembered
def _control(field: Field, texts: _Texts) -> SafeString:
    (value,) = texts
    choices = dict(field.choices)
    if field.key == "profile.name":  # the page fetches the sections when they are first needed
        choices = {"": "By its dimensions"}
    elif field.key == "concrete.class":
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
    return [_control(field, _texts([field], inputs)) for field in shown]


@_remembered
def _group(group: _Group, texts: _Texts) -> SafeString:
    controls = [_control(field, (text,)) for field, text in zip(group.fields, texts, strict=True)]
    return render_to_string("designs/workbench/_group.html", {"group": group, "controls": controls})


def _groups(groups: Mapping[str, list[Field]], folded: Mapping[str, str], inputs: Inputs) -> list[SafeString]:
    return [
        _group(_Group(title, usual=folded.get(title), fields=tuple(members)), _texts(members, inputs))
        for title, members in groups.items()
    ]


@_remembered
def _load_row(index: int, texts: _Texts) -> SafeString:
    row = dict(zip(fields.CELLS, texts, strict=True))
    situation = row["situation"]
    context = {
        "index": str(index),
        "number": str(index + 1),
        "cells": [(fields.CELLS[column], row[column]) for column in fields.LOAD_COLUMNS],
        "situation": situation,
        "situations": (fields.SITUATIONS | {situation: fields.SITUATIONS.get(situation, situation)}).items(),
    }
    return render_to_string("designs/workbench/_load_row.html", context)


def _load_rows(rows: list[dict[str, str]]) -> list[SafeString]:
    return [_load_row(index, _texts(fields.CELLS.values(), row)) for index, row in enumerate(rows)]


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
    # A project's note takes its labels from the project.
    groups = {title: members for title, members in fields.GROUPS.items() if not (project and title == "For the note")}
    return {
        "groups": _groups(groups, fields.FOLDED, inputs),
        "choice": _controls(choice, inputs),
        "bonded": _controls(fields.BONDED, inputs),
        "own": _groups(OWN_GROUPS, OWN_FOLDED, {OWN_KIND.key: "bonded" if has_bond else "mechanical", **inputs}),
        "is_own": inputs.get("anchor") == services.OWN_CODE,
        "filters": _controls([*filters, fields.TARGET], inputs),
        "fire_on_edges": _controls([fields.FIRE_ON_EDGES], inputs),
        "held": [(name, inputs.get(name, "")) for name in sorted(HELD)],
        "load_columns": fields.LOAD_COLUMNS.items(),
        "load_rows": _load_rows(load_rows(inputs) or ([] if stored else [{}])),
        "blank_row": _load_rows([{}]),
        "stored_loads": stored,
        "starters": STARTERS.items(),
        "setup": _setup(anchors, project),
    }
