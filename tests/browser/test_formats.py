"""Each format's market is made in the wizard, and traded through its order form."""

import uuid
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.browser.visitor import DESKTOP
from tests.harness.exchange import in_seconds, ok

ASKS, BIDS = "Lowest price you will take", "Highest price you will pay"


@pytest.fixture
def wizard(exchange, visit):
    """Opens the wizard's rules step for the format that suits an answer."""

    def open_rules(answer):
        operator = visit(exchange.user("operator"), "/markets", viewport=DESKTOP)
        operator.press("New market")
        operator.fill({"Product": "Onions", answer: True, "Name": f"Sample market {uuid.uuid4().hex[:6]}"})
        operator.press("Next")
        operator.sees("The format that suits this")
        return operator

    return open_rules


@pytest.fixture
def enter(exchange, visit):
    return lambda trader, auction, **options: visit(exchange.user(trader=trader), f"/auctions/{auction}", **options)


def create(operator, name, *described):
    operator.check(f"{name}-rules")
    operator.press("Next")
    operator.sees("When are the auctions?")
    operator.press("Next")
    operator.sees(*described)
    operator.press("Create the market")
    operator.sees("No members yet.")
    return operator.page.url.split("/")[-2]


def place(visitor, name, sentence):
    visitor.sees(sentence)
    visitor.check(f"{name}-order")
    visitor.press("Place order")
    visitor.sees("Your order was received.")


def in_hours(hours):
    return f"{datetime.now(ZoneInfo('Europe/Madrid')) + timedelta(hours=hours):%Y-%m-%dT%H:%M}"


def test_grower_sells_perishables_over_two_auctions_at_a_falling_price(exchange, wizard, enter):
    operator = wizard("Goods that spoil within days")
    operator.fill({"The cheapest": True, "Buyer’s share of the gap between bid and ask": "100"})
    market = create(operator, "perishable", "Each trade is at the seller’s price.")
    first, farm, shop = exchange.auction(market), exchange.member(market, ["sell"]), exchange.member(market, ["buy"])

    grower = enter(farm, first)
    grower.fill({"Quantity": "100", ASKS: "4,00", "Sell by": in_hours(100.5), "Let my price fall by itself": True})
    grower.fill({"Start falling": in_hours(-100), "Lowest price at the end": "4.50"})
    grower.press("Place order")
    grower.sees("Give 4 or less.")
    grower.fill({"Lowest price at the end": "3.97"})  # Half-way down, one whole tick of the three has come off.
    place(grower, "perishable", "your price falls steadily to €3.97.")
    grower.sees("Your price now€3.99", "Time left4 days")
    ok(shop.bid(first, 5, 30, expires_at=in_seconds(3600)))
    exchange.finish(first)
    grower.sees("You sold 30 of 100 crates at €3.99 per crate.", "What is left goes on to the next auction")
    grower.check("perishable-result")

    second = exchange.auction(market)
    grower.press("Go to the next auction")
    grower.sees("Sold so far30 crates", "Still for sale70 crates")
    grower.check("perishable-carried")
    grower.press("Change")
    grower.fill({"Quantity": "30", ASKS: "3", "Let my price fall by itself": False})
    grower.press("Send the change")
    grower.sees("Give more than the 30 crates already traded")
    grower.fill({"Quantity": "80"})
    with grower.page.expect_request(lambda request: request.method == "PUT") as amendment:
        grower.press("Send the change")
    assert amendment.value.headers["if-match"] == '"1"'
    grower.sees("Still for sale50 crates")
    ok(shop.bid(second, 5, 500, "more", expires_at=in_seconds(3600)))
    exchange.finish(second)
    grower.sees("You sold 50 crates at €3.00 per crate.")


def test_grower_gives_a_volume_discount_to_pooled_buyers(exchange, wizard, enter):
    market = create(wizard("One product, with volume discounts"), "discount", "Buyers’ sealed bids are pooled")
    auction = exchange.auction(market)
    grower, procurer = (enter(exchange.member(market, [side]), auction) for side in ("sell", "buy"))
    grower.fill({"Up to": "79", ASKS: "4.80"}, "Tier 1")
    grower.press("Add a tier")
    grower.fill({"From": "70", "Up to": "100", ASKS: "3.90"}, "Tier 2")
    grower.press("Place order")
    grower.sees("Tier 1 covers some of the same quantities.")
    grower.fill({"From": "80"}, "Tier 2")
    place(grower, "discount", "You sell 1 to 79 crates, for at least €4.80 per crate; or 80 to 100 crates")
    procurer.fill({"Quantity": "40", BIDS: "5"})
    procurer.press("Place order")
    procurer.sees("Your order was received.")
    for price, quantity in (("4.6", 60), ("3.4", 20)):
        ok(exchange.member(market).bid(auction, price, quantity))
    ok(exchange.member(market).send_order(auction, "ask", {"side": "sell", "tiers": [{"quantity": 50, "total": 250}]}))
    exchange.finish(auction)
    grower.sees("You sold 100 crates at €4.20 per crate.")
    procurer.sees("You bought 40 crates at €4.20 per crate.")


def test_operator_reads_in_spanish_why_nothing_traded(exchange, visit):
    rules = {"format": "tender", "direction": "buy", "quantity": 9, "reserve_total": 50, "group_caps": {"north": 5}}
    market = exchange.market(rules)
    exchange.member(market, group="north")
    exchange.finish(auction := exchange.auction(market))
    operator = visit(exchange.user("operator"), f"/auctions/{auction}", locale="es-ES")
    operator.sees("No se operó nada: no hubo órdenes.", "no enviaron ninguna orden: 'north'.")


def test_graded_goods_meet_a_requirement_and_are_cut_to_size(exchange, wizard, enter):
    operator = wizard("Goods of several classes or sizes")
    operator.fill({"Labels": "Fair\nGood\nBest"}, "Attribute 1")
    operator.press("Add an attribute")
    operator.fill({"Name": "Length"}, "Attribute 2")
    operator.fill({"Avoid wasting large goods on small needs": True, "The attribute that is a size": "Length"})
    operator.fill({"Cost of each unit of size wasted": "0.01", "A unit may be cut into several pieces": True})
    market = create(operator, "graded", "Class, from worst to best: Fair, Good, Best.")
    auction = exchange.auction(market)
    grower, procurer = (enter(exchange.member(market, [side]), auction) for side in ("sell", "buy"))

    grower.fill({"Quantity": "5", ASKS: "3", "Class": "Best", "Length": "12"})
    place(grower, "graded-ask", "Your goods: Class Best and Length 12.")
    procurer.fill({"Quantity": "6", BIDS: "5", "All from one seller, or nothing": True})
    for number, requirement in enumerate(({"Value": "Good"}, {"Attribute": "Length", "Value": "4"}), start=1):
        procurer.press("Add a requirement")
        procurer.fill(requirement, f"Requirement {number}")
    place(procurer, "graded-bid", "You need Class at least Good and Length at least 4.")
    ok((low := exchange.member(market)).bid(auction, 1, 1))
    exchange.finish(auction)
    procurer.sees("You bought 6 crates at €4.00 per crate.")
    grower.sees("You sold 2 of 5 crates", "You receive€24.00", "Cut 2 crates, each into pieces of Length 4, 4 and 4.")
    grower.sees("that makes 6 pieces. Your contracts count each piece as one crate.")
    grower.check("graded-result")
    procurer.press("No. 1")
    procurer.sees("GoodsOnionsClass: BestLength: 4")
    procurer.check("contract-graded")
    enter(low, auction, locale="es-ES").sees("A su precio, la mejor casación no incluía su orden.")


def test_supermarket_buys_by_tender_within_a_cap_and_a_hidden_reserve(exchange, wizard, enter):
    supermarket = exchange.trader()
    operator = wizard("One party buys or sells a set quantity")
    operator.fill({"Owner": supermarket.name, "Quantity": "100", "Most to pay in all": "517"})
    operator.press("Cap a group of members")
    operator.fill({"Group": "import", "Most for the whole group": "50"})
    market = create(operator, "tender", "The owner pays at most €517.00", "“import” can win at most 50 crates")
    farm, importer = exchange.member(market), exchange.member(market, group="import")
    auction = exchange.auction(market)

    owner, grower = enter(supermarket, auction), enter(farm, auction)
    owner.sees("Members’ orders are sealed.", "€517.00")
    grower.fill({"Quantity": "40", ASKS: "3.80"}, "Block 1")
    grower.press("Add a block")
    grower.fill({"Quantity": "30", ASKS: "4.40"}, "Block 2")
    place(grower, "tender", "Then up to 30 crates more, for at least €4.40 each.")
    grower.sees_no("€517")
    ok(importer.send_order(auction, "ask", {"side": "sell", "steps": [{"quantity": 100, "price": 3}]}))
    exchange.finish(auction)
    grower.sees("You sold 50 of 70 crates at €3.92 per crate.")  # 40 × 3.80 + 10 × 4.40 = 196
    owner.sees("You bought 100 crates for €346.00 in all.", farm.name)
    owner.check("tender-owner")
