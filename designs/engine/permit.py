"""Which method applies, and whether the anchor may be used at all."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from . import distances, fire, seismic
from .anchor import Anchor, Finish
from .choice import bond_for, finish_for, resolved, suits
from .design import CONCRETE_CLASSES, SYSTEMS, Design
from .ledger import has_lever_arm, near_edge_limit
from .results import Reason

UsedMethod = Literal["datasheet", "en1992-4"]

_HOLES = {"hammer": "hammer-drilled", "flooded": "flooded", "cored": "diamond-cored"}
_NEEDED_SYSTEM = {
    "indeterminate": "needs a statically indeterminate system",
    "multiple-non-structural": "only for multiple, non-structural use",
}


class Permit(NamedTuple):
    method: UsedMethod
    finish: Finish | None
    reasons: tuple[Reason, ...]


def permit(design: Design, anchor: Anchor) -> Permit:
    """A bonded anchor whose depth is open is taken at its least: none is refused there and permitted deeper."""
    anchor = resolved(design, anchor)
    method, finish = _method(design, anchor), finish_for(design, anchor)
    reasons = (
        *_data(design, anchor, method),
        *_setting(design, anchor),
        *distances.reasons(design, anchor),
        *_use(design, anchor, finish),
        *_gap(design, anchor, method),
        *_shear(design, anchor, method),
        *(() if design.is_static else _situations(design, anchor, method)),
    )
    return Permit(method, finish, reasons)


def offers(anchor: Anchor, method: UsedMethod) -> bool:
    return bool(anchor.simplified or (anchor.assessment if method == "en1992-4" else anchor.cc))


def has_near_edge(design: Design, anchor: Anchor) -> bool:
    return min(design.concrete.edges) < near_edge_limit(anchor)


def _method(design: Design, anchor: Anchor) -> UsedMethod:
    if design.method != "auto":
        return design.method
    if not offers(anchor, "en1992-4"):
        return "datasheet"
    plain = design.is_centric and not design.plate.gap and design.is_static
    if plain and layout_is_refused(design, anchor) and offers(anchor, "datasheet"):
        return "datasheet"
    return "en1992-4"


def layout_is_refused(design: Design, anchor: Anchor) -> bool:
    long = max(len(design.layout.xs), len(design.layout.ys)) > 2
    return long and not design.plate.holes_filled and design.has_shear and has_near_edge(design, anchor)


def _has_cracked_values(design: Design, anchor: Anchor, method: UsedMethod) -> bool:
    if anchor.bond:
        bond = bond_for(design, anchor)
        return bond is None or bond.tau_Rk_cr is not None  # without an entry, the hole or the temperature is the reason
    if anchor.assessment and (method == "en1992-4" or not (anchor.simplified or anchor.cc)):
        return anchor.assessment.N_Rk_p_cr is not None
    if anchor.simplified:
        return anchor.simplified.N_Rd_p_cr is not None
    return anchor.cc is not None and anchor.cc.N_Rd_c_cr is not None


def _data(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    concrete = design.concrete
    if anchor.unusable_values:
        yield Reason("data", f"missing or impossible data: {', '.join(anchor.unusable_values)}")
    if not offers(anchor, method):
        lacking = "no data for EN 1992-4" if method == "en1992-4" else "no tables for a data sheet's method"
        yield Reason("method", lacking)
    if method == "datasheet" and not design.is_centric:
        yield Reason("eccentric", "the data sheet's method takes no moment or torsion")

    if concrete.cracked and not _has_cracked_values(design, anchor, method):
        yield Reason("cracked", "not for cracked concrete")

    sheet = anchor.simplified or anchor.cc
    if anchor.assessment and not (sheet or anchor.own) and concrete.f_ck < 20:
        yield Reason("concrete-class", f"needs at least C20/25, has {concrete.strength_class}")
    by_table = method == "datasheet" or not offers(anchor, method)
    if by_table and sheet and sheet.f_b and concrete.f_ck < (lowest := sheet.f_b[0][0]):
        needed = next((name for name in CONCRETE_CLASSES if name.startswith(f"C{lowest:g}/")), f"f_ck ≥ {lowest:g}")
        yield Reason("concrete-class", f"needs at least {needed}, has {concrete.strength_class}")

    if (wall := concrete.hollow_core_wall) is not None:
        walls = anchor.cc.hollow_core if anchor.cc and not anchor.simplified and by_table else ()
        if not walls:
            yield Reason("base-material", "not for hollow-core slabs")
        elif wall < walls[0][0]:
            yield Reason("base-material", f"needs a wall ≥ {walls[0][0]:g}, has {wall:.10g}")


def _setting(design: Design, anchor: Anchor) -> Iterator[Reason]:
    use, plate = design.use, design.plate
    if anchor.own:
        if anchor.bond and anchor.h_ef > 20 * anchor.d:
            yield Reason("depth", f"needs h_ef ≤ 20·d = {20 * anchor.d:g}, has {anchor.h_ef:.10g}")
        return
    if use.hole not in ([bond.hole for bond in anchor.bond] or ["hammer"]):
        yield Reason("hole", f"no values for a {_HOLES[use.hole]} hole")
    elif anchor.bond and bond_for(design, anchor) is None:
        long, short = max((b.temperature_long, b.temperature_short) for b in anchor.bond if b.hole == use.hole)
        has = f"{use.temperature_long:g} and {use.temperature_short:g}"
        yield Reason("temperature", f"for at most {long:g} °C long-term and {short:g} °C short-term, has {has}")
    if (depths := anchor.depths) and not depths.h_ef_min <= anchor.h_ef <= depths.h_ef_max:
        yield Reason("depth", f"needs h_ef from {depths.h_ef_min:g} to {depths.h_ef_max:g}, has {anchor.h_ef:.10g}")
    if (most := anchor.installation.t_fix_max) and (clamped := (plate.thickness or 0) + plate.stand_off) > most:
        yield Reason("length", f"is made for at most {most:g} of plate and bed or gap, has {clamped:.10g}")


def _use(design: Design, anchor: Anchor, finish: Finish | None) -> Iterator[Reason]:
    exposure = design.use.exposure
    if anchor.dry_only and exposure != "dry":
        yield Reason("exposure", "for dry interiors only, at this depth")
    elif finish is None and not anchor.own:
        yield Reason("exposure", f"no finish suits {exposure} exposure")
    elif finish and not suits(finish, design):
        yield Reason("exposure", f"the chosen finish does not suit {exposure} exposure")
    if SYSTEMS.index(design.use.system) < SYSTEMS.index(anchor.min_system):
        yield Reason("system", _NEEDED_SYSTEM[anchor.min_system])


def _gap(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    if not design.plate.gap:
        return
    if method == "datasheet":
        yield Reason("stand-off", "the data sheet's method takes no open gap")
    elif not anchor.nut:
        yield Reason("stand-off", "not listed for a plate that stands on nuts")
    elif not (design.plate.clamped or anchor.bond):
        yield Reason("stand-off", "over a gap, a mechanical anchor must be clamped to the concrete by a nut and washer")
    if design.bends_a_single_row:
        yield Reason("stand-off", "over a gap, a single row of anchors cannot take a moment about itself")


def _shear(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    if design.has_shear and has_lever_arm(design, anchor):
        plate = design.plate
        bending = anchor.assessment.M0_Rk_s if anchor.assessment else anchor.simplified and anchor.simplified.M_Rd_s
        cause = f"the {plate.stand_off:g} mm {'gap' if plate.gap else 'mortar bed'} gives the shear a lever arm"
        if method == "datasheet":
            yield Reason("lever-arm", f"{cause}, which the data sheet's method does not take")
        elif bending is None:
            yield Reason("lever-arm", f"{cause}, and no bending resistance is given")
        elif has_near_edge(design, anchor) and not plate.edge_with_lever_arm:
            yield Reason(
                "lever-arm",
                f"{cause}, which needs c ≥ {near_edge_limit(anchor):g}, has {min(design.concrete.edges):g}. "
                f"The ways out are a bed of at most d/2 = {anchor.d / 2:g}, a shear key, or going beyond EN 1992-4",
            )
    if method == "en1992-4" and layout_is_refused(design, anchor):
        yield Reason("layout", "more than 2 anchors in a row, in shear near an edge, need filled holes")


def _situations(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    for code, own_objections in (("seismic", seismic.objections), ("fire", fire.objections)):
        if not any(situation.startswith(code) for situation in design.situations):
            continue
        occasion = "in an earthquake" if code == "seismic" else "in a fire"
        shared = (
            (method == "datasheet", f"the data sheet's method does not hold {occasion}"),
            (not _has_cracked_values(design, anchor, method), f"needs values for cracked concrete {occasion}"),
            (design.concrete.f_ck < 20, f"needs at least C20/25 {occasion}"),
            (
                has_lever_arm(design, anchor),
                f"takes no gap, and no mortar bed above d/2 = {anchor.d / 2:g}, {occasion}",
            ),
        )
        messages = [message for applies, message in shared if applies]
        if method != "datasheet":
            messages += own_objections(design, anchor)
        yield from (Reason(code, message) for message in messages)
