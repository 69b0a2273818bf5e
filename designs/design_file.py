"""The design file: its keys, defaults and limits."""

import unicodedata
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag

from .engine.design import CONCRETE_CLASSES, Exposure, Face, Hole, Method, Shape, Situation, System
from .problems import AS_NUMBER, AS_WORD, BY_CODE, BY_VALUES

FORMAT = 1
MAX_LOADS = 10_000
MAX_ANCHORS_PER_DIRECTION = 10


def _one_line(text: str) -> str:
    if not text.isprintable():
        if any(unicodedata.category(letter) in ("Cc", "Cs") and not letter.isspace() for letter in text):
            raise ValueError("must not hold control characters")
        return "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in text)
    return text


def _not_a_flag(value: Any) -> Any:
    return str(value) if isinstance(value, bool) else value


Text = Annotated[str, Field(max_length=300), AfterValidator(_one_line)]
Length = Annotated[float, Field(ge=1, le=100_000)]
AnchorLength = Annotated[float, Field(ge=1, le=5_000)]
Action = Annotated[float, Field(ge=-1e6, le=1e6)]
Resistance = Annotated[float, Field(ge=0.001, le=1e9)]
PartialFactor = Annotated[float, Field(ge=1, le=5)]
Offset = Annotated[float, Field(ge=-100_000, le=100_000)]
Stress = Annotated[float, Field(ge=0.01, le=100)]
Temperature = Annotated[float, Field(ge=-100, le=1_000)]
PullOut = Annotated[
    Annotated[Resistance, Tag(AS_NUMBER)] | Annotated[Literal["not-decisive"], Tag(AS_WORD)],
    Discriminator(lambda value: AS_WORD if isinstance(value, str) else AS_NUMBER),
]
Spacings = Annotated[list[Length], Field(max_length=MAX_ANCHORS_PER_DIRECTION - 1)]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


class OwnBond(Part):
    """Bond strengths at C20/25, in N/mm²."""

    tau_Rk_ucr: Stress
    tau_Rk_cr: Stress | None = None
    psi0_sus: Annotated[float, Field(ge=0.1, le=1)] = 0.6


class OwnSeismicCategory(Part):
    """N_Rk_p for a mechanical anchor, tau_Rk for a bonded one. Shear values are before α_gap."""

    N_Rk_s: Resistance
    N_Rk_p: Resistance | None = None
    tau_Rk: Stress | None = None
    V_Rk_s: Resistance | None = None
    V_Rk_s_filled: Resistance | None = None


class OwnSeismic(Part):
    C1: OwnSeismicCategory | None = None
    C2: OwnSeismicCategory | None = None


class OwnFireRating(Part):
    N_Rk_s: Resistance
    V_Rk_s: Resistance


class OwnFire(Part):
    R30: OwnFireRating | None = None
    R60: OwnFireRating | None = None
    R90: OwnFireRating | None = None
    R120: OwnFireRating | None = None


class OwnAnchor(Part):
    """Any anchor, by the characteristic values of its assessment. mm, mm², kN and Nm."""

    name: Text | None = None
    d: AnchorLength
    d_nom: AnchorLength
    h_ef: AnchorLength
    A_s: Annotated[float, Field(ge=1, le=100_000)]
    h_min: AnchorLength
    c_min: AnchorLength
    s_min: AnchorLength
    N_Rk_s: Resistance
    gamma_Ms_N: PartialFactor
    V_Rk_s: Resistance
    gamma_Ms_V: PartialFactor
    k7: Annotated[float, Field(ge=0.1, le=1)]
    k8: Annotated[float, Field(ge=0.1, le=10)]
    gamma_inst: PartialFactor
    N_Rk_p_ucr: PullOut | None = None  # required unless bonded
    c_cr_sp: AnchorLength
    N_Rk_p_cr: PullOut | None = None
    l_f: AnchorLength | None = None
    k_cr: Annotated[float, Field(ge=1, le=20)] = 7.7
    k_ucr: Annotated[float, Field(ge=1, le=20)] = 11.0
    psi_c_exponent: Annotated[float, Field(ge=0, le=1)] = 0.0
    N0_Rk_sp: Resistance | None = None
    M0_Rk_s: Resistance | None = None
    d_0: AnchorLength | None = None
    bond: OwnBond | None = None
    seismic: OwnSeismic | None = None
    fire: OwnFire | None = None


class EdgeDistances(Part):
    """From the nearest anchor's axis, in mm. Absent or null: no edge."""

    left: Length | None = None
    right: Length | None = None
    bottom: Length | None = None
    top: Length | None = None


class ConcreteMember(Part):
    strength_class: Literal[CONCRETE_CLASSES] = Field(alias="class")  # type: ignore[valid-type]
    thickness: Length
    cracked: bool = True
    edges: Annotated[EdgeDistances, BeforeValidator(lambda edges: {} if edges is None else edges)] = EdgeDistances()
    dense_reinforcement: bool = True
    splitting_reinforcement: bool = False
    edge_reinforcement: bool = False
    hollow_core_wall: Length | None = None
    gamma_c: PartialFactor = 1.5
    face: Face = "floor"
    fixed: bool = False


class AnchorLayout(Part):
    """Successive spacings in mm, from −x and from −y."""

    sx: Spacings = []
    sy: Spacings = []


class BasePlate(Part):
    lx: Length | None = None
    ly: Length | None = None
    thickness: Annotated[float, Field(gt=0, le=1_000)] | None = None
    grout: Annotated[float, Field(ge=0, le=1_000)] = 0.0
    restrained: bool = False
    holes_filled: bool = False
    offset_x: Offset = 0.0
    offset_y: Offset = 0.0
    gap: Annotated[float, Field(ge=0, le=1_000)] = 0.0
    clamped: bool = False
    shear_key: bool = False
    edge_with_lever_arm: bool = False
    f_y: Annotated[float, Field(ge=50, le=1_500)] = 235.0


class WhereLoadsAct(Part):
    """In mm, from the anchors' centroid and above the plate."""

    x: Offset = 0.0
    y: Offset = 0.0
    z: Offset = 0.0


class SteelProfile(Part):
    """In mm: b along x and h along y before turning; t the wall or flange, t_w the web."""

    shape: Shape
    b: AnchorLength
    h: AnchorLength | None = None
    t: Annotated[float, Field(ge=0.5, le=1_000)] | None = None
    t_w: Annotated[float, Field(ge=0.5, le=1_000)] | None = None
    turned: Annotated[Literal[0, 90, 180, 270], BeforeValidator(_not_a_flag)] = 0
    name: Text | None = None


class IntendedUse(Part):
    exposure: Exposure = "dry"
    system: System = "determinate"
    sustained: Annotated[float, Field(ge=0, le=1)] = 1.0
    temperature_long: Temperature = 24.0
    temperature_short: Temperature = 40.0
    hole: Hole = "hammer"
    fire_on_edges: bool = True


class LoadRow(Part):
    """Design actions at the load point, in kN and kNm. N > 0 is tension. Without a situation, a case is static."""

    name: Text = ""
    N: Action = 0.0
    Vx: Action = 0.0
    Vy: Action = 0.0
    Mx: Action = 0.0
    My: Action = 0.0
    T: Action = 0.0
    factor: Annotated[float, Field(gt=0, le=1_000)] = 1.0
    situation: Situation | None = None


class Labels(Part):
    """Printed on the note."""

    project: Text = ""
    connection: Text = ""
    revision: Text = ""
    author: Text = ""


class LoadSource(Part):
    """Where imported loads came from, and how they were read."""

    file: Text = ""
    mapping: Text = ""
    node: Text | None = None
    warnings: Annotated[list[Text], Field(max_length=20)] | None = None


AnchorChoice = Annotated[
    Annotated[Text, Tag(BY_CODE)] | Annotated[OwnAnchor, Tag(BY_VALUES)],
    Discriminator(lambda value: BY_VALUES if isinstance(value, dict | OwnAnchor) else BY_CODE),
]


class DesignFile(Part):
    format: Annotated[Literal[1], BeforeValidator(_not_a_flag)] = 1
    method: Method = "auto"
    anchor: AnchorChoice | None = None
    finish: Text | None = None
    concrete: ConcreteMember
    layout: AnchorLayout = AnchorLayout()
    plate: BasePlate = BasePlate()
    use: IntendedUse = IntendedUse()
    loads: Annotated[list[LoadRow], Field(min_length=1, max_length=MAX_LOADS)]
    labels: Labels | None = None
    load_source: LoadSource | None = None
    depth: AnchorLength | None = None
    target_utilisation: Annotated[float, Field(ge=0.1, le=1)] | None = None
    load_point: WhereLoadsAct = WhereLoadsAct()
    profile: SteelProfile | None = None
