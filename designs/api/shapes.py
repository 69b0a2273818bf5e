"""What the API takes and gives, apart from the design file."""

from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from ninja import Schema
from pydantic import Field

from designs.engine.design import Situation
from designs.engine.plate_study.outcome import PlateVerdict
from designs.engine.results import CHECK_TITLES, REASON_TITLES
from designs.schema import Text


class Message(Schema):
    code: str
    message: str


class Reason(Message):
    code: str = Field(description=f"One of {', '.join(REASON_TITLES)}.")


class ResultWarning(Message):
    prominent: bool = Field(
        False, description="A limit: show it beside the verdict. A pass with any is not a plain one."
    )


class Governing(Schema):
    load: str
    check: str | None


class Bearing(Schema):
    """The largest mean stress under the plate and its limit f_jd, in N/mm². It takes no part in the verdict."""

    load: str
    stress: float
    limit: float


class CheckResult(Schema):
    utilisation: float
    action: float | None = None
    resistance: float | None = None


class LoadResult(Schema):
    name: str
    situation: Situation = "static"
    utilisation: float
    compression: float
    anchors: list[dict[str, float]] = Field(
        description="x, y, N and V. Over a gap, a compressed anchor's N is negative."
    )
    checks: dict[str, CheckResult] = Field(description=f"Those that the case needs, of {', '.join(CHECK_TITLES)}.")


class Result(Schema):
    anchor: str
    finish: str | None
    method: Literal["datasheet", "en1992-4"]
    verdict: Literal["pass", "fail", "not-permitted"]
    utilisation: float | None = None
    governing: Governing | None = None
    depth: float | None = Field(None, description="h_ef of a bonded catalogue anchor, given or searched, in mm.")
    reasons: list[Reason]
    warnings: list[ResultWarning]
    bearing: Bearing | None = None
    loads: list[LoadResult] | None = None


class StudiedAnchor(Schema):
    x: float
    y: float
    N: float = Field(description="In kN, with prying. Negative where an anchor over a gap is compressed.")
    N_rigid: float = Field(description="Under a rigid plate.")


class StudiedLoad(Schema):
    name: str
    situation: Situation
    chosen_for: list[str] = Field(description="Why it is studied, where the design has more than 8 cases.")
    stress: float = Field(description="The plate's largest, in N/mm².")
    utilisation: float = Field(description="Of the anchors, with these forces.")
    check: str | None
    compression: float
    anchors: list[StudiedAnchor]


class PlateStudy(Schema):
    verdict: PlateVerdict
    summary: str
    cause: str | None = Field(description="Why it is not checked.")
    thickness_needed: float | None = Field(description="The least listed thickness that holds, in mm.")
    depth_needed: float | None = Field(description="A deeper hole with which this plate holds, in mm.")
    stress_allowance: float = Field(description="The share that each stress holds for the grid's error.")
    cases_not_studied: int = Field(description="Apart from those of fire. One of them may be worse for the plate.")
    fire_cases_left_out: int
    loads: list[StudiedLoad]


class Remedy(Schema):
    kind: str
    title: str
    remarks: list[str]
    changes: dict[str, Any] = Field(description="New values by their dotted keys; null removes a key.")
    design: dict[str, Any] = Field(description="The design file with those changes.")
    result: Result


class Obstacle(Schema):
    kind: str
    title: str
    check: str = Field(description="The code of the check, or of the reason, that is in the way.")
    message: str


class WayOut(Schema):
    """A change to the detail that lifts a refusal. The engineer must decide it."""

    kind: str
    title: str
    decision: str = Field(description="What the engineer takes on.")
    changes: dict[str, Any]
    design: dict[str, Any] | None = Field(description="Null, as is the result, where an input is missing.")
    result: Result | None


class Remedies(Schema):
    result: Result
    remedies: list[Remedy]
    obstacles: list[Obstacle]
    ways_out: list[WayOut] = []


class Pair(Schema):
    tension: float
    shear: float


class PlottedCase(Schema):
    name: str
    utilisation: float
    point: Pair
    curve: list[Pair]


class Diagram(Schema):
    held_constant: str
    cases: list[PlottedCase]


class Reserve(Schema):
    result: Result
    factor: float | None
    at_factor: Result | None
    diagram: Diagram | None


class Fault(Schema):
    key: str
    message: str


class Errors(Schema):
    errors: list[Fault]


class ProjectOut(Schema):
    id: int
    name: str
    number: str
    archived: bool
    client: str = Field(alias="client.name")
    team: str = Field(alias="client.team.name")


class StoredStudy(Schema):
    verdict: Literal[PlateVerdict, "pending", "error"] = Field(description="The study follows a save by some seconds.")
    summary: str
    thickness_needed: float | None = Field(description="Where the plate does not hold: a thickness that does.")


class ConnectionOut(Schema):
    """With its result under today's program and catalogue."""

    id: int
    identity: UUID | None = Field(None, description="Unlike the id, never given to another connection after a restore.")
    mark: str
    location: str
    quantity: int
    remarks: str
    archived: bool
    revision: int = Field(alias="number")
    updated: datetime
    anchor: str
    depth: float | None = None
    verdict: Literal["pass", "fail", "not-permitted", ""] = Field(description="Of the anchors. Empty: see `problem`.")
    utilisation: float | None
    standing: Literal["pass", "limited", "no-loads", "fail", "not-permitted", ""] = Field(
        "", description="What the site shows. A pass with `limits`, or whose plate is not shown to hold, is limited."
    )
    limits: list[Message] = []
    plate: StoredStudy | None = Field(
        None, alias="study", description="Null unless the anchors pass and there is a profile."
    )
    problem: str = ""
    flagged: bool = Field(False, description="The result has changed since its engineers last saw it.")
    failed_note: int | None = Field(
        None, description="The last issued revision, if that passed then and does not today."
    )

    @staticmethod
    def resolve_flagged(connection: object) -> bool:
        return getattr(connection, "flag", None) is not None


class ConnectionWithDesign(ConnectionOut):
    design: dict[str, Any] = Field(alias="latest.design")


class ConnectionIn(Schema):
    model_config = {"extra": "forbid"}

    mark: Annotated[Text, Field(min_length=1, max_length=100)]
    location: Annotated[Text, Field(max_length=200)] = ""
    quantity: Annotated[int, Field(ge=1, le=1_000_000)] = 1
    remarks: Annotated[str, Field(max_length=2000, pattern=r"^[^\x00]*$")] = ""
    design: dict[str, Any] = Field(description="A design file.")


class ConnectionChange(ConnectionIn):
    base: Annotated[int, Field(ge=1, le=10**9, description="The revision that this one is based on.")]
    identity: UUID | None = Field(None, description="As fetched. 409 if the id now belongs to another connection.")
