"""Which commodities a simulated trader sends orders for in one auction, and on what terms."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from random import Random

from marketday.clearing import engine
from marketday.clearing.capabilities import EitherOr
from marketday.clearing.faults import Fault
from marketday.exchange.state.commodities import MAIN, Commodity, CommodityRules
from marketday.simulation.traders.terms import FirstAuction, Habits, Json, OrderIntent, write_terms

MOST_NEW_ORDERS = 25
"""Of one trader in one auction. They are all placed under the market's lock."""
_EITHER_OR_SHARE = 1 / 3


@dataclass(frozen=True)
class ShoppingList:
    """It is seeded, so making it again gives the same."""

    trader: str
    habits: Habits
    on_sale: list[Commodity]
    rules: CommodityRules
    first_auction: FirstAuction

    @property
    def wanted(self) -> list[Commodity]:
        chosen = self.habits.commodities
        return [each for each in self.on_sale if chosen is None or each.id in chosen]

    def intent(self, commodity_id: str) -> OrderIntent:
        price = self.habits.typical_prices.get(commodity_id, self.habits.typical_price)
        seed = self.trader if commodity_id == MAIN else f"{self.trader} {commodity_id}"
        habits = self.habits.model_copy(update={"typical_price": price})
        return OrderIntent(self.rules[commodity_id], habits, seed, self.first_auction)

    def plain_order(self, commodity_id: str) -> Json:
        return write_terms(self.intent(commodity_id)) | ({"commodity": commodity_id} if self.rules.are_named else {})

    def orders(self) -> Iterator[tuple[str, Json]]:
        """Each with the id of its commodity."""
        rng, wanted = Random(f"{self.trader} {self.first_auction.number} list"), self.wanted
        has_choice = self.habits.side == "buy" and engine.capability(self.rules.shared, EitherOr) is not None
        for commodity in rng.sample(wanted, min(len(wanted), MOST_NEW_ORDERS)):
            terms = self.plain_order(commodity.id)
            if has_choice and rng.random() < _EITHER_OR_SHARE:
                alike = [each for each in wanted if each is not commodity and each.group == commodity.group]
                terms = self._or_instead(terms, rng.choice(alike)) if alike and commodity.group else terms
            yield commodity.id, terms

    def _or_instead(self, terms: Json, other: Commodity) -> Json:
        """With this alternative, if the market would take it."""
        either_or = terms | {"alternatives": [{"commodity": other.id, "price": self.intent(other.id).price()}]}
        with suppress(Fault):
            self.rules.read_terms(either_or)
            return either_or
        return terms
