"""What each rule gives the same traders: measured in a draw, and then shown as a row."""

from marketday.clearing.book import AnyBook
from marketday.clearing.comparison import gains_by_side
from marketday.clearing.result import Result
from marketday.simulation.experiments.report import Row
from marketday.simulation.experiments.scenario import Measures, percent


def measure_outcome(rule: str, truth: AnyBook, result: Result) -> dict[str, float]:
    """Gains are at the limits in `truth`, and welfare counts the operator's balance too."""
    gains = gains_by_side(truth, result)
    found = {
        "volume": result.volume,
        "buyers_gain": gains["buy"],
        "sellers_gain": gains["sell"],
        "operator_balance": result.operator_balance,
        "welfare": gains["buy"] + gains["sell"] + result.operator_balance,
    }
    return {f"{rule} {name}": float(value) for name, value in found.items()}


def outcome_row(rule: str, mean: Measures, *more: str) -> Row:
    return {"rule": rule} | {name: mean[f"{rule} {name}"] for name in ("volume", "buyers_gain", "sellers_gain", *more)}


def welfare_percent(rule: str, baseline: str, mean: Measures) -> float | None:
    return percent(mean[f"{rule} welfare"], mean[f"{baseline} welfare"])


def efficiency_row(rule: str, best: str, mean: Measures) -> Row:
    return outcome_row(rule, mean, "operator_balance") | {"efficiency_percent": welfare_percent(rule, best, mean)}
