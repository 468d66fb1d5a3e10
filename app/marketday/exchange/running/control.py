"""How an operator steps in. Each action is logged, with a reason that members see."""

from typing import Annotated, Any

from pydantic import Field
from sqlalchemy import update

from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, Text, Time
from marketday.db.tables.auctions import rounds
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.running import closing, periods, schedule
from marketday.exchange.running.proxies import let_proxies_act
from marketday.exchange.state.auction import Auction, Status, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase

_PERIOD_ENDS = {"listing": "listing_until", "open": "closes_at", "recess": "recess_until"}


class Intervention(Model):
    reason: Text | None = None


class Extension(Intervention):
    closes_at: Time


class Retry(Intervention):
    solver_seconds: Annotated[int, Field(ge=1, le=3600, strict=True)] | None = None


async def close(locked: LockedMarket, auction: Auction, why: Intervention) -> Auction:
    require_status(auction, "closed", "open", "paused")
    if auction.period == "listing":
        raise Conflict("wrong_status", Phrase("This auction is paused in its listing, so it has no round to close."))
    if auction.period == "recess":
        raise Conflict("wrong_status", Phrase("This auction is paused in its recess, so it has no round to close."))
    return await closing.close_round(locked, await _log(locked, auction, EventType.AUCTION_CLOSED_EARLY, why))


async def open_early(locked: LockedMarket, auction: Auction, why: Intervention) -> Auction:
    require_status(auction, "opened", "listing", "recess")
    return await periods.open_next_round(locked, await _log(locked, auction, EventType.AUCTION_OPENED_EARLY, why))


async def pause(locked: LockedMarket, auction: Auction, why: Intervention) -> Auction:
    """Stops the clock, and takes no orders."""
    require_status(auction, "paused", "listing", "open", "recess")
    if auction.status != "open" and auction.due_at and auction.due_at <= locked.now:
        auction = await periods.open_next_round(locked, auction)  # It was due, so it is that round that pauses.
        require_status(auction, "paused", "open")
    _require_time_left(locked, auction)
    return await _log(
        locked, auction, EventType.AUCTION_PAUSED, why, status="paused", paused_at=locked.now, due_at=None
    )


async def resume(locked: LockedMarket, auction: Auction, why: Intervention) -> Auction:
    """Traders get back the time that was left."""
    require_status(auction, "resumed", "paused")
    lost, period_end = locked.now - (auction.paused_at or locked.now), _PERIOD_ENDS[auction.period]
    later = {name: getattr(auction, name) + lost for name in ("closes_at", period_end)}
    changes = {"status": auction.period, "paused_at": None, "due_at": later[period_end], **later}
    return await let_proxies_act(locked, await _log(locked, auction, EventType.AUCTION_RESUMED, why, **changes))


async def extend(locked: LockedMarket, auction: Auction, extension: Extension) -> Auction:
    """In a listing or a recess it is the coming round's deadline that moves."""
    require_status(auction, "extended", "scheduled", "listing", "open", "paused", "recess")
    _require_time_left(locked, auction)
    if extension.closes_at <= auction.closes_at:
        raise Fault("not_later", Phrase("Give a time after the present deadline."), "closes_at")
    due_at = extension.closes_at if auction.status == "open" else auction.due_at
    return await _log(
        locked, auction, EventType.AUCTION_EXTENDED, extension, closes_at=extension.closes_at, due_at=due_at
    )


async def cancel(locked: LockedMarket, auction: Auction, why: Intervention) -> Auction:
    require_status(auction, "cancelled", "scheduled", "listing", "open", "paused", "clearing", "recess", "halted")
    auction = await schedule.call_off(locked, auction, why.reason)
    await schedule.plan_next(locked)
    return auction


async def retry(locked: LockedMarket, auction: Auction, again: Retry) -> Auction:
    """Clear a halted round again. The digest is published anew, as an order may have been voided since."""
    require_status(auction, "retried", "halted")
    next_attempt = update(rounds).where(auction.round_row())
    await locked.connection.execute(
        next_attempt.values(attempt=rounds.c.attempt + 1, solver_seconds=again.solver_seconds)
    )
    auction = await _log(locked, auction, EventType.AUCTION_RETRIED, again, status="clearing", fault=None)
    await closing.seal_book(locked, auction)
    return await closing.request_clearing(locked, auction)


def require_status(auction: Auction, verb: str, *allowed: Status) -> None:
    if auction.status not in allowed:
        raise auction.wrong_status(f"it cannot be {verb}")


def _require_time_left(locked: LockedMarket, auction: Auction) -> None:
    """Once the deadline has passed orders may have been refused for it, so it can no longer move."""
    if auction.status in ("listing", "open") and auction.closes_at <= locked.now:
        raise Conflict("round_closed", Phrase("The deadline has passed."))


async def _log(locked: LockedMarket, auction: Auction, kind: EventType, why: Intervention, **changes: Any) -> Auction:
    auction = await change_auction(locked, auction, reason=why.reason, **changes)
    locked.record(kind, auction.reference | auction.model_dump(mode="json", include={"reason", "closes_at"}))
    return auction
