"""The socket on which a command takes connections."""

import resource
import socket

from marketday.cli.failure import fail

_UNTAKEN_DATA_SECONDS = 15


def listen_on(host: str, port: int) -> tuple[socket.socket, str]:
    """A bound socket and its URL. Bound first, so that a port in use is found before Postgres starts."""
    _allow_many_connections()
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=2048
        )
    except OSError as error:
        fail(f"Cannot listen on {host} port {port}: {error.strerror}. Choose another with --port or --host.")
    if hasattr(socket, "TCP_USER_TIMEOUT"):  # Closing waits for unsent data, so a deaf client would keep its socket.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, _UNTAKEN_DATA_SECONDS * 1000)
    shown = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return listener, f"http://{shown}:{listener.getsockname()[1]}"


def _allow_many_connections() -> None:
    """Each needs a file descriptor, and a process usually starts with leave for only 1,024."""
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
