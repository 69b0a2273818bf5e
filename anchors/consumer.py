"""The catalogue knows nothing of designs. A setting names the module that lends it what it needs of them."""

from collections.abc import Collection, Sequence
from importlib import import_module
from typing import Any, Literal, NamedTuple, Protocol

from django.conf import settings


class Impact(NamedTuple):
    """Counts only, since the connections belong to other teams."""

    connections: int
    changed_verdict: int
    no_longer_passing: int


class Count(NamedTuple):
    """An impact while it is being counted, which may take many requests."""

    connections: int = 0  # with the product
    verified: int = 0
    left: int = 0  # of those whose anchor would change
    last_id: int = 0
    changed_verdict: int = 0
    no_longer_passing: int = 0

    @property
    def impact(self) -> Impact:
        return Impact(self.connections, self.changed_verdict, self.no_longer_passing)


class SingleAnchor(NamedTuple):
    """A case for which a maker prints a design resistance."""

    anchor: str  # its code within the product
    finish: str
    force: Literal["N", "V"]
    situation: str  # as in a design file
    concrete_class: str
    cracked: bool
    depth: float | None  # of an anchor with a range of depths


class Consumer(Protocol):
    def cone_resistance(self, h_ef: float, f_ck: float, cracked: bool) -> float: ...
    def edge_resistance(self, d_nom: float, h_ef: float, c1: float, f_ck: float, cracked: bool) -> float: ...
    def single_resistances(self, sheet: dict[str, Any], cases: Sequence[SingleAnchor]) -> list[float | None]: ...
    def in_use(self, codes: Collection[str]) -> list[str]: ...
    def impact(self, product: str) -> Impact: ...
    def count(self, before: dict[str, Any], after: dict[str, Any], so_far: Count, seconds: float) -> Count: ...
    def flag(self, product: str) -> None: ...


def consumer() -> Consumer:
    return import_module(settings.CATALOGUE_CONSUMER)
