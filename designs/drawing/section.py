"""A section along x or y, with that axis pointing right."""

from math import inf, pi

from django.utils.safestring import SafeString

from designs.engine.design import Edges, Point
from designs.engine.notation import figure

from . import canvas as ink
from .canvas import Canvas
from .scene import Scene

_WIDTH, _HEIGHT = 250, 168
_LEFT, _TOP, _RIGHT, _BOTTOM = 22, 54, 22, 4  # margins


class _Section(Canvas):
    def __init__(self, scene: Scene, axis: int) -> None:
        super().__init__(_WIDTH, _HEIGHT, f"Section along {'xy'[axis]}")
        self.scene, self.axis = scene, axis
        design, window = scene.design, scene.window
        self.positions = (design.layout.xs, design.layout.ys)[axis]
        self.above = design.plate.grout + (design.plate.thickness or scene.anchor.d)
        self.depth = min(design.concrete.thickness, max(4 * scene.anchor.h_ef, 250))
        # Both sections share one scale.
        widest = max(window.x1 - window.x0, window.y1 - window.y0)
        tallest = self.above + max(self.depth, scene.anchor.h_ef)
        self.scale = min((_WIDTH - _LEFT - _RIGHT) / widest, (_HEIGHT - _TOP - _BOTTOM) / tallest)
        self.zero = _WIDTH / 2 - self.scale * (window[axis] + window[axis + 2]) / 2
        self.start, self.end = scene.member[axis], scene.member[axis + 2]

    def at(self, along: float, depth: float) -> Point:
        return self.zero + self.scale * along, _TOP + self.scale * (self.above + depth)

    def member(self) -> None:
        scene, concrete, h_ef = self.scene, self.scene.design.concrete, self.scene.anchor.h_ef
        corners = [
            self.at(self.start, 0),
            self.at(self.start, self.depth),
            self.at(self.end, self.depth),
            self.at(self.end, 0),
        ]
        self.path(corners, ink.CONCRETE, close=True)
        if (wall := concrete.hollow_core_wall) and self.depth > 2 * wall:
            with self.field("concrete.hollow_core_wall"):
                self.box(*self.at(self.start, wall), *self.at(self.end, self.depth - wall), 'fill="#fff"')
        for low, high in {(max(c[self.axis], self.start), min(c[self.axis + 2], self.end)) for c in scene.cones}:
            for tip in (position for position in self.positions if low < position < high):
                rims = [max(low, tip - 1.5 * h_ef), min(high, tip + 1.5 * h_ef)]
                feet = [self.at(rim, h_ef - abs(rim - tip) / 1.5) for rim in rims]
                self.path(
                    [self.at(rims[0], 0), feet[0], self.at(tip, h_ef), feet[1], self.at(rims[1], 0)],
                    ink.CONE,
                    True,
                )

        sides = Edges._fields[2 * self.axis : 2 * self.axis + 2]
        for side, face, front, ends in zip(
            sides,
            (self.start, self.end),
            (self.positions[0], self.positions[-1]),
            (corners[:2], corners[2:]),
            strict=True,
        ):
            if wedge := next((wedge for wedge in scene.wedges if wedge.edge == side), None):
                depth = min(wedge.depth, self.depth)
                inner = front + (face - front) * min(1, depth / (1.5 * abs(face - front)))
                outline = [(front, 0), (face, 0), (face, depth), (inner, depth)]
                self.path((self.at(*point) for point in outline), ink.WEDGE, close=True)
            self.path(ends, ink.EDGE if getattr(scene.edges, side) < inf else ink.OPEN)
        whole = self.depth == concrete.thickness
        self.path((corners[0], corners[3]), ink.EDGE)
        self.path(corners[1:3], ink.EDGE if whole else ink.OPEN)

        thickness = f"{'' if whole else '// '}{figure(concrete.thickness)}"
        left, right = self.at(scene.window[self.axis], 0)[0], self.at(scene.window[self.axis + 2], 0)[0]
        self.dimensions([(corners[0][1], corners[1][1], thickness, "concrete.thickness")], left - 7, upright=True)
        self.dimensions([(corners[0][1], self.at(0, h_ef)[1], figure(h_ef), "anchor")], right + 17, upright=True)

    def fixture(self) -> None:
        design, anchor = self.scene.design, self.scene.anchor
        if plate := design.plate_outline:
            low, high, grout = plate[self.axis], plate[self.axis + 2], design.plate.grout
            if grout:
                with self.field("plate.grout"):
                    self.box(*self.at(low, -grout), *self.at(high, 0), 'fill="#cfc7b4"')
            with self.field("plate.thickness"):
                style = 'fill="#8f9cad" stroke="#3d4a5a" stroke-width="0.7"'
                self.box(*self.at(low, -self.above), *self.at(high, -grout), style)
        half, steel = max(0.9, self.scale * anchor.d_nom / 2), f'fill="{ink.INK}"'
        for position in self.positions:
            (x, top), (_, tip) = self.at(position, -self.above), self.at(position, anchor.h_ef)
            self.box(x - half, top, x + half, tip, steel)
            self.box(x - 2 * half, top - 1.5 * half - 1, x + 2 * half, top, steel)

    def loads(self) -> None:
        load, name, x, y = self.scene.load, "xy"[self.axis], self.zero, _TOP - 8
        row = self.scene.load_row
        self.text(2, 10, f"Section, {name} →", ink.MUTED, "start")
        if load.N:
            shaft = [(x, y), (x, y - 32)]
            with self.field(f"{row}.N"):
                self.arrow(shaft if load.N > 0 else shaft[::-1], ink.LOAD)
                self.text(x + 6, y - 27, "N", ink.LOAD, "start")
        sign = 1
        if shear := (load.Vx, load.Vy)[self.axis]:
            sign = 1 if shear > 0 else -1
            with self.field(f"{row}.V{name}"):
                self.arrow(((x, y), (x + 34 * sign, y)), ink.LOAD)
                self.text(x + 44 * sign, y + 3, f"V{name}", ink.LOAD)
        # Positive where it lifts the right-hand side.
        if moment := (-load.My, load.Mx)[self.axis]:
            with self.field(f"{row}.M{'yx'[self.axis]}"):
                self.turning_arrow(x, y, 17, (0.12 * pi, 0.88 * pi), moment > 0)
                self.text(x - 28 * sign, y - 9, f"M{'yx'[self.axis]}", ink.LOAD)


def draw_section(scene: Scene, axis: int) -> SafeString:
    section = _Section(scene, axis)
    section.member()
    section.fixture()
    section.loads()
    return section.svg()
