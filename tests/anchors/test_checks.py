"""An admin's record that a product agrees with its current assessment."""

from datetime import date, timedelta

import pytest
from django.conf import settings

from anchors import changes
from anchors.digest import figures_digest
from anchors.loading import load_fixtures
from anchors.models import Product, Revision
from designs import catalogue
from tests.anchors.forms import address, changed, opened

CODE, ETA = "wurth-w-faz", "ETA-99/0011, 2026-01-15"


def record(admin, **changed):
    form = {"against": ETA, "by": "A <b>name</b>", "on": "2026-02-01", "confirmed": "on"}
    form["figures"] = figures_digest(changes.current_sheet(CODE))
    return admin.post(address(CODE, "check"), form | changed, follow=True)


def provenance(code=CODE):
    return catalogue.current().anchors[f"{code}/M12/70"].provenance


def test_a_check_reaches_the_engine_the_pages_and_the_revisions(admin, client):
    assert provenance().checked_by == "" and "Nobody has recorded" in client.get(f"/catalogue/{CODE}/").text
    record(admin)
    assert (provenance().checked_by, provenance().checked_on) == ("A <b>name</b>", "2026-02-01")
    assert provenance().assessment == ETA and len(provenance().sources) == 2
    assert f"A &lt;b&gt;name&lt;/b&gt; checked these figures against {ETA}" in client.get(f"/catalogue/{CODE}/").text
    assert Revision.objects.first().author == "admin@example.org"
    admin.post(address(CODE, "check"), {"withdraw": ""})
    assert provenance().checked_by == ""


def test_it_outlives_a_price_and_lapses_with_a_figure(admin, client):
    record(admin)
    changes.apply(CODE, priced := changed(CODE, "price", "M12/70", 2), "admin", "")
    assert provenance().checked_by
    review = opened(admin, CODE, "shear").press({"Pry-out factor k_8, M12/70": "2"}, part="review")
    assert "lapses with this change" in review.response.text
    review.press(apply="")
    assert not provenance().checked_by and provenance().sources[-1].values == "Figures changed on this site"
    assert "has changed since" in client.get(f"/catalogue/{CODE}/").text
    changes.apply(CODE, priced, "admin", "")
    assert provenance().checked_by
    changes.apply(CODE, priced | {"assessment": "Another"}, "admin", "")
    assert not provenance().checked_by


def test_a_copy_is_not_checked(admin):
    record(admin)
    changes.apply("copy", changes.current_sheet(CODE) | {"code": "copy"}, "admin", "")
    assert provenance("copy").checked_by == ""


@pytest.mark.parametrize(("old", "new", "stands"), [("A bolt whose", "A stud whose", True), ("[2.4,", "[2.3,", False)])
def test_an_upgrade_ends_it_only_by_changing_a_figure(admin, tmp_path, old, new, stands):
    record(admin)
    text = (settings.CATALOGUE_FIXTURES / f"{CODE}.yaml").read_text("utf-8")
    (tmp_path / f"{CODE}.yaml").write_text(text.replace(old, new), "utf-8")
    assert load_fixtures(tmp_path) == [CODE] and Product.objects.get(code=CODE).conflicts == []
    assert bool(provenance().checked_by) == stands


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"on": date.today() + timedelta(days=3)}, "lies in the future"),
        ({"by": " "}, "required"),
        ({"confirmed": ""}, "required"),
        ({"figures": "those of before an edit"}, "have changed since you opened"),
    ],
)
def test_a_check_that_cannot_stand_is_refused(admin, change, cause):
    assert cause in record(admin, **change).text and provenance().checked_by == ""
