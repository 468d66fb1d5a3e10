"""Payments, what is outstanding, and the credit that follows from both."""

import uuid

import pytest

from tests.harness.cash import Week, deliver, left_on, outstanding, pay, payment, resolve
from tests.harness.exchange import ok, refusal


@pytest.fixture
def week(exchange):
    return Week(exchange, credit_limit=300)


def bid(week, auction, amount):
    return week.buyer.bid(auction, 1, amount, commodity="herbs")


def status(client, contract):
    return ok(client.get(f"/contracts/{contract}"))["status"]


def test_payment_pays_the_paper_it_names_and_then_the_oldest(exchange, week):
    papers = [week.invoiced(herbs=(1, 10))[1] for _ in range(3)]
    ok(pay(exchange, week.buyer, 4))
    assert left_on(exchange, *papers) == ["7", "11", "11"]
    ok(pay(exchange, week.buyer, 20, invoice_id=papers[2]["id"]))
    assert left_on(exchange, *papers) == ["0", "9", "0"]
    assert [each["id"] for each in week.buyer.items("/invoices", unpaid=True)] == [papers[1]["id"]]


def test_each_party_sees_a_contract_paid_when_its_own_paper_is(exchange, week):
    [contract], invoice, account_sale = week.invoiced(herbs=(1, 10))
    ok(pay(exchange, week.buyer, invoice["total"]))
    assert [status(each, contract) for each in (week.buyer, week.operator, week.grower)] == [
        "completed",
        "completed",
        "delivered",
    ]
    ok(pay(exchange, week.grower, account_sale["total"], "out"))
    assert [each["id"] for each in week.grower.items("/contracts", status="completed")] == [contract]


def test_same_payment_again_changes_nothing_and_another_under_its_id_is_refused(exchange, week):
    payment_id = f"bank line {uuid.uuid4()}"
    first = ok(pay(exchange, week.buyer, "50.00", id=payment_id))
    assert ok(pay(exchange, week.buyer, 50, id=payment_id)) == first
    assert refusal(pay(exchange, week.buyer, 51, id=payment_id))[:2] == (409, "payment_differs")
    assert outstanding(week.buyer) == {"to_receive": "50", "deposit": "50"}
    assert week.buyer.items("/payments") == [first | {"signature": None}]


def test_payment_that_cannot_be_right_is_refused_by_field(exchange, week):
    _, invoice, account_sale = week.invoiced(herbs=(1, 10))
    for fields, code, field in (
        ({"amount": "1.005"}, "off_minor_unit", "amount"),
        ({"amount": 0}, "not_positive", "amount"),
        ({"currency": "XAU"}, "unknown_currency", "currency"),
        ({"paid_on": "2999-01-01"}, "invalid_date", "paid_on"),
        ({"paid_on": "03/04/2025"}, "invalid_date", "paid_on"),
        ({"trader_id": week.market}, "not_found", "trader_id"),
        ({"invoice_id": week.market}, "not_found", "invoice_id"),
        ({"invoice_id": account_sale["id"]}, "wrong_trader", "invoice_id"),
        ({"invoice_id": invoice["id"], "direction": "out"}, "wrong_direction", "direction"),
    ):
        sent = payment(week.buyer, 1) | fields
        assert refusal(week.operator.put(f"/payments/{uuid.uuid4()}", json=sent))[1:] == (code, field)
        both = [payment(week.buyer, 1, id=str(uuid.uuid4())), sent | {"id": str(uuid.uuid4())}]
        assert refusal(week.operator.put("/payments", json={"payments": both}))[2] == f"payments[1].{field}"
    assert week.buyer.items("/payments") == []


def test_reversal_is_a_new_line_and_opens_what_the_payment_had_paid(exchange, week):
    [contract], invoice, _ = week.invoiced(herbs=(1, 100))
    wrong = ok(pay(exchange, week.buyer, 110))
    ok(pay(exchange, week.buyer, 30))
    for _ in range(2):
        reversal = ok(week.operator.post(f"/payments/{wrong['id']}/reverse", json={"reason": "It bounced"}))
    assert (reversal["direction"], reversal["amount"], reversal["reverses"]) == ("out", "110", wrong["id"])
    assert (left_on(exchange, invoice), status(week.buyer, contract)) == (["80"], "delivered")
    assert [bool(each["reversed_at"]) for each in week.buyer.items("/payments")] == [False, False, True]
    ok(pay(exchange, week.buyer, 110, id=wrong["id"]))  # A late retry of the first request.
    assert outstanding(week.buyer) == {"to_pay": "80"}


def test_deposit_pays_the_next_invoice_and_is_not_on_the_payout_list(exchange, week):
    ok(pay(exchange, week.buyer, 150))
    ok(week.grower.patch(f"/traders/{week.grower.id}", json={"bank_account": "ES-GROWER"}))
    _, invoice, account_sale = week.invoiced(herbs=(1, 100))
    assert (invoice["outstanding"], outstanding(week.buyer)) == ("0", {"to_receive": "40", "deposit": "40"})

    def payouts(**query):
        own = (
            each
            for each in week.operator.items("/payouts", **query)
            if each["trader_id"] in (week.buyer.id, week.grower.id)
        )
        return [(each["bank_account"], each["amount"], each["papers"]) for each in own]

    assert payouts() == payouts(due_by=account_sale["due_on"]) == [("ES-GROWER", "106.37", [account_sale["number"]])]
    assert payouts(due_by=account_sale["issued_on"]) == []
    ok(pay(exchange, week.buyer, 40, "out"))
    assert outstanding(week.buyer) == {}


def test_invoice_is_not_set_against_an_account_sale(exchange, week):
    week.invoiced(herbs=(1, 100))
    for trader in (week.grower, week.buyer):
        ok(week.operator.put(f"/markets/{week.market}/members/{trader.id}", json={"sides": ["buy", "sell"]}))
    week.grower, week.buyer = week.buyer, week.grower
    week.invoiced(herbs=(1, 10))
    assert outstanding(week.buyer) == {"to_pay": "11", "to_receive": "106.37"}


def test_tax_counts_against_credit_until_a_payment_frees_it(exchange, week):
    [contract] = week.trade(herbs=(1, 200))
    sold, following = week.auction, exchange.auction(week.market)
    assert refusal(bid(week, following, 81))[1] == "credit_limit_exceeded"
    ok(deliver(week.buyer, contract, 190))
    ok(week.operator.post(f"/auctions/{sold}/invoices"))
    assert refusal(bid(week, following, 92))[1] == "credit_limit_exceeded"
    ok(bid(week, following, 91))
    paid = ok(pay(exchange, week.buyer, 100))
    assert ok(week.buyer.get(f"/auctions/{following}/credit"))["left"] == "100"
    ok(week.operator.post(f"/payments/{paid['id']}/reverse"))
    assert refusal(bid(week, following, 92))[1] == "credit_limit_exceeded"


def test_deposit_adds_to_credit_once_across_markets(exchange, week):
    other, direct = Week(exchange), Week(exchange, settlement={"kind": "direct"})
    for each in (other, direct):
        ok(
            week.operator.put(
                f"/markets/{each.market}/members/{week.buyer.id}", json={"sides": ["buy"], "credit_limit": 0}
            )
        )
    ok(pay(exchange, week.buyer, 500))
    here, there = exchange.auction(week.market), exchange.auction(other.market)
    assert refusal(bid(week, exchange.auction(direct.market), 1))[1] == "credit_limit_exceeded"
    ok(bid(week, there, 400))
    assert refusal(bid(week, here, 401))[1] == "credit_limit_exceeded"
    # The bid in the other market is sealed, so an operator learns only yes or no, on the record.
    by_phone = {"side": "buy", "price": 1, "quantity": 401, "commodity": "herbs"}
    asked = week.operator.send_order(here, "phoned", by_phone, params={"trader_id": week.buyer.id})
    assert refusal(asked)[1] == "conflicts_with_sealed_orders"
    ok(bid(week, here, 400))


def test_debt_is_overdue_after_its_day_ages_and_can_bar_bids(exchange, clock):
    week = Week(exchange, refuse_overdue_bids=True)
    _, invoice, _ = week.invoiced(herbs=(1, 100))
    clock.advance_to("2025-01-13T22:59:00Z")  # A minute before midnight in Madrid.
    auction = exchange.auction(week.market, seconds=100 * 86_400)
    ok(bid(week, auction, 10))
    assert outstanding(week.buyer) == {"to_pay": "110"}
    clock.advance(seconds=61)
    assert outstanding(week.buyer) == {"to_pay": "110", "overdue": "110"}
    assert refusal(bid(week, auction, 11))[:2] == (403, "payment_overdue")
    assert ok(week.buyer.get(f"/auctions/{auction}/credit"))["overdue"]
    ok(bid(week, auction, 9))
    for days, age in ((29, "up_to_30_days"), (1, "up_to_60_days"), (30, "up_to_90_days"), (30, "over_90_days")):
        clock.advance(days=days)
        [row] = [each for each in week.operator.items("/outstanding") if each["trader_id"] == week.buyer.id]
        assert {name: amount for name, amount in row["ages"].items() if amount != "0"} == {age: "110"}
    assert outstanding(week.grower) == {"to_receive": "106.37", "overdue_to_receive": "106.37"}
    ok(week.grower.ask(auction, 5, 1, commodity="herbs"))
    ok(pay(exchange, week.buyer, 110, invoice_id=invoice["id"]))
    ok(bid(week, auction, 11))


def test_direct_contract_is_outstanding_until_the_seller_says_it_is_paid(exchange, clock):
    terms = {"settlement": {"kind": "direct", "payment_days": 3}, "delivery": {"days_after": 1, "tolerance": "0.1"}}
    week = Week(exchange, refuse_overdue_bids=True, **terms)
    [contract] = week.trade(herbs=(1, 100))
    assert ok(deliver(week.buyer, contract, 90))["due_on"] == "2025-01-10"
    ok(resolve(exchange, contract, "refunded", refund=5))
    assert outstanding(week.grower) == {"to_receive": "85", "direct_to_receive": "85"}
    clock.advance(days=5)
    assert outstanding(week.buyer) == {"to_pay": "85", "direct_to_pay": "85", "overdue": "85"}
    auction = exchange.auction(week.market)
    assert refusal(bid(week, auction, 1))[1] == "payment_overdue"
    ok(week.buyer.post(f"/contracts/{contract}/marks", json={"mark": "disputed", "note": "To gain time"}))
    assert (refusal(bid(week, auction, 1))[1], outstanding(week.buyer)["overdue"]) == ("payment_overdue", "85")
    ok(week.grower.post(f"/contracts/{contract}/marks", json={"mark": "paid"}))
    assert outstanding(week.buyer) == outstanding(week.grower) == {}
    ok(bid(week, auction, 1))


def test_direct_contract_that_was_disputed_in_time_is_not_overdue(exchange, clock):
    week = Week(exchange, refuse_overdue_bids=True, settlement={"kind": "direct", "payment_days": 0})
    [contract] = week.trade(herbs=(1, 100))
    ok(week.buyer.post(f"/contracts/{contract}/marks", json={"mark": "disputed", "note": "Wilted"}))
    clock.advance(days=2)
    assert "overdue" not in outstanding(week.buyer)
    ok(bid(week, exchange.auction(week.market), 1))
