"""A finished import, and how it goes into designs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from designs.wording import FACE_TITLES

from .choices import Reading
from .reading import load_source
from .rows import Table

Design = dict[str, Any]

_SIGNED_COLUMN = re.compile(r"\w+ = [+−]\w*")


@dataclass(frozen=True)
class Imported:
    table: Table
    reading: Reading
    file: str

    @property
    def nodes(self) -> list[str]:
        """One empty name, if the table has no nodes."""
        return list(self.reading.by_node)

    def for_node(self, node: str | None = None) -> Design:
        """A design's `loads` and `load_source`. Without a node, those of all together."""
        loads = self.reading.loads if node is None else self.reading.by_node[node]
        return {"loads": loads, "load_source": load_source(self.table, self.reading, self.file, node)}

    def into(self, design: Mapping[str, Any], node: str) -> Design:
        """This detail with a node's loads, on the face that they were read for."""
        face = {"face": self.reading.face} if self.reading.face else {}
        return {**design, **self.for_node(node), "concrete": {**design["concrete"], **face}}

    def again(self, design: Mapping[str, Any], node: str) -> Design:
        """A case of the same name keeps the factor and the situation that the table does not give."""
        given = {
            load.get("name"): {key: load[key] for key in ("factor", "situation") if key in load}
            for load in design["loads"]
        }
        updated = self.into(design, node)
        return updated | {"loads": [given.get(load["name"], {}) | load for load in updated["loads"]]}

    def counts_moments_twice(self, design: Mapping[str, Any]) -> bool:
        """Probably: a support's reactions already hold the moments that a load point would add."""
        return self.reading.source != "actions" and any(design.get("load_point", {}).values())

    def mismatch(self, design: Mapping[str, Any]) -> str:
        """Why these loads may not be meant for this design, if there is a reason."""
        face, before = design["concrete"].get("face", "floor"), design.get("load_source") or {}
        if self.reading.face not in ("", face):
            read_for = FACE_TITLES[self.reading.face].lower()
            return f"It is on a {FACE_TITLES[face].lower()}, but the table is read for a {read_for}."
        signs = set(_SIGNED_COLUMN.findall(before.get("mapping", "")))
        now = load_source(self.table, self.reading, self.file)["mapping"]
        if signs and signs != set(_SIGNED_COLUMN.findall(now)):
            return f"It was imported with other columns or signs: {before['mapping']}."
        if " + " in before.get("file", ""):
            return f"It holds the loads of several imports ({before['file']}), which would all be replaced."
        return ""
