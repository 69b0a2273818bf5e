import pytest

from tests.builders import OWN, verify

pytestmark = pytest.mark.django_db

RAMSET, SPIT, WEDGE = "ramset-drop-in/M10x40", "spit-screw/6/35", "wurth-w-fa/M10/48"
GROUT = {"thickness": 10, "grout": 20}
ROW = {"sx": [100, 100], "edges": {"top": 200}, "Vy": 1}
NO_BENDING = OWN | {"M0_Rk_s": None}

# The reason, a design that it refuses, and the change that lifts it.
LIMITS = [
    ("method", {"anchor": RAMSET, "method": "en1992-4"}, {"method": "auto"}),
    ("method", {"anchor": OWN, "method": "datasheet"}, {"method": "auto"}),
    ("eccentric", {"method": "datasheet", "sx": [100], "T": 0.001}, {"T": 0}),
    ("cracked", {"anchor": WEDGE, "concrete": {"cracked": True}}, {"concrete": {}}),
    ("cracked", {"anchor": OWN | {"N_Rk_p_cr": None}, "concrete": {"cracked": True}}, {"anchor": OWN}),
    ("concrete-class", {"anchor": RAMSET, "concrete": {"class": "C12/15"}}, {"concrete": {"class": "C16/20"}}),
    ("concrete-class", {"anchor": SPIT, "concrete": {"class": "C16/20"}}, {"concrete": {}}),
    ("thickness", {"concrete": {"thickness": 129.9}}, {"concrete": {"thickness": 130}}),
    ("edge-distance", {"anchor": RAMSET, "edges": {"top": 139.9}}, {"edges": {"top": 140}}),
    ("spacing", {"sy": [100, 49.9]}, {"sy": [100, 50]}),
    ("exposure", {"anchor": WEDGE, "use": {"exposure": "external"}}, {"anchor": "wurth-w-ed/M12x50"}),
    ("exposure", {"finish": "a4", "use": {"exposure": "aggressive"}}, {"finish": "hcr"}),
    ("exposure", {"anchor": "wurth-w-bs/8/35", "use": {"exposure": "external", "system": "indeterminate"}},
     {"anchor": "wurth-w-bs/8/43"}),
    ("system", {"anchor": "wurth-w-ed/M10x40", "use": {}}, {"use": {"system": "indeterminate"}}),
    ("system", {"anchor": OWN | {"h_ef": 39.9}, "use": {}}, {"anchor": OWN | {"h_ef": 40}}),
    ("system", {"anchor": SPIT, "use": {"system": "indeterminate"}}, {"use": {"system": "multiple-non-structural"}}),
    ("base-material", {"anchor": SPIT, "concrete": {"hollow_core_wall": 24.9}}, {"concrete": {"hollow_core_wall": 25}}),
    ("base-material", {"concrete": {"hollow_core_wall": 40}}, {"anchor": SPIT}),
    ("spacing", {"anchor": SPIT, "concrete": {"hollow_core_wall": 30}, "sx": [99.9]}, {"sx": [100]}),
    ("lever-arm", {"method": "datasheet", "plate": GROUT, "Vx": 1}, {"plate": GROUT | {"grout": 5}}),
    ("lever-arm", {"plate": GROUT, "Vx": 1, "edges": {"top": 679}}, {"edges": {"top": 680}}),
    ("lever-arm", {"anchor": NO_BENDING, "plate": GROUT, "Vx": 1}, {"anchor": OWN}),
    ("layout", ROW | {"method": "en1992-4"}, {"plate": {"holes_filled": True}}),
    ("layout", ROW | {"T": 0.1}, {"sx": [100]}),
]  # fmt: skip


@pytest.mark.parametrize(("code", "refused", "change"), LIMITS)
def test_both_sides_of_each_limit(code, refused, change):
    result = verify(**refused)
    assert (result.verdict, result.utilisation) == ("not-permitted", None)
    assert [reason.code for reason in result.reasons] == [code]
    assert verify(**refused | change).reasons == ()


def test_auto_falls_back_to_the_sheet_where_the_layout_is_refused():
    assert verify(**ROW).method == "datasheet"
    assert verify(**ROW, plate={"holes_filled": True}).method == "en1992-4"


def test_the_plainest_finish_that_suits_is_taken():
    finishes = [verify(use={"exposure": exposure}).finish.code for exposure in ("dry", "external", "aggressive")]
    assert finishes == ["zinc", "a4", "hcr"]


WARNINGS = [
    ("below-approval", {"concrete": {"class": "C16/20"}}, {"concrete": {}}),
    ("class-capped", {"concrete": {"class": "C55/67"}}, {"anchor": OWN}),
    ("no-assessment", {"anchor": RAMSET}, {"anchor": WEDGE}),
    ("shallow-embedment", {"anchor": "ramset-drop-in/M8x30"}, {"anchor": RAMSET}),
    ("bolt", {"anchor": "wurth-w-ed/M12x50"}, {"anchor": WEDGE}),
    ("fixing-point-limit", {"anchor": SPIT, "N": 3.01}, {"N": 3}),
    ("stand-off", {"plate": GROUT, "Vx": 1}, {"Vx": 0}),
    ("many-anchors", {"sx": [99] * 3}, {"sx": [99] * 2}),
    (
        "close-spacing",
        {"anchor": "wurth-w-bs/14/58", "sx": [55], "edges": {"top": 99}, "Vy": 1},
        {"sx": [56]},
    ),
    ("no-load", {"N": 0}, {"N": -1}),
    ("implausible-value", {"anchor": OWN | {"N_Rk_s": 60_000}}, {"anchor": OWN}),
    ("implausible-value", {"anchor": OWN | {"N_Rk_p_cr": 45.1}}, {"anchor": OWN | {"N_Rk_p_cr": 45}}),
]


@pytest.mark.parametrize(("code", "warned", "change"), WARNINGS)
def test_both_sides_of_each_warning(code, warned, change):
    assert code in [warning.code for warning in verify(**warned).warnings]
    assert code not in [warning.code for warning in verify(**warned | change).warnings]
