"""Reads rows of cells, as typed or imported, into a sheet. Every fault is found, with its row and column."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from holdfast.text import number_text, read_number

from .keys import Key, states_of
from .models import Erratum, Finish, Product, Source, TabulatedValue
from .quantities import (
    FACTORS,
    FORMS,
    LEAST_DISTANCES,
    LISTS,
    NO_TORQUE,
    NOT_DECISIVE,
    NUMERIC_FIELDS,
    TEXTS,
)
from .spelling import PLAIN_KEYS, key_of_figures, known, spelt, without_argument

Sheet = dict[str, Any]

CODE = re.compile(r"[a-z0-9][a-z0-9-]{0,39}")
_CHOICES = {"method": Product.Method.values, "status": Product.Status.values, "form": [*FORMS], "nut": ["yes", "no"]}
_ENTRY_CHOICES = {
    "kind": Erratum.Kind.values,
    "standing": Source.Standing.values,
    "state": TabulatedValue.State.values,
}
_DASHES = ("-", "–", "~")
_ALWAYS = ("code", "size", "d", "d_nom", "A_s", "h_ef")  # the rows that no anchor can do without
MAX_ANCHORS = 60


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


def tidied(row: Sequence[Any]) -> list[str]:
    """With single spaces, and with accents composed, lest one maker become two."""
    return [unicodedata.normalize("NFC", " ".join(cell_text(cell).split())) for cell in row]


def without_titles(rows: list[list[Any]]) -> list[list[Any]]:
    """Whatever stands above the first row about the product is a title."""
    keys = (cell_text(row[0]).strip().lower() if row else "" for row in rows)
    return rows[next((index for index, key in enumerate(keys) if key.startswith("product.")), 0) :]


def without_empty_end(cells: list[str]) -> list[str]:
    return cells[: max((index + 1 for index, cell in enumerate(cells) if cell), default=0)]


def sheet_from(rows: Sequence[Sequence[Any]]) -> Sheet:
    """Raises GridError with every cell that cannot be read."""
    texts = [tidied(row) or [""] for row in rows]
    reader = _Reader(next((row[1:] for row in texts if row[0].lower() == "anchor.code"), []))
    first = len(texts) - len(without_titles(texts))
    for index, (key, *cells) in enumerate(texts[first:], start=first):
        reader.row = index
        if any(cells):
            reader.read(key, cells)
    for index, (key, *_) in enumerate(texts):
        reader.row = index
        reader.check_present(key.lower())
    for key in sorted(reader.required - reader.seen):
        reader.faults.append(Fault(len(texts), 0, f"the row {key} is missing"))
    reader.check_depths_and_distances(end=len(texts))
    reader.check_finishes()
    if reader.faults:
        raise GridError(reader.faults)
    return reader.sheet


class _Reader:
    def __init__(self, codes: list[str]) -> None:
        self.width = len(without_empty_end(codes))
        self.kept = [index for index in range(self.width) if codes[index]]  # a column without a code is dropped
        self.codes = [codes[index] for index in self.kept]
        self.row, self.faults = 0, list[Fault]()
        self.seen: set[str] = set()
        self.required = {f"product.{name}" for name in ("code", "manufacturer", "name", "kind", "method", "status")}
        self.required |= {f"anchor.{name}".lower() for name in _ALWAYS}
        self.places: dict[str, int] = {}  # the row of each key
        self.dashes: dict[Key, list[int]] = {}  # in the rows of one finish, the anchors that have a dash
        self.sheet: Sheet = {"description": "", "materials": [], "steps": [], "finishes": []}

    def fault(self, column: int, message: str) -> None:
        self.faults.append(Fault(self.row, column, message))

    def check_present(self, key: str) -> None:
        if key in self.required - self.seen:
            self.seen.add(key)
            columns = [index + 1 for index in self.kept] if key.startswith("anchor.") else [1]
            for column in columns or [1] * (key == "anchor.code"):
                self.fault(column, "is required" if columns else "the product needs at least one size")
        self.places.setdefault(key, self.row)

    def check_depths_and_distances(self, end: int) -> None:
        sheet, wrong = self.sheet, {fault[:2] for fault in self.faults}
        values, nothing = sheet.get("values", {}), [None] * len(self.codes)
        with_sets = {entry["anchor"] for entry in sheet.get("distances", ())}
        ranged = {code for code, most in zip(self.codes, values.get("h_ef_max", nothing), strict=True) if most}
        for name, exempt, instead in (
            ("drill_depth", ranged, "with a range of depths, the hole is h_ef deep"),
            *((name, with_sets, "its sets of distances give it") for name in LEAST_DISTANCES),
        ):
            self.row = self.places.get(f"anchor.{name}", end)
            if self.row == end and set(self.codes) - exempt:
                self.fault(0, f"the row anchor.{name} is missing")
                continue
            cells = sheet.get("anchors", {}).get(name, nothing)
            for index, code, value in zip(self.kept, self.codes, cells, strict=True):
                if (value is None) != (code in exempt) and (self.row, index + 1) not in wrong:
                    self.fault(index + 1, "is required" if value is None else f"must be empty: {instead}")

    def check_finishes(self) -> None:
        torques = {finish["code"]: finish["torque"] for finish in self.sheet["finishes"]}
        values = self.sheet.get("values", {})
        for key, dashed in self.dashes.items():
            self.row, common = self.places[str(key)], values.get(str(key.plain))
            if key.finish not in torques:
                self.fault(0, f"no size comes in the finish {key.finish}. Give that finish its torques")
                continue
            for index in dashed:
                if common and common[index] is not None and torques[key.finish][index] is not None:
                    self.fault(
                        self.kept[index] + 1,
                        "a dash does not take away the value for all finishes. Give that value finish by finish, "
                        "or leave this cell empty to use it",
                    )

    def number(self, column: int, text: str, required: bool = False) -> float | None:
        if text in ("", *_DASHES):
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
                self.fault(index + 1, "stands in a column that has no size’s code")
        return ((index + 1, cells[index] if index < len(cells) else "") for index in self.kept)

    def numbers(self, cells: list[str], required: bool = False) -> list[float | None]:
        return [self.number(column, text, required) for column, text in self.per_anchor(cells)]

    def numbers_or(self, word: str, cells: list[str]) -> list[float | str | None]:
        return [
            word if text.lower().replace(" ", "-") == word else self.number(column, text)
            for column, text in self.per_anchor(cells)
        ]

    def single(self, cells: list[str], longest: int = 2000) -> str:
        if any(cells[1:]) or len(cells[0]) > longest:
            self.fault(1, f"takes one cell of at most {longest} characters")
        return cells[0]

    def read(self, key: str, cells: list[str]) -> None:
        letters = (letter for text in (key, *cells) if not text.isprintable() for letter in text)
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in letters):
            return self.fault(0, "holds control characters")
        word, _, rest = spelt(key).partition(" ")
        group, _, name = word.partition(".")
        if word not in TEXTS and word not in LISTS:
            identity = " ".join(spelt(key).lower().split()[: 2 if word == "finish" else None])
            if identity in self.seen:
                return self.fault(0, "is given twice")
            self.seen.add(identity)
        if word == "finish":
            self.finish(rest.split(" ", 2), cells)
        elif word not in PLAIN_KEYS:
            self.figures(key, cells)
        elif rest:
            self.fault(0, f"takes no words after {word}: it cannot differ by state, finish or hole")
        elif group == "product":
            self.product(name, self.single(cells, 2000 if name == "description" else 100))
        elif group == "anchor":
            self.sheet.setdefault("anchors", {})[name] = self.anchor(name, cells)
        elif group == "only":
            self.restriction(name, cells)
        elif word in TEXTS:
            self.sheet.setdefault(TEXTS[word], []).append(self.single(cells))
        else:
            self.entry(word, cells)

    def product(self, name: str, text: str) -> None:
        if name in _CHOICES and (text := text.lower()) not in _CHOICES[name]:
            self.fault(1, f"must be one of {', '.join(_CHOICES[name])}")
        if name == "code" and not CODE.fullmatch(text):
            self.fault(1, "may hold only small letters, digits and hyphens, at most 40")
        self.sheet[name] = text

    def anchor(self, field: str, cells: list[str]) -> list[Any]:
        if field not in ("code", "name", "size"):
            return self.numbers(cells, required=field in _ALWAYS)
        found = list(self.per_anchor(cells))
        for position, (column, text) in enumerate(found):
            if len(text) > 30 or (not text and field == "size"):
                self.fault(column, "must have 1 to 30 characters")
            elif field == "code" and (not re.fullmatch(r"[\w./-]+", text) or text in self.codes[:position]):
                self.fault(
                    column, "must be unique, of letters, digits and . / - only. Did a spreadsheet make it a date?"
                )
            elif position == MAX_ANCHORS:
                self.fault(column, f"is past the limit of {MAX_ANCHORS} anchors")
        return [text or code for (_, text), code in zip(found, self.codes, strict=True)]

    def restriction(self, name: str, cells: list[str]) -> None:
        for (column, text), code in zip(self.per_anchor(cells), self.codes, strict=True):
            if text.lower() in ("yes", "x", "1", "true"):
                self.sheet.setdefault("restrictions", {}).setdefault(name, []).append(code)
            elif text.lower() not in ("", "no", "0", "false", "-"):
                self.fault(column, "must be yes or empty")

    def finish(self, words: list[str], cells: list[str]) -> None:
        if len(words) < 3 or not CODE.fullmatch(words[0]) or words[1] not in Finish.Exposure.values:
            return self.fault(
                0,
                "needs a name and what it suits. In a file: finish, a code, dry or external or aggressive, and a name",
            )
        code, exposure, name = words
        if len(name) > 100:
            self.fault(0, "may have a name of at most 100 characters")
        torques = self.numbers_or(NO_TORQUE, cells)
        self.sheet["finishes"].append({"code": code, "exposure": exposure, "name": name, "torque": torques})

    def entry(self, word: str, cells: list[str]) -> None:
        name, fields = LISTS[word]
        if len(cells := without_empty_end(cells)) > len(fields):
            self.fault(len(cells), f"has more than its {len(fields)} cells")
        texts = zip(fields, [*cells, *[""] * len(fields)], strict=False)
        entry = {field: self.field(column, field, text) for column, (field, text) in enumerate(texts, start=1)}
        if not entry.get("anchors"):  # then it holds for all
            entry.pop("anchors", None)
        self.sheet.setdefault(name, []).append(entry)

    def field(self, column: int, field: str, text: str) -> float | str | list[str] | None:
        if field in NUMERIC_FIELDS:
            return self.number(column, text, required=field != "fixture_thickness")
        if field in _ENTRY_CHOICES:
            text = text.lower().replace("non-cracked", "uncracked") or ("any" if field == "state" else "")
            if text not in _ENTRY_CHOICES[field]:
                self.fault(column, f"must be one of {', '.join(_ENTRY_CHOICES[field])}")
        elif field in ("anchor", "values", "source") and not text:
            self.fault(column, "is required")
        elif field in ("anchor", "anchors") and set([text] if field == "anchor" else text.split()) - set(self.codes):
            self.fault(column, "names an anchor that this product does not have")
        return text.split() if field == "anchors" else text

    def figures(self, text: str, cells: list[str]) -> None:
        head, argument = without_argument(text)
        position = None if argument is None else self.number(0, argument, required=True)
        if factor := known(head, FACTORS):
            if argument is None:
                return self.fault(0, f"needs its argument, as in: {factor} at 20")
            value = self.number(1, self.single(cells), required=True)
            self.sheet.setdefault("factors", {}).setdefault(factor, {})[cell_text(position)] = value
            return None
        try:
            key = key_of_figures(head, is_table=argument is not None)
        except ValueError as error:
            return self.fault(0, str(error))
        covered = {f"{key._replace(state=state)} {position}" for state in states_of(key.state)}
        if covered & self.seen:
            return self.fault(0, "repeats what another row gives")
        self.seen |= covered
        self.places[str(key)] = self.row
        row = self.numbers_or(NOT_DECISIVE, cells) if key.quantity == "N_Rk_p" else self.numbers(cells)
        if argument is None:
            self.sheet.setdefault("values", {})[str(key)] = row
        else:
            self.sheet.setdefault("tables", {}).setdefault(str(key), {})[cell_text(position)] = row
        if key.finish:
            typed = (cells[column] for column in self.kept if column < len(cells))
            self.dashes[key] = [index for index, cell in enumerate(typed) if cell in _DASHES]
        return None
