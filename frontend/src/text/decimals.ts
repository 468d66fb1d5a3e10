/** Exact numbers, and reading them as people type them. */
import Big from "big.js";
import { locale } from "./language";

Big.strict = true; // A float passed in by mistake throws.

export { Big };

/** A decimal string, as the API writes them, or the outcome of arithmetic on some. */
export type Exact = string | Big;

export function sum(numbers: Exact[]): Big {
  return numbers.reduce<Big>((total, number) => total.plus(number), Big("0"));
}

export function isZero(number: Exact): boolean {
  return Big(number).eq("0");
}

export function inPercent(share: Exact): Big {
  return Big(share).times("100");
}

const decimalMark = new Intl.NumberFormat(locale).format(1.5).includes(",") ? "," : ".";

export type Reading =
  { kind: "number"; value: string } | { kind: "ambiguous"; whole: string; fraction: string } | { kind: "unreadable" };

const PLAIN = /^(\d*)(?:[.,](\d*))?$/;
const GROUPED = /^([1-9]\d{0,2}([.,\s'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const EITHER = /^[1-9]\d{0,2}([.,])\d{3}$/;

/**
 * A comma or a point may mark the decimals. "1,250" could be 1250 or 1.25, and a phone's locale is no proof of its
 * owner's habits, so it is a number only if the mark is the locale's and the field's `step` has three decimals.
 */
export function readDecimal(typed: string, step = "1", mark: string = decimalMark): Reading {
  const text = typed.trim().replace(/^[-−]/, "");
  const sign = text === typed.trim() ? "" : "-";
  const either = EITHER.exec(text);
  if (either && !(either[1] === mark && !isZero(Big(step).mod("0.01")))) {
    const fraction = text.endsWith("0") ? text.replace(/[.,]?0+$/, "") : `${text}0`;
    return { kind: "ambiguous", whole: sign + text.replace(/\D/, ""), fraction: sign + fraction };
  }
  const plain = PLAIN.exec(text);
  const grouped = GROUPED.exec(text);
  const [whole, decimals] = plain ? [plain[1], plain[2]] : [grouped?.[1]?.replace(/\D/g, ""), grouped?.[3]];
  if (!whole && !decimals) return { kind: "unreadable" };
  return { kind: "number", value: Big(`${sign}${whole || "0"}.${decimals || "0"}`).toFixed() };
}

/** A number as the text of an input, in a form that `readDecimal` reads back whatever the step. */
export function typed(number: Exact | null | undefined, mark: string = decimalMark): string {
  if (number == null) return "";
  const text = Big(number).toFixed().replace(".", mark);
  return EITHER.test(text.replace("-", "")) ? `${text}0` : text;
}
