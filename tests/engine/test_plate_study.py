"""The study's verdict, its searches and its limits."""

from dataclasses import replace

import pytest

from designs import plate_check, services
from designs.engine.anchor import Finish
from designs.engine.plate_study import contact, scope
from designs.engine.plate_study.model import Model
from designs.engine.plate_study.outcome import THICKNESSES
from designs.engine.results import CalculationError
from designs.schema import DesignError
from holdfast import workers
from tests.builders import design
from tests.engine.plates import M12, RHS, post, read, strip, study

ON_NUTS = {"gap": 20, "clamped": True}


@pytest.fixture(autouse=True, scope="module")
def each_model_built_once():
    """Most tests try one strip at the same thicknesses, and building a model takes longer than solving it."""
    built = {}

    def model(design, anchor, grid):
        plate = replace(design.plate, f_y=235)
        key = design.layout, design.member, plate, grid.steel, grid.coarseness, anchor.d, anchor.A_s
        return built.setdefault(key, Model(design, anchor, grid))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("designs.engine.plate_study.trial.Model", model)
        yield


def test_the_anchors_are_verified_with_prying():
    # Pull-out: 9 / 1.5 = 6 kN, against 4.04 kN in place of 2.5.
    found = study(strip(anchor=M12 | {"N_Rk_p_ucr": 9, "N_Rk_p_cr": 9}), thinner=False)
    (case,) = found.cases
    assert (found.verdict, case.governing_check, found.thickness_needed) == ("holds", "pull-out", None)
    assert (case.utilisation, case.rigid_utilisation) == pytest.approx((4.04 / 6, 2.5 / 6), rel=0.02)
    assert [anchor.rigid for anchor in case.anchors] == [2.5, 2.5]


def test_a_sheets_method_sees_the_prying_too(db):
    (case,) = study(strip(anchor="wurth-w-bs/10/68") | {"method": "datasheet"}, thinner=False).cases
    assert case.largest_tension > 3.5
    assert case.utilisation == pytest.approx(case.rigid_utilisation * case.largest_tension / 2.5)


def test_psi_M_takes_the_studys_own_compression_and_lever():
    # The strip pries on both sides, so z is 0. But the compression is under 0.8 of 2 · 4.04 kN, and the cone stays
    # 11 · √20 · 100^1.5 · (300 + 180) / 300 / 1.5 = 52.47 kN.
    strong = M12 | {"N_Rk_p_ucr": 900, "N_Rk_s": 900}
    assert study(strip(anchor=strong), thinner=False).utilisation == pytest.approx(8.08 / 52.47, rel=0.02)
    # Under a moment alone the compression equals the tension, and z = M / N.
    (case,) = study(strip(anchor=strong) | {"layout": {"sx": [100]}, "loads": [{"My": 0.3}]}, thinner=False).cases
    N = case.largest_tension
    assert [anchor.N for anchor in case.anchors] == [N, 0]
    assert case.utilisation == pytest.approx(N / (32.80 * (2 - 300 / N / 150)), rel=0.002)


@pytest.mark.parametrize("share, verdict", [(1.001, "holds"), (0.999, "too-thin")])
def test_the_stress_may_reach_f_y(share, verdict):
    f_y = share * study(strip(), thinner=False).stress
    found = study(strip(f_y=f_y))
    assert (found.verdict, found.thickness_needed) == (verdict, 12 if verdict == "holds" else 15)


@pytest.mark.parametrize("thickness", [1, 11, 40])
def test_the_thickness_needed_of_a_cantilever(thickness):
    # 4 kN at 80 mm on a width of 50: t ≥ √(6 · 320,000 / 50 / 235) = 12.8.
    found = study(strip(thickness, N=8, **ON_NUTS))
    assert (found.verdict, found.thickness_needed) == ("holds" if thickness > 12.8 else "too-thin", 15)
    assert found.thickness_offered == (None if found.verdict == "holds" else 15)


@pytest.mark.parametrize("N, pull_out", [(3, 45), (9, 45), (9, 9), (20, 16)])
def test_the_search_finds_what_trying_every_thickness_finds(N, pull_out, monkeypatch):
    data = strip(10, N, M12 | {"N_Rk_p_ucr": pull_out, "N_Rk_p_cr": 5})
    searched = study(data).thickness_needed
    monkeypatch.setattr("designs.engine.plate_study.search._Search.least", lambda *_: None)
    holding = (t for t in THICKNESSES if study(data | {"plate": data["plate"] | {"thickness": t}}).verdict == "holds")
    assert searched == next(holding)


def test_no_plate_helps_anchors_that_fail_anyway():
    found = study(strip(N=70))
    assert (found.verdict, found.thickness_needed, found.limits_a_pass) == ("fails", None, True)
    assert "They fail under a rigid plate too" in found.summary


def test_a_trial_thickness_counts_in_the_lever_arm():
    # M_Rd,s = 80 Nm, and 1 − 4/40 of it is left: 2.5 kN of shear allows l_a = 28.8, so t ≤ 17.6.
    def sheared(thickness, Vx):
        return study(strip(thickness, **ON_NUTS) | {"loads": [{"N": 8, "Vx": Vx}]})

    assert (sheared(10, 5).verdict, sheared(10, 5).thickness_needed) == ("too-thin", 15)
    thick = sheared(20, 5)
    assert (thick.verdict, thick.thickness_needed, thick.thickness_offered) == ("fails", 15, 15)
    # 2.7 kN allows t ≤ 13.3, and the stress needs 15.
    assert (sheared(10, 5.4).verdict, sheared(10, 5.4).thickness_needed) == ("fails", None)


def test_a_thickness_for_which_no_anchor_is_made_is_not_offered():
    document = read(strip(10, N=8, **ON_NUTS))

    def needed(t_fix_max):
        installation = replace(document.anchor.installation, t_fix_max=t_fix_max)
        anchor = replace(
            document.anchor, own=False, installation=installation, finishes=(Finish("zinc", "Zinc", "dry"),)
        )
        return plate_check.study(replace(document, anchor=anchor)).thickness_needed

    assert (needed(35), needed(34)) == (15, None)


def test_a_searched_depth_is_kept_and_a_deeper_hole_offered(db):
    data = strip(15, N=28, anchor="hilti-hit-hy-200/M12", f_y=690)
    rigid, found = services.verify(read(data)), study(data)
    assert rigid.verdict == "pass" and found.stress < 690 and found.utilisation > 1
    assert found.depth_offered > rigid.depth
    assert study(data | {"depth": found.depth_offered}, thinner=False).verdict == "holds"
    assert study(data | {"depth": found.depth_offered - 10}).verdict == "too-thin"
    assert study(strip(15, N=28, anchor="hilti-hit-hy-200/M12")).depth_offered is None  # the plate itself yields


def test_of_more_than_eight_cases_the_extremes_are_studied(db):
    loads = [
        {"name": "uplift", "N": 30},
        {"name": "down", "N": -80},
        *({"name": f"{sign:+}{key}", key: sign} for key in ("Mx", "My") for sign in (1, -1)),
        {"name": "shear", "Vx": 70},
        {"name": "small", "N": 1, "Mx": 0.1},
        {"name": "quake", "N": 2, "situation": "seismic-c1"},
        {"name": "fire", "N": 0.1, "Mx": 0.01, "situation": "fire-r30"},
    ]

    def chosen(rows):
        document = read(post(anchor="hilti-hst3/M12/70", loads=rows))
        found = scope.chosen_cases(document.design, services.verify(document))
        return {rows[index]["name"]: purposes for index, purposes in found.items()}

    assert chosen(loads) == {
        "uplift": ("largest anchor tension",),
        "down": ("largest compression",),
        "+1Mx": ("largest +Mx",),
        "-1Mx": ("largest −Mx",),
        "+1My": ("largest +My",),
        "-1My": ("largest −My",),
        "shear": ("most utilised, Static",),
        "quake": ("most utilised, Earthquake C1",),
    }
    assert chosen(loads[1:]) == {row["name"]: () for row in loads[1:-1]}


@pytest.mark.parametrize("count, left_out", [(8, 0), (9, 8)])
def test_the_verdict_itself_says_that_cases_are_not_studied(count, left_out):
    found = study(strip() | {"loads": [{"N": 5}] * count}, thinner=False)
    assert (found.verdict, plate_check.study_json(found)["cases_not_studied"]) == ("holds", left_out)
    assert (found.headline == "Plate holds") == ("Not studied: 8 of 9" not in found.summary) == (not left_out)


def test_fire_is_left_out_and_said_so():
    fire = {"N": 1, "situation": "fire-r30"}
    found = study(strip() | {"loads": [fire, {"N": 5}, {"Vx": 2}]}, thinner=False)
    assert [(case.index, case.stress > 0) for case in found.cases] == [(1, True), (2, False)]
    assert "2 of 3" in found.coverage and "hot strength" in found.coverage and "Fire" in found.summary
    assert "hot strength" in study(strip() | {"loads": [fire]}).cause


@pytest.mark.parametrize(
    "data, cause",
    [
        (design(M12), "needs a profile, the plate’s size and the plate’s thickness"),
        (post(None), "needs the plate’s thickness"),
        (post(profile=None), "needs a profile"),
        (post(edges={"left": 49}), "the anchor is not permitted"),
        (post(loads=[{}]), "there are no loads"),
        (post(profile=RHS | {"b": 182, "h": 142}), "anchor 1 lies under the profile’s steel"),
    ],
)
def test_what_keeps_a_plate_from_being_checked(data, cause):
    found = study(data)
    assert (found.verdict, found.cause, found.cases, found.limits_a_pass) == ("not-checked", cause, (), False)


def test_an_anchor_under_the_steel_is_an_input_error_but_not_one_inside_a_tube():
    with pytest.raises(DesignError, match="profile: anchor 1 lies under"):
        plate_check.strict_study(read(post(profile=RHS | {"b": 182, "h": 142})))
    assert study(post(profile=RHS | {"b": 230, "h": 190}), thinner=False).verdict == "holds"


def test_contact_that_does_not_converge_gives_no_result(monkeypatch):
    monkeypatch.setattr(contact, "_MOST_STEPS", 2)
    with pytest.raises(CalculationError, match="does not converge"):
        plate_check.strict_study(read(post()))
    found = study(post())
    assert (found.state, found.cases, found.limits_a_pass) == ("error", (), True)


def test_work_is_bounded_and_more_tightly_without_a_sign_in(monkeypatch):
    plate = {"lx": 100_000, "ly": 100_000, "thickness": 10}
    huge = study(design(M12, sx=[10_000] * 9, sy=[10_000] * 9, plate=plate, profile=RHS, N=5))
    assert (huge.state, "too large" in huge.cause) == ("error", True)
    monkeypatch.setattr(plate_check, "_ANONYMOUS_WORK", 100)
    marked = workers.rationed.set(True)
    try:
        assert "without signing in" in study(strip()).cause
    finally:
        workers.rationed.reset(marked)
    assert study(strip(), thinner=False).verdict == "holds"


def test_the_key_follows_what_the_study_rests_on():
    def key(data):
        document = read(data)
        return plate_check.fingerprint(document, services.verify(document))

    others = [strip(13), strip(N=6), strip(f_y=355), strip(anchor=M12 | {"A_s": 80})]
    others.append(strip() | {"loads": [{"N": 5, "situation": "fire-r30"}]})
    assert len({key(strip()), *map(key, others)}) == 6
    assert key(strip()) == key(strip() | {"labels": {"author": "A"}})
