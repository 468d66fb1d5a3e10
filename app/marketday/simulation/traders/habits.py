"""How a simulated trader behaves."""

from marketday.clearing.blend.model import BlendLocation
from marketday.clearing.book import Side
from marketday.clearing.values import Model, Positive
from marketday.simulation.strategies import Strategy


class Habits(Model):
    side: Side
    strategy: Strategy = "truthful"
    typical_price: Positive
    """Each order's true worth is drawn around this."""
    typical_quantity: Positive
    near: BlendLocation | None = None
    """The middle of the region where they are. A market with a freight tariff needs it."""
