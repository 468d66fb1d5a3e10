"""Two API processes and two workers on one Postgres, all on loopback, and the things that can befall them."""

import asyncio
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

import asyncpg
import psutil

from marketday.db.embedded.binaries import is_in_use
from marketday.db.embedded.server import embedded_postgres
from tests.faults.relay import Relay
from tests.harness.exchange import Client, Exchange
from tests.harness.processes import Process, sql, wait_until


def family_of(pid):
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def send_to_all(processes, number):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


@contextmanager
def frozen(pid):
    family = family_of(pid)
    send_to_all(family, signal.SIGSTOP)
    try:
        yield
    finally:
        send_to_all(family, signal.SIGCONT)


class Cluster(ExitStack):
    """To these processes the Postgres is external: they know only its URL, which may lead through a `relay`."""

    def __init__(self, data, of_each=2, relayed=False, **settings):
        super().__init__()
        self.data = data
        self.direct_url = self.enter_context(embedded_postgres(data))
        self.relay = self.enter_context(Relay(self.direct_url)) if relayed else None
        self.settings = settings | {"database_url": self.relay.url if relayed else self.direct_url}
        self.apis, self.workers = [None] * of_each, [None] * of_each
        self.callback(lambda: [each.kill() for each in self.apis + self.workers if each])
        with ExitStack() as on_failure, ThreadPoolExecutor(4) as pool:  # All at once, on a database with no tables.
            on_failure.push(self)
            for started in [
                pool.submit(start, n) for start in (self.start_api, self.start_worker) for n in range(of_each)
            ]:
                started.result()
            self.exchange = Exchange(self.apis[0], data)
            on_failure.pop_all()

    def start_api(self, number):
        port = self.apis[number].url.rpartition(":")[2] if self.apis[number] else 0
        self.apis[number] = Process("serve", "--no-worker", "--port", port, **self.settings)

    def start_worker(self, number):
        self.workers[number] = Process("worker", "--port", 0, **self.settings)

    def through(self, number, client):
        """The same caller, at one of the API processes."""
        return Client(self.apis[number].url, client.key, client.id, client.name)

    @property
    def postgres_pid(self):
        return int((self.data / "postgres/postmaster.pid").read_text().split()[0])

    def kill_postgres(self):
        with frozen(pid := self.postgres_pid):  # So that it starts no child that we would miss.
            send_to_all(family_of(pid), signal.SIGKILL)
        wait_until(lambda: not is_in_use(self.data / "postgres"))

    def start_postgres(self):
        sql(self.data, "SELECT 1")

    def cut_connections(self):
        sql(
            self.data,
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name LIKE 'marketday %'",
        )

    def set_read_only(self, state):
        sql(self.data, f"ALTER SYSTEM SET default_transaction_read_only = {state}")
        sql(self.data, "SELECT pg_reload_conf()")

    @contextmanager
    def demoted(self):
        """Open connections turn read-only and new ones can write, as when a name has moved to a new primary."""
        sql(self.data, "ALTER ROLE marketday SET default_transaction_read_only = off")
        self.set_read_only("on")
        try:
            yield
        finally:
            self.set_read_only("off")
            sql(self.data, "ALTER ROLE marketday RESET default_transaction_read_only")

    @contextmanager
    def holding(self, statement):
        """Hold a lock from outside, to stop the exchange's work at a known point."""
        runner = asyncio.Runner()
        with ThreadPoolExecutor(1) as thread:

            def run(work):
                return thread.submit(runner.run, work).result()

            connection = run(asyncpg.connect(self.direct_url))
            run(connection.execute(f"BEGIN; {statement}"))
            try:
                yield
            finally:
                run(connection.close())
                thread.submit(runner.close).result()

    def someone_waits(self):
        return sql(self.data, "SELECT FROM pg_locks WHERE NOT granted")
