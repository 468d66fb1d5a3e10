"""Users, and the invitations that make them."""

from datetime import datetime
from uuid import UUID

from fastapi import Request, Response
from pydantic import Field

from marketday.api.access import Operator, Staff, check_origin, server_url
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages, Search
from marketday.api.routes.sign_ins import Me, let_in
from marketday.api.services import Exchange
from marketday.clearing.values import Model
from marketday.db.paging import Page
from marketday.exchange.aftermath.notices.choices import NoticeChoices, store_choices
from marketday.exchange.foundation.people import invitations, users
from marketday.exchange.foundation.people.sign_ins import start_sign_in
from marketday.exchange.foundation.views import View
from marketday.languages.offered import Language

router = new_router("Users")


class IssuedLink(View):
    link: str
    """Works once. It cannot be shown again."""
    expires_at: datetime


class LinkToken(Model):
    token: str = Field(max_length=200, repr=False)
    """The part of the link after `#`."""


class Acceptance(users.NewUser, LinkToken):
    language: Language = "en"
    """Of the e-mails that the user will get."""


@router.get("/users")
async def list_users(
    _: Staff, paging: Pages, exchange: Exchange, trader_id: UUID | None = None, search: Search = None
) -> Page[users.User]:
    async with exchange.database.reading() as connection:
        return await users.list_users(connection, paging, trader_id, search)


@router.post("/invitations", status_code=201)
async def invite(
    new: invitations.NewInvitation, operator: Operator, request: Request, exchange: Exchange
) -> IssuedLink:
    async with exchange.database.transaction() as connection:
        invitation = await invitations.invite(connection, operator, new)
    return IssuedLink(link=invitation.link(server_url(request, exchange)), expires_at=invitation.expires_at)


@router.get("/invitations")
async def list_invitations(
    _: Staff, paging: Pages, exchange: Exchange, trader_id: UUID | None = None
) -> Page[invitations.Invitation]:
    """Those that can still be used, without their links."""
    async with exchange.database.reading() as connection:
        return await invitations.list_invitations(connection, paging, trader_id)


@router.delete("/invitations/{invitation_id}", status_code=204)
async def revoke_invitation(invitation_id: UUID, operator: Operator, exchange: Exchange) -> None:
    async with exchange.database.transaction() as connection:
        await invitations.revoke_invitation(connection, operator, invitation_id)


@router.post("/invitations/look-up")
async def look_up_invitation(link: LinkToken, exchange: Exchange) -> invitations.Invited:
    async with exchange.database.reading() as connection:
        return await invitations.look_up(connection, link.token)


@router.post("/invitations/accept", status_code=201)
async def accept_invitation(acceptance: Acceptance, request: Request, response: Response, exchange: Exchange) -> Me:
    """Become a user, and be signed in."""
    check_origin(request, exchange)
    async with exchange.database.transaction() as connection:
        user = await invitations.accept(connection, acceptance.token, acceptance)
        await store_choices(connection, user.id, NoticeChoices(language=acceptance.language))
        token = await start_sign_in(connection, user.id)
    return await let_in(token, request, response, exchange)
