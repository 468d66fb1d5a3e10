"""Round flows to whole steps: each route down or up, and each order's total kept as near as its maximum allows."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Flags, Floats, sums_by
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.linear import Programme
from marketday.clearing.blend.mechanism.problem import Problem
from marketday.clearing.blend.model import BlendRules

_WHOLE = 2e-4
"""A flow this near to a whole number of steps is that number."""


@dataclass
class Delivery:
    bid: int
    lot: int
    factor: Decimal
    ticks: int
    """The delivered price."""
    exact_steps: float
    steps: int

    @property
    def rest(self) -> float:
        return self.exact_steps - self.steps


def round_flows(
    rules: BlendRules, problem: Problem, flows: Floats, lot_ticks: list[int], deadline: Deadline
) -> list[Delivery]:
    """The deliveries of at least one step, by bid and then by lot."""
    by_bid: list[list[Delivery]] = [[] for _ in problem.bids]
    for bid, lot in np.argwhere(flows).tolist():
        factor, steps = problem.bids[bid].rating(problem.lots[lot].id).factor, flows[bid, lot] * problem.units[bid, lot]
        ticks = lot_ticks[lot] + int(problem.freight.ticks[bid, lot])
        by_bid[bid].append(Delivery(bid, lot, factor, ticks, steps, int(steps + _WHOLE)))
    for bid, own in enumerate(by_bid):
        while _room(problem, bid, own) < 0:
            min((delivery for delivery in own if delivery.steps), key=lambda delivery: delivery.rest).steps -= 1

    if split := [delivery for own in by_bid for delivery in own if delivery.rest > _WHOLE]:
        for delivery, up in zip(split, _choose_round_ups(problem, by_bid, split, deadline), strict=True):
            delivery.steps += int(up)
        _top_up(problem, by_bid)
    for order, own in zip(problem.bids, by_bid, strict=True):
        _keep_within(problem.grid.units(order.most_owed(rules)), own)
    return [delivery for own in by_bid for delivery in own if delivery.steps]


def _room(problem: Problem, bid: int, own: list[Delivery]) -> Decimal:
    """The standard steps that a bid can still take."""
    return problem.bids[bid].maximum / problem.grid.step - sum(delivery.factor * delivery.steps for delivery in own)


def _choose_round_ups(
    problem: Problem, by_bid: list[list[Delivery]], split: list[Delivery], deadline: Deadline
) -> Flags:
    """A flow problem, so its vertex is whole. Orders get their whole steps first, then the largest rests go up."""
    lot_count, count = len(problem.lots), len(problem.order_rows)
    ends = np.array([(delivery.lot, lot_count + delivery.bid) for delivery in split]).ravel()
    rests = np.array([delivery.rest for delivery in split])
    owed = sums_by(ends, rests.repeat(2), count)
    most = np.minimum(np.ceil(owed - _WHOLE), _steps_that_fit(problem, by_bid))
    whole = np.minimum(np.floor(owed + _WHOLE), most)

    programme = Programme(deadline, rows=count)
    routes = sparse.csc_array((np.ones(len(ends)), ends, np.arange(0, len(ends) + 1, 2)), shape=(count, len(split)))
    ups = programme.add_columns(routes, (0.5 - rests.round(3)) * 1e-3, 0, 1)
    totals, numbers = -sparse.eye_array(count, format="csc"), np.arange(count)
    programme.add_columns(totals, np.where(numbers < lot_count, -10.0, -100.0), 0, whole)
    earlier_first = (numbers - count) * 1e-3 / count
    programme.add_columns(totals, 0.5 - (owed - whole).round(3) + earlier_first, 0, most - whole)
    programme.solve()
    return programme.values[ups] > 0.5


def _unsold_steps(problem: Problem, by_bid: list[list[Delivery]]) -> list[int]:
    unsold = [problem.grid.steps(lot.maximum) for lot in problem.lots]
    for own in by_bid:
        for delivery in own:
            unsold[delivery.lot] -= delivery.steps
    return unsold


def _steps_that_fit(problem: Problem, by_bid: list[list[Delivery]]) -> list[int]:
    """How many more steps each order can take, whichever of its routes they come by."""
    fitting = _unsold_steps(problem, by_bid)
    for bid, own in enumerate(by_bid):
        factors = sorted((delivery.factor for delivery in own if delivery.rest > _WHOLE), reverse=True)
        room = _room(problem, bid, own)
        fitting.append(sum(total <= room for total in accumulate(factors)))
    return fitting


def _top_up(problem: Problem, by_bid: list[list[Delivery]]) -> None:
    """A bid with unequal factors may still be owed a step of a lot that counts for little."""
    unsold = _unsold_steps(problem, by_bid)
    lot_rests = [0.0] * len(unsold)
    for own in by_bid:
        for delivery in own:
            lot_rests[delivery.lot] += delivery.rest
    for bid, own in enumerate(by_bid):
        for delivery in sorted(own, key=lambda delivery: -delivery.rest):
            wanted = min(delivery.rest, lot_rests[delivery.lot]) > _WHOLE and sum(other.rest for other in own) > 0.5
            if wanted and unsold[delivery.lot] and delivery.factor <= _room(problem, bid, own):
                delivery.steps += 1
                unsold[delivery.lot] -= 1
                lot_rests[delivery.lot] -= 1


def _keep_within(most_units: int, own: list[Delivery]) -> None:
    """Rounding up a dear part of a recipe must not take a buyer past what their credit was checked for."""
    for delivery in sorted(own, key=lambda delivery: -delivery.ticks):
        if delivery.rest < 0 and sum(other.ticks * other.steps for other in own) > most_units:
            delivery.steps -= 1
