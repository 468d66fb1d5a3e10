"""The commands that start a server."""

from tests.harness.processes import run_marketday


def test_port_in_use_is_explained(exchange, tmp_path):
    run = run_marketday("serve", "--data", tmp_path, "--port", exchange.url.rpartition(":")[2])
    assert run.returncode == 1
    assert "Choose another with --port" in run.stderr


def test_database_out_of_reach_is_explained(tmp_path):
    run = run_marketday("key", "create", "--operator", database_url=f"postgresql:///none?host={tmp_path}")
    assert (run.returncode, run.stdout) == (1, "")
    assert run.stderr.startswith("Cannot open the database")
