"""What the plate study answers. mm, kN and N/mm²."""

from dataclasses import dataclass
from math import ceil
from typing import Literal

from ..design import Load, Point

PlateVerdict = Literal["holds", "too-thin", "fails", "not-checked"]
Area = tuple[tuple[Point, ...], ...]  # closed lines, to be filled by the even-odd rule

THICKNESSES = (5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0, 60.0)


@dataclass(frozen=True)
class AnchorTension:
    x: float
    y: float
    N: float  # negative in compression, over a gap
    rigid: float  # under a rigid plate


@dataclass(frozen=True)
class StudiedCase:
    index: int  # into the design's loads
    load: Load
    chosen_for: tuple[str, ...]  # empty where all cases are studied
    stress: float
    utilisation: float  # of the anchors, with these tensions
    governing_check: str | None
    rigid_utilisation: float
    compression: float
    anchors: tuple[AnchorTension, ...]

    @property
    def largest_tension(self) -> float:
        return max(anchor.N for anchor in self.anchors)

    @property
    def largest_rigid_tension(self) -> float:
        return max(anchor.rigid for anchor in self.anchors)

    def demand(self, f_y: float) -> float:
        """Of the plate or of the anchors, whichever is higher. The case holds up to 1."""
        return max(self.stress / f_y, self.utilisation)


@dataclass(frozen=True)
class StressMap:
    case: StudiedCase
    levels: tuple[float, ...]  # rising; the last is f_y
    above: tuple[Area, ...]  # where the stress exceeds each level
    peak: Point
    contact: Area


@dataclass(frozen=True)
class PlateStudy:
    verdict: PlateVerdict
    thickness: float | None = None
    f_y: float = 235.0
    cause: str = ""  # why it is not checked
    broke_down: bool = False  # not checked although nothing is missing, so a pass is in doubt
    thickness_needed: float | None = None  # the least of THICKNESSES that holds
    thickness_offered: float | None = None  # where it does not hold: the next thicker that does, or else a thinner
    depth_offered: float | None = None  # the deeper hole with which this plate holds
    cases: tuple[StudiedCase, ...] = ()
    cases_in_design: int = 0
    fire_cases: int = 0  # left out
    maps: tuple[StressMap, ...] = ()  # one for each case
    allowance: float = 0.0  # the share that every stress holds for the grid's error

    @property
    def cases_not_studied(self) -> int:
        """Apart from those of fire."""
        return self.cases_in_design - self.fire_cases - len(self.cases)

    @property
    def stress(self) -> float | None:
        return max((case.stress for case in self.cases), default=None)

    @property
    def utilisation(self) -> float | None:
        return max((case.utilisation for case in self.cases), default=None)

    @property
    def governing_map(self) -> StressMap | None:
        """Of the case that is nearest to either limit, or furthest past it."""
        return max(self.maps, key=lambda one: one.case.demand(self.f_y), default=None)

    @property
    def state(self) -> PlateVerdict | Literal["error"]:
        return "error" if self.broke_down else self.verdict

    @property
    def limits_a_pass(self) -> bool:
        return self.state in ("too-thin", "fails", "error")

    @property
    def headline(self) -> str:
        if self.verdict == "too-thin":
            return f"Plate too thin: needs {self.thickness_offered:g} mm"
        if self.verdict == "holds":
            return "Plate holds in the cases studied" if self.cases_not_studied else "Plate holds"
        return "Plate study fails" if self.verdict == "fails" else "Plate not checked"

    @property
    def finding(self) -> str:
        """What stands after the headline."""
        if self.stress is None or self.utilisation is None:
            return f"{self.cause}."
        stress = f"{ceil(self.stress):,} of {self.f_y:g} N/mm²"
        words = f"At {self.thickness:g} mm its stress is {stress}, and the anchors are at "
        words += f"{ceil(100 * self.utilisation):,}\u00a0% with prying."
        if any(min(case.utilisation, case.rigid_utilisation) > 1 for case in self.cases):
            words += " They fail under a rigid plate too."
        if self.verdict == "fails":
            words += f" No thicker plate up to {THICKNESSES[-1]:g} mm holds"
            words += f", but one of {self.thickness_offered:g} mm does." if self.thickness_offered else "."
        if self.depth_offered:
            words += f" This plate holds with a depth of {self.depth_offered:g} mm."
        if self.cases_not_studied:
            words += f" Not studied: {self.cases_not_studied:,} of {self.cases_in_design:,} load cases,"
            words += " which could be worse for the plate."
        if self.fire_cases:
            words += " Fire is not studied."
        return words

    @property
    def coverage(self) -> str:
        """Which load cases were studied."""
        words = "Every load case is studied."
        if len(self.cases) < self.cases_in_design:
            words = f"Studied: {len(self.cases)} of {self.cases_in_design:,} load cases."
        if self.cases_not_studied:
            words += " They are the extremes under a rigid plate. To study another, give it a design of its own."
        if self.fire_cases:
            words += " Fire cases are left out: the plate’s hot strength is not checked."
        return words

    @property
    def summary(self) -> str:
        return f"{self.headline}{':' if self.verdict == 'not-checked' else '.'} {self.finding}"
