"""The plate study in pictures: the stress with its scale, and the contact zone with the anchors' forces."""

from collections.abc import Iterable
from math import ceil, dist

from django.template.defaultfilters import truncatechars
from django.utils.safestring import SafeString

from .drawing.canvas import FORCE, INK, MUTED, OPEN, Canvas
from .engine.design import Design, Point, Rectangle
from .engine.footprint import footprint
from .engine.notation import figure
from .engine.plate_study.outcome import Area, StressMap, StudiedCase

# Darker with the stress, so that it reads in grey too. The last is beyond f_y.
_COLOURS = (
    "#fbfdf2", "#edf8c9", "#d3efb4", "#a9deb7", "#7ccbbc", "#52b8c2", "#31a0c2", "#2380b8", "#235da7", "#243a8f",
    "#e8261c",
)  # fmt: skip
# Two pictures, so that a phone can stack them. plate.css has their widths.
_STRESS_WIDTH, _CONTACT_WIDTH = 362, 278
_PLAN_WIDTH, _PLAN_HEIGHT, _LEFT, _TOP = 264, 220, 4, 22
_SCALE_AT, _SCALE_HEIGHT = 282, 132
_ROOM_FOR_FORCES = 40, 44  # between anchors, along x and y
_LEAST_STEP = 1.5  # pixels; closer points of an outline are left out


class _Plan(Canvas):
    def __init__(self, design: Design, width: int, label: str) -> None:
        assert design.plate_outline
        self.design, self.outline, self.scale = design, design.plate_outline, _scale_of(design.plate_outline)
        self._left = _LEFT + (_PLAN_WIDTH - (self.outline.x1 - self.outline.x0) * self.scale) / 2
        bottom = _TOP + ceil(max((self.outline.y1 - self.outline.y0) * self.scale, _SCALE_HEIGHT))
        super().__init__(width, bottom + 22, label)

    def at(self, x: float, y: float) -> Point:
        return self._left + (x - self.outline.x0) * self.scale, _TOP + (self.outline.y1 - y) * self.scale

    def area(self, area: Area, style: str) -> None:
        self.paths([_thinned(self.at(x, y) for x, y in line) for line in area], f'{style} fill-rule="evenodd"')

    def steelwork(self) -> None:
        """The rim, the member's edge where it runs under the plate, the profile and the anchors."""
        if (contact := self.outline.cut_to(self.design.member)) != self.outline:
            self.area((contact.corners,), OPEN)
        self.area((self.outline.corners,), f'fill="none" stroke="{INK}" stroke-width="1.1"')
        if steel := footprint(self.design):
            outlines = [[self.at(x, y) for x, y in line] for line in steel.outlines]
            self.paths(outlines, f'fill="#8f9cad" fill-rule="evenodd" stroke="{INK}" stroke-width="0.6"')
        for x, y in self.design.layout.points:
            self.circle(*self.at(x, y), 2.6, f'fill="#fff" stroke="{INK}"')

    def captions(self, above: str, below: str) -> None:
        self.text(_LEFT + _PLAN_WIDTH / 2, 12, above, MUTED)
        self.text(_LEFT + _PLAN_WIDTH / 2, self.height - 6, below, INK)


def _thinned(points: Iterable[Point]) -> list[Point]:
    kept: list[Point] = []
    for point in points:
        if len(kept) > 1 and dist(kept[-2], kept[-1]) + dist(kept[-1], point) < 2 * _LEAST_STEP:
            kept.pop()
        kept.append(point)
    return kept


def _scale_of(outline: Rectangle) -> float:
    return min(_PLAN_WIDTH / (outline.x1 - outline.x0), _PLAN_HEIGHT / (outline.y1 - outline.y0))


def draw_stress_map(design: Design, found: StressMap) -> SafeString:
    case, peak = found.case, f"{ceil(found.case.stress):,} N/mm²"
    plan = _Plan(design, _STRESS_WIDTH, f"The plate’s stress in {case.load.name}, at most {peak}")
    plan.area((plan.outline.corners,), f'fill="{_COLOURS[0]}"')
    for area, colour in zip(found.above, _COLOURS[1:], strict=True):
        plan.area(area, f'fill="{colour}"')
    plan.steelwork()
    if case.stress:
        for ring in ('stroke="#fff" stroke-width="3"', f'stroke="{INK}" stroke-width="1.2"'):
            plan.circle(*plan.at(*found.peak), 6, f'fill="none" {ring}')
    plan.captions(
        above=f"Stress in {truncatechars(case.load.name, 30)}",
        below=f"The ring marks the largest: {peak}" if case.stress else "No bending",
    )
    _colour_scale(plan, found.levels)
    return plan.svg()


def draw_contact_map(design: Design, found: StressMap) -> SafeString:
    case = found.case
    plan = _Plan(design, _CONTACT_WIDTH, f"Where the plate bears in {case.load.name}")
    plan.area(found.contact, 'fill="#cabee3"')
    plan.steelwork()
    if has_room := has_room_for_forces(design):
        _forces(plan, case)
    pressed = f"Shaded: {figure(case.compression)} kN on the concrete"
    plan.captions(
        above="Contact, and anchor forces in kN (rigid plate)" if has_room else "Contact",
        below=pressed if case.compression else "Nothing bears on the concrete",
    )
    return plan.svg()


def _colour_scale(canvas: Canvas, levels: tuple[float, ...]) -> None:
    step, zero = _SCALE_HEIGHT / len(_COLOURS), _TOP + _SCALE_HEIGHT
    for index, colour in enumerate(_COLOURS):
        canvas.box(_SCALE_AT, zero - index * step, _SCALE_AT + 12, zero - (index + 1) * step, f'fill="{colour}"')
    canvas.box(_SCALE_AT, zero, _SCALE_AT + 12, _TOP, f'fill="none" stroke="{MUTED}" stroke-width="0.6"')
    canvas.text(_SCALE_AT, 12, "N/mm²", MUTED, "start")
    for index, level in list(enumerate((0, *levels)))[::2]:
        label = f"{level:.0f}{', yield' if index == len(levels) else ''}"
        canvas.text(_SCALE_AT + 16, zero - index * step + 3.5, label, INK, "start")


def has_room_for_forces(design: Design) -> bool:
    assert design.plate_outline
    scale = _scale_of(design.plate_outline)
    spacings = zip((design.layout.sx, design.layout.sy), _ROOM_FOR_FORCES, strict=True)
    return all(spacing * scale >= room for axis, room in spacings for spacing in axis)


def _forces(plan: _Plan, case: StudiedCase) -> None:
    """Each on a label of its own, on the side of its anchor that faces the plate's middle."""
    middle = (plan.outline.y0 + plan.outline.y1) / 2
    rows_apart = min(plan.design.layout.sy, default=0) * plan.scale
    for anchor in case.anchors:
        x, y = plan.at(anchor.x, anchor.y)
        is_above = anchor.y < middle and rows_apart > 66
        x, top = min(max(x, 18), plan.width - 20), y - 29 if is_above else y + 5
        plan.box(x - 18, top, x + 18, top + 24, 'fill="#fff" fill-opacity="0.8"')
        plan.text(x, top + 10, force_label(anchor.N), FORCE if anchor.N > 0 else INK)
        plan.text(x, top + 21, f"({force_label(anchor.rigid)})", MUTED)


def force_label(force: float) -> str:
    """In kN, and short. What would round to nothing reads 0."""
    decimals = 2 if abs(force) < 10 else 1 if abs(force) < 1000 else 0
    return f"{force:.{decimals}f}".replace("-", "−") if round(force, 2) else "0"
