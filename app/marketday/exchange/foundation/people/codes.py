"""Checking the six-digit codes of a second factor (TOTP): each works once, and guessing soon stops."""

import math
from datetime import timedelta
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
from marketday.languages.phrase import Phrase

FREE_MISSES = 5
_FIRST_BAR = timedelta(minutes=1)
_MOST_DOUBLINGS = 10


def _without_spaces(text: object) -> object:
    return "".join(text.split()) if isinstance(text, str) else text


Code = Annotated[str, Field(max_length=20), BeforeValidator(_without_spaces)]


async def spend_code(database: Database, user_id: UUID, code: str, refusal: type[Fault] = Fault) -> str:
    """Use a code up, and give the secret that it came from. A miss is committed before it is refused."""
    own = second_factors.c.user_id == user_id
    async with database.transaction() as connection:
        query = select(second_factors, func.clock_timestamp().label("now")).where(own).with_for_update()
        if (factor := (await connection.execute(query)).first()) is None:
            raise Conflict("no_second_factor", Phrase("No second factor is set up. Start again."))
        if factor.barred_until and factor.barred_until > factor.now:
            seconds = math.ceil((factor.barred_until - factor.now).total_seconds())
            detail = Phrase("Too many wrong codes. Wait {count} seconds.", count=seconds)
            raise throttled("too_many_attempts", detail, seconds)
        step = _step_of(code, factor)
        outcome = {"last_step": step, "misses": 0} if step > factor.last_step else _after_a_miss(factor)
        await connection.execute(update(second_factors).where(own).values(outcome))
    if step <= factor.last_step:
        detail = Phrase("This code is wrong or has been used. Enter the next that your app shows.")
        raise refusal("wrong_code", detail, "code")
    return str(factor.secret)


def _step_of(code: str, factor: AnyRow) -> int:
    """The 30-second step that the code is for, or 0. A phone's clock may be one step out."""
    if not (code.isascii() and code.isdigit()):
        return 0
    try:
        return TOTP(factor.secret).verify_and_get_timecode(code, for_time=factor.now, valid_window=1)
    except OTPVerificationError:
        return 0


def _after_a_miss(factor: AnyRow) -> dict[str, object]:
    """Only someone with the password gets this far, so a rival cannot use the bar to lock a trader out."""
    misses = factor.misses + 1
    if misses < FREE_MISSES:
        return {"misses": misses}
    return {"misses": misses, "barred_until": factor.now + _FIRST_BAR * 2 ** min(misses - FREE_MISSES, _MOST_DOUBLINGS)}
