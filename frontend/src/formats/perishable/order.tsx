import { useSecondsUntil } from "@/api/clock";
import { CheckboxField, NumberField, TimeField, type FormState } from "@/forms";
import { LimitFields, limitSentence } from "@/orders/limit";
import { isZero } from "@/text/decimals";
import { money, priceUnit, quantity } from "@/text/figures";
import { dateTime, duration } from "@/text/times";
import { words } from "@/text/words";
import { Facts, Notice } from "@/ui";
import type { OrderEntry, OrderSetting, Setting } from "../format";
import { t } from "./messages";
import type { PerishableRules } from "./rules";
import {
  amended,
  draftOf,
  fallStart,
  priceAt,
  readTerms,
  unfilled,
  type PerishableDraft,
  type PerishableTerms,
} from "./terms";

type FieldsProps = OrderSetting<PerishableRules> & { form: FormState<PerishableDraft> };

function Fields({ form, ...setting }: FieldsProps) {
  const { market, side, rules } = setting;
  const filled = amended(setting)?.filled ?? "0";
  return (
    <>
      {!isZero(filled) && <Notice>{t.quantityIncludes(quantity(filled, market))}</Notice>}
      <LimitFields {...setting} quantity={form.field("quantity")} price={form.field("price")} />
      <TimeField label={t.expires[side]} {...form.field("expires_at")} />
      {side === "sell" ? <GrowerFields {...setting} form={form} /> : <DueFields form={form} />}
      {side === "buy" && rules.penalty && <Notice tone="warning">{t.buyersCanLose}</Notice>}
    </>
  );
}

function DueFields({ form }: Pick<FieldsProps, "form">) {
  const { anyTime, due_at, expires_at } = form.values;
  return (
    <>
      {!anyTime && <TimeField label={t.due} hint={t.dueHint} {...form.field("due_at")} value={due_at ?? expires_at} />}
      <CheckboxField label={t.anyTime} hint={t.anyTimeHint} {...form.field("anyTime")} />
    </>
  );
}

function GrowerFields({ form, market }: FieldsProps) {
  const unit = priceUnit(market);
  return (
    <>
      <p className="hint">{t.keepsUntil}</p>
      <CheckboxField label={t.inField} {...form.field("inField")} />
      {form.values.inField && (
        <div className="pair">
          <TimeField label={t.harvest} {...form.field("ready_at")} />
          <NumberField label={t.harvestPrice} unit={unit} optional {...form.field("harvest_price")} />
        </div>
      )}
      <CheckboxField label={t.falls} hint={t.fallsHint} {...form.field("falls")} />
      {form.values.falls && (
        <div className="pair">
          <TimeField label={t.fallsFrom} {...form.field("falls_from")} />
          <NumberField label={t.expiryPrice} unit={unit} {...form.field("expiry_price")} />
        </div>
      )}
    </>
  );
}

function sentence(terms: PerishableTerms, { market }: Setting<PerishableRules>): string {
  const start = fallStart(terms);
  const parts = [
    limitSentence(terms, market),
    terms.ready_at && t.harvestIs(dateTime(terms.ready_at)),
    terms.harvest_price && t.thenDrops(money(terms.harvest_price, market)),
    start && terms.expiry_price && t.fallsTo(dateTime(start), money(terms.expiry_price, market)),
    terms.side === "buy" && (terms.due_at ? t.dueIs(dateTime(terms.due_at)) : t.anyHarvest),
    t.lastsUntil(dateTime(terms.expires_at)),
  ];
  return parts.filter(Boolean).join(" ");
}

/** The time left, the price in force and what has traded, kept up to the second. */
function Standing({ terms, market, auction, rules }: Setting<PerishableRules> & { terms: PerishableTerms }) {
  const seconds = useSecondsUntil(terms.expires_at);
  const [expiry, close] = [Date.parse(terms.expires_at), Date.parse(auction.closes_at)];
  const price = (ms: number) => money(priceAt(terms, rules.price_tick, ms), market);
  if (!seconds) return <Notice tone="warning">{t.expired}</Notice>;
  const now = price(expiry - seconds * 1000);
  const hasTraded = !isZero(terms.filled ?? "0");
  return (
    <>
      <Facts
        facts={[
          [words.timeLeft, duration(seconds)],
          [t.priceNow, now],
          [t.priceAtClose, close <= expiry && price(close) !== now && price(close)],
          [t.traded[terms.side], hasTraded && quantity(terms.filled ?? "0", market)],
          [t.left[terms.side], hasTraded && quantity(unfilled(terms), market)],
        ]}
      />
      {expiry < close && <Notice tone="warning">{t.expiresBeforeClose(dateTime(close))}</Notice>}
    </>
  );
}

export const order: OrderEntry<PerishableRules, PerishableTerms, PerishableDraft> = {
  blank: (setting) => draftOf({}, setting),
  draftOf,
  read: readTerms,
  Fields,
  sentence,
  Standing,
  limitPrice: (terms) => terms.price,
  quantity: unfilled,
};
