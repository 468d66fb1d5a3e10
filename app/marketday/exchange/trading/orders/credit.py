"""What members owe, as far as it bears on their next bids."""

from collections import defaultdict
from collections.abc import Callable
from datetime import datetime
from decimal import Decimal, localcontext
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import (
    ARRAY,
    Boolean,
    ColumnElement,
    Uuid,
    any_,
    bindparam,
    case,
    func,
    literal_column,
    select,
    text,
    union,
    union_all,
)

from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.paging import AnySelect
from marketday.db.statements import Prepared
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import open_items, uninvoiced_fees
from marketday.db.tables.markets import markets
from marketday.db.tables.orders import positions
from marketday.db.tables.results import STILL_OWED, contracts, repriced_due
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.market import Market


class Debts(NamedTuple):
    owed: Decimal
    """In this market outside this auction, with tax. Also the part of the deposit that other markets have taken up."""
    deposit: Decimal
    """Paid ahead to the operator. It adds to the credit limit, under operator settlement."""


_NO_DISPUTE_IN_TIME = contracts.c.disputed_at.is_(None) | (contracts.c.disputed_at >= contracts.c.overdue_at)
OVERDUE_FROM = case((_NO_DISPUTE_IN_TIME, contracts.c.overdue_at))
"""Of a direct contract. A dispute holds it off only if it began before, or a late buyer could simply raise one."""

_TRADERS, _MARKET = bindparam("trader_ids", type_=ARRAY(Uuid)), bindparam("market_id", type_=Uuid)
_PRACTICE = bindparam("practice", type_=Boolean)
_OPEN_ITEMS = (open_items.c.trader_id == any_(_TRADERS), text("owed <> 0"), open_items.c.practice == _PRACTICE)
_UNPAID_PURCHASES = (contracts.c.buyer_id == any_(_TRADERS), text(STILL_OWED))
_IS_DEBT = text("owed > 0")


def _on_no_paper(in_markets: Callable[[ColumnElement[UUID]], ColumnElement[bool]]) -> list[AnySelect]:
    """By trader: unpaid purchases and fees with their tax, and live bids in other auctions."""
    purchase = repriced_due("purchase") - contracts.c.refunded
    fee = uninvoiced_fees.c.amount
    return [
        select(contracts.c.buyer_id, func.sum(purchase + purchase * contracts.c.tax_rate))
        .where(*_UNPAID_PURCHASES, in_markets(contracts.c.market_id))
        .group_by(contracts.c.buyer_id),
        select(uninvoiced_fees.c.trader_id, fee + fee * uninvoiced_fees.c.tax_rate)
        .where(uninvoiced_fees.c.trader_id == any_(_TRADERS))
        .where(in_markets(uninvoiced_fees.c.market_id)),
        select(positions.c.trader_id, positions.c.most_owed)
        .join(auctions)
        .where(in_markets(auctions.c.market_id), auctions.c.finished_at.is_(None))
        .where(auctions.c.id != bindparam("auction_id", type_=Uuid), positions.c.trader_id == any_(_TRADERS)),
    ]


# One statement, so that an amount which moves from a contract to a paper, or is met by a deposit, counts once.
_OWED_HERE = Prepared(
    union_all(
        *(
            each.add_columns(literal_column("false"))
            for each in (
                *_on_no_paper(lambda market_id: market_id == _MARKET),
                select(*open_items.c["trader_id", "owed"]).where(
                    *_OPEN_ITEMS, _IS_DEBT, open_items.c.market_id == _MARKET
                ),
            )
        ),
        select(open_items.c.trader_id, -open_items.c.owed, literal_column("true")).where(
            *_OPEN_ITEMS, text("kind = 'payment' AND owed < 0"), open_items.c.currency == bindparam("currency")
        ),
    )
)
_SHARING_THE_DEPOSIT = select(markets.c.id).where(
    markets.c.id != _MARKET,
    markets.c.currency == bindparam("currency"),
    markets.c.practice == _PRACTICE,
    text("markets.settlement ->> 'kind' = 'operator'"),
)
_OWED_IN_OTHER_MARKETS = Prepared(union_all(*_on_no_paper(lambda market_id: market_id.in_(_SHARING_THE_DEPOSIT))))
# Only released contracts count, since an operator who enters a bid is told of the refusal.
_OVERDUE = Prepared(
    union(
        select(open_items.c.trader_id).where(*_OPEN_ITEMS, _IS_DEBT, open_items.c.overdue_at <= bindparam("now")),
        select(contracts.c.buyer_id)
        .select_from(contracts.join(auctions).join(markets, markets.c.id == contracts.c.market_id))
        .where(*_UNPAID_PURCHASES, bindparam("now") >= OVERDUE_FROM)
        .where(auctions.c.released, markets.c.practice == _PRACTICE),
    )
)


async def debts_of(
    connection: Connection, market: Market, auction: Auction, trader_ids: list[UUID]
) -> dict[UUID, Debts]:
    place = {"market_id": market.id, "auction_id": auction.id, "currency": market.currency, "practice": market.practice}
    owed, deposits, taken_up = (defaultdict[UUID, Decimal](Decimal) for _ in range(3))
    with localcontext(EXACT):
        for trader_id, amount, is_deposit in await _OWED_HERE.run(connection, trader_ids=trader_ids, **place):
            if not is_deposit:
                owed[trader_id] += amount
            elif auction.settlement.kind == "operator":
                deposits[trader_id] += amount
        if deposits:
            for trader_id, amount in await _OWED_IN_OTHER_MARKETS.run(connection, trader_ids=list(deposits), **place):
                taken_up[trader_id] += amount
        return {each: Debts(owed[each] + min(taken_up[each], deposits[each]), deposits[each]) for each in trader_ids}


async def overdue_among(connection: Connection, market: Market, trader_ids: list[UUID], now: datetime) -> list[UUID]:
    """Those with an overdue debt in any market. Debts in practice markets count only there."""
    return [row[0] for row in await _OVERDUE.run(connection, trader_ids=trader_ids, practice=market.practice, now=now)]
