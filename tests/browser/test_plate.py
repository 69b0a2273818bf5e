from playwright.sync_api import expect

from tests.browser.support import assert_fits_and_is_accessible, enter, field, settled

STRIP = (
    "/workbench/?anchor=hilti-hit-hy-200/M12&concrete.class=C25/30&concrete.thickness=300&concrete.cracked=0"
    "&layout.sx=180&plate.lx=300&plate.ly=50&profile.shape=flat&profile.b=20&profile.h=50"
)
# Beam theory gives about 208 N/mm² under 10 kN at 12 mm, and so about 300 at 10 mm.
THIN = f"{STRIP}&plate.thickness=8&loads.0.N=10&loads.1.name=Down&loads.1.N=-5"


def line(page):
    return page.locator("#plate-verdict")


def says(page, words):
    """The study yields to all other work, and its worker starts with the first one."""
    expect(line(page)).to_contain_text(words, timeout=90_000)


def test_a_thin_plate_limits_the_pass_until_one_click_mends_it(page):
    page.goto(THIN)
    says(page, "Plate too thin: needs 12 mm")
    assert (
        page.locator(".headline .verdict").evaluate("e => getComputedStyle(e, '::after').content") == '", with limits"'
    )
    expect(page.locator("#plate-study .stress:visible")).to_contain_text("Stress in LC 1")
    page.locator("#plate-study").get_by_role("button", name="Down").click()
    expect(page.locator("#plate-study .stress:visible")).to_contain_text("Stress in Down")
    assert_fits_and_is_accessible(page)

    line(page).get_by_role("button", name="Use 12 mm").click()
    says(page, "Plate holds")
    expect(field(page, "plate.thickness")).to_have_value("12")
    page.keyboard.press("Control+z")
    says(page, "Plate too thin")


def test_on_a_phone_the_table_is_whole_and_the_maps_can_be_read(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(THIN)
    says(page, "Plate too thin")
    table = page.locator(".plate-cases").bounding_box()
    assert table["x"] + table["width"] <= 390
    scales = page.locator(".plate-map svg:visible").evaluate_all("maps => maps.map(map => map.getScreenCTM().a)")
    assert len(scales) == 2 and min(scales) > 0.9


def test_one_click_drills_deeper(page):
    page.goto(f"{STRIP}&plate.thickness=15&plate.f_y=690&loads.0.N=28")
    says(page, "Plate too thin")
    line(page).get_by_role("button", name="Drill").click()
    says(page, "Plate holds")
    expect(field(page, "plate.thickness")).to_have_value("15")


def test_the_verdict_does_not_wait_and_a_late_answer_is_not_shown(page):
    held = []
    page.route("**/workbench/plate/", lambda route: held.append(route))
    with page.expect_request("**/workbench/plate/"):
        page.goto(f"{STRIP}&plate.thickness=20&loads.0.N=10")
    expect(page.locator("#verdict")).to_contain_text("Passes")
    expect(line(page)).to_have_attribute("data-plate", "pending")

    enter(page, "plate.thickness", 8)
    settled(page)
    with page.expect_request("**/workbench/plate/", timeout=90_000):
        held[0].continue_()  # says that 20 mm holds
    expect(line(page)).to_have_attribute("data-plate", "pending")
    expect(page.locator("#plate-study svg:visible")).to_have_count(0)
    held[1].continue_()
    says(page, "Plate too thin")


def test_a_study_that_cannot_be_had_is_no_plain_pass(page):
    page.route("**/workbench/plate/", lambda route: route.abort())
    page.goto(THIN)
    says(page, "Plate not checked. The server cannot be reached.")
    expect(line(page)).to_have_attribute("data-plate", "error")
    page.errors.clear()
    page.unroute("**/workbench/plate/")
    line(page).get_by_role("button", name="Try again").click()
    says(page, "Plate too thin")
