"""The graded market, as the exchange sees it."""

from collections.abc import Iterator
from dataclasses import replace

from marketday.clearing.book import Side
from marketday.clearing.capabilities import Cutting, DescribedGoods, SeveralCommodities
from marketday.clearing.format import Caution, Example, Extent, Format
from marketday.clearing.graded import admission
from marketday.clearing.graded.checks import check_graded
from marketday.clearing.graded.model import GradedBook, GradedRules, GradedTerms
from marketday.clearing.graded.requirements import levels_of, meets, needs_of, size_of
from marketday.clearing.graded.result import GradedDetails
from marketday.clearing.guarantees import Guarantees, priced, without_losses
from marketday.clearing.result import ZERO, Result
from marketday.languages.phrase import Phrase

_DEFICIT = Caution(
    "operator_deficit",
    "operators",
    Phrase(
        "Under this pricing, sellers usually get more than buyers pay. "
        "You pay the difference, and it can be as much as all the gains from trade, or more."
    ),
)
_OWN_LIMIT = Caution(
    "pay_as_bid",
    "traders",
    Phrase("If you trade, it is at the price that you entered, even where a better one was to be had."),
)
_PIECES = Caution(
    "offcuts",
    "traders",
    Phrase(
        "A unit may be cut into several pieces. An ask's price is for each piece, whatever its size, and a buyer may "
        "get no more than the least size that they ask for."
    ),
)

_BEST_ASSIGNMENT = without_losses(honest_prices_best=False, efficient=True)
_BY_BOOKS = without_losses(honest_prices_best=False, efficient=False)
_VCG = Guarantees(honest_prices_best=True, no_trader_loses=True, operator_never_loses=False, efficient=True)

_PRICING_RULES = (
    *(priced(name, _BEST_ASSIGNMENT) for name in ("contribution", "quantity", "turnover")),
    priced("vcg", _VCG, {"waste.offcuts": False}),
    # A piece saves waste, which can make it worth bidding up to an ask only to be paid for the saving.
    priced("vcg", replace(_VCG, honest_prices_best=False), {"waste.offcuts": True}),
    *(priced(name, _BEST_ASSIGNMENT) for name in ("threshold", "reverse", "fractional", "small", "large")),
    priced("pay_as_bid", _BEST_ASSIGNMENT),
    priced("books", _BY_BOOKS),
    priced("books_discriminatory", _BY_BOOKS),
)


class GradedFormat(
    Format[GradedRules, GradedTerms, GradedBook],
    DescribedGoods[GradedRules, GradedTerms],
    Cutting[GradedRules],
    SeveralCommodities,
):
    name = "graded"
    rules_model = GradedRules
    terms_model = GradedTerms
    book_model = GradedBook
    pricing_rules = _PRICING_RULES
    example = Example(
        rules={"attributes": {"class": {"labels": ["II", "I", "Extra"]}}},
        terms={"side": "sell", "price": "4.00", "quantity": "150", "attributes": {"class": "I"}},
    )
    details_model = GradedDetails

    def check_terms(self, rules: GradedRules, terms: GradedTerms) -> None:
        admission.check_terms(rules, terms)

    def max_orders(self, rules: GradedRules, side: Side) -> int:
        return admission.most_orders(rules)

    def extent(self, rules: GradedRules, terms: GradedTerms) -> Extent:
        return Extent(terms.price, terms.quantity, terms.price * terms.quantity if terms.side == "buy" else ZERO)

    def could_match(self, rules: GradedRules, bid: GradedTerms, ask: GradedTerms) -> bool:
        if not meets(levels_of(rules, ask), needs_of(rules, bid)):
            return False
        piece, unit = size_of(rules, bid), size_of(rules, ask)
        pieces_a_unit = unit // piece if rules.offcuts and piece and unit else 1
        return not bid.indivisible or bid.quantity <= ask.quantity * pieces_a_unit

    def cuts_units(self, rules: GradedRules) -> bool:
        return rules.offcuts

    def goods(self, rules: GradedRules, bid: GradedTerms, ask: GradedTerms) -> dict[str, str]:
        goods = dict(ask.attributes or {})
        if rules.waste and rules.offcuts and (piece := bid.stated_size(rules.waste)):
            goods[rules.waste.attribute] = piece
        return goods

    def cautions(self, rules: GradedRules) -> list[Caution]:
        applies = {_DEFICIT: rules.pricing == "vcg", _OWN_LIMIT: rules.pricing == "pay_as_bid", _PIECES: rules.offcuts}
        return [caution for caution in applies if applies[caution]]

    def clear(self, book: GradedBook, solver_seconds: float) -> Result:
        from marketday.clearing.graded.mechanism import clear_graded

        return clear_graded(book, solver_seconds)

    def verify(self, book: GradedBook, result: Result, solver_seconds: float) -> Iterator[str]:
        return check_graded(book, result)
