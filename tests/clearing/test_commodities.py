"""Books of several commodities: each clears and is verified as a book of its own."""

import json
import pickle
import random
from collections import UserDict
from dataclasses import replace
from decimal import Decimal
from types import SimpleNamespace

import pytest

from marketday.clearing import comparison, engine
from marketday.clearing.capabilities import SeveralCommodities
from marketday.clearing.faults import Fault, OutOfTime, VerificationFailed
from marketday.clearing.registry import FORMATS
from tests.clearing.books import ask, bid, with_fill
from tests.clearing.guarantees.promises import RULES, cleared, random_book

APPLES_AND_ONIONS = {
    "rules": {},
    "commodities": [{"id": "apples"}, {"id": "onions", "rules": {"price_tick": "0.05", "k": 0}}],
    "orders": [
        ask("hill", 4, 10, commodity="apples"),
        ask("vale", "0.5", 10, commodity="onions"),
        bid("shop", "4.6", 10, commodity="apples"),
        bid("cafe", "0.7", 10, commodity="onions"),
    ],
}


def refusal(**changes):
    with pytest.raises(Fault) as raised:
        engine.read_book(APPLES_AND_ONIONS | changes)
    return raised.value.code, raised.value.field


def as_one_book(books, rng):
    """Their orders are dealt together at random, each book's in its own order."""
    queues = {
        id: [order | {"id": id + order["id"], "trader": order["id"], "commodity": id} for order in book["orders"]]
        for id, book in books.items()
    }
    turns = [id for id, queue in queues.items() for _ in queue]
    rng.shuffle(turns)
    unset = {name: None for book in books.values() for name in book["rules"] if name.startswith("reserve")}
    listed = [{"id": id, "rules": unset | book["rules"]} for id, book in books.items()]
    for commodity in listed:
        del commodity["rules"]["format"]
    return books["a"] | {"commodities": listed, "orders": [queues[id].pop(0) for id in turns]}


@pytest.mark.parametrize("key", [key for key in RULES if not key.startswith("blend")])
def test_each_commodity_gets_what_a_book_of_its_own_would(key):
    rng, same_format = random.Random(key), [other for other in RULES if RULES[other][0] == RULES[key][0]]
    for _ in range(4):
        books = {"a": random_book(rng, key), "b": random_book(rng, rng.choice(same_format))}
        whole = cleared(as_one_book(books, rng)).as_json()
        for (id, book), totals in zip(books.items(), whole["commodities"], strict=True):
            alone = cleared(book | {"orders": [o | {"id": id + o["id"], "trader": o["id"]} for o in book["orders"]]})
            alone = alone.as_json()
            assert totals == {"id": id} | {name: alone[name] for name in totals.keys() - {"id"}}
            assert [fill for fill in whole["fills"] if fill["order"][0] == id] == alone["fills"]
            for name in ("trades", "remarks"):
                own = [each for each in whole.get(name, []) if each["commodity"] == id]
                assert own == [each | {"commodity": id} for each in alone.get(name, [])]


def test_totals_are_plain_sums_and_several_commodities_have_no_one_price():
    totals = cleared(APPLES_AND_ONIONS).totals_as_json()
    assert [totals[name] for name in ("volume", "welfare", "buy_price", "sell_price")] == ["20", "8", None, None]


def test_one_commodity_need_not_be_named_and_gives_the_result_its_prices():
    book = engine.read_book({"commodities": [{"id": "apples"}], "orders": [bid("b", 5, 1), ask("s", 4, 1)]})
    result = engine.clear(book)
    assert (book.orders[0].commodity, result.trades[0].commodity) == ("apples", "apples")
    assert result.buy_price == result.sell_price == Decimal("4.5")


def test_book_without_commodities_has_none_of_their_fields_in_its_terms_or_result():
    tender = {"rules": {"format": "tender", "direction": "sell", "quantity": 5}, "orders": []}
    for data in (tender, {"orders": [bid("b", 5, 1), ask("s", 4, 1)]}):
        book = engine.read_book(data)
        written = book.model_dump_json() + json.dumps(engine.clear(book).as_json())
        assert "commodit" not in written
        assert "alternatives" not in written


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"orders": [bid("b", 1, 1)]}, "missing_field", "orders[0].commodity"),
        ({"orders": [bid("b", 1, 1, commodity="pears")]}, "unknown_commodity", "orders[0].commodity"),
        ({"orders": [bid("b", "0.51", 1, commodity="onions")]}, "off_tick", "orders[0].price"),
        ({"commodities": []}, "unknown_field", "orders[0].commodity"),
        ({"commodities": [{"id": "a"}, {"id": "a"}]}, "repeated_id", "commodities[1].id"),
        ({"commodities": [{"id": str(n)} for n in range(501)]}, "invalid_value", "commodities"),
        ({"commodities": [{"id": "a", "rules": {"format": "graded"}}]}, "unknown_field", "commodities[0].rules.format"),
        ({"commodities": [{"id": "a", "rules": {"k": 2}}]}, "not_a_share", "commodities[0].rules.k"),
        ({"commodities": [{"id": "a", "rules": {"price_cap": "0.001"}}]}, "off_tick", "commodities[0].rules.price_cap"),
        ({"rules": {"format": "blend"}, "orders": []}, "unknown_field", "commodities"),
    ],
)
def test_faulty_book_is_refused_at_its_fault(changes, code, field):
    assert refusal(**changes) == (code, field)


def test_every_format_but_blend_has_commodities():
    assert [name for name in FORMATS if not isinstance(FORMATS[name], SeveralCommodities)] == ["blend"]
    with pytest.raises(Fault, match="commodity: This field is not known"):
        engine.read_terms(engine.read_rules({"format": "blend"}), FORMATS["blend"].example.terms | {"commodity": "a"})


def test_one_order_a_side_holds_for_each_commodity():
    rules = {"pricing": "trade_reduction"}
    orders = [
        bid(id, 1, 1, trader="shop", commodity=of) for id, of in zip("abc", ["apples", "onions", "apples"], strict=True)
    ]
    assert refusal(rules=rules, orders=orders) == ("one_order_a_side", "orders[2].side")


def test_side_limit_holds_for_each_commodity_that_an_order_names(monkeypatch):
    monkeypatch.setattr(FORMATS["call"], "max_orders", lambda rules, side: 1)
    either = bid("either", 1, 1, commodity="b", alternatives=[{"commodity": "c", "price": 1}])
    orders = [bid("one", 1, 1, commodity="a"), either, bid("late", 1, 1, commodity="c")]
    assert refusal(commodities=[{"id": id} for id in "abc"], orders=orders) == ("book_full", "orders[2].side")


def test_reading_terms_looks_up_only_the_commodities_that_they_name():
    class Watched(UserDict):
        def __getitem__(self, id):
            looked_up.append(id)
            return super().__getitem__(id)

    looked_up, rules = [], engine.read_rules({})
    terms = {"side": "buy", "price": "1", "quantity": "2", "commodity": "b"}
    assert engine.read_terms(rules, terms, Watched(a=rules, b=rules)).as_json() == terms
    assert looked_up == ["b"]


def test_solvers_time_is_for_the_whole_book_and_a_failure_names_its_commodity(monkeypatch):
    clock, granted, clear = [0], [], FORMATS["call"].clear

    def takes_four_seconds(book, solver_seconds):
        granted.append(solver_seconds)
        if solver_seconds < 4:
            raise OutOfTime("Too slow.")
        clock[0] += 4
        return clear(book, solver_seconds)

    monkeypatch.setattr(engine, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    monkeypatch.setattr(FORMATS["call"], "clear", takes_four_seconds)
    with pytest.raises(OutOfTime) as raised:
        engine.clear(engine.read_book(APPLES_AND_ONIONS), 7)
    assert granted == [7, 3]
    assert pickle.loads(pickle.dumps(raised.value)).commodities == ("onions",)


def test_result_that_fails_verification_names_its_commodity(monkeypatch):
    clear = FORMATS["call"].clear
    monkeypatch.setattr(
        FORMATS["call"], "clear", lambda book, _: clear(book.model_copy(update={"rules": engine.read_rules({})}), 1)
    )
    with pytest.raises(VerificationFailed) as raised:  # Only the onions have rules of their own to be ignored.
        cleared(APPLES_AND_ONIONS)
    failure = pickle.loads(pickle.dumps(raised.value))
    assert (failure.commodities, failure.findings) == (("onions",), ["Buyers should pay 0.5 and sellers get 0.5."])


def with_onions(result, **changes):
    return replace(result, commodities=(result.commodities[0], replace(result.commodities[1], **changes)))


def with_trades_in(result, *commodities):
    return replace(result, trades=tuple(t.in_commodity(c) for t, c in zip(result.trades, commodities, strict=True)))


SPOILERS = {
    "a commodity's price": lambda result: with_onions(result, buy_price=Decimal("0.55")),
    "a commodity's welfare, with the sum": lambda result: replace(with_onions(result, welfare=3), welfare=9),
    "the sum of the volumes": lambda result: replace(result, volume=Decimal(10)),
    "the sum of the welfare": lambda result: replace(result, welfare=Decimal(6)),
    "a price for the whole": lambda result: replace(result, sell_price=Decimal("4.3")),
    "commodities out of order": lambda result: replace(result, commodities=result.commodities[::-1]),
    "no commodities": lambda result: replace(result, commodities=()),
    "trades in each other's commodity": lambda result: with_trades_in(result, "onions", "apples"),
    "a trade in no commodity": lambda result: with_trades_in(result, "apples", None),
    "fills out of order": lambda result: replace(result, fills=result.fills[::-1]),
    "a fill too few": lambda result: replace(result, fills=result.fills[:-1]),
    "a fill's amount": lambda result: with_fill(result, "cafe", amount=Decimal(6)),
}


@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_verifier_rejects_a_spoilt_result(spoil):
    book = engine.read_book(APPLES_AND_ONIONS)
    assert engine.verify(book, spoil(engine.clear(book)))


def compared(data):
    return {rule.name: rule for rule in comparison.compare(data, 10)}


def test_comparison_tries_each_rule_on_every_commodity_and_a_mixed_book_first():
    listed = [{"id": "apples"}, {"id": "onions", "rules": {"pricing": "marginal"}}]
    rules = compared(APPLES_AND_ONIONS | {"commodities": listed})
    balances = [(name, rule.chosen, rule.totals.operator_balance) for name, rule in rules.items()]
    assert balances[:3] == [("mixed", True, 2), ("uniform", False, 0), ("marginal", False, 8)]
    assert (rules["mixed"].guarantees.efficient, rules["uniform"].guarantees.efficient) == (False, True)
    assert rules["uniform"].totals.average_buy_price is None


def test_comparison_counts_a_tenders_owner_on_its_side_of_each_commodity():
    def order(id, side, price):
        return {"id": id, "commodity": id, "side": side, "steps": [{"quantity": 10, "price": price}]}

    listed = [
        {"id": "sold", "rules": {"reserve_price": 1}},
        {"id": "bought", "rules": {"direction": "buy", "reserve_total": 50}},
    ]
    rules = {"format": "tender", "direction": "sell", "quantity": 10}
    data = {"rules": rules, "commodities": listed, "orders": [order("sold", "buy", 3), order("bought", "sell", 4)]}
    totals = compared(data)["pay_as_bid"].totals
    assert (totals.buyers_gain, totals.sellers_gain) == (10, 20)


def test_trade_unpacks_into_seven_fields_and_keeps_its_commodity_beside_them():
    trade = engine.clear(engine.read_book(APPLES_AND_ONIONS)).trades[1]
    assert trade == ("cafe", "vale", 10, 5, 5, 0, None)
    assert {each.commodity for each in (trade, trade._replace(quantity=1), pickle.loads(pickle.dumps(trade)))} == {
        "onions"
    }
