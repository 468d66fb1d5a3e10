"""What the parties and the operator have said of each contract, and the repricing that followed."""

from sqlalchemy import Boolean, Column, Index, Integer, Table, Text, false

from marketday.db.tables.columns import metadata, moment, number, one_of, reference
from marketday.db.tables.results import DUES

contract_marks = Table(
    "contract_marks",
    metadata,
    reference("contract_id", "contracts", primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("mark", Text, nullable=False),
    Column("party", Text, nullable=False),
    Column("signature", Text, nullable=False, comment="The user or key that made the mark."),
    Column("note", Text),
    number("refund", nullable=True),
    moment("at"),
    number("quantity", nullable=True),
    Column("confirms", Boolean, nullable=False, server_default=false()),
    one_of("mark", "delivered", "paid", "disputed", "stands", "refunded", "cancelled"),
    one_of("party", "buyer", "seller", "carrier", "operator"),
)

repricings = Table(
    "repricings",
    metadata,
    reference("contract_id", "contracts", primary_key=True),
    Column("position", Integer, primary_key=True, comment="That of the mark which led to it."),
    *(number(name) for name in ("quantity", *DUES)),
    moment("at"),
    Index(None, "at"),
    comment="By how much a recorded quantity changed a contract's quantity and dues.",
)
