"""Wording and markup that only the note uses."""

from collections.abc import Iterable
from itertools import groupby

from django import template
from django.utils.safestring import SafeString, mark_safe

from designs.engine.anchor import Anchor
from designs.engine.design import Design
from designs.engine.formula import Remark, Step
from designs.engine.results import Case, Working

from .figures import figure, force, percent, step_row, step_value, steps, symbols

register = template.Library()


@register.filter
def has_situations(design: Design) -> bool:
    return not design.is_static


@register.filter
def marked_percent(utilisation: float | None) -> str:
    """With a cross where it fails."""
    return percent(utilisation) + ("\u00a0✗" if (utilisation or 0) > 1 else "")


@register.filter
def spaced(sentences: Iterable[str]) -> str:
    return " ".join(sentences)


@register.filter
def valued(value: float | str, unit: str) -> str:
    """What follows a symbol."""
    return f"is {value}" if isinstance(value, str) else f"= {figure(value)} {unit}".rstrip()


@register.filter
def current_source(anchor: Anchor) -> str:
    named = " ".join((anchor.provenance.assessment, *anchor.installation.approvals))
    return "its current ETA" if "ETA" in named else "the maker’s current data"


@register.simple_tag
def gauge(utilisation: float) -> SafeString:
    """The bar on paper, where an SVG for each would be slow."""
    if utilisation > 1:
        return mark_safe('<div class="gauge over"></div>')
    return mark_safe(f'<div class="gauge" style="border-left-width: {83 * utilisation:.0f}px"></div>')


@register.simple_tag
def force_grid(case: Case) -> SafeString:
    """Many anchors' forces as they stand in plan, which takes a third of a list's room."""
    rows: dict[float, str] = {}
    for number, anchor in enumerate(case.anchors, start=1):
        lines = f'<span class="muted">{number}:</span> <b>{force(anchor.N)}</b>', force(anchor.Vx), force(anchor.Vy)
        rows[anchor.y] = rows.get(anchor.y, "") + f'<td class="number">{"<br>".join(lines)}</td>'
    head = "".join(f'<th class="number">{figure(x)}</th>' for x in dict.fromkeys(one.x for one in case.anchors))
    body = "".join(f"<tr><td>{figure(y)}</td>{cells}</tr>" for y, cells in reversed(rows.items()))
    return mark_safe(f"<thead><tr><th>y \\ x</th>{head}</tr></thead><tbody>{body}</tbody>")


@register.simple_tag
def steps_once(working: Working, written: set[Step | Remark]) -> SafeString:
    """What an earlier check has worked out with the same numbers shows only its value. Adds to `written`."""
    parts: list[str] = []
    *earlier, last = working.steps
    for repeats, lines in groupby(earlier, written.__contains__):
        if repeats:
            known = [line for line in lines if isinstance(line, Step)]
            about = "As worked out above" if len(known) > 1 else symbols(f"{known[0].title} · as above")
            parts.append(step_row(about, "; ".join(f"{line.symbol}\u00a0=\u00a0{step_value(line)}" for line in known)))
        else:
            parts.append(steps(lines, working.source))
    parts.append(f'<div class="conclusion">{steps([last], working.source)}</div>')
    written.update(line for line in working.steps if isinstance(line, Step) and line.formula)
    return mark_safe("".join(parts))
