"""What the best assignment adds to a result: its cutting plan, and the workings that the verifier needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from marketday.clearing.result import Result
from marketday.clearing.values import plain


class Cut(NamedTuple):
    """`quantity` of an ask's units, each cut into pieces of these sizes."""

    sell_order: str
    quantity: Decimal
    sizes: tuple[Decimal, ...]

    def as_json(self) -> dict[str, Any]:
        sizes = [plain(size) for size in self.sizes]
        return {"sell_order": self.sell_order, "quantity": plain(self.quantity), "sizes": sizes}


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

    def as_json(self) -> dict[str, Any]:
        return super().as_json() | ({"cuts": [cut.as_json() for cut in self.cuts]} if self.cuts else {})
