"""What the commands that use a database say when they cannot start."""

import socket

import pytest

from marketday.db.embedded.server import embedded_postgres
from tests.harness.processes import run_here, run_marketday, sql


def refusal_of(**settings):
    run = run_here("key", "create", "--operator", **settings)
    assert run.stdout == ""
    return run.exit_code, run.stderr


def test_port_in_use_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = run_marketday("worker", "--data", tmp_path, "--port", taken.getsockname()[1])
    assert run.returncode == 1
    assert "Choose another with --port" in run.stderr


def test_database_out_of_reach_is_explained(tmp_path):
    code, message = refusal_of(database_url=f"postgresql:///none?host={tmp_path}")
    assert (code, message.startswith("Cannot open the database")) == (1, True)


@pytest.mark.parametrize("url", ["mysql://localhost/none", "postgresql://me:top/secret@localhost/none"])
def test_malformed_database_url_is_refused_without_being_quoted(url):
    code, message = refusal_of(database_url=url)
    assert (code, message.startswith("MARKETDAY_DATABASE_URL: Give"), "top" in message) == (2, True, False)


def test_bad_setting_is_named():
    code, message = refusal_of(max_streams="0")
    assert (code, message.startswith("MARKETDAY_MAX_STREAMS: ")) == (2, True)


def test_unfit_database_is_explained(tmp_path):
    with embedded_postgres(tmp_path) as url:
        sql(tmp_path, "CREATE ROLE guest LOGIN")
        sql(tmp_path, "CREATE DATABASE old ENCODING LATIN1 LOCALE_PROVIDER libc LOCALE 'C' TEMPLATE template0")
        code, message = refusal_of(database_url=url.replace("marketday@", "guest@"))
        assert (code, message.startswith("Cannot use the database: permission denied")) == (1, True), message
        code, message = refusal_of(database_url=url.replace("/postgres?", "/old?"))
        assert (code, message.startswith("This database stores text as LATIN1")) == (1, True), message


def test_backup_of_a_mistyped_folder_makes_nothing(tmp_path):
    run = run_here("backup", tmp_path / "saved.zip", "--data", tmp_path / "typo")
    assert (run.exit_code, "holds no exchange" in run.stderr, list(tmp_path.iterdir())) == (2, True, [])
