"""The three-dimensional view: its bodies, painted from back to front."""

from collections.abc import Sequence
from math import cos, inf, pi, sin

from django.utils.safestring import SafeString

from designs.engine.design import Point, Rectangle

from . import canvas as ink
from . import hardware
from .annotations import annotate
from .scene import SIDES, Scene
from .stage import Shades, Stage

_TITLES = {"floor": "Floor", "wall": "Wall", "soffit": "Soffit, from below"}
_HEXAGON = [(cos(step * pi / 3), sin(step * pi / 3)) for step in range(6)]

_CONCRETE: Shades = "#e9ebee", "#c9ced6", "#d8dce2"
_BED: Shades = "#e4dbc4", "#c2b592", "#d3c7a7"
_PLATE: Shades = "#c3ccd8", "#75839a", "#8f9cad"
_PROFILE: Shades = "#7d8b9e", "#bcc6d3", "#dbe1e9"


class _Solid(Stage):
    def concrete(self) -> None:
        scene, corners = self.scene, self.member.corners
        self.prism(corners, -self.depth, 0, _CONCRETE, "")
        upper, lower = self.level(corners, 0), self.level(corners, -self.depth)
        real = [getattr(scene.edges, side) < inf for side in SIDES]
        whole = self.depth == scene.design.concrete.thickness
        lines = {(upper[index], upper[index - 3]): real[index] for index in range(4)}
        for index in self.walls(corners):
            lines[lower[index], lower[index - 3]] = real[index] and whole
            for corner in (index, (index + 1) % 4):
                lines[upper[corner], lower[corner]] = real[corner] and real[corner - 1]
        self.rim(list(lines.items()))

    def rods(self, low: float, high: float, style: str) -> None:
        width = max(1.2, self.scale * self.scene.anchor.d)
        pairs = [(self.at(x, y, low), self.at(x, y, high)) for x, y in self.scene.design.layout.points]
        self.lines(pairs, f'fill="none" {style} stroke-width="{width:.1f}"')

    def embedded(self) -> None:
        """Seen through the concrete."""
        scene = self.scene
        colour = "#2f7d4a" if scene.anchor.bond else "#39434f"
        self.rods(-hardware.length_in_concrete(scene.anchor), 0, f'stroke="{colour}" stroke-opacity="0.35"')

    def stand_off(self) -> None:
        scene, plate = self.scene, self.scene.design.plate
        if plate.shear_key:
            half, depth = scene.key_size / 2, min(0.45 * scene.span, 0.8 * self.depth)
            self.prism(Rectangle(-half, -half, half, half).corners, -depth, plate.gap, _PLATE, 'fill-opacity="0.45"')
        if plate.grout:
            self.prism(scene.plate.cut_to(self.member).corners, 0, plate.grout, _BED, ink.OUTLINED)
        if plate.gap:
            height, points = min(scene.anchor.d, plate.gap / 2.2), scene.design.layout.points
            if plate.clamped:
                self.nuts(points, 0, height, ink.MUTED)
            self.rods(height if plate.clamped else 0, plate.gap, 'stroke="#39434f"')
            self.nuts(points, plate.gap - height, height, ink.MUTED)

    def nuts(self, points: Sequence[Point], z: float, height: float, colour: str, stud: bool = False) -> None:
        flat, places = self.camera.flat, self.level(points, z)
        radius, tall = max(1.6, 0.95 * self.scale * self.scene.anchor.d), self.scale * height
        lower, upper = ([flat(radius * x, radius * y, level) for x, y in _HEXAGON] for level in (0, tall))
        walls = [(lower[i], lower[i - 5], upper[i - 5], upper[i]) for i in self.walls(_HEXAGON)]
        if radius < 3:
            self.stamps(places, [upper], f'fill="{colour}"')
            return
        self.stamps(places, [*walls, upper], f'fill="{colour}" stroke="{colour}" stroke-width="0.3"')
        bore = [flat(radius * x / 2, radius * y / 2, tall) for x, y in _HEXAGON]
        self.stamps(places, [upper, bore] if stud else [upper], 'fill="#fff" fill-opacity="0.4" fill-rule="evenodd"')

    def fixture(self) -> None:
        scene, steel = self.scene, self.scene.footprint
        if scene.design.plate_outline:
            self.prism(scene.plate.corners, scene.design.plate.stand_off, scene.above, _PLATE, ink.OUTLINED)
        else:
            self.rods(scene.design.plate.stand_off, scene.above, 'stroke="#39434f"')
            self.paths([self.level(scene.plate.corners, scene.above)], ink.ASSUMED)
        self.paths([self.level(scene.explanation.compressed_zone, scene.above)], ink.PRESSED)

        behind: dict[str, list[Point]] = {}
        in_front: dict[str, list[Point]] = {}
        outline = () if steel is None else steel.outlines[0][:: 6 if steel.radii else 1]
        for point, colour in zip(scene.design.layout.points, scene.colours, strict=True):
            (behind if outline and self.camera.hides(outline, point) else in_front).setdefault(colour, []).append(point)
        stud = hardware.form_of(scene.anchor) not in ("screw", "drop-in")
        for colour, points in behind.items():
            self.nuts(points, scene.above, scene.anchor.d, colour, stud)
        self.profile()
        for colour, points in in_front.items():
            self.nuts(points, scene.above, scene.anchor.d, colour, stud)

    def profile(self) -> None:
        """Translucent, so that the anchors behind it and a load point within it show."""
        if (steel := self.scene.footprint) is None:
            return
        outline, low, high = steel.outlines[0], self.scene.above, self.scene.above + self.stub
        style = f'fill-opacity="0.8" {ink.OUTLINED}'
        with self.field("profile.shape"):
            if steel.radii:
                seen = set(self.walls(outline))
                first = next(index for index in seen if (index - 1) % len(outline) not in seen)
                front = [outline[(first + step) % len(outline)] for step in range(0, len(seen) + 1, 2)]
                self.paths([self.level(front, low) + self.level(front[::-1], high)], f'fill="{_PROFILE[2]}" {style}')
                self.paths([self.level(outline[::2], high)], f'fill="{_PROFILE[0]}" {style}')
            else:
                self.prism(outline, low, high, _PROFILE, style)
            for hollow in steel.outlines[1:]:
                self.paths([self.level(hollow[:: 2 if steel.radii else 1], high)], f'fill="{_PROFILE[1]}"')


def draw_solid(scene: Scene) -> SafeString:
    solid = _Solid(scene)
    with solid.field("concrete.face"):
        solid.title(_TITLES[scene.design.concrete.face])
    solid.concrete()
    solid.embedded()
    solid.stand_off()
    solid.fixture()
    annotate(solid)
    return solid.svg()
