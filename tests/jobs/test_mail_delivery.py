"""What is tried again, under which Message-ID, and to which form of an address."""

import pytest

from marketday.exchange.aftermath.notices.letters import Letter
from marketday.jobs.smtp import send_letter
from marketday.settings import Settings
from tests.harness.coroutines import run_coroutine
from tests.harness.exchange import ok
from tests.harness.outside import MailServer
from tests.harness.people import id_of
from tests.harness.processes import wait_until
from tests.jobs.test_mailed_resets import ask_for_link
from tests.jobs.test_notices import trade


def send(server, address, **settings):
    run_coroutine(send_letter(Settings(**server.settings | settings), address, Letter("Sold", "120 crates")))


def test_deferred_message_keeps_its_id_and_a_refused_one_is_not_sent_again(
    exchange, clock, mail, market, grower, procurer
):
    deferred, refused = exchange.user(trader=grower), exchange.user(trader=procurer)
    mail.refusals_of_data |= {deferred.email: ["451 Later"], refused.email: ["554 Looks like spam"]}
    trade(exchange, market, grower, procurer)
    [notice] = clock.advance_until(lambda: mail.sent_to(deferred))
    wait_until(lambda: not exchange.sql("SELECT 1 FROM pgqueuer WHERE payload = $1", id_of(refused).encode()))
    assert mail.sent_to(refused) == []

    mail.refusals_of_data[deferred.email] = ["451 Later"]
    ok(ask_for_link(exchange, deferred.email))
    [reset] = clock.advance_until(lambda: mail.sent_to(deferred)[1:])
    assert mail.refused_ids[deferred.email] == [notice["Message-ID"], reset["Message-ID"]]
    assert len({notice["Message-ID"], reset["Message-ID"], *mail.refused_ids[refused.email]}) == 3


def test_domains_go_in_their_ascii_form():
    ours = {"mail_from": "Viña <avisos@straße.example>", "public_url": "https://viñedo.example"}
    with MailServer(enable_SMTPUTF8=False) as server:
        send(server, "ana@viñedo.example", **ours)
    [(recipients, message)] = server.messages
    assert recipients == [message["To"]] == ["ana@xn--viedo-pta.example"]
    assert message["From"] == "Viña <avisos@xn--strae-oqa.example>"
    assert message["Message-ID"].endswith("@xn--viedo-pta.example>")


@pytest.mark.parametrize("address", ["begoña@sample.example", "ana@ñ..example"])
def test_address_that_the_server_can_never_take_is_not_tried_again(address):
    with MailServer(enable_SMTPUTF8=False) as server:
        send(server, address)
    assert server.messages == []


def test_mailbox_with_an_accent_is_reached_through_a_server_that_can():
    with MailServer() as server:
        send(server, "begoña@sample.example")
    assert [recipients for recipients, _ in server.messages] == [["begoña@sample.example"]]
