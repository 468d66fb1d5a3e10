"""The limit at which a divisible order that got nothing would have begun to trade, indivisible bids staying put."""

from collections import defaultdict, deque

from marketday.clearing.graded.mechanism.market import Delivery, Entry, Market, traded_steps

Moves = defaultdict[int, dict[int, int]]
"""From kind to kind, the penalty that is added by passing one step along."""


def entry_ticks(market: Market, deliveries: list[Delivery]) -> dict[Entry, int]:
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
    orders = [entry for entry in market.entries if not entry.indivisible]
    sources = [entry for entry in orders if (flowing[entry] if entry.buys else traded[entry] < entry.steps)]
    outlets = [entry for entry in orders if (traded[entry] < entry.steps if entry.buys else flowing[entry])]
    costs = _least_costs([(entry.kind, entry.ticks * market.scale) for entry in sources], onward)
    losses = _least_costs([(entry.kind, -entry.ticks * market.scale) for entry in outlets], backward)

    prices = {}
    for entry in orders:
        if entry.buys and entry.kind in costs:
            prices[entry] = -(-costs[entry.kind] // market.scale)
        elif not entry.buys and entry.kind in losses:
            prices[entry] = -losses[entry.kind] // market.scale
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
