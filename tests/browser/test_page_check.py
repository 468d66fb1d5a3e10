import re
from pathlib import Path

import pytest

from tests.browser.pages import CHECKS, is_on_its_page

ROOT = Path(__file__).parents[2]

FAULTS = {
    "color-contrast": "document.querySelector('h1').style.color = 'var(--line)'",
    "scrolls sideways": "document.querySelector('h1').style.width = '400px'",
    "raw value": "document.querySelector('h1').append(' 2027-01-31T09:00')",
}


def test_page_check_finds_what_it_is_there_to_find(visit):
    browser = visit()
    for complaint, spoil in FAULTS.items():
        browser.go("/")
        browser.field("Password").wait_for()
        browser.page.evaluate(spoil)
        with pytest.raises(AssertionError, match=complaint):
            browser.check("spoilt")


def test_inline_script_is_blocked_and_the_console_check_hears_of_it(visit):
    browser = visit()
    browser.field("Password").wait_for()
    with browser.page.expect_console_message():
        browser.page.evaluate(
            "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = true'}))"
        )
    assert browser.page.evaluate("window.ran") is None
    assert "Content Security Policy" in browser.complaints.pop()


def test_every_route_and_market_tab_has_a_check():
    features = "".join(file.read_text() for file in ROOT.glob("frontend/src/features/*/feature.ts"))
    paths = set(re.findall(r'\bpath: "(.*?)"', features)) - {"/markets/:id/:tab?"}
    pages = {path if path.startswith("/") else f"/markets/:id/{path}".rstrip("/") for path in paths}
    assert pages == set(CHECKS), "Check the page in a browser test, and list it in pages.py."
    tests = "".join(file.read_text() for file in ROOT.glob("tests/*/test_*.py"))
    assert set(CHECKS.values()) - set(re.findall(r'\.check\("(.*?)"\)', tests)) == set()
    assert (is_on_its_page("users", "/users"), is_on_its_page("users", "/traders")) == (True, False)
