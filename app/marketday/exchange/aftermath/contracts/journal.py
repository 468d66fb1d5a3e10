"""All that moved money in a period, as far as the caller may see it. Statements and the operator's account sum it."""

from collections.abc import AsyncIterator, Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import ColumnElement, func, select, text

from marketday.clearing.faults import Fault
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect
from marketday.db.tables.auctions import auctions, rounds
from marketday.db.tables.contract_marks import contract_marks, repricings
from marketday.db.tables.markets import markets
from marketday.db.tables.prices import prices
from marketday.db.tables.results import DUES, contracts, fills
from marketday.exchange.aftermath.contracts.postings import (
    OPERATOR,
    Deal,
    Posting,
    cancellation_postings,
    contract_postings,
    fee_kind,
    standing_quantity,
    transfer,
)
from marketday.exchange.aftermath.contracts.reading import contracts_seen_by
from marketday.exchange.foundation.calendar import check_period
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.state.auction import ONE_OF_SEVERAL, commodity_field
from marketday.exchange.state.sealing import involving, visible_fills
from marketday.languages.phrase import Phrase
from marketday.zones import zone_named

MAX_DAYS = 366
_ROWS_AT_ONCE = 500


@dataclass(frozen=True)
class Scope:
    """Which days and markets a statement covers. Each market's days are those of its own time zone."""

    first_day: date
    last_day: date
    market_id: UUID | None = None
    practice: bool = False
    """Practice markets only, instead of real ones only."""
    direct_only: bool = False
    """Only the auctions whose parties pay each other."""

    def __post_init__(self) -> None:
        check_period(self.first_day, self.last_day)
        if (self.last_day - self.first_day).days >= MAX_DAYS:
            detail = Phrase("A period has at most {count} days. Give an earlier day.", count=MAX_DAYS)
            raise Fault("period_too_long", detail, "to")

    def narrow(self, query: AnySelect, moment: ColumnElement[datetime]) -> AnySelect:
        """Takes a day too many at each end, as the database may not know the time zones. `day_of` decides."""
        start, end = (datetime.combine(day, time(), UTC) for day in (self.first_day, self.last_day))
        query = query.add_columns(moment.label("at")).where(
            moment.between(start - timedelta(days=1), end + timedelta(days=2)), markets.c.practice == self.practice
        )
        if self.direct_only:
            query = query.where(auctions.c.settlement["kind"].astext.is_distinct_from("operator"))
        return query.where(markets.c.id == self.market_id) if self.market_id else query

    def day_of(self, row: AnyRow) -> date | None:
        """For a row of a narrowed query; None if it falls outside."""
        day: date = row.at.astimezone(zone_named(row.timezone)).date()
        return day if self.first_day <= day <= self.last_day else None


class Entry(NamedTuple):
    day: date
    source: AnyRow
    """A contract or a fill, with its market and auction."""
    posting: Posting
    reversal: bool
    repricing: bool

    @property
    def quantity(self) -> Decimal | None:
        """Of the goods that it is for. For a repricing, the change."""
        if self.posting.kind not in ("purchase", "sale", "transport"):
            return None
        as_made: Decimal = self.source.repriced_quantity if self.repricing else self.source.quantity
        return standing_quantity(self.source) if self.reversal else as_made


async def read_journal(
    connection: Connection, caller: Caller, scope: Scope, trader_id: UUID | None = None
) -> AsyncIterator[Entry]:
    """Everyone's entries or one trader's, in no order. `connection` is in a transaction of `hold_still`."""
    deals, fees = contracts_seen_by(caller), _fees_seen_by(caller)
    if trader_id:
        deals, fees = deals.where(involving(trader_id)), fees.where(fills.c.trader_id == trader_id)
    refunds = deals.add_columns(contract_marks.c.refund).join(contract_marks).where(contract_marks.c.refund > 0)
    changes = (repricings.c[name].label(f"repriced_{name}") for name in ("quantity", *DUES))
    annulled = fees.join(
        prices, (prices.c.auction_id == fills.c.auction_id) & (prices.c.commodity_id == fills.c.commodity_id)
    )
    sources: list[tuple[AnySelect, Any, Callable[[AnyRow], Iterable[Posting]]]] = [
        (deals, contracts.c.made_at, lambda row: contract_postings(Deal.as_made(row))),
        (deals.add_columns(*changes).join(repricings), repricings.c.at, _repricing_postings),
        (fees, rounds.c.cleared_at, _fee_postings),
        (refunds, contract_marks.c.at, lambda row: transfer("refund", row.refund, row.seller_id, row.buyer_id)),
        (deals, contracts.c.cancelled_at, cancellation_postings),
        (
            annulled,
            prices.c.annulled_at,
            lambda row: transfer(fee_kind(row.format), row.fee_due, OPERATOR, row.trader_id),
        ),
    ]
    for query, moment, postings_of in sources:
        reversal = moment is contracts.c.cancelled_at or moment is prices.c.annulled_at
        async with connection.stream(scope.narrow(query, moment)) as rows:
            async for batch in rows.partitions(_ROWS_AT_ONCE):
                for day, row in ((day, row) for row in batch if (day := scope.day_of(row))):
                    for posting in postings_of(row):
                        if trader_id in (None, posting.trader_id):
                            yield Entry(day, row, posting, reversal, repricing=moment is repricings.c.at)


async def hold_still(connection: Connection) -> None:
    """Read the rest of this transaction from one snapshot, so that an auction is in a statement whole or not at all."""
    await connection.execute(text("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY"))


async def count_sealed(connection: Connection, caller: Caller, scope: Scope) -> int:
    """How many of the period's auctions the caller's journal leaves out. A trader's leaves out nothing of its own."""
    if not caller.is_staff:
        return 0
    sealed = select(markets.c.timezone).join(auctions).where(auctions.c.status == "ended", ~auctions.c.released)
    return sum(
        bool(scope.day_of(row)) for row in await connection.execute(scope.narrow(sealed, auctions.c.finished_at))
    )


def _fees_seen_by(caller: Caller) -> AnySelect:
    market = (markets.c.name.label("market_name"), *markets.c["currency", "timezone"])
    name, unit = (commodity_field(fills.c.commodity_id, field) for field in ("name", "unit"))
    auction = (auctions.c.market_id, auctions.c.number.label("auction_number"))
    market_format = func.jsonb_extract_path_text(auctions.c.rules, "format").label("format")
    return (
        select(*fills.c["auction_id", "trader_id", "fee_due", "position"], *market, *auction, market_format)
        .add_columns(name.label("commodity"), unit.label("unit"), ONE_OF_SEVERAL)
        .select_from(fills.join(rounds).join(auctions).join(markets))
        .where(rounds.c.final, text("fills.fee <> 0"), visible_fills(caller))
    )


def _fee_postings(fill: AnyRow) -> Iterable[Posting]:
    return transfer(fee_kind(fill.format), fill.fee_due, fill.trader_id, OPERATOR)


def _repricing_postings(row: AnyRow) -> Iterable[Posting]:
    return contract_postings(Deal.of(row, (getattr(row, f"repriced_{name}") for name in DUES)))
