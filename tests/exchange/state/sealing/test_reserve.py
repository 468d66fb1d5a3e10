"""No route shows a tender's reserve to a member or to the public."""

from collections import defaultdict

from tests.exchange.state.sealing.covers.tender import RESERVES, TenderScene
from tests.exchange.state.sealing.test_sealing import HTTP_ROUTES, text_of


def test_only_the_owner_and_staff_can_read_the_reserve(exchange):
    scene = TenderScene(exchange, disclosure="public")
    readers = scene.viewers | {"holder": scene.holder, "owner": scene.owner}
    shown_to = set()
    for step in (lambda: None, scene.end):
        step()
        path = defaultdict(lambda: scene.market, scene.path)
        for route in (route for route in HTTP_ROUTES if "GET" in route.methods):
            for reader, client in readers.items():
                text = text_of(client.get(route.path_format.format_map(path)))
                if RESERVES[0] in text:
                    shown_to.add(reader)
                if reader in ("anonymous", "stranger", "rival"):
                    assert not scene.leaks(reader, text), (route.name, reader)
    assert shown_to == {"owner", "observer", "operator"}
