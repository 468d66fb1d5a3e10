"""One attempt at a webhook delivery: signed, to a permitted address only, and with no redirect followed."""

import socket
from datetime import UTC, datetime

import aiohttp
from standardwebhooks import Webhook

from marketday.exchange.aftermath.webhooks.guard import Networks, may_reach
from marketday.exchange.aftermath.webhooks.sending import Outcome, Parcel

TIMEOUT_SECONDS = 15


class _AddressRefused(OSError):
    """An OSError, so that the client goes on to a host's other addresses."""


def guarded_session(allowed: Networks) -> aiohttp.ClientSession:
    """Each socket is made for one resolved address, and checked then. So no later look-up can change the answer."""

    def open_socket(target: aiohttp.AddrInfoType) -> socket.socket:
        family, kind, protocol, _, address = target
        if not may_reach(str(address[0]), allowed):
            raise _AddressRefused
        return socket.socket(family, kind, protocol)

    return aiohttp.ClientSession(
        connector=aiohttp.TCPConnector(socket_factory=open_socket),
        timeout=aiohttp.ClientTimeout(total=TIMEOUT_SECONDS),
        cookie_jar=aiohttp.DummyCookieJar(),
        auto_decompress=False,
        trust_env=False,  # Through a proxy, the address checked would be the proxy's.
    )


async def post(session: aiohttp.ClientSession, parcel: Parcel) -> Outcome:
    """The answer's body is never read, so a webhook cannot be used to fetch anything."""
    if not parcel.secrets:
        return Outcome(None, "secret_unreadable")
    try:
        async with session.post(
            parcel.url, data=parcel.body.encode(), headers=_headers(parcel), allow_redirects=False
        ) as response:
            status = response.status
    except TimeoutError:
        return Outcome(None, "timed_out")
    except aiohttp.ClientSSLError:
        return Outcome(None, "tls_failed")
    except (aiohttp.ClientError, OSError, ValueError) as error:
        return Outcome(None, "address_refused" if isinstance(error.__cause__, _AddressRefused) else "unreachable")
    if 200 <= status < 300:
        return Outcome(status, None)
    return Outcome(status, "redirected" if 300 <= status < 400 else "bad_status")


def _headers(parcel: Parcel) -> dict[str, str]:
    now = datetime.now(UTC)
    signatures = (Webhook(secret).sign(str(parcel.id), now, parcel.body) for secret in parcel.secrets)
    return {
        "content-type": "application/json",
        "user-agent": "Marketday",
        "webhook-id": str(parcel.id),
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }
