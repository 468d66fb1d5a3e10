"""What a market is."""

from decimal import Decimal
from typing import Annotated, Literal
from uuid import UUID
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, StrictBool, computed_field

from marketday.clearing.book import MAX_COMMODITIES, Side
from marketday.clearing.faults import invalid
from marketday.clearing.values import Figure, Model, Name, NonNegative
from marketday.exchange.foundation.calendar import Calendar
from marketday.exchange.foundation.money import minor_unit
from marketday.exchange.foundation.views import AnyRules, View
from marketday.exchange.state.commodities import Commodities, Commodity, CommodityRules, NewCommodity
from marketday.exchange.state.terms_of_sale import DeliveryTerms, DirectSettlement, Settlement
from marketday.languages.marks import Sentence
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import SealedRound
from marketday.rounds.registry import AnyRounds
from marketday.zones import is_zone, zone_named

Disclosure = Literal["private", "members", "public"]


def _timezone(name: str) -> str:
    if not is_zone(name):
        raise invalid("unknown_timezone", Phrase("This time zone is not known. Give one such as Europe/Madrid."))
    return name


def _currency(code: str) -> str:
    try:
        minor_unit(code.upper())
    except ValueError:
        detail = Phrase("This currency is not known. Give its three-letter ISO 4217 code, such as EUR.")
        raise invalid("unknown_currency", detail) from None
    return code.upper()


def _commission_rate(rate: Decimal) -> Decimal:
    if rate > Decimal("0.5"):
        raise invalid("commission_too_high", Phrase("Give a share of at most 0.5. A commission of 2% is 0.02."))
    return rate


Timezone = Annotated[str, AfterValidator(_timezone)]
NewCommodities = Annotated[list[NewCommodity], Field(min_length=1, max_length=MAX_COMMODITIES)]
CommissionRate = Annotated[NonNegative, AfterValidator(_commission_rate)]


class NewMarket(Model):
    name: Name
    commodity: Name | None = None
    """With `unit`, for a market of one commodity. It gets the id `main`."""
    unit: Name | None = None
    commodities: NewCommodities | None = None
    """In place of `commodity` and `unit`."""
    currency: Annotated[str, AfterValidator(_currency)]
    timezone: Timezone
    rules: AnyRules
    rounds: AnyRounds = SealedRound()
    calendar: Calendar | None = None
    disclosure: Disclosure = "members"
    commission_rate: CommissionRate = Decimal(0)
    """The share of each sale that the operator keeps back from the seller."""
    delivery: DeliveryTerms = DeliveryTerms()
    settlement: Settlement = DirectSettlement()
    refuse_overdue_bids: StrictBool = False
    """Refuse bids from a member with an overdue debt anywhere on the exchange."""
    owner_id: UUID | None = None
    """In a format with an owner, the trader on the other side of every contract. Without one it is the exchange."""
    practice: StrictBool = False
    """A practice market's contracts bind nobody."""
    accept_deficit: StrictBool = False
    """Must be true for rules under which the operator can lose money."""


class MarketChange(Model):
    """Only the fields given change. Rules, rounds, commission, delivery and settlement apply from the next auction."""

    name: Name | None = None
    rules: AnyRules | None = None
    rounds: AnyRounds | None = None
    calendar: Calendar | None = None
    """Null ends the calendar."""
    disclosure: Disclosure | None = None
    commission_rate: CommissionRate | None = None
    delivery: DeliveryTerms | None = None
    """Replaces all of the delivery's terms."""
    settlement: Settlement | None = None
    refuse_overdue_bids: StrictBool | None = None
    accept_deficit: StrictBool = False


class MarketCopy(Model):
    name: Name
    commodity: Name | None = None
    """For the copy of a market of one commodity. Else the original's."""
    unit: Name | None = None
    """Else the original's. The figures in the rules and in members' caps are copied as they are, not converted."""
    commodities: NewCommodities | None = None
    """In place of the original's."""
    practice: StrictBool = False


class Caution(View):
    code: str
    audience: Literal["traders", "operators"]
    text: Sentence


class Market(View):
    id: UUID
    name: str
    commodities: Commodities
    """In the operator's order, with those that are out of season."""
    currency: str
    timezone: str
    rules: AnyRules
    rounds: AnyRounds
    calendar: Calendar | None
    disclosure: Disclosure
    commission_rate: Figure
    delivery: DeliveryTerms
    settlement: Settlement
    refuse_overdue_bids: bool
    owner_id: UUID | None
    practice: bool
    last_seq: int
    """The number of the latest event, after which a stream can start."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def commodity(self) -> str:
        """The name of its first commodity that is in season."""
        return self.in_season[0].name

    @computed_field  # type: ignore[prop-decorator]
    @property
    def unit(self) -> str:
        """That commodity's."""
        return self.in_season[0].unit

    @property
    def in_season(self) -> list[Commodity]:
        return [commodity for commodity in self.commodities if commodity.active]

    @property
    def commodity_rules(self) -> CommodityRules:
        """As the next auction to open will have them."""
        return CommodityRules(self.rules, self.in_season)

    @property
    def zone(self) -> ZoneInfo:
        return zone_named(self.timezone)


class Membership(View):
    sides: list[Side]
    group: str | None
    max_quantity: Figure | None
    max_orders: int | None
    credit_limit: Figure | None


class SeenMarket(Market):
    """A market as one caller sees it."""

    membership: Membership | None
    """The caller's own."""
    cautions: list[Caution]
