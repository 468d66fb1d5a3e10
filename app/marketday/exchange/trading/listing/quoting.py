"""Setting freight quotes. A carrier's costs to one bid share a receipt, so a whole tariff sheet needs few events."""

import secrets
from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import ColumnElement, exists, func, select, update

from marketday.clearing.faults import Fault
from marketday.clearing.result import Remark
from marketday.clearing.values import Model, NonNegative, plain
from marketday.db.connection import Database
from marketday.db.paging import AnyRow
from marketday.db.statements import upsert
from marketday.db.tables.markets import members
from marketday.db.tables.rounds import quotes
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.hashes import SALT_BYTES, receipt_of
from marketday.exchange.foundation.refusals import Forbidden, not_found
from marketday.exchange.state.auction import Auction, check_taking_orders
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.large_work import MOST_UNINTERRUPTED
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.lookup import lock_auction
from marketday.exchange.state.questions import asked_too_often, log_question, too_many_questions
from marketday.exchange.trading.listing.listed import listed_orders, require_listing
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

QUOTES_TO_A_ROW = 5
"""So many take about as long as one order."""
BIDS_AT_ONCE = 10

Costs = dict[str, str]
"""By the lot's `book_id`."""

_NOT_LISTED = {
    "sell_order": Phrase("No such lot is listed. Use a book_id from the listing."),
    "buy_order": Phrase("No such bid is listed. Use a book_id from the listing."),
}


class QuoteChange(Model):
    sell_order: UUID
    """The lot's `book_id`."""
    buy_order: UUID
    """The bid's `book_id`."""
    cost: NonNegative | None
    """Per unit. Null withdraws the quote."""


async def ask_about_quotes(
    database: Database, operator: Caller, auction_id: UUID, trader_id: UUID, *, preview: bool
) -> None:
    """An operator is refused for a bid to which the carrier has itself quoted, and so can learn which bids those are.

    This has a transaction of its own, since that of a refusal or a preview is undone.
    """
    async with lock_auction(database, operator, auction_id) as (locked, auction):
        sealed = exists().where(_of_carrier(auction, trader_id), quotes.c.entered_by.is_(None))
        if await locked.connection.scalar(select(sealed)):
            if await asked_too_often(locked, "quotes", [trader_id]):
                raise too_many_questions()
            log_question(locked, "quotes", [trader_id], operator.signature, auction.reference, preview=preview)


async def set_quotes(
    locked: LockedMarket, auction: Auction, caller: Caller, trader_id: UUID, changes: Sequence[QuoteChange]
) -> dict[UUID, Costs]:
    """Set any number of a carrier's quotes, all or none. Others stay as they are.

    Gives the bids that they lead to, each with the costs that were binding before. A fault in one change has the place
    `(index, field)`.
    """
    await _check_carrier(locked, auction, trader_id)
    lots, bids = await _listing(locked, auction)
    by_bid = await _checked(locked, auction, changes, lots, bids)
    stored = await _load_own(locked, auction, caller, trader_id, list(by_bid))
    actor = caller.signature if caller.is_staff else None
    if actor and not all(row.entered_by for row in stored.values()):
        detail = Phrase("The carrier entered quotes to this bid, and only they can change them.")
        raise Forbidden("not_your_entry", detail)
    revised = {}
    for bid, costs in by_bid.items():
        if terms := _new_terms(bids[bid], stored.get(bid), costs):
            revised[bid] = terms
        await locked.pause()
    if revised:  # So the same request again is answered even after the deadline.
        if auction.round > 1 or auction.recess_until:
            raise Fault("listing_fixed", Phrase("Freight quotes were fixed when round 1 closed."))
        check_taking_orders(locked, auction)
        await _check_room(locked, auction, revised, stored)
        async for some in locked.in_slices(list(revised), BIDS_AT_ONCE):
            rows = [_revise(locked, auction, trader_id, actor, revised[bid], stored.get(bid)) for bid in some]
            await locked.connection.execute(upsert(quotes), rows)
    return {bid: _binding_costs(bids[bid], stored.get(bid)) for bid in by_bid}


async def _load_own(
    locked: LockedMarket, auction: Auction, caller: Caller, trader_id: UUID, bids: list[UUID]
) -> dict[UUID, AnyRow]:
    """A few changes can touch many routes, since a bid's costs are written as one. Then the work gives way."""
    stored, routes = {}, 0
    async for some in locked.in_slices(bids, BIDS_AT_ONCE):
        own = select(quotes).where(_of_carrier(auction, trader_id), quotes.c.buy_order.in_(some))
        for row in await locked.connection.execute(own):
            stored[row.buy_order], routes = row, routes + row.routes
        locked.gives_way |= routes > MOST_UNINTERRUPTED * QUOTES_TO_A_ROW and not caller.is_staff
    return stored


def remarks_on(auction: Auction, changes: Sequence[QuoteChange]) -> list[Remark]:
    """What a carrier should know of changes that were accepted. They follow from the rules alone."""
    is_quoting = any(change.cost is not None for change in changes)
    return require_listing(auction).remarks_on_quotes(auction.rules) if is_quoting else []


async def faults_in(locked: LockedMarket, auction: Auction, changes: Sequence[QuoteChange]) -> list[tuple[int, Fault]]:
    """Every change that `set_quotes` would refuse by itself, by its index."""
    return [each async for each in _faults(locked, auction, changes, *await _listing(locked, auction))]


async def void_quotes(locked: LockedMarket, auction: Auction, trader_id: UUID, reason: str) -> None:
    """An operator's removal of all that one carrier has quoted, unseen and on the record."""
    live = update(quotes).where(_of_carrier(auction, trader_id), quotes.c.status == "live")
    voided = list(await locked.connection.scalars(live.values(status="voided").returning(quotes.c.quote_id)))
    if not voided:
        raise not_found("live quote")
    if auction.status == "clearing" or auction.finished_at:
        raise auction.wrong_status("its quotes cannot be voided")
    for quote_id in voided:
        data = auction.reference | {"quote_id": str(quote_id), "reason": reason}
        locked.record(EventType.QUOTE_VOIDED, data, trader_id)


def _of_carrier(auction: Auction, trader_id: UUID) -> ColumnElement[bool]:
    return (quotes.c.auction_id == auction.id) & (quotes.c.trader_id == trader_id)


async def _check_carrier(locked: LockedMarket, auction: Auction, trader_id: UUID) -> None:
    is_member = exists().where(members.c.market_id == locked.market.id, members.c.trader_id == trader_id)
    if not await locked.connection.scalar(select(is_member)):
        raise Forbidden("not_a_member", Phrase("Only members of this market may quote freight. Ask its operator."))
    require_listing(auction)


async def _listing(locked: LockedMarket, auction: Auction) -> tuple[dict[UUID, AnyRow], dict[UUID, AnyRow]]:
    lots = {row.book_id: row for row in await locked.connection.execute(listed_orders(auction, "sell"))}
    bids = {row.book_id: row for row in await locked.connection.execute(listed_orders(auction, "buy"))}
    return lots, bids


async def _faults(
    locked: LockedMarket,
    auction: Auction,
    changes: Sequence[QuoteChange],
    lots: dict[UUID, AnyRow],
    bids: dict[UUID, AnyRow],
) -> AsyncIterator[tuple[int, Fault]]:
    listing = require_listing(auction)
    routes: dict[tuple[UUID, UUID], int] = {}
    for index, change in enumerate(changes):
        for field, listed in (("sell_order", lots), ("buy_order", bids)):
            order = listed.get(getattr(change, field))
            if order is None or (order.status != "live" and change.cost is not None):
                yield index, Fault("unknown_order", _NOT_LISTED[field], field)
        if routes.setdefault((change.sell_order, change.buy_order), index) != index:
            yield index, Fault("repeated_quote", Phrase("This lot and bid are given twice. Keep one cost."), "cost")
        try:
            if change.cost is not None:
                listing.check_quote(auction.rules, change.cost, "cost")
        except Fault as fault:
            yield index, fault
        await locked.pause()


async def _checked(
    locked: LockedMarket,
    auction: Auction,
    changes: Sequence[QuoteChange],
    lots: dict[UUID, AnyRow],
    bids: dict[UUID, AnyRow],
) -> dict[UUID, dict[str, str | None]]:
    """The new costs by bid and lot."""
    async for index, fault in _faults(locked, auction, changes, lots, bids):
        raise fault.within(index)
    by_bid: defaultdict[UUID, dict[str, str | None]] = defaultdict(dict)
    for change in changes:
        by_bid[change.buy_order][str(change.sell_order)] = None if change.cost is None else plain(change.cost)
        await locked.pause()
    return by_bid


def _standing_costs(stored: AnyRow | None) -> Costs:
    return stored.terms["costs"] if stored and stored.status == "live" else {}


def _binding_costs(bid: AnyRow, stored: AnyRow | None) -> Costs:
    is_binding = stored is not None and bid.status == "live" and stored.terms["location"] == bid.location
    return _standing_costs(stored) if is_binding else {}


def _new_terms(bid: AnyRow, stored: AnyRow | None, changes: dict[str, str | None]) -> dict[str, Any] | None:
    """None if nothing changes. Costs that were quoted to another place have lapsed, and are dropped."""
    moved = stored is not None and stored.terms["location"] != bid.location
    before = _standing_costs(stored)
    costs = {lot: cost for lot, cost in {**({} if moved else before), **changes}.items() if cost is not None}
    if costs == before and not (moved and costs):
        return None
    return {"buy_order": str(bid.book_id), "location": bid.location, "costs": costs}


async def _check_room(
    locked: LockedMarket, auction: Auction, revised: dict[UUID, dict[str, Any]], stored: dict[UUID, AnyRow]
) -> None:
    added = sum(len(terms["costs"]) - len(_standing_costs(stored.get(bid))) for bid, terms in revised.items())
    held = select(func.sum(quotes.c.routes)).where(quotes.c.auction_id == auction.id, quotes.c.status == "live")
    if (await locked.connection.scalar(held) or 0) + added > (most := require_listing(auction).max_quotes):
        detail = Phrase("An auction holds at most {count} freight quotes. Send fewer.", count=grouped(most))
        raise Fault("too_many_quotes", detail)


def _revise(
    locked: LockedMarket,
    auction: Auction,
    trader_id: UUID,
    actor: str | None,
    terms: dict[str, Any],
    stored: AnyRow | None,
) -> dict[str, Any]:
    """Log the new revision's receipt, and give its row."""
    quote_id, revision = (stored.quote_id, stored.revision + 1) if stored else (uuid4(), 1)
    status, kind = ("live", EventType.QUOTE_SET) if terms["costs"] else ("withdrawn", EventType.QUOTE_WITHDRAWN)
    salt = secrets.token_bytes(SALT_BYTES)
    receipt = receipt_of(salt, quote_id, revision, trader_id, status, terms)
    data = auction.reference | {"quote_id": str(quote_id), "revision": revision, "receipt": receipt.hex()}
    return {
        "auction_id": auction.id,
        "trader_id": trader_id,
        "buy_order": UUID(terms["buy_order"]),
        "quote_id": quote_id,
        "revision": revision,
        "seq": locked.record(kind, data, trader_id, actor),
        "status": status,
        "terms": terms,
        "routes": len(terms["costs"]),
        "receipt": receipt,
        "salt": salt,
        "entered_by": actor,
    }
