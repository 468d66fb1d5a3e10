"""Changing contracts under the ledger's lock, with all that follows: credit notes, volumes, notices and the log.

The parties' marks stay out of the market's log, where staff would learn from them who traded with whom in an auction
that is still sealed.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import insert, select, update

from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.db.statements import BulkWrite, among
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.contract import MarkName, Party
from marketday.exchange.aftermath.contracts.news import (
    DeliveryNews,
    MarkKey,
    Stage,
    queue_delivery_notices,
    queue_dispute_notices,
)
from marketday.exchange.aftermath.contracts.postings import standing_quantity
from marketday.exchange.aftermath.contracts.reading import load_contracts, party_of
from marketday.exchange.aftermath.contracts.words import Said
from marketday.exchange.aftermath.fulfilment.repricing import reprice
from marketday.exchange.aftermath.ledger.credit_notes import CreditNotes
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.papers import Sale
from marketday.exchange.aftermath.prices.summary import correct_volume
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import lock_market
from marketday.languages.phrase import Phrase

_STATE = ("delivered_at", "settled_at", "disputed_at", "cancelled_at", "refunded", "claimed_quantity")
_STORE = BulkWrite(
    contracts.c["id", *_STATE],
    lambda sent: update(contracts).where(contracts.c.id == sent.c.id).values({name: sent.c[name] for name in _STATE}),
)


@dataclass
class Change:
    """One contract, and what one request does to it."""

    ledger: LockedLedger
    row: AnyRow
    """As it was before."""
    party: Party
    said: list[Said]
    """Its marks so far, with the new ones."""
    new_marks: list[dict[str, Any]] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    """New values for some of the columns in `_STATE`."""
    stage: Stage | None = None
    is_repriced: bool = False

    def since_last_dispute(self) -> list[Said]:
        disputes = [index for index, each in enumerate(self.said) if each.mark == "disputed"]
        return self.said[max(disputes, default=0) :]

    def add(
        self, mark: MarkName, note: str | None, quantity: Decimal | None = None, refund: Decimal | None = None
    ) -> None:
        who = {"party": self.party, "signature": self.ledger.caller.signature, "at": self.ledger.now}
        what = {"mark": mark, "note": note, "quantity": quantity, "refund": refund, "confirms": False}
        self.new_marks.append({"contract_id": self.row.id, "position": len(self.said)} | who | what)
        self.said.append(Said(mark, self.party, quantity, confirms=False))

    def check_paid_directly(self, *place: str) -> None:
        if self.row.settlement == "operator":
            detail = Phrase("This contract is paid through the operator, who records each payment against its invoice.")
            raise Conflict("settled_by_operator", detail, *place)

    def confirm(self) -> None:
        """By the mark that was just added."""
        self.new_marks[-1]["confirms"], self.stage = True, "confirmed"
        self.values |= {"delivered_at": self.row.delivered_at or self.ledger.now, "claimed_quantity": None}

    async def reprice(self, quantity: Decimal) -> None:
        """Call it after adding the mark that leads to it."""
        if quantity != standing_quantity(self.row):
            await reprice(self.ledger, self.row, quantity, self.last_mark.position)
            self.is_repriced = True

    @property
    def last_mark(self) -> MarkKey:
        return MarkKey(self.row.id, len(self.said) - 1)

    @property
    def moves_money(self) -> bool:
        return self.is_repriced or any(self.alters(name) for name in ("refunded", "cancelled_at"))

    def alters(self, column: str) -> bool:
        return column in self.values and self.values[column] != getattr(self.row, column)


@asynccontextmanager
async def changing(ledger: LockedLedger, contract_ids: Sequence[UUID], *place: str) -> AsyncIterator[list[Change]]:
    """A change for each id, in their order. With a `place`, a fault names it and the id's index."""
    rows, said = (
        await load_contracts(ledger.connection, ledger.caller, contract_ids),
        defaultdict[UUID, list[Said]](list),
    )
    query = select(*contract_marks.c["contract_id", *Said._fields]).where(among(contract_marks.c.contract_id, rows))
    for contract_id, *mark in await ledger.connection.execute(query.order_by(contract_marks.c.position)):
        said[contract_id].append(Said(*mark))
    changes: dict[UUID, Change] = {}
    for index, contract_id in enumerate(contract_ids):
        if (row := rows.get(contract_id)) is None or (party := party_of(ledger.caller, row)) is None:
            raise not_found("contract").within(*place, index) if place else not_found("contract")
        changes.setdefault(contract_id, Change(ledger, row, party, said[contract_id]))
    yield [changes[contract_id] for contract_id in contract_ids]
    if made := [change for change in changes.values() if change.new_marks]:
        await _write(ledger, made)
        await _follow_the_money(ledger, [change for change in made if change.moves_money])
        await _tell(ledger, made)


async def _write(ledger: LockedLedger, changes: list[Change]) -> None:
    await ledger.connection.execute(insert(contract_marks), [mark for change in changes for mark in change.new_marks])
    rows = [
        (change.row.id, *(change.values.get(name, getattr(change.row, name)) for name in _STATE))
        for change in changes
        if change.values
    ]
    await _STORE.run(ledger.connection, rows)


async def _follow_the_money(ledger: LockedLedger, changes: list[Change]) -> None:
    if not changes:
        return
    now = await load_contracts(ledger.connection, ledger.caller, [change.row.id for change in changes])
    notes: dict[UUID, CreditNotes] = {}
    for change in changes:
        before, after = change.row, now[change.row.id]
        if more := EXACT.subtract(0 if after.cancelled_at else standing_quantity(after), standing_quantity(before)):
            await correct_volume(ledger.connection, before.auction_id, before.commodity_id, more)
        if before.invoiced_at:
            if before.auction_id not in notes:
                sale = await Sale.load(ledger, before.auction_id)
                # A paper is issued under the exchange's name, so no trader's words go on it.
                reason = change.new_marks[0]["note"] if ledger.caller.is_staff else None
                notes[before.auction_id] = CreditNotes(ledger, sale, reason)
            notes[before.auction_id].correct(before, after)
    for of_auction in notes.values():
        await of_auction.issue()


async def _tell(ledger: LockedLedger, changes: list[Change]) -> None:
    deliveries: defaultdict[tuple[UUID, Stage], list[MarkKey]] = defaultdict(list)
    by_market: defaultdict[UUID, list[Change]] = defaultdict(list)
    for change in changes:
        if change.stage:
            deliveries[change.row.auction_id, change.stage].append(change.last_mark)
        # A dispute in a sealed auction takes the lock too, so that it and the release cannot miss each other.
        if ledger.caller.is_staff or (change.alters("disputed_at") and not change.row.released):
            by_market[change.row.market_id].append(change)
    await queue_delivery_notices(
        ledger.connection, [DeliveryNews(stage, keys) for (_, stage), keys in deliveries.items()]
    )
    await queue_dispute_notices(ledger.connection, [each.last_mark for each in changes if each.alters("disputed_at")])
    for market_id, of_market in by_market.items():
        async with lock_market(ledger.connection, market_id) as locked:
            for change in of_market if ledger.caller.is_staff else ():
                row = change.row
                data = {"contract_id": str(row.id), "number": row.number, "mark": change.said[-1].mark}
                for trader_id in dict.fromkeys(filter(None, (row.buyer_id, row.seller_id, row.carrier_id))):
                    locked.record(EventType.CONTRACT_MARKED, data, trader_id, ledger.caller.signature)
                await locked.pause()
