"""Importing traders, and a market's members."""

from typing import Any
from uuid import UUID

from sqlalchemy import func, insert, select

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.db.connection import Database
from marketday.db.tables.markets import members
from marketday.db.tables.people import traders
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.traders import NewTrader
from marketday.exchange.state.large_work import check_time_for
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import Market
from marketday.exchange.state.members import MemberTerms, set_members
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.imports.directory import Directory, all_traders
from marketday.exchange.trading.imports.report import Change, ImportReport, Upload, report_on, undone_in_dry_run
from marketday.exchange.trading.spreadsheets import in_sheet_thread, measures_of
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key
from marketday.sheets.lists import TRADER_COLUMNS, member_columns
from marketday.sheets.source import Source
from marketday.sheets.table import Table, read_table

# Two imports of one file at once would each find its names new.
_ONE_IMPORT_AT_A_TIME = select(func.pg_advisory_xact_lock(func.hashtext("import of traders")))


async def import_traders(database: Database, upload: Upload) -> ImportReport:
    """A name that the exchange already has, in any case, is taken to be that trader."""
    table = await in_sheet_thread(_read_traders, upload)
    async with database.transaction() as connection:
        await connection.execute(_ONE_IMPORT_AT_A_TIME)
        directory = await all_traders(connection)
        is_new = [row.values["name"] not in directory for row in table.rows]
        new = [{"name": row.values["name"]} for row, chosen in zip(table.rows, is_new, strict=True) if chosen]
        if new and not upload.dry_run:
            await connection.execute(insert(traders), new)
    return report_on(upload, table, ["created" if each else "unchanged" for each in is_new])


def _read_traders(upload: Upload) -> Table:
    table = read_table(Source(upload.content, upload.hints), lambda _: TRADER_COLUMNS)
    seen: dict[object, int] = {}
    for row in (row for row in table.rows if row.sound):
        with table.checking(row.number, "name"):
            row.values["name"] = read_model(NewTrader, {"name": " ".join(row.values.get("name", "").split())}).name
            _check_first_mention(seen, name_key(row.values["name"]), row.number)
    table.check()
    return table


async def import_members(database: Database, operator: Caller, market_id: UUID, upload: Upload) -> ImportReport:
    """An empty cell clears its field. A column that the file lacks leaves each member's as it is."""
    async with database.reading() as connection:
        market = (await visibility_of(connection, operator, market_id)).market
        directory = await all_traders(connection)
    table, stated = await in_sheet_thread(_read_members, upload, market, directory)
    changes: list[Change] = []
    wanted: dict[UUID, MemberTerms] = {}
    with undone_in_dry_run():
        async with database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
            await check_time_for(locked, len(stated))
            rows = await connection.execute(select(members).where(members.c.market_id == market_id))
            standing = {row.trader_id: MemberTerms.model_validate(row, from_attributes=True) for row in rows}
            for trader_id, (_, terms) in stated.items():
                if before := standing.get(trader_id):
                    terms = before.model_copy(update={name: value for name, value in terms if name in table.headings})
                changes.append("created" if before is None else "unchanged" if terms == before else "changed")
                if terms != before:
                    wanted[trader_id] = terms
            for trader_id, outcome in zip(wanted, await set_members(locked, wanted), strict=True):
                if isinstance(outcome, Fault):
                    table.refuse(stated[trader_id][0], str(outcome.place[0]) if outcome.place else "trader", outcome)
            table.check()
            upload.end_if_dry_run()
    return report_on(upload, table, changes)


def _read_members(
    upload: Upload, market: Market, directory: Directory
) -> tuple[Table, dict[UUID, tuple[int, MemberTerms]]]:
    source = Source(upload.content, upload.hints, measures_of(market), list(directory.names.values()))
    table = read_table(source, lambda _: member_columns(market.rules))
    stated: dict[UUID, tuple[int, MemberTerms]] = {}
    seen: dict[object, int] = {}
    for row in (row for row in table.rows if row.sound):
        trader_id = None
        with table.checking(row.number, "trader"):
            trader_id = directory.find(row.values.get("trader", ""), _no_trader)
            row.values["trader"] = directory.names[trader_id]
            _check_first_mention(seen, trader_id, row.number)
        with table.checking(row.number):
            fields: dict[str, Any] = {name: row.values[name] for name in MemberTerms.model_fields if name in row.values}
            if str(fields.get("max_orders")).isdigit():
                fields["max_orders"] = int(fields["max_orders"])
            terms = read_model(MemberTerms, fields)
            stated |= {trader_id: (row.number, terms)} if trader_id else {}
    return table, stated


def _check_first_mention(seen: dict[object, int], trader: object, row: int) -> None:
    if seen.setdefault(trader, row) != row:
        raise Fault("repeated_trader", Phrase("Row {row} has this trader too. Keep one of the two.", row=seen[trader]))


def _no_trader(name: str) -> Phrase:
    return Phrase("{name} is no trader here. Check it, or add them first.", name=name)
