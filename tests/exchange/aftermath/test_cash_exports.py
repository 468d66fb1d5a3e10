"""The accountant's file, the payout list, what is outstanding, and corrections in the other exports."""

from decimal import Decimal

import pytest

from tests.harness.cash import Week, annul, deliver, issue, pay, resolve
from tests.harness.downloads import rows_of
from tests.harness.exchange import in_seconds, ok, refusal

DAY = 86_400


def period():
    return {"from": in_seconds(-2 * DAY)[:10], "to": in_seconds(2 * DAY)[:10]}


def ledger(week, file_type="csv", **query):
    rows = rows_of(week.operator, f"/ledger.{file_type}", **period() | query)
    return [row for row in rows if row["trader_id"] in (week.grower.id, week.buyer.id)]


def sum_of(rows, column, **only):
    return sum(Decimal(str(row[column] or 0)) for row in rows if only.items() <= row.items())


def cells(rows, names):
    return [tuple(row[name] for name in names.split()) for row in rows]


def test_the_ledger_has_the_worked_example_line_by_line(exchange):
    week = Week(exchange)
    tomatoes, herbs = week.trade(tomatoes=("1.17", 450), herbs=("0.85", 30))
    ok(deliver(week.buyer, tomatoes, 441))
    ok(deliver(week.buyer, herbs))
    [invoice] = [paper for paper in issue(exchange, week.auction) if paper["kind"] == "invoice"]
    ok(pay(exchange, week.buyer, "564.66", invoice_id=invoice["id"], paid_on=invoice["issued_on"]))
    assert sorted(cells(ledger(week), "source kind commodity quantity price net tax commission payments")) == [
        ("account_sale", "commission", "Herbs", "", "", "0.76", "0.16", "0.76", ""),
        ("account_sale", "commission", "Tomatoes", "", "", "15.48", "3.25", "15.48", ""),
        ("account_sale", "sale", "Herbs", "30", "0.85", "-25.5", "-2.55", "", ""),
        ("account_sale", "sale", "Tomatoes", "441", "1.17", "-515.97", "-20.64", "", ""),
        ("invoice", "purchase", "Herbs", "30", "0.85", "25.5", "2.55", "", ""),
        ("invoice", "purchase", "Tomatoes", "441", "1.17", "515.97", "20.64", "", ""),
        ("payment", "payment_in", "", "", "", "", "", "", "-564.66"),
    ]


@pytest.mark.parametrize(("currency", "price"), [("EUR", "0.13"), ("JPY", "13"), ("KWD", "0.13")])
def test_the_ledger_adds_up_to_each_paper_and_to_what_is_outstanding(exchange, currency, price):
    week = Week(exchange, currency=currency)
    auction = exchange.auction(week.market)
    for lot in range(7):  # Each line's tax alone would round the same way.
        ok(week.grower.ask(auction, price, 1, f"lot-{lot}", commodity="tomatoes"))
    ok(week.buyer.bid(auction, price, 7, commodity="tomatoes"))
    week.trade(auction, herbs=(7, 33))
    contracts = [each["id"] for each in week.buyer.items("/contracts")]
    ok(week.buyer.post("/contracts/marks", json={"contracts": contracts, "mark": "delivered"}))
    issue(exchange, auction)
    ok(annul(exchange, auction, "herbs"))
    ok(pay(exchange, week.buyer, 1, currency=currency))
    wrong = ok(pay(exchange, week.grower, 9, "out", currency=currency))
    ok(week.operator.post(f"/payments/{wrong['id']}/reverse"))

    papers = week.operator.items("/invoices", auction_id=auction)
    assert len(papers) == 4
    for rows in (ledger(week), ledger(week, "xlsx")):
        for paper in papers:
            sign = 1 if paper["direction"] == "in" else -1
            for column, figure in (("net", "net"), ("tax", "tax"), ("amount", "total")):
                assert sum_of(rows, column, paper=paper["number"]) == sign * Decimal(paper[figure])
        for trader in (week.grower, week.buyer):
            owed = trader.items(f"/traders/{trader.id}/outstanding")
            assert sum_of(rows, "amount", trader_id=trader.id) == sum_of(owed, "to_pay") - sum_of(owed, "to_receive")
    assert {row["source"] for row in ledger(week, market_id=week.market)} == {"invoice", "account_sale", "credit_note"}
    assert ledger(week, practice=True) == ledger(week, **{"from": "2020-01-01", "to": "2020-12-31"}) == []


def test_the_ledger_has_direct_contracts_with_no_paper(exchange):
    week = Week(exchange, settlement={"kind": "direct"})
    [contract] = week.trade(tomatoes=(2, 100))
    ok(deliver(week.buyer, contract, 98))
    ok(resolve(exchange, contract, "cancelled"))
    assert cells(ledger(week), "source paper kind quantity price net") == [
        (source, "", *line)
        for source, quantity, net, commission in (
            ("direct", 100, 200, "6"),
            ("direct_repricing", -2, -4, "-0.12"),
            ("direct_reversal", -98, -196, "-5.88"),
        )
        for line in (
            ("purchase", str(quantity), "2", str(net)),
            ("sale", str(quantity), "2", str(-net)),
            ("commission", "", "", commission),
        )
    ]


def test_the_ledger_leaves_out_a_sealed_auction_and_its_name_says_so(exchange):
    market = exchange.market({"format": "perishable"})
    grower, buyer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, 4, 10, expires_at=in_seconds(DAY)))
    ok(buyer.bid(auction, 5, 5, expires_at=in_seconds(DAY)))
    exchange.finish(auction)
    assert buyer.items("/contracts")
    answer = exchange.operator.get("/ledger.csv", params=period() | {"market_id": market})
    assert answer.headers["content-disposition"].endswith('-incomplete.csv"')
    assert len(answer.text.splitlines()) == 1


def test_a_bank_account_stays_text_and_debts_are_listed_by_age(exchange, clock):
    week = Week(exchange)
    ok(week.grower.patch(f"/traders/{week.grower.id}", json={"bank_account": "00123456789012345678"}))
    _, _, account_sale = week.invoiced(tomatoes=(1, 100))

    def row_of(trader, path, **query):
        return [row for row in rows_of(week.operator, path, **query) if row["trader_id"] == trader.id]

    payout = "bank_account amount papers"
    assert cells(row_of(week.grower, "/payouts.xlsx"), payout) == [
        ("00123456789012345678", 100.37, account_sale["number"])
    ]
    assert cells(row_of(week.grower, "/payouts.csv"), "bank_account") == [("'00123456789012345678",)]
    assert row_of(week.grower, "/payouts.csv", due_by=account_sale["issued_on"]) == []
    clock.advance(seconds=45 * DAY)
    ages = "to_pay overdue not_due up_to_30_days up_to_60_days"
    assert cells(row_of(week.buyer, "/outstanding.csv"), ages) == [("104", "104", "0", "0", "104")]


def test_exports_show_repricings_refunds_and_annulments_and_no_other_traders_amounts(exchange):
    week = Week(exchange, settlement={"kind": "direct"}, delivery={"tolerance": "0.05", "days_after": 0})
    tomatoes, _ = week.trade(tomatoes=(2, 100), herbs=(1, 10))
    ok(deliver(week.buyer, tomatoes, 98))
    ok(resolve(exchange, tomatoes, "refunded", refund=5))
    ok(annul(exchange, week.auction, "herbs"))

    figures = "buy_price sell_price commission refunded delivered_quantity purchase_due sale_due"
    bought, sold = (
        sorted(rows_of(trader, "/contracts.csv"), key=lambda row: row["commodity"])
        for trader in (week.buyer, week.grower)
    )
    assert cells(bought, figures) == [("1", "", "", "0", "", "0", ""), ("2", "", "", "5", "98", "196", "")]
    assert cells(sold, figures) == [("", "1", "0", "0", "", "", "0"), ("", "2", "5.88", "5", "98", "", "196")]
    assert cells(bought[:1], "status settled_at") == [("cancelled", "")]
    assert bought[1]["delivery_on"] == week.buyer.items("/contracts")[0]["delivery_on"]

    lines = rows_of(week.buyer, f"/traders/{week.buyer.id}/statement.csv", **period())
    assert cells([line for line in lines if line["repricing"] == "yes"], "quantity amount") == [("-2", "4")]
    prices = {row["product"]: row for row in rows_of(week.buyer, f"/markets/{week.market}/prices.csv")}
    assert cells([prices["Herbs"], prices["Tomatoes"]], "volume cleared_volume") == [("0", "10"), ("98", "100")]
    assert [bool(prices[name]["annulled_at"]) for name in ("Herbs", "Tomatoes")] == [True, False]


def test_contracts_are_filtered_by_the_day_in_their_markets_zone(exchange, clock):
    east, west = (Week(exchange, timezone=zone) for zone in ("Pacific/Kiritimati", "Pacific/Pago_Pago"))
    days = []
    for week, hours in ((east, 14), (west, -11)):
        week.trade(tomatoes=(1, 1))
        days.append(in_seconds(hours * 3600)[:10])

    def found(**query):
        listed = [bool(week.buyer.items("/contracts", **query)) for week in (east, west)]
        assert listed == [bool(rows_of(week.buyer, "/contracts.csv", **query)) for week in (east, west)]
        return listed

    assert found(**{"from": days[0]}) == [True, False]
    assert found(to=days[1]) == [False, True]
    assert found(**{"from": days[1], "to": days[0]}) == [True, True]
    assert refusal(east.buyer.get("/contracts", params={"to": "9999-12-31"})) == (422, "invalid_time", "to")
