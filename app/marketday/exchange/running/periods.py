"""How an auction proceeds from one period to the next.

scheduled → [listing →] open → clearing → ended
                          ↑        ↓
                          └─ recess
"""

from datetime import timedelta
from typing import Any

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.exchange.running import schedule
from marketday.exchange.running.proxies import let_proxies_act
from marketday.exchange.state.auction import Auction, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.round_state import keep_close, multi_round_of
from marketday.rounds.kind import MultiRound

_LATE = timedelta(seconds=5)


async def judge_result(locked: LockedMarket, auction: Auction, book: AnyBook, result: Result) -> dict[str, Any]:
    """Whether a round's result is `final` and, with several rounds, the `ending` that made it so."""
    if not isinstance(auction.rounds, MultiRound):
        return {"final": True}
    progress = await keep_close(locked, auction, book, result)
    return {"final": progress.ending is not None, "ending": progress.ending}


async def begin_recess(locked: LockedMarket, auction: Auction) -> Auction:
    settings = multi_round_of(auction)
    until = locked.now + timedelta(seconds=settings.recess_seconds)
    closes_at = until + timedelta(seconds=settings.round_seconds)
    auction = await change_auction(
        locked, auction, status="recess", recess_until=until, due_at=until, closes_at=closes_at
    )
    locked.record(EventType.RECESS_BEGAN, auction.reference | auction.model_dump(mode="json", include={"recess_until"}))
    return auction


async def open_next_round(locked: LockedMarket, auction: Auction) -> Auction:
    """End a listing or a recess. A round that opens late, as after downtime, is not cut short by that."""
    if auction.recess_until:
        closes_at = locked.now + (auction.closes_at - auction.recess_until)
        auction = await change_auction(locked, auction, recess_until=None)
        return await let_proxies_act(locked, await schedule.open_round(locked, auction, auction.round + 1, closes_at))
    listed_until, closes_at = min(auction.listing_until or locked.now, locked.now), auction.closes_at
    if locked.now - listed_until > _LATE:
        closes_at += locked.now - listed_until
    auction = await change_auction(locked, auction, listing_until=listed_until)
    return await schedule.open_round(locked, auction, 1, closes_at)
