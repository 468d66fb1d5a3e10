"""`marketday simulate`."""

import csv
import json
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from marketday.cli.main import app
from marketday.simulation.experiments.running import EXPERIMENTS, read_scenario

SMALL = {
    "cut-flowers": {"traders_a_side": [1, 4]},
    "perishables": {"days": 1, "traders_a_side": 1, "sellers": ["modest"]},
    "wood-chips": {"mills": 4, "buyers": 2, "bands": [2]},
    "volume-discounts": {"sellers": [1]},
    "graded-books": {"traders_a_side": [3], "indivisible_share": 0.5},
}


def simulate(*arguments):
    return CliRunner().invoke(app, ["simulate", *map(str, arguments), "--processes", "1"])


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_built_in_scenario_can_be_saved_edited_and_run_to_a_table_csv_and_chart(name, tmp_path):
    scenario = json.loads(simulate(name, "--show").stdout)
    assert read_scenario(scenario) == EXPERIMENTS[name]()
    (tmp_path / "mine.json").write_text(json.dumps(scenario | SMALL[name]), encoding="utf-16")
    run = simulate(tmp_path / "mine.json", "--draws", 1, "--csv", tmp_path / "t.csv", "--chart", tmp_path / "c.svg")
    assert run.exit_code == 0, run.output
    _, *rows = csv.reader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    assert " ".join(" ".join(rows[-1][2:]).split()) in " ".join(run.stdout.split())
    assert ElementTree.parse(tmp_path / "c.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["tulips"], "neither a file nor a built-in scenario"),
        (["cut-flowers", "--draws", -1], "draws: "),
        (["cut-flowers", "--chart", "chart.png"], "ends in .svg"),
        (["cut-flowers", "--csv", "nowhere/table.csv"], "no such folder"),
    ],
)
def test_bad_input_is_refused_before_the_run(arguments, message):
    run = simulate(*arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr
