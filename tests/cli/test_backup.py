"""`marketday backup` and `restore`."""

import errno
import os
import zipfile

import pytest

from marketday.db.embedded.server import embedded_postgres
from marketday.db.tables import whole_schema
from tests.harness.exchange import Client, Exchange, ok
from tests.harness.outside import settle
from tests.harness.processes import Process, run_here, serve, sql


def every_row(data):
    tables = " UNION ALL ".join(f"SELECT '{name}' || t::text FROM {name} t" for name in whole_schema().tables)
    return sorted(row[0] for row in sql(data, tables))


@pytest.fixture(scope="module")
def backed_up(tmp_path_factory):
    """A running exchange, saved with one auction ended and one open."""
    data = tmp_path_factory.mktemp("original")
    with serve(data) as server:
        exchange = Exchange(server, data)
        market = exchange.market()
        grower, procurer = exchange.member(market, name="Tab\tand \\N “Farm”"), exchange.member(market)
        for finish in (True, False):
            auction = exchange.auction(market)
            ok(grower.ask(auction, 4, 5))
            ok(procurer.bid(auction, 6, 5))
            if finish:
                exchange.finish(auction)
        settle(exchange)
        run = run_here("backup", data / "saved.zip", "--data", data)
        assert run.exit_code == 0, run.stderr
        return data / "saved.zip", every_row(data), exchange.operator.key, grower.key, auction


def test_embedded_exchange_moves_whole_to_an_external_postgres_and_carries_on(backed_up, tmp_path):
    saved, rows, operator_key, grower_key, auction = backed_up
    assert saved.stat().st_mode & 0o777 == 0o600
    with embedded_postgres(tmp_path) as url:
        run = run_here("restore", saved, database_url=url)
        assert run.exit_code == 0, run.stderr
        assert every_row(tmp_path) == rows
        assert "is not empty" in run_here("restore", saved, database_url=url).stderr
        with Process("serve", "--port", 0, database_url=url) as server:
            Exchange(server, tmp_path, operator_key).finish(auction)
            assert [contract["number"] for contract in Client(server.url, grower_key).items("/contracts")] == [2, 1]


def test_backup_that_fails_leaves_the_last_one_as_it_was(backed_up, monkeypatch):
    def disk_is_full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    saved = backed_up[0]
    before = saved.stat()
    monkeypatch.setattr(os, "fsync", disk_is_full)
    run = run_here("backup", saved, "--data", saved.parent)
    assert (run.exit_code, run.stderr) == (1, f"The backup was not written to {saved}: No space left on device.\n")
    assert (saved.stat().st_mtime_ns, list(saved.parent.glob("saved*"))) == (before.st_mtime_ns, [saved])


def test_damaged_or_newer_backup_restores_nothing(backed_up, tmp_path):
    spoilers = {
        (2, "or is damaged"): lambda name, content: content[:-40] if name == "orders.tsv" else content,
        (1, "newer Marketday"): lambda name, content: content.replace(b'"revision":"', b'"revision":"9'),
    }
    with embedded_postgres(tmp_path):
        for (code, message), spoil in spoilers.items():
            with zipfile.ZipFile(backed_up[0]) as good, zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
                for name in good.namelist():
                    bad.writestr(name, spoil(name, good.read(name)))
            run = run_here("restore", tmp_path / "bad.zip", "--data", tmp_path)
            assert (run.exit_code, message in run.stderr) == (code, True), run.stderr
            assert sql(tmp_path, "SELECT FROM pg_tables WHERE schemaname = 'public'") == []
