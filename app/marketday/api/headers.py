"""Headers that every answer carries."""

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_ALWAYS = [(b"x-content-type-options", b"nosniff"), (b"referrer-policy", b"same-origin")]
_NEVER_KEEP = [(b"cache-control", b"no-store")]  # Sealed orders stay out of shared caches and borrowed phones.
_KEEP_FOREVER = [(b"cache-control", b"public, max-age=31536000, immutable")]  # An asset's name holds its hash.


class StandardHeaders:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                is_asset = scope["path"].startswith("/assets/") and message["status"] < 400
                message["headers"] = [*message["headers"], *_ALWAYS, *(_KEEP_FOREVER if is_asset else _NEVER_KEEP)]
            await send(message)

        await self._app(scope, receive, send_with_headers)
