import { Big, isZero, readDecimal, typed } from "@/text/decimals";
import { figure } from "@/text/figures";
import { t } from "./messages";

export type Errors = Record<string, string>;

interface Bounds {
  step?: string;
  least?: string | null;
  most?: string | null;
  positive?: boolean;
}

/**
 * Turns what was typed into what the API takes, and collects an error for each field that will not do.
 * A check that fails returns a stand-in, so that a reader can carry on and find the other errors.
 */
export class Checks {
  readonly errors: Errors = {};

  get passed(): boolean {
    return Object.keys(this.errors).length === 0;
  }

  fail(name: string, message: string): void {
    this.errors[name] ??= message;
  }

  text(name: string, text: string): string {
    if (!text.trim()) this.fail(name, t.required);
    return text.trim();
  }

  decimal(name: string, text: string, bounds: Bounds = {}): string {
    this.text(name, text);
    const reading = readDecimal(text, bounds.step);
    if (reading.kind !== "number") {
      this.fail(
        name,
        reading.kind === "ambiguous" ? t.ambiguous(reading.whole, reading.fraction) : t.notANumber(typed("4.25")),
      );
      return "0";
    }
    const fault = boundsFault(Big(reading.value), bounds);
    if (fault) this.fail(name, fault);
    return reading.value;
  }

  price(
    name: string,
    text: string,
    rules: { price_tick: string; price_floor: string; price_cap: string | null },
  ): string {
    return this.decimal(name, text, { step: rules.price_tick, least: rules.price_floor, most: rules.price_cap });
  }

  quantity(name: string, text: string, rules: { quantity_step: string }): string {
    return this.decimal(name, text, { step: rules.quantity_step, positive: true });
  }

  /** A whole number that is not money or goods, such as minutes. */
  count(name: string, text: string, least: number, most: number): number {
    return Number(this.decimal(name, text, { step: "1", least: String(least), most: String(most) }));
  }

  /** People type percentages, and the API takes shares. */
  percent(name: string, text: string, bounds: Bounds = {}): string {
    return Big(this.decimal(name, text, { least: "0", most: "100", ...bounds }))
      .div("100")
      .toFixed();
  }

  /** Degrees have no thousands, so "45.123" can only be a fraction. */
  degrees(name: string, text: string, most: "90" | "180"): string {
    return this.decimal(name, text.trim().replace(/[.,]\d{3}$/, "$&0"), { least: `-${most}`, most });
  }

  /** From a `datetime-local` input, which is in the user's zone. */
  time(name: string, text: string): string {
    const date = new Date(text);
    if (!Number.isNaN(date.getTime())) return date.toISOString();
    this.fail(name, t.notATime);
    return new Date(0).toISOString();
  }
}

function boundsFault(number: Big, { step, least, most, positive }: Bounds): string | undefined {
  if (positive && number.lte("0")) return t.notPositive;
  if (least != null && number.lt(least)) return t.tooLow(figure(least));
  if (most != null && number.gt(most)) return t.tooHigh(figure(most));
  if (!step || isZero(number.mod(step))) return undefined;
  const below = number.minus(number.mod(step)).minus(number.lt("0") ? step : "0");
  const above = typed(below.plus(step));
  return positive && isZero(below) ? t.belowStep(figure(step), above) : t.offStep(figure(step), typed(below), above);
}
