"""The accountant's file: every line of a period's papers, its payments, and the contracts that have no paper.

A positive sum adds to what the trader owes, and a negative one to what it is owed.
"""

import json
from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import Text, cast, func, select

from marketday.clearing.result import average_price
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import invoices, payments
from marketday.db.tables.markets import markets
from marketday.exchange.aftermath.contracts.journal import Entry, Scope, count_sealed, hold_still, read_journal
from marketday.exchange.aftermath.contracts.postings import OPERATOR
from marketday.exchange.aftermath.ledger.payments import payments_seen_by
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.money import apportion
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.foundation.turns import Pacer
from marketday.exchange.trading.imports.directory import all_traders
from marketday.exchange.trading.spreadsheets import in_sheet_thread
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase
from marketday.sheets.files.writing import Code, Sheet

MAX_LINES = 200_000
_ROWS_AT_ONCE = 100
_EXACT_AMOUNT = {"purchase": "buy_amount", "sale": "sell_amount", "transport": "transport"}


class _Line(NamedTuple):
    """Its fields are the file's columns."""

    date: date
    paper: str | None
    kind: str
    trader: str
    commodity: str | None = None
    quantity: Decimal | None = None
    unit: str | None = None
    price: Decimal | None = None
    net: Decimal | None = None
    tax_rate: Decimal | None = None
    tax: Decimal | None = None
    commission: Decimal | None = None
    """The part of `net` that is commission."""
    payments: Decimal | None = None
    amount: Decimal | None = None
    currency: str | None = None
    source: str | None = None
    corrects: str | None = None
    market: str | None = None
    auction: int | None = None
    contract: int | None = None
    reference: str | None = None
    tax_id: str | None = None
    trader_id: UUID | None = None


async def export_ledger(connection: Connection, staff: Caller, scope: Scope) -> tuple[Sheet, int]:
    """With the number of sealed auctions that it leaves out. It must begin its transaction."""
    await hold_still(connection)
    counted = _of_period(select(func.sum(func.json_array_length(invoices.c.lines))), scope)
    _check_length(await connection.scalar(counted) or 0)
    lines, pacer = list[_Line](), Pacer()
    for read in (_paper_lines, _direct_lines, _payment_lines):
        async for some in read(connection, staff, scope):
            lines += some
            _check_length(len(lines))
            await pacer.pause()
    lines.sort(key=lambda line: line.date)
    return Sheet("Ledger", _Line._fields, lines), await count_sealed(connection, staff, scope)


def _check_length(lines: int) -> None:
    if lines > MAX_LINES:
        detail = Phrase(
            "This file holds at most {count} lines. Choose a shorter period, or one market.", count=grouped(MAX_LINES)
        )
        raise TooLarge("too_many_rows", detail, "to")


def _of_period(query: AnySelect, scope: Scope) -> AnySelect:
    query = query.where(invoices.c.issued_on.between(scope.first_day, scope.last_day))
    query = query.where(invoices.c.practice == scope.practice)
    return query.where(invoices.c.market_id == scope.market_id) if scope.market_id else query


async def _paper_lines(connection: Connection, _: Caller, scope: Scope) -> AsyncIterator[list[_Line]]:
    corrected = invoices.alias()
    query = (
        select(*invoices.c["issued_on", "number", "kind", "direction", "currency", "market_name", "trader_id"])
        .add_columns(*invoices.c["recipient", "reason"], cast(invoices.c.lines, Text).label("lines"))
        .add_columns(markets.c.minor_unit, auctions.c.number.label("auction"), corrected.c.number.label("corrects"))
        .join_from(invoices, markets, markets.c.id == invoices.c.market_id)
        .join(auctions, auctions.c.id == invoices.c.auction_id)
        .outerjoin(corrected, corrected.c.id == invoices.c.corrects_id)
        .order_by(invoices.c.issued_at, invoices.c.series, invoices.c.sequence)
    )
    async with connection.stream(_of_period(query, scope)) as rows:
        async for papers in rows.partitions(_ROWS_AT_ONCE):
            yield await in_sheet_thread(_lines_of, papers)


def _lines_of(papers: Sequence[AnyRow]) -> list[_Line]:
    lines = []
    for paper in papers:
        stored, signed = json.loads(paper.lines), EXACT.plus if paper.direction == "in" else EXACT.minus
        head = {
            "currency": paper.currency,
            "source": paper.kind,
            "corrects": paper.corrects,
            "market": paper.market_name,
            "auction": paper.auction,
            "reference": paper.reason,
            "tax_id": Code(paper.recipient.get("tax_id") or "") or None,
            "trader_id": paper.trader_id,
        }
        day, number, trader = paper.issued_on, paper.number, paper.recipient["name"]
        for line, tax_on_it in zip(stored, _spread_tax(stored, paper.minor_unit), strict=True):
            net, tax = signed(Decimal(line["amount"])), signed(tax_on_it)
            lines.append(
                _Line(
                    day,
                    number,
                    line["kind"],
                    trader,
                    commodity=line["commodity"],
                    quantity=line["quantity"] and Decimal(line["quantity"]),
                    unit=line["unit"],
                    price=line["price"] and Decimal(line["price"]),
                    net=net,
                    tax_rate=Decimal(line["tax_rate"]),
                    tax=tax,
                    commission=net if line["kind"] == "commission" else None,
                    amount=EXACT.add(net, tax),
                    contract=line["contract_number"],
                    **head,
                )
            )
    return lines


def _spread_tax(lines: Sequence[dict[str, Any]], minor: Decimal) -> list[Decimal]:
    """A paper rounds its tax once for each rate. The lines at that rate share exactly that sum."""
    at_rate: defaultdict[Decimal, list[int]] = defaultdict(list)
    for index, line in enumerate(lines):
        at_rate[Decimal(line["tax_rate"])].append(index)
    taxes: dict[int, Decimal] = {}
    for rate, indices in at_rate.items():
        exact = [EXACT.multiply(Decimal(lines[index]["amount"]), rate) for index in indices]
        taxes.update(zip(indices, apportion(exact, minor), strict=True))
    return [taxes[index] for index in range(len(lines))]


async def _direct_lines(connection: Connection, staff: Caller, scope: Scope) -> AsyncIterator[list[_Line]]:
    names = (await all_traders(connection)).names
    async for entry in read_journal(connection, staff, replace(scope, direct_only=True)):
        if entry.posting.trader_id is not OPERATOR:
            yield [_direct_line(entry, names[entry.posting.trader_id])]


def _direct_line(entry: Entry, trader: str) -> _Line:
    row, kind, net, quantity = entry.source, entry.posting.kind, EXACT.minus(entry.posting.amount), entry.quantity
    return _Line(
        entry.day,
        None,
        kind,
        trader,
        commodity=row.commodity,
        quantity=EXACT.minus(quantity) if quantity and entry.reversal else quantity,
        unit=row.unit if quantity else None,
        price=average_price(getattr(row, _EXACT_AMOUNT[kind]), row.quantity) if quantity else None,
        net=net,
        commission=net if kind == "commission" else None,
        amount=net,
        currency=row.currency,
        source="direct_reversal" if entry.reversal else "direct_repricing" if entry.repricing else "direct",
        market=row.market_name,
        auction=row.auction_number,
        contract=getattr(row, "number", None),
        trader_id=entry.posting.trader_id,
    )


async def _payment_lines(connection: Connection, staff: Caller, scope: Scope) -> AsyncIterator[list[_Line]]:
    """A payment is of a market only if it names one of that market's papers."""
    query = payments_seen_by(staff).add_columns(invoices.c.market_name).order_by(*payments.c["recorded_at", "id"])
    query = query.where(payments.c.paid_on.between(scope.first_day, scope.last_day))
    query = query.where(payments.c.practice == scope.practice)
    if scope.market_id:
        query = query.where(invoices.c.market_id == scope.market_id)
    async with connection.stream(query) as rows:
        async for some in rows.partitions(_ROWS_AT_ONCE):
            yield list(map(_payment_line, some))


def _payment_line(row: AnyRow) -> _Line:
    amount = EXACT.minus(row.amount) if row.direction == "in" else row.amount
    return _Line(
        row.paid_on,
        row.invoice_number,
        "reversal" if row.reverses else f"payment_{row.direction}",
        row.trader_name,
        payments=amount,
        amount=amount,
        currency=row.currency,
        source="payment",
        market=row.market_name,
        reference=Code(row.reason or row.reference or "") or None,
        trader_id=row.trader_id,
    )
