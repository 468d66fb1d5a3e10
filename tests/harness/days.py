"""Thin perishable auctions."""

from tests.harness.exchange import in_seconds, ok

THIN = {"format": "perishable", "policy": "standard"}


def trade_at(exchange, market, *prices, pair=None, spare=0):
    """One auction, with a crate traded at each price, by traders of its own or by `pair`. Gives the last two.

    `spare` crates stay on offer.
    """
    auction, expiry = exchange.auction(market), in_seconds(7 * 86_400)
    for price in prices:
        buyer, seller = pair or (exchange.member(market), exchange.member(market))
        ok(buyer.bid(auction, price, 1, f"bid-{auction}", expires_at=expiry))
        ok(seller.ask(auction, 1, 1 + spare, f"ask-{auction}", expires_at=expiry))
    exchange.finish(auction)
    return buyer, seller
