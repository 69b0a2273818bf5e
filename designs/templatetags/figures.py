"""How results are worded, on screen, on paper and in the terminal."""

import re
from collections.abc import Iterable
from functools import lru_cache
from math import ceil, floor, log10

from django import template
from django.template.defaultfilters import truncatechars
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from designs import verdicts
from designs.drawing.interaction import draw_interaction
from designs.engine import notation
from designs.engine.design import Load
from designs.engine.formula import Remark, Step
from designs.engine.results import CHECK_TITLES, METHOD_TITLES, Case, Omission, Result, Working
from designs.engine.situations import SITUATION_TITLES

register = template.Library()
register.simple_tag(draw_interaction, name="interaction_diagram")
register.filter(notation.actions)
register.filter(verdicts.standing)
register.filter("limits", verdicts.limits_of)

VERDICT_TITLES = verdicts.STANDING_TITLES

_INDEXED = re.compile(r"(?<![\w/.-])([A-Za-zα-ωΨ][′⁰]?|[NVMψ]0)_([A-Za-z0-9]+(?:,[A-Za-z]+)*)\b")


@register.filter
def percent(utilisation: float | None) -> str:
    """Rounded up, so that nothing above 1 ever reads 100 %."""
    if not isinstance(utilisation, int | float):
        return ""
    whole = ceil(round(max(0, min(utilisation, 100)) * 100, 9))  # 0.07 * 100 is a hair above 7
    if utilisation > 1:
        whole = max(whole, 101)
    return f"{whole}\u00a0%" if whole < 10_000 else ">\u00a09999\u00a0%"


@register.simple_tag
def reserve_factor(factor: float) -> str:
    """Rounded down, to two decimals or two digits."""
    if factor >= 1000:
        return "above 999"
    decimals = max(2, 1 - floor(log10(factor)))
    steps = floor(factor * 10**decimals * (1 + 1e-7))  # the search stops a hair short of a round factor
    return f"{min(steps / 10**decimals, 999.99 if factor >= 1 else 0.99):.{decimals}f}"


@register.filter
def figure(value: float | None) -> str:
    return notation.figure(value) if isinstance(value, int | float) else ""


@register.filter
def check_title(code: str | None) -> str:
    return CHECK_TITLES.get(code or "", "")


@register.filter
def method_title(method: str) -> str:
    return METHOD_TITLES.get(method, "")


@register.filter
def situation_title(load: Load) -> str:
    return SITUATION_TITLES[load.situation]


@register.filter
def case_name(load: Load, room: int = 0) -> str:
    """With its situation, unless that is static. `room` is for the name alone."""
    if load.situation == "static":
        return truncatechars(load.name, room + 14) if room else load.name
    return f"{truncatechars(load.name, room) if room else load.name} ({situation_title(load)})"


@register.filter
def whereabouts(working: Working, load: Load) -> str:
    return " · ".join(filter(None, (case_name(load), working.place, working.source)))


@register.filter
def titles(omissions: Iterable[Omission]) -> str:
    return "; ".join(omission.title for omission in omissions)


@register.filter
def has_compressed_anchors(case: Case) -> bool:
    return any(anchor.N < 0 for anchor in case.anchors)


@register.filter
def sentence(text: str) -> str:
    """A symbol at its start keeps its case."""
    start = text[:1].upper() if re.match(r"[a-z]{2}|a ", text) else text[:1]
    return stopped(start + text[1:])


@register.filter
def stopped(text: str) -> str:
    return f"{text.removesuffix('.')}."


@register.filter
def symbols(text: str) -> SafeString:
    """Plain text, escaped, with names such as c_cr,sp set with an index."""
    return _with_indices(str(text))


@lru_cache(maxsize=1024)
def _with_indices(text: str) -> SafeString:
    return mark_safe(_INDEXED.sub(lambda name: f"{name[1].replace('0', '⁰')}<sub>{name[2]}</sub>", escape(text)))


@register.simple_tag
def verdict(code: str, limited: bool = False, unloaded: bool = False) -> SafeString:
    """A verdict or a standing, as a word and a shape."""
    shown = verdicts.standing_of(code, bool(limited), bool(unloaded))
    return format_html('<span class="verdict {}">{}</span>', shown, VERDICT_TITLES.get(shown, ""))


@register.simple_tag
def outcome(result: Result, plate: str = "") -> SafeString:
    """A result's standing with its utilisation. Without loads it has none."""
    shown = verdicts.standing(result, plate)
    if shown == "no-loads" or result.utilisation is None:
        return verdict(shown)
    return format_html("{} <b>{}</b>", verdict(shown), percent(result.utilisation))


@register.filter
def force(value: float | None) -> str:
    """Two decimals, so that a column lines up; more where they would show nothing."""
    if not isinstance(value, int | float):
        return ""
    return notation.figure(value) if abs(value) < 0.1 else f"{value:.2f}".replace("-", "−")


@register.simple_tag
def force_rows(case: Case) -> SafeString:
    """Built here, like the steps below, since a template is slow over so many cells."""
    rows = []
    for number, anchor in enumerate(case.anchors, start=1):
        cells = figure(anchor.x), figure(anchor.y), *map(force, (anchor.N, anchor.Vx, anchor.Vy, anchor.V))
        rows.append(f"<tr><td>{number}</td>" + "".join(f'<td class="number">{cell}</td>' for cell in cells) + "</tr>")
    return mark_safe("".join(rows))


@register.simple_tag
def action_cells(*loads: Load, decimals: int = 9) -> SafeString:
    """Several loads stand one above the other."""
    columns = zip(*([round(action, decimals) for action in load[1:]] for load in loads), strict=True)
    return mark_safe("".join(f'<td class="number">{"<br>".join(map(figure, column))}</td>' for column in columns))


@register.simple_tag
def bar(utilisation: float) -> SafeString:
    colour = "#b3261e" if utilisation > 1 else "#2e8555"
    return mark_safe(
        '<svg class="bar" viewBox="0 0 100 8" preserveAspectRatio="none" aria-hidden="true">'
        f'<rect width="100" height="8" fill="#dfe3e8"/><rect width="{min(100, 100 * utilisation):.1f}" height="8" '
        f'fill="{colour}"/></svg>'
    )


@register.simple_tag
def steps(lines: Iterable[Step | Remark], source: str = "") -> SafeString:
    """Symbol = formula = numbers = value. A line repeats the heading's `source` only where its own differs."""
    # Built here, since a live update holds a hundred lines, and a template is slow.
    parts = []
    for line in lines:
        if isinstance(line, Remark):
            parts.append(f'<p class="remark">{"<b>Decided.</b> " if line.decided else ""}{symbols(line.text)}</p>')
            continue
        equation = " = ".join(filter(None, (line.symbol, line.formula, line.numbers, step_value(line))))
        about = symbols(f"{line.title} · {line.source}" if line.source not in ("", source) else line.title)
        parts.append(step_row(about, equation))
    return mark_safe("".join(parts))


def step_value(step: Step) -> str:
    unit = step.unit if step.unit in ("", "°") else f"\u00a0{step.unit}"
    return f"<b>{step.result}{unit}</b>"


def step_row(about: str, equation: str) -> str:
    """Both are HTML."""
    return f'<div class="step"><div class="about">{about}</div><div class="equation">{equation}</div></div>'
