"""The key of a row of figures, such as `N_Rk_p cracked in a4` or `tau_Rk uncracked for hammer 24/40`."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from holdfast.text import number_text

from .quantities import HOLES, STATES


class Condition(NamedTuple):
    """A kind of hole, up to a long-term and a short-term temperature in °C."""

    hole: str
    temperature_long: float
    temperature_short: float

    def __str__(self) -> str:
        return f"{self.hole} {number_text(self.temperature_long)}/{number_text(self.temperature_short)}"

    @property
    def title(self) -> str:
        return f"{HOLES[self.hole]}, up to {self.temperature_long:g} °C and briefly {self.temperature_short:g} °C"

    @property
    def place(self) -> tuple[int, float, float]:
        """A design takes the first condition that suits it, so the mildest comes first."""
        return list(HOLES).index(self.hole), self.temperature_long, self.temperature_short

    def is_no_warmer_than(self, other: "Condition") -> bool:
        return self.temperature_long <= other.temperature_long and self.temperature_short <= other.temperature_short


class Key(NamedTuple):
    quantity: str
    state: str = ""
    concrete_class: str = ""
    finish: str = ""  # its code
    condition: Condition | None = None

    def __str__(self) -> str:
        scope = f"in {self.finish}" if self.finish else f"for {self.condition}" if self.condition else ""
        return " ".join(filter(None, (self.quantity, self.state, self.concrete_class, scope)))

    @property
    def plain(self) -> "Key":
        """The same row for all finishes."""
        return self._replace(finish="")


@lru_cache(maxsize=4096)
def key_of(text: str) -> Key:
    """Of a key as a sheet holds it. Raises ValueError if its condition cannot be read."""
    text, _, condition = text.partition(" for ")
    text, _, finish = text.partition(" in ")
    quantity, state, concrete_class = [*text.split(" ", 2), "", ""][:3]
    return Key(quantity, state, concrete_class, finish, condition_of(condition) if condition else None)


def states_of(state: str) -> tuple[str, ...]:
    """Those that a row or a set of distances holds for."""
    return (state,) if state in STATES else STATES


def conditions_among(keys: Iterable[str]) -> list[Condition]:
    found = {condition for key in keys if (condition := key_of(key).condition)}
    return sorted(found, key=lambda condition: condition.place)


def condition_of(text: str) -> Condition:
    hole, _, temperatures = text.lower().replace(",", ".").partition(" ")
    try:
        long, short = map(float, temperatures.split("/"))
    except ValueError:
        long = short = -1
    if hole not in HOLES or not 0 < long <= short <= 1000:
        raise ValueError(
            f"needs a hole ({', '.join(HOLES)}), then the long-term and the higher short-term temperature, "
            "as in: for hammer 24/40"
        )
    return Condition(hole, long, short)
