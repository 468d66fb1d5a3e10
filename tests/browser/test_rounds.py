"""A blend market and its rounds, in the browser."""

from playwright.sync_api import expect

from tests.harness.blend import BLEND, bid, lot, tatonnement
from tests.harness.exchange import ok

# React hides what is on the page while it waits for something to put in its place.
NOTE_HIDDEN_PANELS = """() => {
    window.hidden = [];
    const note = ({ target }) => target.matches(".card") && target.style.display && hidden.push(target.textContent);
    new MutationObserver((changes) => changes.forEach(note))
        .observe(document.body, { subtree: true, attributeFilter: ["style"] });
}"""


def fill_schedule(browser, add, *points):
    for number, (price, quantity) in enumerate(points, 1):
        if number > 1:
            browser.press(add)
        browser.fill({f"Price {number}": price, f"Quantity {number}": quantity})


def test_grower_and_procurer_go_through_three_rounds_to_a_contract(exchange, visit):
    market = exchange.market({"format": "blend"}, rounds=tatonnement(recess_seconds=600))
    farm = exchange.member(market, ["sell"], name="Sample Orchard")
    press = exchange.member(market, ["buy"], name="Sample Press")
    auction = exchange.auction(market)
    grower, procurer = (visit(exchange.user(trader=each), f"/auctions/{auction}") for each in (farm, press))
    operator = visit(exchange.user("operator"), f"/auctions/{auction}")

    def open_round(number):
        operator.press("Open the round now")
        operator.press("Open the round now")
        for trader in (grower, procurer):
            trader.sees(f"Your move in round {number}")

    fill_schedule(grower, "Add a higher price", ("10", "0"), ("30", "100"), ("40", "200"))
    grower.sees_no("Latitude")
    grower.check("blend-schedule")
    fill_schedule(procurer, "Add a lower price", ("30", "0"), ("10", "100"))
    for trader in (grower, procurer):
        trader.press("Place order")
        trader.sees("Your order was received.")
    ok(exchange.operator.post(f"/auctions/{auction}/close"))
    grower.sees("Before round 2", "Your price so far is €20.00.", "If this were final, you would sell 50 crates")

    grower.page.evaluate(NOTE_HIDDEN_PANELS)
    open_round(2)
    grower.page.get_by_role("img", name="Your quantity at each price").click(position={"x": 150, "y": 30})
    expect(grower.field("Raise my quantity to")).to_have_value("200")  # A tap above the ceiling stops at it.
    grower.fill({"At this price": "16", "Raise my quantity to": ""})
    grower.press("Raise to 50 crates at €16.00")  # The 30 that it has there, and a tenth of its 200.
    grower.sees("Your order was raised.", "Now 50 crates.")
    grower.sees_no("Raise to ")
    grower.fill({"Raise my quantity to": "70"})
    grower.press("Raise")
    grower.sees("Your order was raised.", "Now 70 crates. You can go up to 200 crates.")
    grower.press("Confirm my order")
    operator.sees("1 of 2 traders have confirmed.")
    procurer.press("Confirm my order")

    open_round(3)
    grower.sees("Your price so far is €16.00.")
    grower.fill({"At this price": "20", "Raise my quantity to": "80"})
    grower.press("Raise")
    grower.sees("At a price of 20, your quantity must stay 70.")
    grower.check("blend-refusal")
    grower.sees_no("Confirm my order")  # It would leave out the raise that is typed.
    grower.press("Do not raise")
    grower.press("Confirm my order")
    procurer.press("Let the market raise it for me")
    procurer.check("blend-proxy")
    procurer.press("Save the proxy")

    grower.sees("You sold 70 crates at €16.00 per crate.", "Sample Press", "3 (final)", "70 at €16.00")
    assert grower.page.evaluate("hidden") == []
    procurer.sees("You bought 70 crates at €16.00 per crate.", "Sample Orchard")
    operator.sees("The auction ended because nobody changed an order.", "Who delivers what")
    operator.check("blend-convergence")


def test_lots_are_listed_rated_and_carried(exchange, visit):
    rules = {"format": "blend", "products": ["sweet", "tart"], "freight_rate": None}
    market = exchange.market(rules, rounds={"listing_seconds": 300})
    farm, press, haulier = (exchange.member(market, sides) for sides in (["sell"], ["buy"], []))
    auction = exchange.auction(market)
    grower, procurer, carrier = (visit(exchange.user(trader=t), f"/auctions/{auction}") for t in (farm, press, haulier))

    grower.fill({"Price 1": "4", "Quantity 1": "500", "sweet": "60", "tart": "30", "Description": "Late crop"})
    grower.press("Place order")
    grower.sees("The shares add up to 90%.")
    grower.fill({"tart": "40"})
    grower.context.grant_permissions(["geolocation"])
    grower.context.set_geolocation({"latitude": 43.36204, "longitude": -5.84896})
    grower.press("Use my position")
    expect(grower.field("Longitude")).to_have_value("-5.8490")
    grower.press("Place order")
    grower.sees("Your order was received.")
    [listed] = farm.orders(auction)
    name = f"Lot {listed['book_id'][:6].upper()}"

    procurer.fill({"Price 1": "7", "Quantity 1": "125", "tart, at least": "40"})
    procurer.page.get_by_text("Rate lots").click()
    procurer.fill({"Lot to rate": f"{name} · 40% tart, 60% sweet · Late crop", "Yield": "125"})
    procurer.check("blend-bid")
    procurer.press("Place order")
    procurer.sees("Your order was received.")

    carrier.press("Quote a route")
    buyer = f"Buyer {press.orders(auction)[0]['book_id'][:6].upper()}"
    carrier.fill({"From": f"{name} · 43.362° / -5.849°", "To": buyer, "Cost": "0,50"})
    carrier.press("Send quote")
    carrier.sees("€0.50")
    carrier.check("blend-carrier")

    ok(exchange.operator.post(f"/auctions/{auction}/open"))
    exchange.finish(auction)
    procurer.sees("You bought 100 crates at €4.50 per crate.")
    expect(procurer.row(name).locator("[data-title='Delivered price']")).to_have_text("€4.50")
    procurer.check("blend-deliveries")


def test_operator_sets_up_rounds_and_a_grower_edits_a_whole_schedule(exchange, visit):
    operator = visit(exchange.user("operator"), "/markets/new")
    operator.fill({"Name": "Sample cider market", "Product": "Cider apples"})
    operator.fill({"Lots that differ in mix, quality or place": True})
    operator.press("Next")
    operator.fill({"Several rounds": True, "Price band": "2", "Break between rounds": "0"})
    operator.check("blend-rules")
    for step in ("Next", "Next", "Create the market"):
        operator.press(step)
    operator.page.wait_for_url("**/members")
    market = operator.page.url.split("/")[-2]
    rounds = ok(exchange.operator.get(f"/markets/{market}"))["rounds"]
    assert (rounds["band"], rounds["round_seconds"], rounds["recess_seconds"]) == ("2", 600, 0)

    farm, auction = exchange.member(market, ["sell"]), exchange.auction(market)
    ok(farm.send_order(auction, "lot", lot((10, 20), (30, 100))))
    ok(exchange.member(market, ["buy"]).send_order(auction, "bid", bid((40, 60))))
    ok(exchange.operator.post(f"/auctions/{auction}/close"))
    grower = visit(exchange.user(trader=farm), f"/auctions/{auction}")
    grower.press("Edit the whole order")
    grower.fill({"Quantity 1": "15"})
    grower.press("Send the change")
    grower.sees("At a price of 10, your quantity must be from 20 to 100.")
    grower.fill({"Quantity 1": "30"})
    grower.press("Send the change")
    grower.sees("Now 65 crates.")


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
