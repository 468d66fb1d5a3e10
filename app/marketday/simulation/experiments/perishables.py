"""A perishable market with hourly clearings, in which each side follows one strategy."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import product
from random import Random
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, StrictBool

from marketday.clearing.book import Side
from marketday.clearing.values import Model, Share, plain
from marketday.simulation.experiments.report import Plot, Report, Row
from marketday.simulation.experiments.scenario import (
    Draws,
    Measures,
    Price,
    Scenario,
    Several,
    Whole,
    clear_orders,
    in_cents,
    percent,
    ratio,
)
from marketday.simulation.strategies import OrderAge, Strategy, limit_price

_START = datetime(2027, 1, 1, tzinfo=UTC)
_DAY_HOURS = _HARVEST_HOURS = 24
_LIFE_HOURS: dict[Side, int] = {"sell": 48, "buy": 24}
_RETAIL_MARKUP = 2
"""A buyer resells for this many times its budget."""


class MeanValues(Model):
    cost: Price
    budget: Price

    def __str__(self) -> str:
        return f"cost {plain(self.cost)}, budget {plain(self.budget)}"


class Case(NamedTuple):
    market: MeanValues
    policy: str
    sellers: Strategy
    buyers: Strategy


@dataclass
class _Order:
    """One unit."""

    id: str
    side: Side
    worth: float
    arrives: int
    penalties: Decimal = Decimal(0)

    @property
    def expires(self) -> int:
        return self.arrives + _LIFE_HOURS[self.side]


class Perishables(Scenario[Case]):
    name = "perishables"

    draws: Draws = 2
    days: Annotated[Whole, Field(ge=1, le=366)] = 44
    traders_a_side: Annotated[Whole, Field(ge=1, le=100)] = 5
    markets: Several[MeanValues] = (
        MeanValues(cost=Decimal(66), budget=Decimal(55)),
        MeanValues(cost=Decimal(55), budget=Decimal(66)),
    )
    spread: Share = Decimal("0.2")
    """A side's costs or budgets are evenly spaced, up to this share above and below their mean."""
    margin: Share = Decimal("0.2")
    penalty: StrictBool = True
    due_times: StrictBool = True
    """Whether each bid is due when it expires, as in the paper. Otherwise any harvest will do for it."""
    policies: Several[Literal["deferred", "standard"]] = ("deferred", "standard")
    sellers: Several[Strategy] = ("modest", "truthful", "modest_after_harvest", "conceding", "erratic")
    buyers: Several[Literal["truthful", "shaded", "conceding", "erratic"]] = ("conceding", "truthful", "erratic")

    def cases(self) -> Sequence[Case]:
        return [Case(*parts) for parts in product(self.markets, self.policies, self.sellers, self.buyers)]

    def measure(self, case: Case, rng: Random) -> Measures:
        arrivals = self._arrivals(case.market, rng)
        totals = dict.fromkeys(("sold", "turnover", "resale", "penalties"), 0.0)
        live: list[_Order] = []
        for hour in range(self.days * _DAY_HOURS + _LIFE_HOURS["sell"]):
            live = [order for order in live + arrivals[hour] if order.expires >= hour]
            if len({order.side for order in live}) == 2:
                live = self._clear(case, live, hour, rng, totals)
        costs = sum(order.worth for orders in arrivals.values() for order in orders if order.side == "sell")
        payoffs = {
            "sellers": totals["turnover"] - costs,
            "buyers": totals["resale"] - totals["turnover"] - totals["penalties"],
        }
        return totals | payoffs

    def _arrivals(self, market: MeanValues, rng: Random) -> defaultdict[int, list[_Order]]:
        """By hour: one order a day from each trader."""
        arrivals, last = defaultdict(list), self.traders_a_side - 1
        means: dict[Side, Decimal] = {"sell": market.cost, "buy": market.budget}
        for day, side, trader in product(range(self.days), means, range(self.traders_a_side)):
            worth = float(means[side]) * (1 + float(self.spread) * (2 * trader - last) / max(last, 1))
            hour = day * _DAY_HOURS + rng.randrange(_DAY_HOURS)
            arrivals[hour].append(_Order(f"{side}-{trader}-{day}", side, worth, hour))
        return arrivals

    def _clear(self, case: Case, live: list[_Order], hour: int, rng: Random, totals: dict[str, float]) -> list[_Order]:
        """Add one clearing to the totals, and give the orders that it leaves."""
        rules = {"format": "perishable", "policy": case.policy, "penalty": self.penalty}
        entries = [self._entry(case, order, hour, rng) for order in live]
        _, result = clear_orders(rules, entries, at=_time(hour), next_at=_time(hour + 1))
        for order, fill in zip(live, result.fills, strict=True):
            order.penalties += fill.fee
            if fill.quantity and order.side == "buy":
                totals["sold"] += 1
                totals["turnover"] += float(fill.amount)
                totals["resale"] += _RETAIL_MARKUP * order.worth
        totals["penalties"] += float(result.operator_balance)
        return [order for order, fill in zip(live, result.fills, strict=True) if not fill.quantity]

    def _entry(self, case: Case, order: _Order, hour: int, rng: Random) -> dict[str, Any]:
        harvest = order.arrives + _HARVEST_HOURS
        age = OrderAge((order.expires - hour) / _LIFE_HOURS[order.side], harvested=hour >= harvest)
        strategy = case.buyers if order.side == "buy" else case.sellers
        price = in_cents(limit_price(strategy, order.side, order.worth, age, rng, float(self.margin)))
        entry = {"id": order.id, "side": order.side, "price": price, "quantity": 1, "expires_at": _time(order.expires)}
        if order.side == "sell":
            return entry | {"ready_at": _time(harvest)}
        return entry | {"penalties_paid": order.penalties, "due_at": entry["expires_at"] if self.due_times else None}

    def report(self, means: Mapping[Case, Measures]) -> Report:
        offered = self.days * self.traders_a_side
        rows: list[Row] = [
            {
                "market": str(case.market),
                "policy": case.policy,
                "sellers": case.sellers,
                "buyers": case.buyers,
                "matched_percent": percent(mean["sold"], offered),
                "units_wasted": offered - mean["sold"],
                "price": ratio(mean["turnover"], mean["sold"]),
                "sellers_payoff": round(mean["sellers"]),
                "buyers_payoff": round(mean["buyers"]),
                "best_response": self._best_responder(case, means),
            }
            for case, mean in means.items()
        ]
        notes = (
            f"Each side offers {offered:,} units. Sellers bear the cost of what spoils, and buyers their penalties.",
            "Best response names the side that no other strategy pays better. A row with both is an equilibrium.",
        )
        plot = Plot("matched_percent", "sellers_payoff", ("market", "policy"), joined=False)
        return Report("Perishables: payoffs by pair of strategies", rows, plot, notes, ("market", "policy"))

    def _best_responder(self, case: Case, means: Mapping[Case, Measures]) -> str:
        changes = {
            "sellers": [case._replace(sellers=strategy) for strategy in self.sellers],
            "buyers": [case._replace(buyers=strategy) for strategy in self.buyers],
        }
        content = [side for side in changes if all(means[other][side] <= means[case][side] for other in changes[side])]
        return "both" if len(content) == len(changes) else "".join(content)


def _time(hour: int) -> datetime:
    return _START + timedelta(hours=hour)
