"""Sample markets, bidding strategies and experiments.

The names below are public, and need no server; the modules may change in any release.
"""

from marketday.simulation.experiments.report import Report, write_chart, write_csv
from marketday.simulation.experiments.running import read_scenario, run

__all__ = ["Report", "read_scenario", "run", "write_chart", "write_csv"]
