"""Split a book into the parts that clear by themselves, and join their results.

A part is one commodity, or all those that either-or orders link. A book without `commodities` is one part.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marketday.clearing.book import AnyBook, Order, Rules
from marketday.clearing.commodities import rules_by_commodity
from marketday.clearing.result import CommodityResult, Result, Trade


class Part(NamedTuple):
    commodities: Mapping[str, Rules]
    book: AnyBook
    """Its orders, under the rules of its first commodity."""


def split(book: AnyBook) -> list[Part]:
    """In the order of their first commodities."""
    if not book.commodities:
        return [Part({}, book)]
    rules = rules_by_commodity(book)
    linked = {commodity: {commodity} for commodity in rules}
    for own, *others in {order.named_commodities for order in book.orders}:
        for other in others:
            if other not in linked[own]:
                together = linked[own] | linked[other]
                linked.update(dict.fromkeys(together, together))

    parts: list[tuple[dict[str, Rules], list[Order]]] = []
    orders_of: dict[str | None, list[Order]] = {}
    for commodity in rules:
        if commodity not in orders_of:
            members = (
                sorted(linked[commodity], key=list(rules).index) if linked[commodity] - {commodity} else [commodity]
            )
            orders: list[Order] = []
            orders_of.update(dict.fromkeys(members, orders))
            parts.append(({member: rules[member] for member in members}, orders))
    for order in book.orders:
        orders_of[order.commodity].append(order)
    return [Part(own, book.alone(next(iter(own.values())), orders)) for own, orders in parts]


def join(book: AnyBook, parts: Sequence[Part], results: Sequence[Result]) -> Result:
    """Fills and commodities come in the book's order, and trades part by part."""
    if not book.commodities:
        return results[0]
    named = [_named(part, result) for part, result in zip(parts, results, strict=True)]
    by_id = {commodity.id: commodity for result in named for commodity in result.commodities}
    fills_of = {}
    for part, result in zip(parts, results, strict=True):
        fills_of.update(dict.fromkeys(part.commodities, iter(result.fills)))
    return Result.of_commodities(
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
    return Result.of_commodities(
        [totals],
        fills=result.fills,
        trades=[Trade(*trade[:-1], commodity) for trade in result.trades],
        remarks=[remark._replace(commodity=commodity) for remark in result.remarks],
    )
