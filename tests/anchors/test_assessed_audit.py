from copy import deepcopy

import pytest

from anchors import grid
from anchors.audit import audit_anchor, unexplained
from anchors.column import Column
from anchors.wording import Wording
from tests.anchors.sources import shipped

WEDGE, ROD, SCREW = ("hilti-hst3", "M12/70"), ("hilti-hit-hy-200", "M16"), ("hilti-hus4", "10/75")
PLAIN = ("wurth-w-faz", "M12/70")
COOL, WARM = "for hammer 24/40", "for hammer 50/80"


def edited(anchor, cells):
    sheet = deepcopy(shipped(anchor[0]))
    codes = sheet["anchors"]["code"]
    for key, value in cells.items():
        rows = sheet["anchors"] if key in sheet["anchors"] else sheet["values"]
        rows.setdefault(key, [None] * len(codes))[codes.index(anchor[1])] = value
    return sheet


def added(anchor, sheet):
    index = sheet["anchors"]["code"].index(anchor[1])
    known = audit_anchor(Column(shipped(anchor[0]), index))
    return [finding for finding in audit_anchor(Column(sheet, index)) if finding not in known]


# The anchor, a row, a value that is still sound, one that is not, what the audit says, and whether it refuses.
LIMITS = [
    (PLAIN, "V_Rk_s", 40, 40.1, "above 40, the steel's resistance in tension", False),
    (("wurth-w-bs", "8/35"), "N_Rd_s", 10.8, 10.7, "V_Rd_s 10.8 is above 10.7, the steel's", False),
    (PLAIN, "d_0", 12, 11, "narrower than the anchor's 12", True),
    (PLAIN, "h_ef_max", None, 200, "only a bonded anchor has a range", True),
    (PLAIN, "k_cr", 7.7, 8.9, "the usual limit", False),
    (PLAIN, "N_Rk_p uncracked", "not-decisive", None, "N_Rk_p uncracked is missing", True),
    (SCREW, "h_nom", 85, 86, "does not lie between h_ef and the hole's depth", False),
    (ROD, "d_0", 17, 16, "wider than the rod", True),
    (ROD, "d_nom", 16, 18, "must be the rod's diameter", True),
    (ROD, "h_ef_max", 320, 330, "20 diameters", False),
    (ROD, "h_ef_max", 125, 79, "below the least depth, 80", True),
    (ROD, "h_ef", 64, 63, "4 diameters", False),
    (ROD, "h_min_over", 30, None, "h_min_over is missing", True),
    (ROD, "c_min", 40, 39, "less than 2.5 rod diameters", False),
    (ROD, "c_cr_sp", None, 200, "follows the depth", True),
    (ROD, "N_Rk_p uncracked", None, 50, "bond takes its place", True),
    (ROD, f"tau_Rk uncracked {COOL}", 25, 26, "the usual limit", False),
    (ROD, f"tau_Rk uncracked {WARM}", 18, 18.1, "in a cooler or hammer-drilled hole", False),
    (ROD, "tau_Rk cracked for flooded 24/40", 9.5, 9.6, "in a cooler or hammer-drilled hole", False),
    (ROD, f"tau_Rk cracked {WARM}", None, 15.1, "above the non-cracked 15", True),
    (ROD, f"tau_Rk uncracked {WARM}", 15, None, f"tau_Rk uncracked {WARM} is missing", True),
    (ROD, f"tau_Rk cracked {COOL}", 9.5, None, "the seismic values hold only there", True),
    (ROD, f"psi0_sus {COOL}", 1, 1.01, "is above 1", True),
    (ROD, f"gamma_inst {WARM}", 1, 0.99, "is below 1", True),
    (ROD, f"gamma_inst {WARM}", 1.2, None, f"gamma_inst {WARM} is missing", True),
    (ROD, "seismic.C1.tau_Rk in zinc", 9.5, 9.6, "the static value in cracked concrete", False),
    (ROD, "seismic.C1.tau_Rk in zinc", 3.9, 3.8, "the value for C1", False),
    (ROD, "seismic.C1.N_Rk_p in zinc", None, 20, "must be empty for a bonded anchor", True),
    (ROD, "fire.R30.N_Rk_s", None, 2, "fire needs a mechanical anchor", True),
    (WEDGE, "seismic.C2.N_Rk_p in zinc", 17.9, None, "seismic.C2.N_Rk_p is missing", True),
    (WEDGE, "seismic.C1.N_Rk_s in zinc", 45.1, 45.2, "the static value", False),
    (WEDGE, "seismic.C2.V_Rk_s in zinc", 28.6, 28.7, "the value with filled holes", False),
    (WEDGE, "fire.R60.N_Rk_s in zinc", None, 3, "fire.R60.V_Rk_s is missing", True),
    (WEDGE, "fire.R120.N_Rk_s in zinc", 1.3, 5.1, "that of a shorter fire", True),
    (WEDGE, "fire.R30.N_Rk_s in zinc", 10.4, 10.5, "twice the value in shear", False),
    # The cone gives 11 · √20 · 59.5^1.5 = 22.6, so the pull-out's 22 / 1.5 = 14.67 governs.
    (SCREW, "N_Rd uncracked C20/25 in zinc", 14.35, 14.3, "is printed, but the product's values give 14.7", False),
    (SCREW, "N_Rd uncracked C20/25 in zinc", 15.45, 15.5, "is printed, but the product's values give 14.7", False),
    (SCREW, "seismic.C1.N_Rd", None, 5, "do not permit that case", False),
]


@pytest.mark.parametrize(("anchor", "key", "sound", "unsound", "words", "impossible"), LIMITS)
def test_both_sides_of_each_rule(anchor, key, sound, unsound, words, impossible):
    assert [found for found in added(anchor, edited(anchor, {key: sound})) if words in found.text] == []
    found = added(anchor, edited(anchor, {key: unsound}))
    assert {finding.impossible for finding in found if words in finding.text} == {impossible}, found


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"s_at_c_min": 59}, "less spacing at c_min, 59, than its s_min 60"),
        ({"c_at_s_min": 74}, "less edge distance at s_min, 74, than its c_min 75"),
        ({"state": "uncracked"}, "no set of distances for cracked concrete"),
        ({"h_min": 90}, "not in rising order"),
    ],
)
def test_a_set_of_distances_must_hold_together(change, words):
    sheet = deepcopy(shipped("wurth-w-faz"))
    sheet["distances"][2] |= change
    [finding] = unexplained(sheet)
    assert finding.impossible and finding.text.startswith("M12/70: ") and words in finding.text


def test_a_finding_names_its_finish_unless_it_holds_for_all():
    sheet = edited(("hilti-hda-p", "M12/125"), {"gamma_Ms_N in a4": None})
    [finding] = unexplained(sheet)
    assert Wording.of(grid.rows_of(sheet)).finding(finding.text) == (
        "M12/125 (Stainless A4 (HDA-PR)): Partial factor, tension γ_Ms,N is missing"
    )
    assert [f.text for f in unexplained(edited(("hilti-hda-p", "M12/125"), {"k8": None}))] == ["M12/125: k8 is missing"]


@pytest.mark.parametrize("key", ["seismic.C1.N_Rk_s", "k8 in a4", "h_ef_max", f"tau_Rk uncracked {COOL}"])
def test_a_data_sheets_method_takes_no_row_that_it_would_ignore(key):
    found = unexplained(edited(("wurth-w-ed", "M12x50"), {key: 2}))
    assert any(finding.impossible and "needs the method EN 1992-4" in finding.text for finding in found)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["tau_Rk uncracked", 5], "needs its hole and temperatures"),
        (["tau_Rk for hammer 24/40", 5], "needs the state of the concrete"),
        (["tau_Rk cracked for wet 24/40", 5], "needs a hole"),
        (["tau_Rk cracked for hammer 40/24", 5], "needs a hole"),
        (["k8 for hammer 24/40", 5], "cannot differ by hole"),
        (["d_f in zinc", 5], "cannot differ by finish"),
        (["N_Rk_s in a4", 5], "no size comes in the finish a4"),
        (["V_Rk_s in zinc", "not decisive"], "is not a number"),
        (["anchor.c_min", 50], "its sets of distances give it"),
        (["distances", "M99", "", 100, 50, 50, 50, 50], "does not have"),
        (["source", "All", "A friend", "hearsay"], "maker, second-hand"),
    ],
)
def test_rows_that_cannot_be_read(row, cause):
    rows = [kept for kept in grid.rows_of(shipped("wurth-w-faz")) if kept != [row[0]]]
    with pytest.raises(grid.GridError, match=cause):
        grid.sheet_from([*rows, row])
