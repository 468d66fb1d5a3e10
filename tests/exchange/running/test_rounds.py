"""A tâtonnement through the server."""

import json
from datetime import datetime

from benchmarks.blend_books import regional_book
from benchmarks.tatonnement import run_auction
from tests.harness.blend import BLEND, Rounds, bid, lot, points, tatonnement
from tests.harness.exchange import Exchange, in_seconds, market_fields, ok, refusal
from tests.harness.processes import run_here, serve


def test_three_rounds_end_in_the_last_ones_contracts(exchange, tmp_path):
    run = Rounds(exchange)
    grower, procurer, path = run.grower, run.procurer, run.path
    assert refusal(grower.get(f"{path}/orders/lot/eligibility"))[:2] == (409, "first_round")
    run.next_round()
    first = grower.result(run.auction)
    assert (first["final"], first["fills"][0]["quantity"], first["fills"][0]["assigned_price"]) == (False, "50", "20")
    assert grower.items("/contracts") == []
    limits = ok(grower.get(f"{path}/orders/lot/eligibility"))
    assert (limits["last_chance_band"], limits["fixed_bands"]) == ({"low": "18", "high": "22"}, [])

    ok(run.raise_lot(16, 70))  # Demand is 70 at 16.
    ok(grower.post(f"{path}/orders/lot/keep"))
    ok(procurer.post(f"{path}/confirm", json={"round": 2}))
    run.wait_for("open", 3)
    limits = ok(grower.get(f"{path}/orders/lot/eligibility"))
    assert (limits["assigned_price"], limits["fixed_bands"]) == ("16", [{"low": "18", "high": "22"}])
    assert refusal(procurer.post(f"{path}/confirm", json={"round": 2}))[:2] == (409, "round_closed")
    frozen = run.raise_lot(20, 80)
    assert refusal(frozen) == (422, "band_frozen", "quantity")
    assert frozen.json()["facts"] == {"price": "20", "least": "70", "most": "70"}

    for trader in (grower, procurer):
        ok(trader.post(f"{path}/confirm"))
    run.wait_for("ended", 3)
    [contract] = grower.items("/contracts")
    assert (contract["quantity"], contract["sell_amount"]) == ("70", "1120")
    course = [(r["quantity"], r["assigned_price"], r["final"]) for r in grower.items(f"{path}/orders/lot/rounds")]
    assert course == [("50", "20", False), ("70", "16", False), ("70", "16", True)]
    progress = [
        (r["changed_orders"], r["largest_move"], r["ending"]) for r in exchange.operator.items(f"{path}/progress")
    ]
    assert progress == [(2, None, None), (1, "4", None), (0, "0", "no_change")]
    (record := tmp_path / "record.json").write_text(exchange.operator.get(f"{path}/record").text)
    checked = run_here("verify", record)
    assert (checked.exit_code, checked.stdout.count("the same result")) == (0, 3), checked.stderr


def test_a_refused_change_leaves_the_order_standing(exchange):
    run = Rounds(exchange)
    ok(run.grower.send_order(run.auction, "gone", lot((50, 1))))
    ok(run.grower.delete(f"{run.path}/orders/gone"))
    run.next_round()
    for code, order_id, terms in (
        ("quantity_lowered", "lot", lot((11, 0), (30, 100), (40, 200))),
        ("eligibility_exceeded", "lot", lot((10, 0), (30, 100), (40, 201))),
        ("listing_fixed", "lot", lot((10, 0), (30, 100), (40, 200), description="Other")),
        ("not_in_first_round", "new", lot((10, 5))),
        ("not_in_first_round", "gone", lot((50, 1))),
    ):
        assert refusal(run.grower.send_order(run.auction, order_id, terms))[:2] == (422, code)
    assert refusal(run.grower.delete(f"{run.path}/orders/lot"))[:2] == (422, "withdrawal_closed")
    assert run.grower.orders(run.auction) == [run.lot]


def test_a_change_takes_a_confirmation_back(exchange):
    run = Rounds(exchange)
    run.next_round()
    ok(run.grower.post(f"{run.path}/confirm"))
    ok(run.raise_lot(20, 55))
    ok(run.procurer.post(f"{run.path}/confirm"))
    assert exchange.state(run.auction)["status"] == "open"
    waiting = {each["trader_id"]: each["unconfirmed"] for each in exchange.operator.items(f"{run.path}/confirmations")}
    assert waiting == {run.grower.id: 1, run.procurer.id: 0}
    ok(run.grower.post(f"{run.path}/confirm"))
    run.wait_for("ended", 2)
    assert run.grower.result(run.auction, 2)["ending"] == "prices_settled"


def test_rounds_and_recesses_run_by_the_clock(exchange, clock):
    run = Rounds(exchange, recess_seconds=300, round_seconds=300)
    ok(run.operate("close"))
    clock.advance_to(run.wait_for("recess", 1)["recess_until"])
    clock.advance_to(run.wait_for("open", 2)["closes_at"])
    run.wait_for("ended", 2)
    kinds = [e["type"] for e in run.grower.events(run.market) if e["type"].startswith(("round.", "recess."))]
    assert kinds == [*(a_round := ["round.opened", "round.closed", "round.cleared"]), "recess.began", *a_round]


def test_an_operator_can_pause_extend_and_end_a_recess(exchange):
    run = Rounds(exchange, recess_seconds=600)
    ok(run.operate("close"))
    recess = run.wait_for("recess", 1)
    assert refusal(run.raise_lot(20, 55))[:2] == (409, "round_closed")
    assert ok(run.grower.get(f"{run.path}/orders/lot/eligibility"))["assigned_price"] == "20"
    ok(run.operate("pause"))
    assert refusal(run.operate("close"))[:2] == (409, "wrong_status")
    resumed = ok(run.operate("resume"))
    assert resumed["status"] == "recess"
    assert resumed["recess_until"] > recess["recess_until"]
    ok(run.operate("extend", closes_at=in_seconds(3000)))
    opened = ok(run.operate("open"))
    left = datetime.fromisoformat(opened["closes_at"]) - datetime.fromisoformat(opened["server_time"])
    assert (opened["status"], opened["round"], round(left.total_seconds(), -2)) == ("open", 2, 2400)
    ok(run.operate("cancel"))
    assert run.grower.items("/contracts") == []


def test_voiding_the_last_unconfirmed_order_closes_the_round(exchange):
    run = Rounds(exchange)
    run.next_round()
    ok(run.procurer.post(f"{run.path}/confirm"))
    ok(run.operate(f"entries/{run.lot['book_id']}/void", reason="Sold elsewhere"))
    run.wait_for("ended", 2)
    assert run.procurer.result(run.auction, 2)["fills"][0]["reason"] == "no_counterparty"


def test_a_member_at_their_limits_can_still_raise(exchange):
    run = Rounds(exchange, {"max_quantity": 200, "credit_limit": 6000})
    assert refusal(run.procurer.send_order(run.auction, "more", bid((5, 1))))[1] == "quantity_cap_exceeded"
    run.next_round()
    assert ok(run.procurer.post(f"{run.path}/orders/bid/raise", json={"price": 30, "quantity": 200}))["revision"] == 2


def test_an_operator_moves_only_the_orders_that_it_entered(exchange):
    run, operator = Rounds(exchange), exchange.operator
    for_grower = {"params": {"trader_id": run.grower.id}}
    ok(operator.send_order(run.auction, "phoned", lot((15, 5), (25, 10)), **for_grower))
    run.next_round()
    point = {"price": 20, "quantity": 9}
    assert ok(operator.post(f"{run.path}/orders/phoned/raise", json=point, **for_grower))["entered_by"]
    ok(operator.post(f"{run.path}/orders/phoned/keep", **for_grower))
    for move in ("raise", "keep"):
        answer = operator.post(f"{run.path}/orders/lot/{move}", json=point if move == "raise" else {}, **for_grower)
        assert refusal(answer)[:2] == (403, "not_your_entry")


def test_a_proxy_raises_and_confirms_its_order(exchange):
    run = Rounds(exchange)
    proxy = f"{run.path}/orders/lot/proxy"
    assert refusal(run.grower.put(proxy, json={"schedule": points((10, 201))}))[:2] == (422, "eligibility_exceeded")
    run.next_round()
    ok(run.grower.put(proxy, json={"schedule": points((10, 0), (30, 200))}))
    assert ok(run.grower.get(f"{run.path}/orders/lot/eligibility"))["confirmed"]
    ok(run.procurer.put(f"{run.path}/orders/bid/proxy", json={"schedule": run.bid["schedule"]}))
    exchange.wait_for(run.auction)
    assert run.grower.items("/contracts")[0]["quantity"] == "67"  # 10 (p − 10) = 5 (30 − p) at 16⅔.


def test_a_calendar_goes_on_while_later_rounds_run(exchange):
    market = exchange.market(BLEND, rounds=tatonnement(recess_seconds=600), calendar={})
    [first] = exchange.operator.items(f"/markets/{market}/auctions")
    exchange.operator.post(f"/auctions/{first['id']}/close")
    exchange.wait_for(first["id"], "recess")
    ok(exchange.operator.post(f"/auctions/{first['id']}/open"))
    exchange.wait_for(first["id"])
    auctions = exchange.operator.items(f"/markets/{market}/auctions")
    assert [(each["status"], each["rounds"]["band"]) for each in auctions] == [("scheduled", "2"), ("ended", "2")]


def test_rounds_must_suit_the_market(exchange):
    def refused(rules, rounds):
        return refusal(exchange.operator.post("/markets", json=market_fields(rules, rounds=rounds)))[1:]

    assert refused(None, tatonnement()) == ("rounds_not_supported", "rounds.kind")
    assert refused(BLEND, tatonnement(band="0.5")) == ("off_tick", "rounds.band")
    assert refused(BLEND, {"kind": "tatonnement"}) == ("missing_field", "rounds.band")
    market = exchange.market(BLEND, rounds=tatonnement())
    change = exchange.operator.patch(f"/markets/{market}", json={"rules": BLEND | {"price_tick": 5}})
    assert refusal(change)[1:] == ("off_tick", "rounds.band")


def test_a_restart_in_a_recess_or_a_round_loses_nothing(tmp_path):
    def reconnect(server):
        run.exchange = Exchange(server, tmp_path, run.exchange.operator.key)
        for trader in (run.grower, run.procurer):
            trader.base_url = f"{server.url}/api/v1"

    with serve(tmp_path) as server:
        run = Rounds(Exchange(server, tmp_path), recess_seconds=600)
        ok(run.grower.put(f"{run.path}/orders/lot/proxy", json={"schedule": points((10, 0), (30, 200))}))
        ok(run.operate("close"))
        run.wait_for("recess", 1)
        limits = ok(run.grower.get(f"{run.path}/orders/lot/eligibility"))
        server.kill()
    with serve(tmp_path) as server:
        reconnect(server)
        assert ok(run.grower.get(f"{run.path}/orders/lot/eligibility")) == limits
        ok(run.operate("open"))
        [raised] = run.grower.orders(run.auction)
        assert '{"price": "22", "quantity": "120"}' in json.dumps(raised["schedule"])
        server.kill()
    with serve(tmp_path) as server:
        reconnect(server)
        assert run.grower.orders(run.auction) == [raised]
        ok(run.procurer.post(f"{run.path}/confirm"))  # The proxy's confirmation has lasted.
        run.wait_for("recess", 2)


def test_proxies_reach_the_welfare_of_one_sealed_round(exchange):
    outcome = run_auction(exchange.operator, regional_book(12, 4, 3), "1")
    assert outcome.opening < 0.999 < outcome.final
