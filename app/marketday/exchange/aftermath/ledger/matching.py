"""Setting payments and credit notes against papers.

Each paper and each payment is an open item: a debt of the trader's, or a claim. A debt and a claim on one account
settle each other as far as the smaller goes. An invoice is never set against an account sale, since a member who buys
and sells has agreed to no such thing.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Literal, NamedTuple
from uuid import UUID, uuid4

from sqlalchemy import delete, or_, select, text, update

from marketday.clearing.values import EXACT
from marketday.db.connection import copy_rows
from marketday.db.statements import BulkWrite, among
from marketday.db.tables.ledger import matches, open_items
from marketday.exchange.aftermath.ledger.lock import LockedLedger

IS_OPEN = text("owed <> 0")
"""Written out, so that Postgres uses the index of open items."""

_STORE = BulkWrite(
    open_items.c["id", "owed", "settled_at"],
    lambda sent: (
        update(open_items).where(open_items.c.id == sent.c.id).values(owed=sent.c.owed, settled_at=sent.c.settled_at)
    ),
)


class NewItem(NamedTuple):
    id: UUID
    trader_id: UUID
    currency: str
    practice: bool
    kind: Literal["invoice", "account_sale", "payment"]
    owed: Decimal
    first_id: UUID | None
    market_id: UUID | None = None
    overdue_at: datetime | None = None


@dataclass
class _Item:
    id: UUID
    kind: str
    first_id: UUID | None
    owed: Decimal


class _Match(NamedTuple):
    debt: _Item
    claim: _Item
    amount: Decimal


async def add_items(ledger: LockedLedger, items: Sequence[NewItem]) -> None:
    rows = [(*item, ledger.now, None if item.owed else ledger.now) for item in items]
    await copy_rows(ledger.connection, open_items, rows, (*NewItem._fields, "at", "settled_at"))
    await _match_accounts(ledger, {item.trader_id for item in items})


async def take_out(ledger: LockedLedger, item_id: UUID, trader_id: UUID) -> None:
    """Undo a payment. What it had settled is open again, and meets whatever else there is on the account."""
    undone = delete(matches).where(or_(matches.c.debt_id == item_id, matches.c.claim_id == item_id))
    for match in (await ledger.connection.execute(undone.returning(matches))).all():
        other, back = (
            (match.debt_id, match.amount) if match.claim_id == item_id else (match.claim_id, EXACT.minus(match.amount))
        )
        reopened = update(open_items).where(open_items.c.id == other)
        await ledger.connection.execute(reopened.values(owed=open_items.c.owed + back, settled_at=None))
    await _STORE.run(ledger.connection, [(item_id, Decimal(0), ledger.now)])
    await _match_accounts(ledger, [trader_id])


async def _match_accounts(ledger: LockedLedger, trader_ids: Collection[UUID]) -> None:
    accounts: defaultdict[tuple[UUID, str, bool], list[_Item]] = defaultdict(list)
    query = select(open_items).where(among(open_items.c.trader_id, trader_ids), IS_OPEN)
    for row in await ledger.connection.execute(query.order_by(open_items.c.at, open_items.c.id)):
        accounts[row.trader_id, row.currency, row.practice].append(_Item(row.id, row.kind, row.first_id, row.owed))
        await ledger.pause()
    made: list[_Match] = []
    for items in accounts.values():
        made += _match(items)
        await ledger.pause()
    if made:
        await copy_rows(ledger.connection, matches, [(uuid4(), m.debt.id, m.claim.id, m.amount) for m in made])
        left = {item.id: item.owed for match in made for item in (match.debt, match.claim)}
        await _STORE.run(ledger.connection, [(id_, owed, None if owed else ledger.now) for id_, owed in left.items()])


def _match(items: Sequence[_Item]) -> Iterator[_Match]:
    """One account's open items, oldest first."""
    by_id = {item.id: item for item in items}
    for item in items:
        if item.first_id and (named := by_id.get(item.first_id)):
            yield from _oldest_first([item, named], [item, named])

    def of(*kinds: str) -> list[_Item]:
        return [item for item in items if item.kind in kinds]

    invoices, account_sales, payments = of("invoice"), of("account_sale"), of("payment")
    papers = of("invoice", "account_sale")
    for debts, claims in (
        (invoices, invoices),
        (account_sales, account_sales),
        (papers, payments),
        (payments, papers),
        (payments, payments),
    ):
        yield from _oldest_first(debts, claims)


def _oldest_first(debts: Sequence[_Item], claims: Sequence[_Item]) -> Iterator[_Match]:
    waiting = [claim for claim in reversed(claims) if claim.owed < 0]
    for debt in debts:
        while debt.owed > 0 and waiting:
            claim = waiting[-1]
            amount = min(debt.owed, EXACT.minus(claim.owed))
            debt.owed, claim.owed = EXACT.subtract(debt.owed, amount), EXACT.add(claim.owed, amount)
            yield _Match(debt, claim, amount)
            if not claim.owed:
                waiting.pop()
