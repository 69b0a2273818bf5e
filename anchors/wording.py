"""Rows and findings in an engineer's words. Indices are written as in h_ef."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .keys import Key
from .models import Erratum, Finish, Product, Source
from .parts import group_of, parsed
from .quantities import ANCHOR_ROWS, BY_STATE, FORMS, QUANTITIES, RESTRICTIONS

Choices = Sequence[tuple[str, object]]


class Label(NamedTuple):
    title: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    choices: Choices = ()

    def __str__(self) -> str:
        return f"{self.title} {self.symbol}".strip()


_FIXED = {
    "product.manufacturer": Label("Maker"),
    "product.name": Label("Product name"),
    "product.form": Label(
        "Kind of anchor",
        help="Decides the drawing, the rows on offer and the length to order.",
        choices=[*FORMS.items()],
    ),
    "product.kind": Label("Type, as the lists show it", help="If empty, the kind of anchor."),
    "product.method": Label(
        "Values come from",
        choices=[
            (Product.Method.ASSESSMENT, "An ETA, for EN 1992-4"),
            (Product.Method.SIMPLIFIED, "A data sheet with Würth’s simplified method"),
            (Product.Method.CC, "A data sheet with the CC method"),
        ],
    ),
    "product.assessment": Label("Assessment", help="Its number and edition. The note names it."),
    "product.nut": Label(
        "Stand-off on nuts",
        help="Whether the maker lists it for a plate over an open gap.",
        choices=[("no", "Not listed"), ("yes", "Listed")],
    ),
    "product.size_means": Label("A size’s name gives", help="Such as “thread and h_ef” or “diameter and h_nom”."),
    "product.description": Label("Description"),
    "product.code": Label(
        "Product code", help="Designs refer to it, so it never changes. If empty, it is made from the names."
    ),
    "product.status": Label(
        "Status",
        choices=[
            (Product.Status.DRAFT, "Draft: no design sees it, and the audit waits"),
            (Product.Status.PUBLISHED, "Published"),
            (Product.Status.WITHDRAWN, "Withdrawn: out of the ranking, kept in saved connections"),
        ],
    ),
    "anchor.code": Label("Size’s code"),
    "anchor.name": Label("Name, if not the code"),
    "anchor.size": Label("Thread or diameter"),
    **{
        f"anchor.{name}": Label(title, "h_1" if name == "drill_depth" else name, unit)
        for name, (title, unit) in ANCHOR_ROWS.items()
        if unit
    },
    **{f"only.{name}": Label(title, choices=[("yes", "yes")]) for name, title in RESTRICTIONS.items()},
    "material": Label("Material"),
    "step": Label("Installation step"),
    "safe_side": Label("Estimate or lower bound"),
    "distances": Label("Set of distances"),
    "source": Label("Source"),
    "approval": Label("Approval"),
    "notice": Label("Warning"),
    "erratum": Label("Erratum"),
    "article": Label("Article"),
    "accepted": Label("Reason given to the audit"),
}

BOTH_STATES = "cracked and non-cracked"
_STATES = {"any": BOTH_STATES, "uncracked": "non-cracked"}
EXPOSURES = list(zip(Finish.Exposure.values, ("Dry interiors", "Outdoors too", "Aggressive air too"), strict=True))

# The cells of the entries of each list.
FIELDS = {
    "anchor": Label("Size"),
    "anchors": Label("Sizes, if not all"),
    "finish": Label("Finish"),
    "state": Label("Concrete", choices=[("any", "Both"), ("uncracked", "Non-cracked"), ("cracked", "Cracked")]),
    "h_min": Label("Thickness", "h_min", "mm"),
    "c_min": Label("Edge distance", "c_min", "mm"),
    "s_at_c_min": Label("for spacing", "s ≥", "mm"),
    "s_min": Label("Spacing", "s_min", "mm"),
    "c_at_s_min": Label("for edge distance", "c ≥", "mm"),
    "values": Label("Which figures"),
    "source": Label("Document, edition and pages"),
    "standing": Label("Standing", choices=Source.Standing.choices),
    "title": Label("Title"),
    "body": Label("Issued by"),
    "guideline": Label("Guideline"),
    "number": Label("Number and date"),
    "code": Label("Code, for programs"),
    "message": Label("Message"),
    "kind": Label("Kind", choices=Erratum.Kind.choices),
    "subject": Label("Subject"),
    "printed": Label("Printed"),
    "used": Label("Used"),
    "reason": Label("Why"),
    "field": Label("Corrected value, as design files name it"),
    "name": Label("Name"),
    "length": Label("Length", unit="mm"),
    "fixture_thickness": Label("Fixture up to", unit="mm"),
    "order_code": Label("Order code"),
    "finding": Label("Finding"),
}

_FINDING = re.compile(
    r"(?:(?P<anchor>\S+)(?: in (?P<finish>\S+))?: )?"
    r"(?P<key>\S+(?: (?:uncracked|cracked|any))?(?: C\d+/\d+)?(?: in \S+| for \w+ [\d.]+/[\d.]+)?)(?P<rest>.*)",
    re.DOTALL,
)


class Subject(NamedTuple):
    """What a finding is about. The key is empty if it names no row."""

    anchor: str
    finish: str
    key: str
    rest: str


def subject_of(finding: str) -> Subject:
    if not (found := _FINDING.fullmatch(finding)):
        return Subject("", "", "", finding)
    key, rest = found["key"], found["rest"]
    if key in ANCHOR_ROWS:
        key = f"anchor.{key}"
    elif key in BY_STATE:  # the audit compares non-cracked values unless it names the state
        key = f"{key} uncracked"
    elif parsed(key)[0].quantity not in QUANTITIES:
        key, rest = "", key + rest
    return Subject(found["anchor"] or "", found["finish"] or "", key, rest)


_CONFLICT = re.compile(
    r"(?P<part>anchors|values|tables) (?P<key>.+) of (?P<size>\S+): "
    r"kept (?P<ours>.+), but the release has (?P<theirs>.+)"
)


@dataclass(frozen=True)
class Wording:
    finishes: dict[str, str] = field(default_factory=dict)  # names by code
    has_range: bool = False

    @classmethod
    def of(cls, rows: Sequence[Sequence[Any]]) -> "Wording":
        words = [str(row[0]).split(" ", 3) for row in rows if row]
        finishes = {parts[1]: parts[-1] for parts in words if parts[0] == "finish" and len(parts) > 1}
        return cls(finishes, any(parts == ["h_ef_max"] for parts in words))

    def label(self, text: str) -> Label:
        """Without the finish or the condition, which `scope` gives."""
        key, argument = parsed(text)
        if text == "anchor.h_ef" and self.has_range:
            return Label("Least effective depth", "h_ef,min", "mm")
        if key.quantity == "finish":
            return Label(f"Torque, {text.split(' ', 3)[-1]}", "T_inst", "Nm")
        if key.quantity == "f_b":
            return Label(f"Concrete factor at {argument:g} N/mm²", "f_b")
        if key.quantity == "f_beta":
            return Label(f"Direction factor at {argument:g}°", "f_β")
        if quantity := QUANTITIES.get(key.quantity):
            title = f"{quantity.title} {argument:g} mm" if argument else quantity.title
            state = key.state or ("any" if key.quantity in BY_STATE else "")
            title = ", ".join(filter(None, (title, _STATES.get(state, state), key.concrete_class)))
            return Label(title, quantity.symbol, quantity.unit)
        return _FIXED.get(key.quantity) or Label(text[:60])

    def scope(self, key: Key) -> str:
        return key.condition.title if key.condition else self.finishes.get(key.finish, key.finish)

    def heading(self, text: str) -> str:
        """Over the row, within its part."""
        key, heading = parsed(text)[0], group_of(text)[1]
        return self.scope(key) if key.condition else " · ".join(filter(None, (heading, self.scope(key))))

    def row(self, text: str) -> str:
        scope = self.scope(parsed(text)[0])
        return f"{self.label(text)} ({scope})" if scope else str(self.label(text))

    def finding(self, text: str) -> str:
        anchor, finish, key, rest = subject_of(text)
        where = f"{anchor} ({self.finishes.get(finish, finish)})" if finish else anchor
        what = f"{self.row(key)}{' =' if rest[1:2].isdigit() else ''}{rest}" if key else rest
        return f"{where}: {what}" if where else what

    def conflict(self, text: str) -> str:
        """An upgrade's, which is stored by the keys of the product's file."""
        if not (cell := _CONFLICT.fullmatch(text)):
            return text
        key = {"anchors": f"anchor.{cell['key']}", "tables": " at ".join(cell["key"].rsplit(" ", 1))}
        ours, theirs = ("an empty cell" if value == "None" else value for value in cell.group("ours", "theirs"))
        return (
            f"{cell['size']}, {self.row(key.get(cell['part'], cell['key']))}: kept {ours}, but the release has {theirs}"
        )
