"""Clear a call market: sort, match, price, and tell every order why it got what it got."""

from marketday.clearing.call.mechanism.matching import find_margin, limit_orders, sort_bids_and_asks
from marketday.clearing.call.mechanism.pricing import apply_pricing_rule
from marketday.clearing.call.mechanism.settlement import settle, settle_without_trade
from marketday.clearing.call.model import CallBook
from marketday.clearing.grid import Grid
from marketday.clearing.result import Result


def clear_call(book: CallBook) -> Result:
    grid = Grid(book.rules)
    orders = limit_orders(book, grid)
    bids, asks = sort_bids_and_asks(orders)
    margin = find_margin(bids, asks)
    if margin is None:
        return settle_without_trade(grid, orders, bids, asks)
    award = apply_pricing_rule(book.rules, bids, asks, margin)
    if not any(award.allocation.values()):  # Trade reduction took the only trade away.
        return settle_without_trade(grid, orders, bids, asks)
    return settle(book.rules, grid, orders, award)
