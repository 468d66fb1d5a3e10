"""Results, contracts, statements, balances and prices as sheets."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from uuid import UUID
from zoneinfo import ZoneInfo

from marketday.db.connection import Connection
from marketday.db.paging import Paging
from marketday.exchange.aftermath.contracts.reading import ContractStatus, list_contracts
from marketday.exchange.aftermath.contracts.statements import Balances, Statement
from marketday.exchange.aftermath.prices.history import list_prices
from marketday.exchange.aftermath.results.reading import read_result
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.foundation.views import View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.imports.directory import all_traders, only_trader
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase
from marketday.sheets.files.writing import Sheet
from marketday.sheets.limits import MAX_ROWS
from marketday.zones import zone_named

_ALL_AT_ONCE = Paging(limit=MAX_ROWS)

_FILL = "order trader side quantity price amount fee reason entry_price assigned_price round final"
_CONTRACT = (
    "market_name auction_number number made_at status commodity buyer_name seller_name carrier_name quantity unit "
    "buy_amount sell_amount transport currency delivered_at settled_at practice id"
)
_LINE = "day trader_name market_name auction_number contract_number kind reversal quantity unit amount currency"
_BALANCE = "trader_name balance currency trader_id"
_PRICE = "number closed_at volume buy_price sell_price average_price"


async def export_result(connection: Connection, visibility: Visibility, auction: Auction, number: int) -> Sheet:
    """A row for each order whose fill the caller may see."""
    result = await read_result(connection, visibility, auction, number)
    own = visibility.caller.trader_id
    names = (await (only_trader(connection, own) if own else all_traders(connection))).names
    of_round = {"round": result.round, "final": result.final}
    rows = (vars(fill) | of_round | {"trader": names[fill.trader]} for fill in result.fills)
    return _sheet("Result", _FILL, rows, visibility.market)


async def export_contracts(
    connection: Connection,
    caller: Caller,
    market_id: UUID | None,
    auction_id: UUID | None,
    trader_id: UUID | None,
    status: ContractStatus | None,
    search: str | None,
) -> Sheet:
    page = await list_contracts(
        connection, caller, _ALL_AT_ONCE, market_id, auction_id, trader_id=trader_id, status=status, search=search
    )
    return _sheet("Contracts", _CONTRACT, map(vars, _whole(page.items, page.next)))


def export_statement(statement: Statement) -> Sheet:
    """Its lines and no totals, so that a column can be summed."""
    rows = (
        vars(line) | {"trader_name": statement.trader_name, "currency": section.currency}
        for section in statement.sections
        for line in section.lines
    )
    return _sheet("Statement", _LINE, rows)


def export_balances(balances: Balances) -> Sheet:
    """The operator's account has no trader."""
    return _sheet("Balances", _BALANCE, map(vars, balances.items))


async def export_prices(connection: Connection, visibility: Visibility) -> Sheet:
    page = await list_prices(connection, visibility, _ALL_AT_ONCE)
    return _sheet("Prices", _PRICE, map(vars, _whole(page.items, page.next)), visibility.market)


def _whole(items: Sequence[View], more: str | None) -> Sequence[View]:
    if more:
        detail = Phrase("An export holds at most {count} rows. Choose a market or an auction.", count=grouped(MAX_ROWS))
        raise TooLarge("too_many_rows", detail)
    return items


def _sheet(name: str, fields: str, records: Iterable[Mapping[str, object]], market: Market | None = None) -> Sheet:
    """One market's sheet has its units in the headings and its times in its zone. Others have them in columns."""
    names, zone = fields.split(), market.zone if market else zone_named("UTC")
    rows = [[_cell(record[field], zone) for field in names] for record in records]
    return Sheet(name, [_heading(field, market) for field in names], rows)


def _cell(value: object, zone: ZoneInfo) -> object:
    return value.astimezone(zone).replace(microsecond=0) if isinstance(value, datetime) else value


def _heading(field: str, market: Market | None) -> str:
    if market and field.endswith("price"):
        return f"{field} ({market.currency}/{market.unit})"
    if market and field in ("quantity", "volume", "amount", "fee"):
        return f"{field} ({market.currency if field in ('amount', 'fee') else market.unit})"
    return field.removesuffix("_name")
