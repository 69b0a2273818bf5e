"""All that the engine and the note know of one anchor at one depth. Lengths in mm, forces in kN.

A value for cracked concrete is None where the anchor has none.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from math import floor, pi
from typing import Final, Literal

from .design import Exposure, Hole, System
from .formula import ByDepth, maximum
from .soundness import unusable

# Rows of (argument, value), in rising order of the argument.
Table = tuple[tuple[float, float], ...]

NOT_DECISIVE: Final = "not-decisive"
PullOut = float | Literal["not-decisive"]
Form = Literal["", "wedge", "screw", "undercut", "bonded", "drop-in"]

DEPTH_STEP = 10  # mm


@dataclass(frozen=True)
class Notice:
    code: str
    message: str
    prominent: bool = False  # belongs beside the verdict, in the ranking too


@dataclass(frozen=True)
class Finish:
    code: str
    name: str
    exposure: Exposure  # the harshest that it suits
    torque: float | None = None  # Nm
    assessment: "Assessment | None" = None  # all values in this finish, where they differ by finish


@dataclass(frozen=True)
class Article:
    """Something to order."""

    finish: str  # its code
    name: str
    length: float
    fixture_thickness: float | None = None  # the most that it clamps at this depth
    order_code: str = ""


@dataclass(frozen=True)
class Source:
    values: str  # which of them it gives
    source: str
    standing: str  # "maker" or "second-hand"


@dataclass(frozen=True)
class Provenance:
    """Where a product's figures come from."""

    assessment: str = ""  # its number and edition
    sources: tuple[Source, ...] = ()
    safe_side: tuple[str, ...] = ()  # estimates and lower bounds
    checked_by: str = ""  # who compared the product with its current assessment
    checked_on: str = ""  # ISO date


@dataclass(frozen=True)
class Erratum:
    """A misprint in the sheet. `field` names the corrected attribute of the classes below, or is empty."""

    field: str
    subject: str
    printed: str
    used: str
    reason: str


@dataclass(frozen=True)
class DistanceSet:
    """Least distances that hold together: c_min needs s_at_c_min, and s_min needs c_at_s_min."""

    h_min: float
    c_min: float
    s_at_c_min: float
    s_min: float
    c_at_s_min: float
    cracked: bool | None = None  # None: in both states


@dataclass(frozen=True)
class Bond:
    """Bond strengths at C20/25 in N/mm², for one kind of hole up to two temperatures."""

    tau_Rk_ucr: float
    tau_Rk_cr: float | None = None
    psi0_sus: float = 0.6
    hole: Hole = "hammer"
    temperature_long: float = 24.0
    temperature_short: float = 40.0
    gamma_inst: float | None = None  # None: the assessment's
    psi_c_exponent: float | None = None


@dataclass(frozen=True)
class DepthRange:
    h_ef_min: float
    h_ef_max: float
    h_min: float  # of the member, at any depth
    h_min_over: float  # the member's least thickness beyond h_ef

    def h_min_at(self, h_ef: ByDepth) -> ByDepth:
        return maximum(self.h_min, h_ef + self.h_min_over)

    @cached_property
    def steps(self) -> tuple[float, ...]:
        """The depths that a search tries."""
        first, last = floor(self.h_ef_min / DEPTH_STEP) + 1, floor(self.h_ef_max / DEPTH_STEP)
        return float(self.h_ef_min), *(float(step * DEPTH_STEP) for step in range(first, last + 1))


@dataclass(frozen=True)
class SeismicValues:
    """A mechanical anchor has N_Rk_p, a bonded one tau_Rk. Shear values are before α_gap."""

    category: Literal["C1", "C2"]
    N_Rk_s: float | None = None
    N_Rk_p: float | None = None
    tau_Rk: float | None = None
    V_Rk_s: float | None = None
    V_Rk_s_filled: float | None = None


@dataclass(frozen=True)
class FireValues:
    minutes: int
    N_Rk_s: float
    V_Rk_s: float


@dataclass(frozen=True)
class Assessment:
    """Characteristic values from a European Technical Assessment, for EN 1992-4.

    A bonded anchor has no pull-out values. With a range of depths it has no c_cr_sp either, and its bond may hold
    gamma_inst.
    """

    N_Rk_s: float
    gamma_Ms_N: float
    V_Rk_s: float
    gamma_Ms_V: float
    k7: float
    k8: float
    gamma_inst: float | None
    N_Rk_p_ucr: PullOut | None
    c_cr_sp: float | None
    N_Rk_p_cr: PullOut | None = None
    l_f: float | None = None
    k_cr: float = 7.7
    k_ucr: float = 11.0
    psi_c_exponent: float = 0.0
    N0_Rk_sp: float | None = None
    M0_Rk_s: float | None = None  # Nm
    seismic: tuple[SeismicValues, ...] = ()
    fire: tuple[FireValues, ...] = ()


@dataclass(frozen=True)
class SimplifiedTables:
    """Design values at C20/25 for Würth's simplified method. They also suffice for EN 1992-4."""

    N_Rd_s: float  # Table 1
    N_Rd_p_ucr: float  # Table 2
    N_Rd_c_ucr: float  # Table 4
    N_Rd_sp: float  # Table 9
    c_cr_sp: float  # Table 10
    V_Rd_s: float  # Table 15
    k8: float  # Table 16
    f_b: Table  # by f_ck
    V_Rd_c_ucr: Table = ()  # Table 17, by c1
    V_Rd_c_cr: Table = ()
    N_Rd_p_cr: float | None = None
    N_Rd_c_cr: float | None = None
    k7: float = 1.0
    psi_c_exponent: float = 0.5
    M_Rd_s: float | None = None  # Nm


@dataclass(frozen=True)
class CCTables:
    """Design values for the CC method of Ramset and SPIT, at the class where f_b is 1.

    Pry-out, edge and steel shear are None for an anchor whose shear counts as tension.
    """

    N_Rd_s: float
    N_Rd_c_ucr: float
    f_b: Table  # by f_ck
    f_beta: Table  # by the angle in degrees
    N_Rd_c_cr: float | None = None
    N_Rd_p_ucr: float | None = None
    N_Rd_p_cr: float | None = None
    shear_as_tension: bool = False
    V_Rd_s: float | None = None
    V_Rd_cp_ucr: float | None = None
    V_Rd_cp_cr: float | None = None
    V_Rd_c_ucr: float | None = None
    V_Rd_c_cr: float | None = None
    c_ref: float | None = None  # the edge distance at which V_Rd_c holds
    hollow_core: Table = ()  # recommended load by wall thickness
    hollow_core_distance: float = 0.0  # least edge distance and spacing there


@dataclass(frozen=True)
class Installation:
    drill_depth: float | None = None
    h_nom: float | None = None
    clearance_hole: float | None = None
    steps: tuple[str, ...] = ()
    approvals: tuple[str, ...] = ()
    t_fix_max: float | None = None  # the most plate and stand-off that any made length takes


@dataclass(frozen=True)
class Anchor:
    """An anchor has an assessment, one sheet's tables, or both."""

    code: str
    name: str  # without the maker: "W-BS 10/68"
    d: float
    d_nom: float  # outside diameter
    h_ef: float
    A_s: float
    h_min: float
    c_min: float
    s_min: float
    assessment: Assessment | None = None
    simplified: SimplifiedTables | None = None
    cc: CCTables | None = None
    maker: str = ""
    product: str = ""  # the product's code
    kind: str = ""  # "Concrete screw"
    own: bool = False  # entered by the user
    withdrawn: bool = False
    price: float | None = None
    finishes: tuple[Finish, ...] = ()  # plainest first
    min_system: System = "determinate"
    dry_only: bool = False
    notices: tuple[Notice, ...] = ()  # shown with every result, such as the bolt that a drop-in needs
    errata: tuple[Erratum, ...] = ()
    installation: Installation = Installation()
    d_0: float | None = None  # the drill, where it is not d_nom
    form: Form = ""  # for drawing and ordering
    nut: bool = False  # listed for a plate that stands on nuts
    size_means: str = ""  # what the numbers in its name are: "diameter and h_nom"
    distances: tuple[DistanceSet, ...] = ()  # h_min, c_min and s_min are then the least of all sets
    bond: tuple[Bond, ...] = ()
    depths: DepthRange | None = None  # h_ef, h_min and the hole's depth are those of h_ef_min until `at_depth`
    depth_is_set: bool = False
    articles: tuple[Article, ...] = ()
    provenance: Provenance = Provenance()

    @property
    def title(self) -> str:
        return f"{self.maker} {self.name}".strip()

    @property
    def drill(self) -> float:
        return self.d_0 or self.d_nom

    @property
    def drilled_volume(self) -> float:
        """In cm³: the measure of "least drilling"."""
        return pi / 4 * self.drill**2 * (self.installation.drill_depth or self.h_ef) / 1000

    @property
    def depth_is_open(self) -> bool:
        return self.depths is not None and not self.depth_is_set

    def in_finish(self, finish: Finish | None) -> "Anchor":
        if finish is None or finish.assessment is None or finish.assessment is self.assessment:
            return self
        if finish.code not in self._finished:
            self._finished[finish.code] = replace(self, assessment=finish.assessment)
        return self._finished[finish.code]

    def at_depth(self, h_ef: float) -> "Anchor":
        """A bonded anchor that is verified at this depth, unless the design names another."""
        if self.depths is None:
            raise ValueError(f"{self.title} has only one depth.")
        if self.depth_is_set and h_ef == self.h_ef:
            return self
        if (found := self._deepened.get(h_ef)) is None:
            found = replace(
                self,
                h_ef=h_ef,
                h_min=self.depths.h_min_at(h_ef),
                installation=replace(self.installation, drill_depth=h_ef),
                depth_is_set=True,
            )
            if not self.depth_is_set and h_ef in self.depths.steps:  # the rest are too many to keep
                self._deepened[h_ef] = found
        return found

    def at_any_depth(self) -> "Anchor":
        """Undoes `at_depth`, so that the depth is searched again."""
        if self.depths is None or not self.depth_is_set:
            return self
        return replace(self.at_depth(self.depths.h_ef_min), depth_is_set=False)

    @cached_property
    def _finished(self) -> dict[str, "Anchor"]:
        return {}

    @cached_property
    def _deepened(self) -> dict[float, "Anchor"]:
        return {}

    def __getstate__(self) -> dict[str, object]:
        """Without the variants kept above, which would go with every result to another process."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def unusable_values(self) -> tuple[str, ...]:
        """Names of values that are missing, not finite or not positive. Such an anchor never passes."""
        return tuple(dict.fromkeys(unusable(self)))
