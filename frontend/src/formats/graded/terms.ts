/** A graded order's terms, from what is typed and back. */
import type { Side } from "@/api/types";
import type { Checks } from "@/forms";
import { readDecimal, typed } from "@/text/decimals";
import type { OrderSetting } from "../format";
import { t } from "./messages";
import type { GradedRules } from "./rules";

type Comparison = "at_least" | "at_most" | "equals" | "differs";

export interface GradedTerms {
  side: Side;
  quantity: string;
  price: string;
  attributes?: Record<string, string>;
  requires?: Record<string, Partial<Record<Comparison, string>>>;
  indivisible?: boolean;
}

/** One thing that a bid needs or, with `equals`, that an ask's goods are. */
export interface Clause {
  name: string;
  comparison: Comparison;
  value: string;
}

export interface GradedDraft {
  quantity: string;
  price: string;
  attributes: Clause[];
  requires: Clause[];
  indivisible: boolean;
}

export const labelsOf = (rules: GradedRules, name: string) => rules.attributes?.[name]?.labels;

/** Those that mean something for an attribute. A new requirement starts with the first. */
export function comparisonsOf(rules: GradedRules, name: string): [Comparison, ...Comparison[]] {
  if (rules.attributes?.[name]?.ordered === false) return ["equals", "differs"];
  return rules.attributes ? ["at_least", "at_most", "equals", "differs"] : ["equals", "differs", "at_least", "at_most"];
}

export const isNumber = (rules: GradedRules, { name, value }: Clause) =>
  !labelsOf(rules, name) && /^-?\d+(\.\d+)?$/.test(value);

export function clausesOf({ attributes = {}, requires = {} }: Partial<GradedTerms>): Clause[] {
  return [
    ...Object.entries(attributes).map(([name, value]): Clause => ({ name, comparison: "equals", value })),
    ...Object.entries(requires).flatMap(([name, needs]) =>
      Object.entries(needs).map(([comparison, value]) => ({ name, comparison: comparison as Comparison, value })),
    ),
  ];
}

export function draftOf(terms: Partial<GradedTerms>, { rules, side }: OrderSetting<GradedRules>): GradedDraft {
  const given = clausesOf(terms).map((each) => (isNumber(rules, each) ? { ...each, value: typed(each.value) } : each));
  const asked = Object.keys(rules.attributes ?? {}).map(
    (name): Clause => given.find((each) => each.name === name) ?? { name, comparison: "equals", value: "" },
  );
  return {
    quantity: typed(terms.quantity),
    price: typed(terms.price),
    attributes: side === "buy" ? [] : rules.attributes ? asked : given,
    requires: side === "buy" ? given : [],
    indivisible: terms.indivisible ?? false,
  };
}

function readValue(path: string, { name, value }: Clause, check: Checks, rules: GradedRules): string {
  const isLabel = rules.attributes ? labelsOf(rules, name) : readDecimal(value).kind === "unreadable";
  return isLabel ? check.text(path, value) : check.decimal(path, value);
}

/** Blank rows are left out where they may be, but keep their place, so that each error finds its input. */
function readClauses(list: "attributes" | "requires", draft: GradedDraft, check: Checks, rules: GradedRules): Clause[] {
  const read: Clause[] = [];
  draft[list].forEach((clause, index) => {
    const optional = list === "attributes" && rules.attributes && clause.name !== rules.waste?.attribute;
    if (optional && !clause.value.trim()) return;
    const path = `${list}[${index}]`;
    const name = check.text(`${path}.name`, clause.name);
    if (read.some((each) => each.name === name && each.comparison === clause.comparison)) {
      check.fail(`${path}.name`, t.givenTwice(name));
    }
    read.push({ ...clause, name, value: readValue(`${path}.value`, clause, check, rules) });
  });
  return read;
}

export function readTerms(draft: GradedDraft, check: Checks, { side, rules }: OrderSetting<GradedRules>): GradedTerms {
  const limit = {
    side,
    quantity: check.quantity("quantity", draft.quantity, rules),
    price: check.price("price", draft.price, rules),
  };
  const clauses = readClauses(side === "buy" ? "requires" : "attributes", draft, check, rules);
  if (side === "sell")
    return { ...limit, attributes: Object.fromEntries(clauses.map((each) => [each.name, each.value])) };
  const needs = (name: string) =>
    Object.fromEntries(clauses.filter((each) => each.name === name).map((each) => [each.comparison, each.value]));
  const requires = Object.fromEntries(clauses.map(({ name }) => [name, needs(name)]));
  return { ...limit, requires, indivisible: draft.indivisible };
}
