"""Takes the manual's pictures: `python -m tests.browser.pictures`. The note's needs pdftoppm."""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from PIL import Image
from playwright.sync_api import expect, sync_playwright

IMAGES = Path("docs/images")
BRACKET = {"concrete.edges.left": "70", "loads.0.N": "12", "loads.0.Vx": "-8", "loads.0.My": ""}


def main():
    from tests.browser.support import chromium, field, settled
    from tests.server import serving

    with TemporaryDirectory() as folder, serving(folder) as (address, _), sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1440, "height": 900})

        def take(name, showing, part="body"):
            settled(page)
            expect(page.locator(showing).first).to_be_visible(timeout=30_000)
            page.locator(part).screenshot(path=IMAGES / f"{name}.png")

        page.goto(address)
        take("workbench", ".reserve")
        page.get_by_label("Remove load case 2").click()
        for key, value in BRACKET.items():
            field(page, key).fill(value)
        field(page, "anchor").select_option("wurth-w-bs/8/52")
        take("failing", "#remedies:not([inert]) #remedy-list")
        page.get_by_label("Apply: Left edge").click()
        take("reserve", "#remedies:not([inert]) >> text=may grow", "#advice")
        with page.expect_download() as started:
            page.get_by_text("Download note").click()
        subprocess.run(
            ["pdftoppm", "-png", "-r", "80", "-singlefile", started.value.path(), IMAGES / "note"], check=True
        )
    for path in IMAGES.glob("*.png"):
        Image.open(path).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()
main()
