"""Thin perishable auctions on days that are past."""

from tests.harness.exchange import in_seconds, ok

THIN = {"format": "perishable", "policy": "standard"}


def trade_at(exchange, market, closed_at, *prices, pair=None, spare=0):
    """One auction, with a crate traded at each price, by traders of its own or by `pair`. Gives the last two.

    `spare` crates stay on offer. With no `closed_at` the auction stays where it is, today.
    """
    auction, expiry = exchange.auction(market), in_seconds(3600)
    for price in prices:
        buyer, seller = pair or (exchange.member(market), exchange.member(market))
        ok(buyer.bid(auction, price, 1, f"bid-{auction}", expires_at=expiry))
        ok(seller.ask(auction, 1, 1 + spare, f"ask-{auction}", expires_at=expiry))
    exchange.finish(auction)
    if closed_at:
        exchange.sql("UPDATE auctions SET closes_at = $2::text::timestamptz WHERE id = $1", auction, closed_at)
    return buyer, seller
