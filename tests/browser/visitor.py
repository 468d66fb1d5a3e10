"""One person's browser."""

import os
import re
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.pages import is_on_its_page
from tests.harness.processes import PATIENCE_SECONDS

AXE = Path(__file__).parents[2] / "frontend" / "node_modules" / "axe-core" / "axe.min.js"
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 800}

RAW_VALUE = re.compile(r"[0-9a-f]{8}-[0-9a-f]{4}-|\d{4}-\d\d-\d\dT\d\d|\b(?:undefined|NaN|Invalid Date)\b|\[object ")
_REFUSED_REQUEST = re.compile(r"Failed to load resource: the server responded with a status of 4")
_RULES_OF_LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable", "target-size"]
"""Those that depend on the theme or the width. The others are run in one view only."""
_FIND_VIOLATIONS = """async (tags) => {
    const { violations } = await axe.run({ runOnly: tags, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}"""
_PROSE = """() => [...document.querySelectorAll("code, pre")].reduce(
    (text, code) => text.replace(code.innerText, ""), document.body.innerText)"""

# The browser does the counting. An entry is all that is put into one field, and needs no click of its own.
_COUNT_STEPS = """
    let entered;
    addEventListener("click", (event) => event.isTrusted && countStep(), true);
    addEventListener("input", ({ target }) => {
        if (target !== entered && !["radio", "checkbox"].includes(target.type)) countStep();
        entered = target;
    }, true);
"""


class Visitor:
    """Starts on a phone, in British English and Madrid's time. `page` is Playwright's."""

    def __init__(self, chromium, url, user, **options):
        usual = {"viewport": PHONE, "locale": "en-GB", "timezone_id": "Europe/Madrid"}
        self.context = chromium.new_context(base_url=url, **usual | options)
        self.context.set_default_timeout(PATIENCE_SECONDS * 500)
        if user:
            self.context.add_cookies(
                [{"name": name, "value": value, "url": url} for name, value in user.cookies.items()]
            )
        self.complaints, self._expected = [], []
        self.page = self.context.new_page()
        self.page.on("console", self._note)
        self.page.on("pageerror", lambda error: self.complaints.append(str(error)))

    def _note(self, message):
        # Chromium logs every refusal, such as that of a wrong password, though the page has dealt with it.
        refusal = _REFUSED_REQUEST.match(message.text) and "/api/" in message.location["url"]
        if not refusal and not any(re.search(pattern, message.text) for pattern in self._expected):
            self.complaints.append(f"{message.type}: {message.text} ({message.location['url']})")

    def expect_in_console(self, pattern):
        """For a failure that the test itself causes."""
        self._expected.append(pattern)

    def count_steps(self):
        """From the next page that is loaded, the list that this gives grows with each click and entry."""
        steps = []
        self.page.expose_function("countStep", lambda: steps.append(1))
        self.page.add_init_script(_COUNT_STEPS)
        return steps

    def go(self, path):
        self.page.goto(path)

    @property
    def front(self):
        """The dialog on top or, with none, the whole page."""
        return self.page.locator("body:not(:has(dialog[open])), dialog[open]").last

    def press(self, name):
        """The first button or link with this name."""
        button, link = (self.front.get_by_role(role, name=name, exact=True) for role in ("button", "link"))
        button.or_(link).first.click()

    def field(self, label):
        """The input whose label is this, but for an "(optional)"."""
        pattern = re.compile(rf"^{re.escape(label)}( \(\w+\))?$".replace("/", r"\/"))
        return self.front.get_by_label(pattern).and_(self.page.locator("input, select, textarea"))

    def fill(self, values, group=None):
        """By label: text for an input, an option's label for a list, True or False for a box or radio button.

        `group` is the legend of the row to fill in, where several have the same labels.
        """
        for label, value in values.items():
            field = self.field(label)
            if group:
                field = field.and_(self.page.get_by_role("group", name=group, exact=True).locator("*"))
            if isinstance(value, bool):
                field.set_checked(value)
            elif field.evaluate("element => element.tagName") == "SELECT":
                field.select_option(label=value)
            else:
                field.fill(value)

    def confirm(self, action, values=None):
        """Press a button, fill in the dialog that it opens, and press the one of the same name there."""
        self.press(action)
        self.front.get_by_role("button", name="Go back").wait_for()
        self.fill(values or {})
        self.press(action)
        expect(self.page.locator("dialog[open]")).to_have_count(0)

    def row(self, text):
        return self.front.get_by_role("row").filter(has_text=text)

    def sees(self, *texts):
        for text in texts:
            expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def sees_no(self, text):
        expect(self.page.get_by_text(text).filter(visible=True)).to_have_count(0)

    def printed_pages(self, name, size):
        """How many pages this one prints on. With SCREENSHOTS set to a folder, it saves the PDF there."""
        folder = os.environ.get("SCREENSHOTS")
        printed = self.page.pdf(format=size, path=folder and Path(folder) / f"{name}-{size}.pdf")
        return len(re.findall(rb"/Type /Page\b", printed))

    def check(self, name):
        """Hold the page to the standard of every page: dark on a desktop, then light on a phone.

        With SCREENSHOTS set to a folder, it saves both there under this name.
        """
        expect(self.page.locator("h1")).to_be_visible()
        expect(self.page.locator(".loading")).to_have_count(0)
        assert is_on_its_page(name, urlsplit(self.page.url).path), f"{name} is listed for another page in pages.py"
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.read_text() + ";0")
        size_before = self.page.viewport_size
        views = (("dark", "desktop", DESKTOP, _RULES_OF_LOOKS), ("light", "phone", PHONE, WCAG_22_AA))
        for theme, device, size, rules in views:
            self.page.set_viewport_size(size)
            self.page.emulate_media(color_scheme=theme)
            expect(self.page.locator("html")).to_have_attribute("data-theme", theme)
            if folder := os.environ.get("SCREENSHOTS"):
                self.page.screenshot(path=Path(folder) / f"{name}-{device}.png", full_page=True)
            assert self.page.evaluate(_FIND_VIOLATIONS, rules) == [], f"{name}, {theme}"
            for box in self.page.locator("html, dialog[open]").all():
                assert box.evaluate("box => box.scrollWidth - box.clientWidth") == 0, f"{name} scrolls sideways"
        self.page.set_viewport_size(size_before)
        assert not RAW_VALUE.search(self.page.evaluate(_PROSE)), f"{name} shows a raw value"
        assert self.complaints == []
