"""Who delivers to whom, where any seller's goods will do for any buyer."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

OrderSteps = tuple[int, int]
"""An order's place in the book, and the steps that it trades."""


def pair_off(buyers: Iterable[OrderSteps], sellers: Iterable[OrderSteps]) -> Iterator[tuple[int, int, int]]:
    """Yield (buyer, seller, steps) for two sides whose steps add up to the same.

    Equal quantities pair first, then the largest with the largest. Every delivery finishes an order, so there
    are fewer deliveries than orders. (The very fewest is a subset-sum problem, and not worth a solver.)
    """
    sellers_of: defaultdict[int, list[int]] = defaultdict(list)
    for seller, steps in reversed(list(sellers)):
        sellers_of[steps].append(seller)
    other_buyers = []
    for buyer, steps in buyers:
        if equals := sellers_of.get(steps):
            yield buyer, equals.pop(), steps
        else:
            other_buyers.append((buyer, steps))

    other_sellers = [(seller, steps) for steps in sorted(sellers_of) for seller in sellers_of[steps]]
    seller = stock = 0
    for buyer, need in sorted(other_buyers, key=lambda order_steps: -order_steps[1]):
        while need:
            if not stock:
                seller, stock = other_sellers.pop()
            steps = min(need, stock)
            yield buyer, seller, steps
            need -= steps
            stock -= steps
