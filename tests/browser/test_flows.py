"""The map of a blend auction's deliveries."""

from playwright.sync_api import expect

from tests.harness.blend import BLEND, bid, lot
from tests.harness.exchange import ok


def test_map_draws_each_delivery_from_its_lot_and_thicker_for_more(exchange, visit):
    market = exchange.market(BLEND)
    auction = exchange.auction(market)
    for terms in (
        lot((3, 10), location={"lat": "43", "lon": "-3"}),
        lot((3, 40), location={"lat": "41", "lon": "-3"}),
        bid((9, 50), location={"lat": "42", "lon": "-3"}),
    ):
        ok(exchange.member(market).send_order(auction, "order", terms))
    exchange.finish(auction)
    browser = visit(exchange.user("observer"), f"/auctions/{auction}")
    browser.sees("about 220 km across")
    lines = browser.page.locator(".flows line")
    expect(lines).to_have_count(2)
    north, south = sorted([float(line.get_attribute(name)) for name in ("y1", "stroke-width")] for line in lines.all())
    assert north[1] < south[1]
    browser.check("flows")
