"""A sale from its contracts to its payments."""

import uuid
from decimal import Decimal

from tests.harness.clock import now
from tests.harness.exchange import ok
from tests.harness.sale import new_sale

THROUGH_THE_OPERATOR = {"kind": "operator", "payment_days": 7, "payout_days": 14, "commission_tax_rate": "0.21"}
TOMATOES = {"id": "tomatoes", "name": "Tomatoes", "unit": "kg", "tax_rate": "0.04"}
HERBS = {"id": "herbs", "name": "Herbs", "unit": "bunch", "tax_rate": "0.1"}


class Week:
    """One grower and one buyer, in a market of tomatoes and herbs with 3% commission and a tolerance of 5%."""

    def __init__(self, exchange, credit_limit=None, **fields):
        usual = {"commission_rate": "0.03", "settlement": THROUGH_THE_OPERATOR, "delivery": {"tolerance": "0.05"}}
        self.exchange, self.operator = exchange, exchange.operator
        self.market = new_sale(exchange, (TOMATOES, HERBS), **usual | fields)
        self.grower = exchange.member(self.market, ["sell"])
        self.buyer = exchange.member(self.market, ["buy"], credit_limit=credit_limit)

    def trade(self, auction=None, **deals):
        """Each deal is a price and a quantity. Gives the contracts' ids in that order."""
        self.auction = auction or self.exchange.auction(self.market)
        for commodity, (price, quantity) in deals.items():
            ok(self.grower.ask(self.auction, price, quantity, commodity, commodity=commodity))
            ok(self.buyer.bid(self.auction, price, quantity, commodity, commodity=commodity))
        self.exchange.finish(self.auction)
        made = {each["commodity_id"]: each["id"] for each in self.buyer.items("/contracts", auction_id=self.auction)}
        return [made[commodity] for commodity in deals]

    def invoiced(self, auction=None, **deals):
        """Trade, deliver and issue. Gives the contracts' ids, the invoice and the account sale."""
        contracts = self.trade(auction, **deals)
        ok(self.buyer.post("/contracts/marks", json={"contracts": contracts, "mark": "delivered"}))
        papers = {paper["kind"]: paper for paper in issue(self.exchange, self.auction)}
        return contracts, papers["invoice"], papers["account_sale"]


def deliver(party, contract, quantity=None):
    return party.post(f"/contracts/{contract}/marks", json={"mark": "delivered", "quantity": quantity})


def resolve(exchange, contract, outcome, **fields):
    """Dispute it, and resolve that."""
    ok(exchange.operator.post(f"/contracts/{contract}/marks", json={"mark": "disputed", "note": "Bruised"}))
    resolution = {"outcome": outcome, "note": "Inspected", **fields}
    return exchange.operator.post(f"/contracts/{contract}/resolve", json=resolution)


def issue(exchange, auction):
    return ok(exchange.operator.post(f"/auctions/{auction}/invoices", json={}))["items"]


def annul(exchange, auction, commodity=None):
    return exchange.operator.post(
        f"/auctions/{auction}/annul", json={"reason": "A mistyped order", "commodity": commodity}
    )


def payment(trader, amount, direction="in", **fields):
    usual = {"trader_id": trader.id, "currency": "EUR", "paid_on": now().date().isoformat()}
    return usual | {"amount": str(amount), "direction": direction} | fields


def pay(exchange, trader, amount, direction="in", id=None, **fields):
    return exchange.operator.put(f"/payments/{id or uuid.uuid4()}", json=payment(trader, amount, direction, **fields))


def outstanding(trader, **query):
    """Its figures that are not 0, in its one currency."""
    items = trader.items(f"/traders/{trader.id}/outstanding", **query)
    assert len(items) <= 1
    figures = {name: value for item in items for name, value in item.items() if name not in _NOT_FIGURES}
    return {name: value for name, value in figures.items() if Decimal(value)}


_NOT_FIGURES = ("trader_id", "trader_name", "currency", "ages")


def left_on(exchange, *papers):
    return [ok(exchange.operator.get(f"/invoices/{paper['id']}"))["outstanding"] for paper in papers]


def lines(paper):
    return [(line["kind"], line["quantity"], line["amount"], line["tax_rate"]) for line in paper["lines"]]
