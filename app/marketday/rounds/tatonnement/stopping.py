"""When the rounds end."""

from collections.abc import Mapping
from decimal import Decimal

from marketday.clearing.values import EXACT
from marketday.rounds.kind import Ending, Progress
from marketday.rounds.tatonnement.settings import TatonnementSettings

Prices = Mapping[str, Decimal | None]
"""Each order's assigned price, by its id in the book."""


def judge_round(
    settings: TatonnementSettings, number: int, changed_orders: int, before: Prices, now: Prices
) -> Progress:
    """An order with no price plays no part. One that has just got a price has not settled: it has had no band."""
    priced = {order: price for order, price in now.items() if price is not None}
    moves = [
        EXACT.subtract(price, last).copy_abs()
        for order, price in priced.items()
        if (last := before.get(order)) is not None
    ]
    moving = len(priced) - sum(move < settings.band for move in moves)
    ending: Ending | None = None
    if number > 1 and not changed_orders:
        ending = "no_change"
    elif number > 1 and not moving:
        ending = "prices_settled"
    elif number >= settings.max_rounds:
        ending = "max_rounds"
    return Progress(
        changed_orders=changed_orders, moving_orders=moving, largest_move=max(moves, default=None), ending=ending
    )
