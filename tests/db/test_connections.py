"""Watching for lost connections costs honest work nothing, and the URLs that hosted services give are understood."""

import asyncio
import re
import socket

import pytest
from sqlalchemy import text

from marketday.db.connection import driver_of, open_database
from marketday.db.heartbeat import keep_heartbeat
from tests.faults.relay import Relay
from tests.harness.coroutines import run_coroutine
from tests.harness.processes import run_here


async def ask(database, statement, **values):
    async with database.reading() as connection:
        return await connection.scalar(text(statement), values)


def answers(url, *statements):
    async def run():
        async with open_database(url) as database:
            return [await ask(database, statement) for statement in statements]

    return run_coroutine(run())


def test_honest_work_is_never_cut_however_long_it_takes(embedded_url, relay):
    async def hold_a_lock_while_computing(database):
        async with database.transaction() as connection:
            await connection.execute(text("SELECT pg_advisory_xact_lock(1)"))
            await asyncio.sleep(5)
            return await connection.scalar(text("SELECT 1"))

    async def run(slow):
        async with open_database(relay.url) as database, open_database(slow.url) as far_away:
            await ask(database, "SELECT 1")
            with keep_heartbeat(database):
                relay.lose_after = [b"pg_terminate_backend"]  # The heartbeat's own connection, and no other.
                return await asyncio.gather(
                    hold_a_lock_while_computing(database),
                    ask(database, "SELECT 1 FROM pg_sleep(6.5)"),
                    ask(database, "SELECT 1 FROM (SELECT pg_sleep(1) OFFSET 0) s, LATERAL pg_advisory_xact_lock(1)"),
                    ask(far_away, "SELECT sign(length(:long))", long="x" * 25_000_000),
                )

    with Relay(embedded_url) as slow:
        slow.bytes_per_second = 6_000_000
        assert run_coroutine(run(slow)) == [1, 1, 1, 1]
    assert not relay.lose_after


def test_busy_connection_makes_one_round_trip_for_a_statement(relay):
    async def run():
        async with open_database(relay.url) as database:
            await ask(database, "SELECT 1")
            before = relay.messages_sent
            for _ in range(20):
                await ask(database, "SELECT 1")
            return relay.messages_sent - before

    assert run_coroutine(run()) == 20


def test_silent_or_read_only_host_is_passed_over(embedded_url, relay):
    with Relay(embedded_url) as silent:
        silent.down = True
        both = f"postgresql://marketday@127.0.0.1:{silent.port},127.0.0.1:{relay.port}/postgres"
        assert answers(both, "SELECT 1") == [1]
        in_query = f"postgresql://marketday@/postgres?host=127.0.0.1,127.0.0.1&port={silent.port},{relay.port}"
        assert answers(in_query, "SELECT 1") == [1]
    read_only = f"postgresql://marketday@127.0.0.1:{relay.port},127.0.0.1:{relay.port}/postgres"
    run = run_here(
        "key", "create", "--operator", database_url=f"{read_only}?options=-cdefault_transaction_read_only%3Don"
    )
    assert (run.exit_code, "no host takes writes" in run.stderr) == (1, True)


def test_hosted_services_parameters_are_honoured(relay):
    query = (
        "channel_binding=prefer&connect_timeout=10&keepalives=1&keepalives_idle=30&keepalives_interval=10"
        "&keepalives_count=5&tcp_user_timeout=9000&gssencmode=disable&client_encoding=UTF8&sslmode=prefer"
        "&target_session_attrs=read-write&application_name=valley&options=-cwork_mem%3D7MB&lock_timeout=8s"
    )

    async def socket_options():
        async with open_database(f"{relay.url}?{query}") as database, database.reading() as connection:
            held = (await driver_of(connection))._transport.get_extra_info("socket")
            names = (socket.TCP_KEEPIDLE, socket.TCP_KEEPINTVL, socket.TCP_KEEPCNT, socket.TCP_USER_TIMEOUT)
            keeps_alive = held.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
            return [keeps_alive, *(held.getsockopt(socket.IPPROTO_TCP, name) for name in names)]

    assert run_coroutine(socket_options()) == [1, 30, 10, 5, 9000]
    name, *settings = answers(f"{relay.url}?{query}", "SHOW application_name", "SHOW work_mem", "SHOW lock_timeout")
    assert re.fullmatch("marketday .* valley", name)
    assert settings == ["7MB", "8s"]


def test_connect_timeout_ends_the_wait_for_a_silent_server(relay):
    async def run():
        async with open_database(f"{relay.url}?connect_timeout=1") as database:
            connecting = asyncio.create_task(database.connect_directly())
            await asyncio.wait([connecting], timeout=4)  # Short of the default.
            return connecting.exception()

    relay.down = True
    assert isinstance(run_coroutine(run()), TimeoutError)


@pytest.mark.parametrize(("asked", "used"), [("off", "on"), ("local", "on"), ("remote_apply", "remote_apply")])
def test_commits_are_never_less_durable_than_on_or_than_asked(relay, asked, used):
    assert answers(f"{relay.url}?synchronous_commit={asked}", "SHOW synchronous_commit") == [used]


@pytest.mark.parametrize(
    "query",
    [
        "gssencmode=require",
        "require_auth=scram-sha-256",
        "channel_binding=require&sslmode=disable",
        "channel_binding=sometimes",
        "connect_timeout=soon",
        "keepalives_count=500",
        "client_encoding=LATIN1",
        "pgbouncer=true",
        "sslmode=sometimes",
        "no_such_parameter=1",
    ],
)
def test_parameter_that_cannot_be_honoured_is_refused_by_name(relay, query):
    run = run_here("key", "create", "--operator", database_url=f"{relay.url}?{query}")
    assert (run.exit_code, run.stderr.startswith("MARKETDAY_DATABASE_URL: ")) == (2, True), run.stderr
    assert query.partition("=")[0] in run.stderr
