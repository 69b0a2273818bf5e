"""What outlasts Save: the undo history, the focus, and what was typed meanwhile."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.support import enter, field, held_back, press, settled
from tests.builders import PASSWORD

LOAD = "loads.0.N"


def save(page):
    with page.expect_navigation():
        page.keyboard.press("Control+s")
    settled(page)


def expect_revision(page, number):
    expect(page.locator(".whereabouts")).to_contain_text(f"revision {number}")


def expect_no_history(page):
    page.wait_for_load_state()
    expect(page.locator('[data-history="undo"]')).to_be_disabled()


@pytest.fixture
def connection(page, project):
    """The address of revision 1, in which N was typed as 4 and then as 5."""
    press(page, "New connection")
    enter(page, "mark", "A1")
    for load in (4, 5):
        enter(page, LOAD, load)
    save(page)
    return page.url


@pytest.fixture
def colleague_saves(browser, owner, connection):
    def saves(load):
        with browser.new_context() as context:
            context.add_cookies(owner)
            page = context.new_page()
            page.goto(connection)
            enter(page, LOAD, load)
            save(page)

    return saves


def test_undo_and_redo_work_across_saves(page, connection):
    assert re.search(r"/connections/\d+/$", connection)
    expect(field(page, LOAD)).to_be_focused()
    page.keyboard.press("Control+z")
    expect(field(page, LOAD)).to_have_value("4")
    expect(page.locator("#unsaved")).to_be_visible()
    save(page)
    expect_revision(page, 2)
    page.keyboard.press("Control+y")
    expect(field(page, LOAD)).to_have_value("5")
    page.keyboard.press("Control+z")
    expect(page.locator("#unsaved")).to_be_hidden()
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("No loads")


def test_the_history_outlasts_a_save_that_is_refused(page, connection):
    page.set_viewport_size({"width": 390, "height": 844})
    enter(page, LOAD, "5o")
    with page.expect_navigation():
        page.keyboard.press("Control+s")
    expect(page.get_by_text("Nothing was saved")).to_be_in_viewport()
    page.keyboard.press("Control+z")
    expect(field(page, LOAD)).to_have_value("5")


def test_a_save_without_a_mark_goes_to_that_field(page, project):
    press(page, "New connection")
    enter(page, LOAD, 4)
    save(page)
    expect(field(page, "mark")).to_be_focused()
    expect(field(page, "mark")).to_have_attribute("aria-invalid", "true")


def test_back_to_a_refused_save_shows_the_saved_revision(page, connection):
    enter(page, LOAD, "5o")
    with page.expect_navigation():
        page.keyboard.press("Control+s")
    press(page, "Catalogue")
    page.go_back()
    expect(field(page, LOAD)).to_have_value("5")
    expect_no_history(page)


def test_an_undone_design_conflicts_with_a_colleague_s_revision(page, colleague_saves):
    colleague_saves(9)
    page.keyboard.press("Control+z")
    save(page)
    expect(page.get_by_text("Not saved yet")).to_be_visible()
    expect_revision(page, 2)
    page.keyboard.press("Control+y")
    expect(field(page, LOAD)).to_have_value("5")
    page.errors.clear()  # the conflict's status


def test_a_colleague_s_revision_never_gets_the_history(page, connection, colleague_saves):
    def overtaken(route):
        saved = route.fetch(max_redirects=0)
        colleague_saves(9)
        route.fulfill(response=saved)

    page.route(connection, overtaken, times=1)
    enter(page, LOAD, 6)
    save(page)
    expect_revision(page, 3)
    expect(field(page, LOAD)).to_have_value("9")
    expect_no_history(page)


def test_another_connection_never_gets_the_history(page, project, connection):
    press(page, "Issue…")  # sends the form, and so leaves the history in the tab
    press(page, "Projects")
    page.get_by_role("link", name=project).first.click()
    press(page, "New connection")
    expect_no_history(page)


def test_another_user_never_gets_the_history(page, connection):
    other_tab = page.context.new_page()
    other_tab.goto("/account/")
    for step in ("Example firm", "Make a link"):
        press(other_tab, step)
    invitation = re.search(r"http\S+", other_tab.get_by_role("status").inner_text())[0]
    page.context.clear_cookies()
    other_tab.goto(invitation)
    press(other_tab, "Join", name="Engineer", email="engineer@example.org", password1=PASSWORD, password2=PASSWORD)
    enter(page, LOAD, 6)
    save(page)
    expect_revision(page, 2)
    expect_no_history(page)


def test_a_slow_save_is_sent_once_and_loses_nothing_typed_meanwhile(page, connection):
    held = held_back(page, connection)
    enter(page, LOAD, 6)
    with page.expect_request(connection):
        page.keyboard.press("Control+s")
    page.keyboard.type("7")
    page.keyboard.press("Control+s")
    page.wait_for_timeout(500)
    assert len(held) == 1
    with page.expect_navigation():
        held[0].continue_()
    expect_revision(page, 2)
    expect(field(page, LOAD)).to_have_value("67")
    expect(page.locator("#unsaved")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(field(page, LOAD)).to_have_value("5")


def test_remarks_typed_during_a_slow_save_stay_as_an_unsaved_change(page, connection):
    held = held_back(page, connection)
    enter(page, "remarks", "Check ")
    with page.expect_request(connection):
        page.keyboard.press("Control+s")
    page.keyboard.type("on site")
    with page.expect_navigation():
        held[0].continue_()
    expect_revision(page, 2)
    expect(field(page, "remarks")).to_have_value("Check on site")
    expect(page.locator("#unsaved")).to_be_visible()
