"""What follows from an auction's end, in the transaction that publishes its result."""

from decimal import Decimal
from itertools import count
from uuid import uuid4

from sqlalchemy import func, select

from marketday.db.connection import copy_rows
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.disputes import tell_of_waiting_disputes
from marketday.exchange.aftermath.contracts.dues import contract_dues
from marketday.exchange.aftermath.prices.summary import store_summaries
from marketday.exchange.running.publishing import Delivery, Ended
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket


async def after_end(locked: LockedMarket, ended: Ended) -> None:
    await _make_contracts(locked, ended.auction, ended.deliveries, ended.minor_unit)
    await store_summaries(locked.connection, ended.auction, ended.cleared.book, ended.cleared.result)
    if ended.also_released:
        await tell_of_waiting_disputes(locked.connection, ended.also_released)


async def _make_contracts(locked: LockedMarket, auction: Auction, deliveries: list[Delivery], minor: Decimal) -> None:
    """One for each trade, numbered on from the market's last."""
    last = select(func.coalesce(func.max(contracts.c.number), 0)).where(contracts.c.market_id == auction.market_id)
    numbers = count((await locked.connection.execute(last)).scalar_one() + 1)
    as_made = (locked.now, None, None, None, None, Decimal(0))  # With no mark and no refund.
    goods = {each.id: (each.name, each.unit) for each in auction.commodities}  # A later name changes no contract.
    rows = (
        (
            *(uuid4(), auction.market_id, next(numbers), auction.id),
            *delivery,
            *as_made,
            *dues,
            *goods[delivery.commodity_id],
        )
        for delivery, dues in zip(deliveries, contract_dues(deliveries, auction.commission_rate, minor), strict=True)
    )
    await copy_rows(locked.connection, contracts, rows)
