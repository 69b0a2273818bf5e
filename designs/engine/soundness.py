"""Finds the values of an anchor that are missing, not finite or not positive."""

from collections.abc import Collection, Iterator
from dataclasses import fields
from math import inf
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .anchor import Anchor, CCTables

_SIZES = ("d", "d_nom", "h_ef", "A_s", "h_min", "c_min", "s_min")


def unusable(anchor: "Anchor") -> Iterator[str]:
    yield from _among({name: getattr(anchor, name) for name in (*_SIZES, "d_0")}, _SIZES)
    if anchor.assessment:
        yield from _in_block(anchor.assessment, spared=_given_by_bond(anchor))
    if tables := anchor.simplified:
        yield from _in_block(tables, also=() if tables.N_Rd_p_cr is None else ("N_Rd_c_cr",))
    if anchor.cc:
        yield from _in_block(anchor.cc, _implied_by(anchor.cc), ("f_beta",) if anchor.cc.shear_as_tension else ())
    situations = (*anchor.assessment.seismic, *anchor.assessment.fire) if anchor.assessment else ()
    for block in filter(None, (anchor.depths, *anchor.distances, *anchor.bond, *situations)):
        yield from _in_block(block)
    if anchor.depths and not anchor.bond:
        yield "tau_Rk_ucr"


def _given_by_bond(anchor: "Anchor") -> list[str]:
    """What a bonded anchor's assessment may leave out."""
    if not anchor.bond:
        return []
    names = ["N_Rk_p_ucr", "c_cr_sp"] if anchor.depths else ["N_Rk_p_ucr"]
    return [*names, "gamma_inst"] if all(bond.gamma_inst is not None for bond in anchor.bond) else names


def _implied_by(tables: "CCTables") -> list[str]:
    """Optional values that the others make necessary."""
    cracked = tables.N_Rd_c_cr is not None
    names = ["N_Rd_p_cr"] if cracked and tables.N_Rd_p_ucr is not None else []
    if not tables.shear_as_tension:
        names += ["V_Rd_s", "V_Rd_cp_ucr", "V_Rd_c_ucr", "c_ref"]
        names += ["V_Rd_cp_cr", "V_Rd_c_cr"] if cracked else []
    return names


def _in_block(block: Any, also: Collection[str] = (), spared: Collection[str] = ()) -> Iterator[str]:
    """Of a dataclass, which needs each value whose default is not empty."""
    needed = {field.name for field in fields(block) if field.default not in (None, ())}.union(also).difference(spared)
    return _among({field.name: getattr(block, field.name) for field in fields(block)}, needed)


def _among(values: dict[str, object], needed: Collection[str]) -> Iterator[str]:
    for name, value in values.items():
        if (value in (None, ()) and name in needed) or not _is_sound(name, value):
            yield name


def _is_sound(name: str, value: object) -> bool:
    if name in ("seismic", "fire"):
        return True  # each entry is a block of its own
    if isinstance(value, tuple):
        return all(0 <= argument < inf and 0 < entry < inf for argument, entry in value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return True
    return 0 < value < inf or (value == 0 and name.endswith(("psi_c_exponent", "hollow_core_distance")))
