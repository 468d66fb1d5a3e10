"""`marketday verify` catches a changed record, however many of its hashes were made to fit."""

import json
import uuid
from copy import deepcopy

import pytest

from tests.exchange.aftermath.proof import forger
from tests.exchange.aftermath.proof.forger import events_of
from tests.harness.blend import Rounds
from tests.harness.exchange import ok


@pytest.fixture(scope="module")
def genuine(exchange):
    market = exchange.market()
    auction, grower, procurer = exchange.auction(market), exchange.member(market), exchange.member(market)
    ok(grower.ask(auction, 4, 10))
    ok(grower.ask(auction, 5, 10, "second"))
    ok(procurer.bid(auction, 8, 25))
    exchange.finish(auction)
    return ok(exchange.operator.get(f"/auctions/{auction}/record"))


@pytest.fixture
def record(genuine):
    return deepcopy(genuine)


def cheapest(record):
    """The revision of the ask at 4, and its event."""
    [revision] = [each for each in record["revisions"] if each["terms"]["price"] == "4"]
    return revision, events_of(record, "order.placed")[0]


def change_order(record):
    cheapest(record)[0]["terms"]["quantity"] = "9"


def drop_order(record):
    record["revisions"].remove(cheapest(record)[0])


def drop_order_and_event(record):
    revision, event = cheapest(record)
    record["revisions"].remove(revision)
    record["events"].remove(event)


def add_order(record):
    record["revisions"].append(deepcopy(cheapest(record)[0]) | {"book_id": str(uuid.uuid4())})


def add_order_and_event(record, before="round.closed"):
    event = deepcopy(cheapest(record)[1])
    add_order(record)
    event["data"]["book_id"] = record["revisions"][-1]["book_id"]
    record["events"].insert(record["events"].index(events_of(record, before)[0]), event)


def change_rules(record):
    record["rules"]["pricing"] = "marginal"


def change_result(record):
    record["rounds"][0]["result"]["trades"][0]["sell_amount"] = "1"


def change_closing_time(record):
    record["rounds"][0]["conditions"]["closed_at"] = "2999-01-01T00:00:00Z"


def add_late_order(record):
    add_order_and_event(record, before="round.cleared")


def cut_log_short(record):
    record["events"].pop()


@pytest.mark.parametrize(
    ("forge", "finding"),
    [
        (change_order, "does not match its receipt"),
        (drop_order, "is missing from the record"),
        (drop_order_and_event, "where event"),
        (add_order, "the log has it in no book"),
        (add_order_and_event, "where event"),
        (change_rules, "The rules are not those"),
        (change_result, "does not bind the record's result"),
        (change_closing_time, "does not bind the record's conditions"),
        (cut_log_short, "stops before this auction's end"),
        (lambda record: record["rounds"].clear(), "rounds are not those"),
        (lambda record: record["events"].clear(), "does not start where"),
        (lambda record: record["revisions"].append(record["revisions"][0]), "one revision twice"),
    ],
)
def test_plain_change_is_caught(verify, record, forge, finding):
    forge(record)
    code, output = verify(record)
    assert (code, finding in output) == (1, True), output


@pytest.mark.parametrize("forge", [change_order, change_rules, change_result])
def test_new_receipts_and_digests_break_the_chain(verify, record, forge):
    forge(record)
    forger.redo_receipts(record)
    forger.redo_digests(record)
    assert "The chain breaks" in verify(record)[1]


@pytest.mark.parametrize("forge", [change_order, drop_order_and_event, add_order_and_event])
def test_new_receipts_and_chain_miss_the_digest(verify, record, forge):
    forge(record)
    forger.redo_receipts(record)
    forger.redo_chain(record)
    assert "is not that of the live orders" in verify(record)[1]


@pytest.mark.parametrize(
    ("forge", "finding"),
    [
        *((forge, "clears differently") for forge in (change_order, drop_order_and_event, add_order_and_event)),
        (change_rules, "clears differently"),
        (change_result, "'trades[0]' comes out as"),
        (change_closing_time, "closed later than the log says"),
        (add_late_order, "after round 1 closed"),
        (lambda record: events_of(record, "order.placed")[0].update(trader_id=None), "does not hold what every"),
    ],
)
def test_forgery_with_every_hash_made_anew_is_caught(verify, record, forge, finding):
    forge(record)
    for redo in (forger.redo_receipts, forger.redo_digests, forger.redo_chain):
        redo(record)
    code, output = verify(record)
    assert (code, finding in output) == (1, True), output


@pytest.mark.parametrize("forge", [change_order, drop_order_and_event, add_order_and_event, change_rules])
def test_record_rewritten_whole_is_caught_only_by_what_was_noted_at_the_time(verify, genuine, record, forge):
    forge(record)
    for redo in (forger.redo_receipts, forger.redo_results, forger.redo_chain):
        redo(record)
    code, output = verify(record)
    assert (code, "rewritten whole would pass too" in output) == (0, True)
    noted = events_of(genuine, "round.closed")[0]["hash"]
    assert [verify(each, "--hash", noted)[0] for each in (genuine, record)] == [0, 1]


@pytest.mark.parametrize("forge", [change_order, drop_order_and_event])
def test_traders_own_receipt_shows_that_their_order_was_tampered_with(verify, genuine, record, forge):
    forge(record)
    for redo in (forger.redo_receipts, forger.redo_results, forger.redo_chain):
        redo(record)
    receipt = cheapest(genuine)[1]["data"]["receipt"]
    assert [verify(each, "--receipt", receipt.upper())[0] for each in (genuine, record)] == [0, 1]


def test_a_sealed_auction_has_no_second_round(verify, record):
    """A second round is written in, in which one ask grows from 10 to 12 and the other orders are left alone."""
    revision, placed = cheapest(record)
    opened, closed, cleared = events_of(record, "round.opened", "round.closed", "round.cleared")
    second = deepcopy([opened, placed | {"type": "order.amended"}, closed, cleared])
    for event in second:
        event["data"]["round"] = 2
    second[1]["data"]["revision"], cleared["data"]["final"] = 2, False
    record["events"][-1:-1] = second
    record["revisions"].append(revision | {"revision": 2, "terms": revision["terms"] | {"quantity": "12"}})
    record["rounds"].append(record["rounds"][0] | {"number": 2})
    for redo in (forger.redo_receipts, forger.redo_results, forger.redo_chain):
        redo(record)
    code, output = verify(record)
    assert (code, "opened as one sealed round" in output) == (1, True)


def test_a_tatonnement_rewritten_whole_must_still_keep_its_rules(exchange, verify):
    run = Rounds(exchange)
    run.next_round()
    ok(run.raise_lot(20, 55))
    exchange.finish(run.auction)
    genuine = ok(exchange.operator.get(f"{run.path}/record"))
    for at_17, finding in ((50, "verified"), (30, "rule quantity_lowered"), (95, "not have been the last")):
        record = deepcopy(genuine)
        [raised] = [each["terms"] for each in record["revisions"] if each["revision"] == 2]
        points = ((10, 0), (17, at_17), (20, max(at_17, 55)), (30, 100), (40, 200))
        raised["schedule"] = [{"price": str(price), "quantity": str(amount)} for price, amount in points]
        for redo in (forger.redo_receipts, forger.redo_results, forger.redo_chain):
            redo(record)
        code, output = verify(record)
        assert (code, finding in output) == (finding != "verified", True), output


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_record_saved_again_by_an_editor_still_holds(verify, record, encoding):
    assert verify(json.dumps(record, indent=2, sort_keys=True).replace("\n", "\r\n").encode(encoding))[0] == 0


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda record: {"orders": []}, "not an auction's record"),
        (lambda record: json.dumps(record).encode()[:-9], "not valid JSON"),
        (lambda record: record | {"salt": "pepper"}, "salt: Give pairs"),
        (lambda record: record | {"marketday_record": 2}, "marketday_record: "),
    ],
)
def test_file_that_is_no_record_is_bad_input(verify, record, spoil, message):
    code, output = verify(spoil(record))
    assert (code, message in output) == (2, True), output
