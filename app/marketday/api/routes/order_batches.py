"""Many orders in one call."""

from typing import Annotated
from uuid import UUID

from pydantic import Field

from marketday.api.access import TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.routes.orders import OnBehalfOf, OrderPage
from marketday.api.services import Exchange
from marketday.api.shapes import OrderReference, SentOrder
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model
from marketday.exchange.foundation.turns import Pacer
from marketday.exchange.trading.orders.on_behalf import OF_THE_WHOLE
from marketday.exchange.trading.orders.submission import (
    Accepted,
    Instruction,
    Outcome,
    Place,
    Submission,
    Withdraw,
    trader_acted_for,
)
from marketday.languages.phrase import Phrase

router = new_router("Orders")

MAX_ORDERS = 1_000

_ByPlace = dict[tuple[str, int], Instruction]


class OrderBatch(Model):
    withdraw: Annotated[tuple[OrderReference, ...], Field(max_length=MAX_ORDERS)] = ()
    """These go first, so that they make room for the new orders."""
    orders: Annotated[tuple[SentOrder, ...], Field(max_length=MAX_ORDERS)] = ()
    """Each is placed, or amends the order with its id. They join the book in this order."""


@router.post("/auctions/{auction_id}/orders")
async def put_orders(
    auction_id: UUID, batch: OrderBatch, caller: TraderOrOperator, exchange: Exchange, trader_id: OnBehalfOf = None
) -> OrderPage:
    """Place, amend and withdraw orders, all or none. The same request again changes nothing.

    The answer has the withdrawn orders and then the others, each in the order sent. A refusal names the first fault.
    """
    instructions = _instructions(trader_acted_for(caller, trader_id), batch)
    submission = Submission(caller, auction_id, list(instructions.values()))
    signer, market_id = await exchange.notary.signer(), await exchange.intake.market_of(auction_id)
    outcomes = dict(zip(instructions, await exchange.intake.submit(submission), strict=True))
    _raise_first_fault(outcomes)
    items, pacer = [], Pacer()
    for accepted in (each for each in outcomes.values() if isinstance(each, Accepted)):
        items.append(accepted.order.as_json(signer, market_id))
        await pacer.pause()
    return OrderPage(items=items, next=None)


def _instructions(trader_id: UUID, batch: OrderBatch) -> _ByPlace:
    instructions: _ByPlace = {}
    for index, named in enumerate(batch.withdraw):
        instructions["withdraw", index] = Withdraw(trader_id, named.id, named.if_revision)
    for index, order in enumerate(batch.orders):
        instructions["orders", index] = Place(trader_id, order.id, order.model_extra, order.if_revision)
    if not instructions:
        raise Fault("missing_field", Phrase("Give at least one order to place or to withdraw."), "orders")
    ids: set[str] = set()
    for place, instruction in instructions.items():
        if instruction.order_id in ids:  # A retry would then make two more revisions.
            raise Fault("repeated_id", Phrase("This id is given twice in this call. Keep one."), *place, "id")
        ids.add(instruction.order_id)
    return instructions


def _raise_first_fault(outcomes: dict[tuple[str, int], Outcome]) -> None:
    faults = {place: outcome for place, outcome in outcomes.items() if isinstance(outcome, Fault)}
    for place, fault in faults.items():
        # What befalls every order alike, such as the deadline, is the call's fault and no order's.
        befalls_all = not fault.place and sum(other.code == fault.code for other in faults.values()) == len(outcomes)
        raise fault if befalls_all or fault.code in OF_THE_WHOLE else fault.within(*place)
