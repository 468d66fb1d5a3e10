"""The key under which the database's secrets are encrypted: having none, changing it and losing it."""

import json
import zipfile

import pytest

from marketday.db.embedded.server import embedded_postgres
from tests.harness.exchange import PASSWORD, Client, Exchange, ok, refusal
from tests.harness.outside import Receiver
from tests.harness.people import code_of, try_sign_in
from tests.harness.processes import WITH_CHEAP_PASSWORDS, Process, run_here, run_marketday, serve, sql
from tests.jobs.test_webhooks import finished, is_signed, subscribe

SENDING = {"send_webhooks": True, "webhook_allowed_networks": "127.0.0.1/32", "webhook_retry_seconds": "0"}
SENDING["command"] = WITH_CHEAP_PASSWORDS
OLD_KEY, NEW_KEY = "0123456789abcdef" * 2, "fedcba9876543210" * 2


@pytest.fixture
def listener():
    with Receiver() as receiver:
        yield receiver


class Secrets:
    """A user with a second factor, and a webhook."""

    def __init__(self, exchange, listener):
        self.key, self.user, self.listener = exchange.operator.key, exchange.user("observer"), listener
        self.enrolment = ok(self.user.post("/me/second-factor", json={"password": PASSWORD}))
        ok(self.user.post("/me/second-factor/confirm", json={"code": code_of(self.enrolment["secret"], -1)}))
        self.webhook, self._tests = subscribe(exchange.operator, listener, "market.announcement"), 0

    def found_in(self, text):
        plain = (self.enrolment["secret"], self.webhook["secret"], *self.enrolment["recovery_codes"])
        return sum(secret in text for secret in plain)

    def sign_in(self, server, code):
        self.user.url = server.url
        return try_sign_in(self.user, code=code)

    def deliver(self, server):
        """The failure of a test delivery, or None if it arrived rightly signed."""
        operator, self._tests = Client(server.url, self.key), self._tests + 1
        ok(operator.post(f"/webhooks/{self.webhook['id']}/test"))
        failure = finished(operator, self.webhook, self._tests)[-1]["failure"]
        assert failure or is_signed(self.listener.requests[-1], self.webhook["secret"])
        return failure

    def state(self, server):
        return tuple(ok(Client(server.url, self.key).get("/exchange/secrets")).values())


def stored(data):
    return str(sql(data, " UNION ".join(f"SELECT t::text FROM {name} t" for name in ("second_factors", "webhooks"))))


def test_server_with_no_key_is_warned_and_a_key_given_later_encrypts_what_it_stored(tmp_path, listener):
    with embedded_postgres(tmp_path) as url:

        def start(*flags, **key):
            return Process("serve", "--port", 0, *flags, database_url=url, **SENDING, **key)

        with start() as server:
            secrets = Secrets(Exchange(server, tmp_path), listener)
            assert "not encrypted" in server.output
            assert (secrets.state(server), secrets.deliver(server)) == ((False, 0, 0), None)
            assert secrets.found_in(stored(tmp_path)) == 2
            [(private,)] = sql(tmp_path, "SELECT secret FROM signing_keys")
        with start("--no-worker", secret_key=OLD_KEY) as server:
            assert "not encrypted" not in server.output
            assert secrets.found_in(stored(tmp_path)) == 0
        with start("--no-worker", secret_key=f"{NEW_KEY},{OLD_KEY}"):
            pass
        with start(secret_key=NEW_KEY) as server:
            assert (secrets.state(server), secrets.deliver(server)) == ((True, 0, 0), None)
            ok(secrets.sign_in(server, code_of(secrets.enrolment["secret"], 1)))
            [(encrypted,)] = sql(tmp_path, "SELECT secret FROM signing_keys")
            assert private not in encrypted


def test_restore_without_the_key_costs_secrets_only_until_the_key_is_back(tmp_path, listener):
    first, second, saved = tmp_path / "first", tmp_path / "second", tmp_path / "saved.zip"
    with serve(first, **SENDING) as server:
        exchange = Exchange(server, first)
        secrets, market = Secrets(exchange, listener), exchange.market()
        grower, buyer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
        signed = ok(grower.ask(auction, 4, 10))["signed_receipt"]
        assert str(first / "secret.key") in run_here("backup", saved, "--data", first).stdout
    key = (first / "secret.key").read_text()
    assert (first / "secret.key").stat().st_mode & 0o777 == 0o600
    with zipfile.ZipFile(saved) as backup:
        content = " ".join(backup.read(name).decode() for name in backup.namelist())
    assert (secrets.found_in(content), key.strip() in content) == (0, False)

    assert run_here("restore", saved, "--data", second).exit_code == 0
    with serve(second, **SENDING) as server:
        assert "encrypted under another key" in server.output
        assert (secrets.state(server), secrets.deliver(server)) == ((True, 1, 1), "secret_unreadable")
        assert (
            refusal(secrets.sign_in(server, code_of(secrets.enrolment["secret"], 1)))[1] == "second_factor_unreadable"
        )
        ok(secrets.sign_in(server, secrets.enrolment["recovery_codes"][0]))
        restored = Exchange(server, second, secrets.key)
        ok(Client(server.url, buyer.key).bid(auction, 6, 10))
        restored.finish(auction)
        assert len(restored.operator.items("/contracts")) == 1
        for name, path in (("record", f"/auctions/{auction}/record"), ("keys", "/signing-keys")):
            (tmp_path / name).write_text(json.dumps(ok(restored.operator.get(path))))
    verified = run_here("verify", tmp_path / "record", "--key", tmp_path / "keys", "--signed-receipt", signed)
    assert (verified.exit_code, "Signed with a key that you gave" in verified.stdout) == (0, True)

    with (second / "secret.key").open("a") as file:
        file.write(key)
    with serve(second, **SENDING) as server:
        assert (secrets.state(server), secrets.deliver(server)) == ((True, 0, 0), None)


def test_key_that_is_too_short_stops_the_start_and_is_not_shown(tmp_path):
    refused = run_here("serve", "--data", tmp_path, secret_key="hunter2")
    assert (refused.exit_code, "at least 32" in refused.stderr, "hunter2" in refused.stderr) == (2, True, False)
    (tmp_path / "secret.key").write_text("")
    refused = run_marketday("serve", "--data", tmp_path, "--port", 0)
    assert (refused.returncode, "holds no whole key" in refused.stderr) == (2, True)
