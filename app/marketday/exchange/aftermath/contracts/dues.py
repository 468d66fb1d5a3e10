"""From an auction's exact amounts to payable money.

Each trader's total on each side of each commodity is rounded once, and spread over its contracts. So however
anyone splits their orders, that total is within half a coin of the exact one. Dues are worked out when a result is
published, and then stored.
"""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple

from marketday.clearing.values import EXACT
from marketday.exchange.foundation.money import apportion, apportion_by_account
from marketday.exchange.running.publishing import Delivery


class ContractDues(NamedTuple):
    purchase_due: Decimal
    sale_due: Decimal
    transport_due: Decimal
    commission_due: Decimal
    spread_due: Decimal


def contract_dues(trades: Sequence[Delivery], commission_rate: Decimal, minor: Decimal) -> list[ContractDues]:
    """For all of one auction's trades, in the order of their contracts."""
    buyers = [(trade.buyer_id, trade.commodity_id) for trade in trades]
    sellers = [(trade.seller_id, trade.commodity_id) for trade in trades]
    carriers = [(trade.carrier_id or trade.seller_id, trade.commodity_id) for trade in trades]
    with localcontext(EXACT):
        purchases = apportion_by_account(buyers, [trade.buy_amount for trade in trades], minor)
        sales = apportion_by_account(sellers, [trade.sell_amount for trade in trades], minor)
        transports = apportion_by_account(carriers, [trade.transport for trade in trades], minor)
        kept_back = [
            sale * (commission_rate if seller else 0) for (seller, _), sale in zip(sellers, sales, strict=True)
        ]
        commissions = apportion_by_account(sellers, kept_back, minor)
        spreads = apportion([trade.buy_amount - trade.sell_amount - trade.transport for trade in trades], minor)
    return list(map(ContractDues, purchases, sales, transports, commissions, spreads))
