"""What each grower brings on a day, and what each buyer collects."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from uuid import UUID

from sqlalchemy import func, select

from marketday.clearing.faults import Fault
from marketday.clearing.values import Figure
from marketday.db.connection import Connection, database_time
from marketday.db.paging import AnyRow
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.postings import standing_quantity
from marketday.exchange.aftermath.contracts.reading import DELIVERY, contracts_seen_by
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.traders import details_of
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.foundation.turns import Pacer
from marketday.exchange.foundation.views import View
from marketday.exchange.state.sealing import visible_contracts
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

MAX_LISTED = 5_000
_LOOK_BACK = timedelta(days=31)


class DeliveryDay(View):
    day: date
    contracts: int
    undelivered: int


class Consignment(View):
    contract_id: UUID
    contract_number: int
    market_name: str
    practice: bool
    commodity: str
    quantity: Figure
    """As it was delivered, once that is confirmed."""
    unit: str
    counterparty: str | None
    """Null where it is the exchange."""
    seller: str | None
    """Likewise. A carrier fetches the goods from the seller, and takes them to its `counterparty`."""
    carrier: str | None
    day: date | None
    place: str | None
    hours_from: str | None
    hours_until: str | None
    delivered: bool


class DeliveryList(View):
    trader_id: UUID | None
    """Null for the exchange."""
    trader_name: str | None
    phone: str | None
    items: list[Consignment]


class DeliveryLists(View):
    """Staff get every trader's, and a trader its own. Cancelled contracts are left out."""

    brings: list[DeliveryList]
    collects: list[DeliveryList]
    carries: list[DeliveryList]


async def list_delivery_days(connection: Connection, caller: Caller, market_id: UUID | None) -> list[DeliveryDay]:
    """From a month ago on, earliest first."""
    undelivered = func.count().filter(contracts.c.delivered_at.is_(None)).label("undelivered")
    query = (
        select(contracts.c.delivery_on.label("day"), func.count().label("contracts"), undelivered)
        .where(contracts.c.delivery_on >= (await database_time(connection) - _LOOK_BACK).date())
        .where(visible_contracts(caller), contracts.c.cancelled_at.is_(None))
        .group_by(contracts.c.delivery_on)
        .order_by(contracts.c.delivery_on)
    )
    rows = await connection.execute(query.where(contracts.c.market_id == market_id) if market_id else query)
    return list(map(DeliveryDay.model_validate, rows))


async def read_delivery_lists(
    connection: Connection, caller: Caller, day: date | None, market_id: UUID | None, auction_id: UUID | None
) -> DeliveryLists:
    if not (day or auction_id):
        raise Fault("missing_field", Phrase("Give a day, or else an auction."), "day")
    query = contracts_seen_by(caller).add_columns(DELIVERY).where(contracts.c.cancelled_at.is_(None))
    for name, wanted in (("delivery_on", day), ("market_id", market_id), ("auction_id", auction_id)):
        if wanted:
            query = query.where(contracts.c[name] == wanted)
    rows = (await connection.execute(query.order_by(*contracts.c["commodity", "number"]).limit(MAX_LISTED + 1))).all()
    if len(rows) > MAX_LISTED:
        detail = Phrase("The lists hold at most {count} contracts. Choose one market.", count=grouped(MAX_LISTED))
        raise TooLarge("too_many_rows", detail)
    return DeliveryLists(
        brings=await _lists(connection, caller, rows, "seller", "buyer"),
        collects=await _lists(connection, caller, rows, "buyer", "seller"),
        carries=await _lists(connection, caller, [row for row in rows if row.carrier_id], "carrier", "buyer"),
    )


async def _lists(
    connection: Connection, caller: Caller, rows: Sequence[AnyRow], party: str, other: str
) -> list[DeliveryList]:
    items, pacer = defaultdict[UUID | None, list[Consignment]](list), Pacer()
    for row in rows:
        if (trader_id := getattr(row, f"{party}_id")) == caller.trader_id or caller.is_staff:
            items[trader_id].append(_consignment(row, getattr(row, f"{other}_name")))
        await pacer.pause()
    known = await details_of(connection, list(filter(None, items)))
    lists = []
    for trader_id, own in items.items():
        name, phone = (known[trader_id].name, known[trader_id].phone) if trader_id else (None, None)
        lists.append(DeliveryList(trader_id=trader_id, trader_name=name, phone=phone, items=own))
    return sorted(lists, key=lambda each: (each.trader_name or "").casefold())


def _consignment(row: AnyRow, counterparty: str | None) -> Consignment:
    return Consignment(
        **{name: getattr(row, name) for name in ("market_name", "practice", "commodity", "unit")},
        contract_id=row.id,
        contract_number=row.number,
        quantity=standing_quantity(row),
        counterparty=counterparty,
        seller=row.seller_name,
        carrier=row.carrier_name,
        day=row.delivery_on,
        place=row.delivery.get("place"),
        hours_from=row.delivery.get("from"),
        hours_until=row.delivery.get("until"),
        delivered=bool(row.delivered_at),
    )
