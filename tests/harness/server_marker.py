"""Marks as `server` each test that starts Postgres, a Marketday process or a browser. `make quick` runs the others."""

import pytest

from marketday.db.embedded import server

_FIXTURES = {"exchange", "embedded_url", "chromium"}
_MODULES = {"tests.harness.processes", server.__name__}


def pytest_configure(config):
    config.addinivalue_line("markers", "server: needs Postgres, a Marketday process or a browser")


def pytest_itemcollected(item):
    """By the test's fixtures, and by where the names that its file imports come from."""
    sources = {getattr(value, "__module__", None) for value in vars(item.module).values() if callable(value)}
    if _FIXTURES.intersection(item.fixturenames) or _MODULES & sources:
        item.add_marker("server")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    """A test that reaches Postgres in some new way fails until it is marked.

    Its teardown is not watched, since that also ends the fixtures of the tests before it.
    """

    def refuse(*_):
        pytest.fail("This test needs Postgres. Give it @pytest.mark.server, or add its fixture to server_marker.py.")

    with pytest.MonkeyPatch.context() as patch:
        if not item.get_closest_marker("server"):
            patch.setattr(server, "_ensure_running", refuse)
        return (yield)


pytest_runtest_call = pytest_runtest_setup
