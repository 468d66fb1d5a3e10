"""What a contract delivers, in formats whose lots differ."""

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.capabilities import DescribedGoods
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import auctions
from marketday.db.tables.orders import orders
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction


async def goods_of(connection: Connection, contract: AnyRow) -> dict[str, str]:
    """For a contract that the caller may see. The format picks from the two orders what both parties may know."""
    if contract.buy_order is None or contract.sell_order is None:
        return {}
    bid, ask = (
        select(orders.c.terms).where(orders.c.auction_id == contract.auction_id, orders.c.book_id == book_id)
        for book_id in (contract.buy_order, contract.sell_order)
    )
    query = select(*AUCTION_COLUMNS, bid.scalar_subquery().label("bid"), ask.scalar_subquery().label("ask"))
    row = (await connection.execute(query.where(auctions.c.id == contract.auction_id))).one()
    rules, terms = Auction.model_validate(row).commodity_rules[contract.commodity_id], (row.bid, row.ask)
    if (described := engine.capability(rules, DescribedGoods)) is None:
        return {}
    return described.goods(rules, *map(engine.format_of(rules).terms_model.model_validate, terms))
