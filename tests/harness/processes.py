"""Real `marketday` processes on loopback."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import asyncpg
from typer.testing import CliRunner

from marketday.cli.main import app
from marketday.db.embedded.server import embedded_postgres
from tests.harness.coroutines import run_coroutine

PATIENCE_SECONDS = 60
MARKETDAY = [sys.executable, "-m", "marketday.cli.main"]
WITH_CHEAP_PASSWORDS = [sys.executable, "-P", str(Path(__file__).with_name("cheap_passwords.py"))]


def wait_until(condition, seconds=PATIENCE_SECONDS):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting after {seconds} s"
        time.sleep(0.03)
    return value


def environment(**settings):
    """Ours without the developer's own settings, so that no test can reach a real exchange.

    Webhooks are off unless a test asks, so that no URL which a test makes up is ever called.
    """
    settings = {"send_webhooks": False} | settings
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("MARKETDAY_")}
    return inherited | {f"MARKETDAY_{name.upper()}": str(value) for name, value in settings.items()}


def run_marketday(*arguments, **settings):
    command = [*MARKETDAY, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment(**settings), timeout=180)


def run_here(*arguments, **settings):
    """In this process, which saves two seconds of imports. Only for a command that ends by itself."""
    variables = dict.fromkeys(name for name in os.environ if name.startswith("MARKETDAY_")) | environment(**settings)
    with ThreadPoolExecutor(1) as thread:  # Playwright keeps a loop on this one.
        return thread.submit(
            CliRunner().invoke, app, [*map(str, arguments)], env=variables, catch_exceptions=False
        ).result()


class Process:
    """A long-running command, from the moment that it says it is ready."""

    def __init__(self, *arguments, command=MARKETDAY, start_seconds=PATIENCE_SECONDS, **settings):
        descriptor, name = tempfile.mkstemp(prefix="marketday-test-")
        self._log = Path(name)
        self.popen = subprocess.Popen(
            [*command, *map(str, arguments)], stdout=descriptor, stderr=descriptor, env=environment(**settings), cwd="/"
        )
        os.close(descriptor)
        try:
            self.url = wait_until(self._ready, start_seconds)[1]
        except BaseException:
            self.stop()
            raise

    def _ready(self):
        assert self.popen.poll() is None, self.output
        return re.search(r"Marketday is (?:serving at (\S+)|working)\n", self.output)

    @property
    def output(self):
        return self._log.read_text()

    def kill(self):
        self.stop(signal.SIGKILL)

    def stop(self, how=signal.SIGTERM):
        self.popen.send_signal(how)
        code = self.popen.wait(PATIENCE_SECONDS)
        with suppress(FileNotFoundError):
            print(self.output[-5000:])
            self._log.unlink()
        return code

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def serve(data, *arguments, **settings):
    return Process("serve", "--data", data, "--port", 0, *arguments, **settings)


def sql(data, statement, *values):
    """Run a statement on the embedded Postgres in a data folder."""

    async def fetch(url):
        connection = await asyncpg.connect(url)
        try:
            return await connection.fetch(statement, *values)
        finally:
            await connection.close()

    with embedded_postgres(data) as url:
        return run_coroutine(fetch(url))
