"""A product's figures in the sections of a data sheet, for programs. The site's pages use `figure_tables.py`."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .figure_tables import Figures, figures_of
from .models import Embedment, Finish
from .parts import parsed
from .quantities import ANCHOR_ROWS, QUANTITIES, RESTRICTIONS
from .wording import BOTH_STATES, Wording

_DIMENSIONS = (*(f"anchor.{name}" for name in ANCHOR_ROWS), *(f"only.{name}" for name in RESTRICTIONS))
_ORDER = (*_DIMENSIONS, *QUANTITIES, "finish")


class Line(NamedTuple):
    title: str
    symbol: str
    unit: str
    cells: list[str]


def sections(anchors: Sequence[Embedment], finishes: Iterable[Finish]) -> dict[str, list[Line]]:
    """For these anchors of one product, in these finishes."""
    found = defaultdict[str, list[Line]](list, {"Dimensions and limits": []})
    if not anchors:
        return dict(found)
    product = anchors[0].size.product
    codes = [f"{product.code}/{code}" for code in product.sheet["anchors"]["code"]]
    wording = Wording({finish.code: finish.name for finish in finishes})
    for row in sorted(figures_of(product.sheet), key=lambda row: _ORDER.index(parsed(row.key)[0].quantity)):
        key, cells = parsed(row.key)[0], [row.cells[codes.index(anchor.code)] for anchor in anchors]
        finish = row.key.split()[1] if key.quantity == "finish" else key.finish
        if finish in ("", *wording.finishes) and (set(cells) != {"–"} or key.quantity == "finish"):
            found[_section(key.quantity)].append(Line(_title(row, wording), row.label.symbol, row.label.unit, cells))
    return dict(found)


def _section(word: str) -> str:
    if word in QUANTITIES:
        return QUANTITIES[word].section
    return "Installation" if word == "finish" else "Dimensions and limits"


def _title(row: Figures, wording: Wording) -> str:
    title = row.label.title.replace("Torque, ", "Torque: ").replace(f", {BOTH_STATES}", "")
    scope = wording.scope(parsed(row.key)[0])
    return f"{title} ({scope})" if scope else title
