"""Split a book into the parts that clear by themselves, and join their results.

A part is one commodity, or all those that either-or orders link. A book without `commodities` is one part.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marketday.clearing.book import AnyBook, Order, Rules
from marketday.clearing.commodities import own_book, rules_by_commodity
from marketday.clearing.result import CommodityResult, Result, result_of


class Part(NamedTuple):
    commodities: Mapping[str, Rules]
    book: AnyBook
    """Its orders, under the rules of its first commodity."""


def split(book: AnyBook) -> list[Part]:
    """In the order of their first commodities."""
    if not book.commodities:
        return [Part({}, book)]
    rules = rules_by_commodity(book)
    linked = _linked(book)
    members: defaultdict[frozenset[str], dict[str, Rules]] = defaultdict(dict)
    for commodity, own in rules.items():
        members[linked[commodity]][commodity] = own
    orders: dict[frozenset[str], list[Order]] = {together: [] for together in members}
    orders_of: dict[str | None, list[Order]] = {commodity: orders[linked[commodity]] for commodity in rules}
    for order in book.orders:
        orders_of[order.commodity].append(order)
    return [Part(own, own_book(book, next(iter(own.values())), orders[together])) for together, own in members.items()]


def _linked(book: AnyBook) -> dict[str, frozenset[str]]:
    """For each commodity, all that it clears with, itself included."""
    linked = {commodity.id: frozenset([commodity.id]) for commodity in book.commodities}
    for named in {order.named_commodities for order in book.orders}:
        if not linked[named[0]].issuperset(named):
            together = frozenset().union(*(linked[commodity] for commodity in named))
            linked.update(dict.fromkeys(together, together))
    return linked


def join(book: AnyBook, parts: Sequence[Part], results: Sequence[Result]) -> Result:
    """Fills and commodities come in the book's order, and trades part by part."""
    if not book.commodities:
        return results[0]
    named = [_named(part, result) for part, result in zip(parts, results, strict=True)]
    by_id = {commodity.id: commodity for result in named for commodity in result.commodities}
    fills_of = {}
    for part, result in zip(parts, results, strict=True):
        fills_of.update(dict.fromkeys(part.commodities, iter(result.fills)))
    return result_of(
        [by_id[commodity.id] for commodity in book.commodities],
        fills=[next(fills_of[order.commodity or ""]) for order in book.orders],
        trades=[trade for result in named for trade in result.trades],
        solver=", ".join(sorted({result.solver for result in results if result.solver})) or None,
        remarks=[remark for result in named for remark in result.remarks],
    )


def _named(part: Part, result: Result) -> Result:
    """A format clears one commodity without knowing which it is."""
    if result.commodities:
        return result
    [commodity] = part.commodities
    totals = CommodityResult(
        commodity,
        result.volume,
        result.buy_price,
        result.sell_price,
        result.welfare,
        result.transport,
        result.operator_balance,
        workings=result,
    )
    return result_of(
        [totals],
        fills=result.fills,
        trades=[trade.in_commodity(commodity) for trade in result.trades],
        remarks=[remark.in_commodity(commodity) for remark in result.remarks],
    )
