"""Sign-in, keys and the first operator."""

import re

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.harness.exchange import PASSWORD, Client, ok, read_until, refusal
from tests.harness.processes import serve, sql


def sign_in(exchange, email, password=PASSWORD, **options):
    return Client(exchange.url).post("/sign-in", json={"email": email, "password": password}, **options)


def test_first_start_prints_a_link_that_makes_one_operator(tmp_path):
    with serve(tmp_path, "--no-worker") as server:
        visitor = Client(server.url)
        token = re.search(r"/join#(\S+)", server.output)[1]
        assert ok(visitor.post("/invitations/look-up", json={"token": token}))["role"] == "operator"
        details = {"token": token, "name": "Sample Operator", "email": "First@Sample.example", "password": PASSWORD}
        assert refusal(visitor.post("/invitations/accept", json=details | {"password": "short"}))[2] == "password"
        assert ok(visitor.post("/invitations/accept", json=details))["role"] == "operator"
        assert refusal(visitor.post("/invitations/accept", json=details))[:2] == (404, "link_spent")
        [(stored,)] = sql(tmp_path, "SELECT password_hash FROM users")
        assert stored.startswith("$argon2id$v=19$m=65536,t=3,p=4$")  # Unlike the shared server, this one pays in full.
    with serve(tmp_path, "--no-worker") as server:
        assert "/join" not in server.output
        assert ok(sign_in(server, " first@sample.example"))["name"] == "Sample Operator"


def test_secrets_are_stored_only_as_hashes(exchange, grower):
    user = exchange.user(trader=grower)
    rows = str([exchange.sql(f"SELECT t::text FROM {table} t") for table in ("users", "api_keys", "sign_ins")])
    assert "$argon2id$" in rows
    for secret in (PASSWORD, grower.key, user.cookies["marketday_sign_in"]):
        assert secret not in rows
        assert secret.encode().hex() not in rows


def test_wrong_password_and_unknown_address_look_alike(exchange):
    user = exchange.user("observer")
    assert sign_in(exchange, user.email, "wrong").json() == sign_in(exchange, "nobody@sample.example").json()
    cookie = sign_in(exchange, user.email).headers["set-cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie


def test_guessing_is_throttled(exchange):
    user = exchange.user("observer")
    assert [sign_in(exchange, user.email, "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert int(sign_in(exchange, user.email).headers["retry-after"]) > 0


def test_cookie_alone_changes_nothing(exchange, market, auction, grower):
    user = exchange.user(trader=grower)
    ok(user.ask(auction, 4, 1))
    del user.headers["X-CSRF-Token"]
    assert refusal(user.ask(auction, 5, 1))[:2] == (403, "csrf_failed")
    assert user.orders(auction)[0]["price"] == "4"
    assert refusal(sign_in(exchange, user.email, headers={"Origin": "https://elsewhere.example"}))[1] == "wrong_origin"
    with pytest.raises(InvalidStatus, match="403"), user.open_stream(market, origin="https://elsewhere.example"):
        pass


def test_signing_out_ends_the_cookie_on_the_server(exchange):
    user = exchange.user("observer")
    cookies = dict(user.cookies)
    ok(user.post("/sign-out"))
    user.cookies.update(cookies)
    assert refusal(user.get("/me"))[:2] == (401, "not_signed_in")


def test_revoking_a_key_ends_it_and_its_stream(exchange, market, grower):
    [key] = grower.items(f"/traders/{grower.id}/keys")
    with grower.open_stream(market) as stream:
        read_until(stream, "heartbeat")
        ok(exchange.operator.delete(f"/keys/{key['id']}"))
        with pytest.raises(ConnectionClosed, match="invalid_key"):
            stream.recv(10)
    assert refusal(grower.get("/me"))[:2] == (401, "invalid_key")


def test_taken_address_does_not_spend_the_link(exchange):
    link = ok(exchange.operator.post("/invitations", json={"role": "observer"}))["link"]
    details = {"token": link.partition("#")[2], "name": "Sample", "password": PASSWORD}
    visitor = Client(exchange.url)
    taken = visitor.post("/invitations/accept", json=details | {"email": exchange.user("observer").email})
    assert refusal(taken) == (409, "email_taken", "email")
    ok(visitor.post("/invitations/accept", json=details | {"email": "second.try@sample.example"}))
