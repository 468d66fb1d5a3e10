"""One book under each pricing rule of its format, side by side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from typing import Any, Literal

from pydantic import ConfigDict

from marketday.clearing import engine
from marketday.clearing.book import AnyBook, Rules, Side
from marketday.clearing.commodities import rules_by_commodity
from marketday.clearing.faults import ClearingFailed, Fault, OutOfTime
from marketday.clearing.guarantees import Guarantees, PricingRule, in_common
from marketday.clearing.result import DISPLAY_PRICE_STEP, ZERO, Result, Trade
from marketday.clearing.values import EXACT, Figure, Model
from marketday.languages.marks import Sentence
from marketday.languages.phrase import Phrase

CAVEAT = Phrase(
    "These are the same orders under other rules. Traders might have bid otherwise had those rules applied."
)

MIXED = "mixed"

_SHARE_STEP = Decimal("0.0001")


class _Shown(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)


class ComparedTotals(_Shown):
    volume: Figure
    average_buy_price: Figure | None
    """With transport, before fees. Null when nothing trades, and with several commodities."""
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
    """The book's own rule first. Raises `Fault` if even that refuses the book. Each rule gets the whole time.

    A rule is tried on all commodities at once. If theirs differ, the book as it is comes first, as `MIXED`.
    """
    book = engine.read_book(data)
    market_format, own_rules = engine.format_of(book.rules), list(_rules_of(book).values())
    chosen = [market_format.pricing_rule(rules) for rules in own_rules]
    chosen_name = chosen[0].name if all(rule.name == chosen[0].name for rule in chosen) else MIXED
    yield _try_rule(chosen_name, chosen, data, solver_seconds, chosen=True)
    others: defaultdict[str, list[PricingRule]] = defaultdict(list)
    for rule in market_format.pricing_rules:
        if rule.name != chosen_name and any(map(rule.is_open_to, own_rules)):
            others[rule.name].append(rule)
    for name, variants in others.items():
        yield _try_rule(name, variants, data | _under(book, variants[0]), solver_seconds, chosen=False)


def _rules_of(book: AnyBook) -> dict[str | None, Rules]:
    """By the commodity that an order names."""
    return dict(rules_by_commodity(book).items() or [(None, book.rules)])


def _under(book: AnyBook, rule: PricingRule) -> dict[str, Any]:
    """The fields of the book that change."""
    fields: dict[str, Any] = {"rules": book.rules.model_dump(mode="json") | dict(rule.settings)}
    if book.commodities:
        fields["commodities"] = [
            {"id": each.id, "rules": each.rules | dict(rule.settings)} for each in book.commodities
        ]
    return fields


def _try_rule(
    name: str, variants: Sequence[PricingRule], data: dict[str, Any], solver_seconds: float, *, chosen: bool
) -> ComparedRule:
    guarantees = in_common([rule.guarantees for rule in variants])
    column = ComparedRule(name=name, chosen=chosen, guarantees=guarantees, outcome="cleared")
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
        like_units = result.volume if len(result.commodities) <= 1 else ZERO
        return ComparedTotals(
            volume=result.volume,
            average_buy_price=_ratio(paid, like_units, DISPLAY_PRICE_STEP),
            average_sell_price=_ratio(received, like_units, DISPLAY_PRICE_STEP),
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
    rules_of = _rules_of(book)
    gains: dict[Side, Decimal] = {"buy": ZERO, "sell": ZERO}
    welfare_left: dict[str | None, Decimal] = {each.id: each.welfare for each in result.commodities}
    welfare_left = welfare_left or {None: result.welfare}
    for order, fill in zip(book.orders, result.fills, strict=True):
        worth = market_format.worth(rules_of[order.commodity], order, trades_of[order.id]) if fill.quantity else ZERO
        gain = (worth - fill.amount if order.side == "buy" else fill.amount - worth) - fill.fee
        gains[order.side] += gain
        welfare_left[order.commodity] -= gain
    for commodity, rules in rules_of.items():
        for owners_side in gains.keys() - engine.sides_of(rules):
            gains[owners_side] += welfare_left[commodity]
    return gains


def _ratio(part: Decimal, whole: Decimal, step: Decimal) -> Decimal | None:
    return (part / whole).quantize(step) if whole > 0 else None
