"""Which notices a user wants, and how. The defaults stay quiet in a market that runs all day."""

from datetime import timedelta
from typing import Annotated, Literal, get_args
from uuid import UUID

from pydantic import AfterValidator, ConfigDict, Field, StrictBool
from sqlalchemy import select

from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.db.statements import upsert
from marketday.db.tables.notices import notice_choices
from marketday.languages.offered import Language

Kind = Literal[
    "round_open", "closing_soon", "result", "contract", "halted", "dispute", "lapsed", "delivery", "invoice", "annulled"
]
Kinds = Annotated[list[Kind], Field(max_length=20), AfterValidator(lambda kinds: list(dict.fromkeys(kinds)))]

FLEETING: tuple[Kind, ...] = ("round_open", "closing_soon")
"""These are withdrawn when their round closes."""
GATHERED: tuple[Kind, ...] = ("result", "contract", "delivery")
"""These can wait, and share an e-mail."""
SHORT_ROUND = timedelta(hours=4)


class NoticeChoices(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    in_app: Kinds = Field(default=list(get_args(Kind)))
    by_email: Kinds = Field(
        default=["closing_soon", "contract", "halted", "dispute", "lapsed", "delivery", "invoice", "annulled"]
    )
    email_short_rounds: StrictBool = False
    """Whether `round_open` and `closing_soon` are also mailed for rounds of under four hours."""
    gather_minutes: Annotated[int, Field(ge=0, le=1440, strict=True)] = 240
    """The least time between e-mails of results, contracts and deliveries. Those that come sooner are sent together."""
    language: Language = "en"
    """Of e-mails."""

    def mails(self, kind: Kind, round_length: timedelta) -> bool:
        too_often = kind in FLEETING and round_length < SHORT_ROUND and not self.email_short_rounds
        return kind in self.by_email and not too_often


async def read_choices(connection: Connection, user_id: UUID) -> NoticeChoices:
    stored = await connection.scalar(select(notice_choices.c.choices).where(notice_choices.c.user_id == user_id))
    return NoticeChoices.model_validate(stored or {})


async def store_choices(connection: Connection, user_id: UUID, choices: NoticeChoices) -> None:
    await connection.execute(upsert(notice_choices).values(user_id=user_id, choices=choices.model_dump(mode="json")))
