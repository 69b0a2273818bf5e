"""The import for programs: what the command and the API share."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from designs.engine.design import Face
from designs.schema import DesignError, Problem
from holdfast.tables import TableError

from .choices import Choices
from .reading import load_source, mapping_by_title, read
from .table import Undecided, find_table

_ARGUMENTS = {"sheet": "sheet", "encoding": "encoding", "number": "table"}


class ImportOptions(BaseModel):
    """The flags of `holdfast read_loads`."""

    file: str = Field("", description="The name that load_source records")
    source: str = Field("", description="Default: from the headers")
    face: Face = Field("floor", description="Where the plate is")
    facing: str = Field("", description="The global direction out of a wall, such as -X")
    map: list[str] = Field([], description="COLUMN=TARGET, such as FZ=-N, or FZ= to ignore it")
    node: list[str] = Field([], description="Default: all")
    node_column: str = Field("", description="Its title, where none is recognised")
    case: list[str] = Field([], description="Take only these; * and ? are wildcards")
    also: list[str] = Field([], description="Take these beside the combinations")
    without: list[str] = Field([], description="Leave these out, such as SLS*")
    all_rows: bool = Field(False, description="Not only the combinations")
    design_loads: bool = Field(False, description="Cases without any combination are design loads")
    situation: list[str] = Field([], description="NAME=SITUATION, or a situation for all")
    seismic: str = Field("", description="The situation of the cases that look seismic")
    fire: str = Field("", description="The situation of the cases that look like a fire")
    decimal: Literal["", ".", ","] = Field("", description="The decimal mark, where the table does not show it")
    force_unit: str = Field("", description="For columns that name none, or an unknown one")
    moment_unit: str = Field("", description="For columns that name none, or an unknown one")
    sheet: str = Field("", description="Its name, or * for all")
    table: int = Field(0, description="Its number, where there are several")
    encoding: str = Field("", description="Such as cp1250, where the file is not Unicode")
    per_node: bool = Field(False, description="Give each node's loads apart, under nodes")


def _assignments(texts: list[str]) -> dict[str, str]:
    return {name if equals else "*": value for name, equals, value in (text.rpartition("=") for text in texts)}


def import_json(raw: bytes, options: dict[str, Any]) -> dict[str, Any]:
    """The loads and how they were read. A DesignError's key is the option that answers it, where one does."""
    said = ImportOptions.model_validate(options)
    try:
        table, remark = find_table(raw, said.sheet, said.encoding, said.table)
        choices = Choices(
            nodes=said.node,
            cases=said.case,
            mapping=mapping_by_title(table, _assignments(said.map)),
            situations=_assignments(said.situation),
            **said.model_dump(exclude={"file", "map", "node", "case", "situation", "sheet", "table", "encoding"}),
        )
    except TableError as error:
        key = _ARGUMENTS[error.argument] if isinstance(error, Undecided) else ""
        raise DesignError([Problem(key, str(error))]) from None
    reading = read(table, choices)
    if reading.problem:
        raise DesignError([Problem("", reading.problem)])
    answer: dict[str, Any] = {
        "source": reading.source,
        "remarks": [line for line in (remark, *reading.remarks) if line],
        "unanswered": reading.unanswered,
        "load_source": load_source(table, reading, said.file),
    }
    if not said.per_node:
        return answer | {"loads": reading.loads}
    nodes = [
        {"loads": loads, "load_source": load_source(table, reading, said.file, node)}
        for node, loads in reading.by_node.items()
    ]
    return answer | {"nodes": nodes}
