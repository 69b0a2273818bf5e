"""The canvas of the three-dimensional view: how much it shows, at what scale, and how a prism is painted on it."""

from collections.abc import Sequence
from itertools import product

from designs.engine.design import Point, Rectangle

from . import hardware
from .camera import Vector, camera_for
from .canvas import Canvas, bounds
from .load_arrows import LENGTH
from .scene import Scene

_WIDTH, _HEIGHT = 300, 290
_FRAME = Rectangle(6, 16, 294, 268)

# The fills of a solid: its top, and its walls across x and across y.
Shades = tuple[str, str, str]


class Stage(Canvas):
    def __init__(self, scene: Scene) -> None:
        face, thickness = scene.design.concrete.face, scene.design.concrete.thickness
        super().__init__(_WIDTH, _HEIGHT, f"The connection in three dimensions, on a {face}")
        self.scene, self.camera = scene, camera_for(face)
        self.hole = hardware.hole_depth(scene.anchor)
        member = scene.member_within(max(0.33 * scene.span, 1.4 * self.hole - scene.span / 3))
        width, height = member.x1 - member.x0, member.y1 - member.y0
        size = max(width, height)
        self.member = scene.widened(member, min(size - width, width), min(size - height, height))
        self.depth = thickness if thickness <= max(0.5 * size, 1.6 * self.hole) else max(0.3 * size, 1.3 * self.hole)

        # The load point's height and the profile's, above the plate.
        self.rise = min(max(scene.design.load_point.z, -0.5 * size), 0.6 * size)
        self.stub = max(self.rise, 0.3 * scene.span) if scene.footprint else 0
        self.point: Vector = *scene.point, scene.above + self.rise
        self.scale, self.zero = self._fit()

    def _fit(self) -> tuple[float, Point]:
        """The largest scale that leaves room for any arrow, so that the view holds still while loads are typed."""
        scene, flat = self.scene, self.camera.flat
        blocks = [(self.member, -self.depth, 0.0), (scene.plate, 0, scene.above), (scene.group, -self.hole, 0)]
        if scene.footprint:
            blocks.append((scene.footprint.bounds, scene.above, scene.above + self.stub))
        corners = [flat(x, y, z) for area, *levels in blocks for (x, y), z in product(area.corners, levels)]
        solids, point = bounds(corners), flat(*self.point)
        outwards = LENGTH + (30 if scene.design.concrete.face == "wall" else 14)  # with N's label
        tips = (LENGTH, 0, 0), (-LENGTH, 0, 0), (0, LENGTH, 0), (0, -LENGTH, 0), (0, 0, outwards)
        arrows = bounds(flat(*tip) for tip in tips)

        limits = []
        for axis in (0, 1):
            room, low, high = _FRAME[axis + 2] - _FRAME[axis], solids[axis], solids[axis + 2]
            spans = (
                (room, high - low),
                (room + arrows[axis], high - point[axis]),
                (room - arrows[axis + 2], point[axis] - low),
            )
            limits += [pixels / length for pixels, length in spans if length > 0]
        scale = min(limits)

        def centred(axis: int) -> float:
            low = min(scale * solids[axis], scale * point[axis] + arrows[axis])
            high = max(scale * solids[axis + 2], scale * point[axis] + arrows[axis + 2])
            return (_FRAME[axis] + _FRAME[axis + 2] - low - high) / 2

        return scale, (centred(0), centred(1))

    def at(self, x: float, y: float, z: float) -> Point:
        right, down = self.camera.flat(x, y, z)
        return self.zero[0] + self.scale * right, self.zero[1] + self.scale * down

    def level(self, outline: Sequence[Point], z: float) -> list[Point]:
        return [self.at(x, y, z) for x, y in outline]

    def walls(self, outline: Sequence[Point]) -> list[int]:
        """The sides of an anticlockwise outline that face the eye, by their first corner, the farthest first."""
        nearness, seen = self.camera.nearness, {}
        for index, (x0, y0) in enumerate(outline):
            x1, y1 = outline[index + 1 - len(outline)]
            if nearness((y1 - y0, x0 - x1)) > 0:
                seen[index] = nearness((x0 + x1, y0 + y1))
        return sorted(seen, key=seen.__getitem__)

    def prism(self, outline: Sequence[Point], low: float, high: float, shades: Shades, style: str) -> None:
        lower, upper = self.level(outline, low), self.level(outline, high)
        for index in self.walls(outline):
            after = index + 1 - len(outline)
            shade = shades[1 if outline[index][0] == outline[after][0] else 2]
            self.paths([(lower[index], lower[after], upper[after], upper[index])], f'fill="{shade}" {style}')
        self.paths([upper], f'fill="{shades[0]}" {style}')
