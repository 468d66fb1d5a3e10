"""Install PgQueuer's tables."""

from pathlib import Path

from alembic import op
from sqlalchemy.util import await_only

revision = "0001"
down_revision = None


def upgrade() -> None:
    # Only the driver itself runs several statements at once.
    driver = op.get_bind().connection.driver_connection
    assert driver is not None
    await_only(driver.execute(Path(__file__).with_suffix(".sql").read_text()))
