"""Every kind of e-mail comes wholly from the catalogue."""

from typing import get_args
from uuid import uuid4

import pytest

from marketday.exchange.aftermath.contracts.contract import Party
from marketday.exchange.aftermath.contracts.news import Stage
from marketday.exchange.aftermath.ledger.invoice import PaperKind
from marketday.exchange.aftermath.notices.choices import Kind
from marketday.exchange.aftermath.notices.letters import notices_letter, reset_letter
from marketday.exchange.aftermath.notices.notice import Notice
from tests.languages.pseudo import bypassing

SITE = "https://exchange.example"
TOTALS = [{"side": side, "quantity": "1.5", "price": price} for side in ("buy", "sell") for price in ("4.2", None)]
CONTRACTS = [
    {"id": uuid4(), "number": 1, "part": part, "quantity": 1, "counterparty": other}
    for part in ("buyer", "seller", "carrier")
    for other in ("Peña", None)
]
MARKS = [("disputed", party) for party in get_args(Party)] + [
    (mark, "operator") for mark in ("stands", "refunded", "cancelled")
]
PAPER = {"id": uuid4(), "number": "INV-1", "direction": "in", "due_on": "2027-03-08"}
DELIVERY = {"party": "buyer", "count": 2, "contract_id": uuid4(), "contract_number": 1, "quantity": 1}
DELIVERY |= {"commodity": "Peña", "unit": "kg"}


def notice(kind, **facts):
    ids = {name: uuid4() for name in ("id", "market_id", "auction_id")}
    times = {"closes_at": "2027-03-01T09:00Z", "created_at": "2027-03-01T08:00Z", "read_at": None}
    market = {"market_name": "Apples {1.5}", "unit": "kg", "currency": "EUR", "timezone": "UTC", "practice": True}
    market["minor_unit"] = "0.01"
    return Notice(kind=kind, data=facts, auction_number=1, round=1, **ids, **times, **market)


NOTICES = [
    *(notice(kind) for kind in get_args(Kind) if kind != "invoice"),
    *(
        notice("invoice", invoice=PAPER | {"kind": kind, "total": total})
        for kind in get_args(PaperKind)
        for total in (5, -5)
    ),
    *(notice("delivery", delivery=DELIVERY | {"stage": stage}) for stage in get_args(Stage)),
    *(notice("annulled", annulment={"reason": "Peña", "commodities": names}) for names in ([], ["Peña"])),
    notice("result", totals=TOTALS),
    notice("contract", contract_count=9, contracts=CONTRACTS),
    notice("lapsed", lapsed_count=2),
    notice("halted", fault="The result failed verification, so it was not published."),
    *(
        notice("dispute", dispute={"contract_id": uuid4(), "contract_number": 1, "mark": mark, "party": party})
        for mark, party in MARKS
    ),
]


@pytest.mark.parametrize("notices", [*([one] for one in NOTICES), NOTICES * 4])
def test_mail_of_notices_has_no_word_from_outside_the_catalogue(notices):
    assert bypassing(" ".join(notices_letter(notices, "en-XA", SITE))) == []


def test_mail_of_a_reset_link_has_no_word_from_outside_the_catalogue():
    assert bypassing(" ".join(reset_letter(SITE, "en-XA"))) == []


def test_mail_writes_numbers_the_readers_way_and_leaves_names_alone():
    letter = notices_letter([notice("result", totals=TOTALS)], "es", SITE)
    assert letter.subject == "Apples {1.5}: su resultado"
    assert "Ha vendido 1,5 × kg a 4,20 EUR." in letter.text
