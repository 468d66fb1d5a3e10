"""Requests that schemathesis makes up, valid and not, get no 500 and no answer that is off the document.

Each goes to a real market, from the scenes of the sealing test. FUZZ_EXAMPLES and FUZZ_SEED widen the search.
"""

import os
from collections import defaultdict

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.exchange.state.sealing.scene import Scene
from tests.exchange.state.sealing.test_sealing import HTTP_ROUTES, VISITS
from tests.harness.exchange import Exchange, ok
from tests.harness.processes import PATIENCE_SECONDS, WITH_CHEAP_PASSWORDS, serve

EXAMPLES, SEED = int(os.environ.get("FUZZ_EXAMPLES", 4)), int(os.environ.get("FUZZ_SEED", 1))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


def calls_out(route):
    """Made-up addresses must never be called or mailed."""
    return "/webhooks" in route.path or route.name == "ask_for_reset_link"


ROUTES = [route for route in HTTP_ROUTES if route.include_in_schema and not calls_out(route)]


@pytest.fixture(scope="module")
def exchange(tmp_path_factory):
    """Not the shared one, whose settings these requests would change. It has no mail server, and sends no webhooks."""
    data = tmp_path_factory.mktemp("fuzzed")
    with serve(data, command=WITH_CHEAP_PASSWORDS, send_webhooks=False) as server:
        yield Exchange(server, data)


@pytest.fixture(scope="module")
def schema(exchange):
    return schemathesis.openapi.from_dict(ok(exchange.operator.get("/openapi.json")))


@pytest.fixture(scope="module")
def scene_for(exchange):
    """Routes that read, or whose path names nothing, share an ended scene. Others get a running one to spoil."""
    ended = defaultdict(dict)

    def scene_for(route):
        visit, shares = VISITS[route.name], "GET" in route.methods or not route.param_convertors
        if shares and visit.prepare in ended[visit.scene]:
            return ended[visit.scene][visit.prepare]
        scene = (visit.scene or Scene)(exchange)
        if visit.prepare:
            visit.prepare(scene)
        if shares:
            scene.end()
            ended[visit.scene][visit.prepare] = scene
        return scene

    return scene_for


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.name)
def test_made_up_requests_get_answers_that_fit_the_document(exchange, schema, scene_for, route):
    operation, scene = schema.find_operation_by_id(route.name), scene_for(route)
    modes = [schemathesis.GenerationMode.POSITIVE]
    if route.body_field or route.dependant.query_params or route.param_convertors:
        modes.append(schemathesis.GenerationMode.NEGATIVE)

    def send(case, caller, session):
        headers = {"Authorization": f"Bearer {caller.key}"}
        answer = case.call(exchange.url, session, headers, timeout=PATIENCE_SECONDS, allow_redirects=False)
        case.validate_response(answer, checks=CHECKS)

    @seed(SEED)
    @settings(
        max_examples=EXAMPLES, phases=[Phase.generate], database=None, deadline=None, suppress_health_check=HealthCheck
    )
    @given(st.one_of(operation.as_strategy(mode) for mode in modes))
    def try_case(case):
        with requests.Session() as session:
            if made_up := case.path_parameters:
                send(case, exchange.operator, session)
                case.path_parameters = {name: scene.path.get(name, value) for name, value in made_up.items()}
            for caller in (scene.holder, exchange.operator):
                send(case, caller, session)

    try_case()


def test_checks_notice_an_answer_that_is_off_the_document(exchange):
    document = ok(exchange.operator.get("/openapi.json"))
    document["components"]["schemas"]["Me"]["properties"]["name"] = {"type": "integer"}
    case = schemathesis.openapi.from_dict(document).find_operation_by_id("get_me").Case()
    answer = case.call(exchange.url, headers={"Authorization": f"Bearer {exchange.operator.key}"})
    with pytest.raises(BaseExceptionGroup) as failures:
        case.validate_response(answer, checks=CHECKS)
    assert "integer" in str(failures.value.exceptions[0])
