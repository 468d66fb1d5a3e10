"""Where a webhook may go. The addresses here are only judged; nothing but our own receiver is ever called."""

import uuid
from ipaddress import ip_network

import pytest

from marketday.exchange.aftermath.webhooks.guard import may_reach
from marketday.exchange.aftermath.webhooks.sending import Parcel
from marketday.jobs.posting import guarded_session, post
from tests.harness.coroutines import run_coroutine
from tests.harness.exchange import refusal
from tests.harness.outside import Receiver

# From IANA's registries of special-purpose addresses.
INTERNAL = """
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 100.127.255.254 127.0.0.1 127.255.255.254 169.254.0.1 169.254.169.254
    172.16.0.1 172.31.255.254 192.0.0.192 192.0.2.1 192.168.0.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 fe80::1 fe80::1%eth0 fec0::1 fc00::1 fd00::254 ff02::1 ff0e::1 2001:db8::1
    ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:7f00:1::1 2001::1
"""
PUBLIC = "9.255.255.255 11.0.0.0 100.128.0.0 172.15.255.255 172.32.0.0 2600::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1"


def test_only_the_public_internet_is_reached():
    assert [address for address in INTERNAL.split() if may_reach(address, [])] == []
    assert [address for address in PUBLIC.split() if not may_reach(address, [])] == []


def test_settings_open_the_networks_named_and_no_other():
    addresses = ["10.1.2.3", "::ffff:10.1.2.3", "fd00::1", "10.2.0.1", "127.0.0.1", "fd01::1"]
    allowed = [ip_network("10.1.0.0/16"), ip_network("fd00::/16")]
    assert [may_reach(address, allowed) for address in addresses] == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("allowed", "outcome", "connections"),
    [([], (None, "address_refused"), 0), ([ip_network("127.0.0.1/32")], (204, None), 1)],
)
def test_address_is_judged_when_connecting(allowed, outcome, connections):
    async def send(url):
        async with guarded_session(allowed) as session:
            return await post(session, Parcel(uuid.uuid4(), url, "{}", ["whsec_c2FtcGxl"], 0))

    with Receiver() as receiver:
        assert run_coroutine(send(receiver.url)) == outcome
        assert receiver.connections == connections


def test_by_default_a_loopback_url_is_refused_when_typed(grower):
    with Receiver() as receiver:
        assert refusal(grower.post("/webhooks", json={"url": receiver.url})) == (422, "address_refused", "url")
