"""These tests share a server of their own, which sends mail and webhooks to loopback."""

import pytest
import trustme

from tests.harness.clock import install_clock
from tests.harness.exchange import Exchange
from tests.harness.outside import MailServer, Receiver
from tests.harness.processes import WITH_CHEAP_PASSWORDS, serve


@pytest.fixture(scope="session")
def mail():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="session")
def certificates(tmp_path_factory):
    """A certificate authority of our own, and its file."""
    authority, path = trustme.CA(), tmp_path_factory.mktemp("authority") / "trusted.pem"
    authority.cert_pem.write_to_path(path)
    return authority, path


@pytest.fixture
def authority(certificates, monkeypatch):
    """This process trusts it for one test. The server always does."""
    monkeypatch.setenv("SSL_CERT_FILE", str(certificates[1]))
    return certificates[0]


@pytest.fixture(scope="session")
def exchange(tmp_path_factory, mail, certificates):
    data = tmp_path_factory.mktemp("outreach")
    install_clock(data)
    webhooks = {"send_webhooks": True, "webhook_allowed_networks": "127.0.0.1/32", "webhook_retry_seconds": "60, 240"}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SSL_CERT_FILE", str(certificates[1]))
        server = serve(data, command=WITH_CHEAP_PASSWORDS, **mail.settings, **webhooks)
    with server:
        yield Exchange(server, data)


@pytest.fixture
def receiver(exchange):
    with Receiver() as receiver:
        yield receiver
        exchange.sql("DELETE FROM webhooks")  # While the port is still ours.
