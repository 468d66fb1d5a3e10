import pytest

pytest.register_assert_rewrite("tests.harness")

from tests.harness.clock import Clock, install_clock  # noqa: E402
from tests.harness.exchange import Exchange  # noqa: E402
from tests.harness.processes import WITH_CHEAP_PASSWORDS, serve  # noqa: E402

pytest_plugins = ["tests.harness.server_marker"]


@pytest.fixture(scope="session")
def shared_exchange(tmp_path_factory):
    """One running server with its worker and Postgres, which tests share by making markets of their own."""
    data = tmp_path_factory.mktemp("exchange")
    install_clock(data)
    with serve(data, command=WITH_CHEAP_PASSWORDS) as server:
        yield Exchange(server, data)


@pytest.fixture(scope="module")
def exchange(shared_exchange):
    yield shared_exchange
    # Every trader sees a public market, so one left behind would show in whichever module runs next.
    shared_exchange.sql("UPDATE markets SET disclosure = 'members' WHERE disclosure = 'public'")


@pytest.fixture
def clock(exchange):
    """The exchange's clock, which this test can move on."""
    with Clock(exchange.data) as clock:
        yield clock


@pytest.fixture(autouse=True)
def _clock_first(request):
    """So that a test's other fixtures are made on its clock, in whatever order it names them."""
    if "clock" in request.fixturenames:
        request.getfixturevalue("clock")


@pytest.fixture
def market(exchange):
    return exchange.market()


@pytest.fixture
def auction(exchange, market):
    return exchange.auction(market)


@pytest.fixture
def grower(exchange, market):
    return exchange.member(market, ["sell"])


@pytest.fixture
def procurer(exchange, market):
    return exchange.member(market, ["buy"])


def pytest_collection_modifyitems(items):
    """Workers take files in this order. The engine's are all short, so with those last both workers end together."""
    items.sort(key=lambda item: item.path.parent.name in ("clearing", "sheets", "tatonnement"))


def pytest_addoption(parser):
    parser.addoption("--forbid-skips", action="store_true", help="Count a skipped test as failed.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--forbid-skips"):
        report.outcome, report.longrepr = "failed", f"Skips are forbidden: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    """Clients honour the developer's proxy, and these tests must stay on loopback."""
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "*")
