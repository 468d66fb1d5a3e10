"""Clear a discount market: pool, price, and tell every order why it got what it got."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from marketday.clearing.discount.mechanism.orders import Ask, Bid, asks_of, ranked_bids
from marketday.clearing.discount.mechanism.pool import Pool, find_pool
from marketday.clearing.discount.mechanism.pricing import PricedPool, price_pool
from marketday.clearing.discount.model import DiscountBook
from marketday.clearing.grid import Grid
from marketday.clearing.pairing import pair_off
from marketday.clearing.result import ZERO, Fill, Reason, Remark, Result, Trade
from marketday.clearing.spans import money_for
from marketday.languages.phrase import Phrase

SOLVER = "knapsack"


def clear_discount(book: DiscountBook, solver_seconds: float) -> Result:
    grid = Grid(book.rules)
    bids, asks = ranked_bids(book, grid), asks_of(book, grid)
    pool = find_pool(bids, asks, solver_seconds)
    priced = price_pool(book.rules, pool, bids, asks)
    fills = dict(_fills_outside(book, grid, bids, asks, pool, priced)) | dict(_fills_inside(book, grid, pool, priced))
    in_book_order = tuple(fills[place] for place in range(len(fills)))
    if priced is None:
        remarks = (_why_no_trade(bids, asks, pool),)
        return Result(ZERO, None, None, ZERO, ZERO, in_book_order, (), solver=SOLVER, remarks=remarks)

    volume = sum(priced.asks.values())
    worth = sum(bid.ticks * steps for bid, steps in priced.bids.items())
    cost = sum(money_for(ask.spans, steps) for ask, steps in priced.asks.items())
    return Result(
        volume=grid.quantity(volume),
        buy_price=grid.price(priced.buy_ticks),
        sell_price=grid.price(priced.sell_ticks),
        welfare=grid.money(worth - cost),
        operator_balance=grid.money((priced.buy_ticks - priced.sell_ticks) * volume),
        fills=in_book_order,
        trades=tuple(_trades(book, grid, priced)),
        solver=SOLVER,
    )


def _why_no_trade(bids: list[Bid], asks: list[Ask], pool: Pool) -> Remark:
    if min(len(bids), len(asks)) < 2:
        detail = Phrase("Nothing traded: a discount market needs at least two buyers and two sellers.")
        return Remark("too_few_traders", detail)
    if pool.bids:
        text = Phrase(
            "Nothing traded: once the last bid and the dearest sellers had set the prices, no seller was left."
        )
        return Remark("no_seller_left", text)
    detail = Phrase("Nothing traded: the bids did not reach any tier in both price and quantity.")
    return Remark("no_tier_reached", detail)


def _trades(book: DiscountBook, grid: Grid, priced: PricedPool) -> Iterator[Trade]:
    buyers = [(bid.place, steps) for bid, steps in priced.bids.items() if steps]
    for bid, ask, steps in pair_off(buyers, [(ask.place, steps) for ask, steps in priced.asks.items()]):
        paid, received = grid.money(steps * priced.buy_ticks), grid.money(steps * priced.sell_ticks)
        yield Trade(book.orders[bid].id, book.orders[ask].id, grid.quantity(steps), paid, received)


def _fills_inside(book: DiscountBook, grid: Grid, pool: Pool, priced: PricedPool | None) -> Iterator[tuple[int, Fill]]:
    kept: dict[int, tuple[int, int]] = {}
    if priced:
        kept |= {bid.place: (steps, priced.buy_ticks) for bid, steps in priced.bids.items()}
        kept |= {ask.place: (steps, priced.sell_ticks) for ask, steps in priced.asks.items()}
    for place in [bid.place for bid in pool.bids] + [ask.place for ask in pool.asks]:
        order = book.orders[place]
        if place in kept:
            steps, ticks = kept[place]
            reason: Reason = "filled" if grid.quantity(steps) == order.most else "rationed"
            yield place, Fill(order.id, grid.quantity(steps), grid.money(steps * ticks), reason)
        else:
            yield place, Fill(order.id, ZERO, ZERO, "trade_reduced")


def _fills_outside(
    book: DiscountBook, grid: Grid, bids: list[Bid], asks: list[Ask], pool: Pool, priced: PricedPool | None
) -> Iterator[tuple[int, Fill]]:
    """An order outside the pool is priced out, unless its price was good enough and the quantities did not fit."""
    if not bids or not asks:
        yield from ((place, Fill(order.id, ZERO, ZERO, "no_counterparty")) for place, order in enumerate(book.orders))
        return
    buy_ticks = priced.buy_ticks if priced else ceil(min(ask.lowest_ticks for ask in asks))
    sell_ticks = priced.sell_ticks if priced else bids[0].ticks
    margins: list[tuple[int, int | Fraction, int]] = [
        *((bid.place, bid.ticks - buy_ticks, buy_ticks) for bid in bids if bid not in pool.bids),
        *((ask.place, sell_ticks - ask.lowest_ticks, sell_ticks) for ask in asks if ask not in pool.asks),
    ]
    unfit: Reason = "trade_reduced" if pool.bids and not priced else "requirements_unmet"
    for place, margin, entry_ticks in margins:
        order = book.orders[place].id
        if margin < 0 or (priced and margin == 0):
            yield place, Fill(order, ZERO, ZERO, "priced_out", entry_price=grid.price(entry_ticks))
        else:
            yield place, Fill(order, ZERO, ZERO, unfit)
