"""A product while it is being typed: rows of text, which need not be readable yet."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from django.utils.text import slugify

from holdfast.text import read_number

from .grid import cell_text, is_per_anchor
from .grid_reading import CODE, MAX_ANCHORS, tidied, without_empty_end
from .keys import Key, condition_of, conditions_among, states_of
from .models import Finish
from .parts import parsed, place_of
from .quantities import (
    ANCHOR_ROWS,
    BY_FINISH,
    FACTORS,
    FIRE_RATINGS,
    FORMS,
    LISTS,
    NEEDED,
    OPTIONAL,
    PRODUCT_ROWS,
    RESTRICTIONS,
    SEISMIC_CATEGORIES,
    STATES,
    TABLES,
    TEXTS,
)
from .spelling import CONCRETE_CLASS, spelt
from .wording import Wording

Line = list[str]

_STEEL = ("N_Rk_s", "gamma_Ms_N", "V_Rk_s", "gamma_Ms_V", "M_Rk_s")
_NOT_BONDED = ("N_Rk_p", "N0_Rk_sp", "l_f", "gamma_inst", "k_cr", "k_ucr", "c_cr_sp")
_BY_CONDITION = ("tau_Rk uncracked", "tau_Rk cracked", "psi0_sus", "gamma_inst", "psi_c_exponent")
_FIRST_FINISH = "finish zinc dry Zinc"


def _code_from(name: str) -> str:
    return slugify(name).replace("_", "-")[:40]


class Draft:
    """Its methods raise ValueError with a message for the editor."""

    def __init__(self, rows: Iterable[Sequence[Any]]) -> None:
        """Empty rows go, unless they stand for a finish or a condition of the bond."""
        lines = (tidied(row) for row in rows if row)
        self.rows: list[Line] = [
            [spelt(key), *cells]
            for key, *cells in lines
            if any(cells) or key.startswith(("finish ", "tau_Rk uncracked for "))
        ]

    def cells(self, key: str) -> Line:
        return next((row[1:] for row in self.rows if row[0] == key), [])

    def text(self, name: str) -> str:
        return next(iter(self.cells(f"product.{name}")), "")

    @property
    def codes(self) -> Line:
        return without_empty_end(self.cells("anchor.code"))

    @property
    def keys(self) -> list[Key]:
        return [parsed(row[0])[0] for row in self.rows]

    @property
    def finishes(self) -> tuple[str, ...]:
        return tuple(row[0].split()[1] for row in self.rows if row[0].startswith("finish "))

    @property
    def finish_names(self) -> dict[str, str]:
        return Wording.of(self.rows).finishes

    @property
    def method(self) -> str:
        return method if (method := self.text("method").lower()) in NEEDED else "assessment"

    @property
    def is_bonded(self) -> bool:
        return self.text("form").lower() == "bonded" and self.method == "assessment"

    def filled_in(self) -> "Draft":
        """With what follows from other entries. It is not typed in for good, since those may yet change."""
        maker, name = self.text("manufacturer"), self.text("name")
        follows = {"kind": FORMS.get(self.text("form"), ""), "code": _code_from(f"{maker} {name}") if name else ""}
        filled = copy(self)
        filled.rows = self.rows + [
            [f"product.{key}", text] for key, text in follows.items() if text and not self.text(key)
        ]
        return filled

    def entered(self) -> list[Line]:
        """For comparing two drafts."""
        rows = (without_empty_end(row) for row in self.rows)
        return self._in_order(row for row in rows if row != [_FIRST_FINISH])

    def offered(self) -> list[Line]:
        """In order, with an empty row for each figure and each list that this kind of product can use."""
        rows = [*self.rows, *([[_FIRST_FINISH]] if not self.finishes else [])]
        present = {row[0] for row in rows}
        present |= {str(key._replace(state=state)) for key in self.keys for state in states_of(key.state)}
        rows += [[key] for key in dict.fromkeys(self._usable()) if key not in present]
        return self._in_order(rows + [[key] for key in self._usable_lists()])

    def _in_order(self, rows: Iterable[Line]) -> list[Line]:
        finishes = self.finishes
        return sorted(rows, key=lambda row: place_of(row[0], finishes))

    def _usable(self) -> Iterable[str]:
        method, bonded, keys = self.method, self.is_bonded, self.keys
        yield from (f"product.{name}" for name in PRODUCT_ROWS)
        has_range = bonded and not self.cells("anchor.drill_depth")
        yield from (f"anchor.{name}" for name in ANCHOR_ROWS if not (bonded and name in ("h_nom", "drill_depth")))
        yield from (f"only.{name}" for name in RESTRICTIONS if method == "cc" or name != "shear_as_tension")
        yield from ("d_0", "d_f", "t_fix_max", "price")
        figures = [*NEEDED[method], *OPTIONAL[method]]
        if method != "assessment":
            yield from figures
            for factor, first in (("f_b", 20), ("f_beta", 0))[: 1 + (method == "cc")]:
                yield from [] if Key(factor) in keys else [f"{factor} at {first}"]
            return
        if bonded:
            figures = [key for key in figures if key.split()[0] not in _NOT_BONDED]
            figures += ["h_ef_max", "h_min_over"] if has_range else ["c_cr_sp"]
            conditions = conditions_among(str(key) for key in keys)
            figures += [f"{name} for {condition}" for condition in conditions for name in _BY_CONDITION]
        seismic = ("N_Rk_s", "tau_Rk" if bonded else "N_Rk_p", "V_Rk_s", "V_Rk_s_filled")
        figures += [f"seismic.{category}.{name}" for category in SEISMIC_CATEGORIES for name in seismic]
        figures += [f"fire.{rating}.{name}" for rating in FIRE_RATINGS for name in ("N_Rk_s", "V_Rk_s") if not bonded]
        figures += [f"{name} {state} C20/25" for name in ("N_Rd", "V_Rd") for state in STATES]
        figures += ["h_ef_printed"] if has_range else []
        by_finish, finishes = {key.plain for key in keys if key.finish}, self.finishes
        for text in figures:
            key = parsed(text)[0]
            usually = key.quantity in (*_STEEL, "N_Rd", "V_Rd") or "." in key.quantity
            # Beside a common row too, lest a finish that is added later take another's steel unnoticed.
            if len(finishes) > (key in keys) and (usually or key in by_finish):
                yield from (f"{text} in {finish}" for finish in finishes)
            else:
                yield text

    def _usable_lists(self) -> Iterable[str]:
        yield from (key for key in (*TEXTS, *LISTS) if key not in ("distances", "accepted"))
        if self.method == "assessment" and not self.is_bonded:
            yield from ["distances"] * max(4, len(self.codes))

    def add_sizes(self, text: str) -> None:
        codes, added = self.codes, re.findall(r"[^\s,;]+", text)
        if not added:
            raise ValueError("Type the sizes to add, with spaces between them: M8/47 M10/60.")
        if twice := [code for code in added if (codes + added).count(code) > 1]:
            raise ValueError(f"The size {twice[0]} would be there twice.")
        if len(codes + added) > MAX_ANCHORS:
            raise ValueError(f"A product may have {MAX_ANCHORS} sizes at most.")
        # Past any column whose code was cleared, lest a new size take over its figures.
        width = max((len(without_empty_end(row)) - 1 for row in self.rows if is_per_anchor(row[0])), default=0)
        for key, cells in (("anchor.code", added), ("anchor.size", [re.split("[/x]", code)[0] for code in added])):
            kept = (self.cells(key) + [""] * width)[:width]
            self.rows = [row for row in self.rows if row[0] != key] + [[key, *kept, *cells]]

    def remove_size(self, index: int) -> None:
        code = self.codes[index]
        if self.codes.count(code) == 1:
            self.rows = [row for row in self.rows if not (row[0] in ("distances", "article") and row[1] == code)]
        for row in self.rows:
            if is_per_anchor(row[0]):
                del row[index + 1 : index + 2]

    def add_finish(self, name: str, exposure: str, code: str) -> None:
        name, code = " ".join(name.split()), _code_from(code or name)
        if not (name and code) or exposure not in Finish.Exposure.values:
            raise ValueError("A finish needs a name, and what it suits. If the name has no Latin letter, a code too.")
        self._check_unused(code)
        self.rows.append([f"finish {code} {exposure} {name}"])

    def recode_finish(self, old: str, new: str) -> None:
        if not CODE.fullmatch(new):
            raise ValueError(f"A finish’s code has small letters, digits and hyphens only, unlike “{new[:40]}”.")
        self._check_unused(new)
        for row in self.rows:
            words, key = row[0].split(" ", 2), parsed(row[0])[0]
            if words[:2] == ["finish", old]:
                row[0] = " ".join(["finish", new, *words[2:]])
            elif key.finish == old:
                row[0] = str(key._replace(finish=new))
            elif row[0] == "article" and row[2:3] == [old]:
                row[2] = new

    def _check_unused(self, code: str) -> None:
        if code in self.finishes:
            raise ValueError(f"There is a finish with the code {code} already.")

    def remove_finish(self, code: str) -> None:
        def belongs(row: Line) -> bool:
            is_article = row[0] == "article" and row[2:3] == [code]
            return is_article or row[0].split()[:2] == ["finish", code] or parsed(row[0])[0].finish == code

        self.rows = [row for row in self.rows if not belongs(row)]

    def raise_finish(self, code: str) -> None:
        places = [index for index, row in enumerate(self.rows) if row[0].startswith("finish ")]
        if position := self.finishes.index(code):
            upper, lower = places[position - 1], places[position]
            self.rows[upper], self.rows[lower] = self.rows[lower], self.rows[upper]

    def add_condition(self, hole: str, long: str, short: str) -> None:
        try:
            condition = condition_of(f"{hole} {long.strip()}/{short.strip()}")
        except ValueError:
            raise ValueError(
                "Give both temperatures in °C. The short-term one is at least the long-term one."
            ) from None
        self._add(f"tau_Rk uncracked for {condition}")

    def remove_condition(self, condition: str) -> None:
        self.rows = [row for row in self.rows if not row[0].endswith(f" for {condition}")]

    def add_row(self, key: str, finish: str, argument: str) -> None:
        """`argument` is the place in a table, or the concrete's class of a printed load."""
        quantity = key.partition(" ")[0]
        if quantity in (*TABLES, *FACTORS):
            try:
                key += f" at {cell_text(read_number(argument.strip()))}"
            except ValueError:
                raise ValueError("This row belongs to a table. Say at which value it holds.") from None
        elif key.endswith(" C20/25") and argument.strip():
            if not CONCRETE_CLASS.fullmatch(argument := argument.strip().upper()):
                raise ValueError("Give the concrete’s class as in C50/60.")
            key = key.replace("C20/25", argument)
        if finish and quantity not in BY_FINISH:
            raise ValueError("This figure cannot differ by finish.")
        self._add(f"{key} in {finish}" if finish else key)

    def _add(self, key: str) -> None:
        if any(row[0] == key for row in self.rows):
            raise ValueError("That is there already.")
        self.rows.append([key])
