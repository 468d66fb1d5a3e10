"""When the rounds end."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from marketday.clearing.values import EXACT, Figure, Model
from marketday.tatonnement.settings import Tatonnement

Ending = Literal["no_change", "prices_settled", "max_rounds"]

Prices = Mapping[str, Decimal | None]
"""Each order's assigned price, by its id in the book."""


class Progress(Model):
    """How far one round is from the one before."""

    changed_orders: int
    moving_orders: int
    """Those whose price moved by the band or more, or that have a price for the first time."""
    largest_move: Figure | None
    ending: Ending | None
    """Why this round is the last, if it is."""


def judge_round(settings: Tatonnement, number: int, changed_orders: int, before: Prices, now: Prices) -> Progress:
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
