"""Save the demo's exchange, which has every format in it, for later schemas to be tested on.

Beside it goes what its accounts read as.

python scripts/keep_backup.py
"""

import asyncio
import json
import os
import secrets
import tempfile
from pathlib import Path

from alembic.script import ScriptDirectory
from sqlalchemy import select

from marketday.db.backup import back_up
from marketday.db.connection import Database, open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.db.migrate import alembic_config, migrate
from marketday.db.tables.ledger import invoices, payments
from marketday.exchange.aftermath.fulfilment.annulling import NewAnnulment, annul
from marketday.exchange.aftermath.ledger.lock import Ledger
from marketday.exchange.aftermath.ledger.outstanding import read_outstanding
from marketday.exchange.aftermath.ledger.payments import Reversal, reverse_payment
from marketday.exchange.aftermath.ledger.reading import read_invoices
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.vault import KEY_VARIABLE
from marketday.simulation.demo.setting_up import set_up_demo

BACKUPS = Path(__file__).parents[1] / "tests/db/backups"


_PAPER = {"number", "kind", "trader_id", "corrects_number", "net", "tax", "total", "outstanding", "due_on"}
_CHANGES_WITH_TIME = {"overdue", "overdue_to_receive", "ages"}


async def correct(database: Database, operator: Caller) -> None:
    """The demo has papers, payments and a repricing. This adds an annulment, its credit notes and a reversal."""
    async with Ledger(database).locked(operator) as ledger:
        first_paid = select(payments.c.id, invoices.c.auction_id).join(invoices).order_by(payments.c.recorded_at)
        payment_id, auction_id = (await ledger.connection.execute(first_paid.limit(1))).one()
        await annul(ledger, auction_id, NewAnnulment(reason="A mistyped order", commodity="basil"))
        await reverse_payment(ledger, payment_id, Reversal(reason="The transfer came back"))


async def accounts_as_read(database: Database, operator: Caller) -> dict[str, object]:
    async with database.transaction() as connection:
        outstanding = await read_outstanding(connection, operator, None, practice=True)
        ids = list(await connection.scalars(select(invoices.c.id)))
        papers = [paper async for paper in read_invoices(connection, operator, ids)]
    return {
        "/invoices": [paper.model_dump(mode="json", include=_PAPER) for paper in papers],
        "/outstanding": [each.model_dump(mode="json", exclude=_CHANGES_WITH_TIME) for each in outstanding],
    }


async def keep(url: str, path: Path) -> None:
    async with open_database(url) as database:
        await migrate(database)
        operator = (await set_up_demo(url)).people.operator
        await correct(database, operator)
        await back_up(database, path)
        path.with_suffix(".json").write_text(json.dumps(await accounts_as_read(database, operator)) + "\n")


if __name__ == "__main__":
    path = BACKUPS / f"{ScriptDirectory.from_config(alembic_config()).get_current_head()}.zip"
    if path.exists():
        raise SystemExit(f"{path} is already kept.")
    os.environ[KEY_VARIABLE] = secrets.token_hex(32)  # It is thrown away, so that no private key is kept.
    with tempfile.TemporaryDirectory() as data, embedded_postgres(Path(data)) as url:
        asyncio.run(keep(url, path))
