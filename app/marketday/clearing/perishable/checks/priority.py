"""Check who bought from whom, without matching again.

Only one allocation has both these properties: each bid buys only asks that fit it and are open to it, and every such
ask that it should prefer to one that it bought (every one, if it went short) was sold out by the end of its turn.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import repeat
from typing import Literal

from marketday.clearing.perishable.checks.windows import fits, windows_by_order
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
        self.windows = windows_by_order(book.orders)
        self._prices = [ask.price for ask in self.asks]

        turn_of: dict[str | None, int] = {bid.id: turn for turn, bid in enumerate(self.bids)}
        rank_of: dict[str | None, int] = {ask.id: rank for rank, ask in enumerate(self.asks)}
        self.bought: defaultdict[int, list[int]] = defaultdict(list)
        self.sold_out_at = [len(self.bids) if self.unfilled[ask.id] else -1 for ask in self.asks]
        for trade in result.trades:
            turn, rank = turn_of[trade.buy_order], rank_of[trade.sell_order]
            self.bought[turn].append(rank)
            self.sold_out_at[rank] = max(self.sold_out_at[rank], turn)
        self._first_left = {kind: self._first_left_by_turn(kind) for kind in _KINDS}

    def has_slack(self, order: PerishableOrder) -> bool:
        """The standard policy is the deferred one with no slack anywhere."""
        book = self.book
        return book.rules.policy == "deferred" and book.next_at is not None and order.expires_at >= book.next_at

    def _kind_of(self, ask: PerishableOrder) -> Kind:
        if not self.has_slack(ask):
            return "expiring"
        return "harvested" if ask.ready_at is None or ask.ready_at <= self.book.at else "growing"

    def _first_left_by_turn(self, kind: Kind) -> list[int]:
        """The rank of the cheapest ask of this kind that fits each bid, and still had goods after its turn."""
        ranks = sorted(
            (rank for rank, other in enumerate(self.kinds) if other == kind), key=self.sold_out_at.__getitem__
        )
        none = len(self.asks)
        first_left, first_in = [none] * len(self.bids), dict[range, int]()
        # Going back through the turns, asks only return to the market.
        for turn in reversed(range(len(self.bids)) if ranks else ()):
            while ranks and self.sold_out_at[ranks[-1]] > turn:
                rank = ranks.pop()
                for window in self.windows[self.asks[rank].id]:
                    first_in[window] = min(rank, first_in.get(window, none))
            first_left[turn] = min(map(first_in.get, self.windows[self.bids[turn].id], repeat(none)))
        return first_left

    def affordable(self, turn: int) -> int:
        """How many asks are at or under this bid's price."""
        return bisect_right(self._prices, self.bids[turn].price)

    def leaves(self, turn: int, kind: Kind, ranks: int) -> bool:
        """Whether one of the first so many asks is of this kind, fits the bid, and had goods after its turn."""
        return self._first_left[kind][turn] < ranks

    def held_back(self, turn: int) -> bool:
        return bool(self.unfilled[self.bids[turn].id]) and self.leaves(turn, "harvested", self.affordable(turn))


def check_priority(turns: Turns) -> Iterator[str]:
    dependent: defaultdict[int, set[int]] = defaultdict(set)
    for kind in _KINDS[1:]:
        for rank, turn in _last_chances(turns, kind):
            dependent[turn].add(rank)
    for turn, bid in enumerate(turns.bids):
        affordable, open_kinds, bought = turns.affordable(turn), _open_kinds(turns, bid), turns.bought.get(turn, [])
        if not all(fits(bid, turns.asks[rank]) for rank in bought):
            yield f"{bid.id}: it buys goods that are not ready, or have expired, when it needs them."
        elif any(rank >= affordable or turns.kinds[rank] not in ("expiring", *open_kinds) for rank in bought):
            yield f"{bid.id}: it buys from an ask that is too dear for it, or that should wait."
        elif _skips_an_ask(turns, turn, open_kinds, dependent.get(turn, set())):
            yield f"{bid.id}: it leaves an ask that it should have taken."


def _open_kinds(turns: Turns, bid: PerishableOrder) -> tuple[Kind, ...]:
    return ("growing",) if turns.has_slack(bid) else ("growing", "harvested")


def _last_chances(turns: Turns, kind: Kind) -> Iterator[tuple[int, int]]:
    """Each ask of this kind, with the last turn at which it could be bought, or -1. It depends on that bid."""
    last_in: dict[range, int] = {}
    turn = 0
    for rank, ask in reversed(list(enumerate(turns.asks))):
        if turns.kinds[rank] != kind:
            continue
        while turn < len(turns.bids) and (bid := turns.bids[turn]).price >= ask.price:
            if kind in _open_kinds(turns, bid):
                last_in.update(zip(turns.windows[bid.id], repeat(turn)))
            turn += 1
        yield rank, max(map(last_in.get, turns.windows[ask.id], repeat(-1)))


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
