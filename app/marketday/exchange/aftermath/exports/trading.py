"""Results, contracts, statements, balances and prices as sheets."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import localcontext
from zoneinfo import ZoneInfo

from marketday.clearing.result import ZERO, average_price
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.paging import Paging
from marketday.exchange.aftermath.contracts.contract import Contract
from marketday.exchange.aftermath.contracts.journal import hold_still
from marketday.exchange.aftermath.contracts.reading import ContractFilter, list_contracts
from marketday.exchange.aftermath.contracts.statements import Balances, Statement
from marketday.exchange.aftermath.prices.history import list_prices
from marketday.exchange.aftermath.results.reading import RoundResult, SeenFill, SeenTrade, read_result
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import Commodity
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.imports.directory import all_traders, only_trader
from marketday.exchange.trading.spreadsheets import is_sale
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase
from marketday.sheets.columns import Column, Kind
from marketday.sheets.files.writing import Sheet
from marketday.sheets.limits import MAX_ROWS
from marketday.sheets.order_export import heading_of
from marketday.sheets.source import Measures
from marketday.zones import zone_named

_ALL_AT_ONCE = Paging(limit=MAX_ROWS)
_MIXED = Measures()
_CONTRACTS_AT_ONCE = 500
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("quantity", "volume", "cleared_volume"), "quantity"),
    **dict.fromkeys(("amount", "fee"), "money"),
}

_FILL = "order trader side {product} quantity price amount fee reason entry_price assigned_price round final"
_CONTRACT = (
    "market_name auction_number number made_at status commodity buyer_name seller_name carrier_name quantity unit "
    "buy_amount sell_amount transport currency delivered_at settled_at practice id "
    "buy_price sell_price commission refunded delivered_quantity purchase_due sale_due delivery_on"
)
_LINE = (
    "day trader_name market_name auction_number contract_number kind reversal {product} quantity unit amount currency "
    "repricing"
)
_BALANCE = "trader_name balance currency trader_id"
_PRICE = "number closed_at {product} volume buy_price sell_price average_price cleared_volume annulled_at"


async def export_result(connection: Connection, visibility: Visibility, auction: Auction, number: int) -> Sheet:
    """A row for each order whose fill the caller may see, and for each commodity in which it traded."""
    result = await read_result(connection, visibility, auction, number)
    own = visibility.caller.trader_id
    names = (await (only_trader(connection, own) if own else all_traders(connection))).names
    of_round = {"round": result.round, "final": result.final}
    id_of = auction.commodity_rules.id_of
    named = (
        (id_of(fill.commodity), vars(fill) | of_round | {"trader": names[fill.trader]})
        for fill in _by_commodity(result)
    )
    return _market_sheet("Result", _FILL, named, visibility.market, auction.commodities)


def _by_commodity(result: RoundResult) -> Iterator[SeenFill]:
    """An either-or order has one fill, and only its trades show the mix."""
    mixes: defaultdict[str | None, defaultdict[str | None, list[SeenTrade]]] = defaultdict(lambda: defaultdict(list))
    for trade in result.trades if result.commodities else ():
        for order in (trade.buy_order, trade.sell_order):
            mixes[order][trade.commodity].append(trade)
    for fill in result.fills:
        mix = mixes.get(fill.order)
        if not mix or mix.keys() == {fill.commodity}:
            yield fill
            continue
        for index, (commodity, trades) in enumerate(mix.items()):
            with localcontext(EXACT):
                quantity = sum((trade.quantity for trade in trades), ZERO)
                amounts = (trade.buy_amount if fill.side == "buy" else trade.sell_amount for trade in trades)
                amount = sum(filter(None, amounts), ZERO)
            part = {"quantity": quantity, "amount": amount, "price": average_price(amount, quantity)}
            once = {"fee": ZERO if index else fill.fee}
            of_first = {} if commodity == fill.commodity else {"entry_price": None}
            yield fill.model_copy(update={"commodity": commodity} | part | once | of_first)


async def export_contracts(connection: Connection, caller: Caller, only: ContractFilter) -> Sheet:
    """A page at a time, so that orders are answered in between. It must begin its transaction."""
    await hold_still(connection)
    rows, cursor = list[Sequence[object]](), None
    while True:
        page = await list_contracts(connection, caller, Paging(cursor, _CONTRACTS_AT_ONCE), only)
        sheet = _sheet("Contracts", _CONTRACT, map(_contract_record, page.items))
        rows += sheet.rows
        if not (cursor := page.next):
            return sheet._replace(rows=rows)
        if len(rows) >= MAX_ROWS:
            raise _too_many()


def _contract_record(contract: Contract) -> dict[str, object]:
    """A cancelled contract was not settled, and nothing is due on it. An amount that the caller may not see is None."""
    record = vars(contract) | {"commission": contract.commission_due}
    for name, amount in (("buy_price", contract.buy_amount), ("sell_price", contract.sell_amount)):
        record[name] = None if amount is None else average_price(amount, contract.quantity)
    if contract.status == "cancelled":
        dues = ("commission", "refunded", "purchase_due", "sale_due")
        record |= {"settled_at": None} | {name: ZERO for name in dues if record[name] is not None}
    return record


def export_statement(statement: Statement) -> Sheet:
    """Its lines and no totals, so that a column can be summed."""
    rows = [
        vars(line)
        | {"trader_name": statement.trader_name, "currency": section.currency, "product": line.commodity}
        | {"repricing": bool(line.repricing)}
        for section in statement.sections
        for line in section.lines
    ]
    return _sheet("Statement", _LINE.format(product="product" * any(row["product"] for row in rows)), rows)


def export_balances(balances: Balances) -> Sheet:
    """The operator's account has no trader."""
    return _sheet("Balances", _BALANCE, map(vars, balances.items))


async def export_prices(connection: Connection, visibility: Visibility, commodity_id: str | None) -> Sheet:
    page = await list_prices(connection, visibility, _ALL_AT_ONCE, commodity_id)
    if page.next:
        raise _too_many()
    named = (
        (
            each.commodity_id,
            vars(each) | {"cleared_volume": each.volume if each.cleared_volume is None else each.cleared_volume},
        )
        for each in page.items
    )
    return _market_sheet("Prices", _PRICE, named, visibility.market, visibility.market.commodities)


def _too_many() -> TooLarge:
    detail = Phrase("An export holds at most {count} rows. Choose a market or an auction.", count=grouped(MAX_ROWS))
    return TooLarge("too_many_rows", detail)


def _market_sheet(
    name: str,
    fields: str,
    records: Iterable[tuple[str, dict[str, object]]],
    market: Market,
    commodities: Sequence[Commodity],
) -> Sheet:
    """Each record comes after its commodity's id. The unit is in the headings, or in a sale on each row."""
    if not is_sale(market):
        measures = Measures(market.currency, market.unit, market.zone)
        return _sheet(name, fields.format(product=""), (record for _, record in records), measures)
    labels = {each.id: {"product": each.name, "unit": each.unit} for each in commodities}
    rows = (record | labels[commodity_id] for commodity_id, record in records)
    return _sheet(name, fields.format(product="product unit"), rows, Measures(market.currency, None, market.zone))


def _sheet(name: str, fields: str, records: Iterable[Mapping[str, object]], measures: Measures = _MIXED) -> Sheet:
    """What `measures` has goes into the headings, and times are in its zone or else in UTC."""
    names, zone = fields.split(), measures.zone or zone_named("UTC")
    rows = [[_cell(record[field], zone) for field in names] for record in records]
    return Sheet(name, [_heading(field, measures) for field in names], rows)


def _cell(value: object, zone: ZoneInfo) -> object:
    return value.astimezone(zone).replace(microsecond=0) if isinstance(value, datetime) else value


def _heading(field: str, measures: Measures) -> str:
    kind: Kind = "price" if field.endswith("price") else _KINDS.get(field, "text")
    return heading_of(Column(field.removesuffix("_name"), kind), measures)
