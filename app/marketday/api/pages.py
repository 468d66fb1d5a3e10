"""Serving the web app, which is built into the package."""

from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse, PlainTextResponse
from starlette.middleware.gzip import GZipMiddleware
from starlette.routing import Match, Route
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

WEB_APP = Path(__file__).parents[1] / "web"

_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"


class _PageRoute(Route):
    """Any path outside the API is a page, for the web app to make sense of."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return (Match.NONE, {}) if scope["path"].startswith("/api/") else super().matches(scope)


async def _page(_request: Request) -> Response:
    index = WEB_APP / "index.html"
    if not index.exists():
        return PlainTextResponse("The web app has not been built. Run `make web`.", 503)
    return FileResponse(index, headers={"Content-Security-Policy": _POLICY})


def serve_pages(app: FastAPI) -> None:
    app.mount("/assets", GZipMiddleware(StaticFiles(directory=WEB_APP / "assets", check_dir=False)))
    app.router.routes.append(_PageRoute("/{path:path}", _page))
