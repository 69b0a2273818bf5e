"""Typing, undoing and moving about in the workbench."""

import json
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.support import (
    SINGLE,
    assert_fits_and_is_accessible,
    enter,
    field,
    held_back,
    paste,
    press,
    settled,
    start_from,
)

BONDED = "hilti-hit-hy-200/M12"


def values(page, *keys):
    return [field(page, key).input_value() for key in keys]


def design_of(page):
    return page.evaluate("String(workbench.inputs())")


def test_undo_takes_back_a_remedy_and_then_a_whole_number(page):
    page.goto("/workbench/?anchor=wurth-w-bs/6/44")
    field(page, "loads.0.N").fill("")
    field(page, "loads.0.N").press_sequentially("11", delay=200)
    expect(page.locator("#verdict")).to_contain_text("Fails")
    failing = design_of(page)
    page.locator("#remedies:not([inert]) #remedy-list button").first.click()
    expect(page.locator("#verdict")).to_contain_text("Passes")
    mended = design_of(page)

    page.keyboard.press("Control+z")
    assert design_of(page) == failing
    expect(page.locator("#verdict")).to_contain_text("Fails")
    page.keyboard.press("Control+z")
    assert values(page, "loads.0.N") == ["10"]
    page.keyboard.press("Control+y")
    page.keyboard.press("Control+Shift+z")
    assert design_of(page) == mended


def test_every_kind_of_change_is_undone_and_redone(page):
    page.goto("/workbench/")
    states = [design_of(page)]
    for change in (
        lambda: page.get_by_label("Remove load case 1").click(),
        lambda: page.get_by_label("Add the reverse of load case 1").click(),
        lambda: enter(page, "loads.1.situation", "seismic-c2"),
        lambda: enter(page, "concrete.cracked", False),
        lambda: enter(page, "anchor", BONDED),
        lambda: enter(page, "anchor", "own"),
        lambda: paste(page, "loads.1.N", "1\t2\n3\t4\n5\t6"),
        lambda: start_from(page, "Column base"),
        lambda: enter(page, "plate.shear_key", True),
    ):
        change()
        states.append(design_of(page))
    assert len(set(states)) == len(states)
    for button, expected in (("Undo", states[-2::-1]), ("Redo", states[1:])):
        for state in expected:
            press(page, button, within=".tools")
            assert design_of(page) == state
        expect(page.locator(".tools").get_by_role("button", name=button)).to_be_disabled()


def test_undo_reaches_back_past_an_opened_file(page):
    page.goto(SINGLE)
    enter(page, "loads.0.N", "34.6")
    opened = {"concrete": {"class": "C30/37", "thickness": 300}, "loads": [{"N": 0.01}] * 150}
    with page.expect_navigation():
        field(page, "file").set_input_files({"name": "a.json", "mimeType": "", "buffer": json.dumps(opened).encode()})
    expect(page.locator("#stored")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("200 %")
    expect(page.locator("#stored")).to_be_hidden()
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("50 %")


def test_units_and_arithmetic_show_what_was_read(page):
    page.goto(SINGLE)
    enter(page, "concrete.thickness", "30cm")
    enter(page, "loads.0.N", "=2*17300 N")
    expect(page.locator("#verdict")).to_contain_text("200 %")
    expect(page.locator('[data-key="concrete.thickness"] .reading')).to_have_text("= 300 mm")
    expect(page.locator("#loads .N .reading")).to_have_text("= 34.6 kN")
    page.keyboard.press("Tab")
    expect(page.locator("#loads .N .reading")).to_have_text("34.6")

    enter(page, "concrete.thickness", "30 kN")
    expect(page.locator("#verdict")).to_contain_text("is a force, but this is a length")
    expect(page.locator('[data-key="concrete.thickness"] .reading')).to_have_count(0)
    expect(page.locator("#drawing svg").first).to_be_visible()
    assert page.get_by_text("Out of date").is_visible()
    expect(page.locator("#loads .case")).to_be_hidden()
    assert_fits_and_is_accessible(page)


@pytest.mark.parametrize("width", [1366, 390])
def test_a_cell_shows_its_value_and_keeps_all_its_digits(page, width):
    page.set_viewport_size({"width": width, "height": 768})
    page.goto(f"{SINGLE}&loads.0.Vx=-1.98171e-13&loads.0.Vy=1.23456789")
    expect(page.locator("#loads .Vx .reading")).to_contain_text("e-13")
    expect(page.locator("#loads .Vy .reading")).to_contain_text("1.23")
    assert page.locator(".reading").evaluate_all("all => all.every(one => one.scrollWidth <= one.clientWidth)")
    assert values(page, "loads.0.Vx") == ["-1.98171e-13"]
    for key in ("loads.0.factor", "loads.0.situation"):
        box = field(page, key).bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= width


def test_a_reverse_turns_every_sign(page):
    load = {"name": "Rail", "N": "−2", "Vx": "1,5 kN", "Vy": "=2-3", "factor": "1.5", "situation": "seismic-c1"}
    page.goto(f"{SINGLE}&" + urlencode({f"loads.0.{column}": text for column, text in load.items()}))
    page.get_by_label("Add the reverse of load case 1").click()
    settled(page)
    page.reload()
    reverse = values(page, *(f"loads.1.{column}" for column in load))
    assert reverse == ["Rail reversed", "2", "-1.5", "1", "1.5", "seismic-c1"]


def test_a_pasted_block_leaves_no_stale_action(page):
    page.goto("/workbench/")
    paste(page, "loads.0.N", "5\t1\t2")
    expect(page.locator("#loads tbody tr")).to_have_count(1)
    assert values(page, "loads.0.name", "loads.0.N", "loads.0.My") == ["", "5", ""]
    paste(page, "loads.0.Mx", "0.1\t0.2")
    assert values(page, "loads.0.N", "loads.0.My") == ["5", "0.2"]
    paste(page, "loads.0.N", "6\t1\t2")
    assert values(page, "loads.0.N", "loads.0.Mx", "loads.0.My") == ["6", "", ""]
    expect(page.locator("#loads-said")).to_contain_text("emptied")


def test_keys_reach_the_loads_and_the_ranking_and_move_in_them(page):
    page.goto("/workbench/")
    for keys, reached in (
        ("Alt+l", "loads.0.N"),
        ("ArrowRight", "loads.0.Vx"),
        ("Enter", "loads.1.Vx"),
        ("ArrowLeft", "loads.1.N"),
        ("Enter Enter", "loads.2.name"),
        ("ArrowUp", "loads.1.name"),
        ("Shift+Enter", "loads.0.name"),
        ("Alt+i", "concrete.class"),
        ("Alt+a", "anchor"),
    ):
        for key in keys.split():
            page.keyboard.press(key)
        expect(field(page, reached)).to_be_focused()
    settled(page)
    for key in ("Alt+r", "ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.locator("#ranking .more:focus-within")).to_be_visible()
    second = page.locator("#ranking [data-set=anchor]:visible").nth(1)
    expect(second).to_be_focused()
    code = second.get_attribute("value")
    page.keyboard.press("Enter")
    expect(page.locator("#ranking [aria-current] [data-set=anchor]")).to_have_attribute("value", code)
    expect(page.locator("#ranking [aria-current] [data-set=anchor]")).to_be_focused()


def test_bonded_inputs_appear_and_a_depth_is_typed_released_and_dropped(page):
    page.goto(SINGLE)
    expect(page.locator("#bonded")).to_be_hidden()
    enter(page, "anchor", BONDED)
    expect(field(page, "depth")).to_have_attribute("placeholder", "found: 70")  # the least that is made
    enter(page, "depth", "12 cm")
    expect(page.locator("#verdict")).to_contain_text("120")
    press(page, "Find the least depth")
    expect(field(page, "depth")).to_have_attribute("placeholder", "found: 70")
    enter(page, "depth", "120")
    enter(page, "anchor", "wurth-w-bs/10/68")
    expect(page.locator("#verdict")).to_contain_text("50 %")
    assert values(page, "depth") == [""]
    expect(page.locator("#bonded")).to_be_hidden()


def test_a_pedestal_keeps_its_size_while_a_spacing_is_typed(page):
    page.goto("/workbench/?start=column-base")
    edges = [f"concrete.edges.{side}" for side in ("left", "right", "top")]
    field(page, "layout.sx").fill("")
    field(page, "layout.sx").press_sequentially("2400", delay=250)
    expect(page.locator("#verdict")).to_contain_text("does not fit in the member")
    page.keyboard.press("Backspace")
    expect(field(page, edges[0])).to_have_value("130")
    assert values(page, *edges) == ["130", "130", "150"]
    enter(page, "concrete.fixed", False)
    enter(page, "layout.sx", "260")
    settled(page)
    assert values(page, *edges) == ["130", "130", "150"]
    while values(page, "layout.sx") != ["200"]:
        page.keyboard.press("Control+z")
    settled(page)
    assert values(page, *edges) == ["150", "150", "150"]


def test_an_edge_that_has_moved_loses_the_reading_of_its_earlier_text(page):
    page.goto("/workbench/?start=column-base")
    reading = page.locator('[data-key="concrete.edges.left"] .reading')
    enter(page, "concrete.edges.left", "15cm")
    expect(reading).to_have_text("= 150 mm")
    enter(page, "layout.sx", "240")
    expect(field(page, "concrete.edges.left")).to_have_value("130")
    expect(reading).to_have_count(0)


def test_what_was_assumed_for_an_anchor_is_said_while_it_holds(page):
    page.goto("/workbench/?anchor=wurth-w-fa/M12/65")
    expect(page.get_by_text("non-cracked concrete", exact=True)).to_be_visible()
    assert_fits_and_is_accessible(page)
    enter(page, "concrete.cracked", True)
    expect(page.locator("#verdict")).to_contain_text("Not permitted")
    expect(page.locator("#assumed")).to_be_hidden()
    page.keyboard.press("Control+z")
    expect(page.locator("#assumed")).to_be_visible()


def test_a_file_opens_although_an_import_was_left_on_the_page(page):
    page.goto(SINGLE)
    page.locator("#design").evaluate(
        """form => form.insertAdjacentHTML("beforeend", '<input name="imported" value="1">')"""
    )
    opened = {"concrete": {"class": "C30/37", "thickness": 300}, "loads": [{"N": 7}]}
    with page.expect_navigation():
        field(page, "file").set_input_files({"name": "a.json", "mimeType": "", "buffer": json.dumps(opened).encode()})
    assert values(page, "concrete.thickness", "loads.0.N") == ["300", "7"]


def test_a_profile_by_its_section_or_its_dimensions(page):
    page.goto("/workbench/")
    gist, sizes = page.locator("#group-profile .gist"), [f"profile.{key}" for key in ("b", "h", "t", "t_w")]
    enter(page, "profile.name", "IPE 100")
    assert values(page, *sizes) == ["55", "100", "5.7", "4.1"]
    expect(gist).to_have_text("IPE 100")
    enter(page, "profile.b", "60")
    assert values(page, "profile.name") == [""]
    enter(page, "profile.shape", "chs")
    assert values(page, *sizes) == ["60", "", "5.7", ""]
    expect(field(page, "profile.h")).to_be_hidden()
    enter(page, "profile.shape", "")
    settled(page)
    expect(gist).to_have_text("none")


def test_a_fold_says_what_differs_and_opens_for_an_error(page):
    page.goto(f"{SINGLE}&concrete.gamma_c=1.2&plate.f_y=235.0")
    expect(page.locator("#group-reinforcement-and-base summary")).to_contain_text(
        "No dense reinforcement, Partial factor 1.2"
    )
    expect(page.locator(".inputs .changed")).to_have_count(1)
    page.goto(f"{SINGLE}&plate.gap=-1")
    expect(field(page, "plate.gap")).to_be_visible()


def test_an_own_anchor_starts_from_a_shape_without_blame(page):
    page.goto(SINGLE)
    enter(page, "anchor", "own")
    expect(page.locator("#verdict")).to_contain_text("Still to enter")
    assert values(page, "anchor.d_nom", "anchor.h_ef", "anchor.c_min", "anchor.N_Rk_s") == ["10", "68", "", ""]
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    assert_fits_and_is_accessible(page)
    enter(page, "anchor.kind", "bonded")
    expect(page.locator("#verdict")).to_contain_text("Bond, non-cracked")
    expect(field(page, "anchor.N_Rk_p_ucr")).to_be_hidden()


def test_back_shows_the_last_inputs_and_never_an_earlier_pass(page):
    page.goto(SINGLE)
    enter(page, "view.maker", "Würth")
    enter(page, "loads.0.N", "34.6")
    expect(page.locator("#verdict")).to_contain_text("Fails")
    press(page, "Catalogue")
    page.go_back()
    assert "Passes" not in page.locator("#verdict").text_content()
    assert values(page, "loads.0.N", "view.maker") == ["34.6", "Würth"]


def test_a_page_kept_in_memory_shows_no_result_until_the_server_answers(page):
    page.goto(SINGLE)
    held = held_back(page)
    with page.expect_request("**/workbench/"):
        for event in ("pagehide", "pageshow"):
            page.evaluate("type => dispatchEvent(new PageTransitionEvent(type, {persisted: true}))", event)
            assert not page.locator("#verdict .banner").is_visible() and not page.locator("#ranking").is_visible()
    page.wait_for_timeout(100)
    held[0].continue_()
    expect(page.locator("#verdict .banner")).to_be_visible()
