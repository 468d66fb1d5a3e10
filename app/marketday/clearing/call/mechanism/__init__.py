"""Clear a call market: match, price, and tell every order why it got what it got."""

from functools import cache
from itertools import repeat

from marketday.clearing.book import Side
from marketday.clearing.call.mechanism.fees import recover_deficit
from marketday.clearing.call.mechanism.matching import Columns, Queue, find_margin
from marketday.clearing.call.mechanism.pricing import Award, award
from marketday.clearing.call.model import CallBook
from marketday.clearing.grid import Grid
from marketday.clearing.pairing import Holding, pair_off
from marketday.clearing.result import ZERO, Fill, Reason, Result, Trade, from_columns

_TIED_REASONS: dict[str, Reason] = {"marginal": "rationed", "trade_reduction": "trade_reduced"}
"""Where the marginal order sets the price, one that ties with it is left out by the rule, not by its limit."""


def clear_call(book: CallBook) -> Result:
    grid = Grid(book.rules)
    orders = Columns(book.orders, grid)
    bids, asks = Queue("buy", orders), Queue("sell", orders)
    if margin := find_margin(bids, asks):
        buyers, sellers = award(book.rules, bids, asks, margin)
        if any(buyers.steps):
            return _settle(book, grid, orders, {"buy": (bids, buyers), "sell": (asks, sellers)})
    return Result(
        volume=ZERO,
        buy_price=None,
        sell_price=None,
        welfare=ZERO,
        operator_balance=ZERO,
        fills=_fills_without_trade(grid, orders, {"buy": asks, "sell": bids}),
        trades=(),
    )


def _settle(book: CallBook, grid: Grid, orders: Columns, awards: dict[Side, tuple[Queue, Award]]) -> Result:
    won, reasons = _outcomes(book, orders, awards)
    price_ticks = {side: awarded.price_ticks for side, (_, awarded) in awards.items()}
    holdings: dict[Side, list[Holding]] = {"buy": [], "sell": []}
    gains = {}
    for place, (side, limit, steps) in enumerate(zip(orders.sides, orders.ticks, won, strict=True)):
        if steps:
            holdings[side].append((place, steps))
            gains[place] = abs(limit - price_ticks[side]) * steps
    buy_ticks, sell_ticks = price_ticks["buy"], price_ticks["sell"]
    volume = sum(won) // 2
    spread = (buy_ticks - sell_ticks) * volume
    fees = recover_deficit(-spread, gains, book.orders) if spread < 0 else {}

    quantity, money = cache(grid.quantity), cache(grid.money)
    prices = {side: grid.price(ticks) for side, ticks in price_ticks.items()}
    amounts = [steps * price_ticks[side] for side, steps in zip(orders.sides, won, strict=True)]
    entry_prices = [prices[s] if why == "priced_out" else None for s, why in zip(orders.sides, reasons, strict=True)]
    charged = map(money, map(fees.get, range(len(won)), repeat(0))) if fees else repeat(ZERO)
    fills = from_columns(Fill, orders.ids, map(quantity, won), map(money, amounts), reasons, charged, entry_prices)
    bids, asks, sizes = zip(*pair_off(holdings["buy"], holdings["sell"]), strict=True)
    paid, received = ([money(steps * ticks) for steps in sizes] for ticks in (buy_ticks, sell_ticks))
    name = orders.ids.__getitem__
    trades = from_columns(Trade, map(name, bids), map(name, asks), map(quantity, sizes), paid, received)
    return Result(
        volume=quantity(volume),
        buy_price=prices["buy"],
        sell_price=prices["sell"],
        welfare=money(sum(gains.values()) + spread),
        operator_balance=money(spread + sum(fees.values())),
        fills=fills,
        trades=trades,
    )


def _outcomes(
    book: CallBook, orders: Columns, awards: dict[Side, tuple[Queue, Award]]
) -> tuple[list[int], list[Reason]]:
    """The steps that each order wins, and the reason, by place in the book."""
    won = [0] * len(orders.ids)
    reasons: list[Reason] = ["priced_out"] * len(orders.ids)
    for queue, awarded in awards.values():
        for place, wanted, steps in zip(queue.places, queue.steps, awarded.steps, strict=False):
            won[place] = steps
            reasons[place] = "filled" if steps == wanted else "rationed"
        if tied_reason := _TIED_REASONS.get(book.rules.pricing):
            for place in queue.places[len(awarded.steps) : queue.ranks_at(awarded.price_ticks).stop]:
                reasons[place] = tied_reason
    return won, reasons


def _fills_without_trade(grid: Grid, orders: Columns, opposite: dict[Side, Queue]) -> tuple[Fill, ...]:
    def fill(order: str, others: Queue, limit: int) -> Fill:
        if not others:
            return Fill(order, ZERO, ZERO, "no_counterparty")
        if others.ranks_at(limit).stop:  # It meets the other side's best limit, so only the reduction stopped it.
            return Fill(order, ZERO, ZERO, "trade_reduced")
        return Fill(order, ZERO, ZERO, "priced_out", entry_price=grid.price(others.ticks[0]))

    return tuple(map(fill, orders.ids, (opposite[side] for side in orders.sides), orders.ticks))
