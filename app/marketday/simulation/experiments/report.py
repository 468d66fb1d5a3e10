"""What an experiment found: one table, which can be saved as CSV and drawn as a chart."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple, TextIO

import leather

Cell = str | int | float | None
Row = dict[str, Cell]

_CHART_SIZE = (1000, 560)
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


class Plot(NamedTuple):
    """The columns to draw: `y` against `x`, with a series for each value of the `series` columns."""

    x: str
    y: str
    series: tuple[str, ...]
    joined: bool = True


@dataclass(frozen=True)
class Report:
    title: str
    rows: list[Row]
    plot: Plot
    notes: tuple[str, ...]
    sections: tuple[str, ...] = ()
    """Columns by which the table is split up for reading."""

    def grouped(self, columns: tuple[str, ...]) -> dict[str, list[Row]]:
        groups = defaultdict(list)
        for row in self.rows:
            groups[", ".join(str(row[column]) for column in columns)].append(row)
        return groups


def heading(column: str) -> str:
    return column.replace("_percent", " %").replace("_", " ").capitalize()


def shown(cell: Cell) -> str:
    return "" if cell is None else f"{round(cell, 2) + 0.0:.2f}" if isinstance(cell, float) else str(cell)


def write_csv(report: Report, file: TextIO) -> None:
    writer = csv.writer(file)
    writer.writerow(report.rows[0])
    writer.writerows(map(shown, row.values()) for row in report.rows)


def write_chart(report: Report, file: TextIO) -> None:
    """As SVG. Every other line is dashed, since two rules can give the very same figures."""
    x, y, series, joined = report.plot
    chart = leather.Chart(report.title)
    chart.add_x_axis(name=heading(x))
    chart.add_y_axis(name=heading(y))
    for index, (name, rows) in enumerate(report.grouped(series).items()):
        points = [(row[x], row[y] or 0.0) for row in rows if row[x] is not None]
        colour = _COLOURS[index % len(_COLOURS)]
        if joined and len(points) > 1:
            chart.add_line(
                sorted(points), name=name, stroke_color=colour, stroke_dasharray="8 8" if index % 2 else None
            )
        elif points:
            chart.add_dots(points, name=name, fill_color=colour, radius=4)
    chart.to_svg(file, *_CHART_SIZE)
