"""Who is asking."""

from dataclasses import dataclass
from typing import Literal
from uuid import UUID

Role = Literal["operator", "observer", "trader"]


@dataclass(frozen=True)
class Caller:
    """A signed-in user or an API key."""

    role: Role
    name: str
    credential_id: UUID
    """The sign-in or the key."""
    trader_id: UUID | None = None
    user_id: UUID | None = None
    """None for a key."""
    needs_second_factor: bool = False
    """An operator who must set one up before doing anything else."""
    read_only: bool = False
    """A key that sees all that its role does, and changes nothing."""

    @property
    def is_staff(self) -> bool:
        """Operators and observers, who may read the same."""
        return self.role != "trader"

    @property
    def counted_as(self) -> tuple[UUID, bool]:
        """Whose limits its requests use up. A trader's keys share one set, and its signed-in users another."""
        return self.trader_id or self.credential_id, self.user_id is None

    @property
    def signature(self) -> str:
        """How the record names this caller. The id is there because names can be shared."""
        return f"{self.name} (user {self.user_id})" if self.user_id else f"{self.name} (key {self.credential_id})"


def access_topic(subject_id: UUID) -> str:
    """Signalled when access changes for a credential, user, trader or market, so that its streams check again."""
    return f"access:{subject_id}"
