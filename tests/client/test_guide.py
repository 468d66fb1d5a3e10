"""The examples in docs/integration.md run as they are written."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.harness.exchange import ok
from tests.harness.processes import PATIENCE_SECONDS, environment, wait_until

GUIDE = (Path(__file__).parents[2] / "docs/integration.md").read_text()


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)


@pytest.fixture
def variables(exchange, auction, grower):
    return environment() | {"URL": exchange.url, "KEY": grower.key, "AUCTION": auction}


def test_curl_examples_place_amend_and_replace_an_order(variables, auction, grower):
    books = []
    for command in blocks("sh"):
        subprocess.run(["sh", "-ec", command], env=variables, check=True, timeout=PATIENCE_SECONDS)
        books.append({order["id"]: order["price"] for order in grower.orders(auction)})
    assert books == [{"north-field": "4"}, {"north-field": "3.9"}, {"early": "3.8", "late": "4.1"}]


def test_python_example_prints_what_the_guide_says(exchange, variables, auction, grower, procurer):
    [program], [printed] = blocks("python"), blocks("text")
    ok(procurer.bid(auction, "4.25", 120))
    running = subprocess.Popen([sys.executable, "-c", program], env=variables, stdout=subprocess.PIPE, text=True)
    try:
        wait_until(lambda: grower.orders(auction) or running.poll() is not None)
        exchange.finish(auction)
        assert running.communicate(timeout=PATIENCE_SECONDS)[0] == printed
    finally:
        running.kill()
