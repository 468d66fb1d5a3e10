"""A signed-in user's notices."""

from marketday.api.access import SignedIn
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.clearing.values import Model, Time
from marketday.db.paging import Page
from marketday.exchange.aftermath.notices import alerts, inbox
from marketday.exchange.aftermath.notices.choices import NoticeChoices, read_choices, store_choices
from marketday.exchange.aftermath.notices.notice import Notice
from marketday.exchange.foundation.views import View

router = new_router("Notices")


class Unread(View):
    count: int


class ReadUntil(Model):
    until: Time
    """The `created_at` of the newest notice seen, so that one which has come since stays unread."""


@router.get("/notices")
async def list_notices(me: SignedIn, paging: Pages, exchange: Exchange) -> Page[Notice]:
    """Newest first."""
    async with exchange.database.reading() as connection:
        return await inbox.list_notices(connection, me.user_id, paging)


@router.get("/notices/alerts")
async def list_alerts(me: SignedIn, paging: Pages, exchange: Exchange) -> Page[alerts.Alert]:
    """Notices about an account, newest first. They are counted and marked read with the others."""
    async with exchange.database.reading() as connection:
        return await alerts.list_alerts(connection, me.user_id, paging)


@router.get("/notices/unread")
async def count_unread_notices(me: SignedIn, exchange: Exchange) -> Unread:
    async with exchange.database.reading() as connection:
        return Unread(count=await inbox.count_unread(connection, me.user_id))


@router.post("/notices/read", status_code=204)
async def mark_notices_read(read: ReadUntil, me: SignedIn, exchange: Exchange) -> None:
    async with exchange.database.transaction() as connection:
        await inbox.mark_read(connection, me.user_id, read.until)


@router.get("/notices/choices")
async def get_notice_choices(me: SignedIn, exchange: Exchange) -> NoticeChoices:
    async with exchange.database.reading() as connection:
        return await read_choices(connection, me.user_id)


@router.put("/notices/choices")
async def set_notice_choices(choices: NoticeChoices, me: SignedIn, exchange: Exchange) -> NoticeChoices:
    """A field that is left out goes back to its default."""
    async with exchange.database.transaction() as connection:
        await store_choices(connection, me.user_id, choices)
    return choices
