"""Signing in, as tests do it."""

import pyotp

from tests.harness.clock import now
from tests.harness.exchange import PASSWORD, Client, ok


def try_sign_in(user, password=PASSWORD, **more):
    return Client(user.url).post("/sign-in", json={"email": user.email, "password": password, **more})


def sign_in_again(user, password=PASSWORD, **more):
    """The same user on another device."""
    other = Client(user.url, id=user.id, name=user.name)
    me = ok(other.post("/sign-in", json={"email": user.email, "password": password, **more}))
    other.email, other.headers["X-CSRF-Token"] = user.email, me["csrf_token"]
    return other


def id_of(user):
    return ok(user.get("/me"))["user_id"]


def token_of(link):
    return link.strip().partition("#")[2]


def code_of(secret, steps_ahead=0):
    return pyotp.TOTP(secret).at(int(now().timestamp()) + 30 * steps_ahead)


def enrol(user):
    """Give the user a second factor, and return its secret. The code of the next step is then good for one use."""
    secret = ok(user.post("/me/second-factor", json={"password": PASSWORD}))["secret"]
    ok(user.post("/me/second-factor/confirm", json={"code": code_of(secret)}))
    return secret
