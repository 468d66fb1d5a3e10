"""Nobody learns another's order, by any route or event.

Each module in `covers/` has `ROUTES`, which says how to call routes and who gets what, and `STORIES`, which cause
events. A route or event type that none of them covers fails here.
"""

import io
import json
import zipfile
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import pytest
from fastapi.routing import APIWebSocketRoute
from websockets.exceptions import InvalidStatus

from marketday.api.routes import all_routers
from marketday.exchange.state.event_types import EventType
from tests.exchange.state.sealing.covers.commodities import Sale
from tests.exchange.state.sealing.covers.ledger import Settled
from tests.exchange.state.sealing.scene import Scene
from tests.harness.exchange import read_until

COVERS = [
    import_module(f"tests.exchange.state.sealing.covers.{p.stem}")
    for p in sorted(Path(__file__).parent.glob("covers/*.py"))
]
VISITS = {name: visit for cover in COVERS for name, visit in cover.ROUTES.items()}
ROUTES = [route for router in all_routers() for route in router.routes]
HTTP_ROUTES = [route for route in ROUTES if not isinstance(route, APIWebSocketRoute)]


def test_every_route_is_covered():
    assert sorted(route.name for route in ROUTES) == sorted([*VISITS, "stream_events"])


@pytest.fixture(scope="module")
def scene_for(exchange):
    shared = {}

    def scene_for(visit, ended, stays_as_it_is):
        key = (visit.scene, visit.prepare, ended)
        if stays_as_it_is and key in shared:
            return shared[key]
        scene = (visit.scene or Scene)(exchange)
        if visit.prepare:
            visit.prepare(scene)
        if ended:
            scene.end()
        if stays_as_it_is:
            shared[key] = scene
        return scene

    return scene_for


def query_of(route, scene):
    if route.name in ("export_contracts", "export_ledger"):  # They have the prices of other scenes, which have ended.
        return {"market_id": scene.market}
    query = VISITS[route.name].query
    return query and query(scene)


def text_of(answer):
    if not zipfile.is_zipfile(io.BytesIO(answer.content)):
        return answer.text
    with zipfile.ZipFile(io.BytesIO(answer.content)) as archive:
        return " ".join(archive.read(name).decode(errors="replace") for name in archive.namelist())


@pytest.mark.parametrize("ended", [False, True], ids=["running", "ended"])
@pytest.mark.parametrize("route", HTTP_ROUTES, ids=lambda route: route.name)
def test_route_gives_nothing_away(scene_for, route, ended):
    visit, [method] = VISITS[route.name], route.methods
    expected = (ended and visit.ended) or visit.running
    stays_as_it_is = method == "GET" or 2 not in expected or not route.param_convertors
    scene = scene_for(visit, ended, stays_as_it_is)
    body = visit.body(scene) if callable(visit.body) else visit.body
    statuses = []
    for viewer, client in scene.viewers.items():
        sent = {"content" if isinstance(body, bytes) else "json": body, "params": query_of(route, scene)}
        answer = client.request(method, route.path_format.format(**scene.path), **sent)
        statuses.append(2 if answer.is_success else answer.status_code)
        assert not scene.leaks(viewer, text_of(answer)), viewer
    assert tuple(statuses) == expected


@pytest.mark.parametrize("ended", [False, True], ids=["running", "ended"])
@pytest.mark.parametrize("build", [Sale, Settled])
def test_no_read_gives_anything_away_in_a_sale_or_under_operator_settlement(exchange, build, ended):
    scene, read = build(exchange), 0
    if ended:
        scene.end()
    path = defaultdict(lambda: "csv", scene.path)
    for route in (route for route in HTTP_ROUTES if route.methods == {"GET"}):
        for viewer, client in scene.viewers.items():
            answer = client.get(route.path_format.format_map(path), params=query_of(route, scene))
            assert answer.status_code < 500, route.name
            assert not scene.leaks(viewer, text_of(answer)), (route.name, viewer)
            read += answer.is_success
    assert read > 80


def test_holder_does_see_the_secrets_that_the_walk_looks_for(exchange):
    scene = Scene(exchange)
    assert set(scene.leaks("rival", json.dumps(scene.holder.orders(scene.auction)))) >= {"secret-plan", *scene.in_book}


def test_every_type_of_event_gives_nothing_away(exchange):
    walked = set()
    for story in (story for cover in COVERS for story in cover.STORIES):
        scene = story(exchange)
        scene.released = False  # The log never holds an order's content, not even afterwards.
        for viewer, client in scene.viewers.items():
            feed = client.get(f"/markets/{scene.market}/events")
            assert not scene.leaks(viewer, feed.text), viewer
            if feed.is_success:
                with client.open_stream(scene.market) as stream:
                    assert read_until(stream, "heartbeat") == feed.json()["items"]
                walked |= {event["type"] for event in feed.json()["items"]}
            else:
                with pytest.raises(InvalidStatus, match=str(feed.status_code)), client.open_stream(scene.market):
                    pass
    assert walked == set(EventType)
