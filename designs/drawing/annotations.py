"""What is written over the three-dimensional view: the axes, the loads and the names."""

from collections.abc import Iterator
from itertools import chain
from math import hypot, inf

from designs import sections

from . import canvas as ink
from .canvas import length_label
from .labels import Spot, around
from .load_arrows import Arrow, arrows_of
from .scene import SIDES
from .stage import Stage

_DISTANCES = 3, 8, 15, 23, 32, 44


def annotate(stage: Stage) -> None:
    _axes(stage)
    _loads(stage)
    _names(stage)


def _loads(stage: Stage) -> None:
    scene, flat, (x, y) = stage.scene, stage.camera.flat, stage.at(*stage.point)
    if stage.point[:2] != (0, 0) or stage.rise:
        way = [*stage.level([(0, 0), scene.point], scene.above), (x, y)]
        stage.path(way, f'fill="none" stroke="{ink.LOAD}" stroke-width="0.7" stroke-dasharray="3 2"')
    for arrow in arrows_of(scene.load, scene.design.concrete.face):
        shaft = [(x + right, y + down) for right, down in (flat(*point) for point in arrow.shaft)]
        colour = ink.MOMENT if arrow.is_moment else ink.LOAD
        stage.path(shaft, ink.HALO)
        with stage.field(f"{scene.load_row}.{arrow.action}"):
            stage.arrow(shaft, colour, 2.2)
            stage.place(arrow.text, _beside(stage, arrow), colour, rank=0 if arrow.is_moment else -len(arrow.text))
    if any(scene.load[1:]) or any(scene.design.load_point):
        stage.circle(x, y, 2.4, f'fill="#fff" stroke="{ink.LOAD}" stroke-width="1.2"')


def _beside(stage: Stage, arrow: Arrow) -> Iterator[Spot]:
    x, y = stage.at(*stage.point)
    handles = [stage.camera.flat(*handle) for handle in arrow.handles]
    for right, down in handles:
        yield from around((x + right, y + down), arrow.text, (right, down), _DISTANCES)
    for right, down in handles:
        yield from stage.room.anywhere((x + right, y + down), arrow.text)


def _names(stage: Stage) -> None:
    scene, flat = stage.scene, stage.camera.flat
    beside = flat(1, 0, 0) if scene.design.concrete.face != "wall" else (0, -1)
    if z := scene.design.load_point.z:
        text = f"z {length_label(z, z == stage.rise)}"
        middle = stage.at(*scene.point, scene.above + 0.6 * stage.rise)
        with stage.field("load_point.z"):
            stage.place(text, around(middle, text, (-beside[0], -beside[1]), _DISTANCES))
    if scene.footprint and scene.design.profile and (name := sections.name_of(scene.design.profile)):
        name = name if len(name) <= 20 else f"{name[:19]}…"
        end = max(stage.level(scene.footprint.outlines[0], scene.above + 0.7 * stage.stub))  # the rightmost
        stage.place(name, around(end, name, beside, _DISTANCES), ink.MUTED)
    corners = stage.member.corners
    for index, side in enumerate(SIDES):
        if getattr(scene.edges, side) < inf:
            (x0, y0), (x1, y1), text = corners[index], corners[index - 3], f"{side} edge"
            points = [stage.at(x0 + share * (x1 - x0), y0 + share * (y1 - y0), 0) for share in (0.5, 0.25, 0.75)]
            outwards = flat(y1 - y0, x0 - x1, 0)
            spots = chain.from_iterable(around(point, text, outwards, (2, 7), spread=0) for point in points)
            stage.place(text, spots, ink.MUTED)


def _axes(stage: Stage) -> None:
    directions = [stage.camera.flat(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    reach = ink.bounds([(0, 0), *((31 * right, 31 * down) for right, down in directions)])
    x, y = 7 - reach.x0, stage.height - 7 - reach.y1
    tips = [(x + 22 * right, y + 22 * down) for right, down in directions]
    stage.arrows([((x, y), tip) for tip in tips], ink.MUTED, 0.8)
    for name, tip, (right, down) in zip("xyz", tips, directions, strict=True):
        ahead = Spot(tip[0] + 7 * right / hypot(right, down), tip[1] + 7 * down / hypot(right, down))
        stage.place(name, chain([ahead], around(tip, name, (right, down), (1, 4))), ink.MUTED, rank=-100)
