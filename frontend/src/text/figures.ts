/** Numbers, money and quantities in the user's locale. Intl is given strings, so no digit is lost. */
import { Big, inPercent, type Exact } from "./decimals";
import { locale } from "./language";
import { unitName, unitsName } from "./units";
import { words } from "./words";

const formats = new Map<string | undefined, Intl.NumberFormat>();

function formatOf(currency?: string): Intl.NumberFormat {
  const style = currency ? "currency" : "decimal";
  const format = formats.get(currency) ?? new Intl.NumberFormat(locale, { style, currency, maximumFractionDigits: 12 });
  formats.set(currency, format);
  return format;
}

function digits(number: Exact): Intl.StringNumericLiteral {
  return Big(number).toFixed() as Intl.StringNumericLiteral;
}

/** "1,250.5". A plain number is for counts only. */
export function figure(number: Exact | number): string {
  return formatOf().format(typeof number === "number" ? number : digits(number));
}

/** "€4.20". Never rounded: "€4.205" keeps its last digit. */
export function money(amount: Exact, { currency }: { currency: string }): string {
  return formatOf(currency).format(digits(amount));
}

/** "4%", from the share 0.04. */
export function percentage(share: Exact): string {
  return words.percent(figure(inPercent(share)));
}

/** "150 crates" */
export function quantity(amount: Exact, { unit }: { unit: string }): string {
  // Plural rules would round 1.0001 to "1 crate", so every fraction is given to them as a half.
  const whole = Big(amount).round(0, Big.roundDown);
  const count = Number(whole.toFixed()) + (whole.eq(amount) ? 0 : 0.5);
  return `${figure(amount)} ${unitsName(unit, count)}`;
}

/** "150 kg of Basil" or, where no product is named, "150 kg". */
export function goods(amount: Exact, of: { unit: string; commodity?: string | null }): string {
  return of.commodity ? words.ofProduct(quantity(amount, of), of.commodity) : quantity(amount, of);
}

/** "€ / crate", to stand beside an input. */
export function priceUnit({ currency, unit }: { currency: string; unit: string }): string {
  return `${currencySign({ currency })} / ${unitName(unit)}`;
}

export function currencySign({ currency }: { currency: string }): string {
  const parts = formatOf(currency).formatToParts(0);
  return parts.find((part) => part.type === "currency")?.value ?? currency;
}

/** "a, b and c" */
export function listed(items: string[]): string {
  return new Intl.ListFormat(locale).format(items);
}

/** "a · b · 9 more", for names that may have commas of their own. */
export function someOf(items: string[], most = 8): string {
  return (items.length > most ? [...items.slice(0, most - 1), words.more(items.length - most + 1)] : items).join(" · ");
}
