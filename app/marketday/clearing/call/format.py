"""The call market, as the exchange sees it."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from marketday.clearing.call.alternatives import check_alternatives
from marketday.clearing.call.checks import check_call
from marketday.clearing.call.checks.either_or import check_linked
from marketday.clearing.call.mechanism import clear_call
from marketday.clearing.call.mechanism.either_or import clear_linked
from marketday.clearing.call.model import CallBook, CallRules, CallTerms
from marketday.clearing.capabilities import EitherOr, Forecasts, Winners
from marketday.clearing.format import Example, Extent, Format
from marketday.clearing.guarantees import priced, without_losses
from marketday.clearing.result import ZERO, Result, Trade

_PRICING_RULES = (
    priced("uniform", without_losses(honest_prices_best=False, efficient=True)),
    priced("marginal", without_losses(honest_prices_best=False, efficient=False)),
    priced("trade_reduction", without_losses(honest_prices_best=True, efficient=False)),
    priced("two_price", without_losses(honest_prices_best=False, efficient=True)),
)


class CallFormat(
    Format[CallRules, CallTerms, CallBook], EitherOr[CallRules, CallTerms, CallBook], Forecasts[CallRules]
):
    name = "call"
    rules_model = CallRules
    terms_model = CallTerms
    book_model = CallBook
    pricing_rules = _PRICING_RULES
    example = Example(rules={"pricing": "uniform"}, terms={"side": "sell", "price": "4.00", "quantity": "150"})

    def check_terms(self, rules: CallRules, terms: CallTerms) -> None:
        rules.check_price(terms.price, "price")
        rules.check_quantity(terms.quantity, "quantity")

    def allows_alternatives(self, rules: CallRules) -> bool:
        return rules.pricing == "uniform"

    def check_alternatives(self, rules: Sequence[CallRules], terms: CallTerms) -> None:
        check_alternatives(rules, terms)

    def options(self, terms: CallTerms) -> list[CallTerms]:
        if not terms.alternatives:
            return [terms]
        return [
            terms.model_copy(update={"commodity": commodity, "price": price, "alternatives": ()})
            for commodity, price in terms.limits.items()
        ]

    def extent(self, rules: CallRules, terms: CallTerms) -> Extent:
        limit = (max if terms.side == "buy" else min)(terms.limits.values()) if terms.alternatives else terms.price
        # A fee never exceeds its payer's gain, so the limit bounds price and fee together.
        return Extent(limit, terms.quantity, limit * terms.quantity if terms.side == "buy" else ZERO)

    def worth(self, rules: CallRules, terms: CallTerms, trades: Sequence[Trade]) -> Decimal:
        limits = terms.limits
        return sum((limits[trade.commodity] * trade.quantity for trade in trades), ZERO)

    def one_order_a_side(self, rules: CallRules) -> bool:
        return rules.pricing == "trade_reduction"

    def forecast_winners(self, rules: CallRules, history: Sequence[Winners], alpha: Decimal) -> Winners | None:
        # Under this rule the last winner sets the price, and the more winners there are, the less likely that is you.
        if rules.pricing != "marginal" or not history:
            return None
        forecast = history[0]
        for last in history[1:]:
            forecast = Winners(*(alpha * seen + (1 - alpha) * old for seen, old in zip(last, forecast, strict=True)))
        return Winners(*(round(count, 2) for count in forecast))

    def clear(self, book: CallBook, solver_seconds: float) -> Result:
        return clear_call(book)

    def verify(self, book: CallBook, result: Result, solver_seconds: float) -> Iterator[str]:
        return check_call(book, result)

    def clear_linked(self, commodities: Mapping[str, CallRules], book: CallBook, solver_seconds: float) -> Result:
        return clear_linked(commodities, book, solver_seconds)

    def verify_linked(self, commodities: Mapping[str, CallRules], book: CallBook, result: Result) -> Iterator[str]:
        return check_linked(commodities, book, result)
