"""The design file: its keys, defaults and limits. Form, file and command all pass through here."""

import unicodedata
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Annotated, Any, Literal, NamedTuple, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    ValidationError,
)
from pydantic_core import ErrorDetails

from .engine.design import CONCRETE_CLASSES, Exposure, Method, System

FORMAT = 1
MAX_LOADS = 10_000
MAX_ANCHORS_PER_DIRECTION = 10
_MAX_PROBLEMS = 50


class Problem(NamedTuple):
    key: str  # "loads[3].Vx"; empty for the file as a whole
    message: str

    def __str__(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message


class DesignError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)[:_MAX_PROBLEMS]
        super().__init__("\n".join(map(str, self.problems)))

    def __reduce__(self) -> tuple[Any, ...]:
        return DesignError, (self.problems,)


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
Spacings = Annotated[list[Length], Field(max_length=MAX_ANCHORS_PER_DIRECTION - 1)]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


class OwnAnchor(_Part):
    """Any mechanical anchor, by the characteristic values of its assessment. mm, mm², kN and Nm."""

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
    N_Rk_p_ucr: Resistance
    c_cr_sp: AnchorLength
    N_Rk_p_cr: Resistance | None = None
    l_f: AnchorLength | None = None
    k_cr: Annotated[float, Field(ge=1, le=20)] = 7.7
    k_ucr: Annotated[float, Field(ge=1, le=20)] = 11.0
    psi_c_exponent: Annotated[float, Field(ge=0, le=1)] = 0.0
    N0_Rk_sp: Resistance | None = None
    M0_Rk_s: Resistance | None = None


class EdgeDistances(_Part):
    """From the nearest anchor's axis, in mm. Absent or null: no edge."""

    left: Length | None = None
    right: Length | None = None
    bottom: Length | None = None
    top: Length | None = None


class ConcreteMember(_Part):
    strength_class: Literal[CONCRETE_CLASSES] = Field(alias="class")  # type: ignore[valid-type]
    thickness: Length
    cracked: bool = True
    edges: Annotated[EdgeDistances, BeforeValidator(lambda edges: {} if edges is None else edges)] = EdgeDistances()
    dense_reinforcement: bool = True
    splitting_reinforcement: bool = False
    edge_reinforcement: bool = False
    hollow_core_wall: Length | None = None
    gamma_c: PartialFactor = 1.5


class AnchorLayout(_Part):
    """Successive spacings in mm, from −x and from −y."""

    sx: Spacings = []
    sy: Spacings = []


class BasePlate(_Part):
    lx: Length | None = None
    ly: Length | None = None
    thickness: Annotated[float, Field(gt=0, le=1_000)] | None = None
    grout: Annotated[float, Field(ge=0, le=1_000)] = 0.0
    restrained: bool = False
    holes_filled: bool = False


class IntendedUse(_Part):
    exposure: Exposure = "dry"
    system: System = "determinate"


class LoadRow(_Part):
    """Design actions at the anchors' centroid, in kN and kNm. N > 0 is tension."""

    name: Text = ""
    N: Action = 0.0
    Vx: Action = 0.0
    Vy: Action = 0.0
    Mx: Action = 0.0
    My: Action = 0.0
    T: Action = 0.0
    factor: Annotated[float, Field(gt=0, le=1_000)] = 1.0


class Labels(_Part):
    """Printed on the note."""

    project: Text = ""
    connection: Text = ""
    revision: Text = ""
    author: Text = ""


class LoadSource(_Part):
    """Where imported loads came from, and how they were read."""

    file: Text = ""
    mapping: Text = ""


_CODE, _OWN = "by code", "by values"
AnchorChoice = Annotated[
    Annotated[Text, Tag(_CODE)] | Annotated[OwnAnchor, Tag(_OWN)],
    Discriminator(lambda value: _OWN if isinstance(value, dict | OwnAnchor) else _CODE),
]


class DesignFile(_Part):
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


def validate(data: object) -> DesignFile:
    try:
        file = DesignFile.model_validate(data)
    except ValidationError as error:
        raise DesignError(map(_problem, error.errors(include_url=False)[:_MAX_PROBLEMS])) from None
    if problems := list(_contradictions(file)):
        raise DesignError(problems)
    return file


def _contradictions(file: DesignFile) -> Iterator[Problem]:
    plate, layout, concrete = file.plate, file.layout, file.concrete
    has_moment = any(load.Mx or load.My for load in file.loads)
    for key, size, span in (("plate.lx", plate.lx, sum(layout.sx)), ("plate.ly", plate.ly, sum(layout.sy))):
        if size is None:
            if has_moment:
                yield Problem(key, "is required with a moment Mx or My")
        elif size < span + 2:
            yield Problem(key, f"does not cover the anchors: it must reach beyond their span of {span:g} mm")
    if plate.grout and plate.thickness is None:
        yield Problem("plate.thickness", "is required with a mortar bed")
    if concrete.hollow_core_wall and concrete.hollow_core_wall > concrete.thickness:
        yield Problem("concrete.hollow_core_wall", "must not exceed the slab's thickness")
    if isinstance(file.anchor, OwnAnchor) and file.finish is not None:
        yield Problem("finish", "does not apply to an own anchor")
    if not (layout.sx or layout.sy):
        for index, load in enumerate(file.loads):
            if load.T:
                yield Problem(f"loads[{index}].T", "a single anchor cannot take torsion")


_MESSAGES = {
    "missing": "is required",
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "bool_type": "must be true or false",
    "string_type": "must be text",
    "string_unicode": "must be valid text",
    "list_type": "must be a list",
    "model_type": "must be an object with keys",
    "too_short": "needs at least one load case",
    "string_too_long": "must be at most {max_length} characters long",
    "too_long": "must have at most {max_length} entries",
    "greater_than": "must be greater than {gt:,.10g}",
    "greater_than_equal": "must be at least {ge:,.10g}",
    "less_than_equal": "must be at most {le:,.10g}",
    "literal_error": "must be {expected}",
    "value_error": "{error}",
}


def _problem(error: ErrorDetails) -> Problem:
    path = [part for index, part in enumerate(error["loc"]) if not (index == 1 and part in (_CODE, _OWN))]
    key = "".join(f"[{part}]" if isinstance(part, int) else f".{shown(part)}" for part in path).removeprefix(".")
    if error["type"] == "extra_forbidden":
        close = get_close_matches(str(path[-1])[:60], _keys_beside(path), n=1, cutoff=0.5)
        message = f"is not a known key; did you mean '{close[0]}'?" if close else "is not a known key"
    elif error["type"] == "too_long" and key.startswith("layout"):
        message = f"gives more than {MAX_ANCHORS_PER_DIRECTION} anchors in a direction"
    elif error["type"] == "too_long" and key == "loads":
        message = f"must have at most {MAX_LOADS:,} load cases"
    elif key == "format":
        message = f"must be {FORMAT}; a later format needs a later release of Holdfast"
    elif not key:
        message = "A design must be an object with keys."
    else:
        template = _MESSAGES.get(error["type"])
        message = template.format(**error.get("ctx", {})) if template else error["msg"]
    return Problem(key, message)


def shown(text: str) -> str:
    """A user's word, fit to quote in a message."""
    return "".join(letter if letter.isprintable() else "?" for letter in text[:60])


def _keys_beside(path: list[str | int]) -> list[str]:
    def models(annotation: Any) -> Iterator[type[BaseModel]]:
        if isinstance(annotation, type) and issubclass(annotation, BaseModel):
            yield annotation
        for argument in get_args(annotation):
            yield from models(argument)

    model: type[BaseModel] = DesignFile
    for part in path[:-1]:
        if isinstance(part, str):
            model = next(models(model.model_fields[part].annotation))
    return [field.alias or name for name, field in model.model_fields.items()]
