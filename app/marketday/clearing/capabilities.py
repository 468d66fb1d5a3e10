"""What only some formats have. A format offers a capability by inheriting from it, beside `Format`.

The exchange asks with `engine.capability(rules, Listing)`, and does the rest of the work itself.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, ClassVar, Generic, NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.format import BookT, RulesT, TermsT
from marketday.clearing.result import Remark, Result
from marketday.clearing.values import Model


class CarrierQuote(NamedTuple):
    """One carrier's costs to one bid, as the exchange holds them."""

    carrier: str
    buy_order: str
    location: dict[str, Any] | None
    """The bid's, when they were quoted."""
    costs: dict[str, str]
    """Per unit, by the lot's id."""


class Listing(ABC, Generic[RulesT, TermsT]):
    """Members see a part of each live order, so that buyers can rate lots and carriers can quote freight."""

    listed_fields: ClassVar[Mapping[Side, tuple[str, ...]]]
    """Any of `location`, `composition` and `description`."""
    location_model: ClassVar[type[Model]]
    max_quotes: ClassVar[int]

    @abstractmethod
    def check_amendment(self, before: TermsT, after: TermsT) -> None:
        """Refuse a change to a listed order that others' ratings or quotes could not survive."""

    @abstractmethod
    def named_lots(self, terms: TermsT) -> dict[str, tuple[str, ...]]:
        """Each lot that the terms name, and where. Only the exchange can tell whether it is listed."""

    @abstractmethod
    def check_quote(self, rules: RulesT, cost: Decimal, *place: str | int) -> None:
        """Refuse a freight cost that breaks the rules."""

    @abstractmethod
    def remarks_on_quotes(self, rules: RulesT) -> list[Remark]:
        """What a carrier should know when it quotes under these rules."""

    @abstractmethod
    def book_contents(self, entries: list[dict[str, Any]], quotes: Sequence[CarrierQuote]) -> dict[str, Any]:
        """The book's fields for its orders and quotes, less whatever names an order that is not in it."""


class SeveralCommodities:
    """Its books may have `commodities`. The engine clears and verifies each as a book of its own."""


class EitherOr(SeveralCommodities, ABC, Generic[RulesT, TermsT, BookT]):
    """An order may name `alternatives` to its commodity. Commodities that such orders link clear together."""

    @abstractmethod
    def allows_alternatives(self, rules: RulesT) -> bool:
        """Whether an order for a commodity with these rules may have any."""

    @abstractmethod
    def options(self, terms: TermsT) -> list[TermsT]:
        """The order as one plain order for each commodity that it names, its own first."""

    @abstractmethod
    def check_alternatives(self, rules: Sequence[RulesT], terms: TermsT) -> None:
        """Refuse alternatives that break their own rules or cannot be linked. `rules` are in the order of `options`."""

    @abstractmethod
    def clear_linked(self, commodities: Mapping[str, RulesT], book: BookT, solver_seconds: float) -> Result:
        """As `Format.clear`, for the orders of linked commodities. The result has their totals."""

    @abstractmethod
    def verify_linked(self, commodities: Mapping[str, RulesT], book: BookT, result: Result) -> Iterator[str]:
        """As `Format.verify`."""


class SeveralRounds:
    """Its auctions may run over several rounds."""

    kinds_of_rounds: ClassVar[frozenset[str]]
    """Those that suit its orders, by the names in `marketday.rounds.registry`."""


class Standing(NamedTuple):
    """What the exchange knows of an order besides its terms."""

    group: str | None
    """Its trader's group in the market."""
    filled: Decimal
    """The quantity that it traded in earlier auctions."""
    fees: Decimal
    """The fees that it paid in earlier auctions."""


class CarryOver(ABC, Generic[RulesT, TermsT]):
    """What an order has left goes on to the market's next auction, until the order expires."""

    @abstractmethod
    def check_arrival(self, rules: RulesT, terms: TermsT, standing: Standing, now: datetime) -> None:
        """Refuse new terms that have expired, or that ask for no more than the order has already traded."""

    @abstractmethod
    def expiry(self, terms: dict[str, Any]) -> datetime:
        """The last moment at which these stored terms could trade."""

    @abstractmethod
    def what_is_left(
        self, rules: RulesT, terms: dict[str, Any], standing: Standing, at: datetime
    ) -> dict[str, Any] | None:
        """Stored terms as they go into a book that closes `at`. None if they have expired or sold out."""

    @abstractmethod
    def book_times(self, at: datetime, next_at: datetime | None) -> dict[str, Any]:
        """The book's own fields for the time of this clearing, and of the market's next if one is planned."""


class Owner(ABC, Generic[RulesT]):
    """The market's owner takes the other side of every trade."""

    secret_rules: ClassVar[frozenset[str]]
    """The rules that members are never shown."""

    @abstractmethod
    def members_side(self, rules: RulesT) -> Side: ...


class Groups(ABC, Generic[RulesT]):
    """Its rules treat groups of members differently. Each order in a book has its trader's `group`, if there is one."""

    @abstractmethod
    def named_groups(self, rules: RulesT) -> dict[str, tuple[str, ...]]:
        """Each group that the rules name, and where. Only the exchange can tell whether it has any members."""


class DescribedGoods(ABC, Generic[RulesT, TermsT]):
    """Lots differ, so a contract must say what it delivers."""

    @abstractmethod
    def goods(self, rules: RulesT, bid: TermsT, ask: TermsT) -> dict[str, str]:
        """By property. Both parties read it."""


class Cutting(ABC, Generic[RulesT]):
    """A unit can be cut into pieces."""

    details_model: ClassVar[type[Model]]
    """The shape of a fill's `details`, which say how."""

    @abstractmethod
    def cuts_units(self, rules: RulesT) -> bool:
        """Whether an ask's fill counts the units that were cut, while its trades count the pieces."""


class Penalties:
    """A fill's `fee` is a penalty, and statements call it one."""


class Winners(NamedTuple):
    """How many traders bought, and how many sold. In a forecast they need not be whole."""

    buyers: Decimal
    sellers: Decimal


class Forecasts(ABC, Generic[RulesT]):
    """How many will win the next auction bears on what to bid."""

    @abstractmethod
    def forecast_winners(self, rules: RulesT, history: Sequence[Winners], alpha: Decimal) -> Winners | None:
        """`history` comes oldest first. None under rules where it does not matter."""
