"""Statements and the operator's account."""

from datetime import date
from typing import Annotated
from uuid import UUID

from fastapi import Depends, Query

from marketday.api.access import Anyone, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import Practice
from marketday.api.services import Exchange
from marketday.db.connection import database_time
from marketday.exchange.aftermath.contracts import statements
from marketday.exchange.aftermath.contracts.journal import Scope
from marketday.exchange.aftermath.contracts.statements import Balances, Statement

router = new_router("Statements")


async def _scope(
    exchange: Exchange,
    first_day: Annotated[date | None, Query(alias="from", description="Else the first of `to`'s month.")] = None,
    last_day: Annotated[date | None, Query(alias="to", description="Included. Else today, in UTC.")] = None,
    market_id: UUID | None = None,
    practice: Practice = False,
) -> Scope:
    if last_day is None:
        async with exchange.database.reading() as connection:
            last_day = (await database_time(connection)).date()
    return Scope(first_day or last_day.replace(day=1), last_day, market_id, practice)


Covering = Annotated[Scope, Depends(_scope)]


@router.get("/traders/{trader_id}/statement")
async def get_statement(trader_id: UUID, caller: Anyone, scope: Covering, exchange: Exchange) -> Statement:
    """What a period's trading came to, paid or not. For the trader, and for staff, who get only released auctions."""
    async with exchange.database.transaction() as connection:
        return await statements.trader_statement(connection, caller, trader_id, scope)


@router.get("/operator-account")
async def get_operator_account(staff: Staff, scope: Covering, exchange: Exchange) -> Statement:
    """The other side of all traders' statements."""
    async with exchange.database.transaction() as connection:
        return await statements.operator_account(connection, staff, scope)


@router.get("/balances")
async def list_balances(staff: Staff, scope: Covering, exchange: Exchange) -> Balances:
    """The net total of every statement of the period, and of the operator's account, paid or not."""
    async with exchange.database.transaction() as connection:
        return await statements.list_balances(connection, staff, scope)
