"""Invoices, account sales and credit notes."""

from typing import Annotated
from uuid import UUID

from fastapi import Query, Response
from pydantic_core import to_json

from marketday.api.access import Anyone, Operator
from marketday.api.bodies import new_router
from marketday.api.parameters import OfPractice, Pages
from marketday.api.services import Exchange, Services
from marketday.clearing.values import Name
from marketday.db.paging import Page
from marketday.exchange.aftermath.ledger import issuing, reading
from marketday.exchange.aftermath.ledger.invoice import Invoice, PaperKind
from marketday.exchange.foundation.callers import Caller

router = new_router("Invoices")


@router.post("/auctions/{auction_id}/invoices", response_model=Page[Invoice])
async def issue_invoices(auction_id: UUID, operator: Operator, exchange: Exchange) -> Response:
    """Issue the papers for what is delivered, not in dispute, and on no paper yet. Gives only the new ones."""
    async with exchange.ledger.locked(operator) as ledger:
        ids = await issuing.issue_papers(ledger, auction_id)
    return await _answer(exchange, operator, Page(items=ids, next=None))


@router.get("/invoices", response_model=Page[Invoice])
async def list_invoices(
    caller: Anyone,
    paging: Pages,
    exchange: Exchange,
    market_id: UUID | None = None,
    auction_id: UUID | None = None,
    trader_id: UUID | None = None,
    kind: PaperKind | None = None,
    unpaid: Annotated[bool, Query(description="Only those with something outstanding.")] = False,
    search: Annotated[Name | None, Query(description="Part of a number, or of the trader's name.")] = None,
    practice: OfPractice = None,
) -> Response:
    """The caller's papers, newest first. Operators and observers get everyone's."""
    only = reading.InvoiceFilter(market_id, auction_id, trader_id, kind, unpaid, search, practice)
    async with exchange.database.reading() as connection:
        page = await reading.page_of_ids(connection, caller, paging, only)
    return await _answer(exchange, caller, page)


@router.get("/invoices/{invoice_id}")
async def get_invoice(invoice_id: UUID, caller: Anyone, exchange: Exchange) -> Invoice:
    async with exchange.database.reading() as connection:
        return await reading.find_invoice(connection, caller, invoice_id)


async def _answer(exchange: Services, caller: Caller, page: Page[UUID]) -> Response:
    """Written a paper at a time. All at once, it would keep the process from its orders for a second."""
    async with exchange.database.transaction() as connection:
        items = [to_json(each) async for each in reading.read_invoices(connection, caller, page.items)]
    return Response(b'{"items":[%b],"next":%b}' % (b",".join(items), to_json(page.next)), media_type="application/json")
