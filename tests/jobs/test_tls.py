"""Mail and webhooks over TLS, with certificates from an authority that these tests make."""

import ssl

import aiosmtplib
import pytest
import trustme
from aiosmtpd.smtp import AuthResult

from marketday.exchange.aftermath.notices.letters import Letter
from marketday.jobs.smtp import send_letter
from marketday.settings import Settings
from tests.harness.coroutines import run_coroutine
from tests.harness.exchange import ok
from tests.harness.outside import MailServer, Receiver
from tests.jobs.test_webhooks import finished, is_signed, subscribe

ENCRYPTED = ("starttls", "tls")


def serving_as(host, authority):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(host).configure_cert(context)
    return context


@pytest.fixture(params=["another host", "an unknown authority"])
def impostor(request, authority):
    if request.param == "another host":
        return serving_as("elsewhere.example", authority)
    return serving_as("127.0.0.1", trustme.CA())


def mail_server(security, context):
    """It takes mail only after a login."""

    def check_login(_server, _session, _envelope, _mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"exchange", b"sample secret"))

    tls = {"tls_context": context} if security == "starttls" else {"ssl_context": context, "auth_require_tls": False}
    return MailServer(authenticator=check_login, auth_required=True, **tls)


def send(server, security):
    login = {"smtp_security": security, "smtp_username": "exchange", "smtp_password": "sample secret"}
    run_coroutine(send_letter(Settings(**server.settings | login), "ana@sample.example", Letter("Sold", "120 crates")))


@pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")
@pytest.mark.parametrize("security", ENCRYPTED)
def test_mail_goes_over_tls_after_a_login(authority, security):
    with mail_server(security, serving_as("127.0.0.1", authority)) as server:
        send(server, security)
    assert [(to, message["Subject"]) for to, message in server.messages] == [(["ana@sample.example"], "Sold")]


@pytest.mark.filterwarnings("ignore:Requiring AUTH")
@pytest.mark.parametrize("security", ENCRYPTED)
def test_mail_is_kept_from_a_server_with_the_wrong_certificate(impostor, security):
    with mail_server(security, impostor) as server, pytest.raises(OSError, match="CERTIFICATE_VERIFY_FAILED"):
        send(server, security)
    assert server.messages == []


def test_mail_never_falls_back_to_plain_text():
    with MailServer() as server, pytest.raises(aiosmtplib.SMTPException, match="STARTTLS"):
        send(server, "starttls")
    assert server.messages == []


def test_webhook_is_delivered_over_tls(exchange, authority, auction, grower):
    with Receiver(tls=serving_as("127.0.0.1", authority)) as receiver:
        webhook = subscribe(grower, receiver, "order.placed")
        ok(grower.ask(auction, 4, 1))
        assert [delivery["status"] for delivery in finished(grower, webhook)] == ["delivered"]
        ok(grower.delete(f"/webhooks/{webhook['id']}"))  # While the port is still ours.
    assert is_signed(receiver.requests[0], webhook["secret"])


def test_webhook_is_kept_from_a_receiver_with_the_wrong_certificate(exchange, clock, impostor, auction, grower):
    with Receiver(tls=impostor) as receiver:
        webhook = subscribe(grower, receiver, "order.placed")
        ok(grower.ask(auction, 4, 1))
        assert [delivery["failure"] for delivery in finished(grower, webhook, clock=clock)] == ["tls_failed"]
        ok(grower.delete(f"/webhooks/{webhook['id']}"))
    assert receiver.requests == []
