"""How much of the best assignment's welfare the graded book mechanisms keep."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from random import Random
from typing import Annotated, Any

from pydantic import Field

from marketday.clearing.graded.model import BOOK_PRICINGS
from marketday.clearing.values import NonNegative, Share
from marketday.simulation.experiments.outcomes import efficiency_row, measure_outcome
from marketday.simulation.experiments.report import Plot, Report, Row
from marketday.simulation.experiments.scenario import (
    Count,
    Draws,
    Measures,
    Range,
    Scenario,
    Several,
    Whole,
    clear_orders,
    in_cents,
)

_BEST = "contribution"


class GradedBooks(Scenario[int]):
    name = "graded-books"

    draws: Draws = 100
    traders_a_side: Several[Count] = (10, 30, 100)
    grades: Annotated[Whole, Field(ge=1, le=20)] = 4
    """Each ask has one, and each bid needs one or better."""
    grade_premium: Annotated[NonNegative, Field(le=1000)] = Decimal(1)
    """What each grade above the lowest adds to a value and to a cost."""
    values: Range = Range.of(10, 15)
    costs: Range = Range.of(9, 14)
    bid_quantities: Range = Range.of(4, 10)
    ask_quantities: Range = Range.of(8, 14)
    indivisible_share: Share = Decimal(0)

    def cases(self) -> Sequence[int]:
        return self.traders_a_side

    def measure(self, case: int, rng: Random) -> Measures:
        orders = [self._order(side, number, rng) for side in ("buy", "sell") for number in range(case)]
        measures: dict[str, float] = {}
        for pricing in (_BEST, *BOOK_PRICINGS):
            book, result = clear_orders({"format": "graded", "pricing": pricing}, orders)
            measures |= measure_outcome(pricing, book, result)
        return measures

    def _order(self, side: str, number: int, rng: Random) -> dict[str, Any]:
        grade = rng.randrange(self.grades)
        worth, size = (self.values, self.bid_quantities) if side == "buy" else (self.costs, self.ask_quantities)
        price = in_cents(worth.draw(rng) + grade * float(self.grade_premium))
        order = {"id": f"{side}-{number}", "side": side, "price": price, "quantity": size.draw_quantity(rng)}
        if side == "sell":
            return order | {"attributes": {"grade": grade}}
        return order | {
            "requires": {"grade": {"at_least": grade}},
            "indivisible": rng.random() < self.indivisible_share,
        }

    def report(self, means: Mapping[int, Measures]) -> Report:
        rows: list[Row] = [
            {"traders_a_side": traders, **efficiency_row(pricing, _BEST, mean)}
            for traders, mean in means.items()
            for pricing in (_BEST, *BOOK_PRICINGS)
        ]
        note = f"All bid honestly. Efficiency is mean welfare over that of the best assignment, which {_BEST} trades."
        plot = Plot("traders_a_side", "efficiency_percent", ("rule",))
        return Report("Graded goods: book mechanisms against the best assignment", rows, plot, (note,))
