import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

pytest.register_assert_rewrite("tests.browser.visitor")

from tests.browser.visitor import Visitor  # noqa: E402
from tests.harness.processes import PATIENCE_SECONDS  # noqa: E402

ROOT = Path(__file__).parents[2]
# Keeps Chromium from calling its maker.
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# Chromium heeds only the last such switch, so this repeats those of Playwright's that keep it quiet and predictable.
# The address bar's pop-ups are web pages, which every new window would load at about a second of CPU.
FEATURES_OFF = (
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)


@cache
def build_web_app():
    for step in ("install", "build"):
        subprocess.run([sys.executable, ROOT / "scripts" / "web.py", step], check=True)


@pytest.fixture(scope="module")
def chromium():
    """Not for the whole session: Playwright keeps an event loop running, which other tests' `asyncio.run` refuses."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not on PATH, so the pages were not tested. Install the package `chromium`.")
    build_web_app()
    expect.set_options(timeout=PATIENCE_SECONDS * 500)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*QUIET, FEATURES_OFF])


@pytest.fixture
def visit(chromium, exchange):
    """`visit(user, path)` opens a browser of its own, signed in as a user from `exchange.user`, or as nobody.

    Options go to Playwright's `new_context`. The test fails if any browser's console was not clean.
    """
    visitors = []

    def open_browser(user=None, path="/", url=None, **options):
        visitors.append(visitor := Visitor(chromium, url or (user or exchange).url, user, **options))
        if path:
            visitor.go(path)
        return visitor

    yield open_browser
    for visitor in visitors:
        visitor.context.close()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []


@pytest.fixture
def visit_as(exchange, visit):
    """`visit`, as a new user of a trader."""
    return lambda trader, path="/", **options: visit(exchange.user(trader=trader), path, **options)
