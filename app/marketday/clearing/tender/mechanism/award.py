"""Find the award with the least cost or the most revenue, and what it would lose without each winner."""

import time
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from marketday.clearing.faults import OutOfTime
from marketday.clearing.grid import Grid
from marketday.clearing.knapsack import IMPOSSIBLE, LEAST_POSSIBLE, Knapsack, Menu, Stage, TimeIsUp, last_best
from marketday.clearing.result import ZERO
from marketday.clearing.spans import NOTHING
from marketday.clearing.tender.mechanism.offers import Offer
from marketday.clearing.tender.mechanism.upper_bound import OrderGroup, UpperBound
from marketday.clearing.tender.model import TenderRules
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase


class Award(NamedTuple):
    gain: int
    """In a sale, the revenue above the reserve. In a purchase, the cost with a minus sign."""
    steps: dict[int, int]
    """What each winner gets, by its place in the book."""
    gain_without: dict[int, int | None]
    """Under `vcg`, the best gain without each winner; None if the others cannot make up the quantity."""


def find_award(rules: TenderRules, offers: list[Offer], grid: Grid, solver_seconds: float) -> Award | None:
    """None if the offers cannot make up a purchase.

    It first tries the likeliest choices. Their award is either proven by the bound, or shows how many more
    choices the next try needs.
    """
    knapsack = Knapsack(grid.steps(rules.quantity), time.monotonic() + solver_seconds)
    buying = rules.direction == "buy"
    sign, reserve_ticks = (-1, 0) if buying else (1, grid.ticks(rules.reserve_price or ZERO))
    menus = [Menu([NOTHING, *(span.gain_at(reserve_ticks, sign) for span in offer.spans)]) for offer in offers]
    order_groups = _order_groups(rules, offers, grid)
    upper_bound = UpperBound(menus, order_groups, knapsack.capacity, buying=buying)
    guesses, award = upper_bound.likely_slacks(), None
    slack = next(guesses, None)
    try:
        while slack is not None and (narrowed := upper_bound.menus_within(slack)) != menus:
            award = _best_award(rules, narrowed, order_groups, knapsack)
            needed = _slack_to_prove(award, upper_bound)
            if needed is not None and needed <= slack:
                return award
            slack = next((guess for guess in guesses if guess > slack), None) if needed is None else needed
        return _best_award(rules, menus, order_groups, knapsack)
    except TimeIsUp:
        gap = (upper_bound.gain - award.gain) / max(abs(upper_bound.gain), abs(award.gain), 1) if award else 1
        raise OutOfTime(
            Phrase(
                "The award and its amounts were not proven in {seconds} s; the gap was {gap}. Retry with more time.",
                seconds=Numeral(f"{solver_seconds:g}"),
                gap=Numeral(f"{gap:.4%}"),
            )
        ) from None


def _order_groups(rules: TenderRules, offers: list[Offer], grid: Grid) -> list[OrderGroup]:
    """The orders in their turn for ties. A capped group has its earliest order's turn."""
    caps = {group: grid.steps(cap) for group, cap in rules.group_caps.items() if cap < rules.quantity}
    order_groups: defaultdict[str | int, list[int]] = defaultdict(list)
    for place, offer in enumerate(offers):
        order_groups[offer.group if offer.group in caps else place].append(place)
    return [OrderGroup(places, caps[key] if isinstance(key, str) else None) for key, places in order_groups.items()]


def _best_award(
    rules: TenderRules, menus: list[Menu], order_groups: list[OrderGroup], knapsack: Knapsack
) -> Award | None:
    buying = rules.direction == "buy"
    places = [place for order_group in order_groups for place in order_group.places]
    stages: list[Stage] = [
        menus[members[0]] if cap is None else knapsack.group([menus[place] for place in members], cap)
        for members, cap in order_groups
    ]
    table = knapsack.table(stages)
    volume = knapsack.capacity if buying else last_best(table)
    if volume >= len(table) or table[volume] < LEAST_POSSIBLE:
        return None
    parts = zip(places, knapsack.split(stages, volume), strict=True)
    steps = {place: part for place, part in sorted(parts) if part}
    if rules.pricing != "vcg":
        return Award(int(table[volume]), steps, {})
    unused = np.full(knapsack.capacity + 1, IMPOSSIBLE if buying else 0, dtype=np.int64)
    unused[0] = 0
    gains = zip(places, knapsack.best_without_each(stages, unused), strict=True)
    return Award(int(table[volume]), steps, {place: gain for place, gain in gains if place in steps})


def _slack_to_prove(award: Award | None, upper_bound: UpperBound) -> int | None:
    """The furthest that any of its gains falls short of its bound; None if one of them was not found at all."""
    if award is None:
        return None
    shortfalls = [upper_bound.gain - award.gain]
    for place, gain in award.gain_without.items():
        if gain is None:
            return None
        shortfalls.append(upper_bound.gain_without(place) - gain)
    return max(shortfalls)
