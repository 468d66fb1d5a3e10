import { lazy } from "react";
import type { Format } from "../format";
import { t as listing } from "./listingMessages";
import { t } from "./messages";
import { order, type BlendDraft } from "./order";
import { cautions, refusals } from "./refusals";
import { t as ruleWords } from "./ruleMessages";
import { rules, type RulesDraft } from "./rules";
import type { BlendRules, BlendTerms } from "./types";

export default {
  title: ruleWords.title,
  suits: { ...ruleWords.suits, order: 20 },
  order,
  rules,
  refusals,
  cautions: { ...cautions, quotes_unused: listing.quotesUnused },
  remarks: { quotes_unused: listing.quotesUnused },
  explainFill: (fill) => (fill.reason === "rationed" ? t.onYourSchedule : undefined),
  RunningView: lazy(() => import("./RunningView")),
  ResultView: lazy(() => import("./ResultView")),
} satisfies Format<BlendRules, BlendTerms, BlendDraft, RulesDraft>;
