"""These tests share a server of their own, which sends mail and webhooks to loopback."""

import pytest

from tests.harness.exchange import Exchange
from tests.harness.outside import MailServer, Receiver
from tests.harness.processes import serve


@pytest.fixture(scope="session")
def mail():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="session")
def exchange(tmp_path_factory, mail):
    data = tmp_path_factory.mktemp("outreach")
    webhooks = {"send_webhooks": True, "webhook_allowed_networks": "127.0.0.1/32", "webhook_retry_seconds": "0.1, 0.4"}
    with serve(data, **mail.settings, **webhooks) as server:
        yield Exchange(server, data)


@pytest.fixture
def receiver(exchange):
    with Receiver() as receiver:
        yield receiver
        exchange.sql("DELETE FROM webhooks")  # While the port is still ours.
