"""What the closed rounds leave an order free to do in the next."""

from dataclasses import dataclass, replace
from decimal import Decimal

from marketday.clearing.blend.model import BlendShareRange, BlendTerms
from marketday.clearing.book import Rules
from marketday.rounds.tatonnement.curves import STEP_GRAINS, Curve, Scale, Span
from marketday.rounds.tatonnement.settings import TatonnementSettings

TOLERANCE_GRAINS = STEP_GRAINS // 1000


@dataclass(frozen=True)
class Eligibility:
    floor: Curve
    """The most that any closed round held at each price."""
    ceiling: Curve
    """What the maximum, a buyer's highest price and the fixed bands leave room for."""
    fixed: tuple[Span, ...]
    last_chance: Span | None
    price: Decimal | None
    """The price assigned at the last close."""
    recipe: dict[str, BlendShareRange]
    """As it stood at the last close."""


def after_close(
    rules: Rules, settings: TatonnementSettings, before: Eligibility | None, terms: BlendTerms, price: Decimal | None
) -> Eligibility:
    """Take in a round that closed on these terms and assigned this price. `before` is None for round 1."""
    scale = Scale(rules, terms.side)
    held, most = scale.curve(terms.schedule), scale.grains(terms.maximum)
    if before is None:
        limit = scale.tick(terms.schedule[0].price)
        ceiling = Curve.step(limit, most) if terms.side == "buy" else Curve(((limit, most),))
        before = Eligibility(held, ceiling, (), None, None, {})
    now = replace(before, floor=before.floor.upper(held), price=price, recipe=terms.recipe or {}, last_chance=None)
    if band := before.last_chance:
        # The ceiling is set once, from what is held now. Were it to follow the floor, the tolerance would build up.
        over_band = Curve((*now.floor.within(band).corners, (band.last + 1, most)))
        now = replace(now, ceiling=now.ceiling.lower(over_band), fixed=_merged(*now.fixed, band))
    if price is None:
        return now
    middle, reach = scale.tick(price), abs(scale.tick(settings.band))
    return replace(now, last_chance=Span(middle - reach, middle + reach))


def _merged(*bands: Span) -> tuple[Span, ...]:
    merged: list[Span] = []
    for band in sorted(bands):
        if merged and band.first <= merged[-1].last + 1:
            merged[-1] = Span(merged[-1].first, max(merged[-1].last, band.last))
        else:
            merged.append(band)
    return tuple(merged)
