"""Suspensions, the exchange's settings, and the log of such actions."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.foundation import stored_secrets
from marketday.exchange.foundation.people import actions, letterhead, policy, suspension
from marketday.exchange.foundation.people.details import Details, DetailsChange
from marketday.exchange.foundation.people.policy import ExchangeSettings
from marketday.exchange.foundation.people.suspension import Grounds
from marketday.exchange.foundation.people.traders import Trader
from marketday.exchange.foundation.people.users import User

router = new_router("Oversight")


@router.post("/users/{user_id}/suspend")
async def suspend_user(user_id: UUID, operator: Operator, exchange: Exchange, grounds: Grounds | None = None) -> User:
    """Ends the user's sign-ins and streams, and every key, link and webhook that they made."""
    async with exchange.database.transaction() as connection:
        return await suspension.suspend_user(connection, operator, user_id, grounds or Grounds())


@router.post("/users/{user_id}/restore")
async def restore_user(user_id: UUID, operator: Operator, exchange: Exchange, grounds: Grounds | None = None) -> User:
    """The user can sign in again. Their old keys stay revoked."""
    async with exchange.database.transaction() as connection:
        return await suspension.restore_user(connection, operator, user_id, grounds or Grounds())


@router.post("/traders/{trader_id}/suspend")
async def suspend_trader(
    trader_id: UUID, operator: Operator, exchange: Exchange, grounds: Grounds | None = None
) -> Trader:
    """Ends the trader's sign-ins, keys, streams, links and webhooks. Its live orders stand until they are voided."""
    async with exchange.database.transaction() as connection:
        return await suspension.suspend_trader(connection, operator, trader_id, grounds or Grounds())


@router.post("/traders/{trader_id}/restore")
async def restore_trader(
    trader_id: UUID, operator: Operator, exchange: Exchange, grounds: Grounds | None = None
) -> Trader:
    """Its users can sign in again. Its old keys stay revoked."""
    async with exchange.database.transaction() as connection:
        return await suspension.restore_trader(connection, operator, trader_id, grounds or Grounds())


@router.get("/settings")
async def get_settings(_: Staff, exchange: Exchange) -> ExchangeSettings:
    async with exchange.database.reading() as connection:
        return await policy.read_settings(connection)


@router.put("/settings")
async def change_settings(settings: ExchangeSettings, operator: Operator, exchange: Exchange) -> ExchangeSettings:
    async with exchange.database.transaction() as connection:
        await policy.change_settings(connection, operator, settings)
    return settings


@router.get("/exchange")
async def get_exchange(caller: Anyone, exchange: Exchange) -> Details:
    """The name and details under which papers are issued. A trader gets the bank account only on what it must pay."""
    async with exchange.database.reading() as connection:
        details = await letterhead.read_letterhead(connection)
    return details if caller.is_staff else details.without_bank_account()


@router.patch("/exchange")
async def change_exchange(change: DetailsChange, operator: Operator, exchange: Exchange) -> Details:
    async with exchange.database.transaction() as connection:
        return await letterhead.change_letterhead(connection, operator, change)


@router.get("/exchange/secrets")
async def get_secrets_state(_: Staff, exchange: Exchange) -> stored_secrets.SecretsState:
    """Whether the database's secrets are encrypted, and whether the server can read them."""
    async with exchange.database.reading() as connection:
        return await stored_secrets.read_state(connection)


@router.get("/actions")
async def list_actions(
    caller: Anyone, paging: Pages, exchange: Exchange, trader_id: UUID | None = None
) -> Page[actions.Action]:
    """What has been done outside any market, newest first. A trader gets what concerns it."""
    async with exchange.database.reading() as connection:
        return await actions.list_actions(connection, caller, paging, trader_id)
