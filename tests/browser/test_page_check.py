import pytest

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
