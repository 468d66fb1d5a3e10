"""A call market by number of traders: honest bids under `trade_reduction`, against shaded ones under `marginal`."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import Annotated, Any

from pydantic import Field

from marketday.clearing.values import plain
from marketday.simulation.experiments.outcomes import efficiency_row, measure_outcome
from marketday.simulation.experiments.report import Plot, Report, Row
from marketday.simulation.experiments.scenario import (
    Count,
    Draws,
    Measures,
    Range,
    Scenario,
    Several,
    clear_orders,
    in_cents,
)

_BEST = "uniform"


class CutFlowers(Scenario[int]):
    name = "cut-flowers"

    draws: Draws = 400
    traders_a_side: Several[Count] = (10, 30, 50, 100)
    values: Range = Range.of(100, 150)
    costs: Range = Range.of(90, 140)
    bid_quantities: Range = Range.of(4, 10)
    ask_quantities: Range = Range.of(8, 14)
    shadings: Annotated[tuple[Range, ...], Field(max_length=6)] = (Range.of(1, 10), Range.of(10, 20), Range.of(20, 30))
    """Under `marginal`, how far each bid lies below its value, and each ask above its cost."""

    def cases(self) -> Sequence[int]:
        return self.traders_a_side

    def measure(self, case: int, rng: Random) -> Measures:
        sides = (("buy", self.values, self.bid_quantities), ("sell", self.costs, self.ask_quantities))
        honest = [
            {"id": f"{side}-{n}", "side": side, "price": in_cents(worth.draw(rng)), "quantity": size.draw_quantity(rng)}
            for side, worth, size in sides
            for n in range(case)
        ]
        truth, best = clear_orders({"pricing": _BEST}, honest)
        measures = measure_outcome(_BEST, truth, best)
        for label, shading in self._treatments().items():
            orders = [_shaded(order, shading.draw(rng)) for order in honest] if shading else honest
            _, result = clear_orders({"pricing": "marginal" if shading else "trade_reduction"}, orders)
            measures |= measure_outcome(label, truth, result)
        return measures

    def report(self, means: Mapping[int, Measures]) -> Report:
        rows: list[Row] = [
            {"traders_a_side": traders, **efficiency_row(label, _BEST, mean)}
            for traders, mean in means.items()
            for label in self._treatments()
        ]
        note = "Gains are at true values. Efficiency is mean welfare, the operator's balance included, over the best."
        plot = Plot("traders_a_side", "efficiency_percent", ("rule",))
        return Report("Cut flowers: efficiency by number of traders", rows, plot, (note,))

    def _treatments(self) -> dict[str, Range | None]:
        shaded = {f"marginal, shaded {plain(by.low)}-{plain(by.high)}": by for by in self.shadings}
        return {"trade_reduction": None, **shaded}


def _shaded(order: dict[str, Any], by: float) -> dict[str, Any]:
    return order | {"price": in_cents(float(order["price"]) + (-by if order["side"] == "buy" else by))}
