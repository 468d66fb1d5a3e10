"""What a command loads as it starts."""

import subprocess
import sys
import tomllib
from pathlib import Path

LIST_AT_EXIT = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
COMMAND = "from marketday.cli.main import app; app()"
TABLE_OF_COMMANDS = {"marketday", "marketday.cli", "marketday.cli.main", "marketday.cli.lazy_commands"}


def run(code, *arguments):
    """What it printed, and which of our modules it loaded."""
    command = [sys.executable, "-c", f"{LIST_AT_EXIT}\n{code}", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return done.stdout, {name for name in done.stderr.split() if name.partition(".")[0] == "marketday"}


def test_help_lists_the_commands_and_loads_none():
    printed, loaded = run(COMMAND, "--help")
    assert "Make API keys." in printed
    assert loaded == TABLE_OF_COMMANDS


def test_version_is_the_projects():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert run(COMMAND, "--version") == (f"marketday {project['version']}\n", TABLE_OF_COMMANDS)


def test_command_loads_its_own_code_and_no_other_commands():
    printed, loaded = run(COMMAND, "backup", "--help")
    assert "--data" in printed
    assert loaded & {"marketday.cli.backup", "marketday.cli.clear", "marketday.cli.serve"} == {"marketday.cli.backup"}


def test_api_and_worker_load_simulated_traders_without_the_experiments():
    _, loaded = run(
        "import marketday.api.app, marketday.api.routes.simulated_traders\n"
        "import marketday.jobs.worker, marketday.jobs.handlers.simulated_traders"
    )
    assert "marketday.simulation.traders" in loaded
    assert "marketday.simulation.experiments" not in loaded
