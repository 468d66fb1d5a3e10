"""Verify a perishable market's result: limits, prices, who was served, penalties and reasons."""

from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN

from marketday.clearing.perishable.checks.priority import Turns, check_priority
from marketday.clearing.perishable.model import PerishableBook
from marketday.clearing.result import ZERO, Fill, Reason, Result
from marketday.clearing.verifier import check_limit


def check_perishable(book: PerishableBook, result: Result) -> Iterator[str]:
    if any(trade.buy_order is None or trade.sell_order is None for trade in result.trades):
        yield "A trade lacks a buyer or a seller."
        return
    for order, fill in zip(book.orders, result.fills, strict=True):
        if finding := check_limit(order, fill, order.quantity, order.price * fill.quantity):
            yield finding
        if fill.entry_price is not None or fill.assigned_price is not None:
            yield f"{order.id}: it is told a price that may be a live limit."
    yield from _check_prices(book, result)
    turns, fills = Turns(book, result), {fill.order: fill for fill in result.fills}
    yield from check_priority(turns)
    yield from _check_penalties(turns, fills)
    yield from _check_reasons(turns, fills)


def _check_prices(book: PerishableBook, result: Result) -> Iterator[str]:
    k, tick = book.rules.k, book.rules.price_tick
    limits = {order.id: order.price for order in book.orders}
    welfare = ZERO
    for trade in result.trades:
        bid, ask = limits[str(trade.buy_order)], limits[str(trade.sell_order)]
        amount = ((bid - k * (bid - ask)) / tick).to_integral_value(ROUND_HALF_EVEN) * tick * trade.quantity
        if trade.buy_amount != amount or trade.sell_amount != amount or trade.transport:
            yield f"The trade from {trade.sell_order} to {trade.buy_order} should come to {amount} on both sides."
        welfare += (bid - ask) * trade.quantity
    if result.welfare != welfare:
        yield "The welfare is not the buyers' values less the sellers' costs."
    if result.buy_price is not None or result.sell_price is not None:
        yield "This format has no single price."


def _check_penalties(turns: Turns, fills: dict[str, Fill]) -> Iterator[str]:
    lowest_left = min((ask.price for ask in turns.asks if turns.unfilled[ask.id]), default=ZERO)
    for turn, bid in enumerate(turns.bids):
        due = ZERO
        if turns.book.rules.penalty and bid.price < lowest_left and not turns.held_back(turn):
            room = bid.price * (bid.quantity + (bid.filled or ZERO)) - (bid.penalties_paid or ZERO)
            due = max(ZERO, min(room, (lowest_left - bid.price) * turns.unfilled[bid.id]))
        if fills[bid.id].fee != due:
            yield f"{bid.id}: its penalty should be {due}."
    yield from (f"{ask.id}: an ask pays no fee." for ask in turns.asks if fills[ask.id].fee)


def _check_reasons(turns: Turns, fills: dict[str, Fill]) -> Iterator[str]:
    """Check the reasons of the orders that got nothing; the others' follow from their quantities."""
    deferred = {bid.id for turn, bid in enumerate(turns.bids) if turns.held_back(turn)}
    reached = max(
        (
            turns.affordable(turn) if turns.unfilled[bid.id] else max(turns.bought[turn])
            for turn, bid in enumerate(turns.bids)
        ),
        default=0,
    )
    deferred.update(ask.id for ask in turns.asks[:reached])
    for side in (turns.bids, turns.asks):
        limits_that_traded = {order.price for order in side if fills[order.id].quantity}
        for order in side:
            due: Reason = "rationed" if order.price in limits_that_traded else "priced_out"
            if not (turns.bids and turns.asks):
                due = "no_counterparty"
            elif order.id in deferred:
                due = "deferred"
            if not fills[order.id].quantity and fills[order.id].reason != due:
                yield f"{order.id}: its reason should be {due}."
