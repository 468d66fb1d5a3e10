"""The log holds no exception's message, since that may quote a sealed order."""

import json
import subprocess
import sys

FAILING = """
import asyncio, structlog
from marketday.logs import start_logging

async def fail(price):
    raise ValueError(price)

async def main(price):
    try:
        await fail(price)
    except ValueError:
        structlog.get_logger().exception("ours")
    asyncio.create_task(fail(price))
    await asyncio.sleep(0)

start_logging("info")
asyncio.run(main(input()))
"""


def test_exception_is_logged_by_type_and_stack_alone():
    log = subprocess.run([sys.executable, "-c", FAILING], input="sealed 4.25", capture_output=True, text=True).stderr
    entries = [json.loads(line) for line in log.splitlines()]
    assert [(entry["event"], entry["error"]) for entry in entries] == [
        ("ours", "ValueError"),
        ("Task exception was never retrieved", "ValueError"),
    ]
    assert "in fail" in entries[0]["exception"]
    assert "sealed" not in log
