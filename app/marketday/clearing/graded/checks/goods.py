"""The verifier's own reading of what each ask offers and each bid will take."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing.graded.model import GradedBook, GradedOrder, Level
from marketday.clearing.result import ZERO, Result, Trade

Test = tuple[str, str, Level]


class Match(NamedTuple):
    bid: GradedOrder
    ask: GradedOrder
    quantity: Decimal


class Goods:
    def __init__(self, book: GradedBook) -> None:
        self.rules = rules = book.rules
        self.money_unit = rules.price_tick * rules.quantity_step
        self.penalty = rules.waste.penalty if rules.waste else ZERO
        self.orders = {order.id: order for order in book.orders}
        self.bids = [order for order in book.orders if order.side == "buy"]
        self.asks = [order for order in book.orders if order.side == "sell"]
        self.levels = {
            ask.id: {name: rules.level(name, value) for name, value in (ask.attributes or {}).items()}
            for ask in self.asks
        }
        self.tests: dict[str, tuple[Test, ...]] = {
            bid.id: tuple(
                (name, comparison, rules.level(name, value))
                for name, requirement in (bid.requires or {}).items()
                for comparison, value in requirement.comparisons()
            )
            for bid in self.bids
        }
        self.sizes = {
            order.id: Decimal(rules.level(rules.waste.attribute, size))
            for order in book.orders
            if rules.waste and (size := order.stated_size(rules.waste)) is not None
        }

    def against(self, order: GradedOrder) -> list[GradedOrder]:
        return self.asks if order.side == "buy" else self.bids

    def parties(self, result: Result) -> Iterator[tuple[GradedOrder, GradedOrder, Trade]]:
        for trade in result.trades:
            yield self.orders[str(trade.buy_order)], self.orders[str(trade.sell_order)], trade

    def meets(self, bid: GradedOrder, ask: GradedOrder) -> bool:
        levels = self.levels[ask.id]
        for name, comparison, wanted in self.tests[bid.id]:
            level = levels.get(name)
            if level is None:
                return False
            if comparison in ("equals", "differs"):
                if (level == wanted) != (comparison == "equals"):
                    return False
            elif (
                isinstance(level, str)
                or isinstance(wanted, str)
                or (level < wanted if comparison == "at_least" else level > wanted)
            ):
                return False
        return True

    def suits(self, bid: GradedOrder, ask: GradedOrder) -> bool:
        """Whether the ask meets the bid's requirements and, for an indivisible bid, is large enough."""
        if not self.meets(bid, ask):
            return False
        pieces = self.sizes[ask.id] // self.piece(bid, ask) if self.rules.offcuts else 1
        return not bid.indivisible or ask.quantity * pieces >= bid.quantity

    def piece(self, bid: GradedOrder, ask: GradedOrder) -> Decimal:
        """The size that the bid uses of one of the ask's units."""
        return self.sizes.get(bid.id, self.sizes.get(ask.id, ZERO))

    def gain(self, bid: GradedOrder, ask: GradedOrder) -> Decimal:
        """The welfare of one uncut unit."""
        return bid.price - ask.price - self.penalty * (self.sizes.get(ask.id, ZERO) - self.piece(bid, ask))
