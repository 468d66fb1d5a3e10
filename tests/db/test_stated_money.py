"""Money that was stated stays as stated: up to schema 0010, each contract and each fee was rounded alone."""

import json
import zipfile
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from tests.harness.exchange import Exchange, ok
from tests.harness.processes import run_here, serve, sql

BACKUP = Path(__file__).parent / "backups" / "0010.zip"
PERIOD = {"from": "2026-12-01", "to": "2026-12-31", "practice": True}
RATE = "0.125"


def backup_with(path, changes):
    """The kept backup, with some columns set alike in every row."""
    with zipfile.ZipFile(BACKUP) as kept, zipfile.ZipFile(path, "w") as changed:
        columns = json.loads(kept.read("manifest.json"))["columns"]
        for name in kept.namelist():
            content, table = kept.read(name).decode(), name.removesuffix(".tsv")
            if table in changes:
                rows = (dict(zip(columns[table], row.split("\t"), strict=True)) for row in content.splitlines())
                content = "".join("\t".join((row | changes[table]).values()) + "\n" for row in rows)
            changed.writestr(name, content)
    return path


@pytest.mark.parametrize("coin", ["0.1", "1"])
def test_earlier_contracts_and_fees_stay_rounded_one_by_one(tmp_path, coin):
    """The backup's amounts are in cents, so a larger coin gives them something to round, halves included."""
    changes = {
        "markets": {"minor_unit": coin, "practice": "t"},
        "auctions": {"commission_rate": RATE, "released": "t"},
        "fills": {"fee": "2.5" if coin == "1" else "0.35"},
    }
    data = tmp_path / "data"
    assert run_here("restore", backup_with(tmp_path / "backup.zip", changes), "--data", data).exit_code == 0

    def rounded(amount):
        return round(Fraction(amount) / Fraction(coin)) * Fraction(coin)

    with serve(data, "--no-worker") as server:
        operator, balances = Exchange(server, data).operator, Counter()
        for contract in operator.items("/contracts"):
            paid, received, transport = (Fraction(contract[n]) for n in ("buy_amount", "sell_amount", "transport"))
            buyer, seller, spread = contract["buyer_id"], contract["seller_id"], rounded(paid - received - transport)
            commission = rounded(rounded(received) * Fraction(RATE)) if seller else 0
            expected = [
                (buyer, "purchase", -rounded(paid)),
                (seller, "sale", rounded(received)),
                (contract["carrier_id"] or seller, "transport", rounded(transport)),
                (seller, "commission", -commission),
                (None, "commission", commission),
                (None, "spread", spread),
                (None, "rounding", rounded(paid) - rounded(received) - rounded(transport) - spread),
            ]
            dues = ok(operator.get(f"/contracts/{contract['id']}"))["dues"]
            stated = [(due["trader_id"], due["kind"], Fraction(due["amount"])) for due in dues]
            assert [due for due in stated if due[2]] == [due for due in expected if due[2]]
            for trader, _, amount in expected:
                balances[trader] += amount
        final = "SELECT trader_id, fee FROM fills f JOIN rounds r ON (r.auction_id, number) = (f.auction_id, round)"
        for trader, fee in sql(data, f"{final} WHERE final"):
            balances.update({str(trader): -rounded(fee), None: rounded(fee)})
        listed = ok(operator.get("/balances", params=PERIOD))["items"]
        assert Counter({each["trader_id"]: Fraction(each["balance"]) for each in listed}) == balances
