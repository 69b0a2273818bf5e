"""The catalogue knows nothing of designs. A setting names the module that lends it what it needs of them."""

from collections.abc import Collection
from importlib import import_module
from typing import NamedTuple, Protocol

from django.conf import settings


class Impact(NamedTuple):
    """Counts only, since the connections belong to other teams."""

    connections: int
    changed_verdict: int
    no_longer_passing: int


class Consumer(Protocol):
    def cone_resistance(self, h_ef: float, f_ck: float, cracked: bool) -> float: ...
    def edge_resistance(self, d_nom: float, h_ef: float, c1: float, f_ck: float, cracked: bool) -> float: ...
    def in_use(self, codes: Collection[str]) -> list[str]: ...
    def impact(self, product: str) -> Impact: ...
    def flag(self, product: str) -> None: ...


def consumer() -> Consumer:
    return import_module(settings.CATALOGUE_CONSUMER)
