import { lazy } from "react";
import type { Format } from "../format";
import { t as formats } from "../messages";
import { hasFreight } from "./freight";
import { t } from "./messages";
import { order, type BlendDraft } from "./order";
import { panels } from "./panels";
import { cautions, refusals } from "./refusals";
import { events } from "./roundMessages";
import { t as ruleWords } from "./ruleMessages";
import { rules, type RulesDraft } from "./rules";
import type { BlendRules, BlendTerms } from "./types";

export default {
  title: ruleWords.title,
  suits: { ...ruleWords.suits, order: 20 },
  order,
  rules,
  pricings: { lot_prices: { label: ruleWords.lotPrices } },
  hasFreight,
  panels,
  events,
  refusals,
  cautions: { ...cautions, quotes_unused: formats.quotesUnused },
  remarks: { quotes_unused: formats.quotesUnused },
  explainFill: (fill) => (fill.reason === "rationed" ? t.onYourSchedule : undefined),
  RunningView: lazy(() => import("./RunningView")),
  ResultView: lazy(() => import("./ResultView")),
} satisfies Format<BlendRules, BlendTerms, BlendDraft, RulesDraft>;
