"""Rules for what only an assessment gives: bond, sets of distances, and values for earthquake and fire."""

from collections.abc import Iterator
from itertools import pairwise, permutations, product

from anchors.column import Column
from anchors.consumer import consumer
from anchors.grid import Sheet
from anchors.keys import conditions_among, key_of, states_of
from anchors.quantities import FIRE_RATINGS, SEISMIC_CATEGORIES

from .findings import Finding, above

_STRONGEST_BOND = 25  # N/mm²
_HOTTEST_STEEL = 300  # N/mm², after 30 minutes of fire
_SHEAR = ("V_Rk_s", "V_Rk_s_filled")


def misplaced(sheet: Sheet) -> Iterator[Finding]:
    """Rows that a data sheet's method would ignore."""
    if sheet["method"] == "assessment":
        return
    needs = "needs the method EN 1992-4, with an assessment's values"
    for key in map(key_of, sheet.get("values", ())):
        if key.finish or key.condition or "." in key.quantity or key.quantity in ("h_ef_max", "h_min_over"):
            yield Finding(f"{key} {needs}", True)
    if sheet.get("distances"):
        yield Finding(f"A set of distances {needs}", True)
    if sheet.get("form") == "bonded":
        yield Finding(f"A bonded anchor {needs}", True)


def impossible(column: Column) -> Iterator[str]:
    if column.method == "assessment":
        for rule in (_impossible_bond, _impossible_depths, _impossible_sets, _impossible_seismic, _impossible_fire):
            yield from rule(column)


def doubts(column: Column) -> Iterator[str]:
    if column.method == "assessment":
        for rule in (_bond, _sets, _seismic, _fire):
            yield from rule(column)


def _impossible_bond(column: Column) -> Iterator[str]:
    get = column.get
    if (column.sheet.get("form") == "bonded") != bool(column.conditions):
        yield "has bond strengths, but its form is not bonded" if column.conditions else "tau_Rk uncracked is missing"
    if not column.conditions:
        return
    if get("N_Rk_p") or get("N_Rk_p", "cracked"):
        yield "N_Rk_p must be empty, since bond takes its place"
    if not (get("d_0") or 0) > get("d"):
        yield "d_0 is needed, and must be wider than the rod"
    if get("d_nom") != get("d"):
        yield f"d_nom {get('d_nom'):g} must be the rod's diameter, {get('d'):g}"
    for condition in column.conditions:
        if not column.under(condition, "tau_Rk uncracked"):
            yield f"tau_Rk uncracked for {condition} is missing"
        if not (column.under(condition, "gamma_inst") or get("gamma_inst")):
            yield f"gamma_inst for {condition} is missing"
        if (factor := column.under(condition, "psi0_sus") or 0) > 1:
            yield f"psi0_sus for {condition} {factor:g} is above 1"


def _impossible_depths(column: Column) -> Iterator[str]:
    get = column.get
    if not get("h_ef_max"):
        if get("h_min_over"):
            yield "h_min_over needs a range of depths"
        return
    if not column.conditions:
        yield "h_ef_max must be empty, since only a bonded anchor has a range of depths"
    if get("h_ef_max") < get("h_ef"):
        yield f"h_ef_max {get('h_ef_max'):g} is below the least depth, {get('h_ef'):g}"
    if get("h_ef_max") > 2000:
        yield f"h_ef_max {get('h_ef_max'):g} is above the limit of 2,000"
    if not get("h_min_over"):
        yield "h_min_over is missing"
    for name in ("c_cr_sp", "N0_Rk_sp", "l_f", "h_nom"):
        if get(name):
            yield f"{name} must be empty, since it follows the depth"
    if column.distances:
        yield "has a range of depths, and so takes no sets of distances"


def _impossible_sets(column: Column) -> Iterator[str]:
    for entry in column.distances:
        where = f"the set of distances for h_min {entry['h_min']:g}"
        if 0 in entry.values():
            yield f"{where} holds a 0"
        if entry["s_at_c_min"] < entry["s_min"]:
            yield f"{where} has less spacing at c_min, {entry['s_at_c_min']:g}, than its s_min {entry['s_min']:g}"
        if entry["c_at_s_min"] < entry["c_min"]:
            yield f"{where} has less edge distance at s_min, {entry['c_at_s_min']:g}, than its c_min {entry['c_min']:g}"
    states = {entry["state"] for entry in column.distances}
    if states and "any" not in states:
        for state, words in (("uncracked", "non-cracked"), ("cracked", "cracked"))[: 1 + column.suits_cracked]:
            if state not in states:
                yield f"has no set of distances for {words} concrete"


def _impossible_seismic(column: Column) -> Iterator[str]:
    needed, wrong = ("tau_Rk", "N_Rk_p") if column.conditions else ("N_Rk_p", "tau_Rk")
    for prefix in (f"seismic.{category}." for category in SEISMIC_CATEGORIES):
        if not any(column.get(prefix + name) for name in ("N_Rk_s", needed, wrong, *_SHEAR)):
            continue
        yield from (f"{prefix}{name} is missing" for name in ("N_Rk_s", needed) if not column.get(prefix + name))
        if column.get(prefix + wrong):
            yield f"{prefix}{wrong} must be empty for a {'bonded' if column.conditions else 'mechanical'} anchor"
        if column.conditions:
            first = conditions_among(column.sheet["values"])[0]
            if not column.under(first, "tau_Rk cracked"):
                yield f"tau_Rk cracked for {first} is missing, and the seismic values hold only there"
        elif not column.suits_cracked:
            yield "N_Rk_p cracked is missing, and the seismic values need it"


def _impossible_fire(column: Column) -> Iterator[str]:
    get, names = column.get, ("N_Rk_s", "V_Rk_s")
    ratings = [rating for rating in FIRE_RATINGS if any(get(f"fire.{rating}.{name}") for name in names)]
    if ratings and (column.conditions or not column.suits_cracked):
        yield f"fire.{ratings[0]}.N_Rk_s must be empty: fire needs a mechanical anchor for cracked concrete"
    for name in names:
        keys = [f"fire.{rating}.{name}" for rating in ratings]
        yield from (f"{key} is missing" for key in keys if not get(key))
        for shorter, longer in pairwise(key for key in keys if get(key)):
            if get(longer) > get(shorter):
                yield f"{longer} {get(longer):g} is above {get(shorter):g}, that of a shorter fire"


def _bond(column: Column) -> Iterator[str]:
    under = column.under
    yield from above("h_ef_max", column.get("h_ef_max"), 20 * column.get("d"), "which is 20 diameters")
    if column.conditions and column.get("h_ef") < max(40, 4 * column.get("d")):
        yield f"h_ef {column.get('h_ef'):g} is less than 40 mm or 4 diameters"
    for condition in column.conditions:
        for name, most in (("tau_Rk uncracked", _STRONGEST_BOND), ("psi_c_exponent", 0.5)):
            yield from above(f"{name} for {condition}", under(condition, name), most, "the usual limit")
    for mild, harsh in permutations(column.conditions, 2):
        if mild.hole in (harsh.hole, "hammer") and mild.is_no_warmer_than(harsh):
            for name in ("tau_Rk uncracked", "tau_Rk cracked"):
                what = "that in a cooler or hammer-drilled hole"
                yield from above(f"{name} for {harsh}", under(harsh, name), under(mild, name), what)


def _sets(column: Column) -> Iterator[str]:
    seen = [(entry["h_min"], state) for entry in column.distances for state in states_of(entry["state"])]
    for h_min in dict.fromkeys(h_min for h_min, state in seen if seen.count((h_min, state)) > 1):
        yield f"has two sets of distances for h_min {h_min:g} in the same concrete, and the milder would count"


def _seismic(column: Column) -> Iterator[str]:
    get = column.get
    cone = consumer().cone_resistance(get("h_ef"), 20, True) * (get("k_cr") or 7.7) / 7.7
    limits = {
        "N_Rk_s": (get("N_Rk_s"), "the static value"),
        "N_Rk_p": (min(get("N_Rk_p", "cracked") or cone, 1.3 * cone), "the static value in cracked concrete"),
        "tau_Rk": (
            column.under(column.conditions[0], "tau_Rk cracked") if column.conditions else None,
            "the static value in cracked concrete",
        ),
        # Filled holes spread the load over the sleeve as well, and assessments do give more than the static value.
        "V_Rk_s_filled": (1.3 * get("V_Rk_s"), "the static value plus 30 %"),
        "V_Rk_s": (get("V_Rk_s"), "the static value"),
    }
    for name, (limit, what) in limits.items():
        first, second = (f"seismic.{category}.{name}" for category in SEISMIC_CATEGORIES)
        yield from above(first, get(first), limit, what)
        yield from above(second, get(second), limit, what)
        yield from above(second, get(second), get(first), "the value for C1")
    for category in SEISMIC_CATEGORIES:
        with_open, with_filled = (f"seismic.{category}.{name}" for name in _SHEAR)
        yield from above(with_open, get(with_open), get(with_filled), "the value with filled holes")


def _fire(column: Column) -> Iterator[str]:
    most = _HOTTEST_STEEL * column.get("A_s") / 1000
    for rating, name in product(FIRE_RATINGS, ("N_Rk_s", "V_Rk_s")):
        key = f"fire.{rating}.{name}"
        yield from above(key, column.get(key), column.get(name), "the cold value")
        yield from above(key, column.get(key), most, "the most that hot steel gives")
    for tension, shear in ((f"fire.{rating}.N_Rk_s", f"fire.{rating}.V_Rk_s") for rating in FIRE_RATINGS):
        yield from above(tension, column.get(tension), 2 * (column.get(shear) or 0), "twice the value in shear")
