"""How to walk the routes of imports and exports."""

from tests.exchange.state.sealing.covers.rounds import Listing
from tests.exchange.state.sealing.scene import (
    ANY_CALLER,
    HOLDER,
    HOLDER_OR_STAFF,
    INSIDERS,
    OPERATOR,
    STAFF,
    Scene,
    Visit,
)
from tests.harness.exchange import ok


def as_workbook(scene):
    scene.path |= {"file_type": "xlsx", "kind": "orders"}


def download(*statuses, **options):
    return Visit(*statuses, prepare=as_workbook, **options)


def ladder_for_holder(scene):
    """Bids that close in on the holder's ask."""
    rows = (f"{scene.holder.id},buy,{price},1" for price in (13, 14, 15))
    return "\n".join(["trader,side,price,quantity", *rows]).encode()


def quote_to_rival(scene):
    return f"lot,bid,cost\n{scene.order['book_id']},{scene.rivals_bid['book_id']},2".encode()


ROUTES = {
    "import_quotes": Visit((401, 404, 2, 403, 403), (401, 404, 409, 403, 403), body=quote_to_rival, scene=Listing),
    "export_quotes": download(INSIDERS, scene=Listing),
    "import_orders": Visit((401, 404, 422, 403, 422), (401, 404, 422, 403, 409), body=ladder_for_holder),
    "import_traders": Visit(OPERATOR, body=b"name\nSample Walker"),
    "import_members": Visit(OPERATOR, body=lambda scene: f"trader,sides\n{scene.holder.id},sell".encode()),
    "import_commodities": Visit(OPERATOR, body=b"name,unit\nLeeks,kg"),
    "preview_commodities": Visit(OPERATOR, body=b"Leeks, kg"),
    "get_template": download(INSIDERS),
    "get_traders_template": download(STAFF),
    "get_commodities_template": download(STAFF),
    "export_commodities": download(INSIDERS),
    "export_orders": download((401, 404, 2, 409, 409), INSIDERS),
    "export_result": download(HOLDER, INSIDERS),
    "export_contracts": download(ANY_CALLER),
    "export_statement": download(HOLDER_OR_STAFF),
    "export_operator_account": download(STAFF),
    "export_balances": download(STAFF),
    "export_prices": download(INSIDERS),
}


def operator_previews_a_file(exchange):
    scene = Scene(exchange)
    content = f"trader,side,price,quantity\n{scene.holder.id},buy,2,1"
    ok(exchange.operator.post(f"/auctions/{scene.auction}/orders/import?dry_run=true", content=content))
    return scene


STORIES = [operator_previews_a_file]
