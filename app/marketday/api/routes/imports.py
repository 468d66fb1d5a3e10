"""Importing spreadsheets. The file is the request's body, and its kind is told from its content."""

from typing import Annotated, Any
from uuid import UUID

from fastapi import Depends, Query, Request

from marketday.api.access import Operator, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import Practice
from marketday.api.problems import Problem
from marketday.api.routes.exports import SHEET_CONTENT
from marketday.api.services import Exchange
from marketday.clearing.faults import Fault
from marketday.clearing.values import Name
from marketday.exchange.aftermath.ledger import importing
from marketday.exchange.aftermath.ledger.invoice import Direction
from marketday.exchange.foundation.views import View
from marketday.exchange.running import assortment_import
from marketday.exchange.trading.imports import orders, people, quotes
from marketday.exchange.trading.imports.report import ImportReport, Upload
from marketday.languages.phrase import Phrase
from marketday.sheets.source import DateOrder, DecimalMark, Hints

router = new_router("Spreadsheets")


class ImportFault(View):
    row: int
    """As a spreadsheet program numbers it."""
    column: str | None
    """Its heading."""
    code: str
    detail: str


class ImportProblem(Problem):
    """Where rows are at fault, `code`, `detail` and `field` are those of the first."""

    faults: list[ImportFault] | None = None
    """The first 1,000, by row."""
    fault_count: int | None = None


async def _upload(
    request: Request,
    dry_run: Annotated[bool, Query(description="Check the file and report on it, but change nothing.")] = False,
    decimal: Annotated[DecimalMark | None, Query(description="The decimal mark, where 1,250 could be either.")] = None,
    dates: Annotated[DateOrder | None, Query(description="The order in dates such as 03/04/2027.")] = None,
    encoding: Annotated[Name | None, Query(description="The code page of a file that is not Unicode.")] = None,
    sheet: Annotated[Name | None, Query(description="The sheet to read, where a workbook has several.")] = None,
) -> Upload:
    if request.headers.get("content-type", "").lower().startswith("multipart/"):
        detail = Phrase("Send the file itself as the body, not a form: curl --data-binary @FILE.")
        raise Fault("not_a_spreadsheet", detail)
    return Upload(await request.body(), Hints(decimal, dates, encoding, sheet), dry_run)


Uploaded = Annotated[Upload, Depends(_upload)]
WholeFileFor = Annotated[UUID | None, Query(description="For an operator: the trader whose file this is.")]
UsualUnit = Annotated[Name | None, Query(description="The unit of each new commodity whose row gives none.")]
UsualCurrency = Annotated[Name | None, Query(description="The currency of each payment whose row gives none.")]
UsualDirection = Annotated[Direction | None, Query(description="The direction of each payment whose row gives none.")]

_TAKES_A_SHEET: dict[str, Any] = {
    "responses": {
        422: {"model": ImportProblem | Problem, "description": "The file is refused, and nothing was changed."}
    },
    "openapi_extra": {"requestBody": {"required": True, "content": SHEET_CONTENT}},
}


@router.post("/auctions/{auction_id}/orders/import", **_TAKES_A_SHEET)
async def import_orders(
    auction_id: UUID, caller: TraderOrOperator, upload: Uploaded, exchange: Exchange, trader_id: WholeFileFor = None
) -> ImportReport:
    """Place or amend the orders of a CSV, TSV or xlsx file, all or none. The same file again changes nothing."""
    return await orders.import_orders(exchange.database, exchange.intake, caller, auction_id, trader_id, upload)


@router.post("/auctions/{auction_id}/quotes/import", **_TAKES_A_SHEET)
async def import_quotes(
    auction_id: UUID, caller: TraderOrOperator, upload: Uploaded, exchange: Exchange, trader_id: WholeFileFor = None
) -> ImportReport:
    """Set or withdraw freight quotes, all or none. `export_quotes` gives the routes to fill in."""
    return await quotes.import_quotes(
        exchange.database, exchange.intake.large_work, caller, auction_id, trader_id, upload
    )


@router.post("/traders/import", **_TAKES_A_SHEET)
async def import_traders(_: Operator, upload: Uploaded, exchange: Exchange) -> ImportReport:
    """Add a trader for each name that the exchange does not have yet."""
    return await people.import_traders(exchange.database, upload)


@router.post("/markets/{market_id}/members/import", **_TAKES_A_SHEET)
async def import_members(market_id: UUID, operator: Operator, upload: Uploaded, exchange: Exchange) -> ImportReport:
    """Admit traders, or change their terms. Members whom the file does not name stay as they are."""
    return await people.import_members(exchange.database, operator, market_id, upload)


@router.post("/markets/{market_id}/commodities/import", **_TAKES_A_SHEET)
async def import_commodities(
    market_id: UUID, operator: Operator, upload: Uploaded, exchange: Exchange, unit: UsualUnit = None
) -> ImportReport:
    """Add or change commodities, all or none, from the next auction to open. Those not named stay as they are."""
    return await assortment_import.import_commodities(exchange.database, operator, market_id, upload, unit)


@router.post("/payments/import", **_TAKES_A_SHEET)
async def import_payments(
    operator: Operator,
    upload: Uploaded,
    exchange: Exchange,
    currency: UsualCurrency = None,
    direction: UsualDirection = None,
    practice: Practice = False,
) -> ImportReport:
    """Record money in and out, all or none. The same file again records nothing."""
    usual = importing.Usual(currency, direction, practice)
    return await importing.import_payments(exchange.database, exchange.ledger, operator, upload, usual)


@router.post("/commodities/preview", **_TAKES_A_SHEET)
async def preview_commodities(
    _: Operator, upload: Uploaded, unit: UsualUnit = None
) -> assortment_import.CommodityPreview:
    """Read a file or a pasted list of commodities, for a market that is yet to be made. Nothing is stored."""
    return await assortment_import.preview_commodities(upload, unit)
