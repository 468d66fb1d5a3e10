"""Reset links by e-mail."""

import re

import pytest
from pydantic import ValidationError

from marketday.settings import Settings
from tests.harness.exchange import Client, ok
from tests.harness.outside import PUBLIC_URL
from tests.harness.people import id_of, token_of, try_sign_in
from tests.harness.processes import wait_until


def ask_for_link(exchange, address, **options):
    return Client(exchange.url).post("/password-resets", json={"email": address}, **options)


def test_mailed_link_is_at_the_public_url_whatever_the_host_header(exchange, mail):
    user = exchange.user("observer")
    ok(ask_for_link(exchange, user.email, headers={"Host": "evil.example", "X-Forwarded-Host": "evil.example"}))
    [message] = mail.wait_for(user)
    [link] = re.findall(r"http\S+", message.get_content())
    assert link.startswith(f"{PUBLIC_URL}/reset#")
    assert "evil" not in message.as_string()
    ok(user.post("/password-resets/complete", json={"token": token_of(link), "new_password": "a wholly new one"}))
    ok(try_sign_in(user, "a wholly new one"))


def test_unknown_and_suspended_addresses_get_the_same_answer_and_no_mail(exchange, mail):
    suspended, unknown = exchange.user("observer"), Client(exchange.url)
    unknown.email = "nobody@sample.example"
    ok(exchange.operator.post(f"/users/{id_of(suspended)}/suspend"))
    assert [ask_for_link(exchange, user.email).status_code for user in (suspended, unknown)] == [204, 204]
    wait_until(lambda: not exchange.sql("SELECT 1 FROM pgqueuer WHERE entrypoint = 'mail_reset_link'"))
    assert mail.sent_to(suspended) + mail.sent_to(unknown) == []


def test_nobody_can_fill_a_mailbox_with_links(exchange):
    assert [ask_for_link(exchange, "target@sample.example").status_code for _ in range(4)] == [204, 204, 204, 429]


@pytest.mark.parametrize("missing", ["public_url", "mail_from"])
def test_server_will_not_mail_without_knowing_its_own_address(mail, missing):
    assert Settings(**mail.settings).sends_mail
    with pytest.raises(ValidationError, match=f"MARKETDAY_{missing.upper()}"):
        Settings(**mail.settings | {missing: None})
