"""Whole jobs, as an engineer does them: from the start to a note, and to a schedule to order from."""

import csv
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.support import (
    assert_fits_and_is_accessible,
    enter,
    fetch,
    field,
    press,
    settled,
    start_from,
    studied,
    tab_to,
)

# N, Vx and Vy of each job.
LOADS = {
    "Balustrade post": ("-0.3", "=-1.5*0.8", ""),
    "Beam end plate": ("5", "", "-25 kN"),
    "Column base": ("30", "15", ""),
    "Cantilever bracket": ("", "", "-4"),
    "Hanger": ("3500 N", "", ""),
}


def activate(page, target, key="Tab"):
    tab_to(page, target, key)
    page.keyboard.press("Enter")


def follow(page, name, key="Tab"):
    target = page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name))
    with page.expect_navigation():
        activate(page, target.first, key)


def downloaded(page, name):
    with page.expect_download() as started:
        activate(page, page.get_by_role("link", name=name).first)
    return Path(started.value.path())


def type_loads(page, job):
    page.keyboard.press("Alt+l")
    for text in LOADS[job]:
        page.keyboard.type(text)
        page.keyboard.press("ArrowRight")


def words(reader):
    return " ".join(" ".join(sheet.extract_text() for sheet in reader.pages).split())


def schedule(page):
    with downloaded(page, "Anchor schedule, CSV").open(encoding="utf-8-sig", newline="") as file:
        return {row["Connections"].split()[0]: row for row in csv.DictReader(file) if row["Connections"]}


@pytest.mark.parametrize("job", LOADS)
def test_each_job_leads_to_a_note(page, job):
    page.goto("/workbench/")
    verdict = page.locator("#verdict")
    start_from(page, job)
    expect(verdict).to_contain_text("No loads")
    type_loads(page, job)
    if job == "Column base":
        expect(verdict).to_contain_text(re.compile("Not permitted.*mortar", re.DOTALL))
        enter(page, "plate.edge_with_lever_arm", True)
        expect(verdict).to_contain_text(re.compile("beyond EN 1992-4", re.IGNORECASE))
        enter(page, "plate.edge_with_lever_arm", False)
        enter(page, "plate.shear_key", True)
    studied(page)
    expect(verdict).to_contain_text("Passes")
    anchor = verdict.get_by_role("link").first.inner_text()
    note = words(fetch(page, "Download note"))
    assert anchor in note and "Passes" in note


def test_a_balustrade_post_from_an_empty_form_to_a_bonded_anchor_in_the_schedule(page, project):
    press(page, "New connection")
    expect(page.locator("#verdict")).to_contain_text("No loads")
    for key, value in {
        "mark": "B1",
        "quantity": 12,
        "concrete.thickness": "22 cm",
        "concrete.edges.left": 60,
        "layout.sx": 120,
        "layout.sy": 120,
        "plate.lx": 170,
        "plate.ly": 170,
        "plate.thickness": 15,
        "use.exposure": "external",
        "load_point.z": "1.1 m",
        "loads.0.Vx": -1.2,
        "view.kind": "Bonded anchor",
    }.items():
        enter(page, key, value)
    page.get_by_label("Add the reverse of load case 1").click()
    enter(page, "use.sustained", "0 %")
    settled(page)
    expect(page.locator("#verdict")).to_contain_text(re.compile("Passes.*HIT-.*A4", re.DOTALL))
    depth = field(page, "depth").get_attribute("placeholder").removeprefix("found: ")

    press(page, "Save")
    expect(field(page, "depth")).to_have_value(depth)
    press(page, "Issue…")
    press(page, "Issue note", checked_by="Owner")
    assert re.search(rf"h ?ef = {depth} mm", words(fetch(page, "Issued note")))
    press(page, project)
    line = schedule(page)["B1"]
    assert (line["Quantity"], float(line["h_ef, mm"])) == ("48", float(depth))
    assert float(line["Mortar in all, ml"]) > 0 and int(line["Least length, mm"]) > float(depth) + 15


@pytest.mark.parametrize(("width", "height"), [(1440, 900), (1366, 768), (390, 844)])
def test_four_jobs_by_keyboard_alone_to_notes_and_a_schedule(page, project, width, height):
    page.set_viewport_size({"width": width, "height": height})
    jobs = {"P1": "Balustrade post", "W1": "Cantilever bracket", "C1": "Column base", "H1": "Hanger"}
    for mark, job in jobs.items():
        activate(page, page.locator("summary", has_text="From a job"))
        follow(page, job)
        tab_to(page, field(page, "mark"))
        page.keyboard.type(mark)
        if job == "Column base":
            activate(page, page.locator("#group-mortar-or-gap summary"))
            tab_to(page, field(page, "plate.shear_key"))
            page.keyboard.press("Space")
        type_loads(page, job)
        studied(page)
        expect(page.locator("#verdict")).to_contain_text("Passes")
        assert_fits_and_is_accessible(page)
        with page.expect_navigation():
            page.keyboard.press("Control+s")
        page.keyboard.press("Alt+i")
        follow(page, "Issue…", "Shift+Tab")
        tab_to(page, field(page, "checked_by"))
        page.keyboard.type("Owner")
        follow(page, "Issue note")
        assert mark in PdfReader(downloaded(page, "Issued note")).pages[0].extract_text()
        follow(page, project, "Shift+Tab")

    assert_fits_and_is_accessible(page)
    lines = schedule(page)
    assert lines.keys() == jobs.keys()
    for mark, line in lines.items():
        assert line["Status"].startswith("Passes") and line["Quantity"] == ("1" if mark == "H1" else "4")
        assert line["Finish"] and line["Drill, mm"] and (line["Least length, mm"] or line["Article"] or mark == "H1")


def test_a_saved_connection_shows_eight_rows_of_the_ranking_on_a_laptop(page, project):
    page.set_viewport_size({"width": 1366, "height": 768})
    press(page, "New connection")
    press(page, "Save", mark="A1", **{"loads.0.N": "4", "loads.0.Vx": "3"})
    expect(page.locator("#ranking [data-set=anchor]:visible").nth(7)).to_be_in_viewport(ratio=1)
