"""Which addresses a webhook may reach. A trader chooses the URL, but the request leaves from inside our network."""

from collections.abc import Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from typing import Annotated

from pydantic import AfterValidator, Field
from yarl import URL

from marketday.clearing.faults import Fault, invalid
from marketday.languages.phrase import Phrase

Networks = Sequence[IPv4Network | IPv6Network]

_IPV6_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
# What `is_global` lets through in one version of Python or another: protocol assignments, tunnels to an IPv4
# address of the sender's choice, documentation, and Azure's host services.
_ALSO_INTERNAL = [
    ip_network(network)
    for network in ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "2002::/16", "3fff::/20", "168.63.129.16/32")
]


def may_reach(host_address: str, allowed: Networks) -> bool:
    """Whether an IP address is on the public internet, or in a network that the server's settings allow."""
    address = _unwrapped(ip_address(host_address))
    if any(address in network for network in allowed):
        return True
    if address.version == 6 and address not in _IPV6_UNICAST:
        return False
    return address.is_global and not address.is_multicast and not any(address in net for net in _ALSO_INTERNAL)


def _unwrapped(address: IPv4Address | IPv6Address) -> IPv4Address | IPv6Address:
    """An IPv6 address that stands for an IPv4 one is judged as that."""
    if isinstance(address, IPv4Address):
        return address
    return IPv4Address(address.packed[-4:]) if address in _NAT64 else address.ipv4_mapped or address


def refuse_if_plainly_internal(url: str, allowed: Networks) -> None:
    """A courtesy to whoever types the URL. A name can point anywhere later, so the real check is at each connection."""
    try:
        reachable = may_reach(URL(url).raw_host or "", allowed)
    except ValueError:
        return
    if not reachable:
        raise Fault("address_refused", Phrase("This address is not on the public internet. Give one that is."), "url")


def _target(text: str) -> str:
    """Read with the parser that will send to it, so that the two cannot disagree."""
    try:
        url = URL(text)
        sound = url.scheme in ("http", "https") and url.host and url.port and text.isprintable() and " " not in text
    except (ValueError, IndexError):
        sound = False
    if not sound:
        raise invalid("invalid_url", Phrase("Give a whole URL, such as https://example.com/hooks/marketday."))
    if url.user or url.password:
        raise invalid("invalid_url", Phrase("Leave the user and password out. Check the signature instead."))
    return text


Target = Annotated[str, Field(max_length=2000), AfterValidator(_target)]
