"""The fee by which `two_price` recovers its deficit. All amounts are in money units."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from marketday.clearing.call.model import CallOrder


def recover_deficit(deficit: int, gains: Mapping[int, int], orders: Sequence[CallOrder]) -> dict[int, int]:
    """The fee on each order that trades. Gains and fees are keyed by the order's place in the book, in order.

    The fee is equal by trader, so splitting an order changes nothing. Each trader's fee is then
    spread over their orders by the same rule.
    """
    if len({orders[place].trader for place in gains}) == len(gains):
        return dict(zip(gains, share_equally(deficit, list(gains.values())), strict=True))
    places_of: defaultdict[str, list[int]] = defaultdict(list)
    for place in gains:
        places_of[orders[place].trader].append(place)
    traders = list(places_of.values())
    trader_fees = share_equally(deficit, [sum(gains[place] for place in places) for places in traders])
    fees: dict[int, int] = {}
    for places, fee in zip(traders, trader_fees, strict=True):
        fees.update(zip(places, share_equally(fee, [gains[place] for place in places]), strict=True))
    return fees


def share_equally(total: int, gains: Sequence[int]) -> list[int]:
    """Equal shares, none above its payer's gain. Odd units fall on the largest gains, the earliest first."""
    shares = [0] * len(gains)
    payers = sorted(range(len(gains)), key=gains.__getitem__, reverse=True)
    while payers and gains[payers[-1]] * len(payers) <= total:
        capped = payers.pop()
        shares[capped] = gains[capped]
        total -= gains[capped]
    for position, payer in enumerate(payers):
        shares[payer] = total // len(payers) + (position < total % len(payers))
    return shares
