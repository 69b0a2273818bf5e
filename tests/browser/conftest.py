import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.support import chromium, close, press
from tests.builders import PASSWORD
from tests.server import serving

expect.set_options(timeout=15_000)


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("site")) as addresses:
        yield addresses


@pytest.fixture
def site(first_start):
    return first_start[0]


# Playwright's event loop must be gone before Django's own tests go on, so it lasts for a module only.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield chromium(playwright)


@pytest.fixture
def page(browser, site):
    """Fails the test if the console is not clean."""
    context = browser.new_context(base_url=site, viewport={"width": 1440, "height": 900})
    page = context.new_page()
    page.set_default_timeout(90_000)  # a note with a plate study, on a busy machine
    page.errors = []
    page.on("console", lambda message: message.type == "error" and page.errors.append(message.text))
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    yield page
    close(context)
    assert page.errors == []


@pytest.fixture(scope="module")
def owner(browser, first_start):
    """The cookies of a team's owner, who has one client."""
    context = browser.new_context(base_url=first_start[0])
    page = context.new_page()
    page.goto(first_start[1])
    passwords = {"password1": PASSWORD, "password2": PASSWORD}
    press(page, "Create account", name="Owner", email="owner@example.org", team="Example firm", **passwords)
    press(page, "New client")
    press(page, "Create client", name="Example client")
    cookies = context.cookies()
    close(context)
    return cookies


@pytest.fixture
def project(page, owner, request):
    page.context.add_cookies(owner)
    page.goto("/clients/1/new-project/")
    press(page, "Create project", name=request.node.name)
    return request.node.name
