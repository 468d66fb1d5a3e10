"""Rules about all of an exchange's operators, which cannot be tried on the server that other tests share."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from websockets.exceptions import ConnectionClosed

from tests.harness.exchange import PASSWORD, Client, Exchange, ok, read_until, refusal
from tests.harness.people import enrol, id_of, token_of, try_sign_in
from tests.harness.processes import WITH_CHEAP_PASSWORDS, run_here, serve


@pytest.fixture(scope="module")
def exchange(tmp_path_factory):
    data = tmp_path_factory.mktemp("operators")
    with serve(data, "--no-worker", command=WITH_CHEAP_PASSWORDS) as server:
        yield Exchange(server, data)


def test_last_operator_cannot_be_suspended_even_in_a_race(exchange):
    def suspend(user_id):
        return exchange.operator.post(f"/users/{user_id}/suspend")

    exchange.user("operator"), exchange.user("operator"), exchange.user("operator")
    users = exchange.operator.items("/users")
    active = [user["id"] for user in users if user["role"] == "operator" and not user["suspended_at"]]
    with ThreadPoolExecutor(len(active)) as threads:
        refused = [refusal(answer) for answer in threads.map(suspend, active) if not answer.is_success]
    assert refused == [(409, "last_operator", None)]


def test_operator_who_must_have_a_second_factor_can_only_set_one_up(exchange, market):
    operator, observer = exchange.user("operator"), exchange.user("observer")
    try:
        with operator.open_stream(market) as stream:
            read_until(stream, "heartbeat")
            ok(operator.put("/settings", json={"operators_need_second_factor": True}))
            with pytest.raises(ConnectionClosed, match="second_factor_needed"):
                read_until(stream, "never")
        assert ok(operator.get("/me"))["needs_second_factor"]
        for refused in (
            operator.get("/markets"),
            operator.post("/keys", json={"role": "operator"}),
            operator.put("/settings", json={"operators_need_second_factor": False}),
        ):
            assert refusal(refused)[:2] == (403, "second_factor_needed")
        [latest] = ok(observer.get("/actions", params={"limit": 1}))["items"]
        assert (latest["type"], latest["data"]) == ("settings.changed", {"operators_need_second_factor": True})
        enrol(operator)
        assert ok(operator.get("/settings")) == {"operators_need_second_factor": True}
    finally:
        ok(exchange.operator.put("/settings", json={"operators_need_second_factor": False}))


def test_command_line_lets_a_locked_out_operator_back_in(exchange):
    operator = exchange.user("operator")
    user_id, _ = id_of(operator), enrol(operator)
    done = run_here("user", "reset", operator.email.upper(), "--second-factor", "--data", exchange.data)
    body = {"token": token_of(done.stdout), "new_password": f"new {PASSWORD}"}
    ok(Client(exchange.url).post("/password-resets/complete", json=body))
    ok(try_sign_in(operator, body["new_password"]))
    logged = ok(exchange.operator.get("/actions", params={"limit": 3}))["items"]
    assert [(action["type"], action["actor"], action["data"]["user_id"]) for action in logged] == [
        ("password.reset", operator.name, user_id),
        ("password.link_made", None, user_id),
        ("second_factor.reset", None, user_id),
    ]
