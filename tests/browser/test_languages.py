"""The pages take all their text from the catalogues, and load only those of the language in use."""

import re
from pathlib import Path
from zoneinfo import available_timezones

import pytest
from playwright.sync_api import expect

from marketday.clearing.registry import FORMATS
from tests.browser.pages import CHECKS
from tests.harness.cash import Week, annul, deliver, pay
from tests.harness.exchange import Client, Exchange, in_seconds, ok
from tests.harness.processes import Process, serve, wait_until

# The pseudo-language has no plain letter. Nor have the dates, lists and units of a Greek browser.
IN_PSEUDO_LANGUAGE = """
    localStorage.setItem("pseudo-language", "on");
    window.answers = [];
    window.unanswered = 0;
    const { fetch } = window;
    window.fetch = async (...call) => {
        unanswered += 1;
        try {
            const response = await fetch(...call);
            answers.push(await response.clone().json().catch(() => null));
            return response;
        } finally {
            unanswered -= 1;
        }
    };
"""
# Hidden text counts too. Left out are code, and what is marked as being in a language of its own.
ALL_TEXT = """() => [document.title, ...[...document.querySelectorAll("#root *, dialog, dialog *")]
    .filter((element) => !element.closest("code, pre, body [lang]"))
    .flatMap((element) => [
        ...[...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data),
        ...["aria-label", "alt", "title", "placeholder", "data-label"].map((name) => element.getAttribute(name) ?? ""),
    ])]"""
IS_SETTLED = "() => !unanswered && !!document.querySelector('h1') && !document.querySelector('.loading')"

LANGUAGES = Path(__file__).parents[2] / "frontend" / "src" / "text" / "languages.ts"
PROPER_NAMES = {"Marketday", "Excel", "CSV", "https://", *re.findall(r'name: "(.*?)"', LANGUAGES.read_text())}
ZONES = {zone.replace("_", " ") for zone in available_timezones()}
PLAIN_WORD = re.compile(r"[A-Za-z]{2}")
CODE = re.compile(r"[a-z_.]+")
NAMED_BY_USERS = ("products", "labels", "name", "group")
# A currency in the wizard's list, and the tag by which a lot or a buyer goes.
SYMBOL = re.compile(r"\b[A-Z]{3} · .*|\b[0-9A-F]{6}\b")


@pytest.fixture(scope="module")
def demo():
    """An exchange with a market of every format, each with past results."""
    with Process("demo", "--port", 0, start_seconds=240) as server:
        demo = Exchange(server, data=None, key="none")
        demo.operator = Client(server.url)
        signed_in = ok(demo.operator.post("/demo/sign-in", json={"role": "operator"}))
        demo.operator.headers["X-CSRF-Token"] = signed_in["csrf_token"]
        yield demo


@pytest.fixture
def visit_in_pseudo_language(visit):
    def open_browser(user, **options):
        browser = visit(user, None, locale="el-GR", **options)
        browser.page.add_init_script(IN_PSEUDO_LANGUAGE)
        return browser

    return open_browser


def texts_in(answer, field=None):
    """What users wrote and what the server worded. Its codes, such as `priced_out`, are for the pages to word."""
    if isinstance(answer, dict):
        return {text for name, value in answer.items() for text in texts_in(name) | texts_in(value, name)}
    if isinstance(answer, list):
        return {text for item in answer for text in texts_in(item, field)}
    if isinstance(answer, str) and (field in NAMED_BY_USERS or not CODE.fullmatch(answer)):
        return {answer, answer.partition(" (")[0]}  # An actor is shown without its id.
    return set()


def bypassing_text(browser):
    """Text on the page with a plain word that came neither from a catalogue nor from the server."""
    for _ in range(2):  # One answer often leads to the next request.
        browser.page.wait_for_timeout(100)
        wait_until(lambda: browser.page.evaluate(IS_SETTLED))
    texts, answers = browser.page.evaluate(f"[({ALL_TEXT})(), answers]")
    given = sorted(filter(PLAIN_WORD.search, texts_in(answers) | PROPER_NAMES | ZONES), key=len, reverse=True)

    def has_plain_word(text):
        if not PLAIN_WORD.search(text):
            return False
        for known in given:
            if known in text:
                text = re.sub(rf"(?<![A-Za-z]){re.escape(known)}(?![A-Za-z])", " ", text)
        return PLAIN_WORD.search(SYMBOL.sub("", text))

    return set(filter(has_plain_word, set(texts)))


def bypassing_text_at(browser, paths):
    """On each page, and in each kind of dialog that it offers."""
    found, opened = {}, set()
    for path in paths:
        browser.go(path)
        found |= dict.fromkeys(bypassing_text(browser), path)
        buttons = browser.page.locator("button[aria-haspopup=dialog]:visible")
        labels = sorted(set(buttons.all_inner_texts()) - opened)
        named = [label for label in labels if label.isascii()]  # Each product's name opens the same dialog.
        for label in (label for label in labels if label not in named[1:]):
            opened.add(label)
            buttons.filter(has_text=label).first.click()
            found |= dict.fromkeys(bypassing_text(browser), path)
            browser.page.keyboard.press("Escape")
            expect(browser.page.locator("dialog[open]")).to_have_count(0)
    return found


def latest_contract(demo, format_name, party="seller_id"):
    """The latest in which that party is a trader, and not the exchange itself, in the market with most products."""
    markets = [market for market in demo.operator.items("/markets") if market["rules"]["format"] == format_name]
    market = max(markets, key=lambda each: len(each["commodities"]))
    return next(each for each in demo.operator.items("/contracts", market_id=market["id"]) if each[party])


def user_of(demo, trader_id):
    return demo.user(trader=Client(demo.url, id=trader_id))


def test_no_text_of_any_route_bypasses_the_catalogue(demo, visit_in_pseudo_language):
    contract = latest_contract(demo, "call")
    market, trader = contract["market_id"], contract["seller_id"]
    grower = user_of(demo, trader)
    ids = {
        "auctions": contract["auction_id"],
        "contracts": contract["id"],
        "markets": market,
        "statements": trader,
        "traders": trader,
    }
    paths = {route: route.replace(":id", ids.get(route.split("/")[1], ":id")) for route in CHECKS}
    del paths["/board/:id"], paths["/webhooks/:id"]  # The demo has neither, so the next test has them.
    del paths["/invoices/:id"]  # It is in the test of a sale that is paid for.
    token = ok(demo.operator.post("/invitations", json={"role": "observer"}))["link"].partition("#")[2]
    for_anyone = ["/", paths.pop("/forgot"), paths.pop("/reset"), f"{paths.pop('/join')}#{token}"]
    for_traders = [paths.pop(route) for route in ("/money", "/statement", "/auctions/:id/quotes/import")]
    for_traders += [paths[route] for route in ("/", "/account", "/contracts/:id", "/markets/:id", "/notices")]
    found = bypassing_text_at(visit_in_pseudo_language(None, url=demo.url), for_anyone)
    found |= bypassing_text_at(visit_in_pseudo_language(grower), for_traders)
    found |= bypassing_text_at(visit_in_pseudo_language(demo.operator), paths.values())
    assert found == {}


@pytest.fixture
def exchange_with_webhooks(tmp_path):
    with serve(tmp_path, webhook_allowed_networks="127.0.0.1/32") as server:
        yield Exchange(server, tmp_path)


def test_no_text_of_the_board_or_a_webhook_bypasses_the_catalogue(exchange_with_webhooks, visit_in_pseudo_language):
    exchange = exchange_with_webhooks
    market = exchange.market(disclosure="public")
    auction = exchange.auction(market)
    ok(exchange.member(market).ask(auction, 4, 10))
    ok(exchange.member(market).bid(auction, 4, 10))
    exchange.finish(auction)
    webhook = ok(exchange.operator.post("/webhooks", json={"url": exchange.url, "enabled": False}))["id"]
    paths = ["/board", f"/board/{market}", f"/webhooks/{webhook}"]
    assert bypassing_text_at(visit_in_pseudo_language(exchange.user("operator")), paths) == {}


def test_no_text_of_a_sale_that_is_paid_for_bypasses_the_catalogue(exchange, visit_in_pseudo_language):
    week = Week(exchange, delivery={"place": "Sample depot", "days_after": 1, "from": "06:00", "tolerance": "0.05"})
    [_, herbs], invoice, sale = week.invoiced(tomatoes=(2, 100), herbs=(1, 10))
    corrected = week.auction
    ok(pay(exchange, week.grower, 20, "out"))
    ok(annul(exchange, corrected, "herbs"))
    [note] = week.grower.items("/invoices", kind="credit_note")
    [claimed] = week.trade(tomatoes=(2, 100))
    ok(deliver(week.buyer, claimed, 80))
    shared = [f"/contracts/{claimed}", f"/contracts/{herbs}", f"/invoices/{note['id']}", f"/auctions/{corrected}"]
    shared.append(f"/deliveries?market_id={week.market}")
    own = [
        "/",
        "/contracts",
        "/invoices",
        "/money",
        f"/invoices/{sale['id']}",
        f"/auctions/{exchange.auction(week.market)}",
    ]
    found = bypassing_text_at(visit_in_pseudo_language(exchange.user(trader=week.grower)), shared + own)
    staffs = [*shared, f"/invoices/{invoice['id']}"]
    found |= bypassing_text_at(visit_in_pseudo_language(exchange.user("operator")), staffs)
    assert found == {}


@pytest.mark.parametrize("format_name", sorted(FORMATS))
def test_no_text_of_a_format_bypasses_the_catalogue(demo, visit_in_pseudo_language, format_name):
    contract = latest_contract(demo, format_name)
    market = f"/markets/{contract['market_id']}"

    def held_open():
        """Or else the demo could close it, and take its buttons away, while its page is read."""
        newest = f"/auctions/{demo.operator.items(f'{market}/auctions')[0]['id']}"
        return demo.operator.post(f"{newest}/extend", json={"closes_at": in_seconds(3600)}).is_success and newest

    auctions = [f"/auctions/{contract['auction_id']}", wait_until(held_open)]
    found = bypassing_text_at(
        visit_in_pseudo_language(demo.operator), [*auctions, f"{market}/settings", f"{market}/log"]
    )
    for party in ("seller_id", "buyer_id"):
        user = user_of(demo, latest_contract(demo, format_name, party)[party])
        found |= bypassing_text_at(visit_in_pseudo_language(user), auctions)
    assert found == {}


def test_pseudo_language_finds_text_that_bypasses_the_catalogue(exchange, visit_in_pseudo_language, auction, grower):
    browser = visit_in_pseudo_language(exchange.user(trader=grower))
    assert bypassing_text_at(browser, [f"/auctions/{auction}"]) == {}
    browser.page.evaluate("""() => {
        document.querySelector("h1").append("Apples for sale");
        document.querySelector("h2").append("open");
        document.querySelector("input").placeholder = "How many";
    }""")
    assert bypassing_text(browser) == {"Apples for sale", "open", "How many"}


@pytest.mark.parametrize(
    ("locale", "shown", "other"), [("en-GB", "Place order", "Enviar orden"), ("es-MX", "Enviar orden", "Place order")]
)
def test_only_the_language_in_use_is_loaded(exchange, visit, auction, grower, locale, shown, other):
    browser, requests = visit(exchange.user(trader=grower), None, locale=locale), []
    browser.page.on("requestfinished", lambda request: requests.append(request))
    browser.go(f"/auctions/{auction}")
    browser.sees(shown)
    scripts = "".join(request.response().text() for request in requests if request.url.endswith(".js"))
    assert (shown in scripts, other in scripts) == (True, False)


def test_server_refuses_in_the_language_that_was_chosen_and_not_the_browsers(exchange, visit, market, auction):
    grower = exchange.member(market, ["sell"], max_quantity=1000)
    browser = visit(exchange.user(trader=grower), f"/auctions/{auction}", locale="en-GB")
    browser.press("Español")
    browser.fill({"Cantidad": "1250", "Precio mínimo que acepta": "4"})
    browser.press("Enviar orden")
    expect(browser.field("Cantidad")).to_have_accessible_description(re.compile("tope de 1000"))
    browser.check("order-refused-spanish")


@pytest.mark.parametrize(
    ("locale", "label", "preview", "fault"),
    [
        ("en-GB", "Or paste cells", "Show preview", "(decimal comma). Answer the question above."),
        ("es-ES", "O pegue las celdas", "Ver vista previa", "(coma decimal). Responda a la pregunta de arriba."),
    ],
)
def test_page_asks_its_own_question_in_place_of_the_apis_advice(
    exchange, visit, auction, grower, locale, label, preview, fault
):
    browser = visit(exchange.user(trader=grower), f"/auctions/{auction}/orders/import", locale=locale)
    browser.fill({label: "side\tprice\tqty\nsell\t1,250\t10"})
    browser.press(preview)
    browser.sees(fault)
    browser.sees_no("`decimal`")
    browser.check(f"import-question-{locale}")
