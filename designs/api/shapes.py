"""What the API takes and gives, apart from the design file."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Schema
from pydantic import Field

from designs.schema import Text


class Message(Schema):
    code: str
    message: str


class Governing(Schema):
    load: str
    check: str | None


class CheckResult(Schema):
    utilisation: float
    action: float | None = None
    resistance: float | None = None


class LoadResult(Schema):
    name: str
    utilisation: float
    compression: float
    anchors: list[dict[str, float]]
    checks: dict[str, CheckResult]


class Result(Schema):
    anchor: str
    finish: str | None
    method: Literal["datasheet", "en1992-4"]
    verdict: Literal["pass", "fail", "not-permitted"]
    utilisation: float | None = None
    governing: Governing | None = None
    reasons: list[Message]
    warnings: list[Message]
    loads: list[LoadResult] | None = None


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


class Remedies(Schema):
    result: Result
    remedies: list[Remedy]
    obstacles: list[Obstacle]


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


class ConnectionOut(Schema):
    id: int
    mark: str
    location: str
    quantity: int
    remarks: str
    archived: bool
    revision: int = Field(alias="number")
    updated: datetime
    anchor: str
    verdict: str
    utilisation: float | None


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
