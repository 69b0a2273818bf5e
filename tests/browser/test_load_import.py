from playwright.sync_api import expect

from tests.browser.support import press
from tests.builders import DATA


def test_nothing_is_applied_until_confirmed(page):
    page.goto("/workbench/")
    press(page, "Import…")
    page.locator('[name="table"]').set_input_files(DATA / "loads" / "staad-output.txt")
    expect(page.locator("#preview")).to_contain_text("12.5 kN pulls the plate off the concrete")
    page.locator("#import-column-3").select_option("+N")
    expect(page.locator("#preview")).to_contain_text("12.5 kN presses")
    page.locator("#import-node-1").check()
    expect(page.locator('[name="loads.0.N"]').first).to_have_value("10")
    press(page, "Replace the loads with these 2")
    expect(page.locator('[name="loads.0.N"]').first).to_have_value("-12.5")
    expect(page.locator('[name="load_source.file"]')).to_have_value("staad-output.txt")


def test_ten_thousand_load_cases_stay_editable(page):
    page.goto("/workbench/?anchor=wurth-w-bs/10/68")
    table = "name;N\n" + "".join(f"L{number};{number}e-3\n" for number in range(10_000))
    press(page, "Import…")
    page.locator('[name="table"]').set_input_files(
        {"name": "long.csv", "mimeType": "text/csv", "buffer": table.encode()}
    )
    press(page, "Replace the loads with these 10000")
    expect(page.locator("#verdict")).to_contain_text("governs in L9999")
    page.wait_for_load_state()
    page.get_by_role("button", name="Edit").first.click()
    page.locator('#loads [name="loads.0.N"]').fill("0,1")
    expect(page.locator("#verdict")).to_contain_text("governs in L9998")


def test_the_api_documentation_is_served_locally(page):
    page.route("**/*", lambda route: route.continue_() if "//127.0.0.1:" in route.request.url else route.abort())
    page.goto("/api/v1/docs")
    expect(page.get_by_text("/api/v1/verify")).to_be_visible()
