"""Random volume discounts, and the plain integer programme that `discount` and `tender` are measured against."""

import random
from typing import Any, NamedTuple

import highspy


def random_tiers(rng: random.Random, count: int, widest: int) -> list[dict[str, int]]:
    """Adjoining tiers that start between 180 and 260 a unit, each 1 to 6 cheaper than the last."""
    tiers, end, price = [], 0, rng.randint(180, 260)
    for _ in range(count):
        start, end = end + 1, end + rng.randint(widest // 4, widest)
        tiers.append({"from": start, "to": end, "price": price})
        price -= rng.randint(1, 6)
    return tiers


class TierColumns(NamedTuple):
    price: int
    chosen: Any
    quantity: Any


def new_programme(seconds: float) -> highspy.Highs:
    programme = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": seconds}.items():
        programme.setOptionValue(name, value)
    return programme


def add_ask(programme: highspy.Highs, tiers: list[dict[str, int]]) -> list[TierColumns]:
    """A binary and a quantity for each tier, with at most one tier chosen. Its cost goes in the objective."""
    columns = []
    for tier in tiers:
        chosen, quantity = programme.addBinary(), programme.addVariable(0, tier["to"], obj=tier["price"])
        programme.addConstr(quantity >= tier["from"] * chosen)
        programme.addConstr(quantity <= tier["to"] * chosen)
        columns.append(TierColumns(tier["price"], chosen, quantity))
    programme.addConstr(programme.qsum(column.chosen for column in columns) <= 1)
    return columns


def least_cost(programme: highspy.Highs) -> int:
    programme.run()
    if programme.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS proved no optimum: {programme.getModelStatus()}")
    return round(programme.getObjectiveValue())
