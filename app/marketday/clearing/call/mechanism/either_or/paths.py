"""The cheapest ways through the network, by Dijkstra's method."""

from collections.abc import Callable, Mapping
from heapq import heappop, heappush
from itertools import count
from math import inf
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
    least_loss = [inf] * len(prices)
    least_loss[start] = 0
    costs: dict[int, int] = {}
    came_from: dict[int, int] = {}
    turns = count()  # Among equal costs, first come is first served: a longer path could shift one step to and fro.
    waiting = [(0, next(turns), start, 0)]
    while waiting:
        cost, _, here, loss_so_far = heappop(waiting)
        if here in costs:
            continue
        costs[here] = cost
        if is_goal and is_goal(here):
            return Search(costs, path_to(here, came_from))
        for there, loss in arcs[here].items():
            if loss_so_far + loss < least_loss[there]:
                least_loss[there], came_from[there] = loss_so_far + loss, here
                further = loss_so_far + loss + direction * (prices[there] - prices[start])
                if further == cost and is_goal and is_goal(there):  # Nothing that waits can be nearer.
                    return Search(costs | {there: cost}, path_to(there, came_from))
                heappush(waiting, (further, next(turns), there, loss_so_far + loss))
    return Search(costs, [])


def path_to(goal: int, came_from: Mapping[int, int]) -> list[int]:
    """From the one commodity that came from no other."""
    path = [goal]
    while path[-1] in came_from:
        path.append(came_from[path[-1]])
    return path[::-1]
