"""What an earlier schema stored opens whole today. `scripts/keep_backup.py` adds a backup."""

import json
import zipfile
from pathlib import Path

import pytest

from marketday.clearing.registry import FORMATS
from tests.harness.exchange import Exchange
from tests.harness.processes import run_here, serve, sql

BACKUPS = sorted((Path(__file__).parent / "backups").glob("*.zip"))


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_backup_restores_and_its_auctions_verify(backup, tmp_path):
    data = tmp_path / "data"
    restored = run_here("restore", backup, "--data", data)
    assert restored.exit_code == 0, restored.stderr
    with serve(data, "--no-worker") as server, zipfile.ZipFile(backup) as saved:
        for table in ("users", "markets", "auctions", "revisions", "fills", "contracts", "events"):
            assert sql(data, f"SELECT count(*) FROM {table}")[0][0] == saved.read(f"{table}.tsv").count(b"\n") > 0
        operator, formats = Exchange(server, data).operator, set()
        for market in operator.items("/markets"):
            for auction in operator.items(f"/markets/{market['id']}/auctions", status="ended"):
                if auction["released"]:
                    record = operator.get(f"/auctions/{auction['id']}/record").json()
                    (tmp_path / f"{auction['id']}.json").write_text(json.dumps(record))
                    formats.add(market["rules"]["format"])
    verified = run_here("verify", *tmp_path.glob("*.json"))
    assert verified.exit_code == 0, verified.stderr
    if backup == BACKUPS[-1]:
        assert formats == set(FORMATS)
