"""Save the demo's exchange, which has every format in it, for later schemas to be tested on.

python scripts/keep_backup.py
"""

import asyncio
import tempfile
from pathlib import Path

from alembic.script import ScriptDirectory

from marketday.db.backup import back_up
from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.db.migrate import alembic_config, migrate
from marketday.simulation.demo.setting_up import set_up_demo

BACKUPS = Path(__file__).parents[1] / "tests/db/backups"


async def keep(url: str, path: Path) -> None:
    async with open_database(url) as database:
        await migrate(database)
        await set_up_demo(url)
        await back_up(database, path)


if __name__ == "__main__":
    path = BACKUPS / f"{ScriptDirectory.from_config(alembic_config()).get_current_head()}.zip"
    if path.exists():
        raise SystemExit(f"{path} is already kept.")
    with tempfile.TemporaryDirectory() as data, embedded_postgres(Path(data)) as url:
        asyncio.run(keep(url, path))
