"""A round's result and book, cut down to what the caller may see."""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from pydantic import ConfigDict, GetPydanticSchema
from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.capabilities import Cutting, Listing
from marketday.clearing.registry import FORMATS
from marketday.clearing.result import Reason, average_price
from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import rounds
from marketday.db.tables.results import fills, trades
from marketday.exchange.foundation.refusals import NotFound
from marketday.exchange.foundation.views import View, union_of, unless_null
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.sealing import Visibility, amounts_hidden_from
from marketday.languages.marks import Sentence
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import Ending

_DETAILS = union_of(*(each.details_model for each in FORMATS.values() if isinstance(each, Cutting)))


class SeenFill(View):
    order: str
    """A trader's own id for the order; for operators and observers, its `book_id`."""
    book_id: UUID
    trader: UUID
    side: Side
    commodity: str | None = unless_null()
    """The id of the one that the order names first. Left out where the book names none."""
    quantity: Figure
    amount: Figure
    price: Figure | None
    fee: Figure
    reason: Reason
    entry_price: Figure | None
    assigned_price: Figure | None
    details: Annotated[Any, GetPydanticSchema(lambda _, handler: handler(_DETAILS | None))]
    """What the market's format adds, such as a seller's cutting plan."""


class SeenTrade(View):
    """For a trader, the other side's amount is null. So is its order, unless the format lists it by its `book_id`."""

    buy_order: str | None
    sell_order: str | None
    commodity: str | None = unless_null()
    """Its id. Left out where the book names none."""
    quantity: Figure
    buy_amount: Figure | None
    sell_amount: Figure | None
    delivered_price: Figure | None
    """The buyer's amount for each unit, for display."""
    transport: Figure | None
    """Until the result is final, null for a seller who is not the carrier: it would be a rival's quote."""
    carrier: UUID | None


class Remark(View):
    """Something to know about a result, such as why nothing traded."""

    code: str
    text: Sentence
    subject: str
    """The names in `text`, for saying it in another language."""
    commodity: str | None = unless_null()
    """The id of the one that it is about, if it is about one of several."""


class CommodityTotals(View):
    """A total that the caller may not see is left out."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    id: str
    volume: Figure
    buy_price: Figure | None
    sell_price: Figure | None
    welfare: Figure | None = unless_null()
    transport: Figure | None = unless_null()
    operator_balance: Figure | None = unless_null()


class RoundTotals(View):
    """A total that the caller may not see is left out."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    auction_id: UUID
    round: int
    final: bool
    """Only a final result makes contracts."""
    ending: Ending | None = None
    """In a tâtonnement, the rule that made this round the last."""
    cleared_at: datetime
    volume: Figure | None = None
    buy_price: Figure | None = None
    sell_price: Figure | None = None
    welfare: Figure | None = None
    transport: Figure | None = None
    operator_balance: Figure | None = None
    commodities: list[CommodityTotals] | None = unless_null()
    """Where the book names commodities. With several, the two prices above are null and the other totals are sums."""
    solver: str | None = None
    remarks: list[Remark] | None = None
    """For staff, and for a tender's owner."""


class RoundResult(RoundTotals):
    fills: list[SeenFill]
    trades: list[SeenTrade]


_SUMMARY = select(
    *rounds.c["auction_id", "final", "cleared_at", "totals", "progress"], rounds.c.number.label("round")
).where(rounds.c.cleared_at.is_not(None))


async def list_rounds(connection: Connection, visibility: Visibility, auction: Auction) -> list[RoundTotals]:
    rows = await connection.execute(_SUMMARY.where(rounds.c.auction_id == auction.id).order_by(rounds.c.number))
    return [RoundTotals.model_validate(_seen_totals(visibility, auction, row)) for row in rows]


async def read_result(connection: Connection, visibility: Visibility, auction: Auction, number: int) -> RoundResult:
    if (summary := (await connection.execute(_SUMMARY.where(auction.round_row(number)))).first()) is None:
        raise _not_cleared()
    fill_rows, trade_rows = [
        await connection.execute(
            select(table)
            .where(table.c.auction_id == auction.id, table.c.round == number, visible)
            .order_by(table.c.position)
        )
        for table, visible in ((fills, visibility.fills(auction)), (trades, visibility.trades(auction)))
    ]
    named = auction.commodity_rules.are_named
    seen_fills = [
        seen_fill(row, str(row.book_id) if visibility.caller.is_staff else row.order_id, named=named)
        for row in fill_rows
    ]
    names = {fill.book_id: fill.order for fill in seen_fills}
    seen_trades = [_seen_trade(visibility, auction, row, names, final=summary.final) for row in trade_rows]
    return RoundResult(**_seen_totals(visibility, auction, summary), fills=seen_fills, trades=seen_trades)


async def read_book(connection: Connection, visibility: Visibility, auction: Auction, number: int) -> str:
    visibility.check_book_access(auction)
    book: str | None = await connection.scalar(select(rounds.c.book).where(auction.round_row(number)))
    if book is None:
        raise _not_cleared()
    return book


def _not_cleared() -> NotFound:
    return NotFound("not_cleared", Phrase("This round has no result, or none yet."))


def _seen_totals(visibility: Visibility, auction: Auction, summary: AnyRow) -> dict[str, Any]:
    fields = summary._asdict()
    if progress := fields.pop("progress"):
        fields["ending"] = progress["ending"]
    return fields | visibility.totals(auction, fields.pop("totals"))


def seen_fill(row: AnyRow, order: str, *, named: bool) -> SeenFill:
    price = average_price(row.amount, row.quantity)
    return SeenFill.model_validate(
        row._asdict()
        | {"order": order, "trader": row.trader_id, "price": price, "commodity": row.commodity_id if named else None}
    )


def _seen_trade(
    visibility: Visibility, auction: Auction, row: AnyRow, names: dict[UUID, str], *, final: bool
) -> SeenTrade:
    """Only listed orders and those whose fills the caller sees are named, and the carrier only to staff and itself."""
    caller, listed = visibility.caller, engine.capability(auction.rules, Listing) is not None
    seen: dict[str, Any] = row._asdict() | amounts_hidden_from(caller, row)
    for side in ("buy_order", "sell_order"):
        seen[side] = names.get(seen[side], str(seen[side]) if listed else None)
    seen["commodity"] = row.commodity_id if auction.commodity_rules.are_named else None
    seen["carrier"] = row.carrier_id if caller.is_staff or row.carrier_id == caller.trader_id else None
    if not (final or caller.is_staff or caller.trader_id in (row.buyer_id, row.carrier_id)):
        seen["transport"] = None
    paid = seen["buy_amount"]
    return SeenTrade.model_validate(
        seen | {"delivered_price": None if paid is None else average_price(paid, row.quantity)}
    )
