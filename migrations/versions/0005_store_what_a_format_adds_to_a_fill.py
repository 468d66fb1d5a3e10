"""Store what a format adds to a fill"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("fills", sa.Column("details", postgresql.JSONB(), nullable=True))
