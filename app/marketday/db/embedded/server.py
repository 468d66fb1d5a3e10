"""Start, share and stop the embedded Postgres.

Every command that uses a data folder holds a shared lock on it. The first starts Postgres, or adopts one that a
killed command left running, and the last to leave stops it.
"""

import fcntl
import os
import shutil
import signal
import socket
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from urllib.parse import quote

import platformdirs
import structlog

from marketday.db.embedded.binaries import MAJOR_VERSION, Launcher, is_in_use
from marketday.db.migrate import UnusableDatabase

_CLUSTER = "postgres"
_PATIENCE_SECONDS = 120
_POLL_SECONDS = 0.02
_WATCH_SECONDS = 1
_LONGEST_SOCKET_FOLDER = 85  # A socket's whole path holds about 100 bytes.
_OPTIONS = (
    "listen_addresses=",
    "unix_socket_directories=.",  # The cluster folder, which only its owner can enter.
    "shared_buffers=256MB",
    "max_wal_size=2GB",
    "log_error_verbosity=terse",  # An error's detail may quote a sealed order.
    "log_min_error_statement=panic",
)

log = structlog.get_logger()


def default_data_folder() -> Path:
    return Path("/var/lib/marketday") if os.geteuid() == 0 else platformdirs.user_data_path("marketday")


def holds_a_database(data: Path) -> bool:
    return (data / _CLUSTER).is_dir()


@contextmanager
def embedded_postgres(data: Path, *, keep_running: bool = False) -> Iterator[str]:
    """The URL of a Postgres that keeps its files in `data`, for as long as the block runs.

    With `keep_running`, it is started again if it dies: nothing else would do that.
    """
    data = data.resolve()
    data.mkdir(mode=0o700, parents=True, exist_ok=True)
    cluster = data / _CLUSTER
    with (data / "users.lock").open("a") as users, ExitStack() as stack:
        socket_folder = _short_path(cluster, stack)

        def start() -> None:
            with _taking_turns(data):
                fcntl.flock(users, fcntl.LOCK_SH)
                _ensure_running(cluster, socket_folder, data / "postgres.log")

        start()
        try:
            with _restarting(cluster, start) if keep_running else nullcontext():
                yield f"postgresql://marketday@/postgres?port=5432&host={quote(str(socket_folder))}"
        finally:
            with _taking_turns(data):
                try:
                    fcntl.flock(users, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    pass  # Another command is still using it.
                else:
                    _stop(cluster)
                fcntl.flock(users, fcntl.LOCK_UN)


@contextmanager
def _restarting(cluster: Path, start: Callable[[], None]) -> Iterator[None]:
    def watch() -> None:
        while not leaving.wait(_WATCH_SECONDS):
            try:
                if not is_in_use(cluster):
                    log.error("the embedded Postgres stopped")
                    start()
            except (OSError, UnusableDatabase):
                log.exception("cannot start the embedded Postgres")

    leaving, watcher = threading.Event(), threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        leaving.set()
        watcher.join()


@contextmanager
def _taking_turns(data: Path) -> Iterator[None]:
    with (data / "start.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _short_path(cluster: Path, stack: ExitStack) -> Path:
    """A path to the cluster folder that is short and plain enough to name a socket in a URL."""
    if len(os.fsencode(cluster)) <= _LONGEST_SOCKET_FOLDER and not set(str(cluster)) & set(",:"):
        return cluster
    link = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="marketday-", dir="/tmp")), "postgres")
    link.symlink_to(cluster)
    return link


def _ensure_running(cluster: Path, socket_folder: Path, log_path: Path) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    started = None
    with log_path.open("ab") as output:
        if not cluster.exists():
            draft = cluster.with_suffix(".new")  # So that a killed first start leaves no half-made cluster.
            shutil.rmtree(draft, ignore_errors=True)
            options = ("--username=marketday", "--auth=trust", "--encoding=UTF8", "--locale-provider=builtin")
            if Launcher(draft).start("initdb", *options, "--builtin-locale=C.UTF-8", log=output).wait():
                raise UnusableDatabase(f"Postgres could not set up its folder. See {log_path}.")
            draft.rename(cluster)
        _check_version(cluster)
        while not (_lock_file(cluster)[7:8] == ["ready"] and _is_listening(socket_folder)):
            if time.monotonic() > deadline or (started and started.poll() is not None):
                raise UnusableDatabase(f"Postgres did not start. See {log_path}.")
            if not started and not is_in_use(cluster):
                # Nothing runs here, so these are stale, and their process id may by now be someone else's.
                for stale in ("postmaster.pid", ".s.PGSQL.5432.lock"):
                    (cluster / stale).unlink(missing_ok=True)
                started = Launcher(cluster).start("postgres", *(f"--{option}" for option in _OPTIONS), log=output)
            time.sleep(_POLL_SECONDS)


def _is_listening(socket_folder: Path) -> bool:
    """A killed Postgres leaves a lock file that still says "ready"."""
    with socket.socket(socket.AF_UNIX) as probe:
        return probe.connect_ex(str(socket_folder / ".s.PGSQL.5432")) == 0


def _check_version(cluster: Path) -> None:
    found = (cluster / "PG_VERSION").read_text().strip()
    if found != MAJOR_VERSION:
        raise UnusableDatabase(
            f"{cluster} holds data of Postgres {found}, and this Marketday runs Postgres {MAJOR_VERSION}. Back it up "
            "with the Marketday that made it, and restore that into a new data folder."
        )


def _lock_file(cluster: Path) -> list[str]:
    try:
        return [line.strip() for line in (cluster / "postmaster.pid").read_text().splitlines()]
    except FileNotFoundError:
        return []


def _postmaster(cluster: Path) -> int | None:
    """The process id of the cluster's main process, if it runs."""
    try:
        pid = int(_lock_file(cluster)[0])
        os.kill(pid, 0)
    except (IndexError, ValueError, OSError):
        return None
    return pid if is_in_use(cluster) else None


def _stop(cluster: Path) -> None:
    if pid := _postmaster(cluster):
        os.kill(pid, signal.SIGINT)  # Postgres's "fast" shutdown.
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while is_in_use(cluster) and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
