"""Clear a perishable market: match, price each trade, charge penalties, and tell every order why."""

from collections import Counter
from collections.abc import Iterator, Sequence

from marketday.clearing.grid import Grid, point_between
from marketday.clearing.perishable.mechanism.matching import Entry, Match, line_up, serve_bids
from marketday.clearing.perishable.mechanism.penalties import charge_penalties
from marketday.clearing.perishable.model import PerishableBook
from marketday.clearing.result import ZERO, Fill, Reason, Result, Trade


def clear_perishable(book: PerishableBook) -> Result:
    grid = Grid(book.rules)
    bids, asks = line_up(book, "buy", grid), line_up(book, "sell", grid)
    matches = serve_bids(book, bids, asks)
    penalties = charge_penalties(bids, asks, grid) if book.rules.penalty else {}

    trades = []
    amounts: Counter[Entry] = Counter()
    for bid, ask, steps in matches:
        units = point_between(bid.ticks, ask.ticks, book.rules.k) * steps
        amounts[bid] += units
        amounts[ask] += units
        amount = grid.money(units)
        trades.append(Trade(bid.order.id, ask.order.id, grid.quantity(steps), amount, amount))

    fills = {}
    for entry, reason in _reasons(bids, asks, matches):
        order = entry.order
        quantity = order.quantity - grid.quantity(entry.steps_left)
        fee = grid.money(penalties[entry]) if entry in penalties else ZERO
        fills[order.id] = Fill(order.id, quantity, grid.money(amounts[entry]) if quantity else ZERO, reason, fee)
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


def _reasons(bids: Sequence[Entry], asks: Sequence[Entry], matches: Sequence[Match]) -> Iterator[tuple[Entry, Reason]]:
    # An unsold ask was passed over if a bid bought from an ask behind it, or could afford it and went short.
    last_sold = max((match.ask.rank for match in matches), default=-1)
    best_unfilled_ticks = next((bid.ticks for bid in bids if bid.steps_left), -1)
    deferred = {ask for ask in asks if ask.rank < last_sold or ask.ticks <= best_unfilled_ticks}
    deferred.update(bid for bid in bids if bid.held_back)

    buyers, sellers = {match.bid for match in matches}, {match.ask for match in matches}
    for side, traded, others in ((bids, buyers, asks), (asks, sellers, bids)):
        traded_ticks = {entry.ticks for entry in traded}
        for entry in side:
            if entry in traded:
                yield entry, "rationed" if entry.steps_left else "filled"
            elif entry in deferred:
                yield entry, "deferred"
            elif entry.ticks in traded_ticks:
                yield entry, "rationed"
            else:
                yield entry, "priced_out" if others else "no_counterparty"
