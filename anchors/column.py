"""One anchor's figures, taken from a sheet."""

from math import inf
from typing import Any

from .grid import Sheet
from .keys import Condition, key_of
from .quantities import ANCHOR_ROWS, LEAST_DISTANCES, NOT_DECISIVE, STATES


class Column:
    """In one finish; unless that is named, in the anchor's first."""

    def __init__(self, sheet: Sheet, index: int, finish: str = "") -> None:
        self.sheet, self.index, self.method = sheet, index, sheet["method"]
        self.code = sheet["anchors"]["code"][index]
        self.finishes = [entry["code"] for entry in sheet["finishes"] if entry["torque"][index] is not None]
        self.has_finish = bool(self.finishes)
        self.finish = finish or next(iter(self.finishes), "")
        rows = sheet["anchors"] | sheet.get("values", {})
        given = {key_of(key): cells[index] for key, cells in rows.items() if cells[index] is not None}
        own = {key.plain: value for key, value in given.items() if key.finish == self.finish != ""}
        # A finish's value for both states of the concrete takes the place of the common one for each.
        replaced = {key._replace(state="") for key in own if key.state not in STATES}
        common = {key: value for key, value in given.items() if not key.finish}
        common = {key: value for key, value in common.items() if not replaced or key._replace(state="") not in replaced}
        self.values = {str(key): value for key, value in (common | own).items()}
        self.conditions = sorted({key.condition for key in given if key.condition}, key=lambda one: one.place)
        self.distances = [entry for entry in sheet.get("distances", ()) if entry["anchor"] == self.code]
        if self.distances:
            self.values |= {name: min(entry[name] for entry in self.distances) for name in LEAST_DISTANCES}
        self.tables = {
            key: {float(at): cells[index] for at, cells in table.items() if cells[index] is not None}
            for key, table in sheet.get("tables", {}).items()
        }
        self.f_b = {float(f_ck): f for f_ck, f in sheet.get("factors", {}).get("f_b", {}).items()}
        self.base_f_ck = next((f_ck for f_ck, f in self.f_b.items() if f == 1), 20.0)

    def get(self, quantity: str, state: str = "uncracked") -> Any:
        """None where it is not given. A pull-out that is not decisive is infinite."""
        keys = (f"{quantity} {state}", f"{quantity} any", quantity)
        value = next((self.values[key] for key in keys if key in self.values), None)
        return inf if value == NOT_DECISIVE else value

    def under(self, condition: Condition, key: str) -> Any:
        return self.values.get(f"{key} for {condition}")

    def restricted(self, name: str) -> bool:
        return self.code in self.sheet.get("restrictions", {}).get(name, ())

    @property
    def suits_cracked(self) -> bool:
        if self.conditions:
            return any(self.under(condition, "tau_Rk cracked") for condition in self.conditions)
        return bool(self.get("N_Rk_p" if self.method == "assessment" else "N_Rd_c", "cracked"))

    def alone(self) -> Sheet:
        """A sheet of this assessed anchor in this finish."""
        finish = next(entry for entry in self.sheet["finishes"] if entry["code"] == self.finish)
        return {
            **{name: self.sheet[name] for name in ("code", "manufacturer", "name", "method")},
            "anchors": {name: [value] for name, value in self.values.items() if name in ANCHOR_ROWS},
            "values": {key: [value] for key, value in self.values.items() if key not in ANCHOR_ROWS},
            "finishes": [finish | {"torque": [finish["torque"][self.index]]}],
            "distances": self.distances,
        }


def columns_of(sheet: Sheet) -> list[list[Column]]:
    """For each anchor, a column for each finish that it comes in; one if it comes in none."""
    firsts = (Column(sheet, index) for index in range(len(sheet["anchors"]["code"])))
    return [[first, *(Column(sheet, first.index, finish) for finish in first.finishes[1:])] for first in firsts]
