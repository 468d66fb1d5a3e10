"""One book under each pricing rule: offline, and as the job of an ended auction."""

import json
from decimal import Decimal

from typer.testing import CliRunner

from marketday.clearing.comparison import compare
from marketday.cli.main import app
from tests.clearing.books import ask, bid
from tests.clearing.tiered import between
from tests.harness.exchange import in_seconds, ok, refusal
from tests.harness.processes import wait_until

ORDERS = [bid("b1", 10, 5), bid("b2", 8, 5), ask("s1", 2, 5), ask("s2", 6, 5)]
# Volume, the two average prices, welfare, the two gains, the two shares, and the operator's balance.
BY_HAND = {
    "marginal": ["10", "8", "6", "50", "10", "20", "0.2", "0.4", "20"],
    "uniform": ["10", "7", "7", "50", "20", "30", "0.4", "0.6", "0"],
    "trade_reduction": ["5", "8", "6", "40", "10", "20", "0.25", "0.5", "10"],
    "two_price": ["10", "6", "8", "50", "20", "30", "0.4", "0.6", "0"],
}


def figures(comparison):
    return {rule["name"]: list(rule["totals"].values()) for rule in comparison["rules"]}


def compared(orders, seconds=60, **rules):
    return {rule.name: rule for rule in compare({"rules": rules, "orders": orders}, seconds)}


def gains(rule):
    return rule.totals.buyers_gain, rule.totals.sellers_gain


def test_command_sets_each_rule_beside_the_books_own(tmp_path):
    (book := tmp_path / "book.json").write_text(json.dumps({"rules": {"pricing": "marginal"}, "orders": ORDERS}))
    assert figures(json.loads(CliRunner().invoke(app, ["compare", str(book), "--json"]).stdout)) == BY_HAND
    table = " ".join(CliRunner().invoke(app, ["compare", str(book)]).stdout.split())
    assert table.startswith("marginal* uniform trade_reduction two_price Volume 10 10 5 10")
    assert "Traders might have bid otherwise" in table


def test_command_reads_a_spreadsheet_as_clear_does(tmp_path):
    rows = [f"{order['side']};{order['price']},00;{order['quantity']}" for order in ORDERS]
    (sheet := tmp_path / "orders.csv").write_text("\n".join(["Side;Price;Qty", *rows]))
    (rules := tmp_path / "rules.json").write_text('{"pricing": "marginal"}')
    command = ["compare", str(sheet), "--rules", str(rules), "--json"]
    compared_rules = json.loads(CliRunner().invoke(app, command).stdout)
    assert (figures(compared_rules), compared_rules["rules"][0]["name"]) == (BY_HAND, "marginal")
    sheet.write_text("Side;Price;Qty\nbuy;1,250;1")
    assert "--decimal" in CliRunner().invoke(app, command).stderr
    assert CliRunner().invoke(app, [*command, "--decimal", "comma"]).exit_code == 0


def test_command_refuses_a_book_that_its_own_rule_refuses(tmp_path):
    (book := tmp_path / "book.json").write_text(json.dumps({"orders": [bid("b", "4.255", 1)]}))
    run = CliRunner().invoke(app, ["compare", str(book)])
    assert run.exit_code == 2
    assert "orders[0].price" in run.stderr


def test_rule_that_refuses_the_book_says_so_and_the_others_go_on():
    rules = compared([*ORDERS, bid("again", 9, 1, trader="b1")])
    assert [rule.outcome for rule in rules.values()] == ["cleared", "cleared", "refused", "cleared"]
    assert "one bid from each trader" in rules["trade_reduction"].detail


def test_rule_that_runs_out_of_time_says_so_and_the_others_go_on():
    rules = compared(ORDERS, seconds=0, format="graded")
    assert (len(rules), rules["vcg"].outcome, rules["books"].outcome) == (12, "out_of_time", "cleared")


def test_tenders_owner_counts_as_a_side():
    offers = [{"id": f"s{price}", "side": "sell", "steps": [{"quantity": 10, "price": price}]} for price in (3, 4)]
    rules = compared(offers, format="tender", direction="buy", quantity=10, reserve_total=50)
    assert (gains(rules["pay_as_bid"]), gains(rules["vcg"]), len(rules)) == ((20, 0), (10, 10), 4)


def test_sellers_gain_is_reckoned_from_the_tier_that_applies():
    tiers = {"near": [between(1, 4, 9), between(5, 10, 4), between(11, 99, 12)], "far": [between(1, 10, 9)]}
    asks = [{"id": name, "side": "sell", "tiers": tiers[name]} for name in tiers]
    rules = compared([bid("keen", 8, 10), bid("cool", 3, 1), *asks], format="discount")
    assert gains(rules["balanced"]) == (10 * (8 - 6), 10 * (6 - 4))


def test_blend_gains_are_areas_with_factors_and_premiums():
    lot = {"id": "lot", "side": "sell", "schedule": [{"price": 2, "quantity": 0}, {"price": 12, "quantity": 100}]}
    ratings = {"lot": {"factor": 2, "premium": 1}}
    buyer = {"id": "mill", "side": "buy", "schedule": [{"price": 10, "quantity": 100}], "lots": ratings}
    [rule] = compared([lot, buyer], format="blend").values()
    # 50 units make 100 standard ones, and trade at 7.
    assert gains(rule) == (1000 + 50 - 350, Decimal(50 * 5) / 2)


def test_operator_sees_an_ended_auction_under_the_other_rules(exchange):
    market = exchange.market({"pricing": "marginal"})
    auction = exchange.auction(market)
    for order in ORDERS:
        ok(exchange.member(market).send_order(auction, order["id"], {k: v for k, v in order.items() if k != "id"}))
    path = f"/auctions/{auction}/comparison"
    assert refusal(exchange.operator.post(path))[:2] == (409, "book_sealed")
    exchange.finish(auction)
    assert refusal(exchange.operator.get(path))[:2] == (404, "not_compared")
    for _ in range(2):
        assert ok(exchange.operator.post(path))["status"] == "running"
        done = wait_until(lambda: (now := ok(exchange.operator.get(path)))["status"] != "running" and now)
        assert (done["status"], figures(done)) == ("done", BY_HAND)
    assert "might have bid otherwise" in done["caveat"]


def test_book_with_an_order_still_live_is_not_compared(exchange):
    market = exchange.market({"format": "perishable"})
    auction = exchange.auction(market)
    ok(exchange.member(market).ask(auction, 5, 1, expires_at=in_seconds(3600)))
    exchange.finish(auction)
    assert refusal(exchange.operator.post(f"/auctions/{auction}/comparison"))[:2] == (409, "book_sealed")
