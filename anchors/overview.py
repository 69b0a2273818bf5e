"""What a product is good for, at a glance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .column import Column, columns_of
from .models import Product, Source
from .quantities import FIRE_RATINGS
from .rows import sources_of

_SMALLEST_IN_FIRE = {"d": 6, "h_ef": 30}  # EN 1992-4, Annex D


def _suits_fire(column: Column) -> bool:
    large_enough = all(column.get(name) >= least for name, least in _SMALLEST_IN_FIRE.items())
    return column.suits_cracked and column.method != "cc" and not column.conditions and large_enough


USES: dict[str, Callable[[Column], bool]] = {
    "cracked": lambda column: column.suits_cracked,
    "c1": lambda column: bool(column.get("seismic.C1.N_Rk_s")),
    "c2": lambda column: bool(column.get("seismic.C2.N_Rk_s")),
    "fire": _suits_fire,
}


class Mark(NamedTuple):
    use: str
    share: Literal["all", "some", "none"]  # of sizes and finishes
    remark: str = ""


class Size(NamedTuple):
    code: str  # as designs name it
    name: str
    depth: str
    finishes: list[str]
    marks: list[Mark]


@dataclass(frozen=True)
class Overview:
    product: Product
    sizes: list[Size]
    finishes: list[str]
    marks: list[Mark]  # in the order of USES
    sources: list[Source]

    @property
    def standing(self) -> str:
        standings = {source.standing for source in self.sources}
        if len(standings) > 1:
            return "Partly second-hand"
        return str(Source.Standing(standings.pop()).label) if standings else "No source given"


def overview_of(product: Product, wanted: Callable[[Column], bool] = bool) -> Overview:
    """Of the sizes and finishes that are `wanted`."""
    names = {finish["code"]: finish["name"] for finish in product.sheet["finishes"]}
    anchors = [kept for columns in columns_of(product.sheet) if (kept := list(filter(wanted, columns)))]
    sizes = [
        Size(
            code=f"{product.code}/{first.code}",
            name=first.get("name") or first.code,
            depth=" to ".join(f"{first.get(name):g}" for name in ("h_ef", "h_ef_max") if first.get(name)),
            finishes=[names[column.finish] for column in columns],
            marks=_marks(columns),
        )
        for columns in anchors
        for first in columns[:1]
    ]
    everything = [column for columns in anchors for column in columns]
    finishes = [name for code, name in names.items() if any(column.finish == code for column in everything)]
    return Overview(product, sizes, finishes, _marks(everything), sources_of(product))


def _marks(columns: list[Column]) -> list[Mark]:
    marks = []
    for use, suits in USES.items():
        suited = list(filter(suits, columns))
        remark = _fire_values(suited) if use == "fire" else ""
        if suited:
            marks.append(Mark(use, "all" if len(suited) == len(columns) else "some", remark))
        else:
            marks.append(Mark(use, "none"))
    return marks


def _fire_values(columns: Iterable[Column]) -> str:
    ratings = [rating for column in columns for rating in FIRE_RATINGS if column.get(f"fire.{rating}.N_Rk_s")]
    return f"to {max(ratings, key=FIRE_RATINGS.index)}" if ratings else "by Annex D"
