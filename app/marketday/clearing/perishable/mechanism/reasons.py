"""Why each order got what it got. Only orders that fit it bear on that."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from marketday.clearing.perishable.mechanism.matching import Match
from marketday.clearing.perishable.mechanism.queues import AskQueues, QueuedOrder
from marketday.clearing.result import Reason


def reasons(
    bids: Sequence[QueuedOrder], asks: Sequence[QueuedOrder], matches: Sequence[Match]
) -> Iterator[tuple[QueuedOrder, Reason]]:
    deferred = _passed_over(bids, asks, matches) | {bid for bid in bids if bid.held_back}
    purchases, sales = [(bid, ask) for bid, ask, _ in matches], [(ask, bid) for bid, ask, _ in matches]
    for side, others, pairs in ((bids, asks, purchases), (asks, bids, sales)):
        traded = {queued for queued, _ in pairs}
        on_the_other_side = set[int]().union(*(other.periods for other in others))
        traded_with: defaultdict[int, set[int]] = defaultdict(set)
        for queued, other in pairs:
            traded_with[queued.ticks].update(other.periods)
        for queued in side:
            if queued in traded:
                yield queued, "rationed" if queued.steps_left else "filled"
            elif on_the_other_side.isdisjoint(queued.periods):
                yield queued, "requirements_unmet" if others else "no_counterparty"
            elif queued in deferred:
                yield queued, "deferred"
            else:
                yield queued, "priced_out" if traded_with[queued.ticks].isdisjoint(queued.periods) else "rationed"


def _passed_over(
    bids: Sequence[QueuedOrder], asks: Sequence[QueuedOrder], matches: Sequence[Match]
) -> set[QueuedOrder]:
    """The asks left although a fitting bid bought from an ask behind them, or could afford them and went short."""
    unsold, passed_over = AskQueues(ask for ask in asks if ask.steps_left), set[QueuedOrder]()
    for bid in bids:
        if bid.steps_left:
            passed_over.update(unsold.remove_affordable(bid))
    for bid, ask, _ in matches:
        for queue in unsold.fitting(bid):
            while queue and queue[0].rank < ask.rank:
                passed_over.add(queue.popleft())
    return passed_over
