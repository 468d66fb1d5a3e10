"""The sample markets, one for each format, and the simulated traders in them."""

from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class TraderGroup:
    side: str
    count: int
    typical_quantity: int
    strategy: str = "truthful"


class SampleMarket(NamedTuple):
    market: dict[str, Any]
    typical_price: str
    trader_groups: tuple[TraderGroup, ...]
    open_seconds: int = 180
    """How long an auction stays open if no visitor sends an order. The home page lists the soonest first."""
    rounds: dict[str, Any] | None = None
    """For live auctions. Past ones had a single round, which keeps the start quick."""


def _market(name: str, commodity: str, unit: str, **rules: Any) -> dict[str, Any]:
    usual = {"currency": "EUR", "timezone": "Europe/Madrid", "disclosure": "public", "practice": True}
    return usual | {"name": name, "commodity": commodity, "unit": unit, "rules": rules}


REGION = {"lat": "42", "lon": "-3"}

SAMPLES = (
    SampleMarket(
        _market("Sampleton flower market", "Roses", "bunch", format="call"),
        "4.20",
        (TraderGroup("sell", 7, 150), TraderGroup("buy", 9, 120)),
        open_seconds=150,
    ),
    SampleMarket(
        _market("Sampleton berry market", "Strawberries", "tray", format="perishable", k="0.5"),
        "9.50",
        (TraderGroup("sell", 3, 60), TraderGroup("sell", 2, 60, "conceding"), TraderGroup("buy", 6, 55)),
    ),
    SampleMarket(
        _market("Sampleton buying club", "Seed potatoes", "sack", format="discount", pricing="balanced"),
        "18",
        (TraderGroup("sell", 5, 120), TraderGroup("buy", 10, 45)),
    ),
    SampleMarket(
        _market(
            "Sampleton apple market",
            "Apples",
            "crate",
            format="graded",
            attributes={"Class": {"labels": ["II", "I", "Extra"]}},
        ),
        "14",
        (TraderGroup("sell", 6, 80), TraderGroup("buy", 8, 60)),
    ),
    SampleMarket(
        _market(
            "Sampleton onion tender",
            "Onions",
            "sack",
            format="tender",
            direction="buy",
            quantity=900,
            reserve_total=8100,
            pricing="uniform",
        ),
        "7",
        (TraderGroup("sell", 8, 250),),
    ),
    SampleMarket(
        _market(
            "Sampleton wood chip exchange",
            "Wood chips",
            "tonne",
            format="blend",
            products=["Pine", "Spruce"],
            freight_rate="0.08",
        ),
        "95",
        (TraderGroup("sell", 6, 400), TraderGroup("buy", 4, 600)),
        rounds={"kind": "tatonnement", "band": "1", "max_rounds": 8, "round_seconds": 10, "recess_seconds": 3},
    ),
)
