"""What others rely on while a blend auction runs: the lots that they rate, and the routes that they quote."""

from collections.abc import Sequence
from typing import Any

from marketday.clearing.blend.model import BlendTerms
from marketday.clearing.book import Side
from marketday.clearing.capabilities import CarrierQuote
from marketday.clearing.faults import Fault
from marketday.clearing.result import Remark
from marketday.languages.phrase import Phrase

LISTED_FIELDS: dict[Side, tuple[str, ...]] = {"sell": ("composition", "location", "description"), "buy": ("location",)}
_KEPT = {
    "composition": Phrase("A listed lot keeps its composition. Withdraw it, and list another under a new id."),
    "location": Phrase("A listed lot keeps its location. Withdraw it, and list another under a new id."),
    "description": Phrase("A listed lot keeps its description. Withdraw it, and list another under a new id."),
}
QUOTES_UNUSED = Remark(
    "quotes_unused",
    Phrase(
        "Freight quotes are not used here, because the market's freight rate is 0 and no quote can beat that. "
        "To use quotes, an operator must set freight_rate above 0, or to null."
    ),
)


def check_amendment(before: BlendTerms, after: BlendTerms) -> None:
    """Ratings and quotes name an order by its id, so it must stay the thing that they were made for."""
    if before.side != after.side:
        raise Fault("listing_fixed", Phrase("An order keeps its side. Place a new one, under another id."), "side")
    if before.side == "sell":
        for name in LISTED_FIELDS["sell"]:
            if getattr(before, name) != getattr(after, name):
                raise Fault("listing_fixed", _KEPT[name], name)


def book_contents(entries: list[dict[str, Any]], quotes: Sequence[CarrierQuote]) -> dict[str, Any]:
    """A rating or quote lapses with an order that has gone, and a quote also when its bid has moved elsewhere."""
    lots = {entry["id"] for entry in entries if entry["side"] == "sell"}
    places = {entry["id"]: entry.get("location") for entry in entries if entry["side"] == "buy"}
    orders = [
        entry | {"lots": {lot: rating for lot, rating in entry["lots"].items() if lot in lots}}
        if "lots" in entry
        else entry
        for entry in entries
    ]
    freight = [
        {"sell_order": lot, "buy_order": quote.buy_order, "cost": cost, "carrier": quote.carrier}
        for quote in quotes
        if quote.buy_order in places and places[quote.buy_order] == quote.location
        for lot, cost in sorted(quote.costs.items())
        if lot in lots
    ]
    return {"orders": orders} | ({"freight": freight} if freight else {})
