"""Verify a perishable market's result: limits, prices, who was served, penalties and reasons."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN, Decimal
from itertools import repeat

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
    yield from _check_reasons(turns, fills, result)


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
    lowest_in = {
        window: ask.price for ask in reversed(turns.asks) if turns.unfilled[ask.id] for window in turns.windows[ask.id]
    }
    for turn, bid in enumerate(turns.bids):
        lowest_left = min((lowest_in[window] for window in turns.windows[bid.id] if window in lowest_in), default=ZERO)
        due = ZERO
        if turns.book.rules.penalty and bid.price < lowest_left and not turns.held_back(turn):
            room = bid.price * (bid.quantity + (bid.filled or ZERO)) - (bid.penalties_paid or ZERO)
            due = max(ZERO, min(room, (lowest_left - bid.price) * turns.unfilled[bid.id]))
        if fills[bid.id].fee != due:
            yield f"{bid.id}: its penalty should be {due}."
    yield from (f"{ask.id}: an ask pays no fee." for ask in turns.asks if fills[ask.id].fee)


def _check_reasons(turns: Turns, fills: dict[str, Fill], result: Result) -> Iterator[str]:
    """Check the reasons of the orders that got nothing; the others' follow from their quantities."""
    deferred = {bid.id for turn, bid in enumerate(turns.bids) if turns.held_back(turn)} | _asks_reached(turns)
    purchases = [(str(trade.buy_order), str(trade.sell_order)) for trade in result.trades]
    sales = [(ask, bid) for bid, ask in purchases]
    for side, others, pairs in ((turns.bids, turns.asks, purchases), (turns.asks, turns.bids, sales)):
        limits = {order.id: order.price for order in side}
        offered = {window for other in others for window in turns.windows[other.id]}
        taken_at: defaultdict[Decimal, set[range]] = defaultdict(set)
        for own, other_id in pairs:
            taken_at[limits[own]].update(turns.windows[other_id])
        for order in (order for order in side if not fills[order.id].quantity):
            windows = set(turns.windows[order.id])
            due: Reason = "rationed" if windows & taken_at[order.price] else "priced_out"
            if not others:
                due = "no_counterparty"
            elif not windows & offered:
                due = "requirements_unmet"
            elif order.id in deferred:
                due = "deferred"
            if fills[order.id].reason != due:
                yield f"{order.id}: its reason should be {due}."


def _asks_reached(turns: Turns) -> set[str]:
    """Those that a fitting bid went past, on the way to its dearest purchase or, if it went short, its limit."""
    reach_in: dict[range, int] = {}
    for turn, bid in enumerate(turns.bids):
        reach = turns.affordable(turn) if turns.unfilled[bid.id] else max(turns.bought[turn])
        for window in turns.windows[bid.id]:
            reach_in[window] = max(reach, reach_in.get(window, 0))
    asks = enumerate(turns.asks)
    return {ask.id for rank, ask in asks if rank < max(map(reach_in.get, turns.windows[ask.id], repeat(0)))}
