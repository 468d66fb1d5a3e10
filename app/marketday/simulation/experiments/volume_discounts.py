"""The same sellers quoting tiers in a discount market, or one flat price in a call market."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from random import Random
from typing import Annotated, Any

from pydantic import Field

from marketday.clearing.values import Share
from marketday.simulation.experiments.outcomes import measure_outcome, outcome_row, welfare_percent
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

_RULES = {
    "flat, trade_reduction": {"format": "call", "pricing": "trade_reduction"},
    "flat, uniform": {"format": "call", "pricing": "uniform"},
    "tiers, trade_reduction": {"format": "discount", "pricing": "trade_reduction"},
    "tiers, balanced": {"format": "discount", "pricing": "balanced"},
}
_BASELINE = "flat, trade_reduction"
_TIERS = 3


class VolumeDiscounts(Scenario[int]):
    name = "volume-discounts"

    draws: Draws = 200
    sellers: Several[Count] = (3, 5, 10, 30)
    buyers_per_seller: Annotated[Whole, Field(ge=1, le=6)] = 4
    values: Range = Range.of(8, 12)
    list_prices: Range = Range.of(8, 12)
    bid_quantities: Range = Range.of(5, 25)
    tier_size: Count = 20
    """A seller has three tiers of this many units."""
    deepest_discount: Share = Decimal("0.2")
    """How far a seller's cost a unit lies below its list price in its top tier. The middle one has half of that."""

    def cases(self) -> Sequence[int]:
        return self.sellers

    def measure(self, case: int, rng: Random) -> Measures:
        bids = [self._bid(number, rng) for number in range(case * self.buyers_per_seller)]
        tiered = [self._ask(number, rng) for number in range(case)]
        # Not knowing how much it will sell, a seller with one price must ask what covers its smallest sale.
        flat = [
            {"id": ask["id"], "side": "sell", "price": ask["tiers"][0]["price"], "quantity": ask["tiers"][-1]["to"]}
            for ask in tiered
        ]
        asks = {"call": flat, "discount": tiered}
        cleared = {label: clear_orders(rules, bids + asks[rules["format"]]) for label, rules in _RULES.items()}
        truth, _ = cleared["tiers, balanced"]
        measures: dict[str, float] = {}
        for label, (_, result) in cleared.items():
            measures |= measure_outcome(label, truth, result)
        return measures

    def _bid(self, number: int, rng: Random) -> dict[str, Any]:
        price, quantity = in_cents(self.values.draw(rng)), self.bid_quantities.draw_quantity(rng)
        return {"id": f"buy-{number}", "side": "buy", "price": price, "quantity": quantity}

    def _ask(self, number: int, rng: Random) -> dict[str, Any]:
        list_price, cut = self.list_prices.draw(rng), float(self.deepest_discount) / (_TIERS - 1)
        tiers = [
            {
                "from": n * self.tier_size + 1,
                "to": (n + 1) * self.tier_size,
                "price": in_cents(list_price * (1 - n * cut)),
            }
            for n in range(_TIERS)
        ]
        return {"id": f"sell-{number}", "side": "sell", "tiers": tiers}

    def report(self, means: Mapping[int, Measures]) -> Report:
        rows: list[Row] = [
            {
                "sellers": sellers,
                **outcome_row(label, mean, "welfare"),
                "welfare_index": welfare_percent(label, _BASELINE, mean),
            }
            for sellers, mean in means.items()
            for label in _RULES
        ]
        note = f"Every rule is scored at the sellers' true, tiered costs. The index is 100 for {_BASELINE}."
        plot = Plot("sellers", "welfare_index", ("rule",))
        return Report("Volume discounts against flat prices", rows, plot, (note,))
