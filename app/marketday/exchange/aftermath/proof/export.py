"""Writing out an auction's record. It comes in pieces, so that a large one keeps nobody else waiting."""

import json
from collections.abc import AsyncIterator, Callable, Collection
from functools import partial
from typing import Any

from sqlalchemy import ColumnElement, Uuid, cast, select, tuple_

from marketday.clearing.result import Fill, Trade
from marketday.clearing.values import Model
from marketday.db.connection import Database
from marketday.db.paging import AnyRow, AnySelect
from marketday.db.tables.auctions import auctions, rounds
from marketday.db.tables.markets import events
from marketday.db.tables.orders import orders, revisions
from marketday.db.tables.results import fills, trades
from marketday.db.tables.rounds import quotes
from marketday.exchange.aftermath.proof.record import LoggedEvent, OpenedQuotes, OpenedRevision, ResumedOrder
from marketday.exchange.foundation.hashes import split_hashes
from marketday.exchange.running.loading import load_conditions
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.books import CarriedOrder
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.sealing import Visibility

_ROWS_AT_ONCE = 2000
_Key = Collection[ColumnElement[Any]]


def export_record(database: Database, visibility: Visibility, auction: Auction) -> AsyncIterator[str]:
    """The JSON of an `AuctionRecord`. A refusal is raised at once, before the first piece."""
    visibility.check_book_access(auction)
    return _Export(database, auction).pieces()


def latest_event(auction: Auction, kind: EventType) -> AnySelect:
    """The auction's last event of a type that concerns no one trader."""
    shared = select(events).where(events.c.market_id == auction.market_id, events.c.trader_id.is_(None))
    of_auction = shared.where(events.c.type == kind.value, events.c.data["auction_id"].astext == str(auction.id))
    return of_auction.order_by(events.c.seq.desc()).limit(1)


class _Export:
    """Nothing of a released auction changes, so each piece is read by itself and no connection is held."""

    def __init__(self, database: Database, auction: Auction) -> None:
        self._database, self._auction = database, auction

    async def pieces(self) -> AsyncIterator[str]:
        auction, log = self._auction, select(events).where(events.c.market_id == self._auction.market_id)
        [first] = await self._rows(latest_event(auction, EventType.AUCTION_SCHEDULED))
        [last] = await self._rows(latest_event(auction, EventType.AUCTION_ENDED))
        [before] = await self._rows(log.where(events.c.seq == first.seq - 1))
        [stored] = await self._rows(select(*auctions.c["rules", "commodities"]).where(auctions.c.id == auction.id))
        cleared = await self._rows(
            select(*rounds.c["number", "receipts", "totals"])
            .where(rounds.c.auction_id == auction.id, rounds.c.cleared_at.is_not(None))
            .order_by(rounds.c.number)
        )
        head = {"marketday_record": 1, "market_id": str(auction.market_id), "auction_id": str(auction.id)}
        if auction.commodity_rules.are_named:
            head["commodities"] = stored.commodities
        yield _left_open(head | {"salt": auction.salt.hex(), "rules": stored.rules, "previous_hash": before.hash.hex()})
        log = log.where(events.c.seq.between(first.seq, last.seq))
        in_a_book = {receipt for row in cleared for receipt in split_hashes(row.receipts)}
        for part in (
            self._list("events", log, [events.c.seq], partial(_shaped, LoggedEvent)),
            self._carried(log),
            self._revisions(in_a_book),
            self._quotes(in_a_book),
            self._rounds(cleared),
        ):
            async for piece in part:
                yield piece
        yield "}\n"

    async def _carried(self, log: AnySelect) -> AsyncIterator[str]:
        """As the earlier auction left them, since their rows in this one move on with each revision."""
        own = events.c.data["auction_id"].astext == str(self._auction.id)
        if not (found := await self._rows(log.where(events.c.type == EventType.ORDERS_CARRIED.value, own))):
            yield ',\n"carried": []'
            return
        came_back = log.where(own, events.c.data.has_key("past_digest"))
        is_resumed = orders.c.book_id.in_(came_back.with_only_columns(cast(events.c.data["book_id"].astext, Uuid)))
        resumed = select(*orders.c["book_id", "filled", "fees"]).where(
            orders.c.auction_id == self._auction.id, is_resumed
        )
        if await self._rows(came_back.limit(1)):
            async for piece in self._list("resumed", resumed, [orders.c.book_id], partial(_shaped, ResumedOrder)):
                yield piece
        earlier = orders.alias()
        query = (
            select(*earlier.c["seq", "book_id", "trader_id", "revision", "receipt", "group"])
            .add_columns(orders.c.filled, orders.c.fees)
            .join_from(orders, earlier, orders.c.book_id == earlier.c.book_id)
            .where(orders.c.auction_id == self._auction.id, earlier.c.auction_id == found[0].data["from_auction_id"])
            .where(~is_resumed)
        )
        async for piece in self._list("carried", query, [earlier.c.seq], partial(_shaped, CarriedOrder)):
            yield piece

    def _revisions(self, in_a_book: set[bytes]) -> AsyncIterator[str]:
        def opened(row: AnyRow) -> Any:
            return _shaped(OpenedRevision, row) if row.receipt in in_a_book else None

        key = [orders.c.trader_id, orders.c.order_id]
        query = select(revisions, *key).join(orders, orders.c.book_id == revisions.c.book_id)
        return self._list("revisions", query.where(orders.c.auction_id == self._auction.id), key, opened)

    def _quotes(self, in_a_book: set[bytes]) -> AsyncIterator[str]:
        def opened(row: AnyRow) -> Any:
            return _shaped(OpenedQuotes, row) if row.receipt in in_a_book else None

        return self._list(
            "quotes", select(quotes).where(quotes.c.auction_id == self._auction.id), [quotes.c.seq], opened
        )

    async def _rounds(self, cleared: list[AnyRow]) -> AsyncIterator[str]:
        for index, row in enumerate(cleared):
            async with self._database.reading() as connection:
                conditions = await load_conditions(connection, self._auction, row.number)
            yield ",\n" if index else ',\n"rounds": [\n'
            yield _left_open({"number": row.number, "conditions": conditions.model_dump(mode="json")})
            yield ', "result": ' + _left_open(row.totals)
            for table, shape in (
                (fills, _fill),
                (trades, partial(_trade, named=self._auction.commodity_rules.are_named)),
            ):
                query = select(table).where(table.c.auction_id == self._auction.id, table.c.round == row.number)
                async for piece in self._list(table.name, query, [table.c.position], shape):
                    yield piece
            yield "}}"
        yield "]"

    async def _list(self, name: str, query: AnySelect, key: _Key, shape: Callable[[AnyRow], Any]) -> AsyncIterator[str]:
        """A field that lists the rows, one to a line, but for those that `shape` gives None."""
        yield f',\n"{name}": ['
        separator = "\n"
        async for rows in self._batches(query, key):
            if lines := [json.dumps(item) for row in rows if (item := shape(row)) is not None]:
                yield separator + ",\n".join(lines)
                separator = ",\n"
        yield "]"

    async def _batches(self, query: AnySelect, key: _Key) -> AsyncIterator[list[AnyRow]]:
        """Rows that share a key stay in one batch."""
        rest = query
        while rows := await self._rows(rest.order_by(*key).fetch(_ROWS_AT_ONCE, with_ties=True)):
            yield rows
            rest = query.where(tuple_(*key) > tuple(rows[-1]._mapping[column] for column in key))

    async def _rows(self, query: AnySelect) -> list[AnyRow]:
        async with self._database.reading() as connection:
            return list(await connection.execute(query))


def _left_open(fields: dict[str, Any]) -> str:
    return json.dumps(fields).removesuffix("}")


def _shaped(model: type[Model], row: AnyRow) -> Any:
    return model.model_validate(row, from_attributes=True).model_dump(mode="json")


def _fill(row: AnyRow) -> Any:
    outcome = (row.quantity, row.amount, row.reason, row.fee, row.entry_price, row.assigned_price)
    return Fill(str(row.book_id), *outcome).as_json(row.details)


def _trade(row: AnyRow, *, named: bool) -> Any:
    bid, ask, carrier = (party and str(party) for party in (row.buy_order, row.sell_order, row.carrier_id))
    amounts, commodity = (row.buy_amount, row.sell_amount, row.transport), row.commodity_id if named else None
    return Trade(bid, ask, row.quantity, *amounts, carrier).in_commodity(commodity).as_json()
