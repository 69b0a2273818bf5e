"""All that the engine and the note know of one anchor at one depth. Lengths in mm, forces in kN.

A value for cracked concrete is None where the anchor has none.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from math import inf, pi

from .design import Exposure, System

# Rows of (argument, value), in rising order of the argument.
Table = tuple[tuple[float, float], ...]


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


@dataclass(frozen=True)
class Erratum:
    """A misprint in the sheet. `field` names the corrected attribute of the classes below, or is empty."""

    field: str
    subject: str
    printed: str
    used: str
    reason: str


@dataclass(frozen=True)
class Assessment:
    """Characteristic values from a European Technical Assessment, for EN 1992-4."""

    N_Rk_s: float
    gamma_Ms_N: float
    V_Rk_s: float
    gamma_Ms_V: float
    k7: float
    k8: float
    gamma_inst: float
    N_Rk_p_ucr: float
    c_cr_sp: float
    N_Rk_p_cr: float | None = None
    l_f: float | None = None
    k_cr: float = 7.7
    k_ucr: float = 11.0
    psi_c_exponent: float = 0.0
    N0_Rk_sp: float | None = None
    M0_Rk_s: float | None = None  # Nm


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


@dataclass(frozen=True)
class Anchor:
    """An anchor has an assessment, one sheet's tables, or both."""

    code: str
    name: str  # without the maker: "W-BS 10/68"
    d: float
    d_nom: float  # outside diameter, which is the drill's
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

    @property
    def title(self) -> str:
        return f"{self.maker} {self.name}".strip()

    @property
    def drilled_volume(self) -> float:
        """In cm³: the measure of "least drilling"."""
        return pi / 4 * self.d_nom**2 * (self.installation.drill_depth or self.h_ef) / 1000

    @cached_property
    def unusable_values(self) -> tuple[str, ...]:
        """Names of values that are missing, not finite or not positive. Such an anchor never passes."""
        values: dict[str, object] = {
            name: getattr(self, name) for name in ("d", "d_nom", "h_ef", "A_s", "h_min", "c_min", "s_min")
        }
        needed = set(values)
        for block in (self.assessment, self.simplified, self.cc):
            if block:
                values |= {f"{type(block).__name__}.{name}": value for name, value in vars(block).items()}
                needed |= {f"{type(block).__name__}.{name}" for name in _needed(block)}
        return tuple(
            name.rpartition(".")[2]
            for name, value in values.items()
            if (value in (None, ()) and name in needed) or not _is_sound(name, value)
        )


def _needed(block: Assessment | SimplifiedTables | CCTables) -> list[str]:
    names = [field.name for field in fields(block) if field.default not in (None, ())]
    if isinstance(block, SimplifiedTables) and block.N_Rd_p_cr is not None:
        names.append("N_Rd_c_cr")
    if isinstance(block, CCTables):
        cracked = block.N_Rd_c_cr is not None
        if cracked and block.N_Rd_p_ucr is not None:
            names.append("N_Rd_p_cr")
        if not block.shear_as_tension:
            names += ["V_Rd_s", "V_Rd_cp_ucr", "V_Rd_c_ucr", "c_ref"]
            names += ["V_Rd_cp_cr", "V_Rd_c_cr"] if cracked else []
        else:
            names.remove("f_beta")
    return names


def _is_sound(name: str, value: object) -> bool:
    if isinstance(value, tuple):
        return all(0 <= argument < inf and 0 < entry < inf for argument, entry in value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return True
    return 0 < value < inf or (value == 0 and name.endswith(("psi_c_exponent", "hollow_core_distance")))
