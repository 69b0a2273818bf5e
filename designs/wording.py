"""Names of inputs that the workbench and the note share."""

from collections.abc import Iterator, Mapping
from typing import Any

from anchors.quantities import FIRE_RATINGS, SEISMIC_CATEGORIES

from .engine.anchor import NOT_DECISIVE

EXPOSURE_TITLES = {"dry": "Dry interior", "external": "External or damp", "aggressive": "Aggressive"}

SYSTEM_TITLES = {
    "determinate": "Statically determinate",
    "indeterminate": "Statically indeterminate",
    "multiple-non-structural": "Multiple, non-structural",
}

FACE_TITLES = {"floor": "Floor", "wall": "Wall", "soffit": "Soffit"}

HOLE_TITLES = {"hammer": "Hammer-drilled", "flooded": "Flooded", "cored": "Diamond-cored"}

SHAPE_TITLES = {
    "i": "I or H section",
    "channel": "Channel",
    "angle": "Angle",
    "rhs": "Rectangular hollow",
    "chs": "Circular hollow",
    "flat": "Flat bar",
}

# An own anchor's keys: title, symbol and unit.
OWN_VALUES = {
    "d": ("Bolt diameter", "d", "mm"),
    "d_nom": ("Outside diameter", "d_nom", "mm"),
    "h_ef": ("Effective depth", "h_ef", "mm"),
    "A_s": ("Stressed section", "A_s", "mm²"),
    "h_min": ("Least thickness", "h_min", "mm"),
    "c_min": ("Least edge distance", "c_min", "mm"),
    "s_min": ("Least spacing", "s_min", "mm"),
    "N_Rk_s": ("Steel in tension", "N_Rk,s", "kN"),
    "gamma_Ms_N": ("Partial factor, tension", "γ_Ms,N", ""),
    "V_Rk_s": ("Steel in shear", "V_Rk,s", "kN"),
    "gamma_Ms_V": ("Partial factor, shear", "γ_Ms,V", ""),
    "k7": ("Ductility factor", "k_7", ""),
    "k8": ("Pry-out factor", "k_8", ""),
    "gamma_inst": ("Installation factor", "γ_inst", ""),
    "N_Rk_p_ucr": ("Pull-out, non-cracked", "N_Rk,p", "kN"),
    "c_cr_sp": ("Splitting distance", "c_cr,sp", "mm"),
    "N_Rk_p_cr": ("Pull-out, cracked", "N_Rk,p", "kN"),
    "l_f": ("Length in shear", "l_f", "mm"),
    "k_cr": ("Cone, cracked", "k_cr", ""),
    "k_ucr": ("Cone, non-cracked", "k_ucr", ""),
    "psi_c_exponent": ("Exponent of ψ_c", "m", ""),
    "N0_Rk_sp": ("Splitting", "N_Rk,sp", "kN"),
    "M0_Rk_s": ("Bending", "M_Rk,s", "Nm"),
    "d_0": ("Drill diameter", "d_0", "mm"),
}

OWN_BOND_VALUES = {
    "tau_Rk_ucr": ("Bond, non-cracked", "τ_Rk,ucr", "N/mm²"),
    "tau_Rk_cr": ("Bond, cracked", "τ_Rk,cr", "N/mm²"),
    "psi0_sus": ("Sustained-load factor", "ψ⁰_sus", ""),
}

OWN_SEISMIC_VALUES = {
    "N_Rk_s": ("Steel in tension", "N_Rk,s", "kN"),
    "N_Rk_p": ("Pull-out", "N_Rk,p", "kN"),
    "tau_Rk": ("Bond", "τ_Rk", "N/mm²"),
    "V_Rk_s": ("Shear, open holes", "V_Rk,s", "kN"),
    "V_Rk_s_filled": ("Shear, filled holes", "V_Rk,s", "kN"),
}

OWN_FIRE_VALUES = {
    "N_Rk_s": ("Steel in tension", "N_Rk,s", "kN"),
    "V_Rk_s": ("Steel in shear", "V_Rk,s", "kN"),
}

# All of the above, by the path inside `anchor`.
ALL_OWN_VALUES = (
    OWN_VALUES
    | {f"bond.{key}": names for key, names in OWN_BOND_VALUES.items()}
    | {
        f"{block}.{part}.{key}": (f"{title}, {part}", symbol, unit)
        for block, parts, values in (
            ("seismic", SEISMIC_CATEGORIES, OWN_SEISMIC_VALUES),
            ("fire", FIRE_RATINGS, OWN_FIRE_VALUES),
        )
        for part in parts
        for key, (title, symbol, unit) in values.items()
    }
)


def value_at(data: Mapping[str, Any], path: str) -> Any:
    """What a design file holds under "concrete.edges.left", or None."""
    value: Any = data
    for part in path.split("."):
        value = value.get(part) if isinstance(value, Mapping) else None
    return value


def own_values(anchor: Mapping[str, Any]) -> Iterator[tuple[str, str, str, float | str]]:
    """Title, symbol, unit and value of all that an own anchor gives."""
    for path, (title, symbol, unit) in ALL_OWN_VALUES.items():
        value = value_at(anchor, path)
        if value == NOT_DECISIVE:
            yield title, symbol, "", "not decisive"
        elif value is not None:
            yield title, symbol, unit, value


def profile_title(profile: Mapping[str, Any]) -> str:
    """Its name, or else shape and dimensions: "Rectangular hollow 60 × 40 × 4"."""
    sizes = " × ".join(f"{profile[key]:g}" for key in ("b", "h", "t", "t_w") if profile.get(key))
    return profile.get("name") or f"{SHAPE_TITLES[profile['shape']]} {sizes}"
