"""Whole-number arithmetic: prices in ticks, quantities in steps, money in units of tick × step."""

from decimal import Decimal
from fractions import Fraction

from marketday.clearing.book import Rules


class Grid:
    """Converts between a book's decimals, which lie on the grid, and the integers that mechanisms count in."""

    def __init__(self, rules: Rules) -> None:
        self.tick = rules.price_tick
        self.step = rules.quantity_step
        self.unit = self.tick * self.step

    def ticks(self, price: Decimal) -> int:
        return int(price // self.tick)

    def steps(self, quantity: Decimal) -> int:
        return int(quantity // self.step)

    def units(self, money: Decimal) -> int:
        return int(money // self.unit)

    def price(self, ticks: int) -> Decimal:
        return ticks * self.tick

    def quantity(self, steps: int) -> Decimal:
        return steps * self.step

    def money(self, units: int) -> Decimal:
        return units * self.unit


def point_between(start_ticks: int, end_ticks: int, share: Decimal | Fraction = Fraction(1, 2)) -> int:
    """The tick nearest to `share` of the way from start to end; a half goes to the even tick."""
    return round(start_ticks + Fraction(share) * (end_ticks - start_ticks))
