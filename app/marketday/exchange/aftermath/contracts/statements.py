"""A trader's statement, the operator's account, and everyone's balances."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import Literal, get_args
from uuid import UUID

from sqlalchemy import ARRAY, Uuid, any_, literal, select

from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection
from marketday.db.tables.people import traders
from marketday.exchange.aftermath.contracts.journal import Entry, Scope, count_sealed, hold_still, read_journal
from marketday.exchange.aftermath.contracts.postings import OPERATOR, Kind
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.money import total
from marketday.exchange.foundation.people.traders import find_trader
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.foundation.views import View, unless_null
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

MAX_LINES = 20_000
_KINDS: tuple[Kind, ...] = get_args(Kind)


class Line(View):
    day: date
    """In its market's time zone."""
    at: datetime
    kind: Kind
    amount: Figure
    """Income if positive, and a cost if negative, whether or not it has been paid."""
    reversal: bool
    """Whether it undoes an earlier line, because the contract was cancelled or the auction annulled."""
    repricing: Literal[True] | None = unless_null()
    """Set where a delivered quantity changed an earlier line. `quantity` and `amount` are then the change."""
    market_id: UUID
    market_name: str
    commodity: str | None = unless_null()
    """Its name, where the auction had several."""
    unit: str
    auction_id: UUID
    auction_number: int
    contract_id: UUID | None = None
    contract_number: int | None = None
    quantity: Figure | None = None


class Total(View):
    kind: Kind
    amount: Figure


class Section(View):
    """The part of a statement that is in one currency."""

    currency: str
    lines: list[Line]
    totals: list[Total]
    balance: Figure
    """The net total of the lines. Payments are not taken off, so it is not what is still owed."""


class _Period(View):
    first_day: date
    last_day: date
    practice: bool
    sealed_auctions: int
    """How many of the period's auctions are left out, because they are not yet released to staff."""


class Statement(_Period):
    """What a period's trading came to, whether or not it has been paid."""

    trader_id: UUID | None
    """Null for the operator's account."""
    trader_name: str | None
    sections: list[Section]


class Balance(View):
    trader_id: UUID | None
    """Null for the operator's account."""
    trader_name: str | None
    currency: str
    balance: Figure
    """The net total of the period's statement. Payments are not taken off, so it is not what is still owed."""


class Balances(_Period):
    items: list[Balance]
    """Those in one currency add up to zero."""


async def trader_statement(connection: Connection, caller: Caller, trader_id: UUID, scope: Scope) -> Statement:
    period = await _begin(connection, caller, scope)
    trader = await find_trader(connection, caller, trader_id)
    entries = []
    async for entry in read_journal(connection, caller, scope, trader.id):
        entries.append(entry)
        _check_length(len(entries))
    entries.sort(key=_place)
    sections = _sections((entry.source.currency, _line(entry, itemised=True)) for entry in entries)
    return Statement(**dict(period), trader_id=trader.id, trader_name=trader.name, sections=sections)


async def operator_account(connection: Connection, staff: Caller, scope: Scope) -> Statement:
    """It has a share in most contracts, so an auction's entries of one kind and day make one line."""
    period = await _begin(connection, staff, scope)
    merged: dict[object, Entry] = {}
    async for entry in read_journal(connection, staff, scope):
        if entry.posting.trader_id is OPERATOR:
            key = (entry.source.auction_id, entry.day, entry.posting.kind, entry.reversal, entry.repricing)
            amount = EXACT.add(entry.posting.amount, merged[key].posting.amount if key in merged else 0)
            latest = max(entry, merged.get(key, entry), key=_place)
            merged[key] = latest._replace(posting=entry.posting._replace(amount=amount))
            _check_length(len(merged))
    sections = _sections((entry.source.currency, _line(entry, itemised=False)) for entry in merged.values())
    return Statement(**dict(period), trader_id=OPERATOR, trader_name=None, sections=sections)


async def list_balances(connection: Connection, staff: Caller, scope: Scope) -> Balances:
    """By currency: the operator's account, then traders by name."""
    period = await _begin(connection, staff, scope)
    sums: defaultdict[tuple[str, UUID | None], Decimal] = defaultdict(Decimal)
    async for entry in read_journal(connection, staff, scope):
        key = (entry.source.currency, entry.posting.trader_id)
        sums[key] = EXACT.add(sums[key], entry.posting.amount)
    named = traders.c.id == any_(literal([trader_id for _, trader_id in sums], ARRAY(Uuid)))
    names = {row.id: row.name for row in await connection.execute(select(*traders.c["id", "name"]).where(named))}
    balances = [
        Balance(trader_id=trader_id, trader_name=names.get(trader_id), currency=currency, balance=amount)
        for (currency, trader_id), amount in sums.items()
    ]
    balances.sort(key=lambda each: (each.currency, (each.trader_name or "").casefold()))
    return Balances(**dict(period), items=balances)


async def _begin(connection: Connection, caller: Caller, scope: Scope) -> _Period:
    await hold_still(connection)
    sealed = await count_sealed(connection, caller, scope)
    return _Period(first_day=scope.first_day, last_day=scope.last_day, practice=scope.practice, sealed_auctions=sealed)


def _check_length(lines: int) -> None:
    if lines > MAX_LINES:
        detail = Phrase(
            "A statement has at most {count} lines. Choose a shorter period, or one market.", count=grouped(MAX_LINES)
        )
        raise TooLarge("statement_too_long", detail, "to")


def _place(entry: Entry) -> tuple[datetime, int]:
    """The database gives rows in any order, and a past statement must read the same each time."""
    source = entry.source
    return source.at, source.number if hasattr(source, "number") else source.position


def _line(entry: Entry, *, itemised: bool) -> Line:
    source = entry.source._asdict()
    fields = {name: source[name] for name in ("at", "market_id", "market_name", "unit", "auction_id", "auction_number")}
    if itemised and source["one_of_several"]:
        fields["commodity"] = source["commodity"]
    if itemised and "id" in source:
        fields |= {"contract_id": source["id"], "contract_number": source["number"], "quantity": entry.quantity}
    fields["repricing"] = entry.repricing or None
    return Line(day=entry.day, kind=entry.posting.kind, amount=entry.posting.amount, reversal=entry.reversal, **fields)


def _sections(lines: Iterable[tuple[str, Line]]) -> list[Section]:
    by_currency: defaultdict[str, list[Line]] = defaultdict(list)
    for currency, line in lines:
        by_currency[currency].append(line)
    return [_section(currency, by_currency[currency]) for currency in sorted(by_currency)]


def _section(currency: str, lines: list[Line]) -> Section:
    lines.sort(key=lambda line: (line.at, line.contract_id is None, line.contract_number, _KINDS.index(line.kind)))
    kinds = sorted({line.kind for line in lines}, key=_KINDS.index)
    totals = [Total(kind=kind, amount=total(line.amount for line in lines if line.kind == kind)) for kind in kinds]
    return Section(currency=currency, lines=lines, totals=totals, balance=total(each.amount for each in totals))
