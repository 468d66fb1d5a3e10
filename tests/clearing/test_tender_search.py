"""Tenders against a search of every award, under each pricing rule."""

import random
from fractions import Fraction
from itertools import product
from math import ceil, floor

import pytest

from marketday.clearing import engine, knapsack
from marketday.clearing.tender.mechanism import upper_bound
from tests.clearing.books import book
from tests.clearing.tiered import on_grid, random_grid, random_tiers, totals_of, unit_prices_of

PRICINGS = ["pay_as_bid", "vcg", "uniform", "discriminatory"]


def random_tender(rng, direction, pricing):
    top, quantity = rng.choice([3, 30]), rng.randint(1, 10)
    rules = {"format": "tender", "direction": direction, "pricing": pricing, "quantity": quantity}
    if direction == "buy":
        rules["reserve_total"] = rng.randint(0, 2 * top * quantity)
    else:
        rules["reserve_price"] = rng.randint(0, top // 2)
    for name in ("group_caps", "trader_caps"):
        rules[name] = {group: rng.randint(0, 7) for group in "gh" if rng.random() < 0.4}
    orders = []
    for n in range(rng.choice([0, 1, 2, 3, 3, 4, 4, 4])):
        order = {"id": f"o{n}", "side": "sell" if direction == "buy" else "buy", "group": rng.choice([None, "g", "h"])}
        steps = [{"quantity": rng.randint(1, 2), "price": rng.randint(0, top)} for _ in range(rng.randint(1, 3))]
        terms = rng.choice([{"tiers": random_tiers(rng, top)}, {"steps": steps}])
        orders.append(order | terms | {"all_or_nothing": rng.random() < 0.2})
    return rules, orders


def tie_key(rules, orders, quantities):
    """Each order's quantity in turn; a capped group's total and then its members' come at its earliest order."""
    key = []
    for order in orders:
        if rules["group_caps"].get(order["group"], 99) < rules["quantity"]:
            members = [quantities[o["id"]] for o in orders if o["group"] == order["group"]]
            key += [sum(members), *members]
        else:
            key.append(quantities[order["id"]])
    return key


def award_by_search(rules, orders):
    """The best welfare and its quantities; None if no award is allowed."""
    totals = {o["id"]: totals_of(o) for o in orders}
    choices = [{0, max(totals[o["id"]])} if o["all_or_nothing"] else totals[o["id"]] for o in orders]
    awards = []
    for choice in product(*choices):
        volume = sum(choice)
        if volume > rules["quantity"] or (rules["direction"] == "buy" and volume < rules["quantity"]):
            continue
        won = {group: [q for o, q in zip(orders, choice, strict=True) if o["group"] == group] for group in "gh"}
        if any(sum(won[group]) > cap for group, cap in rules["group_caps"].items()):
            continue
        if any(q > cap for group, cap in rules["trader_caps"].items() for q in won[group]):
            continue
        quantities = dict(zip(totals, choice, strict=True))
        money = sum(totals[id][q] for id, q in quantities.items())
        welfare = (
            rules["reserve_total"] - money if "reserve_total" in rules else money - rules["reserve_price"] * volume
        )
        awards.append((welfare, volume, tie_key(rules, orders, quantities), quantities))
    return (max(awards)[0], max(awards)[3]) if awards else None


def amount_by_rule(rules, orders, order, welfare, won):
    buying, quantity = rules["direction"] == "buy", won[order["id"]]
    own = totals_of(order)[quantity]
    if rules["pricing"] == "pay_as_bid":
        return own
    if rules["pricing"] == "vcg":
        without = award_by_search(rules, [o for o in orders if o != order])
        loss = welfare - (max(without[0], 0) if without else 0)
        return own + loss if buying else own - loss
    fellows = [o for o in orders if o["group"] == order["group"] and won[o["id"]]]
    averages = [Fraction(totals_of(o)[won[o["id"]]], won[o["id"]]) for o in fellows]
    losing = [price for o in orders if not won[o["id"]] for price in unit_prices_of(o)]
    if buying:
        worst, reserve = max(averages), Fraction(rules["reserve_total"], rules["quantity"])
        price = max(min((p for p in losing if p >= worst), default=reserve), worst)
    else:
        worst, reserve = min(averages), rules["reserve_price"]
        price = min(max(max((p for p in losing if p <= worst), default=reserve), reserve), worst)
    if rules["pricing"] == "discriminatory":
        volume = sum(won[o["id"]] for o in fellows)
        price += (worst - price) * Fraction(volume - quantity, volume)
    return quantity * (ceil(price) if buying else floor(price))


def clear_by_search(rules, orders):
    welfare, won = award_by_search(rules, orders) or (-1, {})
    if welfare < 0:
        return 0, {}
    fills = {o["id"]: (won[o["id"]], amount_by_rule(rules, orders, o, welfare, won)) for o in orders if won[o["id"]]}
    if rules["direction"] == "buy" and sum(amount for _, amount in fills.values()) > rules["reserve_total"]:
        return 0, {}
    return welfare, fills


def clear_on_grid(rules, orders, tick=1, step=1):
    rules = on_grid(rules, tick, step) | {"price_tick": tick, "quantity_step": step}
    result = engine.clear(book(*on_grid(orders, tick, step), **rules))
    fills = {fill.order: (fill.quantity / step, fill.amount / tick / step) for fill in result.fills if fill.quantity}
    return result.welfare / tick / step, fills


def compare_with_search(direction, pricing, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        rules, orders = random_tender(rng, direction, pricing)
        assert clear_on_grid(rules, orders, *random_grid(rng)) == clear_by_search(rules, orders), seed


@pytest.mark.parametrize("direction", ["buy", "sell"])
@pytest.mark.parametrize("pricing", PRICINGS)
def test_result_is_that_of_a_search_of_every_award(direction, pricing):
    compare_with_search(direction, pricing, range(300))


@pytest.mark.parametrize("direction", ["buy", "sell"])
@pytest.mark.parametrize("pricing", ["pay_as_bid", "vcg"])
def test_the_short_cuts_for_large_tenders_change_no_result(direction, pricing, monkeypatch):
    monkeypatch.setattr(upper_bound, "_SPARE_SPANS", 0)
    monkeypatch.setattr(knapsack, "_MOST_KEPT_CELLS", 1)
    compare_with_search(direction, pricing, range(300, 600))


@pytest.mark.parametrize("direction", ["buy", "sell"])
def test_no_lie_about_prices_pays_under_vcg_while_the_reserve_is_out_of_reach(direction):
    for seed in range(150):
        rng = random.Random(seed)
        rules, orders = random_tender(rng, direction, "vcg")
        if not orders:
            continue
        if direction == "buy":
            # Two dear suppliers of any quantity see to it that nobody is indispensable.
            rules["reserve_total"] = 10**6
            spare = {"side": "sell", "group": None, "steps": [{"quantity": 10, "price": 99}]}
            orders += [spare | {"id": "spare1"}, spare | {"id": "spare2"}]
        honest = orders[0]
        kind = "tiers" if "tiers" in honest else "steps"
        lie = [
            part | {name: rng.randint(0, 40) for name in ("price", "total") if name in part} for part in honest[kind]
        ]
        gains = []
        for order in (honest, honest | {kind: lie}):
            quantity, amount = clear_on_grid(rules, [order, *orders[1:]])[1].get("o0", (0, 0))
            gains.append((amount - totals_of(honest)[quantity]) * (1 if direction == "buy" else -1))
        assert gains[0] >= gains[1], seed
