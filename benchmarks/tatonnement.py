"""How many rounds proxies take, through a real server, to reach the welfare of one sealed round.

python -m benchmarks.tatonnement
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

import httpx

from benchmarks.blend_books import regional_book
from marketday.clearing import engine
from marketday.clearing.blend.model import BlendBook
from marketday.clearing.result import Trade
from marketday.rounds.tatonnement.offline import shaded, true_welfare

OPENING_SHARE = Decimal("0.7")
BANDS = ("0.5", "1", "3")
GOAL = 0.999
_PATIENCE_SECONDS = 900


class Outcome(NamedTuple):
    rounds: int
    ending: str
    opening: float
    """What round 1's trades gain by the true schedules, as a share of what one sealed round on them gains."""
    final: float
    seconds: float


def run_auction(operator: httpx.Client, book: dict[str, Any], band: str) -> Outcome:
    """Each order has a trader of its own."""

    def call(method: str, path: str, body: object = None, key: str | None = None) -> Any:
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return operator.request(method, path, json=body, headers=headers).raise_for_status().json()

    true = BlendBook.model_validate(book)
    rounds = {"kind": "tatonnement", "band": band, "recess_seconds": 0}
    names = {"name": f"Sample band {band}", "commodity": "Chips", "unit": "t", "currency": "EUR", "timezone": "UTC"}
    market = "/markets/" + call("POST", "/markets", names | {"rules": book["rules"], "rounds": rounds})["id"]
    closes_at = (datetime.now(UTC) + timedelta(hours=1)).isoformat()
    auction = "/auctions/" + call("POST", f"{market}/auctions", {"closes_at": closes_at})["id"]
    book_ids: dict[str, str] = {}
    for order, sent in zip(true.orders, book["orders"], strict=True):
        trader = call("POST", "/traders", {"name": f"Sample trader {order.id}, band {band}"})["id"]
        key = call("POST", f"/traders/{trader}/keys", {})["key"]
        call("PUT", f"{market}/members/{trader}", {"sides": [order.side]})
        terms = {name: value for name, value in sent.items() if name != "id"}
        opening = shaded(true.rules, order.schedule, OPENING_SHARE)
        terms["schedule"] = [point.model_dump(mode="json") for point in opening]
        if "lots" in terms:
            terms["lots"] = {book_ids[lot]: rating for lot, rating in terms["lots"].items()}
        book_ids[order.id] = call("PUT", f"{auction}/orders/{order.id}", terms, key)["book_id"]
        call("PUT", f"{auction}/orders/{order.id}/proxy", {"schedule": sent["schedule"]}, key)
    started = time.monotonic()
    call("POST", f"{auction}/close")
    while (state := call("GET", auction))["status"] != "ended":
        if state["status"] == "halted" or time.monotonic() > started + _PATIENCE_SECONDS:
            raise RuntimeError(f"The auction is {state['status']} in round {state['round']}: {state['fault']}")
        time.sleep(0.1)
    seconds, ids = time.monotonic() - started, {book_id: order_id for order_id, book_id in book_ids.items()}
    first, last = (call("GET", f"{auction}/rounds/{number}/result") for number in (1, state["round"]))
    best = float(engine.clear(true).welfare)
    opening_share, final_share = (true_welfare(true, _trades(result, ids)) / best for result in (first, last))
    return Outcome(state["round"], last["ending"], opening_share, final_share, seconds)


def _trades(result: dict[str, Any], ids: dict[str, str]) -> Iterator[Trade]:
    for trade in result["trades"]:
        figures = (Decimal(trade[name]) for name in ("quantity", "buy_amount", "sell_amount", "transport"))
        quantity, paid, received, transport = figures
        yield Trade(ids[trade["buy_order"]], ids[trade["sell_order"]], quantity, paid, received, transport)


def main() -> None:
    command = [sys.executable, "-m", "marketday.cli.main"]
    with tempfile.TemporaryDirectory() as data:
        key = subprocess.check_output([*command, "key", "create", "--operator", "--data", data], text=True).strip()
        serving = [*command, "serve", "--data", data, "--port", "0"]
        with subprocess.Popen(serving, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                url = next(line for line in server.stdout or () if "serving at" in line).split()[-1]
                headers = {"Authorization": f"Bearer {key}"}
                with httpx.Client(base_url=f"{url}/api/v1", headers=headers, timeout=60, trust_env=False) as operator:
                    outcomes = {band: run_auction(operator, regional_book(156, 33, 3), band) for band in BANDS}
            finally:
                server.terminate()
    print("| Band | Rounds | Ending | Welfare, round 1 | Welfare, final | Seconds |\n|---|---|---|---|---|---|")
    for band, each in outcomes.items():
        print(
            f"| {band} | {each.rounds} | {each.ending} | {each.opening:.2%} | {each.final:.4%} | {each.seconds:.0f} |"
        )
    sys.exit(any(each.final < GOAL for each in outcomes.values()))


if __name__ == "__main__":
    main()
