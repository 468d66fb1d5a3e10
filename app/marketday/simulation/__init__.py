"""Sample markets, bidding strategies and experiments.

The names below are public, and need no server; the modules may change in any release.
"""

from typing import TYPE_CHECKING

__all__ = ["Report", "read_scenario", "run", "write_chart", "write_csv"]

if TYPE_CHECKING:
    from marketday.simulation.experiments.report import Report, write_chart, write_csv
    from marketday.simulation.experiments.running import read_scenario, run
else:
    # The API and the worker import this package for its simulated traders, so the experiments load on first use.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from marketday.simulation.experiments import report, running

        return getattr(report if hasattr(report, name) else running, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
