"""The discount market, as the exchange sees it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from marketday.clearing.book import Side
from marketday.clearing.capabilities import SeveralCommodities
from marketday.clearing.discount.checks import check_discount
from marketday.clearing.discount.model import MAX_ASKS, MAX_BIDS, DiscountBook, DiscountRules, DiscountTerms
from marketday.clearing.format import Caution, Example, Extent, Format
from marketday.clearing.guarantees import priced, without_losses
from marketday.clearing.result import ZERO, Result, Trade
from marketday.clearing.tiers import limit_on_tick, total_at
from marketday.languages.phrase import Phrase

_PRICING_RULES = (
    priced("trade_reduction", without_losses(honest_prices_best=False, efficient=False)),
    priced("balanced", without_losses(honest_prices_best=False, efficient=False)),
)


class DiscountFormat(Format[DiscountRules, DiscountTerms, DiscountBook], SeveralCommodities):
    name = "discount"
    rules_model = DiscountRules
    terms_model = DiscountTerms
    book_model = DiscountBook
    pricing_rules = _PRICING_RULES
    example = Example(
        rules={"pricing": "balanced"},
        terms={
            "side": "sell",
            "tiers": [{"from": "1", "to": "79", "price": "4.80"}, {"from": "80", "to": "100", "price": "3.90"}],
        },
    )

    def check_terms(self, rules: DiscountRules, terms: DiscountTerms) -> None:
        terms.check(rules)

    def extent(self, rules: DiscountRules, terms: DiscountTerms) -> Extent:
        limit = limit_on_tick(rules, terms.side, terms.keenest_price)
        return Extent(limit, terms.most, limit * terms.most if terms.side == "buy" else ZERO)

    def worth(self, rules: DiscountRules, terms: DiscountTerms, trades: Sequence[Trade]) -> Decimal:
        if not terms.tiers:
            return super().worth(rules, terms, trades)
        return total_at(terms.tiers, sum((trade.quantity for trade in trades), ZERO))

    def one_order_a_side(self, rules: DiscountRules) -> bool:
        return True

    def max_orders(self, rules: DiscountRules, side: Side) -> int:
        return MAX_BIDS if side == "buy" else MAX_ASKS

    def cautions(self, rules: DiscountRules) -> list[Caution]:
        text = Phrase("Nothing trades unless at least two buyers and two sellers send orders.")
        return [Caution("needs_two_a_side", "operators", text)]

    def clear(self, book: DiscountBook, solver_seconds: float) -> Result:
        from marketday.clearing.discount.mechanism import clear_discount

        return clear_discount(book, solver_seconds)

    def verify(self, book: DiscountBook, result: Result, solver_seconds: float) -> Iterator[str]:
        return check_discount(book, result)
