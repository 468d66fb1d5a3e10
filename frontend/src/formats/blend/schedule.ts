/** Exact arithmetic on schedules, and reading one as typed. */
import type { Side } from "@/api/types";
import type { Checks } from "@/forms";
import { Big, typed, type Exact } from "@/text/decimals";
import { figure } from "@/text/figures";
import { t } from "./messages";
import type { BlendRules, Point } from "./types";

export const MAX_POINTS = 200;
export const BLANK_POINT: Point = { price: "", quantity: "" };

/** Whether a price is at least as good for the trader as another. */
function reaches(side: Side, price: Exact, other: Exact): boolean {
  return side === "buy" ? Big(price).lte(other) : Big(price).gte(other);
}

/** For a curve that is level beyond both its ends, as the floor and the ceiling are. */
export function curveAt(side: Side, points: readonly Point[], price: Exact): Big {
  const next = points.findIndex((point) => !reaches(side, price, point.price));
  if (next <= 0) return Big(points.at(next)!.quantity);
  const [start, end] = [points[next - 1]!, points[next]!];
  const along = Big(price).minus(start.price).div(Big(end.price).minus(start.price));
  return along.times(Big(end.quantity).minus(start.quantity)).plus(start.quantity);
}

/** A schedule gives nothing short of its first price. */
export function quantityAt(side: Side, schedule: readonly Point[], price: Exact): Big {
  return reaches(side, price, schedule[0]!.price) ? curveAt(side, schedule, price) : Big("0");
}

/** To a hundredth of a step, as a point on a line can be far finer than anyone needs to read. */
export function roughly(amount: Exact, { quantity_step }: BlendRules): Big {
  return Big(amount).div(quantity_step).round(2).times(quantity_step);
}

/** A tenth of the order's maximum more, in whole steps and no further than the ceiling. Undefined if there is no room. */
export function nextRaise(now: Big, ceiling: Big, maximum: Exact, step: Exact): Big | undefined {
  const wanted = now.plus(Big(maximum).div("10")).div(step).round(0, Big.roundUp);
  const allowed = ceiling.div(step).round(0, Big.roundDown);
  const raised = (wanted.lt(allowed) ? wanted : allowed).times(step);
  return raised.gt(now) ? raised : undefined;
}

export function typedPoints(schedule: readonly Point[]): Point[] {
  return schedule.map((point) => ({ price: typed(point.price), quantity: typed(point.quantity) }));
}

export function readSchedule(rows: Point[], check: Checks, side: Side, rules: BlendRules): Point[] {
  const schedule = rows.map((row, index) => ({
    price: check.price(`schedule[${index}].price`, row.price, rules),
    quantity:
      index === rows.length - 1
        ? check.quantity(`schedule[${index}].quantity`, row.quantity, rules)
        : check.decimal(`schedule[${index}].quantity`, row.quantity, { least: "0" }),
  }));
  schedule.slice(1).forEach((point, before) => {
    const { price, quantity } = schedule[before]!;
    const readable = !(`schedule[${before}].price` in check.errors);
    if (readable && reaches(side, price, point.price)) {
      check.fail(`schedule[${before + 1}].price`, t.priceOrder[side](figure(price)));
    }
    if (Big(point.quantity).lt(quantity)) check.fail(`schedule[${before + 1}].quantity`, t.totals(figure(quantity)));
  });
  return schedule;
}
