"""From what each claim holds to the result: totals by commodity, a fill with a reason for each order, and trades."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from marketday.clearing.call.mechanism.either_or.claims import UNFILLED, Claim
from marketday.clearing.call.mechanism.either_or.pricing import ClearingRanges
from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.grid import Grid
from marketday.clearing.pairing import OrderSteps, pair_off
from marketday.clearing.rationing import ration
from marketday.clearing.result import ZERO, CommodityResult, Fill, Result, Trade, result_of


class Settlement:
    def __init__(
        self, commodities: Mapping[str, CallRules], book: CallBook, claims: Sequence[Claim], ranges: ClearingRanges
    ) -> None:
        self._ids, self._rules = list(commodities), list(commodities.values())
        self._orders, self._claims, self._ranges, self._grid = book.orders, claims, ranges, Grid(book.rules)
        traded = {commodity for claim in claims for commodity in claim.held} - {UNFILLED}
        self._price_ticks = {commodity: ranges.price_ticks(commodity, book.rules.k) for commodity in traded}

    def result(self) -> Result:
        buyers: list[list[OrderSteps]] = [[] for _ in self._ids]
        sellers: list[list[OrderSteps]] = [[] for _ in self._ids]
        welfare_units = [0] * len(self._ids)
        fills: dict[int, Fill] = {}
        for claim in self._claims:
            for place, mix in _mixes(claim):
                fills[place] = self._fill(claim, place, mix) if mix else self._empty_fill(claim, place)
                for commodity, steps in mix.items():
                    (buyers if claim.sign > 0 else sellers)[commodity].append((place, steps))
                    welfare_units[commodity] += claim.sign * claim.limit_ticks[commodity] * steps
        numbers = range(len(self._ids))
        return result_of(
            [self._totals(number, buyers[number], welfare_units[number]) for number in numbers],
            fills=[fills[place] for place in range(len(fills))],
            trades=[trade for number in numbers for trade in self._trades(number, buyers[number], sellers[number])],
        )

    def _totals(self, commodity: int, buyers: Sequence[OrderSteps], welfare_units: int) -> CommodityResult:
        price = self._grid.price(self._price_ticks[commodity]) if buyers else None
        volume = self._grid.quantity(sum(steps for _, steps in buyers))
        return CommodityResult(self._ids[commodity], volume, price, price, self._grid.money(welfare_units))

    def _trades(self, commodity: int, buyers: Sequence[OrderSteps], sellers: Sequence[OrderSteps]) -> Iterator[Trade]:
        for buyer, seller, steps in pair_off(sorted(buyers), sorted(sellers)):
            quantity, amount = self._grid.quantity(steps), self._grid.money(steps * self._price_ticks[commodity])
            bid, ask = self._orders[buyer], self._orders[seller]
            yield Trade(bid.id, ask.id, quantity, amount, amount).in_commodity(self._ids[commodity])

    def _fill(self, claim: Claim, place: int, mix: Mapping[int, int]) -> Fill:
        steps = sum(mix.values())
        amount = self._grid.money(sum(part * self._price_ticks[commodity] for commodity, part in mix.items()))
        is_full = steps == claim.steps_by_place[place]
        return Fill(self._orders[place].id, self._grid.quantity(steps), amount, "filled" if is_full else "rationed")

    def _empty_fill(self, claim: Claim, place: int) -> Fill:
        """The far end of a clearing range is the limit at which one more order would only tie with those that trade."""
        order = self._orders[place].id
        to_tie = self._ranges.greatest if claim.sign > 0 else self._ranges.least
        if to_tie.keys().isdisjoint(claim.limit_ticks):
            return Fill(order, ZERO, ZERO, "no_counterparty")
        if any(to_tie.get(commodity) == ticks for commodity, ticks in claim.limit_ticks.items()):
            return Fill(order, ZERO, ZERO, "rationed")
        first_named = next(iter(claim.limit_ticks))
        return Fill(order, ZERO, ZERO, "priced_out", entry_price=self._entry_price(first_named, to_tie))

    def _entry_price(self, commodity: int, to_tie: Mapping[int, int]) -> Decimal | None:
        """None where no limit that the commodity allows would have traded."""
        if (ticks := self._price_ticks.get(commodity, to_tie.get(commodity))) is None:
            return None
        price, rules = self._grid.price(ticks), self._rules[commodity]
        return price if rules.price_floor <= price <= (rules.price_cap or price) else None


def _mixes(claim: Claim) -> Iterator[tuple[int, dict[int, int]]]:
    """Each of its orders' places, with the steps that the order trades, by commodity."""
    traded = {commodity: steps for commodity, steps in claim.held.items() if commodity != UNFILLED}
    if len(claim.steps_by_place) == 1 or not traded:
        for place in claim.steps_by_place:
            yield place, traded
    else:
        [(commodity, steps)] = traded.items()
        for place, share in zip(claim.steps_by_place, ration(steps, list(claim.steps_by_place.values())), strict=True):
            yield place, {commodity: share} if share else {}
