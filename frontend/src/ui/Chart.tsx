/** A line chart with its table. Import it from here, in a module that loads on demand, to keep uPlot out of first loads. */
import { useEffect, useRef } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { useTheme } from "@/shell/theme";
import { locale } from "@/text/language";
import { dateTime, day, timeOfDay } from "@/text/times";
import { words } from "@/text/words";
import { Table, type TableProps } from "./Table";

const HEIGHT = 280;
const DAY = 86_400;
const DASHES = [undefined, [7, 4], [2, 3], [10, 3, 2, 3]]; // Colour alone must not tell the lines apart.

export interface Series {
  label: string;
  /** One for each x. Floats will do here, as they only place pixels: the table has the exact figures. */
  values: (number | null)[];
  /** A step at x holds the value on the stretch that ends there. */
  shape?: "line" | "steps" | "points";
}

export interface Plot {
  /** Rising. With `time`, in seconds since 1970. */
  x: number[];
  time?: boolean;
  /** The x axis counts something, such as rounds, so it is marked only at whole numbers. */
  counted?: boolean;
  xLabel: string;
  yLabel: string;
  series: Series[];
}

/** Give a `plot` that keeps its identity (useMemo), or it is drawn again on each render. */
export function Chart<Row>({ summary, plot, table }: { summary: string; plot: Plot; table: TableProps<Row> }) {
  const frame = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  useEffect(() => {
    const element = frame.current!;
    const chart = new uPlot(options(plot, element), [plot.x, ...plot.series.map((series) => series.values)], element);
    const resize = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: HEIGHT }));
    resize.observe(element);
    return () => {
      resize.disconnect();
      chart.destroy();
    };
  }, [plot, theme]);
  return (
    <div className="stack">
      <div ref={frame} className="chart" role="img" aria-label={summary} />
      <ul className="row legend">
        {plot.series.map((series, index) => (
          <li key={series.label} className={`series-${index % 4} ${series.shape ?? "line"}`}>
            {series.label}
          </li>
        ))}
      </ul>
      <details>
        <summary>{words.showTable}</summary>
        <Table {...table} />
      </details>
    </div>
  );
}

function options(plot: Plot, element: HTMLElement): uPlot.Options {
  const style = getComputedStyle(element);
  const colour = (name: string) => style.getPropertyValue(`--${name}`);
  const font = `13px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font,
    labelFont: font,
    stroke: colour("muted"),
    grid: { stroke: colour("line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => tick.toLocaleString(locale, { maximumFractionDigits: 6 })),
  };
  return {
    width: element.clientWidth,
    height: HEIGHT,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: plot.time ?? false } },
    axes: [
      {
        ...axis,
        label: plot.xLabel,
        size: 32,
        ...(plot.counted && { incrs: [1, 2, 5, 10, 20, 50, 100] }),
        ...(plot.time && timeAxis(plot.x)),
      },
      {
        ...axis,
        label: plot.yLabel,
        size: (_, labels) => 16 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [
      {},
      ...plot.series.map((series, index) => drawn(series, colour(`series-${index % 4}`), DASHES[index % 4])),
    ],
  };
}

function drawn({ shape, values }: Series, stroke: string, dash?: number[]): uPlot.Series {
  if (shape === "points") return { stroke, paths: () => null, points: { show: true, size: 12, fill: stroke } };
  const paths = shape === "steps" ? uPlot.paths.stepped!({ align: -1 }) : undefined;
  return { stroke, dash, paths, width: 2.5, spanGaps: true, points: { show: shape !== "steps" && values.length < 40 } };
}

/** `space` keeps the labels, which differ in width, from running into each other. */
function timeAxis(times: number[]): uPlot.Axis {
  const span = times.at(-1)! - times[0]!;
  const [show, space] = span > 2 * DAY ? [day, 100] : span > DAY / 2 ? [dateTime, 140] : [timeOfDay, 80];
  return {
    space,
    values: (_, ticks) => ticks.map((seconds) => show(seconds * 1000)),
    ...(show === day && { incrs: [1, 2, 3, 7, 14, 30, 60, 90, 180, 365, 730, 1825].map((days) => days * DAY) }),
  };
}
