"""The perishable market, as the exchange sees it."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from marketday.clearing.capabilities import CarryOver, DescribedGoods, Penalties, SeveralCommodities, Standing
from marketday.clearing.faults import Fault
from marketday.clearing.format import Caution, Example, Extent, Format
from marketday.clearing.guarantees import Guarantees, PricingRule
from marketday.clearing.perishable.checks import check_perishable
from marketday.clearing.perishable.falling_price import check_falling_price, price_at
from marketday.clearing.perishable.mechanism import clear_perishable
from marketday.clearing.perishable.model import (
    PerishableBook,
    PerishableOffer,
    PerishableOrder,
    PerishableRules,
    PerishableTerms,
)
from marketday.clearing.result import ZERO, Result
from marketday.clearing.values import MAX_DIGITS, plain
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

_PRICE_CAUTION = Caution(
    "price_follows_limits",
    "traders",
    Phrase(
        "Each trade's price is set from its own bid and ask. Your limit affects your price, and the other side may be "
        "able to work it out, even while the rest of your order is still live."
    ),
)
_PENALTY_CAUTIONS = (
    Caution(
        "buyer_penalty",
        "traders",
        Phrase(
            "A buyer can lose money here without buying anything. At every clearing where your bid is below every ask "
            "left, you pay the gap to the lowest ask on each unit that you still want. Over a bid's life this can add "
            "up to its price times its quantity, and that much more counts against your credit limit."
        ),
    ),
    Caution(
        "penalty_shows_lowest_ask",
        "traders",
        Phrase("A buyer who pays a penalty can work out the lowest ask left, though not whose it is."),
    ),
    Caution(
        "dear_ask_sets_penalty",
        "operators",
        Phrase(
            "When the only ask left is a very dear one, every unfilled bid can be charged its whole penalty cap at "
            "once. Set a highest price for the market to bound the gap."
        ),
    ),
)

_PRICING_RULES = tuple(
    PricingRule(
        f"{policy}_with_penalty" if penalty else policy,
        {"policy": policy, "penalty": penalty},
        Guarantees(
            honest_prices_best=False,
            no_trader_loses=not penalty,
            operator_never_loses=True,
            # Even under `standard`, a bid can take the only ask that fits a lower bid's due time.
            efficient=False,
            proviso="one_clearing",
        ),
    )
    for policy in ("deferred", "standard")
    for penalty in (False, True)
)
"""Each policy, with and without the buyers' penalty."""


class PerishableFormat(
    Format[PerishableRules, PerishableOffer, PerishableBook],
    CarryOver[PerishableRules, PerishableOffer],
    DescribedGoods[PerishableRules, PerishableOffer],
    Penalties,
    SeveralCommodities,
):
    name = "perishable"
    rules_model = PerishableRules
    terms_model = PerishableTerms
    book_model = PerishableBook
    pricing_rules = _PRICING_RULES
    example = Example(
        rules={"policy": "deferred"},
        terms={"side": "sell", "price": "4.00", "quantity": "150", "expires_at": "2099-03-02T18:00:00+01:00"},
    )

    def check_terms(self, rules: PerishableRules, terms: PerishableOffer) -> None:
        rules.check_price(terms.price, "price")
        rules.check_quantity(terms.quantity, "quantity")
        if terms.ready_at is not None:
            if terms.side == "buy":
                detail = Phrase("Only an ask has a harvest time. Leave this out of a bid.")
                raise Fault("wrong_side", detail, "ready_at")
            if terms.ready_at > terms.expires_at:
                detail = Phrase("The harvest is after the order expires. Give an earlier harvest or a later expiry.")
                raise Fault("harvest_after_expiry", detail, "ready_at")
        if terms.due_at is not None:
            if terms.side == "sell":
                raise Fault("wrong_side", Phrase("Only a bid has a due time. Leave this out of an ask."), "due_at")
            if terms.due_at < terms.expires_at:
                detail = Phrase("The goods are due before the bid expires. Give a later due time or an earlier expiry.")
                raise Fault("due_before_expiry", detail, "due_at")
        # Later books state the penalties paid so far, so their cap must be a number that a book can hold.
        if rules.penalty and terms.side == "buy" and terms.price * terms.quantity >= 10**MAX_DIGITS:
            detail = Phrase(
                "A bid's price times its quantity must be under {most} here. Bid for less.",
                most=grouped(10**MAX_DIGITS),
            )
            raise Fault("quantity_too_large", detail, "quantity")
        if isinstance(terms, PerishableTerms):
            check_falling_price(rules, terms)
        elif isinstance(terms, PerishableOrder):
            _check_past(rules, terms)

    def check_book(self, book: PerishableBook) -> None:
        if book.next_at is not None and book.next_at <= book.at:
            detail = Phrase("The next clearing must come after this one. Give a later time, or leave it out.")
            raise Fault("next_clearing_not_later", detail, "next_at")
        for index, order in enumerate(book.orders):
            if order.expires_at < book.at:
                detail = Phrase("This order expired before the clearing. Give a later expiry, or leave the order out.")
                raise Fault("expiry_in_past", detail, "orders", index, "expires_at")

    def check_arrival(self, rules: PerishableRules, terms: PerishableOffer, standing: Standing, now: datetime) -> None:
        if terms.expires_at <= now:
            raise Fault("expiry_in_past", Phrase("This time has already passed. Give a later expiry."), "expires_at")
        if terms.quantity <= standing.filled:
            detail = Phrase(
                "This order has already traded {filled}, and its quantity includes that. "
                "Give more, or withdraw the order to stop trading.",
                filled=standing.filled,
            )
            raise Fault("already_filled", detail, "quantity")

    def extent(self, rules: PerishableRules, terms: PerishableOffer) -> Extent:
        if terms.side == "buy":
            worth = terms.price * terms.quantity
            # A bid can pay penalties up to its cap, and then still be filled at its limit.
            return Extent(terms.price, terms.quantity, 2 * worth if rules.penalty else worth)
        later = (terms.harvest_price, terms.expiry_price) if isinstance(terms, PerishableTerms) else ()
        return Extent(min(price for price in (terms.price, *later) if price is not None), terms.quantity, ZERO)

    def could_match(self, rules: PerishableRules, bid: PerishableOffer, ask: PerishableOffer) -> bool:
        return bid.due_at is None or (ask.ready_at or bid.due_at) <= bid.due_at <= ask.expires_at

    def goods(self, rules: PerishableRules, bid: PerishableOffer, ask: PerishableOffer) -> dict[str, str]:
        times = {"ready_at": ask.as_json().get("ready_at"), "due_at": bid.as_json().get("due_at")}
        return {name: time for name, time in times.items() if time}

    def cautions(self, rules: PerishableRules) -> list[Caution]:
        return [*_PENALTY_CAUTIONS, _PRICE_CAUTION] if rules.penalty else [_PRICE_CAUTION]

    def what_is_left(
        self, rules: PerishableRules, terms: dict[str, Any], standing: Standing, at: datetime
    ) -> dict[str, Any] | None:
        stored = PerishableTerms.model_validate(terms)
        unfilled = stored.quantity - standing.filled
        if stored.expires_at < at or unfilled <= 0:
            return None
        entry = {name: value for name, value in terms.items() if name in PerishableOffer.model_fields}
        entry |= {"price": plain(price_at(rules, stored, at)), "quantity": plain(unfilled)}
        if rules.penalty and stored.side == "buy":
            entry |= {"filled": plain(standing.filled), "penalties_paid": plain(standing.fees)}
        return entry

    def expiry(self, terms: dict[str, Any]) -> datetime:
        return datetime.fromisoformat(terms["expires_at"])

    def book_times(self, at: datetime, next_at: datetime | None) -> dict[str, Any]:
        # Nobody can say when an overdue auction will run, so no order is made to wait for it.
        return {"at": at.isoformat(), "next_at": next_at.isoformat() if next_at and next_at > at else None}

    def clear(self, book: PerishableBook, solver_seconds: float) -> Result:
        return clear_perishable(book)

    def verify(self, book: PerishableBook, result: Result, solver_seconds: float) -> Iterator[str]:
        return check_perishable(book, result)


def _check_past(rules: PerishableRules, order: PerishableOrder) -> None:
    """Check what a book says of an order's earlier clearings."""
    if order.filled:
        rules.check_quantity(order.filled, "filled")
    if order.penalties_paid:
        if order.side == "sell":
            raise Fault("wrong_side", Phrase("Only a bid pays penalties. Leave this out of an ask."), "penalties_paid")
        rules.check_money(order.penalties_paid, "penalties_paid")
