"""For the plate study's templates."""

from math import ceil

from django import template

from designs.engine.design import Design
from designs.engine.plate_study.outcome import AnchorTension, StudiedCase
from designs.plate_map import draw_contact_map, draw_stress_map, force_label, has_room_for_forces

register = template.Library()
register.simple_tag(draw_stress_map, name="stress_map")
register.simple_tag(draw_contact_map, name="contact_map")
register.filter(force_label)
register.filter(has_room_for_forces)


@register.filter
def stress(value: float) -> str:
    """Rounded up, so that nothing above f_y reads as f_y."""
    return f"{ceil(value):,}"


@register.filter
def rows_as_in_plan(case: StudiedCase, design: Design) -> list[list[tuple[int, AnchorTension]]]:
    """The anchors with their numbers, from the top row down."""
    numbered, width = list(enumerate(case.anchors, start=1)), len(design.layout.xs)
    return [numbered[start : start + width] for start in range(0, len(numbered), width)][::-1]
