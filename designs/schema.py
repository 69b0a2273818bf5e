"""The design file's one validation. Form, file and command all pass through here."""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from pydantic import ValidationError

from .contradictions import contradictions
from .conversion import design_of
from .design_file import *  # noqa: F403  # its parts are released here
from .design_file import MAX_LOADS, DesignFile, LoadRow, Part
from .engine.design import Design
from .problems import MAX_PROBLEMS, problem_of
from .problems import DesignError as DesignError
from .problems import Problem as Problem
from .problems import shown as shown

_MAX_KEYS = 100  # in one object; none has half as many


def validate(data: object) -> DesignFile:
    return validated(data)[0]


def validated(data: object) -> tuple[DesignFile, Design]:
    """The file, and the engine's design that it describes."""
    try:
        file = DesignFile.model_validate(_thinned(data))
    except ValidationError as error:
        found = [problem_of(entry, DesignFile) for entry in error.errors(include_url=False)[:MAX_PROBLEMS]]
        raise DesignError([*found, *_missing_pull_out(data)]) from None
    design = design_of(file)
    if problems := [*_missing_pull_out(data), *contradictions(file, design)]:
        raise DesignError(problems)
    return file, design


def _missing_pull_out(data: object) -> Iterator[Problem]:
    """Asked of the raw file, so that it is named together with an own anchor's other missing values."""
    anchor = data.get("anchor") if isinstance(data, dict) else None
    if isinstance(anchor, dict) and anchor.get("bond") is None and anchor.get("N_Rk_p_ucr") is None:
        yield Problem("anchor.N_Rk_p_ucr", "is required")


def _thinned(data: object, depth: int = 4) -> object:
    """Pydantic keeps an error for every unknown key, and a million of them take a gigabyte.

    Only what could never be valid is cut, and enough of it stays to be refused and named.
    """
    if depth and isinstance(data, dict):
        if len(data) > _MAX_KEYS:
            data = dict([*islice(data.items(), _MAX_KEYS), *((key, data[key]) for key in _known_keys() & data.keys())])
        return {key: _thinned(value, depth - 1) for key, value in data.items()}
    if depth and isinstance(data, list):
        rows = data[: MAX_LOADS + 1]
        for index, row in enumerate(rows):
            if isinstance(row, dict) and not row.keys() <= _LOAD_KEYS:
                return [*rows[:index], *(_thinned(row, 1) for row in rows[index : index + MAX_PROBLEMS])]
        return rows
    return data


@cache
def _known_keys() -> set[str]:
    return {field.alias or name for part in Part.__subclasses__() for name, field in part.model_fields.items()}


_LOAD_KEYS = frozenset(LoadRow.model_fields)
