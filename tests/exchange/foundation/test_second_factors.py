"""Codes from an authenticator app."""

import base64
import hmac
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qs, urlsplit

from tests.harness.exchange import PASSWORD, ok, refusal
from tests.harness.people import code_of, enrol, id_of, sign_in_again, token_of, try_sign_in


def code_by_rfc_6238(secret):
    digest = hmac.digest(base64.b32decode(secret), (int(time.time()) // 30).to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def test_factor_counts_only_once_a_code_confirms_it(exchange):
    user = exchange.user("observer")
    assert refusal(user.post("/me/second-factor", json={"password": "guess"}))[2] == "password"
    enrolment = ok(user.post("/me/second-factor", json={"password": PASSWORD}))
    [secret] = parse_qs(urlsplit(enrolment["uri"]).query)["secret"]
    assert enrolment["qr_code"].startswith("data:image/svg+xml")
    other = sign_in_again(user)
    assert refusal(user.post("/me/second-factor/confirm", json={"code": "éééééé"})) == (422, "wrong_code", "code")
    code = code_by_rfc_6238(secret)
    ok(user.post("/me/second-factor/confirm", json={"code": f"{code[:3]} {code[3:]}"}))
    assert ok(user.get("/me"))["has_second_factor"]
    assert other.get("/me").status_code == 401
    assert refusal(try_sign_in(user)) == (401, "code_needed", "code")
    assert refusal(try_sign_in(user, "guess", code=code_of(secret, 1)))[1] == "wrong_password"
    assert refusal(user.post("/me/second-factor", json={"password": PASSWORD}))[1] == "has_second_factor"


def test_code_works_once_even_when_sent_twice_at_once(exchange):
    user = exchange.user("observer")
    secret = enrol(user)
    code, older, far_ahead = code_of(secret, 1), code_of(secret), code_of(secret, 10)
    with ThreadPoolExecutor(2) as threads:
        assert sorted(threads.map(lambda _: try_sign_in(user, code=code).status_code, range(2))) == [200, 401]
    assert [refusal(try_sign_in(user, code=stale))[1] for stale in (older, far_ahead)] == ["wrong_code"] * 2


def test_five_wrong_codes_bar_even_the_right_one_and_the_bar_doubles(exchange, clock):
    user = exchange.user("observer")
    secret = enrol(user)
    assert [try_sign_in(user, code="1").status_code for _ in range(5)] == [401] * 5
    barred = try_sign_in(user, code=code_of(secret, 1))
    assert refusal(barred)[:2] == (429, "too_many_attempts")
    assert 0 < int(barred.headers["retry-after"]) <= 60
    clock.advance(seconds=60)
    assert try_sign_in(user, code="1").status_code == 401
    assert 60 < int(try_sign_in(user, code="1").headers["retry-after"]) <= 120
    clock.advance(seconds=120)
    ok(try_sign_in(user, code=code_of(secret, 1)))


def test_removing_ones_own_takes_the_password_and_a_code(exchange):
    user = exchange.user("operator")
    proof = {"password": PASSWORD, "code": code_of(enrol(user), 1)}
    assert refusal(user.delete(f"/users/{id_of(user)}/second-factor"))[:2] == (403, "own_second_factor")
    for field in proof:
        assert refusal(user.post("/me/second-factor/remove", json=proof | {field: "guess"}))[2] == field
    ok(user.post("/me/second-factor/remove", json=proof))
    ok(try_sign_in(user))


def test_new_password_leaves_the_factor_until_an_operator_resets_it(exchange):
    user = exchange.user("observer")
    user_id, _ = id_of(user), enrol(user)
    link = ok(exchange.operator.post(f"/users/{user_id}/password-reset"))["link"]
    ok(user.post("/password-resets/complete", json={"token": token_of(link), "new_password": PASSWORD}))
    assert refusal(try_sign_in(user))[1] == "code_needed"
    ok(exchange.operator.delete(f"/users/{user_id}/second-factor"))
    ok(try_sign_in(user))


def test_recovery_code_signs_in_once_and_new_ones_end_the_old(exchange):
    user, path = exchange.user("observer"), "/me/second-factor/recovery-codes"
    enrolment = ok(user.post("/me/second-factor", json={"password": PASSWORD}))
    first, second, third, *_ = enrolment["recovery_codes"]
    assert refusal(user.post("/me/second-factor/confirm", json={"code": first}))[1] == "wrong_code"
    ok(user.post("/me/second-factor/confirm", json={"code": code_of(enrolment["secret"])}))
    assert ok(user.get(path)) == {"left": 10}
    ok(try_sign_in(user, code=first.upper().replace("-", " ")))
    assert refusal(try_sign_in(user, code=first))[1] == "wrong_code"
    assert ok(user.get(path)) == {"left": 9}
    assert refusal(user.post(path, json={"password": PASSWORD, "code": "guess"}))[1] == "wrong_code"
    fresh = ok(user.post(path, json={"password": PASSWORD, "code": second}))["recovery_codes"]
    assert refusal(try_sign_in(user, code=third))[1] == "wrong_code"
    ok(try_sign_in(user, code=fresh[0]))
