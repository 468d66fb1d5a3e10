"""The ASGI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from importlib.metadata import version

from fastapi import FastAPI

from marketday.api.document import describe
from marketday.api.document.page import serve_reference
from marketday.api.fast_path import OrderFastPath
from marketday.api.headers import StandardHeaders
from marketday.api.monitoring import add_monitoring
from marketday.api.pages import serve_pages
from marketday.api.problems import Problem, answer_with_problems
from marketday.api.routes import all_routers
from marketday.api.services import Services, running_services
from marketday.settings import Settings

PREFIX = "/api/v1"


def create_app(settings: Settings, database_url: str) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[dict[str, Services]]:
        async with running_services(settings, database_url) as services:
            yield {"services": services}

    app = FastAPI(
        title="Marketday",
        summary="An exchange for produce and other bulk goods.",
        version=version("marketday"),
        lifespan=lifespan,
        openapi_url=f"{PREFIX}/openapi.json",
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        # FastAPI's own would export paths and exceptions' messages, and either can tell of a sealed order.
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    for router in all_routers():
        app.include_router(
            router, prefix=PREFIX, responses={"default": {"model": Problem, "description": "A refusal."}}
        )
    serve_reference(app, f"{PREFIX}/reference")
    app.add_middleware(OrderFastPath, prefix=PREFIX)
    answer_with_problems(app)
    add_monitoring(app)
    serve_pages(app)
    app.add_middleware(StandardHeaders)
    app.openapi = cache(lambda: describe(app))  # type: ignore[method-assign]
    return app
