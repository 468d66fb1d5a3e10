"""An auction's invoices and account sales, for what has been delivered and is on no paper yet."""

from uuid import UUID

from sqlalchemy import delete, select, text, tuple_, update

from marketday.clearing.values import EXACT
from marketday.db.statements import BulkWrite
from marketday.db.tables.ledger import uninvoiced_fees
from marketday.db.tables.results import STILL_OWED, contracts
from marketday.exchange.aftermath.ledger.lines import PAPER_OF, FirstKind, Line, Role, contract_lines, trader_in
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.papers import Draft, Sale, issue
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lookup import find_auction
from marketday.languages.phrase import Phrase

_ROWS_AT_ONCE = 500
_PAPER_IDS = tuple(f"{role}_paper_id" for role in PAPER_OF)
_MARK_INVOICED = BulkWrite(
    contracts.c["id", "invoiced_at", *_PAPER_IDS],
    lambda sent: (
        update(contracts)
        .where(contracts.c.id == sent.c.id)
        .values({name: sent.c[name] for name in ("invoiced_at", *_PAPER_IDS)})
    ),
)
_FEE_KEY = uninvoiced_fees.c["auction_id", "trader_id", "side"]
_FORGET_FEES = BulkWrite(_FEE_KEY, lambda sent: delete(uninvoiced_fees).where(tuple_(*_FEE_KEY) == tuple_(*sent.c)))

_Addressee = tuple[UUID, FirstKind]


class _Drafts(dict[_Addressee, Draft]):
    def __missing__(self, addressee: _Addressee) -> Draft:
        return self.setdefault(addressee, Draft(*addressee))


async def issue_papers(ledger: LockedLedger, auction_id: UUID) -> list[UUID]:
    """All or none. Gives the new papers' ids."""
    _, auction = await find_auction(ledger.connection, ledger.caller, auction_id)
    _check_ready(auction)
    sale, drafts = await Sale.load(ledger, auction.id), _Drafts()
    waiting = await _add_contracts(ledger, sale, drafts)
    await _add_fees(ledger, auction, drafts, waiting)
    await issue(ledger, sale, list(drafts.values()))
    if drafts:
        about = {"market": sale.market.name, "auction_id": auction.id, "auction_number": auction.number}
        await record_action(ledger.connection, ledger.caller, "invoices.issued", None, **about, count=len(drafts))
    return [draft.id for draft in drafts.values()]


def _check_ready(auction: Auction) -> None:
    if auction.settlement.kind != "operator":
        detail = Phrase("In this auction the parties pay each other, so the operator issues no papers.")
        raise Conflict("settled_directly", detail)
    if auction.status != "ended":
        raise auction.wrong_status("it has nothing to invoice")
    if not auction.released:
        detail = Phrase("Papers would show this auction's trades, which are sealed until none of its orders is live.")
        raise Conflict("book_sealed", detail)


async def _add_contracts(ledger: LockedLedger, sale: Sale, drafts: _Drafts) -> set[_Addressee]:
    """Gives those who have a contract that must wait for a further paper."""
    query = select(contracts).where(contracts.c.auction_id == sale.auction_id, text(STILL_OWED))
    waiting: set[_Addressee] = set()
    invoiced = []
    async with ledger.connection.stream(query.order_by(contracts.c.number)) as rows:
        async for some in rows.partitions(_ROWS_AT_ONCE):
            for contract in some:
                is_ready, paper_ids = contract.delivered_at and not contract.disputed_at, dict[Role, UUID]()
                for role, line in contract_lines(contract, sale.terms.commission_tax_rate):
                    if not (trader_id := trader_in(role, contract)):
                        continue
                    if is_ready:
                        draft = drafts[trader_id, PAPER_OF[role]]
                        draft.lines.append(line)
                        paper_ids[role] = draft.id
                    else:
                        waiting.add((trader_id, PAPER_OF[role]))
                if is_ready:
                    invoiced.append((contract.id, ledger.now, *map(paper_ids.get, PAPER_OF)))
                await ledger.pause()
    await _MARK_INVOICED.run(ledger.connection, invoiced)
    return waiting


async def _add_fees(ledger: LockedLedger, auction: Auction, drafts: _Drafts, waiting: set[_Addressee]) -> None:
    """A trader's fees go with its first goods, or alone if no goods are to come."""
    names, of_auction = {each.id: each.name for each in auction.commodities}, uninvoiced_fees.c.auction_id == auction.id
    taken = set()
    for fee in await ledger.connection.execute(select(uninvoiced_fees).where(of_auction).order_by("commodity_id")):
        addressee = (fee.trader_id, PAPER_OF["buyer" if fee.side == "buy" else "seller"])
        if addressee in drafts or addressee not in waiting:
            amount = fee.amount if fee.side == "buy" else EXACT.minus(fee.amount)
            drafts[addressee].lines.append(
                Line(fee.kind, amount, fee.tax_rate, fee.commodity_id, names[fee.commodity_id])
            )
            taken.add((fee.trader_id, fee.side))
    await _FORGET_FEES.run(ledger.connection, [(auction.id, *each) for each in taken])
