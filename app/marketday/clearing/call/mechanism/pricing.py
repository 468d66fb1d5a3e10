"""The four pricing rules: who trades, and at what price."""

from typing import NamedTuple

from marketday.clearing.call.mechanism.matching import Margin, Queue, clearing_range
from marketday.clearing.call.model import CallRules
from marketday.clearing.grid import point_between
from marketday.clearing.rationing import ration, serve_in_turn


class Award(NamedTuple):
    """One side's price, and the steps for each rank that is admitted to trade. Later ranks get nothing."""

    price_ticks: int
    steps: list[int]


def award(rules: CallRules, bids: Queue, asks: Queue, margin: Margin) -> tuple[Award, Award]:
    """What the buyers get, and what the sellers get."""
    match rules.pricing:
        case "uniform":
            buy_ticks = sell_ticks = point_between(*clearing_range(bids, asks, margin), rules.k)
        case "two_price":
            buy_ticks, sell_ticks = clearing_range(bids, asks, margin)
        case "marginal":
            return _at_marginal_prices(bids, asks, margin, margin.bid + 1, margin.ask + 1)
        case "trade_reduction":
            return _at_marginal_prices(bids, asks, margin, margin.bid, margin.ask)
    return (
        Award(buy_ticks, _as_matched(rules, bids, margin.bid, margin.steps)),
        Award(sell_ticks, _as_matched(rules, asks, margin.ask, margin.steps)),
    )


def _as_matched(rules: CallRules, queue: Queue, marginal_rank: int, volume: int) -> list[int]:
    """Keener orders are filled, and those at the marginal price share the rest."""
    tied = queue.ranks_at(queue.ticks[marginal_rank])
    share = serve_in_turn if rules.ties == "time" else ration
    rest = volume - queue.steps_ahead_of(tied.start)
    return queue.steps[: tied.start] + share(rest, queue.steps[tied.start : tied.stop])


def _at_marginal_prices(bids: Queue, asks: Queue, margin: Margin, buyers: int, sellers: int) -> tuple[Award, Award]:
    """The first so many buyers and sellers trade, and the long side is rationed."""
    volume = min(bids.steps_ahead_of(buyers), asks.steps_ahead_of(sellers))
    return (
        Award(bids.ticks[margin.bid], _ration_first(bids, buyers, volume)),
        Award(asks.ticks[margin.ask], _ration_first(asks, sellers, volume)),
    )


def _ration_first(queue: Queue, count: int, volume: int) -> list[int]:
    """Price plays no part in rationing, so the orders go back into the book's order for it."""
    earliest_first = sorted(range(count), key=queue.places.__getitem__)
    shares = dict(zip(earliest_first, ration(volume, [queue.steps[rank] for rank in earliest_first]), strict=True))
    return [shares[rank] for rank in range(count)]
