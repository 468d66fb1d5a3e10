"""Credit notes: what a refund, repricing, cancellation or annulment changes on papers that are already issued."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal
from uuid import UUID

from sqlalchemy import case, delete, or_, select

from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.db.statements import among
from marketday.db.tables.ledger import invoices, uninvoiced_fees
from marketday.exchange.aftermath.ledger.invoice import InvoiceLine, Tax
from marketday.exchange.aftermath.ledger.lines import (
    PAPER_OF,
    FirstKind,
    Line,
    changed_lines,
    contract_lines,
    taxes_on,
    trader_in,
)
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.papers import Draft, Sale, issue
from marketday.exchange.foundation.money import total


class CreditNotes:
    """Gathers the changes to one auction's papers, and issues one credit note for each paper that they touch."""

    def __init__(self, ledger: LockedLedger, sale: Sale, reason: str | None) -> None:
        self._ledger, self._sale, self._reason = ledger, sale, reason
        self._drafts: dict[UUID, Draft] = {}

    def correct(self, before: AnyRow, after: AnyRow | None) -> None:
        """For a contract that is on papers. With no `after` it is undone."""
        rate = self._sale.terms.commission_tax_rate
        for role, line in changed_lines(contract_lines(before, rate), contract_lines(after, rate) if after else ()):
            if trader_id := trader_in(role, before):
                self._add(getattr(before, f"{role}_paper_id"), trader_id, PAPER_OF[role], line)

    async def give_back_fees(self, commodity_ids: Collection[str]) -> None:
        connection, auction_id = self._ledger.connection, self._sale.auction_id
        waiting = (uninvoiced_fees.c.auction_id == auction_id) & among(uninvoiced_fees.c.commodity_id, commodity_ids)
        await connection.execute(delete(uninvoiced_fees).where(waiting))
        query = select(*invoices.c["id", "trader_id", "kind", "lines"]).where(invoices.c.auction_id == auction_id)
        async with connection.stream(query.where(invoices.c.corrects_id.is_(None))) as papers:
            async for paper in papers:
                for stored in paper.lines:
                    if stored["kind"] in ("fee", "penalty") and stored["commodity_id"] in commodity_ids:
                        line = Line(**dict(InvoiceLine.model_validate(stored)))
                        self._add(paper.id, paper.trader_id, paper.kind, line.undone())
                await self._ledger.pause()

    def _add(self, paper_id: UUID, trader_id: UUID, kind: FirstKind, line: Line) -> None:
        if paper_id not in self._drafts:
            self._drafts[paper_id] = Draft(trader_id, kind, paper_id, self._reason)
        self._drafts[paper_id].lines.append(line)

    async def issue(self) -> None:
        await self._even_out_tax()
        await issue(self._ledger, self._sale, list(self._drafts.values()))

    async def _even_out_tax(self) -> None:
        """Each paper rounds its own tax. So one that is undone in several steps could leave a coin owed on nothing."""
        taxes, evened = defaultdict[UUID, list[Tax]](list), defaultdict[UUID, list[Decimal]](list)
        of_theirs = or_(among(invoices.c.id, self._drafts), among(invoices.c.corrects_id, self._drafts))
        of_a_note = case((invoices.c.corrects_id.is_not(None), invoices.c.lines)).label("lines")
        query = select(*invoices.c["id", "corrects_id", "taxes"], of_a_note).where(of_theirs)
        for paper in await self._ledger.connection.execute(query):
            taxes[paper.corrects_id or paper.id] += map(Tax.model_validate, paper.taxes)
            evened[paper.corrects_id] += (Decimal(x["amount"]) for x in paper.lines or () if x["kind"] == "rounding")
        for paper_id, draft in self._drafts.items():
            left = _tax_on_nothing([*taxes[paper_id], *taxes_on(draft.lines, self._sale.minor_unit)])
            if left := total([left, *evened[paper_id]]):
                draft.lines.append(Line("rounding", EXACT.minus(left), Decimal(0)))
            await self._ledger.pause()


def _tax_on_nothing(taxes: list[Tax]) -> Decimal:
    """At the rates whose net sums have come to 0."""
    at_rates = ([each for each in taxes if each.rate == rate] for rate in {each.rate for each in taxes})
    return total(each.tax for at_rate in at_rates if not total(x.net for x in at_rate) for each in at_rate)
