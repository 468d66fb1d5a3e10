"""A server's settings, read from `MARKETDAY_*` environment variables."""

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="MARKETDAY_", env_ignore_empty=True, frozen=True)

    database_url: str | None = Field(default=None, repr=False)
    """An external Postgres. Without it the server runs its own."""
    public_url: str | None = Field(default=None, pattern=r"^https?://[^/\s]+/?$")
    """Where users reach the server, for links. Without it, links use the address that the request came to."""
    solver_seconds: float = Field(default=60, ge=0, le=3600)
    """The time that a solver has for one round, unless an operator retries with more."""
