"""Notices of deliveries, of disputes and of their resolutions.

They come from the contract's marks and not from events, since a party's mark stays out of the market's log. Harmless to
run twice: a user has one notice for a mark.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from sqlalchemy import select, tuple_

from marketday.db.connection import Connection, Database
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import auctions
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.news import DeliveryNews, MarkKey
from marketday.exchange.aftermath.contracts.postings import standing_quantity
from marketday.exchange.aftermath.contracts.reading import party_of
from marketday.exchange.aftermath.notices.inbox import add_notices, start_of_transaction
from marketday.exchange.aftermath.notices.notice import DeliveryGist, DisputeGist, Facts
from marketday.exchange.aftermath.notices.readers import staff_and_users_of


async def issue_dispute_notices(database: Database, key: MarkKey, *, mail: bool) -> None:
    """For whoever may see the contract, but for the side that made the mark."""
    async with database.transaction() as connection:
        [mark], now = await _load_marks(connection, [key]), await start_of_transaction(connection)
        gist = DisputeGist(contract_id=mark.id, contract_number=mark.number, mark=mark.mark, party=mark.party)
        parties, rows = [party for party in (mark.buyer_id, mark.seller_id, mark.carrier_id) if party], []
        for reader in await staff_and_users_of(connection, mark.market_id, parties):
            caller = reader.visibility.caller
            is_told = (
                mark.released and mark.party != "operator" if caller.is_staff else party_of(caller, mark) != mark.party
            )
            if is_told and (row := reader.notice("dispute", Facts(dispute=gist), now if mail else None)):
                rows.append(row | _about(mark))
        await add_notices(connection, rows, now)


async def issue_delivery_notices(database: Database, news: DeliveryNews, *, mail: bool) -> None:
    """One notice for all of a reader's contracts. Operators get one where the exchange is the buyer or the seller."""
    async with database.transaction() as connection:
        marks, now = await _load_marks(connection, news.marks), await start_of_transaction(connection)
        by_trader: defaultdict[UUID | None, list[AnyRow]] = defaultdict(list)
        for mark in marks:
            for side in ("buyer",) if news.stage == "sent" else ("buyer", "seller"):
                trader_id = getattr(mark, f"{side}_id")
                if mark.party != (side if trader_id else "operator") and (trader_id or mark.released):
                    by_trader[trader_id].append(mark)
        rows = []
        for reader in await staff_and_users_of(connection, marks[0].market_id, list(filter(None, by_trader))):
            if own := by_trader.get(reader.visibility.caller.trader_id):
                mail_at = now if news.stage == "claimed" else reader.mail_time("delivery", now)
                if row := reader.notice("delivery", _delivery_facts(news, own), mail_at if mail else None):
                    rows.append(row | _about(own[0]))
        await add_notices(connection, rows, now)


def _delivery_facts(news: DeliveryNews, marks: list[AnyRow]) -> Facts:
    first = marks[0]
    goods = {"quantity": first.stated or standing_quantity(first), "commodity": first.commodity, "unit": first.unit}
    named = {"contract_id": first.id, "contract_number": first.number}
    return Facts(delivery=DeliveryGist(stage=news.stage, party=first.party, count=len(marks), **named, **goods))


def _about(mark: AnyRow) -> dict[str, Any]:
    place = {name: getattr(mark, name) for name in ("market_id", "auction_id", "round")}
    return place | {"contract_id": mark.id, "mark_position": mark.position}


async def _load_marks(connection: Connection, keys: Sequence[MarkKey]) -> Sequence[AnyRow]:
    """With their contracts."""
    said = (*contract_marks.c["mark", "party", "position"], contract_marks.c.quantity.label("stated"))
    query = (
        select(contracts, *said, *auctions.c["round", "released"])
        .select_from(contract_marks.join(contracts).join(auctions))
        .where(tuple_(*contract_marks.c["contract_id", "position"]).in_(keys))
    )
    return (await connection.execute(query.order_by(contracts.c.number))).all()
