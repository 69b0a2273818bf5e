from copy import deepcopy

import pytest

from anchors.audit import unexplained
from tests.anchors.mutations import missed
from tests.anchors.sources import shipped

# The product, the values as printed by row and anchor, and what the audit must say.
PRINTED = [
    ("wurth-w-fa", {"psi_c_exponent": {"M12/65": 0.5}}, "M12/65: N_Rd uncracked C50/60 22.4 is not its lowest"),
    ("wurth-w-fa", {"s_cr_sp": {"M8/70": 240}}, "s_cr_sp 240 is not 2·c_cr,sp = 420"),
    ("wurth-w-fa", {"c_cr_sp": {"M20/78": 90}, "s_cr_sp": {"M20/78": 180}}, "c_cr_sp 90 lies inside the cone's 117"),
    ("wurth-w-fa", {"N_Ru_m uncracked C20/25": {"M12/65": 19.1}}, "19.1 is not 1 to 2.2 times the characteristic 25.8"),
    ("wurth-w-fa", {"M_Rd_s": {"M6/30": 18.4}}, "M_Rd_s 18.4 is above"),
    ("spit-screw", {"N_Rd_c cracked": {"6/55": 9.8}}, "N_Rd_c cracked 9.8 is above"),
    ("ramset-drop-in-316", {"V_Rd_s": {"M6x25": 4.6}}, "3.3 is not its lowest failure mode, 4.6"),
    ("wurth-w-bs", {"N_Rd_p cracked": {"6/31": 2.8}}, "is above the non-cracked 2.7"),
    ("wurth-w-bs", {"N_Rd_s": {"14/92": 44}}, "14/92: N_Rd_s 44 is below the 44.7 of 12/50"),
    ("wurth-w-bs", {"N_Rd_c cracked": {"8/43": None}}, "N_Rd_c cracked is missing"),
]


@pytest.mark.parametrize(("product", "printed", "expected"), PRINTED)
def test_general_rules_find_the_misprints(product, printed, expected):
    sheet = deepcopy(shipped(product))
    assert unexplained(sheet) == []
    for key, cells in printed.items():
        for code, value in cells.items():
            sheet["values"][key][sheet["anchors"]["code"].index(code)] = value
    assert expected in " ".join(finding.text for finding in unexplained(sheet))


def test_every_resistance_times_ten_is_caught():
    misses, tried = missed(10)
    assert misses == [] and tried > 3500
