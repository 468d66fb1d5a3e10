"""A server's settings, read from `MARKETDAY_*` environment variables."""

from ipaddress import IPv4Network, IPv6Network
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator
from pydantic_core import PydanticCustomError
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


def _split_at_commas(value: object) -> object:
    return [item.strip() for item in value.split(",")] if isinstance(value, str) else value


SHORTEST_SECRET_KEY = 32

_COMMAS = BeforeValidator(_split_at_commas)
_Wait = Annotated[float, Field(ge=0, le=7 * 86400)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="MARKETDAY_", env_ignore_empty=True, frozen=True)

    database_url: str | None = Field(default=None, repr=False)
    """An external Postgres. Without it the server runs its own."""
    secret_key: str | None = Field(default=None, repr=False)
    """Encrypts the secrets in the database. Earlier keys may follow it, after commas."""
    public_url: str | None = Field(default=None, pattern=r"^https?://[^/\s]+/?$")
    """Where users reach the server, for links. Without it, links use the address that the request came to."""
    solver_seconds: float = Field(default=60, ge=0, le=3600)
    """The time that a solver has for one round, unless an operator retries with more."""
    clearing_grace_seconds: float = Field(default=180, gt=0)
    """A clearing that takes this much more than twice its solver's time is ended by force, and its auction halts."""
    clearing_processes: int = Field(default=4, ge=1, le=256)
    """How many rounds one worker clears at once."""
    log_level: Literal["info", "warning", "error"] = "info"
    key_requests_per_second: int = Field(default=1000, ge=0)
    """What all of a trader's keys may send to one server process, averaged over five seconds. 0 for no limit."""
    max_streams: int = Field(default=10_000, ge=1)
    """WebSocket streams open at once on one server process."""
    max_streams_per_caller: int = Field(default=200, ge=1)
    """The same, for one trader's keys together, its users together, or one staff key or sign-in."""

    mail_from: str | None = Field(default=None, pattern=r"^[^\r\n]+@[^\r\n]+$")
    smtp_host: str | None = None
    """Without it, no e-mail is sent."""
    smtp_port: int | None = Field(default=None, ge=1, le=65535)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_username: str | None = None
    smtp_password: str | None = Field(default=None, repr=False)

    send_webhooks: bool = True
    """False keeps a copy of an exchange, or one under test, from calling anyone."""
    webhook_allowed_networks: Annotated[tuple[IPv4Network | IPv6Network, ...], NoDecode, _COMMAS] = ()
    """Internal networks that webhooks may reach all the same."""
    webhook_retry_seconds: Annotated[tuple[_Wait, ...], NoDecode, _COMMAS] = (5, 60, 300, 1800, 7200, 21600, 86400)
    """The wait before each further attempt at a delivery."""

    @property
    def sends_mail(self) -> bool:
        return self.smtp_host is not None

    @field_validator("secret_key")
    @classmethod
    def _keys_cannot_be_guessed(cls, keys: str | None) -> str | None:
        if keys and any(len(key.strip()) < SHORTEST_SECRET_KEY for key in keys.split(",")):
            raise PydanticCustomError(
                "short_secret_key", "Give at least 32 random characters, as `openssl rand -hex 32` makes"
            )
        return keys

    @field_validator("smtp_host")
    @classmethod
    def _mail_has_what_it_needs(cls, host: str | None, info: ValidationInfo) -> str | None:
        """A mailed link never takes its host from a request, as whoever asks for the mail could choose that."""
        if host and not (info.data.get("public_url") and info.data.get("mail_from")):
            raise PydanticCustomError(
                "mail_unready", "To send e-mail, set MARKETDAY_PUBLIC_URL and MARKETDAY_MAIL_FROM"
            )
        return host
