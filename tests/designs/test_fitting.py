"""The catalogue's "Design with this"."""

from dataclasses import replace

import pytest

from designs import services
from designs.engine.permit import permit
from designs.workbench.fitting import fitted
from designs.workbench.form import document_from
from designs.workbench.page import example_inputs

pytestmark = pytest.mark.django_db


def changes(assumed):
    return {name: text for assumption in assumed for name, text in assumption.changes.items()}


def test_every_anchor_is_permitted_and_each_change_is_named_and_needed(anchors):
    example = example_inputs()
    for code, anchor in anchors.items():
        inputs, assumed = fitted(example, anchor)
        assert inputs == example | changes(assumed)
        assert services.verify(document_from(inputs | {"anchor": code})).verdict in ("pass", "fail"), code
        for assumption in assumed:
            without = inputs | {name: example.get(name, "") for name in assumption.changes}
            assert permit(document_from(without).design, anchor).reasons, (code, assumption)


def test_the_page_says_what_it_assumed_and_leaves_a_given_design_alone(client):
    page = client.get("/workbench/", {"anchor": "wurth-w-fa/M12/65"}).text
    assert "Assumed, so that Würth W-FA M12/65 is permitted" in page and "banner result not-permitted" not in page
    assert "Assumed, so" not in client.get("/workbench/", {"anchor": "wurth-w-bs/10/68"}).text
    given = client.get("/workbench/", example_inputs() | {"anchor": "wurth-w-fa/M12/65"}).text
    assert "Assumed, so" not in given and "banner result not-permitted" in given
    assert "is not in the catalogue" in client.get("/workbench/", {"anchor": "none"}).text


def test_a_site_s_own_mechanical_product_is_fitted_too(anchors):
    usual = anchors["wurth-w-bs/10/68"]
    anchor = replace(usual, h_min=251, c_min=300, s_min=161, installation=replace(usual.installation, t_fix_max=10))
    assert [assumption.words for assumption in fitted(example_inputs(), anchor)[1]] == [
        "a member 300 mm thick",
        "an edge distance of 300 mm",
        "spacings of 170 mm",
        "a plate 10 mm thick",
    ]


def test_a_site_s_own_mortar_is_fitted_too(anchors):
    usual = anchors["hilti-hit-hy-200/M12"]
    anchor = replace(usual, bond=(replace(usual.bond[0], hole="cored", temperature_long=20, tau_Rk_cr=None),))
    assert changes(fitted(example_inputs(), anchor)[1]) == {
        "use.hole": "cored",
        "use.temperature_long": "20",
        "use.temperature_short": "40",
        "concrete.cracked": "0",
    }
