"""Rules for any product: against the standard's formulas, its steel, its own headline loads and its other sizes."""

from collections.abc import Iterator
from itertools import pairwise, permutations
from math import inf

from anchors.column import Column
from anchors.consumer import consumer
from anchors.grid import Sheet
from anchors.quantities import FACTORS, NEEDED, NOT_DECISIVE, QUANTITIES, STATES

from .findings import STRONGEST_STEEL, Finding, above

_ROUNDING = 0.11  # kN, between two printed values


def doubts(column: Column) -> Iterator[str]:
    for rule in (_steel, _concrete, _distances, _headlines):
        yield from rule(column)


def factors(sheet: Sheet) -> Iterator[Finding]:
    if sheet["method"] == "assessment":
        return
    f_b, f_beta = (
        sorted((float(at), f) for at, f in sheet.get("factors", {}).get(kind, {}).items()) for kind in FACTORS
    )
    base = next((f_ck for f_ck, f in f_b if f == 1), 0)
    if not base or (sheet["method"] == "simplified" and base != 20):
        yield Finding("f_b needs a row of 1 at the base class, which is C20/25 for the simplified method", True)
        return
    for f_ck, f in f_b:
        if not 0 < f <= 1.03 * (f_ck / base) ** 0.5:
            yield Finding(f"f_b {f:g} at {f_ck:g} is off the root of the strengths' ratio", f <= 0)
    if sheet["method"] == "cc" and (not f_beta or f_beta[0] != (0, 1) or any(not 1 <= f <= 2.5 for _, f in f_beta)):
        yield Finding("f_beta must start with 1 at 0 and stay between 1 and 2.5", True)
    for name, table in (("f_b", f_b), ("f_beta", f_beta)):
        yield from (Finding(f"{name} falls to {b:g} at {at:g}") for (_, a), (at, b) in pairwise(table) if b < a)


def impossible(column: Column) -> Iterator[str]:
    get, values = column.get, column.values
    needed = [key.split() for key in NEEDED[column.method]]
    if column.method == "cc" and column.restricted("shear_as_tension"):
        needed = needed[:2]
    if column.conditions or column.sheet.get("form") == "bonded":
        needed = [key for key in needed if key[0] not in ("N_Rk_p", "gamma_inst")]
    if get("h_ef_max"):
        needed = [key for key in needed if key[0] != "c_cr_sp"]
    if any(get(key[0], "cracked") for key in [*needed, ["N_Rd_p"]] if key[1:] or key[0] == "N_Rd_p"):
        needed += [[key[0], "cracked"] for key in needed if key[1:] and key[0] != "N_Rd_sp"]
    if column.tables.get("F_rec_hollow"):
        needed.append(["hollow_core_distance"])
    missing = [f"{' '.join(key)} is missing" for key in needed if get(*key) is None]
    missing += [
        f"{key} is 0" for key, value in values.items() if value == 0 and not key.startswith(("psi_c_exponent", "price"))
    ]
    missing += [f"{key} holds a 0" for key, table in column.tables.items() if 0 in (*table, *table.values())]
    yield from missing
    if missing:
        return
    if not column.has_finish:
        yield "has no finish with a torque"
    if not get("h_ef_max") and not get("h_ef") <= get("drill_depth") < get("h_min"):
        yield f"h_ef {get('h_ef'):g}, hole {get('drill_depth'):g} and h_min {get('h_min'):g} are not in rising order"
    if (get("d_0") or inf) < get("d_nom"):
        yield f"d_0 {get('d_0'):g} is narrower than the anchor's {get('d_nom'):g}"
    if (get("k7") or 1) > 1:
        yield f"k7 {get('k7'):g} is above 1"
    for key, value in values.items():
        quantity, *rest = key.split()
        if NOT_DECISIVE in (value, values.get(key.replace(" cracked", " uncracked"))):
            continue
        if quantity.startswith("gamma") and value < 1:
            yield f"{key} {value:g} is below 1"
        if quantity in ("N_Rk_s", "V_Rk_s", "N_Rd_s", "V_Rd_s") and value > STRONGEST_STEEL * get("A_s") / 1000:
            yield f"{key} {value:g} kN is more than any steel gives over A_s {get('A_s'):g} mm²"
        if rest[:1] == ["cracked"] and value > (other := values.get(key.replace(" cracked", " uncracked"), value)):
            yield f"{key} {value:g} is above the non-cracked {other:g}"


def _steel(column: Column) -> Iterator[str]:
    get = column.get
    f_u = get("f_u") or 1000
    breaking = f_u * get("A_s") / 1000
    for name, share in (("N_Rd_s", 1 / 1.4), ("V_Rd_s", 0.8 / 1.25), ("N_Rk_s", 1.02), ("V_Rk_s", 0.8)):
        yield from above(name, get(name), share * breaking, "the most that its steel gives")
    for shear, tension in (("V_Rk_s", "N_Rk_s"), ("V_Rd_s", "N_Rd_s")):
        yield from above(shear, get(shear), get(tension), "the steel's resistance in tension")
    # Without a modulus, that of a solid bar that fills the hole; of an undercut anchor, its bolt.
    modulus = get("W") or 3.1416 * get("d" if column.sheet.get("form") == "undercut" else "d_nom") ** 3 / 32
    for name, W, strength, gamma in (
        ("M_Rk_s", modulus, f_u, 1),
        ("M_Rd_s", modulus, f_u, 1.25),
        ("M_Rd_s_A4_80", modulus, 800, 1.25),
        ("M_Rd_sleeve", get("W_sleeve") or modulus, f_u, 1.25),
    ):
        yield from above(name, get(name), 1.25 * W * strength / gamma / 1000, "the most that its section gives")
    yield from above("M_rec", get("M_rec"), get("M_Rk_s"), "the characteristic moment")
    yield from above(
        "A_s", get("A_s"), 1.05 * 0.7854 * max(get("d_nom"), get("d_thread") or 0) ** 2, "its whole section"
    )
    for name, least in (("gamma_Ms_N", 1.4), ("gamma_Ms_V", 1.25)):
        if (get(name) or least) < least:
            yield f"{name} {get(name):g} is below the standard's {least}"
    k_cr, k_ucr = (8.9, 12.7) if column.sheet.get("form") == "undercut" else (7.7, 11)
    for name, most in (
        ("k8", 3.5),
        ("psi_c_exponent", 0.5),
        ("k_cr", k_cr),
        ("k_ucr", k_ucr),
        ("f_u", STRONGEST_STEEL),
    ):
        yield from above(name, get(name), most, "the usual limit")


def _concrete(column: Column) -> Iterator[str]:
    get, f_ck, standard = column.get, column.base_f_ck, consumer()
    d_nom, h_ef = get("d_nom"), get("h_ef")
    for state in STATES:
        cracked, cone = state == "cracked", get("N_Rd_c", state)
        formula = standard.cone_resistance(h_ef, f_ck, cracked)
        yield from above(f"N_Rd_c {state}", cone, 1.07 * formula / 1.5, "the cone formula's value plus 7 %")
        if cone and cone < 0.5 * formula / 1.5:
            yield f"N_Rd_c {state} {cone:g} is less than half the cone formula's {formula / 1.5:.3g}"
        yield from above(f"N_Rd_p {state}", get("N_Rd_p", state), cone, "the cone resistance")
        yield from above(f"V_Rd_cp {state}", get("V_Rd_cp", state), cone and 2.05 * cone, "twice the cone resistance")
        yield from above(f"N_Rk_p {state}", get("N_Rk_p", state), 1.3 * formula, "the cone formula's value plus 30 %")
        if c_ref := get("c_ref"):
            edge = standard.edge_resistance(d_nom, h_ef, c_ref, f_ck, cracked) / 1.5
            yield from above(f"V_Rd_c {state}", get("V_Rd_c", state), 1.07 * edge, "the edge formula's value plus 7 %")
        for key in (f"V_Rd_c_table {state}", "V_Rd_c_table any", "V_Rd_c_table"):
            for c_1, value in column.tables.get(key, {}).items():
                edge = standard.edge_resistance(d_nom, h_ef, c_1, 20, cracked) / 1.5
                if abs(value - edge) > 0.06 + 0.01 * edge:
                    yield f"{key} {value:g} at {c_1:g} is off the edge formula's {edge:.1f}"
    yield from above("N_Rd_sp", get("N_Rd_sp"), get("N_Rd_c"), "the cone resistance")
    yield from above("N0_Rk_sp", get("N0_Rk_sp"), 1.07 * standard.cone_resistance(h_ef, 20, False), "the cone's value")
    for wall, load in column.tables.get("F_rec_hollow", {}).items():
        yield from above(f"F_rec_hollow at {wall:g}", load, (get("N_Rd_c") or 0) / 1.4, "the cone's in solid concrete")


def _distances(column: Column) -> Iterator[str]:
    get, cone = column.get, 1.5 * column.get("h_ef")
    for name, expected, what in (
        ("c_cr_N", cone, "1.5·h_ef"),
        ("s_cr_N", 2 * cone, "3·h_ef"),
        ("s_cr_sp", 2 * (get("c_cr_sp") or 0), "2·c_cr,sp"),
    ):
        if get(name) and abs(get(name) - expected) > 1:
            yield f"{name} {get(name):g} is not {what} = {expected:g}"
    if (get("c_cr_sp") or cone) < cone - 1:
        yield f"c_cr_sp {get('c_cr_sp'):g} lies inside the cone's {cone:g}"
    # Mortar does not press on the hole's wall.
    least, words = (2.5, "2.5 rod diameters") if column.conditions else (3, "three drill diameters")
    for name in ("c_min", "s_min"):
        if get(name) < least * get("d_nom"):
            yield f"{name} {get(name):g} is less than {words}"
    if not get("h_ef") <= (get("h_nom") or get("h_ef")) <= (get("drill_depth") or inf):
        yield f"h_nom {get('h_nom'):g} does not lie between h_ef and the hole's depth"
    yield from above("l_f", get("l_f"), get("h_nom") or get("drill_depth"), "the depth")
    # The CC method's sheets do not bind themselves to the standard's scope.
    if column.method != "cc" and get("h_ef") < 40:
        if not column.restricted("dry_only"):
            yield "h_ef is below 40, but the anchor is not restricted to dry interiors"
        if not (column.restricted("indeterminate") or column.restricted("multiple-non-structural")):
            yield "h_ef is below 40, but the anchor is not restricted to redundant systems"


def _headlines(column: Column) -> Iterator[str]:
    for key, design in column.values.items():
        quantity, *rest = key.split()
        if quantity not in QUANTITIES or len(rest) != 2:
            continue
        force, where = quantity[0], " ".join(rest)
        characteristic = column.values.get(f"{force}_Rk {where}")
        if quantity.endswith("Ru_m") and characteristic and not characteristic <= design <= 2.2 * characteristic:
            yield f"{key} {design:g} is not 1 to 2.2 times the characteristic {characteristic:g}"
        if not quantity.endswith("_Rd"):
            continue
        if characteristic and not 1.2 * design - _ROUNDING <= characteristic <= 2.1 * design + _ROUNDING:
            yield f"{force}_Rk {where} {characteristic:g} is not 1.2 to 2.1 times the design value {design:g}"
        recommended = column.values.get(f"{force}_rec {where}")
        if recommended and abs(recommended - design / 1.4) > _ROUNDING:
            yield f"{force}_rec {where} {recommended:g} is not the design value {design:g} over 1.4"
        lowest = _lowest_mode(column, force, "cracked" if rest[0] == "any" else rest[0], float(rest[1][1:3]))
        # The CC method's own shear may be on the safe side of its headline.
        compared = lowest and (lowest > design or force == "N" or column.method != "cc")
        if lowest and compared and abs(lowest - design) > _ROUNDING + 0.002 * design:
            yield f"{key} {design:g} is not its lowest failure mode, {lowest:.1f}"


def _lowest_mode(column: Column, force: str, state: str, f_ck: float) -> float | None:
    get, f_b = column.get, column.f_b.get(f_ck)
    if not (f_b and get("N_Rd_c", state)):
        return None
    cone = get("N_Rd_c", state) * f_b
    if force == "V":
        return min(get("V_Rd_s"), get("k8") * cone) if column.method == "simplified" else get("V_Rd_s")
    if (exponent := get("psi_c_exponent")) is not None and exponent < 0.5:
        f_b = min(f_b, (f_ck / 20) ** exponent)
    return min(get("N_Rd_s") or cone, cone, (get("N_Rd_p", state) or cone) * f_b)


def growth(columns: list[Column]) -> Iterator[Finding]:
    """An anchor that is at least as thick and as deep as another is not weaker."""
    for small, large in permutations(columns, 2):
        if all(large.get(name) >= small.get(name) for name in ("d", "h_ef")):
            for name in ("N_Rd_s", "V_Rd_s", "N_Rd_p", "N_Rd_c", "V_Rd_cp", "N_Rk_s", "V_Rk_s", "N_Rk_p", "M_Rd_s"):
                if small.get(name) and large.get(name) and large.get(name) < small.get(name) < inf:
                    yield Finding(
                        f"{large.code}: {name} {large.get(name):g} is below the {small.get(name):g} of {small.code}"
                    )
