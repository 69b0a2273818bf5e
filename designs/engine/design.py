"""What the engineer describes. Lengths in mm, forces in kN, moments in kNm."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from math import hypot, inf
from typing import Any, Literal, NamedTuple

Method = Literal["auto", "datasheet", "en1992-4"]
Exposure = Literal["dry", "external", "aggressive"]
System = Literal["determinate", "indeterminate", "multiple-non-structural"]
Hole = Literal["hammer", "flooded", "cored"]
Face = Literal["floor", "wall", "soffit"]
Shape = Literal["i", "channel", "angle", "rhs", "chs", "flat"]
Situation = Literal["static", "seismic-c1", "seismic-c2", "fire-r30", "fire-r60", "fire-r90", "fire-r120"]

# Both in rising order.
EXPOSURES: tuple[Exposure, ...] = ("dry", "external", "aggressive")
SYSTEMS: tuple[System, ...] = ("determinate", "indeterminate", "multiple-non-structural")

CONCRETE_CLASSES = (
    "C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50",
    "C45/55", "C50/60", "C55/67", "C60/75", "C70/85", "C80/95", "C90/105",
)  # fmt: skip

Point = tuple[float, float]


class Rectangle(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)

    def cut_to(self, other: "Rectangle") -> "Rectangle":
        return Rectangle(max(self.x0, other.x0), max(self.y0, other.y0), min(self.x1, other.x1), min(self.y1, other.y1))


class Edges(NamedTuple):
    """Distances from the nearest anchor's axis. No edge is infinitely far away."""

    left: float = inf
    right: float = inf
    bottom: float = inf
    top: float = inf


@dataclass(frozen=True)
class Concrete:
    strength_class: str
    thickness: float
    cracked: bool = True
    edges: Edges = field(default_factory=Edges)
    dense_reinforcement: bool = True
    splitting_reinforcement: bool = False
    edge_reinforcement: bool = False
    hollow_core_wall: float | None = None
    gamma_c: float = 1.5
    face: Face = "floor"
    fixed: bool = False  # the member keeps its size when the layout changes

    @cached_property
    def f_ck(self) -> float:
        return float(self.strength_class[1:].partition("/")[0])


@dataclass(frozen=True)
class Layout:
    """A rectangular grid. Coordinates are measured from the anchors' centroid."""

    sx: tuple[float, ...] = ()
    sy: tuple[float, ...] = ()

    @cached_property
    def xs(self) -> tuple[float, ...]:
        return _centred(self.sx)

    @cached_property
    def ys(self) -> tuple[float, ...]:
        return _centred(self.sy)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """Along x first, from the bottom left. Anchor number 1 is the first."""
        return tuple((x, y) for y in self.ys for x in self.xs)

    @cached_property
    def count(self) -> int:
        return len(self.points)


def _centred(spacings: tuple[float, ...]) -> tuple[float, ...]:
    positions = list(accumulate(spacings, initial=0.0))
    centre = sum(positions) / len(positions)
    return tuple(position - centre for position in positions)


@dataclass(frozen=True)
class Plate:
    lx: float | None = None
    ly: float | None = None
    thickness: float | None = None
    grout: float = 0.0
    restrained: bool = False
    holes_filled: bool = False
    offset_x: float = 0.0
    offset_y: float = 0.0
    gap: float = 0.0
    clamped: bool = False
    shear_key: bool = False
    edge_with_lever_arm: bool = False
    f_y: float = 235.0

    @property
    def stand_off(self) -> float:
        """The bed or the gap."""
        return self.gap or self.grout


@dataclass(frozen=True)
class Profile:
    """The steel section on the plate. `footprint.py` gives its shape."""

    shape: Shape
    b: float
    h: float  # equals b for a tube
    t: float | None = None
    t_w: float | None = None
    turned: int = 0
    name: str = ""  # "IPE 200"


class LoadPoint(NamedTuple):
    """From the anchors' centroid, and above the plate."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0


@dataclass(frozen=True)
class Use:
    exposure: Exposure = "dry"
    system: System = "determinate"
    sustained: float = 1.0
    temperature_long: float = 24.0
    temperature_short: float = 40.0
    hole: Hole = "hammer"
    fire_on_edges: bool = True


class Load(NamedTuple):
    """Design actions, with the row's factor already applied."""

    name: str = ""
    N: float = 0.0
    Vx: float = 0.0
    Vy: float = 0.0
    Mx: float = 0.0
    My: float = 0.0
    T: float = 0.0

    @property
    def situation(self) -> Situation:
        return "static"

    def during(self, situation: Situation) -> "Load":
        if situation == "static":
            return self if type(self) is Load else Load(*self)
        special = _SpecialLoad(*self)
        special._situation = situation
        return special

    def scaled(self, factor: float) -> "Load":
        return self.weighted(factor, factor)

    def weighted(self, tension: float, shear: float) -> "Load":
        """N, Mx and My times `tension`, and the rest times `shear`."""
        name, N, Vx, Vy, Mx, My, T = self
        load = Load(name, tension * N, shear * Vx, shear * Vy, tension * Mx, tension * My, shear * T)
        return load.during(self.situation)


class _SpecialLoad(Load):
    """A load that is not static. Its situation is no field, since released programs unpack a load into seven."""

    _situation: Situation

    @property
    def situation(self) -> Situation:
        return self._situation

    def _replace(self, **changes: Any) -> Load:  # type: ignore[override]
        return Load(*self)._replace(**changes).during(self.situation)

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) is True and getattr(other, "situation", None) == self.situation

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Load.__hash__


@dataclass(frozen=True)
class Design:
    concrete: Concrete
    loads: tuple[Load, ...]  # at the anchors' centroid
    layout: Layout = Layout()
    plate: Plate = Plate()
    use: Use = Use()
    method: Method = "auto"
    finish: str | None = None
    depth: float | None = None  # of a bonded catalogue anchor; None: searched
    target: float = 1.0  # the utilisation that ranking, depth and remedies aim for. The verdict ignores it
    load_point: LoadPoint = field(default_factory=LoadPoint)
    profile: Profile | None = None
    entered: tuple[Load, ...] = ()  # the loads at the load point, where `load_point.py` has moved them
    unmarked: tuple[str, ...] = ()  # static only by default, though their names suggest another situation
    import_warnings: tuple[str, ...] = ()

    @property
    def loads_as_entered(self) -> tuple[Load, ...]:
        return self.entered or self.loads

    @cached_property
    def situations(self) -> tuple[Situation, ...]:
        return tuple(dict.fromkeys(load.situation for load in self.loads))

    @cached_property
    def is_static(self) -> bool:
        return self.situations == ("static",)

    @cached_property
    def situations_with_shear(self) -> frozenset[Situation]:
        return frozenset(load.situation for load in self.loads if load.Vx or load.Vy or load.T)

    @cached_property
    def bends_a_single_row(self) -> bool:
        """A moment about the line on which all anchors stand."""
        row, column = not self.layout.sy, not self.layout.sx
        return (row or column) and any((row and load.Mx) or (column and load.My) for load in self.loads)

    @cached_property
    def member(self) -> Rectangle:
        """The concrete in plan; a side without an edge lies at infinity."""
        xs, ys, edges = self.layout.xs, self.layout.ys, self.concrete.edges
        return Rectangle(xs[0] - edges.left, ys[0] - edges.bottom, xs[-1] + edges.right, ys[-1] + edges.top)

    @cached_property
    def plate_outline(self) -> Rectangle | None:
        """The plate in plan, if its size is given."""
        if self.plate.lx is None or self.plate.ly is None:
            return None
        xs, ys = self.layout.xs, self.layout.ys
        x, y = (xs[0] + xs[-1]) / 2 + self.plate.offset_x, (ys[0] + ys[-1]) / 2 + self.plate.offset_y
        return Rectangle(x - self.plate.lx / 2, y - self.plate.ly / 2, x + self.plate.lx / 2, y + self.plate.ly / 2)

    @cached_property
    def rim_distance(self) -> float:
        """From the outermost anchors to the plate's rim, at the least."""
        if (plate := self.plate_outline) is None:
            return inf
        xs, ys = self.layout.xs, self.layout.ys
        return min(xs[0] - plate.x0, plate.x1 - xs[-1], ys[0] - plate.y0, plate.y1 - ys[-1])

    @property
    def work(self) -> int:
        """Load cases times anchors, with which the time to verify it grows."""
        return len(self.loads) * self.layout.count

    @cached_property
    def has_shear(self) -> bool:
        return any(load.Vx or load.Vy or load.T for load in self.loads)

    @cached_property
    def is_pressed(self) -> bool:
        return any(load.N < 0 for load in self.loads)

    @cached_property
    def is_centric(self) -> bool:
        return not any(load.Mx or load.My or load.T for load in self.loads)

    @cached_property
    def is_unloaded(self) -> bool:
        return not any(any(load[1:]) for load in self.loads)

    @cached_property
    def largest_resultant(self) -> float:
        """Of tension and shear on the whole connection."""
        return max(hypot(max(load.N, 0), load.Vx, load.Vy) for load in self.loads)
