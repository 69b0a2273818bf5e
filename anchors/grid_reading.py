"""Reads rows of cells, as typed or imported, into a sheet. Every fault is found, with its row and column."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from holdfast.text import number_text, read_number

from .models import Erratum, Finish, Product, TabulatedValue
from .quantities import ANCHOR_ROWS, BY_STATE, LISTS, PRODUCT_ROWS, QUANTITIES, RESTRICTIONS, TABLES, TEXTS

Sheet = dict[str, Any]

_CODE = re.compile(r"[a-z0-9][a-z0-9-]{0,39}")
_CHOICES = {"method": Product.Method.values, "status": Product.Status.values}
_MAX_ANCHORS = 60


class Fault(NamedTuple):
    row: int  # both count from 0, and the key is column 0
    column: int
    message: str


class GridError(ValueError):
    def __init__(self, faults: list[Fault]) -> None:
        super().__init__("; ".join(f"row {fault.row + 1}: {fault.message}" for fault in faults))
        self.faults = faults


def cell_text(cell: Any) -> str:
    return "" if cell is None else number_text(cell) if isinstance(cell, int | float) else str(cell)


def sheet_from(rows: Sequence[Sequence[Any]]) -> Sheet:
    """Raises GridError with every cell that cannot be read. Rows above `product.code` are titles."""
    texts = [[" ".join(cell_text(cell).split()) for cell in row] or [""] for row in rows]
    reader = _Reader(next((row[1:] for row in texts if row[0].lower() == "anchor.code"), []))
    first = next((index for index, row in enumerate(texts) if row[0].lower().startswith("product.")), 0)
    for reader.row, (key, *cells) in list(enumerate(texts))[first:]:
        if any(cells):
            reader.read(key, cells)
    for reader.row, (key, *_) in enumerate(texts):
        reader.check_present(key.lower())
    for key in sorted(reader.required - reader.seen):
        reader.faults.append(Fault(len(texts), 0, f"the row {key} is missing"))
    if reader.faults:
        raise GridError(reader.faults)
    return reader.sheet


class _Reader:
    def __init__(self, codes: list[str]) -> None:
        self.width = max((index + 1 for index, code in enumerate(codes) if code), default=0)
        self.kept = [index for index in range(self.width) if codes[index]]  # a column without a code is dropped
        self.codes = [codes[index] for index in self.kept]
        self.row, self.faults = 0, list[Fault]()
        self.seen: set[str] = set()
        self.required = {f"product.{name}" for name in PRODUCT_ROWS if name != "description"}
        self.required |= {f"anchor.{name}".lower() for name in ANCHOR_ROWS if name not in ("name", "h_nom")}
        self.sheet: Sheet = {"description": "", "materials": [], "steps": [], "finishes": []}

    def fault(self, column: int, message: str) -> None:
        self.faults.append(Fault(self.row, column, message))

    def check_present(self, key: str) -> None:
        if key in self.required - self.seen:
            self.seen.add(key)
            self.fault(1, "is required")

    def number(self, column: int, text: str, required: bool = False) -> float | None:
        if text in ("", "-", "–", "~"):
            if required:
                self.fault(column, "is required")
            return None
        try:
            if not 0 <= (value := read_number(text)) <= 1e6:
                raise ValueError("must lie between 0 and 1,000,000")
        except ValueError as error:
            self.fault(column, str(error))
            return None
        return value

    def per_anchor(self, cells: list[str]) -> Iterator[tuple[int, str]]:
        for index, text in enumerate(cells[self.width :], start=self.width):
            if text:
                self.fault(index + 1, "stands in a column that has no anchor.code")
        return ((index + 1, cells[index] if index < len(cells) else "") for index in self.kept)

    def numbers(self, cells: list[str], required: bool = False) -> list[float | None]:
        return [self.number(column, text, required) for column, text in self.per_anchor(cells)]

    def single(self, cells: list[str], longest: int = 2000) -> str:
        if any(cells[1:]) or len(cells[0]) > longest:
            self.fault(1, f"takes one cell of at most {longest} characters")
        return cells[0]

    def read(self, key: str, cells: list[str]) -> None:
        word = key.partition(" ")[0].lower()
        group, _, name = word.partition(".")
        if any(
            unicodedata.category(letter) in ("Cc", "Cs")
            for text in (key, *cells)
            if not text.isprintable()
            for letter in text
        ):
            return self.fault(0, "holds control characters")
        if word not in TEXTS and word not in LISTS:
            identity = " ".join(key.lower().split()[: 2 if word == "finish" else None])
            if identity in self.seen:
                return self.fault(0, "is given twice")
            self.seen.add(identity)
        if group == "product" and name in PRODUCT_ROWS:
            self.product(name, self.single(cells, 2000 if name == "description" else 100))
        elif group == "anchor" and (field := _known(name, ANCHOR_ROWS)):
            self.sheet.setdefault("anchors", {})[field] = self.anchor(field, cells)
        elif group == "only" and name in RESTRICTIONS:
            self.restriction(name, cells)
        elif word == "finish":
            self.finish(key.split(" ", 3)[1:], cells)
        elif word in TEXTS:
            self.sheet[TEXTS[word]].append(self.single(cells))
        elif word in LISTS:
            self.entry(*LISTS[word], cells)
        else:
            self.figures(key, cells)

    def product(self, name: str, text: str) -> None:
        if name in _CHOICES and (text := text.lower()) not in _CHOICES[name]:
            self.fault(1, f"must be one of {', '.join(_CHOICES[name])}")
        if name == "code" and not _CODE.fullmatch(text):
            self.fault(1, "may hold only small letters, digits and hyphens, at most 40")
        self.sheet[name] = text

    def anchor(self, field: str, cells: list[str]) -> list[Any]:
        if field not in ("code", "name", "size"):
            return self.numbers(cells, required=field != "h_nom")
        found = list(self.per_anchor(cells))
        for position, (column, text) in enumerate(found):
            if len(text) > 30 or (not text and field == "size"):
                self.fault(column, "must have 1 to 30 characters")
            elif field == "code" and (not re.fullmatch(r"[\w./-]+", text) or text in self.codes[:position]):
                self.fault(
                    column, "must be unique, of letters, digits and . / - only. Did a spreadsheet make it a date?"
                )
            elif position == _MAX_ANCHORS:
                self.fault(column, f"is past the limit of {_MAX_ANCHORS} anchors")
        return [text or code for (_, text), code in zip(found, self.codes, strict=True)]

    def restriction(self, name: str, cells: list[str]) -> None:
        for (column, text), code in zip(self.per_anchor(cells), self.codes, strict=True):
            if text.lower() in ("yes", "x", "1", "true"):
                self.sheet.setdefault("restrictions", {}).setdefault(name, []).append(code)
            elif text.lower() not in ("", "no", "0", "false", "-"):
                self.fault(column, "must be yes or empty")

    def finish(self, words: list[str], cells: list[str]) -> None:
        if len(words) < 3 or not _CODE.fullmatch(words[0]) or words[1] not in Finish.Exposure.values:
            return self.fault(0, "must read: finish, a code, dry or external or aggressive, and a name")
        finish = {"code": words[0], "exposure": words[1], "name": words[2][:100], "torque": self.numbers(cells)}
        self.sheet["finishes"].append(finish)

    def entry(self, name: str, fields: Sequence[str], cells: list[str]) -> None:
        entry: dict[str, Any] = {}
        for column, (field, text) in enumerate(zip(fields, [*cells, *[""] * len(fields)], strict=False), start=1):
            if field in ("length", "fixture_thickness"):
                entry[field] = self.number(column, text, required=field == "length")
                continue
            if field in ("anchor", "anchors") and not set(text.split() or [""] * (field == "anchor")) <= set(
                self.codes
            ):
                self.fault(column, "names an anchor that this product does not have")
            elif field == "kind" and text not in Erratum.Kind.values:
                self.fault(column, f"must be one of {', '.join(Erratum.Kind.values)}")
            if text or field != "anchors":
                entry[field] = text.split() if field == "anchors" else text
        self.sheet.setdefault(name, []).append(entry)

    def figures(self, key: str, cells: list[str]) -> None:
        head, at, argument = key.replace(" AT ", " at ").partition(" at ")
        name, *rest = head.split() or [""]
        position = self.number(0, argument, required=True) if at else None
        if factor := _known(name, ("f_b", "f_beta")):
            if not at:
                return self.fault(0, f"needs its argument, as in: {factor} at 20")
            value = self.number(1, self.single(cells), required=True)
            self.sheet.setdefault("factors", {}).setdefault(factor, {})[cell_text(position)] = value
            return None
        quantity = _known(name, QUANTITIES)
        state, concrete = (rest[0].lower() if rest else "any"), " ".join(rest[1:]).upper()
        if not quantity or state not in TabulatedValue.State.values or not re.fullmatch(r"(C\d\d/\d\d\d?)?", concrete):
            return self.fault(0, "is not a known row")
        if bool(at) != (quantity in TABLES) or bool(concrete) != (QUANTITIES[quantity].section.startswith("Loads")):
            return self.fault(0, "does not fit its quantity: only tables take 'at', and only headline loads a class")
        if rest and not (concrete or quantity in BY_STATE or (quantity, state) == ("N_Rd_sp", "uncracked")):
            return self.fault(0, "takes no state of the concrete")
        covered = {
            f"{quantity} {one} {concrete} {position}" for one in ("cracked", "uncracked") if state in (one, "any")
        }
        if covered & self.seen:
            return self.fault(0, "repeats what another row gives")
        self.seen |= covered
        name = " ".join(filter(None, (quantity, state if rest else "", concrete)))
        if at:
            self.sheet.setdefault("tables", {}).setdefault(name, {})[cell_text(position)] = self.numbers(cells)
        else:
            self.sheet.setdefault("values", {})[name] = self.numbers(cells)
        return None


def _known(name: str, names: Any) -> str | None:
    return name if name in names else next((known for known in names if known.lower() == name.lower()), None)
