/** Drawn as SVG, since it has shaded bands and takes a tap. Floats only place pixels here. */
import { useEffect, useRef, useState, type MouseEvent } from "react";
import type { Market, Side } from "@/api/types";
import { Big } from "@/text/decimals";
import { priceUnit } from "@/text/figures";
import { locale } from "@/text/language";
import { unitsName } from "@/text/units";
import "./blend.css";
import { t } from "./messages";
import { curveAt } from "./schedule";
import type { BlendRules, Eligibility, Point } from "./types";

const [HEIGHT, TOP, BOTTOM, RIGHT] = [250, 26, 44, 12];

interface Props {
  market: Market;
  rules: BlendRules;
  side: Side;
  schedule: readonly Point[];
  summary: string;
  limits?: Eligibility;
  /** Called with the point that was tapped, on the tick and the step. */
  onPick?: (point: Point) => void;
}

/** Round values that lie within a range. */
function marks(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough)!;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function priceRange({ schedule, limits, rules }: Props): [number, number] {
  const band = limits?.last_chance_band;
  const prices = [...schedule.map((point) => point.price), ...(band ? [band.low, band.high] : [])].map(Number);
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const margin = Math.max((high - low || high) * 0.12, Number(rules.price_tick));
  return [Math.max(low - margin, Math.min(low, 0)), high + margin];
}

function useWidth() {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(300);
  useEffect(() => {
    const resize = new ResizeObserver(([entry]) => setWidth(entry!.contentRect.width || 300));
    resize.observe(frame.current!);
    return () => resize.disconnect();
  }, []);
  return [frame, width] as const;
}

const label = (value: number) => value.toLocaleString(locale, { maximumFractionDigits: 6 });

function snapped(value: number, step: string): string {
  return Big(Math.max(0, Math.round(value / Number(step))).toFixed())
    .times(step)
    .toFixed();
}

export function ScheduleChart(props: Props) {
  const { market, rules, side, schedule, summary, limits, onPick } = props;
  const [frame, width] = useWidth();
  const [low, high] = priceRange(props);
  const most = Number(schedule.at(-1)!.quantity) * 1.08;
  const levels = marks(0, most, 5);
  const left = 12 + 7.5 * Math.max(...levels.map((level) => label(level).length));
  const across = width - left - RIGHT;
  const x = (price: string | number) => left + Math.min(1, Math.max(0, (Number(price) - low) / (high - low))) * across;
  const y = (amount: string | number) => HEIGHT - BOTTOM - (Number(amount) / most) * (HEIGHT - BOTTOM - TOP);
  const [worst, best] = side === "sell" ? [low, high] : [high, low];
  const line = (points: (string | number)[][]) =>
    points.map(([price, amount]) => `${x(price!)},${y(amount!)}`).join(" ");
  const inView = ({ price }: Point) => low <= Number(price) && Number(price) <= high;
  const corners = (points: readonly Point[]) => points.filter(inView).map((point) => [point.price, point.quantity]);
  const edge = (price: number) => [price, curveAt(side, limits!.ceiling, price.toFixed(12)).toFixed()];
  const shade = (band: { low: string; high: string }, kind: string) => (
    <rect
      key={band.low}
      className={kind}
      x={x(band.low)}
      width={x(band.high) - x(band.low)}
      y={TOP}
      height={y(0) - TOP}
    />
  );

  function pick(event: MouseEvent<SVGSVGElement>) {
    const box = event.currentTarget.getBoundingClientRect();
    const price = low + ((event.clientX - box.left - left) / across) * (high - low);
    const amount = (most * (y(0) - (event.clientY - box.top))) / (y(0) - TOP);
    onPick?.({ price: snapped(price, rules.price_tick), quantity: snapped(amount, rules.quantity_step) });
  }

  return (
    <div ref={frame} className="schedule-chart">
      {/* oxlint-disable-next-line -- The tap is a shortcut to two inputs, which the keyboard reaches. */}
      <svg width={width} height={HEIGHT} role="img" aria-label={summary} onClick={pick}>
        {limits?.last_chance_band && shade(limits.last_chance_band, "last-chance")}
        {limits?.fixed_bands.map((band) => shade(band, "fixed"))}
        {levels.map((level) => (
          <g key={level}>
            <line className="grid" x1={left} x2={left + across} y1={y(level)} y2={y(level)} />
            <text x={left - 6} y={y(level) + 4} textAnchor="end">
              {label(level)}
            </text>
          </g>
        ))}
        {marks(low, high, across / 60).map((price) => (
          <text key={price} x={x(price)} y={y(0) + 18} textAnchor="middle">
            {label(price)}
          </text>
        ))}
        <text y={12}>{unitsName(market.unit)}</text>
        <text x={left + across / 2} y={HEIGHT - 6} textAnchor="middle">
          {priceUnit(market)}
        </text>
        {limits && (
          <polyline className="ceiling" points={line([edge(worst), ...corners(limits.ceiling), edge(best)])} />
        )}
        <polyline
          className="standing"
          points={line([[worst, 0], [schedule[0]!.price, 0], ...corners(schedule), [best, schedule.at(-1)!.quantity]])}
        />
        {schedule.length < 20 &&
          schedule.map((point) => <circle key={point.price} cx={x(point.price)} cy={y(point.quantity)} r={3.5} />)}
        {limits?.assigned_price != null && (
          <line className="assigned" x1={x(limits.assigned_price)} x2={x(limits.assigned_price)} y1={TOP} y2={y(0)} />
        )}
      </svg>
      {limits && (
        <ul className="row legend">
          <li>{t.chart.standing}</li>
          <li className="series-1">{t.chart.ceiling}</li>
          {limits.assigned_price != null && <li className="series-2">{t.chart.assigned}</li>}
          {limits.last_chance_band && <li className="band last-chance">{t.chart.lastChance}</li>}
          {limits.fixed_bands.length > 0 && <li className="band fixed">{t.chart.fixed}</li>}
        </ul>
      )}
    </div>
  );
}
