"""What the best assignment adds to a result: its cutting plan, and the workings that the verifier needs."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from marketday.clearing.result import Result
from marketday.clearing.values import Figure, Model


class Cut(NamedTuple):
    """`quantity` of an ask's units, each cut into pieces of these sizes."""

    sell_order: str
    quantity: Decimal
    sizes: tuple[Decimal, ...]


class GradedCut(Model):
    """`quantity` units, each cut into pieces of these sizes."""

    quantity: Figure
    sizes: tuple[Figure, ...]


class GradedDetails(Model):
    cuts: tuple[GradedCut, ...]
    """How the seller is to cut this ask's units."""


@dataclass(frozen=True, kw_only=True)
class AssignmentResult(Result):
    """Of these fields only `cuts` is published: the others would give limits away."""

    cuts: tuple[Cut, ...]
    bound: Decimal
    """The most welfare that the solver has proved possible."""
    rents: Mapping[str, Decimal]
    """Without offcuts, by ask: the dual value of one more unit, with the indivisible bids held in place."""
    vickrey_discounts: Mapping[str, Decimal]
    """By trader, under the pricing rules that use them."""

    def details_as_json(self) -> dict[str, dict[str, Any]]:
        plans: defaultdict[str, list[GradedCut]] = defaultdict(list)
        for ask, quantity, sizes in self.cuts:
            plans[ask].append(GradedCut(quantity=quantity, sizes=sizes))
        return {ask: GradedDetails(cuts=tuple(plan)).model_dump(mode="json") for ask, plan in plans.items()}
