"""Takes the README's screenshots from a fresh `marketday demo`, with the `chromium` on PATH.

python scripts/screenshots.py     into docs/screenshots/
"""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "docs" / "screenshots"
PHONE = ViewportSize(width=390, height=870)
DESKTOP = ViewportSize(width=1120, height=870)
PATIENCE_MS = 60_000
READY = "Marketday is serving at "


@contextmanager
def running_demo() -> Iterator[str]:
    """Gives its URL."""
    command = [Path(sys.executable).with_name("marketday"), "demo", "--port", "0"]
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as demo:
        try:
            announcement = next((line for line in demo.stdout or () if line.startswith(READY)), None)
            if announcement is None:
                sys.exit("The demo stopped before it was ready. Run `marketday demo` to see why.")
            yield announcement.removeprefix(READY).strip()
        finally:
            demo.terminate()


def sign_in(browser: Browser, url: str, role_button: str, size: ViewportSize) -> Page:
    page = browser.new_page(viewport=size, locale="en-GB", timezone_id="Europe/Madrid")
    page.set_default_timeout(PATIENCE_MS)
    page.goto(url)
    page.get_by_role("button", name=role_button).click()
    page.get_by_role("navigation", name="Main").wait_for()
    return page


def save(page: Page, name: str) -> None:
    expect(page.locator(".loading")).to_have_count(0, timeout=PATIENCE_MS)
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    page.screenshot(path=FOLDER / name)
    print(FOLDER / name)


def take_screenshots(browser: Browser, url: str) -> None:
    """One auction: a grower's order, their result, and the operator's view of it."""
    grower = sign_in(browser, url, "Sell as a grower", PHONE)
    grower.get_by_role("article", name="Sampleton flower market").get_by_role("link", name="Place an order").click()
    grower.get_by_label("Quantity").fill("150")
    grower.get_by_label("Lowest price you will take").fill("3.50")
    grower.get_by_text("The last price here").wait_for()
    save(grower, "order.png")

    grower.get_by_role("button", name="Place order").click()
    for text in ("Go to the next auction", "Checked: this order", "You sold"):  # The page settles in steps.
        grower.get_by_text(text).wait_for()
    grower.emulate_media(color_scheme="dark")
    expect(grower.locator("html")).to_have_attribute("data-theme", "dark")
    save(grower, "result.png")

    operator = sign_in(browser, url, "Run the exchange", DESKTOP)
    operator.goto(grower.url)
    operator.locator(".chart canvas").wait_for()
    save(operator, "supply-and-demand.png")


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("Chromium is not on PATH. Install the package `chromium`.")
    subprocess.run([sys.executable, ROOT / "scripts" / "web.py", "build"], check=True)
    with running_demo() as url, sync_playwright() as playwright:
        take_screenshots(playwright.chromium.launch(executable_path=chromium), url)


if __name__ == "__main__":
    main()
