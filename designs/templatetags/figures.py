"""How results are worded, on screen, on paper and in the terminal."""

import re
from functools import lru_cache
from math import ceil

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from designs.engine import notation
from designs.engine.results import CHECK_TITLES, METHOD_TITLES

register = template.Library()

VERDICT_TITLES = {"pass": "Passes", "fail": "Fails", "not-permitted": "Not permitted"}

_INDEXED = re.compile(r"(?<![\w/.-])([A-Za-zα-ωΨ]′?)_([A-Za-z0-9]+(?:,[A-Za-z]+)*)\b")


@register.filter
def percent(utilisation: float | None) -> str:
    """Rounded up, so that nothing above 1 ever reads 100 %."""
    if not isinstance(utilisation, int | float):
        return ""
    whole = ceil(round(utilisation * 100, 9))  # 0.07 * 100 is a hair above 7
    if utilisation > 1:
        whole = max(whole, 101)
    return f"{whole}\u00a0%" if whole < 10_000 else ">\u00a09999\u00a0%"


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
def symbols(text: str) -> SafeString:
    """Plain text, escaped, with names such as c_cr,sp set with an index."""
    return _with_indices(str(text))


@lru_cache(maxsize=1024)
def _with_indices(text: str) -> SafeString:
    return mark_safe(_INDEXED.sub(r"\1<sub>\2</sub>", escape(text)))


@register.simple_tag
def verdict(code: str) -> SafeString:
    return format_html('<span class="verdict {}">{}</span>', code, VERDICT_TITLES.get(code, ""))
