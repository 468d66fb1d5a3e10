"""Either-or orders, against brute force, a linear programme, and results that were spoilt."""

import random
from dataclasses import replace
from decimal import Decimal
from itertools import count, product

import pytest
from scipy.optimize import linprog

from marketday.clearing import comparison, engine
from marketday.clearing.call.mechanism.either_or import allocation
from marketday.clearing.call.mechanism.either_or.deadline import Deadline
from marketday.clearing.faults import Fault, OutOfTime
from marketday.clearing.registry import FORMATS
from marketday.clearing.result import ZERO, CommodityResult, Fill, Trade, result_of
from tests.clearing import either_or_brute_force as brute_force
from tests.clearing.books import ask, bid, fills_of, with_fill
from tests.clearing.either_or_brute_force import limits_of, merit, mix_of, random_book, sign_of

CALL = FORMATS["call"]


def either(make, id, quantity, **limits):
    (commodity, price), *others = limits.items()
    alternatives = [{"commodity": other, "price": str(limit)} for other, limit in others]
    return make(id, price, quantity, commodity=commodity, alternatives=alternatives)


def sale(*orders, y=None, **rules):
    listed = [{"id": "x"}, {"id": "y", "rules": y or {}}, {"id": "z"}]
    return {"rules": rules, "commodities": listed, "orders": list(orders)}


def cleared(data):
    return engine.clear(engine.read_book(data))


def prices_of(result):
    return {commodity.id: commodity.buy_price for commodity in result.commodities}


def wide_book(rng, orders, price, quantity, **rules):
    ids = [f"c{number}" for number in range(12)]
    made = [
        either(
            rng.choice([bid, ask]), f"o{n}", quantity(), **{id: price() for id in rng.sample(ids, rng.randint(1, 4))}
        )
        for n in range(orders)
    ]
    return {"rules": rules, "commodities": [{"id": id} for id in ids], "orders": made}


@pytest.mark.parametrize("ties", ["time", "pro_rata"])
def test_allocation_and_prices_are_those_of_brute_force(ties):
    rng = random.Random(ties)
    for _ in range(200):
        data = random_book(rng, 8, ties=ties)
        result, best = cleared(data), brute_force.best_mixes(data)
        mixes = [mix_of(order, result) for order in data["orders"]]
        assert (result.welfare, result.volume) == merit(data["orders"], mixes) == merit(data["orders"], best), data
        assert ties != "time" or mixes == best, data
        assert prices_of(result) == brute_force.prices_due(data, mixes), data


@pytest.mark.parametrize("highest_price", [3, 1000])
def test_welfare_of_a_larger_book_is_that_of_the_linear_programme(highest_price):
    rng = random.Random(highest_price)
    for _ in range(5):
        data = wide_book(rng, 150, lambda: rng.randint(1, highest_price), lambda: rng.randint(1, 30))
        columns = [(order, id, int(limit)) for order in data["orders"] for id, limit in limits_of(order).items()]
        optimum = linprog(
            [-sign_of(order) * limit for order, _, limit in columns],
            A_ub=[[own is order for own, _, _ in columns] for order in data["orders"]],
            b_ub=[int(order["quantity"]) for order in data["orders"]],
            A_eq=[[sign_of(order) * (id == each["id"]) for order, id, _ in columns] for each in data["commodities"]],
            b_eq=[0] * len(data["commodities"]),
        )
        assert cleared(data).welfare == round(-optimum.fun)


def test_result_does_not_depend_on_the_prices_that_the_search_starts_from(monkeypatch):
    rng = random.Random(0)
    books = [wide_book(rng, 100, lambda: rng.randint(1, 3), lambda: rng.randint(1, 9), price_tick=1) for _ in range(20)]
    usual = [cleared(data) for data in books]
    monkeypatch.setattr(allocation, "_first_prices", lambda _, count, __: [*rng.choices(range(9), k=count), 0])
    assert [cleared(data) for data in books] == usual


def test_largest_and_smallest_numbers_clear_together():
    rng, finest, largest = random.Random(0), "0.000001", "999999999999.999999"

    def number():
        return rng.choice([finest, "0.000002", "999999999999.999998", largest])

    for _ in range(10):
        data = wide_book(rng, 60, number, number, price_tick=finest, quantity_step=finest, k="0.333333333333")
        assert cleared(data).volume > 0


def test_work_does_not_grow_with_the_quantities(monkeypatch):
    """An order of one step must not be moved to and fro, once for each step of a vast one."""
    small = ask("hill", 0, 1, commodity="y"), bid("cafe", 1, 1, commodity="y")
    vast = either(bid, "shop", 10**9, x=5, y=5), either(ask, "vale", 10**9, z=0, y=0)
    paths = count()

    def count_a_path(_):
        assert next(paths) < 100

    monkeypatch.setattr(Deadline, "check", count_a_path)
    monkeypatch.setattr(allocation, "_first_prices", lambda *_: [3, 3, 3, 0])  # In points: the cafe is indifferent.
    assert cleared(sale(*small, *vast, price_tick=1)).volume == 10**9 + 1


def test_floors_and_caps_that_differ_hold_each_price_within_its_own():
    orders = either(bid, "shop", 2, x=9, y=5), ask("hill", 0, 1, commodity="x"), ask("vale", 4, 1, commodity="y")
    for k, prices in ((0, {"x": 8, "y": 4}), (1, {"x": 9, "y": 5})):
        result = cleared(sale(*orders, y={"price_floor": 4, "price_cap": 5}, k=k))
        assert prices_of(result) == prices | {"z": None}


def test_two_orders_can_trade_with_each_other_in_two_commodities():
    ids = {"x": 1, "y": 1}
    orders = [either(bid, "shop", 3, **ids), either(ask, "hill", 3, **ids)]
    result = cleared(sale(*orders))
    halves = [
        Trade("shop", "hill", Decimal(n), Decimal(n), Decimal(n)).in_commodity(id) for id, n in (("x", 2), ("y", 1))
    ]
    totals = [CommodityResult(t.commodity, t.quantity, Decimal(1), Decimal(1), ZERO) for t in halves]
    mixed = result_of([*totals, result.commodities[2]], result.fills, halves)
    assert engine.verify(engine.read_book(sale(*orders)), mixed) == []


def test_plain_orders_at_the_price_are_rationed_by_their_own_commoditys_rule():
    def shares(ties):
        plain = bid("big", 5, 6, commodity="y"), bid("small", 5, 2, commodity="y")
        return [
            fill.quantity for fill in cleared(sale(*plain, either(ask, "hill", 4, x=1, y=1), y={"ties": ties})).fills
        ]

    assert (shares("pro_rata"), shares("time")) == ([3, 1, 4], [4, 0, 4])


def test_commodity_that_no_order_links_keeps_its_half_to_even():
    pairs = [make(make.__name__ + id, limit, 1, commodity=id) for id in "xz" for make, limit in ((bid, 2), (ask, 1))]
    result = cleared(sale(*pairs, either(bid, "link", 1, x=0, y=0), price_tick=1))
    assert prices_of(result) == {"x": 1, "y": None, "z": 2}


def test_order_that_gets_nothing_is_told_why():
    result = cleared(
        sale(
            either(bid, "shop", 1, x="1.2", y=1),
            ask("cheap", "0.7", 1, commodity="y"),
            ask("dear", "1.1", 1, commodity="x"),
            ask("late", "0.7", 1, commodity="y"),
            either(bid, "low", 1, y="0.5", z=9),
            either(bid, "other", 1, z=9, y="0.5"),
            bid("alone", 9, 1, commodity="z"),
        )
    )
    assert {fill.order: (fill.reason, fill.entry_price) for fill in result.fills if not fill.quantity} == {
        "dear": ("priced_out", Decimal("0.9")),  # Above that, the shop gains more than its 0.30 by taking y.
        "late": ("rationed", None),
        "low": ("priced_out", Decimal("0.7")),
        "other": ("priced_out", None),
        "alone": ("no_counterparty", None),
    }


def test_entry_price_that_the_commodity_would_refuse_is_not_given():
    orders = either(bid, "shop", 1, x=9, y=5), ask("hill", 1, 1, commodity="x"), ask("vale", 4, 1, commodity="y")
    assert fills_of(cleared(sale(*orders)))["vale"].entry_price is None  # It would have to ask less than 5 - 8.


def as_result(data, mixes, prices, right):
    """A result whose sums are all in order, from any allocation and prices. Reasons are as in the right one."""
    trades, totals = [], []
    for id, price in prices.items():
        units = {"buy": [], "sell": []}
        for order, mix in zip(data["orders"], mixes, strict=True):
            units[order["side"]] += [order] * dict(zip(limits_of(order), mix, strict=True)).get(id, 0)
        pairs = [(buyer["id"], seller["id"]) for buyer, seller in zip(units["buy"], units["sell"], strict=True)]
        for pair in dict.fromkeys(pairs):
            quantity = Decimal(pairs.count(pair))
            trades.append(Trade(*pair, quantity, quantity * price, quantity * price).in_commodity(id))
        welfare = sum(sign_of(order) * limits_of(order)[id] for order in units["buy"] + units["sell"])
        shown = Decimal(price) if pairs else None
        totals.append(CommodityResult(id, Decimal(len(pairs)), shown, shown, Decimal(welfare)))
    fills = []
    for order, mix, right_fill in zip(data["orders"], mixes, right.fills, strict=True):
        amount = sum((trade.buy_amount for trade in trades if order["id"] in trade[:2]), ZERO)
        fill = Fill(order["id"], Decimal(sum(mix)), amount, "filled" if sum(mix) == order["quantity"] else "rationed")
        fills.append(fill if fill.quantity or right_fill.quantity else right_fill)
    return result_of(totals, fills, trades)


def allocations(data):
    """Every one in which each commodity's purchases equal its sales."""
    own = [
        [mix for mix in product(range(3), repeat=len(limits_of(order))) if sum(mix) <= order["quantity"]]
        for order in data["orders"]
    ]
    for mixes in product(*own):
        over = dict.fromkeys("xyz", 0)
        for order, mix in zip(data["orders"], mixes, strict=True):
            for id, part in zip(limits_of(order), mix, strict=True):
                over[id] += sign_of(order) * part
        if not any(over.values()):
            yield mixes


def test_verifier_accepts_no_other_price():
    rng = random.Random(0)
    for _ in range(60):
        data = random_book(rng)
        book, right = engine.read_book(data), cleared(data)
        mixes, traded = [mix_of(o, right) for o in data["orders"]], [c.id for c in right.commodities if c.volume]
        for shifts in product((-1, 0, 1), repeat=len(traded)):
            prices = prices_of(right) | {id: prices_of(right)[id] + n for id, n in zip(traded, shifts, strict=True)}
            assert bool(engine.verify(book, as_result(data, mixes, prices, right))) == any(shifts), data


def test_verifier_accepts_no_allocation_with_less_welfare_or_volume_at_any_prices():
    rng, short_of_volume = random.Random(0), 0
    for _ in range(60):
        data = random_book(rng, 4)
        book, right = engine.read_book(data), cleared(data)
        worse = [mixes for mixes in allocations(data) if merit(data["orders"], mixes) < (right.welfare, right.volume)]
        for mixes in sorted(worse, key=lambda mixes: merit(data["orders"], mixes))[-3:]:
            as_much_welfare = merit(data["orders"], mixes)[0] == right.welfare
            short_of_volume += as_much_welfare
            guesses = [{id: rng.choice(brute_force.PRICES) for id in prices_of(right)} for _ in range(10)]
            for prices in [brute_force.prices_due(data, mixes)] if as_much_welfare else guesses:
                findings = " ".join(engine.verify(book, as_result(data, mixes, prices, right)))
                assert ("More could trade" if as_much_welfare else "would choose") in findings, data
    assert short_of_volume > 10


SPLIT = sale(
    either(bid, "shop", 15, x="1.2", y=1),
    ask("hill", "0.6", 10, commodity="x"),
    ask("vale", "0.7", 5, commodity="y"),
    ask("dale", "0.7", 20, commodity="y"),
    either(bid, "low", 1, x="0.1", z=9),
)


def with_x(result, **changes):
    return result_of([replace(result.commodities[0], **changes), *result.commodities[1:]], result.fills, result.trades)


def with_first_trade(result, **changes):
    return replace(result, trades=(result.trades[0]._replace(**changes), *result.trades[1:]))


def served_by_time(_):
    return cleared(SPLIT | {"rules": {"ties": "time"}})


SPOILERS = {
    "hill: it trades a commodity that it does not name": lambda result: with_first_trade(result, commodity="z"),
    "not at its commodity's price": lambda result: with_x(result, buy_price=Decimal("0.89")),
    "x: it should have one price": lambda result: with_x(result, sell_price=Decimal("0.89")),
    "x: its totals are not": lambda result: with_x(result, welfare=Decimal(7)),
    "dale: it gets less than its pro-rata share": served_by_time,
    "shop: its quantity does not fit": lambda result: with_fill(result, "shop", reason="rationed"),
    "low: its reason should be priced_out": lambda result: with_fill(result, "low", reason="no_counterparty"),
    "its entry price 0.90": lambda result: with_fill(result, "low", entry_price=Decimal("0.6")),
    "has no fees": lambda result: with_x(with_fill(result, "shop", fee=Decimal(1)), operator_balance=Decimal(1)),
}


@pytest.mark.parametrize("finding", SPOILERS)
def test_verifier_finds_what_was_spoilt(finding):
    assert finding in " ".join(engine.verify(engine.read_book(SPLIT), SPOILERS[finding](cleared(SPLIT))))


def test_running_out_of_time_names_the_linked_commodities():
    with pytest.raises(OutOfTime) as raised:
        engine.clear(engine.read_book(sale(either(bid, "shop", 1, z=2, x=2), ask("hill", 1, 2, commodity="x"))), 0)
    assert raised.value.commodities == ("x", "z")


@pytest.mark.parametrize(
    ("data", "code", "field"),
    [
        (sale(either(bid, "b", 1, x=1, w=1)), "unknown_commodity", "alternatives[0].commodity"),
        (sale(either(bid, "b", 1, x=1, y="1.001")), "off_tick", "alternatives[0].price"),
        (sale(either(bid, "b", 1, x=9, y=9), y={"price_cap": 5}), "above_price_cap", "alternatives[0].price"),
        (sale(either(bid, "b", 1, x=1, y=1) | {"commodity": "y"}), "repeated_commodity", "alternatives[0].commodity"),
        (sale(either(bid, "b", 1, x=1, y=1), y={"price_tick": 1}), "unlike_commodities", "alternatives[0].commodity"),
        (
            sale(either(bid, "b", 2, x=1, y=1), y={"quantity_step": 2}),
            "unlike_commodities",
            "alternatives[0].commodity",
        ),
        (sale(either(bid, "b", 1, x=1, z=1, y=1), y={"k": 1}), "unlike_commodities", "alternatives[1].commodity"),
        (
            sale(either(bid, "b", 1, x=1, y=1), y={"pricing": "marginal"}),
            "needs_uniform_pricing",
            "alternatives[0].commodity",
        ),
        (sale(either(bid, "b", 1, y=1, x=1), y={"pricing": "marginal"}), "needs_uniform_pricing", "alternatives"),
        (sale(either(bid, "b", 1, **{f"c{n}": 1 for n in range(22)})), "invalid_value", "alternatives"),
        ({"orders": [bid("b", 1, 1, alternatives=[{"commodity": "y", "price": 1}])]}, "unknown_field", "alternatives"),
    ],
)
def test_faulty_alternative_is_refused_at_its_fault(data, code, field):
    with pytest.raises(Fault) as raised:
        engine.read_book(data)
    assert (raised.value.code, raised.value.field) == (code, f"orders[0].{field}")


def test_bid_can_owe_its_quantity_at_its_highest_price_and_has_an_option_for_each_commodity():
    book = engine.read_book(sale(either(bid, "shop", 10, x=2, y=3, z=1)))
    assert CALL.extent(book.rules, book.orders[0]) == (3, 10, 30)
    options = [(each.commodity, each.price, each.quantity, each.alternatives) for each in CALL.options(book.orders[0])]
    assert options == [("x", 2, 10, ()), ("y", 3, 10, ()), ("z", 1, 10, ())]


def test_comparison_values_each_part_of_a_mix_at_its_own_limit_and_other_rules_refuse_the_book():
    uniform, *others = comparison.compare(SPLIT, 10)
    assert (uniform.totals.buyers_gain, uniform.totals.sellers_gain) == (Decimal("4.5"), 3)
    assert {rule.outcome for rule in others} == {"refused"}
