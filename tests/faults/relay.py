"""The network between an exchange and its Postgres: a TCP relay on loopback that can lose connections silently."""

import asyncio
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import parse_qs, urlsplit


def socket_folder_of(url):
    return parse_qs(urlsplit(url).query)["host"][0]


@dataclass(eq=False)
class ChainLink:
    used_at: float = field(default_factory=time.monotonic)
    marks_sent: int = 0
    lost: bool = False
    """Nothing passes any more, not even that one end has closed."""


class Relay:
    """Leads to an embedded Postgres. Its `url` is what an exchange is given."""

    def __init__(self, embedded_url):
        self._target = f"{socket_folder_of(embedded_url)}/.s.PGSQL.5432"
        self.links, self.messages_sent = [], 0
        self.down = False
        """Whether new connections are lost too."""
        self.lose_after = ()
        """Some byte strings. The first connection to send them all, in turn, is lost just after the last."""
        self.bytes_per_second = None
        self._loop = asyncio.new_event_loop()
        self._server = self._loop.run_until_complete(asyncio.start_server(self._join, "127.0.0.1", 0))
        self.port = self._server.sockets[0].getsockname()[1]
        self.url = f"postgresql://marketday@127.0.0.1:{self.port}/postgres"
        self._closing = asyncio.Event()
        self._thread = threading.Thread(target=self._loop.run_until_complete, args=(self._run(),), daemon=True)
        self._thread.start()

    def lose(self, idle_seconds=0):
        """Every connection, as in a failover, or the idle ones, as a firewall does. Gives how many."""
        chosen = [link for link in self.links if not link.lost and time.monotonic() - link.used_at >= idle_seconds]
        for link in chosen:
            link.lost = True
        return len(chosen)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._loop.call_soon_threadsafe(self._closing.set)
        self._thread.join()
        self._loop.close()

    async def _run(self):
        await self._closing.wait()
        self._server.close()
        joins = asyncio.all_tasks() - {asyncio.current_task()}
        for task in joins:
            task.cancel()
        await asyncio.gather(*joins, return_exceptions=True)

    async def _join(self, from_client, to_client):
        link, writers = ChainLink(lost=self.down), [to_client]
        self.links.append(link)
        with suppress(OSError, asyncio.CancelledError):
            from_server, to_server = await asyncio.open_unix_connection(self._target)
            writers.append(to_server)
            await asyncio.gather(
                self._pass(link, from_client, to_server, True), self._pass(link, from_server, to_client)
            )
        self.links.remove(link)
        for writer in writers:
            writer.close()

    async def _pass(self, link, reader, writer, to_server=False):
        with suppress(OSError):
            while chunk := await reader.read(65536):
                if link.lost:
                    continue
                link.used_at = time.monotonic()
                self.messages_sent += to_server
                writer.write(chunk)
                if to_server and self.lose_after:
                    self._look_for_marks(link, chunk)
                if self.bytes_per_second:
                    await asyncio.sleep(len(chunk) / self.bytes_per_second)
        if not link.lost:
            writer.close()

    def _look_for_marks(self, link, chunk):
        link.marks_sent += self.lose_after[link.marks_sent] in chunk
        if link.marks_sent == len(self.lose_after):
            link.lost, self.lose_after = True, ()
            for each in self.links:
                each.marks_sent = 0
