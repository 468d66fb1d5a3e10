"""What the server makes of a proxy's headers. It believes 127.0.0.1, and so not 127.0.0.2."""

import httpx

from tests.harness.exchange import PASSWORD


def sign_in(user, password, headers, source="127.0.0.1"):
    transport = httpx.HTTPTransport(local_address=source, verify=False)
    with httpx.Client(transport=transport, headers=headers, timeout=60, trust_env=False) as client:
        return client.post(f"{user.url}/api/v1/sign-in", json={"email": user.email, "password": password})


def test_cookie_is_secure_when_the_proxy_took_the_request_over_tls(exchange):
    user = exchange.user("observer")
    headers = {"Host": "market.example", "Origin": "https://market.example", "X-Forwarded-Proto": "https"}
    cookies = [sign_in(user, PASSWORD, headers, source).headers["set-cookie"] for source in ("127.0.0.1", "127.0.0.2")]
    assert ["Secure" in cookie for cookie in cookies] == [True, False]


def test_guesses_count_against_the_address_that_only_the_proxy_may_name(exchange):
    user = exchange.user("observer")

    def guess(named, source):
        return sign_in(user, "wrong", {"X-Forwarded-For": named}, source).status_code

    assert [guess(f"192.0.2.{n}", "127.0.0.2") for n in range(6)] == [401] * 5 + [429]
    assert guess("127.0.0.2", "127.0.0.1") == 429
    assert guess("192.0.2.1", "127.0.0.1") == 401
