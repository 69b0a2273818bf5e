import asyncio
import shutil
from contextlib import suppress

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

# One W-BS 10/68 in non-cracked C20/25: pull-out governs, at 17.3 kN by the sheet.
SINGLE = "/workbench/?anchor=wurth-w-bs/10/68&concrete.class=C20/25&concrete.thickness=200&concrete.cracked=0"
SINGLE += "&concrete.dense_reinforcement=0&loads.0.N=8.65"


def field(page, key):
    return page.locator(f'[name="{key}"]').last


def enter(page, key, value):
    """Unfolds the field as a user would, then fills, chooses or ticks it."""
    control = field(page, key)
    for fold in page.locator("details:not([open])", has=page.locator(f'[name="{key}"]')).element_handles():
        fold.query_selector("summary").click()
    if isinstance(value, bool):
        control.set_checked(value)
    elif control.evaluate("element => element.tagName") == "SELECT":
        control.select_option(str(value))
    else:
        control.fill(str(value))


def paste(page, key, text):
    field(page, key).evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
        }""",
        text,
    )


def pick(page, code):
    """In the ranking, where it may be one of a product's folded sizes."""
    button = page.locator(f'#ranking [data-set=anchor][value="{code}"]')
    if not button.is_visible():
        button.locator("xpath=ancestor::tbody").locator("summary").click()
    button.click()


def start_from(page, job):
    press(page, "Start from a job…")
    page.locator("#starters").get_by_role("button", name=job).click()


def held_back(page, address="**/workbench/"):
    """The list in which requests to this address wait, each until its `continue_()`."""
    held = []
    page.route(address, lambda route: held.append(route))
    return held


def settled(page):
    expect(page.locator("#design")).to_have_attribute("data-status", "fresh")


def studied(page):
    settled(page)
    expect(page.locator("#verdict")).not_to_contain_text("being studied", timeout=90_000)


def chromium(playwright):
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    return playwright.chromium.launch(executable_path=path)


def close(context, seconds=20):
    """Now and then Chromium never confirms this, and Playwright offers no timeout for it."""

    async def closing():
        await asyncio.wait_for(context._impl_obj.close(reason=None), seconds)

    with suppress(TimeoutError):
        context._sync(closing())


def assert_fits_and_is_accessible(page):
    # The API's page starts empty, and draws its schemas last.
    page.locator("main:not(#swagger-ui), #swagger-ui .models article").first.wait_for()
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
    violations = Axe().run(page).response["violations"]
    serious = [
        (found["id"], found["nodes"][0]["html"]) for found in violations if found["impact"] in ("serious", "critical")
    ]
    assert serious == [], (page.url, serious)


def press(page, label, within="body", **fields):
    for key, value in fields.items():
        page.locator(f'[name="{key}"]').fill(value)
    part = page.locator(within)
    part.get_by_role("button", name=label, exact=True).or_(part.get_by_role("link", name=label, exact=True)).click()
    page.wait_for_load_state()


def tab_to(page, locator, key="Tab"):
    target = locator.element_handle()
    for _ in range(400):
        if target.evaluate("element => element === document.activeElement"):
            assert target.evaluate("element => getComputedStyle(element).outlineStyle") != "none"
            return
        page.keyboard.press(key)
    raise AssertionError(f"The keyboard does not reach {locator}")


def fetch(page, name):
    with page.expect_download() as started:
        press(page, name)
    return PdfReader(started.value.path())
