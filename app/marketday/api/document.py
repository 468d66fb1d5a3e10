"""The OpenAPI document. `python -m marketday.api.document` prints it, for the web app's typed client."""

import json
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi

from marketday.api.access import COOKIE
from marketday.api.problems import MEDIA_TYPE


def describe(app: FastAPI) -> dict[str, Any]:
    document = get_openapi(title=app.title, version=app.version, summary=app.summary, routes=app.routes)
    document["components"]["securitySchemes"] = {
        "key": {"type": "http", "scheme": "bearer"},
        "sign_in": {"type": "apiKey", "in": "cookie", "name": COOKIE},
    }
    document["security"] = [{"key": []}, {"sign_in": []}]
    for path in document["paths"].values():
        for operation in path.values():
            for problem in filter(None, map(operation["responses"].get, ("422", "default"))):
                problem["content"] = {MEDIA_TYPE: problem["content"]["application/json"]}
    return document


if __name__ == "__main__":
    from marketday.api.app import create_app
    from marketday.settings import Settings

    print(json.dumps(create_app(Settings(), database_url="").openapi(), indent=1))
