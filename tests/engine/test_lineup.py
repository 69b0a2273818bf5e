"""A ranking checks many anchors in one go. Each of its results must be that of the anchor alone."""

from dataclasses import replace
from random import Random

import pytest
from pytest import approx

from designs import services
from designs.engine.verification import select, verify
from tests.builders import OWN, OWN_BONDED, design

SITUATIONS = (["static"],) * 4 + (["static", "seismic-c1", "seismic-c2"], ["static", "fire-r30", "fire-r120"])
SUPPORTS = ({},) * 3 + ({"grout": 7}, {"grout": 30}, {"gap": 30}, {"gap": 40, "clamped": True})


def any_job(rng):
    def spacings():
        return [rng.choice([70, 110, 160, 260, 420]) + rng.randrange(20) for _ in range(rng.choice([0, 1, 1, 1, 2, 3]))]

    sx, sy = spacings(), spacings()
    size, situations = 10 ** rng.uniform(0, 1.9), rng.choice(SITUATIONS)
    shares = {"N": 1, "Vx": 0.4, "Vy": 0.4}
    if rng.random() < 0.75:
        shares |= {"Mx": 0.08 * bool(sy), "My": 0.08 * bool(sx), "T": 0.03 * bool(sx + sy)}
    loads = [
        {key: rng.choice([0, 1, 1]) * rng.uniform(-1, 1) * size * share for key, share in shares.items()}
        | {"situation": rng.choice(situations)}
        for _ in range(rng.choice([1, 2, 5]))
    ]
    edged, far = rng.choice([0, 0.4, 0.9]), rng.choice([150, 400, 1500])
    return design(
        None,
        concrete={
            "class": rng.choice(["C16/20", "C20/25", "C20/25", "C30/37", "C30/37", "C60/75"]),
            "thickness": rng.choice([140, 200, 300, 700]),
            "cracked": rng.random() < 0.5,
            "dense_reinforcement": rng.random() < 0.5,
            "edge_reinforcement": rng.random() < 0.3,
        },
        edges={side: rng.uniform(0.5, 1) * far for side in ("left", "right", "bottom", "top") if rng.random() < edged},
        sx=sx,
        sy=sy,
        plate={
            "lx": sum(sx) + rng.uniform(60, 200),
            "ly": sum(sy) + rng.uniform(60, 200),
            "thickness": 15,
            "holes_filled": rng.random() < 0.7,
            "restrained": rng.random() < 0.5,
            "edge_with_lever_arm": rng.random() < 0.5,
        }
        | rng.choice(SUPPORTS),
        use={"system": "multiple-non-structural", "sustained": rng.choice([0.3, 1]), "fire_on_edges": False},
        loads=loads,
        depth=rng.choice([None, None, None, 120]),
        target_utilisation=rng.choice([None, None, 0.8]),
    )


def outcome(result):
    bearing = result.bearing and (approx(result.bearing.stress), result.bearing.limit)
    return result.verdict, approx(result.utilisation or 0, rel=1e-9), bearing, result.warnings


def disagreements(document, anchors):
    for ranked in select(document.design, anchors, document.forces):
        alone = verify(document.design, ranked.anchor, document.forces)
        if outcome(ranked) != outcome(alone):
            yield ranked.anchor.code
        elif ranked.governing_check:
            named = alone.cases[ranked.governing_case].checks[ranked.governing_check]
            if named.utilisation != approx(alone.utilisation, rel=1e-9):
                yield ranked.anchor.code


@pytest.mark.parametrize("seed", range(30))
def test_every_result_of_a_ranking_is_that_of_the_anchor_alone(anchors, seed):
    document = services.read_design(any_job(Random(seed)), need_anchor=False)
    own = [services.read_design(design(values)).anchor for values in (OWN, OWN | {"N0_Rk_sp": 20}, OWN_BONDED)]
    assert not list(disagreements(document, [*anchors.values(), *own])), document.data


def test_filled_holes_help_in_an_earthquake_only_the_anchor_that_has_a_value_for_them(db):
    open_only = {"N_Rk_s": 60, "N_Rk_p": 30, "V_Rk_s": 10}
    documents = [
        services.read_design(
            design(
                OWN | {"seismic": {"C1": values}},
                plate={"holes_filled": True},
                loads=[{"Vx": 2, "situation": "seismic-c1"}],
            )
        )
        for values in (open_only, open_only | {"V_Rk_s_filled": 10})
    ]
    for order in (documents, documents[::-1]):
        ranked = select(order[0].design, [document.anchor for document in order])
        # 2 kN against 10 / 1.25, times α_gap = 1 or 0.5.
        assert [result.utilisation for result in ranked] == approx([0.25, 0.5])


@pytest.mark.parametrize(("V", "verdict"), [(24, "pass"), (24.000000001, "fail")])
def test_a_ranking_decides_the_limit_as_the_verification_does(db, V, verdict):
    document = services.read_design(design(OWN, Vx=V))  # against 30 / 1.25
    twin = replace(document.anchor, code="twin")
    assert [result.verdict for result in select(document.design, [document.anchor, twin])] == [verdict] * 2
