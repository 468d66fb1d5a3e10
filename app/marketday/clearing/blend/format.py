"""The blend market, as the exchange sees it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from marketday.clearing.blend import admission, listing
from marketday.clearing.blend.listing import QUOTES_UNUSED
from marketday.clearing.blend.model import MAX_LOTS, MAX_QUOTES, BlendBook, BlendLocation, BlendRules, BlendTerms
from marketday.clearing.blend.schedule import area
from marketday.clearing.book import Side
from marketday.clearing.capabilities import CarrierQuote, DescribedGoods, Listing, SeveralRounds
from marketday.clearing.format import Caution, Example, Extent, Format
from marketday.clearing.guarantees import PricingRule, without_losses
from marketday.clearing.result import ZERO, Remark, Result, Trade
from marketday.clearing.values import plain
from marketday.languages.phrase import Phrase

_FEW_PRODUCTS = 4
_MAX_OTHER_ORDERS = 400

_PRICING_RULES = (
    PricingRule("lot_prices", {}, without_losses(honest_prices_best=False, efficient=True, proviso="rounding")),
)


class BlendFormat(
    Format[BlendRules, BlendTerms, BlendBook],
    Listing[BlendRules, BlendTerms],
    SeveralRounds,
    DescribedGoods[BlendRules, BlendTerms],
):
    name = "blend"
    rules_model = BlendRules
    terms_model = BlendTerms
    book_model = BlendBook
    pricing_rules = _PRICING_RULES
    example = Example(
        rules={},
        terms={"side": "sell", "schedule": [{"price": "3.50", "quantity": "0"}, {"price": "4.50", "quantity": "150"}]},
    )
    kinds_of_rounds = frozenset({"tatonnement"})
    location_model = BlendLocation
    listed_fields = listing.LISTED_FIELDS
    max_quotes = MAX_QUOTES

    def check_terms(self, rules: BlendRules, terms: BlendTerms) -> None:
        admission.check_terms(rules, terms)

    def check_book(self, book: BlendBook) -> None:
        admission.check_references(book)

    def check_amendment(self, before: BlendTerms, after: BlendTerms) -> None:
        listing.check_amendment(before, after)

    def named_lots(self, terms: BlendTerms) -> dict[str, tuple[str, ...]]:
        return {lot: ("lots", lot) for lot in terms.lots or ()}

    def check_quote(self, rules: BlendRules, cost: Decimal, *place: str | int) -> None:
        rules.check_per_unit(cost, *place)

    def remarks_on_quotes(self, rules: BlendRules) -> list[Remark]:
        return [QUOTES_UNUSED] if rules.freight_rate == 0 else []

    def book_contents(self, entries: list[dict[str, Any]], quotes: Sequence[CarrierQuote]) -> dict[str, Any]:
        return listing.book_contents(entries, quotes)

    def extent(self, rules: BlendRules, terms: BlendTerms) -> Extent:
        most_owed = terms.most_owed(rules) if terms.side == "buy" else ZERO
        return Extent(terms.schedule[0].price, terms.most_units(rules), most_owed)

    def worth(self, rules: BlendRules, terms: BlendTerms, trades: Sequence[Trade]) -> Decimal:
        rated = [(trade.quantity, terms.rating(trade.sell_order or "")) for trade in trades]
        under_schedule = area(terms.schedule, sum((quantity * rating.factor for quantity, rating in rated), ZERO))
        unit = rules.price_tick * rules.quantity_step
        premiums = sum(quantity * rating.premium for quantity, rating in rated)
        return round(under_schedule / Fraction(unit)) * unit + premiums

    def could_match(self, rules: BlendRules, bid: BlendTerms, ask: BlendTerms) -> bool:
        # Other lots can make up for any share, unless the recipe wants none of a product or nothing else.
        composition = ask.composition or dict.fromkeys(rules.products, Decimal(1))
        return not any(
            composition.get(product, 0) != shares.min
            for product, shares in (bid.recipe or {}).items()
            if shares.max == 0 or shares.min == 1
        )

    def max_orders(self, rules: BlendRules, side: Side) -> int:
        return MAX_LOTS if side == "sell" and len(rules.products) <= _FEW_PRODUCTS else _MAX_OTHER_ORDERS

    def goods(self, rules: BlendRules, bid: BlendTerms, ask: BlendTerms) -> dict[str, str]:
        return {product: f"{plain(share * 100)}%" for product, share in (ask.composition or {}).items()}

    def cautions(self, rules: BlendRules) -> list[Caution]:
        rounding = Phrase(
            "Deliveries are rounded to whole steps and prices to ticks. A recipe can be missed, or a limit passed,"
            " by about one step or one tick on each delivery, which matters most on small orders."
        )
        entry = Phrase(
            "An order that gets nothing is told the price at which it would trade. That can equal your limit."
        )
        cautions = [Caution("rounding", "traders", rounding), Caution("entry_price_reveals_limit", "traders", entry)]
        if rules.freight_rate == 0:
            cautions.append(Caution(QUOTES_UNUSED.code, "operators", QUOTES_UNUSED.text))
        return cautions

    def clear(self, book: BlendBook, solver_seconds: float) -> Result:
        from marketday.clearing.blend.mechanism import clear_blend

        return clear_blend(book, solver_seconds)

    def verify(self, book: BlendBook, result: Result, solver_seconds: float) -> Iterator[str]:
        from marketday.clearing.blend.checks import check_blend

        return check_blend(book, result, solver_seconds)
