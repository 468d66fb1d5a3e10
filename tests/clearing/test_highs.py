"""The engine shares HiGHS with whatever else its process runs."""

from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

from marketday.clearing import engine
from tests.clearing.books import ask, bid, book

SCHEDULE = [{"price": 5, "quantity": 4}]
BOOKS = {
    "graded": book(bid("b", 5, 4), ask("s", 3, 4), format="graded"),
    "blend": book(
        {"id": "b", "side": "buy", "schedule": SCHEDULE, "recipe": {"tart": {"min": "0.5"}}},
        {"id": "s", "side": "sell", "schedule": SCHEDULE, "composition": {"tart": 1}},
        format="blend",
        products=["sweet", "tart"],
    ),
}


@pytest.mark.parametrize("name", BOOKS)
def test_book_clears_after_other_code_has_run_highs_on_several_threads(name):
    def after_another_user():
        other = highspy.Highs()
        other.setOptionValue("output_flag", False)
        other.setOptionValue("threads", 2)
        other.addVar(0, 1)
        assert other.run() == highspy.HighsStatus.kOk
        return engine.clear(BOOKS[name])

    with ThreadPoolExecutor(1) as fresh_thread:  # Each calling thread has a HiGHS scheduler of its own.
        assert fresh_thread.submit(after_another_user).result().volume == 4
