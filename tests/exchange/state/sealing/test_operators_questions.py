"""In two markets that differ only in a sealed order's terms, an operator gets the same answers.

The one exception is a yes or no, which the order's trader sees logged with the operator's name.
"""

import json
import random
import re

import pytest

from tests.harness import blend
from tests.harness.exchange import in_seconds, ok, refusal

CONFLICT = "conflicts_with_sealed_orders"
TOMORROW = in_seconds(86_400)
SMALL_BOOK = {"format": "graded", "waste": {"attribute": "size", "penalty": 0, "offcuts": True}}  # 30 a side.
RULES = [{"format": "call"}, {"pricing": "trade_reduction"}, SMALL_BOOK, {"format": "perishable"}]
RANDOM_PARTS = re.compile(
    r"eyJ[\w.-]+|[0-9a-f]{8}-[0-9a-f-]{27}|[0-9a-f]{32,}|Sample \w+ [0-9a-f]{6}|\d{4}-\d\d-\d\dT[\d:.+Z]+"
)


class World:
    """A holder with a sealed order, and another member who has none."""

    def __init__(self, exchange, rules, limits, secret, by_file):
        self.operator, self.format = exchange.operator, rules.get("format")
        self.market = exchange.market(rules)
        self.traders = [exchange.member(self.market, **limits), exchange.member(self.market)]
        self.holder = self.traders[0]
        self.auctions = [exchange.auction(self.market) for _ in range(1 if self.format == "perishable" else 2)]
        if by_file:
            ok(self.holder.post(f"/auctions/{self.auctions[0]}/orders/import", content=self.sheet([(0, secret)])))
        else:
            ok(self.holder.send_order(self.auctions[0], "own", self.terms(secret)))

    def terms(self, order):
        terms = dict(zip(("side", "price", "quantity"), order, strict=True))
        if self.format == "graded":
            terms |= {"attributes": {"size": 2}} if order[0] == "sell" else {"requires": {"size": {"at_least": 2}}}
        return terms | ({"expires_at": TOMORROW} if self.format == "perishable" else {})

    def sheet(self, rows):
        heading, cell = {"graded": (",size", ",2"), "perishable": (",expires_at", f",{TOMORROW}")}.get(
            self.format, ("", "")
        )
        lines = [f"{self.traders[who].id},{','.join(map(str, order))}{cell}" for who, order in rows]
        return "\n".join([f"trader,side,price,quantity{heading}", *lines])

    def send(self, way, auction, rows, name):
        path, on_behalf = f"/auctions/{self.auctions[auction]}/orders", {"trader_id": self.traders[rows[0][0]].id}
        if way in ("preview", "file"):
            return self.operator.post(f"{path}/import", content=self.sheet(rows), params={"dry_run": way == "preview"})
        if way == "batch":
            orders = [self.terms(order) | {"id": f"{name}-{n}"} for n, (_, order) in enumerate(rows)]
            return self.operator.post(path, json={"orders": orders}, params=on_behalf)
        return self.operator.put(f"{path}/{name}", json=self.terms(rows[0][1]), params=on_behalf)

    def questions(self):
        events = self.holder.events(self.market)
        return [event["actor"] for event in events if event["type"] in ("orders.previewed", "orders.checked")]

    def all_that_staff_can_read(self):
        pages = [
            f"/auctions/{self.auctions[0]}{part}" for part in ("", "/entries", "/orders", "/rounds", "/rounds/1/book")
        ]
        pages += [f"/markets/{self.market}", f"/markets/{self.market}/events"]
        counts = sorted(each["orders"] for each in self.operator.items(f"/auctions/{self.auctions[0]}/participants"))
        return [plain(self.operator.get(page)) for page in pages], counts


def plain(answer):
    return answer.status_code, RANDOM_PARTS.sub("?", answer.text)


def random_order(rng, side=None):
    return side or rng.choice(["buy", "sell"]), rng.randint(1, 6), rng.randint(1, 3)


def random_rows(rng):
    """A few orders, or a ladder that is long enough to fill a small book."""
    side, length = rng.choice(["buy", "sell"]), rng.choice([1, 1, 2, 6, 23, 24, 30])
    who = rng.choice([[0], [0], [1], [0, 1]])
    return sorted((rng.choice(who), random_order(rng, side)) for _ in range(length))


def is_a_plain_no(answer, rows):
    """It names no row but the first of a trader, and no cause."""
    problem, first_rows = answer.json(), {[who for who, _ in rows].index(each) + 2 for each, _ in rows}
    faults = problem.get("faults") or []
    return problem["code"] == CONFLICT and all(f["code"] == CONFLICT and f["row"] in first_rows for f in faults)


def test_answers_differ_by_at_most_one_logged_yes_or_no(exchange):
    differing = 0
    for seed in range(28):
        rng = random.Random(seed)
        sides = rng.choice([["buy", "sell"], ["buy", "sell"], ["buy"], ["sell"]])
        limits = {"sides": sides} | rng.choice([{}, {"max_quantity": 5}, {"credit_limit": 14}, {"max_orders": 2}])
        secrets, by_file = [random_order(rng, rng.choice(sides)) for _ in range(2)], rng.random() < 0.5
        worlds = [World(exchange, RULES[seed % 4], limits, secret, by_file) for secret in secrets]
        if rng.random() < 0.25:  # The operator takes a side away, hoping that the checks will be skipped.
            limits["sides"] = [rng.choice(["buy", "sell"])]
            for world in worlds:
                ok(exchange.operator.put(f"/markets/{world.market}/members/{world.holder.id}", json=limits))
        assert worlds[0].all_that_staff_can_read() == worlds[1].all_that_staff_can_read()
        for step in range(8):
            way = rng.choice(["preview"] * 5 + ["file", "batch", "put"])
            rows = [(0, secrets[0])] if rng.random() < 0.15 else random_rows(rng)
            request = (way, rng.choice([0, 0, -1]), rows, f"order-{step}")
            before = len(worlds[0].questions())
            answers = [world.send(*request) for world in worlds]
            asked = [world.questions()[before:] for world in worlds]
            assert asked[0] == asked[1], (seed, request)
            if plain(answers[0]) != plain(answers[1]):
                differing += 1
                yes, no = sorted(answers, key=lambda answer: answer.status_code)
                assert yes.is_success, (seed, request, yes.text, no.text)
                assert is_a_plain_no(no, rows), (seed, request, no.text)
                assert [actor.startswith("API key (key ") for actor in asked[0]] == [True], (seed, request)
                if way != "preview":
                    break
    assert differing >= 6


def preview(exchange, auction, trader, rows):
    content = "side,price,quantity\n" + "\n".join(rows)
    path = f"/auctions/{auction}/orders/import"
    return exchange.operator.post(path, content=content, params={"trader_id": trader.id, "dry_run": True})


def refused_rows(answer):
    return [(fault["row"], fault["code"]) for fault in answer.json()["faults"]]


@pytest.mark.parametrize("sealed_price", [3, 7])
def test_row_at_which_a_ladder_is_refused_does_not_tell_a_sealed_price(exchange, sealed_price):
    market = exchange.market({"pricing": "trade_reduction"})
    auction, trader = exchange.auction(market), exchange.member(market)
    ok(trader.ask(auction, sealed_price, 1))
    answer = preview(exchange, auction, trader, [f"buy,{price},1" for price in range(9, 0, -1)])
    assert refused_rows(answer) == [(row, "one_order_a_side") for row in range(3, 11)]


def test_id_made_from_a_rows_terms_does_not_tell_that_the_trader_sent_that_row(exchange, auction, grower):
    ok(grower.post(f"/auctions/{auction}/orders/import", content="side,price,quantity\nsell,7,1"))
    assert refused_rows(preview(exchange, auction, grower, [f"sell,{n},1" for n in range(1, 10)])) == [(2, CONFLICT)]
    [order] = grower.orders(auction)
    for order_id in (order["id"], "sheet-0-1"):
        withdrawn = exchange.operator.delete(f"/auctions/{auction}/orders/{order_id}", params={"trader_id": grower.id})
        assert refusal(withdrawn)[1] == "not_found"


def test_credit_in_another_auction_is_a_logged_question_and_only_six_are_answered_in_a_day(exchange, market, auction):
    buyer = exchange.member(market, ["buy"], credit_limit=100)
    ok(buyer.bid(auction, 37, 1))
    answers = [preview(exchange, exchange.auction(market), buyer, [f"buy,{price},1"]) for price in range(60, 68)]
    codes = [answer.json().get("code") for answer in answers]
    assert codes == [None] * 4 + [CONFLICT] * 2 + ["too_many_questions"] * 2
    asked = [event for event in buyer.events(market) if event["type"] == "orders.previewed"]
    assert [(event["data"]["about"], bool(event["actor"])) for event in asked] == [("orders", True)] * 6
    ok(buyer.bid(auction, 38, 1))


def test_phoned_orders_that_could_tell_nothing_are_no_questions(exchange, market, auction, grower):
    ok(grower.ask(auction, 4, 1))
    for number in range(10):
        terms = {"side": "sell", "price": 5, "quantity": 1}
        ok(exchange.operator.send_order(auction, str(number), terms, params={"trader_id": grower.id}))
    assert "orders.checked" not in json.dumps(grower.events(market))


def test_standing_orders_cannot_be_tried_against_new_rules_unseen_or_without_end(exchange):
    market = exchange.market({"format": "perishable"})
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    ok(grower.ask(auction, 40, 1, expires_at=TOMORROW))

    def raise_floor(floor):
        return exchange.operator.patch(
            f"/markets/{market}", json={"rules": {"format": "perishable", "price_floor": floor}}
        )

    for floor in range(1, 7):
        ok(exchange.operator.post(f"/auctions/{auction}/cancel"))
        ok(raise_floor(floor))
        auction = exchange.auction(market)
    assert refusal(raise_floor(7))[:2] == (409, "too_many_questions")
    asked = [event for event in grower.events(market) if event["type"] == "orders.checked"]
    assert [(event["data"]["about"], bool(event["actor"])) for event in asked] == [("rules", True)] * 6


def test_whether_a_carrier_has_quoted_to_a_bid_is_a_logged_question_too(exchange):
    market, place = exchange.market(blend.BLEND | {"freight_rate": None}), {"location": {"lat": "45", "lon": "1"}}
    auction, grower, procurer, carrier = exchange.auction(market), *(exchange.member(market) for _ in range(3))
    lot = ok(grower.send_order(auction, "lot", blend.lot((10, 1), **place)))
    bid = ok(procurer.send_order(auction, "bid", blend.bid((20, 1), **place)))
    ok(blend.quote(carrier, auction, lot, bid, 1))
    answers = [blend.quote(exchange.operator, auction, lot, bid, 2, params={"trader_id": carrier.id}) for _ in range(7)]
    assert [refusal(answer)[1] for answer in answers] == ["not_your_entry"] * 6 + ["too_many_questions"]
    asked = [event for event in carrier.events(market) if event["type"] == "orders.checked"]
    assert [(event["data"]["about"], bool(event["actor"])) for event in asked] == [("quotes", True)] * 6
