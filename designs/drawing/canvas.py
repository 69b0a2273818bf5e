"""SVG in pixels. Styles are attributes, which WeasyPrint reads as a browser does.

WeasyPrint takes long over each element, so shapes of one style share one.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from html import escape
from itertools import pairwise
from math import atan2, cos, sin
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from designs.engine.design import Point, Rectangle
from designs.engine.notation import figure

from .labels import HALF_HEIGHT, SIZE, Room, Spot, text_width

# The legend's colours are in drawing.css.
INK, MUTED, LOAD, FORCE = "#1b2430", "#566170", "#14558a", "#b3261e"
MOMENT, SHEAR, COMPRESSION = "#8a5200", "#0b6e6e", "#5b3a9e"
CONCRETE = 'fill="#e9ebee"'
EDGE = f'fill="none" stroke="{INK}" stroke-width="1.6" stroke-linecap="round"'
THIN = f'fill="none" stroke="{MUTED}" stroke-width="0.6"'
OPEN = f'{THIN} stroke-dasharray="6 3"'
PLATE = 'fill="#fff" fill-opacity="0.45" stroke="#3d4a5a" stroke-width="1.1"'
OUTLINED = 'stroke="#3d4a5a" stroke-width="0.6" stroke-linejoin="round"'
ASSUMED = 'fill="#fff" fill-opacity="0.45" stroke="#3d4a5a" stroke-width="0.7" stroke-dasharray="2 2"'
STEEL = f'fill="#8f9cad" {OUTLINED}'
HALO = 'fill="none" stroke="#fff" stroke-opacity="0.75" stroke-width="4"'  # under an arrow that crosses steel
BED = 'fill="#d9ceb2"'
CONE = 'fill="#c5def2"'
BOND = 'fill="#b4dcc0"'
WEDGE = 'fill="#f6d7a6" fill-opacity="0.72" stroke="#b87514" stroke-width="0.7"'
PRESSED = 'fill="#7a5cb8" fill-opacity="0.4"'
LETTER = 5.6  # width of a digit; released, but labels are measured by text_width

_BASELINE = 3  # below a label's centre
_INDEX = 8  # font size
_pair = "%.1f %.1f".__mod__  # a third quicker than an f-string, and a drawing has a thousand points

# One stretch of a chain of dimensions: from and to, in pixels, its label and the field that sets it.
Stretch = tuple[float, float, str, str]


class _Label(NamedTuple):
    rank: int
    part: int
    text: str
    spots: Iterable[Spot]
    colour: str
    upright: bool


class Canvas:
    def __init__(self, width: int, height: int, label: str) -> None:
        self.width, self.height, self.label = width, height, label
        self.parts: list[str] = []
        self.room = Room(width, height)
        self._waiting: list[_Label] = []

    def svg(self) -> SafeString:
        self._settle_labels()
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" role="img" '
            f'aria-label="{escape(self.label)}" font-family="Source Sans 3" font-size="{SIZE}">'
            f"{''.join(self.parts)}</svg>"
        )

    @contextmanager
    def field(self, name: str) -> Iterator[None]:
        """What is drawn within lights up with that input, and a click on it leads there."""
        self.parts.append(f'<g data-field="{name}">')
        yield
        self.parts.append("</g>")

    def path(self, points: Iterable[Point], style: str, close: bool = False) -> None:
        self.paths([list(points)], style, close)

    def paths(self, outlines: Iterable[Sequence[Point]], style: str, close: bool = True) -> None:
        steps, stroked = [], "stroke=" in style
        for points in filter(None, outlines):
            steps.append("M" + "L".join(map(_pair, points)) + ("Z" if close else ""))
            if stroked:
                self.room.take_lines(pairwise([*points, points[0]] if close else points))
        if steps:
            self.parts.append(f'<path d="{"".join(steps)}" {style}/>')

    def lines(self, pairs: Iterable[tuple[Point, Point]], style: str) -> None:
        self.paths(pairs, style, close=False)

    def rim(self, sides: Sequence[tuple[tuple[Point, Point], bool]]) -> None:
        """A member's sides, each with whether it is a real edge or only where the drawing stops."""
        self.lines([side for side, is_edge in sides if not is_edge], OPEN)
        self.lines([side for side, is_edge in sides if is_edge], EDGE)

    def stamps(self, places: Sequence[Point], outlines: Sequence[Sequence[Point]], style: str) -> None:
        """The same small shapes about each place."""
        if not places or not outlines:
            return
        shape, (left, top, right, bottom) = _stamp(tuple(map(tuple, outlines)))
        steps = "".join([f"M{x:.1f} {y:.1f}{shape}" for x, y in places])
        self.parts.append(f'<path d="{steps}" {style}/>')
        for x, y in places:
            self.room.take_area(Rectangle(x + left, y + top, x + right, y + bottom))

    def box(self, x0: float, y0: float, x1: float, y1: float, style: str) -> None:
        self.path(((x0, y0), (x1, y0), (x1, y1), (x0, y1)), style, close=True)

    def circle(self, x: float, y: float, radius: float, style: str) -> None:
        self.parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {style}/>')
        self.room.take_area(Rectangle(x - radius, y - radius, x + radius, y + radius))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        align: str = "middle",
        upright: bool = False,
        size: float = SIZE,
    ) -> None:
        self.parts.append(_text(x, y, text, colour, align, upright, size))

    def title(self, text: str) -> None:
        self.text(2, 10, text, MUTED, "start")
        self.room.take_label(Rectangle(2, 0, 2 + text_width(text), 13))

    def place(self, text: str, spots: Iterable[Spot], colour: str = INK, upright: bool = False, rank: int = 0) -> None:
        """A label, at the first spot that is still free when all lines are drawn. Without one it is left out.

        Labels choose by rising rank, and then in their order.
        """
        self._waiting.append(_Label(rank, len(self.parts), text, spots, colour, upright))
        self.parts.append("")

    def _settle_labels(self) -> None:
        for _, part, text, spots, colour, upright in sorted(self._waiting):
            half = text_width(text) / 2
            spot = self.room.claim(spots, HALF_HEIGHT, half) if upright else self.room.claim(spots, half, HALF_HEIGHT)
            if spot is None:
                continue
            if upright:
                self.parts[part] = _text(spot.x + _BASELINE, spot.y, text, colour, upright=True)
            elif text.startswith("h_ef"):
                self.parts[part] = _with_index(spot.x - half, spot.y + _BASELINE, text, colour)
            else:
                self.parts[part] = _text(spot.x, spot.y + _BASELINE, text, colour)
            if spot.leader:
                self.lines([spot.leader], f'stroke="{colour}" stroke-width="0.4"')
                leader = self.parts.pop()  # belongs in the label's field
                self.parts[part] += leader
        self._waiting.clear()

    def arrow(self, points: Sequence[Point], colour: str, width: float = 1.5) -> None:
        self.arrows([points], colour, width)

    def arrows(self, shafts: Iterable[Sequence[Point]], colour: str, width: float = 1.5) -> None:
        """Each with its tip at the last point."""
        size, lines, heads = 3 + 2.6 * width, [], []
        for shaft in shafts:
            (x0, y0), (x, y) = shaft[-2:]
            angle = atan2(y - y0, x - x0)
            lines.append([*shaft[:-1], (x - size / 2 * cos(angle), y - size / 2 * sin(angle))])
            barbs = [(x - size * cos(angle + turn), y - size * sin(angle + turn)) for turn in (-0.42, 0.42)]
            heads.append([(x, y), *barbs])
            self.room.take_area(bounds(heads[-1]))
        self.paths(lines, f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round"', close=False)
        self.paths(heads, f'fill="{colour}"')

    def turning_arrow(
        self, x: float, y: float, radius: float, angles: tuple[float, float], anticlockwise: bool
    ) -> None:
        steps = [angles[0] + (angles[1] - angles[0]) * step / 12 for step in range(13)]
        arc = [(x + radius * cos(angle), y - radius * sin(angle)) for angle in steps]
        self.arrow(arc if anticlockwise else arc[::-1], MOMENT)

    def dimensions(self, stretches: Iterable[Stretch], level: float, upright: bool = False) -> None:
        """A label that does not fit over its stretch goes beyond the chain's end, or to the line's other side."""

        def at(along: float, across: float) -> Point:
            return (level + across, along) if upright else (along, level + across)

        for start, end, label, field in sorted(stretches, key=lambda stretch: stretch[0] + stretch[1]):
            middle, beyond = (start + end) / 2, (abs(end - start) + text_width(label)) / 2 + 5
            places = [(middle, -6.5), (middle, -10), (middle - beyond, 0), (middle + beyond, 0), (middle, 10)]
            places += [(middle + shift, side) for shift in (-5, 5, -10, 10) for side in (-10, 10)]
            with self.field(field):
                self.measure(at(start, 0), at(end, 0), upright)
                self.place(label, (Spot(*at(along, across)) for along, across in places), upright=upright)

    def measure(self, start: Point, end: Point, upright: bool) -> None:
        """A dimension's line with its ticks."""
        dx, dy = (4, 0) if upright else (0, 4)
        ticks = [((x - dx, y - dy), (x + dx, y + dy)) for x, y in (start, end)]
        slashes = [((x - 2.5, y + 2.5), (x + 2.5, y - 2.5)) for x, y in (start, end)]
        self.lines([(start, end), *ticks, *slashes], f'stroke="{MUTED}" stroke-width="0.75"')


@lru_cache(maxsize=512)  # both sections have the same, and most edits change none
def _stamp(outlines: tuple[tuple[Point, ...], ...]) -> tuple[str, Rectangle]:
    """As relative steps of a path, with their bounds."""
    shape, last = "", (0.0, 0.0)
    for outline in outlines:
        points = [(round(x, 1), round(y, 1)) for x, y in outline]  # first, or the errors would add up
        moves = [_pair((x1 - x0, y1 - y0)) for (x0, y0), (x1, y1) in pairwise([last, *points])]
        shape, last = f"{shape}m{'l'.join(moves)}z", points[0]
    return shape, bounds([point for outline in outlines for point in outline])


def _text(
    x: float, y: float, text: str, colour: str, align: str = "middle", upright: bool = False, size: float = SIZE
) -> str:
    extras = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    extras += "" if size == SIZE else f' font-size="{size}"'
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" text-anchor="{align}"{extras}>{escape(text)}</text>'


def _with_index(x: float, y: float, text: str, colour: str) -> str:
    """A label such as "h_ef 80" in three pieces, since WeasyPrint places a tspan differently."""
    symbol, _, value = text.partition(" ")
    letter, _, index = symbol.partition("_")
    after = x + text_width(letter)
    return (
        _text(x, y, letter, colour, "start")
        + _text(after, y + 2, index, colour, "start", size=_INDEX)
        + _text(after + text_width(index) + 1, y, value, colour, "start")
    )


def bounds(points: Iterable[Point]) -> Rectangle:
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def length_label(length: float, to_scale: bool = True) -> str:
    return figure(length) if to_scale else f"// {figure(length)}"


def spacing_stretches(pixels: Sequence[float], spacings: Sequence[float], field: str) -> list[Stretch]:
    if len(spacings) > 2 and len(set(spacings)) == 1:
        return [(pixels[0], pixels[-1], f"{len(spacings)} × {figure(spacings[0])}", field)]
    return [(pixels[i], pixels[i + 1], figure(spacing), field) for i, spacing in enumerate(spacings)]
