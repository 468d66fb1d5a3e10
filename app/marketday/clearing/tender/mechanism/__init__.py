"""Clear a tender: award, price, and hold a purchase to its reserve."""

from collections.abc import Iterator

from marketday.clearing.grid import Grid
from marketday.clearing.result import ZERO, Fill, Reason, Remark, Result, Trade
from marketday.clearing.spans import money_for
from marketday.clearing.tender.mechanism.award import Award, find_award
from marketday.clearing.tender.mechanism.offers import Offer, offer_of
from marketday.clearing.tender.mechanism.pricing import amounts_due
from marketday.clearing.tender.model import TenderBook
from marketday.clearing.tiers import given
from marketday.languages.phrase import Phrase

SOLVER = "knapsack"

_NO_AWARD: dict[str, tuple[Reason, str]] = {
    "no_orders": ("requirements_unmet", Phrase("Nothing traded: there were no orders.")),
    "no_order_fits": ("requirements_unmet", Phrase("Nothing traded: no order fits the quantity and the caps.")),
    "quantity_not_reached": (
        "requirements_unmet",
        Phrase("Nothing traded: the asks cannot make up the quantity within the caps."),
    ),
    "bids_below_reserve": ("reserve_not_met", Phrase("Nothing traded: no bid that fits reaches the reserve.")),
    "cost_above_reserve": ("reserve_not_met", Phrase("Nothing traded: the least cost is above the reserve.")),
    "payments_above_reserve": (
        "reserve_not_met",
        Phrase("Nothing traded: the least cost is within the reserve, but the payments are not."),
    ),
}
"""By the remark's code: what the members are told, and what the operator and the owner are."""


def clear_tender(book: TenderBook, solver_seconds: float) -> Result:
    rules, grid = book.rules, Grid(book.rules)
    offers = [offer_of(rules, order, grid) for order in book.orders]
    if not any(offer.spans for offer in offers):
        return _no_award(book, offers, "no_order_fits" if offers else "no_orders")
    award = find_award(rules, offers, grid, solver_seconds)
    if award is None:
        return _no_award(book, offers, "quantity_not_reached")
    if not award.steps:
        return _no_award(book, offers, "bids_below_reserve")

    totals = {place: money_for(offers[place].spans, steps) for place, steps in award.steps.items()}
    if rules.direction == "sell":
        return _settle(book, grid, offers, award, amounts_due(book, grid, award, totals), welfare=award.gain)
    reserve, cost = grid.units(given(rules.reserve_total)), -award.gain
    if cost > reserve:
        return _no_award(book, offers, "cost_above_reserve")
    amounts = amounts_due(book, grid, award, totals)
    if sum(amounts.values()) > reserve:
        return _no_award(book, offers, "payments_above_reserve")
    return _settle(book, grid, offers, award, amounts, welfare=reserve - cost)


def _settle(
    book: TenderBook, grid: Grid, offers: list[Offer], award: Award, amounts: dict[int, int], welfare: int
) -> Result:
    # Losers get no entry price, and one reason whether a rival or the reserve beat them: either could reveal it.
    fills = list(_empty_fills(book, offers, "priced_out"))
    trades = []
    for place, steps in award.steps.items():
        order, quantity, amount = book.orders[place], grid.quantity(steps), grid.money(amounts[place])
        fills[place] = Fill(order.id, quantity, amount, "filled" if quantity == order.most else "rationed")
        buyer, seller = (order.id, None) if order.side == "buy" else (None, order.id)
        trades.append(Trade(buyer, seller, quantity, amount, amount))
    prices = {amounts[place] // steps for place, steps in award.steps.items()}
    price = grid.price(prices.pop()) if book.rules.pricing == "uniform" and len(prices) == 1 else None
    return Result(
        volume=grid.quantity(sum(award.steps.values())),
        buy_price=price,
        sell_price=price,
        welfare=grid.money(welfare),
        operator_balance=ZERO,
        fills=tuple(fills),
        trades=tuple(trades),
        solver=SOLVER,
        remarks=_idle_caps(book),
    )


def _no_award(book: TenderBook, offers: list[Offer], code: str) -> Result:
    reason, why = _NO_AWARD[code]
    remarks = (Remark(code, why), *_idle_caps(book))
    fills = tuple(_empty_fills(book, offers, reason))
    return Result(ZERO, None, None, ZERO, ZERO, fills, (), solver=SOLVER, remarks=remarks)


def _empty_fills(book: TenderBook, offers: list[Offer], reason: Reason) -> Iterator[Fill]:
    for order, offer in zip(book.orders, offers, strict=True):
        yield Fill(order.id, ZERO, ZERO, reason if offer.spans else "requirements_unmet")


def _idle_caps(book: TenderBook) -> tuple[Remark, ...]:
    """A book cannot tell a misspelt group from one that sent no order, so it is pointed out and not refused."""
    idle = {*book.rules.group_caps, *book.rules.trader_caps} - {order.group for order in book.orders}
    names = ", ".join(sorted(repr(group) for group in idle))
    return (
        (Remark("idle_caps", Phrase("These groups have a cap, but sent no order: {names}.", names=names), names),)
        if idle
        else ()
    )
