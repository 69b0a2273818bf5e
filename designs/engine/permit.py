"""Which method applies, and whether the anchor may be used at all."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from .anchor import Anchor, Finish
from .design import CONCRETE_CLASSES, EXPOSURES, SYSTEMS, Design
from .ledger import has_lever_arm, near_edge_limit
from .results import Reason

UsedMethod = Literal["datasheet", "en1992-4"]

_NEEDED_SYSTEM = {
    "indeterminate": "needs a statically indeterminate system",
    "multiple-non-structural": "only for multiple, non-structural use",
}


class Permit(NamedTuple):
    method: UsedMethod
    finish: Finish | None
    reasons: tuple[Reason, ...]


def permit(design: Design, anchor: Anchor) -> Permit:
    method, finish = _method(design, anchor), _finish(design, anchor)
    reasons = (
        *_data(design, anchor, method),
        *_distances(design, anchor),
        *_use(design, anchor, finish),
        *_shear(design, anchor, method),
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
    if layout_is_refused(design, anchor) and design.is_centric and offers(anchor, "datasheet"):
        return "datasheet"
    return "en1992-4"


def _suits(finish: Finish, design: Design) -> bool:
    return EXPOSURES.index(finish.exposure) >= EXPOSURES.index(design.use.exposure)


def _finish(design: Design, anchor: Anchor) -> Finish | None:
    """The chosen finish if this anchor comes in it, else the plainest that suits."""
    chosen = [finish for finish in anchor.finishes if finish.code == design.finish]
    return next(iter(chosen or [finish for finish in anchor.finishes if _suits(finish, design)]), None)


def layout_is_refused(design: Design, anchor: Anchor) -> bool:
    long = max(len(design.layout.xs), len(design.layout.ys)) > 2
    return long and not design.plate.holes_filled and design.has_shear and has_near_edge(design, anchor)


def _data(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    concrete = design.concrete
    if anchor.unusable_values:
        yield Reason("data", f"missing or impossible data: {', '.join(anchor.unusable_values)}")
    if not offers(anchor, method):
        lacking = "no data for EN 1992-4" if method == "en1992-4" else "no tables for a data sheet's method"
        yield Reason("method", lacking)
    if method == "datasheet" and not design.is_centric:
        yield Reason("eccentric", "the data sheet's method takes no moment or torsion")

    sheet = anchor.simplified or anchor.cc
    if anchor.assessment and (method == "en1992-4" or not sheet):
        cracked_value = anchor.assessment.N_Rk_p_cr
    elif anchor.simplified:
        cracked_value = anchor.simplified.N_Rd_p_cr
    else:
        cracked_value = anchor.cc.N_Rd_c_cr if anchor.cc else None
    if concrete.cracked and cracked_value is None:
        yield Reason("cracked", "not for cracked concrete")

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


def _distances(design: Design, anchor: Anchor) -> Iterator[Reason]:
    concrete, layout = design.concrete, design.layout
    least = 0.0
    if concrete.hollow_core_wall is None:
        if concrete.thickness < anchor.h_min:
            yield Reason("thickness", f"needs h ≥ {anchor.h_min:g}, has {concrete.thickness:.10g}")
    elif anchor.cc:
        least = anchor.cc.hollow_core_distance
    if (c := min(concrete.edges)) < (c_min := max(anchor.c_min, least)):
        yield Reason("edge-distance", f"needs c ≥ {c_min:g}, has {c:.10g}")
    if layout.count > 1 and (s := min(layout.sx + layout.sy)) < (s_min := max(anchor.s_min, least)):
        yield Reason("spacing", f"needs s ≥ {s_min:g}, has {s:.10g}")


def _use(design: Design, anchor: Anchor, finish: Finish | None) -> Iterator[Reason]:
    exposure = design.use.exposure
    if anchor.dry_only and exposure != "dry":
        yield Reason("exposure", "for dry interiors only, at this depth")
    elif finish is None and not anchor.own:
        yield Reason("exposure", f"no finish suits {exposure} exposure")
    elif finish and not _suits(finish, design):
        yield Reason("exposure", f"the chosen finish does not suit {exposure} exposure")
    if SYSTEMS.index(design.use.system) < SYSTEMS.index(anchor.min_system):
        yield Reason("system", _NEEDED_SYSTEM[anchor.min_system])


def _shear(design: Design, anchor: Anchor, method: UsedMethod) -> Iterator[Reason]:
    if design.has_shear and has_lever_arm(design, anchor):
        bending = anchor.assessment.M0_Rk_s if anchor.assessment else anchor.simplified and anchor.simplified.M_Rd_s
        if method == "datasheet":
            yield Reason("lever-arm", "the data sheet's method takes no shear over a mortar bed thicker than d/2")
        elif has_near_edge(design, anchor):
            limit = near_edge_limit(anchor)
            yield Reason("lever-arm", f"shear with a lever arm needs c ≥ {limit:g}, has {min(design.concrete.edges):g}")
        elif bending is None:
            yield Reason("lever-arm", "no bending resistance is given for shear with a lever arm")
    if method == "en1992-4" and layout_is_refused(design, anchor):
        yield Reason("layout", "more than 2 anchors in a row, in shear near an edge, need filled holes")
