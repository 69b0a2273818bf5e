"""The plate study, each design in a fresh process, so that its time holds the imports and its memory nothing else."""

import json
import subprocess
import sys
from random import Random
from time import process_time

from tests.server import ROOT

from .memory import peak_megabytes

LOADS = [{"N": 10, "Mx": 3, "Vx": 4}, {"N": -60, "My": 4}, {"N": 25}, {"N": 5, "Mx": -2, "My": 2}, {"N": -20, "My": -3}]
PROFILES = {
    "IPE 200": {"shape": "i", "b": 100, "h": 200, "t": 8.5, "t_w": 5.6},
    "CHS 114.3": {"shape": "chs", "b": 114.3, "t": 4},
}
_CHILD = "import django; django.setup(); from tests.bench.plate import time_one; time_one()"


def time_one():
    from designs import plate_check, services

    data, thinner = json.load(sys.stdin)
    document, start = services.read_design(data, anchors={}), process_time()
    state = plate_check.study(document, thinner=thinner).state
    print(json.dumps([state, process_time() - start, peak_megabytes()]))


def timed(count, spacing, size, thickness, profile, loads, thinner=True):
    from tests.builders import OWN, design

    spacings, plate = [spacing] * (count - 1), {"lx": size, "ly": size, "thickness": thickness}
    data = design(OWN, sx=spacings, sy=spacings, plate=plate, profile=profile, loads=loads)
    job = json.dumps([data, thinner])
    child = subprocess.run(
        [sys.executable, "-c", _CHILD], input=job, cwd=ROOT, capture_output=True, text=True, check=True
    )
    return json.loads(child.stdout)


def against_finer_grids(count):
    """For each plate, the stress and the largest tension on a grid 2.5 times as fine, against the study's."""
    from tests.engine.plates import SHAPES, as_studied, large_plate, random_plate, solved

    rng = Random(1)
    for number in range(count):
        shape = rng.choice(SHAPES) if number % 2 else "chs"
        data = (large_plate if number % 3 else random_plate)(rng, shape)
        studied = as_studied(data)
        _, finer = solved(data, 1, 0.4 * studied.grid.coarseness)
        yield finer.stress / studied.stress, max(*finer.tensions, 1) / max(*studied.tensions, 1)


def run():
    memory = []
    for name, profile in PROFILES.items():
        for title, thickness, thinner, limit in (
            ("", 20, False, 2),
            (", with the search", 20, True, 6),
            (", with the search", 8, True, 6),
        ):
            state, seconds, megabytes = timed(2, 220, 300, thickness, profile, LOADS, thinner)
            memory.append(megabytes)
            yield f"Plate 300 × 300 × {thickness}, {name}, 5 load cases{title} ({state})", seconds, "s", limit
    yield "Peak memory of those", max(memory), "MB", 300

    loads = [{"N": case % 100 - 50, "Mx": case % 7 - 3, "My": case % 11 - 5} for case in range(10_000)]
    tube = {"shape": "rhs", "b": 200, "h": 200, "t": 8}
    for spacing, size, thickness in ((100, 1000, 5), (11_000, 100_000, 20)):
        state, seconds, megabytes = timed(10, spacing, size, thickness, tube, loads)
        yield f"Plate {size:,} × {size:,} × {thickness}, 10 × 10 anchors, 10,000 load cases ({state})", seconds, "s", 90
        yield "  its peak memory", megabytes, "MB", 400

    stresses, tensions = zip(*against_finer_grids(36), strict=True)
    yield "Plate: a finer grid's stress against the study's, highest of 36", 100 * max(stresses), "%", 100
    yield "  the lowest", 100 * min(stresses), "%", None
    yield "  its largest anchor tension, highest", 100 * max(tensions), "%", 101
