"""What every market format has. The exchange knows a format through this class and `capabilities` alone."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from marketday.clearing.book import MAX_ORDERS, AnyBook, Rules, Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.guarantees import PricingRule
from marketday.clearing.result import ZERO, Result, Trade
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

RulesT = TypeVar("RulesT", bound=Rules)
TermsT = TypeVar("TermsT", bound=Terms)
BookT = TypeVar("BookT", bound=AnyBook)


class Extent(NamedTuple):
    """The most that an order can do."""

    limit_price: Decimal
    """A bid's highest price per unit, or an ask's lowest."""
    quantity: Decimal
    """The most that it can trade."""
    most_owed: Decimal
    """The most that its trader can come to owe for it, fees included."""


class Example(NamedTuple):
    """A market's rules, without `format`, and an ask that they accept. Both are as a client sends them."""

    rules: dict[str, Any]
    terms: dict[str, Any]


class Caution(NamedTuple):
    """Something about a market's rules that people should know before they rely on them."""

    code: str
    audience: Literal["traders", "operators"]
    text: str


class Format(ABC, Generic[RulesT, TermsT, BookT]):
    """One market format. Methods run under the `EXACT` decimal context, and refuse input by raising `Fault`."""

    name: ClassVar[str]
    rules_model: type[RulesT]
    terms_model: type[TermsT]
    book_model: type[BookT]
    pricing_rules: ClassVar[tuple[PricingRule, ...]]
    """Every way in which it can set prices, with what each promises. Any rules choose exactly one."""
    example: ClassVar[Example | None] = None
    """The API's reference shows it, and leaves out a format that has none yet."""

    @abstractmethod
    def check_terms(self, rules: RulesT, terms: TermsT) -> None:
        """Refuse an order that breaks the rules by itself."""

    @abstractmethod
    def extent(self, rules: RulesT, terms: TermsT) -> Extent: ...

    @abstractmethod
    def clear(self, book: BookT, solver_seconds: float) -> Result:
        """Run the mechanism. A format with a solver imports it here, so that the API's process never loads it."""

    @abstractmethod
    def verify(self, book: BookT, result: Result, solver_seconds: float) -> Iterator[str]:
        """Yield what is wrong with a result whose fills and trades `verifier` has found to add up."""

    def worth(self, rules: RulesT, terms: TermsT, trades: Sequence[Trade]) -> Decimal:
        """What an order's trades come to at its own limits. A format with several limits to an order overrides it."""
        return self.extent(rules, terms).limit_price * sum((trade.quantity for trade in trades), ZERO)

    def pricing_rule(self, rules: RulesT) -> PricingRule:
        return next(rule for rule in self.pricing_rules if rule.is_chosen_by(rules))

    def allows_deficit(self, rules: RulesT) -> bool:
        return not self.pricing_rule(rules).guarantees.operator_never_loses

    def check_book(self, book: BookT) -> None:
        """Refuse a book whose orders are each valid, but not together or not with its other fields."""

    def one_order_a_side(self, rules: RulesT) -> bool:
        """Whether a trader is held to one order a side, since a second could set the price of the first."""
        return False

    def could_match(self, rules: RulesT, bid: TermsT, ask: TermsT) -> bool:
        """Whether a bid and an ask whose limit prices cross could trade with each other."""
        return True

    def max_orders(self, rules: RulesT, side: Side) -> int:
        """The most orders that one side of a book may hold."""
        return MAX_ORDERS // 2

    def cautions(self, rules: RulesT) -> list[Caution]:
        return []


AnyFormat = Format[Any, Any, Any]


def second_order_fault(side: str) -> Fault:
    if side == "buy":
        detail = Phrase("This market takes one bid from each trader. Change the first one instead of adding another.")
    else:
        detail = Phrase("This market takes one ask from each trader. Change the first one instead of adding another.")
    return Fault("one_order_a_side", detail, "side")


def book_full_fault(side: str, limit: int) -> Fault:
    if side == "buy":
        detail = Phrase("A round of this market holds at most {count} orders to buy.", count=grouped(limit))
    else:
        detail = Phrase("A round of this market holds at most {count} orders to sell.", count=grouped(limit))
    return Fault("book_full", detail, "side")
