"""Finds room for labels, off the lines and off each other. All in pixels."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import ceil, cos, dist, hypot, pi, sin
from typing import NamedTuple

from designs.engine.design import Point, Rectangle

SIZE = 11
HALF_HEIGHT = 5.0  # of a line of text
_CLEARANCE = 0.8

# Upper bounds for Source Sans 3, in em.
_WIDTHS = (
    dict.fromkeys("abcdefghknopquvxyz", 0.56)
    | dict.fromkeys("0123456789=−+×aceksvxyz", 0.5)
    | dict.fromkeys("frt/()-", 0.35)
    | dict.fromkeys("ijlI.,: ", 0.26)
    | dict.fromkeys("ABCDEFGHJKLNOPQRSTUVXYZØ→", 0.66)
    | dict.fromkeys("mwMW", 0.83)
)
_COMPASS = [(cos(step * pi / 6), sin(step * pi / 6)) for step in range(12)]

Segment = tuple[Point, Point]


class Spot(NamedTuple):
    """Where a label's centre may lie."""

    x: float
    y: float
    leader: Segment | None = None  # from a label that stands too far off to speak for itself


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    return SIZE * sum(_WIDTHS.get(letter, 1.0) for letter in text)


def around(point: Point, text: str, towards: Point, distances: Sequence[float], spread: float = -1) -> Iterator[Spot]:
    """The nearest first, and of those the ones that lie most `towards`, down to the cosine `spread`.

    Beyond the second distance they have a leader.
    """
    x, y = point
    half, tall, nearest = text_width(text) / 2 + 1, HALF_HEIGHT + 1, distances[0]
    directions = _directions(towards, spread)
    for ring, distance in enumerate(distances):
        for dx, dy, aside, down in directions:
            near_x, near_y = x + distance * dx, y + distance * dy
            if ring < 2:
                yield Spot(near_x + half * aside, near_y + tall * down)
            elif abs(dy) >= 0.1:  # a level leader would read as a minus sign
                leader = (x + nearest * dx, y + nearest * dy), (near_x - dx, near_y - dy)
                yield Spot(near_x + half * aside, near_y + tall * down, leader)


@lru_cache(maxsize=256)  # most labels point the same way in every drawing
def _directions(towards: Point, spread: float) -> list[tuple[float, float, float, float]]:
    """Each with the shares of a label's half width and half height by which its centre lies further out."""
    length = hypot(*towards) or 1
    ranked = sorted(((dx * towards[0] + dy * towards[1]) / length, dx, dy) for dx, dy in _COMPASS)
    return [
        (dx, dy, max(-1, min(1, 1.5 * dx)), max(-1, min(1, 2 * dy)))
        for cosine, dx, dy in reversed(ranked)
        if cosine >= spread - 1e-9
    ]


class Room:
    """What is taken on a canvas."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        # Bounds, which are taken whole unless they are those of a segment.
        self._obstacles: list[tuple[float, float, float, float, Segment | None]] = []
        self._labels: list[Rectangle] = []

    def take_lines(self, segments: Iterable[Segment]) -> None:
        for segment in segments:
            (x0, y0), (x1, y1) = segment
            if x0 > x1:
                x0, x1 = x1, x0
            if y0 > y1:
                y0, y1 = y1, y0
            self._obstacles.append((x0, y0, x1, y1, segment))

    def take_area(self, area: Rectangle) -> None:
        self._obstacles.append((*area, None))

    def take_label(self, box: Rectangle) -> None:
        self._labels.append(Rectangle(box.x0 - 2, box.y0 - 0.8, box.x1 + 2, box.y1 + 0.8))
        self.take_area(self._labels[-1])

    def anywhere(self, point: Point, text: str) -> Iterator[Spot]:
        """The last resort: all over the canvas, the nearest first, with a leader to the point."""
        half, tall = text_width(text) / 2 + 1, HALF_HEIGHT + 1
        grid = product(range(ceil(half), int(self.width - half), 10), range(6, int(self.height), 8))
        for x, y in sorted(grid, key=lambda centre: dist(centre, point)):
            rim = min(max(point[0], x - half), x + half), min(max(point[1], y - tall), y + tall)
            yield Spot(x, y, (point, rim))

    def claim(self, spots: Iterable[Spot], half_width: float, half_height: float) -> Spot | None:
        """Takes the first spot that is free. One that hangs over the side by less than half slides in."""
        least, most = half_width + 1, self.width - half_width - 1
        for x, y, leader in spots:
            if 0 < x < self.width and not least <= x <= most:
                x = min(max(x, least), most)
            box = x - half_width, y - half_height, x + half_width, y + half_height
            if self._is_free(*box) and not (leader and any(_crosses(leader, *one) for one in (box, *self._labels))):
                self.take_label(Rectangle(*box))
                return Spot(x, y, leader)
        return None

    def _is_free(self, left: float, top: float, right: float, bottom: float) -> bool:
        left, top, right, bottom = left - _CLEARANCE, top - _CLEARANCE, right + _CLEARANCE, bottom + _CLEARANCE
        if left < 0 or top < 0 or right > self.width or bottom > self.height:
            return False
        obstacles = self._obstacles
        for obstacle in obstacles:
            x0, y0, x1, y1, segment = obstacle
            if x0 >= right or left >= x1 or y0 >= bottom or top >= y1:
                continue
            if segment is None or _crosses(segment, left, top, right, bottom):
                if obstacle is not obstacles[0]:
                    obstacles.insert(0, obstacle)  # the next spot lies close by, and is likely to meet it too
                return False
        return True


def _crosses(segment: Segment, left: float, top: float, right: float, bottom: float) -> bool:
    """A segment misses a box only if x, y or its own normal separates them."""
    (x0, y0), (x1, y1) = segment
    if min(x0, x1) >= right or max(x0, x1) <= left or min(y0, y1) >= bottom or max(y0, y1) <= top:
        return False
    dx, dy = x1 - x0, y1 - y0
    aside = dx * (top + bottom - 2 * y0) - dy * (left + right - 2 * x0)
    return abs(aside) <= abs(dx) * (bottom - top) + abs(dy) * (right - left)
