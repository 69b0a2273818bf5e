"""Takes the README's picture: `python -m tests.browser.pictures`."""

from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.browser.support import chromium
from tests.server import serving

with TemporaryDirectory() as folder, serving(folder) as (address, _), sync_playwright() as playwright:
    page = chromium(playwright).new_page(viewport={"width": 1440, "height": 900})
    page.goto(address)
    page.screenshot(path="docs/images/workbench.png")
