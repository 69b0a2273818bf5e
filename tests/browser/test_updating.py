"""A project after the next analysis run, and Back."""

import pytest
from playwright.sync_api import expect

from tests.browser.support import assert_fits_and_is_accessible, press
from tests.builders import PASSWORD, RELEASES
from tests.office.batches import reactions
from tests.server import MANAGE, environment, run, started

SLOW = {"timeout": 120_000}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert run(folder, "restore", RELEASES / "1.1.0" / "backup.zip").returncode == 0
    with started(MANAGE, environment(folder)) as (_, address):
        yield address


def sign_in(page):
    page.goto("/sign-in/")
    press(page, "Sign in", username="owner@example.org", password=PASSWORD, within="main")


def at_every_width(page):
    for width in (390, 1440):
        page.set_viewport_size({"width": width, "height": 900})
        assert_fits_and_is_accessible(page)


def give_table(page, uplifts):
    press(page, "Import loads")
    file = {"name": "reactions.csv", "mimeType": "text/csv", "buffer": reactions(uplifts).encode()}
    page.locator("[name=table]").set_input_files(file)


def row(page, mark):
    return page.locator("tbody tr").filter(has=page.get_by_role("rowheader", name=mark, exact=True))


def test_import_change_a_load_import_again_mend_the_failure_and_issue_all(page):
    sign_in(page)
    page.goto("/projects/1/")
    # The model for new nodes is one W-BS 10/68, which pulls out at 17.3 kN by its sheet.
    give_table(page, {1: [8.65, 2], 10: [1.73, 1], 2: [3.46, 1]})
    page.get_by_label("Detail for the new connections").select_option(label="single")
    expect(page.locator(".import-detail")).to_contain_text("W-BS 10/68")
    at_every_width(page)
    press(page, "Preview the results")
    expect(page.locator(".counts")).to_contain_text("3 new", **SLOW)
    press(page, "Save the new connections")
    expect(page.get_by_text("The loads of 3 connections are saved.")).to_be_visible()

    give_table(page, {1: [8.65, 2], 10: [25.95, 1], 2: [6.92, 1]})
    expect(page.locator("#preview")).to_contain_text("3 nodes have their connections")
    press(page, "Preview the results")
    expect(page.locator("tbody th")).to_have_text(["Node 10", "Node 1", "Node 2"], **SLOW)
    expect(row(page, "Node 10").locator("[data-title]")).to_have_text(["10 % Passes", "150 % Fails"])
    expect(row(page, "Node 1")).to_contain_text("No change")
    at_every_width(page)
    press(page, "Save new revisions")

    page.get_by_role("link", name="2 do not pass").click()  # with the stored project's own
    expect(page.locator("section tbody th")).to_have_text(["Node 10", "single"])
    at_every_width(page)
    expect(page.get_by_role("button", name="Change anchor or detail…")).to_be_disabled()
    page.get_by_role("checkbox", name="Node 10").press("Space")
    page.get_by_role("button", name="Change anchor or detail…").press("Enter")
    page.get_by_label("Anchor", exact=True).select_option("best")
    at_every_width(page)
    press(page, "Preview the results")
    expect(row(page, "Node 10").locator("[data-title=After]")).to_contain_text("Passes", **SLOW)
    press(page, "Save new revisions")

    press(page, "Filter", q="node")
    expect(page.locator("section tbody th")).to_have_text(["Node 1", "Node 2", "Node 10"])
    page.get_by_role("checkbox", name="Tick all").check()
    press(page, "Issue notes…")
    expect(page.get_by_label("Checked by")).to_be_visible(**SLOW)
    at_every_width(page)
    press(page, "Issue notes", checked_by="Reader")
    expect(page.get_by_text("Issued 3 notes.")).to_be_visible(**SLOW)
    for mark, number in (("Node 1", 1), ("Node 2", 2), ("Node 10", 3)):
        expect(row(page, mark)).to_contain_text(f"Revision {number}, issued")


def test_back_shows_neither_an_old_pass_nor_a_project_after_signing_out(page):
    sign_in(page)
    page.goto("/projects/1/")
    expect(row(page, "own-anchor")).to_contain_text("Passes")
    press(page, "own-anchor")
    page.locator('[name="loads.0.N"]').fill("60")  # twice its 45/1.5
    press(page, "Save")
    expect(page.locator(".whereabouts")).to_contain_text("revision 2")
    while not page.url.endswith("/projects/1/"):
        page.go_back()
    expect(row(page, "own-anchor")).to_contain_text("Fails")

    # Where a browser restores the page from memory in spite of its headers.
    with page.expect_navigation():
        page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))")

    press(page, "Account")
    press(page, "Sign out")
    for _ in range(2):
        page.go_back()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert "next=/projects/1/" in page.url


# Notes what each frame shows, since a page that is still arriving cannot be asked.
WATCH = """
    window.shown = new Set();
    (function look() {
        const visible = [...document.querySelectorAll(".so-far")].filter((part) => part.offsetHeight);
        shown.add(visible.map((part) => part.innerText).join(" and "));
        if (document.readyState === "loading") requestAnimationFrame(look);
    })();
"""


def test_one_anchor_for_a_large_project_shows_its_progress_and_is_applied(page):
    sign_in(page)
    page.goto("/clients/1/new-project/")
    press(page, "Create project", name="Large")
    give_table(page, {node: [2] for node in range(1, 31)})
    page.get_by_label("Detail for the new connections").select_option("balustrade-post")
    press(page, "Preview the results")
    press(page, "Save the new connections")
    page.add_init_script(WATCH)
    press(page, "One anchor for the project")
    expect(page.get_by_text("One anchor serves every connection")).to_be_visible(**SLOW)
    shown = page.evaluate("[...shown]")
    assert any("of 30 connections tried" in text for text in shown) and not any(" and " in text for text in shown)
    expect(page.locator(".so-far:visible")).to_have_count(0)
    at_every_width(page)
    press(page, "Apply…")
    expect(page.locator(".counts")).to_contain_text("30 in all", **SLOW)
