"""Terms of delivery, and the quantity that arrived."""

import pytest

from tests.exchange.aftermath.contracts.test_rounding import send_many
from tests.exchange.aftermath.contracts.test_statements import statement, totals
from tests.exchange.running.test_tenders import SALE, offer
from tests.harness.cash import HERBS, Week, deliver, resolve
from tests.harness.exchange import in_seconds, market_fields, ok, refusal

DEPOT = {"place": "Sample depot", "days_after": 1, "from": "06:00", "until": "09:00", "terms": "In crates"}


@pytest.fixture
def week(exchange):
    return Week(exchange)


@pytest.fixture
def contract(week):
    """100 kg at 2."""
    return week.trade(tomatoes=(2, 100))[0]


def state(contract):
    return contract["status"], contract["delivered_quantity"], contract["claimed_quantity"], contract["awaits"]


def test_contract_has_the_terms_that_held_when_its_auction_opened(exchange, clock):
    clock.advance(hours=14, minutes=30)  # 23:30 on 6 January in UTC, and so the 7th in Madrid.
    week = Week(exchange, delivery=DEPOT)
    herbs = {name: value for name, value in HERBS.items() if name != "id"}
    ok(week.operator.put(f"/markets/{week.market}/commodities/herbs", json=herbs | {"delivery": {"days_after": 3}}))
    auction = exchange.auction(week.market)
    ok(week.operator.patch(f"/markets/{week.market}", json={"delivery": {"place": "Elsewhere"}}))
    assert ok(week.grower.get(f"/auctions/{auction}"))["delivery"] == DEPOT | {"tolerance": "0"}
    made = [ok(week.grower.get(f"/contracts/{each}")) for each in week.trade(auction, tomatoes=(2, 5), herbs=(1, 5))]
    assert [each["delivery_on"] for each in made] == ["2025-01-08", "2025-01-10"]
    assert made[1]["delivery"] == DEPOT | {"days_after": 3, "tolerance": "0"}


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"delivery": {"tolerance": 5}}, "delivery.tolerance"),
        ({"delivery": {"from": "6am"}}, "delivery.from"),
        ({"delivery": {"days_after": -1}}, "delivery.days_after"),
        ({"settlement": {"kind": "bank"}}, "settlement.kind"),
        ({"settlement": {"kind": "operator", "commission_tax_rate": 21}}, "settlement.commission_tax_rate"),
        ({"settlement": {"kind": "direct", "payout_days": 3}}, "settlement.payout_days"),
    ],
)
def test_impossible_terms_are_refused_by_field(exchange, fields, field):
    assert refusal(exchange.operator.post("/markets", json=market_fields(**fields)))[::2] == (422, field)


@pytest.mark.parametrize("who", ["buyer", "operator"])
def test_shortfall_within_the_tolerance_reprices_on_one_word(week, contract, who):
    assert state(ok(deliver(getattr(week, who), contract, 95))) == ("delivered", "95", None, [])
    assert totals(statement(week.buyer, week.buyer)) == {"purchase": "-190"}
    [section] = statement(week.grower, week.grower)["sections"]
    assert [(line["amount"], line["quantity"], line.get("repricing")) for line in section["lines"]] == [
        ("200", "100", None),
        ("-6", None, None),
        ("-10", "-5", True),
        ("0.3", None, True),
    ]
    seen = ok(week.grower.get(f"/contracts/{contract}"))
    assert [seen[name] for name in ("quantity", "sell_amount", "sale_due", "purchase_due")] == [
        "100",
        "200",
        "190",
        None,
    ]


@pytest.mark.parametrize("who", ["buyer", "operator"])
def test_shortfall_beyond_the_tolerance_waits_for_the_seller(week, contract, who):
    for _ in range(2):
        assert state(ok(deliver(getattr(week, who), contract, "94.9"))) == ("open", None, "94.9", ["seller"])
    assert state(ok(deliver(week.grower, contract))) == ("open", None, "94.9", ["seller"])
    assert refusal(deliver(week.operator, contract))[:2] == (409, "quantity_awaits_agreement")
    assert totals(statement(week.buyer, week.buyer)) == {"purchase": "-200"}
    agreed = ok(deliver(week.grower, contract, "94.9"))
    assert (state(agreed), len(agreed["history"])) == (("delivered", "94.9", None, []), 3)
    assert totals(statement(week.buyer, week.buyer)) == {"purchase": "-189.8"}


def test_seller_who_answers_with_another_quantity_makes_a_dispute(exchange, week, contract):
    ok(deliver(week.buyer, contract, 80))
    assert ok(deliver(week.grower, contract, 90))["status"] == "disputed"
    resolution = {"outcome": "stands", "note": "Weighed again", "quantity": 85}
    resolved = ok(week.operator.post(f"/contracts/{contract}/resolve", json=resolution))
    assert (state(resolved), resolved["purchase_due"]) == (("delivered", "85", None, []), "170")
    assert state(ok(deliver(week.buyer, contract, 80))) == ("delivered", "85", "80", ["seller"])


def test_sellers_own_word_of_a_shortfall_is_not_lost_in_a_plain_confirmation(week, contract):
    assert state(ok(deliver(week.grower, contract, 60))) == ("open", None, None, [])
    assert state(ok(deliver(week.buyer, contract))) == ("delivered", "60", None, [])


def test_more_than_the_contract_needs_both_parties_and_no_operator_will_do(exchange, week, contract):
    assert state(ok(deliver(week.operator, contract, 101))) == ("open", None, "101", ["buyer", "seller"])
    assert state(ok(deliver(week.grower, contract, 101))) == ("open", None, "101", ["buyer"])
    assert refusal(resolve(exchange, contract, "stands", quantity=101))[1] == "quantity_not_agreed"
    assert ok(deliver(week.buyer, contract, 101))["purchase_due"] == "202"


def test_sellers_word_of_more_does_not_bind_a_buyer_who_only_confirms(week, contract):
    ok(deliver(week.grower, contract, 104))
    assert state(ok(deliver(week.buyer, contract))) == ("delivered", "100", None, [])


def test_buyer_cannot_lower_a_confirmed_delivery_alone_but_an_operator_can(week, contract):
    ok(deliver(week.buyer, contract))
    assert state(ok(deliver(week.buyer, contract, 96))) == ("delivered", "100", "96", ["seller"])
    assert state(ok(deliver(week.operator, contract, 97))) == ("delivered", "97", None, [])


def test_sellers_word_from_before_a_confirmation_cannot_undo_it(week, contract):
    ok(deliver(week.grower, contract, 50))
    ok(deliver(week.buyer, contract, 100))
    assert state(ok(deliver(week.buyer, contract, 50))) == ("delivered", "100", "50", ["seller"])
    assert state(ok(deliver(week.grower, contract, 50))) == ("delivered", "50", None, [])


def test_sellers_plain_mark_after_a_first_load_means_that_all_has_come(week, contract):
    ok(deliver(week.grower, contract, 50))
    for _ in range(2):
        assert [each["quantity"] for each in ok(deliver(week.grower, contract))["history"]] == ["50", "100"]
    assert state(ok(deliver(week.buyer, contract))) == ("delivered", "100", None, [])


def test_operator_speaks_for_the_exchange_where_that_is_the_seller(exchange):
    market = exchange.market(SALE)
    auction, buyer = exchange.auction(market), exchange.member(market)
    ok(offer(buyer, auction, "buy", 70, 4))
    exchange.finish(auction)
    contract = buyer.items("/contracts")[0]["id"]
    assert state(ok(deliver(buyer, contract, 50))) == ("open", None, "50", ["seller"])
    assert state(ok(deliver(exchange.operator, contract, 75))) == ("open", None, "75", ["buyer"])
    assert ok(deliver(exchange.operator, contract, 50))["purchase_due"] == "200"


def test_quantity_is_refused_where_it_makes_no_sense(exchange, week, contract):
    assert refusal(deliver(week.buyer, contract, 0)) == (422, "not_positive", "quantity")
    assert refusal(deliver(week.grower, contract, "200.1")) == (422, "quantity_too_large", "quantity")
    with_a_dispute = {"mark": "disputed", "note": "Short", "quantity": 5}
    assert refusal(week.buyer.post(f"/contracts/{contract}/marks", json=with_a_dispute))[2] == "quantity"
    ok(resolve(exchange, contract, "refunded", refund=195))
    assert refusal(deliver(week.buyer, contract, 95)) == (422, "refund_too_large", "quantity")
    assert ok(week.buyer.get(f"/contracts/{contract}"))["purchase_due"] == "200"


def test_shaving_many_small_contracts_saves_only_what_did_not_arrive(exchange):
    market = exchange.market({"price_tick": "0.001"}, delivery={"tolerance": "0.05"}, commission_rate="0.1")
    grower, buyer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, "0.015", 20))
    send_many(buyer, auction, 20, {"side": "buy", "price": "0.015", "quantity": 1})
    exchange.finish(auction)
    for each in buyer.items("/contracts"):
        ok(deliver(buyer, each["id"], "0.96"))
    assert totals(statement(buyer, buyer)) == {"purchase": "-0.29"}  # 0.288. Rounded one by one it would be 0.20.
    assert totals(statement(grower, grower)) == {"sale": "0.29", "commission": "-0.03"}


def test_many_contracts_are_marked_all_or_none(exchange, week):
    contracts, [others] = week.trade(tomatoes=(2, 100), herbs=(1, 10)), Week(exchange).trade(herbs=(1, 1))

    def mark(ids):
        return week.buyer.post("/contracts/marks", json={"contracts": ids, "mark": "delivered"})

    assert refusal(mark([*contracts, others])) == (404, "not_found", "contracts[2]")
    ok(deliver(week.buyer, contracts[1], 5))
    assert refusal(mark(contracts)) == (409, "quantity_awaits_agreement", "contracts[1]")
    assert {each["status"] for each in week.buyer.items("/contracts")} == {"open"}
    ok(deliver(week.grower, contracts[1], 5))
    marked = ok(mark(contracts * 2))["items"]
    assert sorted(each["delivered_quantity"] for each in marked) == ["100", "5"]
    assert len(ok(week.buyer.get(f"/contracts/{contracts[0]}"))["history"]) == 1


@pytest.mark.parametrize(("kind", "buyer_sees"), [("direct", "ES-GROWER"), ("operator", None)])
def test_parties_see_each_others_details_and_only_the_payer_a_bank_account(exchange, kind, buyer_sees):
    week = Week(exchange, settlement={"kind": kind})
    ok(week.grower.patch(f"/traders/{week.grower.id}", json={"phone": "555 0101", "bank_account": "ES-GROWER"}))
    ok(week.buyer.patch(f"/traders/{week.buyer.id}", json={"phone": "555 0102", "bank_account": "ES-BUYER"}))
    [contract] = week.trade(tomatoes=(2, 100))
    seller = ok(week.buyer.get(f"/contracts/{contract}"))["contacts"]["seller"]
    buyer = ok(week.grower.get(f"/contracts/{contract}"))["contacts"]["buyer"]
    assert [(each["phone"], each["bank_account"]) for each in (seller, buyer)] == [
        ("555 0101", buyer_sees),
        ("555 0102", None),
    ]


def test_contracts_are_found_by_a_quantity_that_awaits_agreement(week):
    tomatoes, _ = week.trade(tomatoes=(2, 100), herbs=(1, 10))
    ok(deliver(week.buyer, tomatoes, 80))
    assert [each["id"] for each in week.grower.items("/contracts", claimed=True)] == [tomatoes]
    ok(deliver(week.grower, tomatoes, 80))
    assert week.grower.items("/contracts", claimed=True) == []


def test_lists_say_what_each_brings_and_collects_on_a_day(exchange):
    week = Week(exchange, delivery=DEPOT)
    other, auction = exchange.member(week.market, ["sell"], "A Sample Farm"), exchange.auction(week.market)
    ok(other.ask(auction, 1, 30, commodity="tomatoes"))
    ok(week.buyer.bid(auction, 3, 30, commodity="tomatoes"))
    _, herbs = week.trade(auction, tomatoes=(2, 100), herbs=(1, 10))
    ok(resolve(exchange, herbs, "cancelled"))
    [day] = week.operator.items("/delivery-days", market_id=week.market)
    assert (day["contracts"], day["undelivered"]) == (2, 2)

    def listed(client):
        lists = ok(client.get("/delivery-lists", params={"day": day["day"], "market_id": week.market}))
        return [
            [(each["trader_id"], sorted(item["quantity"] for item in each["items"])) for each in lists[name]]
            for name in ("brings", "collects")
        ]

    assert listed(week.operator) == [[(other.id, ["30"]), (week.grower.id, ["100"])], [(week.buyer.id, ["100", "30"])]]
    assert listed(other) == [[(other.id, ["30"])], []]
    [own] = ok(other.get("/delivery-lists", params={"auction_id": auction}))["brings"]
    assert [(item["seller"], item["counterparty"]) for item in own["items"]] == [(other.name, week.buyer.name)]
    assert refusal(other.get("/delivery-lists"))[2] == "day"


@pytest.mark.parametrize("change", [{"delivery": {"place": "Far away"}}, {"settlement": {"kind": "operator"}}])
def test_standing_order_lapses_when_the_terms_of_sale_change(exchange, change):
    market = exchange.market({"format": "perishable", "policy": "standard"})
    grower, auction = exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, 4, 10, expires_at=in_seconds(3600)))
    exchange.finish(auction)
    auction = exchange.auction(market)
    assert len(grower.orders(auction)) == 1
    ok(exchange.operator.patch(f"/markets/{market}", json=change))
    exchange.finish(auction)
    assert grower.orders(exchange.auction(market)) == []
