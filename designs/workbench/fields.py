"""The workbench's inputs. Each is named by its key in the design file; the limits live in the schema."""

from typing import Literal, NamedTuple

from designs.engine.design import CONCRETE_CLASSES
from designs.wording import EXPOSURE_TITLES, OWN_VALUES, SYSTEM_TITLES


class Field(NamedTuple):
    key: str
    label: str
    symbol: str = ""
    unit: str = ""
    kind: Literal["number", "spacings", "text", "flag", "choice"] = "number"
    help: str = ""
    default: str = ""  # what the schema assumes, shown in the empty field
    choices: tuple[tuple[str, str], ...] = ()


def _flag(key: str, label: str, help: str, default: str = "0") -> Field:
    return Field(key, label, kind="flag", help=help, default=default)


def _choice(key: str, label: str, choices: dict[str, str], help: str = "") -> Field:
    return Field(key, label, kind="choice", help=help, choices=tuple(choices.items()))


_OWN_DEFAULTS = {
    "N_Rk_p_cr": "none", "l_f": "h_ef", "k_cr": "7.7", "k_ucr": "11", "psi_c_exponent": "0",
    "N0_Rk_sp": "none", "M0_Rk_s": "none",
}  # fmt: skip

OWN_FIELDS = [Field("anchor.name", "Name", kind="text")] + [
    Field(f"anchor.{key}", *names, default=_OWN_DEFAULTS.get(key, "")) for key, names in OWN_VALUES.items()
]

GROUPS = {
    "Concrete": [
        _choice("concrete.class", "Class", {name: name for name in CONCRETE_CLASSES}),
        Field("concrete.thickness", "Thickness", "h", "mm"),
        _flag("concrete.cracked", "Cracked", "Unless shown to stay in compression.", "1"),
    ],
    "Edges, from the nearest anchor": [
        Field(f"concrete.edges.{side}", f"{side.capitalize()} edge", symbol, "mm", default="none")
        for side, symbol in (("left", "c, −x"), ("right", "c, +x"), ("bottom", "c, −y"), ("top", "c, +y"))
    ],
    "Layout": [
        Field("layout.sx", "Spacings along x", "s_x", "mm", "spacings", default="1 column"),
        Field(
            "layout.sy",
            "Spacings along y",
            "s_y",
            "mm",
            "spacings",
            "150; 200 gives three anchors, 3×100 four.",
            "1 row",
        ),
    ],
    "Plate": [
        Field("plate.lx", "Plate size along x", "l_x", "mm"),
        Field("plate.ly", "Plate size along y", "l_y", "mm"),
        Field("plate.thickness", "Plate thickness", "t", "mm"),
        Field("plate.grout", "Mortar bed", "t_grout", "mm", default="0"),
        _flag("plate.restrained", "Cannot rotate", "Halves the lever arm over a mortar bed."),
        _flag("plate.holes_filled", "Holes filled", "No clearance, so all anchors share shear."),
    ],
    "Use": [
        _choice("use.exposure", "Exposure", EXPOSURE_TITLES, "Zinc: dry. A4: external. HCR: aggressive."),
        _choice("use.system", "System", SYSTEM_TITLES, "Indeterminate: others take over if one fixing fails."),
    ],
    "Reinforcement and base": [
        _flag(
            "concrete.dense_reinforcement",
            "Dense reinforcement",
            "Bars closer than 150 mm (100 mm up to Ø10).",
            "1",
        ),
        _flag(
            "concrete.splitting_reinforcement",
            "Splitting reinforcement",
            "Takes splitting; cracks at most 0.3 mm.",
        ),
        _flag(
            "concrete.edge_reinforcement",
            "Edge reinforcement",
            "Edge bars, and stirrups at most 100 mm and 2·c_1 apart; h_ef at least 2.5 × cover.",
        ),
        Field("concrete.hollow_core_wall", "Hollow-core wall", "", "mm", default="solid"),
        Field("concrete.gamma_c", "Partial factor", "γ_c", help="From the national annex.", default="1.5"),
    ],
    "Origin of the loads": [
        Field("load_source.file", "File", kind="text"),
        Field(
            "load_source.mapping", "Mapping", kind="text", help="An import fills these in, and the note prints them."
        ),
    ],
    "For the note": [
        Field(f"labels.{key}", label, kind="text")
        for key, label in (
            ("project", "Project"),
            ("connection", "Connection"),
            ("revision", "Revision"),
            ("author", "Prepared by"),
        )
    ],
}

METHOD = _choice("method", "Method", {"auto": "Automatic", "en1992-4": "EN 1992-4", "datasheet": "Data sheet"})
ANCHOR, FINISH = Field("anchor", "Anchor", kind="choice"), Field("finish", "Finish", kind="choice")

FIELDS = {
    field.key: field
    for field in (
        METHOD,
        ANCHOR,
        FINISH,
        *(field for group in GROUPS.values() for field in group),
        *OWN_FIELDS,
    )
}

LOAD_COLUMNS = {
    "name": "",
    "N": "kN",
    "Vx": "kN",
    "Vy": "kN",
    "Mx": "kNm",
    "My": "kNm",
    "T": "kNm",
    "factor": "",
}
