"""The commands that start a server."""

import re
import signal

from tests.harness.exchange import Client, ok
from tests.harness.processes import Process, run_marketday


def test_demo_says_how_to_sign_in_and_leaves_a_real_database_alone(tmp_path):
    with Process("demo", "--port", 0, database_url=f"postgresql:///real?host={tmp_path}") as demo:
        email, password = re.search(r"(grower@\S+) +password: (\S+)", demo.output).groups()
        grower = Client(demo.url)
        ok(grower.post("/sign-in", json={"email": email, "password": password}))
        assert "open" in {auction["status"] for auction in grower.items("/auctions")}
        assert demo.stop(signal.SIGINT) == 0


def test_port_in_use_is_explained(exchange, tmp_path):
    run = run_marketday("serve", "--data", tmp_path, "--port", exchange.url.rpartition(":")[2])
    assert run.returncode == 1
    assert "Choose another with --port" in run.stderr


def test_database_out_of_reach_is_explained(tmp_path):
    run = run_marketday("key", "create", "--operator", database_url=f"postgresql:///none?host={tmp_path}")
    assert (run.returncode, run.stdout) == (1, "")
    assert run.stderr.startswith("Cannot open the database")
