import pytest


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    """Clients honour the developer's proxy, and these tests must stay on loopback."""
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "*")
