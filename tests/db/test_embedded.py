"""The embedded Postgres."""

import os

import pytest

from marketday.db.embedded.binaries import is_in_use
from marketday.db.embedded.server import embedded_postgres
from marketday.db.migrate import UnusableDatabase
from tests.harness.processes import sql


def test_it_runs_privately_in_any_folder_and_changes_no_permissions(tmp_path):
    tmp_path.chmod(0o700)
    data = tmp_path / f"a long name, with ünusual characters & spaces {'x' * 80}"
    assert sql(data, "SHOW listen_addresses")[0][0] == ""
    assert [folder.stat().st_mode & 0o777 for folder in (tmp_path, data, data / "postgres")] == [0o700] * 3
    assert (data / "postgres").stat().st_uid != 0


def test_last_user_stops_it(tmp_path):
    with embedded_postgres(tmp_path):
        sql(tmp_path, "SELECT 1")
        assert is_in_use(tmp_path / "postgres")
    assert not is_in_use(tmp_path / "postgres")


def test_stale_lock_file_that_names_a_live_process_is_ignored(tmp_path):
    sql(tmp_path, "CREATE TABLE kept AS SELECT 7")
    (tmp_path / "postgres/postmaster.pid").write_text(f"{os.getpid()}\n" + "\n" * 6 + "ready\n")
    assert sql(tmp_path, "TABLE kept")[0][0] == 7


def test_data_of_another_major_version_is_refused(tmp_path):
    (tmp_path / "postgres").mkdir()
    (tmp_path / "postgres/PG_VERSION").write_text("16\n")
    with pytest.raises(UnusableDatabase, match="Postgres 16"), embedded_postgres(tmp_path):
        pass
