"""Who still owes what, under either kind of settlement."""

from collections import defaultdict
from collections.abc import AsyncIterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Literal, NamedTuple
from uuid import UUID

from sqlalchemy import ColumnElement, case, func, select, text

from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection, database_time
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import open_items, uninvoiced_fees
from marketday.db.tables.markets import markets
from marketday.db.tables.results import STILL_OWED, contracts, repriced_due
from marketday.exchange.aftermath.contracts.journal import hold_still
from marketday.exchange.aftermath.ledger.matching import IS_OPEN
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.traders import details_of, find_trader
from marketday.exchange.foundation.views import View
from marketday.exchange.state.sealing import visible_contracts, visible_fees
from marketday.exchange.trading.orders.credit import OVERDUE_FROM

_AGES = {"over_90_days": 90, "up_to_90_days": 60, "up_to_60_days": 30, "up_to_30_days": 0}
"""The least number of days that each is overdue by."""


class Ages(View):
    """`to_pay`, by how long it is overdue."""

    not_due: Figure = Decimal(0)
    up_to_30_days: Figure = Decimal(0)
    up_to_60_days: Figure = Decimal(0)
    up_to_90_days: Figure = Decimal(0)
    over_90_days: Figure = Decimal(0)


class Outstanding(View):
    """One trader in one currency. No figure is negative, but for the last two."""

    trader_id: UUID
    trader_name: str
    currency: str
    to_pay: Figure = Decimal(0)
    """On papers, and on direct contracts that the seller has not marked paid."""
    to_receive: Figure = Decimal(0)
    overdue: Figure = Decimal(0)
    """The part of `to_pay` that is past its day."""
    overdue_to_receive: Figure = Decimal(0)
    ages: Ages
    direct_to_pay: Figure = Decimal(0)
    """The part of `to_pay` that goes to other traders, and not to the operator."""
    direct_to_receive: Figure = Decimal(0)
    deposit: Figure = Decimal(0)
    """The part of `to_receive` that the trader has paid ahead. It will pay its next invoices."""
    uninvoiced_to_pay: Figure = Decimal(0)
    """What will be on later papers, before tax. It is no part of `to_pay`."""
    uninvoiced_to_receive: Figure = Decimal(0)
    """Likewise, after commission."""


class _Part(NamedTuple):
    trader_id: UUID
    currency: str
    source: Literal["paper", "payment", "direct", "uninvoiced"]
    is_debt: bool
    amount: Decimal
    overdue_at: datetime | None


async def read_outstanding(
    connection: Connection, caller: Caller, trader_id: UUID | None, *, practice: bool
) -> list[Outstanding]:
    """One trader's or, for staff, everyone's. Staff get only released auctions. It must begin its transaction."""
    await hold_still(connection)
    if trader_id:
        await find_trader(connection, caller, trader_id)
    now, accounts = await database_time(connection), defaultdict[tuple[UUID, str], dict[str, Decimal]](dict)
    async for part in _parts(connection, caller, trader_id, practice):
        figures = accounts[part.trader_id, part.currency]
        for name in _figures_with(part, now):
            figures[name] = EXACT.add(figures.get(name, 0), part.amount)
    named = await details_of(connection, {trader for trader, _ in accounts})
    items = [
        Outstanding(trader_id=trader, trader_name=named[trader].name, currency=currency, ages=Ages(**sums), **sums)
        for (trader, currency), sums in accounts.items()
        if any(sums.values())
    ]
    return sorted(items, key=lambda each: (each.currency, each.trader_name.casefold()))


def _figures_with(part: _Part, now: datetime) -> list[str]:
    way = "to_pay" if part.is_debt else "to_receive"
    if part.source == "uninvoiced":
        return [f"uninvoiced_{way}"]
    names = [way, f"direct_{way}"] if part.source == "direct" else [way]
    late = now - part.overdue_at if part.overdue_at and part.overdue_at <= now else None
    if not part.is_debt:
        return names + ["deposit"] * (part.source == "payment") + ["overdue_to_receive"] * (late is not None)
    if late is None:
        return [*names, "not_due"]
    return [*names, "overdue", next(age for age, days in _AGES.items() if late >= timedelta(days=days))]


async def _parts(
    connection: Connection, caller: Caller, trader_id: UUID | None, practice: bool
) -> AsyncIterator[_Part]:
    def theirs(column: ColumnElement[UUID]) -> ColumnElement[bool]:
        return column == trader_id if trader_id else column.is_not(None)

    items = select(open_items).where(IS_OPEN, theirs(open_items.c.trader_id), open_items.c.practice == practice)
    for row in await connection.execute(items):
        source: Literal["paper", "payment"] = "payment" if row.kind == "payment" else "paper"
        yield _Part(row.trader_id, row.currency, source, row.owed > 0, row.owed.copy_abs(), row.overdue_at)

    kept_back = case((contracts.c.settlement == "operator", repriced_due("commission")), else_=0)
    overdue_at = OVERDUE_FROM.label("overdue_at")
    for party, is_debt, amount in (
        (contracts.c.buyer_id, True, repriced_due("purchase") - contracts.c.refunded),
        (contracts.c.seller_id, False, repriced_due("sale") - contracts.c.refunded - kept_back),
        (func.coalesce(contracts.c.carrier_id, contracts.c.seller_id), False, repriced_due("transport")),
    ):
        key = (party.label("party"), markets.c.currency, contracts.c.settlement, overdue_at)
        query = select(*key, func.sum(amount)).join_from(contracts, markets).group_by(*key)
        query = query.where(text(STILL_OWED), theirs(party), markets.c.practice == practice, visible_contracts(caller))
        for trader, currency, settlement, late_at, owed in await connection.execute(query):
            yield _Part(trader, currency, "direct" if settlement == "direct" else "uninvoiced", is_debt, owed, late_at)

    fees = select(uninvoiced_fees, markets.c.currency).select_from(uninvoiced_fees.join(auctions).join(markets))
    fees = fees.where(theirs(uninvoiced_fees.c.trader_id), markets.c.practice == practice, visible_fees(caller))
    for row in await connection.execute(fees):
        fee = row.amount if row.side == "buy" else EXACT.minus(row.amount)
        yield _Part(row.trader_id, row.currency, "uninvoiced", row.side == "buy", fee, None)
