"""Compares the design resistances that a maker prints with what the engine makes of the product's values."""

import json
from collections.abc import Iterator
from functools import lru_cache

from anchors.column import Column
from anchors.consumer import SingleAnchor, consumer
from anchors.keys import key_of

# Handbooks round steel values, and their mechanical anchors rest on the older, stronger ETAG cone.
_ABOVE, _BELOW, _ROUNDING = 0.02, 0.05, 0.05


def cases_of(column: Column) -> dict[str, SingleAnchor]:
    """By the key of each printed figure."""
    cases = {}
    for text in column.values:
        key = key_of(text)
        *situation, name = key.quantity.split(".")
        if name in ("N_Rd", "V_Rd"):
            cases[text] = SingleAnchor(
                anchor=column.code,
                finish=column.finish,
                force="N" if name == "N_Rd" else "V",
                situation="-".join(situation).lower() or "static",
                concrete_class=key.concrete_class or "C20/25",
                cracked=key.state != "uncracked",
                depth=column.get("h_ef_printed"),
            )
    return cases


@lru_cache(maxsize=512)
def _resistances(sheet_as_json: str, cases: tuple[SingleAnchor, ...]) -> list[float | None]:
    """The editor audits at each step, and few sizes change between two."""
    return consumer().single_resistances(json.loads(sheet_as_json), cases)


def doubts(column: Column) -> Iterator[str]:
    if column.method != "assessment" or not (cases := cases_of(column)):
        return
    for key, result in zip(cases, _resistances(json.dumps(column.alone()), tuple(cases.values())), strict=True):
        printed = column.values[key]
        if result is None:
            yield f"{key} {printed:g} is printed, but the product's values do not permit that case"
        elif not (1 - _BELOW) * printed - _ROUNDING <= result <= (1 + _ABOVE) * printed + _ROUNDING:
            yield f"{key} {printed:g} is printed, but the product's values give {result:.1f}"
