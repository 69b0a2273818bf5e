"""What a change would do to saved connections."""

import pytest

from anchors import changes
from anchors.consumer import Count
from designs import catalogue_hooks
from designs.models import Connection, Revision
from tests.anchors.forms import address, changed, opened


@pytest.fixture
def sixty(office):
    """Connections at 50 % in pull-out."""
    model = office.connection
    result = {name: getattr(model, name) for name in ("number", "anchor_code", "verdict", "utilisation", "basis")}
    rows = Connection.objects.bulk_create(Connection(project=office.project, mark="C", **result) for _ in range(59))
    Revision.objects.bulk_create(Revision(connection=row, number=1, design=model.latest.design) for row in rows)


def test_the_script_counts_in_steps_and_apply_waits(admin, sixty, monkeypatch):
    monkeypatch.setattr("anchors.editor._COUNTING_SECONDS", 0)
    admin.defaults["HTTP_X_IN_PLACE"] = "1"
    review = opened(admin, "wurth-w-bs", "tension").press({"Steel, tension N_Rd,s, 10/68": "4.325"}, part="review")
    assert 'name="apply" disabled' in review.response.text and "the 60 saved connections" in review.response.text
    counts = [review.response.context["count"]]
    while counts[-1].left:
        step = review.press(count=" ".join(map(str, counts[-1]))).response
        counts.append(step.context["count"])
    assert [(count.verified, count.left) for count in counts] == [(25, 35), (50, 10), (60, 0)]
    assert counts[-1].impact == (60, 60, 60) and "60 would no longer pass" in step.text
    assert admin.post(address("wurth-w-bs"), {"count": "1 2"}).status_code == 400
    saved = review.press(apply="", reason=["New tests"] * len(review.response.context["doubts"])).response
    assert (saved.status_code, saved["Location"]) == (201, "/admin/anchors/product/")


@pytest.mark.parametrize(("key", "size"), [("price", "10/68"), ("N_Rd_s", "8/35")])
def test_a_change_to_a_price_or_another_size_verifies_nothing(office, key, size):
    assert changes.count("wurth-w-bs", changed("wurth-w-bs", key, size, 2), Count(), 0) == Count(connections=1)


def test_a_connection_would_lose_its_verdict_with_its_product(office):
    draft = changes.current_sheet("wurth-w-bs") | {"status": "draft"}
    assert changes.preview("wurth-w-bs", None) == changes.preview("wurth-w-bs", draft) == (1, 1, 1)
    assert catalogue_hooks.impact("wurth-w-bs") == (1, 0, 0)
