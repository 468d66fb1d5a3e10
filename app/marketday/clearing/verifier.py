"""The checks that hold for every result. Each format adds its own in its `checks` module.

Verification works in the book's own decimals and imports nothing from a mechanism, so that a slip in one
cannot hide in the other. An import rule holds it to that.
"""

from collections.abc import Iterator
from decimal import Decimal

from marketday.clearing.book import AnyBook, Order
from marketday.clearing.result import ZERO, Fill, Result


def check_sums(book: AnyBook, result: Result, *, allows_deficit: bool, cuts_units: bool) -> Iterator[str]:
    """Each order appears once, and quantities and money add up."""
    if [fill.order for fill in result.fills] != [order.id for order in book.orders]:
        yield "The fills do not list each order once, in the book's order."
        return
    yield from _check_fills(book, result)
    yield from _check_trades(book, result, cuts_units)
    yield from _check_totals(result)
    if result.operator_balance < 0 and not allows_deficit:
        yield "The operator is in deficit."


def _check_fills(book: AnyBook, result: Result) -> Iterator[str]:
    step = book.rules.quantity_step
    unit = step * book.rules.price_tick
    for fill in result.fills:
        if fill.quantity:
            if fill.quantity < ZERO or fill.quantity % step:
                yield f"{fill.order}: the quantity is not a whole number of steps."
            if fill.amount < ZERO or fill.amount % unit:
                yield f"{fill.order}: the amount is not a whole number of money units."
            if fill.reason not in ("filled", "rationed") or fill.entry_price is not None:
                yield f"{fill.order}: it trades, but is told that it does not."
        elif fill.amount or fill.reason == "filled":
            yield f"{fill.order}: it gets nothing, but has an amount or is told that it was filled."
        if fill.fee and (fill.fee < ZERO or fill.fee % unit):
            yield f"{fill.order}: the fee is not a whole number of money units."


def _check_trades(book: AnyBook, result: Result, cuts_units: bool) -> Iterator[str]:
    """Take each trade off its two fills; nothing may be left over."""
    step = book.rules.quantity_step
    places = {fill.order: place for place, fill in enumerate(result.fills) if fill.quantity}
    sides = [order.side for order in book.orders]
    quantities, amounts = [fill.quantity for fill in result.fills], [fill.amount for fill in result.fills]
    for trade in result.trades:
        bid, ask, paid, received = trade.buy_order, trade.sell_order, trade.buy_amount, trade.sell_amount
        if trade.quantity <= ZERO or trade.quantity % step or min(paid, received, trade.transport) < ZERO or bid == ask:
            yield f"The trade from {ask} to {bid} has an impossible quantity, amount or party."
        for party, side, amount in ((bid, "buy", paid), (ask, "sell", received)):
            if party is None:
                continue
            if (place := places.get(party)) is None or sides[place] != side:
                yield f"{party}: it is in a trade, but has no fill on that side."
                return
            quantities[place] -= trade.quantity
            amounts[place] -= amount
    if len({(trade.buy_order, trade.sell_order, trade.commodity) for trade in result.trades}) < len(result.trades):
        yield "Two trades have the same buyer and seller."
    for fill, side, quantity, amount in zip(result.fills, sides, quantities, amounts, strict=True):
        # An ask whose units are cut delivers more pieces than its fill counts units.
        if amount or (quantity and not (cuts_units and side == "sell" and quantity < 0)):
            yield f"{fill.order}: its trades do not add up to its fill."


def _check_totals(result: Result) -> Iterator[str]:
    trades = result.trades
    volume = sum(trade.quantity for trade in trades)
    paid = sum(trade.buy_amount for trade in trades)
    received = sum(trade.sell_amount for trade in trades)
    transport = sum(trade.transport for trade in trades)
    fees = sum(fill.fee for fill in result.fills if fill.fee)
    if result.volume != volume:
        yield "The volume is not the sum of the trades."
    if result.transport != transport:
        yield "The transport is not the sum of the trades'."
    if result.operator_balance != paid - received + fees - transport:
        yield "The operator's balance is not what is paid less what is received."
    if not trades and (result.buy_price is not None or result.sell_price is not None):
        yield "There is a price, but no trade."


def check_limit(order: Order, fill: Fill, most: Decimal, worth: Decimal) -> str | None:
    """Check a fill against its order, which wants at most `most` and puts `worth` on the quantity that it got."""
    if fill.quantity > most:
        return f"{order.id}: it gets more than it asked for."
    if fill.amount > worth if order.side == "buy" else fill.amount < worth:
        return f"{order.id}: its amount is worse than its limit."
    if (fill.reason == "filled") != (fill.quantity == most):
        return f"{order.id}: its reason does not fit its quantity."
    return None
