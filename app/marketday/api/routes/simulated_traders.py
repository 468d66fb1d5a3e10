"""The simulated traders of a practice market."""

from uuid import UUID

from marketday.api.access import Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.sealing import visibility_of
from marketday.simulation.traders import roster

router = new_router("Simulated traders")


@router.post("/markets/{market_id}/simulated-traders", status_code=201)
async def add_simulated_traders(
    market_id: UUID, new: roster.NewSimulatedTraders, operator: Operator, exchange: Exchange
) -> Page[roster.SimulatedTrader]:
    """They become members, and send orders to each auction from now on. Only a practice market takes them."""
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        return Page(items=await roster.add_traders(locked, new), next=None)


@router.get("/markets/{market_id}/simulated-traders")
async def list_simulated_traders(market_id: UUID, caller: Staff, exchange: Exchange) -> Page[roster.SimulatedTrader]:
    async with exchange.database.reading() as connection:
        await visibility_of(connection, caller, market_id)
        return Page(items=await roster.active_traders(connection, market_id), next=None)


@router.delete("/markets/{market_id}/simulated-traders/{trader_id}", status_code=204)
async def stop_simulated_trader(market_id: UUID, trader_id: UUID, operator: Operator, exchange: Exchange) -> None:
    """It sends no more orders. Those that it has sent stand."""
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        await roster.stop_trader(locked, trader_id)
