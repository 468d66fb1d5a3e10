"""Exact arithmetic on a schedule. A buyer's and a seller's are treated alike: the side gives the direction."""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import pairwise

from marketday.clearing.blend.model import BlendPoint
from marketday.clearing.book import Side
from marketday.clearing.values import EXACT

Schedule = Sequence[BlendPoint]


def quantity_at(side: Side, schedule: Schedule, price: Decimal | Fraction) -> Fraction:
    """The most that the order trades at a price: nothing short of its first point, its maximum past its last."""

    def reaches(point: BlendPoint) -> bool:
        return price <= point.price if side == "buy" else price >= point.price

    if not reaches(schedule[0]):
        return Fraction(0)
    for start, end in pairwise(schedule):
        if not reaches(end):
            along = (Fraction(price) - Fraction(start.price)) / (Fraction(end.price) - Fraction(start.price))
            return Fraction(start.quantity) + along * (Fraction(end.quantity) - Fraction(start.quantity))
    return Fraction(schedule[-1].quantity)


def area(schedule: Schedule, quantity: Decimal | Fraction) -> Fraction:
    """What the first `quantity` units are worth to a buyer, or cost a seller. Units past the maximum add nothing."""
    reached, price, doubled = Decimal(0), schedule[0].price, Decimal(0)
    with localcontext(EXACT):
        for point in schedule:
            if point.quantity > quantity:
                taken = Fraction(quantity) - Fraction(reached)
                slope = Fraction(point.price - price) / Fraction(point.quantity - reached)
                return Fraction(doubled) / 2 + taken * (Fraction(price) + slope * taken / 2)
            doubled += (point.quantity - reached) * (price + point.price)
            reached, price = point.quantity, point.price
    return Fraction(doubled) / 2
