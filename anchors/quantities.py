"""What a product's sheet can hold: its quantities, its other rows, and those that each method needs."""

from typing import NamedTuple


class Quantity(NamedTuple):
    section: str
    title: str
    symbol: str
    unit: str


def _section(section: str, **rows: tuple[str, str, str]) -> dict[str, Quantity]:
    return {code: Quantity(section, *row) for code, row in rows.items()}


NOT_DECISIVE = "not-decisive"  # in place of a pull-out value
NO_TORQUE = "none"  # the anchor comes in the finish, and is set without a torque

FORMS = {
    "wedge": "Wedge anchor",
    "screw": "Concrete screw",
    "undercut": "Undercut anchor",
    "bonded": "Bonded anchor",
    "drop-in": "Drop-in anchor",
}
HOLES = {"hammer": "Hammer-drilled, dry or wet", "flooded": "Flooded hole", "cored": "Diamond-cored hole"}
STATES = ("uncracked", "cracked")
SEISMIC_CATEGORIES = ("C1", "C2")
FIRE_RATINGS = ("R30", "R60", "R90", "R120")

HEADLINES = "Loads on one anchor, far from edges"
CHARACTERISTIC = "Characteristic values of the assessment, at C20/25"
BOND = "Bond, at C20/25"
SEISMIC = "Earthquake"
FIRE = "Fire"
PRINTED = "The maker’s design resistances in an earthquake or a fire"


def _situations(section: str, prefix: str, names: tuple[str, ...], **rows: tuple[str, str, str]) -> dict[str, Quantity]:
    return {
        f"{prefix}.{name}.{code}": Quantity(section, f"{name}: {title}", symbol, unit)
        for name in names
        for code, (title, symbol, unit) in rows.items()
    }


_DESIGN_LOADS = {"N_Rd": ("design tension", "N_Rd", "kN"), "V_Rd": ("design shear", "V_Rd", "kN")}

QUANTITIES = {
    **_section(
        HEADLINES,
        h_ef_printed=("Depth at which they hold", "h_ef", "mm"),
        N_Ru_m=("Mean ultimate tension", "N_Ru,m", "kN"),
        V_Ru_m=("Mean ultimate shear", "V_Ru,m", "kN"),
        N_Rk=("Characteristic tension", "N_Rk", "kN"),
        V_Rk=("Characteristic shear", "V_Rk", "kN"),
        N_Rd=("Design tension", "N_Rd", "kN"),
        V_Rd=("Design shear", "V_Rd", "kN"),
        N_rec=("Recommended tension", "N_rec", "kN"),
        V_rec=("Recommended shear", "V_rec", "kN"),
    ),
    **_section(
        CHARACTERISTIC,
        N_Rk_s=("Steel, tension", "N_Rk,s", "kN"),
        gamma_Ms_N=("Partial factor, tension", "γ_Ms,N", ""),
        V_Rk_s=("Steel, shear", "V_Rk,s", "kN"),
        gamma_Ms_V=("Partial factor, shear", "γ_Ms,V", ""),
        gamma_inst=("Installation factor", "γ_inst", ""),
        N_Rk_p=("Pull-out", "N_Rk,p", "kN"),
        N0_Rk_sp=("Splitting", "N⁰_Rk,sp", "kN"),
        l_f=("Length that bears in shear", "l_f", "mm"),
        k_cr=("Cone factor, cracked", "k_cr", ""),
        k_ucr=("Cone factor, non-cracked", "k_ucr", ""),
    ),
    **_section(
        BOND,
        tau_Rk=("Bond strength", "τ_Rk", "N/mm²"),
        psi0_sus=("Factor for sustained load", "ψ⁰_sus", ""),
    ),
    **_situations(
        SEISMIC,
        "seismic",
        SEISMIC_CATEGORIES,
        N_Rk_s=("steel, tension", "N_Rk,s,eq", "kN"),
        N_Rk_p=("pull-out", "N_Rk,p,eq", "kN"),
        tau_Rk=("bond strength", "τ_Rk,eq", "N/mm²"),
        V_Rk_s=("steel, shear, open holes", "V_Rk,s,eq", "kN"),
        V_Rk_s_filled=("steel, shear, filled holes", "V_Rk,s,eq", "kN"),
    ),
    **_situations(
        FIRE,
        "fire",
        FIRE_RATINGS,
        N_Rk_s=("steel, tension", "N_Rk,s,fi", "kN"),
        V_Rk_s=("steel, shear", "V_Rk,s,fi", "kN"),
    ),
    **_situations(PRINTED, "seismic", SEISMIC_CATEGORIES, **_DESIGN_LOADS),
    **_situations(PRINTED, "fire", FIRE_RATINGS, **_DESIGN_LOADS),
    **_section(
        "Failure modes: design resistances and factors",
        N_Rd_s=("Steel, tension", "N_Rd,s", "kN"),
        N_Rd_p=("Pull-out", "N_Rd,p", "kN"),
        psi_c_exponent=("Exponent of the concrete factor", "m", ""),
        N_Rd_c=("Concrete cone", "N_Rd,c", "kN"),
        c_cr_N=("Characteristic edge distance, cone", "c_cr,N", "mm"),
        s_cr_N=("Characteristic spacing, cone", "s_cr,N", "mm"),
        N_Rd_sp=("Splitting", "N_Rd,sp", "kN"),
        c_cr_sp=("Characteristic edge distance, splitting", "c_cr,sp", "mm"),
        s_cr_sp=("Characteristic spacing, splitting", "s_cr,sp", "mm"),
        V_Rd_s=("Steel, shear", "V_Rd,s", "kN"),
        k7=("Group factor on steel shear", "k_7", ""),
        k8=("Pry-out factor", "k_8", ""),
        V_Rd_cp=("Pry-out", "V_Rd,cp", "kN"),
        V_Rd_c=("Concrete edge at c_ref", "V_Rd,c", "kN"),
        c_ref=("Edge distance of that value", "c_ref", "mm"),
    ),
    **_section(
        "Hollow-core slabs",
        F_rec_hollow=("Recommended load, wall of at least", "F_rec", "kN"),
        hollow_core_distance=("Least edge distance and spacing", "", "mm"),
    ),
    **_section(
        "Mechanical data",
        W=("Section modulus", "W", "mm³"),
        A_governing=("Governing cross-section", "A", "mm²"),
        W_governing=("Governing section modulus", "W", "mm³"),
        A_sleeve=("Cross-section of the sleeve", "A", "mm²"),
        W_sleeve=("Section modulus of the sleeve", "W", "mm³"),
        f_y=("Yield strength", "f_y", "N/mm²"),
        f_u=("Tensile strength", "f_u", "N/mm²"),
        M_Rk_s=("Characteristic bending moment", "M⁰_Rk,s", "Nm"),
        gamma_Ms_M=("Partial factor for bending", "γ_Ms", ""),
        M_Rd_s=("Design bending moment", "M_Rd,s", "Nm"),
        M_Rd_s_A4_80=("Design bending moment, A4-80 bolt", "M_Rd,s", "Nm"),
        M_Rd_sleeve=("Design bending moment of the sleeve", "M_Rd,s", "Nm"),
        M_rec=("Recommended bending moment", "M_rec", "Nm"),
    ),
    **_section(
        "Installation",
        d_0=("Drill diameter, where it is not d_nom", "d_0", "mm"),
        h_ef_max=("Greatest effective depth", "h_ef,max", "mm"),
        h_min_over=("Least thickness beyond h_ef", "", "mm"),
        t_fix_max=("Thickest plate and stand-off", "t_fix,max", "mm"),
        d_cut=("Cutting diameter of the bit", "d_cut", "mm"),
        d_f=("Largest clearance hole", "d_f", "mm"),
        d_thread=("Outside diameter of the thread", "", "mm"),
        L=("Length of the anchor", "L", "mm"),
        L_th=("Length of the inner thread", "L_th", "mm"),
        L_sd_min=("Least screw-in depth", "L_sd,min", "mm"),
        T_impact=("Largest torque of an impact driver", "T_imp,max", "Nm"),
    ),
    **_section("Price", price=("Unit price", "", "")),
    **_section("Concrete edge by distance (Table 17)", V_Rd_c_table=("Edge distance", "V_Rd,c", "kN")),
}

# The engine would ignore a cracked value of any other failure mode.
BY_STATE = ("N_Rd_p", "N_Rd_c", "V_Rd_cp", "V_Rd_c", "V_Rd_c_table", "N_Rk_p", "tau_Rk")
TABLES = ("V_Rd_c_table", "F_rec_hollow")
FACTORS = {"f_b": "Concrete factor f_b", "f_beta": "Direction factor f_β"}  # tables that hold for all sizes
# Each is printed for a state and a class of concrete.
LOADS = tuple(code for code, row in QUANTITIES.items() if row.section == HEADLINES and code != "h_ef_printed")
# What may differ by finish, and what a bonded anchor gives for each hole and temperature.
BY_FINISH = (
    *(code for code, row in QUANTITIES.items() if row.section in (CHARACTERISTIC, SEISMIC, FIRE, PRINTED)),
    "k7", "k8", "psi_c_exponent", "c_cr_sp", "M_Rk_s", "f_y", "f_u", "N_Rd", "V_Rd",
)  # fmt: skip
BY_CONDITION = ("tau_Rk", "psi0_sus", "gamma_inst", "psi_c_exponent")

PRODUCT_ROWS = {
    "code": "Code, which designs refer to",
    "manufacturer": "Maker",
    "name": "Name",
    "kind": "Type",
    "method": "Method: assessment, simplified or cc",
    "status": "Status: draft, published or withdrawn",
    "description": "Description",
    "form": f"Form: {', '.join(FORMS)}",
    "nut": "Listed for a plate that stands on nuts: yes or no",
    "size_means": "What the numbers in a size's name are",
    "assessment": "Number and edition of the assessment",
}

ANCHOR_ROWS = {
    "code": ("Code", ""),
    "name": ("Name, if not the code", ""),
    "size": ("Size", ""),
    "d": ("Bolt diameter", "mm"),
    "d_nom": ("Outside diameter", "mm"),
    "A_s": ("Stressed cross-section", "mm²"),
    "h_ef": ("Effective depth", "mm"),
    "h_nom": ("Nominal depth", "mm"),
    "drill_depth": ("Depth of the hole", "mm"),
    "h_min": ("Least thickness", "mm"),
    "c_min": ("Least edge distance", "mm"),
    "s_min": ("Least spacing", "mm"),
}

LEAST_DISTANCES = ("h_min", "c_min", "s_min")

RESTRICTIONS = {
    "indeterminate": "Indeterminate systems only",
    "multiple-non-structural": "Multiple, non-structural use only",
    "dry_only": "Dry interiors only",
    "shear_as_tension": "Shear counts as tension",
}

# A row's key, and the list of texts that it adds to.
TEXTS = {"material": "materials", "step": "steps", "safe_side": "safe_side"}

# A row's key, the list that it adds to, and its cells.
LISTS = {
    "distances": ("distances", ("anchor", "state", "h_min", "c_min", "s_at_c_min", "s_min", "c_at_s_min")),
    "source": ("sources", ("values", "source", "standing")),
    "approval": ("approvals", ("title", "body", "guideline", "number")),
    "notice": ("notices", ("code", "message", "anchors")),
    "erratum": ("errata", ("kind", "subject", "printed", "used", "reason", "field", "anchors")),
    "article": ("articles", ("anchor", "finish", "name", "length", "fixture_thickness", "order_code")),
    "accepted": ("accepted", ("finding", "reason")),
}
NUMERIC_FIELDS = ("h_min", "c_min", "s_at_c_min", "s_min", "c_at_s_min", "length", "fixture_thickness")

# What the spreadsheets of release 1.1 could not hold, beside rows by finish or by condition.
LATER_ROWS = (
    "product.form", "product.nut", "product.size_means", "product.assessment", "source", "safe_side", "distances",
    "d_0", "h_ef_max", "h_min_over", "t_fix_max", "h_ef_printed", *(code for code in QUANTITIES if "." in code),
)  # fmt: skip

# The rows that each method cannot do without, and those that it can also use.
NEEDED = {
    "assessment": (
        "N_Rk_s", "gamma_Ms_N", "V_Rk_s", "gamma_Ms_V", "k7", "k8", "gamma_inst", "N_Rk_p uncracked", "c_cr_sp",
    ),
    "simplified": (
        "N_Rd_s", "N_Rd_p uncracked", "N_Rd_c uncracked", "N_Rd_sp uncracked", "c_cr_sp", "V_Rd_s", "k7", "k8",
        "psi_c_exponent",
    ),
    "cc": ("N_Rd_s", "N_Rd_c uncracked", "V_Rd_s", "V_Rd_cp uncracked", "V_Rd_c uncracked", "c_ref"),
}  # fmt: skip
OPTIONAL = {
    "assessment": ("N_Rk_p cracked", "psi_c_exponent", "N0_Rk_sp", "M_Rk_s", "l_f", "k_cr", "k_ucr"),
    "simplified": ("N_Rd_p cracked", "N_Rd_c cracked", "M_Rd_s"),
    "cc": ("N_Rd_p uncracked", "N_Rd_p cracked", "N_Rd_c cracked", "V_Rd_cp cracked", "V_Rd_c cracked"),
}
