"""Choose among the best allocations, so that the result does not depend on how one was found.

The earliest claim gets all that it can of the commodity that it names first, then of the next, and so on. Then comes
the next claim. At clearing prices, the best allocations differ only in how claims mix their equally good bargains.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from marketday.clearing.call.mechanism.either_or.claims import Claim
from marketday.clearing.call.mechanism.either_or.deadline import Deadline
from marketday.clearing.call.mechanism.either_or.network import Network
from marketday.clearing.call.mechanism.either_or.paths import path_to


def serve_earliest_first(claims: Sequence[Claim], prices: list[int], deadline: Deadline) -> None:
    network = Network([tied for claim in claims if (tied := _if_tied(claim, prices))], prices)
    within_reach: dict[int, set[int]] = {}  # Of a commodity, at most. Settling claims only ever narrows it.
    for rank, claim in enumerate(network.claims):
        network.settle(rank)
        dead_ends: dict[int, set[int]] = {}
        for wanted, other in combinations(claim.worth_points, 2):
            # The others must make up for this claim's move, by a path that leads back to where its own arc begins.
            start, goal = (wanted, other) if claim.sign > 0 else (other, wanted)
            while other in claim.held and (start not in within_reach or goal in within_reach[start]):
                deadline.check()
                came_from = _explore(network, start, goal)
                if goal not in came_from:
                    dead_ends[start] = set(came_from)
                    break
                steps = network.shift(path_to(goal, came_from), claim.held[other])
                network.move(rank, other, wanted, steps)
                dead_ends.clear()  # The movers can now go back, which opens ways that were closed.
        within_reach |= dead_ends


def _if_tied(claim: Claim, prices: Sequence[int]) -> Claim | None:
    """The claim with only its best bargains, if it has several. The two share what they hold."""
    gains = claim.gains(prices)
    best = max(gains.values())
    equals = {commodity: claim.worth_points[commodity] for commodity, gain in gains.items() if gain == best}
    return replace(claim, worth_points=equals) if len(equals) > 1 else None


def _explore(network: Network, start: int, goal: int) -> dict[int, int]:
    """Breadth first, until the goal is found: for each other commodity reached, the one before it."""
    if goal in network.arcs_from[start]:
        return {goal: start}
    came_from: dict[int, int] = {}
    waiting = deque([start])
    while waiting:
        here = waiting.popleft()
        for there in network.arcs_from[here]:
            if there not in came_from and there != start:
                came_from[there] = here
                if goal in network.arcs_from[there]:
                    return came_from | {goal: there}
                waiting.append(there)
    return came_from
