"""Find an allocation with the most welfare, and then the most volume.

Every claim takes its best bargain at some first prices. Wherever demand and supply then differ, prices move just far
enough for a claim to give way, until they agree everywhere. This is the method of successive shortest paths. It counts
in Python's integers: a price of 10^18 ticks is allowed, and sums of them overflow a library's flow solver.
"""

import random
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from heapq import nlargest

from marketday.clearing.call.mechanism.either_or.claims import UNFILLED, Claim
from marketday.clearing.call.mechanism.either_or.deadline import Deadline
from marketday.clearing.call.mechanism.either_or.network import Network
from marketday.clearing.call.mechanism.either_or.paths import AGAINST, ALONG, cheapest_ways

_CLAIMS_TO_ONE_SAMPLED = 4


def allocate(claims: Sequence[Claim], commodity_count: int, deadline: Deadline) -> Network:
    """Set what each claim holds. The network's prices clear, which proves that nothing is better."""
    prices = _first_prices(claims, commodity_count, deadline)
    excess_demand = [0] * len(prices)
    for claim in claims:
        gains, steps = claim.gains(prices), claim.steps
        best = max(gains, key=gains.__getitem__)
        claim.held = {best: steps}
        excess_demand[best] += claim.sign * steps
    network = Network(claims, prices)
    # All excess demand goes before any excess supply. In turns, the two could pass one step to and fro without end.
    for direction in (ALONG, AGAINST):
        waiting = deque(range(commodity_count))
        while waiting:
            if direction * excess_demand[commodity := waiting.popleft()] > 0:
                deadline.check()
                _reduce_excess(network, commodity, direction, excess_demand)
                waiting.append(commodity)
    return network


def _first_prices(claims: Sequence[Claim], commodity_count: int, deadline: Deadline) -> list[int]:
    """Those that clear a sample of the claims. They save time, and have no bearing on the result."""
    if len(claims) <= commodity_count:
        return [0] * (commodity_count + 1)
    return allocate(_sample(claims), commodity_count, deadline).prices


def _sample(claims: Sequence[Claim]) -> list[Claim]:
    """By priority sampling: the larger a claim, the surer its place, and a small one stands for others like it."""
    rng = random.Random(0)
    priorities = {claim: claim.steps / (1 - rng.random()) for claim in claims}
    *chosen, first_left_out = nlargest(len(claims) // _CLAIMS_TO_ONE_SAMPLED + 1, claims, key=priorities.__getitem__)
    least_steps = int(priorities[first_left_out])
    return [replace(claim, steps_by_place={0: max(claim.steps, least_steps)}) for claim in chosen]


def _reduce_excess(network: Network, start: int, direction: int, excess_demand: list[int]) -> None:
    """Shift excess demand to where it costs least, and raise prices on the way. For excess supply, the reverse."""
    costs, path = cheapest_ways(
        network, start, direction, lambda there: there == UNFILLED or direction * excess_demand[there] < 0
    )
    goal = path[-1]
    for commodity, cost in costs.items():
        network.prices[commodity] += direction * (costs[goal] - cost)
    most_steps = min(abs(excess_demand[end]) for end in (start, goal) if end != UNFILLED)
    steps = network.shift(path[::direction], most_steps)
    excess_demand[start] -= direction * steps
    excess_demand[goal] += direction * steps
