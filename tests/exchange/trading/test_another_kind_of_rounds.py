"""Order intake serves a kind of rounds that it has never heard of."""

from decimal import Decimal
from typing import Literal
from uuid import UUID

from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.state.auction import load_auction
from marketday.exchange.state.lock import lock_market
from marketday.exchange.trading.orders.intake import decide
from marketday.exchange.trading.orders.submission import Place, Submission, Withdraw
from marketday.exchange.trading.round_state import keep_close
from marketday.rounds.kind import Close, MultiRound, Progress
from tests.harness.coroutines import run_on_database
from tests.harness.exchange import ok


class AscendingClock(MultiRound):
    """A bid that changes must rise to the clock, which stands one above the last round's price."""

    kind: Literal["clock"] = "clock"

    def take_close(self, number, before, changed, book, result):
        progress = Progress(changed_orders=changed, moving_orders=0, largest_move=None, ending=None)
        return Close(progress, {order.id: {"clock": str(result.buy_price + 1)} for order in book.orders})

    def check_change(self, rules, limits, standing, terms):
        if Decimal(terms["price"]) < Decimal(limits["clock"]):
            raise Fault("below_the_clock", "Bid at least the clock's price.", "price")


def test_later_round_is_held_to_its_own_kinds_rules(exchange, market, auction, grower, procurer):
    placed = [ok(grower.ask(auction, 4, 1)), ok(procurer.bid(auction, 6, 1))]  # They clear at 5.
    orders = [{"id": each["book_id"]} | {name: each[name] for name in ("side", "price", "quantity")} for each in placed]
    book, buyer = engine.read_book({"orders": orders}), UUID(procurer.id)

    def bid(order_id, price):
        return Place(buyer, order_id, {"side": "buy", "price": price, "quantity": 1})

    async def play_round_two(database):
        async with database.transaction() as connection, lock_market(connection, UUID(market)) as locked:
            first = (await load_auction(locked, UUID(auction))).model_copy(update={"rounds": AscendingClock()})
            await keep_close(locked, first, book, engine.clear(book))
            moves = [bid("bid", "5.99"), bid("bid", "7"), bid("new", "9"), Withdraw(buyer, "bid")]
            submissions = [Submission(Caller("trader", "Sample", buyer, buyer), first.id, [move]) for move in moves]
            return await decide(locked, first.model_copy(update={"round": 2}), submissions)

    codes = [getattr(outcome, "code", None) for [outcome] in run_on_database(exchange.data, play_round_two)]
    assert codes == ["below_the_clock", None, "not_in_first_round", "withdrawal_closed"]
    assert [order["price"] for order in procurer.orders(auction)] == ["7"]
