"""How auctions come to be, by hand or by the calendar, and how they open."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import func, insert, select, update

from marketday.clearing import engine
from marketday.clearing.capabilities import CarryOver
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, Time
from marketday.db.tables.auctions import auctions, rounds
from marketday.exchange.foundation.calendar import Slot
from marketday.exchange.foundation.hashes import salted_digest
from marketday.exchange.state.auction import AUCTION_COLUMNS, CLOCK_TOPIC, Auction, auctions_where, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.groups import check_named_groups
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.practice import wake_simulated_traders
from marketday.exchange.trading.carry_over import carry_orders_into
from marketday.languages.phrase import Phrase

_UNFINISHED = auctions.c.finished_at.is_(None)
_WAITING = _UNFINISHED & (auctions.c.status == "scheduled")
_BEFORE_FIRST_CLOSE = (auctions.c.round == 1) & auctions.c.recess_until.is_(None)
_TAKING_FIRST_ORDERS = _UNFINISHED & auctions.c.status.in_(("listing", "open", "paused")) & _BEFORE_FIRST_CLOSE
_LOOK_AGAIN = timedelta(seconds=0.25)
_LOOK_AGAIN_WHEN_STUCK = timedelta(seconds=2)


class NewAuction(Model):
    closes_at: Time
    opens_at: Time | None = None
    """Now, if left out."""


async def create_auction(locked: LockedMarket, new: NewAuction) -> Auction:
    opens_at = max(new.opens_at or locked.now, locked.now)
    if new.closes_at <= locked.now:
        raise Fault("time_in_past", Phrase("This time has passed. Give one in the future."), "closes_at")
    if new.closes_at <= opens_at:
        raise Fault("closes_before_opening", Phrase("An auction must close after it opens."), "closes_at")
    if new.closes_at <= opens_at + timedelta(seconds=locked.market.rounds.listing_seconds):
        detail = Phrase(
            "This market's listing would still be running then. Give a later time, to leave room for round 1."
        )
        raise Fault("closes_during_listing", detail, "closes_at")
    await check_named_groups(locked, locked.market.commodity_rules.distinct())
    return await _add(locked, Slot(opens_at, new.closes_at), on_calendar=False)


async def plan_next(locked: LockedMarket) -> None:
    """Keep one auction of the calendar waiting or open. Planning starts from now, which skips any that were missed."""
    market = locked.market
    if market.calendar and not await auctions_where(locked, auctions.c.on_calendar, _WAITING | _TAKING_FIRST_ORDERS):
        after = max(locked.now, locked.planned_until or locked.now)
        slot = next(market.calendar.slots(market.zone, after))
        await locked.change(planned_until=slot.closes_at)
        await _add(locked, Slot(max(slot.opens_at, after), slot.closes_at), on_calendar=True)


async def plan_afresh(locked: LockedMarket) -> None:
    """After a change of calendar. An auction that has opened runs its course."""
    for auction in await auctions_where(locked, auctions.c.on_calendar, _WAITING):
        await call_off(locked, auction, Phrase("The market's calendar changed."))
    running = await auctions_where(locked, auctions.c.on_calendar, _TAKING_FIRST_ORDERS)
    await locked.change(planned_until=max((auction.closes_at for auction in running), default=None))
    await plan_next(locked)


async def apply_rules(locked: LockedMarket) -> None:
    """Give the market's new rules, rounds, commodities and terms to the auctions that have not opened."""
    waiting = update(auctions).where(auctions.c.market_id == locked.market.id, _WAITING)
    await locked.connection.execute(waiting.values(_fixed_at_opening(locked)))


def _fixed_at_opening(locked: LockedMarket) -> dict[str, Any]:
    return locked.market.model_dump(mode="json", include={"rules", "rounds", "delivery", "settlement"}) | {
        "commission_rate": locked.market.commission_rate,
        "commodities": [each.model_dump(mode="json") for each in locked.market.in_season],
    }


async def next_close(locked: LockedMarket, auction: Auction) -> datetime | None:
    """When the market's next auction after this one will close, if one is planned."""
    others = await auctions_where(locked, _UNFINISHED, auctions.c.id != auction.id, auctions.c.closes_at > locked.now)
    return min((other.closes_at for other in others), default=None)


async def _add(locked: LockedMarket, slot: Slot, *, on_calendar: bool) -> Auction:
    last = select(func.coalesce(func.max(auctions.c.number), 0)).where(auctions.c.market_id == locked.market.id)
    statement = insert(auctions).values(
        market_id=locked.market.id,
        number=last.scalar_subquery() + 1,
        status="scheduled",
        round=1,
        on_calendar=on_calendar,
        due_at=slot.opens_at,
        **slot._asdict(),
        **_fixed_at_opening(locked),
    )
    auction = Auction.model_validate((await locked.connection.execute(statement.returning(*AUCTION_COLUMNS))).one())
    locked.topics.add(CLOCK_TOPIC)
    times = auction.model_dump(mode="json", include={"opens_at", "closes_at"})
    locked.record(EventType.AUCTION_SCHEDULED, auction.reference | times)
    return await open_if_possible(locked, auction) if slot.opens_at <= locked.now else auction


async def open_if_possible(locked: LockedMarket, auction: Auction) -> Auction:
    """Open an auction whose time has come, unless it was missed or must wait its turn."""
    if auction.closes_at <= locked.now:
        auction = await call_off(locked, auction, Phrase("It could not open before its closing time."))
        await plan_next(locked)
        return auction
    if engine.capability(auction.rules, CarryOver):
        # An order must never stand in two books at once, so such a market runs one auction at a time.
        if running := await auctions_where(locked, _UNFINISHED, auctions.c.status != "scheduled"):
            wait = _LOOK_AGAIN if running[0].status == "clearing" else _LOOK_AGAIN_WHEN_STUCK
            return await change_auction(locked, auction, due_at=locked.now + wait)
        await carry_orders_into(locked, auction)
    if auction.rounds.listing_seconds:
        return await _open_listing(locked, auction)
    return await open_round(locked, auction, 1, auction.closes_at)


async def _open_listing(locked: LockedMarket, auction: Auction) -> Auction:
    """Where a calendar's slot is too short for the whole listing, it takes half."""
    length, left = timedelta(seconds=auction.rounds.listing_seconds), auction.closes_at - locked.now
    until = locked.now + (length if length < left else left / 2)
    auction = await change_auction(locked, auction, status="listing", listing_until=until, due_at=until)
    times = auction.model_dump(mode="json", include={"listing_until", "closes_at"})
    locked.record(EventType.LISTING_OPENED, auction.reference | times)
    return auction


async def open_round(locked: LockedMarket, auction: Auction, number: int, closes_at: datetime) -> Auction:
    await locked.connection.execute(insert(rounds).values(auction_id=auction.id, number=number, opened_at=locked.now))
    auction = await change_auction(locked, auction, status="open", round=number, closes_at=closes_at, due_at=closes_at)
    # The rules as stored, which is how the record gives them: a later version may read them with more defaults.
    rules = await locked.connection.scalar(select(auctions.c.rules).where(auctions.c.id == auction.id))
    terms = auction.model_dump(mode="json", include={"closes_at", "commission_rate", "rounds"})
    terms |= auction.model_dump(mode="json", include={"delivery", "settlement"})
    bound = {"rules_digest": salted_digest(auction.salt, "rules", rules)}
    if auction.commodity_rules.are_named:
        commodities = [each.model_dump(mode="json") for each in auction.commodities]
        bound["commodities_digest"] = salted_digest(auction.salt, "commodities", commodities)
    locked.record(EventType.ROUND_OPENED, auction.reference | terms | bound)
    if number == 1:
        await wake_simulated_traders(locked, auction.id)
    return auction


async def call_off(locked: LockedMarket, auction: Auction, reason: str | None) -> Auction:
    """End an auction with no contracts. Its orders stay sealed for good."""
    locked.record(EventType.AUCTION_CANCELLED, auction.reference | {"reason": reason})
    return await change_auction(
        locked,
        auction,
        status="cancelled",
        reason=reason,
        finished_at=locked.now,
        due_at=None,
        paused_at=None,
        recess_until=None,
    )
