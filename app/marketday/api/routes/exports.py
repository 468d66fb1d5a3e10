"""Spreadsheets to download. Each shows the caller what the route of the same name shows as JSON."""

from collections.abc import Awaitable, Callable
from typing import Annotated, Any
from uuid import UUID

from fastapi import Depends, Query, Response

from marketday.api.access import Anyone, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import Practice, RoundNumber
from marketday.api.routes.contracts import WhichContracts
from marketday.api.routes.payments import DueBy
from marketday.api.routes.prices import OneOrAll
from marketday.api.routes.statements import Covering
from marketday.api.services import Exchange
from marketday.exchange.aftermath.contracts import statements
from marketday.exchange.aftermath.contracts.journal import Scope
from marketday.exchange.aftermath.exports import accounts, ledger, orders, quotes, trading
from marketday.exchange.aftermath.ledger.outstanding import read_outstanding
from marketday.exchange.aftermath.ledger.payouts import list_payouts
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.spreadsheets import in_sheet_thread
from marketday.sheets.files.writing import MEDIA_TYPES, FileType, Sheet, write_sheet
from marketday.sheets.lists import TRADER_COLUMNS
from marketday.sheets.payments import TEMPLATE_HEADINGS
from marketday.sheets.source import DecimalMark

router = new_router("Spreadsheets")

Decimals = Annotated[DecimalMark, Query(description="For CSV. With a decimal comma, semicolons part the cells.")]


async def _download(file_type: FileType, decimal: Decimals = "point") -> Callable[[Sheet, str], Awaitable[Response]]:
    async def answer(sheet: Sheet, name: str) -> Response:
        headers = {"Content-Disposition": f'attachment; filename="{name}.{file_type}"'}
        return Response(
            await in_sheet_thread(write_sheet, sheet, file_type, decimal), 200, headers, MEDIA_TYPES[file_type]
        )

    return answer


Download = Annotated[Callable[[Sheet, str], Awaitable[Response]], Depends(_download)]

SHEET_CONTENT = {media_type: {"schema": {"type": "string", "format": "binary"}} for media_type in MEDIA_TYPES.values()}
_GIVES_A_SHEET: dict[str, Any] = {"response_class": Response, "responses": {200: {"content": SHEET_CONTENT}}}


@router.get("/markets/{market_id}/templates/{kind}.{file_type}", **_GIVES_A_SHEET)
async def get_template(
    market_id: UUID, kind: orders.Template, caller: Anyone, download: Download, exchange: Exchange
) -> Response:
    """The headings for importing this market's orders or members, with its units. A sale's lists its products."""
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
    return await download(orders.template(visibility.market, kind), f"{kind}-template")


@router.get("/templates/traders.{file_type}", **_GIVES_A_SHEET)
async def get_traders_template(_: Staff, download: Download) -> Response:
    return await download(Sheet("Traders", [column.name for column in TRADER_COLUMNS], []), "traders-template")


@router.get("/templates/commodities.{file_type}", **_GIVES_A_SHEET)
async def get_commodities_template(_: Staff, download: Download) -> Response:
    return await download(orders.export_commodities([]), "products-template")


@router.get("/templates/payments.{file_type}", **_GIVES_A_SHEET)
async def get_payments_template(_: Staff, download: Download) -> Response:
    return await download(Sheet("Payments", TEMPLATE_HEADINGS, []), "payments-template")


@router.get("/auctions/{auction_id}/orders.{file_type}", **_GIVES_A_SHEET)
async def export_orders(auction_id: UUID, caller: Anyone, download: Download, exchange: Exchange) -> Response:
    """The caller's live orders, which import again unchanged. Staff get everyone's, once the auction is released."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        sheet = await orders.export_orders(connection, visibility, auction)
    return await download(sheet, f"auction-{auction.number}-orders")


@router.get("/auctions/{auction_id}/quotes.{file_type}", **_GIVES_A_SHEET)
async def export_quotes(auction_id: UUID, caller: Anyone, download: Download, exchange: Exchange) -> Response:
    """Each route from a lot to a bid, with the caller's own cost if it has quoted one."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        sheet = await quotes.export_quotes(connection, visibility, auction)
    return await download(sheet, f"auction-{auction.number}-freight")


@router.get("/auctions/{auction_id}/rounds/{number}/result.{file_type}", **_GIVES_A_SHEET)
async def export_result(
    auction_id: UUID, number: RoundNumber, caller: Anyone, download: Download, exchange: Exchange
) -> Response:
    """What each order got."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        sheet = await trading.export_result(connection, visibility, auction, number)
    return await download(sheet, f"auction-{auction.number}-round-{number}-result")


@router.get("/contracts.{file_type}", **_GIVES_A_SHEET)
async def export_contracts(caller: Anyone, download: Download, exchange: Exchange, only: WhichContracts) -> Response:
    async with exchange.database.transaction() as connection:
        sheet = await trading.export_contracts(connection, caller, only)
    return await download(sheet, "contracts")


@router.get("/traders/{trader_id}/statement.{file_type}", **_GIVES_A_SHEET)
async def export_statement(
    trader_id: UUID, caller: Anyone, scope: Covering, download: Download, exchange: Exchange
) -> Response:
    async with exchange.database.transaction() as connection:
        statement = await statements.trader_statement(connection, caller, trader_id, scope)
    return await download(trading.export_statement(statement), _name_of("statement", scope, statement.sealed_auctions))


@router.get("/operator-account.{file_type}", **_GIVES_A_SHEET)
async def export_operator_account(staff: Staff, scope: Covering, download: Download, exchange: Exchange) -> Response:
    async with exchange.database.transaction() as connection:
        statement = await statements.operator_account(connection, staff, scope)
    return await download(
        trading.export_statement(statement), _name_of("operator-account", scope, statement.sealed_auctions)
    )


@router.get("/balances.{file_type}", **_GIVES_A_SHEET)
async def export_balances(staff: Staff, scope: Covering, download: Download, exchange: Exchange) -> Response:
    """Each `balance` is the net total of the period's statement, paid or not."""
    async with exchange.database.transaction() as connection:
        balances = await statements.list_balances(connection, staff, scope)
    return await download(trading.export_balances(balances), _name_of("balances", scope, balances.sealed_auctions))


@router.get("/payouts.{file_type}", **_GIVES_A_SHEET)
async def export_payouts(
    _: Staff, download: Download, exchange: Exchange, due_by: DueBy = None, practice: Practice = False
) -> Response:
    """With its `date` column filled in, `import_payments` records it as paid."""
    async with exchange.database.reading() as connection:
        payouts = await list_payouts(connection, due_by, practice=practice)
    return await download(accounts.export_payouts(payouts, practice=practice), "payouts" + "-practice" * practice)


@router.get("/outstanding.{file_type}", **_GIVES_A_SHEET)
async def export_outstanding(
    staff: Staff, download: Download, exchange: Exchange, practice: Practice = False
) -> Response:
    """What each trader owes, by age, and what it is owed."""
    async with exchange.database.transaction() as connection:
        items = await read_outstanding(connection, staff, None, practice=practice)
    return await download(accounts.export_outstanding(items), "outstanding" + "-practice" * practice)


@router.get("/ledger.{file_type}", **_GIVES_A_SHEET)
async def export_ledger(staff: Staff, scope: Covering, download: Download, exchange: Exchange) -> Response:
    """Every line of the period's papers, payments and direct contracts. A positive sum adds to what a trader owes."""
    async with exchange.database.transaction() as connection:
        sheet, sealed_auctions = await ledger.export_ledger(connection, staff, scope)
    return await download(sheet, _name_of("ledger", scope, sealed_auctions))


@router.get("/markets/{market_id}/prices.{file_type}", **_GIVES_A_SHEET)
async def export_prices(
    market_id: UUID, caller: Anyone, download: Download, exchange: Exchange, commodity: OneOrAll = None
) -> Response:
    async with exchange.database.reading() as connection:
        sheet = await trading.export_prices(connection, await visibility_of(connection, caller, market_id), commodity)
    return await download(sheet, "prices")


@router.get("/markets/{market_id}/commodities.{file_type}", **_GIVES_A_SHEET)
async def export_commodities(market_id: UUID, caller: Anyone, download: Download, exchange: Exchange) -> Response:
    """They import again unchanged."""
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
    return await download(orders.export_commodities(visibility.market.commodities), "products")


def _name_of(kind: str, scope: Scope, sealed_auctions: int) -> str:
    """The lines cannot show that they are for practice, or that some are still sealed, so the name does."""
    marks = ["practice"] * scope.practice + ["incomplete"] * bool(sealed_auctions)
    return "-".join([kind, str(scope.first_day), "to", str(scope.last_day), *marks])
