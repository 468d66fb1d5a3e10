"""The tender, as the exchange sees it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import accumulate

from marketday.clearing.book import Side
from marketday.clearing.capabilities import Groups, Owner, SeveralCommodities
from marketday.clearing.format import Caution, Example, Extent, Format
from marketday.clearing.guarantees import priced, without_losses
from marketday.clearing.result import ZERO, Result, Trade
from marketday.clearing.tender.checks import check_tender
from marketday.clearing.tender.checks.terms import own_total
from marketday.clearing.tender.model import MAX_BIDDERS, TenderBook, TenderRules, TenderTerms
from marketday.clearing.tiers import given, limit_on_tick
from marketday.languages.phrase import Phrase

_PURCHASE, _SALE = {"direction": "buy"}, {"direction": "sell"}

_PRICING_RULES = (
    priced("pay_as_bid", without_losses(honest_prices_best=False, efficient=True), _PURCHASE),
    priced("vcg", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("uniform", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("discriminatory", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("pay_as_bid", without_losses(honest_prices_best=False, efficient=True), _SALE),
    priced("vcg", without_losses(honest_prices_best=True, efficient=True), _SALE),
    priced("uniform", without_losses(honest_prices_best=False, efficient=True), _SALE),
    priced("discriminatory", without_losses(honest_prices_best=False, efficient=True), _SALE),
)
"""A purchase fails when its payments pass the reserve. That gives up a trade that was worth making, and lets a supplier
gain by keeping the others' payments down."""


class TenderFormat(
    Format[TenderRules, TenderTerms, TenderBook], Owner[TenderRules], Groups[TenderRules], SeveralCommodities
):
    name = "tender"
    rules_model = TenderRules
    terms_model = TenderTerms
    book_model = TenderBook
    pricing_rules = _PRICING_RULES
    example = Example(
        rules={"direction": "buy", "quantity": "100", "reserve_total": "500"},
        terms={"side": "sell", "steps": [{"quantity": "40", "price": "3.80"}, {"quantity": "30", "price": "4.40"}]},
    )
    secret_rules = frozenset({"reserve_total", "reserve_price"})

    def check_terms(self, rules: TenderRules, terms: TenderTerms) -> None:
        terms.check(rules)

    def extent(self, rules: TenderRules, terms: TenderTerms) -> Extent:
        if terms.side == "sell":
            return Extent(limit_on_tick(rules, "sell", min(terms.unit_prices)), terms.most, ZERO)
        totals = [
            *(tier.total_for(tier.most) for tier in terms.tiers or ()),
            *accumulate(step.price * step.quantity for step in terms.steps or ()),
        ]
        return Extent(limit_on_tick(rules, "buy", max(terms.unit_prices)), terms.most, max(totals))

    def worth(self, rules: TenderRules, terms: TenderTerms, trades: Sequence[Trade]) -> Decimal:
        return given(own_total(terms, sum((trade.quantity for trade in trades), ZERO)))

    def one_order_a_side(self, rules: TenderRules) -> bool:
        return True

    def max_orders(self, rules: TenderRules, side: Side) -> int:
        return MAX_BIDDERS

    def members_side(self, rules: TenderRules) -> Side:
        return rules.members_side

    def named_groups(self, rules: TenderRules) -> dict[str, tuple[str, ...]]:
        places = {group: ("trader_caps", group) for group in rules.trader_caps}
        return {**places, **{group: ("group_caps", group) for group in rules.group_caps}}

    def cautions(self, rules: TenderRules) -> list[Caution]:
        cautions = []
        if rules.pricing != "pay_as_bid":
            text = Phrase(
                "With little competition the reserve sets the price, so a winner may work it out from their amount."
            )
            cautions.append(Caution("reserve_can_show", "operators", text))
        if rules.pricing == "vcg" and rules.direction == "buy":
            text = Phrase(
                "If there are two suppliers without either of whom the quantity cannot be made up, their payments "
                "exceed the reserve and nothing is bought. Invite enough suppliers that none is indispensable."
            )
            cautions.append(Caution("indispensable_suppliers", "operators", text))
        return cautions

    def clear(self, book: TenderBook, solver_seconds: float) -> Result:
        from marketday.clearing.tender.mechanism import clear_tender

        return clear_tender(book, solver_seconds)

    def verify(self, book: TenderBook, result: Result, solver_seconds: float) -> Iterator[str]:
        return check_tender(book, result)
