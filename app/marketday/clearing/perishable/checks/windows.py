"""The verifier's own reading of which bids and asks fit.

Number the book's due times in order. An ask fits a run of them. Cut the numbers into blocks of 1, 4, 16 and so on: a
run is a few whole blocks, and a due time lies in one block of each size. Such a block is a window, and a bid and an
ask fit if they are in the same one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache

from marketday.clearing.perishable.model import PerishableOrder

Windows = tuple[range, ...]

_BLOCK = 4
_WHENEVER = range(0)
"""For bids that are never due, and for all asks."""


def fits(bid: PerishableOrder, ask: PerishableOrder) -> bool:
    if bid.due_at is None:
        return True
    return bid.due_at <= ask.expires_at and (ask.ready_at is None or ask.ready_at <= bid.due_at)


def windows_by_order(orders: Sequence[PerishableOrder]) -> dict[str, Windows]:
    due = sorted({order.due_at for order in orders if order.due_at is not None})
    sizes = [_BLOCK**power for power in range(len(due).bit_length()) if _BLOCK**power <= len(due)]

    @cache
    def block(number: int, size: int) -> range:
        return range(number * size, (number + 1) * size)

    @cache
    def run(start: int, stop: int) -> Windows:
        blocks = [_WHENEVER]
        while start < stop:
            size = 1
            while start % (larger := size * _BLOCK) == 0 and start + larger <= stop:
                size = larger
            blocks.append(block(start // size, size))
            start += size
        return tuple(blocks)

    around = {time: tuple(block(number // size, size) for size in sizes) for number, time in enumerate(due)}
    return {
        order.id: run(bisect_left(due, order.ready_at) if order.ready_at else 0, bisect_right(due, order.expires_at))
        if order.side == "sell"
        else (around[order.due_at] if order.due_at else (_WHENEVER,))
        for order in orders
    }
