"""The cheapest ways through the network, by Dijkstra's method."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from marketday.clearing.call.mechanism.either_or.network import Network

ALONG, AGAINST = 1, -1


class Search(NamedTuple):
    costs: dict[int, int]
    """By commodity, the gain that movers give up on the cheapest way there, at the network's prices."""
    path: list[int]
    """From the start to the nearest goal, if there is one. No commodity in `costs` is further than that."""


def cheapest_ways(network: Network, start: int, direction: int, is_goal: Callable[[int], bool] | None = None) -> Search:
    """Follow arcs `ALONG` or `AGAINST` their direction, until a goal is reached or no commodity is left."""
    arcs, prices = network.arcs_from if direction == ALONG else network.arcs_into, network.prices
    costs: dict[int, int] = {}
    best, came_from, waiting = {start: 0}, {}, [(0, 0, start)]
    turns = count(1)  # Among equal costs, first come is first served: a longer path could shift a step to and fro.
    goal, to_goal = None, float("inf")
    while waiting and waiting[0][0] < to_goal:
        cost, _, here = heappop(waiting)
        if here in costs:
            continue
        costs[here] = cost
        cost -= direction * prices[here]
        for there, loss in arcs[here].items():
            further = cost + loss + direction * prices[there]
            if further < to_goal and further < best.get(there, to_goal):
                best[there], came_from[there] = further, here
                if is_goal and is_goal(there):
                    goal, to_goal = there, further
                else:
                    heappush(waiting, (further, next(turns), there))
    if goal is None:
        return Search(costs, [])
    costs[goal], path = best[goal], [goal]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return Search(costs, path[::-1])
