"""The ways in which claims can move between commodities.

An arc from one commodity to another shifts a step of excess demand along it: a buyer moves from the first to the
second, or a seller from the second to the first. Its loss is the worth that the mover gives up. While every claim
holds only its best bargains, no arc's loss is less than the first price less the second.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise

from marketday.clearing.call.mechanism.either_or.claims import Claim


class Network:
    """Claims are known by their rank in `claims`. Of the movers on an arc, the one that loses least goes first."""

    def __init__(self, claims: Sequence[Claim], prices: list[int]) -> None:
        self.claims = claims
        self.prices = prices
        """In points, by commodity."""
        self.arcs_from: list[dict[int, int]] = [{} for _ in prices]
        """By the commodity at its other end, each arc's least loss."""
        self.arcs_into: list[dict[int, int]] = [{} for _ in prices]
        self._movers: list[dict[int, list[tuple[int, int]]]] = [{} for _ in prices]
        """Heaps of (loss, -rank), so that the latest of equals moves. Only the top is sure to be able to."""
        self._settled: set[int] = set()
        for rank, claim in enumerate(claims):
            for commodity in claim.held:
                self._open_arcs(rank, commodity)

    def shift(self, path: Sequence[int], most_steps: int) -> int:
        """Shift as many steps along a path as the first mover on each arc can, and say how many."""
        moves = [self._first_move(tail, head) for tail, head in pairwise(path)]
        steps = min(most_steps, *(self.claims[rank].held[source] for rank, source, _ in moves))
        for rank, source, target in moves:
            self.move(rank, source, target, steps)
        return steps

    def move(self, rank: int, source: int, target: int, steps: int) -> None:
        held = self.claims[rank].held
        held[target] = held.get(target, 0) + steps
        held[source] -= steps
        if held[target] == steps and rank not in self._settled:
            self._open_arcs(rank, target)
        if not held[source]:
            del held[source]
            self._close_arcs(rank, source)

    def settle(self, rank: int) -> None:
        """No path moves this claim again."""
        self._settled.add(rank)
        for commodity in self.claims[rank].held:
            self._close_arcs(rank, commodity)

    def _first_move(self, tail: int, head: int) -> tuple[int, int, int]:
        rank = -self._movers[tail][head][0][1]
        return (rank, tail, head) if self.claims[rank].sign > 0 else (rank, head, tail)

    def _arcs_of(self, rank: int, source: int) -> Iterator[tuple[int, int, int]]:
        claim = self.claims[rank]
        worth = claim.worth_points[source]
        for target, other_worth in claim.worth_points.items():
            if target != source:
                yield (source, target, worth - other_worth) if claim.sign > 0 else (target, source, worth - other_worth)

    def _open_arcs(self, rank: int, source: int) -> None:
        for tail, head, loss in self._arcs_of(rank, source):
            movers = self._movers[tail].setdefault(head, [])
            heappush(movers, (loss, -rank))
            self.arcs_from[tail][head] = self.arcs_into[head][tail] = movers[0][0]

    def _close_arcs(self, rank: int, source: int) -> None:
        for tail, head, _ in self._arcs_of(rank, source):
            movers = self._movers[tail].get(head)
            if not movers or movers[0][1] != -rank:
                continue
            while movers and not self._can_move(*self._first_move(tail, head)[:2]):
                heappop(movers)
            if movers:
                self.arcs_from[tail][head] = self.arcs_into[head][tail] = movers[0][0]
            else:
                del self.arcs_from[tail][head], self.arcs_into[head][tail]

    def _can_move(self, rank: int, source: int) -> bool:
        return source in self.claims[rank].held and rank not in self._settled
