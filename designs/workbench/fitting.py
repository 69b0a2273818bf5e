"""Fits the worked example to an anchor that it does not permit, for the catalogue's "Design with this".

No rule is repeated here. For each reason of a refusal, ever larger changes are tried until the engine drops it.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from designs.engine.anchor import Anchor
from designs.engine.design import CONCRETE_CLASSES
from designs.engine.permit import permit
from designs.wording import HOLE_TITLES, SYSTEM_TITLES
from holdfast.text import number_text

from .form import Inputs, document_from

_LARGEST = 5000  # mm, as in a design file's own anchor


class Assumption(NamedTuple):
    words: str
    changes: dict[str, str]  # to the inputs


def _non_cracked(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    yield Assumption("non-cracked concrete", {"concrete.cracked": "0"})


def _centric(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    yield Assumption("no moments", {name: "" for name in inputs if name.endswith((".Mx", ".My", ".T"))})


def _stronger(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    for name in CONCRETE_CLASSES:
        yield Assumption(name, {"concrete.class": name})


def _bond_conditions(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    for bond in anchor.bond:
        long, short = number_text(bond.temperature_long), number_text(bond.temperature_short)
        yield Assumption(
            f"a {HOLE_TITLES[bond.hole].lower()} hole, at up to {long} °C long-term and {short} °C short-term",
            {"use.hole": bond.hole, "use.temperature_long": long, "use.temperature_short": short},
        )


def _above(text: str, step: int) -> range:
    return range(int(text) + step, _LARGEST + step, step)


def _thicker(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    for h in _above(inputs["concrete.thickness"], step=50):
        yield Assumption(f"a member {h} mm thick", {"concrete.thickness": str(h)})


def _further_from_the_edge(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    for c in _above(inputs["concrete.edges.left"], step=10):
        yield Assumption(f"an edge distance of {c} mm", {"concrete.edges.left": str(c)})


def _further_apart(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    overhang = int(inputs["plate.lx"]) - int(inputs["layout.sx"])
    for s in _above(inputs["layout.sx"], step=10):
        spacing, side = str(s), str(s + overhang)
        yield Assumption(
            f"spacings of {s} mm", {"layout.sx": spacing, "layout.sy": spacing, "plate.lx": side, "plate.ly": side}
        )


def _thinner_plate(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    if most := anchor.installation.t_fix_max:
        yield Assumption(f"a plate {most:g} mm thick", {"plate.thickness": number_text(most)})


def _redundant(anchor: Anchor, inputs: Inputs) -> Iterator[Assumption]:
    yield Assumption(f"a {SYSTEM_TITLES[anchor.min_system].lower()} system", {"use.system": anchor.min_system})


# In this order, since the least distances depend on the concrete, and the least spacing on the edge distance.
_TRIALS: dict[str, Callable[[Anchor, Inputs], Iterator[Assumption]]] = {
    "hole": _bond_conditions,
    "temperature": _bond_conditions,
    "cracked": _non_cracked,
    "concrete-class": _stronger,
    "system": _redundant,
    "eccentric": _centric,
    "thickness": _thicker,
    "edge-distance": _further_from_the_edge,
    "spacing": _further_apart,
    "length": _thinner_plate,
}


def _reasons(anchor: Anchor, inputs: Inputs) -> set[str]:
    return {reason.code for reason in permit(document_from(inputs).design, anchor).reasons}


def fitted(example: Inputs, anchor: Anchor) -> tuple[Inputs, list[Assumption]]:
    """The example's inputs, and what was changed in them. A reason that no trial ends, such as missing data, stays."""
    inputs, assumed = dict(example), []
    reasons = _reasons(anchor, inputs)
    for reason, trials in _TRIALS.items():
        if reason not in reasons:
            continue
        for trial in trials(anchor, inputs):
            if reason not in (left := _reasons(anchor, inputs | trial.changes)):
                inputs, reasons = inputs | trial.changes, left
                assumed.append(trial)
                break
    return inputs, assumed
