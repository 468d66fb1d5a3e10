"""Uvicorn's HTTP, with a bound on a request's line and headers. Its own would buffer any amount, from anyone."""

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

MAX_HEAD_BYTES = 64 * 2**10


class BoundedHttp(HttpToolsProtocol):
    _room: int | None = MAX_HEAD_BYTES
    """What the head that is being read may still take. None during a body."""

    def data_received(self, data: bytes) -> None:
        if self._room is None:
            super().data_received(data)
            return
        fits, rest = data[: self._room], data[self._room :]
        self._room -= len(fits)
        super().data_received(fits)
        if self.transport.is_closing():
            return
        if self._room == 0:
            self.send_400_response(f"A request's URL and headers may hold at most {MAX_HEAD_BYTES // 2**10} kB.")
        elif rest:
            self.data_received(rest)

    def on_headers_complete(self) -> None:
        self._room = None
        super().on_headers_complete()

    def on_message_complete(self) -> None:
        self._room = MAX_HEAD_BYTES
        super().on_message_complete()
