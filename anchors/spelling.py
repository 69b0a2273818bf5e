"""Keys as people type them, in the spelling of a sheet."""

import re
from collections.abc import Collection
from functools import lru_cache

from holdfast.text import number_text, read_number

from .keys import Key, key_of
from .quantities import (
    ANCHOR_ROWS,
    BY_CONDITION,
    BY_FINISH,
    BY_STATE,
    FACTORS,
    LISTS,
    LOADS,
    PRODUCT_ROWS,
    QUANTITIES,
    RESTRICTIONS,
    STATES,
    TABLES,
    TEXTS,
)

# Each is one word, and takes no state, finish or condition.
PLAIN_KEYS = (
    *(f"product.{name}" for name in PRODUCT_ROWS),
    *(f"anchor.{name}" for name in ANCHOR_ROWS),
    *(f"only.{name}" for name in RESTRICTIONS),
    *TEXTS,
    *LISTS,
)
CONCRETE_CLASS = re.compile(r"C\d\d/\d\d\d?")


def known(name: str, names: Collection[str]) -> str | None:
    """The one of `names` that is meant, whatever its case."""
    return name if name in names else next((one for one in names if one.lower() == name.lower()), None)


def without_argument(key: str) -> tuple[str, str | None]:
    """`f_b at 20` gives `f_b` and `20`."""
    head, at, argument = key.replace(" AT ", " at ").partition(" at ")
    return head, argument if at else None


@lru_cache(maxsize=4096)
def spelt(key: str) -> str:
    """A key that is not known stays as it is."""
    word, _, rest = key.partition(" ")
    if plain := known(word, (*PLAIN_KEYS, "finish")):
        return f"{plain} {rest}".strip()
    head, argument = without_argument(key)
    try:
        head = known(head, FACTORS) or str(key_of_figures(head, is_table=argument is not None))
        return head if argument is None else f"{head} at {number_text(read_number(argument))}"
    except ValueError:
        return key


def key_of_figures(text: str, is_table: bool) -> Key:
    """Raises ValueError for a row that the engine would not use as it is meant."""
    name, _, rest = text.partition(" ")
    key = key_of(f"{known(name, QUANTITIES)} {rest.lower().replace('non-cracked', 'uncracked')}".strip())
    key = key._replace(concrete_class=key.concrete_class.upper())
    quantity, is_load = key.quantity, key.quantity in LOADS
    if (
        quantity not in QUANTITIES
        or key.state not in ("", "any", *STATES)
        or (key.concrete_class and not CONCRETE_CLASS.fullmatch(key.concrete_class))
    ):
        raise ValueError("is not a known row")
    if is_table != (quantity in TABLES) or bool(key.concrete_class) != is_load:
        raise ValueError("does not fit its quantity: only tables take 'at', and only headline loads a class")
    if key.state and not (is_load or quantity in BY_STATE or (quantity, key.state) == ("N_Rd_sp", "uncracked")):
        raise ValueError("takes no state of the concrete")
    if key.finish and (key.condition or quantity not in BY_FINISH):
        raise ValueError("cannot differ by finish")
    if key.condition and quantity not in BY_CONDITION:
        raise ValueError("cannot differ by hole and temperature")
    if not key.condition and quantity in ("tau_Rk", "psi0_sus"):
        raise ValueError(f"needs its hole and temperatures, as in: {key} for hammer 24/40")
    if quantity == "tau_Rk" and key.state not in STATES:
        raise ValueError("needs the state of the concrete: cracked or uncracked")
    return key
