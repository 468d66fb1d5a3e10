"""API keys."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.foundation.people import keys
from marketday.exchange.foundation.people.keys import IssuedKey, Key, NewKey, NewStaffKey
from marketday.exchange.foundation.people.traders import find_trader

router = new_router("API keys")


@router.post("/traders/{trader_id}/keys", status_code=201)
async def create_trader_key(
    trader_id: UUID, caller: TraderOrOperator, exchange: Exchange, new: NewKey | None = None
) -> IssuedKey:
    """A key acts as its trader. The trader can list every key, with who made it, and revoke it."""
    async with exchange.database.transaction() as connection:
        await find_trader(connection, caller, trader_id)
        return await keys.create_key(connection, caller, new or NewKey(), "trader", trader_id)


@router.get("/traders/{trader_id}/keys")
async def list_trader_keys(trader_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange) -> Page[Key]:
    async with exchange.database.reading() as connection:
        await find_trader(connection, caller, trader_id)
        return await keys.list_keys(connection, paging, trader_id)


@router.post("/keys", status_code=201)
async def create_staff_key(new: NewStaffKey, operator: Operator, exchange: Exchange) -> IssuedKey:
    async with exchange.database.transaction() as connection:
        return await keys.create_key(connection, operator, new, new.role)


@router.get("/keys")
async def list_staff_keys(_: Staff, paging: Pages, exchange: Exchange) -> Page[Key]:
    async with exchange.database.reading() as connection:
        return await keys.list_keys(connection, paging, None)


@router.delete("/keys/{key_id}", status_code=204)
async def revoke_key(key_id: UUID, caller: TraderOrOperator, exchange: Exchange) -> None:
    """Takes effect at once, and ends the key's streams."""
    async with exchange.database.transaction() as connection:
        await keys.revoke_key(connection, caller, key_id)
