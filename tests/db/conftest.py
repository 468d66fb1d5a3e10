import pytest

from marketday.db.embedded.server import embedded_postgres
from tests.faults.relay import Relay


@pytest.fixture(scope="module")
def embedded_url(tmp_path_factory):
    with embedded_postgres(tmp_path_factory.mktemp("postgres")) as url:
        yield url


@pytest.fixture
def relay(embedded_url):
    with Relay(embedded_url) as relay:
        yield relay
