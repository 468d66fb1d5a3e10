"""Reading a database URL in libpq's form.

asyncpg knows some of libpq's parameters, and takes any other for a setting of the server. Here each of those is
honoured, or refused by name.
"""

import os
import socket
import ssl
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

CONNECT_SECONDS = 5
EXAMPLE = "Give a URL such as postgresql://USER@HOST:5432/DATABASE."

_FOR_THE_DRIVER = {
    *("host", "port", "dbname", "database", "user", "password", "passfile", "service", "options"),
    *("sslmode", "sslcert", "sslkey", "sslrootcert", "sslnegotiation", "sslcrl", "sslpassword"),
    *("ssl_min_protocol_version", "ssl_max_protocol_version", "target_session_attrs", "krbsrvname", "gsslib"),
}
_ONLY_VALUES = {  # With these values, a parameter asks for nothing that is not done anyway.
    "client_encoding": ("utf8", "utf-8", "auto"),
    "gssdelegation": ("0",),
    "gssencmode": ("disable", "prefer"),
    "load_balance_hosts": ("disable", "random"),
    "max_protocol_version": ("3.0", "3.2", "latest"),
    "min_protocol_version": ("3.0",),
    "replication": ("0", "false", "off", "no"),
    "sslcertmode": ("allow",),
    "sslcompression": ("0",),
    "sslsni": ("1",),
}
_UNSUPPORTED = {
    *("hostaddr", "require_auth", "requirepeer", "sslcrldir", "sslkeylogfile", "scram_client_key", "scram_server_key"),
    *("oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"),
}
_VARIABLES = {
    "channel_binding": "PGCHANNELBINDING",
    "connect_timeout": "PGCONNECT_TIMEOUT",
    "gssencmode": "PGGSSENCMODE",
    "require_auth": "PGREQUIREAUTH",
    "requirepeer": "PGREQUIREPEER",
    "sslcertmode": "PGSSLCERTMODE",
    "sslcrldir": "PGSSLCRLDIR",
    "sslmode": "PGSSLMODE",
    "sslrootcert": "PGSSLROOTCERT",
    "target_session_attrs": "PGTARGETSESSIONATTRS",
}
_TCP_OPTIONS = {  # Each with its default and its greatest value. Keepalives keep a firewall from dropping the idle.
    "keepalives_idle": ("TCP_KEEPIDLE", 15, 32767),
    "keepalives_interval": ("TCP_KEEPINTVL", 5, 32767),
    "keepalives_count": ("TCP_KEEPCNT", 3, 127),
    "tcp_user_timeout": ("TCP_USER_TIMEOUT", 0, 2**31 - 1),
}


class BadDatabaseUrl(Exception):
    """The message says what to change, and quotes no value, as one could be part of a password."""


@dataclass(frozen=True, repr=False)
class DatabaseUrl:
    for_each_host: tuple[str, ...]
    """URLs that the driver understands."""
    connect_seconds: float
    socket_options: tuple[tuple[int, int, int], ...]
    application_name: str
    server_settings: dict[str, str]
    warnings: tuple[str, ...]
    """Where something else is done than the URL asks for."""


def read_url(url: str) -> DatabaseUrl:
    base, _, query = url.partition("?")
    if not base.startswith(("postgresql://", "postgres://")):
        raise BadDatabaseUrl(EXAMPLE)
    try:
        given = dict(parse_qsl(query, strict_parsing=bool(query)))
    except ValueError:
        raise BadDatabaseUrl(EXAMPLE) from None
    parameters = {name: value for name, variable in _VARIABLES.items() if (value := os.environ.get(variable))} | given
    _refuse_unsupported(parameters)
    warnings = _settle_tls(parameters)
    if not (connect_seconds := _take_number(parameters, "connect_timeout", CONNECT_SECONDS, 3600)):
        warnings.append(f"connect_timeout=0 would let an order wait for ever, so {CONNECT_SECONDS} s is used.")
    socket_options = _take_socket_options(parameters)
    name = parameters.pop("application_name", parameters.pop("fallback_application_name", ""))
    for_driver = {key: parameters.pop(key) for key in sorted(_FOR_THE_DRIVER & parameters.keys())}
    return DatabaseUrl(
        _for_each_host(base, for_driver),
        connect_seconds or CONNECT_SECONDS,
        socket_options,
        name,
        parameters,
        tuple(warnings),
    )


def _refuse_unsupported(parameters: dict[str, str]) -> None:
    if unsupported := sorted(_UNSUPPORTED & parameters.keys()):
        raise BadDatabaseUrl(f"Marketday's driver does not support {unsupported[0]}. Leave it out.")
    for name, values in _ONLY_VALUES.items():
        if parameters.pop(name, values[0]).lower() not in values:
            raise BadDatabaseUrl(f"Marketday's driver supports {name} only as {' or '.join(values)}.")
    if parameters.pop("pgbouncer", "false") != "false":
        raise BadDatabaseUrl("pgbouncer=true marks a pooler in transaction mode. Use the direct or session-mode URL.")


def _settle_tls(parameters: dict[str, str]) -> list[str]:
    """Channel binding guards against a false server. asyncpg has none, so the certificate has to do that job."""
    warnings = []
    older_spellings = {parameters.pop("ssl", "false"), parameters.pop("requiressl", "0")}
    if older_spellings - {"false", "0"} and not parameters.get("sslmode", "").startswith("verify"):
        parameters["sslmode"] = "require"
    binding = parameters.pop("channel_binding", "prefer")
    if binding not in ("disable", "prefer", "require"):
        raise BadDatabaseUrl("Give channel_binding as disable, prefer or require.")
    if binding == "require":
        if parameters.get("sslmode") == "disable":
            raise BadDatabaseUrl("channel_binding=require needs TLS, which sslmode=disable turns off.")
        warnings.append(
            "The database's URL has channel_binding=require, which Marketday's driver cannot do. "
            "In its place, the server's certificate and name are checked, as with sslmode=verify-full."
        )
    if binding == "require" or parameters.get("sslrootcert") == "system":
        parameters["sslmode"] = "verify-full"
    if binding == "require" and not Path(os.environ.get("HOME", "/"), ".postgresql/root.crt").is_file():
        parameters.setdefault("sslrootcert", "system")
    if parameters.get("sslrootcert") == "system":
        if not (authorities := ssl.get_default_verify_paths().cafile):
            raise BadDatabaseUrl("This machine has no file of trusted certificates. Name one with sslrootcert.")
        parameters["sslrootcert"] = authorities
    return warnings


def _take_socket_options(parameters: dict[str, str]) -> tuple[tuple[int, int, int], ...]:
    options = [(socket.SOL_SOCKET, socket.SO_KEEPALIVE, _take_number(parameters, "keepalives", 1, 1))]
    for name, (option, default, most) in _TCP_OPTIONS.items():
        if value := _take_number(parameters, name, default, most):  # 0 asks for the system's own value.
            options.append((socket.IPPROTO_TCP, getattr(socket, option), value))
    return tuple(options)


def _take_number(parameters: dict[str, str], name: str, default: int, most: int) -> int:
    text = parameters.pop(name, str(default))
    if not (text.isdecimal() and int(text) <= most):
        raise BadDatabaseUrl(f"Give {name} as a whole number from 0 to {most}.")
    return int(text)


def _for_each_host(base: str, parameters: dict[str, str]) -> tuple[str, ...]:
    """The driver would try several hosts under one time limit, which a silent first host uses up."""
    scheme, _, rest = base.partition("://")
    authority, slash, database = rest.partition("/")
    user, at, hosts = authority.rpartition("@")
    listed = (hosts or parameters.get("host", "")).split(",")
    ports = parameters.get("port", "").split(",")
    if len(listed) == 1 or len(ports) not in (1, len(listed)):
        return (f"{base}?{urlencode(parameters)}",)
    if parameters.get("target_session_attrs", "any") == "any":
        parameters = parameters | {"target_session_attrs": "read-write"}
    urls = []
    for place, host in enumerate(listed):
        own = parameters | {"host": "" if hosts else host, "port": ports[place % len(ports)]}
        query = urlencode({name: value for name, value in own.items() if value})
        urls.append(f"{scheme}://{user}{at}{host if hosts else ''}{slash}{database}?{query}")
    return tuple(urls)
