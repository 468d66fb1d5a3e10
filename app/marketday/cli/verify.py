"""`marketday verify`: check auctions' records and traders' receipts offline."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from marketday.clearing import engine
from marketday.clearing.faults import ClearingFailed, Fault
from marketday.clearing.reading import read_model
from marketday.clearing.values import plain
from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.files import read_json_file
from marketday.cli.options import SolverSeconds

if TYPE_CHECKING:
    from marketday.exchange.aftermath.proof.checking import Checked
    from marketday.exchange.foundation.signatures import PublicKeys

MAX_RECORD_MEGABYTES = 500


def _hash(text: str) -> str:
    if not re.fullmatch("[0-9a-f]{64}", digits := "".join(text.lower().split())):
        raise typer.BadParameter("Give all 64 of its digits, 0 to 9 and a to f.")
    return digits


def verify(
    files: Annotated[
        list[Path],
        typer.Argument(help="Records of auctions and receipts of orders, as downloaded.", show_default=False),
    ],
    receipts: Annotated[
        list[str] | None,
        typer.Option("--receipt", parser=_hash, metavar="HEX", help="A receipt that must be in a book."),
    ] = None,
    hashes: Annotated[
        list[str] | None,
        typer.Option("--hash", parser=_hash, metavar="HEX", help="An event's hash or a digest, noted at the time."),
    ] = None,
    solver_seconds: SolverSeconds = engine.DEFAULT_SOLVER_SECONDS,
    keys: Annotated[
        list[str] | None,
        typer.Option(
            "--key", metavar="FILE", help="The exchange's public keys, or one key's `x`, to check signatures."
        ),
    ] = None,
    signed_receipts: Annotated[
        list[str] | None,
        typer.Option("--signed-receipt", metavar="JWS", help="One that its auction's record must account for."),
    ] = None,
) -> None:
    from marketday.cli.public_keys import read_public_keys
    from marketday.cli.receipts import report_on_receipts
    from marketday.exchange.aftermath.proof.signed import is_signed

    public_keys = read_public_keys(keys) if keys else None
    read = {path: _read(path) for path in files}
    proofs = {path: data for path, data in read.items() if "marketday_receipt" in data}
    checked = {path: _check(path, read[path], public_keys, solver_seconds) for path in read if path not in proofs}
    of_receipts = report_on_receipts(proofs, signed_receipts or [], public_keys, list(checked.values()))
    followed = _check_carrying(checked)
    for receipt in set(receipts or ()).difference(*(each.receipts for each in checked.values())):
        fail(f"NOT VERIFIED. The receipt {receipt} is in no book here.")
    for noted in set(hashes or ()).difference(*(each.hashes for each in checked.values())):
        fail(f"NOT VERIFIED. The hash {noted} is in no log here.")
    for path, each in checked.items():
        _show(path, each, followed=path in followed, has_keys=bool(keys))
    for line in of_receipts:
        print(line)
    if receipts or hashes:
        print("Every receipt and hash that you gave is there.")
    elif not all(keys and is_signed(each) for each in checked.values()):
        print("A record rewritten whole would pass too. To rule that out, give a --hash noted at the time.")


def _read(path: Path) -> dict[str, Any]:
    try:
        data = read_json_file(path, MAX_RECORD_MEGABYTES)
        if not isinstance(data, dict) or not data.keys() & {"marketday_record", "marketday_receipt"}:
            raise Fault("not_a_record", "This is not an auction's record. Download one from the auction's page.")
    except Fault as fault:
        fail(f"{path}: {fault}", BAD_INPUT)
    return data


def _check(path: Path, data: dict[str, Any], keys: "PublicKeys | None", solver_seconds: float) -> "Checked":
    from marketday.exchange.aftermath.proof.checking import check_record
    from marketday.exchange.aftermath.proof.history import Discrepancy
    from marketday.exchange.aftermath.proof.record import AuctionRecord
    from marketday.exchange.aftermath.proof.signed import check_signatures

    try:
        checked = check_record(read_model(AuctionRecord, data), solver_seconds)
        if keys:
            check_signatures(checked, keys)
        return checked
    except Fault as fault:
        fail(f"{path}: {fault}", BAD_INPUT)
    except Discrepancy as discrepancy:
        fail(f"{path}: NOT VERIFIED. {discrepancy}")
    except ClearingFailed as failure:
        fail(f"{path}: NOT VERIFIED. A round could not be cleared again. {failure}")


def _check_carrying(checked: dict[Path, "Checked"]) -> set[Path]:
    """Give the records whose carried orders could be followed from another of them."""
    from marketday.exchange.aftermath.proof.checking import check_carrying
    from marketday.exchange.aftermath.proof.history import Discrepancy

    followed = set()
    for path, later in checked.items():
        for earlier in checked.values():
            if later.carried_from == str(earlier.record.auction_id):
                try:
                    check_carrying(earlier, later)
                except Discrepancy as discrepancy:
                    fail(f"{path}: NOT VERIFIED. {discrepancy}")
                followed.add(path)
    return followed


def _show(path: Path, checked: "Checked", *, followed: bool, has_keys: bool) -> None:
    from marketday.exchange.aftermath.proof.signed import is_signed

    record = checked.record
    print(f"{path}: verified\n  Auction {record.auction_id}, {checked.rules.format}")
    print(f"  Events {record.events[0].seq} to {record.events[-1].seq}, last hash {record.events[-1].hash}")
    if not is_signed(checked):
        print("  Unsigned, as records of earlier releases are. Nothing in it shows that it came from the exchange")
    else:
        print("  Signed with a key that you gave" if has_keys else "  Its signatures were not checked: give --key")
    if checked.carried_from:
        how = "as that auction left them" if followed else "not compared: give its record too"
        print(f"  Orders carried from auction {checked.carried_from}: {len(record.carried)}, {how}")
    for cleared, result in zip(checked.history.rounds, checked.results, strict=True):
        print(f"  Round {cleared.number}: orders {len(result.fills)}, volume {plain(result.volume)}, the same result")
        print(f"    Digest {cleared.digest}")
    for kind, count in checked.history.interventions().items():
        print(f"  By an operator: {kind}, {count}")
