"""Making the contracts of an auction's final result, under the terms that held when it opened."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple
from uuid import uuid4

from sqlalchemy import func, select

from marketday.db.connection import copy_rows
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.dues import ContractDues, contract_dues
from marketday.exchange.foundation.calendar import end_of_day
from marketday.exchange.foundation.people.traders import sales_tax_rates_at
from marketday.exchange.running.publishing import Delivery
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import Commodity
from marketday.exchange.state.lock import LockedMarket


class _OfCommodity(NamedTuple):
    """Kept on each contract, so that a later name or calendar changes none."""

    commodity: str
    unit: str
    settlement: str
    delivery_on: date | None
    overdue_at: datetime | None


_COLUMNS = (
    *("id", "market_id", "number", "auction_id", "made_at", "tax_rate", "transport_tax_rate"),
    *Delivery._fields,
    *ContractDues._fields,
    *_OfCommodity._fields,
)


async def make_contracts(locked: LockedMarket, auction: Auction, deliveries: list[Delivery], minor: Decimal) -> None:
    """One for each trade, numbered on from the market's last."""
    last = select(func.coalesce(func.max(contracts.c.number), 0)).where(contracts.c.market_id == auction.market_id)
    first_number = (await locked.connection.execute(last)).scalar_one() + 1
    is_taxed = auction.settlement.kind == "operator"
    own_rates = await sales_tax_rates_at(locked.connection, auction.opens_at) if is_taxed else {}
    rates = {each.id: (each.tax_rate if is_taxed else None) or Decimal(0) for each in auction.commodities}
    shared = {each.id: _of_commodity(locked, auction, each) for each in auction.commodities}

    def rows() -> Iterator[tuple[object, ...]]:
        all_dues = contract_dues(deliveries, auction.commission_rate, minor)
        for number, (trade, dues) in enumerate(zip(deliveries, all_dues, strict=True), first_number):
            suppliers, usual = (trade.seller_id, trade.carrier_id or trade.seller_id), rates[trade.commodity_id]
            taxes = [own_rates.get(supplier, usual) if supplier else usual for supplier in suppliers]
            head = (uuid4(), auction.market_id, number, auction.id, locked.now, *taxes)
            yield (*head, *trade, *dues, *shared[trade.commodity_id])

    await copy_rows(locked.connection, contracts, rows(), _COLUMNS)


def _of_commodity(locked: LockedMarket, auction: Auction, commodity: Commodity) -> _OfCommodity:
    zone, settlement, overdue_at = locked.market.zone, auction.settlement, None
    closing_day = auction.closes_at.astimezone(zone).date()
    delivery_on = auction.delivery_of(commodity).day_after(closing_day)
    if settlement.kind == "direct" and settlement.payment_days is not None:
        overdue_at = end_of_day((delivery_on or closing_day) + timedelta(days=settlement.payment_days), zone)
    return _OfCommodity(commodity.name, commodity.unit, settlement.kind, delivery_on, overdue_at)
