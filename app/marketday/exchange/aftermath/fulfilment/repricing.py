"""Repricing a contract for the quantity that arrived.

A trader's total of one commodity in one auction stays rounded once. So a contract's due changes by as much as that
rounded total does, and nobody gains by shaving many small contracts.
"""

from decimal import Decimal, localcontext

from sqlalchemy import ColumnElement, Numeric, cast, func, insert, select, update

from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.db.tables.contract_marks import repricings
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.postings import standing_quantity
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.foundation.money import payable

_CARRIER = func.coalesce(contracts.c.carrier_id, contracts.c.seller_id)
_WIDE = Numeric(100, 40)
"""Postgres divides to as many decimals as it is given."""


async def reprice(ledger: LockedLedger, contract: AnyRow, quantity: Decimal, mark_position: int) -> None:
    minor, before = contract.minor_unit, await _exact_totals(ledger, contract)
    this_one = update(contracts).where(contracts.c.id == contract.id)
    await ledger.connection.execute(this_one.values(delivered_quantity=quantity))
    after = await _exact_totals(ledger, contract)

    def rounded(totals: AnyRow, of_quantity: Decimal) -> dict[str, Decimal]:
        sale, spread = payable(totals.sale, minor), contract.buy_amount - contract.sell_amount - contract.transport
        return {
            "quantity": of_quantity,
            "purchase": payable(totals.purchase, minor),
            "sale": sale,
            "transport": payable(totals.transport, minor),
            "commission": payable(sale * (contract.commission_rate if contract.seller_id else 0), minor),
            "spread": payable(spread * of_quantity / contract.quantity, minor),
        }

    with localcontext(EXACT):
        old, new = rounded(before, standing_quantity(contract)), rounded(after, quantity)
        changes = {name: new[name] - old[name] for name in new}
    line = {"contract_id": contract.id, "position": mark_position, "at": ledger.now}
    await ledger.connection.execute(insert(repricings).values(line | changes))
    added = {f"{name}_change": contracts.c[f"{name}_change"] + changes[name] for name in changes if name != "quantity"}
    await ledger.connection.execute(this_one.values(added))


async def _exact_totals(ledger: LockedLedger, contract: AnyRow) -> AnyRow:
    """Of the contract's buyer, seller and carrier. Cancelled contracts stay in, as each took only its own dues away."""

    def of(amount: ColumnElement[Decimal], party: ColumnElement[object], trader_id: object) -> ColumnElement[Decimal]:
        repriced = cast(amount * contracts.c.delivered_quantity, _WIDE).op("/")(contracts.c.quantity)
        return func.sum(func.coalesce(repriced, amount)).filter(party.is_not_distinct_from(trader_id))

    query = select(
        of(contracts.c.buy_amount, contracts.c.buyer_id, contract.buyer_id).label("purchase"),
        of(contracts.c.sell_amount, contracts.c.seller_id, contract.seller_id).label("sale"),
        of(contracts.c.transport, _CARRIER, contract.carrier_id or contract.seller_id).label("transport"),
    ).where(contracts.c.auction_id == contract.auction_id, contracts.c.commodity_id == contract.commodity_id)
    return (await ledger.connection.execute(query)).one()
