import type { Schemas } from "@/api/types";
import {
  CheckboxField,
  LongTextField,
  NumberField,
  optionsOf,
  RadioField,
  SelectField,
  TextField,
  type Checks,
  type FormState,
} from "@/forms";
import { Rows } from "@/forms/rows/Rows";
import { typed } from "@/text/decimals";
import { currencySign } from "@/text/figures";
import { words } from "@/text/words";
import type { Goods, RulesEntry } from "../format";
import { t } from "./messages";

export type GradedRules = Schemas["GradedRules-Output"];

export const MOST_ATTRIBUTES = 12;
const MOST_LABELS = 50;

interface AttributeDraft {
  name: string;
  kind: "labels" | "unordered" | "number";
  /** One to a line. */
  labels: string;
}

export interface RulesDraft extends Pick<GradedRules, "pricing"> {
  rationing: NonNullable<GradedRules["rationing"]>;
  attributes: AttributeDraft[];
  countsWaste: boolean;
  size: string;
  penalty: string;
  offcuts: boolean;
}

const usesBooks = (pricing: GradedRules["pricing"]) => pricing === "books" || pricing === "books_discriminatory";

function Fields({ form, goods }: { form: FormState<RulesDraft>; goods: Goods }) {
  const { attributes, pricing, countsWaste } = form.values;
  const names = [...new Set(attributes.map(({ name }) => name.trim()).filter(Boolean))];
  return (
    <>
      <p className="hint">{attributes.length ? t.attributesHint : t.anyAttribute}</p>
      <Rows
        {...form.field("attributes")}
        errors={form.errors}
        legend={t.attributeNumber}
        addLabel={t.addAttribute}
        blank={(): AttributeDraft => ({ name: "", kind: "number", labels: "" })}
        most={MOST_ATTRIBUTES}
      >
        {(cell, { kind }) => (
          <>
            <TextField label={words.name} maxLength={100} {...cell("name")} />
            <RadioField label={t.kindQuestion} options={optionsOf(t.kinds)} {...cell("kind")} />
            {kind !== "number" && <LongTextField label={t.labels} hint={t.labelsHints[kind]} {...cell("labels")} />}
          </>
        )}
      </Rows>
      <SelectField
        label={t.pricingQuestion}
        hint={t.pricings[pricing].hint}
        options={optionsOf(t.pricings)}
        {...form.field("pricing")}
      />
      {usesBooks(pricing) && (
        <RadioField label={t.rationingQuestion} options={optionsOf(t.rationings)} {...form.field("rationing")} />
      )}
      <CheckboxField label={t.countWaste} hint={t.countWasteHint} {...form.field("countsWaste")} />
      {countsWaste && (
        <>
          <SelectField
            label={t.size}
            options={names.map((name) => ({ value: name, label: name }))}
            {...form.field("size")}
          />
          <NumberField label={t.penalty} hint={t.penaltyHint} unit={currencySign(goods)} {...form.field("penalty")} />
          <CheckboxField label={t.offcuts} {...form.field("offcuts")} />
        </>
      )}
    </>
  );
}

function readAttributes(drafts: AttributeDraft[], check: Checks): GradedRules["attributes"] {
  const read = new Map<string, NonNullable<GradedRules["attributes"]>[string]>();
  drafts.forEach((draft, index) => {
    const path = `attributes[${index}]`;
    const name = check.text(`${path}.name`, draft.name);
    if (read.has(name)) check.fail(`${path}.name`, t.givenTwice(name));
    const labels = draft.kind === "number" ? null : readLabels(`${path}.labels`, draft.labels, check);
    read.set(name, { labels, ordered: draft.kind !== "unordered" });
  });
  return read.size ? Object.fromEntries(read) : null;
}

function readLabels(name: string, text: string, check: Checks): string[] {
  const lines = check.text(name, text).split("\n");
  const labels = lines.map((line) => line.trim()).filter(Boolean);
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated) check.fail(name, t.givenTwice(repeated));
  if (labels.length > MOST_LABELS) check.fail(name, t.tooManyLabels(MOST_LABELS));
  return labels;
}

function readWaste(draft: RulesDraft, attributes: GradedRules["attributes"], check: Checks): GradedRules["waste"] {
  if (!draft.countsWaste) return null;
  const attribute = check.text("size", draft.size);
  if (attributes && !attributes[attribute]) check.fail("size", t.chooseAnAttribute);
  if (attributes?.[attribute]?.ordered === false) check.fail("size", t.unorderedIsNoSize);
  if (draft.offcuts && attributes?.[attribute]?.labels) check.fail("offcuts", t.labelsCannotBeCut);
  if (draft.offcuts && usesBooks(draft.pricing)) check.fail("offcuts", t.booksCannotCut);
  return { attribute, penalty: check.decimal("penalty", draft.penalty, { least: "0" }), offcuts: draft.offcuts };
}

type OwnRules = Pick<GradedRules, "pricing" | "rationing" | "attributes" | "waste">;

/** A market that prices by books keeps its rationing. Any other starts from the recommended one. */
const rationingOf = ({ pricing, rationing }: OwnRules) => rationing ?? (usesBooks(pricing) ? "by_price" : "pro_rata");

function draftOf(chosen: OwnRules): RulesDraft {
  const { pricing, attributes, waste } = chosen;
  return {
    pricing,
    rationing: rationingOf(chosen),
    attributes: Object.entries(attributes ?? {}).map(([name, { labels, ordered }]) => ({
      name,
      kind: ordered === false ? "unordered" : labels ? "labels" : "number",
      labels: labels?.join("\n") ?? "",
    })),
    countsWaste: waste != null,
    size: waste?.attribute ?? "",
    penalty: typed(waste?.penalty),
    offcuts: waste?.offcuts ?? false,
  };
}

export const rules: RulesEntry<GradedRules, RulesDraft> = {
  blank: () =>
    draftOf({
      pricing: "contribution",
      attributes: { [t.usualAttribute]: { labels: ["II", "I", "Extra"] } },
      waste: null,
    }),
  draftOf,
  read(draft, check) {
    const attributes = readAttributes(draft.attributes, check);
    const rationing = usesBooks(draft.pricing) ? draft.rationing : undefined;
    return { rules: { pricing: draft.pricing, rationing, attributes, waste: readWaste(draft, attributes, check) } };
  },
  Fields,
  describe: ({ pricing, rationing, attributes, waste }) => [
    usesBooks(pricing) ? t.howBooksWork : t.howItWorks,
    ...Object.entries(attributes ?? {}).map(([name, { labels, ordered }]) =>
      labels ? (ordered === false ? t.isOneOf : t.ranks)(name, labels.join(", ")) : t.isANumber(name),
    ),
    t.pricings[pricing].hint,
    ...(usesBooks(pricing) ? [t.rationings[rationing ?? "by_price"].hint] : []),
    ...(waste && !usesBooks(pricing) ? [t.avoidsWaste(waste.attribute)] : []),
    ...(waste?.offcuts ? [t.piecesRule] : []),
  ],
  warnings: ({ pricing, waste }) => [
    pricing === "vcg" ? t.deficit : t.notTruthful,
    ...(waste?.offcuts ? [t.fewOrders] : []),
  ],
  allowsDeficit: ({ pricing }) => pricing === "vcg",
};
