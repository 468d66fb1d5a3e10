"""The activity rules, against working by hand and against a check of every tick."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from marketday.clearing import engine
from marketday.clearing.blend.schedule import quantity_at
from marketday.clearing.faults import Fault
from marketday.rounds.tatonnement.activity import check_change
from marketday.rounds.tatonnement.eligibility import after_close
from marketday.rounds.tatonnement.kind import Tatonnement
from marketday.rounds.tatonnement.moves import proxy_move, raise_quantity

RULES = engine.read_rules({"format": "blend", "price_tick": 1, "products": ["sweet", "tart"]})
SETTINGS = Tatonnement(band=2, recipe_step="0.05")
TICKS = range(41)
SLACK = Fraction(1, 1000)


def terms(side, *points, **more):
    more = more | ({"composition": {"sweet": 1}} if side == "sell" else {})
    schedule = [{"price": price, "quantity": quantity} for price, quantity in points]
    return engine.read_terms(RULES, {"side": side, "schedule": schedule, **more})


def pairs(order):
    return [(point.price, point.quantity) for point in order.schedule]


class Order:
    """One order through its closes, with every one of them remembered for the brute force."""

    def __init__(self, standing, *prices):
        self.standing, self.limits, self.closes = standing, None, []
        for price in prices:
            self.close(price)

    def close(self, price):
        self.limits = after_close(RULES, SETTINGS, self.limits, self.standing, price and Decimal(price))
        self.closes.append((self.standing, price))

    def change(self, new):
        check_change(RULES, SETTINGS, self.limits, self.standing, engine.read_terms(RULES, new.as_json()))
        self.standing = new

    def refusal(self, new):
        with pytest.raises(Fault) as caught:
            self.change(new)
        return caught.value

    def raised(self, price, quantity):
        return raise_quantity(RULES, self.limits, self.standing, Decimal(price), Decimal(quantity))

    def held(self, tick, rounds=None):
        return max(at(order, tick) for order, _ in self.closes[:rounds])

    def broken_rule(self, new):
        first = self.closes[0][0]
        if any(at(new, tick) < self.held(tick) - SLACK for tick in TICKS):
            return "quantity_lowered"
        if new.maximum != first.maximum or (new.side == "buy" and new.schedule[0].price != first.schedule[0].price):
            return "eligibility_exceeded"
        for index, (_, price) in enumerate(self.closes[:-1]):
            band = range(price - 2, price + 3) if price else ()
            if any(at(new, tick) > self.held(tick, index + 2) + SLACK for tick in band):
                return "band_frozen"
        return None


def at(order, tick):
    return quantity_at(order.side, order.schedule, Decimal(tick))


def random_terms(rng, side, most=100, highest=35):
    prices = sorted(rng.sample(range(3, highest), rng.randint(1, 4)))
    prices = [highest, *reversed(prices)] if side == "buy" else prices
    return terms(side, *zip(prices, [*sorted(rng.randint(0, most) for _ in prices[1:]), most], strict=True))


def nudged(rng, order):
    """With one point added or moved, and the others pushed as far as needed to stay in order."""
    price = rng.randint(3, 36)
    quantity = max(0, round(at(order, price)) + rng.choice([-3, 0, 1, 2, 5, 20]))
    points = {
        other: (max if (other > price) == (order.side == "sell") else min)(amount, quantity)
        for other, amount in pairs(order)
    }
    ordered = sorted((points | {price: quantity}).items(), reverse=order.side == "buy")
    return terms(order.side, *ordered) if ordered[-1][1] else order


def test_a_change_is_refused_just_when_some_tick_breaks_a_rule():
    rng, seen = random.Random(1), set()
    for _ in range(60):
        order = Order(random_terms(rng, rng.choice(["buy", "sell"])))
        for _ in range(5):
            order.close(rng.choice([None, *range(3, 38)]))
            for _ in range(5):
                new = nudged(rng, order.standing)
                seen.add(expected := order.broken_rule(new))
                if expected:
                    assert order.refusal(new).code == expected
                else:
                    order.change(new)
    assert seen == {None, "quantity_lowered", "eligibility_exceeded", "band_frozen"}


def test_a_raise_is_the_least_change_and_is_refused_only_if_that_breaks_a_rule():
    rng, seen = random.Random(2), set()
    for _ in range(60):
        order = Order(random_terms(rng, rng.choice(["buy", "sell"])))
        for _ in range(4):
            order.close(rng.randint(3, 37))
            side, price = order.standing.side, rng.randint(2, 38)
            quantity = int(at(order.standing, price)) + rng.randint(1, 15)
            better = [tick for tick in TICKS if (tick >= price if side == "sell" else tick <= price)]
            least = {tick: max(at(order.standing, tick), quantity * (tick in better)) for tick in TICKS}
            ticks = [tick for tick in TICKS if side == "sell" or least[tick] or tick <= 35]
            plain = [(tick, f"{float(least[tick]):.6f}") for tick in sorted(ticks, reverse=side == "buy")]
            seen.add(expected := order.broken_rule(terms(side, *plain)))
            if expected:
                with pytest.raises(Fault) as caught:
                    order.raised(price, quantity)
                assert caught.value.code == expected
            else:
                order.change(order.raised(price, quantity))
                assert all(abs(at(order.standing, tick) - least[tick]) < SLACK / 100 for tick in TICKS)
    assert seen == {None, "eligibility_exceeded", "band_frozen"}


def test_a_proxy_reveals_its_band_and_no_more_than_that_implies():
    rng = random.Random(3)
    for _ in range(60):
        side = rng.choice(["buy", "sell"])
        true = random_terms(rng, side)
        order = Order(terms(side, *((p, q * Decimal("0.7")) for p, q in pairs(true)[:-1]), pairs(true)[-1]))
        for _ in range(5):
            order.close(price := rng.randint(3, 37))
            before = order.standing
            order.change(proxy_move(RULES, order.limits, before, true.schedule))
            for tick in TICKS:
                worse = [t for t in range(price - 2, price + 3) if (t <= tick if side == "sell" else t >= tick)]
                expected = max([at(before, tick), *(at(true, t) for t in worse)])
                assert abs(at(order.standing, tick) - expected) <= SLACK


def test_a_proxy_stops_at_the_ceiling():
    order = Order(terms("sell", (10, 10), (30, 50), (35, 100)), 20, 14)  # Fixed on 18 to 22, where it has 26 to 34.
    order.change(proxy_move(RULES, order.limits, order.standing, terms("sell", (10, 90)).schedule))
    assert [at(order.standing, tick) for tick in (11, 12, 18, 19)] == [12, 26, 26, 28]


def test_a_proxy_keeps_within_200_points_over_30_rounds():
    def curved(share):
        return terms("sell", *((5 * n, f"{share * n**0.5:.3f}") for n in range(1, 200)), (1000, 2000))

    true, order = curved(100), Order(terms("sell", (5, 70), (995, 900), (1000, 2000)))
    wide = Tatonnement(band=14)
    for number in range(34):
        price = Decimal(21 + 30 * (number * 7 % 33))
        order.limits = after_close(RULES, wide, order.limits, order.standing, price)
        order.change(proxy_move(RULES, order.limits, order.standing, true.schedule))
        assert all(
            at(order.standing, point.price) <= at(true, point.price) + SLACK for point in order.standing.schedule
        )
        assert len(order.standing.schedule) <= 200
        if number < 26:  # From the 25th on, it has to drop points to make room.
            assert at(true, price) - at(order.standing, price) <= (SLACK if number < 24 else 1)


def test_a_refusal_names_the_price_and_the_quantities_allowed():
    order = Order(terms("buy", (30, 10), (10, 50), (5, 100)), 20, 28)
    lowered = order.refusal(terms("buy", (30, 9), (10, 50), (5, 100)))
    assert (lowered.code, lowered.field) == ("quantity_lowered", "schedule[0].quantity")
    assert "At a price of 30, your quantity must be from 10 to 26." in lowered.detail
    frozen = order.refusal(terms("buy", (30, 10), (20, 31), (10, 50), (5, 100)))
    assert (frozen.code, frozen.facts) == ("band_frozen", {"price": "20", "least": "30", "most": "30"})


@pytest.mark.parametrize(("creep", "code"), [("-0.0008", "quantity_lowered"), ("0.0008", "band_frozen")])
def test_the_tolerance_does_not_build_up(creep, code):
    order = Order(terms("sell", (10, 50), (30, 50), (35, 100)), 20, 20)

    def crept(times):
        return terms("sell", *((price, 50 + times * Decimal(creep)) for price in (10, 30)), (35, 100))

    order.change(crept(1))
    order.close(20)
    assert order.refusal(crept(2)).code == code


def test_a_seller_may_start_lower_but_a_buyer_not_higher():
    assert pairs(Order(terms("sell", (10, 20), (20, 40)), 9).raised(8, 5)) == [(8, 5), (9, 5), (10, 20), (20, 40)]
    with pytest.raises(Fault, match="highest price"):
        Order(terms("buy", (20, 20), (10, 40)), 21).raised(21, 5)


@pytest.mark.parametrize(
    ("shares", "allowed"),
    [
        ({"min": "0.03", "max": "0.6"}, True),
        ({"min": "0", "max": "0.65"}, True),
        ({"min": "0.03"}, True),
        ({"min": "0.01", "max": "0.6"}, False),
        ({"min": "0.04", "max": "0.6"}, False),
        ({"min": "0.03", "max": "0.64"}, False),
        ({"min": "0.03", "max": "0.5"}, False),
    ],
)
def test_a_recipe_only_loosens_by_a_step_or_to_its_end(shares, allowed):
    order = Order(terms("buy", (20, 20), recipe={"tart": {"min": "0.03", "max": "0.6"}}), 15)
    new = terms("buy", (20, 20), recipe={"tart": shares})
    if allowed:
        order.change(new)
        assert order.standing is new
    else:
        assert order.refusal(new).code == "recipe_tightened"


def test_a_recipe_gains_no_limit_and_ratings_stay():
    order = Order(terms("buy", (20, 20)), 15)
    assert order.refusal(terms("buy", (20, 20), recipe={"sweet": {"max": "0.9"}})).code == "recipe_tightened"
    assert order.refusal(terms("buy", (20, 20), lots={"a": {"excluded": True}})).code == "listing_fixed"
