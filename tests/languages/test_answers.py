"""The server answers in the language that a request asks for, and stores English."""

import re
from uuid import uuid4

import pytest

from tests.harness.exchange import Client, market_fields, ok, refusal
from tests.languages.pseudo import PSEUDO, bypassing

SPANISH = {"Accept-Language": "es-ES,es;q=0.9,en;q=0.8"}


def test_refusal_changes_its_detail_and_nothing_else(auction, grower):
    terms = {"side": "sell", "price": "4.255", "quantity": 1}
    english, spanish = (grower.send_order(auction, "ask", terms, headers=headers) for headers in ({}, SPANISH))
    assert english.json()["detail"] == "4.255 is not a multiple of the 0.01 price tick. Use 4.25 or 4.26."
    detail = "4,255 no es múltiplo del salto de precio de 0,01. Use 4,25 o 4,26."
    assert spanish.json() == english.json() | {"detail": detail}
    assert [answer.headers["content-language"] for answer in (english, spanish)] == ["en", "es"]


@pytest.mark.parametrize(
    ("fields", "english", "spanish"),
    [
        ({"name": 1}, "This should be a valid string.", "Indique aquí un texto."),
        ({"name": "x" * 999}, "String should have at most 100 characters.", "Escriba como máximo 100 caracteres."),
        (
            {"disclosure": "loud"},
            "This should be 'private', 'members' or 'public'.",
            "Use uno de estos valores: 'private', 'members', 'public'.",
        ),
        ({"commission_rate": "-0.5"}, "-0.5 is not allowed. Give 0 or more.", "No se admite -0,5. Indique 0 o más."),
    ],
)
def test_errors_of_validation_are_translated(exchange, fields, english, spanish):
    answers = [exchange.operator.post("/markets", json=market_fields(**fields), headers=h) for h in ({}, SPANISH)]
    assert [answer.json()["detail"] for answer in answers] == [english, spanish]


def test_no_route_refuses_with_words_from_outside_the_catalogue(exchange, grower):
    stranger = Client(exchange.url)
    paths = ok(stranger.get("/openapi.json"))["paths"]
    calls = [(method, path.removeprefix("/api/v1")) for path in paths for method in paths[path]]
    codes = set()
    for method, path in [*calls, ("get", "/nothing"), ("delete", "/markets")]:
        harmless = "{}" if "{" in path else '{"unknown": 1}'  # Other tests share this exchange.
        for caller, name, body in [
            (stranger, uuid4(), harmless),
            (grower, uuid4(), harmless),
            (exchange.operator, uuid4(), harmless),
            (exchange.operator, "x", "{,"),
        ]:
            url = re.sub(r"\{\w+\}", str(name), path.replace("{number}", "1"))
            answer = caller.request(method, url, content=body, headers=PSEUDO | {"Content-Type": "application/json"})
            if answer.is_error:
                codes.add(refusal(answer)[1])
                assert bypassing(answer.json()["detail"]) == [], (method, path)
    assert codes >= {"not_signed_in", "forbidden", "not_found", "invalid_value", "invalid_json", "method_not_allowed"}


def test_rows_at_fault_and_notes_of_an_import_are_translated(auction, grower):
    def send(content):
        return grower.post(f"/auctions/{auction}/orders/import", content=content, headers=SPANISH)

    problem = send("side,price,quantity\n{x},4,1\nsell,dear,1\n").json()
    first = "'{x}' no es un lado. Escriba compra o venta."
    assert problem["detail"] == f"Fila 2, side: {first} Hay 1 error más."
    assert problem["faults"][0]["detail"] == first
    assert problem["faults"][1]["detail"].startswith("'dear' no es un número.")
    [note] = ok(send("side,price,quantity,colour\nsell,4,1,red\n"))["notes"]
    assert (note["text"], note["subject"]) == ("Estas columnas no se leyeron: colour.", "colour")


def test_cautions_and_remarks_are_translated_and_the_record_is_not(exchange):
    market = exchange.market({"format": "discount"})
    auction, operator = exchange.auction(market), exchange.operator
    ok(exchange.member(market).bid(auction, 4, 1))
    exchange.finish(auction)
    [caution] = ok(operator.get(f"/markets/{market}", headers=SPANISH))["cautions"]
    assert caution["text"].startswith("No se opera nada si")
    [remark] = ok(operator.get(f"/auctions/{auction}/rounds/1/result", headers=SPANISH))["remarks"]
    assert remark["text"].startswith("No se operó nada: un mercado con descuentos")
    record = f"/auctions/{auction}/record"
    assert ok(operator.get(record, headers=SPANISH)) == ok(operator.get(record))


def test_reason_for_a_halt_is_translated_and_its_event_is_not(exchange, market, auction, grower):
    english = exchange.halt(auction, ok(grower.ask(auction, 4, 1))["book_id"])["fault"]
    [halted] = ok(exchange.operator.get(f"/markets/{market}/auctions", headers=SPANISH))["items"]
    assert halted["fault"].startswith("El cálculo falló por un error interno.")
    events = ok(exchange.operator.get(f"/markets/{market}/events", headers=SPANISH))["items"]
    assert [event["data"]["fault"] for event in events if event["type"] == "auction.fault"] == [english]


def test_operators_own_reason_stays_as_they_wrote_it(exchange, auction):
    reason = "Row 7: Give 4.5 or less."
    paused = exchange.operator.post(f"/auctions/{auction}/pause", json={"reason": reason}, headers=SPANISH)
    assert ok(paused)["reason"] == reason
    again = [exchange.operator.post(f"/auctions/{auction}/pause", headers=h).json()["detail"] for h in ({}, SPANISH)]
    assert again == [
        "This auction is paused, so it cannot be paused.",
        "Esto no se puede hacer mientras la subasta está en pausa.",
    ]
