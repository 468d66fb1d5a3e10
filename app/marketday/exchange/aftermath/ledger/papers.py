"""Numbering, dating and storing the papers of one auction."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import Any, NamedTuple, Self
from uuid import UUID, uuid4

from pydantic_core import to_json
from sqlalchemy import func, select

from marketday.clearing.values import EXACT, plain
from marketday.db.connection import copy_rows
from marketday.db.queue import enqueue_each
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import invoices
from marketday.db.tables.markets import markets
from marketday.exchange.aftermath.ledger.invoice import PaperKind
from marketday.exchange.aftermath.ledger.lines import FirstKind, Line, taxes_on
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.matching import NewItem, add_items
from marketday.exchange.foundation.calendar import end_of_day
from marketday.exchange.foundation.money import total
from marketday.exchange.foundation.people.details import Details
from marketday.exchange.foundation.people.letterhead import read_letterhead
from marketday.exchange.foundation.people.traders import details_of
from marketday.exchange.state.market import Market
from marketday.exchange.state.terms_of_sale import OperatorSettlement

PAPERS_JOB = "tell_of_papers"
_PAPERS_TO_A_JOB = 200
_SERIES: dict[PaperKind, str] = {"invoice": "INV", "account_sale": "AS", "credit_note": "CN"}


class Sale(NamedTuple):
    """An auction under operator settlement."""

    auction_id: UUID
    market: Market
    minor_unit: Decimal
    terms: OperatorSettlement

    @classmethod
    async def load(cls, ledger: LockedLedger, auction_id: UUID) -> Self:
        query = select(markets, auctions.c.settlement.label("terms")).join(auctions).where(auctions.c.id == auction_id)
        row = (await ledger.connection.execute(query)).one()
        return cls(auction_id, Market.model_validate(row), row.minor_unit, OperatorSettlement.model_validate(row.terms))


@dataclass
class Draft:
    trader_id: UUID
    first_kind: FirstKind
    """Its own kind, or that of the paper which it corrects."""
    corrects_id: UUID | None = None
    reason: str | None = None
    lines: list[Line] = field(default_factory=list)
    id: UUID = field(default_factory=uuid4)

    @property
    def kind(self) -> PaperKind:
        return "credit_note" if self.corrects_id else self.first_kind


async def issue(ledger: LockedLedger, sale: Sale, drafts: Sequence[Draft]) -> None:
    """Each takes the next number of its series, in the order of its trader's name."""
    if not drafts:
        return
    issuer = await read_letterhead(ledger.connection)
    recipients = await details_of(ledger.connection, {draft.trader_id for draft in drafts})
    last: dict[str, int] = {}
    rows, items = [], []
    for draft in sorted(drafts, key=lambda draft: (recipients[draft.trader_id].name or "").casefold()):
        series = "PRACTICE-" * sale.market.practice + _SERIES[draft.kind]
        if series not in last:
            highest = select(func.max(invoices.c.sequence)).where(invoices.c.series == series)
            last[series] = await ledger.connection.scalar(highest) or 0
        last[series] += 1
        row, item = _written_out(ledger, sale, draft, issuer, recipients[draft.trader_id])
        row |= {"series": series, "sequence": last[series], "number": f"{series}-{last[series]:06}"}
        row["lines"] = await _as_json(ledger, draft.lines)
        rows.append([row[name] for name in invoices.c.keys()])  # noqa: SIM118 (its items are columns)
        items.append(item)
    await copy_rows(ledger.connection, invoices, rows)
    await add_items(ledger, items)
    ids = [str(draft.id) for draft in drafts]
    jobs = [" ".join(ids[start : start + _PAPERS_TO_A_JOB]) for start in range(0, len(ids), _PAPERS_TO_A_JOB)]
    await enqueue_each(ledger.connection, PAPERS_JOB, [(job, timedelta()) for job in jobs])


def _written_out(
    ledger: LockedLedger, sale: Sale, draft: Draft, issuer: Details, recipient: Details
) -> tuple[dict[str, Any], NewItem]:
    market, taxes = sale.market, taxes_on(draft.lines, sale.minor_unit)
    net, tax = total(each.net for each in taxes), total(each.tax for each in taxes)
    gross = EXACT.add(net, tax)
    owed = gross if draft.first_kind == "invoice" else EXACT.minus(gross)
    issued_on = ledger.now.astimezone(market.zone).date()
    due_on = issued_on + timedelta(days=sale.terms.payment_days if owed > 0 else sale.terms.payout_days)
    account = {"id": draft.id, "trader_id": draft.trader_id, "currency": market.currency, "practice": market.practice}
    row = account | {
        "kind": draft.kind,
        "direction": "in" if draft.first_kind == "invoice" else "out",
        "market_id": market.id,
        "market_name": market.name,
        "auction_id": sale.auction_id,
        "corrects_id": draft.corrects_id,
        "reason": draft.reason,
        "issuer": (issuer if owed > 0 else issuer.without_bank_account()).model_dump_json(),
        "recipient": (recipient if owed < 0 else recipient.without_bank_account()).model_dump_json(),
        "taxes": to_json(taxes).decode(),
        "net": net,
        "tax": tax,
        "total": gross,
        "issued_at": ledger.now,
        "issued_on": issued_on,
        "due_on": due_on,
        "signature": ledger.caller.signature,
    }
    overdue_at = end_of_day(due_on, market.zone)
    item = NewItem(
        draft.id,
        draft.trader_id,
        market.currency,
        market.practice,
        draft.first_kind,
        owed,
        draft.corrects_id,
        market.id,
        overdue_at,
    )
    return row, item


async def _as_json(ledger: LockedLedger, lines: Sequence[Line]) -> str:
    written = []
    for line in lines:
        values = (plain(value) if isinstance(value, Decimal) else value for value in line)
        written.append(to_json(dict(zip(Line._fields, values, strict=True))))
        await ledger.pause()
    return (b"[" + b",".join(written) + b"]").decode()
