"""One-click sign-in. It is kept out of `routes`, so that only `marketday demo`, which asks for it, serves it."""

from collections.abc import Mapping

from fastapi import APIRouter, Request, Response

from marketday.api.access import check_origin
from marketday.api.bodies import new_router
from marketday.api.routes.sign_ins import Me, let_in
from marketday.api.services import Exchange
from marketday.clearing.values import Model
from marketday.db.paging import Page
from marketday.exchange.foundation.people.sign_ins import start_sign_in
from marketday.exchange.foundation.people.users import User
from marketday.exchange.foundation.refusals import Forbidden
from marketday.languages.phrase import Phrase
from marketday.simulation.demo.people import DemoRole

_OWN_HOSTS = ("127.0.0.1", "localhost")


class RoleChoice(Model):
    role: DemoRole


def demo_router(users: Mapping[DemoRole, User]) -> APIRouter:
    router = new_router("Demo")

    @router.get("/demo/roles")
    async def list_demo_roles() -> Page[DemoRole]:
        return Page(items=list(users), next=None)

    @router.post("/demo/sign-in")
    async def sign_in_to_demo(choice: RoleChoice, request: Request, response: Response, exchange: Exchange) -> Me:
        check_origin(request, exchange)
        if request.url.hostname not in _OWN_HOSTS:  # Another site's name, pointed at this machine.
            detail = Phrase("Open the demo at 127.0.0.1, or sign in with the password that it printed.")
            raise Forbidden("wrong_origin", detail)
        async with exchange.database.transaction() as connection:
            token = await start_sign_in(connection, users[choice.role].id)
        return await let_in(token, request, response, exchange)

    return router
