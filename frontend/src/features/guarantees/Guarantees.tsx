import type { Slots } from "@/shell/feature";
import { Badge } from "@/ui";
import "./guarantees.css";
import { t } from "./messages";
import { useGuarantees } from "./read";

const NAMES = ["honest_prices_best", "no_trader_loses", "operator_never_loses", "efficient"] as const;

export default function Guarantees({ rules }: Slots["rules"]) {
  const guarantees = useGuarantees()(rules);
  if (!guarantees) return null;
  return (
    <div className="stack tight">
      <strong>{t.title}</strong>
      <ul className="guarantees" aria-label={t.title}>
        {NAMES.map((name) => (
          <li key={name}>
            <span>{t.claims[name]}</span>
            <Badge tone={guarantees[name] ? "good" : "warning"}>{guarantees[name] ? t.always : t.notAlways}</Badge>
          </li>
        ))}
      </ul>
      {guarantees.proviso && <p className="hint">{t.provisos[guarantees.proviso]}</p>}
    </div>
  );
}
