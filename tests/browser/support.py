import shutil

from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader


def chromium(playwright):
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    return playwright.chromium.launch(executable_path=path)


def assert_fits_and_is_accessible(page):
    page.locator("main").wait_for()
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    violations = Axe().run(page).response["violations"]
    serious = [
        (found["id"], found["nodes"][0]["html"]) for found in violations if found["impact"] in ("serious", "critical")
    ]
    assert serious == []


def press(page, label, **fields):
    for key, value in fields.items():
        page.locator(f'[name="{key}"]').fill(value)
    page.get_by_role("button", name=label, exact=True).or_(page.get_by_role("link", name=label, exact=True)).click()
    page.wait_for_load_state()


def fetch(page, name):
    with page.expect_download() as started:
        press(page, name)
    return PdfReader(started.value.path())
