"""The limit at which a divisible order that got nothing would have begun to trade, indivisible bids staying put."""

from collections import defaultdict, deque

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, Market, traded_steps

Moves = defaultdict[int, dict[int, int]]
"""From kind to kind, the penalty that is added by passing one step along."""


def entry_ticks(market: Market, deliveries: list[Delivery]) -> dict[GridOrder, int]:
    divisible = [delivery for delivery in deliveries if not delivery.bid.indivisible]
    traded, flowing = traded_steps(deliveries), traded_steps(divisible)
    onward: Moves = defaultdict(dict)
    backward: Moves = defaultdict(dict)
    for bid_kind, wastes in market.waste_points.items():
        for ask_kind, waste in wastes.items():
            onward[ask_kind][bid_kind] = backward[bid_kind][ask_kind] = waste
    for bid, ask, _ in divisible:
        onward[bid.kind][ask.kind] = backward[ask.kind][bid.kind] = -market.waste_points[bid.kind][ask.kind]

    # A step can come from an ask with some left, or from a bid that gives one up; and the reverse for where it can go.
    divisible_orders = [order for order in market.orders if not order.indivisible]
    sources = [order for order in divisible_orders if (flowing[order] if order.buys else traded[order] < order.steps)]
    outlets = [order for order in divisible_orders if (traded[order] < order.steps if order.buys else flowing[order])]
    costs = _least_costs([(order.kind, order.ticks * market.scale) for order in sources], onward)
    losses = _least_costs([(order.kind, -order.ticks * market.scale) for order in outlets], backward)

    prices = {}
    for order in divisible_orders:
        if order.buys and order.kind in costs:
            prices[order] = -(-costs[order.kind] // market.scale)
        elif not order.buys and order.kind in losses:
            prices[order] = -losses[order.kind] // market.scale
    return prices


def _least_costs(starts: list[tuple[int, int]], moves: Moves) -> dict[int, int]:
    """Bellman and Ford's shortest paths. A best assignment has no cycle that saves, so they end."""
    costs = dict(sorted(starts, reverse=True))
    queue, queued = deque(sorted(costs, key=costs.__getitem__)), set(costs)
    while queue:
        kind = queue.popleft()
        queued.remove(kind)
        for other, penalty in moves[kind].items():
            if other not in costs or costs[kind] + penalty < costs[other]:
                costs[other] = costs[kind] + penalty
                if other not in queued:
                    queue.append(other)
                    queued.add(other)
    return costs
