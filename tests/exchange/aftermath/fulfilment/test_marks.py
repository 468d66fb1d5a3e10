"""Delivered, paid, disputed, and the operator's resolution."""

import pytest

from tests.harness.exchange import in_seconds, ok, refusal


@pytest.fixture
def procurer(exchange, market):
    return exchange.member(market, ["buy"], credit_limit=60)


@pytest.fixture
def contract(exchange, auction, grower, procurer):
    """The path of a contract for 10 crates at 5."""
    ok(grower.ask(auction, 4, 10))
    ok(procurer.bid(auction, 6, 10))
    exchange.finish(auction)
    return f"/contracts/{grower.items('/contracts')[0]['id']}"


def mark(party, contract, name, note=None):
    return party.post(f"{contract}/marks", json={"mark": name, "note": note})


def resolve(exchange, contract, outcome, **fields):
    return exchange.operator.post(f"{contract}/resolve", json={"outcome": outcome, "note": "Inspected", **fields})


def test_only_the_sellers_word_frees_the_buyers_credit(exchange, market, contract, grower, procurer):
    following = exchange.auction(market)
    claimed = ok(mark(procurer, contract, "paid"))
    assert (claimed["status"], claimed["settled_at"]) == ("open", None)
    assert refusal(procurer.bid(following, 6, 10))[1] == "credit_limit_exceeded"
    assert ok(mark(grower, contract, "paid"))["status"] == "paid"
    ok(procurer.bid(following, 6, 10))


def test_delivery_counts_on_the_buyers_word_and_repeats_add_nothing(contract, grower, procurer):
    said = [(grower, "delivered"), (grower, "delivered"), (procurer, "delivered"), (grower, "paid"), (grower, "paid")]
    statuses = [ok(mark(party, contract, name))["status"] for party, name in said]
    assert statuses == ["open", "open", "delivered", "completed", "completed"]
    history = [(each["party"], each["mark"], bool(each["signature"])) for each in ok(grower.get(contract))["history"]]
    assert history == [("seller", "delivered", True), ("buyer", "delivered", False), ("seller", "paid", True)]


def test_operator_resolves_a_dispute_on_the_record(exchange, market, contract, grower, procurer):
    assert refusal(resolve(exchange, contract, "stands"))[:2] == (409, "not_disputed")
    assert refusal(mark(grower, contract, "disputed")) == (422, "missing_field", "note")
    ok(mark(grower, contract, "paid"))
    assert ok(mark(grower, contract, "disputed", "The cheque bounced"))["status"] == "disputed"
    assert len(exchange.operator.items("/contracts", status="disputed", trader_id=procurer.id)) == 1
    resolved = ok(resolve(exchange, contract, "stands", paid=False, delivered=True))
    assert (resolved["status"], resolved["settled_at"]) == ("delivered", None)
    assert exchange.operator.items("/contracts", status="disputed", market_id=market) == []
    assert [party.events(market)[-1]["data"]["mark"] for party in (grower, procurer)] == ["stands", "stands"]
    assert exchange.operator.events(market)[-1]["actor"]


def test_refunds_are_payable_and_never_pass_the_price(exchange, contract, procurer):
    ok(mark(procurer, contract, "disputed", "Bruised"))
    assert refusal(resolve(exchange, contract, "refunded")) == (422, "missing_field", "refund")
    assert refusal(resolve(exchange, contract, "stands", refund=1)) == (422, "invalid_value", "refund")
    assert refusal(resolve(exchange, contract, "refunded", refund="1.005"))[1] == "off_minor_unit"
    ok(resolve(exchange, contract, "refunded", refund=30))
    ok(mark(procurer, contract, "disputed", "Rotten too"))
    assert refusal(resolve(exchange, contract, "refunded", refund="20.01"))[1] == "refund_too_large"


def test_cancelling_frees_credit_and_undoes_every_line(exchange, market, contract, grower, procurer):
    for outcome, fields in (("refunded", {"refund": 7}), ("cancelled", {})):
        ok(mark(procurer, contract, "disputed", "Bruised"))
        ok(resolve(exchange, contract, outcome, **fields))
    assert refusal(mark(grower, contract, "paid"))[:2] == (409, "contract_cancelled")
    ok(procurer.bid(exchange.auction(market), 6, 10))
    period = {"from": in_seconds(-2 * 86_400)[:10], "to": in_seconds(2 * 86_400)[:10]}
    [section] = ok(grower.get(f"/traders/{grower.id}/statement", params=period))["sections"]
    lines = [(line["kind"], line["amount"], line["reversal"]) for line in section["lines"]]
    assert lines == [("sale", "50", False), ("refund", "-7", False), ("sale", "-50", True), ("refund", "7", True)]


def test_marks_on_a_sealed_auctions_contract_tell_staff_nothing(exchange):
    market = exchange.market({"format": "perishable", "policy": "standard"})
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, 4, 10, expires_at=in_seconds(3600)))
    ok(procurer.bid(auction, 6, 1, expires_at=in_seconds(3600)))
    exchange.finish(auction)
    contract, log = f"/contracts/{grower.items('/contracts')[0]['id']}", exchange.operator.events(market)
    assert ok(mark(procurer, contract, "disputed", "Late"))["released"] is False
    assert exchange.operator.events(market) == log
    assert resolve(exchange, contract, "stands").status_code == exchange.operator.get(contract).status_code == 404
