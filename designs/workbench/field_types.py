"""What describes one input, and the kinds that recur."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from designs.engine.anchor import NOT_DECISIVE

OwnKind = Literal["", "mechanical", "bonded"]


class Field(NamedTuple):
    key: str
    label: str  # unique, since errors and a connection's history name the field by it
    symbol: str = ""
    unit: str = ""
    kind: Literal["number", "spacings", "text", "flag", "choice", "pull-out", "lines"] = "number"
    help: str = ""
    default: str = ""  # what the schema assumes, shown in the empty field
    choices: tuple[tuple[str, str], ...] = ()
    short: str = ""  # the label, where a heading says the rest
    when: str = ""  # it matters only then: a condition of static/js/folds.js
    only: OwnKind = ""  # the kind of own anchor that has it

    def words(self, text: str) -> str:
        """An input's text as people read it."""
        if self.kind == "flag":
            return {"0": "no", "1": "yes"}.get(text, text)
        if self.choices:
            return dict(self.choices).get(text, text)
        return "not decisive" if text == NOT_DECISIVE else f"{text} {self.unit}".strip()


def flag(key: str, label: str, help: str, *, ticked: bool = False, when: str = "") -> Field:
    return Field(key, label, kind="flag", help=help, default=str(int(ticked)), when=when)


def choice(key: str, label: str, choices: Mapping[str, str], *, help: str = "", short: str = "") -> Field:
    """The first choice is the default."""
    pairs = tuple(choices.items())
    return Field(key, label, kind="choice", help=help, default=pairs[0][0], choices=pairs, short=short)


def length(
    key: str, label: str, symbol: str = "", *, default: str = "", short: str = "", help: str = "", when: str = ""
) -> Field:
    return Field(key, label, symbol, unit="mm", help=help, default=default, short=short, when=when)
