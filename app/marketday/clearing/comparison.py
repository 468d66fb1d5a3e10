"""One book under each pricing rule of its format, side by side."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import Any, Literal

from pydantic import ConfigDict

from marketday.clearing import engine
from marketday.clearing.book import AnyBook, Side
from marketday.clearing.faults import ClearingFailed, Fault, OutOfTime
from marketday.clearing.guarantees import Guarantees, PricingRule
from marketday.clearing.result import DISPLAY_PRICE_STEP, ZERO, Result, Trade
from marketday.clearing.values import EXACT, Figure, Model
from marketday.languages.marks import Sentence
from marketday.languages.phrase import Phrase

CAVEAT = Phrase(
    "These are the same orders under other rules. Traders might have bid otherwise had those rules applied."
)

_SHARE_STEP = Decimal("0.0001")


class _Shown(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)


class ComparedTotals(_Shown):
    volume: Figure
    average_buy_price: Figure | None
    """With transport, before fees. Null when nothing trades."""
    average_sell_price: Figure | None
    welfare: Figure
    buyers_gain: Figure
    """What they got at their own limits, less what they paid, fees included. A tender's owner counts as a side."""
    sellers_gain: Figure
    buyers_share: Figure | None
    """Of the two sides' gains and the operator's balance together. Null when those come to nothing."""
    sellers_share: Figure | None
    operator_balance: Figure


class ComparedRule(_Shown):
    name: str
    chosen: bool
    """Whether it is the book's own rule."""
    guarantees: Guarantees
    outcome: Literal["cleared", "refused", "out_of_time", "failed"]
    totals: ComparedTotals | None = None
    detail: Sentence | None = None
    """Why there are no totals."""


def compare(data: dict[str, Any], solver_seconds: float) -> Iterator[ComparedRule]:
    """The book's own rule first. Raises `Fault` if even that refuses the book. Each rule gets the whole time."""
    rules = engine.read_book(data).rules
    open_rules = [rule for rule in engine.format_of(rules).pricing_rules if rule.is_open_to(rules)]
    for rule in sorted(open_rules, key=lambda rule: not rule.is_chosen_by(rules)):
        book = data | {"rules": rules.model_dump(mode="json") | dict(rule.settings)}
        yield _try_rule(rule, rule.is_chosen_by(rules), book, solver_seconds)


def _try_rule(rule: PricingRule, chosen: bool, data: dict[str, Any], solver_seconds: float) -> ComparedRule:
    column = ComparedRule(name=rule.name, chosen=chosen, guarantees=rule.guarantees, outcome="cleared")
    try:
        book = engine.read_book(data)
        return column.model_copy(update={"totals": totals_of(book, engine.clear(book, solver_seconds))})
    except Fault as fault:
        return column.model_copy(update={"outcome": "refused", "detail": str(fault)})
    except ClearingFailed as failure:
        outcome = "out_of_time" if isinstance(failure, OutOfTime) else "failed"
        return column.model_copy(update={"outcome": outcome, "detail": str(failure)})


def totals_of(book: AnyBook, result: Result) -> ComparedTotals:
    with localcontext(EXACT):
        gains = gains_by_side(book, result)
        whole = gains["buy"] + gains["sell"] + result.operator_balance
        paid = sum((trade.buy_amount for trade in result.trades), ZERO)
        received = sum((trade.sell_amount for trade in result.trades), ZERO)
        return ComparedTotals(
            volume=result.volume,
            average_buy_price=_ratio(paid, result.volume, DISPLAY_PRICE_STEP),
            average_sell_price=_ratio(received, result.volume, DISPLAY_PRICE_STEP),
            welfare=result.welfare,
            buyers_gain=gains["buy"],
            sellers_gain=gains["sell"],
            buyers_share=_ratio(gains["buy"], whole, _SHARE_STEP),
            sellers_share=_ratio(gains["sell"], whole, _SHARE_STEP),
            operator_balance=result.operator_balance,
        )


def gains_by_side(book: AnyBook, result: Result) -> dict[Side, Decimal]:
    """At the limits in `book`, which may be truer than those that were cleared, if its orders are the same."""
    market_format = engine.format_of(book.rules)
    trades_of: defaultdict[str | None, list[Trade]] = defaultdict(list)
    for trade in result.trades:
        trades_of[trade.buy_order].append(trade)
        trades_of[trade.sell_order].append(trade)
    gains: dict[Side, Decimal] = {"buy": ZERO, "sell": ZERO}
    for order, fill in zip(book.orders, result.fills, strict=True):
        worth = market_format.worth(book.rules, order, trades_of[order.id]) if fill.quantity else ZERO
        gains[order.side] += (worth - fill.amount if order.side == "buy" else fill.amount - worth) - fill.fee
    for owners_side in gains.keys() - engine.sides_of(book.rules):
        gains[owners_side] = result.welfare - sum(gains.values())
    return gains


def _ratio(part: Decimal, whole: Decimal, step: Decimal) -> Decimal | None:
    return (part / whole).quantize(step) if whole > 0 else None
