"""Requests and streams that outlast a lost connection, without ever doing anything twice."""

import json
import random
import time
from collections.abc import Generator, Mapping
from typing import Any, Self

import httpx
from pydantic_core import to_json
from websockets.exceptions import InvalidStatus, WebSocketException
from websockets.sync.client import connect

_FIRST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 0.1, 5.0
_SILENCE_SECONDS = 45  # Three of the server's heartbeats.
_PASSING = (502, 503, 504)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout)


class Refusal(Exception):
    """The exchange said no. `code` is stable, and `field` is the input at fault, if one is."""

    def __init__(self, status: int, body: bytes) -> None:
        super().__init__(status, body)
        try:
            self.problem: dict[str, Any] = dict(json.loads(body))
        except (TypeError, ValueError):  # A proxy's own page.
            self.problem = {}
        self.status = status
        self.code: str = self.problem.get("code", "http_error")
        self.detail: str = self.problem.get("detail", f"The answer had the status {status}.")
        self.field: str | None = self.problem.get("field")

    def __str__(self) -> str:
        return f"{self.code}{f' at {self.field}' if self.field else ''}: {self.detail}"


class NoAnswer(Exception):
    """The exchange gave no usable answer in time. A request may or may not have taken effect."""


class _Backoff:
    """Waits longer each time, at random so that clients do not all come back at once."""

    def __init__(self, seconds: float) -> None:
        self._deadline, self._wait_seconds = time.monotonic() + seconds, _FIRST_WAIT_SECONDS

    def wait(self, at_least: float = 0) -> bool:
        """False, at once, if the wait would end too late."""
        seconds = at_least + random.uniform(0.5, 1) * self._wait_seconds
        if time.monotonic() + seconds > self._deadline:
            return False
        time.sleep(seconds)
        self._wait_seconds = min(2 * self._wait_seconds, _LONGEST_WAIT_SECONDS)
        return True


class Connection:
    def __init__(self, url: str, key: str, *, timeout_seconds: float = 15, retry_seconds: float = 60) -> None:
        """`timeout_seconds` is for one try. No new try starts more than `retry_seconds` after the first."""
        if not url.startswith(("http://", "https://")):
            raise ValueError(f"{url!r} is not the exchange's address. Give one such as https://exchange.example.")
        self._base = f"{url.rstrip('/')}/api/v1"
        self._credentials = {"Authorization": f"Bearer {key}"}
        self._timeout_seconds, self._retry_seconds = timeout_seconds, retry_seconds
        self._http = httpx.Client(base_url=self._base, headers=self._credentials, timeout=timeout_seconds)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def request(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        query: Mapping[str, object] | None = None,
        headers: Mapping[str, str] | None = None,
        repeatable: bool | None = None,
    ) -> Any:
        """Any route's JSON. A request that may have arrived is sent again only if it is `repeatable`.

        By default GET, PUT and DELETE are, and POST and PATCH are not.
        """
        if repeatable is None:
            repeatable = method.upper() in ("GET", "PUT", "DELETE")
        request = self._http.build_request(
            method,
            path,
            content=None if body is None else to_json(body),
            params={name: str(value) for name, value in (query or {}).items() if value is not None} or None,
            headers={"Content-Type": "application/json", **(headers or {})},
        )
        response = self._send(request, repeatable)
        if not response.is_success:
            raise Refusal(response.status_code, response.content)
        return response.json() if response.content else None

    def _send(self, request: httpx.Request, repeatable: bool) -> httpx.Response:
        backoff, in_doubt = _Backoff(self._retry_seconds), False
        no_answer = NoAnswer(f"{request.method} {request.url.path} got no answer.")
        while True:
            try:
                response = self._http.send(request)
            except httpx.TransportError as error:
                in_doubt |= not isinstance(error, _NEVER_SENT)
                if (in_doubt and not repeatable) or not backoff.wait():
                    raise no_answer from error
                continue
            if response.status_code not in (429, *_PASSING):
                return response
            in_doubt |= response.status_code in _PASSING
            asked = response.headers.get("Retry-After", "")
            if (in_doubt and not repeatable) or not backoff.wait(int(asked) if asked.isdecimal() else 0):
                # A refusal would say that nothing was done, which an earlier try may have made untrue.
                if in_doubt:
                    raise no_answer from Refusal(response.status_code, response.content)
                return response

    def _follow(self, path: str, after: int) -> Generator[dict[str, Any], None, None]:
        """A stream's events. Each new connection asks for those after the last one given."""
        backoff = None
        while True:
            url = f"ws{self._base.removeprefix('http')}{path}?after={after}"
            try:
                with connect(url, additional_headers=self._credentials, open_timeout=self._timeout_seconds) as socket:
                    while True:
                        message, backoff = json.loads(socket.recv(_SILENCE_SECONDS)), None
                        if "seq" in message:
                            after = message["seq"]
                            yield message
            except (OSError, WebSocketException) as error:
                if isinstance(error, InvalidStatus) and error.response.status_code not in (429, 500, *_PASSING):
                    raise Refusal(error.response.status_code, bytes(error.response.body)) from None
                backoff = backoff or _Backoff(self._retry_seconds)
                if not backoff.wait():
                    raise NoAnswer(f"The stream was lost after event {after}.") from error
