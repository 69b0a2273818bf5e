"""SVG in pixels. Styles are attributes, which WeasyPrint reads as a browser does."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from math import atan2, cos, sin

from django.utils.safestring import SafeString, mark_safe

from designs.engine.design import Point
from designs.engine.notation import figure

INK, MUTED, LOAD, FORCE = "#1b2430", "#566170", "#14558a", "#b3261e"
CONCRETE = 'fill="#e9ebee"'
EDGE = f'fill="none" stroke="{INK}" stroke-width="1.8"'
THIN = f'fill="none" stroke="{MUTED}" stroke-width="0.6"'
OPEN = f'{THIN} stroke-dasharray="6 3"'
PLATE = 'fill="#fff" fill-opacity="0.45" stroke="#3d4a5a" stroke-width="1.1"'
CONE = 'fill="#c5def2"'
WEDGE = 'fill="#f0b45a" fill-opacity="0.35" stroke="#b87514" stroke-width="0.7"'
PRESSED = 'fill="#7a5cb8" fill-opacity="0.4"'
LETTER = 5.6  # width of a digit

# One stretch of a chain of dimensions: from and to, in pixels, its label and the field that sets it.
Stretch = tuple[float, float, str, str]


class Canvas:
    def __init__(self, width: int, height: int, label: str) -> None:
        self.width, self.height, self.label = width, height, label
        self.parts: list[str] = []

    def svg(self) -> SafeString:
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" role="img" '
            f'aria-label="{escape(self.label)}" font-family="Source Sans 3" font-size="11">{"".join(self.parts)}</svg>'
        )

    @contextmanager
    def field(self, name: str) -> Iterator[None]:
        """What is drawn within lights up with that input, and a click on it leads there."""
        self.parts.append(f'<g data-field="{name}">')
        yield
        self.parts.append("</g>")

    def path(self, points: Iterable[Point], style: str, close: bool = False) -> None:
        steps = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
        if steps:
            self.parts.append(f'<path d="M{steps}{"Z" if close else ""}" {style}/>')

    def lines(self, pairs: Iterable[tuple[Point, Point]], style: str) -> None:
        """As one element, since WeasyPrint takes long over each."""
        steps = "".join(f"M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}" for (x0, y0), (x1, y1) in pairs)
        self.parts.append(f'<path d="{steps}" {style}/>')

    def box(self, x0: float, y0: float, x1: float, y1: float, style: str) -> None:
        self.path(((x0, y0), (x1, y0), (x1, y1), (x0, y1)), style, close=True)

    def circle(self, x: float, y: float, radius: float, style: str) -> None:
        self.parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {style}/>')

    def text(
        self, x: float, y: float, text: str, colour: str = INK, align: str = "middle", upright: bool = False
    ) -> None:
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        self.parts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" text-anchor="{align}"{turn}>{escape(text)}</text>'
        )

    def arrow(self, points: Sequence[Point], colour: str, width: float = 1.5) -> None:
        (x0, y0), (x, y) = points[-2:]
        angle, size = atan2(y - y0, x - x0), 3 + 2.5 * width
        self.path(points, f'fill="none" stroke="{colour}" stroke-width="{width}"')
        barbs = [(x - size * cos(angle + turn), y - size * sin(angle + turn)) for turn in (-0.45, 0.45)]
        self.path([(x + cos(angle), y + sin(angle)), *barbs], f'fill="{colour}"', close=True)

    def turning_arrow(
        self, x: float, y: float, radius: float, angles: tuple[float, float], anticlockwise: bool
    ) -> None:
        steps = [angles[0] + (angles[1] - angles[0]) * step / 10 for step in range(11)]
        arc = [(x + radius * cos(angle), y - radius * sin(angle)) for angle in steps]
        self.arrow(arc if anticlockwise else arc[::-1], LOAD)

    def dimensions(self, stretches: Iterable[Stretch], level: float, upright: bool = False) -> None:
        """Labels that do not fit beside each other change sides of the line."""

        def at(along: float, across: float) -> Point:
            return (level + across, along) if upright else (along, level + across)

        reached = {-3.0: -1e9, 11.0: -1e9}
        for start, end, label, field in sorted(stretches, key=lambda stretch: stretch[0] + stretch[1]):
            middle, half = (start + end) / 2, LETTER * len(label) / 2
            ticks = [(at(tick, -4), at(tick, 4)) for tick in (start, end)]
            slashes = [(at(tick - 2.5, 2.5), at(tick + 2.5, -2.5)) for tick in (start, end)]
            side = next((side for side, taken in reached.items() if middle - half > taken), None)
            with self.field(field):
                self.lines([(at(start, 0), at(end, 0)), *ticks, *slashes], f'stroke="{MUTED}" stroke-width="0.75"')
                if side is not None:
                    reached[side] = middle + half + 2
                    self.text(*at(middle, side), label, upright=upright)


def spacing_stretches(pixels: Sequence[float], spacings: Sequence[float], field: str) -> list[Stretch]:
    if len(spacings) > 2 and len(set(spacings)) == 1:
        return [(pixels[0], pixels[-1], f"{len(spacings)} × {figure(spacings[0])}", field)]
    return [(pixels[i], pixels[i + 1], figure(spacing), field) for i, spacing in enumerate(spacings)]
