"""Verify that an assignment can be cut from the goods on offer, and that it is the best."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from decimal import Decimal

from marketday.clearing.graded.checks.goods import Goods
from marketday.clearing.graded.result import AssignmentResult
from marketday.clearing.result import ZERO


def check_cuts(goods: Goods, result: AssignmentResult) -> Iterator[str]:
    if not goods.rules.offcuts:
        if result.cuts:
            yield "This market does not cut units."
        return
    spare: defaultdict[tuple[str, Decimal], Decimal] = defaultdict(Decimal)
    for ask_id, quantity, sizes in result.cuts:
        if quantity <= 0 or quantity % goods.rules.quantity_step or not 0 < sum(sizes) <= goods.sizes.get(ask_id, ZERO):
            yield f"{ask_id}: its units cannot be cut like that."
        for size in sizes:
            spare[ask_id, size] += quantity
    for bid, ask, trade in goods.parties(result):
        spare[ask.id, goods.piece(bid, ask)] -= trade.quantity
    for (ask_id, _), quantity in spare.items():
        if quantity:
            yield f"{ask_id}: the pieces that it sells are not those that are cut."


def check_optimal(goods: Goods, result: AssignmentResult) -> Iterator[str]:
    if result.welfare != result.bound:
        yield "The welfare is not the solver's bound."
    if not goods.rules.offcuts and result.welfare != _dual_bound(goods, result):
        yield "The divisible bids are not shown to be served in the best way."


def _dual_bound(goods: Goods, result: AssignmentResult) -> Decimal:
    """A ceiling on welfare with the indivisible bids where they are.

    Charge any rent of 0 or more on each ask. No assignment can gain more than all the rents, plus what each bid would
    gain after rent from its best ask. So a result that reaches this sum is the best, however the rents were found.
    """
    rents = {ask.id: max(ZERO, result.rents.get(ask.id, ZERO)) for ask in goods.asks}
    bound = sum((ask.quantity * rents[ask.id] for ask in goods.asks), ZERO)
    for bid, ask, trade in goods.parties(result):
        if bid.indivisible:
            bound += trade.quantity * (goods.gain(bid, ask) - rents[ask.id])

    dearest_first = sorted(goods.asks, key=lambda ask: ask.price + rents[ask.id], reverse=True)
    best_of_each_kind = {frozenset(goods.levels[ask.id].items()): ask for ask in dearest_first}.values()
    least_costs: dict[Hashable, Decimal | None] = {}
    for bid in goods.bids:
        if bid.indivisible:
            continue
        if (tests := goods.tests[bid.id]) not in least_costs:
            costs = (
                bid.price - goods.gain(bid, ask) + rents[ask.id] for ask in best_of_each_kind if goods.meets(bid, ask)
            )
            least_costs[tests] = min(costs, default=None)
        if (cost := least_costs[tests]) is not None:
            bound += bid.quantity * max(ZERO, bid.price - cost)
    return bound
