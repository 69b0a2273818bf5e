"""Takes the manual's pictures: `python -m tests.browser.pictures`. The note's needs pdftoppm."""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from PIL import Image
from playwright.sync_api import expect, sync_playwright

IMAGES = Path("docs/images")
LABELS = {"project": "Riverside terrace", "connection": "Post P1", "revision": "A"}


def main():
    from tests.browser.support import chromium, enter, press, start_from, studied
    from tests.server import serving

    with TemporaryDirectory() as folder, serving(folder) as (address, _), sync_playwright() as playwright:
        page = chromium(playwright).new_page(viewport={"width": 1440, "height": 900})
        page.set_default_timeout(120_000)

        def take(name, showing, part="body"):
            studied(page)
            expect(page.locator(f"#remedies:not([inert]) {showing}").first).to_be_visible(timeout=90_000)
            page.evaluate("document.activeElement.blur()")
            page.mouse.move(0, 0)
            page.locator(part).screenshot(path=IMAGES / f"{name}.png")

        page.goto(address)
        take("workbench", ".reserve")
        start_from(page, "Balustrade post")
        enter(page, "loads.0.Vx", "=1.5*1.2")
        page.get_by_label("Add the reverse of load case 1").click()
        enter(page, "anchor", "hilti-hit-hy-200/M10")
        studied(page)
        press(page, "Drill 100 mm deep", within="#verdict")
        take("post", ".reserve")
        enter(page, "concrete.edges.left", 50)
        take("remedies", "#remedy-list", "#advice")
        press(page, "Undo", within=".tools")
        for key, text in LABELS.items():
            enter(page, f"labels.{key}", text)
        with page.expect_download() as started:
            press(page, "Download note")
        subprocess.run(
            ["pdftoppm", "-png", "-r", "80", "-singlefile", started.value.path(), IMAGES / "note"], check=True
        )
    for path in IMAGES.glob("*.png"):
        Image.open(path).convert("RGB").save(path, optimize=True)  # a palette would dull the few red pixels


os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()
main()
