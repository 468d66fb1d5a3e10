"""What the parties and the operator have said of each contract."""

from sqlalchemy import Column, Integer, Table, Text

from marketday.db.tables.columns import metadata, moment, number, one_of, reference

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
    one_of("mark", "delivered", "paid", "disputed", "stands", "refunded", "cancelled"),
    one_of("party", "buyer", "seller", "carrier", "operator"),
)
