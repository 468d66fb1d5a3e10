"""The client in a market of several commodities."""

from decimal import Decimal

from marketday.client import Alternative, Client
from tests.harness.cash import Week, deliver, issue
from tests.harness.exchange import ok
from tests.harness.outside import settle
from tests.harness.sale import new_sale


def test_contract_has_its_delivery_its_dues_and_its_paper(exchange):
    week = Week(exchange, delivery={"from": "06:00", "days_after": 0, "tolerance": "0.05"})
    ok(deliver(week.buyer, *week.trade(tomatoes=("1.17", 450)), 441))
    [invoice] = [paper["id"] for paper in issue(exchange, week.auction) if paper["kind"] == "invoice"]
    with Client(exchange.url, week.buyer.key) as client:
        [contract] = client.contracts()
    assert (contract.delivered_quantity, contract.purchase_due, contract.sale_due) == (441, Decimal("515.97"), None)
    assert (contract.delivery.from_, contract.tax_rate, str(contract.invoice_id)) == ("06:00", Decimal("0.04"), invoice)


def test_either_or_bid_buys_its_alternative(exchange):
    """Only medium is offered. Its price lies halfway between the ask of 0.90 and the bid of 1.00."""
    market = new_sale(exchange, disclosure="public")
    auction = exchange.auction(market)
    ok(exchange.member(market).ask(auction, "0.9", 150, commodity="medium"))
    with Client(exchange.url, exchange.member(market).key) as client:
        assert [each.unit for each in client.market(market).commodities] == ["kg", "kg", "bunch"]
        assert [each.id for each in client.auction(auction).commodities] == ["large", "medium", "basil"]
        terms = {"side": "buy", "commodity": "large", "price": "1.2", "quantity": 150}
        instead = [Alternative(commodity="medium", price=Decimal(1))]
        order = client.put_order(auction, "either", terms | {"alternatives": instead})
        assert (order.commodity, order.alternatives) == ("large", instead)
        exchange.finish(auction)
        settle(exchange)
        result, [contract] = client.result(auction), client.contracts(auction_id=auction)
        assert [each.buy_price for each in result.commodities] == [None, Decimal("0.95"), None]
        assert (result.fills[0].commodity, contract.commodity_id, contract.unit) == ("large", "medium", "kg")
        assert [each.buy_price for each in client.prices(market, commodity="medium")] == [Decimal("0.95")]
