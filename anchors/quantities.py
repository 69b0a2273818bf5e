"""What a data sheet can tabulate, in the order in which a product page shows it."""

from typing import NamedTuple


class Quantity(NamedTuple):
    section: str
    title: str
    symbol: str
    unit: str


def _section(section: str, **rows: tuple[str, str, str]) -> dict[str, Quantity]:
    return {code: Quantity(section, *row) for code, row in rows.items()}


QUANTITIES = {
    **_section(
        "Loads on one anchor, far from edges",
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
        "Design resistances by failure mode",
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
        M_Rk_s=("Characteristic bending moment", "M_Rk,s", "Nm"),
        gamma_Ms_M=("Partial factor for bending", "γ_Ms", ""),
        M_Rd_s=("Design bending moment", "M_Rd,s", "Nm"),
        M_Rd_s_A4_80=("Design bending moment, A4-80 bolt", "M_Rd,s", "Nm"),
        M_Rd_sleeve=("Design bending moment of the sleeve", "M_Rd,s", "Nm"),
        M_rec=("Recommended bending moment", "M_rec", "Nm"),
    ),
    **_section(
        "Installation",
        d_cut=("Cutting diameter of the bit", "d_cut", "mm"),
        d_f=("Largest clearance hole", "d_f", "mm"),
        d_thread=("Outside diameter of the thread", "", "mm"),
        L=("Length of the anchor", "L", "mm"),
        L_th=("Length of the inner thread", "L_th", "mm"),
        L_sd_min=("Least screw-in depth", "L_sd,min", "mm"),
        T_impact=("Largest torque of an impact driver", "T_imp,max", "Nm"),
    ),
    **_section("Concrete edge by distance (Table 17)", V_Rd_c_table=("Edge distance", "V_Rd,c", "kN")),
}
