"""How a product is divided, in the editor, in spreadsheets and on its page: as an ETA is."""

from functools import lru_cache
from typing import NamedTuple

from .keys import Key, key_of
from .quantities import FACTORS, FIRE, HEADLINES, PRINTED, QUANTITIES, SEISMIC


class Part(NamedTuple):
    title: str
    annex: str  # where an ETA has it
    help: str = ""
    data_sheet_help: str = ""  # in its place, where the values are not an ETA's


_A, _B, _C = "Product (Annex A)", "Intended use (Annex B)", "Performance (Annex C)"
_BEYOND = "Beyond the ETA"

PARTS = {
    "general": Part("General", _A),
    "sizes": Part("Sizes and finishes", _A, "A column is one size at one depth, or one rod with its range of depths."),
    "installation": Part("Installation", _B),
    "distances": Part(
        "Least distances", _B, "Single values, or sets where the ETA couples them; not both for one size."
    ),
    "tension": Part(
        "Tension",
        _C,
        "At C20/25. Where an ETA says that pull-out is not decisive, type “not decisive”. "
        "Stronger concrete multiplies it by ψ_c = (f_ck/20)^m. An empty exponent is 0, and empty cone "
        "factors are 7.7 and 11. Where c_cr,sp depends on the member’s thickness, give the largest.",
        "Design values, at the class of concrete whose factor f_b is 1.",
    ),
    "bond": Part(
        "Bond",
        _C,
        "At C20/25, for 50 years. A design takes the first block that suits it. "
        "An empty ψ⁰_sus is 0.6, and an empty exponent is that under “Tension”.",
    ),
    "shear": Part("Shear", _C),
    "edge": Part("Edge, non-cracked", _C, "The data sheet’s Table 17."),
    "edge-cracked": Part("Edge, cracked", _C, "The data sheet’s Table 17."),
    "seismic": Part(
        "Earthquake", _C, "Shear values are before α_gap. Leave a category empty where it is not assessed."
    ),
    "fire": Part("Fire", _C, "Steel only. Where a rating is empty, a longer one or the standard’s value is used."),
    "printed": Part(
        "Maker’s load tables",
        _BEYOND,
        "For one anchor far from edges. No design uses them: the audit compares them with the other figures.",
    ),
    "ordering": Part("Articles and prices", _BEYOND),
    "sources": Part("Sources and remarks", _BEYOND),
    "other": Part("Rows not understood", _BEYOND, "Correct each key, or remove its row."),
}


def _in_section(section: str) -> str:
    return " ".join(code for code, quantity in QUANTITIES.items() if quantity.section == section)


# A part, a heading within it, and the first words of its rows' keys.
_GROUPS = (
    ("general", "", "product.code product.manufacturer product.name product.form product.kind product.method"),
    ("general", "", "product.assessment product.nut product.size_means product.description product.status"),
    ("sizes", "Sizes", "anchor.code anchor.name anchor.size anchor.d anchor.d_nom anchor.A_s"),
    ("sizes", "Finishes", "finish"),
    ("sizes", "Dimensions", "d_thread L L_th"),
    ("sizes", "Sections and strengths", "W A_governing W_governing A_sleeve W_sleeve f_y f_u"),
    ("sizes", "Materials", "material"),
    ("installation", "Depth", "anchor.h_ef h_ef_max anchor.h_nom anchor.drill_depth L_sd_min"),
    ("installation", "Drill and fixture", "d_0 d_cut d_f t_fix_max T_impact"),
    ("installation", "Restrictions", "only.indeterminate only.multiple-non-structural only.dry_only"),
    ("installation", "Restrictions", "only.shear_as_tension"),
    ("installation", "Installation steps", "step"),
    ("distances", "Least distances", "anchor.h_min h_min_over anchor.c_min anchor.s_min hollow_core_distance"),
    ("distances", "Sets of distances", "distances"),
    ("tension", "Steel", "N_Rk_s gamma_Ms_N N_Rd_s"),
    ("tension", "Concrete", "N_Rk_p N_Rd_p psi_c_exponent gamma_inst k_cr k_ucr N_Rd_c c_cr_N s_cr_N"),
    ("tension", "Concrete", "N0_Rk_sp N_Rd_sp c_cr_sp s_cr_sp"),
    ("tension", "Hollow-core slabs", "F_rec_hollow"),
    ("tension", "Concrete factor", "f_b"),
    ("bond", "Bond", "tau_Rk psi0_sus"),
    ("shear", "Steel", "V_Rk_s gamma_Ms_V V_Rd_s k7 M_Rk_s gamma_Ms_M M_Rd_s M_Rd_s_A4_80 M_Rd_sleeve M_rec"),
    ("shear", "Concrete", "k8 l_f V_Rd_cp V_Rd_c c_ref"),
    ("shear", "Direction factor", "f_beta"),
    ("edge", "Concrete edge", "V_Rd_c_table"),
    ("seismic", "Earthquake", _in_section(SEISMIC)),
    ("fire", "Fire", _in_section(FIRE)),
    ("printed", "Loads", f"{_in_section(HEADLINES)} {_in_section(PRINTED)}"),
    ("ordering", "Price", "price"),
    ("ordering", "Articles", "article"),
    ("sources", "Sources", "source"),
    ("sources", "Estimates and lower bounds", "safe_side"),
    ("sources", "Approvals", "approval"),
    ("sources", "Warnings that go with every result", "notice"),
    ("sources", "Errata", "erratum"),
    ("sources", "Reasons given to the audit", "accepted"),
)
_HEADINGS = list(dict.fromkeys((part, heading) for part, heading, _ in _GROUPS))
_GROUP_OF = {word: (part, heading) for part, heading, words in _GROUPS for word in words.split()}
_ORDER = {word: index for index, word in enumerate(_GROUP_OF)}


@lru_cache(maxsize=4096)
def parsed(text: str) -> tuple[Key, float]:
    """Any row's key, and the argument of a table's row. A key that is not understood has no quantity."""
    word = text.partition(" ")[0]
    if word not in QUANTITIES and word not in FACTORS:
        return Key(word if text in _GROUP_OF or word == "finish" else ""), 0
    head, _, argument = text.partition(" at ")
    try:
        return key_of(head), float(argument or 0)
    except ValueError:
        return Key(""), 0


def group_of(text: str) -> tuple[str, str]:
    """The part, and the heading within it."""
    key, _ = parsed(text)
    if key.condition:
        return "bond", "Bond"
    if key.quantity == "V_Rd_c_table" and key.state == "cracked":
        return "edge-cracked", "Concrete edge"
    return _GROUP_OF.get(key.quantity, ("other", ""))


@lru_cache(maxsize=4096)
def place_of(text: str, finishes: tuple[str, ...]) -> tuple[object, ...]:
    """Sorts rows. Finishes and the entries of a list keep their order."""
    (key, argument), group = parsed(text), group_of(text)
    order = _ORDER.get(key.quantity, 0)
    return (
        list(PARTS).index(group[0]),
        _HEADINGS.index(group) if group in _HEADINGS else 0,
        ["", *finishes, key.finish].index(key.finish),
        key.condition.place if key.condition else (),
        bool(key.condition) and key.quantity not in ("tau_Rk", "psi0_sus"),
        order,
        key.state == "cracked",
        key.concrete_class,
        argument,
    )
