"""Verify a tender's result: terms, caps, the reserve and the amounts, and in a small tender that it is the best."""

from collections.abc import Iterator
from fractions import Fraction

from marketday.clearing.result import ZERO, Result
from marketday.clearing.tender.checks.amounts import Win, check_amounts
from marketday.clearing.tender.checks.search import best_welfare, is_small
from marketday.clearing.tender.checks.terms import can_win, most_allowed, own_total
from marketday.clearing.tender.model import TenderBook, TenderRules
from marketday.clearing.tiers import given
from marketday.clearing.verifier import check_limit


def check_tender(book: TenderBook, result: Result) -> Iterator[str]:
    wins = []
    for order, fill in zip(book.orders, result.fills, strict=True):
        if not fill.quantity:
            continue
        total = own_total(order, fill.quantity)
        if total is None or fill.quantity > most_allowed(book.rules, order):
            yield f"{order.id}: its terms or its cap do not allow its quantity."
            return
        if finding := check_limit(order, fill, order.most, total):
            yield finding
        wins.append(Win(order, fill.quantity, fill.amount, total))

    if result.operator_balance or result.transport or any(fill.fee for fill in result.fills):
        yield "A tender has no fees, transport or operator's balance."
    if len(result.trades) != len(wins) or any(trade.buy_amount != trade.sell_amount for trade in result.trades):
        yield "The trades are not one between the owner and each winner."
    yield from _check_reasons(book, result)
    if wins:
        yield from _check_award(book.rules, wins, result)
        yield from check_amounts(book, wins, result.welfare)
        if is_small(book) and result.welfare != best_welfare(book.rules, book.orders):
            yield "Another award is better."
    else:
        yield from _check_no_award(book, result)


def _check_reasons(book: TenderBook, result: Result) -> Iterator[str]:
    """Every loser that could have won is told the same, so that no reason sets a bound on the reserve."""
    told = set()
    for order, fill in zip(book.orders, result.fills, strict=True):
        if fill.entry_price is not None:
            yield f"{order.id}: a tender gives no entry price."
        if not can_win(book.rules, order):
            if fill.reason != "requirements_unmet":
                yield f"{order.id}: it should be told that its quantity does not fit."
        elif not fill.quantity:
            told.add(fill.reason)
    lawful = {"priced_out"} if result.volume else {"reserve_not_met", "requirements_unmet"}
    if len(told) > 1 or not told <= lawful:
        yield "The losers' reasons do not fit the outcome."


def _check_award(rules: TenderRules, wins: list[Win], result: Result) -> Iterator[str]:
    for group, cap in rules.group_caps.items():
        if sum(win.quantity for win in wins if win.order.group == group) > cap:
            yield f"The group {group} wins more than its cap."
    own_totals = sum((win.own_total for win in wins), ZERO)
    if rules.direction == "buy":
        welfare = given(rules.reserve_total) - own_totals
        if result.volume != rules.quantity:
            yield "A purchase must award its whole quantity."
        if sum(win.amount for win in wins) > given(rules.reserve_total):
            yield "The payments exceed the reserve."
    else:
        reserve = rules.reserve_price or ZERO
        welfare = own_totals - reserve * result.volume
        if result.volume > rules.quantity:
            yield "More is sold than was offered."
        yield from (
            f"{win.order.id}: it pays under the reserve." for win in wins if win.amount < reserve * win.quantity
        )
    if result.welfare != welfare:
        yield "The welfare is not the winners' totals measured against the reserve."

    prices = {Fraction(win.amount) / Fraction(win.quantity) for win in wins}
    one_price = prices.pop() if rules.pricing == "uniform" and len(prices) == 1 else None
    if result.buy_price != one_price or result.sell_price != one_price:
        yield "The result's prices are not the winners' one uniform price, or null for want of one."


def _check_no_award(book: TenderBook, result: Result) -> Iterator[str]:
    rules = book.rules
    if result.welfare or not result.remarks:
        yield "Nothing trades, but there is welfare or the operator is not told why."
    blames_reserve = any(fill.reason == "reserve_not_met" for fill in result.fills)
    best = None
    if is_small(book) and any(can_win(rules, order) for order in book.orders):
        best = best_welfare(rules, book.orders)
        if blames_reserve != (best is not None):
            yield "The reason given is not why nothing traded."
    # Under the other rules a purchase within the reserve may still fail on its payments.
    if best is not None and best > 0 and (rules.direction == "sell" or rules.pricing == "pay_as_bid"):
        yield "Nothing trades, though an award beats the reserve."
