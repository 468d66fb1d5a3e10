"""The four pricing rules: who trades, and at what price."""

from itertools import takewhile
from typing import NamedTuple

from marketday.clearing.call.mechanism.matching import Margin, Queue, clearing_range, total_steps
from marketday.clearing.call.model import CallRules
from marketday.clearing.grid import point_between
from marketday.clearing.rationing import ration, serve_in_turn

Allocation = dict[int, int]
"""The steps that each order gets, by its place in the book. An order that the rule leaves out is not in it."""


class Award(NamedTuple):
    buy_ticks: int
    sell_ticks: int
    allocation: Allocation


def apply_pricing_rule(rules: CallRules, bids: Queue, asks: Queue, margin: Margin) -> Award:
    low, high = clearing_range(bids, asks, margin)
    marginal_bid, marginal_ask = bids[margin.bid_rank], asks[margin.ask_rank]
    match rules.pricing:
        case "uniform":
            price_ticks = point_between(low, high, rules.k)
            return Award(price_ticks, price_ticks, _as_matched(rules, bids, asks, margin))
        case "marginal":
            up_to_the_margin = _ration_long_side(bids[: margin.bid_rank + 1], asks[: margin.ask_rank + 1])
            return Award(marginal_bid.limit_ticks, marginal_ask.limit_ticks, up_to_the_margin)
        case "trade_reduction":
            ahead_of_the_margin = _ration_long_side(bids[: margin.bid_rank], asks[: margin.ask_rank])
            return Award(marginal_bid.limit_ticks, marginal_ask.limit_ticks, ahead_of_the_margin)
        case "two_price":
            return Award(low, high, _as_matched(rules, bids, asks, margin))


def _as_matched(rules: CallRules, bids: Queue, asks: Queue, margin: Margin) -> Allocation:
    buyers = _fill_to_marginal_price(rules, bids, bids[margin.bid_rank].limit_ticks, margin.matched_steps)
    sellers = _fill_to_marginal_price(rules, asks, asks[margin.ask_rank].limit_ticks, margin.matched_steps)
    return buyers | sellers


def _fill_to_marginal_price(rules: CallRules, queue: Queue, marginal_ticks: int, volume_steps: int) -> Allocation:
    """Orders with a better limit are filled, and those at the marginal price share the rest."""
    better = list(takewhile(lambda order: order.limit_ticks != marginal_ticks, queue))
    tied = [order for order in queue if order.limit_ticks == marginal_ticks]
    share = serve_in_turn if rules.ties == "time" else ration
    shares = share(volume_steps - total_steps(better), [order.steps for order in tied])
    return {order.place: order.steps for order in better} | _by_place(tied, shares)


def _ration_long_side(bids: Queue, asks: Queue) -> Allocation:
    volume_steps = min(total_steps(bids), total_steps(asks))
    allocation: Allocation = {}
    for queue in (bids, asks):
        earliest_first = sorted(queue, key=lambda order: order.place)  # Price plays no part in rationing.
        allocation |= _by_place(earliest_first, ration(volume_steps, [order.steps for order in earliest_first]))
    return allocation


def _by_place(orders: Queue, shares: list[int]) -> Allocation:
    return {order.place: steps for order, steps in zip(orders, shares, strict=True)}
