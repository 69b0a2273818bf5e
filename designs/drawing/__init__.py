"""The connection to scale, as SVG for screen and paper alike."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.safestring import SafeString

from designs.engine.design import Design
from designs.engine.notation import actions
from designs.engine.results import Explanation

from .detail import draw_detail
from .plan import draw_plan
from .scene import Scene
from .section import draw_section
from .solid import draw_solid


class Drawing(NamedTuple):
    plan: SafeString
    sections: tuple[SafeString, SafeString]
    legend: list[tuple[str, str]]  # a class of drawing.css, and what it stands for
    load: str  # what the arrows stand for


class FullDrawing(Drawing):
    """The further views are no fields, since released programs unpack a drawing into four."""

    solid: SafeString
    detail: SafeString


def draw(design: Design, explanation: Explanation) -> FullDrawing:
    scene = Scene(design, explanation)
    sections = draw_section(scene, 0), draw_section(scene, 1)
    drawing = FullDrawing(draw_plan(scene), sections, list(_legend(scene)), _load(scene))
    drawing.solid, drawing.detail = draw_solid(scene), draw_detail(scene)
    return drawing


def _legend(scene: Scene) -> Iterator[tuple[str, str]]:
    cone = scene.cone_check.capitalize()
    if scene.bonds_hide_cones:
        yield "bond", f"{cone} and bond area"
    else:
        if scene.cones:
            yield "cone", f"{cone} area"
        if scene.bonds:
            yield "bond", "Bond area"
    if scene.wedges:
        yield "wedge", "Edge breakout"
    if scene.explanation.compressed_zone:
        yield "pressed", "Compressed zone"
    if max(scene.tensions) > 0:
        yield "force", "Anchor in tension, N in kN"
    if min(scene.tensions) < 0:
        yield "compressed", "Anchor in compression"
    if scene.case and len(scene.case.anchors) > 1 and any(force.V for force in scene.case.anchors):
        yield "shear", "Its shear"
    if scene.design.plate_outline is None:
        yield "assumed", "Plate of no given size"


def _load(scene: Scene) -> str:
    name = scene.load.name if len(scene.load.name) <= 50 else f"{scene.load.name[:49]}…"
    where = ", at the load point" if any(scene.load[1:]) and any(scene.design.load_point) else ""
    return f"{name}: {actions(scene.load)}{where}"
