import { lazy } from "react";
import type { Format } from "../format";
import { t } from "./messages";
import { order, type CallDraft, type CallTerms } from "./order";
import { rules, type CallRules, type RulesDraft } from "./rules";

export default {
  title: t.title,
  suits: { ...t.suits, order: 10 },
  order,
  rules,
  pricings: t.pricings,
  explainFill: (fill, { rules }) => {
    const byTime = rules.ties === "time" && (rules.pricing === "uniform" || rules.pricing === "two_price");
    return fill.reason === "rationed" && byTime ? t.servedByTime : undefined;
  },
  ResultView: lazy(() => import("./ResultView")),
} satisfies Format<CallRules, CallTerms, CallDraft, RulesDraft>;
