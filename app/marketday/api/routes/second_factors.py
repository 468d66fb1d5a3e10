"""Second factors: codes from an authenticator app."""

from uuid import UUID

from fastapi import Request

from marketday.api.access import Enrolling, Operator, SignedIn, address_of
from marketday.api.bodies import new_router
from marketday.api.services import Exchange
from marketday.clearing.values import Model
from marketday.exchange.foundation.people import second_factors
from marketday.exchange.foundation.people.codes import Code, spend_code
from marketday.exchange.foundation.people.passwords import GivenPassword
from marketday.exchange.foundation.people.second_factors import Enrolment, RecoveryCodes
from marketday.exchange.foundation.people.sign_ins import confirm_password
from marketday.exchange.foundation.people.users import find_user
from marketday.exchange.foundation.views import View

router = new_router("Second factors")


class PasswordProof(Model):
    password: GivenPassword


class CodeProof(Model):
    code: Code


class FullProof(PasswordProof, CodeProof):
    pass


class CodesLeft(View):
    left: int


@router.post("/me/second-factor", status_code=201)
async def begin_second_factor(proof: PasswordProof, me: Enrolling, request: Request, exchange: Exchange) -> Enrolment:
    await confirm_password(exchange.database, exchange.throttle, me.user_id, proof.password, address_of(request))
    async with exchange.database.transaction() as connection:
        return await second_factors.begin(connection, await find_user(connection, me.user_id))


@router.post("/me/second-factor/confirm", status_code=204)
async def confirm_second_factor(proof: CodeProof, me: Enrolling, exchange: Exchange) -> None:
    """From now on, signing in takes a code. Ends the user's other sign-ins."""
    await second_factors.confirm(exchange.database, me.user_id, proof.code, keep=me.caller)


@router.post("/me/second-factor/remove", status_code=204)
async def remove_second_factor(proof: FullProof, me: SignedIn, request: Request, exchange: Exchange) -> None:
    await confirm_password(exchange.database, exchange.throttle, me.user_id, proof.password, address_of(request))
    await spend_code(exchange.database, me.user_id, proof.code)
    async with exchange.database.transaction() as connection:
        await second_factors.remove(connection, me.user_id)


@router.get("/me/second-factor/recovery-codes")
async def count_recovery_codes(me: SignedIn, exchange: Exchange) -> CodesLeft:
    async with exchange.database.reading() as connection:
        return CodesLeft(left=await second_factors.count_recovery_codes(connection, me.user_id))


@router.post("/me/second-factor/recovery-codes", status_code=201)
async def replace_recovery_codes(proof: FullProof, me: SignedIn, request: Request, exchange: Exchange) -> RecoveryCodes:
    """The earlier ones stop working."""
    await confirm_password(exchange.database, exchange.throttle, me.user_id, proof.password, address_of(request))
    await spend_code(exchange.database, me.user_id, proof.code)
    async with exchange.database.transaction() as connection:
        return await second_factors.replace_recovery_codes(connection, me.user_id)


@router.delete("/users/{user_id}/second-factor", status_code=204)
async def reset_second_factor(user_id: UUID, operator: Operator, exchange: Exchange) -> None:
    """For another user who has lost theirs. Ends their sign-ins."""
    async with exchange.database.transaction() as connection:
        await second_factors.reset(connection, operator, await find_user(connection, user_id))
