"""Tiers for tests, a unit-by-unit reading of them, and results that are wrong but add up."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

from marketday.clearing.faults import Fault


def between(least, most, price):
    return {"from": least, "to": most, "price": price}


def exactly(quantity, total):
    return {"quantity": quantity, "total": total}


def random_tiers(rng, highest_price):
    tiers, end = [], 0
    for _ in range(rng.randint(1, 3)):
        start = end + rng.choice([1, 1, 2])
        if rng.random() < 0.4:
            end = start
            tiers.append(exactly(start, rng.randint(0, highest_price * start)))
        else:
            end = start + rng.randint(0, 2)
            tiers.append(between(start, end, rng.randint(0, highest_price)))
    rng.shuffle(tiers)
    return tiers


def totals_of(order):
    """Every quantity that an order with whole numbers names, and its total."""
    totals = {0: 0}
    for tier in order.get("tiers", []):
        if "total" in tier:
            totals[tier["quantity"]] = tier["total"]
        else:
            totals |= {quantity: quantity * tier["price"] for quantity in range(tier["from"], tier["to"] + 1)}
    for step in order.get("steps", []):
        for _ in range(step["quantity"]):
            totals[len(totals)] = totals[len(totals) - 1] + step["price"]
    return totals


def unit_prices_of(order):
    if "steps" in order:
        return [Fraction(step["price"]) for step in order["steps"]]
    return [Fraction(total, quantity) for quantity, total in totals_of(order).items() if quantity]


def on_grid(value, tick, step, name=None):
    """The same whole-number orders or rules, counted in another tick and step."""
    if isinstance(value, list):
        return [on_grid(item, tick, step) for item in value]
    if isinstance(value, dict):
        return {key: on_grid(item, tick, step, key) for key, item in value.items()}
    if type(value) is not int:
        return value
    sizes = {"price": tick, "reserve_price": tick, "total": tick * step, "reserve_total": tick * step}
    return str(value * sizes.get(name, step))


def random_grid(rng):
    return Decimal(rng.choice(["1", "0.05"])), Decimal(rng.choice(["1", "0.5", "20"]))


def repriced(result, buy_price, sell_price):
    """The same deliveries at other prices, with every sum put right."""
    trades = tuple(
        trade._replace(buy_amount=trade.quantity * buy_price, sell_amount=trade.quantity * sell_price)
        for trade in result.trades
    )
    buyers = {trade.buy_order for trade in trades}
    fills = tuple(
        fill._replace(
            amount=fill.quantity * (buy_price if fill.order in buyers else sell_price),
            entry_price=fill.entry_price and (buy_price if fill.entry_price == result.buy_price else sell_price),
        )
        for fill in result.fills
    )
    balance = (buy_price - sell_price) * result.volume
    return replace(
        result, buy_price=buy_price, sell_price=sell_price, operator_balance=balance, fills=fills, trades=trades
    )


def refusal(read, *arguments, **more):
    with pytest.raises(Fault) as caught:
        read(*arguments, **more)
    return caught.value.code, caught.value.field
