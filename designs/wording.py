"""Names of inputs that the workbench and the note share."""

EXPOSURE_TITLES = {"dry": "Dry interior", "external": "External or damp", "aggressive": "Aggressive"}

SYSTEM_TITLES = {
    "determinate": "Statically determinate",
    "indeterminate": "Statically indeterminate",
    "multiple-non-structural": "Multiple, non-structural",
}

# An own anchor's keys: title, symbol and unit.
OWN_VALUES = {
    "d": ("Bolt diameter", "d", "mm"),
    "d_nom": ("Drill diameter", "d_nom", "mm"),
    "h_ef": ("Effective depth", "h_ef", "mm"),
    "A_s": ("Stressed section", "A_s", "mm²"),
    "h_min": ("Least thickness", "h_min", "mm"),
    "c_min": ("Least edge distance", "c_min", "mm"),
    "s_min": ("Least spacing", "s_min", "mm"),
    "N_Rk_s": ("Steel in tension", "N_Rk,s", "kN"),
    "gamma_Ms_N": ("Partial factor, tension", "γ_Ms,N", ""),
    "V_Rk_s": ("Steel in shear", "V_Rk,s", "kN"),
    "gamma_Ms_V": ("Partial factor, shear", "γ_Ms,V", ""),
    "k7": ("Ductility factor", "k_7", ""),
    "k8": ("Pry-out factor", "k_8", ""),
    "gamma_inst": ("Installation factor", "γ_inst", ""),
    "N_Rk_p_ucr": ("Pull-out, non-cracked", "N_Rk,p", "kN"),
    "c_cr_sp": ("Splitting distance", "c_cr,sp", "mm"),
    "N_Rk_p_cr": ("Pull-out, cracked", "N_Rk,p", "kN"),
    "l_f": ("Length in shear", "l_f", "mm"),
    "k_cr": ("Cone, cracked", "k_cr", ""),
    "k_ucr": ("Cone, non-cracked", "k_ucr", ""),
    "psi_c_exponent": ("Exponent of ψ_c", "m", ""),
    "N0_Rk_sp": ("Splitting", "N_Rk,sp", "kN"),
    "M0_Rk_s": ("Bending", "M_Rk,s", "Nm"),
}
