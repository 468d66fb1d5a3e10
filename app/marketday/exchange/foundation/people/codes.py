"""Checking a second factor's six-digit codes (TOTP) and recovery codes: each works once, and guessing soon stops."""

import hashlib
import math
import secrets
from datetime import datetime, timedelta
from typing import Annotated
from uuid import UUID

from pydantic import BeforeValidator, Field
from pyotp import TOTP
from pyotp.exceptions import OTPVerificationError
from sqlalchemy import func, select, update

from marketday.clearing.faults import Fault
from marketday.db.connection import Database
from marketday.db.paging import AnyRow
from marketday.db.tables.safeguards import second_factors
from marketday.exchange.foundation.refusals import Conflict, throttled
from marketday.exchange.foundation.vault import process_vault
from marketday.languages.phrase import Phrase

FREE_MISSES = 5
_FIRST_BAR = timedelta(minutes=1)
_MOST_DOUBLINGS = 10
_RECOVERY_CODES = 10
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def _without_spaces(text: object) -> object:
    return "".join(text.split()) if isinstance(text, str) else text


Code = Annotated[str, Field(max_length=20), BeforeValidator(_without_spaces)]


def new_recovery_codes() -> list[str]:
    """Each has 79 bits, so a plain hash of it cannot be searched."""
    groups = ["".join(secrets.choice(_UNMISTAKABLE) for _ in range(4)) for _ in range(4 * _RECOVERY_CODES)]
    return ["-".join(groups[start : start + 4]) for start in range(0, len(groups), 4)]


def recovery_hash(code: str) -> bytes:
    return hashlib.sha256(code.lower().replace("-", "").encode(errors="replace")).digest()


async def spend_code(database: Database, user_id: UUID, code: str, refusal: type[Fault] = Fault) -> str:
    """Use a code up, and give the stored secret of its factor. A miss is committed before it is refused."""
    own = second_factors.c.user_id == user_id
    async with database.transaction() as connection:
        query = select(second_factors, func.clock_timestamp().label("now")).where(own).with_for_update()
        if (factor := (await connection.execute(query)).first()) is None:
            raise Conflict("no_second_factor", Phrase("No second factor is set up. Start again."))
        if factor.barred_until and factor.barred_until > factor.now:
            seconds = math.ceil((factor.barred_until - factor.now).total_seconds())
            detail = Phrase("Too many wrong codes. Wait {count} seconds.", count=seconds)
            raise throttled("too_many_attempts", detail, seconds)
        secret = process_vault().decrypt(factor.secret)
        spent = _spent(code, factor, secret)
        await connection.execute(update(second_factors).where(own).values(spent or _after_a_miss(factor)))
    if not spent and secret is None:
        detail = Phrase("The exchange can no longer check your app's codes. Enter a recovery code, or ask an operator.")
        raise refusal("second_factor_unreadable", detail, "code")
    if not spent:
        detail = Phrase("This code is wrong or has been used. Enter the next that your app shows.")
        raise refusal("wrong_code", detail, "code")
    return str(factor.secret)


def _spent(code: str, factor: AnyRow, secret: str | None) -> dict[str, object] | None:
    """What using the code changes, or None if it is wrong. A recovery code cannot confirm a new factor."""
    if factor.confirmed_at and (used := recovery_hash(code)) in factor.recovery_hashes:
        return {"recovery_hashes": [each for each in factor.recovery_hashes if each != used], "misses": 0}
    step = _step_of(code, secret, factor.now) if secret else 0
    return {"last_step": step, "misses": 0} if step > factor.last_step else None


def _step_of(code: str, secret: str, now: datetime) -> int:
    """The 30-second step that the code is for, or 0. A phone's clock may be one step out."""
    if not (code.isascii() and code.isdigit()):
        return 0
    try:
        return TOTP(secret).verify_and_get_timecode(code, for_time=now, valid_window=1)
    except OTPVerificationError:
        return 0


def _after_a_miss(factor: AnyRow) -> dict[str, object]:
    """Only someone with the password gets this far, so a rival cannot use the bar to lock a trader out."""
    misses = factor.misses + 1
    if misses < FREE_MISSES:
        return {"misses": misses}
    return {"misses": misses, "barred_until": factor.now + _FIRST_BAR * 2 ** min(misses - FREE_MISSES, _MOST_DOUBLINGS)}
