"""The OpenAPI document says what the server does."""

import re
import uuid
from collections import defaultdict

import pytest
from jsonschema_rs import Draft202012Validator

from marketday.clearing.registry import FORMATS
from tests.harness.exchange import Client, ok


@pytest.fixture(scope="module")
def document(exchange):
    return ok(Client(exchange.url).get("/openapi.json"))


@pytest.fixture(scope="module")
def operations(document):
    return {
        operation["operationId"]: (method, path.removeprefix("/api/v1"), operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }


def fits(document, schema, value):
    return Draft202012Validator(schema | {"components": document["components"]}).is_valid(value)


def test_each_operation_has_an_id_of_its_own_and_typed_refusals(document, operations):
    assert len(operations) == sum(map(len, document["paths"].values()))
    for name, (_, _, operation) in operations.items():
        assert re.fullmatch("[a-z_]+", name)
        for status, response in operation["responses"].items():
            if status[0] not in "23" and "$ref" not in response:
                assert list(response["content"]) == ["application/problem+json"], name


def test_only_routes_that_need_no_caller_have_no_security(exchange, operations):
    nobody = Client(exchange.url)
    for name, (method, path, operation) in operations.items():
        answer = nobody.request(method, path.format_map(defaultdict(uuid.uuid4)))
        is_guarded = answer.status_code == 401 and answer.json()["code"] == "not_signed_in"
        assert is_guarded == ("security" not in operation), name
    assert operations["sign_in"][2]["security"] == []


def test_unions_say_which_member_is_for_which_format(document, operations):
    schemas = document["components"]["schemas"]
    for holder in ("NewMarket", "Auction"):
        rules = schemas[holder]["properties"]["rules"]
        mapping = rules["discriminator"]["mapping"]
        assert {
            name: schemas[ref.split("/")[-1]]["properties"]["format"]["const"] for name, ref in mapping.items()
        } == {name: name for name in FORMATS}
    assert fits(document, schemas["NewMarket"]["properties"]["rules"], {})  # Only as a call market's.
    terms = operations["put_order"][2]["requestBody"]["content"]["application/json"]["schema"]
    assert terms["x-by-format"]["tender"] == "#/components/schemas/TenderTerms"


def test_every_example_fits_its_schema(document, operations):
    holders = [*document["components"]["responses"].values()]
    for _, _, operation in operations.values():
        holders += [operation.get("requestBody", {}), *operation["responses"].values()]
    examples = [
        (content["schema"], example["value"])
        for holder in holders
        for content in holder.get("content", {}).values()
        for example in (
            [{"value": content["example"]}] if "example" in content else content.get("examples", {}).values()
        )
    ]
    assert len(examples) > 20
    assert [value for schema, value in examples if not fits(document, schema, value)] == []


def test_every_operation_that_takes_a_body_has_an_example(operations):
    for name, (_, _, operation) in operations.items():
        if body := operation.get("requestBody"):
            assert any(content.keys() & {"example", "examples"} for content in body["content"].values()), name


def test_server_imports_the_example_sheets(exchange, operations, market, auction, grower):
    for name in ("import_traders", "import_members", "import_orders"):
        _, template, operation = operations[name]
        [sheet] = (
            content["example"] for content in operation["requestBody"]["content"].values() if "example" in content
        )
        client = grower if name == "import_orders" else exchange.operator
        assert ok(client.post(template.format(market_id=market, auction_id=auction), content=sheet))["rows"] == 1


@pytest.mark.parametrize("name", [*FORMATS, "several_commodities"])
def test_server_accepts_the_example_requests_and_answers_as_documented(exchange, document, operations, name):
    path = {"order_id": "example", "number": 1}

    def call(operation_id, client=exchange.operator):
        method, template, operation = operations[operation_id]
        examples = operation.get("requestBody", {}).get("content", {}).get("application/json", {}).get("examples", {})
        body = (examples.get(name) or next(iter(examples.values()), {})).get("value")
        answer = client.request(method, template.format(**path), json=body)
        if (value := ok(answer)) is not None:
            schema = operation["responses"][str(answer.status_code)]["content"]["application/json"]["schema"]
            assert fits(document, schema, value), operation_id
        return value

    market = call("create_market")
    assert (market["rules"]["format"], len(market["commodities"])) == ((name, 1) if name in FORMATS else ("call", 3))
    path |= {"market_id": market["id"], "trader_id": call("create_trader")["id"]}
    call("set_member")
    call("create_trader_key")
    grower = Client(exchange.url, ok(exchange.operator.post(f"/traders/{path['trader_id']}/keys"))["key"])
    path["auction_id"] = call("create_auction")["id"]
    call("put_order", grower)
    if name == "call":
        call("put_orders", grower)
    for operation_id in ("announce", "extend_auction", "pause_auction", "close_round"):
        call(operation_id)
    exchange.wait_for(path["auction_id"])
    call("get_result", grower)
    call("list_orders", grower)
    if name != "perishable":
        call("get_book")
