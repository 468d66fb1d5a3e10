"""The clock that other tests set."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.harness.clock import START, Clock
from tests.harness.exchange import ok


def test_server_and_column_defaults_follow_the_clock(exchange, auction, grower, clock):
    clock.advance(days=3)
    made = ok(exchange.operator.get(f"/traders/{exchange.trader().id}"))["created_at"]
    made_before = ok(exchange.operator.get(f"/traders/{grower.id}"))["created_at"]
    times = [made_before, made, exchange.state(auction)["server_time"]]
    assert [(datetime.fromisoformat(time) - START).days for time in times] == [0, 3, 3]


def test_other_tests_auctions_stay_open_and_the_real_time_comes_back(exchange, market, auction):
    with Clock(exchange.data) as clock:
        own = exchange.auction(exchange.market())
        clock.advance(days=300)
        exchange.wait_for(own)
    before, state = datetime.now(UTC), exchange.state(auction)
    assert (state["status"], datetime.fromisoformat(state["server_time"]) >= before) == ("open", True)


def test_clock_does_not_pass_the_real_time(clock):
    with pytest.raises(AssertionError, match="real time"):
        clock.advance_to(datetime.now(UTC) + timedelta(days=1))


def test_job_in_hand_is_not_taken_for_abandoned(exchange, clock):
    [(job,)] = exchange.sql(
        "INSERT INTO pgqueuer (priority, status, entrypoint) VALUES (0, 'picked', 'no such job') RETURNING id"
    )
    clock.advance(days=2)
    [(silence,)] = exchange.sql("DELETE FROM pgqueuer WHERE id = $1 RETURNING now() - heartbeat", job)
    assert silence.days == 0
