"""The workbench's inputs. Each is named by its key in the design file; the limits live in the schema."""

from designs import wording
from designs.engine.design import CONCRETE_CLASSES
from designs.engine.situations import SITUATION_TITLES

from .field_types import Field as Field
from .field_types import choice, flag, length
from .own_fields import OWN_FIELDS as OWN_FIELDS

GROUPS = {
    "Concrete": [
        choice("concrete.class", "Class", {name: name for name in CONCRETE_CLASSES})._replace(default=""),
        choice("concrete.face", "Face", wording.FACE_TITLES),
        length("concrete.thickness", "Thickness", "h"),
        flag("concrete.cracked", "Cracked", "Unless shown to stay in compression.", ticked=True),
    ],
    "Edges, from the nearest anchor": [
        *(
            length(f"concrete.edges.{side.lower()}", f"{side} edge", symbol, default="none", short=side)
            for side, symbol in (("Left", "−x"), ("Right", "+x"), ("Bottom", "−y"), ("Top", "+y"))
        ),
        flag("concrete.fixed", "Hold the member fixed", "A wider spacing then brings the edges nearer.", when="edge"),
    ],
    "Layout": [
        Field("layout.sx", "Spacings along x", "s_x", "mm", kind="spacings", default="1 column"),
        Field(
            "layout.sy",
            "Spacings along y",
            "s_y",
            "mm",
            kind="spacings",
            help="150; 200 gives three anchors, 3×100 four.",
            default="1 row",
        ),
    ],
    "Plate": [
        length("plate.lx", "Plate size along x", "l_x", short="Size along x"),
        length("plate.ly", "Plate size along y", "l_y", short="Size along y"),
        length("plate.thickness", "Plate thickness", "t", short="Thickness"),
    ],
    "Use": [
        choice("use.exposure", "Exposure", wording.EXPOSURE_TITLES, help="Zinc: dry. A4: external. HCR: aggressive."),
    ],
    "Mortar or gap": [
        length(
            "plate.grout",
            "Mortar bed",
            "t_grout",
            default="0",
            help="Full, and of at least 30 N/mm² and the concrete’s strength.",
        ),
        length("plate.gap", "Open gap", default="0", help="The plate stands on nuts, which also take compression."),
        flag("plate.clamped", "Clamped", "A nut and washer clamp each anchor to the concrete.", when="gap"),
        flag("plate.restrained", "Cannot rotate", "Halves the lever arm.", when="stand-off"),
        flag("plate.shear_key", "Shear key", "It takes Vx and Vy, and is not verified here."),
        flag(
            "plate.edge_with_lever_arm",
            "Lever arm near an edge",
            "Beyond EN 1992-4: permits it, with a reduced edge resistance.",
            when="stand-off",
        ),
    ],
    "Profile": [
        Field("profile.name", "Section", kind="text"),
        choice("profile.shape", "Profile", {"": "None"} | wording.SHAPE_TITLES, short="Shape"),
        length("profile.b", "Profile width", "b", short="Width or diameter", when="profile"),
        length("profile.h", "Profile depth", "h", short="Depth", when="shape i channel angle rhs flat"),
        length("profile.t", "Wall or flange", "t", when="shape i channel angle rhs chs"),
        length("profile.t_w", "Web", "t_w", when="shape i channel"),
        choice(
            "profile.turned",
            "Turned",
            {str(angle): f"{angle}°" for angle in (0, 90, 180, 270)},
            help="Anticlockwise. At 0°, b lies along x and a web along y.",
        )._replace(kind="number", when="shape i channel angle rhs flat"),
    ],
    "Load point": [
        length("load_point.x", "Load point along x", "x", default="0", short="Off centre"),
        length("load_point.y", "Load point along y", "y", default="0", short="Off centre"),
        length(
            "load_point.z",
            "Load point above the plate",
            "z",
            default="0",
            short="Above the plate",
            help="From the anchors’ centroid; on a wall, z points out of it. The profile stands at x, y.",
        ),
    ],
    "Plate details": [
        flag("plate.holes_filled", "Holes filled", "No clearance, so all anchors share shear."),
        length("plate.offset_x", "Plate offset along x", default="0", short="Offset along x"),
        length(
            "plate.offset_y",
            "Plate offset along y",
            default="0",
            short="Offset along y",
            help="From the middle of the anchors.",
        ),
        Field("plate.f_y", "Yield strength", "f_y", "N/mm²", default="235"),
    ],
    "Reinforcement and base": [
        flag(
            "concrete.dense_reinforcement",
            "Dense reinforcement",
            "Bars closer than 150 mm (100 mm up to Ø10).",
            ticked=True,
        ),
        flag("concrete.splitting_reinforcement", "Splitting reinforcement", "Takes splitting; cracks at most 0.3 mm."),
        flag(
            "concrete.edge_reinforcement",
            "Edge reinforcement",
            "Edge bars, and stirrups at most 100 mm and 2·c_1 apart; h_ef at least 2.5 × cover.",
        ),
        length("concrete.hollow_core_wall", "Hollow-core wall", default="solid"),
        Field("concrete.gamma_c", "Partial factor", "γ_c", help="From the national annex.", default="1.5"),
    ],
    "Hole and system": [
        choice("use.hole", "Hole", wording.HOLE_TITLES, help="Hammer-drilled holds for dry and wet concrete."),
        choice(
            "use.system", "System", wording.SYSTEM_TITLES, help="Indeterminate: others take over if one fixing fails."
        ),
    ],
    "Origin of the loads": [
        Field("load_source.file", "File", kind="text"),
        Field("load_source.node", "Node", kind="text"),
        Field(
            "load_source.mapping", "Mapping", kind="text", help="An import fills these in, and the note prints them."
        ),
        Field(
            "load_source.warnings",
            "Import’s warnings",
            kind="lines",
            help="One to a line. They stand beside the verdict.",
            when="never",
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

# The groups that most jobs leave alone, and what each assumes until it is changed.
FOLDED = {
    "Mortar or gap": "none",
    "Profile": "none",
    "Load point": "at the centroid",
    "Plate details": "open holes, centred",
    "Reinforcement and base": "dense, solid",
    "Hole and system": "hammer, determinate",
    "Origin of the loads": "typed",
    "For the note": "",
}

METHOD = choice("method", "Method", {"auto": "Automatic", "en1992-4": "EN 1992-4", "datasheet": "Data sheet"})
ANCHOR, FINISH = Field("anchor", "Anchor", kind="choice"), Field("finish", "Finish", kind="choice")
TARGET = choice(
    "target_utilisation",
    "Target utilisation",
    {"": "100 %"} | {f"{percent / 100:g}": f"{percent} %" for percent in range(95, 45, -5)},
    short="Target",
)._replace(kind="number")

BONDED = [
    length("depth", "Depth", "h_ef", default="found"),
    Field("use.sustained", "Sustained share", "α_sus", default="1"),
    Field("use.temperature_long", "Long-term temperature", unit="°C", default="24", short="Long term"),
    Field("use.temperature_short", "Short-term temperature", unit="°C", default="40", short="Short term"),
]

FIRE_ON_EDGES = flag(
    "use.fire_on_edges", "Fire reaches the member’s sides", "Edges must then be 300 mm away.", ticked=True, when="fire"
)

FIELDS = {
    field.key: field
    for field in (
        METHOD,
        ANCHOR,
        FINISH,
        TARGET,
        *BONDED,
        *(field for group in GROUPS.values() for field in group),
        FIRE_ON_EDGES,
        *OWN_FIELDS,
    )
}

# The name and the numbers of a load case, with their units.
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

# A row without a situation is static too, but gets a warning if its name suggests otherwise.
# The rating leads ("C2 earthquake"), since a narrow cell cuts off the end.
SITUATIONS: dict[str, str] = {
    "": "Static",
    **{str(code): " ".join(reversed(title.lower().split())).capitalize() for code, title in SITUATION_TITLES.items()},
    "static": "Static, confirmed",
}

CELLS = {
    **{column: Field(column, column, unit=unit, default="0") for column, unit in LOAD_COLUMNS.items()},
    "name": Field("name", "name", kind="text"),
    "factor": Field("factor", "factor", default="1"),
    "situation": choice("situation", "situation", SITUATIONS),
}
