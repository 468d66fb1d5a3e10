"""What a market format must provide. The exchange knows a format through this class alone."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from marketday.clearing.book import MAX_ORDERS, AnyBook, Rules, Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.guarantees import PricingRule
from marketday.clearing.result import ZERO, Result, Trade
from marketday.clearing.values import Model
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


class Standing(NamedTuple):
    """What the exchange knows of an order besides its terms."""

    group: str | None
    """Its trader's group in the market."""
    filled: Decimal
    """The quantity that it traded in earlier auctions."""
    fees: Decimal
    """The fees that it paid in earlier auctions."""


class CarrierQuote(NamedTuple):
    """One carrier's costs to one bid, as the exchange holds them."""

    carrier: str
    buy_order: str
    location: dict[str, Any] | None
    """The bid's, when they were quoted."""
    costs: dict[str, str]
    """Per unit, by the lot's id."""


class Caution(NamedTuple):
    """Something about a market's rules that people should know before they rely on them."""

    code: str
    audience: Literal["traders", "operators"]
    text: str


class Winners(NamedTuple):
    """How many traders bought, and how many sold. In a forecast they need not be whole."""

    buyers: Decimal
    sellers: Decimal


class Format(ABC, Generic[RulesT, TermsT, BookT]):
    """One market format. Methods run under the `EXACT` decimal context, and refuse input by raising `Fault`."""

    name: ClassVar[str]
    rules_model: type[RulesT]
    terms_model: type[TermsT]
    book_model: type[BookT]
    details_model: ClassVar[type[Model] | None] = None
    """The shape of a fill's `details`, if its results have any."""
    pricing_rules: ClassVar[tuple[PricingRule, ...]]
    """Every way in which it can set prices, with what each promises. Any rules choose exactly one."""
    secret_rules: ClassVar[frozenset[str]] = frozenset()
    """The rules that members are never shown."""
    has_owner: ClassVar[bool] = False
    """Whether the market's owner takes the other side of every trade."""
    orders_last: ClassVar[bool] = False
    """Whether what an order has left goes on to the market's next auction."""
    fee_kind: ClassVar[Literal["fee", "penalty"]] = "fee"
    """What a statement calls a fill's `fee`."""
    has_schedules: ClassVar[bool] = False
    """Whether its orders are schedules, which a tâtonnement can reveal over rounds."""
    listed_fields: ClassVar[Mapping[Side, tuple[str, ...]]] = {}
    """The fields of live orders that every member may see. A format with any also takes freight quotes."""
    max_quotes: ClassVar[int] = 0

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

    def allows_deficit(self, rules: RulesT) -> bool:
        return False

    def cuts_units(self, rules: RulesT) -> bool:
        """Whether an ask's fill counts the units that were cut, while its trades count the pieces."""
        return False

    def sides(self, rules: RulesT) -> tuple[Side, ...]:
        """The sides on which members may send orders."""
        return ("buy", "sell")

    def named_groups(self, rules: RulesT) -> dict[str, tuple[str, ...]]:
        """Each group of members that the rules name, and where. Only the exchange can tell whether it has any."""
        return {}

    def goods(self, rules: RulesT, bid: TermsT, ask: TermsT) -> dict[str, str]:
        """What a trade between two orders delivers, by property, for its contract. Both parties read it."""
        return {}

    def cautions(self, rules: RulesT) -> list[Caution]:
        return []

    def forecast_winners(self, rules: RulesT, history: Sequence[Winners], alpha: Decimal) -> Winners | None:
        """What to expect of the next auction, where that bears on what to bid. `history` comes oldest first."""
        return None

    def check_arrival(self, rules: RulesT, terms: TermsT, standing: Standing, now: datetime) -> None:
        """Refuse new terms that are valid in a book, but not at this time or for this order."""

    def book_entry(
        self, rules: RulesT, terms: dict[str, Any], standing: Standing, at: datetime
    ) -> dict[str, Any] | None:
        """Stored terms as they go into a book that closes `at`, without id and trader; None if they have lapsed."""
        return terms

    def expiry(self, terms: dict[str, Any]) -> datetime:
        """Where orders last: the last moment at which these stored terms could trade."""
        raise NotImplementedError

    def check_amendment(self, before: TermsT, after: TermsT) -> None:
        """Refuse a change to a listed order that others' ratings or quotes could not survive."""

    def named_lots(self, terms: TermsT) -> dict[str, tuple[str, ...]]:
        """Each lot that the terms name, and where. Only the exchange can tell whether it is listed."""
        return {}

    def check_quote(self, rules: RulesT, cost: Decimal, *place: str | int) -> None:
        """Refuse a freight cost that breaks the rules."""

    def book_contents(self, entries: list[dict[str, Any]], quotes: Sequence[CarrierQuote]) -> dict[str, Any]:
        """The book's fields for its orders and quotes, less whatever names an order that is not in it."""
        return {"orders": entries}

    def book_times(self, at: datetime, next_at: datetime | None) -> dict[str, Any]:
        """The book's own fields for the time of this clearing, and of the market's next if one is planned."""
        return {}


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
