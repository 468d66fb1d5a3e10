"""What an auction is, and how one is loaded and changed under its market's lock."""

from datetime import datetime
from functools import cached_property
from typing import Any, Literal
from uuid import UUID

from pydantic import Field
from sqlalchemy import ColumnElement, bindparam, func, literal_column, select, update

from marketday.clearing.values import Figure
from marketday.db.statements import Prepared
from marketday.db.tables.auctions import auctions, rounds
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.foundation.views import AnyRules, View
from marketday.exchange.state.commodities import Commodities, Commodity, CommodityRules
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.terms_of_sale import DeliveryTerms, Settlement
from marketday.languages.marks import Sentence, SentenceOrUsersText
from marketday.languages.phrase import Phrase
from marketday.rounds.registry import AnyRounds

Status = Literal["scheduled", "listing", "open", "paused", "clearing", "recess", "halted", "ended", "cancelled"]
_NOT_NOW: dict[Status, Phrase] = {
    "scheduled": Phrase("This cannot be done before the auction opens."),
    "listing": Phrase("This cannot be done while lots are being listed."),
    "open": Phrase("This cannot be done while a round is open."),
    "paused": Phrase("This cannot be done while the auction is paused."),
    "clearing": Phrase("This cannot be done while the result is being worked out."),
    "recess": Phrase("This cannot be done between rounds."),
    "halted": Phrase("This cannot be done while the auction is halted."),
    "ended": Phrase("This cannot be done, as the auction has ended."),
    "cancelled": Phrase("This cannot be done, as the auction was cancelled."),
}

CLOCK_TOPIC = "clock"
"""Signalled when an auction's `due_at` changes."""

AUCTION_COLUMNS = (auctions, func.clock_timestamp().label("server_time"))

ONE_OF_SEVERAL = (func.jsonb_array_length(auctions.c.commodities) > 1).label("one_of_several")
"""For a row that joins `auctions`: whether its commodity must be named to tell it from the others."""

_LOAD = Prepared(
    select(*AUCTION_COLUMNS).where(auctions.c.id == bindparam("id"), auctions.c.market_id == bindparam("market_id"))
)


class Annulment(View):
    commodities: list[str]
    """The ids of those whose trades it undid."""
    reason: str | None
    """For the market's members and staff."""
    at: datetime


class Auction(View):
    id: UUID
    market_id: UUID
    number: int
    """Counts the market's auctions from 1."""
    status: Status
    round: int
    opens_at: datetime
    closes_at: datetime
    """The deadline of the current round or, in a listing or a recess, of the coming one."""
    listing_until: datetime | None
    """The end of the listing's own period, if it has one."""
    recess_until: datetime | None
    """Set during a recess: when the next round opens."""
    paused_at: datetime | None
    finished_at: datetime | None
    server_time: datetime
    rules: AnyRules
    """Fixed from the moment that the auction opens."""
    commodities: Commodities
    """Those that it trades. Fixed like the rules."""
    commission_rate: Figure
    """The share of each sale that the operator keeps back from the seller. Fixed like the rules."""
    rounds: AnyRounds
    """Likewise."""
    delivery: DeliveryTerms
    """Likewise. A commodity may have its own."""
    settlement: Settlement
    """Likewise."""
    annulments: list[Annulment]
    """Its published result stays as it was."""
    released: bool
    """Whether operators and observers may read its books."""
    reason: SentenceOrUsersText | None
    """Why it was last paused, resumed, extended, closed early or cancelled."""
    fault: Sentence | None
    """Why it halted. For operators and observers."""
    due_at: datetime | None = Field(exclude=True)
    salt: bytes = Field(exclude=True, repr=False)

    @cached_property
    def commodity_rules(self) -> CommodityRules:
        return CommodityRules(self.rules, self.commodities)

    def delivery_of(self, commodity: Commodity) -> DeliveryTerms:
        return self.delivery.with_own(commodity.delivery)

    @property
    def reference(self) -> dict[str, Any]:
        """How an event names this auction and its current round."""
        return {"auction_id": str(self.id), "round": self.round}

    @property
    def period(self) -> Literal["listing", "open", "recess"]:
        """For an auction that is paused or whose clock runs: its status when that clock runs."""
        if self.recess_until:
            return "recess"
        paused_in_listing = self.paused_at and self.listing_until and self.paused_at < self.listing_until
        return "listing" if self.status == "listing" or paused_in_listing else "open"

    def wrong_status(self, consequence: str) -> Conflict:
        """English names the consequence, such as "it cannot be paused". Other languages have one sentence a status."""
        return Conflict(
            "wrong_status", _NOT_NOW[self.status].in_english(f"This auction is {self.status}, so {consequence}.")
        )

    def round_row(self, number: int | None = None) -> ColumnElement[bool]:
        return (rounds.c.auction_id == self.id) & (rounds.c.number == (self.round if number is None else number))


async def load_auction(locked: LockedMarket, auction_id: UUID) -> Auction:
    if not (found := await _LOAD.run(locked.connection, id=auction_id, market_id=locked.market.id)):
        raise not_found("auction")
    return Auction.model_validate(dict(found[0]))


async def auctions_where(locked: LockedMarket, *conditions: ColumnElement[bool]) -> list[Auction]:
    """The market's auctions that meet the conditions, soonest first."""
    query = select(*AUCTION_COLUMNS).where(auctions.c.market_id == locked.market.id, *conditions)
    return [Auction.model_validate(row) for row in await locked.connection.execute(query.order_by(auctions.c.opens_at))]


async def change_auction(locked: LockedMarket, auction: Auction, **values: Any) -> Auction:
    if values.get("due_at"):
        locked.topics.add(CLOCK_TOPIC)
    statement = update(auctions).where(auctions.c.id == auction.id).values(values).returning(*AUCTION_COLUMNS)
    return Auction.model_validate((await locked.connection.execute(statement)).one())


def check_taking_orders(locked: LockedMarket, auction: Auction) -> None:
    """The deadline is judged on the database's clock, whether or not the close has run yet."""
    if auction.status == "scheduled":
        raise Conflict("round_not_open", Phrase("This auction has not opened yet. Send your order once it has."))
    if auction.status == "paused":
        raise Conflict("auction_paused", Phrase("This auction is paused. Send your order again once it resumes."))
    if auction.status == "recess":
        detail = Phrase("This round has closed, so nothing was changed. Send it in the next round.")
        raise Conflict("round_closed", detail)
    if auction.status not in ("listing", "open") or locked.now >= auction.closes_at:
        raise Conflict("round_closed", Phrase("This round has closed, so nothing was changed."))


def commodity_field(commodity_id: ColumnElement[str], *path: str) -> ColumnElement[str]:
    """In a query on `auctions`: a field of one of an auction's commodities."""
    named = func.jsonb_build_object("id", commodity_id)
    commodity = func.jsonb_path_query_first(auctions.c.commodities, literal_column("'$[*] ? (@.id == $id)'"), named)
    return func.jsonb_extract_path_text(commodity, *path)
