"""`marketday serve` and `marketday worker`, once they are up."""

import re
import signal
from pathlib import Path

import httpx
import psutil
import pytest

from marketday.db.embedded.binaries import is_in_use
from tests.faults.cluster import family_of, frozen, send_to_all
from tests.harness.processes import MARKETDAY, Process, wait_until


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("running")


@pytest.fixture(scope="module")
def worker(data):
    """Started as by `nohup`, and with the usual low limit on open files."""
    shell = ["sh", "-c", 'trap "" HUP; ulimit -S -n 256; exec "$@"', "sh"]
    with Process("worker", "--data", data, "--port", 0, command=[*shell, *MARKETDAY]) as worker:
        worker.url = re.search(r"(http://\S+)/healthz", worker.output)[1]
        wait_until(lambda: status(worker, "readyz") == 200)
        yield worker
    assert not is_in_use(data / "postgres")


def status(worker, check, seconds=30):
    return httpx.get(f"{worker.url}/{check}", timeout=seconds, trust_env=False, verify=False).status_code


def postgres_pid(data):
    return int((data / "postgres/postmaster.pid").read_text().split()[0])


def test_frozen_worker_fails_its_health_check(worker):
    with frozen(worker.popen.pid), pytest.raises(httpx.TimeoutException):
        status(worker, "healthz", 0.3)


def test_worker_is_alive_but_not_ready_while_its_database_is_silent(worker, data):
    with frozen(postgres_pid(data)):
        wait_until(lambda: status(worker, "readyz") == 503)
        assert status(worker, "healthz") == 200
    wait_until(lambda: status(worker, "readyz") == 200)


def test_embedded_postgres_that_dies_is_started_again(worker, data):
    with frozen(worker.popen.pid):  # Its Postgres too, which so starts no child that we would miss.
        send_to_all(family_of(postgres_pid(data)), signal.SIGKILL)
        wait_until(lambda: not is_in_use(data / "postgres"))
    wait_until(lambda: (data / "postgres.log").read_text().count("ready to accept connections") == 2)
    wait_until(lambda: status(worker, "readyz") == 200)
    assert "the embedded Postgres stopped" in worker.output


def test_command_started_by_nohup_still_ignores_a_hang_up(worker):
    ignored = re.search(r"SigIgn:\s*(\w+)", Path(f"/proc/{worker.popen.pid}/status").read_text())[1]
    assert int(ignored, 16) >> (signal.SIGHUP - 1) & 1


def test_command_may_open_as_many_connections_as_the_system_allows(worker):
    soft, hard = psutil.Process(worker.popen.pid).rlimit(psutil.RLIMIT_NOFILE)
    assert soft == hard > 256
