"""Invitations, passwords, suspensions and the log of them."""

import asyncpg
import pytest
from websockets.exceptions import ConnectionClosed

from tests.harness.exchange import PASSWORD, Client, ok, read_until, refusal
from tests.harness.people import id_of, sign_in_again, token_of, try_sign_in

NEW_PASSWORD = "plums fall in autumn"


def assert_ends(stream):
    with pytest.raises(ConnectionClosed, match="1008"):
        read_until(stream, "never")


def reset(exchange, link, password=NEW_PASSWORD):
    body = {"token": token_of(link), "new_password": password}
    return Client(exchange.url).post("/password-resets/complete", json=body)


def reset_link(operator, user_id):
    return ok(operator.post(f"/users/{user_id}/password-reset"))["link"]


def test_revoked_invitation_leaves_the_list_and_stops_working(exchange, grower):
    operator = exchange.operator
    link = ok(operator.post("/invitations", json={"trader_id": grower.id, "note": "For the packer"}))["link"]
    exchange.user(trader=grower)
    [waiting] = operator.items("/invitations", trader_id=grower.id)
    assert (waiting["note"], waiting["trader_name"]) == ("For the packer", grower.name)
    assert token_of(link) not in str(waiting)
    ok(operator.delete(f"/invitations/{waiting['id']}"))
    assert operator.items("/invitations", trader_id=grower.id) == []
    assert refusal(grower.post("/invitations/look-up", json={"token": token_of(link)}))[1] == "link_spent"


def test_new_user_is_mailed_in_the_language_that_they_joined_in(exchange):
    token = token_of(ok(exchange.operator.post("/invitations", json={"role": "observer"}))["link"])
    details = {"token": token, "name": "Sample", "email": "hortelana@sample.example", "password": PASSWORD}
    visitor = Client(exchange.url)
    ok(visitor.post("/invitations/accept", json=details | {"language": "es"}))
    assert ok(visitor.get("/notices/choices"))["language"] == "es"


def test_changing_a_password_ends_the_other_sign_ins(exchange, market, grower):
    user = exchange.user(trader=grower)
    other, link = sign_in_again(user), reset_link(exchange.operator, id_of(user))
    wrong = user.post("/me/password", json={"password": "guess", "new_password": NEW_PASSWORD})
    assert refusal(wrong) == (422, "wrong_present_password", "password")
    with other.open_stream(market) as stream:
        read_until(stream, "heartbeat")
        ok(user.post("/me/password", json={"password": PASSWORD, "new_password": NEW_PASSWORD}))
        assert_ends(stream)
    assert [client.get("/me").status_code for client in (user, other)] == [200, 401]
    assert [try_sign_in(user, password).status_code for password in (PASSWORD, NEW_PASSWORD)] == [401, 200]
    assert refusal(reset(exchange, link))[1] == "link_spent"


def test_guessing_the_present_password_is_throttled(exchange):
    user, guess = exchange.user("observer"), {"password": "guess", "new_password": NEW_PASSWORD}
    assert [user.post("/me/password", json=guess).status_code for _ in range(6)] == [422] * 5 + [429]


def test_reset_link_works_once_and_ends_every_sign_in(exchange, grower):
    user = exchange.user(trader=grower)
    link = reset_link(exchange.operator, id_of(user))
    assert link.startswith(f"{exchange.url}/reset#")
    assert ok(user.post("/password-resets/look-up", json={"token": token_of(link)})) == {"email": user.email}
    assert refusal(reset(exchange, link, "short"))[2] == "new_password"
    done = reset(exchange, link)
    assert (done.status_code, done.headers.get("set-cookie")) == (204, None)
    assert refusal(reset(exchange, link, PASSWORD))[:2] == (404, "link_spent")
    assert user.get("/me").status_code == 401
    ok(try_sign_in(user, NEW_PASSWORD))


def test_reset_link_runs_out(exchange, clock):
    user_id = id_of(exchange.user("observer"))
    link = reset_link(exchange.operator, user_id)
    clock.advance(days=1)
    assert refusal(reset(exchange, link))[1] == "link_spent"


def test_without_a_mail_server_a_user_is_sent_to_an_operator(exchange):
    asked = Client(exchange.url).post("/password-resets", json={"email": "someone@sample.example"})
    assert refusal(asked)[:2] == (409, "no_mail")


def test_suspending_a_user_ends_their_sign_ins_keys_and_streams(exchange, market, grower):
    user, colleague = exchange.user(trader=grower), exchange.user(trader=grower)
    user_id, keys = id_of(user), f"/traders/{grower.id}/keys"
    key = Client(exchange.url, ok(user.post(keys))["key"])
    key_of_key = Client(exchange.url, ok(key.post(keys))["key"])
    with user.open_stream(market) as browser, key_of_key.open_stream(market) as bot:
        read_until(browser, "heartbeat"), read_until(bot, "heartbeat")
        assert ok(exchange.operator.post(f"/users/{user_id}/suspend"))["suspended_at"]
        assert_ends(browser), assert_ends(bot)
    assert refusal(try_sign_in(user))[:2] == (403, "suspended")
    assert refusal(try_sign_in(user, "guess"))[1] == "wrong_password"
    assert ok(exchange.operator.post(f"/users/{user_id}/restore"))["suspended_at"] is None
    statuses = [client.get("/me").status_code for client in (user, key, key_of_key, colleague, grower)]
    assert statuses == [401, 401, 401, 200, 200]
    ok(try_sign_in(user))


def test_suspending_an_operator_ends_the_links_that_they_made(exchange):
    leaving, _staying = exchange.user("operator"), exchange.user("operator")
    invitation = ok(leaving.post("/invitations", json={"role": "operator"}))["link"]
    link = reset_link(leaving, id_of(exchange.user("observer")))
    ok(exchange.operator.post(f"/users/{id_of(leaving)}/suspend"))
    assert refusal(leaving.post("/invitations/look-up", json={"token": token_of(invitation)}))[1] == "link_spent"
    assert refusal(reset(exchange, link))[1] == "link_spent"


def test_suspended_trader_is_shut_out_but_its_order_stands(exchange, market, auction, grower, procurer):
    operator, user = exchange.operator, exchange.user(trader=grower)
    ok(grower.ask(auction, 4, 10)), ok(procurer.bid(auction, 4, 10))
    with user.open_stream(market) as browser, grower.open_stream(market) as bot:
        read_until(browser, "heartbeat"), read_until(bot, "heartbeat")
        ok(operator.post(f"/traders/{grower.id}/suspend", json={"reason": "Unpaid fees"}))
        assert_ends(browser), assert_ends(bot)
    assert [client.get("/me").status_code for client in (user, grower)] == [401, 401]
    for refused in (
        try_sign_in(user),
        operator.post(f"/traders/{grower.id}/keys"),
        operator.post("/invitations", json={"trader_id": grower.id}),
    ):
        assert refusal(refused)[:2] == (403, "suspended")
    exchange.finish(auction)
    ok(operator.post(f"/traders/{grower.id}/restore"))
    assert [contract["quantity"] for contract in sign_in_again(user).items("/contracts")] == ["10"]
    assert grower.get("/me").status_code == 401


def test_log_tells_a_trader_what_was_done_to_it_and_nothing_else(exchange, grower, procurer):
    operator, user = exchange.user("operator"), exchange.user(trader=grower)
    user_id = id_of(user)
    key = ok(operator.post(f"/traders/{grower.id}/keys", json={"name": "For the bot"}))
    ok(operator.delete(f"/keys/{key['id']}"))
    link = reset_link(operator, user_id)
    ok(operator.delete(f"/users/{user_id}/second-factor"))
    for step in ("suspend", "suspend", "restore"):
        ok(operator.post(f"/users/{user_id}/{step}", json={"reason": "Lost phone"}))
    seen = grower.items("/actions", limit=3)[::-1]
    assert [action["type"] for action in seen] == [
        *("key.created", "invitation.created", "invitation.accepted", "key.created", "key.revoked"),
        *("password.link_made", "second_factor.reset", "user.suspended", "user.restored"),
    ]
    assert seen[-2]["data"] == {"user_id": user_id, "name": user.name, "reason": "Lost phone"}
    assert (seen[-2]["actor"], seen[-2]["actor_role"], seen[-2]["actor_id"]) == (operator.name, "operator", None)
    assert key["key"] not in str(seen)
    assert token_of(link) not in str(seen)
    assert procurer.items("/actions", trader_id=grower.id) == []
    assert exchange.user("observer").items("/actions", trader_id=grower.id)[0]["actor_id"] == id_of(operator)


@pytest.mark.parametrize(
    "statement", ["UPDATE actions SET actor = 'x'", "DELETE FROM actions", "TRUNCATE actions CASCADE"]
)
def test_database_refuses_to_change_the_log(exchange, statement):
    with pytest.raises(asyncpg.RaiseError, match="append-only"):
        exchange.sql(statement)
