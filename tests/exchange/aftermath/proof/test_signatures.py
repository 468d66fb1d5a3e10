"""Signed receipts and rounds, and holding the exchange to them."""

import base64
import copy
import json
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from tests.exchange.aftermath.proof import forger
from tests.harness import blend
from tests.harness.exchange import Client, in_seconds, ok
from tests.harness.processes import serve, wait_until


def decoded(part):
    return base64.urlsafe_b64decode(part + "==")


def keys_of(exchange):
    return ok(Client(exchange.url).get("/signing-keys"))


def opened(signed, keys):
    """By RFC 7515, without the library that signed it."""
    head, payload, signature = signed.split(".")
    header = json.loads(decoded(head))
    [key] = [key for key in keys["keys"] if key["kid"] == header["kid"]]
    assert (header["alg"], key["kty"], key["crv"], "d" in key) == ("EdDSA", "OKP", "Ed25519", False)
    Ed25519PublicKey.from_public_bytes(decoded(key["x"])).verify(decoded(signature), f"{head}.{payload}".encode())
    return json.loads(decoded(payload))


def record_of(exchange, auction):
    return ok(exchange.operator.get(f"/auctions/{auction}/record"))


def receipt_file(trader, auction, order_id="ask"):
    return ok(trader.get(f"/auctions/{auction}/orders/{order_id}/receipt"))


def test_every_answer_with_a_receipt_has_it_signed(exchange, market, auction, grower):
    path = f"/auctions/{auction}/orders"
    placed = ok(grower.ask(auction, 4, 10))
    assert ok(grower.ask(auction, 4, 10)) == placed
    answers = [placed, ok(grower.get(f"{path}/ask")), *grower.items(path), *grower.items(f"{path}/ask/revisions")]
    answers += ok(grower.post(path, json={"orders": [{"id": "more", "side": "sell", "price": 5, "quantity": 1}]}))[
        "items"
    ]
    answers += [ok(grower.delete(f"{path}/more")), *exchange.operator.items(f"/auctions/{auction}/entries")]
    exchange.finish(auction)
    answers += [*grower.items(f"/markets/{market}/last-orders"), ok(grower.get(f"{path}/ask/proof"))]
    assert len(answers) == 10
    for answer in answers:
        named = {name: answer[name] for name in ("book_id", "revision", "receipt")}
        at = answer.get("placed_at", placed["placed_at"])
        assert opened(answer["signed_receipt"], keys_of(exchange)) == named | {
            "market_id": market,
            "auction_id": auction,
            "at": at,
        }


@pytest.mark.parametrize(
    "fate", ["in the book of round 1", "quote.voided by an operator", "quote.withdrawn by the trader"]
)
def test_quotes_receipt_is_signed_and_accounted_for(exchange, verify, fate):
    market = exchange.market(blend.BLEND | {"freight_rate": None})
    auction, (grower, buyer, carrier) = exchange.auction(market), [exchange.member(market) for _ in range(3)]
    lot = ok(grower.send_order(auction, "lot", blend.lot((10, 100), location={"lat": 45, "lon": 1})))
    bid = ok(buyer.send_order(auction, "bid", blend.bid((20, 40), location={"lat": 46, "lon": 2})))
    [quoted] = ok(blend.quote(carrier, auction, lot, bid, 3))["items"]
    if "voided" in fate:
        ok(exchange.operator.post(f"/auctions/{auction}/carriers/{carrier.id}/void", json={"reason": "No licence"}))
    if "withdrawn" in fate:
        ok(blend.quote(carrier, auction, lot, bid, None))
    exchange.finish(auction)
    assert opened(quoted["signed_receipt"], keys_of(exchange))["book_id"] == quoted["quote_id"]
    if "book" in fate:
        proof = ok(carrier.get(f"/auctions/{auction}/quotes/{bid['book_id']}/proof"))
        assert proof["signed_receipt"] == quoted["signed_receipt"]
    code, said = verify(
        record_of(exchange, auction), "--key", keys_of(exchange), "--signed-receipt", quoted["signed_receipt"]
    )
    assert (code, fate in said) == (0, True)


def test_members_get_each_close_and_result_signed(exchange, market, auction, grower):
    exchange.finish(auction)
    events = {event["type"]: event for event in grower.events(market)}
    for kind, bound in (("round.closed", "digest"), ("round.cleared", "result_digest")):
        payload = opened(events[kind]["data"]["signature"], keys_of(exchange))
        assert (payload["type"], payload["auction_id"], payload[bound]) == (kind, auction, events[kind]["data"][bound])


@pytest.fixture
def ended(exchange, auction, grower, procurer):
    """The record and the keys, after the grower's ask has traded."""
    ok(grower.ask(auction, 4, 10))
    ok(procurer.bid(auction, 6, 10))
    exchange.finish(auction)
    return record_of(exchange, auction), keys_of(exchange)


def without_the_ask(record, grower):
    forged = copy.deepcopy(record)
    forged["events"] = [e for e in forged["events"] if (e["type"], e["trader_id"]) != ("order.placed", grower.id)]
    forged["revisions"] = [each for each in forged["revisions"] if each["terms"]["side"] == "buy"]
    forger.redo_results(forged)
    forger.redo_chain(forged)
    return forged


def test_record_rewritten_whole_fails_against_the_key(ended, grower, verify):
    record, keys = ended
    assert "Signed with a key that you gave" in verify(record, "--key", keys)[1]
    assert verify(record, "--key", keys["keys"][0]["x"])[0] == 0
    assert "not checked: give --key" in verify(record)[1]
    forged = without_the_ask(record, grower)
    assert verify(forged)[0] == 0
    code, said = verify(forged, "--key", keys)
    assert (code, "is not the one that the exchange signed" in said) == (1, True)
    code, said = verify(record, "--key", "A" * 43)
    assert (code, "by a key that you did not give" in said) == (1, True)


def test_signed_receipt_that_the_exchange_left_out_is_its_fault(exchange, market, auction, grower, procurer, verify):
    """Whoever holds the database drops an order, and its event, before the close."""
    ok(procurer.bid(auction, 6, 10))
    [(seq, head)] = exchange.sql("SELECT last_seq, last_hash FROM markets WHERE id = $1", market)
    signed, kept = ok(grower.ask(auction, 4, 10))["signed_receipt"], receipt_file(grower, auction)
    exchange.sql(f"""DO $$ BEGIN
        SET LOCAL session_replication_role = replica;
        DELETE FROM events WHERE market_id = '{market}' AND seq > {seq};
        DELETE FROM orders WHERE trader_id = '{grower.id}';
        UPDATE markets SET last_seq = {seq}, last_hash = '\\x{head.hex()}' WHERE id = '{market}';
    END $$""")
    exchange.finish(auction)
    record, keys = record_of(exchange, auction), keys_of(exchange)
    assert verify(record, "--key", keys)[0] == 0
    for given in ([kept], ["--signed-receipt", signed]):
        code, said = verify(record, "--key", keys, *given)
        assert (code, "The exchange signed the record too, so this is the exchange's fault." in said) == (1, True)


def test_receipt_that_was_replaced_withdrawn_or_voided_is_nobodys_fault(exchange, auction, grower, verify):
    amended, last = (ok(grower.ask(auction, price, 10)) for price in (5, 4))
    ok(grower.ask(auction, 7, 1, "gone"))
    withdrawal, voided = ok(grower.delete(f"/auctions/{auction}/orders/gone")), ok(grower.ask(auction, 9, 1, "void"))
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{voided['book_id']}/void", json={"reason": "A slip"}))
    exchange.finish(auction)
    for order, fate in (
        (amended, "order.amended by the trader"),
        (last, "in the book of round 1"),
        (withdrawal, "order.withdrawn by the trader"),
        (voided, "order.voided by an operator"),
    ):
        code, said = verify(
            record_of(exchange, auction), "--key", keys_of(exchange), "--signed-receipt", order["signed_receipt"]
        )
        assert (code, fate in said) == (0, True), said


def test_standing_order_is_accounted_for_in_each_auction_that_held_it(exchange, verify):
    market = exchange.market({"format": "perishable", "policy": "standard"})
    grower, first = exchange.member(market), exchange.auction(market)
    ok(grower.ask(first, 4, 10, expires_at=in_seconds(3600)))
    exchange.finish(first)
    second = exchange.auction(market)
    files = [receipt_file(grower, auction) for auction in (first, second)]
    ok(grower.delete(f"/auctions/{second}/orders/ask"))
    exchange.finish(second)
    code, said = verify(*files, record_of(exchange, first), record_of(exchange, second), "--key", keys_of(exchange))
    assert (code, said.count("in the book of round 1"), said.count("order.withdrawn")) == (0, 1, 1), said


def test_one_small_file_proves_an_order_and_no_other_terms(ended, auction, grower, procurer, verify):
    (_, keys), proof, rivals = ended, receipt_file(grower, auction), receipt_file(procurer, auction, "bid")
    assert len(json.dumps(proof)) < 2000
    code, said = verify(proof, "--key", keys)
    assert (code, '"price": "4"' in said, "in the book when round 1 closed" in said) == (0, True, True)
    assert verify(proof)[0] == 2
    head, _, signature = proof["signed_receipt"].split(".")
    for change, complaint in (
        ({"terms": proof["terms"] | {"price": "3"}}, "not the terms"),
        ({"trader": procurer.id}, "not the terms"),
        ({"signed_receipt": f"{head}.{rivals['signed_receipt'].split('.')[1]}.{signature}"}, "damaged or forged"),
        ({"signed_receipt": "ñ"}, "damaged or forged"),
        ({"signed_receipt": proof["in_book"]["signed_digest"]}, "for something else"),
        ({"in_book": rivals["in_book"]}, "not in the digest"),
    ):
        code, said = verify(proof | change, "--key", keys)
        assert (code, complaint in said) == (1, True), said


@pytest.mark.parametrize("keys", [{"keys": []}, {"keys": [{"kty": "RSA"}]}, [1], b"not JSON"])
def test_file_that_holds_no_keys_is_refused(ended, verify, keys):
    assert verify(ended[0], "--key", keys)[0] == 2


def test_record_of_an_earlier_release_verifies_as_unsigned(exchange, verify):
    old = next(Path(__file__).parent.glob("released/*.json")).read_bytes()
    code, said = verify(old, "--key", keys_of(exchange))
    assert (code, "Unsigned" in said, "rewritten whole would pass" in said) == (0, True, True)


def test_rotation_reaches_every_process_and_old_signatures_still_hold(exchange, auction, grower, verify):
    with serve(exchange.data, "--no-worker") as second:
        elsewhere = Client(second.url, grower.key)
        before = ok(elsewhere.ask(auction, 4, 10))["signed_receipt"]
        new, old, *_ = ok(exchange.operator.post("/signing-keys"))["keys"]
        assert (new["retired_at"], bool(old["retired_at"])) == (None, True)
        assert opened(ok(grower.ask(auction, 4, 10))["signed_receipt"], {"keys": [new]}) == opened(
            before, {"keys": [old]}
        )
        wait_until(lambda: ok(elsewhere.ask(auction, 4, 10))["signed_receipt"] != before)
    exchange.finish(auction)
    assert verify(record_of(exchange, auction), "--key", keys_of(exchange), "--signed-receipt", before)[0] == 0
    assert not exchange.sql("SELECT FROM signing_keys WHERE retired_at IS NOT NULL AND secret IS NOT NULL")
    assert "signing_key.rotated" in [each["type"] for each in ok(exchange.operator.get("/actions"))["items"]]
