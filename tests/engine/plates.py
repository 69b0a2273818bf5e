"""Plates for tests of the plate study."""

from math import inf

from designs import plate_check, services
from designs.engine.plate_study.model import Model, grid_of
from designs.engine.plate_study.trial import Budget, Trial
from designs.schema import DesignError
from tests.builders import OWN, design

M12 = OWN | {"A_s": 84.3}
SHAPES = ("i", "channel", "angle", "rhs", "chs", "flat")
RHS = {"shape": "rhs", "b": 80, "h": 60, "t": 5}


def strip(thickness=12, N=5, anchor=M12, **plate):
    """The example by beam theory."""
    plate = {"lx": 300, "ly": 50, "thickness": thickness} | plate
    return design(anchor, sx=[180], plate=plate, profile={"shape": "flat", "b": 20, "h": 50}, N=N)


def post(thickness=16, anchor=M12, plate=None, **rest):
    """The example by a separate plate model."""
    plate = {"lx": 240, "ly": 200, "thickness": thickness} | (plate or {})
    rest = {"profile": RHS, "loads": [{"N": 4, "Mx": 1.2, "My": -1.6}]} | rest
    return design(anchor, sx=[180], sy=[140], plate=plate, **rest)


def read(data):
    return services.read_design(data, anchors={} if isinstance(data["anchor"], dict) else None)


def study(data, **options):
    return plate_check.study(read(data), **options)


def solved(data, *coarseness):
    """The first load case on each grid in turn."""
    document, solutions = read(data), [None]
    for size in (3, *coarseness):
        model = Model(document.design, document.anchor, grid_of(document.design, document.anchor, size))
        solutions.append(model.solve(document.design.loads[0], solutions[-1]))
    return solutions[2:]


def as_studied(data):
    """The first load case as the study solves it, with the allowance for its grid."""
    document = read(data)
    return Trial(document.design, document.anchor, Budget(inf, "")).solution(document.design.loads[0])


def large_plate(rng, shape):
    """What a grid finds hard: a large profile on a thin plate, with anchors close to it."""
    while True:
        b = rng.choice([48, 76, 114, 168, 219, 324, 406])
        h = b if shape == "chs" else b * rng.uniform(1, 1.6)
        profile = {"shape": shape, "b": b / 6 if shape == "flat" else b, "h": h, "t": rng.uniform(3, 12), "t_w": 6}
        beside = rng.uniform(30, 120)
        sx, sy = rng.choice([(b + beside, 0), (b + beside, h + beside), (0.71 * b + beside, 0.71 * h + beside)])
        plate = {"lx": max(sx, b) + rng.uniform(40, 120), "ly": max(sy, h) + rng.uniform(40, 120)}
        plate |= {"thickness": rng.choice([5, 6, 8, 10, 15, 20, 30])}
        load = rng.choice([{"N": 20}, {"N": -50, "My": 1}, {"N": 5, "My": 3}, {"N": 5, "Mx": 2, "My": 2}])
        data = design(M12, sx=[sx], sy=[sy] if sy else [], plate=plate, profile=profile, **load)
        if _can_be_studied(data):
            return data


def _can_be_studied(data):
    try:
        document = read(data)
    except DesignError:
        return False
    return not plate_check.missing(document, services.verify(document))


def random_plate(rng, shape):
    """Off centre in every way, on mortar or nuts or neither, and at times over the member's edge."""
    while True:
        b, h = rng.uniform(40, 140), rng.uniform(40, 160)
        profile = {"shape": shape, "b": b, "h": h, "t": rng.uniform(4, 12), "t_w": rng.uniform(4, 9)}
        profile |= {"chs": {"h": b}, "flat": {"b": b / 5}}.get(shape, {}) | {"turned": rng.choice([0, 90, 180, 270])}
        sx, sy = rng.uniform(100, 240), rng.uniform(100, 240)
        plate = {"lx": sx + rng.uniform(60, 140), "ly": sy + rng.uniform(60, 140), "offset_x": rng.uniform(-10, 10)}
        plate |= {"thickness": rng.choice([6, 8, 10, 12, 15, 20, 30])}
        plate |= rng.choice([{}, {}, {"grout": 30}, {"gap": 30, "clamped": True}])
        data = design(
            M12,
            sx=rng.choice([[sx], [sx], [0.4 * sx, 0.6 * sx]]),
            sy=[sy],
            edges=rng.choice([{}, {"left": 50}]),
            plate=plate,
            profile=profile,
            load_point={"x": rng.uniform(-15, 15), "y": rng.uniform(-15, 15)},
            N=rng.uniform(-30, 30),
            Mx=rng.choice([-1, 1]) * rng.uniform(1.5, 3),
            My=rng.uniform(-3, 3),
        )
        if _can_be_studied(data):
            return data
