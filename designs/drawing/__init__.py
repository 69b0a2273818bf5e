"""The connection to scale, as SVG for screen and paper alike."""

from typing import NamedTuple

from django.utils.safestring import SafeString

from designs.engine.design import Design
from designs.engine.notation import figure
from designs.engine.results import Explanation

from .plan import draw_plan
from .scene import Scene
from .section import draw_section


class Drawing(NamedTuple):
    plan: SafeString
    sections: tuple[SafeString, SafeString]
    legend: list[tuple[str, str]]  # a class of working.css, and what it stands for
    load: str  # what the arrows stand for


def draw(design: Design, explanation: Explanation) -> Drawing:
    scene = Scene(design, explanation)
    legend = []
    if scene.cones:
        legend.append(("cone", f"{scene.cone_check.capitalize()} area"))
    if scene.wedges:
        legend.append(("wedge", "Edge breakout"))
    if explanation.compressed_zone:
        legend.append(("pressed", "Compressed zone"))
    if explanation.case and explanation.case.checks:
        legend.append(("force", "Anchor tension (kN) and shear"))
    actions = ", ".join(
        f"{name} = {figure(action)} {'kN' if name in ('N', 'Vx', 'Vy') else 'kNm'}"
        for name, action in scene.load._asdict().items()
        if name != "name" and action
    )
    sections = draw_section(scene, 0), draw_section(scene, 1)
    return Drawing(draw_plan(scene), sections, legend, f"{scene.load.name}: {actions or 'no load'}")
