"""A draft's rows as the editor's tables of inputs."""

from collections.abc import Collection, Sequence
from itertools import chain, groupby, repeat, zip_longest
from typing import Literal, NamedTuple

from .draft import Draft, Line
from .grid import is_per_anchor
from .grid_reading import without_empty_end
from .parts import group_of, parsed
from .problems import Cell
from .quantities import (
    BY_STATE,
    FACTORS,
    LISTS,
    LOADS,
    NEEDED,
    NUMERIC_FIELDS,
    OPTIONAL,
    QUANTITIES,
    STATES,
    TABLES,
    TEXTS,
)
from .wording import EXPOSURES, FIELDS, Choices, Label, Wording

Kind = Literal["fields", "figures", "finishes", "entries", "unknown"]

_LONG = ("values", "source", "message", "subject", "printed", "used", "reason", "finding", "title")
_TABLES_USED = {
    "assessment": (),
    "simplified": ("f_b", "V_Rd_c_table"),
    "cc": ("f_b", "f_beta", "F_rec_hollow"),
}
_HELP = {
    "Finishes": "The torque in Nm; “none” where it is set without one; empty where a size does not come in that "
    "finish. A design that names no finish takes the first that suits it. A finish takes the common figures wherever "
    "it has none of its own. Filters and design files know a finish by its code: use zinc, a4 or hcr where they fit.",
    "Sets of distances": "Where the ETA couples them, as in “c_min 50 for s ≥ 100”: a line for each size, thickness "
    "and state of the concrete.",
    "Articles": "A line for each depth at which an article can be set. A screw’s length is that under its head.",
    "Sources": "The product’s page and the note show them.",
}


class Box(NamedTuple):
    label: str
    choices: Choices = ()
    size: Literal["number", "line", "long"] = "number"
    placeholder: str = ""  # the value for all finishes, which holds while a finish's own box is empty
    text: str = ""
    wrong: bool = False


class FinishBoxes(NamedTuple):
    name: Box
    code: Box
    exposure: Box


class Inputs(NamedTuple):
    """One row."""

    name: str  # of its fields in the form
    key: str
    heading: str
    label: Label
    cells: list[Box]
    bad_key: bool
    shown_only: bool
    finish: FinishBoxes | None  # on a finish's own row
    condition: str


class Section(NamedTuple):
    title: str
    kind: Kind
    help: str
    headings: Sequence[str | Label]
    lines: list[Inputs]


def _kind(key: str) -> Kind:
    word = parsed(key)[0].quantity
    if not word:
        return "unknown"
    if word in LISTS or word in TEXTS:
        return "entries"
    return "finishes" if word == "finish" else "figures" if is_per_anchor(key) else "fields"


def sections_of(part: str, draft: Draft, rows: list[Line], wrong: Collection[Cell]) -> list[Section]:
    """`rows` are those that the draft offers."""
    wording = Wording.of(rows)

    def table(item: tuple[int, Line]) -> tuple[Kind, str]:
        kind = _kind(key := item[1][0])
        return kind, "" if kind == "figures" else group_of(key)[1]

    sections = []
    shown = [(number, row) for number, row in enumerate(rows) if group_of(row[0])[0] == part]
    for (kind, title), items in groupby(shown, table):
        lines = [_inputs(number, row, draft, wording, wrong) for number, row in items]
        fields = LISTS[lines[0].key][1] if lines[0].key in LISTS else ()
        headings = [FIELDS[name] for name in fields] if kind == "entries" else draft.codes
        sections.append(Section(title, kind, _HELP.get(title, ""), headings, lines))
    return sections


def _inputs(number: int, row: Line, draft: Draft, wording: Wording, wrong: Collection[Cell]) -> Inputs:
    text, cells = row[0], without_empty_end(row[1:])
    blanks = _blanks(text, draft, wording)
    blanks += [Box(f"{wording.row(text)}, no size")] * (len(cells) - len(blanks))
    boxes = enumerate(zip_longest(blanks, cells), start=1)
    return Inputs(
        name=f"row-{number}",
        key=text,
        heading=wording.heading(text),
        label=wording.label(text),
        cells=[_filled(box, cell or "", wrong=(number, column) in wrong) for column, (box, cell) in boxes],
        bad_key=(number, 0) in wrong,
        shown_only=_is_shown_only(text, draft.method),
        finish=_finish(text, wrong=(number, 0) in wrong) if _kind(text) == "finishes" else None,
        condition=str(parsed(text)[0].condition or ""),
    )


def _blanks(text: str, draft: Draft, wording: Wording) -> list[Box]:
    key, name, choices = parsed(text)[0], wording.row(text), wording.label(text).choices
    if text in LISTS:
        return [_field(field, name, draft, wording) for field in LISTS[text][1]]
    if text in TEXTS or text == "product.description":
        return [Box(name, size="long")]
    if _kind(text) == "fields":
        return [Box(name, choices, size="line")]
    common = chain(draft.cells(str(key.plain)) if key.finish else (), repeat(""))
    return [
        Box(f"{name}, {code}", choices, placeholder=value) for code, value in zip(draft.codes, common, strict=False)
    ]


def _finish(text: str, wrong: bool) -> FinishBoxes:
    _, code, exposure, name = [*text.split(" ", 3), "", "", ""][:4]
    return FinishBoxes(
        name=Box(f"Name of the finish {code}", size="line", text=name, wrong=wrong),
        code=Box(f"Code of the finish {name}", size="line", text=code),
        exposure=_filled(Box(f"What {name} suits", EXPOSURES), exposure, wrong=wrong),
    )


def _filled(box: Box, text: str, wrong: bool) -> Box:
    """A list of choices keeps whatever was imported, so that nothing changes unseen."""
    choices = box.choices
    if choices and text not in ("", *dict(choices)):
        choices = [*choices, (text, text)]
    return box._replace(text=text, wrong=wrong, choices=choices)


def _field(field: str, entry: str, draft: Draft, wording: Wording) -> Box:
    own: dict[str, Choices] = {"anchor": [(code, code) for code in draft.codes], "finish": [*wording.finishes.items()]}
    box = Box(f"{entry}: {FIELDS[field]}", own.get(field, FIELDS[field].choices))
    return box if field in NUMERIC_FIELDS else box._replace(size="long" if field in _LONG else "line")


def _is_shown_only(text: str, method: str) -> bool:
    """A resistance or a factor that the product's page shows and its method does not use."""
    used = {key.split()[0] for key in (*NEEDED[method], *OPTIONAL[method], *_TABLES_USED[method])}
    return group_of(text)[0] in ("tension", "shear", "edge", "edge-cracked") and parsed(text)[0].quantity not in used


def addable(part: str, method: str) -> list[tuple[str, str]]:
    """The keys and titles of the rows that can be added to a part. Those that designs use come first."""
    keys = [*FACTORS, "anchor.drill_depth", "anchor.h_nom"]
    for code in QUANTITIES:
        if code in LOADS:
            keys += [f"{code} {state} C20/25" for state in STATES]
        elif code in BY_STATE:
            keys += [f"{code} {state}" for state in STATES]
        else:
            keys.append("N_Rd_sp uncracked" if code == "N_Rd_sp" else code)
    unusable = (*TABLES, *FACTORS) if method == "assessment" else ()
    keys = [key for key in keys if group_of(key)[0] == part != "bond" and key.split()[0] not in unusable]
    rows = []
    for key in sorted(keys, key=lambda key: _is_shown_only(key, method)):
        title = FACTORS.get(key) or str(Wording().label(key.removesuffix(" C20/25")))
        rows.append((key, f"{title} (no design uses it)" if _is_shown_only(key, method) else title))
    return rows
