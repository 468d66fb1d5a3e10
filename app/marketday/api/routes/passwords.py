"""Changing and resetting passwords."""

from uuid import UUID

from fastapi import Request

from marketday.api.access import Operator, SignedIn, address_of, check_origin, server_url
from marketday.api.bodies import new_router
from marketday.api.routes.users import IssuedLink, LinkToken
from marketday.api.services import Exchange
from marketday.clearing.values import Model
from marketday.db.queue import enqueue
from marketday.exchange.foundation.people import resets
from marketday.exchange.foundation.people.details import Email
from marketday.exchange.foundation.people.passwords import GivenPassword, Password
from marketday.exchange.foundation.people.sign_ins import confirm_password
from marketday.exchange.foundation.people.users import find_user
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase

router = new_router("Passwords")


class PasswordChange(Model):
    password: GivenPassword
    new_password: Password


class ResetRequest(Model):
    email: Email


class Reset(LinkToken):
    new_password: Password


class ResetOwner(View):
    email: str


@router.post("/me/password", status_code=204)
async def change_password(change: PasswordChange, me: SignedIn, request: Request, exchange: Exchange) -> None:
    """Ends the user's other sign-ins."""
    await confirm_password(exchange.database, exchange.throttle, me.user_id, change.password, address_of(request))
    async with exchange.database.transaction() as connection:
        await resets.change_password(connection, me.user_id, change.new_password, keep=me.caller)


@router.post("/users/{user_id}/password-reset", status_code=201)
async def make_reset_link(user_id: UUID, operator: Operator, request: Request, exchange: Exchange) -> IssuedLink:
    """A link for the operator to pass on. The user's trader can see in the log that it was made."""
    async with exchange.database.transaction() as connection:
        reset = await resets.hand_out_link(connection, operator, await find_user(connection, user_id))
    return IssuedLink(link=reset.link(server_url(request, exchange)), expires_at=reset.expires_at)


@router.post("/password-resets", status_code=204)
async def ask_for_reset_link(asked: ResetRequest, request: Request, exchange: Exchange) -> None:
    """Mails a link. The answer is the same, and as quick, whether or not the address is a user's."""
    check_origin(request, exchange)
    if not exchange.settings.sends_mail:
        raise Conflict("no_mail", Phrase("This exchange sends no e-mail. Ask an operator for a link."))
    exchange.throttle.count_reset_request(asked.email, address_of(request))
    async with exchange.database.transaction() as connection:
        await enqueue(connection, resets.MAIL_JOB, asked.email)


@router.post("/password-resets/look-up")
async def look_up_reset_link(link: LinkToken, exchange: Exchange) -> ResetOwner:
    async with exchange.database.reading() as connection:
        return ResetOwner.model_validate(await resets.owner_of_link(connection, link.token))


@router.post("/password-resets/complete", status_code=204)
async def reset_password(reset: Reset, request: Request, exchange: Exchange) -> None:
    """Ends all of the user's sign-ins. They then sign in as usual."""
    check_origin(request, exchange)
    async with exchange.database.transaction() as connection:
        user = await resets.reset_password(connection, reset.token, reset.new_password)
    exchange.throttle.forgive(user.email, address_of(request))
