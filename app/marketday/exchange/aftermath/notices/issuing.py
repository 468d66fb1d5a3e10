"""Turning events into notices. Harmless to run twice: a user has one notice of a kind for an event."""

from collections.abc import AsyncIterator
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection, Database
from marketday.db.queue import enqueue
from marketday.db.tables.auctions import auctions, rounds
from marketday.db.tables.markets import events, markets
from marketday.exchange.aftermath.feed.events import Event
from marketday.exchange.aftermath.notices.choices import Kind
from marketday.exchange.aftermath.notices.facts import FACTS
from marketday.exchange.aftermath.notices.inbox import add_notices, clear_out, start_of_transaction
from marketday.exchange.aftermath.notices.readers import readers_of
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.market import Market
from marketday.exchange.state.relay import NOTICED, SETS_DEADLINE, EventRange

REMIND_JOB = "remind_of_deadline"

_LONGEST_WARNING = timedelta(hours=1)
_KINDS: dict[EventType, Kind] = {
    EventType.ROUND_OPENED: "round_open",
    EventType.ROUND_CLEARED: "result",
    EventType.AUCTION_ENDED: "contract",
    EventType.AUCTION_HALTED: "halted",
    EventType.ORDERS_CARRIED: "lapsed",
    EventType.AUCTION_ANNULLED: "annulled",
}


class _Occasion(NamedTuple):
    """An event, with its market and auction as they are now."""

    event: Event
    market: Market
    auction: Auction
    round_length: timedelta

    @property
    def deadline_stands(self) -> bool:
        """For an event that set a deadline: the round still runs, and has not been given another."""
        auction, deadline = self.auction, datetime.fromisoformat(self.event.data["closes_at"])
        return auction.status == "open" and auction.server_time < auction.closes_at == deadline


async def issue_notices(database: Database, event_range: EventRange, *, mail: bool) -> None:
    """A result and its contracts are written together, and are issued together so that they share an e-mail."""
    async with database.reading() as connection:
        occasions = await _occasions(connection, event_range)
    if not occasions:
        return
    async with database.transaction() as connection:
        for occasion in occasions:
            if occasion.event.type in SETS_DEADLINE and occasion.deadline_stands:
                await _plan_reminder(connection, occasion)
        told = [(_KINDS[each.event.type], each) for each in occasions if each.event.type in _KINDS]
        await _issue(connection, told, mail)
        await clear_out(connection, event_range.market_id)


async def remind(database: Database, event_range: EventRange, *, mail: bool) -> None:
    """`event_range` is the event that set the deadline. One that moved it since has planned a reminder of its own."""
    async with database.transaction() as connection:
        occasions = await _occasions(connection, event_range)
        await _issue(connection, [("closing_soon", each) for each in occasions if each.deadline_stands], mail)


async def _occasions(connection: Connection, event_range: EventRange) -> list[_Occasion]:
    query = select(events).where(events.c.market_id == event_range.market_id, events.c.seq.between(*event_range[1:]))
    occasions = []
    for row in await connection.execute(query.where(events.c.type.in_(NOTICED)).order_by(events.c.seq)):
        of_event = select(*AUCTION_COLUMNS).where(auctions.c.id == UUID(row.data["auction_id"]))
        auction = Auction.model_validate((await connection.execute(of_event)).one())
        market = (await connection.execute(select(markets).where(markets.c.id == event_range.market_id))).one()
        opened_at = await connection.scalar(select(rounds.c.opened_at).where(auction.round_row()))
        length = auction.closes_at - (opened_at or auction.opens_at)
        occasions.append(_Occasion(Event.model_validate(row), Market.model_validate(market), auction, length))
    return occasions


async def _plan_reminder(connection: Connection, occasion: _Occasion) -> None:
    """A quarter of the round before its deadline, or an hour if that is less."""
    remind_at = occasion.auction.closes_at - min(occasion.round_length / 4, _LONGEST_WARNING)
    event_range = EventRange(occasion.market.id, occasion.event.seq, occasion.event.seq)
    await enqueue(connection, REMIND_JOB, str(event_range), remind_at - await start_of_transaction(connection))


async def _issue(connection: Connection, told: list[tuple[Kind, _Occasion]], mail: bool) -> None:
    now = await start_of_transaction(connection)
    rows = [row for kind, occasion in told async for row in _notices_of(connection, kind, occasion, mail, now)]
    await add_notices(connection, rows, now)


async def _notices_of(
    connection: Connection, kind: Kind, occasion: _Occasion, mail: bool, now: datetime
) -> AsyncIterator[dict[str, Any]]:
    event, market, auction, round_length = occasion
    about = {"market_id": market.id, "seq": event.seq, "auction_id": auction.id, "round": event.data["round"]}
    for reader in await readers_of(connection, market, auction.id):
        if reader.visibility.caller.is_staff and kind != "halted":
            continue
        in_app = kind in reader.choices.in_app
        mailed = mail and reader.choices.mails(kind, round_length) and event.data.get("final", True)
        if (in_app or mailed) and (facts := await FACTS[kind](connection, reader.visibility, auction, event)):
            yield about | {
                "user_id": reader.user_id,
                "kind": kind,
                "data": facts.model_dump(mode="json", exclude_defaults=True),
                "in_app": in_app,
                "mail_at": reader.mail_time(kind, now) if mailed else None,
            }
