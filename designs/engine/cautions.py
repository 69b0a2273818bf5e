"""Warnings. None of them changes a verdict."""

from collections.abc import Iterator
from math import pi

from . import standard
from .anchor import Anchor, Assessment, Notice
from .design import Design
from .ledger import design_strength, has_lever_arm, near_edge_limit

_SCOPE = Notice(
    "scope",
    "The plate is taken as rigid and is not itself verified, nor is the concrete member. "
    "Fire, seismic and fatigue actions are not covered.",
)


def cautions(design: Design, anchor: Anchor) -> tuple[Notice, ...]:
    return (
        *_standing(anchor),
        *_fixing_points(design, anchor),
        *_concrete(design, anchor),
        *_layout(design, anchor),
        *(_implausible(design, anchor, anchor.assessment) if anchor.own and anchor.assessment else ()),
        _SCOPE,
    )


def _standing(anchor: Anchor) -> Iterator[Notice]:
    if anchor.withdrawn:
        yield Notice("withdrawn", "This anchor has been withdrawn from the catalogue.", prominent=True)
    if anchor.own:
        yield Notice(
            "own-anchor",
            "The anchor's values were entered by the user. Its corrosion resistance is not checked.",
        )
    yield from anchor.notices


def _fixing_points(design: Design, anchor: Anchor) -> Iterator[Notice]:
    if anchor.min_system != "multiple-non-structural":
        return
    action = design.largest_resultant
    if action > 3:
        yield Notice(
            "fixing-point-limit",
            f"{action:.2f} kN on one fixing point exceeds the usual limit of 3.0 kN for multiple use "
            "(ETAG 001 Part 6; national rules take priority).",
            prominent=True,
        )
    points = "4, since its resultant action exceeds 2.0 kN" if action > 2 else "3"
    yield Notice("fixing-points", f"This connection must be one fixing point of at least {points}.")


def _concrete(design: Design, anchor: Anchor) -> Iterator[Notice]:
    f_ck = design.concrete.f_ck
    if f_ck < 20 and not anchor.cc:
        extent = "most assessments" if anchor.own else "the approval, although the maker calls it suitable"
        yield Notice("below-approval", f"Concrete below C20/25 is outside {extent}.")
    if f_ck > design_strength(design, anchor):
        counted = "C60/75" if anchor.own else "C50/60"
        yield Notice("class-capped", f"{design.concrete.strength_class} counts as {counted}.")


def _layout(design: Design, anchor: Anchor) -> Iterator[Notice]:
    layout, edges = design.layout, design.concrete.edges
    if design.is_unloaded:
        yield Notice("no-load", "Every load is zero, so nothing has been checked.", prominent=True)
    if max(len(layout.xs), len(layout.ys)) > 3:
        yield Notice("many-anchors", "More than 3 anchors in a direction is outside the layouts of EN 1992-4.")
    if not design.has_shear:
        return
    if has_lever_arm(design, anchor) and not anchor.own:
        yield Notice("stand-off", "The maker gives a bending resistance, but stand-off installation is not listed.")
    limit = near_edge_limit(anchor)
    along_edges = (layout.sy if min(edges[:2]) < limit else ()) + (layout.sx if min(edges[2:]) < limit else ())
    if along_edges and min(along_edges) < 4 * anchor.d_nom:
        yield Notice(
            "close-spacing",
            f"A spacing below 4·d_nom = {4 * anchor.d_nom:g} mm is outside the edge check of EN 1992-4.",
        )


def _implausible(design: Design, anchor: Anchor, values: Assessment) -> Iterator[Notice]:
    """Own values that look like a slip of the unit or the line. The limits are generous."""
    breaking = 1.3 * anchor.A_s  # kN, in a steel of 1,300 N/mm²
    cone = standard.cone_resistance(anchor.h_ef, 20, cracked=False)
    newtons = "Is it in N instead of kN?"
    cracked, splitting = values.N_Rk_p_cr or 0, values.N0_Rk_sp or 0
    cracked_splitting = min(cracked, standard.N0_Rk_c(values.k_cr, 20, anchor.h_ef))
    doubts = (
        (values.N_Rk_s > breaking, f"N_Rk,s is more than any anchor steel gives over A_s. {newtons}"),
        (values.V_Rk_s > breaking, f"V_Rk,s is more than any anchor steel gives over A_s. {newtons}"),
        (values.N_Rk_p_ucr > 10 * cone, f"N_Rk,p is over ten times the cone resistance. {newtons}"),
        (splitting > 1.5 * cone, f"N_Rk,sp is far above the cone resistance. {newtons}"),
        (cracked > values.N_Rk_p_ucr, "N_Rk,p is higher in cracked than in non-cracked concrete."),
        (values.k_cr > values.k_ucr, "k_cr is higher than k_ucr."),
        (
            values.k_cr > 8.9 or values.k_ucr > 12.7,
            "k_cr or k_ucr is above even a cast-in anchor's 8.9 and 12.7.",
        ),
        (
            design.concrete.cracked and 0 < 1.05 * cracked_splitting < splitting,
            "N_Rk,sp exceeds the cracked pull-out or cone value. If it is a non-cracked value, leave it out.",
        ),
        (
            (values.M0_Rk_s or 0) > 1.7 * 1.3 * pi * anchor.d_nom**3 / 32,
            "M_Rk,s is more than a solid bar of this diameter gives. Is it in Nmm instead of Nm?",
        ),
        (anchor.A_s > 1.05 * pi / 4 * anchor.d_nom**2, "A_s is larger than the drilled hole."),
        (anchor.d > 1.35 * anchor.d_nom, "d is well above d_nom, the anchor's outside diameter."),
        (anchor.h_min <= anchor.h_ef, "h_min is not more than h_ef."),
        (values.c_cr_sp < anchor.h_ef, "c_cr,sp is below h_ef; assessments give about 1.5·h_ef or more."),
        ((values.l_f or 0) > 1.5 * anchor.h_ef, "l_f is well above h_ef."),
        (values.gamma_Ms_N < 1.4, "γ_Ms in tension is below the standard's least value of 1.4."),
        (values.gamma_Ms_V < 1.25, "γ_Ms in shear is below the standard's least value of 1.25."),
        (values.k8 > 4, "k_8 is above 4."),
        (values.psi_c_exponent > 0.5, "The exponent of ψ_c is above 0.5."),
    )
    for doubtful, message in doubts:
        if doubtful:
            yield Notice("implausible-value", message, prominent=True)
