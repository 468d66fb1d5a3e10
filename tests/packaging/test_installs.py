"""Marketday as its users get it: installed into an empty environment, on a machine with no Node."""

import os
import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from tests.harness.exchange import Exchange, ok
from tests.harness.processes import Process, environment

ROOT = Path(__file__).parents[2]
UV = [sys.executable, "-m", "uv", "--quiet"]
PIP = [sys.executable, "-m", "pip", "--quiet"]


def run(*command, cwd="/"):
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment(), capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


@pytest.fixture(scope="module")
def machine_without_node(tmp_path_factory):
    programs = tmp_path_factory.mktemp("programs")
    for folder in filter(Path.is_dir, map(Path, os.get_exec_path())):
        for program in folder.iterdir():
            link = programs / program.name
            if program.name not in ("node", "nodejs", "npm", "npx", "marketday") and not link.is_symlink():
                link.symlink_to(program)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(programs))
        patch.delenv("PYTHONPATH", raising=False)
        yield


@pytest.fixture(scope="module")
def installed(machine_without_node, tmp_path_factory):
    """The `bin` folder of an environment with a wheel built from this checkout, and only what that asks for."""
    folder = tmp_path_factory.mktemp("installed")
    run(*UV, "build", "--wheel", "--python", sys.executable, "--out-dir", folder, ROOT)
    run(*UV, "venv", "--python", sys.executable, folder / "venv")
    [wheel] = folder.glob("*.whl")
    run(*UV, "pip", "install", "--python", folder / "venv", "--constraint", ROOT / "requirements.txt", wheel)
    return folder / "venv" / "bin"


def run_main_job(programs, data):
    marketday = programs / "marketday"
    with Process("serve", "--data", data, "--port", 0, command=[marketday]) as server:
        exchange = Exchange(server, data, run(marketday, "key", "create", "--operator", "--data", data))
        market = exchange.market()
        auction, grower = exchange.auction(market), exchange.member(market)
        ok(grower.ask(auction, "4.00", 150))
        assert grower.get("/users", headers={"Accept-Language": "es"}).json()["detail"].startswith("Solo ")
        ok(exchange.member(market).bid(auction, "4.40", 150))
        exchange.finish(auction)
        assert [contract["sell_amount"] for contract in grower.items("/contracts")] == ["630"]  # 150 at 4.20

        with httpx.Client(base_url=server.url, trust_env=False) as browser:
            assets = re.findall(r'"(/assets/[^"]+)"', browser.get(f"/auctions/{auction}").text)
            code = " ".join(browser.get(asset).raise_for_status().text for asset in assets)
            catalogues = {f"/assets/{name}" for name in re.findall(r"pages-[\w-]+\.js", code)}
            assert any("Place order" in browser.get(each).raise_for_status().text for each in catalogues)


def test_wheel_runs_the_main_job(installed, tmp_path):
    run_main_job(installed, tmp_path)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is not a git checkout.")
def test_pip_install_from_git_runs_the_main_job(installed, tmp_path):
    """It installs the last commit, in place of the wheel, whose dependencies it keeps."""
    run(*UV, "pip", "uninstall", "--python", installed / "python", "marketday")
    commit = run("git", "rev-parse", "HEAD", cwd=ROOT)
    run(*PIP, "--python", installed / "python", "install", "--no-deps", "--no-compile", f"git+{ROOT.as_uri()}@{commit}")
    run_main_job(installed, tmp_path)
