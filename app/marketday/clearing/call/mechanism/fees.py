"""The fee by which `two_price` recovers its deficit. All amounts are in money units."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeVar

from marketday.clearing.call.mechanism.matching import LimitOrder

Payer = TypeVar("Payer")


def recover_deficit(deficit: int, winners: Sequence[LimitOrder], gains: Mapping[int, int]) -> dict[int, int]:
    """The fee on each order that trades. Winners and gains come earliest first. Gains and fees are by place.

    The fee is equal by trader, so splitting an order changes nothing. Each trader's fee is then
    spread over their orders by the same rule.
    """
    if len({order.trader for order in winners}) == len(winners):  # One order each, so there is nothing to spread.
        return share_equally(deficit, gains)
    gains_by_trader: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for order in winners:
        gains_by_trader[order.trader][order.place] = gains[order.place]
    trader_fees = share_equally(deficit, {trader: sum(own.values()) for trader, own in gains_by_trader.items()})
    fees: dict[int, int] = {}
    for trader, fee in trader_fees.items():
        fees |= share_equally(fee, gains_by_trader[trader])
    return fees


def share_equally(total: int, gains: Mapping[Payer, int]) -> dict[Payer, int]:
    """Equal shares, none above its payer's gain. Odd units fall on the largest gains, the earliest first."""
    shares = {}
    payers = sorted(gains, key=lambda payer: -gains[payer])
    while payers and gains[payers[-1]] * len(payers) <= total:
        capped = payers.pop()
        shares[capped] = gains[capped]
        total -= gains[capped]
    for rank, payer in enumerate(payers):
        equal_share, odd_units = divmod(total, len(payers))
        shares[payer] = equal_share + 1 if rank < odd_units else equal_share
    return shares
