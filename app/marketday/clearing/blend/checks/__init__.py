"""Verify a blend market's result from the book and the published figures alone."""

from collections.abc import Iterator

from marketday.clearing.blend.checks.market import Market
from marketday.clearing.blend.checks.mixes import cheapest_mixes
from marketday.clearing.blend.checks.orders import check_bid, check_fill, check_lot
from marketday.clearing.blend.model import BlendBook
from marketday.clearing.result import ZERO, Fill, Result, Trade


def check_blend(book: BlendBook, result: Result, solver_seconds: float) -> Iterator[str]:
    if len({order.side for order in book.orders}) < 2:
        if result.welfare or any(fill != Fill(fill.order, ZERO, ZERO, "no_counterparty") for fill in result.fills):
            yield "One side is empty, so every order must be told that it has no counterparty."
        return
    market = Market(book, result)
    findings = [finding for trade in result.trades for finding in _check_trade(market, trade)]
    findings += [finding for order in book.orders for finding in check_fill(market, order)]
    if findings:  # The checks below rely on these.
        yield from findings
        return
    yield from _check_totals(market, result)
    for lot, steps_short in zip(market.lots, _steps_short(market), strict=True):
        yield from check_lot(market, lot, steps_short)
    for bid, cheapest_ticks in zip(market.bids, cheapest_mixes(market, solver_seconds).tolist(), strict=True):
        yield from check_bid(market, bid, cheapest_ticks)


def _check_trade(market: Market, trade: Trade) -> Iterator[str]:
    name = f"The trade from {trade.sell_order} to {trade.buy_order}"
    if trade.buy_order is None or trade.sell_order is None:
        yield f"{name} lacks a party."
        return
    pair = market.place[trade.buy_order], market.place[trade.sell_order]
    lot = market.lots[pair[1]]
    if not market.open[pair]:
        yield f"{name} is excluded, or has nobody to carry it."
    elif trade.transport != int(market.freight[pair]) * market.tick * trade.quantity:
        yield f"{name} is not charged the lowest freight."
    elif trade.carrier != (market.carriers.get(pair) or lot.trader):
        yield f"{name} names the wrong carrier."
    if trade.sell_amount != market.lot_price(lot) * trade.quantity:
        yield f"{name} is not at the lot's price."
    if trade.buy_amount != trade.sell_amount + trade.transport:
        yield f"{name} does not cost the lot's price plus transport."


def _check_totals(market: Market, result: Result) -> Iterator[str]:
    gains = sum(map(market.worth, market.bids), ZERO) - sum(map(market.worth, market.lots), ZERO) - result.transport
    if abs(result.welfare - gains) >= market.tick * market.step:
        yield "The welfare is not the gains from these trades."
    paid = {trade.buy_amount / trade.quantity for trade in result.trades}
    received = {trade.sell_amount / trade.quantity for trade in result.trades}
    for name, given, prices in (("buy", result.buy_price, paid), ("sell", result.sell_price, received)):
        if given != (min(prices) if len(prices) == 1 else None):
            yield f"The {name} price is not the one price of that side."


def _steps_short(market: Market) -> list[int]:
    """How far each lot may fall short: one step, or one a buyer where factors or recipes can stop a rounding up."""
    buying = [row for row, bid in enumerate(market.bids) if market.fills[bid.id].assigned_price is not None]
    if (market.factors[buying] == 1).all() and not any(market.bids[row].recipe for row in buying):
        return [1] * len(market.lots)
    return [int(buyers) for buyers in market.open[buying].sum(0)]
