"""Setting up and taking away a user's second factor."""

from uuid import UUID

import pyotp
import segno
from sqlalchemy import delete, func, select, update
from sqlalchemy.dialects.postgresql import insert

from marketday.db.connection import Connection, Database
from marketday.db.signals import signal
from marketday.db.tables.people import sign_ins
from marketday.db.tables.safeguards import second_factors
from marketday.exchange.foundation.callers import Caller, access_topic
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.codes import new_recovery_codes, recovery_hash, spend_code
from marketday.exchange.foundation.people.sign_ins import end_sign_ins
from marketday.exchange.foundation.people.users import User
from marketday.exchange.foundation.refusals import Conflict, Forbidden
from marketday.exchange.foundation.vault import process_vault
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase


class RecoveryCodes(View):
    recovery_codes: list[str]
    """Each stands in once for a code of the app. They cannot be shown again."""


class Enrolment(RecoveryCodes):
    """Three forms of one secret, for an authenticator app. They cannot be shown again."""

    secret: str
    uri: str
    qr_code: str
    """A `data:` URL of an image."""


async def begin(connection: Connection, user: User) -> Enrolment:
    """The factor counts only once a code has confirmed it, so a failed scan locks nobody out."""
    secret, codes = pyotp.random_base32(), new_recovery_codes()
    fresh = {"secret": process_vault().encrypt(secret), "recovery_hashes": list(map(recovery_hash, codes))}
    stored = await connection.execute(
        insert(second_factors)
        .values(user_id=user.id, **fresh)
        .on_conflict_do_update(
            constraint=second_factors.primary_key,
            set_=fresh | {"last_step": 0},
            where=second_factors.c.confirmed_at.is_(None),
        )
    )
    if not stored.rowcount:
        raise Conflict("has_second_factor", Phrase("You already have a second factor. Remove it first."))
    uri = pyotp.TOTP(secret).provisioning_uri(user.email, issuer_name="Marketday")
    qr_code = segno.make_qr(uri).svg_data_uri(scale=4, light="#fff")
    return Enrolment(secret=secret, uri=uri, qr_code=qr_code, recovery_codes=codes)


async def replace_recovery_codes(connection: Connection, user_id: UUID) -> RecoveryCodes:
    codes, own = new_recovery_codes(), update(second_factors).where(second_factors.c.user_id == user_id)
    await connection.execute(own.values(recovery_hashes=list(map(recovery_hash, codes))))
    return RecoveryCodes(recovery_codes=codes)


async def count_recovery_codes(connection: Connection, user_id: UUID) -> int:
    own = (second_factors.c.user_id == user_id) & second_factors.c.confirmed_at.is_not(None)
    return await connection.scalar(select(func.cardinality(second_factors.c.recovery_hashes)).where(own)) or 0


async def confirm(database: Database, user_id: UUID, code: str, keep: Caller) -> None:
    """Ends the user's other sign-ins, which were made without it."""
    secret = await spend_code(database, user_id, code)
    async with database.transaction() as connection:
        proven = update(second_factors).where(second_factors.c.user_id == user_id, second_factors.c.secret == secret)
        if not (await connection.execute(proven.values(confirmed_at=func.now()))).rowcount:
            raise Conflict("no_second_factor", Phrase("The set-up was started again elsewhere. Start again."))
        await end_sign_ins(connection, sign_ins.c.user_id == user_id, keep=keep)


async def remove(connection: Connection, user_id: UUID) -> None:
    await connection.execute(delete(second_factors).where(second_factors.c.user_id == user_id))
    await signal(connection, [access_topic(user_id)])


async def reset(connection: Connection, operator: Caller | None, user: User) -> None:
    """For a user who has lost their phone, on which they may still be signed in. None is the command line."""
    if operator and operator.user_id == user.id:
        detail = Phrase("Remove your own second factor with a code, or ask another operator.")
        raise Forbidden("own_second_factor", detail)
    await remove(connection, user.id)
    await end_sign_ins(connection, sign_ins.c.user_id == user.id)
    await record_action(connection, operator, "second_factor.reset", user.trader_id, **user.mention)
