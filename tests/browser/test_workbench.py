import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.support import SINGLE, enter, field, held_back, paste, pick, settled
from tests.builders import OWN


def download(page, button):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).click()
    return started.value


def test_the_whole_job(page):
    page.goto("/")
    verdict = page.locator("#verdict")
    expect(verdict).to_contain_text("Passes")
    page.get_by_label("Cracked", exact=True).uncheck()
    field(page, "concrete.edges.left").fill("100,5")
    enter(page, "labels.connection", "Wspornik Ł1")
    page.get_by_text("Edge too near").click()
    expect(page.locator("#ranking")).to_contain_text("needs c ≥ 135, has 100.5")

    settled(page)
    pick(page, "wurth-w-fa/M12/65")
    expect(verdict).to_contain_text("W-FA M12/65")
    page.locator("#summary-cone").click()
    field(page, "loads.0.N").fill("11")
    settled(page)
    expect(page.get_by_text("Cone resistance of one free anchor").first).to_be_visible()

    before = verdict.inner_text()
    page.reload()
    assert verdict.inner_text() == before
    note = download(page, "Download note")
    assert note.suggested_filename == "wspornik-ł1.pdf"
    assert "W-FA M12/65" in PdfReader(note.path()).pages[0].extract_text()

    saved = download(page, "Download design").path()
    page.goto("/workbench/")
    with page.expect_navigation():
        field(page, "file").set_input_files(saved)
    expect(verdict).to_have_text(before, use_inner_text=True)


def test_a_download_right_after_typing_leaves_the_live_update_alone(page):
    page.goto(SINGLE)
    field(page, "loads.0.N").fill("34,6")
    download(page, "Download design")
    expect(page.locator("#verdict")).to_contain_text("200 %")


def test_an_invalid_field_takes_the_result_away(page):
    page.goto(SINGLE)
    field(page, "concrete.thickness").fill("2oo")
    expect(page.locator("#verdict")).to_contain_text("Thickness: '2oo' is not a number")
    expect(field(page, "concrete.thickness")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#ranking")).to_be_hidden()
    field(page, "concrete.thickness").fill("200")
    expect(page.locator("#verdict")).to_contain_text("50 %")


def test_fast_typing_keeps_the_caret_and_ends_on_the_last_value(page):
    page.goto(SINGLE)
    field(page, "loads.0.N").fill("")
    field(page, "loads.0.N").press_sequentially("34,60", delay=125)
    expect(page.locator("#verdict")).to_contain_text("Fails 200 %")
    expect(field(page, "loads.0.N")).to_be_focused()
    assert page.evaluate("document.activeElement.selectionStart") == 5


def test_a_late_reply_is_dropped(page):
    page.goto(SINGLE)
    held = held_back(page)
    with page.expect_request("**/workbench/"):
        field(page, "loads.0.N").fill("1,73")
    field(page, "loads.0.N").fill("34,6")
    page.wait_for_timeout(300)
    with page.expect_request("**/workbench/"):
        held[0].continue_()
    expect(page.locator("#design")).to_have_attribute("data-status", "stale")
    assert "10\u00a0%" not in page.locator("#verdict").inner_text()
    held[1].continue_()
    expect(page.locator("#verdict")).to_contain_text("200 %")


def test_no_result_stands_while_the_server_is_unreachable(page):
    page.goto(SINGLE)
    page.context.set_offline(True)
    field(page, "loads.0.N").fill("34.6")
    expect(page.locator("#offline").get_by_text("server cannot be reached")).to_be_visible()
    expect(page.locator("#verdict")).to_be_hidden()
    page.context.set_offline(False)
    expect(page.locator("#verdict")).to_contain_text("200 %")
    page.errors.clear()


@pytest.mark.parametrize("status", [200, 204])
def test_a_reply_from_something_else_does_not_revive_the_last_verdict(page, status):
    page.goto(SINGLE)
    page.route("**/workbench/", lambda route: route.fulfill(status=status, content_type="text/html", body=""))
    field(page, "loads.0.N").fill("34.6")
    expect(page.locator("#offline")).to_contain_text("in the server’s place")
    expect(page.locator("#verdict")).to_be_hidden()
    page.unroute("**/workbench/")
    page.locator("#retry").click()
    expect(page.locator("#verdict")).to_contain_text("200 %")


@pytest.mark.parametrize("script", ["design", "workbench"])
def test_what_is_typed_before_the_scripts_arrive_is_verified(page, script):
    held = held_back(page, f"**/js/{script}.js")
    page.goto(SINGLE, wait_until="commit")
    field(page, "loads.0.N").fill("34.6")
    field(page, "view.maker").select_option("Ramset")
    held[0].continue_()
    expect(page.locator("#verdict")).to_contain_text("200 %")
    expect(page.locator("#ranking")).not_to_contain_text("Würth")
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("50 %")


def test_a_lost_reply_takes_every_result_away_and_does_not_hold_up_newer_inputs(page):
    page.goto(SINGLE)
    page.route("**/workbench/", lambda route: None, times=1)
    field(page, "loads.0.N").fill("17")
    expect(page.locator("#verdict")).to_be_hidden()
    for part in ("#ranking", "#checks", "#remedies", "#loads .result"):
        expect(page.locator(part)).to_have_css("opacity", "0")
    expect(page.get_by_text("Out of date")).to_be_visible()
    field(page, "loads.0.N").fill("34.6")
    expect(page.locator("#verdict")).to_contain_text("200 %", timeout=30_000)
    page.errors.clear()  # htmx logs the request that was given up


def test_inputs_that_the_address_lacks_are_not_left_without_a_question(page):
    page.goto(SINGLE)
    enter(page, "anchor", "own")
    field(page, "anchor.N_Rk_s").press_sequentially("45")
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Catalogue").click(no_wait_after=True)
    expect(field(page, "anchor.N_Rk_s")).to_have_value("45")


def test_load_cases_methods_and_an_own_anchor(page):
    page.goto(SINGLE)
    page.get_by_role("button", name="Add load case").click()
    paste(page, "loads.1.name", "Wind\t13,84\r\nSnow\t1,73\r\n")
    expect(page.locator("#loads .worst")).to_contain_text("80 % Pull-out")
    page.locator("#loads .case").nth(2).click()
    expect(page.locator("#summary-pull-out")).to_contain_text("10 %")
    expect(page.locator("#verdict")).to_contain_text("80 %")
    expect(page.locator("#comparison")).to_contain_text("Data sheet")

    field(page, "method").select_option("datasheet")
    expect(page.locator("#verdict")).to_contain_text("Data sheet")
    field(page, "method").select_option("auto")
    field(page, "anchor").select_option("own")
    for key, value in OWN.items():
        field(page, f"anchor.{key}").fill(str(value))
    expect(page.locator("#verdict")).to_contain_text("47 % Own anchor")  # 13.84 of 45/1.5


def test_sorting_filtering_and_the_drawing(page):
    page.goto(SINGLE)
    field(page, "view.maker").select_option("Ramset")
    expect(page.locator("#ranking")).not_to_contain_text("Würth")
    for direction in ("ascending", "descending"):
        page.locator("#sort-drill").click()
        expect(page.locator(f'[aria-sort="{direction}"]')).to_be_visible()
    expect(page.locator("#ranking tbody.pass [data-set]").first).to_contain_text("M20x80")
    page.locator('[data-field="concrete.thickness"] text').first.click()
    expect(field(page, "concrete.thickness")).to_be_focused()
