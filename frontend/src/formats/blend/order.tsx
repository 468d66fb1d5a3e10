import type { OrderEntry, OrderSetting, Setting } from "@/formats/format";
import type { Checks } from "@/forms";
import { limitSentence } from "@/orders/limit";
import { Big, isZero, sum, typed } from "@/text/decimals";
import { figure, listed, money, quantity } from "@/text/figures";
import { percent, readPercent, typedPercent } from "./inputs";
import { t } from "./messages";
import { OrderFields } from "./OrderFields";
import { closedRounds } from "./reads";
import { BLANK_POINT, readSchedule, roughly, typedPoints } from "./schedule";
import type { BlendRules, BlendTerms, Place, Point, Rating } from "./types";

/** As typed, with shares in per cent. A product or lot that is left out has no limit or rating. */
export interface BlendDraft {
  schedule: Point[];
  location: Place;
  description: string;
  composition: Record<string, string>;
  recipe: Record<string, { min: string; max: string }>;
  lots: Record<string, Rating>;
}

const MOST_POINTS_TOLD = 16;

const BLANK: BlendDraft = {
  schedule: [BLANK_POINT],
  location: { lat: "", lon: "" },
  description: "",
  composition: {},
  recipe: {},
  lots: {},
};

function mapValues<From, To>(record: Record<string, From> | undefined, map: (value: From, key: string) => To) {
  return Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key, map(value, key)]));
}

function draftOf(terms: BlendTerms, { amending }: OrderSetting<BlendRules>): BlendDraft {
  return {
    schedule: typedPoints(terms.schedule),
    location: { lat: typed(terms.location?.lat), lon: typed(terms.location?.lon) },
    description: terms.description ?? "",
    composition: mapValues(terms.composition, typedPercent),
    recipe: mapValues(terms.recipe, ({ min, max }) => ({ min: typedPercent(min), max: typedPercent(max) })),
    // Another auction's lots are not this one's.
    lots: mapValues(amending && terms.lots, (rating) => ({
      ...rating,
      factor: typedPercent(rating.factor),
      premium: typed(rating.premium),
    })),
  };
}

function readPlace({ lat, lon }: Place, check: Checks, rules: BlendRules): Place | undefined {
  if (isZero(rules.freight_rate ?? "0") && !lat.trim() && !lon.trim()) return undefined;
  return { lat: check.degrees("location.lat", lat, "90"), lon: check.degrees("location.lon", lon, "180") };
}

function readLot(draft: BlendDraft, check: Checks, { products }: BlendRules): Partial<BlendTerms> {
  const description = draft.description.trim() || undefined;
  if (products.length < 2) return { description };
  const shares = products.map((name) => readPercent(check, `composition.${name}`, draft.composition[name] || "0"));
  if (!sum(shares).eq("1")) check.fail(`composition.${products[0]}`, t.sharesAddUp(percent(sum(shares).toFixed())));
  return { description, composition: Object.fromEntries(products.map((name, index) => [name, shares[index]!])) };
}

function readBid(draft: BlendDraft, check: Checks, rules: BlendRules): Partial<BlendTerms> {
  const recipe = mapValues(draft.recipe, (typedShares, name) => {
    const min = readPercent(check, `recipe.${name}.min`, typedShares.min.trim() || "0");
    const max = readPercent(check, `recipe.${name}.max`, typedShares.max.trim() || "100");
    if (Big(min).gt(max)) check.fail(`recipe.${name}.max`, t.belowMinimum);
    return { min, max };
  });
  const lots = mapValues(draft.lots, ({ factor, premium, excluded }, lot) => ({
    factor: excluded ? "1" : readPercent(check, `lots.${lot}.factor`, factor.trim() || "100", "10", "1000"),
    premium: excluded ? "0" : check.decimal(`lots.${lot}.premium`, premium.trim() || "0", { step: rules.price_tick }),
    excluded,
  }));
  const unlessEmpty = <Value,>(record: Record<string, Value>) => (Object.keys(record).length ? record : undefined);
  return { recipe: unlessEmpty(recipe), lots: unlessEmpty(lots) };
}

function read(
  draft: BlendDraft,
  check: Checks,
  { auction, side, rules, amending }: OrderSetting<BlendRules>,
): BlendTerms {
  const schedule = readSchedule(draft.schedule, check, side, rules);
  if (amending && side === "sell") {
    const { location, composition, description } = amending as BlendTerms;
    return { side, schedule, location, composition, description };
  }
  if (amending && closedRounds(auction) > 0) {
    const { location, lots } = amending as BlendTerms;
    return { side, schedule, location, lots, recipe: readBid(draft, check, rules).recipe };
  }
  const location = readPlace(draft.location, check, rules);
  return { side, schedule, location, ...(side === "sell" ? readLot : readBid)(draft, check, rules) };
}

function scheduleSentence({ side, schedule }: BlendTerms, { market, rules }: Setting<BlendRules>): string {
  const [first, last] = [schedule[0]!, schedule.at(-1)!];
  if (schedule.length === 1) return limitSentence({ side, ...first }, market);
  const [start, most] = [first, last].map((point) => quantity(roughly(point.quantity, rules), market));
  if (isZero(first.quantity)) return t.fromNothing[side](money(first.price, market), most!, money(last.price, market));
  return t.scheduleSentence[side](start!, money(first.price, market), most!, money(last.price, market));
}

/** A raise changes only the points between the first and the last. */
function middleSentence({ schedule }: BlendTerms, { market, rules }: Setting<BlendRules>): string | false {
  const middle = schedule.slice(1, -1);
  if (middle.length > MOST_POINTS_TOLD) return t.manyInBetween(middle.length);
  const points = middle.map((point) => t.point(figure(roughly(point.quantity, rules)), money(point.price, market)));
  return points.length > 0 && t.inBetween(listed(points));
}

/** A rated lot can cost more for each unit than the schedule says, which the summary must not hide. */
function sentence(terms: BlendTerms, setting: Setting<BlendRules>): string {
  const rated = Object.values(terms.lots ?? {}).some(({ factor, premium }) => !Big(factor).eq("1") || !isZero(premium));
  return [scheduleSentence(terms, setting), middleSentence(terms, setting), rated && t.forStandardLots]
    .filter(Boolean)
    .join(" ");
}

export const order: OrderEntry<BlendRules, BlendTerms, BlendDraft> = {
  blank: () => BLANK,
  draftOf,
  read,
  Fields: OrderFields,
  sentence,
  limitPrice: (terms) => terms.schedule[0]?.price,
};
