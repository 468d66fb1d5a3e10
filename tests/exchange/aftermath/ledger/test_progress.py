"""How far an auction is delivered, invoiced and paid."""

from tests.harness.cash import Week, annul, deliver, issue, pay
from tests.harness.exchange import ok

NAMING = ("auction_id", "auction_number", "market_id", "market_name", "currency", "practice", "finished_at")


def progress(week):
    """The figures that are not 0."""
    read = ok(week.operator.get(f"/auctions/{week.auction}/settlement"))
    return {name: value for name, value in read.items() if name not in NAMING and value not in (0, "0")}


def is_listed(week, **query):
    return week.auction in [each["auction_id"] for each in week.operator.items("/unsettled-auctions", **query)]


def test_auction_is_unsettled_until_everything_is_delivered_invoiced_and_paid(exchange):
    week = Week(exchange)
    tomatoes, herbs = week.trade(tomatoes=("1.17", 450), herbs=("0.85", 30))
    assert (progress(week), is_listed(week)) == ({"contracts": 2, "undelivered": 2}, True)
    ok(deliver(week.buyer, tomatoes, "441"))
    ok(deliver(week.buyer, herbs))
    assert progress(week) == {"contracts": 2, "delivered": 2, "contracts_to_invoice": 2}
    issue(exchange, week.auction)
    ok(pay(exchange, week.buyer, "64.66"))
    issued = {"contracts": 2, "delivered": 2, "papers": 2}
    assert progress(week) == issued | {"unpaid_in": 1, "amount_in": "500", "unpaid_out": 1, "amount_out": "545.01"}
    ok(pay(exchange, week.buyer, "500"))
    assert is_listed(week)
    ok(pay(exchange, week.grower, "545.01", "out"))
    assert (progress(week), is_listed(week)) == (issued, False)


def test_claims_and_disputes_are_counted_apart_and_cancelled_contracts_not_at_all(exchange):
    week = Week(exchange)
    tomatoes, herbs = week.trade(tomatoes=(1, 100), herbs=(1, 10))
    ok(deliver(week.buyer, tomatoes, "50"))
    ok(week.buyer.post(f"/contracts/{herbs}/marks", json={"mark": "disputed", "note": "Wilted"}))
    assert progress(week) == {"contracts": 2, "awaiting_agreement": 1, "disputed": 1}
    ok(annul(exchange, week.auction))
    assert (progress(week), is_listed(week)) == ({}, False)


def test_direct_auction_counts_its_unpaid_contracts_and_is_not_listed(exchange, clock):
    week = Week(exchange, settlement={"kind": "direct", "payment_days": 1})
    _, herbs = week.trade(tomatoes=("1.5", 100), herbs=(1, 10))
    ok(week.grower.post(f"/contracts/{herbs}/marks", json={"mark": "paid"}))
    unpaid = {"contracts": 2, "undelivered": 2, "unpaid_in": 1, "amount_in": "150"}
    assert (progress(week), is_listed(week)) == (unpaid, False)
    clock.advance(seconds=3 * 86_400)
    assert progress(week) == unpaid | {"overdue_in": 1}


def test_practice_auctions_and_payments_are_listed_apart(exchange):
    week = Week(exchange, practice=True)
    week.trade(herbs=(1, 10))
    assert (is_listed(week), is_listed(week, practice=True)) == (False, True)
    ok(pay(exchange, week.buyer, 1))
    ok(pay(exchange, week.buyer, 2, practice=True))
    for practice, amount in ((False, "1"), (True, "2")):
        assert [each["amount"] for each in week.buyer.items("/payments", practice=practice)] == [amount]
