"""What `marketday verify` says of signed receipts."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.cli.failure import BAD_INPUT, fail
from marketday.exchange.aftermath.proof.checking import Checked
from marketday.exchange.aftermath.proof.history import Discrepancy
from marketday.exchange.aftermath.proof.order_proof import OrderProof, check_order_proof
from marketday.exchange.aftermath.proof.signed import fate_of, open_receipt
from marketday.exchange.foundation.signatures import PublicKeys, Receipt


def report_on_receipts(
    files: dict[Path, Any], signed_receipts: list[str], keys: PublicKeys | None, records: list[Checked]
) -> list[str]:
    """The lines to print. It ends the command at the first receipt that does not hold."""
    lines: list[str] = []
    for name, given in (*files.items(), *(("--signed-receipt", each) for each in signed_receipts)):
        if keys is None:
            fail(f"{name}: A receipt is checked against the exchange's public key. Give --key.", BAD_INPUT)
        try:
            found = _of_text(given, keys, records) if isinstance(given, str) else _of_file(given, keys, records)
            lines += [f"{name}: verified", *(f"  {line}" for line in found)]
        except Fault as fault:
            fail(f"{name}: {fault}", BAD_INPUT)
        except Discrepancy as discrepancy:
            fail(f"{name}: NOT VERIFIED. {discrepancy}")
    return lines


def _of_file(data: Any, keys: PublicKeys, records: list[Checked]) -> Iterator[str]:
    proof = read_model(OrderProof, data)
    receipt, number = check_order_proof(proof, keys)
    yield _taken(receipt)
    yield f"Trader {proof.trader}, {proof.status}: {json.dumps(proof.terms, default=float)}"
    if number:
        yield f"The exchange signed that it was in the book when round {number} closed"
    yield from _in_records(receipt, records, needed=False)


def _of_text(signed: str, keys: PublicKeys, records: list[Checked]) -> Iterator[str]:
    receipt = open_receipt(signed.strip(), keys)
    yield _taken(receipt)
    yield from _in_records(receipt, records, needed=True)


def _taken(receipt: Receipt) -> str:
    order = f"revision {receipt.revision} of order {receipt.book_id}"
    return f"The exchange took in {order} for auction {receipt.auction_id}, at {receipt.at.isoformat()}"


def _in_records(receipt: Receipt, records: list[Checked], *, needed: bool) -> Iterator[str]:
    own = [each for each in records if each.record.auction_id == receipt.auction_id]
    if not own and (needed or records):
        raise Fault("no_record", f"It is for auction {receipt.auction_id}. Give that auction's record.")
    for rounds, ended_by in (fate_of(receipt, each) for each in own):
        if rounds:
            yield f"The record has it in the book of round {', '.join(map(str, rounds))}"
        if ended_by:
            who = "an operator" if ended_by.actor else "the trader"
            yield f"The record has {ended_by.type} by {who}, in event {ended_by.seq}"
