"""A tender's orders in ticks, steps and money units."""

from collections.abc import Iterator
from typing import NamedTuple

from marketday.clearing.grid import Grid
from marketday.clearing.spans import Span, span_of
from marketday.clearing.tender.model import TenderOrder, TenderRules


class Offer(NamedTuple):
    """The quantities that an order could win if it were alone, with its totals for them."""

    group: str | None
    spans: tuple[Span, ...]


def offer_of(rules: TenderRules, order: TenderOrder, grid: Grid) -> Offer:
    caps = [caps[order.group] for caps in (rules.group_caps, rules.trader_caps) if order.group in caps]
    most = grid.steps(min([rules.quantity, *caps]))
    least = grid.steps(order.most) if order.all_or_nothing else 1
    cut = (span._replace(least=max(span.least, least), most=min(span.most, most)) for span in _spans(order, grid))
    return Offer(order.group, tuple(span for span in cut if span.least <= span.most))


def _spans(order: TenderOrder, grid: Grid) -> Iterator[Span]:
    yield from (span_of(tier, grid) for tier in order.tiers or ())
    steps_before = total_before = 0
    for block in order.steps or ():
        steps, ticks = grid.steps(block.quantity), grid.ticks(block.price)
        yield Span(steps_before + 1, steps_before + steps, ticks, total_before - ticks * steps_before)
        steps_before += steps
        total_before += ticks * steps
