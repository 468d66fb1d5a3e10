"""An ask's price may drop at harvest, fall steadily toward expiry, or do one and then the other."""

from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor

from marketday.clearing.faults import Fault
from marketday.clearing.perishable.model import PerishableRules, PerishableTerms
from marketday.languages.phrase import Phrase


def check_falling_price(rules: PerishableRules, terms: PerishableTerms) -> None:
    ceiling = terms.price
    for field, price in (("harvest_price", terms.harvest_price), ("expiry_price", terms.expiry_price)):
        if price is None:
            continue
        if terms.side == "buy":
            raise Fault("wrong_side", Phrase("Only an ask's price can fall by itself. Leave this out of a bid."), field)
        rules.check_price(price, field)
        if price > ceiling:
            detail = Phrase("This price may only fall. Give {ceiling} or less.", ceiling=ceiling)
            raise Fault("price_rises", detail, field)
        ceiling = price
    if terms.harvest_price is not None and terms.ready_at is None:
        raise Fault("missing_field", Phrase("A price that drops at harvest needs the time of the harvest."), "ready_at")
    _check_start_of_fall(terms)


def _check_start_of_fall(terms: PerishableTerms) -> None:
    start = terms.falls_from or terms.ready_at
    if terms.expiry_price is None:
        if terms.falls_from is not None:
            raise Fault("missing_field", Phrase("Give the price to fall to, or leave out falls_from."), "expiry_price")
    elif start is None:
        raise Fault("missing_field", Phrase("Give the time at which the price begins to fall."), "falls_from")
    elif start >= terms.expires_at:
        detail = Phrase("The price has no time to fall. Give a time before the expiry.")
        raise Fault("fall_after_expiry", detail, "falls_from")
    elif terms.harvest_price is not None and terms.ready_at is not None and start < terms.ready_at:
        detail = Phrase("The fall starts from the harvest price. Give a time at or after the harvest.")
        raise Fault("fall_before_harvest", detail, "falls_from")


def price_at(rules: PerishableRules, terms: PerishableTerms, at: datetime) -> Decimal:
    """The limit in force at a time up to the order's expiry."""
    price = terms.price
    if terms.harvest_price is not None and terms.ready_at is not None and terms.ready_at <= at:
        price = terms.harvest_price
    start = terms.falls_from or terms.ready_at
    if terms.expiry_price is None or start is None or at <= start:
        return price
    elapsed = Fraction((at - start) // timedelta.resolution, (terms.expires_at - start) // timedelta.resolution)
    whole_fall_ticks = int((price - terms.expiry_price) // rules.price_tick)
    # Only whole ticks come off, so the grower never sells below the line that they set.
    return price - floor(elapsed * whole_fall_ticks) * rules.price_tick
