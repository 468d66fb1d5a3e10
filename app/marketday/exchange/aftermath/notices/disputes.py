"""Notices that a contract has gone into dispute, or that an operator has resolved it.

They come from the contract's marks and not from events, since a party's mark stays out of the market's log. Harmless to
run twice: a user has one notice for a mark.
"""

from sqlalchemy import exists, select

from marketday.db.connection import Connection, Database
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import auctions
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.markets import markets
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.disputes import MarkKey
from marketday.exchange.aftermath.contracts.reading import party_of
from marketday.exchange.aftermath.notices.inbox import add_notices, start_of_transaction
from marketday.exchange.aftermath.notices.notice import DisputeGist, Facts
from marketday.exchange.aftermath.notices.readers import staff_and_users_of
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import visible_contracts


async def issue_dispute_notices(database: Database, key: MarkKey, *, mail: bool) -> None:
    async with database.transaction() as connection:
        mark, now = await _load_mark(connection, key), await start_of_transaction(connection)
        market = (await connection.execute(select(markets).where(markets.c.id == mark.market_id))).one()
        gist = DisputeGist(contract_id=mark.id, contract_number=mark.number, mark=mark.mark, party=mark.party)
        notice = {name: getattr(mark, name) for name in ("market_id", "auction_id", "round")} | {
            "kind": "dispute",
            "contract_id": key.contract_id,
            "mark_position": key.position,
            "data": Facts(dispute=gist).model_dump(mode="json", exclude_defaults=True),
        }
        parties = [party for party in (mark.buyer_id, mark.seller_id, mark.carrier_id) if party]
        rows = []
        for reader in await staff_and_users_of(connection, Market.model_validate(market), parties):
            in_app, mailed = "dispute" in reader.choices.in_app, mail and "dispute" in reader.choices.by_email
            if (in_app or mailed) and await _is_for(connection, reader.visibility.caller, mark):
                rows.append(notice | {"user_id": reader.user_id, "in_app": in_app, "mail_at": now if mailed else None})
        await add_notices(connection, rows, now)


async def _load_mark(connection: Connection, key: MarkKey) -> AnyRow:
    """With its contract."""
    query = (
        select(contracts, *contract_marks.c["mark", "party"], auctions.c.round)
        .select_from(contract_marks.join(contracts).join(auctions))
        .where(contracts.c.id == key.contract_id, contract_marks.c.position == key.position)
    )
    return (await connection.execute(query)).one()


async def _is_for(connection: Connection, caller: Caller, mark: AnyRow) -> bool:
    """Whoever may see the contract, but for the side that made the mark."""
    if ("operator" if caller.is_staff else party_of(caller, mark)) == mark.party:
        return False
    return bool(await connection.scalar(select(exists().where(contracts.c.id == mark.id, visible_contracts(caller)))))
