"""Through the routes that the page uses, from designs that just fail to ones that nothing can save."""

import re
from html import unescape
from statistics import median
from time import perf_counter

from designs import advice, services

from .selection import corner
from .workbench import post, send

ANCHORS = ("wurth-w-bs/10/68", "wurth-w-fa/M12/65", "wurth-w-bs/14/92", "wurth-w-ed/M12x50")
OVERLOADS = (1.01, 1.1, 1.3, 2, 5)


def failing():
    for seed in range(20):
        data = corner(5, seed) | {"anchor": ANCHORS[seed % 4]}
        document = services.read_design(data)
        factor = advice.margin_of(document, services.verify(document)).reserve.factor * OVERLOADS[seed % 5]
        yield data | {"loads": [load | {"factor": factor} for load in data["loads"]]}


def search(data):
    start, fields = perf_counter(), {"view.lx": 400, "view.ly": 400}
    while more := re.search(
        r'data-step="(\d)" data-found="(.*?)"', html := send("/workbench/layouts/", data, fields).text
    ):
        fields |= {"view.step": more[1], "view.found": unescape(more[2])}
    assert "Fewest anchors" in html or "No layout" in html
    return perf_counter() - start


def run():
    designs = list(failing())
    times = [post("/workbench/advice/", data) for data in designs]
    yield "Remedies with the reserve, 5 load cases, median of 20 designs", median(times), "s", 0.5
    yield "Remedies with the reserve, the slowest", max(times), "s", 0.5
    times = list(map(search, designs))
    yield "Layout search, 5 load cases, median of 20 designs", median(times), "s", 3
    yield "Layout search, the slowest", max(times), "s", 3
