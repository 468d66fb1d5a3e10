"""Clear a perishable market: match, price each trade, charge penalties, and tell every order why."""

from collections import Counter

from marketday.clearing.grid import Grid, point_between
from marketday.clearing.perishable.mechanism.fitting import DueTimes
from marketday.clearing.perishable.mechanism.matching import serve_bids
from marketday.clearing.perishable.mechanism.penalties import charge_penalties
from marketday.clearing.perishable.mechanism.queues import QueuedOrder, line_up
from marketday.clearing.perishable.mechanism.reasons import reasons
from marketday.clearing.perishable.model import PerishableBook
from marketday.clearing.result import ZERO, Fill, Result, Trade


def clear_perishable(book: PerishableBook) -> Result:
    grid, due_times = Grid(book.rules), DueTimes(book.orders)
    bids, asks = line_up(book, "buy", grid, due_times), line_up(book, "sell", grid, due_times)
    matches = serve_bids(book, bids, asks)
    penalties = charge_penalties(bids, asks, grid) if book.rules.penalty else {}

    trades = []
    amounts: Counter[QueuedOrder] = Counter()
    for bid, ask, steps in matches:
        units = point_between(bid.ticks, ask.ticks, book.rules.k) * steps
        amounts[bid] += units
        amounts[ask] += units
        amount = grid.money(units)
        trades.append(Trade(bid.order.id, ask.order.id, grid.quantity(steps), amount, amount))

    fills = {}
    for queued, reason in reasons(bids, asks, matches):
        order = queued.order
        quantity = order.quantity - grid.quantity(queued.steps_left)
        fee = grid.money(penalties[queued]) if queued in penalties else ZERO
        fills[order.id] = Fill(order.id, quantity, grid.money(amounts[queued]) if quantity else ZERO, reason, fee)
    return Result(
        volume=grid.quantity(sum(match.steps for match in matches)),
        # Even where all trades share a price it is not published, since it can be a limit that is still live.
        buy_price=None,
        sell_price=None,
        welfare=grid.money(sum((bid.ticks - ask.ticks) * steps for bid, ask, steps in matches)),
        operator_balance=grid.money(sum(penalties.values())),
        fills=tuple(fills[order.id] for order in book.orders),
        trades=tuple(trades),
    )
