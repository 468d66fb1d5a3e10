"""A tender's reasons, secrets and refusals, and the verifier against spoilt results."""

from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal

import pytest

from marketday.clearing import engine
from marketday.clearing.capabilities import Standing
from marketday.clearing.faults import OutOfTime
from marketday.clearing.tender.format import TenderFormat
from tests.clearing.books import book, fills_of, with_fill
from tests.clearing.tiered import between, exactly, refusal

PRICINGS = ["pay_as_bid", "vcg", "uniform", "discriminatory"]
TENDER = TenderFormat()


def order(id, side, *steps, **more):
    return {"id": id, "side": side, "steps": [{"quantity": q, "price": price} for q, price in steps], **more}


def sale(*orders, **rules):
    return book(*orders, **{"format": "tender", "direction": "sell", "quantity": 10} | rules)


def purchase(*orders, **rules):
    return sale(*orders, **{"direction": "buy", "reserve_total": 100} | rules)


BIDS = [order("a", "buy", (6, 9), group="g"), order("b", "buy", (6, 7), group="g"), order("c", "buy", (9, 5))]
ASKS = [order("a", "sell", (6, 3), group="g"), order("b", "sell", (6, 5), group="g"), order("c", "sell", (9, 7))]


def reasons(tender):
    return [fill.reason for fill in engine.clear(tender).fills]


def test_a_loser_cannot_tell_whether_it_was_under_the_reserve():
    under, over = (fills_of(engine.clear(sale(*BIDS, reserve_price=reserve)))["c"] for reserve in (6, 4))
    assert under == over == ("c", 0, 0, "priced_out", 0, None, None)


@pytest.mark.parametrize(
    ("tender", "reason", "code"),
    [
        (lambda: sale(*BIDS, reserve_price=10), "reserve_not_met", "bids_below_reserve"),
        (lambda: purchase(*ASKS, reserve_total="37.99"), "reserve_not_met", "cost_above_reserve"),
        (lambda: purchase(*ASKS[:2], pricing="vcg"), "reserve_not_met", "payments_above_reserve"),
        (lambda: purchase(*ASKS, quantity=22), "requirements_unmet", "quantity_not_reached"),
        (lambda: sale(order("a", "buy", (11, 9), all_or_nothing=True)), "requirements_unmet", "no_order_fits"),
    ],
)
def test_everyone_is_told_why_nothing_traded(tender, reason, code):
    assert set(reasons(tender())) == {reason}
    assert [remark.code for remark in engine.clear(tender()).remarks] == [code]


def test_a_bid_at_the_reserve_wins():
    assert reasons(sale(*BIDS, reserve_price=7)) == ["filled", "rationed", "priced_out"]


def test_members_rules_are_valid_with_the_reserve_set_to_null():
    shown = purchase().rules.model_dump(mode="json") | dict.fromkeys(TENDER.secret_rules)
    rules = TENDER.rules_model.model_validate(shown)
    assert (rules.reserve_total, rules.reserve_price) == (None, None)


def test_the_exchange_sets_an_orders_group_and_a_trader_cannot():
    rules, terms = sale().rules, {"side": "buy", "tiers": [exactly(1, 1)]}
    assert refusal(engine.read_terms, rules, terms | {"group": "g"}) == ("unknown_field", "group")
    entry = engine.book_entry(rules, terms, Standing("g", Decimal(0), Decimal(0)), datetime.now(UTC))
    assert sale(entry | {"id": "a"}).orders[0].group == "g"


def test_a_cap_for_a_group_without_orders_is_named_for_the_exchange_and_the_operator():
    tender = sale(*BIDS, group_caps={"g": 8}, trader_caps={"staf": 2})
    assert TENDER.named_groups(tender.rules) == {"g": ("group_caps", "g"), "staf": ("trader_caps", "staf")}
    [remark] = engine.clear(tender).remarks
    assert remark == ("idle_caps", "These groups have a cap, but sent no order: 'staf'.", "'staf'")


def test_the_owner_is_warned_of_what_a_pricing_rule_can_do():
    def codes(tender):
        return [caution.code for caution in TENDER.cautions(tender.rules)]

    assert codes(purchase()) == []
    assert codes(sale(pricing="vcg")) == codes(purchase(pricing="uniform")) == ["reserve_can_show"]
    assert codes(purchase(pricing="vcg")) == ["reserve_can_show", "indispensable_suppliers"]


def test_a_bid_can_owe_most_for_less_than_its_largest_quantity():
    tender = sale({"id": "a", "side": "buy", "tiers": [between(1, 9, 10), exactly(10, 80)]})
    assert TENDER.extent(tender.rules, tender.orders[0]) == (10, 10, 90)


def test_the_largest_numbers_stay_exact():
    asks = [order(f"s{n}", "sell", (10**11, Decimal(10**9 - n) / 1000)) for n in range(2)]
    rules = {"price_tick": "0.001", "quantity": 10**5, "reserve_total": 10**11, "pricing": "vcg"}
    result = engine.clear(purchase(*asks, **rules))
    assert ([fill.amount for fill in result.fills], result.welfare) == ([0, 10**11], 100)


@pytest.mark.parametrize(
    ("rules", "code", "field"),
    [
        ({"direction": "buy"}, "missing_field", "reserve_total"),
        ({"direction": "buy", "reserve_price": 1}, "wrong_reserve", "reserve_price"),
        ({"direction": "buy", "reserve_total": "1.001"}, "off_tick", "reserve_total"),
        ({"reserve_total": 1}, "wrong_reserve", "reserve_total"),
        ({"reserve_price": "1.001"}, "off_tick", "reserve_price"),
        ({"quantity": "1.5"}, "off_step", "quantity"),
        ({"quantity": 100_001}, "quantity_too_large", "quantity"),
        ({"group_caps": {"g": "1.5"}}, "off_step", "group_caps.g"),
        ({"trader_caps": {"g": -1}}, "negative", "trader_caps.g"),
        ({"group_caps": {f"g{n}": 1 for n in range(11)}}, "invalid_value", "group_caps"),
    ],
)
def test_bad_rules_are_refused(rules, code, field):
    assert refusal(sale, **rules) == (code, f"rules.{field}")


@pytest.mark.parametrize(
    ("bad", "code", "field"),
    [
        (order("x", "sell", (1, 1)), "wrong_side", "side"),
        (order("x", "buy", (1, 1), tiers=[exactly(1, 1)]), "tiers_and_steps", "steps"),
        ({"id": "x", "side": "buy"}, "missing_field", "tiers"),
        (order("x", "buy", (1, 1), ("0.5", 1)), "off_step", "steps[1].quantity"),
        (order("x", "buy", (1, 10**8)), "price_too_large", "steps[0].price"),
        (order("x", "buy", (1, 1), all_or_nothing="maybe"), "invalid_value", "all_or_nothing"),
        (order("x", "buy", (1, 1), trader="a"), "one_order_a_side", "side"),
    ],
)
def test_a_bad_order_is_refused(bad, code, field):
    assert refusal(sale, BIDS[0], bad) == (code, f"orders[1].{field}")


def test_an_order_past_the_limit_is_refused():
    assert refusal(sale, *(order(f"b{n}", "buy", (1, 1)) for n in range(1501))) == ("book_full", "orders[1500].side")


def with_first_amount(result, change):
    amount = result.fills[0].amount + Decimal(change)
    trades = (result.trades[0]._replace(buy_amount=amount, sell_amount=amount), *result.trades[1:])
    return replace(with_fill(result, "a", amount=amount), trades=trades)


SPOILERS = {
    "a cent more, with sums put right": lambda r: with_first_amount(r, "0.01"),
    "a cent less, with sums put right": lambda r: with_first_amount(r, "-0.01"),
    "welfare": lambda r: replace(r, welfare=r.welfare + 1),
    "price": lambda r: replace(r, buy_price=Decimal(1)),
    "telling reason": lambda r: with_fill(r, "c", reason="reserve_not_met"),
    "entry price": lambda r: with_fill(r, "c", entry_price=Decimal(6)),
}


@pytest.mark.parametrize("pricing", PRICINGS)
@pytest.mark.parametrize("direction", ["buy", "sell"])
@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_verifier_rejects_a_spoilt_result(pricing, direction, spoil):
    honest = purchase(*ASKS, pricing=pricing) if direction == "buy" else sale(*BIDS, pricing=pricing)
    assert engine.verify(honest, spoil(engine.clear(honest)))


@pytest.mark.parametrize(
    ("cleared", "true", "finding"),
    [
        ({}, {"group_caps": {"g": 8}}, "more than its cap"),
        ({}, {"trader_caps": {"g": 5}}, "do not allow its quantity"),
        ({}, {"quantity": 11}, "whole quantity"),
        ({}, {"reserve_total": 37}, "exceed the reserve"),
        ({"group_caps": {"g": 8}}, {}, "Another award is better"),
        ({"reserve_total": 1}, {}, "an award beats the reserve"),
        ({"quantity": 99}, {}, "not why nothing traded"),
    ],
)
def test_verifier_rejects_a_result_that_adds_up_under_other_rules(cleared, true, finding):
    assert finding in " ".join(engine.verify(purchase(*ASKS, **true), engine.clear(purchase(*ASKS, **cleared))))


def test_verifier_rejects_part_of_an_all_or_nothing_order():
    whole = sale(BIDS[0], BIDS[1] | {"all_or_nothing": True}, BIDS[2])
    assert engine.verify(whole, engine.clear(sale(*BIDS))) == ["b: its terms or its cap do not allow its quantity."]


def test_an_award_that_is_not_proven_in_time_is_not_published():
    with pytest.raises(OutOfTime, match="gap"):
        engine.clear(sale(*BIDS), solver_seconds=0)
