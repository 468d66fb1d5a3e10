"""Random sequences of deliveries, disputes, annulments, papers and payments, against sums worked out here."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

from tests.harness.cash import HERBS, THROUGH_THE_OPERATOR, TOMATOES, annul, deliver, issue, pay, resolve
from tests.harness.clock import now
from tests.harness.exchange import ok
from tests.harness.sale import new_sale

EXPECTED_REFUSALS = {"contract_cancelled", "quantity_awaits_agreement", "quantity_not_agreed", "refund_too_large"}


def total(figures):
    return sum(map(Fraction, figures), Fraction())


class Season:
    def __init__(self, exchange, clock, currency, coin, seed):
        self.exchange, self.operator, self.clock, self.draw = exchange, exchange.operator, clock, random.Random(seed)
        self.currency, self.coin = currency, Fraction(coin)
        rules = {"pricing": self.draw.choice(["uniform", "two_price", "marginal"]), "price_tick": "0.0007"}
        terms = {"settlement": THROUGH_THE_OPERATOR, "delivery": {"tolerance": "0.1"}, "commission_rate": "0.035"}
        self.market = new_sale(exchange, (TOMATOES, HERBS), rules, currency=currency, accept_deficit=True, **terms)
        self.traders = {each.id: each for each in (exchange.member(self.market) for _ in range(4))}
        ok(self.operator.patch(f"/traders/{next(iter(self.traders))}", json={"sales_tax_rate": "0.12"}))
        self.auctions, self.payments, self.papers, self.past = [], [], {}, {}
        self.auction()

    def contracts(self):
        return self.operator.items("/contracts", market_id=self.market)

    def auction(self):
        auction = self.exchange.auction(self.market)
        for commodity in ("tomatoes", "herbs"):
            for place, trader in enumerate(self.draw.sample(list(self.traders.values()), 4)):
                send, ticks = (
                    (trader.bid, self.draw.randint(2000, 4000))
                    if place % 2
                    else (trader.ask, self.draw.randint(1, 2000))
                )
                ok(
                    send(
                        auction,
                        str(ticks * Decimal("0.0007")),
                        self.draw.randint(1, 90),
                        commodity,
                        commodity=commodity,
                    )
                )
        self.exchange.finish(auction)
        self.auctions.append(auction)

    def quantity_for(self, contract):
        return str(Decimal(contract["quantity"]) * Decimal(self.draw.choice(["0.5", "0.913", "0.97", "1", "1.04"])))

    def delivery(self):
        contract = self.draw.choice(self.contracts())
        parties = [self.traders[contract["buyer_id"]], self.traders[contract["seller_id"]], self.operator]
        quantity = self.draw.choice([None, self.quantity_for(contract), self.quantity_for(contract)])
        return [
            deliver(party, contract["id"], quantity) for party in self.draw.sample(parties, self.draw.randint(1, 3))
        ]

    def all_delivered(self):
        ready = [each["id"] for each in self.contracts() if each["status"] == "open" and not each["claimed_quantity"]]
        return [self.operator.post("/contracts/marks", json={"contracts": ready, "mark": "delivered"})] if ready else []

    def dispute(self):
        if not (standing := [each for each in self.contracts() if each["status"] != "cancelled"]):
            return []
        contract = self.draw.choice(standing)
        outcome, fields = self.draw.choice(
            [
                ("cancelled", {}),
                ("refunded", {"refund": self.coins(1, 9)}),
                ("stands", {"quantity": self.quantity_for(contract)}),
                ("stands", {"delivered": False}),
            ]
        )
        return [resolve(self.exchange, contract["id"], outcome, **fields)]

    def annulment(self):
        ok(annul(self.exchange, self.draw.choice(self.auctions), self.draw.choice(["tomatoes", "herbs"])))

    def issuing(self):
        issue(self.exchange, self.draw.choice(self.auctions))

    def coins(self, least, most):
        return str(self.draw.randint(least, most) * Decimal(self.coin.numerator) / self.coin.denominator)

    def payment(self):
        trader, fields = self.draw.choice(list(self.traders.values())), {"direction": self.draw.choice(["in", "out"])}
        if (unpaid := trader.items("/invoices", unpaid=True)) and self.draw.random() < 0.6:
            paper = self.draw.choice(unpaid)
            is_in = (paper["direction"] == "in") == (Fraction(paper["total"]) > 0)
            fields = {"invoice_id": paper["id"], "direction": "in" if is_in else "out"}
        amount = self.coins(1, int(100 / self.coin))
        self.payments.append(ok(pay(self.exchange, trader, amount, currency=self.currency, **fields))["id"])

    def reversal(self):
        if self.payments:
            ok(self.operator.post(f"/payments/{self.draw.choice(self.payments)}/reverse"))

    def next_day(self):
        day = now().date().isoformat()
        self.clock.advance(days=1)
        self.past[day] = self.statements(day, day)

    def statements(self, first, last):
        period = {"from": first, "to": last, "market_id": self.market}
        paths = [*(f"/traders/{each}/statement" for each in self.traders), "/operator-account"]
        return [ok(self.operator.get(path, params=period))["sections"] for path in paths]

    def balances(self):
        return [total(each["balance"] for each in sections) for sections in self.statements("2025-01-01", "2025-12-31")]

    def check(self):
        balances = self.balances()
        assert sum(balances) == 0
        papers = self.operator.items("/invoices", market_id=self.market)
        for paper in papers:
            self.check_paper(paper)
        charged = Counter(
            (line["contract_id"], line["kind"], paper["kind"])
            for paper in papers
            for line in paper["lines"]
            if line["contract_id"] and not paper["corrects_id"]
        )
        assert set(charged.values()) <= {1}
        for trader, balance in zip(self.traders.values(), balances, strict=False):
            self.check_account(trader, balance, [each for each in papers if each["trader_id"] == trader.id])

    def check_paper(self, paper):
        fixed = {name: value for name, value in paper.items() if name not in ("outstanding", "overdue")}
        assert self.papers.setdefault(paper["id"], fixed) == fixed
        by_rate = Counter()
        for line in paper["lines"]:
            assert Fraction(line["amount"]) % self.coin == 0
            by_rate[Fraction(line["tax_rate"])] += Fraction(line["amount"])
        net, tax = (
            sum(by_rate.values()),
            sum(round(rate * base / self.coin) * self.coin for rate, base in by_rate.items()),
        )
        assert [Fraction(paper[name]) for name in ("net", "tax", "total")] == [net, tax, net + tax]
        assert sorted([0, Fraction(paper["outstanding"]), net + tax])[1] == Fraction(paper["outstanding"])

    def check_account(self, trader, balance, papers):
        """The statement is what is on papers and what is to come. What is outstanding is papers less payments."""

        def to_trader(of, figure):
            return Fraction(figure) * (1 if of["direction"] == "out" else -1)

        [owed] = trader.items(f"/traders/{trader.id}/outstanding") or [Counter()]
        charged = [
            to_trader(each, line["amount"]) for each in papers for line in each["lines"] if line["kind"] != "rounding"
        ]
        assert balance == sum(charged) + Fraction(owed["uninvoiced_to_receive"]) - Fraction(owed["uninvoiced_to_pay"])
        paid = sum(to_trader(each, each["amount"]) for each in trader.items("/payments"))
        left = Fraction(owed["to_receive"]) - Fraction(owed["to_pay"])
        assert left == sum(to_trader(each, each["total"]) for each in papers) - paid
        if Fraction(owed["deposit"]):  # It would have paid them.
            assert Fraction(owed["to_pay"]) == 0


@pytest.mark.parametrize(
    ("currency", "coin", "seed"), [("JPY", "1", 1), ("EUR", "0.01", 2), ("KWD", "0.001", 3), ("EUR", "0.01", 5)]
)
def test_accounts_add_up_whatever_happens(exchange, clock, currency, coin, seed):
    season = Season(exchange, clock, currency, coin, seed)
    weights = {"delivery": 8, "all_delivered": 3, "dispute": 6, "issuing": 7, "payment": 6, "reversal": 2}
    weights |= {"annulment": 1, "auction": 2, "next_day": 3}
    for number, step in enumerate(season.draw.choices(list(weights), list(weights.values()), k=60)):
        for answer in getattr(season, step)() or ():
            assert answer.is_success or answer.json()["code"] in EXPECTED_REFUSALS, answer.text
        if number % 4 == 3:
            season.check()
    assert {paper["kind"] for paper in season.papers.values()} == {"invoice", "account_sale", "credit_note"}

    for auction in season.auctions:
        ok(annul(exchange, auction))
    season.check()
    assert set(season.balances()) == {0}
    for trader in season.traders.values():
        papers = trader.items("/invoices")
        assert [total(each["total"] for each in papers if each["direction"] == way) for way in ("in", "out")] == [0, 0]
    assert season.past
    assert {day: season.statements(day, day) for day in season.past} == season.past
