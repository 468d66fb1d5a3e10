"""Invoices, account sales and credit notes."""

from concurrent.futures import ThreadPoolExecutor

import asyncpg
import pytest

from tests.exchange.running.test_tenders import PURCHASE, SALE, offer
from tests.harness.blend import BLEND, bid, lot, quote
from tests.harness.cash import (
    THROUGH_THE_OPERATOR,
    TOMATOES,
    Week,
    annul,
    deliver,
    issue,
    left_on,
    lines,
    outstanding,
    pay,
    resolve,
)
from tests.harness.exchange import Client, ok, refusal
from tests.harness.processes import serve


@pytest.fixture
def week(exchange):
    return Week(exchange)


def sequence(paper):
    return int(paper["number"].rpartition("-")[2])


def notes_of(trader):
    return trader.items("/invoices", kind="credit_note")[::-1]


def test_worked_example(exchange, clock):
    week = Week(exchange)
    tomatoes, herbs = week.trade(tomatoes=("1.17", 450), herbs=("0.85", 30))
    ok(deliver(week.buyer, tomatoes, 441))
    ok(deliver(week.buyer, herbs))
    papers = {paper["kind"]: paper for paper in issue(exchange, week.auction)}
    invoice, account_sale = papers.pop("invoice"), papers.pop("account_sale")
    assert papers == {}
    assert lines(invoice) == [("purchase", "441", "515.97", "0.04"), ("purchase", "30", "25.5", "0.1")]
    assert [each["tax"] for each in invoice["taxes"]] == ["20.64", "2.55"]
    assert [invoice[name] for name in ("net", "tax", "total", "outstanding")] == ["541.47", "23.19", "564.66", "564.66"]
    assert [tuple(each.values()) for each in account_sale["taxes"]] == [
        ("0.04", "515.97", "20.64"),
        ("0.1", "25.5", "2.55"),
        ("0.21", "-16.24", "-3.41"),
    ]
    assert (account_sale["total"], account_sale["outstanding"]) == ("545.01", "545.01")
    assert (invoice["due_on"], account_sale["due_on"]) == ("2025-01-13", "2025-01-20")
    assert (outstanding(week.buyer), outstanding(week.grower)) == ({"to_pay": "564.66"}, {"to_receive": "545.01"})
    assert (week.buyer.items("/invoices"), week.grower.items("/invoices")) == ([invoice], [account_sale])


def test_contract_delivered_later_or_disputed_goes_on_a_further_paper(exchange, week):
    tomatoes, herbs = week.trade(tomatoes=(2, 100), herbs=(1, 10))
    assert issue(exchange, week.auction) == []
    assert outstanding(week.grower) == {"uninvoiced_to_receive": "203.7"}
    ok(deliver(week.buyer, tomatoes))
    assert len(issue(exchange, week.auction)) == 2
    ok(deliver(week.buyer, herbs))
    ok(week.buyer.post(f"/contracts/{herbs}/marks", json={"mark": "disputed", "note": "Wilted"}))
    assert issue(exchange, week.auction) == []
    ok(week.operator.post(f"/contracts/{herbs}/resolve", json={"outcome": "refunded", "refund": 4, "note": "Seen"}))
    issue(exchange, week.auction)
    further, first = week.buyer.items("/invoices")
    assert lines(further) == [("purchase", "10", "10", "0.1"), ("refund", None, "-4", "0.1")]
    assert (first["total"], further["total"]) == ("208", "6.6")
    assert [ok(week.buyer.get(f"/contracts/{each}"))["invoice_id"] for each in (tomatoes, herbs)] == [
        first["id"],
        further["id"],
    ]


def test_later_refund_correction_and_cancellation_each_make_a_credit_note(exchange, week):
    [contract], invoice, account_sale = week.invoiced(tomatoes=(2, 100))
    ok(deliver(week.operator, contract, 95))
    ok(resolve(exchange, contract, "refunded", refund=20))
    assert left_on(exchange, invoice) == ["176.8"]
    ok(resolve(exchange, contract, "cancelled"))
    assert list(map(lines, notes_of(week.buyer))) == [
        [("purchase", "-5", "-10", "0.04")],
        [("refund", None, "-20", "0.04")],
        [("purchase", "-95", "-190", "0.04"), ("refund", None, "20", "0.04")],
    ]
    assert lines(notes_of(week.grower)[0]) == [("sale", "-5", "-10", "0.04"), ("commission", None, "0.3", "0.21")]
    assert {note["corrects_id"] for note in notes_of(week.grower)} == {account_sale["id"]}
    assert ok(week.buyer.get(f"/invoices/{invoice['id']}")) == invoice | {"outstanding": "0"}
    assert outstanding(week.buyer) == outstanding(week.grower) == {}


def test_paper_undone_in_steps_leaves_no_coin_of_tax(exchange, week):
    [contract], invoice, _ = week.invoiced(tomatoes=("0.24", 1))  # Tax is 0.01, and on each half it is 0.
    ok(resolve(exchange, contract, "refunded", refund="0.12"))
    ok(annul(exchange, week.auction))
    assert (invoice["total"], lines(notes_of(week.buyer)[1])[-1]) == ("0.25", ("rounding", None, "-0.01", "0"))
    assert outstanding(week.buyer) == {}


def test_coin_of_tax_is_evened_out_only_once(exchange, week):
    [contract], _, _ = week.invoiced(tomatoes=(1, 100))
    ok(deliver(week.operator, contract, 96))
    for refund in ("0.12", "0.12", "95.76"):
        ok(resolve(exchange, contract, "refunded", refund=refund))
    assert outstanding(week.buyer) == {}
    ok(deliver(week.operator, contract, 100))
    ok(annul(exchange, week.auction))
    assert outstanding(week.buyer) == outstanding(week.grower) == {}


def test_traders_note_goes_on_no_paper(week):
    [contract], _, _ = week.invoiced(tomatoes=(1, 100))
    for party in (week.buyer, week.grower):
        ok(party.post(f"/contracts/{contract}/marks", json={"mark": "delivered", "quantity": 101, "note": "Pay XX00"}))
    assert [(note["total"], note["reason"]) for note in notes_of(week.buyer)] == [("1.04", None)]


@pytest.mark.parametrize("table", ["invoices", "payments", "repricings"])
def test_database_refuses_to_change_what_was_stated(exchange, table):
    column = "position" if table == "repricings" else "id"
    for statement in (f"UPDATE {table} SET {column} = {column}", f"DELETE FROM {table}", f"TRUNCATE {table} CASCADE"):
        with pytest.raises(asyncpg.RaiseError, match="append-only"):
            exchange.sql(statement)


def test_paper_keeps_its_details_and_has_a_bank_account_only_for_its_payer(exchange, week):
    ok(
        week.operator.patch(
            "/exchange", json={"name": "Sample Cooperative", "tax_id": "F-1", "bank_account": "ES-COOP"}
        )
    )
    for trader, account in ((week.grower, "ES-GROWER"), (week.buyer, "ES-BUYER")):
        ok(trader.patch(f"/traders/{trader.id}", json={"legal_name": "Sample Ltd", "bank_account": account}))
    _, invoice, account_sale = week.invoiced(tomatoes=(2, 100))
    assert [
        (each["issuer"]["bank_account"], each["recipient"]["bank_account"]) for each in (invoice, account_sale)
    ] == [
        ("ES-COOP", None),
        (None, "ES-GROWER"),
    ]
    assert (invoice["issuer"]["tax_id"], invoice["recipient"]["legal_name"]) == ("F-1", "Sample Ltd")
    assert ok(week.buyer.get("/exchange"))["bank_account"] is None
    ok(week.operator.patch("/exchange", json=dict.fromkeys(("name", "tax_id", "bank_account"))))
    ok(week.buyer.patch(f"/traders/{week.buyer.id}", json={"name": "Renamed", "legal_name": None}))
    ok(week.operator.patch(f"/markets/{week.market}", json={"name": "Renamed"}))
    assert week.buyer.items("/invoices") == [invoice]


def test_tax_rates_are_those_of_the_opening_and_a_sellers_own_replaces_the_commoditys(exchange, week):
    grower = f"/traders/{week.grower.id}"
    assert refusal(week.grower.patch(grower, json={"sales_tax_rate": "0.5"})) == (403, "forbidden", "sales_tax_rate")
    auction = exchange.auction(week.market)
    ok(week.operator.patch(grower, json={"sales_tax_rate": "0.12"}))
    dearer = {name: value for name, value in TOMATOES.items() if name != "id"} | {"tax_rate": "0.2"}
    ok(week.operator.put(f"/markets/{week.market}/commodities/tomatoes", json=dearer))

    def taxes(auction=None):
        _, invoice, account_sale = week.invoiced(auction=auction, tomatoes=(1, 100))
        return invoice["taxes"][0]["tax"], account_sale["taxes"][0]["tax"]

    assert (taxes(auction), taxes()) == (("4", "4"), ("12", "12"))
    ok(week.operator.patch(grower, json={"sales_tax_rate": 0}))
    assert taxes() == ("0", "0")
    ok(week.operator.patch(grower, json={"sales_tax_rate": None}))
    assert taxes() == ("20", "20")


def test_fees_go_with_the_goods_and_are_taxed_like_commission(exchange):
    market = exchange.market({"pricing": "two_price"}, settlement=THROUGH_THE_OPERATOR, accept_deficit=True)
    grower, buyer, auction = (
        exchange.member(market),
        exchange.member(market, credit_limit=100),
        exchange.auction(market),
    )
    ok(grower.ask(auction, 4, 10))
    ok(buyer.bid(auction, 6, 10))
    exchange.finish(auction)
    assert issue(exchange, auction) == []
    assert ok(buyer.get(f"/auctions/{auction}/credit"))["used_elsewhere"] == "52.1"
    ok(deliver(buyer, buyer.items("/contracts")[0]["id"]))
    issue(exchange, auction)
    assert lines(buyer.items("/invoices")[0]) == [("purchase", "10", "40", "0"), ("fee", None, "10", "0.21")]
    assert lines(grower.items("/invoices")[0]) == [("sale", "10", "60", "0"), ("fee", None, "-10", "0.21")]
    assert ok(buyer.get(f"/auctions/{auction}/credit"))["used_elsewhere"] == "52.1"


def test_carrier_gets_an_account_sale_for_transport_of_what_arrived(exchange):
    terms = {"settlement": THROUGH_THE_OPERATOR, "delivery": {"tolerance": "0.1"}, "commission_rate": "0.1"}
    market = exchange.market(BLEND | {"freight_rate": None}, **terms)
    ok(
        exchange.operator.put(
            f"/markets/{market}/commodities/main", json={"name": "Apples", "unit": "crate", "tax_rate": "0.04"}
        )
    )
    grower, buyer, carrier = exchange.member(market), exchange.member(market), exchange.member(market, [])
    ok(exchange.operator.patch(f"/traders/{carrier.id}", json={"sales_tax_rate": "0.21"}))
    auction = exchange.auction(market)
    apples = ok(grower.send_order(auction, "apples", lot((10, 100), location={"lat": 45, "lon": 1})))
    press = ok(buyer.send_order(auction, "press", bid((20, 40), location={"lat": 46, "lon": 2})))
    ok(quote(carrier, auction, apples, press, 3))
    exchange.finish(auction)
    contract = buyer.items("/contracts")[0]["id"]
    assert ok(deliver(carrier, contract, 38))["status"] == "open"
    ok(deliver(buyer, contract, 38))
    issue(exchange, auction)
    assert [lines(*each.items("/invoices")) for each in (buyer, grower, carrier)] == [
        [("purchase", "38", "494", "0.04")],
        [("sale", "38", "380", "0.04"), ("commission", None, "-38", "0.21")],
        [("transport", "38", "114", "0.21")],
    ]
    ok(resolve(exchange, contract, "cancelled"))
    assert lines(*notes_of(carrier)) == [("transport", "-38", "-114", "0.21")]
    assert outstanding(buyer) == outstanding(grower) == outstanding(carrier) == {}


@pytest.mark.parametrize(("rules", "side", "kind"), [(SALE, "buy", "invoice"), (PURCHASE, "sell", "account_sale")])
def test_exchange_writes_no_paper_to_itself(exchange, rules, side, kind):
    market = exchange.market(rules, settlement=THROUGH_THE_OPERATOR)
    auction, trader = exchange.auction(market), exchange.member(market)
    ok(offer(trader, auction, side, 100, 4))
    exchange.finish(auction)
    contract = trader.items("/contracts")[0]["id"]
    ok(deliver(exchange.operator, contract))
    [paper] = issue(exchange, auction)
    assert (paper["kind"], paper["total"]) == (kind, "400")
    ok(pay(exchange, trader, 400, paper["direction"]))
    assert ok(exchange.operator.get(f"/contracts/{contract}"))["status"] == "completed"


def test_direct_auction_has_no_papers_and_the_operators_has_no_paid_marks(exchange, week):
    direct = Week(exchange, settlement={"kind": "direct"})
    direct.trade(tomatoes=(2, 100))
    assert refusal(week.operator.post(f"/auctions/{direct.auction}/invoices"))[:2] == (409, "settled_directly")
    [contract] = week.trade(tomatoes=(2, 100))
    assert refusal(week.grower.post(f"/contracts/{contract}/marks", json={"mark": "paid"}))[1] == "settled_by_operator"


def test_practice_papers_use_no_real_number_and_make_no_real_debt(exchange, week):
    before, practice = week.invoiced(herbs=(1, 1))[1], Week(exchange, practice=True)
    assert practice.invoiced(herbs=(1, 10))[1]["number"].startswith("PRACTICE-INV-")
    assert sequence(week.invoiced(herbs=(1, 1))[1]) == sequence(before) + 1
    assert (outstanding(practice.buyer), outstanding(practice.buyer, practice=True)) == ({}, {"to_pay": "11"})


def test_numbers_have_no_gap_or_repeat_across_markets_and_processes(exchange):
    weeks = [Week(exchange) for _ in range(4)]
    for week in weeks:
        ok(deliver(week.buyer, *week.trade(herbs=(1, 10))))
    with serve(exchange.data, "--no-worker") as second, ThreadPoolExecutor(16) as pool:

        def ask(url, week):
            return ok(Client(url, exchange.operator.key).post(f"/auctions/{week.auction}/invoices"))["items"]

        asked = [pool.submit(ask, url, week) for week in weeks for url in (exchange.url, second.url) * 2]
        papers = [paper for each in asked for paper in each.result()]
    assert len(papers) == 8
    for kind in ("invoice", "account_sale"):
        numbers = sorted(sequence(paper) for paper in papers if paper["kind"] == kind)
        assert numbers == list(range(numbers[0], numbers[0] + 4))
    assert not exchange.sql("SELECT series FROM invoices GROUP BY series HAVING max(sequence) <> count(*)")
