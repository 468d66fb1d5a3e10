"""What an earlier schema stored opens whole today. `scripts/keep_backup.py` adds a backup."""

import json
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest

from marketday.clearing.registry import FORMATS
from tests.harness.exchange import Exchange
from tests.harness.processes import run_here, serve, sql

BACKUPS = sorted((Path(__file__).parent / "backups").glob("*.zip"))


def check_accounts(operator, kept):
    """Fields that were added since are not compared."""
    for path, items in kept.items():
        read = operator.items(path, practice=True) if path == "/outstanding" else operator.items(path)
        assert [{name: each[name] for name in items[0]} for each in read] == items
    papers = operator.items("/invoices")
    assert {paper["kind"] for paper in papers} == {"invoice", "account_sale", "credit_note"}
    assert all(sum(Decimal(line["amount"]) for line in paper["lines"]) == Decimal(paper["net"]) for paper in papers)
    assert {bool(each["reverses"]) for each in operator.items("/payments")} == {False, True}
    contracts = operator.items("/contracts", limit=1000)
    assert any(each["status"] == "cancelled" for each in contracts)
    assert any(each["delivered_quantity"] not in (None, each["quantity"]) for each in contracts)


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_backup_restores_and_its_auctions_verify(backup, tmp_path):
    data = tmp_path / "data"
    restored = run_here("restore", backup, "--data", data)
    assert restored.exit_code == 0, restored.stderr
    with serve(data, "--no-worker") as server, zipfile.ZipFile(backup) as saved:
        for table in ("users", "markets", "auctions", "revisions", "fills", "contracts", "events"):
            assert sql(data, f"SELECT count(*) FROM {table}")[0][0] == saved.read(f"{table}.tsv").count(b"\n") > 0
        operator, formats = Exchange(server, data).operator, set()
        if backup.stem >= "0014":
            check_accounts(operator, json.loads(backup.with_suffix(".json").read_text()))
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
