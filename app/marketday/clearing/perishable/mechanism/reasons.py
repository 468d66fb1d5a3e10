"""Why each order got what it got. Only orders that fit it bear on that."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from marketday.clearing.perishable.mechanism.matching import Match
from marketday.clearing.perishable.mechanism.shelves import Entry, Shelves
from marketday.clearing.result import Reason


def reasons(bids: Sequence[Entry], asks: Sequence[Entry], matches: Sequence[Match]) -> Iterator[tuple[Entry, Reason]]:
    deferred = _passed_over(bids, asks, matches) | {bid for bid in bids if bid.held_back}
    purchases, sales = [(bid, ask) for bid, ask, _ in matches], [(ask, bid) for bid, ask, _ in matches]
    for side, others, pairs in ((bids, asks, purchases), (asks, bids, sales)):
        traded = {entry for entry, _ in pairs}
        on_the_other_side = set[int]().union(*(other.periods for other in others))
        traded_with: defaultdict[int, set[int]] = defaultdict(set)
        for entry, other in pairs:
            traded_with[entry.ticks].update(other.periods)
        for entry in side:
            if entry in traded:
                yield entry, "rationed" if entry.steps_left else "filled"
            elif on_the_other_side.isdisjoint(entry.periods):
                yield entry, "requirements_unmet" if others else "no_counterparty"
            elif entry in deferred:
                yield entry, "deferred"
            else:
                yield entry, "priced_out" if traded_with[entry.ticks].isdisjoint(entry.periods) else "rationed"


def _passed_over(bids: Sequence[Entry], asks: Sequence[Entry], matches: Sequence[Match]) -> set[Entry]:
    """The asks left although a fitting bid bought from an ask behind them, or could afford them and went short."""
    unsold, passed_over = Shelves(ask for ask in asks if ask.steps_left), set[Entry]()
    for bid in bids:
        if bid.steps_left:
            passed_over.update(unsold.remove_affordable(bid))
    for bid, ask, _ in matches:
        for shelf in unsold.fitting(bid):
            while shelf and shelf[0].rank < ask.rank:
                passed_over.add(shelf.popleft())
    return passed_over
