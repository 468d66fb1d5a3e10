"""Undoing every trade of an auction, or of one of its commodities. Its published result and its proof stay as they are.

The operator learns nothing from it, so it can be done while the auction is still sealed.
"""

from uuid import UUID

from sqlalchemy import ColumnElement, func, insert, literal, select, update

from marketday.clearing.values import Identifier, Model, Text
from marketday.db.statements import among
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.prices import prices
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.ledger.credit_notes import CreditNotes
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.papers import Sale
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.state.auction import Annulment, Auction, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.lookup import find_auction

_ROWS_AT_ONCE = 500


class NewAnnulment(Model):
    reason: Text
    """Every member can read it, and it is on the credit notes."""
    commodity: Identifier | None = None
    """An id. Left out, the whole auction is annulled."""


async def annul(ledger: LockedLedger, auction_id: UUID, new: NewAnnulment) -> Auction:
    """What is annulled already is passed over, so a request can safely be sent twice."""
    _, auction = await find_auction(ledger.connection, ledger.caller, auction_id)
    if auction.status != "ended":
        raise auction.wrong_status("it has no trades to annul")
    named = [each.id for each in auction.commodities if new.commodity in (None, each.id)]
    if not named:
        raise not_found("commodity", "commodity")
    done = {commodity_id for each in auction.annulments for commodity_id in each.commodities}
    if not (commodity_ids := [each for each in named if each not in done]):
        return auction
    standing = (contracts.c.auction_id == auction.id) & contracts.c.cancelled_at.is_(None)
    standing &= among(contracts.c.commodity_id, commodity_ids)
    if auction.settlement.kind == "operator":
        await _credit_papers(ledger, auction, standing, commodity_ids, new.reason)
    await _cancel(ledger, standing, new.reason)
    priced = update(prices).where(prices.c.auction_id == auction.id, among(prices.c.commodity_id, commodity_ids))
    await ledger.connection.execute(priced.values(volume=0, annulled_at=ledger.now))
    annulments = [*auction.annulments, Annulment(commodities=commodity_ids, reason=new.reason, at=ledger.now)]
    async with lock_market(ledger.connection, auction.market_id, ledger.caller) as locked:
        locked.record(
            EventType.AUCTION_ANNULLED, auction.reference | {"reason": new.reason, "commodities": commodity_ids}
        )
        return await change_auction(locked, auction, annulments=[each.model_dump(mode="json") for each in annulments])


async def _credit_papers(
    ledger: LockedLedger, auction: Auction, standing: ColumnElement[bool], commodity_ids: list[str], reason: str
) -> None:
    notes = CreditNotes(ledger, await Sale.load(ledger, auction.id), reason)
    invoiced = select(contracts).where(standing, contracts.c.invoiced_at.is_not(None)).order_by(contracts.c.number)
    async with ledger.connection.stream(invoiced) as rows:
        async for some in rows.partitions(_ROWS_AT_ONCE):
            for contract in some:
                notes.correct(contract, None)
                await ledger.pause()
    await notes.give_back_fees(set(commodity_ids))
    await notes.issue()


async def _cancel(ledger: LockedLedger, standing: ColumnElement[bool], reason: str) -> None:
    position = select(func.count()).where(contract_marks.c.contract_id == contracts.c.id).scalar_subquery()
    said = {
        "mark": "cancelled",
        "party": "operator",
        "signature": ledger.caller.signature,
        "note": reason,
        "at": ledger.now,
    }
    marks = select(contracts.c.id, position, *map(literal, said.values())).where(standing)
    await ledger.connection.execute(insert(contract_marks).from_select(["contract_id", "position", *said], marks))
    settled_at = func.coalesce(contracts.c.settled_at, ledger.now)
    cancelled = {"cancelled_at": ledger.now, "settled_at": settled_at, "disputed_at": None, "claimed_quantity": None}
    await ledger.connection.execute(update(contracts).where(standing).values(cancelled))
