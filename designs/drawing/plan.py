"""The plan."""

from math import hypot, inf, pi

from django.utils.safestring import SafeString

from designs.engine.design import Edges, Point
from designs.engine.notation import figure

from . import canvas as ink
from .canvas import Canvas, Stretch, spacing_stretches
from .scene import Scene

_WIDTH, _HEIGHT = 360, 340
_LEFT, _TOP, _RIGHT, _BOTTOM = 50, 8, 8, 50  # margins


class _Plan(Canvas):
    def __init__(self, scene: Scene) -> None:
        super().__init__(_WIDTH, _HEIGHT, "Plan of the connection")
        self.scene, window = scene, scene.window
        room_x, room_y = _WIDTH - _LEFT - _RIGHT, _HEIGHT - _TOP - _BOTTOM
        self.scale = min(room_x / (window.x1 - window.x0), room_y / (window.y1 - window.y0))
        self.x_zero = _LEFT + room_x / 2 - self.scale * (window.x0 + window.x1) / 2
        self.y_zero = _TOP + room_y / 2 + self.scale * (window.y0 + window.y1) / 2

    def at(self, point: Point) -> Point:
        return self.x_zero + self.scale * point[0], self.y_zero - self.scale * point[1]

    def member(self) -> None:
        scene, member = self.scene, self.scene.member
        corners = list(map(self.at, member.corners))
        self.path(corners, ink.CONCRETE, close=True)
        for cone in scene.cones:
            self.path(map(self.at, cone.cut_to(member).corners), ink.CONE, close=True)
        if scene.wedges:
            self.parts.append('<clipPath id="member">')
            self.path(corners, "", close=True)
            self.parts.append('</clipPath><g clip-path="url(#member)">')
            for wedge in scene.wedges:
                self.path(map(self.at, wedge.outline), ink.WEDGE, close=True)
            self.parts.append("</g>")
        for index, side in enumerate(("bottom", "right", "top", "left")):
            self.path(
                (corners[index], corners[index - 3]),
                ink.EDGE if getattr(scene.edges, side) < inf else ink.OPEN,
            )
        if plate := scene.design.plate_outline:
            self.path(map(self.at, plate.corners), ink.PLATE, close=True)
        self.path(map(self.at, scene.explanation.compressed_zone), ink.PRESSED, close=True)

    def anchors(self) -> None:
        scene, layout = self.scene, self.scene.design.layout
        pitch = self.scale * min(layout.sx + layout.sy, default=inf)
        radius = min(max(2.5, self.scale * scene.anchor.d_nom / 2), pitch / 3)
        forces = scene.case.anchors if scene.case else ()
        largest = max((force.V for force in forces), default=0)
        for index, point in enumerate(layout.points):
            x, y = self.at(point)
            force = forces[index] if forces else None
            rising = bool(force and force.Vy > 0 and force.Vx < 0)  # its arrow would cross the number
            if force and 0.1 * largest < force.V and pitch >= 30:
                length = min(22, pitch / 2.2) / largest
                self.arrow(((x, y), (x + length * force.Vx, y - length * force.Vy)), ink.FORCE, 0.8)
            self.circle(x, y, radius, f'fill="{ink.INK}"')
            if pitch >= 19 or point[0] == layout.xs[0]:
                aside = radius + 1
                self.text(
                    x + aside if rising else x - aside,
                    y - aside,
                    str(index + 1),
                    align="start" if rising else "end",
                )
            if force and force.N and pitch >= 30:
                leftwards = force.Vx > 0 and pitch >= 60
                label = f"{force.N:.{2 if force.N < 10 else 1}f}"
                self.text(
                    x + (-2 if leftwards else 2),
                    y + radius + 10,
                    label,
                    ink.FORCE,
                    "end" if leftwards else "start",
                )

    def loads(self) -> None:
        load, (x, y) = self.scene.load, self.at((0, 0))
        if shear := hypot(load.Vx, load.Vy):
            dx, dy = load.Vx / shear, -load.Vy / shear
            self.arrow(((x, y), (x + 28 * dx, y + 28 * dy)), ink.LOAD, 2)
        if load.T:
            with self.field(f"{self.scene.load_row}.T"):
                self.turning_arrow(x, y, 12, (-0.2 * pi, 1.2 * pi), load.T > 0)

    def axes(self) -> None:
        x, y = 8, _HEIGHT - 8
        for end, name, label in (((x + 20, y), "x", (x + 27, y + 3)), ((x, y - 20), "y", (x, y - 26))):
            self.arrow(((x, y), end), ink.MUTED, 0.8)
            self.text(*label, name, ink.MUTED)

    def chains(self, axis: int) -> None:
        scene, design = self.scene, self.scene.design

        def pixel(position: float) -> float:
            return self.at((position, position))[axis]

        anchors = list(map(pixel, (design.layout.xs, design.layout.ys)[axis]))
        stretches: list[Stretch] = spacing_stretches(
            anchors, (design.layout.sx, design.layout.sy)[axis], f"layout.s{'xy'[axis]}"
        )
        for end, side in enumerate(Edges._fields[2 * axis : 2 * axis + 2]):
            if (distance := getattr(design.concrete.edges, side)) < inf:
                label = figure(distance) if getattr(scene.edges, side) < inf else f"// {figure(distance)}"
                stretches.append((anchors[-end], pixel(scene.member[axis + 2 * end]), label, f"concrete.edges.{side}"))
        left, bottom = self.at((scene.window.x0, scene.window.y0))
        levels = (left - 16, left - 36) if axis else (bottom + 18, bottom + 42)
        self.dimensions(stretches, levels[0], upright=bool(axis))
        if plate := design.plate_outline:
            size = f"plate {figure(plate[axis + 2] - plate[axis])}"
            whole = pixel(plate[axis]), pixel(plate[axis + 2]), size, f"plate.l{'xy'[axis]}"
            self.dimensions([whole], levels[1], upright=bool(axis))


def draw_plan(scene: Scene) -> SafeString:
    plan = _Plan(scene)
    plan.member()
    plan.loads()
    plan.anchors()
    plan.axes()
    plan.chains(0)
    plan.chains(1)
    return plan.svg()
