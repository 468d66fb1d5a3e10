"""Someone who changes a record and then makes its hashes fit. Written from docs/proof.md, not with our code."""

import hashlib
import json
from datetime import datetime

from marketday.clearing import engine


def sha256(prefix, *parts):
    text = json.dumps(parts, sort_keys=True, separators=(",", ":")) if parts else ""
    return hashlib.sha256(prefix + text.encode()).hexdigest()


def receipt_of(revision, trader):
    parts = (revision["book_id"], revision["revision"], trader, "live", revision["terms"])
    return sha256(bytes.fromhex(revision["salt"]), *parts)


def digest_of(receipts):
    level = [sha256(bytes.fromhex("00" + receipt)) for receipt in sorted(receipts)] or [sha256(b"")]
    while len(level) > 1:
        pairs = [level[start : start + 2] for start in range(0, len(level), 2)]
        level = [sha256(bytes.fromhex("01" + "".join(pair))) if len(pair) == 2 else pair[0] for pair in pairs]
    return level[0]


def events_of(record, *types):
    return [event for event in record["events"] if event["type"] in types]


def redo_receipts(record):
    revisions = {(each["book_id"], each["revision"]): each for each in record["revisions"]}
    for event in events_of(record, "order.placed", "order.amended"):
        if revision := revisions.get((event["data"]["book_id"], event["data"]["revision"])):
            event["data"]["receipt"] = receipt_of(revision, event["trader_id"])


def _closes(record):
    """Each `round.closed`, with the events of the orders that were live then."""
    live = {}
    for event in record["events"]:
        if "receipt" in event["data"]:
            live.pop(event["data"]["book_id"], None)
            if event["type"] in ("order.placed", "order.amended"):
                live[event["data"]["book_id"]] = event
        elif event["type"] == "round.closed":
            yield event, list(live.values())


def redo_digests(record):
    for close, live in _closes(record):
        close["data"]["digest"] = digest_of(event["data"]["receipt"] for event in live)
    for event in events_of(record, "round.opened"):
        event["data"]["rules_digest"] = sha256(bytes.fromhex(record["salt"]), "rules", record["rules"])
    for event, recorded in zip(events_of(record, "round.cleared"), record["rounds"], strict=True):
        for name in ("conditions", "result"):
            event["data"][f"{name}_digest"] = sha256(bytes.fromhex(record["salt"]), name, recorded[name])


def redo_results(record):
    terms = {(each["book_id"], each["revision"]): each["terms"] for each in record["revisions"]}
    for (_, live), recorded in zip(_closes(record), record["rounds"], strict=True):
        orders = [
            terms[e["data"]["book_id"], e["data"]["revision"]] | {"id": e["data"]["book_id"], "trader": e["trader_id"]}
            for e in live
        ]
        recorded["result"] = engine.clear(engine.read_book({"rules": record["rules"], "orders": orders})).as_json()
    redo_digests(record)


def redo_chain(record):
    previous = record["previous_hash"]
    for seq, event in enumerate(record["events"], record["events"][0]["seq"]):
        at = datetime.fromisoformat(event["at"]).isoformat(timespec="microseconds")
        parts = (seq, event["type"], at, event["data"], event["audience"], event["trader_id"], event["actor"])
        previous = sha256(bytes.fromhex(previous), record["market_id"], *parts)
        event |= {"seq": seq, "hash": previous}
