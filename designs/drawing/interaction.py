"""The tension–shear interaction diagram."""

from math import ceil, floor, log10

from django.utils.safestring import SafeString

from designs.engine.advice.interaction import Diagram, Pair
from designs.engine.design import Point, Rectangle
from designs.engine.notation import figure

from .canvas import FORCE, INK, LOAD, MUTED, Canvas
from .labels import Room, around

# Of the cases that have a curve, the worst first. The legend's are in working.css.
_COLOURS = (LOAD, "#9a5b00", "#6b4ba8", "#0b6e6e", "#8a3b6b")

_DISTANCES = 5, 8, 14, 22, 32  # of a case's number from its point
_WIDTH, _HEIGHT = 330, 220
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 316, 12, 186


def _ticks(largest: float) -> list[float]:
    """From 0 in at most five round steps."""
    rough = (largest or 1) / 5
    unit = 10.0 ** floor(log10(rough))
    step = next(unit * size for size in (1, 2, 2.5, 5, 10) if unit * size >= rough)
    return [step * index for index in range(max(1, ceil(largest / step)) + 1)]


def draw_interaction(diagram: Diagram) -> SafeString:
    pairs = [pair for case in diagram.cases for pair in (case.point, *case.curve)]
    tensions, shears = (_ticks(1.02 * max(values)) for values in zip(*pairs, strict=True))

    def at(pair: Pair) -> Point:
        x = _LEFT + (_RIGHT - _LEFT) * pair.shear / shears[-1]
        return x, _BOTTOM - (_BOTTOM - _TOP) * pair.tension / tensions[-1]

    canvas = Canvas(_WIDTH, _HEIGHT, "Tension against shear: the load cases and their limits")
    worst = diagram.cases[0]
    canvas.path([at(Pair(0, 0)), *map(at, worst.curve)], 'fill="#e6f0f8"', close=True)
    xs, ys = [at(Pair(0, shear))[0] for shear in shears], [at(Pair(tension, 0))[1] for tension in tensions]
    grid = [((x, _TOP), (x, _BOTTOM)) for x in xs] + [((_LEFT, y), (_RIGHT, y)) for y in ys]
    canvas.lines(grid, 'stroke="#c9d0d9" stroke-width="0.5"')
    canvas.room = Room(_WIDTH, _BOTTOM)  # a number may lie on the grid, but not among the axes' figures
    canvas.room.take_area(Rectangle(0, 0, _LEFT, _BOTTOM))
    canvas.path(((_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)), f'fill="none" stroke="{INK}"')
    for x, shear in zip(xs, shears, strict=True):
        canvas.text(x, _BOTTOM + 14, figure(shear), MUTED)
    for y, tension in zip(ys[1:], tensions[1:], strict=True):
        canvas.text(_LEFT - 6, y + 4, figure(tension), MUTED, "end")
    canvas.text((_LEFT + _RIGHT) / 2, _HEIGHT - 5, "Shear on all anchors, kN")
    canvas.text(11, (_TOP + _BOTTOM) / 2, "Tension on all anchors, kN", upright=True)

    for rank, case in reversed(list(enumerate(diagram.cases))):
        colour, (x, y) = _COLOURS[rank] if case.curve else MUTED, at(case.point)
        canvas.path(map(at, case.curve), f'fill="none" stroke="{colour}" stroke-width="{0.9 if rank else 1.8}"')
        size = 3.2 if case.curve else 2
        if case.utilisation > 1:
            cross = ((x - size, y - size), (x + size, y + size)), ((x - size, y + size), (x + size, y - size))
            canvas.lines(cross, f'stroke="{FORCE}" stroke-width="1.8"')
        else:
            canvas.circle(x, y, size, f'fill="{colour}"')
        if case.curve:
            number = str(case.index + 1)
            canvas.place(number, around((x, y), number, (1, -1), _DISTANCES), colour, rank=rank)
    return canvas.svg()
