"""What the API takes and gives in a tâtonnement, beside orders."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from marketday.clearing.blend.model import MAX_POINTS, BlendPoint, BlendShareRange
from marketday.clearing.book import Rules, Side
from marketday.clearing.values import Figure, Model
from marketday.rounds.tatonnement.curves import FINEST_GRAINS, Curve, Scale, Span, straightened
from marketday.rounds.tatonnement.eligibility import Eligibility


class Proxy(Model):
    schedule: Annotated[tuple[BlendPoint, ...], Field(min_length=1, max_length=MAX_POINTS)]
    """The trader's true schedule."""


class _View(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)


class Band(_View):
    low: Figure
    high: Figure


class SeenEligibility(_View):
    """A curve runs in its schedule's direction, is straight between its points, and is level beyond both ends."""

    floor: tuple[BlendPoint, ...]
    ceiling: tuple[BlendPoint, ...]
    fixed_bands: list[Band]
    last_chance_band: Band | None
    assigned_price: Figure | None
    """From the last close: the order's assigned price, or else its entry price."""
    recipe: dict[str, BlendShareRange]
    """As it stood at the last close."""
    confirmed: bool
    """Whether the order, as it stands, is confirmed for this round."""


def seen_eligibility(rules: Rules, side: Side, limits: Eligibility, *, confirmed: bool) -> SeenEligibility:
    scale = Scale(rules, side)

    def points(curve: Curve) -> tuple[BlendPoint, ...]:
        return scale.points(straightened(list(curve.corners), FINEST_GRAINS))

    def band(span: Span) -> Band:
        low, high = scale.prices(span)
        return Band(low=low, high=high)

    return SeenEligibility(
        floor=points(limits.floor),
        ceiling=points(limits.ceiling),
        fixed_bands=sorted(map(band, limits.fixed), key=lambda each: each.low),
        last_chance_band=band(limits.last_chance) if limits.last_chance else None,
        assigned_price=limits.price,
        recipe=limits.recipe,
        confirmed=confirmed,
    )
