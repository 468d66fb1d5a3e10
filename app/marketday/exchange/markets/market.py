"""What a market is."""

from functools import cache
from typing import Annotated, Literal
from uuid import UUID
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, StrictBool
from pydantic_core import PydanticCustomError

from marketday.clearing.book import Side
from marketday.clearing.values import Figure, Model, Name
from marketday.exchange.calendar import Calendar
from marketday.exchange.records import AnyRules, Record

Disclosure = Literal["private", "members", "public"]

_timezones = cache(available_timezones)


def _timezone(name: str) -> str:
    if name not in _timezones():
        raise PydanticCustomError("unknown_timezone", "This time zone is not known. Give one such as Europe/Madrid.")
    return name


def _currency(code: str) -> str:
    if not (len(code) == 3 and code.isascii() and code.isalpha()):
        raise PydanticCustomError("unknown_currency", "Give the currency's three-letter code, such as EUR.")
    return code.upper()


Timezone = Annotated[str, AfterValidator(_timezone)]


class NewMarket(Model):
    name: Name
    commodity: Name
    unit: Name
    currency: Annotated[str, AfterValidator(_currency)]
    timezone: Timezone
    rules: AnyRules
    calendar: Calendar | None = None
    disclosure: Disclosure = "members"
    owner_id: UUID | None = None
    """In a format with an owner, the trader on the other side of every contract. Without one it is the exchange."""
    practice: StrictBool = False
    """A practice market's contracts bind nobody."""
    accept_deficit: StrictBool = False
    """Must be true for rules under which the operator can lose money."""


class MarketChange(Model):
    """Only the fields given change. New rules apply from the next auction to open."""

    name: Name | None = None
    rules: AnyRules | None = None
    calendar: Calendar | None = None
    """Null ends the calendar."""
    disclosure: Disclosure | None = None
    accept_deficit: StrictBool = False


class MarketCopy(Model):
    name: Name
    practice: StrictBool = False


class Caution(Record):
    code: str
    audience: Literal["traders", "operators"]
    text: str


class Market(Record):
    id: UUID
    name: str
    commodity: str
    unit: str
    currency: str
    timezone: str
    rules: AnyRules
    calendar: Calendar | None
    disclosure: Disclosure
    owner_id: UUID | None
    practice: bool
    last_seq: int
    """The number of the latest event, after which a stream can start."""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)


class Membership(Record):
    sides: list[Side]
    group: str | None
    max_quantity: Figure | None
    credit_limit: Figure | None


class SeenMarket(Market):
    """A market as one caller sees it."""

    membership: Membership | None
    """The caller's own."""
    cautions: list[Caution]
