"""Two states of a product side by side, in an engineer's words."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from .grid import Sheet, differences, rows_of
from .quantities import LISTS, TEXTS
from .wording import EXPOSURES, FIELDS, Label, Wording


class Change(NamedTuple):
    subject: str
    old: str
    new: str


def changes_between(before: Sheet | None, after: Sheet | None) -> list[Change]:
    wording = Wording.of([row for sheet in (before, after) if sheet for row in rows_of(sheet)])
    changes = []
    if before and after:
        changes = [*_finishes(before, after), *_order(before, after)]
        # A finish's name and exposure are part of its torques' key, which would all seem to have changed.
        renamed = {finish["code"]: finish for finish in after["finishes"]}
        finishes = [renamed.get(old["code"], old) | {"torque": old["torque"]} for old in before["finishes"]]
        before = before | {"finishes": finishes}
    entries: dict[str, tuple[list[str], list[str]]] = {}  # by list, those that go and those that come
    for cell, old, new in differences(before, after):
        word, _, entry = cell.partition(": ")
        if word in LISTS or word in TEXTS:
            gone, come = entries.setdefault(word, ([], []))
            (gone if old else come).append(_entry(word, entry))
        else:
            key, size = cell.rsplit(" · ", 1) if " · " in cell else (cell, "")
            label, subject = wording.label(key), f"{size}: {wording.row(key)}" if size else wording.row(key)
            changes.append(Change(subject, _value(label, old), _value(label, new)))
    for word, (gone, come) in entries.items():
        changes += [Change(str(wording.label(word)), old, new) for old, new in zip_longest(gone, come, fillvalue="")]
    return changes


def _finishes(before: Sheet, after: Sheet) -> Iterator[Change]:
    earlier, suits = {finish["code"]: finish for finish in before["finishes"]}, dict(EXPOSURES)
    for new in after["finishes"]:
        old: dict[str, Any] = earlier.get(new["code"], {"name": "", "exposure": ""})
        if old["name"] != new["name"]:
            yield Change(f"Name of the finish {new['code']}", old["name"], new["name"])
        if old["exposure"] != new["exposure"]:
            yield Change(f"What {new['name']} suits", suits.get(old["exposure"], ""), suits[new["exposure"]])


def _order(before: Sheet, after: Sheet) -> Iterator[Change]:
    """Of the entries that both have, where the order counts."""
    names = {finish["code"]: finish["name"] for finish in after["finishes"]}
    old_finishes = [finish["code"] for finish in before["finishes"]]
    for subject, old, new in (
        ("Order of the finishes", [names[code] for code in old_finishes if code in names], [*names.values()]),
        ("Order of the installation steps", before["steps"], after["steps"]),
    ):
        old, new = [entry for entry in old if entry in new], [entry for entry in new if entry in old]
        if old != new:
            yield Change(subject, " · ".join(old), " · ".join(new))


def _value(label: Label, text: str) -> str:
    return str(dict(label.choices).get(text) or f"{text} {label.unit if text[:1].isdigit() else ''}".strip())


def _entry(word: str, text: str) -> str:
    cells = text.split(" | ")
    if word not in LISTS or len(cells) != len(LISTS[word][1]):
        return text
    labels = (FIELDS[name] for name in LISTS[word][1])
    return " · ".join(
        f"{label.symbol} {_value(label, cell)}".strip() for label, cell in zip(labels, cells, strict=True) if cell
    )
