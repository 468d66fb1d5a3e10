"""An exchange behind PgBouncer, which here also speaks TLS as a hosted service does."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
import trustme

from tests.db.test_connections import answers
from tests.faults.relay import Relay
from tests.harness.exchange import Exchange, ok, read_until
from tests.harness.processes import Process, run_here, wait_until

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
CONFIGURATION = """
[databases]
session = host=127.0.0.1 port={postgres_port} dbname=postgres pool_mode=session
transaction = host=127.0.0.1 port={postgres_port} dbname=postgres pool_mode=transaction
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
default_pool_size = 50
client_tls_sslmode = require
client_tls_key_file = server.pem
client_tls_cert_file = server.pem
"""


@pytest.fixture(scope="module")
def authority():
    return trustme.CA()


@pytest.fixture(scope="module")
def pooler(embedded_url, authority):
    """Its URL, up to the database's name."""
    if not PGBOUNCER:
        pytest.skip("PgBouncer is not installed, so it was not tested. Install the package `pgbouncer`.")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with Relay(embedded_url) as relay, tempfile.TemporaryDirectory() as name:
        folder, log = Path(name), Path(name, "log")
        folder.chmod(0o755)  # It refuses to run as root.
        (folder / "pgbouncer.ini").write_text(CONFIGURATION.format(postgres_port=relay.port, port=port))
        (folder / "users.txt").write_text('"marketday" "sample"\n')
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(folder / "server.pem")
        user = "nobody" if os.geteuid() == 0 else None
        with log.open("w") as output:
            running = subprocess.Popen([PGBOUNCER, "pgbouncer.ini"], cwd=folder, user=user, stderr=output)
        try:
            wait_until(lambda: "process up" in log.read_text() or running.poll() is not None)
            assert running.poll() is None, log.read_text()
            yield f"postgresql://marketday:sample@127.0.0.1:{port}"
        finally:
            running.kill()
            running.wait()


@pytest.fixture
def trusted(authority, monkeypatch):
    with authority.cert_pem.tempfile() as path:
        monkeypatch.setenv("SSL_CERT_FILE", path)
        yield


def test_auction_runs_through_session_mode_on_a_hosted_services_url(pooler, trusted):
    url = f"{pooler}/session?sslmode=require&channel_binding=require&connect_timeout=10&keepalives=1"
    with Process("serve", "--port", 0, database_url=url) as server:
        assert "channel_binding=require, which Marketday's driver cannot do" in server.output
        exchange = Exchange(server, None, run_here("key", "create", "--operator", database_url=url).stdout.strip())
        market = exchange.market()
        auction, grower, procurer = exchange.auction(market), exchange.member(market), exchange.member(market)
        with grower.open_stream(market) as stream:
            ok(grower.ask(auction, 4, 1)), ok(procurer.bid(auction, 4, 1))
            exchange.finish(auction)
            read_until(stream, "auction.ended")
        assert len(grower.items("/contracts")) == 1
    assert answers(url, "SHOW jit", "SHOW idle_in_transaction_session_timeout") == ["off", "2min"]


@pytest.mark.parametrize("query", ["sslmode=require&channel_binding=require", "sslrootcert=system"])
def test_server_that_cannot_prove_who_it_is_is_refused(pooler, query, monkeypatch):
    with trustme.CA().cert_pem.tempfile() as path:
        monkeypatch.setenv("SSL_CERT_FILE", path)
        run = run_here("key", "create", "--operator", database_url=f"{pooler}/session?{query}")
    assert (run.exit_code, "certificate verify failed" in run.stderr) == (1, True), run.stderr


def test_transaction_mode_is_refused(pooler):
    for _ in range(2):  # The second meets what the first left on the server.
        run = run_here("key", "create", "--operator", database_url=f"{pooler}/transaction")
        assert (run.exit_code, "pool_mode = session" in run.stderr) == (1, True), run.stderr
