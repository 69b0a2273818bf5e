"""Which of an anchor's finishes, depths and bond strengths a design gets."""

from .anchor import Anchor, Bond, Finish
from .design import EXPOSURES, Design

_AT_LEAST = {exposure: EXPOSURES[level:] for level, exposure in enumerate(EXPOSURES)}


def suits(finish: Finish, design: Design) -> bool:
    return finish.exposure in _AT_LEAST[design.use.exposure]


def finish_for(design: Design, anchor: Anchor) -> Finish | None:
    """The chosen finish if this anchor comes in it, else the first that suits."""
    for finish in anchor.finishes if design.finish else ():
        if finish.code == design.finish:
            return finish
    for finish in anchor.finishes:
        if suits(finish, design):
            return finish
    return None


def resolved(design: Design, anchor: Anchor) -> Anchor:
    """With its finish's values, and at the design's depth if that names one."""
    if anchor.assessment:
        anchor = anchor.in_finish(finish_for(design, anchor))
    return anchor.at_depth(design.depth) if anchor.depths and design.depth is not None else anchor


def bond_for(design: Design, anchor: Anchor) -> Bond | None:
    """The first entry for the design's hole that is warm enough. An own anchor's holds whatever they are."""
    use = design.use
    for bond in anchor.bond:
        warm_enough = bond.temperature_long >= use.temperature_long and bond.temperature_short >= use.temperature_short
        if anchor.own or (bond.hole == use.hole and warm_enough):
            return bond
    return None
