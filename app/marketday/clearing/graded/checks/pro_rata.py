"""Verify the lowest book's quantities under `pro_rata`."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from marketday.clearing.graded.checks.goods import Goods, Match
from marketday.clearing.graded.model import GradedOrder


def shares_due(goods: Goods, lowest: list[Match], last_bid: GradedOrder, dearest: GradedOrder) -> dict[str, Decimal]:
    """By order, what it should trade in the lowest book. Empty if the book does not trade, or goes by price."""
    held = _totals(lowest)
    bids = [bid for bid in goods.bids if bid.id in held and bid is not last_bid]
    asks = [ask for ask in goods.asks if ask.id in held and ask is not dearest]
    if not (bids and asks) or last_bid.price < dearest.price or any(bid.indivisible for bid in bids):
        return {}
    one_bid_of_each_kind = {goods.tests[bid.id]: bid for bid in bids}.values()
    if not all(goods.meets(bid, ask) for bid in one_bid_of_each_kind for ask in asks):
        return {}
    wanted, offered = ({order.id: held[order.id] for order in side} for side in (bids, asks))
    volume, step = min(sum(wanted.values(), Decimal()), sum(offered.values(), Decimal())), goods.rules.quantity_step
    return _rationed(wanted, volume, step) | _rationed(offered, volume, step)


def check_shares(shares: dict[str, Decimal], paired: list[Match]) -> Iterator[str]:
    traded = _totals(paired)
    for order, share in shares.items():
        if traded[order] != share:
            yield f"{order}: its share of the lowest book should be {share}."


def _totals(matches: list[Match]) -> defaultdict[str, Decimal]:
    totals: defaultdict[str, Decimal] = defaultdict(Decimal)
    for bid, ask, quantity in matches:
        totals[bid.id] += quantity
        totals[ask.id] += quantity
    return totals


def _rationed(held: dict[str, Decimal], volume: Decimal, step: Decimal) -> dict[str, Decimal]:
    total = sum(held.values())
    shares = {order: quantity * volume // (total * step) * step for order, quantity in held.items()}
    spare = volume - sum(shares.values())
    for order in sorted(held, key=held.__getitem__):
        before, shares[order] = shares[order], min(held[order], shares[order] + spare)
        spare -= shares[order] - before
    return shares
