import json

import pytest
from typer.testing import CliRunner

from marketday.cli.main import app


@pytest.fixture
def verify(tmp_path):
    """Runs `marketday verify` on records, given as values or bytes, and on options, given as text."""

    def run(*arguments):
        words = []
        for index, argument in enumerate(arguments):
            path = tmp_path / f"record-{index}.json"
            if not isinstance(argument, str):
                path.write_bytes(argument if isinstance(argument, bytes) else json.dumps(argument).encode())
            words.append(argument if isinstance(argument, str) else str(path))
        outcome = CliRunner().invoke(app, ["verify", *words], catch_exceptions=False)
        return outcome.exit_code, outcome.output

    return run
