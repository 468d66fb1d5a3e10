"""Intake in this process, on a running exchange's database, where a test can say what shares a batch."""

import asyncio
from contextlib import suppress
from uuid import UUID

import pytest
from sqlalchemy import text

from marketday.db.queue import enqueue
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Unavailable
from marketday.exchange.state.auction import load_auction
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.order import Acknowledgement
from marketday.exchange.trading.orders.intake import Intake, decide
from marketday.exchange.trading.orders.submission import Place, Submission
from tests.harness.coroutines import run_on_database
from tests.harness.exchange import ok


@pytest.fixture
def run(exchange):
    """Runs a coroutine function with a pool of one connection."""
    return lambda work: run_on_database(exchange.data, work, pool_size=1)


def asks(auction, grower, *order_ids):
    trader = UUID(grower.id)
    places = [Place(trader, order_id, {"side": "sell", "price": 4, "quantity": 1}) for order_id in order_ids]
    return Submission(Caller("trader", grower.name, trader, trader), UUID(auction), places)


async def send_together(intake, first, others):
    """The first lets intake find the market, so that the others all wait for the same writer."""
    await intake.submit_one(first)
    return await asyncio.gather(*map(intake.submit_one, others), return_exceptions=True)


def test_order_that_breaks_the_transaction_fails_alone(run, auction, grower):
    sent = [asks(auction, grower, order_id) for order_id in ("first", "before", "nul\0", "after")]
    answers = run(lambda database: send_together(Intake(database), sent[0], sent[1:]))
    assert [isinstance(answer, Exception) for answer in answers] == [False, True, False]
    assert [order["id"] for order in grower.orders(auction)] == ["first", "before", "after"]


def test_ten_thousand_may_wait_for_a_market_and_the_next_is_refused(run, auction, grower):
    again = asks(auction, grower, "same")
    *taken, last = run(lambda database: send_together(Intake(database), again, [again] * 10_001))
    assert {answer.order.revision for answer in taken} == {1}
    assert isinstance(last, Unavailable)
    assert last.code == "busy"


def test_new_order_is_looked_up_without_reading_the_round(run, exchange, market, auction, grower):
    """Postgres takes a new auction for empty, so every index that starts with it looks equally good."""
    rows_read = "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = 'orders'"

    async def send(database):
        async with database.transaction() as connection, lock_market(connection, UUID(market)) as locked:
            await connection.execute(text("SET LOCAL enable_seqscan = off"))  # As it will be for a table of any size.
            running = await load_auction(locked, UUID(auction))
            for batch in range(20):
                await decide(locked, running, [asks(auction, grower, f"{batch}-{n}") for n in range(10)])
            return await connection.scalar(text(rows_read))

    assert run(send) == 0
    assert len(grower.orders(auction)) == 200


def test_answer_has_the_fields_that_the_document_promises(auction, grower):
    answer = ok(grower.ask(auction, 4, 1))
    terms = {"side": "sell", "price": "4", "quantity": "1"}
    assert answer == terms | Acknowledgement.model_validate(answer).model_dump(mode="json")


def test_job_that_opens_a_transaction_is_rolled_back_with_it(run, exchange):
    async def enqueue_and_fail(database):
        with suppress(KeyError):
            async with database.transaction() as connection:
                await enqueue(connection, "sample_job", "")
                raise KeyError

    run(enqueue_and_fail)
    assert exchange.sql("SELECT FROM pgqueuer WHERE entrypoint = 'sample_job'") == []
