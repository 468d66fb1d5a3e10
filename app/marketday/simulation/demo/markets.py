"""The sample markets, a weekly sale and then one for each format, and the simulated traders in them."""

from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class TraderGroup:
    side: str
    count: int
    typical_quantity: int
    strategy: str = "truthful"
    commodities: list[str] | None = None


class SampleMarket(NamedTuple):
    market: dict[str, Any]
    typical_price: str
    trader_groups: tuple[TraderGroup, ...]
    open_seconds: int = 180
    """How long an auction stays open if no visitor sends an order. The home page lists the soonest first."""
    rounds: dict[str, Any] | None = None
    """For live auctions. Past ones had a single round, which keeps the start quick."""
    typical_prices: dict[str, str] | None = None
    days_apart: int = 1
    """Of its past auctions."""


class _Vegetable(NamedTuple):
    id: str
    name: str
    unit: str
    group: str
    typical_price: str


_VEGETABLES = (
    _Vegetable("large-tomatoes", "Tomatoes, large", "kg", "Tomatoes", "1.20"),
    _Vegetable("medium-tomatoes", "Tomatoes, medium", "kg", "Tomatoes", "1.00"),
    _Vegetable("plum-tomatoes", "Tomatoes, plum", "kg", "Tomatoes", "1.35"),
    _Vegetable("red-peppers", "Peppers, red", "kg", "Peppers", "1.80"),
    _Vegetable("green-peppers", "Peppers, green", "kg", "Peppers", "1.40"),
    _Vegetable("carrots", "Carrots", "kg", "Roots and bulbs", "0.60"),
    _Vegetable("onions", "Onions", "kg", "Roots and bulbs", "0.55"),
    _Vegetable("leeks", "Leeks", "bunch", "Roots and bulbs", "1.10"),
    _Vegetable("romaine", "Lettuce, romaine", "head", "Leaves", "0.50"),
    _Vegetable("iceberg", "Lettuce, iceberg", "head", "Leaves", "0.45"),
    _Vegetable("basil", "Basil", "bunch", "Herbs", "0.85"),
    _Vegetable("parsley", "Parsley", "bunch", "Herbs", "0.40"),
)
_USUAL = {"currency": "EUR", "timezone": "Europe/Madrid", "disclosure": "public", "practice": True}


def _in_groups(*groups: str) -> list[str]:
    return [each.id for each in _VEGETABLES if each.group in groups]


DELIVERY_DAYS = 2
WEEKLY_SALE = SampleMarket(
    _USUAL
    | {
        "name": "Sampleton weekly vegetable sale",
        "rules": {"format": "call"},
        "commission_rate": "0.03",
        "delivery": {
            "place": "Sampleton market hall, bay 2",
            "days_after": DELIVERY_DAYS,
            "from": "06:00",
            "until": "09:00",
            "terms": "In returnable crates. The grower unloads.",
            "tolerance": "0.05",
        },
        "settlement": {"kind": "operator", "payment_days": 7, "payout_days": 14, "commission_tax_rate": "0.21"},
        "commodities": [
            {"id": each.id, "name": each.name, "unit": each.unit, "group": each.group}
            | {"tax_rate": "0.1" if each.group == "Herbs" else "0.04"}
            for each in _VEGETABLES
        ],
    },
    "1",
    (
        TraderGroup("sell", 4, 200, commodities=_in_groups("Tomatoes", "Peppers")),
        TraderGroup("sell", 4, 150, commodities=_in_groups("Roots and bulbs", "Leaves", "Herbs")),
        TraderGroup("buy", 5, 140),
    ),
    open_seconds=140,
    typical_prices={each.id: each.typical_price for each in _VEGETABLES},
    days_apart=7,
)


def _market(name: str, commodity: str, unit: str, **rules: Any) -> dict[str, Any]:
    return _USUAL | {"name": name, "commodity": commodity, "unit": unit, "rules": rules}


REGION = {"lat": "42", "lon": "-3"}

SAMPLES = (
    WEEKLY_SALE,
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
