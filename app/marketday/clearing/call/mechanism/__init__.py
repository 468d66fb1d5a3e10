"""Clear a call market: match, price, and tell every order why it got what it got."""

from collections.abc import Iterator

from marketday.clearing.call.mechanism.fees import recover_deficit
from marketday.clearing.call.mechanism.matching import Queue, find_margin
from marketday.clearing.call.mechanism.pricing import Award, award
from marketday.clearing.call.model import CallBook
from marketday.clearing.grid import Grid
from marketday.clearing.pairing import Holding, pair_off
from marketday.clearing.result import ZERO, Fill, Reason, Result, Trade

PlacedFill = tuple[int, Fill]

_TIED_REASONS: dict[str, Reason] = {"marginal": "rationed", "trade_reduction": "trade_reduced"}


def clear_call(book: CallBook) -> Result:
    grid = Grid(book.rules)
    bids, asks = Queue("buy", book.orders, grid), Queue("sell", book.orders, grid)
    if margin := find_margin(bids, asks):
        buyers, sellers = award(book.rules, bids, asks, margin)
        if any(buyers.steps):
            return _settle(book, grid, bids, buyers, asks, sellers)
    fills = _in_book_order(_fills_without_trade(book, grid, bids, asks), _fills_without_trade(book, grid, asks, bids))
    return Result(
        volume=ZERO, buy_price=None, sell_price=None, welfare=ZERO, operator_balance=ZERO, fills=fills, trades=()
    )


def _settle(book: CallBook, grid: Grid, bids: Queue, buyers: Award, asks: Queue, sellers: Award) -> Result:
    volume = sum(buyers.steps)
    spread = (buyers.price_ticks - sellers.price_ticks) * volume
    gains = _gains(bids, buyers) | _gains(asks, sellers)
    fees = recover_deficit(-spread, gains, book.orders) if spread < 0 else {}
    buy_price, sell_price = grid.price(buyers.price_ticks), grid.price(sellers.price_ticks)
    trades = []
    for bid, ask, steps in pair_off(_holdings(bids, buyers), _holdings(asks, sellers)):
        quantity = grid.quantity(steps)
        trades.append(
            Trade(book.orders[bid].id, book.orders[ask].id, quantity, quantity * buy_price, quantity * sell_price)
        )
    return Result(
        volume=grid.quantity(volume),
        buy_price=buy_price,
        sell_price=sell_price,
        welfare=grid.money(sum(gains.values()) + spread),
        operator_balance=grid.money(spread + sum(fees.values())),
        fills=_in_book_order(_fills(book, grid, bids, buyers, fees), _fills(book, grid, asks, sellers, fees)),
        trades=tuple(trades),
    )


def _gains(queue: Queue, side: Award) -> dict[int, int]:
    """By how many money units each order that trades beats its limit."""
    return {
        place: abs(limit - side.price_ticks) * steps
        for place, limit, steps in zip(queue.places, queue.ticks, side.steps, strict=False)
        if steps
    }


def _holdings(queue: Queue, side: Award) -> list[Holding]:
    return [(place, steps) for place, steps in zip(queue.places, side.steps, strict=False) if steps]


def _fills(book: CallBook, grid: Grid, queue: Queue, side: Award, fees: dict[int, int]) -> Iterator[PlacedFill]:
    price, admitted = grid.price(side.price_ticks), len(side.steps)
    for place, wanted, steps in zip(queue.places, queue.steps, side.steps, strict=False):
        quantity = grid.quantity(steps)
        fee = grid.money(fees[place]) if place in fees else ZERO
        reason: Reason = "filled" if steps == wanted else "rationed"
        yield place, Fill(book.orders[place].id, quantity, quantity * price, reason, fee)

    # Where the marginal order sets the price, one that ties with it was left out by the rule, not by its limit.
    if tied_reason := _TIED_REASONS.get(book.rules.pricing):
        tied = queue.places[admitted : queue.ranks_at(side.price_ticks).stop]
        yield from ((place, Fill(book.orders[place].id, ZERO, ZERO, tied_reason)) for place in tied)
        admitted += len(tied)
    for place in queue.places[admitted:]:
        yield place, Fill(book.orders[place].id, ZERO, ZERO, "priced_out", ZERO, price)


def _fills_without_trade(book: CallBook, grid: Grid, queue: Queue, others: Queue) -> Iterator[PlacedFill]:
    """An order that meets the other side's best limit, and still has no trade, lost it to trade reduction."""
    crossing = queue.ranks_at(others.ticks[0]).stop if others else 0
    for rank, place in enumerate(queue.places):
        order = book.orders[place].id
        if not others:
            yield place, Fill(order, ZERO, ZERO, "no_counterparty")
        elif rank < crossing:
            yield place, Fill(order, ZERO, ZERO, "trade_reduced")
        else:
            yield place, Fill(order, ZERO, ZERO, "priced_out", entry_price=grid.price(others.ticks[0]))


def _in_book_order(bids: Iterator[PlacedFill], asks: Iterator[PlacedFill]) -> tuple[Fill, ...]:
    fills = dict(bids) | dict(asks)
    return tuple(fills[place] for place in range(len(fills)))
