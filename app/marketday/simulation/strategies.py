"""Bidding strategies: from what goods are worth to a trader, to the limit that it sends."""

from random import Random
from typing import Literal, NamedTuple

from marketday.clearing.book import Side

Strategy = Literal["truthful", "shaded", "conceding", "erratic", "modest", "modest_after_harvest"]

SELLERS_ONLY: frozenset[Strategy] = frozenset({"modest", "modest_after_harvest"})
USUAL_MARGIN = 0.2


class OrderAge(NamedTuple):
    """Where an order is in its life. The default is that of an order sent once, for goods in hand."""

    time_left: float = 1.0
    """1 as it arrives, and 0 as it expires."""
    harvested: bool = True


def limit_price(
    strategy: Strategy, side: Side, worth: float, age: OrderAge, rng: Random, margin: float = USUAL_MARGIN
) -> float:
    """`worth` is a buyer's budget or a seller's cost. `margin` is the share of that which it holds out for."""
    greediest = worth * (1 - margin if side == "buy" else 1 + margin)
    # A buyer concedes up to its budget. A seller goes down to nothing, as its goods are lost if they do not sell.
    conceded = worth * (1 - margin * age.time_left) if side == "buy" else greediest * age.time_left
    match strategy:
        case "truthful":
            return worth
        case "shaded":
            return rng.uniform(worth, greediest)
        case "conceding":
            return conceded
        case "erratic":
            return rng.uniform(conceded, greediest)
        case "modest":
            return 0.0
        case "modest_after_harvest":
            return 0.0 if age.harvested else worth
