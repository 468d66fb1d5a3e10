"""Check who bought from whom, without matching again.

Only one allocation has both these properties: each bid buys only asks that are open to it, and every ask that it
should prefer to one that it bought (every open ask, if it went short) was sold out by the end of its turn.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import Literal

from marketday.clearing.perishable.model import PerishableBook, PerishableOrder
from marketday.clearing.result import Result

Kind = Literal["expiring", "growing", "harvested"]
_KINDS: tuple[Kind, ...] = ("expiring", "growing", "harvested")


class Turns:
    """A result seen bid by bid. A turn is a bid's position, highest first; a rank is an ask's, cheapest first."""

    def __init__(self, book: PerishableBook, result: Result) -> None:
        self.book = book
        self.bids = sorted((order for order in book.orders if order.side == "buy"), key=lambda order: -order.price)
        self.asks = sorted((order for order in book.orders if order.side == "sell"), key=lambda order: order.price)
        self.unfilled = {
            order.id: order.quantity - fill.quantity for order, fill in zip(book.orders, result.fills, strict=True)
        }
        self.kinds = [self._kind_of(ask) for ask in self.asks]
        self._prices = [ask.price for ask in self.asks]

        turn_of: dict[str | None, int] = {bid.id: turn for turn, bid in enumerate(self.bids)}
        rank_of: dict[str | None, int] = {ask.id: rank for rank, ask in enumerate(self.asks)}
        self.bought: defaultdict[int, list[int]] = defaultdict(list)
        self.sold_out_at = [len(self.bids) if self.unfilled[ask.id] else -1 for ask in self.asks]
        for trade in result.trades:
            turn, rank = turn_of[trade.buy_order], rank_of[trade.sell_order]
            self.bought[turn].append(rank)
            self.sold_out_at[rank] = max(self.sold_out_at[rank], turn)
        self._all_sold_out_at = {kind: self._running_latest(kind) for kind in _KINDS}

    def has_slack(self, order: PerishableOrder) -> bool:
        """The standard policy is the deferred one with no slack anywhere."""
        book = self.book
        return book.rules.policy == "deferred" and book.next_at is not None and order.expires_at >= book.next_at

    def _kind_of(self, ask: PerishableOrder) -> Kind:
        if not self.has_slack(ask):
            return "expiring"
        return "harvested" if ask.ready_at is None or ask.ready_at <= self.book.at else "growing"

    def _running_latest(self, kind: Kind) -> list[int]:
        turns = (turn if other == kind else -1 for turn, other in zip(self.sold_out_at, self.kinds, strict=True))
        return list(accumulate(turns, max, initial=-1))

    def affordable(self, turn: int) -> int:
        """How many asks are at or under this bid's price."""
        return bisect_right(self._prices, self.bids[turn].price)

    def leaves(self, turn: int, kind: Kind, ranks: int) -> bool:
        """Whether one of the first so many asks is of this kind, and still had goods after this turn."""
        return self._all_sold_out_at[kind][ranks] > turn

    def held_back(self, turn: int) -> bool:
        return bool(self.unfilled[self.bids[turn].id]) and self.leaves(turn, "harvested", self.affordable(turn))


def check_priority(turns: Turns) -> Iterator[str]:
    # Going from the lowest bid up, the first bid to which an ask is open is the one on which it depends.
    claimed: dict[Kind, int] = {"growing": 0, "harvested": 0}
    for turn, bid in reversed(list(enumerate(turns.bids))):
        affordable = turns.affordable(turn)
        open_kinds: tuple[Kind, ...] = ("growing",) if turns.has_slack(bid) else ("growing", "harvested")
        dependent: set[int] = set()
        for kind in open_kinds:
            dependent.update(rank for rank in range(claimed[kind], affordable) if turns.kinds[rank] == kind)
            claimed[kind] = affordable

        bought = turns.bought.get(turn, [])
        if any(rank >= affordable or turns.kinds[rank] not in ("expiring", *open_kinds) for rank in bought):
            yield f"{bid.id}: it buys from an ask that is too dear for it, or that should wait."
        elif _skips_an_ask(turns, turn, open_kinds, dependent):
            yield f"{bid.id}: it leaves an ask that it should have taken."


def _skips_an_ask(turns: Turns, turn: int, open_kinds: tuple[Kind, ...], dependent: set[int]) -> bool:
    """A bid has first choices (expiring and dependent asks) and the rest. It must leave no gap in either."""
    bought = turns.bought.get(turn, [])
    from_rest = [rank for rank in bought if turns.kinds[rank] != "expiring" and rank not in dependent]
    if turns.unfilled[turns.bids[turn].id]:
        first_reach = rest_reach = turns.affordable(turn)
    elif from_rest:
        first_reach, rest_reach = turns.affordable(turn), max(from_rest)
    else:
        first_reach, rest_reach = max(bought), 0
    return (
        turns.leaves(turn, "expiring", first_reach)
        or any(rank < first_reach and turns.sold_out_at[rank] > turn for rank in dependent)
        or any(turns.leaves(turn, kind, rest_reach) for kind in open_kinds)
    )
