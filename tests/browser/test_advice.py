import pytest
from playwright.sync_api import expect

from tests.browser.support import SINGLE, assert_fits_and_is_accessible, field, held_back, pick, settled

FAILING = "/workbench/?anchor=wurth-w-bs/6/44"


def test_from_failing_to_passing_and_back_without_typing(page):
    page.goto(FAILING)
    verdict = page.locator("#verdict")
    expect(verdict).to_contain_text("Fails")
    before = verdict.inner_text()
    row = page.locator("#remedy-list tr", has_text="One more row")
    promised = row.locator(".number").inner_text()
    assert_fits_and_is_accessible(page)
    row.get_by_role("button").click()
    expect(verdict).to_contain_text(f"Passes {promised}")
    expect(field(page, "plate.holes_filled")).to_be_checked()
    expect(page.locator("#remedies")).to_contain_text("All loads may grow")

    expect(page.locator("#undo")).to_be_focused()
    page.keyboard.press("Enter")
    expect(verdict).to_have_text(before, use_inner_text=True)
    expect(field(page, "layout.sy")).to_have_value("150")
    expect(field(page, "plate.holes_filled")).not_to_be_checked()
    expect(page.locator("#undo")).to_be_hidden()


@pytest.mark.parametrize("typed", [True, False])
def test_advice_is_withdrawn_at_once_and_asked_for_only_after_the_verdict(page, typed):
    page.goto(SINGLE)
    remedies = page.locator("#remedies")
    expect(remedies).to_contain_text("Load factor 2.00")
    held, asked = held_back(page), []
    page.on("request", lambda request: request.url.endswith("/advice/") and asked.append(request))
    with page.expect_request("**/workbench/"):
        if typed:
            field(page, "loads.0.N").fill("34.6")
        else:
            pick(page, "wurth-w-fa/M12/65")
    expect(remedies).to_have_attribute("inert", "")
    page.wait_for_timeout(300)
    assert asked == []
    held[0].continue_()
    expect(remedies).not_to_have_attribute("inert", "")
    assert len(asked) == 1


def test_advice_never_delays_the_verdict_nor_outlives_its_inputs(page):
    page.goto(SINGLE)
    expect(page.locator("#remedies")).to_contain_text("Load factor 2.00")
    held = held_back(page, "**/advice/")
    with page.expect_request("**/advice/"):
        field(page, "loads.0.N").fill("1.73")
    field(page, "loads.0.N").fill("34.6")
    expect(page.locator("#verdict")).to_contain_text("200 %")
    with page.expect_request("**/advice/"):
        held[0].continue_()
    expect(page.locator("#remedies")).to_have_attribute("inert", "")
    expect(page.locator("#remedies")).not_to_contain_text("Load factor 10")
    page.wait_for_timeout(100)
    held[1].continue_()
    expect(page.locator("#remedies")).to_contain_text("Load factor 0.50")


def test_a_layout_search_is_cancelled_then_finished_and_applied(page):
    page.goto(FAILING)
    page.locator(".tabs").get_by_text("Find a layout").click()
    page.get_by_role("button", name="Search").click()
    expect(page.locator("#layouts progress")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#layouts")).to_have_text("The search is cancelled.")

    page.get_by_label("Largest plate along x").fill("260")
    page.keyboard.press("Enter")
    offer = page.locator("#layouts tr").last
    expect(offer).to_be_visible(timeout=60_000)
    assert_fits_and_is_accessible(page)
    promised = offer.locator(".number").inner_text()
    offer.get_by_role("button").click()
    expect(page.locator("#verdict")).to_contain_text(f"Passes {promised}")
    expect(offer).to_be_visible()
    field(page, "loads.0.N").fill("12")
    expect(page.locator("#layouts")).to_be_empty()


def test_a_way_out_of_a_refusal_is_decided_and_undone(page):
    bed = "&concrete.edges.top=200&plate.lx=99&plate.ly=99&plate.thickness=10&plate.grout=30&loads.0.Vx=0.2"
    page.goto(SINGLE + bed)
    expect(page.locator("#causes")).to_contain_text("30 mm mortar bed")
    assert_fits_and_is_accessible(page)
    page.get_by_role("button", name="Decide: Go beyond EN 1992-4").click()
    expect(page.locator("#verdict")).to_contain_text("Passes, with limits")
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("Not permitted")
    expect(page.locator("#applied")).to_be_hidden()


def test_four_anchors_are_compared(page):
    page.goto(SINGLE)
    for name in ("W-BS 10/68", "W-BS 12/80", "W-FA M12/65", "W-FA M16/82", "W-BS 14/92"):
        button = page.locator(f'#ranking [aria-label="Compare Würth {name}"]')
        if not button.is_visible():
            button.locator("xpath=ancestor::tbody").locator("summary").click()
        button.click()
    expect(page.locator("#compare thead th")).to_have_count(4)
    expect(page.get_by_text("Four is the most")).to_be_visible()
    pull_out = page.locator("#compare tr", has_text="Pull-out").locator("td").first
    expect(pull_out).to_have_text("50 %")
    field(page, "loads.0.N").fill("34.6")
    expect(pull_out).to_have_text("200 %")
    assert_fits_and_is_accessible(page)
    page.get_by_role("button", name="Choose Würth W-FA M16/82").click()
    expect(page.locator("#verdict")).to_contain_text("M16/82")
    page.get_by_role("button", name="Take Würth W-BS 10/68 out").click()
    expect(page.locator("#compare thead th")).to_have_count(3)


def test_the_drawing_and_the_fields_point_at_each_other(page):
    page.goto("/workbench/")
    page.locator('#drawing [data-field="concrete.edges.left"] text').click()
    page.keyboard.type("135")
    expect(field(page, "concrete.edges.left")).to_have_value("135")
    expect(page.locator("#drawing .active")).to_have_text("135")
    settled(page)
    field(page, "layout.sy").focus()
    expect(page.locator("#drawing .active")).to_have_text("150")
    page.locator("#loads .case").nth(1).click()
    settled(page)
    field(page, "loads.1.Mx").focus()
    expect(page.locator("#drawing .section .active")).to_have_text("Mx")
