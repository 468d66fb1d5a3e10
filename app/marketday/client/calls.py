"""The routes that a trader's program needs. `request` reaches the others."""

from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from decimal import Decimal
from typing import Any
from urllib.parse import quote
from uuid import UUID

from marketday.client.connection import Connection
from marketday.client.values import Auction, Contract, Eligibility, Event, Market, Order, Price, Result

Id = UUID | str
Number = Decimal | int | str
Terms = Mapping[str, Any]


class Client(Connection):
    """Every method raises `Refusal` if the exchange says no, and `NoAnswer` if retries do not reach it."""

    def items(self, path: str, **query: object) -> Iterator[Any]:
        """Every item of a list that has a `cursor`, page after page."""
        cursor = None
        while True:
            page = self.request("GET", path, query=query | {"cursor": cursor})
            yield from page["items"]
            if (cursor := page["next"]) is None:
                return

    def markets(self) -> list[Market]:
        return [Market(**item) for item in self.items("/markets")]

    def market(self, market_id: Id) -> Market:
        return Market(**self.request("GET", f"/markets/{market_id}"))

    def auctions(self) -> list[Auction]:
        """Those that are running or yet to run, by deadline."""
        return [Auction(**item) for item in self.items("/auctions")]

    def auction(self, auction_id: Id) -> Auction:
        return Auction(**self.request("GET", f"/auctions/{auction_id}"))

    def orders(self, auction_id: Id) -> list[Order]:
        return [Order(**item) for item in self.items(f"/auctions/{auction_id}/orders", limit=1000)]

    def put_order(self, auction_id: Id, order_id: str, terms: Terms, *, if_revision: int | None = None) -> Order:
        """Place or amend an order. With `if_revision`, only if it stands at that revision; 0 means only if new."""
        return Order(
            **self.request("PUT", _order(auction_id, order_id), dict(terms), headers=_revision_headers(if_revision))
        )

    def put_orders(self, auction_id: Id, orders: Mapping[str, Terms], *, withdraw: Iterable[str] = ()) -> list[Order]:
        """Withdraw some orders and place others, given by id, all or none."""
        batch = {
            "withdraw": [{"id": order_id} for order_id in withdraw],
            "orders": [{**terms, "id": order_id} for order_id, terms in orders.items()],
        }
        page = self.request("POST", f"/auctions/{auction_id}/orders", batch, repeatable=True)
        return [Order(**item) for item in page["items"]]

    def withdraw_order(self, auction_id: Id, order_id: str, *, if_revision: int | None = None) -> Order:
        return Order(**self.request("DELETE", _order(auction_id, order_id), headers=_revision_headers(if_revision)))

    def eligibility(self, auction_id: Id, order_id: str) -> Eligibility:
        return Eligibility(**self.request("GET", f"{_order(auction_id, order_id)}/eligibility"))

    def raise_order(self, auction_id: Id, order_id: str, price: Number, quantity: Number) -> Order:
        """In a later round of a tâtonnement, raise a schedule to this quantity at this price."""
        point = {"price": price, "quantity": quantity}
        return Order(**self.request("POST", f"{_order(auction_id, order_id)}/raise", point, repeatable=True))

    def confirm(self, auction_id: Id, round_number: int) -> None:
        """Say that the caller's orders stand for this round. It closes once every trader has."""
        self.request("POST", f"/auctions/{auction_id}/confirm", {"round": round_number}, repeatable=True)

    def result(self, auction_id: Id, round_number: int = 1) -> Result:
        return Result(**self.request("GET", f"/auctions/{auction_id}/rounds/{round_number}/result"))

    def contracts(self, *, market_id: Id | None = None, auction_id: Id | None = None) -> list[Contract]:
        """Newest first."""
        return [Contract(**item) for item in self.items("/contracts", market_id=market_id, auction_id=auction_id)]

    def prices(self, market_id: Id, *, commodity: str | None = None) -> Iterator[Price]:
        """Newest first, of the commodity with this id or else of all. Pages are fetched as they are needed."""
        return (Price(**item) for item in self.items(f"/markets/{market_id}/prices", commodity=commodity))

    def stream(self, market_id: Id, after: int = 0) -> Generator[Event, None, None]:
        """A market's events after a `seq`, past and then live, with no gap or repeat across lost connections."""
        with closing(self._follow(f"/markets/{market_id}/stream", after)) as messages:
            for message in messages:
                yield Event(**message)


def _order(auction_id: Id, order_id: str) -> str:
    return f"/auctions/{auction_id}/orders/{quote(order_id, safe='')}"


def _revision_headers(revision: int | None) -> dict[str, str]:
    if revision is None:
        return {}
    return {"If-Match": f'"{revision}"'} if revision else {"If-None-Match": "*"}
