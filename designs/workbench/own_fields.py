"""The inputs of an own anchor, by the values of its assessment."""

from typing import Literal

from designs import wording

from .field_types import Field, OwnKind, choice

_DEFAULTS = {
    "N_Rk_p_cr": "none", "l_f": "h_ef", "k_cr": "7.7", "k_ucr": "11", "psi_c_exponent": "0",
    "N0_Rk_sp": "none", "M0_Rk_s": "none", "d_0": "d_nom", "bond.tau_Rk_cr": "none", "bond.psi0_sus": "0.6",
}  # fmt: skip


def _field(path: str) -> Field:
    title, symbol, unit = wording.ALL_OWN_VALUES[path]
    name = path.rpartition(".")[2]
    only: OwnKind = "mechanical" if name.startswith("N_Rk_p") else "bonded" if name.startswith(("tau", "psi0")) else ""
    kind: Literal["pull-out", "number"] = "pull-out" if path.startswith("N_Rk_p") else "number"
    return Field(f"anchor.{path}", title, symbol, unit, kind, default=_DEFAULTS.get(path, ""), only=only)


OWN_FIELDS = [Field("anchor.name", "Name", kind="text"), *map(_field, wording.ALL_OWN_VALUES)]
# No key of the file, where `bond` says it. It decides which of the fields above count.
OWN_KIND = choice("anchor.kind", "Kind", {"mechanical": "Mechanical", "bonded": "Bonded"})


def _at(*paths: str) -> list[Field]:
    """The fields at or under these paths inside `anchor`."""
    return [field for path in paths for field in OWN_FIELDS if f"{field.key}.".startswith(f"anchor.{path}.")]


OWN_GROUPS = {
    "Shape": [*_at("name"), OWN_KIND, *_at("d", "d_nom", "h_ef", "A_s")],
    "Least distances": _at("h_min", "c_min", "s_min", "c_cr_sp"),
    "Tension": _at("N_Rk_s", "gamma_Ms_N", "N_Rk_p_ucr", "N_Rk_p_cr", "bond", "gamma_inst"),
    "Shear": _at("V_Rk_s", "gamma_Ms_V", "k7", "k8", "M0_Rk_s"),
    "Further values": _at("d_0", "l_f", "k_cr", "k_ucr", "psi_c_exponent", "N0_Rk_sp"),
    "Earthquake": _at("seismic"),
    "Fire": _at("fire"),
}

# As `fields.FOLDED`.
OWN_FOLDED = {"Further values": "as usual", "Earthquake": "none", "Fire": "none"}
